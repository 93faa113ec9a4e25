package layout

import "github.com/cgmrender/cgmrender/raster/geom"

// mostSymbolStrokes is the most strokes that are taken as one small symbol.
const mostSymbolStrokes = 6

// A symbolFinder finds how wide the lines of a small picture may be without closing its symbols, such as a
// ring or a letter. A symbol is a few strokes that continue each other and bend back on themselves.
type symbolFinder struct {
	notes []strokeNote
	// The items from first up to next are strokes that continue each other, and still lack their widths.
	first, next int
	strokes     [8]symbolStroke // by index, in a ring
	end         geom.Point      // of the last stroke
}

type symbolStroke struct {
	hull   quickHull
	length float64
	isThin bool
}

// add takes the next item, which is a stroke.
func (f *symbolFinder) add(path geom.Path, hull quickHull, length float64, isThin bool) {
	if path[0].Point != f.end {
		f.endChain(f.next)
	}
	s := &f.strokes[f.next&7]
	s.hull, s.length, s.isThin = hull, length, isThin
	f.end, f.next = path[len(path)-1].Point, f.next+1
	if f.next-f.first == mostSymbolStrokes {
		f.settle()
	}
}

// endChain settles all the strokes in hand, and goes on at an index.
func (f *symbolFinder) endChain(next int) {
	for f.first < f.next {
		f.settle()
	}
	f.first, f.next = next, next
}

// settle gives a width to the first stroke in hand, and to the rest of any symbol that it begins.
func (f *symbolFinder) settle() {
	width, count := f.openWidth()
	for range count {
		// The width is rounded down, so that it stays within its step.
		f.notes[f.first].open = roundDown(width)
		f.first++
	}
}

// openWidth returns the widest line that leaves a symbol open, and the number of strokes that it applies to.
func (f *symbolFinder) openWidth() (width float64, count int) {
	if !f.strokes[f.first&7].isThin {
		return widestThin, 1
	}
	hull, length := f.strokes[f.first&7].hull, 0.0
	for f.first+count < f.next {
		s := &f.strokes[(f.first+count)&7]
		length += s.length
		if length > 4*neighbourhood {
			return widestThin, 1
		}
		hull, count = hull.union(s.hull), count+1
		if size := hull.rect().Size(); length > 1.9*(size.X+size.Y) {
			break // It has come full circle.
		}
	}
	size := hull.rect().Size()
	if !(length > 1.4*(size.X+size.Y)) {
		return widestThin, 1
	}
	// For a rectangle or a circle, this lies between its shorter side and twice that.
	across := 4 * size.X * size.Y / length
	return max(across/6, narrowestOpen), count
}
