package layout

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Kind says what an item is. Each back end switches on it, and on PaintKind,
// under an exhaustive:enforce comment, so the linter finds one that lacks a kind.
type Kind uint8

// The kinds of item, with what each uses.
const (
	Fill   Kind = iota // a path, Rule and Paint
	Stroke             // a path and Pen
	Glyphs             // a run
)

// Item is one thing to draw. A picture may have millions, so an item takes 32 bytes,
// and refers to the scene for its geometry.
type Item struct {
	*Look
	Colour color.NRGBA // only its opacity counts if the Paint has colours of its own
	index  uint32      // in the look's list
	Box    Box         // holds all the ink that shows
}

// Look is the part of an item that others may share. It must not be changed.
type Look struct {
	Kind Kind
	Rule raster.FillRule
	// isLinework marks a fill that is part of a line, a marker or text, such as an arrowhead.
	isLinework bool
	Pen        *raster.Pen
	Paint      *Paint // nil for a solid colour

	Clip      *raster.Clip // nil where nothing is cut off; shared between looks
	Structure *Structure   // the innermost one, or nil
	region    *clipRegion  // what clips the item, even if it cuts nothing off

	// list holds the items' shapes and runs. It is the scene's, a pattern's, or the picture's own.
	list     *[]scene.Item
	ToPixels geom.Matrix
}

// WithPen returns a look that differs only in its pen.
func (l Look) WithPen(pen *raster.Pen) *Look {
	l.Pen = pen
	return &l
}

// PaintKind returns the kind of the look's paint.
func (l *Look) PaintKind() PaintKind { return l.Paint.kind() }

func (it *Item) origin() *scene.Item { return &(*it.list)[it.index] }

// Shape returns the shape of a fill or a stroke, before ToPixels is applied.
func (it *Item) Shape() scene.Shape { return it.origin().Shape }

// AppendPath adds the shape of a fill or a stroke to a path, in pixels.
func (it *Item) AppendPath(path geom.Path) geom.Path {
	return it.origin().Shape.AppendMapped(path, &it.ToPixels)
}

// Run returns the glyphs of an item of that kind, before ToPixels is applied.
func (it *Item) Run() *scene.Run { return it.origin().Run }

// Source returns the element that the item comes from.
func (it *Item) Source() document.Source { return it.origin().Source() }

// Box is a rectangle in half the memory of a geom.Rect.
type Box struct{ Left, Top, Right, Bottom float32 }

// BoxAround returns a box that holds a rectangle, and is larger by no more than a few roundings.
func BoxAround(r geom.Rect) Box {
	return Box{roundDown(r.Min.X), roundDown(r.Min.Y), roundUp(r.Max.X), roundUp(r.Max.Y)}
}

func roundDown(v float64) float32 { return float32(v - float64(math.Abs(v)*0x1p-23)) }
func roundUp(v float64) float32   { return float32(v + float64(math.Abs(v)*0x1p-23)) }

// Rect returns the box as a rectangle.
func (b Box) Rect() geom.Rect {
	return geom.Rect{Min: geom.Point{X: float64(b.Left), Y: float64(b.Top)}, Max: geom.Point{X: float64(b.Right), Y: float64(b.Bottom)}}
}

// Overlaps reports whether two boxes share a point.
func (b *Box) Overlaps(c *Box) bool {
	return b.Top <= c.Bottom && c.Top <= b.Bottom && b.Left <= c.Right && c.Left <= b.Right
}
