package view_test

import (
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/cgm/view"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]view.View{
		"front": {}, "Top": {Elevation: 90}, "side,perspective": {Azimuth: 90, Perspective: true},
		"iso":     {Azimuth: 45, Elevation: math.Atan(1/math.Sqrt2) * 180 / math.Pi},
		"-30,2.5": {Azimuth: -30, Elevation: 2.5}, "1, 2, perspective": {Azimuth: 1, Elevation: 2, Perspective: true},
	} {
		got, err := view.Parse(text)
		if err != nil || got.Azimuth != want.Azimuth || math.Abs(got.Elevation-want.Elevation) > 1e-12 || got.Perspective != want.Perspective {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "perspective", "back", "30", "1,2,3", "front,1", "NaN,0", "0,Inf"} {
		if got, err := view.Parse(text); err == nil {
			t.Errorf("%q: got %v", text, got)
		}
	}
}
