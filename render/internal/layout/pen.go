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
	style  *scene.Style
	width  float64 // in pixels
	weight weight
	// These have area 1, for a pen or for dashes that differ with direction. Otherwise they are zero.
	shape, dashShape geom.Matrix
	dashes           *scene.Dashes
	perDash          float64 // the pixels in a unit of the dashes' lengths
}

// A weight says how wide a line is beside its picture, which decides the cap and the join if the file does not.
type weight uint8

const (
	thin  weight = iota
	wide         // from 1/500 of the picture: a short line may be meant as an oblong
	broad        // from 1/100: any line is a shape in itself
)

// A cachedPen lets a run of items in one style share a pen.
type cachedPen struct {
	*raster.Pen
	butt *raster.Pen // the same with butt ends, if the cap is unspecified and the line is not thin
	key  penKey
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
	width := max(p.pixels(s.Size), p.MinLineWidth+p.pixels(s.OverThinnest))
	key := penKey{style: s, width: p.lineWidth(width), dashes: s.Dashes}
	if width > p.MinLineWidth {
		if width > p.LongerSide()/100 {
			key.weight = broad
		} else if width > max(p.LongerSide()/500, p.nominalWidth()) {
			key.weight = wide
		}
		if s.Size.Unit == scene.ItemUnit {
			key.shape = penShape(p.toPixels)
		}
	}
	switch d := s.Dashes; {
	case d == nil || d.Cycle.Value == 0:
		key.dashShape = key.shape
	case d.Cycle.Unit == scene.ItemUnit:
		key.dashShape = penShape(p.toPixels)
	}
	pen := p.penOf(key)
	p.pen.placement = p.placement
	return pen
}

// plainWidth is the width of the lines that the file cannot choose one for.
func (p *placer) plainWidth() float64 { return p.lineWidth(p.nominalWidth()) }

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

// longestUnaskedMitre is the limit, in widths, on a broad line whose file leaves its joins open.
const longestUnaskedMitre = 5

// withoutSpikes returns the pen with round joins, if its mitres are our own choice and a path has too sharp a corner for them.
func withoutSpikes(pen *raster.Pen, s *scene.Style, path geom.Path) *raster.Pen {
	if pen.Join != raster.MitreJoin || s.Join == cgm.JoinMitre {
		return pen
	}
	// The reach allows a tenth more than the longest mitre.
	unshaped := *pen
	unshaped.Shape, unshaped.MitreLimit = nil, 2*longestUnaskedMitre
	if unshaped.Reach(path) <= 1.1*longestUnaskedMitre*pen.Width/2 {
		return pen
	}
	round := *pen
	round.Join = raster.RoundJoin
	return &round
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
	p.Hold(2 * penBytes)
	s := key.style
	pen := &raster.Pen{Width: key.width, Cap: capOf(s.Cap), DashCap: raster.ButtCap, Join: joinOf(s.Join)}
	longestMitre := 32767.0
	if key.weight == broad && s.Join < cgm.JoinMitre {
		pen.Join, longestMitre = raster.MitreJoin, longestUnaskedMitre
	}
	if pen.Join == raster.MitreJoin {
		pen.MitreLimit = Clamp(s.MitreLimit, 0, longestMitre)
	}
	if s.DashCap == cgm.DashCapMatch && (key.weight != broad || s.Cap >= cgm.CapButt) {
		pen.DashCap = pen.Cap
	}
	if shape := key.shape; shape != (geom.Matrix{}) {
		pen.Shape = &shape
	}
	if key.perDash > 0 && p.Expand(float64(len(key.dashes.Lengths)/4)) {
		setDashes(pen, &key)
	}
	p.pen = cachedPen{Pen: pen, key: key}
	if key.weight != thin && s.Cap < cgm.CapButt {
		p.pen.butt = new(*pen)
		p.pen.butt.Cap, p.pen.butt.DashCap = raster.ButtCap, raster.ButtCap
	}
	if pen.Join != raster.MitreJoin {
		p.pen.reach = pen.Reach(nil)
	}
	put(&p.pens, s, p.pen)
	return pen
}
