package bands

import (
	"iter"
	"math/bits"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// An index finds the items in a rectangle, in the order in which they are painted. The picture
// is cut into columns and into rows, and each of those has a set of bits, one for each item.
// An item can overlap a rectangle only if it is in one of its columns and one of its rows.
type index struct {
	items         []layout.Item
	columns, rows strips
}

// strips cuts one axis of a picture into equal parts.
type strips struct {
	size float64    // in pixels
	sets [][]uint64 // for each strip, the items that touch it
}

func newIndex(p *layout.Picture) *index {
	x := &index{p.Items, newStrips(p.Width, len(p.Items)), newStrips(p.Height, len(p.Items))}
	for i := range p.Items {
		b := &p.Items[i].Bounds
		for _, set := range x.columns.between(b.Min.X, b.Max.X) {
			set[i/64] |= 1 << (i % 64)
		}
		for _, set := range x.rows.between(b.Min.Y, b.Max.Y) {
			set[i/64] |= 1 << (i % 64)
		}
	}
	return x
}

func newStrips(pixels, items int) strips {
	const narrowest, most = 128, 128
	size, words := max(pixels/most+1, narrowest), (items+63)/64
	s := strips{float64(size), make([][]uint64, pixels/size+1)}
	all := make([]uint64, len(s.sets)*words)
	for i := range s.sets {
		s.sets[i] = all[i*words:][:words]
	}
	return s
}

// between returns the sets of the strips from one coordinate to another.
func (s *strips) between(from, to float64) [][]uint64 {
	last := float64(len(s.sets) - 1)
	return s.sets[int(layout.Clamp(from/s.size, 0, last)) : int(layout.Clamp(to/s.size, 0, last))+1]
}

func union(sets [][]uint64, word int) (all uint64) {
	for _, set := range sets {
		all |= set[word]
	}
	return all
}

// overlapping yields the items whose bounds overlap a view.
func (x *index) overlapping(view geom.Rect) iter.Seq[*layout.Item] {
	return func(yield func(*layout.Item) bool) {
		columns, rows := x.columns.between(view.Min.X, view.Max.X), x.rows.between(view.Min.Y, view.Max.Y)
		for word := range rows[0] {
			found := union(rows, word)
			if found != 0 {
				found &= union(columns, word)
			}
			for ; found != 0; found &= found - 1 {
				if it := &x.items[64*word+bits.TrailingZeros64(found)]; it.Bounds.Overlaps(view) && !yield(it) {
					return
				}
			}
		}
	}
}
