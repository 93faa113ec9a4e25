package archive

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
)

// A parser reads the parameters of one element. After the first fault it
// returns zeros, and every list ends.
type parser struct {
	cleartext.Scanner
	meter   *account
	fault   string
	warning string
	known   bool // the name is that of an element
	dims    int  // 2 or 3, by the element's name
	model   int  // the colour type in force
	word    []byte

	faultKind, warningKind cgm.Kind
}

// maxMagnitude bounds every number, which keeps sums and products of a few numbers finite.
const maxMagnitude = 1e30

func (p *parser) fail(kind cgm.Kind, format string, args ...any) {
	if p.fault == "" {
		p.fault, p.faultKind = fmt.Sprintf(format, args...), kind
	}
}

func (p *parser) warn(kind cgm.Kind, format string, args ...any) {
	p.warning, p.warningKind = fmt.Sprintf(format, args...), kind
}

func (p *parser) expected(what string) {
	if p.fault != "" {
		return
	}
	if ahead := p.Scanner; ahead.Peek() == cleartext.End {
		p.fail(cgm.KindMalformed, "expected %s, found the end of the element", what)
	} else {
		p.fail(cgm.KindMalformed, "expected %s, found %.20q", what, ahead.Skip())
	}
}

func (p *parser) at(kind cleartext.Kind) bool { return p.fault == "" && p.Peek() == kind }

func (p *parser) accept(kind cleartext.Kind) bool {
	found := p.at(kind)
	if found {
		p.spend(tokenCost)
		p.Skip()
	}
	return found
}

func (p *parser) more() bool {
	return p.fault == "" && !p.at(cleartext.Close) && !p.at(cleartext.End)
}

func (p *parser) close() {
	if !p.accept(cleartext.Close) {
		p.expected(`")"`)
	}
}

// group reads something in parentheses.
func (p *parser) group(read func()) {
	if !p.accept(cleartext.Open) {
		p.expected(`"("`)
	}
	read()
	p.close()
}

// optionalGroup reads something whose parentheses are optional.
func (p *parser) optionalGroup(read func()) {
	if p.at(cleartext.Open) {
		p.group(read)
	} else {
		read()
	}
}

// each reads the items of a list in parentheses.
func (p *parser) each(read func()) {
	p.group(func() {
		for p.more() {
			read()
		}
	})
}

func list[T any](p *parser, read func() T) (items []T) {
	p.each(func() { add(p, &items, read()) })
	return items
}

func (p *parser) number() float64 {
	v, price, ok := p.Number()
	p.spend(tokenCost + price)
	if !ok {
		p.expected("a number")
	} else if math.Abs(v) > maxMagnitude {
		p.fail(cgm.KindInvalid, "the number %g is too large", v)
		return 0
	}
	return v
}

func (p *parser) integer32() int64 {
	v := p.number()
	if v != math.Floor(v) || v < math.MinInt32 || v > math.MaxUint32 {
		p.fail(cgm.KindInvalid, "%g is not an integer of 32 bits", v)
		return 0
	}
	return int64(v)
}

func (p *parser) integer() int { return int(int32(p.integer32())) }

func (p *parser) mask() uint32 { return uint32(p.integer32()) }

func (p *parser) text() string {
	s, ok := p.Quoted()
	p.charge(len(s), 1)
	if !ok {
		p.expected("a string")
	}
	return s
}

func (p *parser) name() string {
	var ok bool
	p.word, ok = p.Word(p.word[:0])
	if !ok {
		p.expected("a keyword")
	}
	return string(p.word)
}

// choice returns the place of a keyword among some that "|" separates. A place
// may have several spellings, with "=" between them.
func (p *parser) choice(keywords string) int {
	before := p.Scanner
	p.spend(cost.Statement)
	var ok bool
	p.word, ok = p.Word(p.word[:0])
	place := 0
	for spellings := range strings.SplitSeq(keywords, "|") {
		for keyword := range strings.SplitSeq(spellings, "=") {
			if ok && keyword == string(p.word) {
				return place
			}
		}
		place++
	}
	p.Scanner = before
	p.expected("one of " + strings.ReplaceAll(strings.ReplaceAll(keywords, "|", ", "), "=", ", "))
	return 0
}

func (p *parser) flag() bool { return p.choice("OFF|ON") == 1 }

func (p *parser) vector(dims int) (v space.Vec) {
	p.optionalGroup(func() {
		v.X, v.Y = p.number(), p.number()
		if dims == 3 {
			v.Z = p.number()
		}
	})
	return v
}

func (p *parser) point() space.Vec { return p.vector(p.dims) }

// numbers reads numbers through any parentheses, up to anything else or the end
// of the list that it starts in.
func (p *parser) numbers() (values []float64) {
	for depth := 0; ; {
		switch {
		case p.at(cleartext.Number):
			add(p, &values, p.number())
		case p.accept(cleartext.Open):
			depth++
		case depth > 0 && p.fault == "":
			p.close()
			depth--
		default:
			return values
		}
	}
}

func (p *parser) reals() (values []float64) {
	p.group(func() { values = p.numbers() })
	return values
}

func (p *parser) sortedReals(what string) []float64 {
	values := p.reals()
	if !slices.IsSorted(values) {
		p.fail(cgm.KindInvalid, "the %s decrease", what)
	}
	return values
}

func (p *parser) points() []space.Vec {
	values := p.numbers()
	if len(values)%p.dims != 0 {
		p.fail(cgm.KindMalformed, "%d numbers do not make points of %d coordinates", len(values), p.dims)
	}
	p.discard(values)
	if !p.charge(len(values)/p.dims, pointSize) {
		return nil
	}
	points := make([]space.Vec, len(values)/p.dims)
	for i := range points {
		points[i] = vectorOf(values[i*p.dims:][:p.dims])
	}
	return points
}

func vectorOf(values []float64) space.Vec {
	var v [3]float64
	copy(v[:], values)
	return space.V(v[0], v[1], v[2])
}

func (p *parser) colourType() {
	p.model = p.integer()
	if p.model < shade.Indirect || p.model > shade.HLS {
		p.warn(cgm.KindUnsupported, "colour type %d is not known, and is read as RGB", p.model)
	}
}

// colour reads a COLRV.
func (p *parser) colour() shade.Colour {
	if p.model == shade.Indirect {
		var index int
		p.optionalGroup(func() { index = p.integer() })
		return shade.Indexed(index)
	}
	return shade.Direct(p.model, p.vector(3))
}

func (p *parser) colours() []shade.Colour { return list(p, p.colour) }

// skipRest skips the rest of the list or the element.
func (p *parser) skipRest() {
	for depth := 0; p.more() || depth > 0 && p.at(cleartext.Close); p.Skip() {
		p.spend(cost.Statement)
		if p.at(cleartext.Open) {
			depth++
		} else if p.at(cleartext.Close) {
			depth--
		}
	}
}
