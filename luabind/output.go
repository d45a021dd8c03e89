package luabind

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// stagePrefix starts the name of the folder in which a run's files wait until it ends.
const stagePrefix = ".camscript-"

func stageName(process int) string { return stagePrefix + strconv.Itoa(process) + "-" }

// RemoveStaged removes from an output folder the unfinished files of a process that was killed in a run.
func RemoveStaged(dir string, process int) {
	entries, _ := os.ReadDir(dir) // what cannot be read or removed is only litter
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), stageName(process)) {
			_ = os.RemoveAll(filepath.Join(dir, e.Name()))
		}
	}
}

// An output stages a run's files inside its folder, and moves them into place
// together, so that a failed run leaves the files of the one before whole.
type output struct {
	dir    string // empty if the files are not kept
	meter  meter
	root   *os.Root // nil until the first file
	stage  string
	names  []string
	staged map[string]string // the file in stage that holds each name
	count  int
}

// checkFileName returns a file's name in clean form, if it lies inside the output folder.
func checkFileName(name string) (string, error) {
	clean := path.Clean(strings.ReplaceAll(name, `\`, "/"))
	if !filepath.IsLocal(clean) || clean == "." || strings.HasPrefix(clean, stagePrefix) ||
		strings.ContainsFunc(clean, func(r rune) bool { return r < ' ' || r == ':' }) {
		return "", fmt.Errorf("file = %q: must be a name inside the output folder, such as \"profile.svg\" or \"plots/a.svg\"", name)
	}
	return clean, nil
}

func (o *output) open() error {
	if o.root != nil {
		return nil
	}
	if err := os.MkdirAll(o.dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the output folder: %w", err)
	}
	stage, err := os.MkdirTemp(o.dir, stageName(os.Getpid()))
	if err != nil {
		return fmt.Errorf("cannot write in the output folder: %w", err)
	}
	o.stage, o.staged = filepath.Base(stage), map[string]string{}
	o.root, err = os.OpenRoot(o.dir)
	return err
}

// buffers lets one buffer serve file after file.
var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 1<<15) }}

// save stages a file under a name from checkFileName. If write fails, it is as if save had not been called.
func (o *output) save(name string, write func(io.Writer) error) error {
	if o.count++; int64(o.count) > max(o.meter.limit/bytesPerFile, 100) {
		return o.meter.exceeded(fmt.Errorf("the script saves more than the limit of %d files (--max-output)", o.count-1))
	}
	if o.dir == "" {
		err := write(meteredWriter{io.Discard, &o.meter})
		if err == nil && !o.has(name) {
			o.names = append(o.names, name)
		}
		return err
	}
	if err := o.open(); err != nil {
		return err
	}
	if err := o.checkPlace(name); err != nil {
		return err
	}
	temporary := path.Join(o.stage, strconv.Itoa(o.count))
	file, err := o.root.Create(temporary)
	if err != nil {
		return err
	}
	buffered := buffers.Get().(*bufio.Writer)
	defer buffers.Put(buffered)
	buffered.Reset(meteredWriter{file, &o.meter})
	if err = write(buffered); err == nil {
		err = buffered.Flush()
	}
	if err = errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, o.root.Remove(temporary))
	}
	if !o.has(name) {
		o.names = append(o.names, name)
	}
	o.staged[name] = temporary
	return nil
}

func (o *output) has(name string) bool { return slices.Contains(o.names, name) }

// checkPlace finds now what would stop a file from being moved into place at the end.
func (o *output) checkPlace(name string) error {
	if info, err := o.root.Stat(name); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: a folder has that name", name)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %s: %w", name, errors.Unwrap(err))
	}
	if i := slices.IndexFunc(o.names, func(other string) bool {
		return strings.HasPrefix(other, name+"/") || strings.HasPrefix(name, other+"/")
	}); i >= 0 {
		return fmt.Errorf("cannot write both %s and %s", name, o.names[i])
	}
	return nil
}

// leftovers returns the files for a machine that an earlier run with other parameters left
// in the folder, and that this run does not replace: someone could take them for this design's.
func (o *output) leftovers() (names []string) {
	if o.root == nil {
		return nil
	}
	before, err1 := o.root.ReadFile(ParamFile)
	now, err2 := o.root.ReadFile(o.staged[ParamFile])
	if err1 != nil || err2 != nil || bytes.Equal(before, now) {
		return nil
	}
	entries, _ := fs.ReadDir(o.root.FS(), ".") // a folder that cannot be listed gives no warning
	for _, e := range entries {
		if _, fresh := o.staged[e.Name()]; !fresh && slices.Contains(machineFiles, strings.ToLower(path.Ext(e.Name()))) {
			names = append(names, e.Name())
		}
	}
	return names
}

var machineFiles = strings.Fields(".dxf .nc .ngc .gcode .step .stp .stl .sldcrv .xyz")

// commit moves the staged files into place, and returns their names.
func (o *output) commit() ([]string, error) {
	if o.root == nil {
		return o.names, nil
	}
	for _, name := range o.names {
		if err := o.root.MkdirAll(path.Dir(name), 0o777); err != nil {
			return nil, err
		}
	}
	for i, name := range o.names {
		if err := o.root.Rename(o.staged[name], name); err != nil {
			return o.names[:i], err
		}
	}
	return o.names, nil
}

// discard removes whatever is still staged. A stage that cannot be removed is only litter.
func (o *output) discard() {
	if o.root != nil {
		_ = o.root.RemoveAll(o.stage)
		_ = o.root.Close()
	}
}
