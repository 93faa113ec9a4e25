package raster

import (
	"image"
	"math"
	"math/bits"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// FillRule says which points are inside a path.
type FillRule uint8

// The fill rules.
const (
	EvenOdd FillRule = iota
	NonZero
)

const (
	sampleCount  = 32
	allSamples   = math.MaxUint32
	centreSample = 1 << 16
	// Sub-row s has its sample in sub-column 13s mod 32: a lattice that no edge
	// slope meets badly, with sample 16 at the centre.
	sampleStride = 13

	fixedOne = 1 << 32
	// maxCrossings bounds the memory of a scan, by taking fewer rows at a time.
	maxCrossings = 1 << 20
)

// An edge is a line that crosses the sub-rows top to bottom-1.
type edge struct {
	x, step     int64 // fixed point: at sub-row top, and for each sub-row
	top, bottom int
	down        bool
}

// A crossing says that an edge passes to the left of some samples of a column,
// and not of those in the column before. From the high bits to the low it holds
// the column, the edge's direction and the samples, so it sorts by column.
type crossing uint64

const (
	crossingDown   = 1 << 32
	crossingColumn = 33
)

// A run is a stretch of a row in which every pixel has the same samples inside.
type run struct {
	from, to int
	samples  uint32
}

// A scanner turns flat paths into runs.
type scanner struct {
	box         image.Rectangle
	edges       []edge
	top, bottom int // the rows that the edges touch
	rows        [][]crossing
	runs        []run
}

// load takes the edges of a flat path, each subpath closed, that matter to box.
func (s *scanner) load(flat geom.Path, box image.Rectangle) {
	s.box, s.edges, s.top, s.bottom = box, s.edges[:0], box.Max.Y, box.Min.Y
	var start, last geom.Point
	for i := range flat {
		if p := flat[i].Point; flat[i].Verb == geom.Move {
			s.addLine(last, start)
			start, last = p, p
		} else {
			s.addLine(last, p)
			last = p
		}
	}
	s.addLine(last, start)
}

func (s *scanner) addLine(a, b geom.Point) {
	down := a.Y < b.Y
	if !down {
		a, b = b, a
	}
	lo, hi := float64(s.box.Min.Y), float64(s.box.Max.Y)
	if !(b.Y > lo && a.Y < hi) {
		return
	}
	top, bottom := s.box.Min.Y*sampleCount, s.box.Max.Y*sampleCount
	if a.Y > lo {
		top = int(math.Ceil(float64(a.Y*sampleCount) - 0.5))
	}
	if b.Y < hi {
		bottom = int(math.Ceil(float64(b.Y*sampleCount) - 0.5))
	}
	if top < bottom {
		s.addEdge(a, (b.X-a.X)/(b.Y-a.Y), edge{top: top, bottom: bottom, down: down})
	}
}

// addEdge completes e from a point on its line and its slope.
func (s *scanner) addEdge(a geom.Point, slope float64, e edge) {
	xAt := func(subRow int) float64 {
		return a.X + float64((float64((float64(subRow)+0.5)/sampleCount)-a.Y)*slope)
	}
	x0, x1 := xAt(e.top), xAt(e.bottom-1)
	left, right := float64(s.box.Min.X), float64(s.box.Max.X)
	switch {
	case x0 <= left && x1 <= left:
		e.x = int64(s.box.Min.X) * fixedOne
	case !(x0 < right || x1 < right):
		return
	case e.bottom == e.top+1:
		e.x = int64(x0 * fixedOne)
	case math.Abs(x0)+math.Abs(x1) < 1<<28:
		e.x, e.step = int64(x0*fixedOne), int64(slope*(fixedOne/sampleCount))
	default: // too long for fixed point
		upper, lower := e, e
		upper.bottom = (e.top + e.bottom) / 2
		lower.top = upper.bottom
		s.addEdge(a, slope, upper)
		s.addEdge(a, slope, lower)
		return
	}
	s.top, s.bottom = min(s.top, e.top/sampleCount), max(s.bottom, (e.bottom-1)/sampleCount+1)
	s.edges = append(s.edges, e)
}

// scan gives each row's runs to draw, from the top down.
func (s *scanner) scan(rule FillRule, draw func(y int, runs []run)) {
	if len(s.edges) == 0 {
		return
	}
	height := min(s.bottom-s.top, 1+maxCrossings/sampleCount/len(s.edges))
	for len(s.rows) < height {
		s.rows = append(s.rows, nil)
	}
	for top := s.top; top < s.bottom; top += height {
		bottom := min(top+height, s.bottom)
		for i := range s.edges {
			s.cross(&s.edges[i], top, bottom)
		}
		for i, row := range s.rows[:bottom-top] {
			if len(row) > 0 {
				draw(top+i, s.sweep(row, rule))
				s.rows[i] = row[:0]
			}
		}
	}
}

// cross files the crossings of e with the rows top to bottom-1.
func (s *scanner) cross(e *edge, top, bottom int) {
	var direction crossing
	if e.down {
		direction = crossingDown
	}
	left, right := int64(s.box.Min.X), int64(s.box.Max.X)
	end := min(e.bottom, bottom*sampleCount)
	for at := max(e.top, top*sampleCount); at < end; {
		first := at % sampleCount
		last := min(sampleCount, first+end-at) - 1
		x := e.x + int64(at-e.top)*e.step
		column := min(x, x+int64(last-first)*e.step) >> 32
		row := s.rows[at/sampleCount-top]
		if span := max(e.step, -e.step) * int64(last-first); span < sampleCount*fixedOne {
			// Gather the samples of each of the few columns that the edge touches.
			rest := uint32(allSamples) << first & (allSamples >> (sampleCount - 1 - last))
			x -= column*fixedOne + int64(first)*e.step
			for ; rest != 0 && column < right; column, x = column+1, x-fixedOne {
				if samples := samplesRightOf(x, e.step) & rest; samples != 0 {
					row = append(row, crossing(max(column, left))<<crossingColumn|direction|crossing(samples))
					rest &^= samples
				}
			}
		} else {
			for i := first; i <= last; i, x = i+1, x+e.step {
				if column := (x - sampleX(i) + fixedOne - 1) >> 32; column < right {
					row = append(row, crossing(max(column, left))<<crossingColumn|direction|1<<i)
				}
			}
		}
		s.rows[at/sampleCount-top] = row
		at += last - first + 1
	}
}

// sampleX is the place of a sub-row's sample in its pixel, in fixed point.
func sampleX(subRow int) int64 {
	return int64(subRow*sampleStride%sampleCount*2+1) * (fixedOne / 2 / sampleCount)
}

// samplesRightOf returns the samples of a pixel that lie on or to the right of
// the line that is at x on its first sub-row and moves by step on each.
func samplesRightOf(x, step int64) uint32 {
	// 16 fractional bits are plenty, and let a kernel take eight samples at once.
	return samplesRight(int32(x>>16), int32(step>>16))
}

func samplesRightPortable(x, step int32) (samples uint32) {
	for i := range sampleCount {
		samples |= uint32(x-int32(sampleX(i)>>16)-1) >> 31 << i
		x += step
	}
	return samples
}

// A tally counts, for each of the 32 samples at once, the edges passed. Each
// word holds one binary digit of all the counts.
type tally [32]uint32

// add counts one more edge for the samples, and returns how many words it used.
func (t *tally) add(samples uint32) (used int) {
	for ; samples != 0; used++ {
		word := &t[used%len(t)]
		*word, samples = *word^samples, *word&samples
	}
	return used
}

// sweep walks a row's crossings from the left, and returns the runs between them.
func (s *scanner) sweep(row []crossing, rule FillRule) []run {
	slices.Sort(row)
	runs := s.runs[:0]
	var counts [2]tally // of edges going up, and down
	var inside uint32
	used := 0
	for i, c := range row {
		if rule == EvenOdd {
			inside ^= uint32(c)
		} else {
			used = max(used, counts[bits.RotateLeft64(uint64(c), -32)&1].add(uint32(c)))
		}
		from, to := int(c>>crossingColumn), s.box.Max.X
		if i+1 < len(row) {
			if to = int(row[i+1] >> crossingColumn); to == from {
				continue
			}
		}
		if rule == NonZero {
			inside = 0
			for digit, up := range counts[0][:used] {
				inside |= up ^ counts[1][digit]
			}
		}
		if inside != 0 {
			runs = append(runs, run{from, to, inside})
		}
	}
	s.runs = runs
	return runs
}
