package dxfout

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"
)

// This file holds the header, tables, blocks and dictionaries that a drawing of this version must have.

var spaceNames = [2]string{"*Model_Space", "*Paper_Space"}

func (f *file) header(unit string, box r2.Box, nextHandle int) {
	code, metric := 4, 1
	if unit == "in" {
		code, metric = 1, 0
	}
	f.word(9, "$ACADVER")
	f.word(1, "AC1015")
	f.word(9, "$DWGCODEPAGE")
	f.word(3, "ANSI_1252")
	f.word(9, "$EXTMIN")
	f.point3(10, box.Min)
	f.word(9, "$EXTMAX")
	f.point3(10, box.Max)
	f.word(9, "$HANDSEED")
	f.word(5, fmt.Sprintf("%X", nextHandle))
	f.word(9, "$MEASUREMENT")
	f.whole(70, metric)
	f.word(9, "$INSUNITS")
	f.whole(70, code)
}

// table writes a table with records of the given names, and returns their handles. Fill adds a record's own fields.
func (f *file) table(kind, class string, names []string, fill func(i int)) (handles []string) {
	f.word(0, "TABLE")
	f.word(2, kind)
	table, code := f.identify(5, "0", "AcDbSymbolTable"), 5
	f.whole(70, len(names))
	if kind == "DIMSTYLE" {
		f.word(100, "AcDbDimStyleTable")
		code = 105
	}
	for i, name := range names {
		f.word(0, kind)
		handles = append(handles, f.identify(code, table, "AcDbSymbolTableRecord", "AcDb"+class+"TableRecord"))
		f.word(2, name)
		if kind != "BLOCK_RECORD" {
			f.whole(70, 0)
		}
		if fill != nil {
			fill(i)
		}
	}
	f.word(0, "ENDTAB")
	return handles
}

// tables returns the handles of model space and paper space.
func (f *file) tables(layers []Layer, box r2.Box) [2]string {
	size := max(box.Size().X, box.Size().Y)
	f.table("VPORT", "Viewport", []string{"*Active"}, func(int) {
		f.point(10, r2.Vec{})
		f.point(11, r2.Vec{X: 1, Y: 1})
		f.point(12, box.Center())
		f.number(40, 1.2*size)
		f.number(41, 1.5)
	})
	f.table("LTYPE", "Linetype", []string{"ByBlock", "ByLayer", "Continuous", "PITCH_LINE"}, func(i int) {
		var dashes []float64
		length := 0.0
		if i == 3 {
			dashes, length = []float64{size / 25, -size / 100, size / 100, -size / 100}, 7*size/100
		}
		f.word(3, "")
		f.whole(72, 65)
		f.whole(73, len(dashes))
		f.number(40, length)
		for _, dash := range dashes {
			f.number(49, dash)
			f.whole(74, 0)
		}
	})
	layers = append([]Layer{{Name: "0", Color: 7}}, layers...)
	var names []string
	for _, layer := range layers {
		names = append(names, layer.Name)
	}
	f.table("LAYER", "Layer", names, func(i int) {
		f.whole(62, layers[i].Color)
		if layers[i].Dashed {
			f.word(6, "PITCH_LINE")
		} else {
			f.word(6, "Continuous")
		}
		f.whole(370, -3)
		f.word(390, plotStyle)
	})
	f.table("STYLE", "TextStyle", []string{"Standard"}, func(int) {
		f.number(40, 0)
		f.number(41, 1)
		f.word(3, "txt")
	})
	f.table("VIEW", "View", nil, nil)
	f.table("UCS", "UCS", nil, nil)
	f.table("APPID", "RegApp", []string{"ACAD"}, nil)
	f.table("DIMSTYLE", "DimStyle", []string{"Standard"}, nil)
	return [2]string(f.table("BLOCK_RECORD", "Block", spaceNames[:], nil))
}

func (f *file) blocks(spaces [2]string) {
	for i, name := range spaceNames {
		f.entity("BLOCK", spaces[i], "0", "AcDbBlockBegin")
		f.word(2, name)
		f.whole(70, 0)
		f.point3(10, r2.Vec{})
		f.word(3, name)
		f.word(1, "")
		f.entity("ENDBLK", spaces[i], "0", "AcDbBlockEnd")
	}
}

// The handles of the objects, which others refer to before they are written. No other object takes one up to fixedHandles.
const (
	root, groups, plotStyles, plotStyle = "1", "2", "3", "4"
	fixedHandles                        = 4
)

func (f *file) dictionaries() {
	object := func(kind, handle, owner string) {
		f.word(0, kind)
		f.word(5, handle)
		f.word(330, owner)
	}
	dictionary := func(kind, handle, owner string, entries ...[2]string) {
		object(kind, handle, owner)
		f.word(100, "AcDbDictionary")
		f.whole(281, 1)
		for _, entry := range entries {
			f.word(3, entry[0])
			f.word(350, entry[1])
		}
	}
	dictionary("DICTIONARY", root, "0", [2]string{"ACAD_GROUP", groups}, [2]string{"ACAD_PLOTSTYLENAME", plotStyles})
	dictionary("DICTIONARY", groups, root)
	dictionary("ACDBDICTIONARYWDFLT", plotStyles, root, [2]string{"Normal", plotStyle})
	f.word(100, "AcDbDictionaryWithDefault")
	f.word(340, plotStyle)
	object("ACDBPLACEHOLDER", plotStyle, plotStyles)
}
