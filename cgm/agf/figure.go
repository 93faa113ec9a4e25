package agf

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// dotMarker is CGM's smallest dot.
const dotMarker = 1

// A figure is a polyline, a vector set or a point cloud (2.3.1 to 2.3.3).
type figure struct {
	kind   kind
	points []space.Vec
}

func readPolyline(f *fields, _ *Decoder) content {
	return &figure{kindPolyline, f.points(f.count(), 1)}
}

func readVectorSet(f *fields, _ *Decoder) content {
	return &figure{kindVectors, f.points(f.count(), 2)}
}

func readPointCloud(f *fields, _ *Decoder) content {
	return &figure{kindPoints, f.points(f.count(), 1)}
}

func (g *figure) translate(t *translation) {
	if len(g.points) == 0 || !t.meter.Fits(memory.Of(len(g.points), cost.Point)) {
		return
	}
	t.cursor.at, t.cursor.afterText = g.points[len(g.points)-1], false
	points := t.projectAll(g.points)
	// The unmarked points of a cloud are moved to the front of its list.
	var marked []cgm.Point
	if t.symbol.number > noSymbol {
		most := min(len(points)/max(t.symbol.every, 1)+2, len(points))
		if !t.meter.Fits(memory.Of(len(points)+most, cost.Point)) {
			return
		}
		marked = make([]cgm.Point, 0, most)
	}
	plain := points[:0]
	for i, p := range points {
		element := i
		if g.kind == kindVectors {
			element /= 2
		}
		if t.symbol.marks(element) {
			marked = append(marked, p)
		} else if g.kind == kindPoints {
			plain = append(plain, p)
		}
	}
	switch {
	case g.kind == kindPoints:
		t.drawDots(slices.Clip(plain))
	case g.kind == kindVectors:
		t.stroke(t.lineType, &cgm.DisjointPolyline{Points: points})
	case len(points) == 1:
		t.stroke(solid, &cgm.Polyline{Points: append(points, points[0])})
	default:
		t.stroke(t.lineType, &cgm.Polyline{Points: points})
	}
	t.drawSymbols(marked)
}

// stroke draws a line primitive with the current pen.
func (t *translation) stroke(lineType int, line cgm.Element) {
	pen := t.pens.current
	if updateIfChanged(&t.emitted.lineType, lineType) {
		t.emit(&cgm.LineType{Type: lineType})
	}
	if width := float64(pen.width) * t.pens.widthUnit; updateIfChanged(&t.emitted.lineWidth, width) {
		t.emit(&cgm.LineWidth{Width: cgm.Size{Value: width, Mode: cgm.Absolute}})
	}
	if updateIfChanged(&t.emitted.lineColour, pen.colour) {
		t.emit(&cgm.LineColour{Colour: pen.colour})
	}
	t.emit(line)
}

// drawDots draws the marks that the pen's tip leaves.
func (t *translation) drawDots(points []cgm.Point) {
	pen := t.pens.current
	switch {
	case len(points) == 0:
	case float64(pen.width)*t.pens.widthUnit > t.side/500:
		if !t.meter.Fits(memory.Of(len(points), 3*cost.Point)) {
			return
		}
		// A CGM marker has no line width, so a wide pen's dot is drawn as a line of zero length.
		dots := make([]cgm.Point, 0, 2*len(points))
		for _, p := range points {
			dots = append(dots, p, p)
		}
		t.stroke(solid, &cgm.DisjointPolyline{Points: dots})
	default:
		if updateIfChanged(&t.emitted.markerColour, pen.colour) {
			t.emit(&cgm.MarkerColour{Colour: pen.colour})
		}
		t.emit(&cgm.Polymarker{Points: points})
	}
}
