package golden

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
)

// Tolerance says what may differ. The zero value allows nothing.
type Tolerance struct{}

// Check returns an error if a field is out of range.
func (t *Tolerance) Check() error { return nil }

// Difference is the result of a comparison.
type Difference struct {
	// Changed is true if the images differ by more than the tolerance.
	Changed bool
	// Pixels is the number that differ.
	Pixels int

	picture *image.RGBA
}

// Compare compares two images. The tolerance may be nil.
func Compare(expected, actual image.Image, _ *Tolerance) *Difference {
	r := expected.Bounds().Union(actual.Bounds())
	a, b := image.NewRGBA(r), image.NewRGBA(r)
	draw.Draw(a, r, expected, r.Min, draw.Src)
	draw.Draw(b, r, actual, r.Min, draw.Src)
	d := &Difference{picture: a}
	for i := 0; i < len(a.Pix); i += 4 {
		p := a.Pix[i : i+4]
		if grey := 204 + p[1]/5; bytes.Equal(p, b.Pix[i:i+4]) {
			copy(p, []byte{grey, grey, grey, 255})
		} else {
			copy(p, []byte{255, 0, 0, 255})
			d.Pixels++
		}
	}
	d.Changed = d.Pixels > 0 || expected.Bounds() != actual.Bounds()
	return d
}

// Image returns a picture of the difference.
func (d *Difference) Image() *image.RGBA { return d.picture }

// String says what differs.
func (d *Difference) String() string { return fmt.Sprintf("%d pixels differ", d.Pixels) }
