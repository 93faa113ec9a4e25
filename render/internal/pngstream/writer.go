// Package pngstream writes a PNG file from bands of rows that are compressed independently, so that they can
// be compressed in parallel.
//
// Each band is one IDAT chunk, holding deflate blocks (RFC 1951) that refer to
// no other band and end on a byte boundary. The compressor is made for
// drawings, and uses integers alone: its bytes depend only on the pixels and
// the heights of the bands.
//
// Its unit is the run of equal pixels, which vector comparisons find in the canvas, so that blank
// paper is neither copied nor searched. A survey of some rows chooses one of three ways to code them:
//
//   - Grey line art is literals and runs (runs.go).
//   - Coloured line art is not filtered, and nearly every run is copied from an earlier one (inks.go).
//   - Shading and photographs are filtered. They and grey patterns are copied only where several runs
//     repeat together (series.go).
package pngstream

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
)

// Header describes a picture. Its canvases have one byte a pixel if it is Grey
// without Alpha, and premultiplied RGBA otherwise.
type Header struct {
	Width, Height int
	Grey, Alpha   bool
	// Bilevel says that only 0 and 255 occur. It counts only for Grey without
	// Alpha.
	Bilevel bool
	// DPI is left out of the file if it is 0, or more than PNG can record.
	DPI float64
}

// Writer writes one PNG file. Once a call has failed, the later ones return
// the same error.
type Writer struct {
	w      io.Writer
	header Header
	rows   int // written so far
	sum    checksum
	err    error
}

// NewWriter returns a writer that starts the file when it gets the first band.
func NewWriter(w io.Writer, h Header) *Writer {
	pw := &Writer{w: w, header: h}
	if min(h.Width, h.Height) < 1 || max(h.Width, h.Height) > math.MaxInt32 {
		pw.err = fmt.Errorf("png: a picture cannot be %d by %d pixels", h.Width, h.Height)
	}
	return pw
}

// Write adds the next band, which is then free to be used again.
func (w *Writer) Write(b *Band) error {
	switch {
	case w.err != nil:
	case b.bounds.Dx() != w.header.Width || b.format != w.header.format():
		w.err = errors.New("png: the band was not compressed for this picture")
	case b.bounds.Empty() || b.bounds.Min.Y != w.rows || b.bounds.Max.Y > w.header.Height:
		w.err = fmt.Errorf("png: got rows %d to %d after %d rows of %d",
			b.bounds.Min.Y, b.bounds.Max.Y, w.rows, w.header.Height)
	case b.tooLarge() || len(b.chunk) > math.MaxInt32:
		w.err = errors.New("png: the band is too large for a chunk")
	default:
		if w.rows == 0 {
			w.write(w.header.preamble())
		}
		w.write(b.chunk)
		w.rows = b.bounds.Max.Y
		w.sum.append(b.sum)
	}
	return w.err
}

// Close ends the file. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.err == nil && w.rows != w.header.Height {
		w.err = fmt.Errorf("png: closed after %d rows of %d", w.rows, w.header.Height)
	}
	end := appendChunk(nil, "IDAT", binary.BigEndian.AppendUint32([]byte(emptyFinalBlock), w.sum.adler32()))
	w.write(appendChunk(end, "IEND", nil))
	if w.err != nil {
		return w.err
	}
	w.err = errors.New("png: the writer is closed")
	return nil
}

func (w *Writer) write(p []byte) {
	if w.err == nil {
		_, w.err = w.w.Write(p)
	}
}

// preamble returns all that comes before the first band.
func (h Header) preamble() []byte {
	f := h.format()
	data := binary.BigEndian.AppendUint32(nil, uint32(h.Width))
	data = binary.BigEndian.AppendUint32(data, uint32(h.Height))
	out := appendChunk([]byte("\x89PNG\r\n\x1a\n"), "IHDR", append(data, f.depth, f.colourType, 0, 0, 0))

	const metresPerInch, unitMetre = 0.0254, 1
	if perMetre := math.Round(h.DPI / metresPerInch); perMetre >= 1 && perMetre <= math.MaxInt32 {
		data = binary.BigEndian.AppendUint32(data[:0], uint32(perMetre))
		data = binary.BigEndian.AppendUint32(data, uint32(perMetre))
		out = appendChunk(out, "pHYs", append(data, unitMetre))
	}
	const zlibHeader = "\x78\x01"
	return appendChunk(out, "IDAT", []byte(zlibHeader))
}

func appendChunk(out []byte, name string, data []byte) []byte {
	return closeChunk(append(openChunk(out, name), data...), len(out))
}

func openChunk(out []byte, name string) []byte {
	return append(append(out, 0, 0, 0, 0), name...)
}

// closeChunk gives the chunk opened at start its length and its CRC.
func closeChunk(out []byte, start int) []byte {
	binary.BigEndian.PutUint32(out[start:], uint32(len(out)-start-8))
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE(out[start+4:]))
}
