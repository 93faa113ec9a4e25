package archive

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
)

// MaxOrder is the highest order of a spline.
const MaxOrder = 32

// bases reads the orders and the knots of a curve or a surface.
func (p *parser) bases(surface bool) *Spline {
	p.charge(1, splineSize)
	s := &Spline{U: Basis{Order: p.integer()}, V: Basis{1, []float64{0, 1}}}
	if surface {
		s.V.Order = p.integer()
	}
	s.U.Knots = p.sortedReals("knots")
	if surface {
		s.V.Knots = p.sortedReals("knots")
	}
	for _, b := range []*Basis{&s.U, &s.V} {
		if b.Order < 1 || b.Order > MaxOrder {
			p.fail(cgm.KindInvalid, "the order %d is not from 1 to %d", b.Order, MaxOrder)
		} else if b.Count() < b.Order {
			p.fail(cgm.KindInvalid, "%d knots are too few for order %d", len(b.Knots), b.Order)
		} else if from, to := b.Range(); from == to {
			p.fail(cgm.KindInvalid, "the knots leave no range for the parameter")
		}
	}
	return s
}

func (p *parser) rational() bool { return p.choice("NONRATIONAL|RATIONAL") == 1 }

// setControlPoints gives a spline its control points, of dims coordinates each, or of as
// many as there are if dims is 0. Rational ones come already weighted.
func (p *parser) setControlPoints(s *Spline, values []float64, dims int, rational bool) {
	// Each value is kept in the spline and in its hull, and a colour spline's once more.
	if p.fault != "" || !p.charge(len(values), 4*numberSize) {
		return
	}
	count := int64(s.U.Count()) * int64(s.V.Count())
	size := int(int64(len(values)) / count)
	s.Size = size
	if !rational {
		s.Size++
	}
	if s.Size < 2 || int64(size)*count != int64(len(values)) || dims != 0 && s.Size != dims+1 {
		p.fail(cgm.KindMalformed, "%d numbers do not make the %d control points that the knots call for", len(values), count)
		return
	}
	for point := range slices.Chunk(values, size) {
		s.Values = append(s.Values, point...)
		if !rational {
			s.Values = append(s.Values, 1)
		} else if point[size-1] < 1/maxMagnitude {
			p.fail(cgm.KindInvalid, "a weight is not positive")
		}
	}
}

// controlPoints returns the first three coordinates of each control point, divided by its weight.
func (p *parser) controlPoints(s *Spline) (points []space.Vec) {
	for i := 0; p.fault == "" && i < len(s.Values); i += s.Size {
		points = append(points, vectorOf(s.Values[i:][:s.Size-1]).Mul(1/s.Values[i+s.Size-1]))
	}
	return points
}

func (p *parser) curve(dims int) *Curve {
	c := &Curve{Shape: p.bases(false), From: p.number(), To: p.number()}
	rational, size := p.rational(), dims
	if rational {
		size++
	}
	// The points are counted, because a colour spline may follow them.
	var values []float64
	for p.more() && len(values) < size*c.Shape.U.Count() {
		if p.at(cleartext.Open) {
			values = append(values, p.reals()...)
		} else {
			add(p, &values, p.number())
		}
	}
	p.setControlPoints(c.Shape, values, dims, rational)
	c.Points = p.controlPoints(c.Shape)
	if p.fault == "" {
		from, to := c.Shape.U.Range()
		c.From, c.To = max(c.From, from), min(c.To, to)
		if c.From >= c.To {
			p.fail(cgm.KindInvalid, "the parameter limits leave nothing of the curve")
		}
	}
	return c
}

// colourSpline reads a COLRCURVE or a COLRSURF, and converts its control points to RGB.
func (p *parser) colourSpline(surface bool) (s *Spline) {
	p.group(func() {
		s = p.bases(surface)
		rational, dims := p.rational(), 3
		p.colourType()
		if p.model == shade.Indirect {
			dims = 1
		}
		p.setControlPoints(s, p.numbers(), dims, rational)
		var values []float64
		for i, point := range p.controlPoints(s) {
			c := shade.Direct(p.model, point)
			if p.model == shade.Indirect {
				c = shade.Indexed(int(min(max(point.X, -1), 1<<30)))
			}
			weight := s.Values[(i+1)*s.Size-1]
			values = append(values, c.X*weight, c.Y*weight, c.Z*weight, weight)
		}
		s.Size, s.Values = 4, values
	})
	return s
}

func (p *parser) surface() Body {
	s := &Surface{Shape: p.bases(true)}
	rational := p.rational()
	p.setControlPoints(s.Shape, p.numbers(), 3, rational)
	s.Points = p.controlPoints(s.Shape)
	for p.more() {
		switch p.choice("TRIMLOOPS|COLRSURF=COLRSURFH|DATASURFS") {
		case 0:
			s.Trims = list(p, func() []*Curve { return list(p, p.trimmingCurve) })
		case 1:
			s.Colour = p.colourSpline(true)
		default:
			s.Values = list(p, p.dataSpline)
		}
	}
	return s
}

func (p *parser) trimmingCurve() (c *Curve) {
	p.group(func() {
		criteria, edge := p.criteria(), p.flag()
		c = p.curve(2)
		c.Criteria, c.Edge = criteria, edge
	})
	return c
}

func (p *parser) dataSpline() (s *Spline) {
	p.group(func() {
		s = p.bases(true)
		rational := p.rational()
		p.setControlPoints(s, p.numbers(), 0, rational)
	})
	return s
}
