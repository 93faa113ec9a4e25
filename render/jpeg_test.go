package render_test

import (
	"bytes"
	"image/color"
	"image/jpeg"
	"io"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

func TestJPEG(t *testing.T) {
	for name, c := range map[string]struct {
		background color.Color
		model      color.Model
		corner     uint8
	}{
		"grey":        {nil, color.GrayModel, 255},
		"colour":      {color.RGBA{255, 0, 0, 255}, color.YCbCrModel, 76},
		"transparent": {color.Transparent, color.YCbCrModel, 255},
	} {
		var file bytes.Buffer
		if err := drawValve(t, render.Options{Width: 80, DPI: 300, Background: c.background}).WriteJPEG(t.Context(), &file, 0); err != nil {
			t.Fatal(err)
		}
		// JFIF 1.02, with 300 dots to the inch both ways, and then the next marker.
		if want := "\xff\xd8\xff\xe0\x00\x10JFIF\x00\x01\x02\x01\x01\x2c\x01\x2c\x00\x00\xff\xdb"; !bytes.HasPrefix(file.Bytes(), []byte(want)) {
			t.Errorf("%s: starts % x", name, file.Bytes()[:len(want)])
		}
		img, err := jpeg.Decode(&file)
		if err != nil {
			t.Fatal(err)
		}
		corner := color.GrayModel.Convert(img.At(0, 0)).(color.Gray).Y
		if img.ColorModel() != c.model || img.Bounds().Dx() != 80 || max(corner, c.corner)-min(corner, c.corner) > 1 {
			t.Errorf("%s: %T of %v with a corner of %d", name, img, img.Bounds(), corner)
		}
	}
}

func TestJPEGRefusesWhatItCannotHold(t *testing.T) {
	if drawValve(t, render.Options{}).WriteJPEG(t.Context(), io.Discard, 101) == nil {
		t.Error("a quality of 101 was accepted")
	}
	if drawValve(t, render.Options{Width: 1 << 16, Height: 1, Pad: true}).WriteJPEG(t.Context(), io.Discard, 0) == nil {
		t.Error("a width of 65536 was accepted")
	}
}
