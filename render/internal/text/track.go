package text

import (
	"sort"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A track is a compound text path, measured by arc length.
type track struct {
	points  []geom.Point // no two neighbours are equal
	lengths []float64    // from the start to each point
}

func newTrack(path geom.Path) track {
	t := track{[]geom.Point{path[0].Point}, []float64{0}}
	for _, n := range path[1:] {
		last := len(t.points) - 1
		if step := n.Sub(t.points[last]).Len(); step > 0 {
			t.points, t.lengths = append(t.points, n.Point), append(t.lengths, t.lengths[last]+step)
		}
	}
	return t
}

func (t *track) length() float64 { return t.lengths[len(t.lengths)-1] }

// at returns the point and the direction at an arc length. Past either end the
// track runs on along its tangent (6.7.8).
func (t *track) at(s float64) (point, tangent geom.Point) {
	if len(t.points) == 1 { // A track with no length has no direction, and is taken to be level.
		return t.points[0].Add(geom.Pt(s, 0)), geom.Pt(1, 0)
	}
	i := min(max(sort.SearchFloat64s(t.lengths, s), 1), len(t.points)-1)
	tangent = t.points[i].Sub(t.points[i-1]).Unit()
	return t.points[i-1].Add(tangent.Mul(s - t.lengths[i-1])), tangent
}

// placeOnTrack places the text on the track by the alignment, and then moves both so that the track's own alignment
// point lies on the text position (6.7.3.2).
func (l *layout) placeOnTrack(axes geom.Matrix) func(*cell) geom.Matrix {
	t := newTrack(l.Track)
	e := l.extent()
	anchor := l.anchor(e)
	length := max(t.length(), e.right-e.left)
	along := l.alignedPoint(extent{right: length}).X
	trackAnchor, _ := t.at(along)
	shift := l.Position.Sub(trackAnchor)
	tangential := l.Tangential
	return func(c *cell) geom.Matrix {
		// The middle of a character sits on the track, which keeps it upright on a bend.
		middle := geom.Pt(c.origin.X+float64(c.width()/2), anchor.Y)
		point, tangent := t.at(along + middle.X - anchor.X)
		m := axes
		if tangential {
			m = m.Then(geom.Matrix{X: tangent, Y: tangent.Perp()})
		}
		m.T = point.Add(shift).Sub(m.Vector(middle))
		return m
	}
}
