package raster

import (
	"image"
	"iter"
	"math"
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
	sampleBits   = 5
	sampleCount  = 1 << sampleBits
	allSamples   = math.MaxUint32
	centreSubRow = 16
	// Sub-row s has its sample in sub-column 13s mod 32. In this lattice there is no
	// slope at which an edge is sampled badly, and sample 16 is at the centre.
	sampleStride = 13

	// maxCrossings bounds the memory and the time of a pass, which then takes fewer rows.
	maxCrossings = 1 << 20
	// edgesAtOnce is the number of edges between two looks at the tally.
	edgesAtOnce = 1 << 12
)

// An edge is a line that crosses the sub-rows top to bottom-1.
type edge struct {
	x, y, slope float64 // its upper end, and how far it moves to the right for each pixel down
	top, bottom int
	down        uint32 // 1 if the path runs down it, and otherwise 0
}

// xAt returns where the edge crosses a sub-row. Each row is computed from this
// and not from the row above, so that rounding does not depend on where the band
// begins.
func (e *edge) xAt(subRow int) float64 {
	return e.x + float64((float64((float64(subRow)+0.5)*(1.0/sampleCount))-e.y)*e.slope)
}

// A scanner finds the samples that lie inside a path.
type scanner struct {
	aliased bool // the centre of each pixel stands for all of it
	box     image.Rectangle
	// area holds the rows of box that the edges cross, and their columns, one more included.
	// Edges beyond the box count as on its sides.
	area           image.Rectangle
	steep, shallow []edge  // a steep edge moves less than a pixel from one sub-row to the next
	minX, maxX     float64 // of all edges
	minY, maxY     int     // in sub-rows
	subRows        int     // the total number that the edges cross
	across         float64 // how far the lines go across the box, in all
	columns        float64 // the same, but no more for an edge than its sub-rows
	flat           geom.Path
	tally          *tally
	grid
}

// load collects the edges of a path that affect box. Each subpath is taken as
// closed. The groups of the grid will line up with the column origin.
func (s *scanner) load(path geom.Path, box image.Rectangle, origin int) {
	s.box, s.steep, s.shallow, s.subRows = box, s.steep[:0], s.shallow[:0], 0
	s.across, s.columns = 0, 0
	s.minX, s.maxX, s.minY, s.maxY = math.Inf(1), math.Inf(-1), math.MaxInt, math.MinInt
	view := rectOf(box)
	var start, last geom.Point
	for i := 0; i < len(path) && !s.tally.stopped; i++ {
		switch p := path[i].Point; path[i].Verb {
		case geom.Move:
			if last != start {
				s.addLine(last, start)
			}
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
				s.tally.count(len(s.flat), lineWork)
			}
			i = end - 1
		}
	}
	if last != start {
		s.addLine(last, start)
	}
	s.area = image.Rectangle{}
	if s.tally.count(len(s.steep)+len(s.shallow), edgeWork) && s.maxX > view.Min.X-1 && s.minX < view.Max.X+1 {
		// The margins allow for rounding.
		left, right := max(floor(max(s.minX, view.Min.X))-1, box.Min.X), min(floor(min(s.maxX, view.Max.X))+2, box.Max.X)
		s.area = image.Rectangle{image.Pt(left, s.minY>>sampleBits), image.Pt(right+1, (s.maxY-1)>>sampleBits+1)}
		s.origin = left - (left-origin)%groupSize
		s.stride = (right-s.origin)/groupSize*groupSize + groupSize
	}
}

func (s *scanner) addLine(a, b geom.Point) {
	down := uint32(1)
	if a.Y > b.Y {
		a, b, down = b, a, 0
	}
	lo, hi := float64(s.box.Min.Y), float64(s.box.Max.Y)
	if !(b.Y > lo && a.Y < hi) {
		return
	}
	step := b.Sub(a)
	across := math.Abs(step.X)
	if width := float64(s.box.Dx()); !(across < width) {
		across = width
	}
	s.across += across
	top, bottom := s.box.Min.Y*sampleCount, s.box.Max.Y*sampleCount
	if a.Y > lo {
		top = int(math.Ceil(float64(a.Y*sampleCount) - 0.5))
	}
	if b.Y < hi {
		bottom = int(math.Ceil(float64(b.Y*sampleCount) - 0.5))
	}
	if top >= bottom {
		return
	}
	s.minX, s.maxX = min(s.minX, min(a.X, b.X)), max(s.maxX, max(a.X, b.X))
	s.minY, s.maxY, s.subRows = min(s.minY, top), max(s.maxY, bottom), s.subRows+bottom-top
	slope, edges, columns := step.X/step.Y, &s.shallow, float64(bottom-top)
	if math.Abs(step.X) < step.Y*sampleCount {
		edges, columns = &s.steep, float64(columns*math.Abs(slope)*(1.0/sampleCount))
	}
	s.columns += columns
	*edges = append(*edges, edge{a.X, a.Y, slope, top, bottom, down})
	if len(*edges)%edgesAtOnce == 0 {
		s.tally.need(edgeList, len(s.steep)+len(s.shallow), edgeBytes)
	}
}

// passes fills the grid with one range of the area's rows after another, from the top down.
// The caller must sweep every row of each.
func (s *scanner) passes(rule FillRule) iter.Seq[struct{}] {
	return func(yield func(struct{}) bool) {
		if s.area.Empty() || !s.tally.count(s.work(rule), 1) {
			return
		}
		for s.bottom = s.area.Min.Y; s.bottom < s.area.Max.Y && s.tally.count(len(s.steep)+len(s.shallow), 1+nodeWork/2); {
			s.markPass(rule)
			if !yield(struct{}{}) || s.bottom < s.area.Max.Y && !s.tally.report() {
				return
			}
		}
	}
}

// work returns that of marking the edges, of sweeping the rows, and of giving samples to the pixels along the lines.
// The kernels that do those things count nothing, so the amounts are summed as the edges are collected.
func (s *scanner) work(rule FillRule) int {
	edgeRows, each := float64(s.subRows/sampleCount+len(s.steep)+len(s.shallow)), float64(crossingWork)
	if rule == NonZero {
		each *= 3
	}
	rows, width := float64(s.area.Dy()), float64(s.area.Dx())
	marking := float64(edgeRows*edgeRowWork) + float64((edgeRows+s.columns)*each)
	sweeping := float64(rows*(rowWork+float64(width/scannedPixels))) + min(s.across, rows*width)
	return int(min(marking+sweeping, math.MaxInt/2))
}

func (s *scanner) markPass(rule FillRule) {
	rows := s.area.Dy()
	if s.subRows > maxCrossings {
		rows = 1 + rows/(1+s.subRows/maxCrossings)
	}
	s.begin(s.bottom, min(s.bottom+rows, s.area.Max.Y), s.area.Min.X, s.area.Max.X-1, rule)
	for i := 0; i < len(s.shallow) && s.mayMark(i); i += edgesAtOnce {
		edges := s.shallow[i:min(i+edgesAtOnce, len(s.shallow))]
		if s.aliased {
			s.markCentres(edges)
			continue
		}
		for j := range edges {
			s.markShallow(&edges[j])
		}
	}
	for i := 0; i < len(s.steep) && s.mayMark(i); i += edgesAtOnce {
		s.markSteepEdges(s.steep[i:min(i+edgesAtOnce, len(s.steep))])
	}
	if rule == NonZero {
		s.applyNonZero()
	}
}

// mayMark reports whether to go on marking, after so many edges of a list.
func (s *scanner) mayMark(marked int) bool {
	return marked == 0 || s.tally.need(crossingList, len(s.crossings), crossingBytes) && s.tally.report()
}

func (s *scanner) markSteepEdges(edges []edge) {
	switch {
	case s.aliased:
		s.markCentres(edges)
	case !s.listing:
		markSteep(&s.grid, edges)
	default:
		for len(edges) > 0 {
			// The kernel cannot grow the list, and an edge has at most one crossing for each sub-row.
			const batch = 1 << 14
			count, most := 0, 0
			for ; count < len(edges) && most < batch; count++ {
				from, to := s.subRowsOf(&edges[count])
				most += max(to-from, 0)
			}
			s.crossings = slices.Grow(s.crossings, most)
			markSteep(&s.grid, edges[:count])
			edges = edges[count:]
		}
	}
}
