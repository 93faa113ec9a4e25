package fonts

import (
	"strings"
	"testing"
)

// standardFonts pairs the 35 standard PostScript fonts with URW's copies.
const standardFonts = `
	AvantGarde-Book URWGothic-Book  AvantGarde-BookOblique URWGothic-BookOblique
	AvantGarde-Demi URWGothic-Demi  AvantGarde-DemiOblique URWGothic-DemiOblique
	Bookman-Light URWBookman-Light  Bookman-LightItalic URWBookman-LightItalic
	Bookman-Demi URWBookman-Demi  Bookman-DemiItalic URWBookman-DemiItalic
	Courier NimbusMonoPS-Regular  Courier-Oblique NimbusMonoPS-Italic
	Courier-Bold NimbusMonoPS-Bold  Courier-BoldOblique NimbusMonoPS-BoldItalic
	Helvetica NimbusSans-Regular  Helvetica-Oblique NimbusSans-Italic
	Helvetica-Bold NimbusSans-Bold  Helvetica-BoldOblique NimbusSans-BoldItalic
	Helvetica-Narrow NimbusSansNarrow-Regular  Helvetica-Narrow-Oblique NimbusSansNarrow-Oblique
	Helvetica-Narrow-Bold NimbusSansNarrow-Bold  Helvetica-Narrow-BoldOblique NimbusSansNarrow-BoldOblique
	NewCenturySchlbk-Roman C059-Roman  NewCenturySchlbk-Italic C059-Italic
	NewCenturySchlbk-Bold C059-Bold  NewCenturySchlbk-BoldItalic C059-BdIta
	Palatino-Roman P052-Roman  Palatino-Italic P052-Italic  Palatino-Bold P052-Bold  Palatino-BoldItalic P052-BoldItalic
	Times-Roman NimbusRoman-Regular  Times-Italic NimbusRoman-Italic
	Times-Bold NimbusRoman-Bold  Times-BoldItalic NimbusRoman-BoldItalic
	Symbol StandardSymbolsPS  ZapfChancery-MediumItalic Z003-MediumItalic  ZapfDingbats D050000L`

func TestURWNamesGiveTheSameEmbeddedFaces(t *testing.T) {
	l, names := newLibrary(t, Options{}), strings.Fields(standardFonts)
	for i := 0; i < len(names); i += 2 {
		want, got := faceOf(l, names[i]).spec, faceOf(l, names[i+1]).spec
		want.annexWidths = false
		if got != want {
			t.Errorf("%s gives %+v, but %s gives %+v", names[i+1], got, names[i], want)
		}
	}
}

func TestPostScriptNamesFindURWFonts(t *testing.T) {
	l, names := installedFonts(t, "fonts-urw-base35", "opentype/urw-base35"), strings.Fields(standardFonts)
	for i := 0; i < len(names); i += 2 {
		for _, name := range names[i : i+2] {
			f, exact := l.Match(name, Properties{})
			if s := f.spec.supplied; s == nil || s.postScriptKey != foldName(names[i+1]) || !exact || f.Stretch != 1 || f.Italic != s.italic {
				t.Errorf("%s gives %s, exact %t, stretched by %v; want %s", name, f.Name, exact, f.Stretch, names[i+1])
			}
		}
	}
	// These two have their glyphs at the codes of Latin letters.
	for name, want := range map[string]rune{"Symbol": 'α', "ZapfDingbats": '❁'} {
		f := faceOf(l, name)
		text, _ := NewDecoder(Coding{}).AppendFor(nil, "a", 1, 1, f)
		if g := f.Glyph(text[0]); g.Rune != want || g.source.typeface != f.spec.supplied.typeface {
			t.Errorf("a in %s is %q, want the font's own %q", name, g.Rune, want)
		}
	}
}
