package luabind

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// Version is the version of camscript.
const Version = "1.0.0"

// checkVersion refuses a version later than this one.
func checkVersion(v Value) error {
	text, _ := v.raw.(lua.LString)
	wanted, ok := parseVersion(string(text))
	if !ok {
		return v.Mismatch(`a version in a string, such as "1.0"`)
	}
	if have, _ := parseVersion(Version); slices.Compare(have[:], wanted[:]) < 0 {
		return fmt.Errorf("this recipe needs camscript %s or later, and this is %s", string(text), Version)
	}
	return nil
}

func parseVersion(text string) (version [3]int, ok bool) {
	for i, part := range strings.Split(strings.TrimPrefix(text, "v"), ".") {
		n, err := strconv.Atoi(part)
		if err != nil || n < 0 || i == len(version) {
			return version, false
		}
		version[i] = n
	}
	return version, true
}
