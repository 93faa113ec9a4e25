package raster

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	freetype "github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"
	"pgregory.net/rapid"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func TestRectangleCoverage(t *testing.T) {
	p := filled(rectangle(2.5, 2.25, 6, 5), EvenOdd)
	// These pixels have coverage of 0, 1/2, 3/4, 1 and 0.
	got := []uint8{p.grey(1, 3), p.grey(2, 3), p.grey(4, 2), p.grey(5, 4), p.grey(6, 4)}
	if want := []uint8{255, 128, 64, 0, 255}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFillRules(t *testing.T) {
	outer := rectangle(10, 10, 50, 50)
	along := slices.Concat(outer, rectangle(20, 20, 30, 30))
	against := slices.Concat(outer, rectangle(30, 20, 20, 30))
	checkNear(t, "even-odd", filled(along, EvenOdd).area(), 1500, 0)
	checkNear(t, "non-zero", filled(along, NonZero).area(), 1600, 0)
	checkNear(t, "non-zero, wound back", filled(against, NonZero).area(), 1500, 0)
	checkNear(t, "non-zero, 256 times round", filled(slices.Repeat(outer, 256), NonZero).area(), 1600, 0)
	checkNear(t, "even-odd, 1,001 times round", filled(slices.Repeat(outer, 1001), EvenOdd).area(), 1600, 0)
}

// starPolygon returns a polygon that does not cross itself, its area and its perimeter.
func (d generator) starPolygon() (path geom.Path, area, perimeter float64) {
	corners := make([]geom.Point, 4+d.IntN(12))
	for i := range corners {
		p := geom.Direction((float64(i) + d.between(0, 0.9)) * 360 / float64(len(corners))).Mul(d.between(2, 48))
		corners[i] = geom.Pt(math.Round(64*p.X)/64+50, math.Round(64*p.Y)/64+50) // as FreeType holds it
	}
	path.Polygon(corners...)
	for i := 1; i < len(path); i++ {
		area += path[i-1].Cross(path[i].Point) / 2
	}
	return path, area, pathLength(path)
}

func TestCoverageAddsUpToTheArea(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		path, area, perimeter := d.starPolygon()
		// An edge along the grid may be out by half the distance between samples.
		checkNear(t, "coverage", filled(path, FillRule(d.IntN(2))).area(), area, 0.2+perimeter/64)
	})
	// The chords lie inside the circle, by two thirds of the tolerance on average.
	checkNear(t, "disc", filled(circle(50.2, 49.7, 40), EvenOdd).area(), math.Pi*1600, 2*math.Pi*40*geom.Tolerance)
}

func TestCoverageAgreesWithFreeType(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		path, _, _ := newGenerator(t).starPolygon()
		r, theirs := freetype.NewRasterizer(100, 100), image.NewAlpha(image.Rect(0, 0, 100, 100))
		for i, n := range path {
			if p := (fixed.Point26_6{X: fixed.Int26_6(n.X * 64), Y: fixed.Int26_6(n.Y * 64)}); i == 0 {
				r.Start(p)
			} else {
				r.Add1(p)
			}
		}
		r.Rasterize(freetype.NewAlphaSrcPainter(theirs))
		ours := drawBands(grey, 64, black, func(c *Canvas) { c.Fill(path, EvenOdd, Paint{Colour: white}, nil) })
		// Where two edges meet in a pixel, five of the 32 samples may differ.
		if most, at := ours.maxDifference(testImage{grey, theirs.Pix}); most > 40 {
			t.Fatalf("pixel %d differs by %d", at, most)
		}
	})
}

// mesh returns triangles that tile a square of n by n cells of the given size.
func (d generator) mesh(n int, size float64) (triangles []geom.Path) {
	grid := make([]geom.Point, (n+1)*(n+1))
	for i := range grid {
		grid[i] = geom.Pt(float64(i%(n+1))+d.between(-0.2, 0.2), float64(i/(n+1))+d.between(-0.2, 0.2)).Mul(size)
	}
	for i := range n * n {
		var a, b geom.Path
		at := i + i/n
		a.Polygon(grid[at], grid[at+1], grid[at+n+1])
		b.Polygon(grid[at+1], grid[at+n+1], grid[at+n+2])
		triangles = append(triangles, a, b)
	}
	return triangles
}

func TestAbuttingFillsShowNoSeam(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := newGenerator(t)
		size := d.between(0.7, 8)
		triangles := d.mesh(12, size)
		d.Shuffle(len(triangles), func(i, j int) { triangles[i], triangles[j] = triangles[j], triangles[i] })
		p := drawn(grey, func(c *Canvas) {
			for _, triangle := range triangles {
				c.Fill(triangle, EvenOdd, blackPaint, nil)
			}
		})
		for y := int(size) + 1; y < int(11*size); y++ {
			if lightest := slices.Max(p.pix[y*100:][int(size)+1 : int(11*size)]); lightest != 0 {
				t.Fatalf("row %d has a pixel of %d", y, lightest)
			}
		}
	})
}

func TestRowsOfManyEdges(t *testing.T) {
	var comb geom.Path
	for _, i := range seededGenerator(1).Perm(1250) {
		comb = append(comb, rectangle(float64(4*i), 0, float64(4*i+2), 1)...)
	}
	p := drawn(Layout{Width: 5000, Height: 1, Grey: true}, func(c *Canvas) { c.Fill(comb, NonZero, blackPaint, nil) })
	if !slices.Equal(p.pix, slices.Repeat([]uint8{0, 0, 255, 255}, 1250)) {
		t.Errorf("got %s", p.row(0, 0, 5000))
	}
}

func TestStripsOfManyColoursHideThePage(t *testing.T) {
	p := drawn(rgba, func(c *Canvas) {
		for i := range 1000 {
			from, to := float64(i)/8, float64(i+1)/8
			c.Fill(polylinePath(from, 0, to, 0, to-20, 100, from-20, 100), EvenOdd, Paint{Colour: color.NRGBA{R: uint8(i), A: 255}}, nil)
		}
	})
	for i := range 100 * 100 {
		if c := p.colour(i, 0); c[1] != 0 {
			t.Fatalf("pixel %d is %v", i, c)
		}
	}
}

func TestCoveredFragmentsAreDiscarded(t *testing.T) {
	p := drawn(grey, func(c *Canvas) {
		c.Fill(rectangle(0, 0, 5.5, 9), EvenOdd, blackPaint, nil)
		c.Fill(rectangle(0, 0, 9, 9), EvenOdd, Paint{Colour: color.NRGBA{128, 128, 128, 255}}, nil)
		c.Fill(rectangle(0, 0, 5.5, 9), EvenOdd, blackPaint, nil)
	})
	checkNear(t, "half black on grey", float64(p.grey(5, 4)), 64, 0)
}

func TestThinFillsKeepTheirArea(t *testing.T) {
	for _, width := range []float64{0.1, 0.25, 0.5, 1} {
		checkNear(t, "sliver", filled(polylinePath(10, 10, 10+width, 10, 47+width, 90, 47, 90), EvenOdd).area(), 80*width, 1)
	}
}

func TestClips(t *testing.T) {
	box := geom.RectOf(geom.Pt(9.75, 10.25), geom.Pt(60, 60.25))
	inside, shield := Region{Path: rectangle(0, 0, 30.5, 100)}, Region{rectangle(20, 20, 100, 30), true}
	for name, c := range map[string]struct {
		clip         *Clip
		fill, stroke float64
	}{
		"box":       {&Clip{Box: box}, 50.25 * 50, 50.25 * 4},
		"region":    {&Clip{box, []Region{inside}}, 20.75 * 50, 20.75 * 4},
		"shield":    {&Clip{box, []Region{shield}}, 50.25*50 - 400, 10.25 * 4},
		"both":      {&Clip{box, []Region{inside, shield}}, 20.75*50 - 105, 10.25 * 4},
		"no region": {&Clip{box, []Region{{}}}, 0, 0},
		"no box":    {&Clip{Box: geom.NoRect()}, 0, 0},
	} {
		checkNear(t, name+" on a fill", drawn(grey, func(v *Canvas) { v.Fill(rectangle(0, 0, 100, 100), EvenOdd, blackPaint, c.clip) }).area(), c.fill, 0.2)
		checkNear(t, name+" on a stroke", drawn(grey, func(v *Canvas) {
			v.Stroke(polylinePath(0, 25, 100, 25), &Pen{Width: 4}, black, c.clip)
			v.Stroke(polylinePath(59, 0, 59, 100), &Pen{Width: 4}, color.NRGBA{}, nil)
		}).area(), c.stroke, 0.2)
	}
	checkNear(t, "a line along the box", drawn(grey, func(c *Canvas) {
		c.Stroke(polylinePath(60, 0, 60, 100), &Pen{Width: 4}, black, &Clip{Box: box})
	}).area(), 2*50, 0.01)
}

func TestAFrameOnAClipBoxKeepsAllItsSides(t *testing.T) {
	for _, aliased := range []bool{false, true} {
		for _, inset := range []float64{0, 10, 10.3, 10.5, 10.7} {
			far := 100 - inset
			got := drawn(Layout{Width: 100, Height: 100, Grey: true, Aliased: aliased}, func(c *Canvas) {
				c.Stroke(rectangle(inset, inset, far, far), &Pen{Width: 1}, black, &Clip{Box: geom.RectOf(geom.Pt(inset, inset), geom.Pt(far, far))})
			})
			var left, right, top, bottom float64
			for i := range 20 {
				ink := func(x, y int) float64 { return float64(255-got.grey(x, y)) / 255 }
				left, right, top, bottom = left+ink(i, 50), right+ink(99-i, 50), top+ink(50, i), bottom+ink(50, 99-i)
			}
			want := map[bool]float64{false: 0.5, true: 1}[aliased]
			for _, side := range []float64{left, right, top, bottom} {
				checkNear(t, fmt.Sprint("a side at inset ", inset), side, want, 0.04)
			}
		}
	}
}

func TestClipBoxesThatAbutLeaveNoSeam(t *testing.T) {
	got := drawn(grey, func(c *Canvas) {
		for _, far := range []geom.Point{{X: -1, Y: -1}, {X: 101, Y: -1}, {X: -1, Y: 101}, {X: 101, Y: 101}} {
			c.Fill(rectangle(0, 0, 100, 100), NonZero, blackPaint, &Clip{Box: geom.RectOf(geom.Pt(40.3, 50.6), far)})
		}
	})
	checkNear(t, "the ink", got.area(), 100*100, 0)
}
