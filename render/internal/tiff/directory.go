package tiff

import (
	"encoding/binary"
	"math"
)

// The field types of TIFF 6.0, section 2.
const typeShort, typeLong, typeRational = 3, 4, 5

type field struct {
	tag, kind uint16
	values    []uint32 // two for each rational
}

// preamble returns all that comes before the strips. Its size does not depend on their lengths.
func (h Header) preamble(lengths []uint32) ([]byte, error) {
	const group4, deflate, whiteIsZero, blackIsZero, rgb, noUnit, inch, premultiplied = 4, 8, 0, 1, 2, 1, 2, 1
	var bits, compression, photometric uint32 = 8, deflate, rgb
	if h.Bilevel {
		bits, compression, photometric = 1, group4, whiteIsZero
	} else if h.Grey {
		photometric = blackIsZero
	}
	resolution, unit := []uint32{1, 1}, uint32(noUnit)
	if thousandths := math.Round(h.DPI * 1000); thousandths >= 1 && thousandths <= math.MaxUint32 {
		resolution, unit = []uint32{uint32(thousandths), 1000}, inch
	}
	offsets := make([]uint32, len(lengths))
	fields := []field{
		{256, typeLong, []uint32{uint32(h.Width)}},                       // ImageWidth
		{257, typeLong, []uint32{uint32(h.Height)}},                      // ImageLength
		{258, typeShort, []uint32{bits, bits, bits, bits}[:h.samples()]}, // BitsPerSample
		{259, typeShort, []uint32{compression}},                          // Compression
		{262, typeShort, []uint32{photometric}},                          // PhotometricInterpretation
		{273, typeLong, offsets},                                         // StripOffsets
		{277, typeShort, []uint32{uint32(h.samples())}},                  // SamplesPerPixel
		{278, typeLong, []uint32{uint32(min(h.StripRows, h.Height))}},    // RowsPerStrip
		{279, typeLong, lengths},                                         // StripByteCounts
		{282, typeRational, resolution},                                  // XResolution
		{283, typeRational, resolution},                                  // YResolution
		{296, typeShort, []uint32{unit}},                                 // ResolutionUnit
	}
	if h.samples() == 4 {
		fields = append(fields, field{338, typeShort, []uint32{premultiplied}}) // ExtraSamples
	}
	end := int64(len(directory(fields)))
	for i, length := range lengths {
		offsets[i] = uint32(end)
		end += int64(length)
	}
	if end > math.MaxUint32 {
		return nil, errTooLarge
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
