package memory

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// ChargeElement counts an element that is handed to the caller, and reports whether the work
// may go on. A string counts in full even if it is shared, since the caller handles each use.
func (m *Meter) ChargeElement(e cgm.Element) bool {
	n := cost.Element + contentCost(e)
	m.output += n
	return m.Charge(n)
}

// contentCost knows only the elements that the translations make.
func contentCost(e cgm.Element) int64 {
	const vertexSize, numberSize, colourSize, memberSize = 24, 8, 32, 144
	switch e := e.(type) {
	case *cgm.Polyline:
		return Of(len(e.Points), cost.Point)
	case *cgm.DisjointPolyline:
		return Of(len(e.Points), cost.Point)
	case *cgm.Polymarker:
		return Of(len(e.Points), cost.Point)
	case *cgm.Polygon:
		return Of(len(e.Points), cost.Point)
	case *cgm.PolygonSet:
		return Of(len(e.Vertices), vertexSize)
	case *cgm.NonUniformRationalBSpline:
		return cost.Large + Of(len(e.Points), cost.Point) + Of(len(e.Knots)+len(e.Weights), numberSize)
	case *cgm.InterpolatedInterior:
		return Of(len(e.Geometry), cost.Point) + Of(len(e.Colours), colourSize)
	case *cgm.CellArray:
		return cost.Large + Of(len(e.Cells.Values), cost.Value)
	case *cgm.Text:
		return int64(len(e.Text))
	case *cgm.RestrictedText:
		return int64(len(e.Text))
	case *cgm.Message:
		return int64(len(e.Text))
	case *cgm.MetafileDescription:
		return int64(len(e.Description))
	case *cgm.LineAndEdgeTypeDefinition:
		return Of(len(e.Dashes), numberSize)
	case *cgm.BeginApplicationStructure:
		return 2 * int64(len(e.ID)) // The attribute that follows repeats the name.
	case *cgm.ApplicationStructureAttribute:
		return memberSize
	case *cgm.BeginMetafile:
		return cost.Picture + int64(len(e.Name))
	case *cgm.BeginPicture:
		return cost.Picture
	}
	if e.Code().Class() == cgm.ClassPrimitive {
		return cost.Large
	}
	return 0
}

// Of returns the bytes in n things of one size.
func Of(n int, size int64) int64 { return int64(n) * size }
