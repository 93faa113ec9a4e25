package agf

import (
	"cmp"
	"math"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// The fonts and the qualities of text (2.4.6).
const (
	fontStandard = iota + 1
	fontRoman
	fontItalic
	fontGreek
	fontMathematical
)

const (
	qualitySimple = 1
	qualityHigh   = 3
)

// fontNames is the FONT LIST, in the order of the plotfile's fonts.
func fontNames() []string { return []string{"Courier", "Times-Roman", "Times-Italic", "Symbol"} }

// widthOfM returns the width of a font's M, in heights of capitals (ISO/IEC 8632-1 annex I.2).
func widthOfM(font int) float64 {
	return [...]float64{600.0 / 562, 889.0 / 662, 833.0 / 653, 889.0 / 673}[font-1]
}

// A textForm gives the size and the plane of text (2.4.6).
type textForm struct {
	font, quality int
	height, width float64   // of the box round a capital
	step, plane   space.Vec // to the next character, and to a point above the baseline
}

func readTextForm(f *fields, _ *Decoder) content {
	return &textForm{f.integer(), f.integer(), math.Abs(f.real()), math.Abs(f.real()), f.point(), f.point()}
}

func (f *textForm) translate(t *translation) {
	switch {
	case f.font == fontMathematical:
		t.reportRecord(cgm.Warning, cgm.KindUnsupported, "the mathematical symbols depend on the device, and are taken from the font Symbol")
	case f.font < fontStandard || f.font > fontMathematical:
		t.reportRecord(cgm.Warning, cgm.KindUnsupported, "font %d is not known, and is drawn as the standard font", f.font)
	}
	t.cursor.setForm(f, &t.page)
}

// A cursor is the place and the box of the next character.
type cursor struct {
	at             space.Vec
	afterText      bool
	font           int       // an index into the FONT LIST
	base, up, step space.Vec // two sides of the box, and the offset to the next character
}

func newCursor(g *page) cursor {
	var c cursor
	c.setForm(&textForm{quality: qualitySimple}, g)
	return c
}

// setForm takes a default for whatever a form leaves at zero.
func (c *cursor) setForm(f *textForm, g *page) {
	c.font = min(f.font, fontGreek)
	if f.font < fontStandard || f.font > fontMathematical {
		c.font = fontStandard
	}
	height := cmp.Or(f.height, g.side/60)
	width := cmp.Or(f.width, f.step.Len(), height)
	along, above := f.step.Unit(), f.plane.Unit()
	if f.quality == qualitySimple || along == (space.Vec{}) {
		along = space.Vec{X: g.axisSigns.X}
	}
	normal := above.Sub(along.Mul(above.Dot(along)))
	const minNormalLength = 0.01
	if f.quality == qualitySimple || normal.Len() < minNormalLength {
		normal = space.Vec{Z: g.axisSigns.X * g.axisSigns.Y}.Cross(along)
		normal = cmp.Or(normal.Unit(), space.Vec{Y: g.axisSigns.Y})
		above = normal
	}
	c.up = normal.Unit().Mul(height)
	if f.quality >= qualityHigh {
		// A slant leaves the height above the baseline as it is.
		c.up = above.Mul(height / normal.Len())
	}
	c.base, c.step = along.Mul(width), along.Mul(cmp.Or(f.step.Len(), width))
}

// advance moves past a text, and returns where that starts.
func (c *cursor) advance(x *text) space.Vec {
	start := x.at
	if x.relative {
		start = start.Add(c.at)
	}
	c.at, c.afterText = start.Add(c.step.Mul(float64(len(x.characters)))), true
	return start
}

// A text is a string at a place (2.3.4).
type text struct {
	at         space.Vec
	relative   bool
	characters string
}

func readText(f *fields, _ *Decoder) content {
	x := &text{f.point(), f.integer() == 2, f.countedText()}
	if f.err != nil && x.characters == "" {
		return nil
	}
	return x
}

func (x *text) translate(t *translation) {
	c := &t.cursor
	if x.relative && !c.afterText {
		t.reportRecord(cgm.Warning, cgm.KindMisplaced, "it is relative but follows no text, so it starts from the last point drawn")
	}
	start := c.advance(x)
	if c.font == fontStandard && !t.perspective() {
		t.drawString(start, strings.TrimRight(x.characters, " "))
		return
	}
	// No one string can give the fixed step in a proportional font, or shrink with distance.
	for i := 0; i < len(x.characters) && t.meter.Charge(cost.Statement); i++ {
		t.drawCharacter(start.Add(c.step.Mul(float64(i))), x.characters[i:i+1])
	}
}

// drawString draws in the font of fixed width. The restriction keeps the length in any substitute.
func (t *translation) drawString(start space.Vec, s string) {
	if s == "" {
		return
	}
	width, height, visible := t.setCharacterBox(start, cgm.HorizontalLeft)
	if !visible {
		return
	}
	step := t.projectVector(start, t.cursor.step).Len()
	if spacing := (step - width) / height; updateIfChanged(&t.emitted.spacing, spacing) {
		t.emit(&cgm.CharacterSpacing{Spacing: spacing})
	}
	length := float64(float64(len(s)-1)*step) + width
	t.emit(&cgm.RestrictedText{Width: length, Height: height, Position: cgm.Point(t.project(start)), Final: true, Text: s})
}

// drawCharacter centres a character in its box.
func (t *translation) drawCharacter(corner space.Vec, s string) {
	if s == " " {
		return
	}
	if _, _, visible := t.setCharacterBox(corner, cgm.HorizontalCentre); visible {
		t.emit(&cgm.Text{Position: cgm.Point(t.project(corner.Add(t.cursor.base.Mul(0.5)))), Final: true, Text: s})
	}
}

// setCharacterBox emits the attributes of a character at a place, and returns
// the sides of its box in VDC. Nothing shows of one that is seen from its edge.
func (t *translation) setCharacterBox(corner space.Vec, anchor cgm.HorizontalAlignment) (width, height float64, visible bool) {
	c, emitted := &t.cursor, &t.emitted
	base, up := t.projectVector(corner, c.base), t.projectVector(corner, c.up)
	width, height = base.Len(), up.Len()
	const edgeOn = 1e-3
	if !(math.Abs(base.Cross(up)) > edgeOn*c.base.Cross(c.up).Len() && min(width, height) > 1/maxMagnitude) {
		t.reportRecord(cgm.Note, cgm.KindInvalid, "it is seen from its edge, and is not drawn")
		return 0, 0, false
	}
	if updateIfChanged(&emitted.font, c.font) {
		t.emit(&cgm.TextFontIndex{Index: c.font})
	}
	if updateIfChanged(&emitted.textColour, t.pens.current.colour) {
		t.emit(&cgm.TextColour{Colour: emitted.textColour})
	}
	if updateIfChanged(&emitted.height, height) {
		t.emit(&cgm.CharacterHeight{Height: height})
	}
	if updateIfChanged(&emitted.expansion, width/height/widthOfM(c.font)) {
		t.emit(&cgm.CharacterExpansionFactor{Factor: emitted.expansion})
	}
	if o := orientation(up, base); updateIfChanged(&emitted.orientation, o) {
		t.emit(&o)
	}
	if updateIfChanged(&emitted.anchor, anchor) {
		t.emit(&cgm.TextAlignment{Horizontal: anchor, Vertical: cgm.VerticalBase})
	}
	return width, height, true
}

func orientation(up, base geom.Point) cgm.CharacterOrientation {
	return cgm.CharacterOrientation{Up: cgm.Point(up.Unit()), Base: cgm.Point(base.Unit())}
}
