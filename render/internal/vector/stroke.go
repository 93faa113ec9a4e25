package vector

import (
	"image/color"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// stroke hands on a stroke as lines if those have the pen's shape, and otherwise as the fill of its outline.
func (w *walker) stroke(it *layout.Primitive) {
	const dashWork = 200 // to write a length of the pattern, even if that of the last stroke then serves
	w.Spend(dashWork * float64(len(it.Pen.Dashes)))
	l, ok := lineOf(it)
	if !ok || !w.Safe.Contains(it.Path.Hull().Grow(it.Pen.Reach(it.Path))) || !l.chooseNativeCap(w.Job) || !l.chooseNativeJoin() ||
		HasTightCurve(l.Path, l.Width/2) || l.hasTinyEnd() {
		if layout.HasFineDashes(it.Pen) {
			// No limit has counted these dashes, so they must not be outlined one by one.
			solid := *it
			solid.Pen, solid.Colour = layout.WithoutDashes(*it.Pen), layout.DashTint(it.Pen, it.Colour)
			w.stroke(&solid)
			return
		}
		w.to.Fill(&layout.Primitive{Path: outlineOf(w.Job, it, w.Frame), Rule: raster.NonZero, Colour: it.Colour})
		return
	}
	w.line = l
	w.to.Stroke(&w.line)
	if len(l.dots) > 0 {
		w.line.Pen, w.line.Path = raster.Pen{Width: l.Width, Shape: l.Shape}, l.dots
		w.to.Stroke(&w.line)
	}
}

// DashPattern returns the lengths of a line's dashes and gaps, and an offset within their cycle.
func (l *Line) DashPattern() (lengths []float64, offset float64) {
	if len(l.Dashes) == 0 {
		return nil, 0
	}
	// Some viewers drop a dash of no length, so a dot borrows a little from its gap.
	const dot = 0.01
	for pair := range slices.Chunk(l.Dashes, 2) {
		dash := max(pair[0], min(dot, pair[1]))
		lengths = append(lengths, dash, pair[1]-(dash-pair[0]))
	}
	period := layout.DashCycle(&l.Pen)
	return lengths, l.Offset - float64(math.Floor(l.Offset/period)*period)
}

// outlineOf returns the area of a stroke. The rasterizer's stroker would widen a hairline, so it is given that one enlarged.
func outlineOf(j *job.Job, it *layout.Primitive, view geom.Rect) geom.Path {
	k := layout.Clamp(0.25/it.Pen.Width, 1, 100)
	pen, enlarge := it.Pen, geom.Scale(k, k)
	if k > 1 {
		pen = MappedPen(pen, enlarge)
	}
	outline := Outline(j, pen, scene.AppendMapped(nil, it.Path, enlarge), enlarge.Bounds(view))
	outline.Transform(geom.Scale(1/k, 1/k))
	return outline
}

// Line is a stroke that SVG and PDF can describe. It has one cap, which is not triangular, and its dashes go on round
// corners. It lies in a plane where its pen is round, and about as large as in the picture; Shape maps that to pixels.
type Line struct {
	raster.Pen
	Path   geom.Path
	Colour color.NRGBA
	dots   geom.Path // the round ends of a line whose dashes are butt
}

// lineOf reports false for a pen that is nearly flat, or whose dashes are too many for a viewer or have a shape of their own.
func lineOf(it *layout.Primitive) (Line, bool) {
	const flattest, finestDash = 64, 0.02
	l := Line{Pen: *it.Pen, Path: it.Path, Colour: it.Colour}
	least := 1.0
	if l.Shape != nil {
		var most float64
		least, most = l.Shape.Stretch()
		shape := l.Shape.Then(geom.Scale(1/most, 1/most))
		toPen, ok := shape.Invert()
		least /= most
		if !ok || !(least*flattest > 1) {
			return l, false
		}
		l.Path, l.Dashes = slices.Clone(l.Path), slices.Clone(l.Dashes)
		l.Path.Transform(toPen)
		l.Shape, l.Width, l.Offset = &shape, l.Width*most, l.Offset*most
		for i := range l.Dashes {
			l.Dashes[i] *= most
		}
	}
	if len(l.Dashes) == 0 {
		return l, true
	}
	if l.DashShape != nil && !layout.HasFineDashes(it.Pen) {
		return l, false
	}
	spacing := layout.DashCycle(&l.Pen) / float64(len(l.Dashes)/2)
	if layout.HasFineDashes(it.Pen) {
		// Vertices and ends could move such dashes only by a part of a pixel, so they are passed over.
		l.Continuation, l.Cap = raster.Continue, l.DashCap
		return l, spacing*least > finestDash
	}
	return l, spacing*least > finestDash && spacing > l.Width/256 && spacing < 1e9
}

// chooseNativeCap reports whether one cap, which serves ends and dashes alike, will do.
func (l *Line) chooseNativeCap(j *job.Job) bool {
	has := TraitsOf(l.Path)
	if len(l.Dashes) == 0 {
		if !has.Open {
			l.Cap = raster.RoundCap
		}
		return l.Cap == raster.RoundCap || l.Cap != raster.TriangleCap && !has.Dot
	}
	if has.Dot || l.Continuation == raster.Adapt || l.Continuation == raster.Restart && has.Vertices || l.DashCap == raster.TriangleCap {
		return false
	}
	for i := 0; i < len(l.Dashes); i += 2 {
		if l.Dashes[i] == 0 && l.DashCap != raster.RoundCap {
			return false
		}
	}
	if has.Open && l.Cap != l.DashCap {
		if l.Cap != raster.RoundCap || l.DashCap != raster.ButtCap || l.Colour.A < 255 || !l.addEndDots(j) {
			return false
		}
	}
	l.Cap = l.DashCap
	return true
}

// hasTinyEnd reports whether a wide line with butt ends turns a corner just before an end.
// Some viewers then fill the inside of the corner.
func (l *Line) hasTinyEnd() bool {
	const wide = 4
	for sub, rest := l.Path.Cut(); len(sub) > 0 && l.Cap == raster.ButtCap && l.Width > wide; sub, rest = rest.Cut() {
		last := len(sub) - 1
		if last > 1 && !sub[last].Closes && min(sub[1].Sub(sub[0].Point).Len(), sub[last].Sub(sub[last-1].Point).Len()) < l.Width/4 {
			return true
		}
	}
	return false
}

// addEndDots puts a dot on each end that is in ink. It reports false if a dot
// would show at the other end of its dash, unless the line is too thin to tell.
func (l *Line) addEndDots(j *job.Job) bool {
	const thin = 2
	period := layout.DashCycle(&l.Pen)
	for sub, rest := l.Path.Cut(); len(sub) > 0 && j.Spend(float64(NodeWork+2*len(l.Dashes))); sub, rest = rest.Cut() {
		if sub[len(sub)-1].Closes {
			continue
		}
		flat, length := Flatten(j, nil, sub, geom.Everywhere(), geom.Tolerance/8), 0.0
		for i := 1; i < len(flat); i++ {
			length += flat[i].Sub(flat[i-1].Point).Len()
		}
		const slop = 1e-4
		_, ahead := l.inkAround(l.Offset+slop, period)
		behind, _ := l.inkAround(l.Offset+length-slop, period)
		for i, ink := range [...]float64{ahead, behind} {
			if ink == 0 {
				continue
			}
			if 2*min(ink, length) < l.Width && l.Width > thin {
				return false
			}
			l.dots.MoveTo(sub[i*(len(sub)-1)].Point)
		}
	}
	return true
}

// inkAround returns how far the dash at a distance along the pattern reaches each way, or zeros in a gap.
func (l *Line) inkAround(distance, period float64) (behind, ahead float64) {
	distance -= float64(math.Floor(distance/period) * period)
	for i, length := range l.Dashes {
		if distance < length && i%2 == 0 {
			return distance, length - distance
		}
		distance -= length
		if distance < 0 {
			break
		}
	}
	return 0, 0
}

// chooseNativeJoin reports false if a mitre is cut off at its limit, where a viewer would bevel it.
func (l *Line) chooseNativeJoin() bool {
	if l.Join != raster.MitreJoin {
		return true
	}
	l.MitreLimit = min(max(l.MitreLimit, 1), 1e6)
	cut := func(in, out geom.Point) bool {
		// A line that doubles back has no mitre.
		cos := in.Dot(out)
		return cos > -1+1e-12 && math.Sqrt(2/(1+cos)) > l.MitreLimit
	}
	var first, last geom.Point
	for i := 1; i < len(l.Path); i++ {
		n, before := &l.Path[i], &l.Path[i-1]
		if n.Verb == geom.Move {
			first, last = geom.Point{}, geom.Point{}
			continue
		}
		if heading := n.Sub(before.Point).Unit(); heading != (geom.Point{}) {
			if last == (geom.Point{}) {
				first = heading
			} else if cut(last, heading) {
				return false
			}
			last = heading
		}
		if n.Closes && cut(last, first) {
			return false
		}
	}
	return true
}
