package raster

import (
	"math"
	"math/bits"
)

// A grid holds the places where the edges of a path cross some rows of pixels.
type grid struct {
	top, bottom    int // its rows
	left, right    int // the first column and the last that an edge may be marked in
	origin, stride int // the column of a row's first cell, and the cells in a row, which are whole groups

	// A cell has the samples that are inside in its pixel and not in the pixel before, or the
	// reverse. Sweeping a row leaves its cells and marks zero.
	cells   []uint32
	touched []uint8 // a mark for each group that may have a cell that is not zero

	// Until the non-zero rule has been applied, each cell is the start of a list of crossings.
	listing   bool
	crossings []crossing

	runs  []run
	spans []span
}

// A crossing says that an edge passes to the left of some samples of a pixel, and not of those in the pixel before.
type crossing struct {
	samples uint32
	// next is twice the index of another crossing of the pixel, plus the direction of that one's edge, or else 0.
	next uint32
}

// A run is a range of columns in one row, in which every pixel has the same
// samples inside the path.
type run struct {
	from, to int
	samples  uint32
}

func (g *grid) begin(top, bottom, left, right int, rule FillRule) {
	g.top, g.bottom, g.left, g.right, g.listing = top, bottom, left, right, rule == NonZero
	cells := (bottom - top) * g.stride
	g.cells, g.touched = resize(g.cells, cells), resize(g.touched, cells/groupSize+marksAtOnce)
	g.crossings = append(g.crossings[:0], crossing{})
}

func (g *grid) mark(y, column int, samples, down uint32) {
	at := (y-g.top)*g.stride + min(max(column, g.left), g.right) - g.origin
	g.touched[uint(at)/groupSize] = marked
	if !g.listing {
		g.cells[at] ^= samples
		return
	}
	g.crossings = append(g.crossings, crossing{samples, g.cells[at]})
	g.cells[at] = uint32(len(g.crossings)-1)<<1 | down
}

// subRowsOf returns the sub-rows of the grid that an edge crosses.
func (g *grid) subRowsOf(e *edge) (from, to int) {
	return max(e.top, g.top*sampleCount), min(e.bottom, g.bottom*sampleCount)
}

// The places of edges are in fixed point, with this many bits for a pixel.
const (
	fractionBits = 16
	// farColumns is more than a steep edge can move in one row.
	farColumns = 2 * sampleCount
)

// fixedX returns a place in fixed point, after it has been brought near to the columns of the grid.
func (g *grid) fixedX(x float64) int64 {
	if least := float64(g.left - farColumns); !(x > least) {
		x = least
	}
	if most := float64(g.right + farColumns); x > most {
		x = most
	}
	return int64(math.Floor(x * (1 << fractionBits)))
}

// sampleX is the place of a sub-row's sample in its pixel, in fixed point.
func sampleX(subRow int) int64 {
	return int64(subRow*sampleStride&(sampleCount-1)*2+1) << (fractionBits - 1 - sampleBits)
}

// columnRightOf returns the first column whose sample on a sub-row is not to the left of x.
func columnRightOf(x int64, subRow int) int { return int((x-sampleX(subRow)-1)>>fractionBits) + 1 }

func (g *grid) markShallow(e *edge) {
	for subRow, end := g.subRowsOf(e); subRow < end; subRow++ {
		g.mark(subRow>>sampleBits, columnRightOf(g.fixedX(e.xAt(subRow)), subRow), 1<<(subRow&(sampleCount-1)), e.down)
	}
}

// markCentres marks all the samples of a pixel wherever it would mark the one at the centre.
func (g *grid) markCentres(edges []edge) {
	for i := range edges {
		e := &edges[i]
		from, end := g.subRowsOf(e)
		for subRow := from + (centreSubRow-from)&(sampleCount-1); subRow < end; subRow += sampleCount {
			g.mark(subRow>>sampleBits, columnRightOf(g.fixedX(e.xAt(subRow)), subRow), allSamples, e.down)
		}
	}
}

func markSteepPortable(g *grid, edges []edge) {
	var columns [2 * farColumns]uint32 // the samples that begin in each column, round that of the row's first sub-row
	for i := range edges {
		e := &edges[i]
		step := int64(e.slope * (1 << fractionBits / sampleCount))
		for subRow, end := g.subRowsOf(e); subRow < end; {
			y, rowStart := subRow>>sampleBits, subRow&^(sampleCount-1)
			start := g.fixedX(e.xAt(rowStart))
			base := int(start>>fractionBits) - farColumns
			x := start + int64(subRow-rowStart)*step
			first := int(x >> fractionBits)
			for rowEnd := min(end, rowStart+sampleCount); subRow < rowEnd; subRow, x = subRow+1, x+step {
				columns[(columnRightOf(x, subRow)-base)&(len(columns)-1)] |= 1 << (subRow & (sampleCount - 1))
			}
			last := int((x - step) >> fractionBits)
			for column := min(first, last); column <= max(first, last)+1; column++ {
				if samples := &columns[(column-base)&(len(columns)-1)]; *samples != 0 {
					g.mark(y, column, *samples, e.down)
					*samples = 0
				}
			}
		}
	}
}

// nonZeroBits returns a bit for each word of a group that is not zero.
func nonZeroBits(cells *[groupSize]uint32) uint {
	bit := func(i int) uint { return uint((uint64(cells[i])+math.MaxUint32)>>32) << i }
	return bit(0) | bit(1) | bit(2) | bit(3) | bit(4) | bit(5) | bit(6) | bit(7)
}

// applyNonZero replaces each list of crossings by the samples that it takes into the path or out of it.
func (g *grid) applyNonZero() {
	// The winding numbers of all 32 sub-rows are counted at once. One word has their signs, and each binary digit
	// of their sizes has a word too. Most sizes are 0 or 1. Each row ends at zero.
	var signs, units, higher, inside uint32 // higher has the sub-rows whose size is more than 1
	var digits [31]uint32
	digitCount := 0
	marks := g.touched[:len(g.cells)/groupSize]
	for group := nextMarked(marks, 0); group < len(marks); group = nextMarked(marks, group+1) {
		cells := (*[groupSize]uint32)(g.cells[group*groupSize:])
		for used := nonZeroBits(cells); used != 0; used &= used - 1 {
			cell, before := &cells[bits.TrailingZeros(used)%groupSize], inside
			for link := *cell; link != 0; link = g.crossings[link>>1].next {
				samples, sign := g.crossings[link>>1].samples, -(link & 1)
				signs ^= (signs ^ sign) & samples &^ inside
				borrows := signs ^ sign
				if carry := samples & (units ^ borrows); carry != 0 {
					for i := 0; carry != 0 && i < len(digits); i++ {
						digits[i], carry, digitCount = digits[i]^carry, carry&(digits[i]^borrows), max(digitCount, i+1)
					}
					higher = 0
					for _, digit := range digits[:digitCount] {
						higher |= digit
					}
				}
				units ^= samples
				inside = units | higher
			}
			*cell = inside ^ before
		}
	}
}

// sweep empties a row, and returns its runs.
func (g *grid) sweep(y int) []run {
	runs, start := g.runs[:0], (y-g.top)*g.stride
	marks := g.touched[start/groupSize:][:g.stride/groupSize]
	from, inside := 0, uint32(0)
	for group := nextMarked(marks, 0); group < len(marks); group = nextMarked(marks, group+1) {
		cells := (*[groupSize]uint32)(g.cells[start+group*groupSize:])
		for used := nonZeroBits(cells); used != 0; used &= used - 1 {
			i := bits.TrailingZeros(used) % groupSize
			to := g.origin + group*groupSize + i
			if inside != 0 {
				runs = append(runs, run{from, to, inside})
			}
			from, inside = to, inside^cells[i]
		}
		marks[group], *cells = 0, [groupSize]uint32{}
	}
	g.runs = runs
	return runs
}
