package vm

import (
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

func (s *State) openString() {
	methods := s.publish("string", s.fill(s.L.CreateTable(0, 0), library{
		"byte":    stringByte,
		"char":    stringChar,
		"find":    stringFind,
		"format":  stringFormat,
		"gfind":   stringGmatch,
		"gmatch":  stringGmatch,
		"gsub":    stringGsub,
		"len":     func(c invocation) int { return c.results(lua.LNumber(len(c.text(1)))) },
		"lower":   changeCase('A', 'a'),
		"match":   stringMatch,
		"rep":     stringRep,
		"reverse": stringReverse,
		"sub":     stringSub,
		"upper":   changeCase('a', 'A'),
	}))
	s.L.SetMetatable(lua.LString(""), s.stringMetatable(methods))
}

// fromStart turns a position that may count from the end into one that does not.
func fromStart(position int, text string) int {
	if position < 0 {
		return max(position+len(text)+1, 0)
	}
	return position
}

// substring is string.sub.
func substring(text string, first, last int) string {
	first, last = max(fromStart(first, text), 1), min(fromStart(last, text), len(text))
	if first > last {
		return ""
	}
	return text[first-1 : last]
}

func stringSub(c invocation) int {
	return c.results(lua.LString(substring(c.text(1), c.integer(2), c.integerOr(3, -1))))
}

func stringByte(c invocation) int {
	text, first := c.text(1), c.integerOr(2, 1)
	text = substring(text, first, c.integerOr(3, first))
	for i := range len(text) {
		c.Push(lua.LNumber(text[i]))
	}
	return len(text)
}

func stringChar(c invocation) int {
	bytes := make([]byte, c.GetTop())
	for i := range bytes {
		code := c.integer(i + 1)
		if code < 0 || code > 255 {
			panic(c.badArgument(i+1, "invalid value"))
		}
		bytes[i] = byte(code)
	}
	return c.results(lua.LString(bytes))
}

// changeCase maps the ASCII letters that start at from to those that start at to.
func changeCase(from, to byte) func(invocation) int {
	return func(c invocation) int {
		bytes := []byte(c.text(1))
		for i, b := range bytes {
			if from <= b && b < from+26 {
				bytes[i] = b - from + to
			}
		}
		return c.results(lua.LString(bytes))
	}
}

func stringRep(c invocation) int {
	text, count := c.text(1), max(c.integer(2), 0)
	c.checkSize(float64(len(text)) * float64(count))
	return c.results(lua.LString(strings.Repeat(text, count)))
}

func stringReverse(c invocation) int {
	bytes := []byte(c.text(1))
	slices.Reverse(bytes)
	return c.results(lua.LString(bytes))
}
