package render_test

import (
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// Tiles fill along the cell path first, and lines progress relative to it (7.2.16).
func TestRulesOfTileArrays(t *testing.T) {
	// Four constant tiles of 4 by 4 cells, in the order red, green, blue, black. A cell is 10 units.
	const tiles = "BITONALTILE 1 0 0 2 ''; BITONALTILE 1 0 0 3 ''; BITONALTILE 1 0 0 4 ''; BITONALTILE 0 0 1 0 ''; ENDTILEARRAY;"
	const whole = " 2 2 4 4 0.1 0.1 0 0 8 8;"
	for array, want := range map[string]shows{
		"0 270" + whole:   {red: {{120, 80}}, green: {{160, 80}}, blue: {{120, 40}}, black: {{160, 40}}},
		"0 90" + whole:    {red: {{120, 120}}, green: {{160, 120}}, blue: {{120, 160}}},
		"90 270" + whole:  {red: {{120, 120}}, green: {{120, 160}}, blue: {{160, 120}}},
		"90 90" + whole:   {red: {{80, 120}}, green: {{80, 160}}, blue: {{40, 120}}},
		"180 270" + whole: {red: {{80, 120}}, green: {{40, 120}}, blue: {{80, 160}}},
		"180 90" + whole:  {red: {{80, 80}}, green: {{40, 80}}, blue: {{80, 40}}},
		"270 270" + whole: {red: {{80, 80}}, green: {{80, 40}}, blue: {{40, 80}}},
		"270 90" + whole:  {red: {{120, 80}}, green: {{120, 40}}, blue: {{160, 80}}},
		// The sizes are cells per unit, so the larger number gives the smaller cells.
		"0 270 2 2 4 4 0.2 0.1 0 0 8 8;": {red: {{119, 80}}, green: {{120, 80}}, blue: {{119, 59}}, white: {{140, 80}}},
		// The position is that of the first cell of the image, and the border is not drawn.
		"0 270 2 2 4 4 0.1 0.1 1 2 5 5;": {
			red: {{100, 99}, {129, 80}}, green: {{130, 80}}, black: {{149, 50}},
			white: {{99, 99}, {100, 100}, {150, 80}, {140, 49}},
		},
	} {
		t.Run(array, func(t *testing.T) {
			img, diagnostics := drawRule(t, tiny{body: "BEGTILEARRAY (100,100) " + array + tiles}.String(), render.Options{})
			want.check(t, img)
			for _, d := range diagnostics {
				if d.Level == cgm.Damage {
					t.Error(d)
				}
			}
		})
	}
}

// The image's own size holds where the last row of tiles is taller than declared, or is not declared at all.
func TestTheLastRowOfTilesReachesTheImagesEnd(t *testing.T) {
	// In T.6, each 1 is a white row. The second tile has three, in the colour red.
	const tiles = "BITONALTILE 2 0 3 1 '' C0; BITONALTILE 2 0 2 1 '' E0; ENDTILEARRAY;"
	for array, want := range map[string]shows{
		"1 2 5 2 0.025 0.025 0 0 5 5;": {green: {{100, 130}}, red: {{100, 110}, {100, 10}}},
		"1 1 5 2 0.025 0.025 0 0 5 5;": {green: {{100, 130}}, red: {{100, 110}, {100, 10}}},
		"1 2 5 2 0.025 0.025 0 0 5 4;": {red: {{100, 50}}, white: {{100, 30}}},
		"1 2 5 2 0.025 0.05 0 0 5 99;": {red: {{100, 110}}, white: {{100, 90}}},
	} {
		img, diagnostics := drawRule(t, tiny{body: "BEGTILEARRAY (0,200) 0 270 " + array + tiles}.String(), render.Options{})
		checkReport(t, diagnostics, cgm.Damage, "")
		want.check(t, img)
	}
}
