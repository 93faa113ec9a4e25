package layout

import (
	"cmp"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// finestHatch is the spacing in pixels of the closest lines that pixels can tell apart.
const finestHatch = 1.5

var hatchStyle = scene.Style{Cap: cgm.CapButt}

func (p *placer) hatch(path geom.Path, paint *scene.Paint, colour color.NRGBA) {
	plane, clip := p.plane(paint), p.clip.forShape
	pen := penKey{style: &hatchStyle, width: p.plainWidth()}
	if width := paint.Hatch.Width; width > 0 {
		pen.width = p.pixels(scene.Length{Value: float64(width * paint.Unit.Value), Unit: paint.Unit.Unit})
		pen.shape, pen.dashShape = penShape(plane), penShape(plane)
	}
	p.Expand(float64(2 * clip.regionCount()))
	inside := clip.intersectPath(p.keepPath(path).Path(), false)
	for _, family := range paint.Hatch.Families {
		along := family.Direction.Unit()
		toPixels := geom.Matrix{X: along, Y: along.Perp().Mul(family.Cycle)}.Then(plane)
		fromPixels, ok := scene.Invert(toPixels)
		if !ok || inside.bounds.Empty() || !p.Expand(float64(8*len(family.Lines))) {
			continue
		}
		spacing := 1 / Density(fromPixels).Y / float64(len(family.Lines))
		if spacing >= finestHatch {
			key := pen
			key.width = max(pen.width, min(p.MinLineWidth, spacing/3))
			p.hatchLines(family.Lines, toPixels, fromPixels.Bounds(inside.bounds.Grow(key.width)), key, colour, inside)
			continue
		}
		fine := &Hatch{Cover: pen.width / spacing}
		if p.options.Detail == Exact {
			scale := scene.MeanScale(plane)
			fine.ToPixels, fine.Width = toPixels, cmp.Or(paint.Hatch.Width, p.nominalWidth()/scale)/family.Cycle
			fine.Sets = p.lineSets(family.Lines, pen, scale, len(path))
		}
		p.addFill(path, colour, &Paint{Kind: FineHatch, Hatch: fine}, clip)
	}
}

// lineSets groups the lines of a fine hatch by their type. Scale is the pixels in a unit of
// its plane. Each set is counted with the nodes of the area, which is filled once for it.
func (p *placer) lineSets(lines []scene.HatchLine, key penKey, scale float64, areaNodes int) (sets []HatchLines) {
	const setPoints = 128 // A back end takes about as much to describe a set as for this many points.
	indexes := map[*scene.Dashes]int{}
	for _, line := range lines {
		if _, known := indexes[line.Dashes]; !known {
			key.dashes, indexes[line.Dashes] = line.Dashes, len(sets)
			pen := p.penOf(key)
			if !p.Expand(float64(setPoints + areaNodes + len(pen.Dashes))) {
				return nil
			}
			set := HatchLines{Cycle: DashCycle(pen) / scale}
			for _, length := range pen.Dashes {
				set.Dashes = append(set.Dashes, length/scale)
			}
			sets = append(sets, set)
		}
		set := &sets[indexes[line.Dashes]]
		set.Ys = append(set.Ys, line.Offset)
	}
	return sets
}

// hatchLines covers a rectangle of a plane in which lines run along x and repeat at each whole y.
func (p *placer) hatchLines(lines []scene.HatchLine, toPixels geom.Matrix, cover geom.Rect, key penKey, colour color.NRGBA, clip *clipRegion) {
	first := math.Floor(cover.Min.Y)
	count := math.Floor(cover.Max.Y) - first + 1
	if !p.Reserve(float64(len(lines)) * float64(2*count)) {
		return
	}
	var path geom.Path
	for _, line := range lines {
		key.dashes = line.Dashes
		pen := p.penOf(key)
		// Dashes keep in step from area to area, by starting a whole number of cycles from the reference point.
		from := cover.Min.X
		if cycle := DashCycle(pen); cycle >= FinestDashes {
			cycle /= toPixels.X.Len()
			from = float64(math.Floor(from/cycle) * cycle)
		}
		path = path[:0]
		for i := range int(count) {
			if y := first + float64(i) + line.Offset; y >= cover.Min.Y && y <= cover.Max.Y {
				path.MoveTo(toPixels.Apply(geom.Pt(from, y)))
				path.LineTo(toPixels.Apply(geom.Pt(cover.Max.X, y)))
			}
		}
		if scene.Sanitize(path) {
			p.addStroke(&Primitive{Path: path, Pen: pen, Colour: colour}, clip)
		}
	}
}
