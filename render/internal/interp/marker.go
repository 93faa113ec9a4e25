package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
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
		lines.MoveTo(geom.Point{})
		lines.LineTo(geom.Point{})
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

// markers draws markers, which never turn or skew (6.6.2.4).
func (p *painter) markers(points []cgm.Point) {
	m := &p.attrs.marker
	b := p.attrs.strokeAspects(strokeBundle{m.kind, m.size.get(), m.colour}, cgm.AspectMarkerType, p.bundles.marker, m.bundle)
	if b.kind < markerDot || b.kind > markerLastStation {
		p.warn("marker type %d is not known, and is drawn as an asterisk", b.kind)
		b.kind = markerAsterisk
	}
	size := p.pixels(b.size, p.out.nominalMarker())
	if least, most := p.frame.toPixels.Stretch(); b.size.Mode == cgm.Absolute && least > 0 {
		size *= math.Sqrt(most / least)
	}
	style := p.plainStyle(p.ink(b.colour))
	if b.kind == markerDot || size < style.width {
		b.kind, size, style.width = markerDot, 0, float64(style.width*1.5)
	}
	unitLines, unitSolid := markerShape(b.kind)
	each := len(unitLines) + len(unitSolid)
	if !p.attrs.transparent {
		each += 5 // its cell
	}
	if !p.expand(float64(len(points))*float64(each)) || !p.fence(len(points)) {
		return
	}
	clip := p.clipping()
	region := clip.region(m.clipMode)
	// In version 1, a marker shows only if its point does (6.6.2.3).
	byPoint := m.clipMode != cgm.ClipShape || p.version < 2
	var lines, solid, cells geom.Path
	for i, point := range points {
		centre := p.frame.toPixels.Apply(pt(point))
		if !(math.Abs(centre.X)+math.Abs(centre.Y) <= math.MaxFloat64) {
			p.damage("a coordinate is infinite or not a number, so its marker is not drawn")
		} else if geom.RectOf(centre, centre).Grow(size+style.width).Overlaps(region.bounds) && (!byPoint || clip.holds(centre)) {
			place := geom.Scale(size/2, size/2).Then(p.out.pageAxes(centre))
			lines, solid = appendMapped(lines, unitLines, place), appendMapped(solid, unitSolid, place)
			if !p.attrs.transparent {
				cells.Polygon(corners(geom.RectOf(geom.Pt(-1, -1), geom.Pt(1, 1)), place)...)
			}
		}
		// Small batches keep each item's bounds near its ink.
		const batch = 32
		if i%batch == batch-1 || i == len(points)-1 {
			p.out.add(scene.Item{Path: cells, Rule: raster.NonZero, Colour: p.gapColour()}, cells.Hull(), region)
			p.out.add(scene.Item{Path: solid, Rule: raster.NonZero, Colour: style.colour}, solid.Hull(), region)
			p.strokeIn(lines, &style, region)
			if lines, solid, cells = lines[:0], solid[:0], cells[:0]; !p.tick() {
				return
			}
		}
	}
}

func appendMapped(path, more geom.Path, m geom.Matrix) geom.Path {
	path = append(path, more...)
	path[len(path)-len(more):].Transform(m)
	return path
}
