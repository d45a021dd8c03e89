// Package codegen translates Lua into code for gopher-lua's virtual machine.
//
// It takes the place of lua.Compile, which miscompiles assignments, breaks out
// of loops with closures, and long constructors. It also steers clear of the
// instructions whose results differ from Lua's: see Operators.
//
// Registers are used as a stack, locals at the bottom. The machine relies on
// that: a call or "..." erases every register above its results.
package codegen

import (
	"fmt"
	"math"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"camscript/luabind/internal/vm/internal/syntax"
)

const (
	maxLocals    = 200
	maxRegisters = 250
	maxUpvalues  = 255
	// maxDepth bounds the height of an expression's tree. A chain such as
	// a+b+c is as high as it is long, though the parser sees no nesting.
	maxDepth = 100_000
)

// Operators are the functions that compiled code calls in place of instructions.
type Operators struct {
	Concat    *lua.LFunction // a .. b .. c, any number of operands
	Modulo    *lua.LFunction // a % b
	Power     *lua.LFunction // a ^ b
	Length    *lua.LFunction // #a
	ForBounds *lua.LFunction // returns the three bounds of a numeric for as numbers
}

// Compile translates a chunk. An error is a *syntax.Error.
func Compile(name, source string, operators *Operators, maxNesting int) (proto *lua.FunctionProto, err error) {
	tree, err := syntax.Parse(source, maxNesting)
	if err != nil {
		return nil, err
	}
	defer syntax.Catch(&err)
	c := &chunk{name: name, source: source, operators: operators}
	proto, _ = c.compile(tree)
	for _, p := range c.pools {
		p.install(name)
	}
	return proto, nil
}

// chunk is what the functions of one source share.
type chunk struct {
	name, source string
	operators    *Operators
	depth        int
	pools        []*pool
}

// function is a function being compiled.
type function struct {
	*chunk
	code  []uint32
	lines []int
	line  int // of the instructions being emitted
	debug *Debug
	calls []lua.DbgCall

	locals   []*syntax.Variable // by register
	upvalues []*syntax.Variable
	free     int // first unused register
	peak     int
	loop     *loop

	constants     []lua.LValue
	constantIndex map[lua.LValue]int
	keys          *pool
	children      []*lua.FunctionProto
}

// compile returns a function's code and the outer variables that it uses.
func (c *chunk) compile(tree *syntax.Function) (*lua.FunctionProto, []*syntax.Variable) {
	f := &function{
		chunk: c, line: max(tree.Line, 1),
		debug:         &Debug{Source: c.source},
		constantIndex: map[lua.LValue]int{}, keys: c.roomyPool(),
	}
	f.constant(&lua.LUserData{Value: f.debug})
	f.declare(tree.Params...)
	if tree.Arg != nil {
		f.declare(tree.Arg)
	}
	f.statements(tree.Body)
	f.line = tree.EndLine
	f.emit(lua.OP_RETURN, 0, 1, 0)

	proto := &lua.FunctionProto{SourceName: c.name, DbgCalls: f.calls}
	f.keys.users = append(f.keys.users, proto)
	proto.LineDefined, proto.LastLineDefined = tree.Line, tree.EndLine
	proto.Code, proto.DbgSourcePositions = f.code, f.lines
	proto.Constants, proto.FunctionPrototypes = f.constants, f.children
	proto.NumParameters, proto.NumUpvalues = uint8(len(tree.Params)), uint8(len(f.upvalues))
	// The machine writes one register past the parameters of a vararg function,
	// and a tail call loses the callee's last register.
	proto.NumUsedRegisters = uint8(f.peak + 2)
	for _, v := range f.upvalues {
		proto.DbgUpvalues = append(proto.DbgUpvalues, v.Name)
	}
	if tree.IsVararg {
		proto.IsVarArg = lua.VarArgIsVarArg
	}
	if tree.Arg != nil && tree.Arg.Used && !tree.UsesVararg {
		proto.IsVarArg |= lua.VarArgNeedsArg
	}
	return proto, f.upvalues
}

func (f *function) fail(message string) { panic(&syntax.Error{Line: f.line, Message: message}) }

// reserve takes n registers and returns the first.
func (f *function) reserve(n int) int {
	f.free += n
	if f.free > maxRegisters {
		f.fail("function or expression too complex")
	}
	f.peak = max(f.peak, f.free)
	return f.free - n
}

// declare gives vars the registers that follow the existing locals.
func (f *function) declare(vars ...*syntax.Variable) {
	f.free = len(f.locals)
	if f.locals = append(f.locals, vars...); len(f.locals) > maxLocals {
		f.fail(fmt.Sprintf("function has more than %d local variables", maxLocals))
	}
	f.reserve(len(vars))
}

// home returns the register of e if e is a local of this function.
func (f *function) home(e syntax.Expr) (register int, ok bool) {
	local, ok := unwrap(e).(syntax.Local)
	if !ok {
		return 0, false
	}
	register = slices.Index(f.locals, local.Variable)
	return register, register >= 0
}

func (f *function) upvalue(v *syntax.Variable) int {
	if i := slices.Index(f.upvalues, v); i >= 0 {
		return i
	}
	if len(f.upvalues) == maxUpvalues {
		f.fail(fmt.Sprintf("function has more than %d upvalues", maxUpvalues))
	}
	f.upvalues = append(f.upvalues, v)
	return len(f.upvalues) - 1
}

func (f *function) constant(v lua.LValue) int {
	identity := v
	if x, ok := v.(lua.LNumber); ok && x == 0 && math.Signbit(float64(x)) {
		identity = lua.LNil // as a map key, -0 is 0
	}
	i, ok := f.constantIndex[identity]
	if !ok {
		if i = len(f.constants); i > maxBx {
			f.fail("constant table overflow")
		}
		f.constants, f.constantIndex[identity] = append(f.constants, v), i
	}
	return i
}

func (f *function) closure(tree *syntax.Function, target int) {
	proto, captured := f.compile(tree)
	if len(f.children) > maxBx {
		f.fail("constant table overflow")
	}
	f.emit(lua.OP_CLOSURE, target, len(f.children), 0)
	f.children = append(f.children, proto)
	for _, v := range captured {
		if register := slices.Index(f.locals, v); register >= 0 {
			f.emit(lua.OP_MOVE, 0, register, 0)
		} else {
			f.emit(lua.OP_GETUPVAL, 0, f.upvalue(v), 0)
		}
	}
}
