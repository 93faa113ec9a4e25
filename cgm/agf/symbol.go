package agf

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// The symbols (2.4.4). The shapes of 2, 3, 4, 7 and 9 are inferred: the others
// stand in the order of the centred symbols of CalComp's plotter software.
const (
	noSymbol = iota + 1
	square
	octagon
	triangle
	plus
	cross
	diamond
	asterisk
	hourglass
	wye
)

// A symbolType says which elements of a figure are marked, and how.
type symbolType struct {
	number, every int
	size          float64 // 0 for the default
}

func readSymbolType(f *fields, _ *Decoder) content {
	return symbolType{f.integer(), f.integer(), math.Abs(f.real())}
}

func (s symbolType) translate(t *translation) {
	if s.number > wye {
		t.reportRecord(cgm.Warning, cgm.KindUnsupported, "symbol %d depends on the device, and is drawn as an asterisk", s.number)
		s.number = asterisk
	}
	t.symbol = s
}

// marks reports whether the element with an index, counted from 0, gets a symbol.
func (s symbolType) marks(element int) bool {
	return s.number > noSymbol && element%max(s.every, 1) == 0
}

// symbolStrokes returns the ends of each stroke of a symbol that spans -1 to 1.
func symbolStrokes(number int) []geom.Point {
	const side = math.Sqrt2 - 1 // half that of an octagon
	const slant = math.Sqrt2 / 2
	switch number {
	case square:
		return closedStrokes(-1, -1, 1, -1, 1, 1, -1, 1)
	case octagon:
		return closedStrokes(1, side, side, 1, -side, 1, -1, side, -1, -side, -side, -1, side, -1, 1, -side)
	case triangle:
		return closedStrokes(0, 1, -1, -0.7, 1, -0.7)
	case plus:
		return pointsOf(-1, 0, 1, 0, 0, -1, 0, 1)
	case cross:
		return pointsOf(-1, -1, 1, 1, -1, 1, 1, -1)
	case diamond:
		return closedStrokes(1, 0, 0, 1, -1, 0, 0, -1)
	case hourglass:
		return closedStrokes(-1, -1, 1, 1, -1, 1, 1, -1)
	case wye:
		return pointsOf(0, 0, 0, -1, 0, 0, -1, 1, 0, 0, 1, 1)
	}
	return pointsOf(-1, 0, 1, 0, 0, -1, 0, 1, -slant, -slant, slant, slant, -slant, slant, slant, -slant)
}

func pointsOf(coordinates ...float64) (points []geom.Point) {
	for xy := range slices.Chunk(coordinates, 2) {
		points = append(points, geom.Pt(xy[0], xy[1]))
	}
	return points
}

func closedStrokes(coordinates ...float64) (strokes []geom.Point) {
	corners := pointsOf(coordinates...)
	for i, corner := range corners {
		strokes = append(strokes, corner, corners[(i+1)%len(corners)])
	}
	return strokes
}

// drawSymbols draws with lines, since CGM's markers lack most of the shapes and
// the pen's width. A symbol stands upright on the page in every view.
func (t *translation) drawSymbols(centres []cgm.Point) {
	if len(centres) == 0 {
		return
	}
	strokes := symbolStrokes(t.symbol.number)
	if !t.meter.Fits(memory.Of(len(centres), memory.Of(len(strokes), cost.Point))) {
		return
	}
	radius := t.symbol.size / 2
	if radius == 0 {
		radius = t.side / 120
	}
	scale := geom.Scale(radius, radius*sign(t.second.Y-t.first.Y))
	ends := make([]cgm.Point, 0, len(centres)*len(strokes))
	for _, centre := range centres {
		if !t.meter.Charge(cost.Point) {
			return
		}
		for _, p := range strokes {
			ends = append(ends, cgm.Point(scale.Vector(p).Add(geom.Point(centre))))
		}
	}
	t.stroke(solid, &cgm.DisjointPolyline{Points: ends})
}
