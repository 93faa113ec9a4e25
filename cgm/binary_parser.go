package cgm

import (
	"math"
	"slices"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

const (
	faultShort     = "it is too short"
	faultNotFinite = "a real is not finite"
)

// binaryParser is the coder that reads the parameters of a binary element.
type binaryParser struct {
	readState
	code Code
	data []byte
	i    int
	item int // where the last item of an open-ended list starts
}

func (p *binaryParser) left() int { return len(p.data) - p.i }

// take returns the next n bytes, or nil.
func (p *binaryParser) take(n int) []byte {
	if n > p.left() || p.failed() {
		p.fail(KindMalformed, faultShort)
		return nil
	}
	p.i += n
	return p.data[p.i-n : p.i]
}

func (p *binaryParser) more() bool {
	p.setKeepMode(keepPartialList)
	p.item = p.i
	return !p.failed() && p.left() > 0
}

// takeInteger returns the bytes of an integer, or nil. If an element that sets a value is
// shorter than one integer of the precision in force, its whole content is read as a
// narrower integer.
func (p *binaryParser) takeInteger(bits int) []byte {
	n := bits >> 3
	if n > len(p.data) && len(p.data) > 0 && p.i == 0 && p.code.Class() != ClassDelimiter && p.code.Class() != ClassPrimitive {
		n = len(p.data)
		p.warn(KindNonstandard, "its value is narrower than the precision in force; read as "+strconv.Itoa(8*n)+" bits")
	}
	return p.take(n)
}

func (p *binaryParser) signed(v *int, bits int) {
	if b := p.takeInteger(bits); b != nil {
		*v = signedValue(b)
	}
}

func (p *binaryParser) unsigned(v *int, bits int) {
	if b := p.takeInteger(bits); b != nil {
		*v = int(bigEndian(b))
	}
}

func (p *binaryParser) integer(v *int)          { p.signed(v, p.d.state.integerBits) }
func (p *binaryParser) index(v *int)            { p.signed(v, p.d.state.indexBits) }
func (p *binaryParser) name(v *int)             { p.signed(v, p.d.state.nameBits) }
func (p *binaryParser) colourIndex(v *int)      { p.unsigned(v, p.d.state.colourIndexBits) }
func (p *binaryParser) enum(v *int, _ keywords) { p.signed(v, 16) }
func (p *binaryParser) direct(v *Colour)        { p.readDirect(p, v) }

// colour also reads an element that is one colour index, written wider than the precision in force.
func (p *binaryParser) colour(v *Colour) {
	first := p.i == 0
	readColour(p, v)
	if rest := p.data[min(p.i, len(p.data)):]; first && !v.Direct && v.Index == 0 && len(p.data) <= 4 && len(rest) > 0 && rest[len(rest)-1] != 0 {
		v.Index = int(bigEndian(p.take(len(rest))) & math.MaxInt32)
		p.warn(KindNonstandard, "its value is wider than the precision in force; read as "+strconv.Itoa(8*len(p.data))+" bits")
	}
}

func (p *binaryParser) component(v *uint32) {
	if b := p.take(p.d.state.colourBits >> 3); b != nil {
		*v = bigEndian(b)
	}
}

func (p *binaryParser) flag(v *bool, words keywords) {
	n := 0
	p.signed(&n, 16)
	*v = p.flagValue(n, words)
}

// size returns the number of bytes that a real takes.
func (f RealFormat) size() int { return numberFormat(f).size() }

func (f RealFormat) decode(b []byte) float64 { return numberFormat(f).decode(b) }

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func (p *binaryParser) realAs(v *float64, f RealFormat) {
	b := p.take(f.size())
	if b == nil {
		return
	}
	if x := f.decode(b); finite(x) {
		*v = x
	} else {
		p.fail(KindInvalid, faultNotFinite)
	}
}

func (p *binaryParser) integerAs(v *float64, bits int) {
	if b := p.takeInteger(bits); b != nil {
		*v = float64(signedValue(b))
	}
}

func (p *binaryParser) real(v *float64) { p.realAs(v, p.d.state.realFormat) }

func (p *binaryParser) vdc(v *float64) {
	if s := &p.d.state; s.realVDC {
		p.realAs(v, s.vdcFormat)
	} else {
		p.integerAs(v, s.vdcBits)
	}
}

// vdcSize returns the number of bytes that a coordinate takes.
func (s *state) vdcSize() int { return s.vdcNumbers().size() }

func (p *binaryParser) viewport(v *float64) {
	if s := &p.d.state; s.viewportMode == ViewportFraction {
		p.real(v)
	} else {
		p.integerAs(v, s.integerBits)
	}
}

func (p *binaryParser) point(v *Point) {
	var one [1]Point
	if b := p.take(2 * p.d.state.vdcSize()); b != nil && p.decodePoints(one[:], b) == 1 {
		*v = one[0]
	}
}

func (p *binaryParser) points(v *[]Point) {
	if !p.more() {
		return
	}
	f := p.d.state.vdcNumbers()
	list := p.d.newPoints(f.pointsIn(p.left()))
	const piece = 1 << 16
	n := 0
	for n < len(list) && !p.failed() {
		part := list[n:min(n+piece, len(list))]
		n += p.decodePoints(part, p.take(len(part)*2*f.size()))
		if n < len(list) {
			p.d.work(piece * cost.Point)
		}
	}
	*v = list[:n]
	if p.more() {
		p.fail(KindMalformed, "its last point is incomplete")
	}
}

// decodePoints fills list from b, and returns how many points come before the first that is
// not finite.
func (p *binaryParser) decodePoints(list []Point, b []byte) int {
	f := p.d.state.vdcNumbers()
	f.decodePoints(list, b)
	if f.allFinite(b) {
		return len(list)
	}
	p.fail(KindInvalid, faultNotFinite)
	return slices.IndexFunc(list, func(p Point) bool { return !finite(p.X) || !finite(p.Y) })
}

// octets returns the content of a string, which may alias the element.
func (p *binaryParser) octets() []byte {
	n := 0
	p.unsigned(&n, 8)
	if n < longString {
		return p.takeUpTo(n)
	}
	var joined []byte
	for more := true; more && !p.failed(); {
		p.unsigned(&n, 16)
		more = n&continuation != 0
		part := p.takeUpTo(n &^ continuation)
		if len(part) > cap(joined)-len(joined) {
			p.d.chargeGrowth(len(joined), 1)
			joined = slices.Grow(joined, min(max(len(part), 7*len(joined)), len(part)+p.left()))
		}
		joined = append(joined, part...)
		p.d.work(int64(len(part)) + 1)
	}
	return joined
}

func (p *binaryParser) takeUpTo(n int) []byte {
	if n > p.left() && !p.failed() {
		p.warn(KindMalformed, "a string is longer than its element")
	}
	return p.take(min(n, p.left()))
}

func (p *binaryParser) text(v *string) { *v = p.d.newString(p.octets()) }

func (p *binaryParser) record(v *Record) { *v = p.parseRecord(p.octets()) }

func (v *readState) parseRecord(data []byte) Record {
	if v.mayBeStructured(len(data)) {
		inner := &binaryParser{readState: readState{d: v.d, depth: v.depth + 1}, data: data}
		if members := v.readMembers(inner, &inner.readState); members != nil {
			return Record{Members: members}
		}
	}
	return Record{Opaque: v.d.newString(data)}
}

func (p *binaryParser) chunk(v *string) {
	n := chunkSize(p.data[p.i:])
	if n == 0 || n > p.left() {
		*v = p.d.newString(p.take(max(p.left(), 1)))
		return
	}
	*v = p.d.newString(p.take(n))
	// A bitstream should be padded to a whole word, but some writers leave the pad octet out.
	rest := p.data[p.i:]
	if n&1 == 1 && len(rest) > 0 && (chunkSize(rest) == 0 || chunkSize(rest[1:]) > 0) {
		p.i++
	}
}

func (p *binaryParser) sizeMode(v *SizeMode, aspect sizeAspect) {
	s := &p.d.state
	*v = s.sizeModes[aspect]
	declared, other, implied := s.realFormat.size(), s.vdcSize(), Absolute
	if *v == Absolute {
		declared, other, implied = other, declared, Scaled
	}
	if n := len(p.data); n != declared && n == other && holdsOnlyASize(p.code) {
		*v = implied
		p.warn(KindNonstandard, "its length contradicts the specification mode; taken as "+sizeModeWords[implied])
	}
}

func holdsOnlyASize(code Code) bool {
	return code == (*LineWidth).Code(nil) || code == (*EdgeWidth).Code(nil) || code == (*MarkerSize).Code(nil)
}

// operandBits returns the width of each of the n integers that end a precision
// element. Some writers keep them at 16 bits whatever the integer precision.
func (p *binaryParser) operandBits(n int) int {
	if p.left() == 2*n && p.data[p.i] == 0 {
		return 16
	}
	return p.d.state.integerBits
}

func (p *binaryParser) signedPrecision(bits *int) {
	p.signed(bits, p.operandBits(1))
	if *bits < 8 || *bits > 32 || *bits%8 != 0 {
		p.reject("a precision cannot be " + strconv.Itoa(*bits) + " bits")
	}
}

func (p *binaryParser) unsignedPrecision(bits *int) { p.signedPrecision(bits) }

func (p *binaryParser) realPrecision(f *RealFormat) {
	var fixed, whole, fraction int
	p.signed(&fixed, 16)
	bits := p.operandBits(2)
	p.signed(&whole, bits)
	p.signed(&fraction, bits)
	// Writers disagree on whether the exponent's width counts the sign.
	switch form := [2]int{fixed, fraction}; {
	case form == [2]int{1, 16} && whole == 16:
		*f = Fixed32
	case form == [2]int{1, 32} && whole == 32:
		*f = Fixed64
	case form == [2]int{0, 23}, form == [2]int{0, 24}:
		*f = Float32
	case form == [2]int{0, 52}, form == [2]int{0, 53}:
		*f = Float64
	default:
		p.reject("it is none of the four forms of a real")
	}
}

// leastNormalFloat32 tells the two forms of a scale factor apart. The bits of a fixed-point
// factor below 128, when read as a float, give a number less than this.
const leastNormalFloat32 = 0x1p-126

func (p *binaryParser) scaleFactor(v *float64) {
	f := p.d.state.scaleFormat
	if p.left() == Float32.size() {
		f = Float32
	}
	p.realAs(v, f)
	if f == Float32 && *v > 0 && *v < leastNormalFloat32 && p.onFailure != keepWithDefaults {
		*v = Fixed32.decode(p.data[p.i-f.size():])
		p.warn(KindNonstandard, "took its scale factor for a fixed-point number")
	}
}

func (p *binaryParser) direction(degrees *int, first, step int) {
	n := 0
	p.signed(&n, 16)
	*degrees = first + n*step
	if n < 0 || *degrees >= 360 {
		p.reject("a direction does not exist")
	}
}

// elementSetClass marks an entry of the element list as a set.
const elementSetClass = -1

func (p *binaryParser) elementList(e *MetafileElementList) {
	p.optional()
	for n := count(p, 0); n > 0 && p.d.charge(cost.Point); n-- {
		var class, id int
		p.signed(&class, p.d.state.indexBits)
		p.signed(&id, p.d.state.indexBits)
		switch {
		case p.failed():
			return
		case class == elementSetClass:
			e.Sets = append(e.Sets, ElementSet(id))
		case class >= 0 && class <= maxClass && id >= 0 && id <= maxID:
			e.Codes = append(e.Codes, Class(class).code(id))
		default:
			p.warn(KindInvalid, "it lists an element that cannot exist")
		}
	}
}

func (p *binaryParser) pointsBeforeRecord(v *[]Point) { values(p, v, coder.point) }

func (p *binaryParser) tilePrecision(components, bits *int) {
	n, own := p.d.state.cellFormat()
	p.integer(bits)
	*components = n
	if *bits == 0 {
		*bits = own
	}
	if *bits < 0 || *bits > 32 {
		p.reject("a cell cannot have " + strconv.Itoa(*bits) + " bits")
	}
}

func (p *binaryParser) bitstream(parameters *Record, data *[]byte) {
	if p.left() > 0 {
		structuredRecord(p, parameters)
	}
	*data = p.rest()
}

func (p *binaryParser) rest() []byte {
	if p.left() == 0 || !p.d.charge(int64(p.left())) {
		return nil
	}
	return slices.Clone(p.take(p.left()))
}

func (p *binaryParser) aspectFlags(list *[]AspectFlag) { p.numberedAspects(p, list) }

func (p *binaryParser) filterNames(list *[]FilterName) {
	counted(p, list, p.left()/2-1, filterName)
}

func filterName(c coder, n *FilterName) { c.enum((*int)(n), filterWords) }

func (p *binaryParser) unknown(e *Unknown) { e.Data = p.rest() }
