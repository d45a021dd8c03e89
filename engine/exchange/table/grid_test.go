package table_test

import (
	"strings"
	"testing"

	"camscript/engine/exchange/table"
)

func TestHeadingsWithUnits(t *testing.T) {
	for heading, want := range map[string]string{
		"lift in inches": "lift[in]", "lift_in_cm": "lift[cm]", "lift in m": "lift[m]", "lift (in metres)": "lift[m]", "lift in [mm]": "lift[mm]",
		"lift [cm] intake": "lift intake[cm]", "lift in mm (dial)": "lift[mm]", "lift (ft)": "lift[ft]", "lift (1/100 mm)": "lift[0.01 mm]",
		"lift (.001 in)": "lift[0.001 in]", "lift (10^-3 m)": "lift[0.001 m]", "lift in thousandths of an inch": "lift[0.001 in]",
		"v in/rad": "v in/rad[]", "valve 1 mm": "valve 1[mm]", "duration at 0.1 mm": "duration at 0.1[mm]",
	} {
		got, err := dump([]byte("n,"+heading+"\n1,2\n"), table.Options{})
		if err != nil || !strings.HasPrefix(got, "n[] "+want) {
			t.Errorf("%s: got %q, %v; want %s", heading, got, err, want)
		}
	}
}

func TestCellsKeepTheirPlacesBetweenSpaces(t *testing.T) {
	for text, want := range map[string]string{
		"  a    b    c\n  1         3\n 10  2.5   30\n100       300\n": "1,,3;10,2.5,30;100,,300;",
		"1    2.5  3\n10        30\n100  25\n":                         "1,2.5,3;10,,30;100,25,;",
		"1 2.5 3\n1000 30\n1000 2.5 3\n":                               "1,2.5,3;line 2 has 2 cells where others have 3",
	} {
		read, err := table.Open(t.Context(), file(text), table.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		for row, err := range read.Rows(t.Context()) {
			if err != nil {
				t.Fatal(err)
			}
			if row.Err != nil {
				got.WriteString(row.Err.Error())
				break
			}
			got.WriteString(row.Cells[0].Text + "," + row.Cells[1].Text + "," + row.Cells[2].Text + ";")
		}
		if !strings.HasPrefix(got.String(), want) {
			t.Errorf("%q: got %q, want %q", text, got.String(), want)
		}
	}
}
