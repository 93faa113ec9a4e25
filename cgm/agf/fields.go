package agf

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/decimal"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// A format says how the fields of records are written (2.1.2).
type format struct {
	coding
	dimensions int
	// The widths of integers and of lengths are negative if they are unformatted.
	integerWidth, realWidth int
	integerLengths          bool // lengths are integers too
}

// maxMagnitude bounds every length, so that sums and products stay finite.
const maxMagnitude = 1e30

var errShort = errors.New("its length is too short for its content")

// fields reads the content of one record. After the first fault all values are zero.
type fields struct {
	format
	meter   *memory.Meter
	data    []byte
	err     error
	errKind cgm.Kind
}

func (f *fields) fail(kind cgm.Kind, err error) {
	if f.err == nil {
		f.err, f.errKind = err, kind
	}
}

// charge counts n things of one size against the Memory limit, and reports whether they may be stored.
func (f *fields) charge(n int, size int64) bool {
	if !f.meter.Charge(memory.Of(n, size)) {
		f.fail(cgm.KindInvalid, f.meter.Err())
		return false
	}
	return true
}

func (f *fields) take(n int) []byte {
	if n > len(f.data) {
		f.fail(cgm.KindMalformed, errShort)
	}
	if f.err != nil {
		return nil
	}
	taken := f.data[:n]
	f.data = f.data[n:]
	return taken
}

func (f *fields) integer() int {
	v := f.number(f.integerWidth, true)
	if v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
		f.fail(cgm.KindInvalid, fmt.Errorf("%g is not a whole number of 32 bits", v))
		return 0
	}
	return int(v)
}

func (f *fields) count() int {
	n := f.integer()
	if n < 0 {
		f.fail(cgm.KindInvalid, fmt.Errorf("it has a count of %d", n))
	}
	return max(n, 0)
}

func (f *fields) real() float64 { return f.number(f.realWidth, f.integerLengths) }

// realsLeft returns how many more lengths the record has room for.
func (f *fields) realsLeft() int { return len(f.data) / abs(f.realWidth) }

func (f *fields) point() space.Vec {
	p := space.Vec{X: f.real(), Y: f.real()}
	if f.dimensions == 3 {
		p.Z = f.real()
	}
	return p
}

// points reads groups of one or two points, and returns the complete groups that come before any fault.
func (f *fields) points(groups, each int) []space.Vec {
	const pointSize = 24
	whole := min(groups, f.realsLeft()/f.dimensions/each)
	if !f.charge(whole*each, pointSize) {
		return nil
	}
	points := make([]space.Vec, 0, whole*each)
	for range groups {
		var group [2]space.Vec
		for i := range each {
			group[i] = f.point()
		}
		if f.err != nil {
			break
		}
		points = append(points, group[:each]...)
	}
	return points
}

// text returns as many of n characters as there are, in Latin-1 and with blanks for controls.
func (f *fields) text(n int) string {
	const piece = 64 << 10
	raw := f.take(min(n, len(f.data)))
	var text strings.Builder
	text.Grow(len(raw))
	for part := range slices.Chunk(raw, piece) {
		if !f.charge(len(part), 1) {
			return ""
		}
		for _, b := range part {
			c := f.latin1(b)
			if c&0x7F < ' ' || c == 0x7F {
				c = ' '
			}
			text.WriteByte(c)
		}
	}
	if len(raw) < n {
		f.fail(cgm.KindMalformed, errShort)
	}
	return text.String()
}

func (f *fields) countedText() string { return f.text(f.count()) }

func (c coding) decode(dst, raw []byte) []byte {
	for _, b := range raw {
		dst = append(dst, c.latin1(b))
	}
	return dst
}

func (f *fields) number(width int, isInteger bool) float64 {
	f.charge(1, cost.Number)
	raw := f.take(abs(width))
	var v float64
	switch {
	case f.err != nil:
	case width > 0:
		v = f.formatted(raw)
	case !isInteger:
		v = hexadecimalFloat(raw)
	case len(raw) == 2:
		v = float64(int16(binary.BigEndian.Uint16(raw)))
	default:
		v = float64(int32(binary.BigEndian.Uint32(raw)))
	}
	if math.Abs(v) > maxMagnitude {
		f.fail(cgm.KindInvalid, fmt.Errorf("%g is out of range", v))
		return 0
	}
	return v
}

// formatted reads a sign, digits and a point. A blank field is zero, as in FORTRAN and PL/1.
func (f *fields) formatted(raw []byte) float64 {
	var buf [32]byte
	text := raw
	if f.ebcdic {
		text = f.decode(buf[:0], raw)
	}
	text = bytes.Trim(text, " ")
	if len(text) == 0 {
		return 0
	}
	v, price, ok := decimal.Parse(text)
	if price > 0 {
		f.charge(1, price)
	}
	if !ok || slices.ContainsFunc(text, func(c byte) bool { return c > '9' }) {
		f.fail(cgm.KindMalformed, fmt.Errorf("%.24q is not a number", string(text)))
		return 0
	}
	return v
}

// hexadecimalFloat reads a float of the IBM System/360: a sign, a power of 16 in excess 64,
// and a fraction. The second half of an extended float repeats the first byte's layout, and
// only the first byte of its fraction can affect a float64.
func hexadecimalFloat(raw []byte) float64 {
	var digits [8]byte
	copy(digits[:7], raw[1:])
	if len(raw) == 16 {
		digits[7] = raw[9]
	}
	v := math.Ldexp(float64(binary.BigEndian.Uint64(digits[:])), 4*(int(raw[0]&0x7F)-64)-64)
	if raw[0]&0x80 != 0 && v != 0 {
		return -v
	}
	return v
}

func abs(n int) int { return max(n, -n) }
