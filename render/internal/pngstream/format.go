package pngstream

import "encoding/binary"

// format is a PNG colour type with its bit depth.
type format struct{ colourType, depth uint8 }

// The colour types.
const (
	grey      = 0
	rgb       = 2
	greyAlpha = 4
	rgbAlpha  = 6
)

func (h Header) format() format {
	switch {
	case h.Grey && h.Alpha:
		return format{greyAlpha, 8}
	case h.Grey && h.Bilevel:
		return format{grey, 1}
	case h.Grey:
		return format{grey, 8}
	case h.Alpha:
		return format{rgbAlpha, 8}
	}
	return format{rgb, 8}
}

// A sampleLayout is the number of bytes that the file has for a sample, which is a pixel or else eight
// bilevel pixels. In memory, a sample of more than one byte is padded to four.
type sampleLayout int

func (f format) layout() sampleLayout {
	switch f.colourType {
	case greyAlpha:
		return 2
	case rgb:
		return 3
	case rgbAlpha:
		return 4
	}
	return 1
}

// shift converts a number of samples to their bytes in memory.
func (l sampleLayout) shift() uint {
	if l == 1 {
		return 0
	}
	return 2
}

// fileBytes converts a number of bytes in memory to those in the file.
func (l sampleLayout) fileBytes(n int) int { return n >> l.shift() * int(l) }

// samples returns the number of samples in a row.
func (f format) samples(width int) int {
	if f.depth == 1 {
		return (width + 7) / 8
	}
	return width
}

// convert returns the samples for a row of a canvas. They are in dst, unless they are the row itself.
func (f format) convert(dst, src []byte) []byte {
	switch {
	case f.depth == 1:
		packBits(dst, src)
	case f.colourType == greyAlpha:
		convertPixels(dst, src, func(p uint32) uint32 { return unpremultiply(p)&0xff | p>>24<<8 })
	case f.colourType == rgbAlpha:
		convertPixels(dst, src, unpremultiply)
	default:
		return src
	}
	return dst
}

func packBits(dst, src []byte) {
	for i := range len(src) / 8 {
		// The product gathers one bit of each byte, the first byte's on top.
		dst[i] = byte(binary.LittleEndian.Uint64(src[8*i:]) & eachByte * 0x8040201008040201 >> 56)
	}
	if rest := src[len(src)&^7:]; len(rest) > 0 {
		var last byte
		for i, v := range rest {
			last |= v & 0x80 >> i
		}
		dst[len(dst)-1] = last
	}
}

// convertPixels applies a function that leaves a clear pixel as it is.
func convertPixels(dst, src []byte, convert func(uint32) uint32) {
	var from, to uint64 // the last pair of pixels converted
	i := 0
	for ; i+8 <= len(src); i += 8 {
		if pair := binary.LittleEndian.Uint64(src[i : i+8]); pair != from {
			from, to = pair, uint64(convert(uint32(pair)))|uint64(convert(uint32(pair>>32)))<<32
		}
		binary.LittleEndian.PutUint64(dst[i:i+8], to)
	}
	if i < len(src) {
		binary.LittleEndian.PutUint32(dst[i:], convert(binary.LittleEndian.Uint32(src[i:])))
	}
}

// unpremultiply undoes the premultiplication of a pixel whose top byte is alpha.
func unpremultiply(p uint32) uint32 {
	if uint8(p>>24+1) <= 1 { // opaque, or clear and so all zero
		return p
	}
	return divideByAlpha(p)
}

func divideByAlpha(p uint32) uint32 {
	a := p >> 24
	out := a << 24
	for shift := 0; shift < 24; shift += 8 {
		out |= min((p>>shift&0xff*255+a/2)/a, 255) << shift
	}
	return out
}
