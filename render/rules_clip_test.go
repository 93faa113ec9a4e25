package render_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

func TestRulesOfProtectionRegions(t *testing.T) {
	checkCases(t, map[string]shows{"clip/region-locus": {red: {{100, 36}, {100, 52}}, white: {{100, 157}, {50, 100}, {38, 44}}}})
	const (
		disc   = "BEGPROTREGION 1; CIRCLE (100,100) 50; ENDPROTREGION;"
		line   = "LINEWIDTH 40; LINECAP 2 2; LINE (0,100) (200,100);"
		hollow = "INTSTYLE HOLLOW; RECT (10,90) (100,110);"
	)
	for name, c := range map[string]struct {
		body string
		want shows
	}{
		"locus":            {"PROTREGION 1 2; LINECLIPMODE LOCUS;" + line, shows{black: {{51, 118}, {148, 82}}, white: {{48, 100}, {151, 100}}}},
		"locus then shape": {"PROTREGION 1 2; LINECLIPMODE LOCUSTHENSHAPE;" + line, shows{black: {{52, 100}}, white: {{51, 118}}}},
		"shielded locus":   {"PROTREGION 1 3; LINECLIPMODE LOCUS;" + line, shows{black: {{48, 118}, {151, 100}}, white: {{51, 118}, {100, 100}}}},
		"shielded marker": {
			"PROTREGION 1 3; MARKERCLIPMODE LOCUS; MARKERTYPE 13; MARKERSIZE 15; MARKER (45,100) (145,100);", shows{black: {{55, 100}}, white: {{155, 100}}},
		},
		"an edge that is cut keeps the join at its start": {
			"PROTREGION 1 2; INTSTYLE EMPTY; EDGEVIS ON; EDGECLIPMODE LOCUS; EDGEWIDTH 20; EDGEJOIN 2; EDGECAP 2 2; RECT (100,100) (190,190);",
			shows{black: {{92, 92}, {148, 108}}, white: {{152, 100}}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			img, _ := drawRule(t, tiny{body: disc + c.body}.String(), render.Options{})
			c.want.check(t, img)
		})
	}
	for indicator, want := range map[string][]int{"PROTREGION 1 2;": {50, 100}, "PROTREGION 1 3;": {10, 50}} {
		img, _ := drawRule(t, tiny{body: disc + indicator + hollow}.String(), render.Options{MinLineWidth: 2})
		if runs := inkAlong(img, 100, 0, 200); len(runs) != 3 || runs[1] != want[1]-want[0]-2 {
			t.Errorf("%s the middle row has the runs %v, want sides at %v", indicator, runs, want)
		}
		shows{white: {{54, 120}, {150, 100}}}.check(t, img) // The rest of the region's boundary is not drawn.
	}
}

func TestDashesKeepTheirPhaseUnderLocusClipping(t *testing.T) {
	for _, continuation := range []string{"LINETYPECONT 2;", "LINETYPECONT 3;"} {
		draw := func(mode string) []int {
			body := "CLIPRECT (35,0) (200,200); LINEWIDTH 4; LINECAP 2 2; LINETYPE -1;" + continuation + mode + "LINE (-50,20) (7,100) (120,100) (200,100);"
			img, _ := drawRule(t, tiny{picture: "LINEEDGETYPEDEF -1 24 2 1;", body: body}.String(), render.Options{})
			return inkAlong(img, 100, 0, 200)
		}
		if locus, shape := draw("LINECLIPMODE LOCUS;"), draw(""); len(locus) < 9 || !slices.Equal(locus, shape) {
			t.Errorf("%s got the runs %v, want %v", continuation, locus, shape)
		}
	}
}

func TestAFrameOnTheClipRectangleKeepsTheInnerHalfOfEachSide(t *testing.T) {
	const frame = "CLIPRECT (201,201) (799,799); LINEWIDTH 2; LINE (201,201) (799,201) (799,799) (201,799) (201,201);"
	img := drawAt(t, sheet("", frame), 500)
	for _, s := range []spot{{100, 250}, {399, 250}, {250, 100}, {250, 399}} {
		if got := s.of(img)[0]; math.Abs(float64(got)-128) > 8 {
			t.Errorf("pixel %v is %d", s, got)
		}
	}
}

func TestAGeometricPatternHasTheClippingOfItsSegment(t *testing.T) {
	const picture = "BEGSEG 1; INTSTYLE SOLID; CLIPRECT (0,0) (5,10); RECT (0,0) (10,10); ENDSEG; GEOPATDEF 1 1 (0,0) (10,10);"
	for _, size := range []string{"0 40 40 0", "0 200 40 0"} {
		img, _ := drawRule(t, tiny{picture: picture, body: "INTSTYLE GEOPAT; PATSIZE " + size + "; RECT (0,0) (200,200);"}.String(), render.Options{})
		shows{black: {{10, 20}, {90, 100}}, white: {{30, 20}, {110, 100}}}.check(t, img)
	}
}

func TestASkewedPatternDoesNotShearItsMarkers(t *testing.T) {
	const picture = "BEGSEG 1; MARKERTYPE 2; MARKERSIZE 15; MARKER (5,5); ENDSEG; GEOPATDEF 1 1 (0,0) (10,10);"
	source := tiny{picture: picture, body: "INTSTYLE GEOPAT; PATSIZE 50 100 100 0; RECT (0,0) (200,200);"}.String()
	img, _ := drawRule(t, source, render.Options{MinLineWidth: 2})
	shows{black: {{75, 60}, {75, 40}}, white: {{80, 60}}}.check(t, img)
}

func TestAFrameOnARectangularRegionKeepsItsSidesWithoutAntialiasing(t *testing.T) {
	const body = "BEGPROTREGION 1; RECT (201,201) (799,799); ENDPROTREGION; PROTREGION 1 2; LINEWIDTH 1; LINE (201,201) (799,201) (799,799) (201,799) (201,201);"
	img := pixelsOf(t, layOut(t, sheet("", body), render.Options{Size: 333, NoAntialias: true}))
	if across, down := inkAlong(img, 160, 0, 333), inkAcross(img, 160, 0, 333); len(across) != 3 || down != 2 {
		t.Errorf("a row has the runs %v, and a column %g pixels of ink", across, down)
	}
}

func TestCuttingManyLociByARegionOfManySidesIsWithinASmallLimit(t *testing.T) {
	body := "BEGPROTREGION 1; CIRCLE (100,100) 50; ENDPROTREGION; PROTREGION 1 2; LINECLIPMODE LOCUS; LINEWIDTH 1;" +
		strings.Repeat("ARCCTR (140,100) (1,0) (1,0) 40;", 100)
	layOut(t, tiny{body: body}.String(), render.Options{Crop: true, Limits: render.Limits{Expansion: 1 << 19}})
}
