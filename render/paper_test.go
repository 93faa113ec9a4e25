package render_test

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func metric(width, height float64, body string) string {
	return tiny{picture: fmt.Sprintf("SCALEMODE METRIC %g; VDCEXT (0,0) (%g,%g);", min(width, height)/200, 200*width/min(width, height), 200*height/min(width, height)), body: body}.String()
}

func a4() *render.Paper { return &render.Paper{Width: 210, Height: 297, Margin: 10} }

func TestTrueScale(t *testing.T) {
	corner := &render.Region{Second: cgm.Point{X: 1, Y: 1}}
	for _, c := range []struct {
		width, height float64 // in millimetres
		options       render.Options
		want          image.Point
		warning       string
	}{
		{300, 30_000, render.Options{}, image.Pt(1772, 177165), ""},
		{300, 30_000, render.Options{DPI: 100}, image.Pt(1181, 118110), ""},
		{1000, 100_000, render.Options{}, image.Pt(16, 1600), "100 m cannot be drawn at 150 dpi"},
		{4, 4, render.Options{DPI: 254}, image.Pt(40, 40), ""},
		{4, 4, render.Options{}, image.Pt(1600, 1600), "4 mm is not plausible"},
		{0.01, 0.01, render.Options{DPI: 300}, image.Pt(3200, 3200), "0.01 mm cannot be drawn at 300 dpi"},
		{5080, 5080, render.Options{DPI: 10}, image.Pt(2000, 2000), ""},
		{2e7, 2e7, render.Options{}, image.Pt(1600, 1600), "20 km is not plausible"},
		{2e7, 2e7, render.Options{DPI: 150}, image.Pt(1600, 1600), "20 km cannot be drawn"},
		{2e7, 2e7, render.Options{DPI: 0.254, Region: corner}, image.Pt(1000, 1000), ""},
		{40, 20, render.Options{WidthMM: 76.2, DPI: 100}, image.Pt(300, 150), ""},
		{40, 20, render.Options{SizeMM: 25.4}, image.Pt(150, 75), ""},
		{40, 20, render.Options{HeightMM: 25.4, Width: 100}, image.Pt(100, 50), ""},
	} {
		d := layOut(t, metric(c.width, c.height, wholePage), c.options)
		if got := image.Pt(d.Size()); got != c.want {
			t.Errorf("%g by %g mm with %+v has %v pixels, want %v", c.width, c.height, c.options, got, c.want)
		}
		checkReport(t, d.Diagnostics, cgm.Warning, c.warning)
	}
}

func inkBounds(img *image.RGBA) (ink image.Rectangle) {
	for i := 0; i < len(img.Pix); i += 4 {
		if at := image.Pt(i%img.Stride/4, i/img.Stride); img.Pix[i+1] < 128 {
			ink = ink.Union(image.Rectangle{at, at.Add(image.Pt(1, 1))})
		}
	}
	return ink
}

// At 25.4 dpi a pixel is a millimetre.
func TestAPictureIsFittedOnPaper(t *testing.T) {
	for _, c := range []struct {
		width, height float64
		options       render.Options
		sheet         image.Point
		ink           image.Rectangle
	}{
		{20, 20, render.Options{}, image.Pt(210, 297), image.Rect(10, 53, 200, 243)},
		{2770, 1000, render.Options{}, image.Pt(297, 210), image.Rect(10, 55, 287, 155)},
		{2770, 1000, render.Options{Rotate: 90}, image.Pt(210, 297), image.Rect(55, 10, 155, 287)},
		{20, 20, render.Options{WidthMM: 50}, image.Pt(210, 297), image.Rect(80, 123, 130, 173)},
		{20, 20, render.Options{WidthMM: 500}, image.Pt(210, 297), image.Rect(10, 53, 200, 243)},
		{20, 20, render.Options{Split: true}, image.Pt(210, 297), image.Rect(95, 138, 115, 158)},
	} {
		// The picture's own background must keep off the margins.
		c.options.Paper, c.options.DPI, c.options.Background = a4(), 25.4, color.Black
		d := layOut(t, metric(c.width, c.height, ""), c.options)
		if img := pixelsOf(t, d); img.Rect.Max != c.sheet || inkBounds(img) != c.ink || d.Pages() != 1 {
			t.Errorf("%g by %g mm with %+v covers %v of %v, want %v of %v", c.width, c.height, c.options, inkBounds(img), img.Rect.Max, c.ink, c.sheet)
		}
	}
}

// longPlot is 200 by 900 units, with lines, dashes, a hatch, a gradient and text that cross the ends of pages.
func longPlot(turn int) (source string, options render.Options) {
	var curve strings.Builder
	for y := 0; y <= 900; y += 6 {
		fmt.Fprintf(&curve, " %d %d", 20+y*y%31, y)
	}
	body := "INTSTYLE INTERP; INTERPINT 1 0 900 1 1.0 2 4; RECT 180 0 200 900; INTSTYLE HATCH; HATCHINDEX 3; POLYGON 0 0" + curve.String() + " 0 900;" +
		"LINEWIDTH 2; LINE 60 0 120 900; LINETYPE 2; LINECAP 2 2; LINECOLR 2; LINE" + curve.String() + ";" +
		"CHARHEIGHT 30; TEXT 120 610 FINAL 'A';"
	return metric(190, 855, body), render.Options{DPI: 50.8, Rotate: turn}
}

// mostApart returns the largest difference of a channel between a picture and part of another, and the mean.
func mostApart(whole *image.RGBA, from image.Point, page *image.RGBA, shown image.Rectangle) (most int, mean float64) {
	for y := range shown.Dy() {
		a, b := whole.Pix[whole.PixOffset(from.X, from.Y+y):], page.Pix[page.PixOffset(shown.Min.X, shown.Min.Y+y):]
		for i := range 4 * shown.Dx() {
			apart := int(max(a[i], b[i]) - min(a[i], b[i]))
			most, mean = max(most, apart), mean+float64(apart)
		}
	}
	return most, mean / float64(4*shown.Dx()*shown.Dy())
}

func TestSplitPagesJoinExactly(t *testing.T) {
	const margin, piece, length = 20, 554, 1710 // pixels, at two to a millimetre
	for _, turn := range []int{0, 90} {
		source, options := longPlot(turn)
		whole := pixelsOf(t, layOut(t, source, options))
		options.Paper, options.Split = a4(), true
		d, pdf := layOut(t, source, options), pdfOf(t, source, options)
		if d.Pages() != 4 || len(pdf.Pages()) != 4 {
			t.Fatalf("there are %d images and %d pages, want 4", d.Pages(), len(pdf.Pages()))
		}
		for n := range 4 {
			from, shown := image.Pt(0, n*piece), image.Rect(margin, margin, 400, margin+min(piece, length-n*piece))
			if turn == 90 {
				from, shown = image.Pt(from.Y, 0), image.Rect(margin, margin, shown.Max.Y, shown.Max.X)
			}
			page, err := d.Page(t.Context(), n+1)
			if err != nil {
				t.Fatal(err)
			}
			// Moving a coordinate by whole pixels may round it across one of a pixel's 32 samples.
			img := pixelsOf(t, page)
			if most, _ := mostApart(whole, from, img, shown); most > 255/32+1 || !inkBounds(img).In(shown) {
				t.Errorf("turned by %d, image %d is off by %d levels, and has ink in %v", turn, n+1, most, inkBounds(img))
			}
			// A shift of one pixel, or of the dashes, gives a mean above 3.
			img = pdf.Draw(n+1, options.DPI)
			if _, mean := mostApart(whole, from, img, shown); mean > 1.5 || !inkBounds(img).In(shown) {
				t.Errorf("turned by %d, page %d is off by %.2f levels on average, and has ink in %v", turn, n+1, mean, inkBounds(img))
			}
		}
	}
}

func TestADitherGoesOnFromPageToPage(t *testing.T) {
	source, options := metric(190, 855, "INTSTYLE SOLID; FILLCOLR 2; RECT 0 0 200 900;"), render.Options{DPI: 25.4, Colour: render.Mono}
	whole := pixelsOf(t, layOut(t, source, options))
	options.Paper, options.Split = a4(), true
	page, err := layOut(t, source, options).Page(t.Context(), 2)
	if err != nil {
		t.Fatal(err)
	}
	if most, _ := mostApart(whole, image.Pt(0, 277), pixelsOf(t, page), image.Rect(10, 10, 200, 287)); most > 0 {
		t.Error("the second page differs from its part of the whole")
	}
}

func TestAPageHoldsOnlyItsPartOfALongCurve(t *testing.T) {
	source, options := longPlot(0)
	whole := len(pdfOf(t, source, options).Pages()[0].Content)
	options.Paper, options.Split = &render.Paper{Width: 190, Height: 190}, true
	sum := 0
	for _, page := range pdfOf(t, source, options).Pages() {
		sum += len(page.Content)
	}
	if sum > 2*whole {
		t.Errorf("the pages have %d bytes, and the whole %d", sum, whole)
	}
}

func TestHowManyPagesAPictureTakes(t *testing.T) {
	for _, c := range []struct {
		source  string
		options render.Options
		pages   int
		sheet   [2]float64
		warning string
	}{
		{metric(300, 3000, ""), render.Options{Paper: a4(), WidthMM: 190}, 7, [2]float64{210, 297}, ""},
		{metric(250, 3000, ""), render.Options{Paper: a4()}, 16, [2]float64{297, 210}, ""},
		{metric(300, 3000, ""), render.Options{Paper: a4()}, 22, [2]float64{210, 297}, "2 strips"},
		{metric(6000, 1000, ""), render.Options{Paper: &render.Paper{Width: 841, Height: 1189}, DPI: 600}, 8, [2]float64{841, 1189}, ""},
		{metric(300, 30_000, ""), render.Options{}, 6, [2]float64{300, 5000}, ""},
		{tiny{picture: "VDCEXT 0 0 100 1000;"}.String(), render.Options{Paper: a4()}, 7, [2]float64{210, 297}, ""},
	} {
		c.options.Split = true
		d, pages := layOut(t, c.source, c.options), pdfOf(t, c.source, c.options).Pages()
		if last := pages[len(pages)-1]; d.Pages() != c.pages || len(pages) != c.pages || [2]float64{last.Width, last.Height} != c.sheet {
			t.Errorf("%+v gives %d images, and %d pages of %g by %g mm; want %d of %v", c.options, d.Pages(), len(pages), last.Width, last.Height, c.pages, c.sheet)
		}
		checkReport(t, d.Diagnostics, cgm.Warning, c.warning)
	}
}

func TestPagesHaveLimits(t *testing.T) {
	wantOption := func(err error, option, words string) {
		t.Helper()
		if e, ok := errors.AsType[*render.OptionError](err); !ok || e.Option != option || !strings.Contains(e.Message, words) {
			t.Errorf("got %v, want %s: %s", err, option, words)
		}
	}
	log := metric(300, 30_000, "")
	wantOption(layOut(t, log, render.Options{}).WritePDF(t.Context(), io.Discard), "Split", "200 inches")
	_, err := render.Render(t.Context(), strings.NewReader(log), &render.Options{Paper: &render.Paper{Width: 20, Height: 20}, Split: true})
	wantOption(err, "Split", "22500 pages")
	wantOption((&render.Options{Paper: &render.Paper{Width: 20, Height: 90, Margin: 10}}).Check(), "Paper", "margin")
	wantOption((&render.Options{Paper: &render.Paper{Width: math.NaN(), Height: 90}}).Check(), "Paper", "range")
	_, err = render.Render(t.Context(), strings.NewReader(log), &render.Options{Paper: a4(), Split: true, Limits: render.Limits{Pixels: 1 << 20}})
	checkLimit(t, err, "Pixels")
	if _, err := layOut(t, log, render.Options{Split: true}).Page(t.Context(), 7); err == nil {
		t.Error("there is a page after the last")
	}
}
