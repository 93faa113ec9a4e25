//go:build unix

package main

import (
	"math"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

func layOutBody(t *testing.T, body string, size int) *render.Drawing {
	t.Helper()
	d, err := render.Render(t.Context(), strings.NewReader(metafile(body)), &render.Options{Size: size})
	if err != nil {
		t.Fatal(err)
	}
	if len(d.Diagnostics) > 0 {
		t.Error(d.Diagnostics)
	}
	return d
}

func TestScanHasItsLines(t *testing.T) {
	const side = 160
	img, err := layOutBody(t, bitonalScan(side), side).Image(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if got, want := totalInk(img)/255, 2.0*4*side; math.Abs(got-want) > 1 {
		t.Errorf("%v pixels are black, want %v", got, want)
	}
}

func TestDrawingHasItsPrimitives(t *testing.T) {
	if got := pictureOf(layOutBody(t, randomDrawing(100), 500)).FieldByName("Items").Len(); got < 98 || got > 100 {
		t.Errorf("the scene has %d items, want 100 but for any that fall off the page", got)
	}
}

func TestWiringSheetIsDrawnWithoutComplaint(t *testing.T) {
	img, err := layOutBody(t, wiringSheet(), 500).Image(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if totalInk(img) == 0 {
		t.Error("the sheet is blank")
	}
}
