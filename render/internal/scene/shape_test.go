package scene

import (
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestMappedShapeIsTheImageOfItsPath(t *testing.T) {
	m := geom.Matrix{X: geom.Pt(2, 1), Y: geom.Pt(-1, 3), T: geom.Pt(5, 7)}
	points := []cgm.Point{{X: 1, Y: 2}, {X: 4, Y: 2}, {X: 4, Y: 6}, {X: 1, Y: 2}, {X: 1, Y: 2}, {X: 9}, {Y: 9}, {X: 3, Y: 3}}
	for form := Polyline; form <= DiscontinuousBezier; form++ {
		for n := range len(points) + 1 {
			want := form.Append(nil, points[:n])
			want.Transform(m)
			used := slices.Repeat(geom.Path{{Weight: 1, Verb: geom.Conic, Smooth: true, Closes: true}}, 16)
			if got := ShapeOfPoints(form, points[:n]).AppendMapped(used[:1], &m); !slices.Equal(got[1:], want) {
				t.Errorf("form %d, %d points: got %v, want %v", form, n, got[1:], want)
			}
		}
	}
}

func TestSlabKeepsPathsOfAnyLength(t *testing.T) {
	var slab Slab
	var paths []geom.Path
	var shapes []Shape
	for n := 0; n < 3000; n += 37 {
		path := slices.Repeat(geom.Path{{Point: geom.Pt(float64(n), 1)}}, n)
		paths, shapes = append(paths, path), append(shapes, slab.Keep(path))
		if slab.Keep(path) != shapes[len(shapes)-1] {
			t.Errorf("a path of %d nodes was copied twice", n)
		}
	}
	for i, shape := range shapes {
		if !slices.Equal(shape.Path(), paths[i]) {
			t.Errorf("the path of %d nodes has changed", len(paths[i]))
		}
	}
}
