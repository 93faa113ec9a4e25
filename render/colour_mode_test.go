package render_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

// colourful has, from the left: a red area, a green gradient, blue cells and a red pattern. A yellow line, marker and letter lie above them.
func colourful() string {
	return tiny{
		picture: "MARKERSIZEMODE ABS; COLRTABLE 5 255 255 0; BEGSEG 1; INTSTYLE SOLID; FILLCOLR 2; RECT 0 0 10 10; ENDSEG; GEOPATDEF 1 1 0 0 10 10;",
		body: "INTSTYLE SOLID; FILLCOLR 2; RECT 0 0 48 96; INTSTYLE INTERP; INTERPINT 1 200 0 1 1.0 3 3; RECT 48 0 96 96;" +
			"CELLARRAY 96 96 144 0 144 96 1 1 255 4; INTSTYLE GEOPAT; PATSIZE 0 8 8 0; RECT 144 0 192 96;" +
			"LINECOLR 5; LINEWIDTH 4; LINE 0 120 200 120; MARKERCOLR 5; MARKERTYPE 1; MARKERSIZE 9; MARKER 20.5 150.5;" +
			"TEXTCOLR 5; CHARHEIGHT 40; TEXT 100 140 FINAL 'I';",
	}.String()
}

// The lumas are those of ITU-R BT.601: 0.299 R + 0.587 G + 0.114 B.
func TestGreyIsTheLumaOfEveryPaint(t *testing.T) {
	grey := func(v int) srgb { return srgb{v, v, v} }
	want := shows{grey(76): {{20, 50}, {164, 52}}, grey(150): {{70, 50}}, grey(29): {{120, 50}}, grey(226): {{50, 120}}, white: {{50, 180}}}
	options := pointSized()
	options.Colour = render.Grey
	d := layOut(t, colourful(), options)
	want.check(t, pixelsOf(t, d))
	if config, err := png.DecodeConfig(bytes.NewReader(pngOf(t, d))); err != nil || config.ColorModel != color.GrayModel {
		t.Errorf("the PNG is not grey: %v", err)
	}
	f := pdfOf(t, colourful(), options)
	if len(f.Find("RGB")) > 0 || strings.Contains(strings.ToLower(f.Pages()[0].Content), " rg\n") {
		t.Error("the PDF has colours in RGB")
	}
	want.check(t, f.Draw(1, 72))
}

func TestMonoKeepsPaleLinesAndTheToneOfAreas(t *testing.T) {
	img, _ := drawRule(t, colourful(), render.Options{Colour: render.Mono})
	count := func(r image.Rectangle, level uint8) (n int) {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				if img.RGBAAt(x, y) == (color.RGBA{level, level, level, 255}) {
					n++
				}
			}
		}
		return n
	}
	if count(img.Rect, 0)+count(img.Rect, 255) != ruleSize*ruleSize {
		t.Error("some pixels are neither black nor white")
	}
	for x, luma := range map[int]int{8: 76, 56: 150, 104: 29} {
		if got := count(image.Rect(x, 128, x+16, 144), 255); got < luma-4 || got > luma+4 {
			t.Errorf("%d of 256 pixels are white where the luma is %d", got, luma)
		}
	}
	shows{black: {{50, 120}, {51, 120}, {52, 119}, {20, 150}}}.check(t, img)
	if count(image.Rect(90, 10, 140, 70), 0) < 100 {
		t.Error("the letter is lost")
	}
	dark, _ := drawRule(t, colourful(), render.Options{Colour: render.Mono, Background: color.RGBA{0, 0, 90, 255}})
	shows{white: {{50, 120}, {51, 120}}, black: {{50, 180}, {51, 180}, {52, 181}}}.check(t, dark)
}

func TestMonoLineworkStandsOutFromTheAreaBeneath(t *testing.T) {
	const navy, grey, cream = "0 0 90", "200 200 200", "255 250 220"
	for _, c := range []struct {
		page, area, line string
		want             srgb
	}{
		{"255 255 255", "0 0 0", "255 255 0", white}, {cream, "0 0 0", "255 255 255", white}, {"0 0 0", "255 255 255", "0 0 255", black},
		{"255 255 255", navy, grey, white}, {"255 255 255", "255 0 0", "0 0 0", black}, {"255 255 255", grey, "255 255 0", black},
	} {
		// The second line leaves the area, so it must show on the page.
		file := tiny{
			picture: "COLRMODE DIRECT; BACKCOLR " + c.page + ";",
			body:    "INTSTYLE SOLID; FILLCOLR " + c.area + "; RECT 0 0 100 200; LINEWIDTH 4; LINECOLR " + c.line + "; LINE 20 50 80 50; LINE 0 150 190 150;",
		}
		img, _ := drawRule(t, file.String(), render.Options{Colour: render.Mono})
		shows{c.want: {{50, 50}, {51, 50}, {52, 51}}}.check(t, img)
		if page := (spot{150, 100}).of(img); (spot{150, 150}).of(img) == page {
			t.Errorf("%v: the line does not show on the page", c)
		}
	}
}

func TestGreyLeavesTheFilesOwnScanInColour(t *testing.T) {
	f := readFile(t, tiny{picture: "COLRMODE DIRECT;", body: "BEGTILEARRAY (0,200) 0 270 1 1 1 1 0.005 0.005 0 0 1 1; TILE 5 0 255 '' FF0000; ENDTILEARRAY;"}.String())
	for _, c := range []struct {
		mode render.ColourMode
		want srgb
	}{{render.Grey, srgb{76, 76, 76}}, {render.FullColour, red}} {
		d, err := f.Render(t.Context(), &render.Options{Size: ruleSize, Colour: c.mode})
		if err != nil {
			t.Fatal(err)
		}
		shows{c.want: {{100, 100}}}.check(t, pixelsOf(t, d))
	}
}
