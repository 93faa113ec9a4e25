package layout

// A small symbol has no more than so many strokes, and so many pixels of line.
const mostSymbolStrokes, longestSymbol = 6, 4 * neighbourhood

// anyWidth is the open width of a stroke that belongs to no symbol. No thin line is made so wide.
const anyWidth = 1

// A symbolFinder finds how wide the lines of a small picture may be without closing its symbols, such as a
// ring or a letter. A symbol is a few strokes that continue each other and bend back on themselves.
type symbolFinder struct {
	notes []strokeNote
	// The items from first up to next are strokes that continue each other, and still lack their widths.
	first, next int
	strokes     [8]symbolStroke // by index, in a ring
}

type symbolStroke struct {
	strokeSize
	isThin bool
}

// nextSize returns where the size of the next item is to be put, before it is added.
func (f *symbolFinder) nextSize() *strokeSize { return &f.strokes[f.next&7].strokeSize }

// add takes the next item, which is a stroke.
func (f *symbolFinder) add(isThin bool) {
	s := &f.strokes[f.next&7]
	if s.start != f.strokes[(f.next-1)&7].end {
		f.endChain(f.next)
	}
	s.isThin = isThin
	f.next++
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
		return anyWidth, 1
	}
	hull, length := f.strokes[f.first&7].hull, 0.0
	for f.first+count < f.next {
		s := &f.strokes[(f.first+count)&7]
		length += s.length
		if length > longestSymbol {
			return anyWidth, 1
		}
		hull, count = hull.union(s.hull), count+1
		if size := hull.rect().Size(); length > 1.9*(size.X+size.Y) {
			break // It has come full circle.
		}
	}
	size := hull.rect().Size()
	if !(length > 1.4*(size.X+size.Y)) {
		return anyWidth, 1
	}
	// For a rectangle or a circle, this lies between its shorter side and twice that.
	across := 4 * size.X * size.Y / length
	return max(across/6, narrowestOpen), count
}
