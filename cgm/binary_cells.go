package cgm

import (
	"math"
	"slices"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// The cell representation modes (Part 3, clause 7 note 11).
const (
	runLengthCells = iota
	packedCells
)

// cellWidths are the local colour precisions of the binary encoding.
var cellWidths = [...]int{1, 2, 4, 8, 16, 24, 32}

func maxUnsigned(bits int) uint32 { return math.MaxUint32 >> (32 - bits) }

// bitReader reads values that start at any bit, the most significant first.
type bitReader struct {
	data []byte
	at   int64
}

func (r *bitReader) left() int64 { return 8*int64(len(r.data)) - r.at }
func (r *bitReader) align()      { r.at = (r.at + 15) &^ 15 }

// read returns a value of at most 32 bits. The caller must check that enough bits are left.
func (r *bitReader) read(bits int) uint32 {
	end := r.at + int64(bits)
	var v uint64
	for _, c := range r.data[r.at>>3 : (end+7)>>3] {
		v = v<<8 | uint64(c)
	}
	r.at = end
	return uint32(v>>(-end&7)) & maxUnsigned(bits)
}

func (p *binaryParser) cells(c *Cells, runs bool) {
	local, representation := 0, packedCells
	p.signed(&local, p.d.state.integerBits)
	if runs {
		p.signed(&representation, 16)
	}
	var bits int
	c.Components, bits = p.d.state.cellFormat()
	switch {
	case representation != packedCells && representation != runLengthCells:
		p.reject("its cells are neither packed nor in runs")
	case slices.Contains(cellWidths[:], local):
		bits, c.Max = local, maxUnsigned(local)
	case local != 0:
		p.reject("a cell cannot have " + strconv.Itoa(local) + " bits")
	}
	if !p.startCells(c) {
		return
	}
	r := bitReader{p.data, 8 * int64(p.i)}
	if representation == runLengthCells {
		p.runs(c, &r, bits)
	} else {
		p.packed(c, &r, bits, rowsAligned(c, r, bits, runs))
	}
	dropPartialRow(c)
	p.i = min(int((r.at+7)>>3), len(p.data))
}

// rowsAligned tells by their length whether packed rows start on word boundaries. The rows
// of a cell array should be aligned and those of a pattern should not, but real files have
// both forms of each.
func rowsAligned(c *Cells, r bitReader, bits int, cellArray bool) bool {
	row, rows := int64(c.Width)*int64(c.Components*bits), int64(c.Height)
	have := int64(len(r.data))
	if row > 8*have {
		return cellArray
	}
	tight := (r.at + row*rows + 7) / 8
	r.align()
	aligned := (r.at + (row+15)&^15*(rows-1) + row + 7) / 8
	if cellArray {
		return have >= aligned || have != tight && have != tight+tight&1
	}
	return have >= aligned && aligned > tight
}

func (p *binaryParser) packed(c *Cells, r *bitReader, bits int, aligned bool) {
	rowBits := int64(c.Width) * int64(c.Components*bits)
	rows := int(min(int64(c.Height), r.left()/rowBits))
	if rows > 0 && p.chargeCells(c, rows*c.Width) {
		c.Values = make([]uint32, 0, rows*c.Width*c.Components)
	}
	for y := 0; y < c.Height && !p.failed(); y++ {
		if aligned {
			r.align()
		}
		if r.left() < rowBits {
			p.fail(KindMalformed, faultShort)
			return
		}
		p.d.work(int64(c.Width) * cost.Value)
		start := len(c.Values)
		c.Values = c.Values[:start+c.Width*c.Components]
		row := c.Values[start:]
		if bits == 8 {
			for i, v := range r.data[r.at>>3:][:len(row)] {
				row[i] = uint32(v)
			}
			r.at += rowBits
			continue
		}
		for i := range row {
			row[i] = r.read(bits)
		}
	}
}

// runs reads the runs twice, so that their cells are counted before memory is allocated for them.
func (p *binaryParser) runs(c *Cells, r *bitReader, bits int) {
	total, ahead := 0, *r
	p.eachRun(c, &ahead, bits, func(n int) {
		total = min(total, math.MaxInt-n) + n
		ahead.at += int64(c.Components * bits)
	})
	if !p.chargeCells(c, total) {
		return
	}
	c.Values = make([]uint32, total*c.Components)
	rest := c.Values
	whole, long := p.eachRun(c, r, bits, func(n int) {
		run := rest[:n*c.Components]
		for i := range c.Components {
			run[i] = r.read(bits)
		}
		for done := c.Components; done < len(run); done *= 2 {
			copy(run[done:], run[:done])
		}
		rest = rest[len(run):]
		p.d.work(int64(len(run)))
	})
	if long {
		p.warn(KindMalformed, "a run is longer than its row")
	}
	if !whole {
		p.fail(KindMalformed, faultShort)
	}
}

// eachRun calls visit with the length of each run, and visit must advance r past the run's colour.
func (p *binaryParser) eachRun(c *Cells, r *bitReader, bits int, visit func(n int)) (whole, long bool) {
	countBits := p.d.state.integerBits
	for range c.Height {
		r.align()
		for left := int64(c.Width); left > 0; {
			if r.left() < int64(countBits+c.Components*bits) || !p.d.work(cost.Value) {
				return false, long
			}
			n := int64(r.read(countBits))
			if n == 0 {
				p.d.charge(cost.Padding)
				r.at += int64(c.Components * bits)
				continue
			}
			long = long || n > left
			visit(int(min(n, left)))
			left -= n
		}
	}
	return true, long
}
