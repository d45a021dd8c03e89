package preview

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"camscript/cmd/camscript/internal/preview/view"
	"camscript/cmd/camscript/internal/worker"
	"camscript/luabind"
)

// A result is what a page shows of a run that came to its end.
type result struct {
	ID       string     `json:"id"`
	Draft    bool       `json:"draft"`
	Values   []value    `json:"values"`
	Failures []string   `json:"failures"`
	Warnings []string   `json:"warnings"`
	Files    []file     `json:"files"`
	Command  string     `json:"command"`
	View     *view.View `json:"view"`
}

// A value is one cam.result, in the terminal's words: a text, or the rows of a table.
type value struct {
	Name    string     `json:"name"`
	Unit    string     `json:"unit"`
	Text    string     `json:"text"`
	Columns []string   `json:"columns,omitempty"`
	Rows    [][]string `json:"rows,omitempty"`
	More    int        `json:"more,omitempty"` // rows that are left out
}

type file struct {
	Name string `json:"name"`
	Size int64  `json:"size"`
}

// Bounds on what a page is given to show. The command gives the whole.
const (
	mostRows, mostColumns = 200, 24
	longestText           = 500
	largestFigure         = 20 << 20
)

func (s *Server) resultOf(request worker.Request, reply worker.Reply, out output) *result {
	r := &result{ID: out.id, Draft: request.Draft, Failures: reply.Failures[:min(len(reply.Failures), mostRows)], Warnings: reply.Warnings,
		View: reply.View, Command: command(request, reply.Outcome, s.config.Flags)}
	for i, found := range reply.Results {
		if i == mostRows {
			r.Values = append(r.Values, value{Name: "…", Text: fmt.Sprintf("and %d more", len(reply.Results)-i)})
			break
		}
		r.Values = append(r.Values, valueOf(found))
	}
	for _, name := range out.files {
		path := filepath.Join(out.dir, filepath.FromSlash(name))
		size := worker.StampOf(path).Size
		r.Files = append(r.Files, file{name, size})
		if name == r.View.AnimationFile && size <= largestFigure { // it saves the page a second request
			svg, _ := os.ReadFile(path) // it is gone only if the page is
			r.View.Animation = string(svg)
		}
	}
	return r
}

func valueOf(r luabind.Result) value {
	v := value{Name: r.Name, Unit: r.Unit}
	switch d := r.Value.Value.(type) {
	case luabind.Named[luabind.Datum]:
		v.More = max(0, len(d)-mostRows)
		for _, e := range d[:len(d)-v.More] {
			v.Rows = append(v.Rows, []string{e.Name, cell(e.Value)})
		}
	case []luabind.Datum:
		v.addRecords(d)
	}
	if v.Rows == nil {
		v.Text = cell(r.Value)
	}
	return v
}

// addRecords makes a table of a list whose items all have named fields.
func (v *value) addRecords(list []luabind.Datum) {
	var records []luabind.Named[luabind.Datum]
	var columns []string
	for _, item := range list[:min(len(list), mostRows)] {
		record, ok := item.Value.(luabind.Named[luabind.Datum])
		for _, name := range record.Names() {
			if len(columns) <= mostColumns && !slices.Contains(columns, name) {
				columns = append(columns, name)
			}
		}
		if records = append(records, record); !ok || len(columns) > mostColumns {
			return
		}
	}
	v.Columns, v.More = columns, len(list)-len(records)
	for _, record := range records {
		row := make([]string, len(columns))
		for i, name := range columns {
			if d, ok := record.Get(name); ok {
				row[i] = cell(d)
			}
		}
		v.Rows = append(v.Rows, row)
	}
}

func cell(d luabind.Datum) string {
	text := d.String()
	switch v := d.Value.(type) {
	case bool:
		if v {
			return "yes"
		}
		return "no"
	case []luabind.Datum, luabind.Named[luabind.Datum]:
		if text = text[1 : len(text)-1]; text == "" {
			return "none"
		}
	}
	if len(text) > longestText {
		return strings.ToValidUTF8(text[:longestText], "") + "…"
	}
	return text
}
