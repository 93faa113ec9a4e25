package cells

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"io"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
)

// The first method-specific parameter is the colour model.
const (
	jpegMetafileModel = iota
	jpegRGB
	jpegCIELAB
	jpegCIELUV
	jpegCMYK
	jpegRGBRelated
)

// The second says which RGB-related model. YIQ, YES and ADT follow these.
const (
	jpegYCbCr = iota
	jpegYCrCb
	jpegYUV
)

// jpegFile is a stream that image/jpeg can be given, and what its header says.
type jpegFile struct {
	data                      []byte
	heightAt                  int // the offset of the frame's height
	width, height, components int
	progressive, jfif, adobe  bool
}

func (d *decoder) jpeg() error {
	j, err := readJPEGHeader(d.data)
	if err != nil {
		return err
	}
	// image/jpeg allocates the frame before it reads a block of it, but each
	// block of 64 cells takes at least one bit.
	height := min(j.height, d.out.rect.Max.Y)
	cells := int64(j.width) * int64(height)
	if cells > 64*8*int64(len(d.data)) {
		return fmt.Errorf("%d bytes cannot hold %d by %d cells", len(d.data), j.width, j.height)
	}
	size := cells * int64(j.components)
	if j.progressive {
		size *= 5 // every coefficient is kept too, in four bytes
	} else if j.components > 1 {
		size += 4 * cells // for a copy in RGB or CMYK
	}
	if size > maxWhole {
		return fmt.Errorf("decoding %d by %d cells takes %d bytes, over the limit of %d", j.width, height, size, maxWhole)
	}

	picture, damage := j.decode(d.ctx, height)
	if damage != nil {
		if picture = j.salvage(d.ctx, height); picture == nil {
			return damage
		}
		damage = inRow(picture.Bounds().Dy(), damage)
	}
	convert, err := d.jpegColours(j, picture)
	s := d.out
	wanted := s.rect.Intersect(picture.Bounds())
	for y := wanted.Min.Y; y < wanted.Max.Y && d.ctx.Err() == nil; y++ {
		convert(s.row()[:4*wanted.Dx()], wanted.Min.X, y)
		s.addRow()
	}
	return cmp.Or(damage, err, d.covers(j.width, j.height))
}

// readJPEGHeader walks the segments before the first scan as image/jpeg does,
// so that both find the same frame.
func readJPEGHeader(data []byte) (*jpegFile, error) {
	if !bytes.HasPrefix(data, []byte{0xff, 0xd8}) {
		return nil, errors.New("the data do not start with an SOI marker")
	}
	j := &jpegFile{}
	for at := 2; ; {
		if at+4 > len(data) {
			return nil, errShort
		}
		marker := data[at+1]
		if data[at] != 0xff || marker == 0xff || marker == 0 || 0xd0 <= marker && marker <= 0xd7 {
			at++ // fill, or a stray byte
			continue
		}
		if marker == 0xda { // start of scan
			break
		}
		end := at + 2 + int(binary.BigEndian.Uint16(data[at+2:]))
		if end < at+4 || end > len(data) {
			return nil, errShort
		}
		switch body := data[at+4 : end]; {
		case marker == 0xe0:
			j.jfif = j.jfif || bytes.HasPrefix(body, []byte("JFIF\x00"))
		case marker == 0xee:
			j.adobe = j.adobe || bytes.HasPrefix(body, []byte("Adobe"))
		case 0xc0 <= marker && marker <= 0xc2 && len(body) >= 6 && j.heightAt == 0:
			j.heightAt, j.progressive, j.components = at+5, marker == 0xc2, int(body[5])
			j.height, j.width = int(binary.BigEndian.Uint16(body[1:])), int(binary.BigEndian.Uint16(body[3:]))
		case 0xc3 <= marker && marker <= 0xcf && marker != 0xc4:
			return nil, fmt.Errorf("%w: lossless, hierarchical or arithmetic coding", ErrUnsupported)
		}
		at = end
	}
	if j.width == 0 || j.height == 0 {
		return nil, errors.New("no frame header gives a size")
	}
	// image/jpeg needs the final EOI, and Adobe's segment for four components.
	var segment []byte
	if j.components == 4 && !j.adobe {
		segment = []byte("\xff\xee\x00\x0eAdobe\x00\x64\x00\x00\x00\x00\x00")
	}
	j.data = slices.Concat(data[:2], segment, data[2:], []byte{0xff, 0xd9})
	j.heightAt += len(segment)
	return j, nil
}

// decode returns the first rows. image/jpeg skips what is left of each scan.
func (j *jpegFile) decode(ctx context.Context, rows int) (image.Image, error) {
	binary.BigEndian.PutUint16(j.data[j.heightAt:], uint16(rows))
	picture, err := jpeg.Decode(&stoppable{ctx, bytes.NewReader(j.data)})
	if unsupported := jpeg.UnsupportedError(""); errors.As(err, &unsupported) {
		err = fmt.Errorf("%w: %s", ErrUnsupported, string(unsupported))
	}
	return picture, err
}

// salvage looks for the most rows that decode, since image/jpeg gives nothing
// of a damaged picture. It tries whole strips, and few enough to stay quick.
func (j *jpegFile) salvage(ctx context.Context, height int) (best image.Image) {
	const strip, tries = 8, 5
	good, bad := 0, ceilDiv(height, strip)
	for try := 0; try < tries && bad-good > 1; try++ {
		middle := (good + bad) / 2
		if picture, err := j.decode(ctx, middle*strip); err == nil {
			best, good = picture, middle
		} else {
			bad = middle
		}
	}
	return best
}

// stoppable reads in small pieces until its context ends, as a few bytes of
// JPEG can stand for much work.
type stoppable struct {
	ctx context.Context
	r   io.Reader
}

func (s *stoppable) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.r.Read(p[:min(len(p), 256)])
}

// rowConverter fills dst with the colours from (x, y) rightwards.
type rowConverter func(dst []uint8, x, y int)

// jpegColours chooses the meaning of the components. An error says that the
// converter's colours are a makeshift.
func (d *decoder) jpegColours(j *jpegFile, picture image.Image) (rowConverter, error) {
	model, submodel := jpegRGBRelated, jpegYCbCr
	if p := d.integers(); len(p) > 1 {
		model, submodel = p[0], p[1]
	} else if len(p) == 1 {
		model = p[0]
	}
	// The metafile's model serves where it could be the one that is named.
	own := d.format.components == j.components && !d.palette.Plain
	switch m := picture.(type) {
	case *image.Gray:
		return d.jpegGrey(m.Pix, m.Stride), nil
	case *image.CMYK:
		return d.jpegCMYK(m, j.adobe, own), nil
	case *image.YCbCr:
		switch {
		case model == jpegRGBRelated && submodel == jpegYCrCb:
			m.Cb, m.Cr = m.Cr, m.Cb
		case model == jpegRGBRelated && (submodel == jpegYCbCr || submodel == jpegYUV):
		case model == jpegRGBRelated:
			return d.jpegGrey(m.Y, m.YStride), fmt.Errorf("%w: colour submodel %d, drawn in grey", ErrUnsupported, submodel)
		case (model == jpegMetafileModel || model == jpegRGB) && (j.jfif || j.adobe):
			// The stream itself says that its RGB is stored as YCbCr.
		case model == jpegRGB || model == jpegMetafileModel && !own:
			return jpegPlanes(m, packedFormat(&Palette{Plain: true, Transparent: d.palette.Transparent}, 3, 8)), nil
		case own && (model == jpegMetafileModel || model == jpegCIELAB || model == jpegCIELUV):
			return jpegPlanes(m, packedFormat(d.palette, 3, 8)), nil
		default:
			return d.jpegGrey(m.Y, m.YStride), fmt.Errorf("%w: colour model %d, drawn in grey", ErrUnsupported, model)
		}
	case *image.RGBA:
		if own && (model == jpegMetafileModel || model == jpegCIELAB || model == jpegCIELUV) {
			f := packedFormat(d.palette, 3, 8)
			return eachCell(func(x, y int) rgba {
				c := m.RGBAAt(x, y)
				return f.colour([4]uint32{uint32(c.R), uint32(c.G), uint32(c.B)})
			}), nil
		}
	}
	f := packedFormat(d.palette, 3, 8)
	return func(dst []uint8, x, y int) {
		row := &image.RGBA{Pix: dst, Stride: len(dst), Rect: image.Rect(x, y, x+len(dst)/4, y+1)}
		draw.Draw(row, row.Rect, picture, row.Rect.Min, draw.Src)
		for ; f.key != transparent && len(dst) >= 4; dst = dst[4:] {
			f.unlessKey(rgba(binary.LittleEndian.Uint32(dst))).put(dst)
		}
	}, nil
}

func eachCell(at func(x, y int) rgba) rowConverter {
	return func(dst []uint8, x, y int) {
		for i := 0; i < len(dst); i += 4 {
			at(x+i/4, y).put(dst[i:])
		}
	}
}

// jpegGrey takes one component as grey, since indexes would not survive a
// lossy method.
func (d *decoder) jpegGrey(pix []uint8, stride int) rowConverter {
	f := packedFormat(&Palette{Index: func(i int) color.NRGBA {
		if d.palette.hides(cgm.DirectColour(uint32(i), uint32(i), uint32(i))) {
			return color.NRGBA{}
		}
		return color.NRGBA{uint8(i), uint8(i), uint8(i), 255}
	}}, 1, 8)
	return func(dst []uint8, x, y int) { f.convertPacked(dst, bitReader{data: pix[y*stride+x:]}) }
}

// jpegPlanes takes the three components as they are stored.
func jpegPlanes(m *image.YCbCr, f *format) rowConverter {
	return eachCell(func(x, y int) rgba {
		c := m.YCbCrAt(x, y)
		return f.colour([4]uint32{uint32(c.Y), uint32(c.Cb), uint32(c.Cr)})
	})
}

// jpegCMYK allows for image/jpeg inverting the inks, which is right only for a
// stream that has Adobe's segment.
func (d *decoder) jpegCMYK(m *image.CMYK, adobe, own bool) rowConverter {
	f := packedFormat(d.palette, 4, 8)
	return eachCell(func(x, y int) rgba {
		c := m.CMYKAt(x, y)
		if !adobe {
			c = color.CMYK{C: ^c.C, M: ^c.M, Y: ^c.Y, K: ^c.K}
		}
		if own {
			return f.colour([4]uint32{uint32(c.C), uint32(c.M), uint32(c.Y), uint32(c.K)})
		}
		r, g, b := color.CMYKToRGB(c.C, c.M, c.Y, c.K)
		return premultiply(color.NRGBA{r, g, b, 255})
	})
}
