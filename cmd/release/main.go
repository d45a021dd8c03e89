// Release builds the archives of a release, for Linux, macOS and Windows, with their
// checksums. Run it from the top of a checkout:
//
//	go run ./cmd/release
//
// Each archive holds the program, the manual, and the licences of all the code in it.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"camscript/luabind"
)

// A file is one entry of an archive.
type file struct {
	name string
	data []byte
	mode fs.FileMode
}

// stamp is the time of every entry, so that the same source gives the same archive.
var stamp = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

func main() {
	out := flag.String("o", "dist", "the folder for the archives")
	targets := flag.String("targets", "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64", "the systems to build for")
	flag.Parse()
	log.SetFlags(0)
	if err := release(*out, strings.Fields(*targets)); err != nil {
		log.Fatal(err)
	}
}

func release(out string, targets []string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		system, processor, _ := strings.Cut(target, "/")
		env := append(os.Environ(), "GOOS="+system, "GOARCH="+processor, "CGO_ENABLED=0")
		folder := fmt.Sprintf("camscript-%s-%s-%s", luabind.Version, system, processor)
		program, name, pack := "camscript", folder+".tar.gz", packTar
		if system == "windows" {
			program, name, pack = "camscript.exe", folder+".zip", packZip
		}
		files, err := contents(env, program)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		var archive bytes.Buffer
		if err := pack(&archive, folder, files); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, name), archive.Bytes(), 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

func goTool(env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = env, os.Stderr
	output, err := cmd.Output()
	return string(output), err
}

// contents builds the program and gathers what goes with it.
func contents(env []string, program string) (files []file, err error) {
	dir, err := os.MkdirTemp("", "camscript-release-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // at worst it is litter
	add := func(name, path string, mode fs.FileMode) error {
		data, err := os.ReadFile(path)
		files = append(files, file{filepath.ToSlash(name), data, mode})
		return err
	}
	if _, err := goTool(env, "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(dir, program), "./cmd/camscript"); err != nil {
		return nil, err
	}
	modules, err := goTool(env, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}go {{.Root}}{{end}}", "./cmd/camscript")
	if err != nil {
		return nil, err
	}
	errs := []error{
		add(program, filepath.Join(dir, program), 0o755), add("README.md", "README.md", 0o644), add("LICENSE", "LICENSE", 0o644),
		filepath.WalkDir("docs", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			return add(path, path, 0o644)
		}),
	}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(modules))) {
		if module, source, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
			licences, _ := filepath.Glob(filepath.Join(source, "LICENSE*")) // the pattern is well formed
			if licences == nil {
				return nil, fmt.Errorf("%s has no licence file", module)
			}
			errs = append(errs, add("licenses/"+strings.ReplaceAll(module, "/", "_")+".txt", licences[0], 0o644))
		}
	}
	return files, cmp.Or(errs...)
}

func packTar(out *bytes.Buffer, folder string, files []file) error {
	compressed := gzip.NewWriter(out)
	archive := tar.NewWriter(compressed)
	for _, f := range files {
		if err := archive.WriteHeader(&tar.Header{Name: folder + "/" + f.name, Size: int64(len(f.data)), Mode: int64(f.mode), ModTime: stamp}); err != nil {
			return err
		}
		if _, err := archive.Write(f.data); err != nil {
			return err
		}
	}
	return cmp.Or(archive.Close(), compressed.Close())
}

func packZip(out *bytes.Buffer, folder string, files []file) error {
	archive := zip.NewWriter(out)
	for _, f := range files {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: folder + "/" + f.name, Method: zip.Deflate, Modified: stamp})
		if err == nil {
			_, err = entry.Write(f.data)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
