package layout

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Picture is a scene at one zoom, as plain shapes in pixel coordinates with y
// running down. Nothing of CGM is left in it.
type Picture struct {
	Width, Height int
	Background    color.NRGBA
	Items         []Item       // from back to front, without those that are hidden or out of view
	Structures    []*Structure // parents before their children
	// Outside is how many of the scene's items lie outside its extent, with a share for each that
	// lies partly so. It is counted only at PixelDetail and without Overflow, and is complete
	// only if the image shows nothing beyond the extent.
	Outside float64

	made []scene.Item // the shapes that are not the scene's, in pixels
}

// Frame returns the rectangle of the picture's pixels.
func (p *Picture) Frame() geom.Rect {
	return geom.Rect{Max: geom.Pt(float64(p.Width), float64(p.Height))}
}

// PaintKind says what a fill is made of.
type PaintKind uint8

// The kinds of paint. Each but the first has the field of Paint that is named beside it.
const (
	Solid            PaintKind = iota
	Gradient                   // Gradient
	Triangle                   // Triangle and BlendWork
	Cells                      // Texture
	CellPattern                // Texture, which repeats
	GeometricPattern           // Pattern
	FineHatch                  // Hatch, in the item's colour
)

// Paint is the interior of a fill.
type Paint struct {
	Kind      PaintKind
	Gradient  *raster.Gradient
	Triangle  *raster.Triangle
	BlendWork float64 // of converting one of the triangle's colours
	Texture   *raster.Texture
	// Bitmap stands for the cells of the Texture, which then has only their number. Only Options.Bitmaps allows it.
	Bitmap  *cells.Bitmap
	Pattern *Pattern
	Hatch   *Hatch
}

func (p *Paint) kind() PaintKind {
	if p == nil {
		return Solid
	}
	return p.Kind
}

// Pattern tiles the plane with a picture whose background is transparent.
type Pattern struct {
	Tile       *Picture    // shared between patterns
	FromPixels geom.Matrix // to the pixels of the tile
}

// Hatch is a family of lines that lie closer than pixels can tell apart. Others become strokes.
type Hatch struct {
	// Cover is the share of the area that a tint must cover to look like the lines.
	Cover float64

	// The rest is set only in an exact layout. ToPixels maps a plane in which the lines run
	// along x and repeat at each whole y, and all lengths are in that plane.
	ToPixels geom.Matrix
	Width    float64
	Sets     []HatchLines
}

// HatchLines is the lines of a Hatch that have one line type.
type HatchLines struct {
	Ys     []float64
	Dashes []float64 // ink and gap by turns; none for a solid line
	Cycle  float64   // their sum
}

// Structure is a structure of the scene, in pixels.
type Structure struct {
	scene.Attributes
	Parent *Structure
	Region geom.Path // the even-odd pick area, if it is not the ink itself
	View   geom.Rect // where to zoom to; empty if not given
	Bounds geom.Rect // of the ink, hidden or not, that of children included; empty if none
	Hidden bool      // it does not show
	// IsLeftOut says that its own items are not in the picture. Those of a hidden one may be, for a viewer to switch on.
	IsLeftOut bool
}
