package raster

import (
	"encoding/binary"
	"image/color"
)

// pixel is a premultiplied colour, with red in the low byte and alpha in the high.
type pixel uint32

// widePixel is a pixel with 16 bits for each channel, so that one multiplication
// scales all four.
type widePixel uint64

const (
	lowBytes    widePixel = 0x00ff00ff00ff00ff
	channelOnes widePixel = 0x0001000100010001
)

func (p pixel) alpha() uint32 { return uint32(p >> 24) }

func (p pixel) widen() widePixel { return (widePixel(p) | widePixel(p)<<24) & lowBytes }

func (w widePixel) narrow() pixel { w &= lowBytes; return pixel(w | w>>24) }

// div255 divides each channel by 255, rounding to the nearest.
func (w widePixel) div255() pixel {
	w += 128 * channelOnes
	return ((w + w>>8&lowBytes) >> 8).narrow()
}

func opaque(c color.NRGBA) pixel {
	return pixel(c.R) | pixel(c.G)<<8 | pixel(c.B)<<16 | 0xff<<24
}

func greyPixel(level uint8) pixel { return pixel(level)*0x010101 | 0xff<<24 }

func premultiply(c color.NRGBA) pixel { return (opaque(c).widen() * widePixel(c.A)).div255() }

// mix interpolates from p to q by a share out of 255.
func mix(p, q pixel, share uint8) pixel {
	return (p.widen()*widePixel(255-share) + q.widen()*widePixel(share)).div255()
}

// over composites p over under.
func (p pixel) over(under pixel) pixel {
	return p + (under.widen() * widePixel(255-p.alpha())).div255()
}

// A surface is pixels in memory, grey or RGBA.
type surface struct {
	pix   []uint8
	depth int // bytes in a pixel
}

func (s *surface) load(at int) pixel {
	if s.depth == 1 {
		return greyPixel(s.pix[at])
	}
	return pixel(binary.LittleEndian.Uint32(s.pix[at*4:]))
}

func (s *surface) store(at int, p pixel) {
	if s.depth == 1 {
		s.pix[at] = uint8(p)
		return
	}
	binary.LittleEndian.PutUint32(s.pix[at*4:], uint32(p))
}

// paintSpan sets n pixels to p.
func (s *surface) paintSpan(at, n int, p pixel) {
	word := uint64(p) * 0x100000001
	if s.depth == 1 {
		word = uint64(uint8(p)) * 0x0101010101010101
	}
	span := s.pix[at*s.depth:][:n*s.depth]
	if len(span) < 8 {
		for i := range span {
			span[i], word = uint8(word), word>>8
		}
		return
	}
	binary.LittleEndian.PutUint64(span[len(span)-8:], word)
	done := 0
	for ; done < min(len(span)-8, 128); done += 8 {
		binary.LittleEndian.PutUint64(span[done:], word)
	}
	for done < len(span)-8 {
		done += copy(span[done:], span[:min(done, 8192)])
	}
}

// blendSpan composites p over n pixels.
func (s *surface) blendSpan(at, n int, p pixel) {
	if p.alpha() == 255 {
		s.paintSpan(at, n, p)
		return
	}
	for i := at; i < at+n; i++ {
		s.store(i, p.over(s.load(i)))
	}
}

// blendRow composites a row of colours over the pixels from at.
func (s *surface) blendRow(at int, row []pixel) {
	for i, p := range row {
		if p.alpha() != 255 {
			p = p.over(s.load(at + i))
		}
		s.store(at+i, p)
	}
}
