package render_test

import (
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// What cannot be drawn as written is reported under its element, and the rest is still drawn (D.2.1).
func TestRulesOfFaults(t *testing.T) {
	const box, arch = "RECT (60,60) (140,140);", "(20,20) (100,280) (180,20)"
	const after = "INTSTYLE SOLID; FILLCOLR 4; RECT (0,0) (200,10);"
	middle := []spot{{100, 100}}
	for name, c := range map[string]struct {
		body  string
		level cgm.Level
		words string
		want  shows
	}{
		"line type":         {"LINEWIDTH 9; LINETYPE -2; LINE (0,100) (200,100);", cgm.Warning, "POLYLINE: line type -2", shows{black: middle}},
		"marker type":       {"MARKERTYPE 40; MARKER (50,50);", cgm.Warning, "POLYMARKER: marker type 40", nil},
		"hatch":             {"INTSTYLE HATCH; HATCHINDEX -1;" + box, cgm.Warning, "RECTANGLE: hatch -1", nil},
		"pattern":           {"PATTABLE 1 1 1 0 3; INTSTYLE PAT; PATINDEX 2;" + box, cgm.Warning, "pattern 2", nil},
		"geometric pattern": {"INTSTYLE GEOPAT;" + box, cgm.Warning, "geometric pattern 1", shows{white: middle}},
		"flat gradient":     {"INTSTYLE INTERP; INTERPINT 1 0 0 1 1.0 2 3;" + box, cgm.Warning, "interpolated interior", shows{red: middle}},
		"region":            {"PROTREGION 5 2; INTSTYLE SOLID;" + box, cgm.Warning, "region 5", shows{black: middle}},
		"context":           {"INTSTYLE SOLID; RESPRIMCONT 2;" + box, cgm.Warning, "context 2", shows{black: middle}},
		"segment":           {"COPYSEG 4 1 0 0 1 0 0 NO;", cgm.Warning, "COPY SEGMENT: segment 4", nil},
		"copy of itself":    {"BEGSEG 1; COPYSEG 1 1 0 0 1 0 0 NO; ENDSEG;", cgm.Warning, "segment 1", nil},
		"hyperbola":         {"HYPERBARC (100,100) (120,100) (100,120) (1,0) (0,1);", cgm.Damage, "HYPERBOLIC ARC", nil},
		"two branches":      {"HYPERBARC (100,100) (120,100) (100,120) (1,0) (-1,0);", cgm.Damage, "HYPERBOLIC ARC", nil},
		"falling knots":     {"NUB 3 3 " + arch + " 0 0 5 1 1 1 0 1;", cgm.Damage, "NON-UNIFORM B-SPLINE", nil},
		"too few points":    {"NUB 4 3 " + arch + " 0 0 0 0 1 1 1 0 1;", cgm.Damage, "NON-UNIFORM B-SPLINE", nil},
		"lone tile":         {"BITONALTILE 1 0 0 1 '';", cgm.Damage, "BITONAL TILE", shows{white: middle}},
		"missing tile": {
			"INTSTYLE SOLID; RECT (0,50) (200,200); BEGTILEARRAY (0,200) 0 270 2 1 1 1 0.01 0.01 0 0 2 1; BITONALTILE 1 0 0 2 ''; ENDTILEARRAY;",
			cgm.Damage, "1 of its 2 tiles", shows{red: {{50, 150}}, white: {{150, 150}}, black: {{150, 75}}},
		},
		"spare tile": {
			"BEGTILEARRAY (0,200) 0 270 1 1 1 1 0.01 0.01 0 0 1 1; BITONALTILE 1 0 0 2 ''; BITONALTILE 1 0 0 3 ''; ENDTILEARRAY;",
			cgm.Damage, "no room for it", shows{red: {{50, 150}}, white: {{50, 50}}},
		},
		"lone appended text":   {"APNDTEXT FINAL 'a';", cgm.Damage, "APPEND TEXT", nil},
		"short Bezier":         {"POLYBEZIER 1 (0,0) (9,9) (20,0);", cgm.Damage, "lacks points", nil},
		"empty spline range":   {"NUB 3 3 " + arch + " 0 0 0 1 1 1 2 3;", cgm.Damage, "enclose none", nil},
		"open region":          {"BEGPROTREGION 1;" + box + "BEGFIGURE; ENDFIGURE;", cgm.Damage, "BEGIN PROTECTION REGION", nil},
		"registered primitive": {"GDP 1 (0,0) (9,9) '';", cgm.Damage, "primitive 1", nil},
		"unreadable attribute": {"BEGAPS 'a' 'layer' STLIST; APSATTR 'visibility' 'off'; BEGAPSBODY; ENDAPS;", cgm.Warning, `"visibility" cannot be read`, nil},
		"open figure": {
			"INTSTYLE SOLID; BEGFIGURE;" + box + "BEGFIGURE; ENDFIGURE;", cgm.Warning, "BEGIN FIGURE", shows{black: middle},
		},
		"private primitive": {"GDP -1 (0,0) (9,9) '';", cgm.Warning, "primitive -1", nil},
		"private escape":    {"ESCAPE -3 '';", cgm.Note, "escape -3", nil},
		"registered escape": {"ESCAPE 2 '';", cgm.Warning, "escape 2", nil},
		"alpha of no value": {"ESCAPE 45 '';", cgm.Warning, "escape 45", nil},
		"invalid cap": {
			"LINEWIDTH 40; LINECAP 4 2; LINECAP 9 2; LINE (60,100) (140,100);", cgm.Warning, "LINE CAP", shows{black: {{42, 117}}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			img, diagnostics := drawRule(t, tiny{body: c.body + after}.String(), render.Options{})
			checkReport(t, diagnostics, c.level, c.words)
			c.want.check(t, img)
			shows{blue: {{100, 5}}}.check(t, img)
		})
	}
}

// Annex D gives degenerate primitives a meaning, so they are no cause for a warning.
func TestDegenerateCasesGiveNoWarning(t *testing.T) {
	for _, name := range []string{"zero-length-line", "zero-area", "zero-width", "coincident-rays", "three-point-collinear", "flat-cell-array"} {
		_, diagnostics := drawRule(t, readCase(t, "degenerate/"+name), render.Options{})
		checkReport(t, diagnostics, cgm.Warning, "")
	}
}
