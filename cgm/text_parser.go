package cgm

import (
	"bytes"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// textParser is the coder that reads the parameters of a clear-text element. It
// takes values as they are written, even beyond the declared precisions.
type textParser struct {
	readState
	r       *textReader // nil inside a record
	s       cleartext.Scanner
	faultAt int // the offset of the token being read at the first fault or warning

	incremental bool
	last        Point
	scratch     []Point
	garbledJPEG bool
}

// excerpt quotes the start of the token that s is at.
func excerpt(s cleartext.Scanner) string {
	const longest = 24
	token := s.Skip()
	if len(token) == 0 {
		return "the end of the element"
	}
	if len(token) > longest {
		return strconv.Quote(string(token[:longest])) + "..."
	}
	return strconv.Quote(string(token))
}

func (p *textParser) expected(what string) {
	if !p.failed() {
		p.fail(KindMalformed, "expected "+what+", found "+excerpt(p.s)+likelyCause(p.s))
	}
}

// likelyCause returns a hint if s is at a quote, a minus sign or a decimal comma of the sort
// that word processors and locales introduce.
func likelyCause(s cleartext.Scanner) string {
	s.Peek()
	rest := s.Rest()
	switch r, _ := utf8.DecodeRune(rest); {
	case strings.ContainsRune("‘’“”„«", r), len(rest) > 0 && rest[0]-0x91 < 4:
		return `; only ' and " are quotes`
	case r == '−', r == '–':
		return "; only - is a minus sign"
	case s.AfterDecimalComma():
		return decimalComma
	}
	return ""
}

const decimalComma = "; if a comma is meant as a decimal point, write a full stop"

// nextParameter moves to the next parameter, and reports whether to read it.
func (p *textParser) nextParameter() bool {
	if p.failed() {
		return false
	}
	kind := p.s.PeekValue()
	if p.warning == "" {
		p.faultAt = p.s.Offset()
	}
	if kind == cleartext.Omitted {
		p.warn(KindNonstandard, "a parameter is omitted")
		p.s.Skip()
		return false
	}
	return true
}

// atElement reports whether the name of an element comes next.
func (p *textParser) atElement() bool {
	if p.s.PeekValue() != cleartext.Word || p.r == nil {
		return false
	}
	_, ok := p.r.opcodeAt(p.s)
	return ok
}

func (p *textParser) more() bool {
	p.setKeepMode(keepPartialList)
	for p.s.PeekValue() == cleartext.Omitted && p.d.charge(cost.Padding) {
		p.s.Skip()
	}
	return !p.failed() && p.s.PeekValue() != cleartext.End && !p.atElement()
}

func (p *textParser) real(v *float64) {
	if !p.nextParameter() {
		return
	}
	x, price, ok := p.s.Number()
	if price > 0 {
		p.d.charge(price)
	}
	if ok {
		*v = x
	} else {
		p.expected("a number")
	}
}

func (p *textParser) vdc(v *float64)         { p.real(v) }
func (p *textParser) viewport(v *float64)    { p.real(v) }
func (p *textParser) scaleFactor(v *float64) { p.real(v) }

// integerInRange reads an integer from lo to hi. It returns 0 if it fails.
func (p *textParser) integerInRange(lo, hi float64) int64 {
	x := 0.0
	p.real(&x)
	rounded := math.Round(x)
	switch {
	case rounded < lo || rounded > hi:
		p.fail(KindInvalid, strconv.FormatFloat(x, 'g', -1, 64)+" is out of range")
		return 0
	case rounded != x:
		p.warn(KindNonstandard, "rounded "+strconv.FormatFloat(x, 'g', -1, 64)+" to an integer")
	}
	return int64(rounded)
}

func (p *textParser) signed(v *int, bits int) {
	limit := float64(int64(1) << (bits - 1))
	if n := p.integerInRange(-limit, limit-1); !p.failed() {
		*v = int(n)
	}
}

func (p *textParser) unsigned(v *int, bits int) {
	if n := p.integerInRange(0, float64(maxUnsigned(bits))); !p.failed() {
		*v = int(n)
	}
}

func (p *textParser) integer(v *int)      { p.signed(v, 32) }
func (p *textParser) index(v *int)        { p.signed(v, 32) }
func (p *textParser) name(v *int)         { p.signed(v, 32) }
func (p *textParser) colourIndex(v *int)  { p.unsigned(v, 32) }
func (p *textParser) component(v *uint32) { *v = uint32(p.integerInRange(0, math.MaxUint32)) }
func (p *textParser) direct(v *Colour)    { p.readDirect(p, v) }
func (p *textParser) colour(v *Colour)    { readColour(p, v) }

// keyword consumes the next token if it is one of words, and returns its value or -1.
func (p *textParser) keyword(words keywords) int {
	var buf [32]byte
	s := p.s
	word, ok := s.Word(buf[:0])
	if !ok {
		return -1
	}
	n := words.find(word)
	if n < 0 {
		n = words.findLoosely(word)
		if n < 0 {
			return -1
		}
		p.addNote("took " + string(word) + " for " + words[n])
	}
	p.s = s
	return n
}

// enum also takes a number, as the only way to give a private value.
func (p *textParser) enum(v *int, words keywords) {
	if !p.nextParameter() {
		return
	}
	if p.s.Peek() == cleartext.Number {
		p.signed(v, 16)
		return
	}
	if words == nil {
		words = switchWords
	}
	if n := p.keyword(words); n >= 0 {
		*v = n
	} else {
		p.expected("a keyword such as " + words[0])
	}
}

func (p *textParser) flag(v *bool, words keywords) {
	n := 0
	p.enum(&n, words)
	*v = n != 0
}

func (p *textParser) point(v *Point) {
	p.real(&v.X)
	p.real(&v.Y)
	if p.s.Enclosed() && p.warning == "" && p.s.Peek() == cleartext.Number && p.s.AfterDecimalComma() {
		p.nextParameter()
		p.warn(KindMalformed, "a point has more than two numbers"+decimalComma)
	}
	if p.incremental {
		v.X += p.last.X
		v.Y += p.last.Y
		p.last = *v
		if !finite(v.X) || !finite(v.Y) {
			p.fail(KindInvalid, faultNotFinite)
		}
	}
}

func (p *textParser) points(v *[]Point) {
	p.scratch = p.scratch[:0]
	for p.more() && reserveOne(p.d, &p.scratch) && p.d.charge(2*cost.Number) {
		var point Point
		p.point(&point)
		if !p.failed() {
			p.scratch = append(p.scratch, point)
		}
	}
	*v = p.d.newPoints(len(p.scratch))
	copy(*v, p.scratch)
}

func (p *textParser) pointsBeforeRecord(v *[]Point) {
	for p.s.PeekValue() == cleartext.Number && readOne(p, v, coder.point) {
	}
}

func (p *textParser) text(v *string) {
	if !p.nextParameter() {
		return
	}
	if s, ok := p.s.Quoted(); ok && p.d.charge(int64(len(s))) {
		*v = s
	} else {
		p.expected("a string")
	}
}

func (p *textParser) record(v *Record) {
	if p.r != nil && p.s.PeekValue() == cleartext.Number && p.unquotedRecord(v) {
		return
	}
	var content string
	p.text(&content)
	*v = p.parseTextRecord(content)
}

func (v *readState) parseTextRecord(content string) Record {
	if v.mayBeStructured(len(content)) {
		inner := &textParser{readState: readState{d: v.d, depth: v.depth + 1}, s: cleartext.NewScanner([]byte(content))}
		if members := v.readMembers(inner, &inner.readState); members != nil {
			return Record{Members: members}
		}
	}
	return Record{Opaque: content}
}

// unquotedRecord reads members that a writer did not put in quotes.
func (p *textParser) unquotedRecord(v *Record) bool {
	if p.failed() || !p.mayBeStructured(len(p.s.Rest())) {
		return false
	}
	inner := &textParser{readState: readState{d: p.d, depth: p.depth + 1}, s: p.s}
	var members []Member
	for inner.s.PeekValue() == cleartext.Number && readOne(inner, &members, member) {
	}
	if !inner.clean() {
		return false
	}
	p.addNote("its record is not in quotes")
	p.s, v.Members = inner.s, members
	return true
}

func (p *textParser) chunk(v *string) {
	if !p.nextParameter() {
		return
	}
	data := p.s.Hex(nil, chunkHeader)
	size := chunkSize(data)
	if size == 0 {
		size = math.MaxInt
	}
	data = p.s.Hex(data, size)
	if len(data) == 0 {
		p.expected("hexadecimal digits")
	}
	*v = p.d.newString(data)
}

func (p *textParser) sizeMode(v *SizeMode, aspect sizeAspect) { *v = p.d.state.sizeModes[aspect] }

// widthOf returns how many bits, from 1 to 32, hold the integers up to x.
func widthOf(x float64) int {
	return bits.Len32(uint32(min(max(x, 1), math.MaxUint32)))
}

func (p *textParser) signedPrecision(bits *int) {
	var lo, hi float64
	p.real(&lo)
	p.real(&hi)
	*bits = min(widthOf(max(-lo-1, hi))+1, 32)
}

func (p *textParser) unsignedPrecision(bits *int) {
	var hi float64
	p.real(&hi)
	*bits = widthOf(hi)
}

// realRanges gives the magnitude and the digits that stand for each RealFormat.
var realRanges = [...]struct {
	limit  float64
	digits int
}{
	Fixed32: {1 << 15, 4},
	Fixed64: {1 << 31, 9},
	Float32: {3.4028235e38, 7},
	Float64: {math.MaxFloat64, 15},
}

func (p *textParser) realPrecision(f *RealFormat) {
	var lo, hi float64
	var digits int
	p.real(&lo)
	p.real(&hi)
	p.integer(&digits)
	for _, *f = range [...]RealFormat{Fixed32, Float32, Fixed64, Float64} {
		if r := realRanges[*f]; max(-lo, hi) <= r.limit && digits <= r.digits {
			return
		}
	}
}

func (p *textParser) direction(degrees *int, first, step int) {
	p.integer(degrees)
	if !isDirection(*degrees, first, step) {
		p.reject("a direction does not exist")
	}
}

func isDirection(degrees, first, step int) bool {
	return degrees >= first && degrees < 360 && (degrees-first)%step == 0
}

func (p *textParser) elementList(e *MetafileElementList) {
	var names string
	p.optional()
	p.text(&names)
	for s := cleartext.NewScanner([]byte(names)); s.PeekValue() != cleartext.End && p.d.charge(cost.Element); s.Skip() {
		ahead := s
		word, _ := ahead.Word(nil)
		op, known := p.r.opcodeAt(s)
		switch set := elementSetWords.find(word); {
		case set >= 0:
			e.Sets = append(e.Sets, ElementSet(set))
		case !known && p.warning != "":
		case !known:
			p.warn(KindInvalid, "it lists "+excerpt(s)+", which is not an element")
		case op.code != 0:
			e.Codes = append(e.Codes, op.code)
		}
	}
}

// defaults has nothing to read: the elements are statements of their own.
func (*textParser) defaults(*[]Element) {}

func (p *textParser) aspectFlags(list *[]AspectFlag) {
	var f AspectFlag
	for (p.more() || p.atAspect()) && p.d.charge(cost.Keyword) {
		p.nextParameter()
		if group := p.keyword(aspectGroupWords); group >= 0 {
			p.flag(&f.Bundled, sourceWords)
			if !p.failed() {
				p.appendAspects(list, group, f.Bundled)
			}
		} else {
			readOne(p, list, aspectFlag)
		}
	}
}

// atAspect reports whether the next word is an aspect, and not the element of the same name.
func (p *textParser) atAspect() bool {
	ahead := textParser{s: p.s}
	ahead.s.Skip()
	return !p.failed() && ahead.keyword(sourceWords) >= 0
}

func (p *textParser) filterNames(list *[]FilterName) {
	for p.s.PeekValue() != cleartext.End && p.d.charge(cost.Keyword) {
		ahead := textParser{s: p.s}
		if ahead.keyword(filterSettingWords) >= 0 || !readOne(p, list, filterName) {
			return
		}
	}
}

// unknown reads a private element. The scanner must be at the element's name.
func (p *textParser) unknown(e *Unknown) {
	p.faultAt = p.s.Offset()
	name, ok := p.s.Word(nil)
	if !ok {
		p.expected("the name of an element")
		return
	}
	start := p.s
	for p.s.PeekValue() != cleartext.End && (!p.s.StartsLine() || !p.atElement()) && !p.r.atPrimitive(p.s) && p.d.charge(cost.Skip) {
		p.s.Skip()
	}
	e.Name = string(name)
	if data := bytes.TrimSpace(start.Rest()[:p.s.Offset()-start.Offset()]); len(data) > 0 && p.d.charge(int64(len(data))) {
		e.Data = slices.Clone(data)
	}
}
