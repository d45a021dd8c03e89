// Package step writes cams as boundary representations in STEP (ISO 10303-21, protocol AP214).
//
// A plane cam is a prism: its side faces are cylinders where the outline is circular, and B-spline
// surfaces elsewhere. A spatial cam's flanks are bicubic B-spline surfaces, which interpolate the
// exact contact on a grid in cam angle and along the roller.
package step

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"
)

// A Part says what a file holds, and how exactly.
type Part struct {
	Name      string
	Inches    bool
	Tolerance float64
}

// A ref is the number of an entity.
type ref int

func (r ref) String() string { return "#" + strconv.Itoa(int(r)) }

// A flag is a logical value.
type flag bool

func (f flag) String() string { return map[flag]string{true: ".T.", false: ".F."}[f] }

// A number is a real that is written with as many digits as read back to the same value.
type number float64

func (n number) String() string {
	mantissa, exponent, scaled := strings.Cut(strconv.FormatFloat(float64(n)+0, 'G', -1, 64), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += "."
	}
	if scaled {
		return mantissa + "E" + exponent
	}
	return mantissa
}

// A text is a string, with everything beyond plain ASCII escaped.
type text string

func (t text) String() string {
	var b strings.Builder
	for _, r := range fmt.Sprintf("%.200s", string(t)) {
		switch {
		case r == '\'' || r == '\\':
			b.WriteString(string(r) + string(r))
		case r >= ' ' && r <= '~':
			b.WriteRune(r)
		case r <= 0xFFFF:
			fmt.Fprintf(&b, `\X2\%04X\X0\`, r)
		default:
			fmt.Fprintf(&b, `\X4\%08X\X0\`, r)
		}
	}
	return "'" + b.String() + "'"
}

// list returns an aggregate, broken into short lines.
func list[T any](items ...T) string {
	var b strings.Builder
	for i, item := range items {
		if i > 0 {
			b.WriteByte(',')
		}
		if i%8 == 7 {
			b.WriteByte('\n')
		}
		fmt.Fprint(&b, item)
	}
	return "(" + b.String() + ")"
}

// A file is the data section of an exchange file.
type file struct {
	data  strings.Builder
	count ref
}

func (f *file) add(format string, args ...any) ref {
	f.count++
	fmt.Fprintf(&f.data, "%v=%s;\n", f.count, fmt.Sprintf(format, args...))
	return f.count
}

func coordinates(v r3.Vec) string { return list(number(v.X), number(v.Y), number(v.Z)) }

func (f *file) point(p r3.Vec) ref { return f.add("CARTESIAN_POINT('',%s)", coordinates(p)) }

func (f *file) direction(v r3.Vec) ref { return f.add("DIRECTION('',%s)", coordinates(r3.Unit(v))) }

func (f *file) placement(origin, axis, zero r3.Vec) ref {
	return f.add("AXIS2_PLACEMENT_3D('',%v,%v,%v)", f.point(origin), f.direction(axis), f.direction(zero))
}

var unitX, unitZ = r3.Vec{X: 1}, r3.Vec{Z: 1}

// context returns the units, and the distance within which two points are one.
func (f *file) context(inches bool) ref {
	length, uncertainty := f.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"), number(1e-6)
	if inches {
		length, uncertainty = f.add("(CONVERSION_BASED_UNIT('INCH',%v) LENGTH_UNIT() NAMED_UNIT(%v))",
			f.add("LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),%v)", length), f.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")), 4e-8
	}
	return f.add("(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%v))\nGLOBAL_UNIT_ASSIGNED_CONTEXT((%v,%v,%v)) REPRESENTATION_CONTEXT('','3D'))",
		f.add("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%v),%v,'distance_accuracy_value','')", uncertainty, length),
		length, f.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"), f.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"))
}

// write makes a product of a shape, and writes the file. It has no date, so that the same cam gives the same bytes.
func (p Part) write(w io.Writer, f *file, representation string, shape ref) error {
	name := text(p.Name)
	application := f.add("APPLICATION_CONTEXT('automotive design')")
	f.add("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,%v)", application)
	product := f.add("PRODUCT(%v,%v,'',(%v))", name, name, f.add("PRODUCT_CONTEXT('',%v,'mechanical')", application))
	f.add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(%v))", product)
	definition := f.add("PRODUCT_DEFINITION('design','',%v,%v)",
		f.add("PRODUCT_DEFINITION_FORMATION('','',%v)", product), f.add("PRODUCT_DEFINITION_CONTEXT('part definition',%v,'design')", application))
	f.add("SHAPE_DEFINITION_REPRESENTATION(%v,%v)", f.add("PRODUCT_DEFINITION_SHAPE('','',%v)", definition),
		f.add("%s(%v,(%v,%v),%v)", representation, name, f.placement(r3.Vec{}, unitZ, unitX), shape, f.context(p.Inches)))
	_, err := fmt.Fprintf(w, `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((%v),'2;1');
FILE_NAME(%[1]v,'1970-01-01T00:00:00',(''),(''),'camscript','camscript','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
%sENDSEC;
END-ISO-10303-21;
`, name, f.data.String())
	return err
}
