package interp

import (
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/colour"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A palette resolves the colours of one picture.
type palette struct {
	definition colour.Definition
	converter  *colour.Space // made from the definition on first use
	table      map[int][4]uint32
	edition    int // counts changes, for caches of resolved colours

	page                   *color.NRGBA // the caller's choice, if any
	stated                 bool         // the file gave a background
	background, foreground color.NRGBA
}

// defaultColours is RGB from 0 to 255, whatever the colour precision (Part 3, clause 9).
func defaultColours() colour.Definition {
	return colour.Definition{Max: [4]float64{255, 255, 255, 255}}
}

func raw(c [4]uint32) [4]float64 {
	return [4]float64{float64(c[0]), float64(c[1]), float64(c[2]), float64(c[3])}
}

// set applies an element that defines colours, and reports whether it was one.
func (p *palette) set(element cgm.Element) bool {
	d := &p.definition
	switch e := element.(type) {
	case *cgm.ColourTable:
		for i, c := range e.Colours {
			put(&p.table, e.Start+i, c.Components)
		}
		p.edition++
		return true
	case *cgm.ColourModel:
		d.Model = colour.Model(e.Model)
	case *cgm.ColourPrecision:
		d.Largest = float64(uint64(1)<<min(max(e.Bits, 1), 32) - 1)
	case *cgm.ColourValueExtent:
		d.Min, d.Max, d.Scale, d.Offset = raw(e.Min.Components), raw(e.Max.Components), e.Scale, e.Offset
	case *cgm.ColourCalibration:
		d.Calibration = calibrationOf(e)
	default:
		return false
	}
	p.converter = nil
	p.edition++
	return true
}

func calibrationOf(e *cgm.ColourCalibration) colour.Calibration {
	c := colour.Calibration{Selection: e.Selection, White: e.White, Matrix1: e.Matrix1, Matrix2: e.Matrix2}
	for i, table := range e.Tables {
		for _, pair := range table {
			c.Tables[i] = append(c.Tables[i], [2]float64{float64(pair[0]), float64(pair[1])})
		}
	}
	for i := range min(len(e.GridColours), len(e.GridValues)) {
		c.Grid = append(c.Grid, colour.Sample{CMYK: raw(e.GridColours[i].Components), XYZ: e.GridValues[i]})
	}
	return c
}

func (p *palette) space() *colour.Space {
	if p.converter == nil {
		p.converter = colour.New(p.definition)
	}
	return p.converter
}

// fixBackground settles the background at BEGIN PICTURE BODY. Later changes to
// entry 0 affect only primitives (6.4.6). The default ink is one that shows on it.
func (p *palette) fixBackground() {
	white, black := color.NRGBA{255, 255, 255, 255}, color.NRGBA{A: 255}
	p.background, p.foreground = white, black
	var entry [4]uint32
	if entry, p.stated = p.table[0]; p.stated {
		p.background = p.space().NRGBA(raw(entry))
	} else if p.page != nil && p.page.A == 255 {
		p.background = *p.page
	}
	const dark = 24
	if page := p.pageColour(); page.A == 255 && scene.Luma(page) < dark {
		p.foreground = white
	}
}

func (p *palette) pageColour() color.NRGBA {
	if p.page != nil {
		return *p.page
	}
	return p.background
}

func (p *palette) indexed(i int) color.NRGBA {
	if entry, ok := p.table[i]; ok {
		return p.space().NRGBA(raw(entry))
	}
	switch {
	case i == 0:
		return p.background
	case i < 2:
		return p.foreground
	}
	// The table of the CALS profile, whose last eight entries repeat.
	return [...]color.NRGBA{
		{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 0, 255},
		{255, 0, 255, 255}, {0, 255, 255, 255}, {0, 0, 0, 255}, {255, 255, 255, 255},
	}[(i-2)%8]
}

// components returns a colour in the file's model, unless it is one of our defaults.
func (p *palette) components(c cgm.Colour) ([4]float64, bool) {
	if c.Direct {
		return raw(c.Components), true
	}
	entry, ok := p.table[c.Index]
	return raw(entry), ok
}

func (p *palette) resolve(c modalColour, unset color.NRGBA) color.NRGBA {
	switch {
	case !c.direct:
		return p.indexed(c.index)
	case c.directGiven:
		return p.space().NRGBA(raw(c.components))
	}
	return unset
}

// linear reports whether a blend of two colours is the same in sRGB as in the file's model.
func (p *palette) linear() bool {
	m := p.definition.Model
	return m != colour.CMYK && !m.Scaled() && p.definition.Calibration.Selection <= 2
}

// work estimates what it takes to convert one direct colour.
func (p *palette) work() float64 {
	const mostSamples = 2048 // that a colour is weighed against
	if p.linear() {
		return 0
	}
	return float64(100 + 4*min(len(p.definition.Calibration.Grid), mostSamples))
}

// calibrationSize returns the number of entries that are gone through after each change of definition.
func (p *palette) calibrationSize() int {
	c := &p.definition.Calibration
	return 8*len(c.Grid) + len(c.Tables[0]) + len(c.Tables[1]) + len(c.Tables[2])
}

// forCells returns the palette of a cell array, a pattern or a tile.
func (p *palette) forCells(transparent *cgm.Colour) *cells.Palette {
	own := p.space()
	local, localMax := own, uint32(0)
	probe := own.NRGBA([4]float64{1, 128, 254, 255})
	return &cells.Palette{
		Index: p.indexed, Background: p.background,
		Direct: func(components [4]uint32, largest uint32) color.NRGBA {
			if largest != localMax {
				if local, localMax = own, largest; largest != 0 {
					local = own.ForCells(float64(largest))
				}
			}
			return local.NRGBA(raw(components))
		},
		Plain:       p.linear() && probe == color.NRGBA{1, 128, 254, 255},
		Transparent: transparent,
	}
}

// ink returns the colour of a primitive.
func (p *painter) ink(c modalColour) color.NRGBA {
	return faded(p.palette.resolve(c, p.palette.foreground), p.attrs.opacity)
}

// gapColour returns the auxiliary colour, or the zero colour while transparency is on.
func (p *painter) gapColour() color.NRGBA {
	if p.attrs.transparent {
		return color.NRGBA{}
	}
	return faded(p.palette.resolve(p.attrs.auxiliary, p.palette.background), p.attrs.opacity)
}

func faded(c color.NRGBA, opacity uint8) color.NRGBA {
	c.A = uint8((int(c.A)*int(opacity) + 127) / 255)
	return c
}

// tinted returns a colour that covers only a share of each pixel.
func tinted(c color.NRGBA, share float64) color.NRGBA {
	if !(share < 1) {
		return c
	}
	return faded(c, uint8(float64(max(share, 0)*255)+0.5))
}
