package codegen

import (
	lua "github.com/yuin/gopher-lua"

	"camscript/luabind/internal/vm/internal/syntax"
)

var arithmetic = map[string]int{"+": lua.OP_ADD, "-": lua.OP_SUB, "*": lua.OP_MUL, "/": lua.OP_DIV}

// unwrap removes parentheses, for places that take one value anyway.
func unwrap(e syntax.Expr) syntax.Expr {
	for {
		paren, ok := e.(*syntax.Paren)
		if !ok {
			return e
		}
		e = paren.Inner
	}
}

func literal(e syntax.Expr) (lua.LValue, bool) {
	switch e := unwrap(e).(type) {
	case syntax.Number:
		return lua.LNumber(e), true
	case syntax.String:
		return lua.LString(e), true
	}
	return nil, false
}

func (f *function) descend() {
	if f.depth++; f.depth > maxDepth {
		f.fail("function or expression too complex")
	}
}

// push puts the value of e in a new register.
func (f *function) push(e syntax.Expr) int {
	target := f.free
	f.evaluate(e, target)
	f.reserve(1)
	return target
}

// register returns a register that holds e: a local's own, or a new one.
func (f *function) register(e syntax.Expr) int {
	if home, ok := f.home(e); ok {
		return home
	}
	return f.push(e)
}

// operand returns a B or C field that stands for e.
func (f *function) operand(e syntax.Expr) int {
	if v, ok := literal(e); ok {
		if i := f.constant(v); i < ConstantBit {
			return i | ConstantBit
		}
	}
	return f.register(e)
}

// subscript returns the field that stands for a table key, and whether it
// refers to the pool of names, for which there are faster instructions.
func (f *function) subscript(e syntax.Expr) (field int, named bool) {
	if name, ok := e.(syntax.String); ok {
		if i, known := f.keys.numbers[string(name)]; i < ConstantBit && (known || len(f.keys.numbers) < ConstantBit) {
			return f.key(string(name)) | ConstantBit, true
		}
	}
	return f.operand(e), false
}

// evaluate puts the value of e in target and leaves f.free as it was. Unless
// target is f.free, only the last instruction writes to it, so e may read it.
func (f *function) evaluate(e syntax.Expr, target int) {
	f.descend()
	scratch := f.free
	if !f.direct(unwrap(e), target) {
		f.build(unwrap(e))
		f.move(target, scratch)
	}
	f.free = scratch
	f.depth--
}

func (f *function) move(to, from int) {
	if to != from {
		f.emit(lua.OP_MOVE, to, from, 0)
	}
}

// direct compiles the expressions whose last instruction can write anywhere.
func (f *function) direct(e syntax.Expr, target int) bool {
	switch e := e.(type) {
	case syntax.Nil:
		f.emit(lua.OP_LOADNIL, target, target, 0)
	case syntax.Bool:
		f.emit(lua.OP_LOADBOOL, target, bit(bool(e)), 0)
	case syntax.Number, syntax.String:
		v, _ := literal(e)
		f.emit(lua.OP_LOADK, target, f.constant(v), 0)
	case syntax.Local:
		if home, ok := f.home(e); ok {
			f.move(target, home)
		} else {
			f.emit(lua.OP_GETUPVAL, target, f.upvalue(e.Variable), 0)
		}
	case *syntax.Global:
		f.line = e.Line
		f.emit(lua.OP_GETGLOBAL, target, f.key(e.Name), 0)
	case *syntax.Index:
		object := f.register(e.Object)
		key, named := f.subscript(e.Key)
		f.line = e.Line
		f.note(object, e.Object)
		f.emit(pick(named, lua.OP_GETTABLEKS, lua.OP_GETTABLE), target, object, key)
	case *syntax.Function:
		f.closure(e, target)
	case *syntax.Unary:
		if e.Op == "#" {
			return false
		}
		operand := f.register(e.Operand)
		f.line = e.Line
		f.note(operand, e.Operand)
		f.emit(pick(e.Op == "-", lua.OP_UNM, lua.OP_NOT), target, operand, 0)
	case *syntax.Binary:
		op, ok := arithmetic[e.Op]
		if !ok {
			return false
		}
		left, right := f.operands(e)
		f.emit(op, target, left, right)
	default:
		return false
	}
	return true
}

func (f *function) operands(e *syntax.Binary) (left, right int) {
	left, right = f.operand(e.Left), f.operand(e.Right)
	f.line = e.Line
	f.note(left, e.Left)
	f.note(right, e.Right)
	return left, right
}

// build compiles the other expressions, which leave their value in f.free.
func (f *function) build(e syntax.Expr) {
	switch e := e.(type) {
	case syntax.Vararg, *syntax.Call:
		f.spread(e, 1)
	case *syntax.Table:
		f.constructor(e)
	case *syntax.Unary:
		f.callOperator(f.operators.Length, e.Line, 1, e.Operand)
	case *syntax.Binary:
		switch e.Op {
		case "and", "or":
			f.shortCircuit(e)
		case "..":
			f.callOperator(f.operators.Concat, e.Line, 1, concatenated(e)...)
		case "%":
			f.callArithmetic(f.operators.Modulo, e)
		case "^":
			f.callArithmetic(f.operators.Power, e)
		default:
			f.comparisonValue(e)
		}
	}
}

// concatenated lists the operands of a .. b .. c.
func concatenated(e syntax.Expr) (operands []syntax.Expr) {
	for {
		pair, ok := e.(*syntax.Binary)
		if !ok || pair.Op != ".." {
			return append(operands, e)
		}
		operands, e = append(operands, pair.Left), pair.Right
	}
}

func (f *function) constructor(t *syntax.Table) {
	keyed := 0
	for _, field := range t.Fields {
		keyed += bit(field.Key != nil)
	}
	table := f.reserve(1)
	f.emit(lua.OP_NEWTABLE, table, min(len(t.Fields)-keyed, maxField), min(keyed, maxField))

	batch := 0
	flush := func(count int) {
		if batch++; batch <= maxField {
			f.emit(lua.OP_SETLIST, table, count, batch)
		} else {
			f.emit(lua.OP_SETLIST, table, count, 0)
			f.emitWord(uint32(batch))
		}
		f.free = table + 1
	}
	for i, field := range t.Fields {
		if f.free-table > lua.FieldsPerFlush {
			flush(lua.FieldsPerFlush)
		}
		switch pending := f.free; {
		case field.Key != nil:
			key, named := f.subscript(field.Key)
			value := f.operand(field.Value)
			f.line = field.Line
			f.emit(pick(named, lua.OP_SETTABLEKS, lua.OP_SETTABLE), table, key, value)
			f.free = pending
		case i == len(t.Fields)-1 && spreads(field.Value):
			f.spread(field.Value, lua.MultRet)
			flush(0)
		default:
			f.push(field.Value)
		}
	}
	if pending := f.free - table - 1; pending > 0 {
		flush(pending)
	}
}

func bit(b bool) int { return pick(b, 1, 0) }

func pick(condition bool, yes, no int) int {
	if condition {
		return yes
	}
	return no
}
