// Package tessellate turns areas into convex polygons, and splines into lines
// and facets.
package tessellate

import (
	"cmp"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Vertex is a point with all that is interpolated between points.
type Vertex struct {
	Point, Normal space.Vec
	Colour        shade.Colour
	Data          geom.Point
}

// Lerp returns the vertex that is t of the way from a to b.
func (a *Vertex) Lerp(b *Vertex, t float64) Vertex {
	return Vertex{a.Point.Lerp(b.Point, t), a.Normal.Lerp(b.Normal, t), a.Colour.Lerp(b.Colour, t), a.Data.Lerp(b.Data, t)}
}

// Clip returns the part of a polygon where height, a linear function, is not
// negative. A concave polygon may keep edges of no width along the cut.
func Clip(polygon []Vertex, height func(*Vertex) float64) (kept []Vertex) {
	if len(polygon) == 0 {
		return nil
	}
	a := &polygon[len(polygon)-1]
	ha := height(a)
	for i := range polygon {
		b := &polygon[i]
		hb := height(b)
		if ha < 0 && hb > 0 || ha > 0 && hb < 0 {
			kept = append(kept, a.Lerp(b, ha/(ha-hb)))
		}
		if hb >= 0 {
			kept = append(kept, *b)
		}
		a, ha = b, hb
	}
	if len(kept) < 3 {
		return nil
	}
	return kept
}

// An edge is a side of a loop that is not horizontal, from its lower end to its upper.
type edge struct {
	low, high       *Vertex
	from, to        geom.Point
	right           *edge   // bounds the open trapezoid that has this edge on its left
	trapezoidBottom float64 // where that trapezoid starts
}

func (s *edge) fractionAt(y float64) float64 { return (y - s.from.Y) / (s.to.Y - s.from.Y) }
func (s *edge) x(y float64) float64          { return s.from.X + float64((s.to.X-s.from.X)*s.fractionAt(y)) }
func (s *edge) vertexAt(y float64) Vertex    { return s.low.Lerp(s.high, s.fractionAt(y)) }

type sweep struct {
	active    []*edge
	tolerance float64
	budget    *budget.Budget
	out       [][]Vertex
}

// Convex divides the area inside some loops, by the even-odd rule, into convex
// polygons. The loops may cross. place gives each vertex its place in their plane.
func Convex(loops [][]Vertex, place func(*Vertex) geom.Point, b *budget.Budget) [][]Vertex {
	if len(loops) == 1 && isConvex(loops[0], place) {
		return loops
	}
	var sides []*edge
	var levels []float64
	bounds := geom.NoRect()
	for _, loop := range loops {
		for i := range loop {
			s := &edge{low: &loop[i], high: &loop[(i+1)%len(loop)]}
			s.from, s.to = place(s.low), place(s.high)
			if s.from.Y > s.to.Y {
				s.low, s.high, s.from, s.to = s.high, s.low, s.to, s.from
			}
			if s.from.Y < s.to.Y {
				sides, levels, bounds = append(sides, s), append(levels, s.from.Y, s.to.Y), bounds.Extend(s.from).Extend(s.to)
			}
		}
	}
	slices.SortStableFunc(sides, func(a, b *edge) int { return cmp.Compare(a.from.Y, b.from.Y) })
	slices.Sort(levels)
	levels = slices.Compact(levels)
	s := sweep{tolerance: 1e-10 * bounds.Size().Len(), budget: b}
	for i, y := range levels {
		s.active = slices.DeleteFunc(s.active, func(e *edge) bool {
			if e.to.Y <= y {
				s.pair(e, nil, y)
			}
			return e.to.Y <= y
		})
		for ; len(sides) > 0 && sides[0].from.Y <= y; sides = sides[1:] {
			s.active = append(s.active, sides[0])
		}
		for i+1 < len(levels) && y < levels[i+1] && b.Err() == nil {
			y = s.slab(y, levels[i+1])
		}
		if b.Err() != nil {
			return nil
		}
	}
	return s.out
}

// slab pairs the active edges from one level up to another, or to a crossing before it, and
// returns how far it got.
func (s *sweep) slab(bottom, top float64) float64 {
	for crossed := true; crossed && s.budget.Work(4*len(s.active)); {
		middle := (bottom + top) / 2
		slices.SortStableFunc(s.active, func(a, b *edge) int { return cmp.Compare(a.x(middle), b.x(middle)) })
		crossed = false
		for i := 1; i < len(s.active); i++ {
			a, b := s.active[i-1], s.active[i]
			below, above := b.x(bottom)-a.x(bottom), b.x(top)-a.x(top)
			if min(below, above) < -s.tolerance {
				if y := bottom + (top-bottom)*below/(below-above); y > bottom && y < top {
					top, crossed = y, true
				}
			}
		}
	}
	for i := 0; i+1 < len(s.active); i += 2 {
		s.pair(s.active[i], s.active[i+1], bottom)
		s.pair(s.active[i+1], nil, bottom)
	}
	return top
}

// pair gives an edge its right neighbour from y up, and ends any trapezoid that it had.
func (s *sweep) pair(left, right *edge, y float64) {
	old, bottom := left.right, left.trapezoidBottom
	if old == right {
		return
	}
	left.right, left.trapezoidBottom = right, y
	if old == nil || y-bottom <= s.tolerance {
		return
	}
	corners := append(make([]Vertex, 0, 4), left.vertexAt(bottom))
	if old.x(bottom)-left.x(bottom) > s.tolerance {
		corners = append(corners, old.vertexAt(bottom))
	}
	if old.x(y)-left.x(y) > s.tolerance {
		corners = append(corners, old.vertexAt(y))
	}
	corners = append(corners, left.vertexAt(y))
	if len(corners) >= 3 && s.budget.Keep(len(corners)) {
		s.out = append(s.out, corners)
	}
}

// isConvex reports whether a loop turns one way, and only once around.
func isConvex(loop []Vertex, place func(*Vertex) geom.Point) bool {
	n := len(loop)
	if n <= 3 {
		return n == 3
	}
	var left, right bool
	var reversals int
	var rise float64
	last := place(&loop[0]).Sub(place(&loop[n-1]))
	for i := range n + 1 {
		step := place(&loop[(i+1)%n]).Sub(place(&loop[i%n]))
		if step == (geom.Point{}) {
			continue
		}
		turn := last.Cross(step)
		if math.Abs(turn) > 1e-12*step.Dot(step) {
			left, right = left || turn > 0, right || turn < 0
		} else if last.Dot(step) < 0 {
			return false
		}
		if step.Y != 0 {
			if rise*step.Y < 0 {
				reversals++
			}
			rise = step.Y
		}
		last = step
	}
	return left != right && reversals <= 2
}
