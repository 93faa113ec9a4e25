package raster

import (
	"image"
	"math"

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
	sampleBits   = 5
	sampleCount  = 1 << sampleBits
	allSamples   = math.MaxUint32
	centreSample = 1 << 16
	// Sub-row s has its sample in sub-column 13s mod 32. In this lattice there is no
	// slope at which an edge is sampled badly, and sample 16 is at the centre.
	sampleStride = 13

	fixedOne = 1 << 32
	// maxCrossings bounds the memory of a scan, by taking fewer rows at a time.
	maxCrossings = 1 << 20
)

// An edge is a line that crosses the sub-rows top to bottom-1.
type edge struct {
	from        geom.Point
	slope       float64
	top, bottom int
	direction   crossing
}

// xAt returns where the edge crosses a sub-row. Each row is computed from this
// and not from the row above, so that rounding does not depend on where the band
// begins.
func (e *edge) xAt(subRow int) float64 {
	return e.from.X + float64((float64((float64(subRow)+0.5)*(1.0/sampleCount))-e.from.Y)*e.slope)
}

// A crossing says that an edge passes to the left of some samples of a column,
// and not of those in the column before. From the high bits to the low it holds
// the column, the edge's direction and the samples, so it sorts by column.
type crossing uint64

const (
	crossingDown   = 1 << 32
	crossingColumn = 33
)

// A run is a range of columns in one row, in which every pixel has the same
// samples inside the path.
type run struct {
	from, to int
	samples  uint32
}

// A scanner turns paths into runs.
type scanner struct {
	box         image.Rectangle
	edges       []edge
	top, bottom int // the rows that the edges touch
	subRows     int // the total number of sub-rows that the edges cross
	flat        geom.Path
	counts      [2]edgeCounter // the counts of edges going up and going down; all zero between rows
	rows        [][]crossing
	sortBuffer  []crossing
	runs        []run
}

// load collects the edges of a path that affect box. Each subpath is taken as
// closed.
func (s *scanner) load(path geom.Path, box image.Rectangle) {
	s.box, s.edges, s.top, s.bottom, s.subRows = box, s.edges[:0], box.Max.Y, box.Min.Y, 0
	view := rectOf(box)
	var start, last geom.Point
	for i := 0; i < len(path); i++ {
		switch p := path[i].Point; path[i].Verb {
		case geom.Move:
			s.addLine(last, start)
			start, last = p, p
		case geom.To:
			if (p.Y > view.Min.Y || last.Y > view.Min.Y) && (p.Y < view.Max.Y || last.Y < view.Max.Y) {
				s.addLine(last, p)
			}
			last = p
		default:
			end := segmentEnd(path, i-1)
			if commonOutcode(&view, path[i-1:end+1]) == 0 {
				s.flat = path[i-1:end+1].Flatten(s.flat[:0], view, geom.Tolerance)
				for j := 1; j < len(s.flat)-1; j++ {
					s.addLine(last, s.flat[j].Point)
					last = s.flat[j].Point
				}
			}
			i = end - 1
		}
	}
	s.addLine(last, start)
}

func (s *scanner) addLine(a, b geom.Point) {
	direction := crossing(crossingDown)
	if a.Y > b.Y {
		a, b, direction = b, a, 0
	}
	lo, hi, right := float64(s.box.Min.Y), float64(s.box.Max.Y), float64(s.box.Max.X)
	if !(b.Y > lo && a.Y < hi && (a.X < right || b.X < right)) {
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
		s.top, s.bottom = min(s.top, top>>sampleBits), max(s.bottom, (bottom-1)>>sampleBits+1)
		s.subRows += bottom - top
		s.edges = append(s.edges, edge{})
		e := &s.edges[len(s.edges)-1]
		e.from, e.slope, e.top, e.bottom, e.direction = a, (b.X-a.X)/(b.Y-a.Y), top, bottom, direction
	}
}

// scan calls draw with the runs of each row, from the top down.
func (s *scanner) scan(rule FillRule, done <-chan struct{}, draw func(y int, runs []run)) {
	if len(s.edges) == 0 {
		return
	}
	height := s.bottom - s.top
	if s.subRows > maxCrossings {
		height = 1 + height/(1+s.subRows/maxCrossings)
	}
	for len(s.rows) < height {
		s.rows = append(s.rows, nil)
	}
	for top := s.top; top < s.bottom && (top == s.top || !isCancelled(done)); top += height {
		bottom := min(top+height, s.bottom)
		for i := range s.edges {
			s.addCrossings(&s.edges[i], top, bottom)
		}
		for i, row := range s.rows[:bottom-top] {
			if len(row) > 0 {
				draw(top+i, s.sweep(row, rule))
				s.rows[i] = row[:0]
			}
		}
	}
}

// addCrossings records the crossings of e with the rows top to bottom-1.
func (s *scanner) addCrossings(e *edge, top, bottom int) {
	left, right := int64(s.box.Min.X), int64(s.box.Max.X)
	end := min(e.bottom, bottom*sampleCount)
	steep, step := math.Abs(e.slope) < sampleCount, int64(e.slope*(fixedOne/sampleCount))
	for at := max(e.top, top*sampleCount); at < end; at = at | (sampleCount - 1) + 1 {
		first := at & (sampleCount - 1)
		last := min(sampleCount, first+end-at) - 1
		row := &s.rows[at>>sampleBits-top]
		if !steep {
			for i := first; i <= last; i++ {
				if x := e.xAt(at - first + i); x < float64(right) {
					column := (int64(max(x, float64(left))*fixedOne) - sampleX(i) + fixedOne - 1) >> 32
					*row = append(*row, crossing(column)<<crossingColumn|e.direction|1<<i)
				}
			}
			continue
		}
		rest := uint32(allSamples) << first & (allSamples >> (sampleCount - 1 - last))
		start := e.xAt(at - first)
		if !(start < float64(right+sampleCount)) {
			continue
		}
		if start < float64(left-sampleCount) {
			*row = append(*row, crossing(left)<<crossingColumn|e.direction|crossing(rest))
			continue
		}
		// Gather the samples of each of the few columns that the edge touches.
		x := int64(start * fixedOne)
		column := min(x+int64(first)*step, x+int64(last)*step) >> 32
		lastColumn := max(x+int64(first)*step, x+int64(last)*step) >> 32
		for x -= column * fixedOne; rest != 0 && column < right; column, x = column+1, x-fixedOne {
			samples := rest
			if column <= lastColumn {
				samples &= samplesRightOf(x, step)
			}
			if samples != 0 {
				*row = append(*row, crossing(max(column, left))<<crossingColumn|e.direction|crossing(samples))
				rest &^= samples
			}
		}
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
