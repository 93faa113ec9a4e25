package scene

import (
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Length is a finite size that is not negative, in a unit whose size may depend on the image (6.7.5).
type Length struct {
	Value float64
	Unit  Unit
}

// Unit is the unit of a Length.
type Unit uint8

// The units.
const (
	NominalWidth Unit = iota // the device's line width
	NominalSide              // the side of the image that nominal sizes derive from
	Millimetre
	PageUnit // the page's longer side
	ItemUnit // that of the item's own coordinates, so the length follows its transformation
)

// Style is the look of a line, an edge or a marker, apart from its colour.
type Style struct {
	Size Length // the width of a line, or the size of a marker
	// OverThinnest is the least by which a line is wider than the thinnest line. It keeps apart
	// the widths of a producer whose pen is finer than a pixel.
	OverThinnest Length
	Gaps         color.NRGBA // shows between dashes, and behind a marker
	ClipMode     cgm.ClipMode

	Dashes       *Dashes // nil for a solid line
	Offset       float64 // into the dashes, as a share of their cycle
	Continuation cgm.Continuation
	Ornament     Ornament
	// The cap and the join may be unspecified. What suits them then depends on the width in the image.
	Cap        cgm.Cap
	DashCap    cgm.DashCap
	Join       cgm.Join
	MitreLimit float64
	// JoinsLoops says that a subpath that ends where it began may be closed, if the cap is unspecified.
	JoinsLoops bool

	Marker *Marker
	// ByPoint says that a marker shows only if its point passes locus clipping.
	ByPoint bool
}

// Dashes is a line type.
type Dashes struct {
	Lengths []float64 // dash, gap and so on
	// Cycle is the length that they add up to if the file defines them, and they are then shares of 1.
	// Otherwise it is zero, and they are in nominal widths, for a line of that width.
	Cycle    Length
	Adaptive bool // each vertex should be inked, if the sides are long enough
}

// Ornament is what a registered line type has besides dashes.
type Ornament uint8

// The ornaments.
const (
	NoOrnament Ornament = iota
	SingleArrow
	SingleDot
	DoubleArrow
	FreehandBreak
	ZigzagBreak
)

// Marker is a shape that spans -1 to 1, with y running up. A dot has neither part.
type Marker struct{ Lines, Solid geom.Path }
