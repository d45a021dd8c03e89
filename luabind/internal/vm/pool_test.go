package vm

import (
	"fmt"
	"strings"
	"testing"
)

// Functions share pools of names, which overflow and change while an outer function is still being compiled.
func TestFunctionsKeepTheirOwnNames(t *testing.T) {
	for _, names := range []int{3, 100, 127, 129, 300} {
		var source, want strings.Builder
		source.WriteString("local t = setmetatable({}, { __index = function(_, k) return k end })\n")
		for f := range 5 {
			fmt.Fprintf(&source, "function f%d() local o = { m%[1]d = function(_, s) return s .. t.inner%[1]d end } local s = ''\n", f)
			for i := range names {
				fmt.Fprintf(&source, "g%d_%d = t.k%[1]d_%[2]d s = s .. g%[1]d_%[2]d\n", f, i)
				fmt.Fprintf(&want, "k%d_%d", f, i)
			}
			fmt.Fprintf(&source, "return o:m%d(s) end all = (all or '') .. f%[1]d() .. t.outer%[1]d\n", f)
			fmt.Fprintf(&want, "inner%douter%[1]d", f)
		}
		newSession(t).expect(t, source.String()+"print(all)", want.String())
	}
}
