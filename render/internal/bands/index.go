package bands

import (
	"iter"
	"math/bits"
	"sync"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// An index finds the items in a rectangle, in the order in which they are painted. The picture
// is cut into columns and into rows, and each of those has a set of bits, one for each item.
// An item can overlap a rectangle only if it is in one of its columns and one of its rows.
// Each axis is indexed on first use, which for the columns of an image that is drawn whole is never.
type index struct {
	picture       *layout.Picture
	columns, rows func() *strips
}

// strips cuts one axis of a picture into equal parts.
type strips struct {
	perPixel float64
	count    int
	words    int      // in one set
	sets     []uint64 // for each strip, the items that touch it
}

func newIndex(p *layout.Picture) *index {
	return &index{
		picture: p,
		columns: sync.OnceValue(func() *strips {
			s := newStrips(p.Width, 128, len(p.Items))
			for i := range p.Items {
				s.add(i, p.Items[i].Box.Left, p.Items[i].Box.Right)
			}
			return s
		}),
		rows: sync.OnceValue(func() *strips {
			s := newStrips(p.Height, min(bandRows(p.Width), 128), len(p.Items))
			for i := range p.Items {
				s.add(i, p.Items[i].Box.Top, p.Items[i].Box.Bottom)
			}
			return s
		}),
	}
}

// newStrips makes strips that are a whole number of steps wide.
func newStrips(pixels, step, items int) *strips {
	const usualCount, spareBits = 128, 1 << 24
	most := min(max(spareBits/max(items, 1), usualCount), 8*usualCount)
	size := (pixels/most/step + 1) * step
	s := &strips{perPixel: 1 / float64(size), count: pixels/size + 1, words: (items + 63) / 64}
	s.sets = make([]uint64, s.count*s.words)
	return s
}

// at returns the number of the strip that holds a coordinate.
func (s *strips) at(v float32) int {
	return int(layout.Clamp(float64(v)*s.perPixel, 0, float64(s.count-1)))
}

func (s *strips) add(item int, from, to float32) {
	for strip, last := s.at(from), s.at(to); strip <= last; strip++ {
		s.sets[strip*s.words+item>>6] |= 1 << (item & 63)
	}
}

// A stripRange is the sets of some adjacent strips. The zero value stands for a whole axis.
type stripRange struct {
	sets  []uint64
	words int
}

func (s *strips) between(from, to float32) stripRange {
	return stripRange{s.sets[s.at(from)*s.words : (s.at(to)+1)*s.words], s.words}
}

// union returns one word of the set of all the items in the range.
func (r *stripRange) union(word int) (all uint64) {
	if r.words == 0 {
		return ^all
	}
	for ; word < len(r.sets); word += r.words {
		all |= r.sets[word]
	}
	return all
}

// An order is the way in which items are visited.
type order bool

const (
	backToFront order = false
	frontToBack order = true
)

// overlapping yields the items whose boxes may share some area with a view. It adds to
// steps the boxes that it tests, and the words of sets that it reads.
func (x *index) overlapping(view geom.Rect, order order, steps *int64) iter.Seq[*layout.Item] {
	return func(yield func(*layout.Item) bool) {
		if size := view.Size(); size.X < 1 || size.Y < 1 {
			return
		}
		items, box, frame := x.picture.Items, layout.BoxAround(view), x.picture.Frame()
		// The strips that only touch the view are left out, so that a band needs just one.
		inner := layout.BoxAround(view.Grow(-1.0 / 64))
		var columns, rows stripRange
		if view.Min.X > 0 || view.Max.X < frame.Max.X {
			columns = x.columns().between(inner.Left, inner.Right)
		}
		if view.Min.Y > 0 || view.Max.Y < frame.Max.Y {
			rows = x.rows().between(inner.Top, inner.Bottom)
		}
		words := (len(items) + 63) / 64
		*steps += int64(words + len(rows.sets) + len(columns.sets))
		for word := range words {
			if order == frontToBack {
				word = words - 1 - word
			}
			found := rows.union(word)
			if found != 0 {
				found &= columns.union(word)
			}
			*steps += int64(bits.OnesCount64(found))
			for found != 0 {
				bit := bits.TrailingZeros64(found)
				if order == frontToBack {
					bit = bits.Len64(found) - 1
				}
				found &^= 1 << (bit & 63)
				if i := 64*word + bit; i < len(items) && items[i].Box.Overlaps(&box) && !yield(&items[i]) {
					return
				}
			}
		}
	}
}
