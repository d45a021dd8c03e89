package vm

import (
	"fmt"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

func (s *State) openTable() {
	s.publish("table", s.fill(s.L.CreateTable(0, 0), library{
		"concat":   tableConcat,
		"foreach":  tableForeach,
		"foreachi": tableForeachi,
		"getn":     func(c invocation) int { return c.results(lua.LNumber(length(c.table(1)))) },
		"insert":   tableInsert,
		"maxn":     tableMaxn,
		"remove":   tableRemove,
		"sort":     tableSort,
	}))
}

func tableConcat(c invocation) int {
	separator, t := c.textOr(2, ""), c.table(1)
	first, last := c.integerOr(3, 1), c.integerOr(4, length(t))
	var joined strings.Builder
	for i := first; i <= last; i++ {
		word, ok := toString(item(t, i))
		if !ok {
			panic(c.failure(fmt.Sprintf("invalid value (%s) at index %d in table for 'concat'", item(t, i).Type(), i)))
		}
		if i > first {
			joined.WriteString(separator)
		}
		joined.WriteString(word)
		c.checkSize(float64(joined.Len()))
	}
	return c.results(lua.LString(joined.String()))
}

func tableForeach(c invocation) int {
	t, visit := c.table(1), c.function(2)
	for key, value := entryAfter(t, lua.LNil); key != lua.LNil; key, value = entryAfter(t, key) {
		if result := c.apply(visit, key, value); result != lua.LNil {
			return c.results(result)
		}
	}
	return 0
}

func tableForeachi(c invocation) int {
	t, visit := c.table(1), c.function(2)
	for i := range length(t) {
		if result := c.apply(visit, lua.LNumber(i+1), item(t, i+1)); result != lua.LNil {
			return c.results(result)
		}
	}
	return 0
}

func tableInsert(c invocation) int {
	t := c.table(1)
	end := length(t) + 1
	switch c.GetTop() {
	case 2:
		t.RawSetInt(end, c.Get(2))
	case 3:
		position := c.integer(2)
		if position > 0 {
			t.Insert(position, c.Get(3))
			break
		}
		for i := end; i > position; i-- {
			c.state.stopIfCancelled()
			t.RawSetInt(i, item(t, i-1))
		}
		t.RawSetInt(position, c.Get(3))
	default:
		panic(c.failure("wrong number of arguments to 'insert'"))
	}
	return 0
}

func tableMaxn(c invocation) int {
	t := c.table(1)
	var greatest lua.LNumber
	t.ForEach(func(key, _ lua.LValue) {
		if x, ok := key.(lua.LNumber); ok {
			greatest = max(greatest, x)
		}
	})
	return c.results(greatest)
}

func tableRemove(c invocation) int {
	t := c.table(1)
	last := length(t)
	position := c.integerOr(2, last)
	if position < 1 || position > last {
		return 0
	}
	return c.results(t.Remove(position))
}
