package luabind

import (
	"fmt"
	"io"
	"path"
	"reflect"
	"slices"
	"strings"

	"camscript/engine"
)

func saveBindings() []Declaration {
	return []Declaration{
		Func("save", "Writes a file in the output folder. The extension picks the format.", save),
		Format(".txt", "Plain text.", func(_ *Runtime, w io.Writer, text string, _ None) error {
			_, err := io.WriteString(w, text)
			return err
		}),
	}
}

type saveArgs struct {
	File    string `lua:"file" help:"a name inside the output folder"`
	Thing   Value  `lua:"thing" help:"a drawing, report, design, motion, table or string"`
	Options Value  `lua:"options,optional" type:"table" help:"those of the format"`
}

func save(rt *Runtime, a saveArgs) (None, error) {
	name, err := checkFileName(a.File)
	if err != nil {
		return None{}, err
	}
	if strings.EqualFold(name, ParamFile) && rt.outcome.Recipe != nil {
		return None{}, fmt.Errorf("file = %q: the run saves its own parameters under that name", a.File)
	}
	thing, err := saveable(a.Thing)
	if err != nil {
		return None{}, err
	}
	var fitting []string
	ext := strings.ToLower(path.Ext(name))
	for _, format := range rt.registry.declared(formatKind) {
		if !reflect.TypeOf(thing).AssignableTo(format.receiver) {
			continue
		}
		if format.name != ext {
			fitting = append(fitting, format.name)
			continue
		}
		if _, isDesign := thing.(engine.Design); rt.output == nil || isDesign && rt.job.Draft {
			return None{}, nil
		}
		if a.Options.Type() == "table" {
			a.Options.path = ""
		}
		again := rt.output.has(name)
		err := rt.output.save(name, func(w io.Writer) error { return format.write(rt, w, thing, a.Options) })
		if err == nil && again {
			rt.Warn(name + " was saved more than once, and holds only the last")
		}
		return None{}, err
	}
	if len(fitting) == 0 {
		return None{}, a.Thing.Mismatch("a drawing, report, design, motion, table or string")
	}
	slices.Sort(fitting)
	return None{}, fmt.Errorf("file = %q: %s is saved as %s", a.File, a.Thing, strings.Join(slices.Compact(fitting), " or "))
}

// saveable returns the Go value by which a format is picked: an object's own, a
// string, or the [Datum] of a plain table.
func saveable(v Value) (any, error) {
	switch v.Type() {
	case "userdata":
		return objectOf(v.raw), nil
	case "string":
		return Decode[string](v)
	case "table":
		return Decode[Datum](v)
	}
	return None{}, nil
}
