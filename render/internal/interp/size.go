package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// These are the units of the scaled specification mode (6.7.5).

func nominalWidth() scene.Length  { return scene.Length{Value: 1, Unit: scene.NominalWidth} }
func nominalMarker() scene.Length { return scene.Length{Value: 0.01, Unit: scene.NominalSide} }
func nominalHatch() scene.Length  { return scene.Length{Value: 11, Unit: scene.NominalWidth} }

// length returns a size of the file as a length of the scene. Its sign is dropped.
func (in *interpreter) length(size cgm.Size, nominal scene.Length) scene.Length {
	unit := nominal
	switch size.Mode {
	case cgm.Absolute:
		unit = scene.Length{Value: 1, Unit: scene.ItemUnit}
	case cgm.Fractional:
		unit = scene.Length{Value: in.page.Size.X, Unit: scene.PageUnit}
	case cgm.Millimetres:
		unit = scene.Length{Value: 1, Unit: scene.Millimetre}
	}
	if v := math.Abs(size.Value) * unit.Value; v > 0 {
		return scene.Length{Value: min(v, math.MaxFloat64), Unit: unit.Unit}
	}
	return scene.Length{Unit: unit.Unit}
}

// These shares of the page's longer side fix some geometry once for all sizes.
const (
	// curveTolerance is how far a spline in a compound primitive may stray. It does not show when the page is a million pixels wide.
	curveTolerance = 1e-7
	// joinTolerance is the widest gap between the members of a compound line that is only an error of rounding.
	joinTolerance = 1e-5
	// smallestSize stands in for a character height of zero. It is also the widest gap in the edge of a closed
	// figure that counts as a join.
	smallestSize = 1e-3
)

// inVDC turns a share of the page's longer side into a length in the frame's coordinates.
func (f *frame) inVDC(share float64) float64 {
	return share / ((f.toPage.X.Len() + f.toPage.Y.Len()) / 2)
}
