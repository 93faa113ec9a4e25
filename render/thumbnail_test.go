package render_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func TestAThumbnailShowsTheFirstPictureThatHasInk(t *testing.T) {
	source := readCase(t, "drawing/empty-first-picture")
	cleared := strings.Replace(source, "BEGPICBODY; ENDPIC;", "BEGPICBODY; INTSTYLE SOLID; FILLCOLR 0; RECT (0,0) (32767,32767); ENDPIC;", 1)
	for _, source := range []string{source, cleared, strings.Replace(cleared, "FILLCOLR 0", "FILLCOLR 9", 1)} {
		drawing := layOut(t, source, render.Options{Thumbnail: true})
		checkReport(t, drawing.Diagnostics, cgm.Note, "picture 2 is drawn")
		if img := pixelsOf(t, drawing); drawing.Picture() != 2 || inkAcross(img, 128, 0, 256) < 0.5 {
			t.Errorf("picture %d is drawn", drawing.Picture())
		}
	}
	for _, options := range []render.Options{{}, {Thumbnail: true, Picture: 1}} {
		if got := layOut(t, source, options).Picture(); got != 1 {
			t.Errorf("%+v draws picture %d", options, got)
		}
	}
}

func TestAThumbnailCropsAHalfEmptySheet(t *testing.T) {
	// The drawing is 1640 by 1100, and gets a margin of 4% where the sheet has room.
	width, height := layOut(t, readCase(t, "drawing/half-empty"), render.Options{Thumbnail: true}).Size()
	if width != 256 || height < 184 || height > 188 {
		t.Errorf("the size is %d by %d", width, height)
	}
}

func TestAThumbnailKeepsSmallSymbolsOpen(t *testing.T) {
	img := pixelsOf(t, layOut(t, readCase(t, "drawing/small-symbols"), render.Options{Thumbnail: true, Size: 128}))
	// The row of boxes is under two pixels high, and a blot would fill it.
	ink := 0.0
	for x := 10; x < 40; x++ {
		ink += inkAcross(img, x, 81, 85) / 30
	}
	if ink < 0.3 || ink > 1.2 {
		t.Errorf("the boxes have %.2f pixels of ink in each column", ink)
	}
}

func TestAThumbnailKeepsAreasOfAbuttingLinesSolid(t *testing.T) {
	body := "LINEWIDTH 20; INCRLINE (0,0)" + strings.Repeat(" (32000,0) (0,20) (-32000,0) (0,20)", 800) + ";"
	shows{black: {{128, 100}, {128, 101}, {128, 102}}}.check(t, pixelsOf(t, layOut(t, onePicture("LINEWIDTHMODE ABS;", body), render.Options{Thumbnail: true})))
}

func TestAThumbnailShowsTheHeadOfALongPlot(t *testing.T) {
	plot := func(extent, head string) string {
		return onePicture("VDCEXT (0,0) "+extent+";", "INTSTYLE SOLID; FILLCOLR 4; RECT (0,0) "+extent+"; FILLCOLR 2; RECT "+head+";")
	}
	tall, wide := plot("(300,30000)", "(0,29850) (300,30000)"), plot("(30000,300)", "(0,0) (150,300)")
	for name, c := range map[string]struct {
		source        string
		options       render.Options
		width, height int
		want          shows
	}{
		"tall":             {tall, render.Options{}, 256, 256, shows{red: {{9, 130}}, blue: {{9, 126}}}},
		"wide":             {wide, render.Options{}, 256, 256, shows{red: {{126, 9}}, blue: {{130, 9}}}},
		"under a margin":   {onePicture("VDCEXT (0,0) (300,30000);", "INTSTYLE SOLID; FILLCOLR 2; RECT (0,0) (300,27000);"), render.Options{}, 256, 256, shows{red: {{9, 240}}}},
		"in a box":         {tall, render.Options{Width: 100, Height: 200}, 100, 200, shows{red: {{9, 152}}, blue: {{9, 148}}}},
		"with a free side": {tall, render.Options{Width: 10}, 10, 1000, nil},
		"a banner":         {plot("(3000,300)", "(0,0) (150,300)"), render.Options{Size: 200}, 200, 20, nil},
	} {
		t.Run(name, func(t *testing.T) {
			c.options.Thumbnail = true
			drawing := layOut(t, c.source, c.options)
			if width, height := drawing.Size(); width != c.width || height != c.height {
				t.Fatalf("the size is %d by %d", width, height)
			}
			c.want.check(t, pixelsOf(t, drawing))
			if reported := len(drawing.Diagnostics) == 1 && drawing.Diagnostics[0].Kind == cgm.KindLongPicture; reported != (c.want != nil) {
				t.Errorf("got %v", drawing.Diagnostics)
			}
		})
	}
}

func TestTheHeadOfALongCurveIsNotFadedByTheRest(t *testing.T) {
	body := "LINEWIDTH 0; INCRLINE (150,30000)" + strings.Repeat(" (0,-5)", 6000) + ";"
	img := pixelsOf(t, layOut(t, onePicture("VDCEXT (0,0) (300,30000);", body), render.Options{Thumbnail: true}))
	if ink := 255*2 - (spot{127, 128}).of(img)[0] - (spot{128, 128}).of(img)[0]; ink < 150 {
		t.Errorf("the line has %d levels of ink", ink)
	}
}

func TestASymbolOfSeparateLinesStaysOpenToo(t *testing.T) {
	const frame = "LINEWIDTH 0; LINE (0,0) (32767,32767);"
	draw := func(body string) []uint8 {
		return pixelsOf(t, layOut(t, onePicture("", frame+body), render.Options{Thumbnail: true, Size: 128})).Pix
	}
	whole := draw("LINE (900,9000) (1700,9000) (1700,9500) (900,9500) (900,9000);")
	if !bytes.Equal(whole, draw("LINE (900,9000) (1700,9000); LINE (1700,9000) (1700,9500); LINE (1700,9500) (900,9500); LINE (900,9500) (900,9000);")) {
		t.Error("the box differs from one that is a single line")
	}
}
