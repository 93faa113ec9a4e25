package vector

import (
	"cmp"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// Another renderer anti-aliases each stroke alone, so a stroke that a later one
// erases leaves a faint outline. This file finds such strokes, to be left out.

const (
	// onLine is how near to a line, in pixels, a point must be to lie on it.
	onLine = 1.0 / 64
	// These bound the memory, and the search among the sides on one line.
	mostCovers, mostCoversOnLine = 1 << 18, 32

	strokeWork, nodeWork, sideWork, candidateWork = 150, 16, 120, 12
	entryBytes                                    = 64 // of the result
)

// A coverKey files a later stroke by its nodes, or a side of one by its line.
// Strokes in different structures do not cover each other, since a viewer may hide either.
type coverKey struct {
	clip      *raster.Clip
	structure *layout.Structure
	place     [3]float64
}

// A side is a straight part of a later stroke.
type side struct {
	from, to geom.Point
	item     *layout.Item
}

type covers struct {
	job     *job.Job
	strokes map[coverKey]*layout.Item
	sides   map[coverKey][]side
	count   int
}

// Overdrawn returns what is left to draw of each stroke that later ones of another colour cover, by its index.
// It stops early when the job does.
func Overdrawn(j *job.Job, items []layout.Item) map[int]geom.Path {
	first := slices.IndexFunc(items, func(it layout.Item) bool { return it.Kind == layout.Stroke })
	if !slices.ContainsFunc(items, func(it layout.Item) bool { return it.Kind == layout.Stroke && it.Colour != items[first].Colour }) {
		return nil
	}
	left, later := map[int]geom.Path{}, covers{job: j, strokes: map[coverKey]*layout.Item{}, sides: map[coverKey][]side{}}
	var own, other layout.PrimitiveBuffer
	for i := len(items) - 1; i >= 0; i-- {
		if items[i].Kind != layout.Stroke {
			continue
		}
		j.At = items[i].Source()
		if !j.Spend(float64(strokeWork + nodeWork*items[i].Shape().Len() + len(items[i].Pen.Dashes))) {
			break
		}
		it := own.Of(&items[i])
		if over := later.strokes[strokeKey(it)]; over != nil && over.Colour != it.Colour && samePen(over.Pen, it.Pen) &&
			j.Spend(float64(nodeWork*over.Shape().Len())) && slices.Equal(other.Of(over).Path, it.Path) {
			left[i] = nil
			j.Hold(entryBytes)
		} else if path, cut := later.uncovered(it); cut {
			left[i] = path
			j.Hold(float64(entryBytes + job.PointBytes*cap(path)))
		}
		if it.Colour.A == 255 && later.count < mostCovers {
			later.add(&items[i], it)
		}
	}
	return left
}

func strokeKey(it *layout.Primitive) coverKey {
	var sum geom.Point
	for i := range it.Path {
		sum = sum.Add(it.Path[i].Point)
	}
	return coverKey{it.Clip, it.Structure, [3]float64{sum.X, sum.Y}}
}

func sideKey(it *layout.Primitive, from, to geom.Point) coverKey {
	const turns = 256
	along := to.Sub(from).Unit()
	x, y := math.Round(along.X*turns), math.Round(along.Y*turns)
	if y < 0 || y == 0 && x < 0 {
		along, x, y = along.Mul(-1), -x, -y
	}
	// The offset is shifted, so that lines through whole and half pixels are not at the limit of a step.
	return coverKey{it.Clip, it.Structure, [3]float64{x, y, math.Floor(along.Cross(from) + 0.23)}}
}

func samePen(a, b *raster.Pen) bool {
	same := func(m, n *geom.Matrix) bool { return m == n || m != nil && n != nil && *m == *n }
	return a.Width == b.Width && a.Cap == b.Cap && a.DashCap == b.DashCap && a.Join == b.Join && a.MitreLimit == b.MitreLimit &&
		slices.Equal(a.Dashes, b.Dashes) && a.Offset == b.Offset && a.Continuation == b.Continuation &&
		same(a.Shape, b.Shape) && same(a.DashShape, b.DashShape)
}

func isPlain(pen *raster.Pen) bool { return len(pen.Dashes) == 0 && pen.Shape == nil }

func isRound(pen *raster.Pen) bool { return pen.Cap == raster.RoundCap && pen.Join == raster.RoundJoin }

// isSide reports whether a node ends a straight line that is in view, and long enough for its outline to show.
func isSide(it *layout.Primitive, i int) bool {
	const shortest = 2
	path := it.Path
	return path[i].Verb == geom.To && path[i-1].Verb <= geom.To && sidesBeyond(it.Bounds.Grow(it.Pen.Width), path[i-1:i+1]) == 0 &&
		path[i].Sub(path[i-1].Point).Len() > shortest
}

func (c *covers) add(item *layout.Item, it *layout.Primitive) {
	c.strokes[strokeKey(it)] = item
	c.count++
	for i := 1; i < len(it.Path) && isPlain(it.Pen) && c.count < mostCovers; i++ {
		if isSide(it, i) {
			key := sideKey(it, it.Path[i-1].Point, it.Path[i].Point)
			c.sides[key] = append(c.sides[key], side{it.Path[i-1].Point, it.Path[i].Point, item})
			c.job.Spend(2 * sideWork)
			c.count++
		}
	}
}

// uncovered returns a stroke's path without the parts that later sides cover, if there are any.
// Only a round pen, or a butt one on a single line, can be lifted and put down again without changing what is left.
func (c *covers) uncovered(it *layout.Primitive) (path geom.Path, cut bool) {
	single := len(it.Path) == 2 && (it.Pen.Cap == raster.RoundCap || it.Pen.Cap == raster.ButtCap)
	if !isPlain(it.Pen) || !single && !isRound(it.Pen) {
		return nil, false
	}
	for i, n := range it.Path {
		var spans []span
		if i > 0 && isSide(it, i) {
			spans = c.coveredSpans(it, it.Path[i-1].Point, n.Point)
			if !c.job.Fits(float64(2 * job.PointBytes * len(path))) {
				return nil, false
			}
		}
		if len(spans) > 0 && !cut {
			path, cut = slices.Clone(it.Path[:i]), true
		}
		if !cut {
			continue
		}
		done := 0.0
		for _, s := range spans {
			from, under := it.Path[i-1].Point, 0.0
			if it.Pen.Cap == raster.ButtCap {
				// What is left reaches a pixel under its cover, or a seam would show between them.
				under = min(1/n.Sub(from).Len(), s.to-s.from)
			}
			if s.to > done {
				if s.from > done {
					path.LineTo(from.Lerp(n.Point, s.from+under))
				}
				path.MoveTo(from.Lerp(n.Point, s.to-under))
				done = s.to
			}
		}
		if done < 1 {
			path = append(path, n)
		}
	}
	// A subpath that is only a point would be drawn as a dot.
	kept := path[:0]
	for i, n := range path {
		n.Closes = false
		if n.Verb != geom.Move || i+1 < len(path) && path[i+1].Verb != geom.Move {
			kept = append(kept, n)
		}
	}
	return kept, cut
}

// A span is a part of a side, as shares of its length.
type span struct{ from, to float64 }

// coveredSpans returns the parts of a side that later ones cover, in the order of their starts.
func (c *covers) coveredSpans(it *layout.Primitive, from, to geom.Point) (spans []span) {
	sides, length, along := c.sides[sideKey(it, from, to)], to.Sub(from).Len(), to.Sub(from).Unit()
	sides = sides[max(len(sides)-mostCoversOnLine, 0):]
	c.job.Spend(float64(sideWork + candidateWork*len(sides)))
	for _, s := range sides {
		a, b, pen := s.from.Sub(from), s.to.Sub(from), s.item.Pen
		if s.item.Colour == it.Colour || pen.Width < it.Pen.Width || max(math.Abs(along.Cross(a)), math.Abs(along.Cross(b))) > onLine {
			continue
		}
		start, end := min(a.Dot(along), b.Dot(along)), max(a.Dot(along), b.Dot(along))
		if it.Pen.Cap == raster.RoundCap && !isRound(pen) {
			start, end = start+float64(pen.Width/2), end-float64(pen.Width/2) // It may leave the earlier stroke's cap showing.
		}
		if start < onLine {
			start = 0
		}
		if end > length-onLine {
			end = length
		}
		if start < end {
			spans = append(spans, span{start / length, end / length})
		}
	}
	c.job.Spend(float64(4 * candidateWork * len(spans)))
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	return spans
}
