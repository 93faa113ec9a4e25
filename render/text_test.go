package render_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/render"
)

// A textCase is a small picture with text in it.
type textCase struct {
	descriptor, body string
	charset          string
	fontMap          map[string]string
}

func (c textCase) draw(t *testing.T) (pixels []byte, diagnostics []render.Diagnostic) {
	t.Helper()
	library, err := fonts.NewLibrary(fonts.Options{NoSystem: true, Map: c.fontMap})
	if err != nil {
		t.Fatal(err)
	}
	source := "BEGMF ''; MFVERSION 4; MFELEMLIST 'VERSION4';" + c.descriptor +
		"BEGPIC ''; VDCEXT (0,0) (100,100); BEGPICBODY; CHARHEIGHT 30;" + c.body + "ENDPIC; ENDMF;"
	drawing, err := render.Render(t.Context(), strings.NewReader(source), &render.Options{Size: 100, Fonts: library, Charset: c.charset})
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
		"no font has":   {descriptor: utf8Set, body: twice},
		`font "House"`:  {descriptor: utf8Set + "FONTLIST 'House';", body: twice},
		"GLYPH MAPPING": {descriptor: "GLYPHMAP 1 STD94 'B' 1 1 '18 2 1 65 21 1 9825';", body: "TEXT (5,10) FINAL 'AB'; TEXT (5,60) FINAL 'BA';"},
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
