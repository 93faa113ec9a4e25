package cgm

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// The forms of a colour list.
const (
	normalList = iota
	bitstreamList
	runLengthList
	runLengthBitstreamList
)

// interleaved reads a direct colour, each byte of which has two bits of every component.
func (p *characterParser) interleaved(v *Colour, bits int) {
	var components [4]uint32
	for bit := 0; bit < bits; bit += 2 {
		c := uint32(p.sextet())
		for i := range 3 {
			components[i] = components[i]<<1 | c>>(5-i)&1
			if bit+1 < bits {
				components[i] = components[i]<<1 | c>>(2-i)&1
			}
		}
	}
	if !p.failed() {
		*v = Colour{Direct: true, Components: components}
	}
}

// A colourList reads colours in any of the four forms.
type colourList struct {
	p      *characterParser
	form   int
	direct bool
	bits   int

	pending     uint64 // bits of a bitstream that have been read and not yet used
	pendingBits int
}

func (p *characterParser) colourList(direct bool, bits int) colourList {
	l := colourList{p: p, direct: direct, bits: bits}
	p.integerInRange(&l.form, normalList, runLengthBitstreamList)
	if direct && l.form == bitstreamList {
		p.warn(KindUnsupported, "took its bitstream to hold one component after another, which is not certain")
	}
	return l
}

func (l *colourList) field() uint32 {
	for ; l.pendingBits < l.bits; l.pendingBits += 6 {
		l.pending = l.pending<<6 | uint64(l.p.sextet())
	}
	l.pendingBits -= l.bits
	return uint32(l.pending>>l.pendingBits) & maxUnsigned(l.bits)
}

// run returns a colour's components, or its index as the first, and how often it is repeated.
func (l *colourList) run() (values [4]uint32, n int) {
	var c Colour
	switch {
	case l.direct && l.form == bitstreamList:
		values = [4]uint32{l.field(), l.field(), l.field()}
	case l.direct:
		l.p.interleaved(&c, l.bits)
		values = c.Components
	case l.form == bitstreamList:
		values[0] = l.field()
	case l.form == runLengthBitstreamList:
		values[0], l.pendingBits = l.field(), 0
	default:
		l.p.colourIndex(&c.Index)
		values[0] = uint32(c.Index)
	}
	n = 1
	if l.form >= runLengthList {
		l.p.integerInRange(&n, 0, math.MaxInt32)
	}
	return values, n
}

func (p *characterParser) colourTable(e *ColourTable) {
	p.colourIndex(&e.Start)
	list := p.colourList(true, p.d.state.colourBits)
	for p.more() {
		components, n := list.run()
		for ; n > 0 && !p.failed() && reserveOne(p.d, &e.Colours); n-- {
			e.Colours = append(e.Colours, Colour{Direct: true, Components: components})
		}
	}
}

func (p *characterParser) cells(c *Cells, _ bool) {
	var local, bits int
	p.integerInRange(&local, 0, 32)
	c.Components, bits = p.d.state.cellFormat()
	if local != 0 {
		bits, c.Max = local, maxUnsigned(local)
	}
	if !p.startCells(c) {
		return
	}
	// The list is read twice, so that its cells are counted before memory is allocated for them.
	ahead, total := *p, 0
	ahead.eachRun(c, bits, func(_ [4]uint32, n int) bool {
		total = min(total, math.MaxInt-n) + n
		return p.d.cellsUnderLimit(total, c.Components)
	})
	if !p.chargeCells(c, total) {
		return
	}
	c.Values = make([]uint32, 0, total*c.Components)
	p.eachRun(c, bits, func(values [4]uint32, n int) bool {
		for ; n > 0 && p.d.work(cost.Value); n-- {
			c.Values = append(c.Values, values[:c.Components]...)
		}
		return true
	})
	dropPartialRow(c)
}

// eachRun visits the runs of a grid, which may cross its rows, while visit returns true.
func (p *characterParser) eachRun(c *Cells, bits int, visit func(values [4]uint32, n int) bool) {
	list := p.colourList(c.Components > 1, bits)
	for left := int64(c.Width) * int64(c.Height); left > 0; {
		values, n := list.run()
		if int64(n) > left {
			p.warn(KindMalformed, "a run is longer than the grid")
			n = int(left)
		}
		left -= int64(n)
		if !p.d.work(cost.Value) || p.failed() || !visit(values, n) {
			return
		}
	}
}
