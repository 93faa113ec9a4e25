package ggdraw

import (
	"cmp"
	"math"
	"slices"

	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

const (
	// gg drops a line whose two sides add up to an eighth of a pixel, or less.
	minLineLength = 0.16
	// Shorter dashes would be dropped in the same way, or their number would be unbounded.
	minDashLength = 0.5
	// These are the widths that raster.Pen promises.
	defaultWidth, minLineWidth = 1, 0.25
)

// stroke uses gg's stroker if that can draw the line, and otherwise fills the pen's outline.
func (p *painter) stroke(dc *gg.Context, path geom.Path, pen *raster.Pen) {
	if p.setPen(dc, path, pen) && p.addLinePath(dc, path, pen) {
		dc.Stroke()
		return
	}
	dc.ClearPath()
	// Outlining on the device keeps curves smooth under a matrix that enlarges.
	onDevice, mapped := vector.MappedPen(pen, geom.Matrix{X: p.toDevice.X, Y: p.toDevice.Y}), slices.Clone(path)
	mapped.Transform(p.toDevice)
	outline := vector.Outline(p.Job, onDevice, mapped, p.device)
	outline.Transform(p.toPicture)
	p.fill(dc, outline, raster.NonZero)
}

// setPen gives gg the pen, and reports whether gg supports it. gg lacks mitres, triangular caps, pens that are not
// round, curves tighter than the pen, and most of the ways to dash.
func (p *painter) setPen(dc *gg.Context, path geom.Path, pen *raster.Pen) bool {
	shape := p.toDevice
	if pen.Shape != nil {
		shape = pen.Shape.Then(shape)
	}
	minScale, scale := shape.Stretch()
	width := defaultWidth * 1.0
	if pen.Width > 0 {
		width = max(pen.Width*scale, cmp.Or(pen.MinWidth, minLineWidth))
	}
	if minScale < 0.999*scale || pen.DashShape != nil || vector.HasTightCurve(path, pen.Width/2) {
		return false
	}
	dc.SetLineWidth(width)

	traits := vector.TraitsOf(path)
	join, lineCap := pen.Join, pen.Cap
	if !traits.Corners {
		join = raster.RoundJoin
	}
	if !traits.Open && len(pen.Dashes) == 0 {
		lineCap = raster.RoundCap
	}
	// gg caps the two ends of a closed line, and only round caps look like a join.
	if join == raster.MitreJoin || traits.Closed && (join != raster.RoundJoin || lineCap != raster.RoundCap) {
		return false
	}
	dc.SetLineJoinRound()
	if join == raster.BevelJoin {
		dc.SetLineJoinBevel()
	}
	switch lineCap {
	case raster.RoundCap:
		dc.SetLineCapRound()
	case raster.ButtCap:
		dc.SetLineCapButt()
	case raster.SquareCap:
		dc.SetLineCapSquare()
	default:
		return false
	}

	var dashes []float64
	for _, length := range pen.Dashes {
		dashes = append(dashes, length*scale)
	}
	dc.SetDash(dashes...)
	dc.SetDashOffset(0)
	// gg loses the offset after the first subpath.
	return len(dashes) == 0 ||
		pen.Offset == 0 && pen.Continuation == raster.Continue && pen.DashCap == pen.Cap && slices.Min(dashes) >= minDashLength
}

// addLinePath adds a path to the context's, and reports whether gg can stroke it. gg cannot draw a dot, nor draw
// outside the safe area.
func (p *painter) addLinePath(dc *gg.Context, path geom.Path, pen *raster.Pen) bool {
	rest := p.flatten(path)
	_, scale := p.toDevice.Stretch()
	if reach := float64(pen.Reach(path) * scale); !p.safeArea.Contains(rest.Hull().Grow(reach)) || !p.countLines(rest, 2*reach) {
		return false
	}
	for len(rest) > 0 {
		var line geom.Path
		line, rest = rest.Cut()
		at, dot := line[0].Point, true
		dc.MoveTo(at.X, at.Y)
		for _, n := range line[1:] {
			if math.Abs(n.X-at.X)+math.Abs(n.Y-at.Y) > minLineLength {
				at, dot = n.Point, false
				dc.LineTo(at.X, at.Y)
			}
		}
		if dot {
			return false
		}
	}
	return true
}
