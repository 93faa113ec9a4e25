package render_test

import (
	"bytes"
	"fmt"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func TestWhatDoesNotShowIsReported(t *testing.T) {
	const (
		line      = "LINEWIDTH 1; LINE (20,20) (180,150);"
		whiteLine = "LINECOLR 9; LINE (30,20) (180,120);"
		label     = "TEXTCOLR 9; CHARHEIGHT 9; TEXT (99,9) FINAL 'a';"
		far       = "LINE (300,20) (400,150);"
	)
	many := strings.Repeat(line, 20)
	onWhite := render.Options{Background: color.White}
	for name, c := range map[string]struct {
		source  string
		options render.Options
		want    string // the level and the kind of each diagnostic
	}{
		"white ink on a white page":   {tiny{body: whiteLine}.String(), onWhite, "warning invisible-ink"},
		"black ink on a black page":   {tiny{picture: "BACKCOLR 0 0 0;", body: "LINECOLR 8;" + line}.String(), render.Options{}, "warning invisible-ink"},
		"half of the lines are white": {tiny{body: line + whiteLine}.String(), onWhite, "warning invisible-ink"},
		"one label is white":          {tiny{body: many + label}.String(), render.Options{}, "warning invisible-ink"},
		"a few lines are white":       {tiny{body: many + strings.Repeat(whiteLine, 3)}.String(), render.Options{}, "note invisible-ink"},
		"white ink on a black area":   {tiny{body: "INTSTYLE SOLID; RECT (0,0) (200,200);" + whiteLine}.String(), render.Options{}, ""},
		"white text on a broad line":  {tiny{body: "LINEWIDTH 40; LINE (0,15) (200,15);" + label}.String(), render.Options{}, ""},
		"white text between two areas": {
			tiny{body: "INTSTYLE SOLID; RECT (0,0) (5,5); RECT (195,195) (200,200);" + label}.String(), onWhite, "warning invisible-ink",
		},
		"the middle of a line is erased": {tiny{body: line + "LINECOLR 9; LINE (36,33) (164,137);"}.String(), render.Options{}, ""},
		"a circle surrounds the page":    {tiny{body: "CIRCLE (100,100) 400;"}.String(), render.Options{}, "warning outside-extent"},
		"a label has index 0":            {tiny{body: line + strings.Replace(label, "9;", "0;", 1)}.String(), render.Options{}, "warning invisible-ink"},
		"white beside red, in a corner of a vast page": {
			onePicture("", "LINECOLR 2; LINE (0,0) (90,0); LINECOLR 9; LINE (0,9) (90,9);"), render.Options{Crop: true}, "note dark-page",
		},
		"a line is erased":            {tiny{body: line + "LINECOLR 9;" + line}.String(), render.Options{}, ""},
		"a frame has index 0":         {readCase(t, "colour/index-zero-is-no-ink"), render.Options{Crop: true}, ""},
		"all is outside":              {readCase(t, "drawing/outside-extent"), render.Options{}, "warning outside-extent"},
		"all is outside, and shown":   {readCase(t, "drawing/outside-extent"), render.Options{Overflow: true}, ""},
		"a label is above":            {readCase(t, "drawing/text-above-extent"), render.Options{}, "note dark-page, warning outside-extent"},
		"a little is outside":         {tiny{body: many + far}.String(), render.Options{}, "note outside-extent"},
		"the clip is only the extent": {tiny{body: "CLIPRECT (0,0) (200,200);" + line + far}.String(), render.Options{}, "warning outside-extent"},
		"the file clips it itself":    {tiny{body: "CLIPRECT (0,0) (190,190);" + line + far}.String(), render.Options{}, ""},
		"a backdrop is larger":        {tiny{body: "INTSTYLE SOLID; RECT (-500,-500) (900,900);"}.String(), render.Options{}, ""},
		"all is clipped":              {tiny{body: "CLIPRECT (0,170) (9,190);" + line}.String(), render.Options{}, "warning blank"},
		"there is nothing":            {tiny{}.String(), render.Options{}, "note blank"},
		"the drawing is small":        {tiny{body: "LINEWIDTH 1; LINE (20,20) (40,40);"}.String(), render.Options{}, "note small-drawing"},
	} {
		_, diagnostics := drawRule(t, c.source, c.options)
		var got []string
		for _, d := range diagnostics {
			got = append(got, fmt.Sprint(d.Level, " ", d.Kind))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %v, want %s", name, diagnostics, c.want)
		}
	}
}

func TestOverflowWidensThePictureToItsInk(t *testing.T) {
	const body = "CLIPRECT (0,0) (200,200); INTSTYLE SOLID; FILLCOLR 2; RECT (0,0) (50,50); FILLCOLR 4; RECT (300,100) (400,150);"
	source := tiny{picture: "SCALEMODE METRIC 1;", body: body}.String()
	// At one pixel a millimetre, the width is 400 and a margin of 1% of the ink's.
	img := pixelsOf(t, layOut(t, source, render.Options{Overflow: true, DPI: 25.4}))
	if size := img.Rect.Size(); size.X != 404 || size.Y != 200 {
		t.Fatalf("the size is %v", size)
	}
	shows{red: {{25, 25}}, blue: {{302, 102}, {398, 148}}, white: {{298, 125}}}.check(t, img)

	inside := tiny{body: "LINE (0,0) (200,0) (200,200);"}.String()
	if width, height := layOut(t, inside, render.Options{Overflow: true, Width: 300}).Size(); width != 300 || height != 300 {
		t.Errorf("a picture whose ink is inside is %d by %d", width, height)
	}
}

func TestIndexZeroHasTheColourOfADarkenedPage(t *testing.T) {
	const body = "LINECOLR 9; LINE (9,9) (190,190); LINE (9,190) (190,9); INTSTYLE SOLID; FILLCOLR 0; RECT (80,80) (120,120);" +
		"CELLARRAY (0,120) (40,80) (40,120) 1 1 0 0;"
	chosen, stated := layOut(t, tiny{body: body}.String(), render.Options{}), layOut(t, tiny{picture: "BACKCOLR 0 0 0;", body: body}.String(), render.Options{})
	// The cell counts as ink that shows, so the two white lines are most of the picture.
	if !bytes.Equal(pixelsOf(t, chosen).Pix, pixelsOf(t, stated).Pix) {
		t.Errorf("the picture differs from one that states a black page; %v", chosen.Diagnostics)
	}
}

func TestTheDefaultInkContrastsWithThePage(t *testing.T) {
	for page, want := range map[color.RGBA]srgb{
		{0x33, 0x33, 0x33, 255}: white, {0, 0, 255, 255}: white, {0x90, 0x90, 0x90, 255}: black, {255, 255, 0, 255}: black,
	} {
		img, _ := drawRule(t, tiny{body: "LINEWIDTH 9; LINE (0,100) (200,100);"}.String(), render.Options{Background: page})
		shows{want: {{100, 100}}}.check(t, img)
	}
}

func TestUndefinedPatternsAndHatchesAllDiffer(t *testing.T) {
	for _, style := range []string{"INTSTYLE PAT; PATINDEX %d;", "INTSTYLE HATCH; HATCHINDEX -%d;"} {
		seen := map[string]int{}
		for index := 2; index < 62; index++ {
			drawing := layOut(t, tiny{body: "FILLCOLR 4;" + fmt.Sprintf(style, index) + "RECT (0,0) (200,200);"}.String(), render.Options{Size: 400})
			checkReport(t, drawing.Diagnostics, cgm.Warning, "is not defined")
			pix, ink := pixelsOf(t, drawing).Pix, 0
			for pixel := range slices.Chunk(pix, 4) {
				if ink += 255 - int(pixel[0]); pixel[2] != 255 {
					t.Fatalf("index %d has the colour %v, which is no tint of the fill colour", index, pixel)
				}
			}
			if share := float64(ink) / (255 * 400 * 400); seen[string(pix)] != 0 || share < 0.04 || share > 0.6 {
				t.Errorf("index %d covers %.2f of the area, and repeats index %d", index, share, seen[string(pix)])
			}
			seen[string(pix)] = index
		}
	}
}

func TestAPatternWithoutASizeRepeats(t *testing.T) {
	img := drawAt(t, readCase(t, "pattern/no-size"), 600)
	// The cells are half a hatch spacing wide, rounded to 6 nominal widths, and start at the origin.
	shows{blue: {{62, 62}, {74, 62}, {68, 68}}, red: {{68, 62}, {62, 68}}}.check(t, img)
}

func TestAReferencePointAtTheOriginCounts(t *testing.T) {
	source := readCase(t, "hatch/reference-at-origin")
	draw := func(point string) []uint8 {
		return drawAt(t, strings.Replace(source, "FILLREFPT (0,0);", point, 1), 400).Pix
	}
	// The lines are upright, so only the x of the point matters.
	if got := draw("FILLREFPT (0,0);"); !bytes.Equal(got, draw("FILLREFPT (0,1000);")) || bytes.Equal(got, draw("")) {
		t.Error("the origin is taken as no reference point")
	}
}
