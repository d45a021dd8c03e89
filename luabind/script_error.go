package luabind

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"camscript/luabind/internal/vm"
)

// A ScriptError is a script's failure, and the place where it happened.
type ScriptError struct {
	File    string
	Line    int    // 0 if it is not known
	Text    string // of that line
	Message string
	cause   error
}

func (e *ScriptError) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Message
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
}

// Unwrap returns the Go error behind the failure, if there is one.
func (e *ScriptError) Unwrap() error { return e.cause }

func (rt *Runtime) scriptError(err error) error {
	if _, located := err.(*ScriptError); err == nil || located {
		return err
	}
	out := &ScriptError{File: rt.job.Script.Name, Message: err.Error(), cause: err}
	if e := (*vm.Error)(nil); errors.As(err, &e) {
		out.Line, out.Text, out.Message, out.cause = e.Line, e.Text, e.Message, e.Cause
		if e.File != "" {
			out.File = e.File
		}
	}
	out.Message += hint(out)
	if cause := context.Cause(rt.ctx); cause != nil {
		out.Message, out.cause = cause.Error(), cause
	}
	return out
}

// hint adds to Lua's own words what a designer needs to act on them.
func hint(e *ScriptError) string {
	switch {
	case strings.HasSuffix(e.Message, "stack overflow") || strings.HasSuffix(e.Message, "too many syntax levels"):
		return " (--max-depth)"
	case strings.HasPrefix(e.Message, "string is longer than"):
		return " (an eighth of --max-memory)"
	case strings.Contains(e.Message, " near '") && strings.ContainsAny(e.Text, "\u00a0\u200b‘’“”−–"):
		return " (the line has a typographic space, quote or dash, as from a word processor: retype it)"
	}
	return ""
}
