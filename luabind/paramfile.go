package luabind

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"camscript/engine/exchange"
)

// ParamFile is the name under which a run saves the parameters that repeat it.
const ParamFile = "params.json"

// The keys of a parameter file that are no parameters.
const (
	versionKey = "$camscript" // the version that wrote it
	presetKey  = "$preset"    // the preset to start from
)

// ReadParams adds the values in a parameter file, JSON or TOML, to a job, behind those that
// it has. path names the file in errors, and files that it names are found from its folder.
func (j *Job) ReadParams(path string, data []byte) error {
	values, err := parseParams(path, data)
	if err != nil {
		return &ParamError{fmt.Errorf("%s: %w", path, err)}
	}
	// The whole output of run --json will do as well.
	inner, _ := values.Get("params")
	if table, ok := inner.Value.(Named[Datum]); ok {
		values = table
	}
	for _, e := range values {
		if preset, ok := e.Value.Value.(string); ok && e.Name == presetKey {
			j.Preset = cmp.Or(j.Preset, preset)
		} else if !strings.HasPrefix(e.Name, "$") {
			j.Params = append(j.Params, Argument{Name: e.Name, Value: e.Value, Origin: path, Dir: filepath.Dir(path)})
		}
	}
	return nil
}

func parseParams(path string, data []byte) (Named[Datum], error) {
	text, err := exchange.DecodeText(data)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the file is empty")
	}
	var d Datum
	if ext := strings.ToLower(filepath.Ext(path)); ext == ".json" || ext != ".toml" && strings.HasPrefix(strings.TrimSpace(text), "{") {
		err = json.Unmarshal([]byte(text), &d)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, syntaxError("JSON", text, 1+strings.Count(text[:max(syntax.Offset-1, 0)], "\n"), err.Error())
		}
	} else {
		d, err = parseTOML(text)
	}
	values, ok := d.Value.(Named[Datum])
	if err == nil && !ok {
		err = errors.New(`must hold names with values, such as { "lift": 20 }`)
	}
	return values, err
}

// syntaxError words a fault on a line of a parameter file. Parsers name only the first byte of a typographic character.
func syntaxError(format, text string, line int, message string) error {
	if lines := strings.Split(text, "\n"); line <= len(lines) && strings.ContainsAny(lines[line-1], "\u00A0“”„‘’−–") {
		message += " (the line has a typographic space, quote or dash, as from a word processor: retype it)"
	}
	return fmt.Errorf("line %d: not valid %s: %s", line, format, message)
}

func parseTOML(text string) (Datum, error) {
	var tree map[string]any
	if err := toml.Unmarshal([]byte(text), &tree); err != nil {
		message := strings.TrimPrefix(err.Error(), "toml: ")
		if located, ok := errors.AsType[*toml.DecodeError](err); ok {
			line, _ := located.Position()
			return Datum{}, syntaxError("TOML", text, line, message)
		}
		return Datum{}, fmt.Errorf("not valid TOML: %s", message)
	}
	return fromTOML(tree), nil
}

func fromTOML(value any) Datum {
	switch v := value.(type) {
	case int64:
		return Datum{float64(v)}
	case float64, bool, string:
		return Datum{v}
	case []any:
		list := make([]Datum, len(v))
		for i, item := range v {
			list[i] = fromTOML(item)
		}
		return Datum{list}
	case map[string]any:
		table := Named[Datum]{}
		for _, name := range slices.Sorted(maps.Keys(v)) {
			table = append(table, Entry[Datum]{name, fromTOML(v[name])})
		}
		return Datum{table}
	}
	return Datum{fmt.Sprint(value)} // a date or a time
}

// UnmarshalJSON keeps an object's order, and refuses a name that stands in it twice.
func (d *Datum) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	return d.readJSON(decoder)
}

func (d *Datum) readJSON(decoder *json.Decoder) error {
	token, err := decoder.Token()
	if _, tooLarge := errors.AsType[*json.UnmarshalTypeError](err); tooLarge {
		return errors.New("a number is too large")
	} else if _, opens := token.(json.Delim); err != nil || !opens {
		d.Value = token
		return err
	}
	list, table, seen := []Datum{}, Named[Datum]{}, map[string]bool{}
	for decoder.More() {
		var key, item Datum
		if token == json.Delim('{') {
			err = key.readJSON(decoder)
		}
		if err := cmp.Or(err, item.readJSON(decoder)); err != nil {
			return err
		}
		if name, named := key.Value.(string); !named {
			list = append(list, item)
		} else if seen[name] {
			return fmt.Errorf("%q is given twice", name)
		} else {
			seen[name], table = true, append(table, Entry[Datum]{name, item})
		}
	}
	if d.Value = list; token == json.Delim('{') {
		d.Value = table
	}
	_, err = decoder.Token()
	return err
}

// writeParams writes the file that repeats the run. It holds every value, so that a later
// change of a default does not change the design. A file that the user gave is named from
// the output folder. One that the recipe chose is left out: naming it here would let the
// recipe read it from anywhere.
func (rt *Runtime) writeParams(w io.Writer) error {
	values := Named[Datum]{{versionKey, Datum{Version}}}
	for i, p := range rt.outcome.Recipe.Params {
		value := rt.outcome.Params[i].Value
		if name, _ := value.Value.(string); p.Type == "file" && name != "" {
			if !slices.Contains(rt.granted, name) {
				if _, noted := values.Get(presetKey); !noted && rt.job.Preset != "" {
					values = append(values, Entry[Datum]{presetKey, Datum{rt.job.Preset}})
				}
				continue
			}
			value.Value = filepath.ToSlash(relativePath(rt.job.OutDir, name))
		}
		values = append(values, Entry[Datum]{p.Name, value})
	}
	return writeJSON(rt, w, Datum{values}, None{})
}

// relativePath returns the way from a folder to a file, or failing that the file's full path.
func relativePath(folder, file string) string {
	from, err1 := filepath.Abs(folder)
	to, err2 := filepath.Abs(file)
	if way, err := filepath.Rel(from, to); errors.Join(err1, err2, err) == nil {
		return way
	}
	return cmp.Or(to, file)
}
