package space

import (
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/cgm/view"
)

func near(a, b Vec) bool { return a.Sub(b).Len() < 1e-12 }

func TestCamera(t *testing.T) {
	around := func(half Vec) Box { return Box{half.Mul(-1), half} }
	solid := around(V(2, 3, 6)) // its diagonal is 14, so the eye is 28 away
	for name, c := range map[string]struct {
		view     *view.View
		box      Box
		at, want Vec
	}{
		"front":       {&view.View{}, solid, V(1, 2, 3), V(1, 2, 3)},
		"side":        {&view.View{Azimuth: 90}, solid, V(1, 2, 3), V(-3, 2, 1)},
		"top":         {&view.View{Elevation: 90}, solid, V(1, 2, 3), V(1, -3, 2)},
		"perspective": {&view.View{Perspective: true}, solid, V(1, 2, 3), V(1.12, 2.24, 3.36)},
		"isometric":   {nil, solid, V(1, 1, 1), V(0, 0, math.Sqrt(3))},
		"flat in z":   {nil, Box{V(0, 0, 5), V(4, 2, 5)}, V(3, 2, 5), V(1, 1, 0)},
		"flat in y":   {nil, around(V(1, 0, 3)), V(1, 0, 3), V(1, -3, 0)},
	} {
		if camera := NewCamera(c.view, c.box); !near(camera.Project(c.at), c.want) {
			t.Errorf("%s: got %v, want %v", name, camera.Project(c.at), c.want)
		}
	}
}

func TestNormal(t *testing.T) {
	for name, c := range map[string]struct {
		m            Matrix
		normal, want Vec
	}{
		"stretch": {Matrix{{2, 0, 0, 9}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, V(3, 2, 0), V(0.6, 0.8, 0)},
		"mirror":  {Matrix{{-1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, V(3, 0, 4), V(-0.6, 0, 0.8)},
		"negated": {Matrix{{-1, 0, 0, 0}, {0, -1, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, -1}}, V(0, 0, 2), V(0, 0, 1)},
		"turn":    {Matrix{{0, -1, 0, 0}, {1, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, V(1, 0, 0), V(0, 1, 0)},
	} {
		if got := c.m.Normal(V(1, 2, 3), c.normal); !near(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
