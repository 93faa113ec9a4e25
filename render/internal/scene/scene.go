// Package scene holds one interpreted picture, for any size and any output.
//
// Attributes, bundles, segments and symbols are all resolved in it, but nothing
// is decided that depends on an image. Each item has coordinates of its own and
// a map from them to the page, whose origin is at the top left, whose y runs
// down, and whose longer side is 1. A scene is plain data, and never changes once built.
package scene

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// Scene is a picture with all its layers, hidden or not.
type Scene struct {
	Size   geom.Point // of the page
	Extent geom.Rect  // where the VDC extent lies on it
	// Background is the colour of the page that the other colours were resolved against.
	Background       color.NRGBA
	BackgroundStated bool         // the file or the caller chose it
	UsesBackground   bool         // another background might change the colours of the items
	Items            []Item       // from back to front
	Structures       []*Structure // parents before their children
	TileCells        float64      // in all its tile arrays
	UnpackedPoints   int          // those that have memory of their own, and not that of the file's elements
}

// Kind says what an item is.
type Kind uint8

// The kinds of item, with the fields that each uses.
const (
	FillItem   Kind = iota // a shape and Paint
	LineItem               // a shape and Style
	HollowItem             // a shape and Style: the boundary of an area, which also runs where a clip rectangle cuts it
	MarkerItem             // the points of a shape, and Style
	TextItem               // Run
	CellsItem              // the Matrix and Cells of Paint: a cell array or a tile array
)

// Item is one thing to draw. Most differ from the one before only in their
// colour and their shape, so all else is in a part that they share.
type Item struct {
	*Look
	Shape Shape
	// Step and Offset are the fields of a document.Source. Apart, they leave room for the colour in 40 bytes.
	Step   *document.Step
	Offset uint32
	Colour color.NRGBA // only its opacity counts if the Paint has colours of its own
}

// Source returns the element that the item comes from.
func (it *Item) Source() document.Source { return document.Source{Step: it.Step, Offset: it.Offset} }

// Look is the part of an item that others may share.
type Look struct {
	Kind         Kind
	NonZero      bool // the fill rule, which is otherwise even-odd
	InPageColour bool // the file asks for the background as such, by index 0
	// The points of the shape are the control points of this Spline, unless it is nil.
	Spline *Spline

	Style     *Style
	Paint     *Paint // nil for a solid fill
	Run       *Run
	Placement *Placement
}

// Placement says where an item lies.
type Placement struct {
	ToPage    geom.Matrix
	Clip      *Clip      // nil if nothing is cut off
	Structure *Structure // the innermost one, or nil
}

// Clip is one boundary of the area in which items show.
type Clip struct {
	Outer *Clip // the other boundaries
	Kind  ClipKind
	// The boundary is the Path of a region, or else the Rect.
	Rect   geom.Rect
	Path   geom.Path
	ToPage geom.Matrix
}

// ClipKind says what a boundary cuts (6.5.2, 6.5.4).
type ClipKind uint8

// The kinds of boundary.
const (
	ClipViewport  ClipKind = iota // cuts ink
	ClipExtent                    // cuts ink, and also the locus in the modes that clip it
	ClipRectangle                 // cuts ink, the locus or both, as the clipping mode says
	ClipRegion                    // does the same
	ClipShield                    // does the same, but to what lies inside it
	ClipSymbol                    // has no boundary, but makes all the outer ones cut only ink
)

// IsExtent reports whether a boundary of one of the scene's own items only repeats the extent.
// Many producers set the clip rectangle to that, or nearly, out of habit.
func (s *Scene) IsExtent(c *Clip) bool {
	const slack = 0.01
	if c.Kind != ClipViewport && c.Kind != ClipExtent && c.Kind != ClipRectangle {
		return false
	}
	r := c.ToPage.Bounds(c.Rect)
	return c.Kind != ClipRectangle || r.Grow(slack).Contains(s.Extent) && s.Extent.Grow(slack).Contains(r)
}
