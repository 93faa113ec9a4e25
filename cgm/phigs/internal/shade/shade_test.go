package shade

import (
	"testing"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

func TestDirect(t *testing.T) {
	for _, c := range []struct {
		model    int
		in, want space.Vec
	}{
		{RGB, space.V(-1, 0.5, 2), space.V(0, 0.5, 1)},
		{HSV, space.V(1.0/12, 0.5, 0.8), space.V(0.8, 0.6, 0.4)},
		{HLS, space.V(2.0/3, 0.75, 1), space.V(0.5, 0.5, 1)},
		{CIELUV, space.V(0.1978, 0.4683, 0.214), space.V(0.5, 0.5, 0.5)}, // D65
		{CIELUV, space.V(0.4507, 0.5229, 0.2126), space.V(1, 0, 0)},
	} {
		if got := Direct(c.model, c.in); got.Sub(c.want).Len() > 0.004 {
			t.Errorf("%v in model %d: got %v, want %v", c.in, c.model, got, c.want)
		}
	}
}

func TestReflect(t *testing.T) {
	// The cosine to the light is 0.8, and that from its mirror image to the eye 0.64.
	normal, light, eye := space.V(0, 0, 1), space.V(0.6, 0, 0.8), space.V(0, 0.6, 0.8)
	for model, want := range map[int]Colour{
		Unlit:    {X: 1},
		Ambient:  {X: 0.5 * 0.3},
		Diffuse:  {X: 0.15 + 0.25*0.7*0.8},
		Specular: {X: 0.29, Y: 0.7 * 0.512},
	} {
		m := Material{Model: model, Ambient: 0.5, Diffuse: 0.25, Specular: 1, Exponent: 1.5, Highlight: Colour{Y: 1}}
		if got := m.Reflect(Colour{X: 1}, normal, light, eye); got.Sub(want).Len() > 1e-9 {
			t.Errorf("model %d: got %v, want %v", model, got, want)
		}
	}
}
