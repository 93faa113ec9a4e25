package scene

import (
	"image"
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/colour"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// PaintKind says what a fill is made of, if it is not solid.
type PaintKind uint8

// The kinds of paint. The comments say what the geometry is before the Matrix is applied.
const (
	HatchPaint            PaintKind = iota // It uses Hatch, whose families give the lines.
	ParallelPaint                          // It uses Stops, and varies along x.
	EllipticalPaint                        // It uses Stops, and varies with the distance from the origin.
	TrianglePaint                          // It uses Blend, whose corners are at (0,0), (1,0) and (0,1).
	CellPatternPaint                       // It uses Cells. One repeat is the unit square, with y running down.
	GeometricPatternPaint                  // It uses Pattern, and repeats in the same way.
)

// Paint is an interior style with all that it depends on.
type Paint struct {
	Kind PaintKind
	// Matrix maps the paint to a plane that is measured in Unit. Origin is the origin of that
	// plane, in the item's coordinates. Unless Unit is in item units, the plane's x runs to the
	// right of the page and its y up it, however the item is transformed.
	Matrix geom.Matrix
	Origin geom.Point
	Unit   Length
	// If PageToSegment is not zero, the plane is transformed with its segment whatever its Unit (6.6.4.7).
	PageToSegment geom.Matrix

	Hatch   *Hatch
	Stops   []Stop
	Blend   *Blend
	Cells   *Cells
	Pattern *Pattern
}

// Hatch is sets of parallel lines.
type Hatch struct {
	Families []HatchFamily
	// Width is that of the lines, in the unit of the paint. Zero means the nominal width.
	Width float64
}

// HatchFamily is a set of parallel lines that repeats.
type HatchFamily struct {
	Direction geom.Point
	Cycle     float64
	Lines     []HatchLine
}

// HatchLine is one line of a family.
type HatchLine struct {
	Offset float64 // across the family, as a share of its cycle
	Dashes *Dashes // nil for a solid line
}

// Stop is the colour of a gradient at a distance from its origin.
type Stop struct {
	At     float64
	Colour color.NRGBA
}

// Blend is three colours to be mixed.
type Blend struct {
	Corners [3][4]float64
	Space   *colour.Space // of the corners, or nil if they are sRGB and opacity from 0 to 255
	Work    float64       // what converting one colour counts towards the limit on work
}

// At returns the colour for the weights of the second corner and the third.
func (b *Blend) At(second, third float64) color.NRGBA {
	var v [4]float64
	for k, first := range b.Corners[0] {
		v[k] = first + float64(second*(b.Corners[1][k]-first)) + float64(third*(b.Corners[2][k]-first))
	}
	if b.Space != nil {
		return b.Space.NRGBA(v)
	}
	level := func(x float64) uint8 { return uint8(min(max(x, 0), 255) + 0.5) }
	return color.NRGBA{level(v[0]), level(v[1]), level(v[2]), level(v[3])}
}

// Pattern is one repeat of a geometric pattern. Its items are placed in the unit square instead of on the page.
type Pattern struct {
	Items  []Item
	Points float64 // what each repeat counts towards the Expansion limit
}

// Cells is a grid of colours as the file holds it. Before the Matrix of a CellsItem is
// applied, the unit square is the whole of an Array, or one cell of Tiles.
type Cells struct {
	Array    *cgm.Cells // nil in a tile array
	Tiles    []Tile
	TileSize image.Point // as it is declared

	Palette     *Palette
	Transparent *cgm.Colour // the colour of the cells that are not drawn, or nil
}

// Tile is one tile of an array.
type Tile struct {
	Element cgm.Element
	Origin  image.Point     // of its first cell, in the array
	Area    image.Rectangle // its cells that belong to the image
	Source  document.Source
}

// TileOf returns a *cgm.Tile as it is, and a *cgm.BitonalTile as a tile of one bit without its colours.
// It returns nil for any other element.
func TileOf(element cgm.Element) *cgm.Tile {
	if t, ok := element.(*cgm.BitonalTile); ok {
		return &cgm.Tile{Compression: t.Compression, RowPadding: t.RowPadding, Components: 1, Bits: 1, Parameters: t.Parameters, Data: t.Data}
	}
	t, _ := element.(*cgm.Tile)
	return t
}
