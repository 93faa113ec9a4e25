package layout

import (
	"image/color"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Colours says which colours a layout may have.
type Colours int

// The choices of colours.
const (
	AllColours Colours = iota
	Greys
	BlackAndWhite // for the page and for linework; areas have greys
)

func white() color.NRGBA { return color.NRGBA{255, 255, 255, 255} }

func greyOf(c color.NRGBA) color.NRGBA {
	v := uint8(scene.Luma(c))
	return color.NRGBA{v, v, v, c.A}
}

// A desaturator turns the items of a picture grey, with the paints that they share.
type desaturator struct {
	*job.Job
	twoTone bool
	page    color.NRGBA // the picture's own background

	cells map[*raster.Cells]*raster.Cells
	tiles map[*Picture]bool
}

func removeColour(j *job.Job, p *Picture, o *Options) {
	d := desaturator{
		Job: j, twoTone: o.Colours == BlackAndWhite, page: o.Background,
		cells: map[*raster.Cells]*raster.Cells{}, tiles: map[*Picture]bool{},
	}
	switch {
	case !d.twoTone:
		p.Background = greyOf(p.Background)
	case p.Background == d.page:
		p.Background = toneOfPage(d.page)
	default: // The picture lies on a sheet.
		p.Background = white()
	}
	d.picture(p)
}

func (d *desaturator) picture(p *Picture) {
	const itemWork = 10
	var last *Paint
	tones := toneChooser{Job: d.Job, page: d.page}
	for i := 0; i < len(p.Items) && d.Spend(itemWork); i++ {
		it := &p.Items[i]
		if d.twoTone {
			it.Colour = tones.choose(it)
		}
		it.Colour = greyOf(it.Colour)
		if it.Paint != nil && it.Paint != last {
			last = it.Paint
			d.paint(it.Paint)
		}
	}
}

// paint changes a paint in place, since each belongs to one layout.
func (d *desaturator) paint(p *Paint) {
	//exhaustive:enforce
	switch p.Kind {
	case Solid, FineHatch:
	case Gradient:
		for i := range p.Gradient.Stops {
			p.Gradient.Stops[i].Colour = greyOf(p.Gradient.Stops[i].Colour)
		}
	case Triangle:
		blend := p.Triangle.Blend
		p.Triangle.Blend = func(second, third float64) color.NRGBA { return greyOf(blend(second, third)) }
	case Cells, CellPattern:
		p.Texture.Cells = d.grid(p.Texture.Cells)
		if b := p.Bitmap; b != nil {
			b.Inks = [2]color.NRGBA{greyOf(b.Inks[0]), greyOf(b.Inks[1])}
		}
	case GeometricPattern:
		if !d.tiles[p.Pattern.Tile] {
			d.tiles[p.Pattern.Tile] = true
			d.picture(p.Pattern.Tile)
		}
	}
}

// grid returns a grey copy, since the cells may be those that the file keeps for other layouts.
func (d *desaturator) grid(c *raster.Cells) *raster.Cells {
	if grey := d.cells[c]; grey != nil {
		return grey
	}
	if c.Grey || !d.Hold(float64(len(c.Pix))) {
		return c
	}
	grey := &raster.Cells{Width: c.Width, Height: c.Height, Pix: make([]uint8, len(c.Pix))}
	for i := 0; i < len(c.Pix); i += 4 {
		v := uint8(scene.Luma(color.NRGBA{R: c.Pix[i], G: c.Pix[i+1], B: c.Pix[i+2]}))
		*(*[4]uint8)(grey.Pix[i:]) = [4]uint8{v, v, v, c.Pix[i+3]}
	}
	d.cells[c] = grey
	return grey
}
