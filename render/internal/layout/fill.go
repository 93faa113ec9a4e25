package layout

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// placeholderColour stands for any interior or cells when only bounds are wanted. No page has it.
func placeholderColour() color.NRGBA { return color.NRGBA{128, 129, 130, 255} }

func (p *placer) fill(it *scene.Item, colour color.NRGBA) {
	path, paint, clip := p.shape(it), it.Paint, p.clip.forShape
	bounds := path.Hull()
	switch {
	case path == nil || !bounds.Overlaps(clip.bounds):
		return
	case paint == nil:
		solid := Primitive{Path: path, Colour: colour}
		if it.NonZero {
			solid.Rule = raster.NonZero
		}
		p.add(&solid, bounds, clip)
		return
	case p.options.Detail == BoundsOnly:
		p.addFill(path, placeholderColour(), nil, clip)
		return
	}
	//exhaustive:enforce
	switch paint.Kind {
	case scene.HatchPaint:
		p.hatch(path, paint, colour)
	case scene.ParallelPaint, scene.EllipticalPaint, scene.TrianglePaint:
		p.gradient(path, paint, colour)
	case scene.CellPatternPaint:
		p.cellPattern(path, paint, colour)
	case scene.GeometricPatternPaint:
		p.geometricPattern(path, paint, colour)
	}
}

func (p *placer) gradient(path geom.Path, paint *scene.Paint, colour color.NRGBA) {
	fromPixels, ok := scene.Invert(p.plane(paint))
	if !ok {
		// The gradient is too small or too large to work with. Every pixel takes the colour of its origin.
		fromPixels = geom.Matrix{}
	}
	placed := &Paint{Kind: Gradient}
	if b := paint.Blend; b != nil {
		placed.Kind, placed.Triangle, placed.BlendWork = Triangle, &raster.Triangle{FromPixels: fromPixels, Blend: b.At}, b.Work
	} else {
		placed.Gradient = &raster.Gradient{FromPixels: fromPixels, Radial: paint.Kind == scene.EllipticalPaint}
		const stopBytes = 16
		p.Hold(stopBytes * float64(len(paint.Stops)))
		placed.Gradient.Stops = make([]raster.Stop, 0, len(paint.Stops))
		for _, stop := range paint.Stops {
			placed.Gradient.Stops = append(placed.Gradient.Stops, raster.Stop(stop))
		}
	}
	p.addFill(path, colour, placed, p.clip.forShape)
}
