package cells

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image/color"
	"io"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
)

// This file reads the chunks and colours of PNG (ISO/IEC 15948). image/png
// allocates the whole picture on the word of its header, gives nothing of a
// damaged one, and cannot take its palette from the colour table.

const pngSignature = "\x89PNG\r\n\x1a\n"

// The colour types.
const (
	pngGrey      = 0
	pngRGB       = 2
	pngIndexed   = 3
	pngGreyAlpha = 4
	pngRGBAlpha  = 6
)

type pngFile struct {
	header, palette, transparency []byte
	data                          []io.Reader
	size                          int   // of the data
	damage                        error // that need not stop decoding

	width, height, depth, colourType, components int
	interlaced                                   bool
}

// pngChunks takes the chunks from the parameters, then from the data. WebCGM puts
// those before IDAT in the first and has no signature; other writers put a
// whole file in the second.
func (d *decoder) pngChunks() *pngFile {
	const byteWork = 8 // if the chunks are as small as they can be
	p := &pngFile{}
	for _, m := range d.parameters.Members {
		for i := 0; i < len(m.Strings) && d.spend(byteWork*len(m.Strings[i])); i++ {
			p.readChunks([]byte(m.Strings[i]))
		}
	}
	if d.spend(byteWork * len(d.data)) {
		p.readChunks(d.data)
	}
	return p
}

func (d *decoder) png() error {
	p := d.pngChunks()
	if err := p.readHeader(); err != nil {
		return err
	}
	if !d.bitonal || p.components*p.depth != 1 {
		d.format = packedFormat(p.colours(d.palette), p.components, p.depth)
	}
	if p.width >= d.out.rect.Max.X {
		d.useInks()
	}
	if err := d.pngRows(p); err != nil {
		return err
	}
	if p.damage != nil {
		return p.damage
	}
	return d.covers(p.width, p.height)
}

func (p *pngFile) readChunks(b []byte) {
	b = bytes.TrimPrefix(b, []byte(pngSignature))
	for len(b) >= 8 {
		name := string(b[4:8])
		length := int(min(uint64(binary.BigEndian.Uint32(b)), uint64(len(b)-8)))
		body, rest := b[8:8+length], b[8+length:]
		used := true
		switch name {
		case "IHDR":
			p.header = body
		case "PLTE":
			p.palette = body
		case "tRNS":
			p.transparency = body
		case "IDAT":
			p.data, p.size = append(p.data, bytes.NewReader(body)), p.size+length
		case "IEND":
			return
		default:
			used = false
		}
		if len(rest) < 4 {
			return
		}
		if used && p.damage == nil && crc32.ChecksumIEEE(b[4:8+length]) != binary.BigEndian.Uint32(rest) {
			p.damage = fmt.Errorf("chunk %q has a wrong checksum", name)
		}
		b = rest[4:]
	}
}

func (p *pngFile) readHeader() error {
	h := p.header
	if len(h) != 13 {
		return errors.New("there is no whole IHDR chunk")
	}
	width, height := binary.BigEndian.Uint32(h), binary.BigEndian.Uint32(h[4:])
	if width == 0 || height == 0 || width > maxSide || height > maxSide {
		return fmt.Errorf("a picture of %d by %d cells is not between 1 and %d a side", width, height, maxSide)
	}
	p.width, p.height, p.depth, p.colourType, p.interlaced = int(width), int(height), int(h[8]), int(h[9]), h[12] == 1
	depths := []int{8, 16}
	switch p.colourType {
	case pngGrey:
		p.components, depths = 1, []int{1, 2, 4, 8, 16}
	case pngIndexed:
		p.components, depths = 1, []int{1, 2, 4, 8}
	case pngGreyAlpha:
		p.components = 2
	case pngRGB:
		p.components = 3
	case pngRGBAlpha:
		p.components = 4
	}
	if p.components == 0 || !slices.Contains(depths, p.depth) {
		return fmt.Errorf("there is no colour type %d of depth %d", p.colourType, p.depth)
	}
	if h[10] != 0 || h[11] != 0 || h[12] > 1 {
		return fmt.Errorf("%w: compression method %d, filter method %d, interlace method %d", ErrUnsupported, h[10], h[11], h[12])
	}
	return nil
}

// colours returns the meaning of the samples. They are sRGB whatever the
// metafile's colour model, except that indexes with no PLTE use its table.
func (p *pngFile) colours(metafile *Palette) *Palette {
	if p.colourType == pngIndexed {
		return &Palette{Index: func(i int) color.NRGBA { return p.entry(i, metafile) }}
	}
	limit := uint32(1)<<p.depth - 1
	scale := func(v uint32) uint8 { return uint8((v*255 + limit/2) / limit) }
	// The transparent cell colour has an alpha only if the metafile's model has.
	key := metafile.Transparent
	if key != nil && key.Direct && (p.components == 3 || p.components == 4 && key.Components[3] == 0) {
		key = &cgm.Colour{Direct: true, Components: key.Components}
		key.Components[3] = 0
		if p.components == 4 {
			key.Components[3] = limit
		}
	}
	grey := func(v uint32, alpha uint8) color.NRGBA {
		g := scale(v)
		if metafile.hides(cgm.DirectColour(uint32(g), uint32(g), uint32(g))) {
			alpha = 0
		}
		return color.NRGBA{g, g, g, alpha}
	}
	if p.colourType == pngGrey {
		return &Palette{Index: func(i int) color.NRGBA { return grey(uint32(i), p.alpha(uint32(i))) }}
	}
	if p.colourType == pngGreyAlpha {
		return &Palette{Direct: func(v [4]uint32, _ uint32) color.NRGBA { return grey(v[0], scale(v[1])) }}
	}
	return &Palette{Plain: p.transparency == nil, Transparent: key, Direct: func(v [4]uint32, _ uint32) color.NRGBA {
		c := color.NRGBA{scale(v[0]), scale(v[1]), scale(v[2]), scale(v[3])}
		if p.colourType == pngRGB {
			c.A = p.alpha(v[:3]...)
		}
		return c
	}}
}

// alpha returns 0 for the one colour that tRNS names, and otherwise 255.
func (p *pngFile) alpha(samples ...uint32) uint8 {
	if len(p.transparency) != 2*len(samples) {
		return 255
	}
	for i, v := range samples {
		if v != uint32(binary.BigEndian.Uint16(p.transparency[2*i:])) {
			return 255
		}
	}
	return 0
}

func (p *pngFile) entry(i int, metafile *Palette) color.NRGBA {
	c := color.NRGBA{A: 255}
	switch {
	case metafile.hides(cgm.IndexedColour(i)):
		return color.NRGBA{}
	case p.palette == nil:
		c = metafile.Index(i)
	case 3*i+3 <= len(p.palette):
		c.R, c.G, c.B = p.palette[3*i], p.palette[3*i+1], p.palette[3*i+2]
		if metafile.hides(cgm.DirectColour(uint32(c.R), uint32(c.G), uint32(c.B))) {
			return color.NRGBA{}
		}
	}
	if i < len(p.transparency) {
		c.A = p.transparency[i]
	}
	return c
}
