package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// A penStyle is the part of a style that decides its pen.
type penStyle struct {
	kind         int
	width        float64     // in pixels
	shape        geom.Matrix // of area 1, for a pen that is not round; otherwise zero
	cap          cgm.Cap
	dashCap      cgm.DashCap
	join         cgm.Join
	continuation cgm.Continuation
	offset       float64
	mitreLimit   float64
}

// A cachedPen lets a run of primitives in one style share a pen.
type cachedPen struct {
	*raster.Pen
	style penStyle
	unit  float64
	first *float64 // stands for the dash pattern
	cycle float64  // in pixels
}

// settleCorners chooses a cap and a join that the file leaves open. Line art is
// made of many short strokes, which only round ends join without a notch. A
// broad line is a shape in itself, and gets butt ends and modest mitres.
func (p *painter) settleCorners(s *penStyle) {
	limit := 32767.0
	if broad := s.width > max(p.out.Side, p.out.FromPage.X.Len())/100 && s.width > p.out.MinLineWidth; broad {
		if s.cap < cgm.CapButt || s.cap > cgm.CapTriangle {
			s.cap = cgm.CapButt
		}
		if s.join < cgm.JoinMitre || s.join > cgm.JoinBevel {
			s.join, limit = cgm.JoinMitre, 5
		}
	}
	if s.join == cgm.JoinMitre {
		if s.mitreLimit = 1; p.attrs.mitreLimit > 1 {
			s.mitreLimit = min(p.attrs.mitreLimit, limit)
		}
	}
}

// penShape returns what a map does to a circle, apart from its size, or zero if
// it stays round. An absolute width is built in VDC and then transformed (6.7.5).
func penShape(m geom.Matrix) geom.Matrix {
	if m.X.Y == 0 && m.Y.X == 0 && math.Abs(math.Abs(m.X.X/m.Y.Y)-1) < 0.02 {
		return geom.Matrix{}
	}
	least, most := m.Stretch()
	if !(most > 1.02*least && most < 1e6*least) {
		return geom.Matrix{}
	}
	k := 1 / math.Sqrt(least*most)
	return geom.Matrix{X: m.X.Mul(k), Y: m.Y.Mul(k)}
}

func capOf(c cgm.Cap) raster.Cap {
	switch c {
	case cgm.CapButt:
		return raster.ButtCap
	case cgm.CapSquare:
		return raster.SquareCap
	case cgm.CapTriangle:
		return raster.TriangleCap
	}
	return raster.RoundCap
}

func joinOf(j cgm.Join) raster.Join {
	switch j {
	case cgm.JoinMitre:
		return raster.MitreJoin
	case cgm.JoinBevel:
		return raster.BevelJoin
	}
	return raster.RoundJoin
}

// pen returns the pen of a style, and the length of its dash cycle.
func (p *painter) pen(s *penStyle) (*raster.Pen, float64) {
	lengths, unit, adaptive := p.dashing(s.kind, s.width)
	var first *float64
	if len(lengths) > 0 && p.tables.dashes[s.kind] != nil {
		first = &lengths[0]
	}
	cache := &p.out.pen
	if cache.Pen != nil && cache.style == *s && cache.unit == unit && cache.first == first {
		return cache.Pen, cache.cycle
	}
	pen := &raster.Pen{Width: s.width, Cap: capOf(s.cap), DashCap: raster.ButtCap, Join: joinOf(s.join), MitreLimit: s.mitreLimit}
	if s.dashCap == cgm.DashCapMatch {
		pen.DashCap = pen.Cap
	}
	if shape := s.shape; shape != (geom.Matrix{}) {
		pen.Shape = &shape
	}
	switch {
	case s.continuation == cgm.ContinuationRestart:
		pen.Continuation = raster.Restart
	case s.continuation == cgm.ContinuationAdaptive, adaptive && s.continuation != cgm.ContinuationContinue:
		pen.Continuation = raster.Adapt
	}
	cycle := 0.0
	if p.expand(float64(len(lengths) / 4)) {
		for _, length := range lengths {
			pen.Dashes = append(pen.Dashes, float64(length*unit))
			cycle += float64(length * unit)
		}
	}
	pen.Offset = float64(s.offset * cycle)
	*cache = cachedPen{pen, *s, unit, first, cycle}
	return pen, cycle
}
