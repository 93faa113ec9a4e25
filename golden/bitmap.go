package golden

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"image/png"
	"io"
	"slices"

	"github.com/cgmrender/cgmrender/golden/internal/content"
	"github.com/cgmrender/cgmrender/golden/internal/origin"
	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/internal/lazyimage"
	"github.com/cgmrender/cgmrender/internal/longplot"
	"github.com/cgmrender/cgmrender/internal/stop"
	"github.com/cgmrender/cgmrender/internal/version"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render"
)

// A bitmap is a compared picture in the form of an image file, with what is known of its origin.
type bitmap struct {
	file   []byte       // without a record; for a metafile, the same PNG that plain rendering writes
	image  image.Image  // once it has been decoded
	budget *work.Budget // of its file, or nil for no limit

	origin  *origin.Origin   // nil for an image that records none
	content *content.Content // once it has been described

	// These are set for a picture of a metafile.
	drawing  *render.Drawing
	metafile *metafile

	// These are set for an image that has a record, and for one whose record cannot be used.
	storedContent []byte
	recordErr     error
}

// bitmapOfFile takes over the bytes of an image file.
func bitmapOfFile(data []byte) *bitmap {
	plain, record, err := origin.Extract(data)
	b := &bitmap{file: plain, recordErr: err}
	if record != nil {
		b.origin, b.storedContent = &record.Origin, record.Content
	}
	return b
}

// draw draws one picture, with the work taken from the context's budget. If its PNG file turns out to be the likely one, it shares those bytes.
func (m *metafile) draw(ctx context.Context, options render.Options, likely []byte) (b *bitmap, err error) {
	b = &bitmap{metafile: m, budget: work.Shared(ctx), origin: &origin.Origin{Source: m.digest, Renderer: version.Name(), Flags: origin.Flags(&options)}}
	symbols := &origin.Symbols{FS: options.Symbols}
	if options.Symbols != nil {
		options.Symbols = symbols
	}
	fits := func(width, height int) bool { return imagefile.CheckSize(width, height) == nil }
	if b.drawing, err = longplot.Render(ctx, m.File, &options, fits, "a comparison"); err != nil {
		return nil, err
	}
	const diagnosticWork = 10_000 // Each is kept with the result, and written in every report.
	if err := cmp.Or(imagefile.CheckSize(b.drawing.Size()), b.budget.Take(diagnosticWork*float64(len(b.drawing.Diagnostics)))); err != nil {
		return nil, err
	}
	if b.origin.Symbols, err = symbols.Digest(options.Limits.Limits.WithDefaults().UnpackedSize); err != nil {
		return nil, err
	}
	out := sharingBuffer{rest: likely, data: likely[:0]}
	err = b.drawing.WritePNG(ctx, &out)
	b.file = out.data
	return b, err
}

// A sharingBuffer collects bytes, but copies none for as long as they are those of another slice.
type sharingBuffer struct {
	data []byte
	rest []byte // of the other slice, which data begins; nil once they have differed
}

func (b *sharingBuffer) Write(p []byte) (int, error) {
	switch {
	case b.rest == nil:
		b.data = append(b.data, p...)
	case bytes.HasPrefix(b.rest, p):
		b.data, b.rest = b.data[:len(b.data)+len(p)], b.rest[len(p):]
	default:
		b.data, b.rest = slices.Concat(b.data, p), nil
	}
	return len(p), nil
}

// decode makes the pixels available.
func (b *bitmap) decode(ctx context.Context) (err error) {
	switch {
	case b.image != nil:
	case b.drawing != nil:
		b.image = lazyImageOf(b.drawing, b.budget) // Drawing again is quicker than inflating, and needs no room for the whole image.
	default:
		b.image, err = imagefile.Decode(ctx, b.file)
	}
	return err
}

func lazyImageOf(d *render.Drawing, budget *work.Budget) image.Image {
	width, height := d.Size()
	return lazyimage.New(width, height, func(ctx context.Context, r image.Rectangle) (*image.RGBA, error) { return d.Tile(budget.In(ctx), r) })
}

// size returns the size in pixels. The bitmap must have been decoded.
func (b *bitmap) size() image.Point { return b.image.Bounds().Size() }

// encodePNG returns the pixels as a PNG file with no record. The bitmap must have been decoded.
func (b *bitmap) encodePNG(ctx context.Context) ([]byte, error) {
	if imagefile.Sniff(b.file) == imagefile.PNG {
		return b.file, nil
	}
	return stop.EncodeInMemory(ctx, func(w io.Writer) error { return png.Encode(w, losslessForPNG(b.image)) })
}

// describe finds the content, if the origin is known. An image whose record turns out to be damaged loses its origin.
// The bitmap must have been decoded.
func (b *bitmap) describe(ctx context.Context) (err error) {
	switch {
	case b.content != nil, b.origin == nil:
	case b.drawing != nil:
		b.content, err = content.Describe(b.budget.In(ctx), b.drawing, &b.metafile.info().Pictures[b.drawing.Picture()-1])
	default:
		if b.content, b.recordErr = content.Decode(b.budget.In(ctx), b.storedContent, b.size().X, b.size().Y); b.recordErr != nil {
			b.origin = nil
		}
	}
	return err
}

// record returns what a baseline of the picture records, or nil if its origin is not known.
func (b *bitmap) record(ctx context.Context) (*origin.Record, error) {
	err := b.describe(ctx)
	if err != nil || b.origin == nil {
		return nil, err
	}
	record := &origin.Record{Origin: *b.origin, Content: b.storedContent}
	if b.drawing != nil {
		record.Content, err = b.content.Encode(ctx)
	}
	return record, err
}
