package render_test

import (
	"bytes"
	"image"
	"math"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render"
)

func TestAnotherExtentDrawsTheSamePixelsInTheSameFrame(t *testing.T) {
	// The first line has a nominal width. The second is so wide that its caps follow the size of the picture.
	const file = `BEGMF 'm'; MFVERSION 1; MFELEMLIST 'DRAWINGPLUS'; BEGPIC 'p'; VDCEXT 0 0 1024 512; BEGPICBODY;
LINEWIDTH 3; LINE 101 99 803 411; LINEWIDTH 14; LINE 507 103 901 201 703 307; MARKER 303 401; ENDPIC; ENDMF;`
	draw := func(text string) *render.Drawing {
		d, err := render.Render(t.Context(), strings.NewReader(text), &render.Options{Size: 1024})
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
	pixelsOf := func(d *render.Drawing) *image.RGBA {
		img, err := d.Image(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return img
	}
	small, large := draw(file), draw(strings.Replace(file, "0 0 1024 512", "-1024 0 3072 2048", 1))
	frame := small.Frame()
	if at := frame.FromVDC.Apply(geom.Pt(100, 12)); frame.Width != 1024 || frame.Height != 512 || at != geom.Pt(100, 500) {
		t.Errorf("got %+v, which takes 100,12 to %v", frame, at)
	}
	moved, err := large.InFrame(t.Context(), frame)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(pixelsOf(moved).Pix, pixelsOf(small).Pix) || moved.Frame() != frame {
		t.Error("the pixels or the frames differ")
	}

	for i, spoil := range []func(*render.Frame){
		func(f *render.Frame) { f.Width = 0 }, func(f *render.Frame) { f.Height = 1 << 30 }, func(f *render.Frame) { f.FromVDC.X = geom.Point{} },
		func(f *render.Frame) { f.FromVDC.T.X = math.NaN() }, func(f *render.Frame) { f.Millimetre = -1 }, func(f *render.Frame) { f.Width, f.Height = 1<<20, 1<<20 },
	} {
		bad := frame
		spoil(&bad)
		if _, err := large.InFrame(t.Context(), bad); err == nil {
			t.Errorf("frame %d was accepted", i)
		}
	}
}
