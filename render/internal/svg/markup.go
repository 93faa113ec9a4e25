package svg

import (
	"encoding/hex"
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// escape makes a string safe as text and as an attribute's value. Characters
// that XML forbids, and other controls, become U+FFFD.
func escape(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '<':
			b.WriteString("&lt;")
		case r == '>':
			b.WriteString("&gt;")
		case r == '&':
			b.WriteString("&amp;")
		case r == '"' || r == '\t' || r == '\n' || r == '\r':
			b.WriteString("&#" + strconv.Itoa(int(r)) + ";")
		case unicode.IsControl(r) || r == 0xfffe || r == 0xffff:
			b.WriteRune(unicode.ReplacementChar)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// attr returns an attribute with the space before it, or nothing for an empty value.
func attr(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + escape(value) + `"`
}

func ref(id string) string  { return "url(#" + id + ")" }
func href(id string) string { return attr("xlink:href", "#"+id) }

// significant writes a number to so many digits.
func significant(v float64, digits int) string {
	// Viewers hold numbers in single precision, and NaN is no number to them.
	const least, most = 1e-30, 1e30
	if !(math.Abs(v) > least) {
		return "0"
	}
	s := strconv.FormatFloat(min(max(v, -most), most), 'g', digits, 64)
	if rest, ok := strings.CutPrefix(s, "0."); ok {
		return "." + rest
	}
	return s
}

func short(v float64) string   { return significant(v, 5) }
func precise(v float64) string { return significant(v, 8) }

// millimetres writes a length without an exponent, which not every program reads beside a unit.
func millimetres(v float64) string {
	if v >= 1e4 {
		return strconv.FormatFloat(v, 'f', 0, 64) + "mm"
	}
	return short(v) + "mm"
}

func list(values []float64) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = short(v)
	}
	return strings.Join(words, " ")
}

func matrix(m geom.Matrix) string {
	return "matrix(" + strings.Join([]string{
		precise(m.X.X), precise(m.X.Y), precise(m.Y.X), precise(m.Y.Y), precise(m.T.X), precise(m.T.Y),
	}, " ") + ")"
}

func rgb(c color.NRGBA) string {
	s := hex.EncodeToString([]byte{c.R, c.G, c.B})
	if s[0] == s[1] && s[2] == s[3] && s[4] == s[5] {
		s = string([]byte{s[0], s[2], s[4]})
	}
	return "#" + s
}

func opacity(name string, alpha uint8) string {
	if alpha == 255 {
		return ""
	}
	return attr(name, significant(float64(alpha)/255, 3))
}

// paint returns the attributes that give a fill or a stroke a colour.
func paint(property string, c color.NRGBA) string {
	return attr(property, rgb(c)) + opacity(property+"-opacity", c.A)
}

func (w *writer) box(r geom.Rect) string {
	size := r.Size()
	return attr("x", w.precision.number(r.Min.X)) + attr("y", w.precision.number(r.Min.Y)) +
		attr("width", w.precision.number(size.X)) + attr("height", w.precision.number(size.Y))
}

func (w *writer) viewBox(r geom.Rect) string {
	size := r.Size()
	return strings.Join([]string{w.precision.number(r.Min.X), w.precision.number(r.Min.Y), w.precision.number(size.X), w.precision.number(size.Y)}, " ")
}
