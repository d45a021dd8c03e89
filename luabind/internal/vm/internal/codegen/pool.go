package codegen

import (
	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/ast"

	"camscript/luabind/internal/vm/internal/syntax"
)

// A pool numbers the names of globals and fields, apart from other constants.
// Installing one is costly, so functions share it while it has room.
type pool struct {
	numbers map[string]int
	users   []*lua.FunctionProto
}

// roomyPool returns a pool in which at least half the numbers that fit in an instruction are free.
func (c *chunk) roomyPool() *pool {
	if c.pools == nil || len(c.pools[len(c.pools)-1].numbers) > ConstantBit/2 {
		c.pools = append(c.pools, &pool{numbers: map[string]int{}})
	}
	return c.pools[len(c.pools)-1]
}

func (f *function) key(name string) int {
	number, ok := f.keys.numbers[name]
	if !ok {
		number = len(f.keys.numbers)
		f.keys.numbers[name] = number
	}
	return number
}

// install gives the pool to its functions. Its field is private to gopher-lua and only lua.Compile
// fills it, in order of first use, so this compiles a chunk that assigns to each name in turn,
// and makes each function a copy of that with its own public fields.
func (p *pool) install(chunkName string) {
	stmts := make([]ast.Stmt, len(p.numbers))
	for name, i := range p.numbers {
		stmts[i] = &ast.AssignStmt{Lhs: []ast.Expr{&ast.IdentExpr{Value: name}}, Rhs: []ast.Expr{&ast.NilExpr{}}}
	}
	holder, err := lua.Compile(stmts, chunkName)
	if err != nil {
		panic(&syntax.Error{Line: max(p.users[0].LineDefined, 1), Message: "constant table overflow"})
	}
	for _, proto := range p.users {
		own := *proto
		*proto = *holder
		proto.LineDefined, proto.LastLineDefined = own.LineDefined, own.LastLineDefined
		proto.NumUpvalues, proto.NumParameters, proto.IsVarArg, proto.NumUsedRegisters = own.NumUpvalues, own.NumParameters, own.IsVarArg, own.NumUsedRegisters
		proto.Code, proto.Constants, proto.FunctionPrototypes = own.Code, own.Constants, own.FunctionPrototypes
		proto.DbgSourcePositions, proto.DbgCalls, proto.DbgUpvalues = own.DbgSourcePositions, own.DbgCalls, own.DbgUpvalues
	}
}
