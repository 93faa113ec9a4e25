package interp

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// A hatchFamily is a set of parallel lines that repeats.
type hatchFamily struct {
	direction geom.Point
	cycle     float64
	lines     []hatchLine
}

type hatchLine struct {
	offset float64 // across the family, as a share of its cycle
	kind   int
}

// standardHatch returns the families of a standard or registered hatch, with
// cycles in nominal spacings. The registered ones are the usual section linings.
func standardHatch(index int) []hatchFamily {
	across, up, rising, falling := geom.Pt(1, 0), geom.Pt(0, 1), geom.Pt(1, 1), geom.Pt(-1, 1)
	const diagonal = math.Sqrt2 / 2
	const dashed, dotted, dashDot, stitched, chain = 2, 3, 4, 9, 10
	solid := []hatchLine{{0, lineSolid}}
	switch index {
	case 1:
		return []hatchFamily{{across, 1, solid}}
	case 2:
		return []hatchFamily{{up, 1, solid}}
	case 3, 7: // 7 is cast iron
		return []hatchFamily{{rising, diagonal, solid}}
	case 4:
		return []hatchFamily{{falling, diagonal, solid}}
	case 5:
		return []hatchFamily{{across, 1, solid}, {up, 1, solid}}
	case 6, 10: // 10 is white metal
		return []hatchFamily{{rising, diagonal, solid}, {falling, diagonal, solid}}
	case 8: // steel
		return []hatchFamily{{rising, 1.4, []hatchLine{{0, lineSolid}, {0.3, lineSolid}}}}
	case 9: // bronze
		return []hatchFamily{{rising, 1.4, []hatchLine{{0, lineSolid}, {0.5, stitched}}}}
	case 11: // aluminium
		return []hatchFamily{{rising, diagonal, solid}, {falling, 1.4, []hatchLine{{0, stitched}}}}
	case 12: // rubber
		return []hatchFamily{{rising, 1.8, []hatchLine{{0, lineSolid}, {0.2, lineSolid}, {0.4, lineSolid}}}}
	case 13: // cork
		return []hatchFamily{{rising, diagonal, []hatchLine{{0, stitched}}}}
	case 14: // thermal insulation
		return []hatchFamily{{across, 1, []hatchLine{{0, lineSolid}, {0.5, dashed}}}}
	case 15: // titanium
		return []hatchFamily{{rising, 2.1, []hatchLine{{0, lineSolid}, {1.0 / 3, lineSolid}, {2.0 / 3, dashDot}}}}
	case 16: // marble
		return []hatchFamily{{rising, diagonal, []hatchLine{{0, chain}}}}
	case 17: // earth
		group := []hatchLine{{0, stitched}, {0.15, stitched}, {0.3, stitched}}
		return []hatchFamily{{rising, 2, group}, {falling, 2, group}}
	case 18: // sand
		return []hatchFamily{{geom.Pt(3, 1), 1.1, []hatchLine{{0, dotted}}}, {geom.Pt(-1, 2), 1.7, []hatchLine{{0, dotted}}}}
	case 19: // repeating dot
		return []hatchFamily{{across, 0.625, []hatchLine{{0, dotted}}}}
	}
	return nil
}

// definedHatch returns the families of a definition, and the width of their lines (7.4.18).
func definedHatch(e *cgm.HatchStyleDefinition) (families []hatchFamily, width float64) {
	n, sum := min(len(e.Gaps), len(e.LineTypes)), 0.0
	lines := make([]hatchLine, n)
	for i := range lines {
		lines[i] = hatchLine{sum, e.LineTypes[i]}
		sum += math.Abs(float64(e.Gaps[i]))
	}
	cycle := math.Abs(e.Cycle)
	if sum == 0 || !(cycle > 0) || e.First == (cgm.Point{}) {
		return nil, 0
	}
	for i := range lines {
		lines[i].offset /= sum
	}
	families = []hatchFamily{{pt(e.First), cycle, lines}}
	if e.Cross {
		families = append(families, hatchFamily{pt(e.Second), cycle, lines})
	}
	return families, cycle / sum
}

// standardHatchPlane puts the lines in the middle of squares that start at the
// reference point, or until there is one at the corner of the picture.
func (p *painter) standardHatchPlane() geom.Matrix {
	plane := p.interiorPlane(cgm.Scaled)
	if p.attrs.fill.reference == p.page.defaultFirst {
		plane.T = p.frame.toPixels.Apply(p.page.First)
	}
	// In absolute mode they follow the transformations of segments and copies (6.6.4.7).
	if toVDC, ok := invert(p.top.toPixels); ok && p.attrs.fill.patternSize.mode == cgm.Absolute && p.frame.toPixels != p.top.toPixels {
		moved := toVDC.Then(p.frame.toPixels)
		plane.X, plane.Y = moved.Vector(plane.X), moved.Vector(plane.Y)
	}
	return geom.Translate(geom.Pt(0.5, 0.5)).Then(plane)
}

func (p *painter) hatch(path geom.Path, index int, colour color.NRGBA, clip *clipRegion) {
	p.fillIn(path, p.gapColour(), clip)
	style, plane := p.plainStyle(colour), p.standardHatchPlane()
	style.cap, style.gaps = cgm.CapButt, color.NRGBA{}
	families := standardHatch(index)
	if e := p.tables.hatches[index]; e != nil && p.expand(float64(len(e.Gaps)/8)) {
		var width float64
		if families, width = definedHatch(e); families != nil {
			plane = p.interiorPlane(e.Mode)
			style.width = p.pixels(cgm.Size{Value: width, Mode: e.Mode}, p.out.nominalHatch())
			style.shape = penShape(plane)
		}
	}
	if families == nil {
		p.warn("hatch %d is not defined, and is drawn as hatch 1", index)
		families = standardHatch(1)
	}
	p.expand(float64(2 * clip.count()))
	inside := clip.inside(p.out.keep(path), false)
	for _, family := range families {
		along := family.direction.Unit()
		toPixels := geom.Matrix{X: along, Y: along.Perp().Mul(family.cycle)}.Then(plane)
		fromPixels, ok := invert(toPixels)
		if !ok || inside.bounds.Empty() {
			continue
		}
		spacing := 1 / geom.Pt(fromPixels.X.Y, fromPixels.Y.Y).Len() / float64(len(family.lines))
		if spacing < 1.5 {
			// Lines that the pixels cannot tell apart become a tint.
			p.fillIn(path, tinted(colour, max(style.width/spacing, 0.25)), clip)
			continue
		}
		lines := style
		lines.width = max(style.width, min(p.out.MinLineWidth, spacing/3))
		p.hatchLines(family.lines, toPixels, fromPixels.Bounds(inside.bounds.Grow(lines.width)), &lines, inside)
	}
}

// hatchLines covers a rectangle of a plane in which lines run along x and repeat at each whole y.
func (p *painter) hatchLines(lines []hatchLine, toPixels geom.Matrix, cover geom.Rect, style *lineStyle, clip *clipRegion) {
	first := math.Floor(cover.Min.Y)
	count := math.Floor(cover.Max.Y) - first + 1
	if !p.expand(float64(len(lines)) * (float64(2*count) + 8)) {
		return
	}
	var path geom.Path
	for _, line := range lines {
		style.kind = line.kind
		// Dashes keep in step from area to area, by starting a whole number of cycles from the reference point.
		from := cover.Min.X
		if _, cycle := p.pen(&style.penStyle); cycle >= 1 {
			cycle /= toPixels.X.Len()
			from = float64(math.Floor(from/cycle) * cycle)
		}
		path = path[:0]
		for i := range int(count) {
			if y := first + float64(i) + line.offset; y >= cover.Min.Y && y <= cover.Max.Y {
				path.MoveTo(toPixels.Apply(geom.Pt(from, y)))
				path.LineTo(toPixels.Apply(geom.Pt(cover.Max.X, y)))
			}
		}
		if sanitize(path) {
			p.strokeIn(path, style, clip)
		}
	}
}
