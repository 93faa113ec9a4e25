package render_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"strings"
	"sync"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func onePicture(descriptor, body string) string {
	return "BEGMF 'm'; MFVERSION 4; BEGPIC 'p';" + descriptor + "BEGPICBODY;" + body + "ENDPIC; ENDMF;"
}

func layOut(t *testing.T, source string, options render.Options) *render.Drawing {
	t.Helper()
	d, err := render.Render(t.Context(), strings.NewReader(source), &options)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func pixelsOf(t *testing.T, d *render.Drawing) *image.RGBA {
	t.Helper()
	img, err := d.Image(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func pngOf(t *testing.T, d *render.Drawing) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := d.WritePNG(t.Context(), &file); err != nil {
		t.Error(err)
	}
	return file.Bytes()
}

func TestSizes(t *testing.T) {
	const abstract = "VDCEXT (0,0) (2540,1270);"
	const metric = "SCALEMODE METRIC 0.1;" + abstract // 10 by 5 inches
	for name, c := range map[string]struct {
		descriptor    string
		options       render.Options
		width, height int
		dpi           float64
	}{
		"abstract":             {abstract, render.Options{}, 1600, 800, 0},
		"abstract at 300 dpi":  {abstract, render.Options{DPI: 300}, 3200, 1600, 300},
		"metric":               {metric, render.Options{}, 1500, 750, 150},
		"true scale":           {metric, render.Options{DPI: 72}, 720, 360, 72},
		"width":                {metric, render.Options{Width: 500}, 500, 250, 50},
		"height":               {abstract, render.Options{Height: 500}, 1000, 500, 0},
		"box":                  {abstract, render.Options{Width: 300, Height: 100}, 200, 100, 0},
		"padded box":           {abstract, render.Options{Width: 300, Height: 100, Pad: true}, 300, 100, 0},
		"turned":               {abstract, render.Options{Size: 100, Rotate: -90}, 50, 100, 0},
		"thumbnail":            {abstract, render.Options{Thumbnail: true}, 256, 128, 0},
		"square thumbnail":     {abstract, render.Options{Thumbnail: true, Pad: true}, 256, 256, 0},
		"absurd metric factor": {"SCALEMODE METRIC 0.000001;" + abstract, render.Options{}, 1600, 800, 0},
		"sliver":               {"VDCEXT (0,0) (30000,1);", render.Options{Size: 100}, 100, 1, 0},
		"region":               {metric, render.Options{Region: &render.Region{Second: cgm.Point{X: 254, Y: 508}}}, 150, 300, 150},
	} {
		d := layOut(t, onePicture(c.descriptor, ""), c.options)
		if w, h := d.Size(); w != c.width || h != c.height || math.Abs(d.DPI()-c.dpi) > 1e-3 {
			t.Errorf("%s: %d by %d at %g dpi, want %d by %d at %g", name, w, h, d.DPI(), c.width, c.height, c.dpi)
		}
	}
}

func TestRotateIsClockwise(t *testing.T) {
	topLeft := onePicture("VDCEXT (0,0) (10,10);", "INTSTYLE SOLID; RECT (0,5) (5,10);")
	for degrees, want := range map[int]image.Point{0: {2, 2}, 90: {7, 2}, 180: {7, 7}, 270: {2, 7}} {
		if img := pixelsOf(t, layOut(t, topLeft, render.Options{Size: 10, Rotate: degrees})); img.RGBAAt(want.X, want.Y).R != 0 {
			t.Errorf("turned by %d, the square is not at %v", degrees, want)
		}
	}
}

func TestDrawingInACorner(t *testing.T) {
	corner := onePicture("", "INTSTYLE SOLID; RECT (1000,1000) (1400,1200);")
	if d := layOut(t, corner, render.Options{}); len(d.Diagnostics) != 1 || d.Diagnostics[0].Kind != cgm.KindSmallDrawing {
		t.Errorf("the diagnostics are %v, want advice to crop", d.Diagnostics)
	}
	for _, options := range []render.Options{{Crop: true, Size: 256}, {Thumbnail: true}} {
		img := pixelsOf(t, layOut(t, corner, options))
		if h := img.Rect.Dy(); h < 128 || h > 140 || img.RGBAAt(12, 12).R != 0 || img.RGBAAt(0, 0).R != 255 {
			t.Errorf("%+v: the rectangle does not fill %v with a small margin", options, img.Rect)
		}
	}
}

func TestWhiteInk(t *testing.T) {
	const line = "LINECOLR 255 255 255; LINE (0,0) (32767,32767);"
	for name, c := range map[string]struct {
		descriptor, body string
		page             uint8
	}{
		"alone":                 {"", line, 0},
		"with black ink":        {"", "LINE (0,9000) (9000,9000);" + line, 128},
		"on a stated white":     {"BACKCOLR 255 255 255;", line, 255},
		"on an area of its own": {"", "INTSTYLE SOLID; RECT (9000,9000) (32767,32767);" + line, 255},
	} {
		img := pixelsOf(t, layOut(t, onePicture("COLRMODE DIRECT;"+c.descriptor, c.body), render.Options{Thumbnail: true}))
		if got := img.RGBAAt(3, 100).R; got != c.page {
			t.Errorf("%s: the page is %d, want %d", name, got, c.page)
		}
	}
}

func TestThumbnailLinesNeitherFadeNorMerge(t *testing.T) {
	body := "LINEWIDTH 1; LINE (0,24576) (32767,24576);"
	for x := 0; x < 32767; x += 100 { // under one pixel apart
		body += fmt.Sprintf("LINE (%d,0) (%d,12000);", x, x)
	}
	img := pixelsOf(t, layOut(t, onePicture("LINEWIDTHMODE ABS;", body), render.Options{Thumbnail: true}))
	if ink := 510 - int(img.RGBAAt(128, 63).R) - int(img.RGBAAt(128, 64).R); ink < 170 {
		t.Errorf("a lone line has only %d of 255 in ink", ink)
	}
	for x := 100; x < 150; x++ {
		if v := img.RGBAAt(x, 220).R; v < 128 || v > 235 {
			t.Fatalf("dense lines are %d at x=%d, want a middling grey", v, x)
		}
	}
}

func TestAThumbnailKeepsTheCallersLineWidth(t *testing.T) {
	source := onePicture("LINEWIDTHMODE ABS;", "LINEWIDTH 1; LINE (0,0) (32767,30000);")
	for _, width := range []float64{0.1, 0.5} {
		plain := pngOf(t, layOut(t, source, render.Options{Size: 256, MinLineWidth: width}))
		if !bytes.Equal(pngOf(t, layOut(t, source, render.Options{Thumbnail: true, MinLineWidth: width})), plain) {
			t.Errorf("a width of %g was changed", width)
		}
	}
}

func TestMeshHasNoSeams(t *testing.T) {
	body := "INTSTYLE SOLID;"
	corner := func(i, j int) string { return fmt.Sprintf("(%d,%d)", i*97+j*j%7*5-50, j*89+i*i%5*7-50) }
	for i := range 12 {
		for j := range 13 {
			body += "POLYGON" + corner(i, j) + corner(i+1, j) + corner(i, j+1) + ";"
			body += "POLYGON" + corner(i+1, j+1) + corner(i+1, j) + corner(i, j+1) + ";"
		}
	}
	img := pixelsOf(t, layOut(t, onePicture("VDCEXT (0,0) (1000,1000);", body), render.Options{Size: 777}))
	for i := 0; i < len(img.Pix); i += 4 {
		if img.Pix[i] > 8 {
			t.Fatalf("pixel %d,%d is %d", i/4%777, i/4/777, img.Pix[i])
		}
	}
}

func TestALongLineHasNoGaps(t *testing.T) {
	var points strings.Builder
	for x := range 20000 {
		fmt.Fprintf(&points, "(%d,50)", x)
	}
	img := pixelsOf(t, layOut(t, onePicture("VDCEXT (0,48) (20000,52); LINEWIDTHMODE ABS;", "LINEWIDTH 1; LINECAP 3 3; LINEJOIN 3; LINE"+points.String()+";"), render.Options{Height: 16}))
	for x := range 4 * 19999 {
		if img.RGBAAt(x, 8).R != 0 || img.RGBAAt(x, 2).R != 255 {
			t.Fatalf("the line is wrong at x=%d", x)
		}
	}
}

func TestPNGIsNarrowAndLossless(t *testing.T) {
	const diagonal = "LINE (0,0) (32767,20000);"
	for name, c := range map[string]struct {
		body        string
		options     render.Options
		depth, kind byte
	}{
		"bilevel":    {diagonal, render.Options{NoAntialias: true}, 1, 0},
		"grey":       {diagonal, render.Options{}, 8, 0},
		"colour":     {"LINECOLR 2;" + diagonal, render.Options{}, 8, 2},
		"grey alpha": {diagonal, render.Options{Background: color.Transparent}, 8, 4},
		"alpha":      {"LINECOLR 2;" + diagonal, render.Options{Background: color.Transparent}, 8, 6},
	} {
		c.options.Size = 600
		d := layOut(t, onePicture("", c.body), c.options)
		file := pngOf(t, d)
		if depth, kind := file[24], file[25]; depth != c.depth || kind != c.kind {
			t.Errorf("%s: depth %d and colour type %d, want %d and %d", name, depth, kind, c.depth, c.kind)
		}
		decoded, err := png.Decode(bytes.NewReader(file))
		if err != nil {
			t.Fatal(err)
		}
		got := image.NewRGBA(decoded.Bounds())
		draw.Draw(got, got.Rect, decoded, image.Point{}, draw.Src)
		if !bytes.Equal(got.Pix, pixelsOf(t, d).Pix) {
			t.Errorf("%s: the file differs from the image", name)
		}
	}
}

func TestOneFileRendersSideBySide(t *testing.T) {
	source := onePicture("", "INTSTYLE HATCH; CIRCLE (16000,16000) 15000; CHARHEIGHT 3000; TEXT (0,0) FINAL 'Bands';")
	want := pngOf(t, layOut(t, source, render.Options{Jobs: 1}))
	file, err := render.Read(t.Context(), strings.NewReader(source), nil)
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	for jobs := 2; jobs <= 5; jobs++ {
		group.Go(func() {
			if d, err := file.Render(t.Context(), &render.Options{Jobs: jobs}); err != nil || !bytes.Equal(pngOf(t, d), want) {
				t.Errorf("with %d jobs the bytes differ, or: %v", jobs, err)
			}
		})
	}
	group.Wait()
}

// fullDisk takes a few writes and then fails.
type fullDisk struct{ writes int }

var errFull = errors.New("no space left")

func (d *fullDisk) Write(p []byte) (int, error) {
	if d.writes++; d.writes > 3 {
		return 0, errFull
	}
	return len(p), nil
}

func TestWritingStops(t *testing.T) {
	for _, jobs := range []int{1, 3} {
		d := layOut(t, onePicture("", "CIRCLE (16000,16000) 15000;"), render.Options{Size: 3000, Jobs: jobs})
		if err := d.WritePNG(t.Context(), &fullDisk{}); !errors.Is(err, errFull) {
			t.Errorf("%d jobs, on a full disk: %v", jobs, err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if err := d.WritePNG(ctx, &bytes.Buffer{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%d jobs, cancelled: %v", jobs, err)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for option, options := range map[string]render.Options{
		"Width":   {Width: -1},
		"DPI":     {DPI: math.NaN()},
		"Size":    {Size: 10, Height: 10},
		"Rotate":  {Rotate: 45},
		"Crop":    {Crop: true, Region: &render.Region{ID: "a"}},
		"Region":  {Region: &render.Region{ID: "absent"}},
		"Charset": {Charset: "klingon"},
		"Picture": {Picture: 2},
	} {
		var got *render.OptionError
		if _, err := render.Render(t.Context(), strings.NewReader(onePicture("", "")), &options); !errors.As(err, &got) || got.Option != option {
			t.Errorf("%+v: %v, want an error about %s", options, err, option)
		}
	}
}
