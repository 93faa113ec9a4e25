package main

import (
	"context"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/image/tiff"

	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/render"
)

// A format is a kind of output file.
type format struct {
	name       string
	extensions []string // the first is given to new files
	text       bool     // it may be shown on a terminal
	// write is nil for PDF, whose files have pages.
	write func(ctx context.Context, w io.Writer, d *render.Drawing, f *formatFlags) error
	// encode writes a contact sheet. It is nil for a format that is not made of pixels.
	encode func(w io.Writer, img image.Image, f *formatFlags) error
}

// formatFlags are the settings of single formats.
type formatFlags struct {
	quality int
	svgText string // "outlines" or "text"
}

// formats lists the output formats, with the default first.
func formats() []format {
	return []format{
		{
			name: "png", extensions: []string{".png"},
			write: func(ctx context.Context, w io.Writer, d *render.Drawing, _ *formatFlags) error {
				return d.WritePNG(ctx, w)
			},
			encode: func(w io.Writer, img image.Image, _ *formatFlags) error {
				return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, img)
			},
		},
		{
			name: "jpeg", extensions: []string{".jpg", ".jpeg"},
			write: func(ctx context.Context, w io.Writer, d *render.Drawing, f *formatFlags) error {
				return d.WriteJPEG(ctx, w, f.quality)
			},
			encode: func(w io.Writer, img image.Image, f *formatFlags) error {
				return jpeg.Encode(w, img, &jpeg.Options{Quality: f.quality})
			},
		},
		{
			name: "tiff", extensions: []string{".tif", ".tiff"},
			write: func(ctx context.Context, w io.Writer, d *render.Drawing, _ *formatFlags) error {
				return d.WriteTIFF(ctx, w)
			},
			encode: func(w io.Writer, img image.Image, _ *formatFlags) error {
				return tiff.Encode(w, img, &tiff.Options{Compression: tiff.Deflate})
			},
		},
		{
			name: "svg", extensions: []string{".svg"}, text: true,
			write: func(ctx context.Context, w io.Writer, d *render.Drawing, f *formatFlags) error {
				return d.WriteSVG(ctx, w, &render.SVGOptions{Text: f.svgText == "text"})
			},
		},
		{name: "pdf", extensions: []string{".pdf"}},
	}
}

func (f *format) hasPages() bool { return f.write == nil }

func formatNames() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// formatOf returns the format that has an extension, in any case.
func formatOf(extension string) (format, bool) {
	for _, f := range formats() {
		if slices.Contains(f.extensions, strings.ToLower(extension)) {
			return f, true
		}
	}
	return format{}, false
}

// chooseFormat returns the format that --format names, or else that of the output's extension. An
// unknown extension is an error unless lenient is set, which allows a file manager's temporary
// names.
func chooseFormat(name, output string, lenient bool) (format, error) {
	known := strings.Join(formatNames(), ", ")
	if name != "" {
		f, ok := formatOf("." + name)
		if !ok {
			return f, fmt.Errorf("--format: %q is not one of %s", name, known)
		}
		return f, nil
	}
	extension := filepath.Ext(output)
	if f, ok := formatOf(extension); ok {
		return f, nil
	}
	if inputfile.Stem(output, inputfile.MetafileExtensions) != output {
		return format{}, fmt.Errorf("the extension %q is that of a metafile; 'cgmrender convert' writes those", extension)
	}
	if extension != "" && !lenient {
		return format{}, fmt.Errorf("the extension %q names no format; choose one of %s with --format", extension, known)
	}
	return formats()[0], nil
}

// fitsJPEG allows for the default limit on an image that is held whole.
func fitsJPEG(width, height int) bool {
	return max(width, height) <= math.MaxUint16 && int64(width)*int64(height) <= 1<<27
}
