package cgm

import (
	"encoding/binary"
	"math"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// The bits of a number's bytes.
const (
	moreBit     = 0x20
	signBit     = 0x10 // in the first byte
	exponentBit = 0x08 // in the first byte of a mantissa, where exponents are allowed

	// minusZero starts a run of chain-coded points.
	minusZero = firstParameter | signBit
)

// characterParser is the coder that reads the parameters of a character-encoded element.
type characterParser struct {
	readState
	r    *characterReader
	data []byte
	i    int

	coding    realCoding // the coding that a precision element has just declared
	inList    bool       // each point is an offset from the one before
	last      Point
	exponents [2]int // the last exponent on each axis
	scratch   []Point
}

func (p *characterParser) atNumber() bool { return p.i < len(p.data) && p.data[p.i] != stringMark }

func (p *characterParser) more() bool {
	p.setKeepMode(keepPartialList)
	return !p.failed() && p.i < len(p.data)
}

// sextet returns the content of the next parameter byte, or 0 if it fails.
func (p *characterParser) sextet() byte {
	if p.failed() || !p.atNumber() {
		p.fail(KindMalformed, faultShort)
		return 0
	}
	p.i++
	return p.data[p.i-1] &^ firstParameter
}

// number reads the basic format, given the bits of magnitude in its first byte.
func (p *characterParser) number(mask byte) (v int64, first byte) {
	first = p.sextet()
	v = int64(first & mask)
	for c := first; c&moreBit != 0; v = v<<5 | int64(c&^moreBit) {
		if v > math.MaxInt64>>5 {
			p.fail(KindInvalid, "a number is out of range")
		}
		c = p.sextet()
	}
	if first&signBit != 0 {
		v = -v
	}
	return v, first
}

func (p *characterParser) integerInRange(v *int, lo, hi int64) {
	n, _ := p.number(signBit - 1)
	if !p.failed() && (n < lo || n > hi) {
		p.fail(KindInvalid, strconv.FormatInt(n, 10)+" is out of range")
	}
	if !p.failed() {
		*v = int(n)
	}
}

func (p *characterParser) signed(v *int, bits int) { p.integerInRange(v, -1<<(bits-1), 1<<(bits-1)-1) }
func (p *characterParser) unsigned(v *int, bits int) {
	p.integerInRange(v, 0, min(int64(maxUnsigned(bits)), math.MaxInt))
}
func (p *characterParser) integer(v *int)          { p.signed(v, 32) }
func (p *characterParser) index(v *int)            { p.signed(v, 32) }
func (p *characterParser) colourIndex(v *int)      { p.unsigned(v, 32) }
func (p *characterParser) enum(v *int, _ keywords) { p.signed(v, 16) }
func (p *characterParser) colour(v *Colour)        { readColour(p, v) }
func (p *characterParser) direct(v *Colour)        { p.interleaved(v, p.d.state.colourBits) }
func (p *characterParser) scaleFactor(v *float64)  { p.real(v) }

func (p *characterParser) flag(v *bool, words keywords) {
	n := 0
	p.enum(&n, words)
	*v = p.flagValue(n, words)
}

// scaled reads mantissa × 2^exponent. An exponent in the file replaces the one given.
func (p *characterParser) scaled(v *float64, explicit bool, exponent *int) {
	mask := byte(signBit - 1)
	if explicit {
		mask = exponentBit - 1
	}
	mantissa, first := p.number(mask)
	if explicit && first&exponentBit != 0 {
		p.signed(exponent, 16)
	}
	if x := math.Ldexp(float64(mantissa), *exponent); !finite(x) {
		p.fail(KindInvalid, faultNotFinite)
	} else if !p.failed() {
		*v = x
	}
}

func (p *characterParser) real(v *float64) {
	coding := p.r.reals
	p.scaled(v, coding.explicit, &coding.exponent)
}

func (p *characterParser) vdc(v *float64) {
	exponent := p.r.vdc.exponent
	p.coordinate(v, &exponent)
}

func (p *characterParser) coordinate(v *float64, exponent *int) {
	if p.d.state.realVDC {
		p.scaled(v, p.r.vdc.explicit, exponent)
		return
	}
	n := 0
	p.integer(&n)
	*v = float64(n)
}

func (p *characterParser) startList() {
	p.inList, p.exponents = true, [2]int{p.r.vdc.exponent, p.r.vdc.exponent}
}

func (p *characterParser) point(v *Point) {
	if !p.inList {
		vector(p, v)
		return
	}
	if p.atNumber() && p.data[p.i] == minusZero {
		p.fail(KindUnsupported, "incremental (chain-coded) point lists are not supported")
	}
	p.coordinate(&v.X, &p.exponents[0])
	p.coordinate(&v.Y, &p.exponents[1])
	v.X += p.last.X
	v.Y += p.last.Y
	p.last = *v
	if !finite(v.X) || !finite(v.Y) {
		p.fail(KindInvalid, faultNotFinite)
	}
}

func (p *characterParser) points(v *[]Point) {
	p.startList()
	p.scratch = p.scratch[:0]
	for p.more() && p.atNumber() && reserveOne(p.d, &p.scratch) && p.d.work(cost.Point) {
		n := len(p.scratch)
		p.point(&p.scratch[:n+1][n])
		if !p.failed() {
			p.scratch = p.scratch[:n+1]
		}
	}
	*v = p.d.newPoints(len(p.scratch))
	copy(*v, p.scratch)
}

func (p *characterParser) pointsBeforeRecord(v *[]Point) { p.points(v) }

func (p *characterParser) text(v *string) {
	if p.i == len(p.data) || p.atNumber() {
		p.fail(KindMalformed, "a string is missing")
	}
	if p.failed() {
		return
	}
	start := p.i + stringHeader
	p.i = start + int(binary.BigEndian.Uint64(p.data[p.i+1:]))
	*v = p.d.newString(p.data[start:p.i])
}

func (p *characterParser) record(v *Record) { p.text(&v.Opaque) }

func (p *characterParser) sizeMode(v *SizeMode, aspect sizeAspect) { *v = p.d.state.sizeModes[aspect] }

func (p *characterParser) signedPrecision(bits *int) {
	p.integerInRange(bits, 1, math.MaxInt16)
	*bits = min(*bits+1, 32)
}

func (p *characterParser) unsignedPrecision(bits *int) { p.integerInRange(bits, 1, 32) }

func (p *characterParser) realPrecision(f *RealFormat) {
	var largest, smallest int
	var forbidden bool
	p.signed(&largest, 16)
	p.signed(&smallest, 16)
	p.signed(&p.coding.exponent, 16)
	p.flag(&forbidden, keywords{"ALLOWED", "FORBIDDEN"})
	p.coding.explicit = !forbidden
	*f = Float64
	if largest < 16 && smallest >= -16 {
		*f = Fixed32
	}
}

func (p *characterParser) elementList(e *MetafileElementList) {
	var list string
	p.optional()
	p.text(&list)
	for i := 0; i < len(list) && p.d.charge(32); i++ {
		op := uint16(list[i] & 0x7F)
		if op >= firstPrefix && op < firstParameter && i+1 < len(list) {
			i++
			op = op<<8 | uint16(list[i]&0x7F)
		}
		if code, _ := characterCode(op); code != 0 {
			e.Codes = append(e.Codes, code)
		} else if set := ElementSet(op ^ firstParameter); set <= DrawingPlusControlSet {
			e.Sets = append(e.Sets, set)
		}
	}
}

func (p *characterParser) aspectFlags(list *[]AspectFlag) { p.numberedAspects(p, list) }

// defaults has nothing to read: the elements follow separately, each with its own opcode.
func (*characterParser) defaults(*[]Element) {}

// failLaterVersion skips an element that has one of the types below, which version 1 does not use.
func (p *characterParser) failLaterVersion() {
	p.setKeepMode(keepNothing)
	p.fail(KindUnsupported, "it is not of version 1")
}

func (p *characterParser) name(*int)                  { p.failLaterVersion() }
func (p *characterParser) viewport(*float64)          { p.failLaterVersion() }
func (p *characterParser) component(*uint32)          { p.failLaterVersion() }
func (p *characterParser) chunk(*string)              { p.failLaterVersion() }
func (p *characterParser) direction(*int, int, int)   { p.failLaterVersion() }
func (p *characterParser) tilePrecision(_, _ *int)    { p.failLaterVersion() }
func (p *characterParser) bitstream(*Record, *[]byte) { p.failLaterVersion() }
func (p *characterParser) filterNames(*[]FilterName)  { p.failLaterVersion() }
func (p *characterParser) unknown(*Unknown)           { p.failLaterVersion() }
