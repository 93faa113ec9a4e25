package pdf

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A ref stands for an object of a Part. In the text of an object it is written between two zero
// bytes, which nothing else has, and is replaced when the part is added to a document.
type ref int

func (r ref) String() string { return "\x00" + strconv.Itoa(int(r)) + "\x00" }

// name returns the name under which the object is a resource.
func (r ref) name() string { return "/R" + strconv.Itoa(int(r)) }

// appendReal writes a number to so many significant digits. PDF has no exponents, and viewers hold numbers in 32 bits.
func appendReal(dst []byte, v float64, digits int) []byte {
	const mostDecimals = 12
	size := math.Abs(v)
	if !(size > 1e-12) {
		return append(dst, '0')
	}
	decimals := digits - 1
	for ; size >= 10 && decimals > 0; size /= 10 {
		decimals--
	}
	for ; size < 1 && decimals < mostDecimals; size *= 10 {
		decimals++
	}
	start := len(dst)
	dst = strconv.AppendFloat(dst, min(max(v, -math.MaxInt32), math.MaxInt32), 'f', decimals, 64)
	if decimals > 0 {
		dst = bytes.TrimSuffix(bytes.TrimRight(dst, "0"), []byte("."))
	}
	if len(dst) > start+1 && dst[start] == '0' {
		dst = append(dst[:start], dst[start+1:]...)
	}
	return dst
}

func numbers(digits int, values ...float64) string {
	var text []byte
	for i, v := range values {
		if i > 0 {
			text = append(text, ' ')
		}
		text = appendReal(text, v, digits)
	}
	return string(text)
}

func short(values ...float64) string   { return numbers(5, values...) }
func precise(values ...float64) string { return numbers(8, values...) }

func matrix(m geom.Matrix) string { return precise(m.X.X, m.X.Y, m.Y.X, m.Y.Y, m.T.X, m.T.Y) }

func rectangle(r geom.Rect) string { return precise(r.Min.X, r.Min.Y, r.Max.X, r.Max.Y) }

func shares(levels ...uint8) string {
	var values []float64
	for _, level := range levels {
		values = append(values, float64(level)/255)
	}
	return numbers(4, values...)
}

func isGrey(c color.NRGBA) bool { return c.R == c.G && c.G == c.B }

// components returns a colour in DeviceGray or in DeviceRGB. A press prints the first with black ink alone.
func components(c color.NRGBA, grey bool) []uint8 {
	if grey {
		return []uint8{c.R}
	}
	return []uint8{c.R, c.G, c.B}
}

func colourSpace(grey bool) string {
	if grey {
		return "/DeviceGray"
	}
	return "/DeviceRGB"
}

// utf16Hex returns a string in hexadecimal digits, among which nothing can be taken for syntax.
func utf16Hex(s string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = binary.BigEndian.AppendUint16(data, unit)
	}
	return strings.ToUpper(hex.EncodeToString(data))
}

// textString returns a string for people to read (7.9.2.2). Controls other than line feeds become U+FFFD.
func textString(s string) string {
	return "<FEFF" + utf16Hex(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return unicode.ReplacementChar
		}
		return r
	}, s)) + ">"
}

// appendEscaped adds a byte to a literal string (7.3.4.2).
func appendEscaped(dst []byte, c byte) []byte {
	switch {
	case c == '(' || c == ')' || c == '\\':
		return append(dst, '\\', c)
	case c < ' ' || c > '~':
		return append(dst, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
	}
	return append(dst, c)
}

func literalString(s string) string {
	text := []byte{'('}
	for _, c := range []byte(s) {
		text = appendEscaped(text, c)
	}
	return string(append(text, ')'))
}
