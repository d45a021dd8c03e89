package batch

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"camscript/cmd/camscript/internal/atomicfile"
	"camscript/luabind"
)

const indexStyle = `body{font:14px/1.4 Arial,"Liberation Sans",sans-serif;color:#1a1a1a;margin:2em}
h1{font-size:1.5em;margin:0}
table{border-collapse:collapse}
th,td{padding:.3em .7em;text-align:left;vertical-align:top;border-bottom:1px solid #d9dde1;white-space:nowrap}
th{position:sticky;top:0;background:#f3f5f7;font-weight:600}
th small{display:block;font-weight:400;color:#555}
.number{text-align:right;font-variant-numeric:tabular-nums}
.ok{color:#006644}.failed,.error{color:#b3261e;font-weight:600}
tr.said td{border-bottom:0}
td.message{white-space:normal;color:#555;padding-top:0}td.message div{max-width:60em}
a{color:#005a9e;margin-right:.7em}`

// writeIndex writes a page with a line for each row, and links to its files. Its number leads to its report.
func (s *spool) writeIndex(title, source string) error {
	text := func(words string) string { return html.EscapeString(strings.ToValidUTF8(words, "\uFFFD")) }
	link := func(r Record, file, words string) string {
		return fmt.Sprintf(`<a href="%s">%s</a>`, text((&url.URL{Path: r.Folder + "/" + file}).EscapedPath()), text(words))
	}
	return atomicfile.Write(filepath.Join(s.dir, IndexFile), func(w io.Writer) error {
		var b bytes.Buffer
		fmt.Fprintf(&b, "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">"+
			"<title>%s</title><style>%s</style></head><body>\n<h1>%[1]s</h1>\n", text(title), indexStyle)
		fmt.Fprintf(&b, "<p>%s: %s. <a href=\"%s\">%[3]s</a></p>\n", text(source), Tally(s.counts), SummaryFile)
		b.WriteString("<table><thead><tr><th class=\"number\">row</th>")
		if s.named {
			b.WriteString("<th>name</th>")
		}
		b.WriteString("<th>status</th>")
		for i, heading := range s.columns {
			b.WriteString("<th>" + text(heading) + "<small>" + text(s.units[i]) + "</small></th>")
		}
		b.WriteString("<th>files</th></tr></thead><tbody>\n")
		if err := s.each(func(r Record, cells []luabind.Datum) error {
			if len(r.Messages) > 0 {
				b.WriteString(`<tr class="said">`)
			} else {
				b.WriteString("<tr>")
			}
			number := strconv.Itoa(r.Row)
			if slices.Contains(r.Files, "report.html") {
				number = link(r, "report.html", number)
			}
			b.WriteString(`<td class="number">` + number + "</td>")
			if s.named {
				b.WriteString("<td>" + text(r.Name) + "</td>")
			}
			fmt.Fprintf(&b, `<td class="%s">%[1]s</td>`, r.Status)
			for _, cell := range cells {
				if cell.Value == nil {
					cell.Value = ""
				}
				b.WriteString("<td>" + text(cell.String()) + "</td>")
			}
			b.WriteString("<td>")
			for _, file := range r.Files[:min(len(r.Files), 12)] {
				if file != luabind.ParamFile || len(r.Files) == 1 {
					b.WriteString(link(r, file, file))
				}
			}
			b.WriteString("</td>")
			if b.WriteString("</tr>\n"); len(r.Messages) > 0 {
				fmt.Fprintf(&b, "<tr><td></td><td class=\"message\" colspan=\"%d\"><div>%s</div></td></tr>\n", len(cells)+3, text(strings.Join(r.Messages, "; ")))
			}
			_, err := b.WriteTo(w)
			return err
		}); err != nil {
			return err
		}
		_, err := fmt.Fprintf(w, "</tbody></table>\n<p>Made by camscript %s.</p>\n</body></html>\n", luabind.Version)
		return err
	})
}

// Tally puts the numbers of rows, by status, in words.
func Tally(counts map[string]int) string {
	return fmt.Sprintf("%d ok, %d failed a check, %d with an error", counts[OK], counts[Failed], counts[Error])
}
