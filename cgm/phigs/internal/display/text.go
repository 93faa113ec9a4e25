package display

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Fonts returns the faces of text fonts 1 and up. PHIGS wants the first to be monospaced.
func Fonts() []string {
	return []string{"Courier", "Helvetica", "Times-Roman", "Helvetica-Bold", "Times-Italic"}
}

// Font returns a primitive's place in [Fonts], from 1.
func Font(index int) int {
	if index < 1 || index > len(Fonts()) {
		return 1
	}
	return index
}

// TextAspect returns a geometric aspect of text or, if annotation is set, its counterpart
// for annotation text.
func TextAspect(aspect archive.Aspect, annotation bool) archive.Aspect {
	if annotation {
		return aspect + archive.AnnotationHeight - archive.CharacterHeight
	}
	return aspect
}

// textBox estimates the extent of a string, in character heights from its position. A
// conservative estimate is sure to hold the string.
func (b *builder) textBox(t *archive.Text, conservative bool) geom.Rect {
	const body, descent = 1.8, 0.45
	b.budget.Keep(len(t.Text) / 8)
	width, n := 1.07, float64(len(t.Text))
	if Font(b.Int(archive.TextFont)) != 1 {
		width = 0.85
		if conservative {
			width = 1.5
		}
	}
	width = float64(width * math.Abs(b.Real(archive.CharacterExpansion)))
	gaps := float64((n - 1) * b.Real(archive.CharacterSpacing))
	path := cgm.Path(b.Int(TextAspect(archive.TextPath, t.Annotation)))
	size := geom.Pt(max(float64(n*width)+gaps, width), body)
	if path == cgm.PathUp || path == cgm.PathDown {
		size = geom.Pt(width, max(float64(n*body)+gaps, body))
	}
	alignment := b.Value(TextAspect(archive.TextAlignment, t.Annotation)).Numbers
	across := [...]float64{[...]float64{0, 1, 0.5, 0.5}[path], 0, 0.5, 1}[int(alignment[0])]
	below := [...]float64{descent, size.Y, size.Y - body + descent + 1, float64(size.Y / 2), descent, 0}[int(alignment[1])]
	if alignment[1] == 0 && path == cgm.PathDown {
		below = size.Y
	}
	corner := geom.Pt(float64(-across*size.X), -below)
	box := geom.Rect{Min: corner, Max: corner.Add(size)}
	if conservative {
		return box.Grow(0.5)
	}
	return box
}

// textAxes returns the base and up vectors in a plane, as long as the character height.
func (b *builder) textAxes(t *archive.Text, x, y space.Vec) (base, up space.Vec) {
	height := math.Abs(b.Real(TextAspect(archive.CharacterHeight, t.Annotation)))
	n := b.Value(TextAspect(archive.CharacterUp, t.Annotation)).Numbers
	return x.Mul(n[1]).Sub(y.Mul(n[0])).Mul(height), x.Mul(n[0]).Add(y.Mul(n[1])).Mul(height)
}

func corners(box geom.Rect, origin, base, up space.Vec) []space.Vec {
	at := func(x, y float64) space.Vec { return origin.Add(base.Mul(x)).Add(up.Mul(y)) }
	return []space.Vec{at(box.Min.X, box.Min.Y), at(box.Max.X, box.Min.Y), at(box.Max.X, box.Max.Y), at(box.Min.X, box.Max.Y)}
}

// textCorners returns the box of a text in modelling coordinates.
func (b *builder) textCorners(t *archive.Text, conservative bool) []space.Vec {
	base, up := b.textAxes(t, t.Directions[0], t.Directions[1])
	return corners(b.textBox(t, conservative), t.Points[0], base, up)
}

func (b *builder) text(t *archive.Text) {
	if t.Text == "" {
		return
	}
	if t.Annotation {
		b.annotation(t)
		return
	}
	// In perspective, the base line is fitted to its ends, and the characters keep one size.
	box := b.textBox(t, false)
	base, up := b.textAxes(t, t.Directions[0], t.Directions[1])
	at := func(x, y float64) geom.Point {
		return geom.Point(b.toVDC(t.Points[0].Add(base.Mul(x)).Add(up.Mul(y))))
	}
	middle := float64((box.Min.X + box.Max.X) / 2)
	along, rise := at(box.Max.X, 0).Sub(at(box.Min.X, 0)).Mul(1/box.Size().X), at(middle, 1).Sub(at(middle, 0))
	if !(math.Abs(along.Cross(rise)) > 1e-6*(along.Dot(along)+rise.Dot(rise))) {
		return
	}
	extent := b.Extent
	b.exactArea(hidden.Overlay, b.toWorld(b.textCorners(t, true)), Item{
		Role: Text, Colour: b.Colour(archive.TextColour),
		Exact: &cgm.Text{Position: cgm.Point(at(0, 0)), Final: true, Text: t.Text},
		Axes:  &cgm.CharacterOrientation{Up: cgm.Point(rise), Base: cgm.Point(along)},
	})
	// The picture is fitted to the estimated box, not to the conservative one.
	estimated := geom.NoRect()
	for _, p := range b.textCorners(t, false) {
		estimated = estimated.Extend(geom.Point(b.toVDC(p)))
	}
	estimated = estimated.Intersect(b.Extent)
	if !estimated.Empty() {
		b.Extent = extent.Union(estimated)
	}
}

// annotation draws text that faces the viewer, if its reference point is seen.
func (b *builder) annotation(t *archive.Text) {
	const leadLine = 2
	reference := b.Matrix.Apply(t.Points[0])
	if !b.inVolume(reference) {
		return
	}
	add := func(item Item) {
		b.add(hidden.Shape{Kind: hidden.Points, Parts: [][]space.Vec{{reference}}}, item)
	}
	from := b.project(reference)
	to := from.Add(t.Offset.Mul(b.side))
	if b.Int(archive.AnnotationStyle) == leadLine {
		add(b.lineItem(&cgm.Polyline{Points: []cgm.Point{VDC(from), VDC(to)}}))
	}
	base, up := b.textAxes(t, space.Vec{X: b.side}, space.Vec{Y: b.side})
	if up.Len() == 0 {
		return
	}
	for _, p := range corners(b.textBox(t, false), to, base, up) {
		b.Extent = b.Extent.Extend(geom.Pt(p.X, p.Y))
	}
	add(Item{
		Role: Annotation, Colour: b.Colour(archive.TextColour),
		Exact: &cgm.Text{Position: VDC(to), Final: true, Text: t.Text},
		Axes:  &cgm.CharacterOrientation{Up: VDC(up), Base: VDC(base)},
	})
}
