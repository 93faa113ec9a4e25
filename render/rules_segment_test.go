package render_test

import "testing"

func TestRulesOfSegmentsAndStructures(t *testing.T) {
	checkCases(t, map[string]shows{
		"segment/local": {
			red:   {{50, 50}, {150, 150}, {50, 150}},
			white: {{150, 50}},
		},
		"segment/descriptor": {
			red:   {{150, 150}},
			white: {{30, 30}},
		},
		"segment/global": {
			red:   {{150, 150}},
			black: {{50, 50}},
			white: {{5, 5}},
		},
		"segment/transformation": {
			red:   {{40, 75}, {125, 125}},
			white: {{30, 120}, {30, 30}, {110, 80}},
		},
		"segment/copy-transformation": {
			red:   {{25, 25}, {25, 115}, {110, 115}},
			white: {{110, 25}, {150, 115}},
		},
		"segment/default-transformation": {
			red:   {{150, 150}},
			white: {{30, 30}},
		},
		"segment/display-priority": {
			red:    {{80, 90}},
			blue:   {{120, 120}},
			green:  {{120, 90}},
			yellow: {{10, 100}},
		},
		"segment/elliptical-pen": {
			black: {{27, 145}, {52, 145}, {100, 123}, {37, 55}},
			white: {{100, 127}, {32, 55}, {47, 55}},
		},
		"segment/inheritance-filter": {
			red:   {{100, 175}, {100, 25}},
			blue:  {{100, 125}, {100, 85}},
			white: {{100, 135}, {100, 35}},
		},
		"segment/filter-flags": {
			red:  {{100, 140}},
			blue: {{100, 60}},
		},
		"segment/nested-filter": {
			red:   {{55, 50}},
			green: {{145, 50}},
			blue:  {{55, 150}, {145, 150}},
		},
		"segment/copy-leaves-state": {
			red:  {{50, 50}},
			blue: {{140, 140}},
		},
		"segment/clip-state-list": {
			red:   {{55, 55}, {100, 100}},
			white: {{45, 100}},
		},
		"segment/clip-intersection": {
			red:   {{100, 100}, {52, 100}},
			white: {{55, 55}, {45, 100}},
		},
		"segment/clip-intersection-off": {
			red:   {{100, 100}, {40, 100}},
			white: {{55, 55}},
		},
		"segment/clip-not-transformed": {
			red:   {{130, 100}, {130, 60}},
			white: {{70, 100}},
		},
		"segment/region-follows-copy": {
			red:   {{130, 130}},
			white: {{30, 30}, {180, 180}},
		},
		"segment/undefined": {
			red: {{100, 100}},
		},
		"segment/global-state-runs-on": {
			red: {{100, 100}},
		},
		"structure/state-list": {
			red:  {{40, 100}},
			blue: {{100, 100}, {160, 100}},
		},
		"structure/isolated": {
			white: {{40, 100}},
			blue:  {{100, 100}},
			red:   {{160, 100}},
		},
		"structure/continued": {
			blue: {{40, 100}, {160, 100}},
			red:  {{100, 100}},
		},
		"structure/visibility": {
			white: {{40, 100}},
			red:   {{100, 100}, {160, 100}},
		},
		"structure/attribute-of-all-parts": {
			white: {{40, 100}, {160, 100}},
			red:   {{100, 100}},
		},
		"structure/layers": {
			red:   {{40, 100}},
			green: {{100, 100}},
			blue:  {{160, 100}},
			white: {{0, 100}},
		},
	})
}
