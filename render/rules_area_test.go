package render_test

import "testing"

func TestRulesOfAreasAndInteriors(t *testing.T) {
	checkCases(t, map[string]shows{
		"pattern/geometric-alpha": {
			{127, 127, 127}: {{25, 25}, {130, 100}},
			white:           {{50, 50}, {195, 195}},
		},
		"pattern/geometric-in-itself": {
			black: {{90, 50}, {110, 150}},
			white: {{50, 50}},
		},
		"pattern/geometric-under-edge": {
			blue:  {{20, 140}, {180, 100}, {100, 180}},
			red:   {{40, 40}},
			white: {{60, 140}},
		},
		"pattern/geometric-in-figure": {
			blue:  {{20, 140}, {180, 100}, {100, 180}},
			red:   {{40, 40}},
			white: {{60, 140}},
		},
		"area/even-odd": {
			red:   {{100, 160}, {50, 118}},
			white: {{100, 100}},
		},
		"area/interior-styles": {
			white: {{55, 145}, {55, 55}, {20, 55}, {19, 55}, {145, 55}},
			red:   {{145, 145}},
			blue:  {{110, 55}},
		},
		"area/edge-centred-on-top": {
			white:  {{29, 100}},
			blue:   {{30, 100}, {49, 100}},
			yellow: {{50, 100}},
		},
		"area/circle-and-ellipse": {
			red:   {{50, 187}},
			white: {{82, 182}, {85, 100}},
			blue:  {{160, 106}, {80, 13}, {120, 60}},
		},
		"area/arc-close": {
			yellow: {{115, 115}, {42, 42}},
			white:  {{85, 85}},
			black:  {{105, 140}, {52, 52}},
		},
		"area/arc-three-point-close": {
			yellow: {{100, 120}, {100, 45}},
			white:  {{100, 100}, {100, 70}},
		},
		"area/elliptical-arc-close": {
			yellow: {{60, 150}, {115, 60}},
			white:  {{115, 160}, {150, 75}},
		},
		"area/polygon-set-hole": {
			red:   {{40, 100}, {20, 100}},
			white: {{100, 100}, {19, 100}},
		},
		"area/polygon-set-flags": {
			black:  {{100, 40}, {100, 160}, {33, 40}, {166, 160}},
			yellow: {{42, 100}, {157, 100}},
			white:  {{31, 31}},
		},
		"area/edge-joins": {
			black: {{12, 112}, {115, 115}, {67, 17}},
			white: {{112, 112}, {64, 14}},
		},
		"area/edge-dashes": {
			black: {{32, 25}, {60, 25}},
			red:   {{40, 25}, {50, 25}},
		},
		"area/abutting": {
			blue: {{56, 65}, {136, 65}, {136, 145}, {56, 145}, {92, 110}},
		},
		"figure/lines-and-arcs": {
			yellow: {{100, 120}, {100, 170}},
			blue:   {{40, 70}, {100, 180}},
		},
		"figure/gaps-have-no-edge": {
			black:  {{100, 30}, {100, 170}},
			yellow: {{31, 100}, {168, 100}},
			white:  {{28, 100}},
		},
		"figure/disjoint-members": {
			black:  {{100, 30}, {100, 170}},
			yellow: {{31, 100}, {168, 100}},
		},
		"figure/connecting-edge": {
			black: {{100, 30}, {100, 170}},
			red:   {{170, 100}},
			blue:  {{30, 100}},
		},
		"figure/edge-for-each-member": {
			red:    {{100, 22}},
			blue:   {{135, 99}},
			yellow: {{67, 99}},
			white:  {{62, 100}},
		},
		"figure/new-region": {
			yellow: {{70, 60}, {140, 60}, {57, 100}},
			white:  {{105, 100}, {105, 20}},
		},
		"figure/fill-members": {
			yellow: {{30, 100}, {170, 100}},
			white:  {{100, 100}},
		},
		"figure/first-connecting-edge": {
			black:  {{100, 30}},
			yellow: {{168, 100}},
			white:  {{172, 100}},
		},
		"hatch/defined": {
			black: {{100, 95}, {100, 104}, {100, 140}, {100, 60}},
			white: {{100, 94}, {100, 105}, {100, 120}, {5, 100}},
		},
		"hatch/defined-gaps": {
			black: {{100, 100}, {100, 70}, {160, 100}, {40, 100}},
			white: {{104, 100}, {130, 100}},
		},
		"hatch/defined-cross": {
			black: {{130, 100}, {120, 120}, {63, 120}},
			white: {{92, 120}, {148, 120}},
		},
		"hatch/shared-origin": {
			red:  {{60, 60}, {90, 90}},
			blue: {{96, 96}, {150, 150}},
		},
		"hatch/fractional-mode": {
			black: {{50, 100}, {150, 100}, {100, 140}},
			white: {{100, 120}},
		},
		"hatch/auxiliary-colour": {
			black:  {{50, 100}, {150, 100}},
			red:    {{50, 120}},
			yellow: {{150, 120}},
		},
		"hatch/defined-follows-copy": {
			black: {{96, 50}, {103, 150}, {140, 100}},
			white: {{120, 100}, {106, 100}},
		},
		"pattern/rows-from-the-top": {
			blue:   {{30, 30}, {70, 70}},
			yellow: {{50, 30}},
			red:    {{30, 50}},
			green:  {{50, 50}},
		},
		"pattern/skewed": {
			blue:   {{50, 40}},
			yellow: {{90, 40}},
			red:    {{70, 80}},
			green:  {{110, 80}},
		},
		"pattern/default-size": {
			blue:   {{60, 60}},
			yellow: {{140, 60}},
			red:    {{60, 140}},
			green:  {{140, 140}},
		},
		"pattern/redefined": {
			red:    {{10, 100}},
			green:  {{30, 100}},
			blue:   {{130, 100}},
			yellow: {{150, 100}},
		},
		"pattern/transparent-cell": {
			red:   {{10, 100}},
			black: {{30, 100}},
			white: {{30, 50}},
		},
		"pattern/geometric": {
			red:   {{30, 30}, {110, 70}},
			white: {{50, 50}, {130, 90}},
		},
		"pattern/geometric-clipped": {
			red:    {{40, 40}, {120, 120}},
			yellow: {{95, 40}, {40, 95}, {95, 95}},
		},
		"pattern/geometric-ignores-filter": {
			red:   {{40, 40}, {30, 150}},
			white: {{150, 150}},
		},
		"pattern/geometric-undefined": {
			black: {{20, 100}},
			white: {{100, 100}},
		},
		"gradient/parallel": {
			red:           {{20, 100}},
			blue:          {{180, 100}},
			{190, 0, 65}:  {{75, 30}, {75, 170}},
			{126, 0, 129}: {{100, 100}},
		},
		"gradient/stages": {
			red:           {{14, 14}},
			blue:          {{185, 185}},
			{0, 255, 1}:   {{60, 60}, {100, 20}},
			{0, 126, 129}: {{120, 120}},
		},
		"gradient/elliptical": {
			blue:            {{100, 150}, {185, 100}},
			{126, 126, 255}: {{140, 100}},
			{124, 124, 255}: {{100, 120}},
		},
		"gradient/triangular": {
			{83, 86, 86}:  {{80, 80}},
			red:           {{20, 20}},
			{0, 128, 128}: {{150, 150}},
		},
		"gradient/in-colour-model": {
			{119, 119, 119}: {{100, 100}},
		},
		"cell/rows-from-p-to-r": {
			red:    {{21, 178}, {99, 100}},
			green:  {{100, 100}},
			blue:   {{99, 99}},
			yellow: {{100, 99}, {178, 21}},
		},
		"cell/rows-upright": {
			red:    {{60, 60}},
			green:  {{60, 140}},
			blue:   {{140, 60}},
			yellow: {{140, 140}},
		},
		"cell/parallelogram": {
			red:    {{85, 140}},
			green:  {{145, 140}},
			blue:   {{55, 60}},
			yellow: {{115, 60}},
			white:  {{30, 160}, {170, 40}},
		},
		"cell/short-row": {
			red:    {{40, 140}},
			green:  {{100, 140}},
			yellow: {{160, 140}},
			blue:   {{40, 60}, {160, 60}},
		},
		"cell/local-precision": {
			red:             {{60, 140}},
			{85, 85, 85}:    {{140, 140}},
			{170, 170, 170}: {{60, 60}},
			blue:            {{140, 60}},
		},
		"cell/transparent-colour": {
			red:   {{80, 120}},
			black: {{120, 120}},
			white: {{170, 170}},
		},
		"cell/transparent-escape": {
			red:   {{80, 120}},
			black: {{120, 120}},
			white: {{170, 170}},
		},
		"cell/reduced": {
			{128, 128, 128}: {{41, 100}, {102, 100}, {161, 60}},
		},
	})
}
