package table_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"camscript/engine/exchange/table"
)

// dump reads a table and writes it as "name[unit] … | row: cell …". Cells that have a digit must be numbers.
func dump(data []byte, options table.Options) (string, error) {
	ctx := context.Background()
	t, err := table.Open(ctx, file(string(data)), options)
	if err != nil {
		return "", err
	}
	var words []string
	for _, c := range t.Columns {
		words = append(words, c.Name+"["+c.Unit+"]")
	}
	rows := 0
	for row, err := range t.Rows(ctx) {
		if err := errors.Join(err, row.Err); err != nil {
			return "", err
		}
		rows++
		words = append(words, fmt.Sprintf("| %d:", row.Number))
		for _, c := range row.Cells {
			if !strings.ContainsAny(c.Text, "0123456789") {
				words = append(words, "'"+c.Text+"'")
				continue
			}
			x, err := c.Number()
			if err != nil {
				return "", err
			}
			if math.IsNaN(x) || math.IsInf(x, 0) {
				panic("a number that is not finite")
			}
			words = append(words, fmt.Sprint(x))
		}
	}
	if rows != t.Len {
		panic("Len is not the number of rows")
	}
	return strings.Join(words, " "), nil
}

func encode(e encoding.Encoding, text string) string {
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return encoded
}

type textCase struct {
	name, text, want string
	options          table.Options
}

func readable() []textCase {
	names := table.Options{Columns: []string{"angle", "lift"}}
	const plain = "angle[] lift[] | 2: 0 0.5 | 3: 10 -2"
	return []textCase{
		{name: "mark and CR LF", text: "\uFEFFangle,lift\r\n0,0.5\r\n10,-2\r\n", want: plain},
		{name: "CR", text: "angle,lift\r0,0.5\r10,−2", want: plain},
		{name: "decimal commas", text: "angle;lift\n0;0,5\n10;-2\n;\n", want: plain},
		{name: "quoted commas", text: "\"angle\", \"lift\"\n0, \"0,5\"\n10, -2\n", want: plain},
		{name: "spaces", text: "angle lift\n 0   0,5\n10  -2\n", want: plain},
		{name: "comment header", text: "# angle lift\n0 5e-1\n10 -2\n# end\n", want: plain},
		{name: "totals", text: "angle,lift\n0,0.5\n10,-2\nTotal,-1.5\n", want: plain},
		{name: "UTF-16", text: encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "angle\tlift\r\n0\t0.5\r\n10\t-2"), want: plain},
		{name: "Windows-1252", text: encode(charmap.Windows1252, "Winkel [°];Größe (µm)\n1;2\n"), want: "Winkel[deg] Größe[um] | 2: 1 2"},
		{name: "GBK", text: encode(simplifiedchinese.GBK, "角度（度）,升程\n1,2\n"), want: "角度[deg] 升程[] | 2: 1 2"},
		{name: "named encoding", text: encode(charmap.Windows1251, "угол;ход\n1;2\n"), want: "угол[] ход[] | 2: 1 2", options: table.Options{Encoding: "CP1251"}},
		{name: "title and units", text: "Cam 7, inlet\nSpeed:,1500\n\nangle,lift\ndeg,inch\n0,1\n\n5,2\n", want: "angle[deg] lift[in] | 6: 0 1 | 8: 5 2"},
		{name: "details", text: "lift,20\nangle,lift_mm\n0,1 mm\n5,2\n6,3\n", want: "angle[] lift[mm] | 3: 0 1 | 4: 5 2 | 5: 6 3", options: names},
		{name: "title, no header", text: "Lift\n0,1.5\n5,2\n", want: "[] [] | 2: 0 1.5 | 3: 5 2", options: table.Options{}},
		{name: "a column's name as title", text: "Lift\n0,1.5\n5,2\n", want: "[] [] | 2: 0 1.5 | 3: 5 2", options: names},
		{name: "brackets", text: "lift = [\n [0, 1.5],\n (5, 2), {6, 3}\n]\n", want: "[] [] | 2: 0 1.5 | 3: 5 2 | 3: 6 3"},
		{name: "wide gaps", text: "cam angle   valve lift (mm)\n0  1\n5  2\n", want: "cam angle[] valve lift[mm] | 2: 0 1 | 3: 5 2"},
		{name: "a name inside a heading", text: "angle of cam,valve lift\n0,1.5\n5,2\n", want: "angle of cam[] valve lift[] | 2: 0 1.5 | 3: 5 2", options: names},
		{name: "dashes for units", text: "angle,lift\n-,---\n0,1.5\n", want: "angle[] lift[] | 3: 0 1.5", options: table.Options{Columns: []string{""}}},
		{name: "one column", text: "lift\n0,5\n1,25\n", want: "lift[] | 2: 0.5 | 3: 1.25", options: names},
		{name: "words only", text: "Laws\nlaw,contact\nharmonic,\"a\n\"\"b\"\"\"\ncubic,\n", want: "law[] contact[] | 3: 'harmonic' 'a\n\"b\"' | 5: 'cubic' ''"},
		{name: "bad first row", text: "angle,lift\nn/a,none\n1,2\n3,4\n", want: "angle[] lift[] | 2: 'n/a' 'none' | 3: 1 2 | 4: 3 4", options: names},
		{name: "thousands", text: "a;b\n1.234,5;1.000\n1 234,5;2\n", want: "a[] b[] | 2: 1234.5 1000 | 3: 1234.5 2"},
		{name: "named mark", text: "a\tb\n1,250\t2\n", want: "a[] b[] | 2: 1.25 2", options: table.Options{Decimal: ","}},
		{name: "named header", text: "0,1\n5,2\n", want: "0[] 1[] | 2: 5 2", options: table.Options{Header: 1}},
		{name: "unnamed column", text: "a,b\n0,1.5,top\n5,2\n", want: "a[] b[] [] | 2: 0 1.5 'top' | 3: 5 2 ''"},
	}
}

func TestText(t *testing.T) {
	for _, c := range readable() {
		if got, err := dump([]byte(c.text), c.options); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}

func TestTextErrors(t *testing.T) {
	for _, c := range []textCase{
		{text: "", want: "empty"},
		{text: "a\tb\n1,250\t2\n", want: `line 2, column "a": "1,250" could be 1250 or 1.25; set the option decimal`},
		{text: "a;b\n1.250;2\n", want: "option decimal"},
		{text: "a;b\n1,5;2,5\n3.5;4\n", want: `line 3, column "a": "3.5" is not a number with the file's decimal mark ","`},
		{text: "a,b\n1,2\n3,4,5\n", want: "line 3 has 3 cells under 2 names"},
		{text: "a,b\n1,2\n3,\"4\n", want: "line 3: a quote opens"},
		{text: "a,b (mm)\n1,2\n3,4 in\n", want: `"4 in" has a unit`},
		{text: "a,b\n1,2\n3,1e999\n", want: "not a number"},
		{text: "a,b\n1,2\n3,0x10\n", want: "not a number"},
		{text: "a;b\n" + encode(charmap.Windows1251, "угол;ход\n"), want: "line 2"},
		{text: encode(korean.EUCKR, "각도,리프트\n"), want: "option encoding"},
		{text: "\xff\xfea\x00,\x00b\x00\n\x001", want: "line 2"},
		{text: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01", want: "not text"},
		{text: "PK\x03\x04abc", want: "cut short"},
		{text: "<html>", want: "line 1"},
		{text: "a,b", want: "unknown encoding", options: table.Options{Encoding: "ebcdic"}},
		{text: "a,b", want: "one character", options: table.Options{Delimiter: "::"}},
	} {
		if got, err := dump([]byte(c.text), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %q, %v; want an error with %q", c.text, got, err, c.want)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := table.Open(ctx, file("1,2\n"), table.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzText(f *testing.F) {
	for _, c := range readable() {
		f.Add([]byte(c.text), int8(c.options.Header))
	}
	f.Fuzz(func(_ *testing.T, data []byte, header int8) {
		_, _ = dump(data, table.Options{Columns: []string{"angle", "lift"}, Header: int(header) % 4}) // dump panics at a fault
	})
}

func BenchmarkText(b *testing.B) {
	for _, rows := range []int{1e5, 1e6} {
		text := "angle;lift\n" + strings.Repeat("123,456;12,3456\n", rows)
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			for b.Loop() {
				t, err := table.Open(b.Context(), file(text), table.Options{})
				if err != nil {
					b.Fatal(err)
				}
				for _, err := range t.Rows(b.Context()) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}

func Example() {
	const text = "Inlet cam\n\nAngle [°];Lift (mm)\n0;0\n90;12,5\n"
	ctx := context.Background()
	t, err := table.Open(ctx, file(text), table.Options{Columns: []string{"lift"}})
	if err != nil {
		panic(err)
	}
	lift := t.Index("lift")
	for row, err := range t.Rows(ctx) {
		if err != nil {
			panic(err)
		}
		x, err := row.Cells[lift].Number()
		fmt.Println(t.Place(row.Number), x, t.Columns[lift].Unit, err)
	}
	// Output:
	// line 4 0 mm <nil>
	// line 5 12.5 mm <nil>
}

func file(text string) fs.File {
	f, _ := fstest.MapFS{"table": {Data: []byte(text)}}.Open("table")
	return f
}
