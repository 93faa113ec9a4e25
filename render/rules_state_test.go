package render_test

import "testing"

func TestRulesOfColoursClipsAndState(t *testing.T) {
	checkCases(t, map[string]shows{
		"clip/locus-arrow": {
			black: {{60, 100}, {128, 103}},
			white: {{25, 100}},
		},
		"colour/table-change": {
			red:  {{50, 100}},
			blue: {{150, 100}},
		},
		"colour/background": {
			yellow: {{5, 5}, {100, 100}},
			black:  {{40, 40}},
		},
		"colour/entry-zero": {
			yellow: {{5, 5}},
			red:    {{100, 100}},
		},
		"colour/value-for-each-mode": {
			red:  {{40, 100}, {120, 100}},
			blue: {{80, 100}, {160, 100}},
		},
		"colour/value-extent": {
			black:           {{40, 100}},
			{128, 128, 128}: {{100, 100}},
			red:             {{160, 100}},
		},
		"colour/sixteen-bits": {
			red:             {{40, 100}},
			{128, 128, 128}: {{100, 100}},
			blue:            {{160, 100}},
		},
		"colour/cmyk": {
			white: {{136, 100}},
			black: {{172, 100}},
		},
		"colour/cielab": {
			black:           {{28, 100}},
			{119, 119, 119}: {{64, 100}},
		},
		"colour/cieluv": {
			black:           {{30, 100}},
			{119, 119, 119}: {{80, 100}},
		},
		"colour/calibrated-rgb": {
			blue:  {{40, 100}},
			green: {{100, 100}},
			red:   {{160, 100}},
		},
		"colour/alpha-escape": {
			red:             {{40, 40}},
			{127, 128, 0}:   {{100, 100}},
			{127, 255, 127}: {{160, 160}},
		},
		"colour/alpha-line-crossing": {
			{127, 127, 127}: {{100, 100}, {60, 60}, {170, 165}},
		},
		"colour/alpha-model": {
			red:             {{40, 40}},
			{127, 0, 128}:   {{100, 100}},
			{127, 127, 255}: {{160, 160}},
		},
		"colour/rgb-related": {
			blue:  {{40, 100}},
			green: {{100, 100}},
			red:   {{160, 100}},
		},
		"clip/rectangle": {
			red:   {{50, 100}, {149, 100}},
			white: {{49, 100}, {150, 100}},
			blue:  {{20, 20}},
		},
		"clip/line-shape": {
			black: {{51, 80}, {100, 147}},
			white: {{45, 80}, {100, 155}},
		},
		"clip/line-locus": {
			black:  {{45, 80}, {154, 80}},
			yellow: {{100, 147}},
			white:  {{35, 80}, {100, 155}},
		},
		"clip/line-locus-then-shape": {
			black:  {{51, 80}},
			yellow: {{100, 147}},
			white:  {{45, 80}, {100, 155}},
		},
		"clip/edge-modes": {
			blue:   {{80, 100}},
			red:    {{120, 100}, {154, 130}},
			white:  {{45, 130}, {180, 100}},
			yellow: {{51, 100}, {148, 100}},
		},
		"clip/marker-modes": {
			red:    {{55, 160}, {145, 160}, {45, 100}, {55, 40}},
			white:  {{45, 160}, {155, 160}, {45, 40}},
			yellow: {{145, 100}, {145, 40}},
		},
		"clip/marker-version-1": {
			red:    {{75, 100}},
			yellow: {{145, 100}},
		},
		"clip/hollow-boundary": {
			black: {{110, 100}},
			white: {{179, 100}, {180, 100}},
		},
		"clip/region": {
			red:   {{160, 100}},
			white: {{100, 100}, {10, 10}},
		},
		"clip/shield": {
			red:   {{30, 30}, {60, 140}},
			white: {{100, 80}},
		},
		"clip/regions-combined": {
			red:   {{100, 50}, {60, 100}},
			white: {{20, 100}, {180, 100}, {100, 100}, {100, 160}},
		},
		"clip/region-redefined": {
			red:   {{100, 120}},
			blue:  {{20, 30}},
			white: {{20, 120}},
		},
		"clip/default-region": {
			blue:  {{100, 100}},
			white: {{100, 30}},
		},
		"clip/locus-at-extent": {
			black: {{100, 100}},
			white: {{4, 100}},
		},
		"bundle/line": {
			black: {{100, 175}, {100, 83}, {100, 25}},
			red:   {{100, 133}},
			white: {{100, 183}, {100, 33}},
		},
		"bundle/fill-and-edge": {
			red:   {{16, 100}, {150, 100}},
			blue:  {{115, 100}},
			white: {{12, 100}},
		},
		"bundle/remembers-modes": {
			red:   {{100, 114}},
			white: {{100, 115}},
		},
		"bundle/contexts-are-named": {
			red:   {{100, 172}, {100, 52}},
			blue:  {{100, 100}},
			white: {{100, 112}},
		},
		"bundle/context-holds-clip": {
			blue:  {{100, 100}},
			white: {{30, 100}},
		},
		"bundle/context-keeps-modes": {
			red:  {{100, 140}},
			blue: {{100, 60}},
		},
		"picture/defaults": {
			white: {{70, 70}},
		},
		"picture/real-vdc": {
			red:   {{100, 100}, {199, 199}},
			white: {{99, 150}, {150, 99}},
		},
		"picture/real-vdc-not-clipped": {
			red:   {{100, 100}, {30, 100}},
			white: {{5, 5}},
		},
		"picture/inverted-y": {
			red:   {{130, 70}},
			white: {{130, 130}, {70, 70}},
		},
		"picture/inverted-both": {
			red:   {{150, 150}},
			blue:  {{50, 175}},
			white: {{50, 50}},
		},
		"picture/defaults-replacement": {
			red:  {{100, 100}},
			blue: {{170, 100}},
		},
		"picture/viewport": {
			blue:  {{125, 125}},
			red:   {{175, 175}},
			white: {{50, 150}, {150, 50}},
		},
		"picture/viewport-aligned": {
			blue:  {{125, 25}},
			red:   {{175, 75}},
			white: {{50, 50}, {150, 150}},
		},
		"picture/viewport-stretched": {
			blue:  {{50, 25}},
			red:   {{180, 90}, {100, 82}},
			black: {{142, 40}, {100, 78}},
			white: {{100, 150}},
		},
		"picture/viewport-mirrored": {
			blue: {{150, 50}},
			red:  {{50, 50}, {150, 150}},
		},
		"picture/no-graphical-effect": {
			red:   {{100, 100}},
			white: {{10, 10}},
		},
		"picture/unknown-gdp": {
			red:   {{100, 100}},
			white: {{20, 20}},
		},
		"picture/precisions": {
			red:   {{10, 10}, {99, 99}},
			blue:  {{100, 100}, {189, 189}},
			white: {{9, 9}, {150, 50}},
		},
		"picture/real-precision": {
			red:   {{100, 100}, {100, 187}},
			white: {{100, 192}},
		},
		"picture/default-sizes": {
			black: {{100, 42}, {100, 37}},
			white: {{100, 44}, {100, 130}},
		},
	})
}
