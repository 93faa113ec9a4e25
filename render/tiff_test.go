package render_test

import (
	"bytes"
	"encoding/binary"
	"image/color"
	"strings"
	"testing"

	"golang.org/x/image/tiff"

	"github.com/cgmrender/cgmrender/render"
)

func drawValve(t *testing.T, options render.Options) *render.Drawing {
	t.Helper()
	drawing, err := render.Render(t.Context(), strings.NewReader(valve), &options)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

// tiffValue returns the four value bytes of a field in the first directory.
func tiffValue(file []byte, tag uint16) uint32 {
	order := binary.LittleEndian
	directory := file[order.Uint32(file[4:]):]
	for i := range int(order.Uint16(directory)) {
		if entry := directory[2+12*i:]; order.Uint16(entry) == tag {
			return order.Uint32(entry[8:])
		}
	}
	return 0
}

func TestTIFFKeepsEveryPixel(t *testing.T) {
	const compression, group4 = 259, 4
	const bitsPerSample, samplesPerPixel, xResolution, resolutionUnit = 258, 277, 282, 296
	for name, c := range map[string]struct {
		options       render.Options
		samples, bits uint32
	}{
		"one bit": {render.Options{NoAntialias: true}, 1, 1},
		"mono":    {render.Options{Colour: render.Mono, Background: color.RGBA{255, 200, 0, 99}}, 1, 1},
		"grey":    {render.Options{}, 1, 8},
		"RGB":     {render.Options{Background: color.RGBA{255, 200, 0, 255}}, 3, 8},
		"RGBA":    {render.Options{Background: color.NRGBA{255, 200, 0, 99}}, 4, 8},
	} {
		t.Run(name, func(t *testing.T) {
			var files [2]bytes.Buffer
			c.options.DPI = 200.25 // 801 pixels wide, in several strips
			for i := range files {
				c.options.Jobs = 1 + 2*i
				if err := drawValve(t, c.options).WriteTIFF(t.Context(), &files[i]); err != nil {
					t.Fatal(err)
				}
			}
			file := files[0].Bytes()
			if !bytes.Equal(file, files[1].Bytes()) {
				t.Error("the bytes depend on Jobs")
			}
			if got := tiffValue(file, compression); (got == group4) != (c.bits == 1) {
				t.Errorf("the compression is %d", got)
			}
			if got := tiffValue(file, samplesPerPixel); got != c.samples || got == 1 && tiffValue(file, bitsPerSample) != c.bits {
				t.Errorf("%d samples of %d bits", got, tiffValue(file, bitsPerSample))
			}
			ratio := file[tiffValue(file, xResolution):]
			dpi := float64(binary.LittleEndian.Uint32(ratio)) / float64(binary.LittleEndian.Uint32(ratio[4:]))
			if unit := tiffValue(file, resolutionUnit); dpi != 200.25 || unit != 2 {
				t.Errorf("resolution %v in unit %d", dpi, unit)
			}
			got, err := tiff.Decode(bytes.NewReader(file))
			if err != nil {
				t.Fatal(err)
			}
			want, err := drawValve(t, c.options).Image(t.Context())
			if err != nil || got.Bounds() != want.Bounds() {
				t.Fatal(got.Bounds(), err)
			}
			for y := range want.Rect.Dy() {
				for x := range want.Rect.Dx() {
					if color.RGBAModel.Convert(got.At(x, y)) != want.At(x, y) {
						t.Fatalf("pixel %d,%d is %v, want %v", x, y, got.At(x, y), want.At(x, y))
					}
				}
			}
		})
	}
}
