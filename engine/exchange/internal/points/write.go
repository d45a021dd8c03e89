package points

import (
	"archive/zip"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
)

func (l List) cell(row [3]float64, column int) string {
	return strconv.FormatFloat(row[column], 'f', l.decimals[column], 64)
}

// WriteText writes a line of three numbers with tabs between them for each point, and nothing else.
func (l List) WriteText(w io.Writer) error {
	var b strings.Builder
	for _, row := range l.Rows {
		fmt.Fprintf(&b, "%s\t%s\t%s\r\n", l.cell(row, 0), l.cell(row, 1), l.cell(row, 2))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// WriteWorkbook writes an Excel workbook of one sheet: the unit, "mm" or "in", in cell A1,
// the names of the columns in row 2, and then a row for each point.
func (l List) WriteWorkbook(w io.Writer, unit string) error {
	const (
		schemas = "http://schemas.openxmlformats.org/"
		office  = schemas + "officeDocument/2006/relationships"
		sheetML = `xmlns="` + schemas + `spreadsheetml/2006/main"`
	)
	names := []string{unit, "x", "y", "z"}
	if l.Polar {
		names = []string{unit, "radius", "angle", "height"}
	}
	var sheet strings.Builder
	sheet.WriteString(`<row r="1"><c r="A1" t="s"><v>0</v></c></row>` +
		`<row r="2"><c r="A2" t="s"><v>1</v></c><c r="B2" t="s"><v>2</v></c><c r="C2" t="s"><v>3</v></c></row>`)
	for i, row := range l.Rows {
		fmt.Fprintf(&sheet, `<row r="%d"><c r="A%[1]d"><v>%s</v></c><c r="B%[1]d"><v>%[3]s</v></c><c r="C%[1]d"><v>%[4]s</v></c></row>`,
			i+3, l.cell(row, 0), l.cell(row, 1), l.cell(row, 2))
	}
	part := func(name, kind string) string {
		return `<Override PartName="/xl/` + name + `.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.` + kind + `+xml"/>`
	}
	link := func(kind, target string) string {
		return `<Relationship Id="` + kind + `" Type="` + office + "/" + kind + `" Target="` + target + `.xml"/>`
	}
	links := func(body string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + body + `</Relationships>`
	}
	archive := zip.NewWriter(w)
	for _, file := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			part("workbook", "sheet.main") + part("worksheets/sheet1", "worksheet") + part("sharedStrings", "sharedStrings") + `</Types>`},
		{"_rels/.rels", links(link("officeDocument", "xl/workbook"))},
		{"xl/_rels/workbook.xml.rels", links(link("worksheet", "worksheets/sheet1") + link("sharedStrings", "sharedStrings"))},
		{"xl/workbook.xml", `<workbook ` + sheetML + ` xmlns:r="` + office + `"><sheets><sheet name="Points" sheetId="1" r:id="worksheet"/></sheets></workbook>`},
		{"xl/sharedStrings.xml", `<sst ` + sheetML + `><si><t>` + strings.Join(names, `</t></si><si><t>`) + `</t></si></sst>`},
		{"xl/worksheets/sheet1.xml", `<worksheet ` + sheetML + `><sheetData>` + sheet.String() + `</sheetData></worksheet>`},
	} {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: file[0], Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err == nil {
			_, err = io.WriteString(entry, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`+"\n"+file[1])
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
