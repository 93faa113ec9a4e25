package fonts

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/sfnt"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func shapeAll(t *testing.T, f *Face, s string, rightToLeft bool) []Cluster {
	t.Helper()
	text := []rune(s)
	clusters, err := f.Shape(text, 0, len(text), rightToLeft)
	if err != nil {
		t.Fatal(err)
	}
	return clusters
}

func (g PlacedGlyph) ink() geom.Rect { return geom.Translate(g.Offset).Bounds(g.Bounds) }

// Unicode has a character for each contextual form, which the same font draws without shaping.
func TestRightToLeftFormsAreThoseOfUnicode(t *testing.T) {
	f := faceOf(newLibrary(t, Options{}), "Helvetica")
	for s, forms := range map[string]string{
		"\u0645\u0636\u062E\u0629":  "\uFEE3\uFEC0\uFEA8\uFE94", // initial, medial, medial, final
		"\u0628\u0644\u0627 \u0628": "\uFE91\uFEFC \uFE8F",      // Lam and alef make one glyph.
		"\u0628\u200C\u0628\u200D":  "\uFE8F\uFE91",             // a non-joiner and a joiner
		"(\u05D0]<":                 ")\u05D0[>",
	} {
		clusters := shapeAll(t, f, s, true)
		if !slices.EqualFunc(clusters, []rune(forms), func(c Cluster, form rune) bool {
			// The contours of the two may be in different orders.
			got, want := c.Glyphs[0], f.Glyph(form)
			return len(c.Glyphs) == 1 && len(got.Outline) == len(want.Outline) &&
				!slices.ContainsFunc(got.Outline, func(n geom.Node) bool { return !slices.Contains(want.Outline, n) })
		}) {
			t.Errorf("%+q is not drawn as %+q", s, forms)
		}
	}
}

// HarfBuzz's hb-shape gives the same five glyphs.
func TestDevanagariSyllables(t *testing.T) {
	f := faceOf(installedFonts(t, "fonts-lohit-deva", "truetype/lohit-devanagari"), "Helvetica")
	// In "Hindi" the first vowel moves before its consonant, and the N is half a letter.
	clusters := shapeAll(t, f, "\u0939\u093F\u0928\u094D\u0926\u0940", false)
	if len(clusters) != 2 || len(clusters[0].Glyphs) != 2 || len(clusters[1].Glyphs) != 3 {
		t.Fatalf("got %d clusters, want two of 2 and 3 glyphs", len(clusters))
	}
	if !slices.Equal(clusters[0].Glyphs[1].Outline, f.Glyph('\u0939').Outline) {
		t.Error("the consonant does not follow its vowel")
	}
	if half, whole := clusters[1].Glyphs[0], f.Glyph('\u0928'); half.Advance >= whole.Advance {
		t.Errorf("the half form is %v wide, and the whole letter %v", half.Advance, whole.Advance)
	}
}

func TestMarksSitOnTheirBase(t *testing.T) {
	l := newLibrary(t, Options{})
	for _, name := range []string{"Helvetica", "Times-Bold", "Courier", "Monospace", "Helvetica-Narrow"} {
		f := faceOf(l, name)
		for _, base := range "xWq∑" {
			clusters := shapeAll(t, f, string(base)+"\u0323\u0302\u0301", false)
			if len(clusters) != 1 || len(clusters[0].Glyphs) != 4 || clusters[0].Advance != f.Glyph(base).Advance {
				t.Fatalf("%s: %q and its marks are not one cluster of its own width", name, base)
			}
			g := clusters[0].Glyphs
			letter, dot, circumflex, acute := g[0].ink(), g[1].ink(), g[2].ink(), g[3].ink()
			for _, gap := range []float64{letter.Min.Y - dot.Max.Y, circumflex.Min.Y - letter.Max.Y, acute.Min.Y - circumflex.Max.Y} {
				if gap <= 0 || gap > 0.15 {
					t.Errorf("%s: a mark of %q is %.2f from what it sits on", name, base, gap)
				}
			}
			for _, mark := range []geom.Rect{dot, circumflex, acute} {
				if off := (mark.Min.X + mark.Max.X - letter.Min.X - letter.Max.X) / 2; math.Abs(off) > 0.01 {
					t.Errorf("%s: a mark of %q is %.2f off centre", name, base, off)
				}
			}
		}
		if j := shapeAll(t, f, "j\u0303", false)[0].Glyphs[0]; j.Rune != 'ȷ' {
			t.Errorf("%s: j keeps its dot under an accent", name)
		}
	}
}

func TestOnlyComplexScriptsLoadAShaper(t *testing.T) {
	for _, s := range []string{"Pump é ±5°", "αβγ Жук", "日本語 ⌖ →"} {
		if NeedsShaping([]rune(s)) {
			t.Errorf("%q needs shaping", s)
		}
	}
	l := newLibrary(t, Options{})
	shapeAll(t, faceOf(l, "Helvetica"), "(x\u0304)", false)
	if l.parsed[liberationSans].shaper.loaded {
		t.Error("a Latin accent has loaded the layout tables")
	}
}

func TestLayoutTablesAreChecked(t *testing.T) {
	for e := range embeddedFont(embeddedFonts) {
		if _, err := newLibrary(t, Options{}).embedded(e).newShaper(); err != nil {
			t.Errorf("embedded font %d: %v", e, err)
		}
	}
	// Each of 2000 scripts is the same one, which has 2000 times a language with 2000 features.
	const n = 2000
	number := func(v int) string { return string([]byte{byte(v >> 8), byte(v)}) }
	scripts := number(n) + strings.Repeat("arab"+number(2+6*n), n)
	script := number(0) + number(n) + strings.Repeat("URD "+number(4+6*n), n)
	language := number(0) + number(0xFFFF) + number(n) + strings.Repeat(number(0), n)
	header := number(1) + number(0) + number(10) + number(0) + number(0)
	if checkLayoutTable(standInTable("GSUB", []byte(header+scripts+script+language))) == nil {
		t.Error("a table that would take 16 GB is accepted")
	}
}

func TestFailedShapingKeepsEveryCharacter(t *testing.T) {
	l := newLibrary(t, Options{})
	l.embedded(dejaVuSans).shaper = lazy[*shaper]{err: sfnt.ErrNotFound, loaded: true}
	clusters, err := faceOf(l, "Helvetica").Shape([]rune("\u0645\u0636\u062E"), 0, 3, true)
	if len(clusters) != 3 || !errors.Is(err, sfnt.ErrNotFound) {
		t.Errorf("got %d clusters and %v, want 3 and the font's error", len(clusters), err)
	}
}
