package fonts

// A familyClass is a family of the embedded faces.
type familyClass uint8

const (
	sans familyClass = iota
	serif
	mono
	symbol
	dingbats
)

// The topline and bottomline of the embedded faces, in cap heights. They leave
// room for accented capitals and for descenders.
const (
	bodyTop    = 1.27
	bodyBottom = 0.33
)

// A coreFont is what annex I.2 says of one font.
type coreFont struct {
	name      string
	capHeight float64 // on a grid of 1000
	// The widths of the characters in overriddenChars; all 0 for Courier.
	widths [8]uint16
}

// courierWidth is the width of every character of Courier, in ems.
const courierWidth = 0.6

// overriddenChars are the characters of Latin-1 whose widths in Liberation differ
// from annex I.2, where code 45 is a minus sign and 39 and 96 are quotes.
const overriddenChars = "'-`¯±µ·÷"

// core returns the core font whose name and metrics the face uses.
func (d faceSpec) core() coreFont {
	switch d.class {
	case symbol:
		return coreFont{name: "Symbol", capHeight: 673}
	case dingbats:
		return coreFont{name: "ZapfDingbats", capHeight: 718}
	}
	return [...]coreFont{
		{"Helvetica", 718, [8]uint16{222, 584, 222, 333, 584, 556, 278, 584}},
		{"Helvetica-Bold", 718, [8]uint16{278, 584, 278, 333, 584, 611, 278, 584}},
		{"Helvetica-Oblique", 718, [8]uint16{222, 584, 222, 333, 584, 556, 278, 584}},
		{"Helvetica-BoldOblique", 718, [8]uint16{278, 584, 278, 333, 584, 611, 278, 584}},
		{"Times-Roman", 662, [8]uint16{333, 564, 333, 333, 564, 500, 250, 564}},
		{"Times-Bold", 676, [8]uint16{333, 570, 333, 333, 570, 556, 250, 570}},
		{"Times-Italic", 653, [8]uint16{333, 675, 333, 333, 675, 500, 250, 675}},
		{"Times-BoldItalic", 669, [8]uint16{333, 606, 333, 333, 570, 576, 250, 570}},
		{name: "Courier", capHeight: 562},
		{name: "Courier-Bold", capHeight: 562},
		{name: "Courier-Oblique", capHeight: 562},
		{name: "Courier-BoldOblique", capHeight: 562},
	}[d.embeddedFont()]
}

// width returns the width of r in ems where it is not Liberation's, or else 0.
func (c coreFont) width(r rune) float64 {
	i := 0
	for _, char := range overriddenChars {
		if char == r {
			return float64(c.widths[i]) / 1000
		}
		i++
	}
	return 0
}

// embeddedFont returns the font that draws most of a face's characters.
func (d faceSpec) embeddedFont() embeddedFont {
	e := liberationSans
	switch d.class {
	case serif, symbol:
		e = liberationSerif
	case mono:
		e = liberationMono
	}
	if d.bold {
		e++
	}
	if d.italic {
		e += 2
	}
	return e
}

// css returns the font families that are most like a class.
func (c familyClass) css() string {
	switch c {
	case serif, symbol:
		return "Times, 'Times New Roman', 'Liberation Serif', serif"
	case mono:
		return "Courier, 'Courier New', 'Liberation Mono', monospace"
	}
	return "Helvetica, Arial, 'Liberation Sans', sans-serif"
}
