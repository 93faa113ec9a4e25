package cells

import (
	"encoding/binary"
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
)

// rgba is a premultiplied colour, with red in the low byte.
type rgba uint32

const (
	transparent rgba = 0
	black       rgba = 0xff000000
	white       rgba = 0xffffffff
)

func premultiply(c color.NRGBA) rgba {
	r, g, b, a := rgba(c.R), rgba(c.G), rgba(c.B), rgba(c.A)
	if a != 255 {
		r, g, b = (r*a+127)/255, (g*a+127)/255, (b*a+127)/255
	}
	return r | g<<8 | b<<16 | a<<24
}

func (c rgba) grey() bool   { return uint16(c) == uint16(c>>8) }
func (c rgba) opaque() bool { return c >= black }

func (c rgba) put(dst []uint8) { binary.LittleEndian.PutUint32(dst, uint32(c)) }

// fill repeats the colour through dst.
func (c rgba) fill(dst []uint8) {
	const short = 64
	n := min(len(dst), short)
	for i := 0; i < n; i += 4 {
		c.put(dst[i:])
	}
	for ; n < len(dst); n *= 2 {
		copy(dst[n:], dst[:n])
	}
}

// hides reports whether c is the transparent cell colour (6.5.7).
func (p *Palette) hides(c cgm.Colour) bool {
	t := p.Transparent
	if t == nil || t.Direct != c.Direct {
		return false
	}
	if c.Direct {
		return t.Components == c.Components
	}
	return t.Index == c.Index
}

func (p *Palette) resolve(c cgm.Colour, limit uint32) rgba {
	switch {
	case p.hides(c):
		return transparent
	case c.Direct:
		return premultiply(p.Direct(c.Components, limit))
	}
	return premultiply(p.Index(c.Index))
}

// format converts the stored values of cells to colours.
type format struct {
	palette    *Palette
	components int
	bits       int // in each component, where they are packed
	limit      uint32
	plain      bool
	key        rgba // for plain cells of three components: the colour to hide

	// The palette is asked only about colours that are used, and seldom twice.
	memo [256]struct {
		value  [4]uint32
		colour rgba
		known  bool
	}
}

func newFormat(p *Palette, components, bits int, limit uint32) *format {
	f := &format{palette: p, components: components, bits: bits, limit: limit}
	if p.Plain && components >= 3 {
		// The metafile's own precision need not be 8 bits, so ask about it.
		f.plain = limit == 255 || limit == 0 &&
			p.Direct([4]uint32{1, 128, 254, 255}, 0) == color.NRGBA{1, 128, 254, 255}
	}
	if t := p.Transparent; t != nil && t.Direct {
		if v := t.Components; v[0]|v[1]|v[2] <= 255 {
			f.key = rgba(v[0]|v[1]<<8|v[2]<<16) | black
		}
	}
	return f
}

// packedFormat describes cells whose components each fill so many bits.
func packedFormat(p *Palette, components, bits int) *format {
	return newFormat(p, components, bits, uint32(uint64(1)<<bits-1))
}

func (f *format) cellBits() int { return f.components * f.bits }

func (f *format) index(i uint32) rgba {
	m := &f.memo[uint8(i)]
	if !m.known || m.value[0] != i {
		m.value[0], m.known = i, true
		m.colour = f.palette.resolve(cgm.IndexedColour(int(i)), 0)
	}
	return m.colour
}

func (f *format) colour(v [4]uint32) rgba {
	if f.components == 1 {
		return f.index(v[0])
	}
	if f.plain && v[0]|v[1]|v[2]|v[3] <= 255 {
		if f.components == 3 {
			return f.unlessKey(rgba(v[0]|v[1]<<8|v[2]<<16) | black)
		}
		if f.palette.hides(cgm.Colour{Direct: true, Components: v}) {
			return transparent
		}
		return premultiply(color.NRGBA{uint8(v[0]), uint8(v[1]), uint8(v[2]), uint8(v[3])})
	}
	const golden = 0x9e3779b1
	m := &f.memo[(((v[0]*golden+v[1])*golden+v[2])*golden+v[3])*golden>>24]
	if !m.known || m.value != v {
		m.value, m.known = v, true
		m.colour = f.palette.resolve(cgm.Colour{Direct: true, Components: v}, f.limit)
	}
	return m.colour
}

func (f *format) unlessKey(c rgba) rgba {
	if c == f.key {
		return transparent
	}
	return c
}

// read takes one cell from b.
func (f *format) read(b *bitReader) rgba {
	var v [4]uint32
	for i := range f.components {
		v[i] = b.read(f.bits)
	}
	return f.colour(v)
}

// convertValues fills dst from cells that have one number for each component.
func (f *format) convertValues(dst []uint8, src []uint32) {
	switch f.components {
	case 1:
		convertIndexes(f, dst, src)
	case 3:
		for len(dst) >= 4 {
			n := 0
			if f.plain {
				n = convertPlain(dst, src, f.key)
			}
			if 4*n < len(dst) {
				f.colour([4]uint32{src[3*n], src[3*n+1], src[3*n+2]}).put(dst[4*n:])
				n++
			}
			dst, src = dst[4*n:], src[3*n:]
		}
	default:
		for ; len(dst) >= 4; dst, src = dst[4:], src[f.components:] {
			f.colour([4]uint32(src)).put(dst)
		}
	}
}

// convertIndexes fills dst from indexed cells.
func convertIndexes[T uint8 | uint32](f *format, dst []uint8, src []T) {
	for i, v := range src[:len(dst)/4] {
		// This is the first step of f.index, which is too long to be inlined.
		m := &f.memo[uint8(v)]
		if !m.known || m.value[0] != uint32(v) {
			f.index(uint32(v))
		}
		m.colour.put(dst[4*i : 4*i+4])
	}
}

// convertPlain fills dst from cells of red, green and blue, and hides those that equal the key. It
// stops at a component above 255, and returns how many cells it has converted.
func convertPlain[T uint8 | uint32](dst []uint8, src []T, key rgba) int {
	n := min(len(dst)/4, len(src)/3)
	for i := range n {
		cell := src[3*i : 3*i+3 : 3*i+3]
		r, g, b := rgba(cell[0]), rgba(cell[1]), rgba(cell[2])
		if r|g|b > 255 {
			return i
		}
		c := r | g<<8 | b<<16 | black
		if c == key {
			c = transparent
		}
		c.put(dst[4*i : 4*i+4 : 4*i+4])
	}
	return n
}

// packedWork returns the work of convertPacked for each cell, apart from what the palette counts.
func (f *format) packedWork() int {
	if f.bits == 8 && (f.components == 1 || f.components == 3 && f.plain) {
		return 2
	}
	return 10 + 5*f.components
}

// convertPacked fills dst from the cells that come next in b.
func (f *format) convertPacked(dst []uint8, b bitReader) {
	switch {
	case f.bits == 8 && f.components == 1:
		convertIndexes(f, dst, b.data[b.pos/8:])
	case f.bits == 8 && f.components == 3 && f.plain:
		convertPlain(dst, b.data[b.pos/8:], f.key)
	default:
		for ; len(dst) >= 4; dst = dst[4:] {
			f.read(&b).put(dst)
		}
	}
}
