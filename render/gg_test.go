package render_test

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/render"
)

// blockDifference returns the most by which the mean of a channel differs over
// any block of 4 by 4 pixels. Two ways to anti-alias put about the same ink in
// a block, whereas a wrong cap, dash or colour does not.
func blockDifference(a, b *image.RGBA) (worst int, where image.Point) {
	const side = 4
	for y := 0; y+side <= a.Rect.Max.Y; y += side / 2 {
		for x := 0; x+side <= a.Rect.Max.X; x += side / 2 {
			var sums [4]int
			for row := y; row < y+side; row++ {
				p, q := a.Pix[a.PixOffset(x, row):][:4*side], b.Pix[b.PixOffset(x, row):][:4*side]
				for i := 0; i < len(p) && !bytes.Equal(p, q); i++ {
					sums[i%4] += int(p[i]) - int(q[i])
				}
			}
			for _, sum := range sums {
				if mean := max(sum, -sum) / (side * side); mean > worst {
					worst, where = mean, image.Pt(x, y)
				}
			}
		}
	}
	return worst, where
}

func holdToRasterizer(t *testing.T, dc *gg.Context, d *render.Drawing) {
	t.Helper()
	const tolerance = 64
	want, err := d.Image(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if worst, where := blockDifference(want, dc.Image().(*image.RGBA)); worst > tolerance {
		t.Errorf("gg differs from the rasterizer by %d of 255 at %v", worst, where)
	}
}

func drawGG(t *testing.T, d *render.Drawing, dc *gg.Context) {
	t.Helper()
	if err := d.DrawGG(t.Context(), dc); err != nil {
		t.Fatal(err)
	}
}

func TestGGAgreesWithRasterizer(t *testing.T) {
	paths, err := filepath.Glob("../testdata/*/*.cgm")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), "../testdata/"), func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			// gg adds up coverage where a line runs over itself, which doubles a thin one.
			d, err := render.Render(t.Context(), bytes.NewReader(data), &render.Options{Size: 400, MinLineWidth: 4})
			if err != nil {
				t.Fatal(err)
			}
			dc := gg.NewContext(d.Size())
			drawGG(t, d, dc)
			holdToRasterizer(t, dc, d)
		})
	}
}

// ggSample has a line for gg's stroker, a mitre, cells, text, a clip, and
// shapes that reach far beyond what gg's numbers can hold.
func ggSample(t *testing.T, options render.Options) *render.Drawing {
	t.Helper()
	d, err := render.Render(t.Context(), strings.NewReader(`BEGMF 'gg'; MFVERSION 3; VDCTYPE REAL; BEGPIC 'one';
		VDCEXT (0,0) (100,100); COLRMODE DIRECT; BACKCOLR 255 255 0; LINEWIDTHMODE ABS; BEGPICBODY;
		INTSTYLE SOLID; FILLCOLR 0 255 0; POLYGON (0,0) (1e9,1e8) (1e9,-1e9);
		LINECOLR 0 0 255; LINEWIDTH 4; LINE (-1e9,95) (1e9,95);
		LINEJOIN 3; LINE (10,20) (20,40) (30,20); LINEJOIN 2; LINE (40,20) (50,40) (60,20);
		LINEWIDTH 1; LINE (10,88) (50,80) (90,88);
		CELLARRAY (70,20) (90,40) (90,20) 2 1 255 (255 0 0 0 0 0);
		CHARHEIGHT 15; TEXTCOLR 0 0 0; TEXT (10,55) FINAL 'gg';
		CLIPRECT (60,60) (80,80); CIRCLE (70,70) 13; ENDPIC; ENDMF;`), &options)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestGGFollowsMatrix(t *testing.T) {
	dc := gg.NewContext(300, 300)
	dc.Translate(300, 0)
	dc.Rotate(gg.Radians(90))
	dc.Scale(3, 3)
	drawGG(t, ggSample(t, render.Options{Size: 100}), dc)
	holdToRasterizer(t, dc, ggSample(t, render.Options{Size: 300, Rotate: 90}))
}

func TestGGStaysInsideFrameAndClip(t *testing.T) {
	for _, unfinishedPath := range []bool{false, true} {
		dc := gg.NewContext(200, 200)
		dc.DrawRectangle(0, 0, 200, 100)
		dc.Clip()
		dc.Translate(50, 50)
		if unfinishedPath {
			dc.MoveTo(0, 0)
		}
		drawGG(t, ggSample(t, render.Options{Size: 100}), dc)
		for y := range 200 {
			for x := range 200 {
				_, _, _, alpha := dc.Image().At(x, y).RGBA()
				if want := image.Pt(x, y).In(image.Rect(50, 50, 150, 100)); (alpha > 0) != want {
					t.Fatalf("the alpha at %d,%d is %d", x, y, alpha)
				}
			}
		}
	}
}

func TestGGKeepsState(t *testing.T) {
	for _, unfinishedPath := range []bool{false, true} {
		marks := func(between func(*gg.Context)) []uint8 {
			img := image.NewRGBA(image.Rect(0, 0, 120, 120))
			dc := gg.NewContextForRGBA(img)
			dc.DrawCircle(60, 60, 55)
			dc.Clip()
			dc.Shear(0.2, 0)
			dc.SetColor(color.RGBA{200, 0, 0, 255})
			dc.SetLineWidth(7)
			dc.SetLineCapSquare()
			dc.SetDash(9, 12)
			if unfinishedPath {
				dc.DrawRectangle(20, 20, 50, 50)
			}
			between(dc)
			clear(img.Pix)
			dc.DrawLine(0, 100, 120, 10)
			dc.Stroke()
			return img.Pix
		}
		after := marks(func(dc *gg.Context) { drawGG(t, ggSample(t, render.Options{Size: 100}), dc) })
		if !bytes.Equal(after, marks(func(*gg.Context) {})) {
			t.Errorf("the context draws differently afterwards (unfinished path: %v)", unfinishedPath)
		}
	}
}

func TestGGStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := ggSample(t, render.Options{Size: 100}).DrawGG(ctx, gg.NewContext(100, 100)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
