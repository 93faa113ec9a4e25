package layout

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A penKey is all that decides a pen.
type penKey struct {
	style   *scene.Style
	width   float64     // in pixels
	shape   geom.Matrix // of area 1, for a pen that is not round; otherwise zero
	dashes  *scene.Dashes
	perDash float64 // the pixels in a unit of the dashes' lengths
	broad   bool
}

// A cachedPen lets a run of items in one style share a pen.
type cachedPen struct {
	*raster.Pen
	key penKey
	// reach is how far its ink lies from any path, or 0 if that depends on the path's corners.
	reach float64
	// placement is that of the line that it was last asked for, or nil if it was for anything else.
	placement *scene.Placement
}

// linePen returns the pen of a line or an edge.
func (p *placer) linePen(s *scene.Style) *raster.Pen {
	if p.pen.placement == p.placement && p.pen.key.style == s {
		return p.pen.Pen
	}
	key := penKey{style: s, width: max(p.pixels(s.Size), p.MinLineWidth), dashes: s.Dashes}
	if key.width > p.MinLineWidth {
		key.broad = key.width > max(p.Side, p.FromPage.X.Len())/100
		if s.Size.Unit == scene.ItemUnit {
			key.shape = penShape(p.toPixels)
		}
	}
	pen := p.penOf(key)
	p.pen.placement = p.placement
	return pen
}

// plainWidth is the width of the lines that the file cannot choose one for.
func (p *placer) plainWidth() float64 { return max(p.nominalWidth(), p.MinLineWidth) }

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

// dashUnit returns the pixels in a unit of a line type's lengths, or 0 if the line is to be solid.
func (p *placer) dashUnit(d *scene.Dashes, width float64) float64 {
	switch {
	case d == nil || p.options.Detail == BoundsOnly:
		return 0
	case d.Cycle.Value == 0:
		return max(p.nominalWidth(), width/5, 0.4)
	case d.Cycle.Unit == scene.NominalWidth:
		// A scaled cycle is ours to choose (7.4.17), and must not be lost in the width.
		return max(p.pixels(d.Cycle), float64(2*width*float64(len(d.Lengths))))
	}
	return p.pixels(d.Cycle)
}

func (p *placer) penOf(key penKey) *raster.Pen {
	key.perDash = p.dashUnit(key.dashes, key.width)
	if p.pen.Pen != nil && p.pen.key == key {
		return p.pen.Pen
	}
	const mostPens = 1024
	if known := p.pens[key.style]; known.key == key {
		p.pen = known
		return known.Pen
	}
	if len(p.pens) == mostPens {
		clear(p.pens)
	}
	s := key.style
	pen := &raster.Pen{Width: key.width, Cap: capOf(s.Cap), DashCap: raster.ButtCap, Join: joinOf(s.Join)}
	// Line art is made of many short strokes, which only round ends join without a notch. A broad
	// line is a shape in itself, so it gets butt ends and modest mitres where the file leaves them open.
	longestMitre := 32767.0
	if key.broad && s.Cap < cgm.CapButt {
		pen.Cap = raster.ButtCap
	}
	if key.broad && s.Join < cgm.JoinMitre {
		pen.Join, longestMitre = raster.MitreJoin, 5
	}
	if pen.Join == raster.MitreJoin {
		pen.MitreLimit = Clamp(s.MitreLimit, 1, longestMitre)
	}
	if s.DashCap == cgm.DashCapMatch {
		pen.DashCap = pen.Cap
	}
	if shape := key.shape; shape != (geom.Matrix{}) {
		pen.Shape = &shape
	}
	if key.perDash > 0 && p.Expand(float64(len(key.dashes.Lengths)/4)) {
		for _, length := range key.dashes.Lengths {
			pen.Dashes = append(pen.Dashes, float64(length*key.perDash))
		}
		pen.Offset = float64(s.Offset * DashCycle(pen))
		switch c := s.Continuation; {
		case c == cgm.ContinuationRestart:
			pen.Continuation = raster.Restart
		case c == cgm.ContinuationAdaptive, key.dashes.Adaptive && c != cgm.ContinuationContinue:
			pen.Continuation = raster.Adapt
		}
	}
	p.pen = cachedPen{Pen: pen, key: key}
	if pen.Join != raster.MitreJoin {
		p.pen.reach = pen.Reach(nil)
	}
	put(&p.pens, s, p.pen)
	return pen
}

// DashCycle returns the length after which a pen's dashes repeat, or 0 if it has none.
func DashCycle(pen *raster.Pen) (sum float64) {
	for _, length := range pen.Dashes {
		sum += length
	}
	return sum
}
