package cells

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
)

const (
	jfifSegment  = "\xff\xe0\x00\x10JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00"
	adobeSegment = "\xff\xee\x00\x0eAdobe\x00\x64\x00\x00\x00\x00\x00"
)

// flatJPEG makes a baseline picture of one colour. With quantizers of 8, a
// sample is its block's first coefficient plus 128.
func flatJPEG(width, height int, segments string, samples ...int) []byte {
	segment := func(marker byte, body ...byte) []byte {
		return append([]byte{0xff, marker, 0, byte(len(body) + 2)}, body...)
	}
	frame, scan := []byte{8, 0, byte(height), 0, byte(width), byte(len(samples))}, []byte{byte(len(samples))}
	var codes string
	for i, v := range samples {
		frame, scan = append(frame, byte(i+1), 0x11, 0), append(scan, byte(i+1), 0)
		v -= 128
		size := bits.Len(uint(abs(v)))
		if v < 0 {
			v += 1<<size - 1
		}
		codes += fmt.Sprintf("%04b", size) + fmt.Sprintf("%b", 1<<size|v)[1:] + "0"
	}
	codes += strings.Repeat("0000 0", len(samples)*(width/8*height/8-1))
	return slices.Concat([]byte("\xff\xd8"+segments),
		segment(0xdb, append([]byte{0}, bytes.Repeat([]byte{8}, 64)...)...),
		segment(0xc0, frame...),
		segment(0xc4, slices.Concat([]byte{0x00, 0, 0, 0, 9}, make([]byte, 12), []byte{0, 1, 2, 3, 4, 5, 6, 7, 8})...),
		segment(0xc4, append([]byte{0x10, 1}, make([]byte, 16)...)...),
		segment(0xda, append(scan, 0, 63, 0)...),
		bytes.ReplaceAll(bitString(codes), []byte{0xff}, []byte{0xff, 0}), []byte{0xff, 0xd9})
}

func TestJPEGColourModels(t *testing.T) {
	// Y 100, Cb 128, Cr 178: red is 100 + 1.402*50 and green 100 - 0.714*50.
	const converted, stored rgba = 0xff6440aa, 0xffb28064
	reversed := &Palette{Direct: func(v [4]uint32, _ uint32) color.NRGBA {
		return color.NRGBA{uint8(v[2]), uint8(v[1]), uint8(v[0]), 255}
	}}
	for name, c := range map[string]struct {
		parameters  []int
		segments    string
		samples     []int
		palette     *Palette
		want        rgba
		unsupported bool
	}{
		"grey":               {nil, "", []int{90}, testPalette(), shade(90), false},
		"no parameters":      {nil, "", []int{100, 128, 178}, testPalette(), converted, false},
		"YCbCr":              {[]int{5, 0}, jfifSegment, []int{100, 128, 178}, testPalette(), converted, false},
		"YCrCb":              {[]int{5, 1}, "", []int{100, 178, 128}, testPalette(), converted, false},
		"YIQ":                {[]int{5, 3}, "", []int{100, 178, 128}, testPalette(), shade(100), true},
		"RGB":                {[]int{1, 0}, "", []int{100, 128, 178}, testPalette(), stored, false},
		"RGB in JFIF":        {[]int{1, 0}, jfifSegment, []int{100, 128, 178}, testPalette(), converted, false},
		"RGB by Adobe":       {nil, adobeSegment, []int{100, 128, 178}, testPalette(), stored, false},
		"the metafile's":     {[]int{0, 0}, "", []int{178, 128, 100}, reversed, stored, false},
		"CIELAB in its own":  {[]int{2, 0}, "", []int{178, 128, 100}, reversed, stored, false},
		"CIELAB in RGB":      {[]int{2, 0}, "", []int{178, 128, 100}, testPalette(), shade(178), true},
		"CMYK":               {[]int{4, 0}, "", []int{0, 255, 255, 0}, testPalette(), red, false},
		"CMYK by Adobe":      {[]int{4, 0}, adobeSegment, []int{255, 0, 0, 255}, testPalette(), red, false},
		"transparent colour": {nil, "", []int{0, 128, 128}, hiding(cgm.DirectColour(0, 0, 0)), transparent, false},
	} {
		t.Run(name, func(t *testing.T) {
			tile := &cgm.Tile{Compression: 7, Components: 3, Bits: 8, Parameters: integers(c.parameters...), Data: flatJPEG(8, 8, c.segments, c.samples...)}
			got, err := FromTile(newJob(t.Context()), tile, 8, 8, c.palette, Window{image.Rect(2, 1, 7, 6), 5, 5})
			expect(t, got, c.want)
			if (err != nil) != c.unsupported || err != nil && !errors.Is(err, ErrUnsupported) {
				t.Errorf("the error is %v", err)
			}
		})
	}
}

func TestJPEGCutShort(t *testing.T) {
	data := flatJPEG(64, 32, "", 128) // five bytes to a strip of eight rows
	tile := &cgm.Tile{Compression: 7, Components: 1, Bits: 8, Data: data[:len(data)-2]}
	strips := Window{image.Rect(0, 0, 64, 32), 64, 8}
	got, err := FromTile(newJob(t.Context()), tile, 64, 32, testPalette(), strips)
	expect(t, got, shade(128), shade(128), shade(128), shade(128))
	if err != nil {
		t.Errorf("with no EOI: %v", err)
	}
	tile.Data = data[:len(data)-2-7]
	got, err = FromTile(newJob(t.Context()), tile, 64, 32, testPalette(), strips)
	expect(t, got, shade(128), shade(128), transparent, transparent)
	expectError(t, err, "JPEG tile: row 17")
}
