package text

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// Number writes v to five significant digits, without trailing zeros.
func Number(v float64) string { return Digits(v, 5) }

// Digits writes v to n significant digits. Whole digits are kept up to 10⁹, and beyond that or below 10⁻⁵ the
// number takes an exponent.
func Digits(v float64, n int) string {
	switch size := math.Abs(v); {
	case math.IsNaN(v):
		return "undefined"
	case math.IsInf(v, 1):
		return "∞"
	case math.IsInf(v, -1):
		return "-∞"
	case v == 0:
		return "0"
	case size >= 1e9 || size < 1e-5:
		return Exponent(v, n)
	default:
		return trim(strconv.FormatFloat(v, 'f', max(0, n-1-int(math.Floor(math.Log10(size)))), 64))
	}
}

// Exponent writes a finite v to n significant digits and a power of ten: "2.5e7".
func Exponent(v float64, n int) string {
	if v == 0 {
		return "0"
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', n-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return trim(mantissa) + "e" + strconv.Itoa(power)
}

// Fixed writes v to at most the given number of decimals.
func Fixed(v float64, decimals int) string {
	return string(AppendFixed(make([]byte, 0, 24), v, decimals))
}

// AppendFixed appends what [Fixed] writes. It takes a short cut through an integer wherever that rounds the same way.
func AppendFixed(b []byte, v float64, decimals int) []byte {
	scaled := math.Abs(v) * math.Pow10(decimals)
	rounded := math.Round(scaled)
	if decimals < 0 || decimals > 15 || !(scaled < 1e12) || math.Abs(scaled-rounded) > 0.499 {
		return append(b, trim(strconv.FormatFloat(v, 'f', decimals, 64))...)
	}
	if v < 0 && rounded > 0 {
		b = append(b, '-')
	}
	one := uint64(math.Pow10(decimals))
	whole, fraction := uint64(rounded)/one, uint64(rounded)%one
	b = strconv.AppendUint(b, whole, 10)
	if fraction == 0 {
		return b
	}
	point := len(b)
	b = strconv.AppendUint(b, one+fraction, 10) // the leading 1 keeps the zeros after it, and gives way to the point
	b[point] = '.'
	return bytes.TrimRight(b, "0")
}

func trim(s string) string {
	if strings.Contains(s, ".") {
		s = strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
	}
	if s == "-0" {
		return "0"
	}
	return s
}

// Measure writes a value with its unit: "20 mm", "30°".
func Measure(v float64, unit string) string { return WithUnit(Number(v), unit) }

// WithUnit puts a unit, if there is one, after a number.
func WithUnit(number, unit string) string {
	switch unit {
	case "":
		return number
	case "deg", "°":
		return number + "°"
	}
	return number + " " + unit
}

// Angle writes a cam angle, given in degrees, to a hundredth of a degree.
func Angle(degrees float64) string { return Fixed(degrees, 2) + "°" }

// Titled writes a name with its unit, as on an axis or over a column: "Velocity (mm/rad)".
func Titled(name, unit string) string {
	switch {
	case unit == "":
		return name
	case name == "":
		return unit
	}
	return name + " (" + unit + ")"
}

// Ratio writes a scale as on a drawing: "1:1", "5:1", "1:2".
func Ratio(scale float64) string {
	if scale < 1 {
		return "1:" + Number(1/scale)
	}
	return Number(scale) + ":1"
}
