package agf

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
)

// A colourMode gives meaning to the three numbers of a colour (2.2.3).
type colourMode struct {
	rgb    bool // or else intensity, hue and saturation
	maxima [3]int
}

func readComponents(f *fields) [3]int { return [3]int{f.integer(), f.integer(), f.integer()} }

func (m colourMode) colour(components [3]int) cgm.Colour {
	var fractions [3]float64
	for i, c := range components {
		fractions[i] = normalise(float64(c), float64(m.maxima[i]))
	}
	if !m.rgb {
		fractions = intensityHueSaturationToRGB(fractions[0], fractions[1], fractions[2])
	}
	return cgm.DirectColour(toByte(fractions[0]), toByte(fractions[1]), toByte(fractions[2]))
}

// normalise returns v as a fraction of maximum, from 0 to 1.
func normalise(v, maximum float64) float64 {
	if maximum <= 0 {
		return 0
	}
	return min(max(v/maximum, 0), 1)
}

func toByte(fraction float64) uint32 { return uint32(math.Round(fraction * 255)) }

// intensityHueSaturationToRGB returns red, green and blue. The hue runs once round from red, through green and blue.
func intensityHueSaturationToRGB(intensity, hue, saturation float64) (rgb [3]float64) {
	for i := range rgb {
		k := float64(6*hue) + float64(5-2*i)
		if k >= 6 {
			k -= 6
		}
		rgb[i] = float64(intensity * (1 - float64(saturation*max(0, min(k, 4-k, 1)))))
	}
	return rgb
}

// A pen is a colour and a width, in the picture's unit of widths.
type pen struct {
	colour cgm.Colour
	width  int
}

// standardPen stands in for one that is not defined (2.4.2). The report says only that 2 is red (2.4).
func standardPen(number int) pen {
	colours := [...][3]uint32{{0, 0, 0}, {255, 0, 0}, {0, 160, 0}, {0, 0, 255}, {255, 160, 0}, {255, 0, 255}, {0, 192, 192}}
	c := colours[(max(number, 1)-1)%len(colours)]
	return pen{cgm.DirectColour(c[0], c[1], c[2]), 1}
}

// pens holds the pens of one picture.
type pens struct {
	mode      colourMode
	widthUnit float64
	onRaster  bool // the picture has a raster, against which white is visible

	defined  map[int]pen
	current  pen
	selected *int // nil unless the current pen has a number
}

func newPens(p *picture, side float64) pens {
	s := pens{mode: p.colours, widthUnit: p.widthUnit, defined: map[int]pen{}, current: standardPen(1)}
	if s.widthUnit <= 0 {
		s.widthUnit = side / 1000
	}
	s.onRaster = slices.ContainsFunc(p.records, func(r record) bool { return r.kind == kindRaster })
	return s
}

// colourAndWidth is a pen with no number (2.4.3).
type colourAndWidth struct {
	components [3]int
	width      int
}

func readColourAndWidth(f *fields, _ *Decoder) content {
	return colourAndWidth{readComponents(f), f.integer()}
}

func (c colourAndWidth) translate(t *translation) { t.pens.current, t.pens.selected = c.pen(t), nil }

func (c colourAndWidth) pen(t *translation) pen {
	colour := t.pens.mode.colour(c.components)
	// A plotfile has no background, and cannot erase. White stands for a display's full
	// brightness, so it must stay visible.
	if colour == cgm.DirectColour(255, 255, 255) && !t.pens.onRaster {
		t.reportRecord(cgm.Note, cgm.KindNonstandard, "white is drawn black, since the page is white")
		colour = cgm.DirectColour(0, 0, 0)
	}
	return pen{colour, max(c.width, 0)}
}

// A penDefinition gives a number to a pen (2.4.1).
type penDefinition struct {
	number int
	colourAndWidth
}

func readPenDefinition(f *fields, _ *Decoder) content {
	return penDefinition{f.integer(), colourAndWidth{readComponents(f), f.integer()}}
}

func (d penDefinition) translate(t *translation) {
	s := &t.pens
	s.defined[d.number] = d.pen(t)
	if s.selected != nil && *s.selected == d.number {
		s.current = s.defined[d.number]
	}
}

// A penSelection selects a pen (2.4.2).
type penSelection struct{ number int }

func readPenSelection(f *fields, _ *Decoder) content { return penSelection{f.integer()} }

func (s penSelection) translate(t *translation) {
	p, ok := t.pens.defined[s.number]
	if !ok {
		p = standardPen(s.number)
	}
	t.pens.current, t.pens.selected = p, &s.number
}
