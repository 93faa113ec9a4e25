package text_test

import (
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/text"
)

// These are Helvetica's cap height and some of its widths, from annex I.2. At this height a character is as wide as
// the annex says.
const (
	height = 718.0
	widthH = 722.0
	widthW = 944.0
	widthI = 222.0 // of the small letter
)

// tolerance is half a percent of the height, well within the 1% of T.26.5.
const tolerance = height / 200

func face(t *testing.T, name string) *fonts.Face {
	t.Helper()
	library, err := fonts.NewLibrary(fonts.Options{NoSystem: true})
	if err != nil {
		t.Fatal(err)
	}
	f, exact := library.Match(name, fonts.Properties{})
	if !exact {
		t.Fatalf("%s is not a core font", name)
	}
	return f
}

// body returns how far Helvetica reaches above and below the baseline, which
// the standard leaves to the font.
func body(t *testing.T) (top, bottom float64) {
	t.Helper()
	f := face(t, "Helvetica")
	return f.Top * height, f.Bottom * height
}

// helvetica returns an upright string at the origin, with default attributes.
func helvetica(t *testing.T, pieces ...string) *text.String {
	t.Helper()
	s, f := &text.String{Up: geom.Pt(0, 1), Base: geom.Pt(1, 0)}, face(t, "Helvetica")
	for _, p := range pieces {
		s.Pieces = append(s.Pieces, text.Piece{Face: f, Runes: []rune(p), Height: height, Expansion: 1})
	}
	return s
}

// A placedGlyph is a character as laid out: the left end of its baseline, and the
// vectors from there to the right end and to the capline.
type placedGlyph struct{ origin, across, up geom.Point }

func upright(x, y, width, height float64) placedGlyph {
	return placedGlyph{geom.Pt(x, y), geom.Pt(width, 0), geom.Pt(0, height)}
}

func near(a, b geom.Point) bool { return a.Sub(b).Len() <= tolerance }

func characters(s *text.String) (all []placedGlyph) {
	for _, setting := range s.Layout() {
		for _, g := range setting.Glyphs {
			all = append(all, placedGlyph{g.Matrix.T, g.Matrix.X.Mul(g.Advance), g.Matrix.Y})
		}
	}
	return all
}

func check(t *testing.T, s *text.String, want ...placedGlyph) {
	t.Helper()
	got := characters(s)
	if len(got) != len(want) {
		t.Fatalf("got %d characters, want %d", len(got), len(want))
	}
	for i, w := range want {
		if g := got[i]; !near(g.origin, w.origin) || !near(g.across, w.across) || !near(g.up, w.up) {
			t.Errorf("character %d: got %.1f, want %.1f", i, g, w)
		}
	}
}

func TestCoreFontsHaveTheExtentsOfTheAnnex(t *testing.T) {
	for _, c := range []struct {
		font, text       string
		capHeight, width float64
	}{
		{"Times-Roman", "Hag", 662, 722 + 444 + 500},
		{"Times-Bold", "Hag", 676, 778 + 500 + 500},
		{"Times-Italic", "Hag", 653, 722 + 500 + 500},
		{"Times-BoldItalic", "Hag", 669, 778 + 500 + 500},
		{"Helvetica", "Hag", 718, 722 + 556 + 556},
		{"Helvetica-Bold", "Hag", 718, 722 + 556 + 611},
		{"Helvetica-Oblique", "Hag", 718, 722 + 556 + 556},
		{"Helvetica-BoldOblique", "Hag", 718, 722 + 556 + 611},
		{"Courier", "Hag", 562, 3 * 600},
		{"Courier-Bold", "Hag", 562, 3 * 600},
		{"Courier-Oblique", "Hag", 562, 3 * 600},
		{"Courier-BoldOblique", "Hag", 562, 3 * 600},
		{"Symbol", "Ηαγ", 673, 722 + 631 + 411},
	} {
		t.Run(c.font, func(t *testing.T) {
			s := helvetica(t, c.text)
			s.Pieces[0].Face, s.Pieces[0].Height = face(t, c.font), c.capHeight
			last := characters(s)[2]
			if end := last.origin.Add(last.across); !near(end, geom.Pt(c.width, 0)) {
				t.Errorf("the string ends at %.1f, want %v", end, c.width)
			}
			h := s.Layout()[0].Glyphs[0]
			if ink := h.Matrix.Bounds(h.Bounds); math.Abs(ink.Min.Y)+math.Abs(ink.Max.Y-c.capHeight) > c.capHeight/100 {
				t.Errorf("H reaches from %.1f to %.1f, want 0 to %v", ink.Min.Y, ink.Max.Y, c.capHeight)
			}
		})
	}
}

func TestSizeAndSpacing(t *testing.T) {
	for _, c := range []struct {
		name                              string
		height, expansion, spacing, ratio float64
		wider, second                     float64
	}{
		{"plain", height, 1, 0, 1, 1, widthH},
		{"twice as high", 2 * height, 1, 0, 1, 2, 2 * widthH},
		{"expanded", height, 1.5, 0, 1, 1.5, 1.5 * widthH},
		{"spaced", height, 1, 0.5, 1, 1, widthH + height/2},
		{"overlapping", height, 1, -0.25, 1, 1, widthH - height/4},
		{"expansion leaves the spacing alone", height, 2, 0.5, 1, 2, 2*widthH + height/2},
		{"the vectors' ratio scales both", height, 1, 0.5, 2, 2, 2*widthH + height},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := helvetica(t, "Hi")
			s.Up, s.Base = geom.Pt(0, 30), geom.Pt(30*c.ratio, 0)
			p := &s.Pieces[0]
			p.Height, p.Expansion, p.Spacing = c.height, c.expansion, c.spacing
			check(t, s, upright(0, 0, c.wider*widthH, c.height), upright(c.second, 0, c.wider*widthI, c.height))
		})
	}
}

func TestOrientation(t *testing.T) {
	for name, c := range map[string]struct{ up, base geom.Point }{
		"turned":   {geom.Pt(-0.6, 0.8), geom.Pt(0.8, 0.6)},
		"leaning":  {geom.Pt(0.6, 0.8), geom.Pt(1, 0)},
		"climbing": {geom.Pt(0, 1), geom.Pt(0.8, 0.6)},
		"mirrored": {geom.Pt(0, 1), geom.Pt(-1, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			s := helvetica(t, "Hi")
			s.Position, s.Up, s.Base = geom.Pt(100, 200), c.up.Mul(5), c.base.Mul(5)
			// Both the height and the alignment are measured along the vectors.
			s.Alignment = cgm.TextAlignment{Horizontal: cgm.HorizontalRight, Vertical: cgm.VerticalCap}
			up := c.up.Mul(height)
			end := s.Position.Sub(up)
			check(t, s,
				placedGlyph{end.Sub(c.base.Mul(widthH + widthI)), c.base.Mul(widthH), up},
				placedGlyph{end.Sub(c.base.Mul(widthI)), c.base.Mul(widthI), up})
		})
	}
}

func TestPathsWithNormalAlignment(t *testing.T) {
	top, bottom := body(t)
	const gap = height / 2
	step := top + bottom + gap
	for name, c := range map[string]struct {
		path cgm.Path
		w, i geom.Point
	}{
		"right": {cgm.PathRight, geom.Pt(0, 0), geom.Pt(widthW+gap, 0)},
		"left":  {cgm.PathLeft, geom.Pt(-widthW, 0), geom.Pt(-widthW-gap-widthI, 0)},
		"up":    {cgm.PathUp, geom.Pt(-widthW/2, 0), geom.Pt(-widthI/2, step)},
		"down":  {cgm.PathDown, geom.Pt(-widthW/2, -top), geom.Pt(-widthI/2, -top-step)},
	} {
		t.Run(name, func(t *testing.T) {
			s := helvetica(t, "Wi")
			s.Path, s.Pieces[0].Spacing = c.path, 0.5
			check(t, s, upright(c.w.X, c.w.Y, widthW, height), upright(c.i.X, c.i.Y, widthI, height))
		})
	}
}

func TestVectorRatioLeavesAColumnsSpacingAlone(t *testing.T) {
	top, bottom := body(t)
	s := helvetica(t, "HH")
	s.Path, s.Base, s.Pieces[0].Spacing = cgm.PathUp, geom.Pt(2, 0), 1
	check(t, s, upright(-widthH, 0, 2*widthH, height), upright(-widthH, top+bottom+height, 2*widthH, height))
}

func TestPiecesShareABaseline(t *testing.T) {
	s := helvetica(t, "H", "", "i", "W")
	s.Pieces[1].Height = 10 * height
	s.Pieces[2].Height = 2 * height
	s.Pieces[3].Face, s.Pieces[3].Height, s.Pieces[3].Expansion = face(t, "Courier"), 562, 0.5
	// The tallest piece that has characters gives the capline.
	s.Alignment = cgm.TextAlignment{Horizontal: cgm.HorizontalRight, Vertical: cgm.VerticalCap}
	check(t, s,
		upright(-300-2*widthI-widthH, -2*height, widthH, height),
		upright(-300-2*widthI, -2*height, 2*widthI, 2*height),
		upright(-300, -2*height, 300, 562))
	for i, setting := range s.Layout() {
		if got, want := len(setting.Glyphs), len(s.Pieces[i].Runes); got != want {
			t.Errorf("piece %d has %d glyphs, want %d", i, got, want)
		}
	}
}

func TestPiecesShareACentreline(t *testing.T) {
	top, bottom := body(t)
	s := helvetica(t, "H", "H")
	s.Path, s.Pieces[1].Height = cgm.PathDown, 2*height
	check(t, s, upright(-widthH/2, -top, widthH, height), upright(-widthH, -3*top-bottom, 2*widthH, 2*height))
}

func TestEmptyStringHasASettingForEachPiece(t *testing.T) {
	s := helvetica(t, "", "")
	s.Box = &text.Box{Width: 1, Height: 1, Type: cgm.RestrictionBoxedCap}
	if got := s.Layout(); len(got) != 2 || len(got[0].Glyphs)+len(got[1].Glyphs) != 0 {
		t.Errorf("got %v, want two empty settings", got)
	}
}
