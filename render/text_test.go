package render_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/render"
)

// A textCase is a small picture with text in it.
type textCase struct {
	descriptor, body string
	charset          string
	fontMap          map[string]string
	scale            float64
}

func (c textCase) draw(t *testing.T) (pixels []byte, diagnostics []render.Diagnostic) {
	t.Helper()
	library, err := fonts.NewLibrary(fonts.Options{NoSystem: true, Map: c.fontMap})
	if err != nil {
		t.Fatal(err)
	}
	source := "BEGMF ''; MFVERSION 4; MFELEMLIST 'VERSION4';" + c.descriptor +
		"BEGPIC ''; VDCEXT (0,0) (100,100); BEGPICBODY; CHARHEIGHT 30;" + c.body + "ENDPIC; ENDMF;"
	drawing, err := render.Render(t.Context(), strings.NewReader(source), &render.Options{Size: 100, Fonts: library, Charset: c.charset, TextScale: c.scale})
	if err != nil {
		t.Fatal(err)
	}
	picture, err := drawing.Image(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return picture.Pix, drawing.Diagnostics
}

const utf8Set = "CHARSETLIST COMPLETECODE '/I';"

func TestTextThatMustLookAlike(t *testing.T) {
	const word = "TEXT (5,40) FINAL 'Word';"
	const tallBox = "RESTRTEXT 200 55 (5,40) FINAL 'Word';"
	plain := textCase{body: word}
	for name, pair := range map[string][2]textCase{
		"pieces":                          {plain, {body: "TEXT (5,40) NOTFINAL 'W'; APNDTEXT NOTFINAL ''; APNDTEXT FINAL 'ord';"}},
		"control":                         {plain, {body: "TEXT (5,40) FINAL 'Wo\ard';"}},
		"a string that is never finished": {plain, {body: "TEXT (5,40) NOTFINAL 'Word';"}},
		"a path mode without a path":      {plain, {body: "GENTEXTPATHMODE AXIS;" + word}},
		"an empty path":                   {plain, {body: "BEGCOMPOTEXTPATH; ENDCOMPOTEXTPATH; GENTEXTPATHMODE AXIS;" + word}},
		"a level path": {plain, {
			body: "BEGCOMPOTEXTPATH; LINE (0,0) (9,0); ENDCOMPOTEXTPATH; GENTEXTPATHMODE AXIS;" + word,
		}},
		"a saved context": {plain, {body: "SAVEPRIMCONT 1; CHARHEIGHT 9; TEXTPATH UP; RESPRIMCONT 1;" + word}},
		"combining accents": {
			{descriptor: utf8Set, body: "TEXT (5,40) FINAL '\u00C9\u1EC7';"},
			{descriptor: utf8Set, body: "TEXT (5,40) FINAL 'E\u0301e\u0302\u0323';"},
		},
		"an accent in the next piece": {
			{descriptor: utf8Set, body: "TEXT (5,40) FINAL '\u00C9q\u0303';"},
			{descriptor: utf8Set, body: "TEXT (5,40) NOTFINAL 'E'; APNDTEXT NOTFINAL '\u0301q'; APNDTEXT FINAL '\u0303';"},
		},
		"formatting characters take no spacing": {
			{descriptor: utf8Set, body: "CHARSPACE 0.5; TEXT (5,40) FINAL 'AB';"},
			{descriptor: utf8Set, body: "CHARSPACE 0.5; TEXT (5,40) FINAL '\u200EA\u200B\uFE0FB';"},
		},
		"code 45 of Zapf Dingbats in a box": {
			{descriptor: utf8Set, body: "RESTRTEXTTYPE 2; RESTRTEXT 60 30 (5,40) FINAL '\u270D';"},
			{descriptor: "FONTLIST 'ZapfDingbats';", body: "RESTRTEXTTYPE 2; RESTRTEXT 60 30 (5,40) FINAL '-';"},
		},
		"Arabic letters that join across pieces": {
			{descriptor: utf8Set, body: "TEXT (5,40) FINAL '\u0645\u0636\u062E\u0629';"},
			{descriptor: utf8Set, body: "TEXT (5,40) NOTFINAL '\u0645\u0636'; APNDTEXT FINAL '\u062E\u0629';"},
		},
		"Hebrew in ISO 8859-8": {
			{descriptor: utf8Set, body: "TEXT (5,40) FINAL '\u05D0\u05D1\u05D2';"},
			{descriptor: "CHARSETLIST STD94 'B' STD96 'H';", body: "ALTCHARSETINDEX 2; TEXT (5,40) FINAL '\xE0\xE1\xE2';"},
		},
		"a text scale": {plain, {body: "CHARHEIGHT 15;" + word, scale: 2}},
		"a text scale and a filled box": {
			{body: "RESTRTEXTTYPE 2; TEXTALIGN CTR HALF 0 0; RESTRTEXT 40 10 (50,50) FINAL 'Word';"},
			{body: "RESTRTEXTTYPE 2; TEXTALIGN CTR HALF 0 0; RESTRTEXT 80 20 (50,50) FINAL 'Word';", scale: 0.5},
		},
		"a text scale and a bound":      {plain, {body: "CHARHEIGHT 15; RESTRTEXT 60 16 (5,40) FINAL 'Word';", scale: 2}},
		"a generous box in version 1":   {plain, {descriptor: "MFVERSION 1;", body: tallBox}},
		"a generous box in a CALS file": {plain, {descriptor: "MFVERSION 1; MFDESC 'MIL-D-28003A/BASIC-1';", body: tallBox}},
		"a tall box under the Model Profile": {
			{body: "RESTRTEXTTYPE 2;" + tallBox},
			{descriptor: `MFVERSION 1; MFDESC '"ProfileId: Model-Profile"';`, body: tallBox},
		},
		"a mapped font": {
			{descriptor: "FONTLIST 'Times-Bold';", body: word},
			{descriptor: "FONTLIST 'House';", body: word, fontMap: map[string]string{"House": "Times-Bold"}},
		},
		"an overridden character set": {
			{descriptor: utf8Set, body: "TEXT (5,40) FINAL 'Жук';"},
			{descriptor: "CHARSETLIST STD94 'B' STD96 'A';", body: "TEXT (5,40) FINAL '\xC6\xF3\xEA';", charset: "windows-1251"},
		},
		"a shift that outlasts its piece": {
			{descriptor: utf8Set, body: "TEXT (5,40) FINAL 'αβγ';"},
			{
				descriptor: "CHARSETLIST STD94 'B' STD96 'F'; CHARCODING EXTD7BIT;",
				body:       "ALTCHARSETINDEX 2; TEXT (5,40) NOTFINAL '\x0Ea'; APNDTEXT FINAL 'bc';",
			},
		},
		"a shift that ends with its string": {plain, {
			descriptor: "CHARSETLIST STD94 'B' STD96 'F'; CHARCODING EXTD7BIT;",
			body:       "ALTCHARSETINDEX 2; TEXT (5,40) FINAL '\x0E';" + word,
		}},
	} {
		t.Run(name, func(t *testing.T) {
			want, _ := pair[0].draw(t)
			if bytes.IndexByte(want, 0) < 0 {
				t.Fatal("the picture has no ink")
			}
			if got, diagnostics := pair[1].draw(t); !bytes.Equal(got, want) {
				t.Errorf("the pictures differ; diagnostics: %v", diagnostics)
			}
		})
	}
}

func TestTextIsWarnedOfOnce(t *testing.T) {
	const twice = "TEXT (5,10) FINAL 'AB日'; TEXT (5,60) FINAL 'CD本';"
	for words, c := range map[string]textCase{
		"no font has":    {descriptor: utf8Set, body: twice},
		`font "House"`:   {descriptor: utf8Set + "FONTLIST 'House';", body: twice},
		"read as UTF-16": {body: "TEXT (5,10) FINAL '\x04\x16\x04C'; TEXT (5,60) FINAL '\x04C\x04:';"},
		"GLYPH MAPPING":  {descriptor: "GLYPHMAP 1 STD94 'B' 1 1 '18 2 1 65 21 1 9825';", body: "TEXT (5,10) FINAL 'AB'; TEXT (5,60) FINAL 'BA';"},
	} {
		_, diagnostics := c.draw(t)
		n := 0
		for _, d := range diagnostics {
			if strings.Contains(d.String(), words) {
				n++
			}
		}
		if n != 1 {
			t.Errorf("%d diagnostics mention %s, want 1: %v", n, words, diagnostics)
		}
	}
}

// With no CHARACTER HEIGHT, nothing but the box can say how tall text is.
func TestVersion1BoxIsFilledIfNoHeightIsStated(t *testing.T) {
	img, _ := drawRule(t, tiny{metafile: "MFVERSION 1;", body: "RESTRTEXT 100 150 (50,20) FINAL 'I';"}.String(), render.Options{})
	shows{black: {{100, 25}, {100, 165}}, white: {{100, 175}}}.check(t, img)
}

// The path runs straight up, so the stem of an I lies level and to its left (6.7.8).
func TestTextFollowsItsPathAtAnyScale(t *testing.T) {
	for _, exponent := range []string{"E-28", "E-9", "E0", "E17", "E27"} {
		for path, want := range map[string]shows{
			"LINE (0,0) (0,50#);":              {black: {{50, 100}, {95, 100}}, white: {{100, 150}, {105, 100}}},
			"ARC3PT (0,0) (20#,50#) (0,100#);": {black: {{50, 100}, {95, 100}}, white: {{100, 150}, {105, 100}}},
			"LINE (100#,100#) (100#,100#);":    {black: {{100, 105}, {100, 150}}, white: {{50, 100}}},
		} {
			source := "BEGMF ''; MFVERSION 3; MFELEMLIST 'VERSION3'; VDCTYPE REAL; BEGMFDEFAULTS; VDCREALPREC -1E38 1E38 15; ENDMFDEFAULTS;" +
				"BEGPIC ''; VDCEXT (0,0) (200#,200#); BEGPICBODY; CHARHEIGHT 60#; TEXTALIGN CTR BASE 0 0; GENTEXTPATHMODE AXIS;" +
				"BEGCOMPOTEXTPATH;" + path + "ENDCOMPOTEXTPATH; TEXT (100#,100#) FINAL 'I'; ENDPIC; ENDMF;"
			t.Run(exponent+" "+path, func(t *testing.T) {
				img, _ := drawRule(t, strings.ReplaceAll(source, "#", exponent), render.Options{})
				want.check(t, img)
			})
		}
	}
}

func TestSVGHasShapedTextInLogicalOrder(t *testing.T) {
	// Beh three times has an initial, a medial and a final form.
	const s = "\u0628\u0628\u0628 12"
	for name, c := range map[string]struct {
		attributes string
		options    render.SVGOptions
		glyphs     int
	}{
		"outlines":    {glyphs: 5},
		"text":        {options: render.SVGOptions{Text: true}},
		"spaced text": {"CHARSPACE 1;", render.SVGOptions{Text: true}, 6}, // The sixth glyph fills the gaps.
	} {
		d := svgDrawing(t, "", "CHARHEIGHT 10;"+c.attributes+"TEXT (20,30) FINAL '"+s+"';", &render.Options{Size: 200})
		root := parseSVG(t, d, &c.options)
		if texts := root.all("text"); len(texts) != 1 || texts[0].Text != s || texts[0].attr("direction") != "rtl" || texts[0].attr("unicode-bidi") != "" {
			t.Errorf("%s: got %+v, want the one string %q from right to left", name, texts, s)
		}
		if got := len(root.all("path")); got != c.glyphs {
			t.Errorf("%s: %d glyphs are defined, want %d", name, got, c.glyphs)
		}
	}
}

// The glyph for H calls a subroutine that the font lacks.
func TestUnreadableGlyphIsReported(t *testing.T) {
	font, err := os.ReadFile(filepath.Join("..", "fonts", "testdata", "flex.otf"))
	if err != nil {
		t.Fatal(err)
	}
	const rlineto, callgsubr, endchar = "\x05", "\x1d", "\x0e"
	path := filepath.Join(t.TempDir(), "damaged.otf")
	if err := os.WriteFile(path, bytes.ReplaceAll(font, []byte(rlineto+endchar), []byte(callgsubr+endchar)), 0o600); err != nil {
		t.Fatal(err)
	}
	_, diagnostics := textCase{descriptor: "FONTLIST 'F';", body: "TEXT (5,40) FINAL 'H';", fontMap: map[string]string{"F": path}}.draw(t)
	checkReport(t, diagnostics, cgm.Warning, "cannot be read")
}
