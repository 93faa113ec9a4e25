package vector

import (
	"image/color"
	"math"
	"testing"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestALitFacetIsAParallelGradient(t *testing.T) {
	var facet geom.Path
	facet.Polygon(geom.Pt(0, 0), geom.Pt(10, 0), geom.Pt(0, 10))
	triangle := &raster.Triangle{FromPixels: geom.Scale(0.1, 0.1), Blend: func(second, third float64) color.NRGBA {
		v := uint8(math.Round(40 + 200*second + 50*third))
		return color.NRGBA{v, v / 2, 0, 255}
	}}
	g := asGradient(triangle, facet)
	if g == nil {
		t.Fatal("there is no gradient")
	}
	for p, want := range map[geom.Point]float64{{}: 0, {X: 10}: 1, {Y: 10}: 0.25} {
		if got := g.FromPixels.Apply(p).X; math.Abs(got-want) > 0.01 {
			t.Errorf("%v lies at %g of the gradient, want %g", p, got, want)
		}
	}
	triangle.Blend = func(second, third float64) color.NRGBA {
		return color.NRGBA{uint8(255 * second), uint8(255 * third), 0, 255}
	}
	if asGradient(triangle, facet) != nil {
		t.Error("corners of three hues were taken for a parallel gradient")
	}
}
