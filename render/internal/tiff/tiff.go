// Package tiff writes TIFF 6.0 with Deflate compression. The encoder of
// x/image/tiff always records 72 dpi, and has neither RGB nor one-bit samples.
package tiff

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"math"
	"sync"

	"golang.org/x/sync/errgroup"
)

// Options describe an image, and say how to write it.
type Options struct {
	Bilevel bool    // every pixel is black or white
	Opaque  bool    // an RGBA image needs no alpha
	DPI     float64 // 0 records no resolution
	Workers int     // at least 1
	// Spend is told of the work on each strip, in units of about a nanosecond, on any goroutine. Its error ends the writing.
	Spend func(work float64) error
}

// Write writes an [*image.Gray] or an [*image.RGBA] in the narrowest samples that lose nothing.
func Write(w io.Writer, img image.Image, o Options) error {
	t := newPicture(img, o.Bilevel, o.Opaque)
	strips, err := t.compress(o.Workers, o.Spend)
	if err != nil {
		return err
	}
	header, err := t.header(strips, o.DPI)
	if err != nil {
		return err
	}
	for _, part := range append([][]byte{header}, strips...) {
		if _, err := w.Write(part); err != nil {
			return err
		}
	}
	return nil
}

// A picture is an image with the layout of its samples in the file.
type picture struct {
	pix                   []byte
	width, height, stride int
	samples, bits         int
	stripRows             int
}

func newPicture(img image.Image, bilevel, opaque bool) *picture {
	t := &picture{width: img.Bounds().Dx(), height: img.Bounds().Dy(), samples: 1, bits: 8}
	switch img := img.(type) {
	case *image.Gray:
		t.pix, t.stride = img.Pix, img.Stride
		if bilevel {
			t.bits = 1
		}
	case *image.RGBA:
		t.pix, t.stride, t.samples = img.Pix, img.Stride, 4
		if opaque {
			t.samples = 3
		}
	}
	const stripBytes = 256 << 10
	t.stripRows = min(max(stripBytes/t.stride, 1), t.height)
	return t
}

func (t *picture) appendRow(out []byte, y int) []byte {
	row := t.pix[y*t.stride:][:t.stride]
	switch {
	case t.bits == 1:
		for x, v := range row {
			if x%8 == 0 {
				out = append(out, 0)
			}
			out[len(out)-1] |= v & 0x80 >> (x % 8)
		}
	case t.samples == 3:
		for ; len(row) >= 4; row = row[4:] {
			out = append(out, row[0], row[1], row[2])
		}
	default:
		out = append(out, row...)
	}
	return out
}

// compressors are reused, since one is far larger than a thumbnail.
var compressors = sync.Pool{New: func() any { // any is sync.Pool's own type
	z, _ := zlib.NewWriterLevel(nil, zlib.BestSpeed) // The level is valid.
	return z
}}

// compress compresses each strip separately, so the bytes do not depend on the number of workers.
func (t *picture) compress(workers int, spend func(float64) error) ([][]byte, error) {
	const sampleWork, packedWork = 2, 14 // for each byte
	strips := make([][]byte, (t.height+t.stripRows-1)/t.stripRows)
	workers = min(workers, len(strips))
	var group errgroup.Group
	for worker := range workers {
		group.Go(func() error {
			z := compressors.Get().(*zlib.Writer)
			defer compressors.Put(z)
			var err error
			var rows []byte
			var packed bytes.Buffer
			for i := worker; i < len(strips) && err == nil; i += workers {
				rows = rows[:0]
				for y := i * t.stripRows; y < min((i+1)*t.stripRows, t.height); y++ {
					rows = t.appendRow(rows, y)
				}
				packed.Reset()
				z.Reset(&packed)
				if _, err = z.Write(rows); err == nil {
					err = z.Close()
				}
				strips[i] = bytes.Clone(packed.Bytes())
				if err == nil {
					err = spend(float64(sampleWork*len(rows) + packedWork*packed.Len()))
				}
			}
			return err
		})
	}
	return strips, group.Wait()
}

// The field types of TIFF 6.0, section 2.
const typeShort, typeLong, typeRational = 3, 4, 5

type field struct {
	tag, kind uint16
	values    []uint32 // two for each rational
}

// header returns all that comes before the strips.
func (t *picture) header(strips [][]byte, dpi float64) ([]byte, error) {
	const deflate, blackIsZero, rgb, noUnit, inch, premultiplied = 8, 1, 2, 1, 2, 1
	photometric := uint32(blackIsZero)
	if t.samples > 1 {
		photometric = rgb
	}
	resolution, unit := []uint32{1, 1}, uint32(noUnit)
	if thousandths := math.Round(dpi * 1000); thousandths >= 1 && thousandths <= math.MaxUint32 {
		resolution, unit = []uint32{uint32(thousandths), 1000}, inch
	}
	bits := uint32(t.bits)
	offsets, lengths := make([]uint32, len(strips)), make([]uint32, len(strips))
	fields := []field{
		{256, typeLong, []uint32{uint32(t.width)}},                     // ImageWidth
		{257, typeLong, []uint32{uint32(t.height)}},                    // ImageLength
		{258, typeShort, []uint32{bits, bits, bits, bits}[:t.samples]}, // BitsPerSample
		{259, typeShort, []uint32{deflate}},                            // Compression
		{262, typeShort, []uint32{photometric}},                        // PhotometricInterpretation
		{273, typeLong, offsets},                                       // StripOffsets
		{277, typeShort, []uint32{uint32(t.samples)}},                  // SamplesPerPixel
		{278, typeLong, []uint32{uint32(t.stripRows)}},                 // RowsPerStrip
		{279, typeLong, lengths},                                       // StripByteCounts
		{282, typeRational, resolution},                                // XResolution
		{283, typeRational, resolution},                                // YResolution
		{296, typeShort, []uint32{unit}},                               // ResolutionUnit
	}
	if t.samples == 4 {
		fields = append(fields, field{338, typeShort, []uint32{premultiplied}}) // ExtraSamples
	}
	end := int64(len(directory(fields)))
	for i, strip := range strips {
		offsets[i], lengths[i] = uint32(end), uint32(len(strip))
		end += int64(len(strip))
	}
	if end > math.MaxUint32 {
		return nil, errors.New("the image needs more than the 4 GiB that TIFF can hold")
	}
	return directory(fields), nil
}

// directory returns the file's header, its one directory, and the values too long for their entries.
func directory(fields []field) []byte {
	const entrySize = 12
	order := binary.LittleEndian
	out := order.AppendUint16([]byte("II*\x00\x08\x00\x00\x00"), uint16(len(fields)))
	overflowAt := len(out) + entrySize*len(fields) + 4
	var overflow []byte
	for _, f := range fields {
		var data []byte
		for _, v := range f.values {
			if f.kind == typeShort {
				data = order.AppendUint16(data, uint16(v))
			} else {
				data = order.AppendUint32(data, v)
			}
		}
		count := len(f.values)
		if f.kind == typeRational {
			count /= 2
		}
		out = order.AppendUint32(order.AppendUint16(order.AppendUint16(out, f.tag), f.kind), uint32(count))
		if len(data) <= 4 {
			out = append(out, append(data, 0, 0)[:4]...)
			continue
		}
		out = order.AppendUint32(out, uint32(overflowAt+len(overflow)))
		overflow = append(overflow, data...)
	}
	return append(order.AppendUint32(out, 0), overflow...)
}
