package render_test

import (
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

// The interpreter and the layout use what they last made again until something changes.
// These rules say what counts as a change.

func checkFiles(t *testing.T, cases map[string]fileCase) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			img, _ := drawRule(t, c.file.String(), render.Options{})
			c.want.check(t, img)
		})
	}
}

type fileCase struct {
	file tiny
	want shows
}

func TestATableEntryHoldsFromWhereItIsDefined(t *testing.T) {
	const twoSquares = "RECT (0,0) (90,90); COLRTABLE 2 0 255 0; RECT (100,100) (190,190);"
	checkFiles(t, map[string]fileCase{
		"pattern after a colour table": {
			tiny{body: "PATTABLE 1 2 1 0 2 1; PATSIZE 0 20 20 0; INTSTYLE PAT;" + twoSquares},
			shows{red: {{5, 5}}, green: {{105, 105}}, black: {{15, 5}, {115, 105}}},
		},
		"geometric pattern after a colour table": {
			tiny{
				picture: "BEGSEG 1; INTSTYLE SOLID; FILLCOLR 2; RECT (0,0) (5,5); ENDSEG; GEOPATDEF 1 1 (0,0) (10,10);",
				body:    "PATSIZE 0 20 20 0; INTSTYLE GEOPAT;" + twoSquares,
			},
			shows{red: {{5, 5}}, green: {{105, 105}}, white: {{15, 5}, {115, 105}}},
		},
		"cell array before a colour table": {
			tiny{body: "CELLARRAY (0,0) (90,90) (90,0) 1 1 255 2; COLRTABLE 2 0 255 0; CELLARRAY (100,0) (190,90) (190,0) 1 1 255 2;"},
			shows{red: {{45, 45}}, green: {{145, 45}}},
		},
		"line type defined again": {
			tiny{
				picture: "LINEEDGETYPEDEF -1 20 1 1;",
				body:    "LINEWIDTH 4; LINETYPE -1; LINE (10,50) (190,50); LINEEDGETYPEDEF -1 20 3 1; LINE (10,150) (190,150);",
			},
			shows{black: {{15, 50}, {22, 150}}, white: {{22, 50}, {27, 150}}},
		},
		"line type of a hatch defined again": {
			tiny{
				picture: "INTSTYLEMODE ABS; LINEEDGETYPEDEF -1 20 1 1; HATCHSTYLEDEF -1 PARALLEL 1 0 0 1 20 1 4 -1;",
				body:    "INTSTYLE HATCH; HATCHINDEX -1; RECT (0,10) (200,90); LINEEDGETYPEDEF -1 20 3 1; RECT (0,110) (200,190);",
			},
			shows{black: {{25, 40}, {32, 140}}, white: {{32, 40}, {37, 140}}},
		},
		"segment of a geometric pattern defined again": {
			tiny{
				picture: "GEOPATDEF 1 1 (300,0) (310,10);",
				body: "BEGSEG 1; INTSTYLE SOLID; FILLCOLR 2; RECT (300,0) (310,10); ENDSEG; PATSIZE 0 20 20 0; INTSTYLE GEOPAT; RECT (0,0) (90,90);" +
					"BEGSEG 1; INTSTYLE SOLID; FILLCOLR 3; RECT (300,0) (310,10); ENDSEG; INTSTYLE GEOPAT; RECT (100,100) (190,190);",
			},
			shows{red: {{45, 45}}, green: {{145, 145}}},
		},
	})
}

func TestStateInSegments(t *testing.T) {
	checkFiles(t, map[string]fileCase{
		// The corner of a mitre 10 wide reaches 5 beyond the vertex each way, and a round join does not.
		"edge join inherited": {
			tiny{body: "INTSTYLE EMPTY; EDGEVIS ON; EDGEWIDTH 10; EDGEJOIN 2; BEGSEG 1; RECT (20,20) (60,60); ENDSEG;" +
				"EDGEJOIN 3; INHFILTER EDGEJOIN STLIST; COPYSEG 1 1 0 0 1 100 100 NO;"},
			shows{black: {{15, 15}, {117, 117}}, white: {{115, 115}}},
		},
		// A global segment leaves the picture's modes as they were (6.10.2.4).
		"modes in a global segment": {
			tiny{metafile: "BEGSEG 1; COLRMODE DIRECT; ENDSEG;", body: "LINEWIDTH 4; LINECOLR 2; LINE (0,100) (200,100);"},
			shows{red: {{100, 100}}},
		},
		"an absolute width follows each copy": {
			tiny{
				picture: "BEGSEG 1; LINEWIDTH 4; LINE (10,10) (30,10); ENDSEG;",
				body:    "COPYSEG 1 1 0 0 1 0 0 NO; COPYSEG 1 5 0 0 5 0 0 NO;",
			},
			shows{black: {{20, 11}, {100, 58}}, white: {{20, 13}, {100, 61}}},
		},
	})
}

func TestALaterViewportEndsTheMetricScale(t *testing.T) {
	const metric, viewport = "SCALEMODE METRIC 0.5;", "DEVVP (0,0) (1,1);"
	// Of the two, the later one holds (7.4.1). 200 units of 0.5 mm at 200 pixels are 50.8 dpi.
	for descriptor, want := range map[string]float64{viewport + metric: 50.8, metric + viewport: 0} {
		if got := layOut(t, tiny{picture: descriptor}.String(), render.Options{Size: ruleSize}).DPI(); math.Abs(got-want) > 1e-9 {
			t.Errorf("after %s the resolution is %g, want %g", descriptor, got, want)
		}
	}
}

func TestInteractivityIsInherited(t *testing.T) {
	body := aps("off", apsStrings("interactivity", "off"),
		aps("child", "", aps("grandchild", apsStrings("interactivity", "inherit"), aStroke))+
			aps("on", apsStrings("interactivity", "on"), aps("inside", "", aStroke)))
	structures := layOut(t, tiny{body: body}.String(), render.Options{}).Structures()
	want := map[string]bool{"off": true, "child": true, "grandchild": true, "on": false, "inside": false}
	if len(structures) != len(want) {
		t.Fatalf("there are %d structures", len(structures))
	}
	for _, s := range structures {
		if s.Inert != want[s.ID] {
			t.Errorf("%s is inert: %t", s.ID, s.Inert)
		}
	}
}

func TestItemsShareOnlyWhatIsEqual(t *testing.T) {
	checkFiles(t, map[string]fileCase{
		"two splines in one style": {
			tiny{body: "LINEWIDTH 4; NUB 2 2 (0,50) (200,50) 0 0 1 1 0 1; NUB 2 2 (0,150) (200,150) 0 0 1 1 0 1;"},
			shows{black: {{100, 50}, {100, 150}}},
		},
		"cell arrays round a new colour value extent": {
			tiny{body: "COLRTABLE 5 100 0 0; CELLARRAY (0,0) (90,90) (90,0) 1 1 255 5; COLRVALUEEXT 0 0 0 100 100 100;" +
				"CELLARRAY (100,0) (190,90) (190,0) 1 1 255 5;"},
			shows{{100, 0, 0}: {{45, 45}}, red: {{145, 45}}},
		},
	})
}
