package codegen

import (
	"sort"

	lua "github.com/yuin/gopher-lua"

	"camscript/luabind/internal/vm/internal/syntax"
)

// Name is how the script refers to a value.
type Name struct {
	Kind string // "local", "upvalue", "global", "field" or "method"; empty if nameless
	Text string
}

// Debug is what error messages need to know about a compiled function.
type Debug struct {
	Source string // the text of the whole chunk
	names  []slot // in order of pc
}

// slot is a register at the moment an instruction reads it, with the name of its value.
type slot struct {
	pc, register int
	name         Name
}

// DebugOf returns the Debug of a function that Compile made, and otherwise an empty one.
func DebugOf(proto *lua.FunctionProto) *Debug {
	if len(proto.Constants) > 0 {
		if holder, ok := proto.Constants[0].(*lua.LUserData); ok {
			return holder.Value.(*Debug)
		}
	}
	return &Debug{}
}

// Name returns the name of what the instruction at pc reads from a register.
func (d *Debug) Name(pc, register int) Name {
	end := sort.Search(len(d.names), func(i int) bool { return d.names[i].pc > pc })
	for i := end - 1; i >= 0 && d.names[i].pc == pc; i-- {
		if d.names[i].register == register {
			return d.names[i].name
		}
	}
	return Name{}
}

// note records that the next instruction finds the value of e in a register.
func (f *function) note(register int, e syntax.Expr) { f.noteName(register, f.nameOf(e)) }

func (f *function) noteName(register int, name Name) {
	if name.Kind != "" {
		f.debug.names = append(f.debug.names, slot{f.here(), register, name})
	}
}

func (f *function) nameOf(e syntax.Expr) Name {
	switch e := unwrap(e).(type) {
	case syntax.Local:
		if _, own := f.home(e); own {
			return Name{"local", e.Name}
		}
		return Name{"upvalue", e.Name}
	case *syntax.Global:
		return Name{"global", e.Name}
	case *syntax.Index:
		if key, ok := e.Key.(syntax.String); ok {
			return Name{"field", string(key)}
		}
		return Name{"field", "?"}
	}
	return Name{}
}
