package raster

import (
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A polyline is a flattened part of a path that is stroked as one: a subpath or
// a dash. Where it is cut short out of view, its end is round.
type polyline struct {
	nodes      geom.Path
	start, end Cap
	closed     bool
	// direction is that of the line at a dash of no length.
	direction geom.Point
}

// A polylineSink strokes the polylines that a splitter finds. It may change the
// nodes that it is given.
type polylineSink interface{ addPolyline(p *polyline) }

// A splitter divides a path into the polylines that may be visible in a band.
// What it finds in view does not depend on the band, and the parts outside take
// little time.
type splitter struct {
	style
	dasher
	sink      polylineSink
	tally     *tally
	tolerance float64
	flat      geom.Path
	polyline  polyline
}

// split flattens path in the pen's space, and passes each polyline that may be
// visible in view to sink. view is a part of picture.
func (c *splitter) split(path geom.Path, view, picture geom.Rect, sink polylineSink) {
	margin := float64(c.reach*c.maxScale) + 1
	view, picture = view.Grow(margin), picture.Grow(margin)
	c.sink, c.tolerance = sink, c.flatness()
	dashed := len(c.Dashes) > 0 && c.initDashes(view, picture)
	c.tally.count(shapeWork+len(path)*nodeWork+len(c.Dashes)*tapWork, 1)
	for sub, rest := path.Cut(); len(sub) > 0 && !c.tally.stopped; sub, rest = rest.Cut() {
		switch {
		case commonOutcode(&view, sub) != 0:
		case dashed:
			c.dashSubpath(c.flatForDashes(sub))
		default:
			c.solidSubpath(sub, &view)
		}
	}
}

func hasCurve(path geom.Path) bool {
	for i := range path {
		if path[i].Verb > geom.To {
			return true
		}
	}
	return false
}

// solidSubpath emits the sections of a subpath that lie between the segments
// outside view.
func (c *splitter) solidSubpath(sub geom.Path, view *geom.Rect) {
	last := len(sub) - 1
	closed := sub[last].Closes
	from, start := 0, c.Cap
	var head geom.Path // the first section of a closed subpath, to be joined on to its last
	for i := 0; i < last && !c.tally.stopped; {
		next := segmentEnd(sub, i)
		hidden := commonOutcode(view, sub[i:next+1])
		if hidden == 0 {
			i = next
			continue
		}
		if closed && from == 0 {
			head = sub[:i+1]
		} else if from < i {
			c.emitSection(sub[from:i+1], nil, view, polyline{start: start})
		}
		next = lastHidden(sub, next, view, hidden)
		i, from, start = next, next, RoundCap
	}
	switch {
	case from == 0:
		c.emitSection(sub, nil, view, polyline{start: c.Cap, end: c.Cap, closed: closed})
	case closed && (from < last || len(head) > 1):
		c.emitSection(sub[from:], head, view, polyline{})
	case from < last:
		c.emitSection(sub[from:], nil, view, polyline{end: c.Cap})
	}
}

// lastHidden starts at node i, which lies outside the given sides of view, skips
// the segments that stay above view or below it, and returns the node that it
// reaches. For a long path, most of each band's time is spent here.
func lastHidden(sub geom.Path, i int, view *geom.Rect, outside uint8) int {
	j := i + 1
	if top, bottom := view.Min.Y, view.Max.Y; outside&above != 0 {
		for ; j < len(sub) && sub[j].Y < top; j++ {
		}
	} else if outside&below != 0 {
		for ; j < len(sub) && sub[j].Y > bottom; j++ {
		}
	}
	for j--; j > i && sub[j].Verb != geom.To; j-- {
	}
	return j
}

// emitSection flattens a section of path and passes it to the sink, joined to
// more, which is empty or starts where the section ends.
func (c *splitter) emitSection(section, more geom.Path, view *geom.Rect, p polyline) {
	lines := geom.Flattener{View: *view, Tolerance: c.tolerance}
	c.flat = c.tally.flatten(c.flat[:0], section, lines)
	if len(more) > 1 {
		seam := len(c.flat) - 1
		node := c.flat[seam]
		c.flat = c.tally.flatten(c.flat[:seam], more, lines)
		c.flat[seam] = node
	}
	if c.tally.stopped {
		return
	}
	if c.Cap != RoundCap && c.radius*c.maxScale > 1 && len(more) == 0 && !p.closed {
		c.endAlongTangents(section)
	}
	if c.Shape != nil {
		c.flat.Transform(c.toPen)
	}
	c.polyline = p
	c.polyline.nodes = c.flat
	c.sink.addPolyline(&c.polyline)
}

// endAlongTangents gives a flattened section a very short line along the tangent, at each end that is on a
// curve. A cap is then square to the curve and not to its last chord, and arcs that meet leave no wedge.
func (c *splitter) endAlongTangents(section geom.Path) {
	const step = 1e-4 // pixels
	towards := func(end, control geom.Point) geom.Node {
		return geom.Node{Point: end.Add(control.Sub(end).Unit().Mul(step)), Verb: geom.To, Smooth: true}
	}
	last := len(section) - 1
	if last > 1 && section[last-1].Verb > geom.To {
		c.flat = slices.Insert(c.flat, len(c.flat)-1, towards(section[last].Point, section[last-1].Point))
	}
	if last > 1 && section[1].Verb > geom.To {
		c.flat = slices.Insert(c.flat, 1, towards(section[0].Point, section[1].Point))
	}
}

// segmentEnd returns the last node of the line or curve that starts at node i.
func segmentEnd(path geom.Path, i int) int {
	switch path[i+1].Verb {
	case geom.Conic:
		return i + 2
	case geom.Cubic:
		return i + 3
	}
	return i + 1
}

// These are the bits of an outcode, one for each side of a rectangle.
const (
	leftOf uint8 = 1 << iota
	rightOf
	above
	below
)

// outcode returns a bit for each side of r that p lies outside, as in
// Cohen-Sutherland clipping. A NaN coordinate lies outside two sides.
func outcode(r *geom.Rect, p geom.Point) (outside uint8) {
	if !(p.X >= r.Min.X) {
		outside |= leftOf
	}
	if !(p.X <= r.Max.X) {
		outside |= rightOf
	}
	if !(p.Y >= r.Min.Y) {
		outside |= above
	}
	if !(p.Y <= r.Max.Y) {
		outside |= below
	}
	return outside
}

// commonOutcode returns the sides of r that all the nodes lie outside.
func commonOutcode(r *geom.Rect, nodes geom.Path) uint8 {
	common := leftOf | rightOf | above | below
	for i := 0; i < len(nodes) && common != 0; i++ {
		common &= outcode(r, nodes[i].Point)
	}
	return common
}
