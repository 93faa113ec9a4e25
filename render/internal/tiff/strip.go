package tiff

import (
	"bytes"
	"compress/zlib"
	"slices"
	"sync"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/fax"
)

// Strip compresses one band after another. The zero value is ready for use.
type Strip struct {
	packed bytes.Buffer
	row    []byte
	fax    fax.Encoder
}

// compressors are reused, since one is far larger than a thumbnail.
var compressors = sync.Pool{New: func() any { // any is sync.Pool's own type
	z, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // The level is valid.
	return z
}}

// Bytes returns the last band, until the next is compressed.
func (s *Strip) Bytes() []byte { return s.packed.Bytes() }

// Compress takes a band, and returns the work that this took, in units of about a nanosecond.
func (s *Strip) Compress(h Header, c *raster.Canvas) (work int64) {
	const sampleWork, packedWork, faxWork = 2, 14, 60 // for each byte
	band := c.Bounds()
	samples := int64(band.Dx()) * int64(band.Dy()) * int64(h.samples())
	s.packed.Reset()
	if h.Bilevel {
		s.fax.Reset(h.Width)
		for y := band.Min.Y; y < band.Max.Y; y++ {
			s.row = fax.PackRow(s.row[:0], c.Row(y), 0)
			s.fax.AddRow(s.row)
		}
		s.packed.Write(s.fax.Finish())
		return samples + faxWork*int64(s.packed.Len())
	}
	z := compressors.Get().(*zlib.Writer)
	defer compressors.Put(z)
	z.Reset(&s.packed)
	for y := band.Min.Y; y < band.Max.Y; y++ {
		row := c.Row(y)
		if h.samples() == 3 {
			row = s.withoutAlpha(row)
		}
		_, _ = z.Write(row) // A buffer does not fail.
	}
	_ = z.Close()
	return sampleWork*samples + packedWork*int64(s.packed.Len())
}

func (s *Strip) withoutAlpha(row []byte) []byte {
	pixels := len(row) / 4
	s.row = slices.Grow(s.row[:0], 3*pixels+1)[:3*pixels+1]
	for x := range pixels {
		*(*[4]byte)(s.row[3*x:]) = [4]byte(row[4*x:]) // The next pixel overwrites the alpha.
	}
	return s.row[:3*pixels]
}
