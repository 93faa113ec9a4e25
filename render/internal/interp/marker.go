package interp

import (
	"sync"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// The standard marker types, and the bounds of the registered weather stations.
const (
	markerDot = iota + 1
	markerPlus
	markerAsterisk
	markerCircle
	markerCross
	markerFirstStation
	markerFirstAutomatic = 16
	markerLastStation    = 26
)

// markerShapes holds the shape of each type.
var markerShapes = sync.OnceValue(func() (shapes [markerLastStation + 1]*scene.Marker) {
	for kind := markerDot; kind <= markerLastStation; kind++ {
		lines, solid := markerShape(kind)
		shapes[kind] = &scene.Marker{Lines: lines, Solid: solid}
	}
	return shapes
})

// markerShape returns the lines and the filled part of a marker that spans -1 to 1.
func markerShape(kind int) (lines, solid geom.Path) {
	strokes := func(arms ...geom.Point) {
		for _, arm := range arms {
			lines.MoveTo(arm)
			lines.LineTo(arm.Mul(-1))
		}
	}
	switch kind {
	case markerDot:
	case markerPlus:
		strokes(geom.Pt(1, 0), geom.Pt(0, 1))
	case markerAsterisk:
		strokes(geom.Pt(0, 1), geom.Direction(30), geom.Direction(150))
	case markerCircle:
		lines.Circle(geom.Point{}, 1)
	case markerCross:
		strokes(geom.Pt(1, 1), geom.Pt(-1, 1))
	default:
		return stationShape(kind)
	}
	return lines, nil
}

// stationShape returns a station circle, filled clockwise by its eighths of
// cloud. An automatic station stands in a triangle.
func stationShape(kind int) (lines, solid geom.Path) {
	radius, eighths := 1.0, kind-markerFirstStation+1
	if kind >= markerFirstAutomatic {
		radius, eighths = 0.5, kind-markerFirstAutomatic
		lines.Polygon(geom.Direction(90), geom.Direction(210), geom.Direction(330))
	}
	lines.Circle(geom.Point{}, radius)
	const obscured, unobserved = 9, 10
	switch eighths {
	case 0:
	case obscured:
		lines.MoveTo(geom.Direction(135).Mul(radius))
		lines.LineTo(geom.Direction(315).Mul(radius))
		fallthrough
	case unobserved:
		lines.MoveTo(geom.Direction(45).Mul(radius))
		lines.LineTo(geom.Direction(225).Mul(radius))
	default:
		arc(&solid, geom.Scale(radius, -radius), geom.Pt(0, 1), geom.Direction(float64(90-45*eighths)))
		closeArc(&solid, geom.Point{}, cgm.Pie)
	}
	return lines, solid
}

func (p *painter) markers(points *geometry) {
	m := &p.attrs.marker
	b := p.attrs.strokeAspects(strokeBundle{m.kind, m.size.get(), m.colour}, cgm.AspectMarkerType, p.bundles.marker, m.bundle)
	if b.kind < markerDot || b.kind > markerLastStation {
		p.Warn(cgm.KindUnsupported, "marker type %d is not known, and is drawn as an asterisk", b.kind)
		b.kind = markerAsterisk
	}
	p.stroke(scene.MarkerItem, points, &lineStyle{colour: p.ink(&b.colour), Style: scene.Style{
		Marker: markerShapes()[b.kind], Size: p.length(b.size, nominalMarker()), Gaps: p.gapColour().NRGBA, ClipMode: m.clipMode,
		// In version 1, a marker shows only if its point does (6.6.2.3).
		ByPoint: m.clipMode != cgm.ClipShape || p.version < 2,
	}})
}
