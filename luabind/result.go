package luabind

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"reflect"

	lua "github.com/yuin/gopher-lua"
)

// A Result is a value that a script recorded with cam.result.
type Result struct {
	Name  string
	Value Datum
	Unit  string
}

func resultBindings() []Declaration {
	return []Declaration{
		Func("result", "Records a value for the terminal, the JSON and a batch row. A second value of one name replaces the first.", result),
		Func("expect", "Fails the run, with exit status 3, unless the verdict is ok. The script goes on, and its files are written. Returns whether it was ok.", expect),
		Func("warn", "Tells the user of something that does not fail the run.", func(rt *Runtime, a struct {
			Message string `lua:"message"`
		}) (None, error) {
			rt.Warn(a.Message)
			return None{}, nil
		}),
		Format(".json", "A plain table as JSON.", writeJSON),
	}
}

func writeJSON(_ *Runtime, w io.Writer, data Datum, _ None) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(data)
}

type resultArgs struct {
	Name    string        `lua:"name"`
	Value   Datum         `lua:"value" help:"a number, string, boolean or table of them; a design gives its dimensions"`
	Options resultOptions `lua:"options,optional"`
}

type resultFields struct {
	Unit string `lua:"unit,optional" help:"shown after the value in the terminal"`
}

// resultOptions may also be a number, and are then empty: the cam angle that design:max returns after its value.
type resultOptions struct{ resultFields }

func (*resultOptions) LuaType() string { return "table" }

func (*resultOptions) declaredBy() reflect.Type { return reflect.TypeFor[resultFields]() }

func (o *resultOptions) DecodeLua(v Value) (err error) {
	if v.Type() != "number" {
		o.resultFields, err = Decode[resultFields](v)
	}
	return err
}

func result(rt *Runtime, a resultArgs) (None, error) {
	if a.Name == "" {
		return None{}, errors.New("the name is empty")
	}
	rt.record(Result{a.Name, a.Value, a.Options.Unit})
	return None{}, nil
}

// record adds a result to the outcome, in the place of any earlier one of its name.
func (rt *Runtime) record(r Result) {
	if i, ok := rt.resultIndex[r.Name]; ok {
		rt.outcome.Results[i] = r
	} else {
		rt.resultIndex[r.Name] = len(rt.outcome.Results)
		rt.outcome.Results = append(rt.outcome.Results, r)
	}
}

type expectArgs struct {
	Verdict Value  `lua:"verdict,optional" type:"Verdict|boolean" help:"from design:check, or a boolean; nil fails"`
	Message string `lua:"message,optional" help:"what to say if it fails"`
}

func expect(rt *Runtime, a expectArgs) (bool, error) {
	var reasons []string
	var ok bool
	if v, isVerdict := Is[*verdict](a.Verdict); isVerdict {
		ok, reasons = v.OK(), v.failures()
		rt.warnOfHazards(v.design)
	} else if flag := a.Verdict.Field("ok"); flag.Type() == "boolean" {
		ok = flag.raw == lua.LTrue
	} else if t := a.Verdict.Type(); t == "boolean" || t == "nil" {
		ok = a.Verdict.raw == lua.LTrue
	} else {
		return false, a.Verdict.Mismatch("a verdict from design:check, or a boolean such as best ~= nil")
	}
	if ok {
		return true, nil
	}
	for i := range reasons {
		if a.Message != "" {
			reasons[i] = a.Message + ": " + reasons[i]
		}
	}
	if len(reasons) == 0 {
		reasons = []string{cmp.Or(a.Message, "an expectation failed")}
	}
	rt.outcome.Failures = append(rt.outcome.Failures, reasons...)
	return false, nil
}
