package golden

import (
	"context"
	"image"
	"image/draw"
	"testing"

	"github.com/cgmrender/cgmrender/internal/lazyimage"
)

// The same change is made within the first strip, and across the border of two.
func TestALargeImageIsComparedInStripsWithTheSameResult(t *testing.T) {
	const width, border = 1 << 14, stripPixels >> 14
	var results []*Difference
	for _, top := range []int{20, border - 4} {
		var images [2]image.Image
		for side := range images {
			whole := image.NewGray(image.Rect(0, 0, width, border+40))
			for y := top; y < top+8; y++ {
				// An edge whose shades differ, and a dot that only one side has.
				copy(whole.Pix[whole.PixOffset(5000, y):], []uint8{uint8(60 + 50*side + y - top), 255, 255, 255, 255})
				whole.Pix[whole.PixOffset(50+2*(y-top), y)] = uint8(255 * side)
			}
			images[side] = whole
		}
		actual := images[1]
		lazy := lazyimage.New(width, border+40, func(_ context.Context, r image.Rectangle) (*image.RGBA, error) {
			if r.Dy() > border+4 {
				t.Errorf("%d rows were drawn at once", r.Dy())
			}
			part := image.NewRGBA(r)
			draw.Draw(part, r, actual, r.Min, draw.Src)
			return part, nil
		})
		d := Compare(images[0], lazy, &Tolerance{IgnoreAntialias: true})
		picture := d.Image()
		for y := range 8 {
			if picture.ColorIndexAt(5000, top+y) != uint8(antialiased) || picture.ColorIndexAt(5002, top+y) != plainRamp+shades-1 {
				t.Errorf("row %d of the picture is %v", top+y, picture.Pix[picture.PixOffset(4999, top+y):][:5])
			}
		}
		results = append(results, d)
	}
	if results[0].Pixels != 8 || results[1].Pixels != 8 {
		t.Errorf("%d and %d pixels differ, want 8", results[0].Pixels, results[1].Pixels)
	}
}
