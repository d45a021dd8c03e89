package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"camscript/cmd/camscript/internal/worker"
	"camscript/luabind"
)

// sandboxFlags are the flags of every command that runs a script.
type sandboxFlags struct {
	timeout                duration
	memory, output, source byteSize
	depth                  int
	path                   []string
}

func (f *sandboxFlags) register(cmd *cobra.Command) {
	budget := luabind.DefaultBudget()
	f.timeout, f.memory, f.output, f.source = duration(time.Minute), 1<<30, byteSize(budget.Output), byteSize(budget.Source)
	flags := cmd.Flags()
	flags.StringArrayVar(&f.path, "path", nil, "a `folder` in which require also looks; may be repeated (also $CAMSCRIPT_PATH)")
	flags.Var(&f.timeout, "timeout", "stop a run after this long; 0 for no limit")
	flags.Var(&f.memory, "max-memory", "the most memory that a run may use")
	flags.Var(&f.output, "max-output", "the most that a run may save")
	flags.Var(&f.source, "max-source", "the largest script, module or parameter file")
	flags.IntVar(&f.depth, "max-depth", budget.Depth, "the greatest `number` of nested blocks and braces; calls may nest 100 times as deep")
}

// request returns a request for a recipe under these flags.
func (f *sandboxFlags) request(recipe string) (worker.Request, error) {
	if f.depth < 10 || f.depth > 100_000 {
		return worker.Request{}, fmt.Errorf("--max-depth %d: must be from 10 to 100000", f.depth)
	}
	if f.memory < 32<<20 {
		return worker.Request{}, fmt.Errorf("--max-memory %s: must be at least 32MiB", &f.memory)
	}
	return worker.Request{
		Recipe: recipe, Path: append(f.path, filepath.SplitList(os.Getenv("CAMSCRIPT_PATH"))...),
		Limits: worker.Limits{Time: time.Duration(f.timeout), Memory: int64(f.memory),
			Budget: luabind.Budget{Output: int64(f.output), Source: int64(f.source), Depth: f.depth, String: int64(f.memory) / 8}},
	}, nil
}

// A duration is a flag such as 30s or 5m. A bare number is seconds.
type duration time.Duration

func (d *duration) Type() string   { return "duration" }
func (d *duration) String() string { return time.Duration(*d).String() }

func (d *duration) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	value, err := time.ParseDuration(text)
	if err != nil || value < 0 {
		return errors.New("must be a time such as 30s or 5m")
	}
	*d = duration(value)
	return nil
}

// A byteSize is a flag such as 512MiB. MB means the same, and a bare number is bytes.
type byteSize int64

func (b *byteSize) Type() string { return "size" }

func (b *byteSize) String() string {
	n, unit := int64(*b), 0
	for ; unit < 4 && n > 0 && n%1024 == 0; unit++ {
		n /= 1024
	}
	return strconv.FormatInt(n, 10) + []string{"", "KiB", "MiB", "GiB", "TiB"}[unit]
}

func (b *byteSize) Set(text string) error {
	parts := regexp.MustCompile(`^(\d{1,15}(?:\.\d+)?) ?(?:([kmgt])i?)?b?$`).FindStringSubmatch(strings.ToLower(text))
	if parts != nil {
		n, _ := strconv.ParseFloat(parts[1], 64) // the pattern has checked it
		if parts[2] != "" {
			n *= float64(int64(1024) << (10 * strings.Index("kmgt", parts[2])))
		}
		if n >= 1 && n < 1<<60 {
			*b = byteSize(n)
			return nil
		}
	}
	return errors.New("must be a size such as 512MiB or 4GiB")
}
