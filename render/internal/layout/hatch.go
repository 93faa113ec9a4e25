package layout

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// finestHatch is the spacing in pixels of the closest lines that pixels can tell apart.
const finestHatch = 1.5

func (p *placer) hatch(path geom.Path, paint *scene.Paint, colour color.NRGBA) {
	plane, clip := p.plane(paint), p.clip.shape
	pen := penKey{style: &scene.Style{Cap: cgm.CapButt}, width: p.plainWidth()}
	exactWidth := p.nominalWidth()
	if width := paint.Hatch.Width; width > 0 {
		exactWidth = p.pixels(scene.Length{Value: float64(width * paint.Unit.Value), Unit: paint.Unit.Unit})
		pen.width, pen.shape = exactWidth, penShape(plane)
	}
	p.Expand(float64(2 * clip.regionCount()))
	inside := clip.intersectPath(p.slab.Keep(path), false)
	for _, family := range paint.Hatch.Families {
		along := family.Direction.Unit()
		toPixels := geom.Matrix{X: along, Y: along.Perp().Mul(family.Cycle)}.Then(plane)
		fromPixels, ok := scene.Invert(toPixels)
		if !ok || inside.bounds.Empty() || !p.Expand(float64(8*len(family.Lines))) {
			continue
		}
		cycles := Density(fromPixels).Y // in a pixel
		spacing := 1 / cycles / float64(len(family.Lines))
		thinnest := min(p.MinLineWidth, spacing/3)
		if spacing >= finestHatch {
			key := pen
			key.width = max(pen.width, thinnest)
			p.hatchLines(family.Lines, toPixels, fromPixels.Bounds(inside.bounds.Grow(key.width)), key, colour, inside)
			continue
		}
		fine := &Hatch{ToPixels: toPixels, Cover: pen.width / spacing, Width: float64(max(exactWidth, thinnest) * cycles)}
		for _, line := range family.Lines {
			pen.dashes = line.Dashes
			dashed := p.penOf(pen)
			placed := HatchLine{Y: line.Offset, Cycle: DashCycle(dashed) / toPixels.X.Len()}
			p.Expand(float64(len(dashed.Dashes) / 4))
			for _, length := range dashed.Dashes {
				placed.Dashes = append(placed.Dashes, length/toPixels.X.Len())
			}
			fine.Lines = append(fine.Lines, placed)
		}
		p.addFill(path, colour, &Paint{Kind: FineHatch, Hatch: fine}, clip)
	}
}

// hatchLines covers a rectangle of a plane in which lines run along x and repeat at each whole y.
func (p *placer) hatchLines(lines []scene.HatchLine, toPixels geom.Matrix, cover geom.Rect, key penKey, colour color.NRGBA, clip *clipRegion) {
	first := math.Floor(cover.Min.Y)
	count := math.Floor(cover.Max.Y) - first + 1
	if !p.Expand(float64(len(lines)) * float64(2*count)) {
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
			p.addStroke(&Item{Path: path, Pen: pen, Colour: colour}, clip)
		}
	}
}
