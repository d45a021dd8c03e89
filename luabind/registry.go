package luabind

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"camscript/engine/motion"
	"camscript/engine/planar"
)

// A Module is what a script gets from require. Modules of one name add up.
type Module struct {
	Name         string
	Declarations []Declaration
}

// A Declaration is a function, class, method, property, file format, law or follower
// of a module. It is the one source of argument checks, help and editor definitions.
//
// Go types declare the Lua side. A struct is a table whose fields carry tags:
//
//	lua:"name"      the key; "name,optional" may be left out, as may a *float64 and the like
//	lua:",items"    the table's list part, into a slice
//	lua:",rest"     the keys that no other field names, into a [Named]
//	help:"…"        one line of help
//	type:"…"        how the help spells the type of a [Value]
//	default:"…"     the value when left out
//	choices:"a b"   the strings allowed
//	min:"0" max:"1" above:"0"   the numbers allowed; NaN and infinity never are
//
// An embedded struct adds its fields. A slice or array is a list, a type
// declared with [Class] is an object, and a [Decoder] reads itself.
type Declaration struct {
	kind       declarationKind
	name, help string
	group      string       // of a note
	fields     reflect.Type // that a note describes, if any
	unlisted   bool         // the reference leaves it out, though help and definitions have it
	receiver   reflect.Type // the Go type of a class, or that a method, property or format applies to
	args       reflect.Type // a struct of positional arguments, or a format's options
	result     reflect.Type
	call       func(rt *Runtime, self any, args []lua.LValue) ([]lua.LValue, error)
	law        *motion.Law
	linkage    *planar.Linkage
	write      func(rt *Runtime, w io.Writer, thing any, options Value) error
}

type declarationKind uint8

const (
	functionKind declarationKind = iota
	classKind
	methodKind
	propertyKind
	formatKind
	lawKind
	followerKind
	noteKind
)

// None is the arguments or the result of a function that has none.
type None struct{}

// Multiple, embedded in a function's result, makes each field a separate return value.
type Multiple struct{}

// Func declares a function, whose name may have dots. The fields of the struct A
// are its positional arguments.
func Func[A, R any](name, help string, run func(*Runtime, A) (R, error)) Declaration {
	d := Method(name, help, func(rt *Runtime, _ None, args A) (R, error) { return run(rt, args) })
	d.kind, d.receiver = functionKind, nil
	return d
}

// Constructor declares a function that takes one table, with the fields of the struct F.
func Constructor[F, R any](name, help string, run func(*Runtime, F) (R, error)) Declaration {
	type args struct {
		Fields F `lua:"fields"`
	}
	return Func(name, help, func(rt *Runtime, a args) (R, error) { return run(rt, a.Fields) })
}

// Class declares that values of T, a pointer or an interface, are Lua objects.
func Class[T any](name, help string) Declaration {
	return Declaration{kind: classKind, name: name, help: help, receiver: reflect.TypeFor[T]()}
}

// Method declares a method of every object whose Go value is a T.
func Method[T, A, R any](name, help string, run func(*Runtime, T, A) (R, error)) Declaration {
	return Declaration{
		kind: methodKind, name: name, help: help,
		receiver: reflect.TypeFor[T](), args: reflect.TypeFor[A](), result: reflect.TypeFor[R](),
		call: func(rt *Runtime, self any, values []lua.LValue) ([]lua.LValue, error) {
			var args A
			if err := rt.decodeArguments(values, reflect.ValueOf(&args).Elem()); err != nil {
				return nil, err
			}
			receiver, _ := self.(T)
			result, err := run(rt, receiver, args)
			if err != nil {
				return nil, err
			}
			return rt.encodeResults(reflect.ValueOf(&result).Elem())
		},
	}
}

// Property declares a read-only field of every object whose Go value is a T.
func Property[T, R any](name, help string, get func(*Runtime, T) (R, error)) Declaration {
	d := Method(name, help, func(rt *Runtime, self T, _ None) (R, error) { return get(rt, self) })
	d.kind = propertyKind
	return d
}

// getter declares a property that cannot fail.
func getter[T, R any](name, help string, get func(T) R) Declaration {
	return Property(name, help, func(_ *Runtime, self T) (R, error) { return get(self), nil })
}

// Format declares how cam.save writes a T to a file with the extension ext, such
// as ".svg". The struct O holds its options.
func Format[T, O any](ext, help string, write func(rt *Runtime, w io.Writer, thing T, options O) error) Declaration {
	return Declaration{
		kind: formatKind, name: ext, help: help, receiver: reflect.TypeFor[T](), args: reflect.TypeFor[O](),
		write: func(rt *Runtime, w io.Writer, thing any, options Value) error {
			o, err := Decode[O](options.orEmpty())
			if err != nil {
				return err
			}
			return write(rt, w, thing.(T), o)
		},
	}
}

// Law declares a motion law, such as one from [motion.NewLaw], that scripts can use by its name.
func Law(law *motion.Law) Declaration { return Declaration{kind: lawKind, name: law.Name(), law: law} }

// Follower declares a kind of follower for cam.disc, such as one from [planar.NewLinkage].
func Follower(linkage *planar.Linkage) Declaration {
	return Declaration{kind: followerKind, name: linkage.Name, linkage: linkage}
}

// A Registry holds the modules that scripts can require. Once filled, it may run
// any number of scripts at once.
type Registry struct {
	modules []Module
	byKind  [noteKind + 1][]*Declaration
}

// NewRegistry returns a registry with the built-in modules.
func NewRegistry() *Registry {
	r := &Registry{}
	if err := r.Register(Module{"cam", slices.Concat(builtins()...)}); err != nil {
		panic(err) // a fault in this package, which any test meets
	}
	return r
}

// Register adds a module, or adds to the one of the same name.
func (r *Registry) Register(m Module) error {
	if m.Name == "" {
		return errors.New("a module needs a name")
	}
	i := slices.IndexFunc(r.modules, func(other Module) bool { return other.Name == m.Name })
	var before []Declaration
	if i >= 0 {
		before = r.modules[i].Declarations
	}
	all := slices.Concat(before, m.Declarations)
	for k := len(before); k < len(all); k++ {
		if err := all[k].check(all[:k]); err != nil {
			return fmt.Errorf("module %s: %w", m.Name, err)
		}
	}
	if i < 0 {
		r.modules = append(r.modules, Module{m.Name, all})
	} else {
		r.modules[i].Declarations = all
	}
	for k := len(before); k < len(all); k++ {
		r.byKind[all[k].kind] = append(r.byKind[all[k].kind], &all[k])
	}
	return nil
}

// check refuses a declaration that is malformed, or that clashes with one before it.
func (d *Declaration) check(before []Declaration) error {
	if d.name == "" {
		return errors.New("a declaration has no name")
	}
	if d.args != nil && d.args.Kind() != reflect.Struct {
		return fmt.Errorf("the arguments of %s must be a struct, not %s", d.name, d.args)
	}
	inside := func(name, table string) bool {
		return len(name) > len(table) && name[len(table)] == '.' && strings.HasPrefix(name, table)
	}
	for i := range before {
		other := &before[i]
		if d.name == other.name && d.receiver == other.receiver && (d.receiver != nil || d.kind == other.kind) ||
			d.kind == functionKind && other.kind == functionKind && (inside(d.name, other.name) || inside(other.name, d.name)) {
			return fmt.Errorf("%s is declared twice", d.name)
		}
	}
	return nil
}

// declared returns the declarations of one kind in all modules.
func (r *Registry) declared(kind declarationKind) []*Declaration { return r.byKind[kind] }

// className returns the name of the class to which values of a Go type belong, or "".
func (r *Registry) className(t reflect.Type) string {
	name := ""
	for _, d := range r.declared(classKind) {
		if d.receiver == t {
			return d.name
		} else if name == "" && t.AssignableTo(d.receiver) {
			name = d.name
		}
	}
	return name
}
