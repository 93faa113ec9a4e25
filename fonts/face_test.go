package fonts

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func newLibrary(t testing.TB, o Options) *Library {
	t.Helper()
	o.NoSystem = true
	l, err := NewLibrary(o)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func faceOf(l *Library, name string) *Face {
	f, _ := l.Match(name, Properties{})
	return f
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }

// annexWidths returns the widths of codes 32 to 126 and 160 to 255 in annex I.2.3.
func annexWidths(name string) []string {
	switch name {
	case "Helvetica-Oblique":
		return annexWidths("Helvetica")
	case "Helvetica-BoldOblique":
		return annexWidths("Helvetica-Bold")
	case "Times-Roman":
		return strings.Fields(`
			250 333 408 500 500 833 778 333 333 333 500 564 250 564 250 278 500 500 500 500 500 500 500 500 500 500 278 278 564 564 564
			444 921 722 667 667 722 611 556 722 722 333 389 722 611 889 722 722 556 722 667 556 611 722 722 944 722 722 611 333 278 333
			469 500 333 444 500 444 500 444 333 500 500 278 278 500 278 778 500 500 500 500 333 389 278 500 500 722 500 500 444 480 200
			480 541 250 333 500 500 500 500 200 500 333 760 276 500 564 333 760 333 400 564 300 300 333 500 453 250 333 300 310 500 750
			750 750 444 722 722 722 722 722 722 889 667 611 611 611 611 333 333 333 333 722 722 722 722 722 722 722 564 722 722 722 722
			722 722 556 500 444 444 444 444 444 444 667 444 444 444 444 444 278 278 278 278 500 500 500 500 500 500 500 564 500 500 500
			500 500 500 500 500`)
	case "Times-Bold":
		return strings.Fields(`
			250 333 555 500 500 1000 833 333 333 333 500 570 250 570 250 278 500 500 500 500 500 500 500 500 500 500 333 333 570 570 570
			500 930 722 667 722 722 667 611 778 778 389 500 778 667 944 722 778 611 778 722 556 667 722 722 1000 722 722 667 333 278 333
			581 500 333 500 556 444 556 444 333 500 556 278 333 556 278 833 556 500 556 556 444 389 333 556 500 722 500 500 444 394 220
			394 520 250 333 500 500 500 500 220 500 333 747 300 500 570 333 747 333 400 570 300 300 333 556 540 250 333 300 330 500 750
			750 750 500 722 722 722 722 722 722 1000 722 667 667 667 667 389 389 389 389 722 722 778 778 778 778 778 570 778 722 722 722
			722 722 611 556 500 500 500 500 500 500 722 444 444 444 444 444 278 278 278 278 500 556 500 500 500 500 500 570 500 556 556
			556 556 500 556 500`)
	case "Times-Italic":
		return strings.Fields(`
			250 333 420 500 500 833 778 333 333 333 500 675 250 675 250 278 500 500 500 500 500 500 500 500 500 500 333 333 675 675 675
			500 920 611 611 667 722 611 611 722 722 333 444 667 556 833 667 722 611 722 611 500 556 722 611 833 611 556 556 389 278 389
			422 500 333 500 500 444 500 444 278 500 500 278 278 444 278 722 500 500 500 500 389 389 278 500 444 667 444 444 389 400 275
			400 541 250 389 500 500 500 500 275 500 333 760 276 500 675 333 760 333 400 675 300 300 333 500 523 250 333 300 310 500 750
			750 750 500 611 611 611 611 611 611 889 667 611 611 611 611 333 333 333 333 722 667 722 722 722 722 722 675 722 722 722 722
			722 556 611 500 500 500 500 500 500 500 667 444 444 444 444 444 278 278 278 278 500 500 500 500 500 500 500 675 500 500 500
			500 500 444 500 444`)
	case "Times-BoldItalic":
		return strings.Fields(`
			250 389 555 500 500 833 778 333 333 333 500 570 250 606 250 278 500 500 500 500 500 500 500 500 500 500 333 333 570 570 570
			500 832 667 667 667 722 667 667 722 778 389 500 667 611 889 722 722 611 722 667 556 611 722 667 889 667 611 611 333 278 333
			570 500 333 500 500 444 500 444 333 500 556 278 278 500 278 778 556 500 500 500 389 389 278 556 444 667 500 444 389 348 220
			348 570 250 389 500 500 500 500 220 500 333 747 266 500 606 333 747 333 400 570 300 300 333 576 500 250 333 300 300 500 750
			750 750 500 667 667 667 667 667 667 944 667 667 667 667 667 389 389 389 389 722 722 722 722 722 722 722 570 722 722 722 722
			722 611 611 500 500 500 500 500 500 500 722 444 444 444 444 444 278 278 278 278 500 556 500 500 500 500 500 570 500 556 556
			556 556 444 500 444`)
	case "Helvetica":
		return strings.Fields(`
			278 278 355 556 556 889 667 222 333 333 389 584 278 584 278 278 556 556 556 556 556 556 556 556 556 556 278 278 584 584 584
			556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 722 667 611 722 667 944 667 667 611 278 278 278
			469 556 222 556 556 500 556 556 278 556 556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260
			334 584 278 333 556 556 556 556 260 556 333 737 370 556 584 333 737 333 400 584 333 333 333 556 537 278 333 333 365 556 834
			834 834 611 667 667 667 667 667 667 1000 722 667 667 667 667 278 278 278 278 722 722 778 778 778 778 778 584 778 722 722 722
			722 667 667 611 556 556 556 556 556 556 889 500 556 556 556 556 278 278 278 278 556 556 556 556 556 556 556 584 611 556 556
			556 556 500 556 500`)
	case "Helvetica-Bold":
		return strings.Fields(`
			278 333 474 556 556 889 722 278 333 333 389 584 278 584 278 278 556 556 556 556 556 556 556 556 556 556 333 333 584 584 584
			611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722 778 667 778 722 667 611 722 667 944 667 667 611 333 278 333
			584 556 278 556 611 556 611 556 333 611 611 278 278 556 278 889 611 611 611 611 389 556 333 611 556 778 556 556 500 389 280
			389 584 278 333 556 556 556 556 280 556 333 737 370 556 584 333 737 333 400 584 333 333 333 611 556 278 333 333 365 556 834
			834 834 611 722 722 722 722 722 722 1000 722 667 667 667 667 278 278 278 278 722 722 778 778 778 778 778 584 778 722 722 722
			722 667 667 611 556 556 556 556 556 556 889 556 556 556 556 556 278 278 278 278 611 611 611 611 611 611 611 584 611 611 611
			611 611 556 611 556`)
	case "Symbol":
		return strings.Fields(`
			250 333 713 500 549 833 778 439 333 333 500 549 250 549 250 278 500 500 500 500 500 500 500 500 500 500 278 278 549 549 549
			444 549 722 667 722 612 611 763 603 722 333 631 722 686 889 722 722 768 741 556 592 611 690 439 768 645 795 611 333 863 333
			658 500 500 631 549 549 494 439 521 411 603 329 603 549 549 576 521 549 549 521 549 603 439 576 713 686 493 686 494 480 200
			480 549 0 620 247 549 167 713 500 753 753 753 753 1042 987 603 987 603 400 549 411 549 549 713 494 460 549 549 549 549 1000
			603 1000 658 823 686 795 987 768 768 823 768 768 713 713 713 713 713 713 713 768 713 790 790 890 823 549 250 713 603 603 1042
			987 603 987 603 494 329 790 790 786 713 384 384 384 384 384 384 494 494 494 494 0 329 274 686 686 686 384 384 384 384 384 384
			494 494 494 0`)
	}
	return slices.Repeat([]string{"600"}, 191)
}

func TestCoreFontsHaveTheMetricsOfTheAnnex(t *testing.T) {
	l := newLibrary(t, Options{})
	for name, capHeight := range map[string]float64{
		"Times-Roman": 662, "Times-Bold": 676, "Times-Italic": 653, "Times-BoldItalic": 669,
		"Helvetica": 718, "Helvetica-Bold": 718, "Helvetica-Oblique": 718, "Helvetica-BoldOblique": 718,
		"Courier": 562, "Courier-Bold": 562, "Courier-Oblique": 562, "Courier-BoldOblique": 562,
		"Symbol": 673,
	} {
		f, exact := l.Match(name, Properties{})
		if !exact || f.Name != name {
			t.Errorf("%s matches %s, exact %t", name, f.Name, exact)
		}
		for i, field := range annexWidths(name) {
			code := byte(32 + i)
			if code > 126 {
				code += 160 - 127
			}
			width, _ := strconv.ParseFloat(field, 64)
			if width == 0 {
				continue // unused in Symbol
			}
			text, err := NewDecoder(Coding{}).Append(nil, string([]byte{code}), 1, 1, f.Symbol)
			if err != nil || len(text) != 1 {
				t.Fatalf("%s: code %d reads as %q, %v", name, code, text, err)
			}
			g := f.Glyph(text[0])
			if g.Missing || g.Bounds.Empty() != (code&0x7F == ' ') || !near(g.Advance, width/capHeight, 0.01) {
				t.Errorf("%s: code %d has width %.0f, want %.0f; missing %t, ink %v", name, code, g.Advance*capHeight, width, g.Missing, g.Bounds)
			}
			if code == 'H' && (!near(g.Bounds.Max.Y, 1, 0.01) || g.Bounds.Min.Y != 0) {
				t.Errorf("%s: H spans %v, want the baseline to 1", name, g.Bounds)
			}
		}
	}
}

func TestArialKeepsItsOwnHyphen(t *testing.T) {
	if got := faceOf(newLibrary(t, Options{}), "Arial").Glyph('-').Advance; !near(got, 333.0/718, 0.01) {
		t.Errorf("width %v", got)
	}
}

func TestNarrowFacesAreNarrow(t *testing.T) {
	l := newLibrary(t, Options{})
	normal, thin := faceOf(l, "Helvetica").Glyph('M'), faceOf(l, "Helvetica-Narrow").Glyph('M')
	if !near(thin.Advance, 0.82*normal.Advance, 1e-9) || !near(thin.Bounds.Max.X, 0.82*normal.Bounds.Max.X, 1e-9) || thin.Bounds.Max.Y != normal.Bounds.Max.Y {
		t.Errorf("narrow M is %v in %v; normal is %v in %v", thin.Bounds, thin.Advance, normal.Bounds, normal.Advance)
	}
}

// FreeType reads the same font by other code. It must find the same control
// points, in the same order within each contour, and the same advances.
func TestOutlinesAgreeWithFreeType(t *testing.T) {
	l := newLibrary(t, Options{})
	for e := range stixMath { // which is CFF, a format that this FreeType cannot read
		other, err := truetype.Parse(e.data())
		if err != nil {
			t.Fatal(err)
		}
		units := float64(other.FUnitsPerEm())
		for _, r := range "AHOQSagu&@8ßΩЖ" {
			var want truetype.GlyphBuf
			if err := want.Load(other, fixed.Int26_6(units), other.Index(r), font.HintingNone); err != nil {
				t.Fatal(err)
			}
			got, _ := l.embedded(e).loadGlyph(r)
			if got.advance*units != float64(want.AdvanceWidth) {
				t.Errorf("font %d, %q: advance %v, FreeType has %d", e, r, got.advance*units, want.AdvanceWidth)
			}
			// FreeType moves the ink to the stated side bearing.
			shift := got.outline.Hull().Min.X*units - float64(want.Bounds.Min.X)
			if math.Abs(shift) > 2 {
				t.Errorf("font %d, %q: ink is %v units off", e, r, shift)
			}
			rest, start := got.outline, 0
			for _, end := range want.Ends {
				points := want.Points[start:end]
				start = end
				if len(points) == 1 {
					continue
				}
				var contour geom.Path
				contour, rest = rest.Cut()
				if !containsInOrder(contour, points, units, shift) {
					t.Errorf("font %d, %q: a contour differs from FreeType's", e, r)
				}
			}
			if len(rest) != 0 {
				t.Errorf("font %d, %q: more contours than FreeType has", e, r)
			}
		}
	}
}

// containsInOrder reports whether a closed contour has all the points, in cyclic order.
func containsInOrder(contour geom.Path, points []truetype.Point, units, shift float64) bool {
	if len(contour) == 0 || !contour[len(contour)-1].Closes {
		return false
	}
	for _, n := range slices.Concat(contour, contour) {
		if len(points) == 0 {
			break
		}
		p := points[0]
		if n.Mul(units) == geom.Pt(float64(p.X)+shift, float64(p.Y)) && (n.Verb == geom.Conic) == (p.Flags&1 == 0) {
			points = points[1:]
		}
	}
	return len(points) == 0
}

// The digest changes if any machine rounds differently, or if the fonts change.
func TestOutlinesAreTheSameEverywhere(t *testing.T) {
	l, digest := newLibrary(t, Options{}), sha256.New()
	for _, name := range []string{"Helvetica-Narrow-Oblique", "Times-Bold", "Courier", "Symbol", "ZapfDingbats"} {
		for _, r := range "Ag-±÷α√‾⁄⎛∑⌖★字" {
			g := faceOf(l, name).Glyph(r)
			_, _ = fmt.Fprintf(digest, "{%v %v %v %v %v}\n", g.Outline, g.Bounds, g.Advance, g.Rune, g.Missing)
		}
	}
	if got, want := fmt.Sprintf("%x", digest.Sum(nil)[:8]), "3160768a1c04f7b4"; got != want {
		t.Errorf("digest %s, want %s", got, want)
	}
}

func TestOtherEmbeddedFontsFillIn(t *testing.T) {
	l := newLibrary(t, Options{})
	for _, r := range "⌀⌖⌭Ⓜ★∀ա" {
		if g := faceOf(l, "Helvetica").Glyph(r); g.Missing || g.Bounds.Empty() || g.Rune != r {
			t.Errorf("%q: missing %t, ink %v, rune %q", r, g.Missing, g.Bounds, g.Rune)
		}
	}
	upright, slanted := faceOf(l, "Helvetica").Glyph('⊥'), faceOf(l, "Helvetica-Oblique").Glyph('⊥')
	if slices.Equal(upright.Outline, slanted.Outline) {
		t.Error("a fallback glyph is not slanted in an oblique face")
	}
}

func TestACharacterFoundNowhereIsAHollowBox(t *testing.T) {
	f := faceOf(newLibrary(t, Options{}), "")
	for _, r := range []rune{'字', -1, math.MaxInt32} {
		g := f.Glyph(r)
		outer, inner := g.Outline.Cut()
		if !g.Missing || g.Advance <= 0 || area(outer)*area(inner) >= 0 {
			t.Errorf("%q: %+v", r, g)
		}
	}
	for _, r := range "\u200d\ufe0f\u3000" {
		if g := f.Glyph(r); g.Missing || !g.Bounds.Empty() {
			t.Errorf("%q should be blank", r)
		}
	}
}

func area(p geom.Path) (sum float64) {
	for i := 1; i < len(p); i++ {
		sum += p[i-1].Cross(p[i].Point)
	}
	return sum / 2
}

func TestGlyphsNameTheCharacterShown(t *testing.T) {
	l := newLibrary(t, Options{})
	want := []rune("✁✔★●❞❡♣①❶➔→➾")
	for i, code := range []rune("!4Hl~¡¨¬¶ÔÕþ") {
		if g := faceOf(l, "ZapfDingbats").Glyph(code); g.Rune != want[i] || g.Missing {
			t.Errorf("dingbat %q is %q, want %q", code, g.Rune, want[i])
		}
	}
	if got := faceOf(l, "Symbol").Glyph(sansTradeMark).Rune; got != '™' {
		t.Errorf("the trade mark without serifs is %q", got)
	}
}

func TestFontsAreParsedOnDemand(t *testing.T) {
	l := newLibrary(t, Options{})
	f := faceOf(l, "Times-Bold")
	if l.parsed != [embeddedFonts]*typeface{} {
		t.Error("matching parsed a font")
	}
	f.Glyph('A')
	for e, parsed := range l.parsed {
		if (parsed != nil) != (embeddedFont(e) == liberationSerif+1) {
			t.Errorf("font %d parsed: %t", e, parsed != nil)
		}
	}
}

func TestGoroutinesShareGlyphs(t *testing.T) {
	l := newLibrary(t, Options{})
	var got [4][]*Glyph
	var group sync.WaitGroup
	for i := range got {
		group.Go(func() {
			for _, r := range "abcαβγ★字" {
				got[i] = append(got[i], faceOf(l, strings.Repeat(" ", i)+"Times").Glyph(r))
			}
		})
	}
	group.Wait()
	for i := range got {
		if !slices.Equal(got[i], got[0]) {
			t.Errorf("goroutine %d has glyphs of its own", i)
		}
	}
}

func BenchmarkFirstLabel(b *testing.B) {
	for b.Loop() {
		f := faceOf(newLibrary(b, Options{}), "Helvetica")
		for _, r := range "Figure 12" {
			f.Glyph(r)
		}
	}
}

func BenchmarkCachedGlyph(b *testing.B) {
	f := faceOf(newLibrary(b, Options{}), "Helvetica")
	for b.Loop() {
		f.Glyph('A')
	}
}
