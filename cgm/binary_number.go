package cgm

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// A numberFormat is the binary form of a real or of a signed integer.
type numberFormat uint8

// The formats of reals come first, in the order of RealFormat.
const (
	fixed32 numberFormat = iota
	fixed64
	float32Format
	float64Format
	signed8
	signed16
	signed24
	signed32
)

func signedFormat(width int) numberFormat { return signed8 + numberFormat(width>>3-1) }

// vdcNumbers returns the format of coordinates.
func (s *state) vdcNumbers() numberFormat {
	if s.realVDC {
		return numberFormat(s.vdcFormat)
	}
	return signedFormat(s.vdcBits)
}

// size returns the number of bytes that a number takes.
func (f numberFormat) size() int { return int(numberSizes[f&7]) }

var numberSizes = [...]uint8{fixed32: 4, fixed64: 8, float32Format: 4, float64Format: 8, signed8: 1, signed16: 2, signed24: 3, signed32: 4}

// pointsIn returns how many whole points n bytes hold. It does not divide by a variable, which is slow.
func (f numberFormat) pointsIn(n int) int {
	if f == signed24 {
		return n / 6
	}
	return n >> (1 + bits.TrailingZeros8(numberSizes[f&7]))
}

// decode reads the number that b starts with. A fixed-point one is a signed whole part and an unsigned
// fraction, which together are one signed integer.
func (f numberFormat) decode(b []byte) float64 {
	switch f {
	case fixed32:
		return float64(int32(binary.BigEndian.Uint32(b))) / (1 << 16)
	case fixed64:
		return float64(int64(binary.BigEndian.Uint64(b))) / (1 << 32)
	case float32Format:
		return float64(math.Float32frombits(binary.BigEndian.Uint32(b)))
	case float64Format:
		return math.Float64frombits(binary.BigEndian.Uint64(b))
	}
	return float64(signedValue(b[:f.size()]))
}

// decodePoints fills list from the start of b.
func (f numberFormat) decodePoints(list []Point, b []byte) {
	switch f {
	case signed16:
		for i := range list {
			xy := binary.BigEndian.Uint32(b[4*i:])
			list[i] = Point{float64(int16(xy >> 16)), float64(int16(xy))}
		}
	case signed32:
		for i := range list {
			xy := binary.BigEndian.Uint64(b[8*i:])
			list[i] = Point{float64(int32(xy >> 32)), float64(int32(xy))}
		}
	case fixed32:
		for i := range list {
			xy := binary.BigEndian.Uint64(b[8*i:])
			list[i] = Point{float64(int32(xy>>32)) / (1 << 16), float64(int32(xy)) / (1 << 16)}
		}
	case float32Format:
		for i := range list {
			xy := binary.BigEndian.Uint64(b[8*i:])
			list[i] = Point{float64(math.Float32frombits(uint32(xy >> 32))), float64(math.Float32frombits(uint32(xy)))}
		}
	default:
		n := f.size()
		for i := range list {
			list[i] = Point{f.decode(b[2*i*n:]), f.decode(b[(2*i+1)*n:])}
		}
	}
}

// allFinite reports whether no number of a list is infinite or not a number.
func (f numberFormat) allFinite(b []byte) bool { return !f.floats() || f.allFloatsFinite(b) }

func (f numberFormat) floats() bool { return f&^1 == float32Format }

func (f numberFormat) allFloatsFinite(b []byte) bool {
	// The exponent of any other number is all ones, so adding one to it carries into the place of the sign.
	exponents, ones := uint64(0x7f800000_7f800000), uint64(0x00800000_00800000)
	if f == float64Format {
		exponents, ones = 0x7ff<<52, 1<<52
	}
	var sums uint64
	for ; len(b) >= 8; b = b[8:] {
		sums |= binary.BigEndian.Uint64(b)&exponents + ones
	}
	if len(b) >= 4 {
		sums |= uint64(binary.BigEndian.Uint32(b))&exponents + ones
	}
	return sums&^exponents == 0
}

func bigEndian(b []byte) (v uint32) {
	for _, c := range b {
		v = v<<8 | uint32(c)
	}
	return v
}

func signExtend(v uint32, width int) int { return int(int32(v<<(32-width)) >> (32 - width)) }

// signedValue reads an integer that takes all of b.
func signedValue(b []byte) int { return signExtend(bigEndian(b), 8*len(b)) }
