// Package jfif writes JPEG files by way of image/jpeg, adding a resolution and cancellation.
package jfif

import (
	"context"
	"encoding/binary"
	"image"
	"image/jpeg"
	"io"
	"math"
	"runtime"
	"sync"
)

// Write writes a baseline JPEG file. A dpi of 0 records no resolution.
func Write(ctx context.Context, w io.Writer, img image.Image, quality int, dpi float64) error {
	if _, err := w.Write(header(dpi)); err != nil {
		return err
	}
	return writeBody(ctx, w, img, quality)
}

const startOfImage = "\xff\xd8"

// header returns the start of a file, up to the end of the APP0 segment that image/jpeg leaves out.
func header(dpi float64) []byte {
	const aspectOnly, perInch = 0, 1
	unit, density := byte(aspectOnly), uint16(1)
	if dots := math.Round(dpi); dots >= 1 && dots <= math.MaxUint16 {
		unit, density = perInch, uint16(dots)
	}
	out := append([]byte(startOfImage+"\xff\xe0\x00\x10JFIF\x00\x01\x02"), unit)
	out = binary.BigEndian.AppendUint16(out, density)
	out = binary.BigEndian.AppendUint16(out, density)
	return append(out, 0, 0) // no thumbnail
}

// writeBody writes what follows the encoder's own start marker.
//
// Package jpeg takes no context, and goes through the whole image even after a
// write has failed. So it runs in a goroutine, which the first failure ends.
func writeBody(ctx context.Context, w io.Writer, img image.Image, quality int) error {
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

// An exitingWriter ends the goroutine that calls it, once the context is done or the pipe's reader is closed.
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
