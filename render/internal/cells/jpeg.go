package cells

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/jpegtile"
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

func (d *decoder) jpeg() error {
	m, err := jpegtile.Open(d.data, d.spend)
	if err != nil {
		return jpegError(err)
	}
	s := d.out
	wanted := s.rect.Intersect(image.Rect(0, 0, m.Width, m.Height))
	if wanted.Empty() {
		return d.covers(m.Width, m.Height)
	}
	// Each block of 64 cells takes at least one bit, and a component may have a sixteenth of the cells.
	if int64(m.Width)*int64(wanted.Max.Y) > 16*64*8*int64(len(d.data)) {
		return fmt.Errorf("%d bytes cannot hold %d by %d cells", len(d.data), m.Width, m.Height)
	}
	size := m.Memory(wanted)
	if size > maxWhole {
		return fmt.Errorf("decoding %d by %d cells takes %d bytes, over the limit of %d", m.Width, wanted.Max.Y, size, maxWhole)
	}
	if !d.job.Fits(float64(size)) || !d.spend(gridWork+int(size)) {
		return errStopped
	}
	convert, makeshift := d.jpegColours(m)
	rows, damage := m.Decode(wanted)
	planes := make([][]uint8, len(m.Components()))
	for i := range planes {
		planes[i] = make([]uint8, wanted.Dx())
	}
	for y := wanted.Min.Y; y < min(wanted.Max.Y, rows) && d.spend(3*len(planes)*wanted.Dx()); y++ {
		for i, plane := range planes {
			m.Row(plane, i, y)
		}
		convert(s.row()[:4*wanted.Dx()], planes)
		s.addRow()
	}
	return cmp.Or(jpegError(damage), makeshift, d.covers(m.Width, m.Height))
}

func jpegError(err error) error {
	if feature, ok := errors.AsType[jpegtile.UnsupportedError](err); ok {
		return fmt.Errorf("%w: %w", ErrUnsupported, feature)
	}
	return err
}

// A rowConverter fills dst with colours, from a row of each component.
type rowConverter func(dst []uint8, planes [][]uint8)

// jpegColours chooses the meaning of the components. An error says that the
// converter's colours are a makeshift.
func (d *decoder) jpegColours(m *jpegtile.Image) (rowConverter, error) {
	model, submodel := jpegRGBRelated, jpegYCbCr
	if p := d.integers(); len(p) > 1 {
		model, submodel = p[0], p[1]
	} else if len(p) == 1 {
		model = p[0]
	}
	ids := m.Components()
	// The metafile's model serves where it could be the one that is named.
	own := d.format.components == len(ids) && !d.palette.Plain
	inOwnModel := own && (model == jpegMetafileModel || model == jpegCIELAB || model == jpegCIELUV)
	storedAsRGB := !m.JFIF && (m.Adobe && m.AdobeTransform == 0 || ids == "RGB")
	rgb := packedFormat(&Palette{Plain: true, Transparent: d.palette.Transparent}, 3, 8)
	switch {
	case len(ids) == 1:
		return d.jpegGrey(), nil
	case len(ids) == 2:
		return d.jpegGrey(), fmt.Errorf("%w: two components, of which the first is drawn in grey", ErrUnsupported)
	case len(ids) == 4:
		return d.jpegCMYK(m, own), nil
	case storedAsRGB && inOwnModel:
		return jpegPlanes(packedFormat(d.palette, 3, 8)), nil
	case storedAsRGB:
		return jpegPlanes(rgb), nil
	case model == jpegRGBRelated && submodel == jpegYCrCb:
		return jpegLumaChroma(rgb, 2, 1), nil
	case model == jpegRGBRelated && (submodel == jpegYCbCr || submodel == jpegYUV):
		return jpegLumaChroma(rgb, 1, 2), nil
	case model == jpegRGBRelated:
		return d.jpegGrey(), fmt.Errorf("%w: colour submodel %d, drawn in grey", ErrUnsupported, submodel)
	case (model == jpegMetafileModel || model == jpegRGB) && (m.JFIF || m.Adobe):
		// The stream itself says that its RGB is stored as YCbCr.
		return jpegLumaChroma(rgb, 1, 2), nil
	case inOwnModel:
		return jpegPlanes(packedFormat(d.palette, 3, 8)), nil
	case model == jpegRGB || model == jpegMetafileModel:
		return jpegPlanes(rgb), nil
	}
	return d.jpegGrey(), fmt.Errorf("%w: colour model %d, drawn in grey", ErrUnsupported, model)
}

// jpegGrey takes the first component as grey, since indexes would not survive a lossy method.
func (d *decoder) jpegGrey() rowConverter {
	f := packedFormat(&Palette{Index: func(i int) color.NRGBA {
		if d.palette.hides(cgm.DirectColour(uint32(i), uint32(i), uint32(i))) {
			return color.NRGBA{}
		}
		return color.NRGBA{uint8(i), uint8(i), uint8(i), 255}
	}}, 1, 8)
	return func(dst []uint8, planes [][]uint8) { f.convertPacked(dst, bitReader{data: planes[0]}) }
}

// jpegPlanes takes three components as they are stored.
func jpegPlanes(f *format) rowConverter {
	return func(dst []uint8, planes [][]uint8) {
		for i, first := range planes[0] {
			f.colour([4]uint32{uint32(first), uint32(planes[1][i]), uint32(planes[2][i])}).put(dst[4*i:])
		}
	}
}

// jpegLumaChroma converts YCbCr, given which components are Cb and Cr.
func jpegLumaChroma(f *format, cb, cr int) rowConverter {
	return func(dst []uint8, planes [][]uint8) {
		jpegtile.FromYCbCr(dst, planes[0], planes[cb], planes[cr])
		for ; f.key != transparent && len(dst) >= 4; dst = dst[4:] {
			f.unlessKey(rgba(binary.LittleEndian.Uint32(dst))).put(dst)
		}
	}
}

// jpegCMYK converts inks. A stream with Adobe's segment stores their complements, and
// may store the first three as YCbCr.
func (d *decoder) jpegCMYK(m *jpegtile.Image, own bool) rowConverter {
	f := packedFormat(d.palette, 4, 8)
	return func(dst []uint8, planes [][]uint8) {
		transformed := m.Adobe && m.AdobeTransform != 0
		if transformed {
			jpegtile.FromYCbCr(dst, planes[0], planes[1], planes[2])
		}
		for i := range planes[0] {
			c := color.CMYK{C: planes[0][i], M: planes[1][i], Y: planes[2][i], K: planes[3][i]}
			if transformed {
				c = color.CMYK{C: dst[4*i], M: dst[4*i+1], Y: dst[4*i+2], K: ^c.K}
			} else if m.Adobe {
				c = color.CMYK{C: ^c.C, M: ^c.M, Y: ^c.Y, K: ^c.K}
			}
			if own {
				f.colour([4]uint32{uint32(c.C), uint32(c.M), uint32(c.Y), uint32(c.K)}).put(dst[4*i:])
			} else {
				r, g, b := color.CMYKToRGB(c.C, c.M, c.Y, c.K)
				premultiply(color.NRGBA{r, g, b, 255}).put(dst[4*i:])
			}
		}
	}
}
