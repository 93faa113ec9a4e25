// Package cgmimage lets [image.Decode] and [image.DecodeConfig] read CGM, under
// the format name "cgm". Import it for that effect:
//
//	import _ "github.com/cgmrender/cgmrender/render/cgmimage"
//
// The image is the file's first picture at its natural size. Package render
// gives other sizes and pictures, a context, limits and diagnostics.
//
// Package image recognises a format by its first bytes, so it finds binary
// and character-encoded files, gzipped ones, NCAR records, and clear text that
// has at most three bytes before BEGMF. [Decode] reads every file that package render does.
package cgmimage

import (
	"context"
	"errors"
	"image"
	"image/color"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func init() {
	// BEGIN METAFILE is class 0, id 1, with a length in the low five bits.
	for length := range byte(32) {
		image.RegisterFormat("cgm", string([]byte{0x00, 0x20 | length}), Decode, DecodeConfig)
	}
	for _, before := range [...]string{"", "?", "??", "???"} { // a byte-order mark or a blank line
		for _, keyword := range [...]string{"BEGMF", "begmf", "BegMF", "BegMf", "Begmf"} {
			image.RegisterFormat("cgm", before+keyword, Decode, DecodeConfig)
		}
	}
	for _, magic := range [...]string{
		"0 \x1b\\", "0 \x9c", "0 ~", // the character encoding
		"??\x34\x00\x00",                                                   // NCAR records
		"\xff\xfeB\x00", "\xff\xfeb\x00", "\xfe\xff\x00B", "\xfe\xff\x00b", // UTF-16
	} {
		image.RegisterFormat("cgm", magic, Decode, DecodeConfig)
	}
	image.RegisterFormat("cgm", "\x1f\x8b\x08", Decode, DecodeConfig)
}

// Decode draws the first picture of a metafile as an [*image.RGBA]. If part of
// the picture is lost to damage, the error is a [*cgm.FormatError].
func Decode(r io.Reader) (image.Image, error) {
	drawing, err := layOut(r)
	if err != nil {
		return nil, err
	}
	for _, d := range drawing.Diagnostics {
		if d.Level == cgm.Damage {
			return nil, &cgm.FormatError{Position: d.Position, Code: d.Code, Message: d.Message}
		}
	}
	img, err := drawing.Image(context.Background())
	if err != nil {
		return nil, err
	}
	return img, nil
}

// DecodeConfig returns the size of the image that [Decode] would give. It reads
// the whole metafile, but allocates no image.
func DecodeConfig(r io.Reader) (image.Config, error) {
	drawing, err := layOut(r)
	if err != nil {
		return image.Config{}, err
	}
	width, height := drawing.Size()
	return image.Config{ColorModel: color.RGBAModel, Width: width, Height: height}, nil
}

func layOut(r io.Reader) (*render.Drawing, error) {
	drawing, err := render.Render(context.Background(), r, nil)
	if errors.Is(err, cgm.ErrNotCGM) {
		return nil, image.ErrFormat // some other gzipped file, say
	}
	return drawing, err
}
