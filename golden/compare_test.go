package golden_test

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/golden"
)

func paint(img draw.Image, c color.Color, boxes ...image.Rectangle) {
	for _, r := range boxes {
		draw.Draw(img, r, image.NewUniform(c), image.Point{}, draw.Src)
	}
}

// page returns a white image with black boxes.
func page(width, height int, boxes ...image.Rectangle) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	paint(img, color.White, img.Rect)
	paint(img, color.Black, boxes...)
	return img
}

func TestLimits(t *testing.T) {
	before, after := page(100, 100), page(100, 100, image.Rect(10, 20, 15, 24))
	const twenty, where = "20 pixels (0.2%) differ, ", "; at 10,20,5,4"
	for _, c := range []struct {
		tolerance golden.Tolerance
		changed   bool
		want      string
	}{
		{golden.Tolerance{}, true, twenty + "and none may" + where},
		{golden.Tolerance{MaxPixels: 20}, false, twenty + "within the limit" + where},
		{golden.Tolerance{MaxPixels: 19}, true, twenty + "over the limit of 19 pixels" + where},
		{golden.Tolerance{MaxShare: 0.002}, false, twenty + "within the limit" + where},
		{golden.Tolerance{MaxShare: 0.0019}, true, twenty + "over the limit of 0.19%" + where},
		{golden.Tolerance{MaxPixels: 50, MaxShare: 0.001}, true, twenty + "over the limit of 0.1%" + where},
		{golden.Tolerance{MaxPixels: 1, MaxShare: 0.5}, true, twenty + "over the limit of 1 pixel" + where},
		{golden.Tolerance{Threshold: 0.9}, true, "20 pixels (0.2%) differ by more than 0.9, and none may" + where},
		{golden.Tolerance{Threshold: 1}, false, "no pixels differ"},
		{golden.Tolerance{IgnoreAntialias: true}, true, twenty + "and none may" + where},
		{golden.Tolerance{Ignore: []image.Rectangle{image.Rect(10, 20, 15, 24)}}, false, "no pixels differ"},
		{
			golden.Tolerance{Ignore: []image.Rectangle{image.Rect(-5, -5, 14, 500), image.Rect(14, 20, 15, 23)}},
			true, "1 pixel (0.01%) differs, and none may; at 14,23,1,1",
		},
	} {
		if d := golden.Compare(before, after, &c.tolerance); d.Changed != c.changed || d.String() != c.want {
			t.Errorf("%+v: got %t, %q; want %t, %q", c.tolerance, d.Changed, d, c.changed, c.want)
		}
	}
}

func TestThreshold(t *testing.T) {
	// A grey step of n is 0.5053·n² away, against 35215·threshold²: 0.1 allows 26.4.
	for _, c := range []struct {
		a, b      color.Color
		threshold float64
		changed   bool
	}{
		{color.White, color.RGBA{255, 255, 254, 255}, 0, true},
		{color.White, color.Gray{255 - 26}, 0.1, false},
		{color.White, color.Gray{255 - 27}, 0.1, true},
		{color.RGBA{255, 0, 0, 255}, color.RGBA{0, 255, 255, 255}, 0.999, true},
		{color.RGBA{255, 0, 0, 255}, color.RGBA{0, 255, 255, 255}, 1, false},
		{color.Transparent, color.White, 0.5, true},
		{color.Transparent, color.Black, 0.5, true},
		{color.NRGBA{255, 0, 0, 0}, color.NRGBA{0, 255, 0, 0}, 0, false},
	} {
		a, b := image.NewNRGBA(image.Rect(0, 0, 1, 1)), image.NewNRGBA(image.Rect(0, 0, 1, 1))
		a.Set(0, 0, c.a)
		b.Set(0, 0, c.b)
		if d := golden.Compare(a, b, &golden.Tolerance{Threshold: c.threshold}); d.Changed != c.changed {
			t.Errorf("%v against %v at %g: %v", c.a, c.b, c.threshold, d)
		}
	}
}

func TestIgnoreAntialiasIgnoresEdgesButNotLines(t *testing.T) {
	tolerance := &golden.Tolerance{IgnoreAntialias: true}
	hard, soft := page(20, 20, image.Rect(0, 0, 10, 20)), page(20, 20, image.Rect(0, 0, 10, 20))
	paint(soft, color.Gray{128}, image.Rect(10, 0, 11, 20))
	if d := golden.Compare(hard, soft, nil); d.Pixels != 20 {
		t.Errorf("exactly: %v", d)
	}
	if d := golden.Compare(hard, soft, tolerance); d.Changed {
		t.Errorf("a smoothed edge: %v", d)
	}
	if d := golden.Compare(soft, hard, tolerance); d.Changed {
		t.Errorf("a hardened edge: %v", d)
	}
	hairline := page(20, 20)
	paint(hairline, color.Gray{100}, image.Rect(10, 0, 11, 20))
	paint(hairline, color.Gray{155}, image.Rect(11, 0, 12, 20))
	if d := golden.Compare(hairline, page(20, 20), tolerance); d.Pixels != 20 {
		t.Errorf("a lost hairline should count by its darker column: %v", d)
	}
}

func TestSizesNeverMatch(t *testing.T) {
	d := golden.Compare(page(10, 8), page(12, 6), &golden.Tolerance{MaxShare: 1, Threshold: 1})
	if !d.Changed || d.String() != "the size was 10x8 and is now 12x6" || d.Pixels != 2*10+2*6 {
		t.Errorf("got %t, %d pixels, %q", d.Changed, d.Pixels, d)
	}
	if got := d.Image().Rect; got != image.Rect(0, 0, 12, 8) {
		t.Errorf("the picture spans %v", got)
	}
	if got := golden.Compare(page(100000, 1), page(1, 100000), nil).Image().Rect; got != image.Rect(0, 0, 1, 100000) {
		t.Errorf("the picture of crossed strips spans %v", got)
	}
	if d := golden.Compare(page(0, 0), page(3, 3), nil); d.Pixels != 9 || d.Image().Rect.Dx() != 3 {
		t.Errorf("against an empty image: %d pixels", d.Pixels)
	}
}

func TestImageTypeAndOriginDoNotMatter(t *testing.T) {
	want := page(9, 7, image.Rect(2, 2, 5, 4))
	r := want.Rect.Add(image.Pt(-4, 30))
	for _, img := range []draw.Image{
		image.NewRGBA(r), image.NewNRGBA(r), image.NewGray(r), image.NewRGBA64(r),
		image.NewPaletted(r, color.Palette{color.Black, color.White}),
		page(50, 50).SubImage(image.Rect(20, 20, 29, 27)).(draw.Image),
	} {
		draw.Draw(img, img.Bounds(), want, image.Point{}, draw.Src)
		if d := golden.Compare(want, img, nil); d.Changed {
			t.Errorf("%T: %v", img, d)
		}
	}
}

func TestRegions(t *testing.T) {
	letters := []image.Rectangle{image.Rect(100, 100, 110, 120), image.Rect(115, 100, 125, 120)}
	frame := []image.Rectangle{image.Rect(500, 500, 900, 502), image.Rect(500, 500, 502, 900)}
	dot, inFrame := image.Rect(1000, 5, 1001, 6), image.Rect(800, 800, 801, 801)
	d := golden.Compare(page(1024, 1024), page(1024, 1024, slices.Concat(letters, frame, []image.Rectangle{dot, inFrame})...), nil)
	want := []image.Rectangle{image.Rect(500, 500, 900, 900), image.Rect(100, 100, 125, 120), dot}
	if !slices.Equal(d.Regions, want) {
		t.Errorf("got %v, want %v", d.Regions, want)
	}
}

func TestPictureColours(t *testing.T) {
	kept := image.Rect(10, 70, 20, 80)
	picture := golden.Compare(
		page(100, 100, kept, image.Rect(10, 10, 20, 20)), page(100, 100, kept, image.Rect(70, 10, 80, 20), image.Rect(70, 70, 80, 80)),
		&golden.Tolerance{Ignore: []image.Rectangle{image.Rect(60, 60, 200, 200)}},
	).Image()
	for what, c := range map[string]struct {
		x, y int
		want color.RGBA
	}{
		"lost ink": {15, 15, color.RGBA{230, 0, 0, 255}},
		"new ink":  {75, 15, color.RGBA{0, 80, 255, 255}},
		"frame":    {7, 15, color.RGBA{255, 0, 200, 255}},
		"kept ink": {15, 75, color.RGBA{180, 180, 180, 255}},
		"page":     {45, 45, color.RGBA{255, 255, 255, 255}},
		"ignored":  {75, 75, color.RGBA{210, 240, 210, 255}},
	} {
		if got := picture.At(c.x, c.y); got != c.want {
			t.Errorf("%s: got %v, want %v", what, got, c.want)
		}
	}
}

func TestToleranceCheck(t *testing.T) {
	for _, bad := range []golden.Tolerance{{Threshold: 1.5}, {Threshold: math.NaN()}, {MaxShare: -0.1}, {MaxPixels: -1}} {
		if bad.Check() == nil {
			t.Errorf("%+v is accepted", bad)
		}
	}
}
