package raster

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A stroker outlines polylines. The outline runs along one side, round the cap
// and back along the other side. Every part of it winds the same way, so
// overlaps never cancel.
type stroker struct {
	*style
	tally    *tally
	segments []segment
	out      geom.Path
}

// A segment is one straight part of a polyline.
type segment struct {
	from, to, direction geom.Point
	length              float64
	smooth              [2]bool // whether its start and its end lie inside a curve
}

func (l segment) reversed() segment {
	return segment{l.to, l.from, l.direction.Mul(-1), l.length, [2]bool{l.smooth[1], l.smooth[0]}}
}

func (s *stroker) outline(c *splitter, path geom.Path, view, picture geom.Rect) geom.Path {
	s.style, s.tally, s.out = &c.style, c.tally, s.out[:0]
	c.split(path, view, picture, s)
	if s.Shape != nil {
		s.out.Transform(*s.Shape)
	}
	return s.out
}

func (s *stroker) addPolyline(p *polyline) {
	const nodesPerSegment = 4 // of the outline, on average
	if t, n := s.tally, len(p.nodes); !t.count(n, joinWork) || !t.need(segmentList, n, segmentBytes) ||
		!t.need(outlineList, len(s.out)+nodesPerSegment*n, nodeBytes) {
		return
	}
	s.segments = s.segments[:0]
	from := p.nodes[0]
	for _, to := range p.nodes[1:] {
		step := to.Sub(from.Point)
		if l := step.Len(); l > 1e-9*s.radius {
			s.segments = append(s.segments, segment{from.Point, to.Point, step.Mul(1 / l), l, [2]bool{from.Smooth, to.Smooth}})
			from = to
		}
	}
	if len(s.segments) == 0 {
		s.dot(p)
		return
	}
	if p.closed {
		s.segments[0].smooth[0] = s.segments[len(s.segments)-1].smooth[1]
		s.closedSide()
		s.reverse()
		s.closedSide()
		return
	}
	s.out.MoveTo(s.offsetPoint(s.segments[0].from, s.segments[0].direction))
	s.openSide(p.end)
	s.reverse()
	s.openSide(p.start)
	s.out.Close()
}

func (s *stroker) reverse() {
	for i, j := 0, len(s.segments)-1; i <= j; i, j = i+1, j-1 {
		s.segments[i], s.segments[j] = s.segments[j].reversed(), s.segments[i].reversed()
	}
}

// dot outlines a polyline of no length. Butt caps would leave nothing of it, so
// they are drawn round.
func (s *stroker) dot(p *polyline) {
	at, direction, end := p.nodes[0].Point, p.direction, p.end
	if direction == (geom.Point{}) || end == ButtCap {
		direction, end = geom.Pt(1, 0), RoundCap
	}
	radius := s.radius
	s.radius = max(radius, 0.5/s.maxScale) // a smaller dot might not be visible
	s.out.MoveTo(s.offsetPoint(at, direction))
	s.cap(at, direction, end)
	s.cap(at, direction.Mul(-1), end)
	s.out.Close()
	s.radius = radius
}

// offsetPoint returns the point of the outline that is one radius to the side of
// p.
func (s *stroker) offsetPoint(p, direction geom.Point) geom.Point {
	return p.Sub(direction.Perp().Mul(s.radius))
}

// openSide outlines one side of an open polyline, and the cap at its end.
func (s *stroker) openSide(end Cap) {
	for i := 1; i < len(s.segments); i++ {
		s.join(&s.segments[i-1], &s.segments[i])
	}
	last := &s.segments[len(s.segments)-1]
	s.out.LineTo(s.offsetPoint(last.to, last.direction))
	s.cap(last.to, last.direction, end)
}

// closedSide outlines one side of a closed polyline.
func (s *stroker) closedSide() {
	first, before := len(s.out), &s.segments[len(s.segments)-1]
	for i := range s.segments {
		s.join(before, &s.segments[i])
		before = &s.segments[i]
	}
	s.out[first].Verb = geom.Move
	s.out.Close()
}

// join extends the outline along segment a and round the corner to the side of
// segment b.
func (s *stroker) join(a, b *segment) {
	sin, cos := a.direction.Cross(b.direction), a.direction.Dot(b.direction)
	end, start := s.offsetPoint(a.to, a.direction), s.offsetPoint(a.to, b.direction)
	// The offset lines of the two segments meet at tip, which is tipDistance from
	// both end and start.
	tipDistance := s.radius * math.Abs(sin) / (1 + cos)
	tip := end.Add(a.direction.Mul(math.Copysign(tipDistance, sin)))
	inner := sin < 0
	// Outside a slight turn, the tip is within the tolerance of any join.
	if cos > 0 && (inner && tipDistance < min(a.length, b.length)/2 || !inner && tipDistance*tipDistance*s.maxScale < s.radius*geom.Tolerance) {
		s.out.LineTo(tip)
		return
	}
	s.out.LineTo(end)
	switch {
	case inner:
		s.out.LineTo(a.to)
		if a.smooth[1] {
			// In a curve that is tighter than the pen, the pen's inner half sweeps a sector beyond the centre.
			s.out.LineTo(start)
			s.out.LineTo(end)
			s.out.LineTo(a.to)
		}
	case sin == 0 && cos > 0:
	case s.Join == RoundJoin || a.smooth[1]:
		s.arc(a.to, a.direction, b.direction)
		return
	case s.Join == MitreJoin && cos > -1+1e-12:
		// The tip is this far from the vertex, which is the middle of the mitre. A cut mitre
		// keeps half the limit's length beyond the vertex (ISO 8632-1, 6.5.6).
		full := float64(s.radius * math.Sqrt(2/(1+cos)))
		bevel, cut := s.radius*s.radius/full, float64(s.radius*s.MitreLimit)
		if full > s.reach {
			// Culling assumes that ink stays within the reach, and a mitre on a flattened
			// curve could exceed it.
			cut = min(cut, math.Sqrt((s.reach-s.radius)*(s.reach+s.radius)))
		}
		if cut >= full {
			s.out.LineTo(tip)
		} else if cut > bevel {
			share := (cut - bevel) / (full - bevel)
			s.out.LineTo(end.Lerp(tip, share))
			s.out.LineTo(start.Lerp(tip, share))
		}
	}
	s.out.LineTo(start)
}

// arc extends the outline with an arc about centre, as the line turns from one
// direction to another.
func (s *stroker) arc(centre, from, to geom.Point) {
	s.out.ArcTo(geom.Matrix{X: geom.Pt(0, -s.radius), Y: geom.Pt(s.radius, 0), T: centre}, from, to)
}

// cap extends the outline round the end of a line to its other side.
func (s *stroker) cap(end, direction geom.Point, style Cap) {
	back := direction.Mul(-1)
	switch style {
	case RoundCap:
		s.arc(end, direction, back)
		return
	case SquareCap:
		extended := end.Add(direction.Mul(s.radius))
		s.out.LineTo(s.offsetPoint(extended, direction))
		s.out.LineTo(s.offsetPoint(extended, back))
	case TriangleCap:
		s.out.LineTo(end.Add(direction.Mul(s.radius * math.Sqrt(3))))
	}
	s.out.LineTo(s.offsetPoint(end, back))
}
