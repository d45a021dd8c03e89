package table

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"camscript/engine"
)

// The most bytes, unpacked, of a sheet, which streams, and of any other part of a workbook.
const (
	maxSheet = 4 << 30
	maxPart  = 256 << 20
)

// workbook is an xlsx file (ECMA-376) with what its sheets share.
type workbook struct {
	parts   map[string]*zip.File
	sheets  []sheet
	strings []string
	dates   []bool // for each cell style, whether it shows a date or a time
}

type sheet struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
	part  string
}

func openWorkbook(ctx context.Context, data *io.SectionReader, options Options) (*layout, error) {
	archive, err := zip.NewReader(data, data.Size())
	if err != nil {
		return nil, errors.New("the workbook is cut short or damaged; save it again")
	}
	w := &workbook{parts: map[string]*zip.File{}}
	for _, f := range archive.File {
		w.parts[strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/"))] = f
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("the file is a zip archive but not an .xlsx workbook; save it as .xlsx or CSV")
	}
	if err := w.load(ctx); err != nil {
		return nil, err
	}
	return w.choose(ctx, options)
}

// choose finds the sheet that was asked for, or the only one that can be meant.
func (w *workbook) choose(ctx context.Context, options Options) (*layout, error) {
	open := func(s sheet) (*layout, error) {
		return findLayout(ctx, source{sheet: s.Name, records: w.records(s)}, options)
	}
	var names []string
	for _, s := range w.sheets {
		if strings.EqualFold(s.Name, options.Sheet) {
			return open(s)
		}
		names = append(names, s.Name)
	}
	if n, err := strconv.Atoi(options.Sheet); err == nil && n >= 1 && n <= len(w.sheets) {
		return open(w.sheets[n-1])
	} else if options.Sheet != "" {
		return nil, &engine.UnknownNameError{Kind: "sheet", Name: options.Sheet, Known: names}
	}
	var best *layout
	bestRank := 0
	for _, s := range w.sheets {
		if s.State != "" && s.State != "visible" {
			continue
		}
		l, err := open(s)
		if err != nil {
			return nil, err
		}
		rank := min(len(l.sample), 1) + 2*min(l.matches, 2)
		if l.firstNumbers() < len(l.sample) {
			rank++
		}
		if rank > bestRank {
			best, bestRank, names = l, rank, nil
		}
		if rank == bestRank {
			names = append(names, strconv.Quote(s.Name))
		}
	}
	if best == nil {
		return nil, errors.New("the workbook is empty")
	}
	if len(names) > 1 {
		return nil, fmt.Errorf("several sheets hold a table; set the option sheet to one of %s", strings.Join(names, ", "))
	}
	return best, nil
}

func (w *workbook) load(ctx context.Context) error {
	var book struct {
		Sheets []sheet `xml:"sheets>sheet"`
	}
	var links struct {
		List []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := w.decode("xl/workbook.xml", &book); err != nil {
		return err
	}
	if err := w.decode("xl/_rels/workbook.xml.rels", &links); err != nil {
		return err
	}
	worksheets := map[string]string{}
	for _, link := range links.List {
		part, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		var err error
		switch path.Base(link.Type) {
		case "worksheet":
			worksheets[link.ID] = part
		case "sharedStrings":
			err = w.loadStrings(ctx, part)
		case "styles":
			err = w.loadStyles(part)
		}
		if err != nil {
			return err
		}
	}
	for _, s := range book.Sheets {
		if s.part = worksheets[s.ID]; s.part != "" && s.Name != "" {
			w.sheets = append(w.sheets, s)
		}
	}
	return nil
}

// read hands the XML of one part to use.
func (w *workbook) read(part string, limit uint64, use func(*xml.Decoder) error) error {
	f := w.parts[strings.ToLower(part)]
	if f == nil {
		return fmt.Errorf("the workbook is damaged: it has no part %q", part)
	}
	if f.UncompressedSize64 > limit {
		return fmt.Errorf("the workbook's part %q unpacks to more than %d MB", part, limit>>20)
	}
	r, err := f.Open()
	if err == nil {
		err = errors.Join(use(xml.NewDecoder(r)), r.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot read the workbook's part %q: %w", part, err)
	}
	return nil
}

func (w *workbook) decode(part string, into any) error {
	return w.read(part, maxPart, func(d *xml.Decoder) error { return d.Decode(into) })
}

func (w *workbook) loadStrings(ctx context.Context, part string) error {
	if w.parts[strings.ToLower(part)] == nil {
		return nil
	}
	return w.read(part, maxPart, func(d *xml.Decoder) error {
		for ctx.Err() == nil {
			token, err := d.RawToken()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			if start, ok := token.(xml.StartElement); ok && start.Name.Local == "si" {
				text, _, err := content(d, "si")
				if err != nil {
					return err
				}
				w.strings = append(w.strings, text)
			}
		}
		return context.Cause(ctx)
	})
}

// loadStyles notes which styles show dates, because a spreadsheet turns entries such as 1.5 into them.
func (w *workbook) loadStyles(part string) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	if err := w.decode(part, &styles); err != nil {
		return err
	}
	literal := regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	custom := map[int]bool{}
	for _, f := range styles.Formats {
		code := strings.ToLower(literal.ReplaceAllString(f.Code, ""))
		custom[f.ID] = strings.ContainsAny(code, "ydhms") && !strings.ContainsAny(code, "0#") && code != "standard"
	}
	for _, c := range styles.Cells {
		date, ok := custom[c.ID]
		w.dates = append(w.dates, date || !ok && (c.ID >= 14 && c.ID <= 22 || c.ID >= 27 && c.ID <= 36 || c.ID >= 45 && c.ID <= 47 || c.ID >= 50 && c.ID <= 58))
	}
	return nil
}
