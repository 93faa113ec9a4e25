package render_test

import "testing"

func TestRulesOfLinesMarkersAndCurves(t *testing.T) {
	checkCases(t, map[string]shows{
		"line/polyline": {
			black: {{20, 100}, {100, 99}, {180, 100}},
			white: {{100, 20}, {100, 180}, {60, 60}},
		},
		"line/disjoint": {
			black: {{100, 160}, {100, 80}},
			white: {{100, 120}, {140, 50}, {100, 20}},
		},
		"line/incremental": {
			black: {{45, 20}, {70, 45}, {95, 70}, {170, 160}},
			white: {{45, 45}, {145, 70}},
		},
		"line/caps": {
			black: {{51, 188}, {37, 125}, {36, 88}, {163, 62}, {28, 25}, {171, 25}},
			white: {{48, 175}, {151, 175}, {33, 125}, {37, 138}, {33, 75}, {22, 25}, {37, 35}},
		},
		"line/joins": {
			black: {{11, 183}, {80, 179}, {149, 175}},
			white: {{76, 183}, {145, 179}},
		},
		"line/mitre-limit": {
			black: {{35, 160}, {100, 160}, {165, 136}},
			white: {{35, 178}, {100, 163}, {165, 139}},
		},
		"line/registered-ends": {
			black: {{100, 170}, {167, 173}},
			white: {{32, 174}, {22, 125}},
		},
		"line/registered-dashes": {
			black: {{11, 100}, {188, 100}, {11, 65}, {188, 65}, {11, 30}, {188, 30}},
		},
		"line/defined-type": {
			black: {{21, 160}, {48, 160}, {61, 160}, {55, 100}, {95, 100}, {40, 40}, {100, 40}},
			white: {{51, 160}, {58, 160}, {95, 160}, {50, 40}, {110, 40}},
		},
		"line/dash-caps": {
			black: {{18, 140}, {181, 140}, {60, 60}, {79, 60}},
			white: {{60, 140}, {79, 140}, {70, 60}},
		},
		"line/initial-offset": {
			black: {{25, 160}, {35, 160}, {25, 100}, {55, 100}, {45, 40}, {55, 40}},
			white: {{45, 160}, {55, 160}, {35, 100}, {45, 100}, {25, 40}, {35, 40}},
		},
		"line/continuation": {
			black: {{25, 130}, {35, 130}, {80, 130}, {90, 130}, {140, 61}, {140, 128}, {142, 130}, {193, 130}},
			white: {{15, 130}, {45, 130}, {100, 130}},
		},
		"line/curve-has-no-vertices": {
			black: {{179, 109}, {165, 146}, {134, 172}, {94, 179}, {56, 166}},
			white: {{174, 129}, {151, 161}, {114, 178}, {74, 175}},
		},
		"line/compound": {
			black: {{21, 178}, {120, 170}, {180, 130}},
			white: {{100, 90}},
		},
		"line/compound-dashes": {
			black: {{30, 100}, {65, 100}, {75, 100}},
			white: {{45, 100}, {55, 100}, {85, 100}},
		},
		"line/width-modes": {
			black: {{100, 174}, {100, 165}, {100, 124}, {100, 115}, {100, 74}, {100, 65}},
			white: {{100, 175}, {100, 164}, {100, 125}, {100, 114}, {100, 75}, {100, 64}},
		},
		"line/width-for-each-mode": {
			black: {{100, 174}, {100, 101}, {100, 54}},
			white: {{100, 102}, {100, 55}},
		},
		"line/auxiliary-colour": {
			black: {{30, 140}, {30, 60}},
			white: {{50, 140}},
			red:   {{50, 60}},
		},
		"line/unknown-type": {
			black: {{30, 100}, {49, 100}, {68, 100}, {87, 100}, {106, 100}, {125, 100}, {144, 100}, {163, 100}},
		},
		"line/closed-polyline": {
			black: {{31, 31}, {168, 168}},
			white: {{100, 100}},
		},
		"marker/standard-types": {
			white: {{40, 150}, {65, 55}, {110, 160}},
		},
		"marker/size-is-full-extent": {
			yellow: {{40, 187}, {100, 127}, {160, 67}},
			white:  {{40, 192}, {100, 132}, {160, 72}},
		},
		"marker/never-turned": {
			white: {{120, 120}, {80, 120}, {100, 164}},
		},
		"marker/auxiliary-colour": {
			white:  {{50, 125}, {150, 140}},
			yellow: {{150, 125}},
		},
		"curve/arc-centre": {
			black: {{156, 156}, {179, 103}},
			white: {{43, 156}, {43, 43}, {156, 43}},
		},
		"curve/arc-reversed": {
			white: {{156, 156}},
			black: {{43, 156}, {43, 43}, {156, 43}},
		},
		"curve/arc-three-point": {
			black: {{149, 164}, {50, 164}, {149, 35}},
			white: {{100, 45}, {100, 155}},
		},
		"curve/elliptical-arc": {
			black: {{163, 135}},
			red:   {{36, 135}, {36, 64}, {163, 64}},
		},
		"curve/elliptical-arc-rays": {
			black: {{100, 109}, {145, 101}, {54, 101}},
			white: {{158, 96}, {41, 96}},
		},
		"curve/hyperbola": {
			black: {{70, 100}, {85, 130}, {85, 69}, {125, 165}},
			white: {{150, 185}, {40, 100}},
		},
		"curve/hyperbola-opposite-branch": {
			black: {{100, 100}, {85, 130}, {85, 69}},
			white: {{160, 100}},
		},
		"curve/parabola": {
			black: {{100, 100}, {60, 80}, {140, 80}},
			white: {{100, 180}, {100, 140}},
		},
		"curve/bezier-continuous": {
			black: {{60, 160}, {100, 100}, {140, 40}},
			white: {{60, 40}, {140, 160}},
		},
		"curve/bezier-discontinuous": {
			black: {{100, 170}, {100, 80}},
			white: {{100, 65}, {140, 88}},
		},
		"curve/spline-clamped": {
			black: {{20, 21}, {100, 140}, {179, 21}},
			white: {{100, 180}},
		},
		"curve/spline-unclamped": {
			black: {{61, 101}, {100, 140}, {138, 101}},
			white: {{100, 100}, {52, 75}},
		},
		"curve/spline-range": {
			black: {{45, 110}, {98, 140}},
			white: {{155, 110}, {179, 21}},
		},
		"curve/spline-order-two": {
			black: {{30, 178}, {100, 99}, {170, 22}},
		},
		"curve/nurbs-circle": {
			black: {{156, 156}, {43, 156}, {43, 43}, {156, 43}},
			white: {{161, 161}, {100, 100}},
		},
		"degenerate/zero-length-line": {
			black: {{50, 167}, {150, 167}, {50, 67}, {150, 67}},
			white: {{67, 167}, {167, 167}, {67, 67}, {167, 67}},
		},
		"degenerate/zero-area": {
			white: {{70, 100}, {70, 99}},
			blue:  {{70, 45}, {70, 40}, {170, 45}},
		},
		"degenerate/coincident-rays": {
			black:  {{10, 150}, {90, 150}, {150, 125}, {110, 150}, {70, 50}},
			yellow: {{30, 50}, {170, 50}},
		},
		"degenerate/three-point-circle": {
			black: {{100, 180}, {100, 20}, {180, 100}},
			white: {{100, 100}},
		},
		"degenerate/three-point-collinear": {
			black: {{100, 160}, {100, 100}, {2, 40}, {197, 40}},
			white: {{30, 160}, {170, 100}, {100, 40}},
		},
		"degenerate/flat-cell-array": {
			white: {{100, 60}},
		},
		"degenerate/three-point-close": {
			black:  {{70, 130}, {2, 30}, {197, 30}},
			yellow: {{130, 130}},
			white:  {{100, 30}},
		},
	})
}
