package render_test

import (
	"bytes"
	"encoding/hex"
	"image"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// The field tests hold the habits of real producers, and inputs that other readers got wrong.

const redSquare = "INTSTYLE SOLID; FILLCOLR 2; RECT (50,50) (150,150);"

// binaryPicture is a metafile of 200 units square, given in hexadecimal as its two descriptors and its body.
func binaryPicture(t *testing.T, metafile, picture, body string) string {
	t.Helper()
	digits := "0020 1022 0004" + metafile + "0060" + picture + "0080" + body + "00A0 0040"
	data, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestFieldHabitsInBinary(t *testing.T) {
	const (
		extent   = " 20C8 0000 0000 00C8 00C8 "
		realPage = " 20D0 00000000 00000000 00C80000 00C80000 "
		solidRed = " 52C2 0001 52E1 0200 "
		square   = " 4168 0032 0032 0096 0096 "
	)
	for name, c := range map[string]struct{ metafile, picture, body, warning string }{
		"IsoDraw switches to floats in the body": {"1062 0001", realPage, "3046 0000 0009 0017" + solidRed + "4170 42480000 42480000 43160000 43160000", ""},
		"Auto-trol has a float factor":           {"", "2026 0001 3F000000" + extent, solidRed + "6026 FCDF 03616263" + square, ""},
		"gnuplot has a factor of zero":           {"11A0", "2026 0000 00000000" + extent, solidRed + square, ""},
		"each precision differs":                 {"10C2 0018 1102 0020 1202 0008 1082 0018", extent, "00C1 0100 52C2 0001 52E4 00000002" + square + "00E0", ""},
		"partitions in the defaults":             {"1190 20DF 8004 0000 0000 0004 00C8 00C8 0000", "", solidRed + square, ""},
		"elements too long and too short":        {"", extent, "52C4 0001 0707 54A2 0003 52E1 0200" + square, ""},
		"a width against its mode":               {"", extent, "5062 0064 5081 0200 4028 0063 0064 0065 0064", "contradicts"},
		"a well log has private elements":        {"", extent, "AC82 0102 BC84 01020304 CC80" + solidRed + square, "element 10/100"},
	} {
		t.Run(name, func(t *testing.T) {
			img, diagnostics := drawRule(t, binaryPicture(t, c.metafile, c.picture, c.body)+"\x00\x00\x00", render.Options{})
			shows{red: {{100, 100}, {100, 55}}, white: {{100, 45}, {10, 10}}}.check(t, img)
			checkReport(t, diagnostics, cgm.Warning, c.warning)
		})
	}
}

func TestFieldHabitsOfColour(t *testing.T) {
	checkCases(t, map[string]shows{
		"field/clip-art":              {white: {{10, 190}}, black: {{50, 100}}, {255, 128, 0}: {{150, 100}}},
		"field/fig2dev":               {red: {{50, 100}}, blue: {{150, 100}}},
		"field/gnuplot":               {{255, 128, 0}: {{100, 100}}, white: {{10, 10}}},
		"field/sixteen-bit-no-extent": {{128, 64, 0}: {{150, 100}}, black: {{50, 100}}},
		"field/nitf":                  {white: {{50, 150}}},
		"encoding/ncar-records":       {black: {{5, 5}}, white: {{21, 180}}},
	})
}

func TestFieldFaultsChangeNothing(t *testing.T) {
	const (
		text = "CHARHEIGHT 30; TEXT (20,80) FINAL "
		line = "LINEWIDTH 4; LINE (10,100) (190,100);"
	)
	dashes := func(cycle string) tiny {
		return tiny{picture: "LINEEDGETYPEDEF -1 " + cycle + " 1 1;", body: "LINETYPE -1;" + line}
	}
	for name, pair := range map[string][2]tiny{
		"a maximum index of 0":  {{metafile: "MAXCOLRINDEX 0;", body: redSquare}, {body: redSquare}},
		"free text in metadata": {{body: "ESCAPE -3 'x 9'; BEGAPS 'a' 'grobject' STLIST; APSATTR 'region' '11 7 ?'; BEGAPSBODY;" + redSquare + "ENDAPS;"}, {body: redSquare}},
		"a negative repeat":     {dashes("-20"), dashes("20")},
		"a zero repeat":         {dashes("0"), {body: line}},
		"coincident controls":   {{body: "LINEWIDTH 4; POLYBEZIER 2 (10,100) (10,100) (190,100) (190,100) (190,100) (190,100) (190,100);"}, {body: line}},
		"no expansion":          {{body: "CHAREXPAN 0.00001;" + text + "'Ab';"}, {body: text + "'Ab';"}},
		"an empty font list":    {{metafile: "FONTLIST;", body: text + "'Ab';"}, {body: text + "'Ab';"}},
		"a placeholder font":    {{metafile: "FONTLIST 'NOT_USED';", body: text + "'Ab';"}, {body: text + "'Ab';"}},
		"Windows-1252":          {{body: text + "'\x93\xe9\x80\x94';"}, {body: text + "'“é€”';"}},
		"UTF-16 under basic 8-bit": {
			{metafile: "CHARSETLIST COMPLETECODE '/L'; CHARCODING BASIC8BIT; FONTLIST '\x1b%/L\x00C\x00o\x00u\x00r\x00i\x00e\x00r';", body: text + "'\x00A\x00b';"},
			{metafile: "FONTLIST 'Courier';", body: text + "'Ab';"},
		},
		"Unicode listed and unused": {{metafile: "CHARSETLIST STD94 'B' STD96 'A' COMPLETECODE 'I' COMPLETECODE 'L';", body: text + "'Ab';"}, {body: text + "'Ab';"}},
		"an empty page-sized rectangle": {
			{body: redSquare + "BEGAPS 'a' 'grobject' STLIST; BEGAPSBODY; INTSTYLE EMPTY; RECT (0,0) (200,200); ENDAPS;"}, {body: redSquare},
		},
	} {
		t.Run(name, func(t *testing.T) {
			got, _ := drawRule(t, pair[0].String(), render.Options{})
			want, _ := drawRule(t, pair[1].String(), render.Options{})
			if !nearlyEqual(got, want) || !bytes.Contains(want.Pix, []byte{0}) {
				t.Error("the pictures differ, or are blank")
			}
		})
	}
}

func nearlyEqual(a, b *image.RGBA) bool {
	const tolerance = 48
	for i := range min(len(a.Pix), len(b.Pix)) {
		if max(a.Pix[i], b.Pix[i])-min(a.Pix[i], b.Pix[i]) > tolerance {
			return false
		}
	}
	return a.Rect == b.Rect
}

func TestFieldBackgroundReachesTheCorners(t *testing.T) {
	img, _ := drawRule(t, tiny{picture: "BACKCOLR 0 0 255;"}.String(), render.Options{})
	shows{blue: {{0, 0}, {199, 0}, {0, 199}, {199, 199}}}.check(t, img)
}

func TestFieldSizesAreSensible(t *testing.T) {
	for picture, warning := range map[string]string{
		"SCALEMODE METRIC 1E-9;": "not plausible", "SCALEMODE METRIC 1E9;": "not plausible", "VDCEXT (0,0) (200,10000);": "",
	} {
		drawing, err := render.Render(t.Context(), strings.NewReader(tiny{picture: picture, body: redSquare}.String()), nil)
		if err != nil {
			t.Fatal(err)
		}
		if _, height := drawing.Size(); height != 1600 {
			t.Errorf("%s the height is %d", picture, height)
		}
		checkReport(t, drawing.Diagnostics, cgm.Warning, warning)
	}
}

func TestFieldMetafileForEachPlot(t *testing.T) {
	file, err := render.Read(t.Context(), strings.NewReader(strings.Repeat(tiny{body: redSquare}.String(), 3)), nil)
	if err != nil || file.Pictures() != 3 {
		t.Errorf("got %v, or not 3 pictures", err)
	}
}
