package interp

import (
	"image/color"
	"maps"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/colour"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A palette resolves the colours of one picture.
type palette struct {
	scene.Palette // its Space and Work are made from the definition on first use
	job           *job.Job
	definition    colour.Definition
	kept          *scene.Palette // the last snapshot, until the palette changes
	tableKept     bool           // a snapshot has the table, which must be copied before a change

	// asGiven says that the components of a direct colour are those of sRGB. It is set with the Space.
	asGiven bool
	// converted holds entries of the table in sRGB, for the indexes that have a bit in isConverted.
	converted   [256]color.NRGBA
	isConverted [256 / 64]uint64

	page   *color.NRGBA // the caller's choice, if any
	stated bool         // the file gave a background
	// pageUsed says that some colour may have been resolved to the background.
	pageUsed bool
}

// defaultColours is RGB from 0 to 255, whatever the colour precision (Part 3, clause 9).
func defaultColours() colour.Definition {
	return colour.Definition{Max: [4]float64{255, 255, 255, 255}}
}

// set applies an element that defines colours, and reports whether it was one.
func (p *palette) set(element cgm.Element) bool {
	d := &p.definition
	switch e := element.(type) {
	case *cgm.ColourTable:
		if p.tableKept && p.job.Expand(float64(len(p.Table))) {
			p.Table, p.tableKept = maps.Clone(p.Table), false
		}
		const entryBytes, entryWork = 96, 200
		for i := 0; i < len(e.Colours) && p.job.Spend(entryWork); i++ {
			entries := len(p.Table)
			put(&p.Table, e.Start+i, e.Colours[i].Components)
			p.job.Hold(float64(entryBytes * (len(p.Table) - entries)))
		}
		p.kept, p.isConverted = nil, [4]uint64{}
		return true
	case *cgm.ColourModel:
		d.Model = colour.Model(e.Model)
	case *cgm.ColourPrecision:
		d.Largest = float64(uint64(1)<<min(max(e.Bits, 1), 32) - 1)
	case *cgm.ColourValueExtent:
		d.Min, d.Max, d.Scale, d.Offset = scene.Components(e.Min.Components), scene.Components(e.Max.Components), e.Scale, e.Offset
	case *cgm.ColourCalibration:
		d.Calibration = calibrationOf(e)
	default:
		return false
	}
	p.Space, p.kept, p.asGiven, p.isConverted = nil, nil, false, [4]uint64{}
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
		c.Grid = append(c.Grid, colour.Sample{CMYK: scene.Components(e.GridColours[i].Components), XYZ: e.GridValues[i]})
	}
	return c
}

// current returns the palette as it is now, until the next change.
func (p *palette) current() *scene.Palette {
	if p.Space == nil {
		p.Space, p.Work = colour.New(p.definition), p.work()
		d := &p.definition
		p.asGiven = (d.Model == 0 || d.Model == colour.RGB) && d.Calibration.Selection == 0 && d.Min == [4]float64{} && [3]float64(d.Max[:]) == [3]float64{255, 255, 255}
	}
	return &p.Palette
}

// snapshot returns the palette as it is now, for keeping.
func (p *palette) snapshot() *scene.Palette {
	if p.kept == nil {
		p.kept, p.tableKept, p.pageUsed = new(*p.current()), true, true
	}
	return p.kept
}

// fixBackground settles the background at BEGIN PICTURE BODY. Later changes to
// entry 0 affect only primitives (6.4.6). The default ink is one that shows on it.
func (p *palette) fixBackground() {
	white, black := color.NRGBA{255, 255, 255, 255}, color.NRGBA{A: 255}
	p.Background, p.Foreground = white, black
	_, p.stated = p.Table[0]
	if p.stated {
		p.Background = p.current().Indexed(0)
	} else if p.page != nil && p.page.A == 255 {
		p.Background = *p.page
	}
	if page := p.pageColour(); page.A >= 128 && isDark(page) {
		p.Foreground = white
	}
}

// isDark reports whether white has more contrast with a colour than black has.
// It weighs the squares of the components, which are near their luminance.
func isDark(c color.NRGBA) bool {
	const middleGrey = 118
	r, g, b := int(c.R), int(c.G), int(c.B)
	return 21*r*r+72*g*g+7*b*b < 100*middleGrey*middleGrey
}

func (p *palette) pageColour() color.NRGBA {
	if p.page != nil {
		return *p.page
	}
	return p.Background
}

// components returns a colour in the file's model, unless it is one of our defaults.
func (p *palette) components(c cgm.Colour) ([4]float64, bool) {
	if c.Direct {
		return scene.Components(c.Components), true
	}
	entry, ok := p.Table[c.Index]
	return scene.Components(entry), ok
}

func (p *palette) resolve(c *modalColour, unset color.NRGBA) color.NRGBA {
	switch rgb := &c.components; {
	case !c.direct:
		return p.indexed(c.index)
	case !c.directGiven:
		return unset
	case p.asGiven && rgb[0]|rgb[1]|rgb[2] <= 255:
		return color.NRGBA{uint8(rgb[0]), uint8(rgb[1]), uint8(rgb[2]), 255}
	}
	p.job.Spend(p.current().Work)
	return p.Space.NRGBA(scene.Components(c.components))
}

func (p *palette) indexed(index int) color.NRGBA {
	p.pageUsed = p.pageUsed || index == 0
	i := uint8(index)
	if int(i) == index && p.isConverted[i/64]>>(i%64)&1 != 0 {
		return p.converted[i]
	}
	p.job.Spend(p.current().Work)
	resolved := p.Indexed(index)
	if _, defined := p.Table[index]; defined && int(i) == index {
		p.converted[i] = resolved
		p.isConverted[i/64] |= 1 << (i % 64)
	}
	return resolved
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

// An inkColour is the colour of an item.
type inkColour struct {
	color.NRGBA
	isPage bool // the file asks for the background as such
}

// ink returns the colour of a primitive.
func (p *painter) ink(c *modalColour) inkColour {
	resolved := p.palette.resolve(c, p.palette.Foreground)
	isPage := c.isIndexZero() && resolved == p.palette.Background
	if p.attrs.opacity != 255 {
		resolved = scene.Faded(resolved, p.attrs.opacity)
	}
	return inkColour{resolved, isPage}
}

// gapColour returns the auxiliary colour, or the zero colour while transparency is on.
func (p *painter) gapColour() inkColour {
	if p.attrs.transparent {
		return inkColour{}
	}
	c := &p.attrs.auxiliary
	if c.direct && !c.directGiven {
		p.palette.pageUsed = true
		return inkColour{scene.Faded(p.palette.Background, p.attrs.opacity), true}
	}
	return p.ink(c)
}
