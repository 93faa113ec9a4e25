package render

import (
	"context"
	"encoding/binary"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"math"
	"runtime"
	"sync"

	"github.com/cgmrender/cgmrender/render/internal/bands"
)

// WriteJPEG writes the picture as baseline JPEG, in grey if it has no colour,
// and with its resolution if it has one. Quality runs from 1 to 100, and 0
// means 90. A transparent background is laid on white. The whole image is held in memory.
func (d *Drawing) WriteJPEG(ctx context.Context, w io.Writer, quality int) error {
	if quality < 0 || quality > 100 {
		return fmt.Errorf("a JPEG quality of %d is not from 1 to 100", quality)
	}
	if quality == 0 {
		quality = 90
	}
	if side := max(d.Size()); side > math.MaxUint16 {
		return fmt.Errorf("a side of %d pixels is more than the %d that JPEG can hold", side, math.MaxUint16)
	}
	img, err := bands.Narrowest(ctx, d.scene, d.raster)
	if err != nil {
		return err
	}
	if rgba, ok := img.(*image.RGBA); ok && d.scene.Background.A < 255 {
		layOnWhite(rgba)
	}
	if _, err := w.Write(jfifHeader(d.dpi)); err != nil {
		return err
	}
	return writeJPEGBody(ctx, w, img, quality)
}

func layOnWhite(img *image.RGBA) {
	for p := img.Pix; len(p) >= 4; p = p[4:] {
		white := 255 - p[3] // the samples are premultiplied
		p[0], p[1], p[2], p[3] = p[0]+white, p[1]+white, p[2]+white, 255
	}
}

const startOfImage = "\xff\xd8"

// jfifHeader returns the start of a file, up to the end of the APP0 segment that image/jpeg leaves out.
func jfifHeader(dpi float64) []byte {
	const aspectOnly, perInch = 0, 1
	unit, density := byte(aspectOnly), uint16(1)
	if dots := math.Round(dpi); dots >= 1 && dots <= math.MaxUint16 {
		unit, density = perInch, uint16(dots)
	}
	header := append([]byte(startOfImage+"\xff\xe0\x00\x10JFIF\x00\x01\x02"), unit)
	header = binary.BigEndian.AppendUint16(header, density)
	header = binary.BigEndian.AppendUint16(header, density)
	return append(header, 0, 0) // no thumbnail
}

// writeJPEGBody writes what follows the encoder's own start marker.
//
// Package jpeg takes no context, and goes through the whole image even after a
// write has failed. So it runs in a goroutine, which the first failure ends.
func writeJPEGBody(ctx context.Context, w io.Writer, img image.Image, quality int) error {
	body, pipe := io.Pipe()
	var encoder sync.WaitGroup
	encoder.Go(func() {
		pipe.CloseWithError(jpeg.Encode(exitingWriter{ctx, pipe}, img, &jpeg.Options{Quality: quality}))
	})
	defer encoder.Wait()
	defer body.Close()
	if _, err := io.CopyN(io.Discard, body, int64(len(startOfImage))); err != nil {
		return err
	}
	_, err := io.Copy(w, body)
	return err
}

// An exitingWriter ends the goroutine that calls it, once the context is done or the pipe's reader has left.
type exitingWriter struct {
	ctx  context.Context
	pipe *io.PipeWriter
}

func (w exitingWriter) Write(p []byte) (n int, err error) {
	if err = w.ctx.Err(); err == nil {
		n, err = w.pipe.Write(p)
	}
	if err != nil {
		w.pipe.CloseWithError(err)
		runtime.Goexit()
	}
	return n, nil
}
