package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"camscript/cmd/camscript/internal/worker"
)

// printError writes an error, and for a script's the text of its line.
func printError(w io.Writer, err error) { say(w, "camscript: "+explain(err)) }

// explain returns an error's line, and for a script's a second with the source.
func explain(err error) string {
	text := strings.TrimSpace(err.Error()) + "\n"
	if f, ok := errors.AsType[*worker.Failure](err); ok && f.Line > 0 && f.Text != "" {
		text += fmt.Sprintf("%5d | %s\n", f.Line, strings.TrimSpace(f.Text))
	}
	return text
}

// say writes text without the control characters by which a recipe could take over a terminal.
// There is nowhere left to report a failure to write.
func say(w io.Writer, text string) {
	_, _ = io.WriteString(w, strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' || r >= 0x7f && r < 0xa0 {
			return '\uFFFD'
		}
		return r
	}, text))
}

// printer returns the writer for a script's printed output: through say if the file is a terminal, and else unchanged.
func printer(file *os.File) io.Writer {
	if term.IsTerminal(int(file.Fd())) {
		return terminal{file}
	}
	return file
}

type terminal struct{ file *os.File }

func (t terminal) Write(p []byte) (int, error) {
	say(t.file, string(p))
	return len(p), nil
}
