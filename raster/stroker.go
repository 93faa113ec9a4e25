package raster

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A stroker outlines pieces: down one side, round the cap, back up the other.
// Every part of the outline winds the same way, so overlaps never cancel.
type stroker struct {
	*style
	legs []leg
	out  geom.Path
}

// A leg is one straight part of a piece.
type leg struct {
	from, to, heading geom.Point
	length            float64
	smooth            [2]bool // whether its start and its end lie inside a curve
}

func (l leg) reversed() leg {
	return leg{l.to, l.from, l.heading.Mul(-1), l.length, [2]bool{l.smooth[1], l.smooth[0]}}
}

func (s *stroker) outline(c *cutter, path geom.Path, view, whole geom.Rect) geom.Path {
	s.style, s.out = &c.style, s.out[:0]
	c.cut(path, view, whole, s)
	if s.Shape != nil {
		s.out.Transform(*s.Shape)
	}
	return s.out
}

func (s *stroker) ink(p *piece) {
	s.legs = s.legs[:0]
	from := p.nodes[0]
	for _, to := range p.nodes[1:] {
		step := to.Sub(from.Point)
		if l := step.Len(); l > 1e-9*s.radius {
			s.legs = append(s.legs, leg{from.Point, to.Point, step.Mul(1 / l), l, [2]bool{from.Smooth, to.Smooth}})
			from = to
		}
	}
	if len(s.legs) == 0 {
		s.dot(p)
		return
	}
	if p.closed {
		s.legs[0].smooth[0] = s.legs[len(s.legs)-1].smooth[1]
		s.loop()
		s.turnBack()
		s.loop()
		return
	}
	s.out.MoveTo(s.beside(s.legs[0].from, s.legs[0].heading))
	s.side(p.end)
	s.turnBack()
	s.side(p.start)
	s.out.Close()
}

func (s *stroker) turnBack() {
	for i, j := 0, len(s.legs)-1; i <= j; i, j = i+1, j-1 {
		s.legs[i], s.legs[j] = s.legs[j].reversed(), s.legs[i].reversed()
	}
}

// dot outlines a piece of no length. Butt ends would leave nothing of it.
func (s *stroker) dot(p *piece) {
	at, heading, end := p.nodes[0].Point, p.heading, p.end
	if heading == (geom.Point{}) || end == ButtCap {
		heading, end = geom.Pt(1, 0), RoundCap
	}
	radius := s.radius
	s.radius = max(radius, 0.5/s.most) // a smaller dot would be lost
	s.out.MoveTo(s.beside(at, heading))
	s.cap(at, heading, end)
	s.cap(at, heading.Mul(-1), end)
	s.out.Close()
	s.radius = radius
}

// beside returns the point of the outline that is level with p.
func (s *stroker) beside(p, heading geom.Point) geom.Point {
	return p.Sub(heading.Perp().Mul(s.radius))
}

// side outlines one side of an open piece, and the cap at its end.
func (s *stroker) side(end Cap) {
	for i := 1; i < len(s.legs); i++ {
		s.join(&s.legs[i-1], &s.legs[i])
	}
	last := &s.legs[len(s.legs)-1]
	s.out.LineTo(s.beside(last.to, last.heading))
	s.cap(last.to, last.heading, end)
}

// loop outlines one side of a closed piece.
func (s *stroker) loop() {
	first, before := len(s.out), &s.legs[len(s.legs)-1]
	for i := range s.legs {
		s.join(before, &s.legs[i])
		before = &s.legs[i]
	}
	s.out[first].Verb = geom.Move
	s.out.Close()
}

// join takes the outline along leg a and round the corner to the side of leg b.
func (s *stroker) join(a, b *leg) {
	turn, along := a.heading.Cross(b.heading), a.heading.Dot(b.heading)
	end, start := s.beside(a.to, a.heading), s.beside(a.to, b.heading)
	// Where the two sides' lines meet, and how far that is from end and start.
	lead := s.radius * math.Abs(turn) / (1 + along)
	tip := end.Add(a.heading.Mul(math.Copysign(lead, turn)))
	inner := turn < 0
	// Outside a slight turn, the tip is within the tolerance of any join.
	if along > 0 && (inner && lead < min(a.length, b.length)/2 || !inner && lead*lead*s.most < s.radius*geom.Tolerance) {
		s.out.LineTo(tip)
		return
	}
	s.out.LineTo(end)
	switch {
	case inner:
		s.out.LineTo(a.to)
	case turn == 0 && along > 0:
	case s.Join == RoundJoin || a.smooth[1]:
		s.arc(a.to, a.heading, b.heading)
		return
	case s.Join == MitreJoin && along > -1+1e-12:
		// The tip is this far from the vertex, and the inner corner as far behind it.
		// The limit is measured from the inner corner (ISO 8632-1, 6.5.6).
		full := float64(s.radius * math.Sqrt(2/(1+along)))
		bevel, cut := s.radius*s.radius/full, float64(2*s.radius*s.MitreLimit)-full
		if full > s.reach {
			// Culling relies on the reach, which a flattened curve could outrun.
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

// arc turns the outline about a point, as the heading turns between two directions.
func (s *stroker) arc(centre, from, to geom.Point) {
	s.out.ArcTo(geom.Matrix{X: geom.Pt(0, -s.radius), Y: geom.Pt(s.radius, 0), T: centre}, from, to)
}

// cap takes the outline round the end of a line to its other side.
func (s *stroker) cap(end, heading geom.Point, style Cap) {
	back := heading.Mul(-1)
	switch style {
	case RoundCap:
		s.arc(end, heading, back)
		return
	case SquareCap:
		beyond := end.Add(heading.Mul(s.radius))
		s.out.LineTo(s.beside(beyond, heading))
		s.out.LineTo(s.beside(beyond, back))
	case TriangleCap:
		s.out.LineTo(end.Add(heading.Mul(s.radius * math.Sqrt(3))))
	}
	s.out.LineTo(s.beside(end, back))
}
