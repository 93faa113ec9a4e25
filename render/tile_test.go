package render_test

import (
	"bytes"
	"image"
	"image/color"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

func tileOf(t *testing.T, d *render.Drawing, r image.Rectangle) *image.RGBA {
	t.Helper()
	tile, err := d.Tile(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return tile
}

func TestRandomTilesEqualTheWholeImage(t *testing.T) {
	paths, err := filepath.Glob("../testdata/*/*.[ca][grf][mf]")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases: ", err)
	}
	for i, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			random := rand.New(rand.NewPCG(uint64(i), uint64(*rounds)))
			options := render.Options{
				Size: 40 + random.IntN(700), Rotate: 90 * random.IntN(4), Jobs: 1 + random.IntN(3),
				Thumbnail: random.IntN(5) == 0, NoAntialias: random.IntN(5) == 0,
			}
			if random.IntN(5) == 0 {
				options.Background = color.Transparent
			}
			d := layOut(t, string(source), options)
			whole := pixelsOf(t, d)
			corner := func() image.Point {
				return image.Pt(random.IntN(whole.Rect.Dx()+20)-10, random.IntN(whole.Rect.Dy()+20)-10)
			}
			for range *rounds {
				r := image.Rectangle{corner(), corner()}.Canon()
				tile, want := tileOf(t, d, r), whole.SubImage(r).(*image.RGBA)
				if !tile.Rect.Eq(want.Rect) {
					t.Fatalf("the tile for %v has the bounds %v, want %v", r, tile.Rect, want.Rect)
				}
				for y, n := want.Rect.Min.Y, 4*want.Rect.Dx(); y < want.Rect.Max.Y; y++ {
					if x := want.Rect.Min.X; !bytes.Equal(tile.Pix[tile.PixOffset(x, y):][:n], want.Pix[want.PixOffset(x, y):][:n]) {
						t.Fatalf("with %+v, row %d of the tile %v differs", options, y, r)
					}
				}
			}
		})
	}
}

func TestATileOutsideThePictureIsEmpty(t *testing.T) {
	d := layOut(t, tiny{}.String(), render.Options{Size: 100})
	if tile := tileOf(t, d, image.Rect(100, 0, 200, 100)); !tile.Rect.Empty() {
		t.Errorf("its bounds are %v", tile.Rect)
	}
}

// A unit of VDC is 5,000 pixels here.
func TestTilesOfAPictureAMillionPixelsWide(t *testing.T) {
	file := tiny{body: "INTSTYLE SOLID; FILLCOLR 2; CIRCLE (100,100) 50; LINEWIDTH 2; LINECOLR 4; LINE (0,10) (200,10);" +
		"CELLARRAY (180,200) (200,180) (200,200) 2 1 255 3 4; INTSTYLE INTERP; INTERPINT 2 9 0 0 9 1 1.0 2 3;" +
		numbered(40, "RECT (0,160) (%d,200);") + "INTSTYLE HATCH; RECT (0,20) (40,60); TEXT (160,40) FINAL 'text';"}
	d := layOut(t, file.String(), render.Options{Width: 1_000_000, Limits: render.Limits{Pixels: 1 << 40}})
	for name, c := range map[string]struct {
		border        image.Point // a corner of pixels at which one colour meets another
		step          image.Point // from the first colour into the second
		first, second srgb
	}{
		"circle": {image.Pt(750_000, 500_000), image.Pt(1, 0), red, white},
		"line":   {image.Pt(999_000, 945_000), image.Pt(0, 1), white, blue},
		"cells":  {image.Pt(950_000, 50_000), image.Pt(1, 0), green, blue},
	} {
		tile := tileOf(t, d, image.Rectangle{c.border.Sub(image.Pt(128, 128)), c.border.Add(image.Pt(128, 128))})
		for want, at := range map[srgb]image.Point{c.first: c.border.Sub(c.step.Mul(2)), c.second: c.border.Add(c.step)} {
			if got := tile.RGBAAt(at.X, at.Y); (srgb{int(got.R), int(got.G), int(got.B)}) != want {
				t.Errorf("%s: pixel %v is %v, want %v", name, at, got, want)
			}
		}
	}
	_, err := d.Image(t.Context())
	checkLimit(t, err, "Pixels")
}

func TestATileOfAVastPictureHasALimitOnItsOwnWork(t *testing.T) {
	limits := render.Limits{Pixels: 1 << 40, Expansion: 1 << 16}
	d, err := copies(3, "ESCAPE 45 '12 1 0.5'; INTSTYLE INTERP; INTERPINT 2 90 0 0 90 1 1.0 2 3; RECT (0,0) (100,200);").
		render(t.Context(), render.Options{Width: 1_000_000, Limits: limits})
	if err != nil {
		t.Fatal(err)
	}
	tileOf(t, d, image.Rect(600_000, 0, 600_512, 512))
	_, err = d.Tile(t.Context(), image.Rect(0, 0, 512, 512))
	checkLimit(t, err, "Expansion")
}
