// Package tiff writes TIFF 6.0 a strip at a time, with Group 4 or Deflate compression. The encoder of
// x/image/tiff needs the whole image, always records 72 dpi, and has neither RGB nor one-bit samples.
package tiff

import (
	"errors"
	"io"
	"math"
)

// Header describes an image. Its canvases have one byte a pixel if it is Grey, and premultiplied RGBA otherwise.
type Header struct {
	Width, Height, StripRows int
	Grey, Alpha              bool    // at most one of them
	Bilevel                  bool    // every pixel of a grey image is black or white
	DPI                      float64 // 0 records no resolution
}

func (h Header) samples() int {
	switch {
	case h.Grey:
		return 1
	case h.Alpha:
		return 4
	}
	return 3
}

var errTooLarge = errors.New("the image needs more than the 4 GiB that TIFF can hold")

// A Source delivers the compressed strips in order, from one that it is given. They are the same each time.
type Source func(first int, deliver func(strip []byte) error) error

// A seekableFile lets the lengths of the strips be filled in after they have been written.
type seekableFile interface {
	io.Writer
	io.WriterAt
	io.Seeker
}

// mostHeld is the most bytes of strips that wait in memory for a writer that cannot seek.
const mostHeld = 16 << 20

// Write writes an image, which begins with the lengths of its strips. The bytes do not depend on the kind of writer.
func Write(w io.Writer, h Header, source Source) error {
	if f, ok := w.(seekableFile); ok {
		// A pipe cannot seek, and a file that is open for appending cannot be written at an offset.
		if start, err := f.Seek(0, io.SeekCurrent); err == nil {
			if _, err := f.WriteAt(nil, start); err == nil {
				return writeAndFillIn(f, start, h, source)
			}
		}
	}
	return measureAndWrite(w, h, source, mostHeld)
}

func writeAndFillIn(f seekableFile, start int64, h Header, source Source) error {
	blank, err := h.preamble(make([]uint32, h.strips()))
	if err != nil {
		return err
	}
	if _, err := f.Write(blank); err != nil {
		return err
	}
	preamble, err := measure(h, source, writeTo(f))
	if err == nil {
		_, err = f.WriteAt(preamble, start)
	}
	return err
}

// measureAndWrite holds the first strips, and has the source make the others a second time.
func measureAndWrite(w io.Writer, h Header, source Source, room int) error {
	var held [][]byte
	preamble, err := measure(h, source, func(strip []byte) error {
		if room -= len(strip); room >= 0 {
			held = append(held, append([]byte(nil), strip...))
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, part := range append([][]byte{preamble}, held...) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	if len(held) == h.strips() {
		return nil
	}
	return source(len(held), writeTo(w))
}

func (h Header) strips() int { return (h.Height + h.StripRows - 1) / h.StripRows }

// measure gives every strip to use, and returns the preamble that has their lengths.
func measure(h Header, source Source, use func([]byte) error) ([]byte, error) {
	lengths, total := make([]uint32, 0, h.strips()), int64(0)
	err := source(0, func(strip []byte) error {
		if total += int64(len(strip)); total > math.MaxUint32 {
			return errTooLarge
		}
		lengths = append(lengths, uint32(len(strip)))
		return use(strip)
	})
	if err != nil {
		return nil, err
	}
	return h.preamble(lengths)
}

func writeTo(w io.Writer) func([]byte) error {
	return func(p []byte) error {
		_, err := w.Write(p)
		return err
	}
}
