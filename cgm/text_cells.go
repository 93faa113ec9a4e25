package cgm

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

func (p *textParser) cells(c *Cells, _ bool) {
	p.component(&c.Max)
	c.Components, _ = p.d.state.cellFormat()
	if !p.startCells(c) {
		return
	}
	// With more groups than rows, the parentheses must be around colours.
	groupsAreRows := p.countGroups() <= c.Height
	for total, n := int64(c.Width)*int64(c.Height), int64(0); n < total && p.chargeCells(c, 1); {
		p.growCells(c, 1)
		p.d.charge(int64(c.Components) * cost.Number)
		for range c.Components {
			if v := p.integerInRange(0, math.MaxUint32); !p.failed() {
				c.Values = append(c.Values, uint32(v))
			}
		}
		n++
		if groupsAreRows && p.s.Peek() == cleartext.Close {
			missing := (total - n) % int64(c.Width)
			p.repeatCell(c, int(missing))
			n += missing
		}
	}
	dropPartialRow(c)
	p.d.chargeGrowth(cap(c.Values)-len(c.Values), cost.Value)
}

// countGroups counts the left parentheses among the numbers that come next.
func (p *textParser) countGroups() (n int) {
	s := p.s
	for kind := s.Peek(); kind != cleartext.End && kind != cleartext.Word && p.d.work(cost.Number); kind = s.Peek() {
		s.Skip()
		if kind == cleartext.Open {
			n++
		}
	}
	return n
}

func (p *textParser) tilePrecision(components, bits *int) {
	*components, *bits = p.d.state.cellFormat()
	if hi := p.integerInRange(0, math.MaxUint32); hi != 0 {
		*bits = widthOf(float64(hi))
	}
}

func (p *textParser) bitstream(parameters *Record, data *[]byte) {
	if !p.nextParameter() {
		return
	}
	if p.s.Peek() != cleartext.String && p.findJPEG() {
		p.warn(KindMalformed, "its parameters are garbled; took the JPEG data alone")
		p.garbledJPEG = true
	} else {
		var content string
		p.text(&content)
		p.expectMembers()
		*parameters = p.parseTextRecord(content)
	}
	if p.failed() {
		return
	}
	*data = p.s.Hex(nil, smallBuffer)
	for size := smallBuffer; len(*data) == size && p.d.work(smallBuffer); {
		if size == cap(*data) {
			*data = slices.Grow(*data, min(size, len(p.s.Rest())/2+1))
		}
		size = min(size+smallBuffer, cap(*data))
		*data = p.s.Hex(*data, size)
	}
	p.d.charge(int64(cap(*data)))
	if p.more() {
		p.nextParameter()
		p.expected("hexadecimal digits")
	}
}

// findJPEG moves to the start of a JPEG stream, which describes itself, if one
// lies a few numbers ahead.
func (p *textParser) findJPEG() bool {
	const maxTokens = 8
	s := p.s
	for range maxTokens {
		if ahead := s; string(ahead.Hex(nil, 3)) == "\xff\xd8\xff" {
			p.s = s
			return true
		}
		if s.Peek() != cleartext.Number {
			break
		}
		s.Skip()
	}
	return false
}
