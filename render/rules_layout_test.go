package render_test

import (
	"bytes"
	"image"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/cgmrender/cgmrender/render"
)

// These rules are applied when a scene is laid out, from what the interpreter left in it.

func TestSizesThatTheLayoutWorksOut(t *testing.T) {
	checkFiles(t, map[string]fileCase{
		// The cycle would be 5 pixels, and is raised to twice the width for each dash and gap.
		"a scaled cycle of dashes grows with the width": {
			tiny{picture: "LINEWIDTHMODE SCALED; LINEEDGETYPEDEF -1 10 1 1;", body: "LINEWIDTH 20; LINETYPE -1; LINE (0,100) (200,100);"},
			shows{black: {{3, 100}, {17, 100}, {43, 100}}, white: {{23, 100}, {37, 100}}},
		},
		// The whole mitre would reach 50 beyond the vertex, and 10 widths from the inner corner.
		"a mitre that the file leaves open is short": {
			tiny{body: "LINEWIDTH 10; LINE (0,90) (100,100) (0,110);"},
			shows{black: {{95, 100}}, white: {{115, 100}}},
		},
		"an area that a copy flattens shows as a line": {
			tiny{picture: "BEGSEG 1; INTSTYLE SOLID; RECT (10,10) (90,90); ENDSEG;", body: "COPYSEG 1 1 0 0 0 0 100.5 NO;"},
			shows{black: {{50, 100}}},
		},
		// A marker of size 10 is 20 pixels across, inside a pattern too.
		"a nominal size inside a pattern": {
			tiny{
				picture: "BEGSEG 1; MARKERTYPE 2; MARKERSIZE 10; TRANSPARENCY OFF; AUXCOLR 2; MARKER (5,5); ENDSEG; GEOPATDEF 1 1 (0,0) (10,10);",
				body:    "INTSTYLE GEOPAT; PATSIZE 0 100 100 0;" + wholePage,
			},
			shows{red: {{57, 57}}, white: {{62, 62}}},
		},
		"the gaps of dashes fade with a large pattern": {
			tiny{
				picture: "LINEEDGETYPEDEF -1 10 1 1; BEGSEG 1; TRANSPARENCY OFF; AUXCOLR 2; LINETYPE -1; LINEWIDTH 1; LINE (0,5) (10,5); ENDSEG;" +
					"GEOPATDEF 1 1 (0,0) (10,10);",
				body: "ESCAPE 45 '12 1 0.5'; INTSTYLE GEOPAT; PATSIZE 0 200 200 0;" + wholePage,
			},
			shows{{255, 127, 127}: {{150, 100}}},
		},
		"fine dashes inside a pattern are a tint": {
			tiny{
				picture: "LINEEDGETYPEDEF -1 0.01 1 1; BEGSEG 1; LINETYPE -1; LINEWIDTH 4; LINE (0,5) (10,5); ENDSEG; GEOPATDEF 1 1 (0,0) (10,10);",
				body:    "INTSTYLE GEOPAT; PATSIZE 0 100 100 0;" + wholePage,
			},
			shows{{127, 127, 127}: {{50, 50}}},
		},
	})
}

// A fraction is of the width of the page, even where that is its shorter side (6.7.5).
func TestAFractionalWidthOnATallPage(t *testing.T) {
	file := tiny{picture: "VDCEXT (0,0) (100,200); LINEWIDTHMODE FRACTIONAL;", body: "LINEWIDTH 0.2; LINE (0,100) (100,100);"}
	img, _ := drawRule(t, file.String(), render.Options{})
	shows{black: {{50, 108}}, white: {{50, 112}}}.check(t, img)
}

// A standard hatch follows the transformation of a pattern (6.6.4.7), whatever the pattern's extent.
func TestAHatchInsideAPattern(t *testing.T) {
	draw := func(corner string) *image.RGBA {
		img, _ := drawRule(t, tiny{
			picture: "BEGSEG 1; INTSTYLE HATCH; HATCHINDEX 2; RECT (0,0) (200,200); ENDSEG; GEOPATDEF 1 1 (0,0) " + corner + ";",
			body:    "INTSTYLE GEOPAT; PATSIZE 0 400 400 0;" + wholePage,
		}.String(), render.Options{})
		return img
	}
	if same, taller := draw("(200,200)"), draw("(200,201)"); !bytes.Equal(same.Pix, taller.Pix) {
		t.Error("upright lines change with the height of the extent")
	}
}

func TestClipsThatTheLayoutCombines(t *testing.T) {
	const region = "BEGPROTREGION 1; RECT (0,0) (100,200); ENDPROTREGION; PROTREGION 1 2;"
	checkFiles(t, map[string]fileCase{
		"a protection region moves with its segment": {
			tiny{body: "BEGSEG 1; SEGTRAN 1 1 0 0 1 50 0;" + region + "INTSTYLE SOLID;" + wholePage + "ENDSEG;"},
			shows{black: {{125, 100}}, white: {{175, 100}}},
		},
		"a region inside a clipped copy cuts a line in locus mode": {
			tiny{
				picture: "BEGSEG 1;" + region + "LINECLIPMODE LOCUS; LINEWIDTH 4; LINE (0,100) (200,100); ENDSEG;",
				body:    "CLIPRECT (10,10) (190,190); CLIPINH INTERSECTION; COPYSEG 1 1 0 0 1 0 0 NO;",
			},
			shows{black: {{50, 100}}, white: {{150, 100}}},
		},
	})
}

// The symbol's line lies inside the clip rectangle, and its width reaches beyond it.
func TestAClipRectangleCutsTheInkOfASymbol(t *testing.T) {
	library := fstest.MapFS{"lib.cgm": {Data: []byte(tiny{body: "LINECLIPMODE LOCUS; LINEWIDTH 40; LINE (0,90) (200,90);"}.String())}}
	file := tiny{metafile: "SYMBOLLIBLIST 'lib';", body: "CLIPRECT (0,0) (200,100); SYMBOLSIZE BOTH 200 200; SYMBOL 1 (0,0);"}
	img, _ := drawRule(t, file.String(), render.Options{Symbols: library})
	shows{black: {{100, 95}}, white: {{100, 105}}}.check(t, img)
}

func TestAStructureHoldsItsChildrenAndItsPatterns(t *testing.T) {
	file := tiny{
		picture: "BEGSEG 1; INTSTYLE SOLID; RECT (0,0) (10,10); ENDSEG; GEOPATDEF 1 1 (0,0) (10,10);",
		body:    aps("parent", "", aps("child", "", "INTSTYLE GEOPAT; PATSIZE 0 200 200 0; RECT (20,20) (60,60);")),
	}
	structures := layOut(t, file.String(), render.Options{Size: ruleSize}).Structures()
	for _, s := range structures {
		if want := [4]float64{20, 140, 60, 180}; s.Bounds != want || len(structures) != 2 {
			t.Errorf("%s has the bounds %v, want %v", s.ID, s.Bounds, want)
		}
	}
}

func TestHiddenInkDoesNotChooseThePageColour(t *testing.T) {
	body := "LINE (0,0) (200,10);" + aps("a", apsStrings("visibility", "off"), "COLRTABLE 5 255 255 255; LINECOLR 5;"+strings.Repeat(aStroke, 3))
	img, _ := drawRule(t, tiny{body: body}.String(), render.Options{})
	shows{white: {{100, 100}}}.check(t, img)
}

// Without anti-aliasing a hairline is drawn a pixel wide, so its mitre is far longer than its own width would make it.
func TestATileHasTheMitreOfAWidenedHairline(t *testing.T) {
	file := tiny{body: "LINEWIDTH 0.01; LINEJOIN 2; LINE (0,98.5) (100,100.5) (0,102.5);"}
	d := layOut(t, file.String(), render.Options{Size: ruleSize, NoAntialias: true, MinLineWidth: 0.01})
	if got := tileOf(t, d, image.Rect(112, 90, 120, 110)).RGBAAt(113, 99); got.R != 0 {
		t.Errorf("the pixel is %v, want black", got)
	}
}
