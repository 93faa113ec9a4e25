package layout

import (
	"image/color"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// ornament draws the ends of the registered line types that have them, and
// returns the path that is left to stroke.
func (p *placer) ornament(path geom.Path, s *scene.Style, width float64, colour color.NRGBA) geom.Path {
	size := max(float64(6.5*p.nominalWidth()), float64(4*width))
	view := p.clip.region(s.ClipMode).bounds.Grow(2 * size)
	path = p.Flatten(path, view, p.tolerance())
	if s.Ornament == scene.FreehandBreak || s.Ornament == scene.ZigzagBreak {
		return p.broken(path, s.Ornament, size, view)
	}
	var shafts geom.Path
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if !sub[len(sub)-1].Closes {
			const headPoints = 16 // Each head is an item, and two take about as much memory as this many points.
			if !p.Reserve(headPoints) || !p.countClipTests(2) {
				return nil
			}
			sub = p.head(sub, s, size, colour)
			if s.Ornament == scene.DoubleArrow {
				sub = reversed(p.head(reversed(sub), s, size, colour))
			}
		}
		shafts = append(shafts, sub...)
	}
	return shafts
}

func reversed(sub geom.Path) geom.Path {
	slices.Reverse(sub)
	sub[0].Verb, sub[len(sub)-1].Verb = geom.Move, geom.To
	return sub
}

// head draws an arrow or a dot at the end of an open subpath of lines, and
// returns the subpath drawn back into it, so that its cap does not blunt the tip.
func (p *placer) head(sub geom.Path, s *scene.Style, size float64, colour color.NRGBA) geom.Path {
	tip, clip := sub[len(sub)-1].Point, p.clip.region(s.ClipMode)
	if s.ClipMode != cgm.ClipShape && !p.shows(tip, nil) {
		return sub
	}
	var shape geom.Path
	if s.Ornament == scene.SingleDot {
		shape.Circle(tip, size/2)
		p.addFill(shape, colour, nil, clip)
		return sub
	}
	i := len(sub) - 2
	for i > 0 && sub[i].Sub(tip).Len() < size/2 {
		i--
	}
	if i < 0 || sub[i].Point == tip {
		return sub
	}
	back := sub[i].Sub(tip).Unit().Mul(size)
	wing := back.Perp().Mul(0.45)
	shape.Polygon(tip, tip.Add(back).Add(wing), tip.Add(back).Sub(wing))
	p.addFill(shape, colour, nil, clip)
	return append(sub[:i+1], geom.Node{Point: tip.Add(back.Mul(0.5)), Verb: geom.To})
}

// broken turns straight lines into break lines, wavy or with zigzags.
func (p *placer) broken(path geom.Path, kind scene.Ornament, size float64, view geom.Rect) geom.Path {
	var out geom.Path
	period := float64(6 * size)
	if kind == scene.ZigzagBreak {
		period = float64(12 * size)
	}
	for i, n := range path {
		if n.Verb == geom.To {
			a := path[i-1].Point
			from, to := view.Cut(a, n.Point)
			if from < to {
				a, b := a.Lerp(n.Point, from), a.Lerp(n.Point, to)
				count := math.Floor(b.Sub(a).Len()/period + 0.75)
				if !p.Expand(4 * count) {
					return nil
				}
				step := b.Sub(a).Mul(1 / count)
				for k := 0.0; k < count; k++ {
					breakMark(&out, kind, a.Add(step.Mul(k)), step, size)
				}
			}
		}
		out = append(out, n)
	}
	return out
}

// breakMark adds one period of a break line.
func breakMark(out *geom.Path, kind scene.Ornament, start, step geom.Point, size float64) {
	along := step.Unit().Mul(size)
	left := along.Perp().Mul(-1)
	middle := start.Add(step.Mul(0.5))
	if kind == scene.FreehandBreak {
		out.LineTo(start)
		out.CubicTo(middle.Add(left.Mul(0.8)), middle.Sub(left.Mul(0.8)), start.Add(step))
		return
	}
	out.LineTo(middle.Sub(along.Mul(1.5)))
	out.LineTo(middle.Sub(along.Mul(0.75)).Add(left.Mul(0.8)))
	out.LineTo(middle.Add(along.Mul(0.75)).Sub(left.Mul(0.8)))
	out.LineTo(middle.Add(along.Mul(1.5)))
}
