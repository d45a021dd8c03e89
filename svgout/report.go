package svgout

import (
	"bufio"
	"cmp"
	_ "embed"
	"fmt"
	"html"
	"io"
	"strings"

	"camscript/svgout/internal/text"
)

//go:embed report.css
var reportStyle string

// A Report is one self-contained HTML page. Its parts appear in the order in which they are added.
type Report struct {
	Title   string
	Unit    string // in the parts added from now on
	Params  Table  // the inputs of the run, for the end of the page; a column without entries is left out
	Version string // of camscript

	parts    []func(*bufio.Writer) error
	undercut string // the markup of the undercut that was explained last
}

func escape(s string) string { return html.EscapeString(text.Clean(s)) }

// markup adds a part that is HTML already.
func (r *Report) markup(s string) {
	r.parts = append(r.parts, func(page *bufio.Writer) error {
		put(page, s)
		return nil
	})
}

// AddHeading starts a section.
func (r *Report) AddHeading(heading string) { r.markup("<h2>" + escape(heading) + "</h2>\n") }

// AddText adds plain text, in which an empty line starts a new paragraph.
func (r *Report) AddText(words string) {
	for paragraph := range strings.SplitSeq(escape(words), "\n\n") {
		if paragraph = strings.TrimSpace(paragraph); paragraph != "" {
			r.markup("<p>" + paragraph + "</p>\n")
		}
	}
}

// AddFigure adds a figure, fitted to the page, with a caption that may be empty. The report shows the figure as it
// is when the report is written.
func (r *Report) AddFigure(f *Figure, caption string) {
	r.parts = append(r.parts, func(page *bufio.Writer) error {
		s := f.layout(f.added, true)
		size, shape := s.Page(), "wide"
		if size.Height() > 1.15*size.Width() {
			shape = "tall"
		}
		put(page, fmt.Sprintf("<figure class=\"%s\" style=\"max-width:%.0fpx\">\n", shape, size.Width()))
		err := s.WriteSVG(page, true)
		if caption != "" {
			put(page, "<figcaption>", escape(caption), "</figcaption>\n")
		}
		put(page, "</figure>\n")
		return err
	})
}

// AddWarning adds a line that stands out as a failure.
func (r *Report) AddWarning(words string) { r.outcome(false, words) }

// outcome adds a banner of good or bad news.
func (r *Report) outcome(good bool, words string) {
	class := "fail"
	if good {
		class = "pass"
	}
	r.markup(`<p class="outcome ` + class + `">` + escape(words) + "</p>\n")
}

// WriteTo writes the report as HTML.
func (r *Report) WriteTo(w io.Writer) (int64, error) { return stream(w, r.write) }

func (r *Report) write(page *bufio.Writer) error {
	title := escape(cmp.Or(r.Title, "Cam report"))
	put(page, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>`, title, "</title>\n<style>\n", reportStyle, "</style>\n</head>\n<body>\n<h1>", title, "</h1>\n")
	for _, part := range r.parts {
		if err := part(page); err != nil {
			return err
		}
	}
	put(page, "<footer>\n")
	if len(r.Params.Rows) > 0 {
		put(page, r.Params.withoutEmptyColumns().html())
	}
	put(page, "<p>Made with ", escape(strings.TrimSpace("camscript "+r.Version)), ".</p>\n</footer>\n</body>\n</html>\n")
	return nil
}
