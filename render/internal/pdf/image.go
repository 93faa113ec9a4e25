package pdf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/fax"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// imageToCells maps the unit square, in which an image has its first row at the top, to a grid of cells.
func imageToCells(size geom.Point) geom.Matrix {
	return geom.Scale(size.X, -size.Y).Then(geom.Translate(geom.Pt(0, size.Y)))
}

// Cells writes a cell array, or tiles that have been joined, as an image.
func (c *content) Cells(it *layout.Primitive) {
	var object ref
	t := it.Paint.Texture
	if it.Paint.Bitmap != nil {
		object = c.bitmap(it.Paint.Bitmap)
	} else {
		object = c.image(t)
	}
	c.setFillAlpha(it.Colour.A)
	c.do("q\n")
	if it.Path != nil {
		c.area(it.Path, it.Rule, "W", " n\n")
	}
	toCells := imageToCells(geom.Pt(float64(t.Cells.Width), float64(t.Cells.Height)))
	c.put(c.transform(toCells.Then(vector.Inverse(t.FromPixels))), c.use("XObject", object), " Do Q\n")
}

func imageEntries(width, height, bits int, space string) string {
	return fmt.Sprintf("/Subtype/Image/Width %d/Height %d/BitsPerComponent %d/ColorSpace%s", width, height, bits, space)
}

func indexedSpace(colours ...color.NRGBA) string {
	grey := !slices.ContainsFunc(colours, func(c color.NRGBA) bool { return !isGrey(c) })
	var table []byte
	for _, c := range colours {
		table = append(table, components(c, grey)...)
	}
	return fmt.Sprintf("[/Indexed%s %d<%X>]", colourSpace(grey), len(colours)-1, table)
}

// An imageKey is a grid, with the samples that each of its cells becomes.
type imageKey struct {
	grid         *raster.Cells
	across, down int
	// A grid of few cells is known by those, since each copy of it has its own address.
	width  int
	isGrey bool
	cells  string
}

// image returns a grid as an image, in the fewest bits that hold its colours (8.9). A cell is one sample,
// unless the cells are few and large. Some viewers would blur or misplace those, so each becomes a block.
func (b *Builder) image(t *raster.Texture) ref {
	const fewCells, enoughSamples = 1024, 512
	key := imageKey{grid: t.Cells, across: 1, down: 1}
	if size := vector.CellSize(t); t.Cells.Width*t.Cells.Height <= fewCells && b.Hold(float64(len(t.Cells.Pix))) {
		key = imageKey{width: t.Cells.Width, isGrey: t.Cells.Grey, cells: string(t.Cells.Pix)}
		key.across = int(layout.Clamp(size.X, 1, float64(max(enoughSamples/t.Cells.Width, 1))))
		key.down = int(layout.Clamp(size.Y, 1, float64(max(enoughSamples/t.Cells.Height, 1))))
	}
	r, ok := b.images[key]
	if ok {
		return r
	}
	const repeatWork = 8
	b.Spend(float64(repeatWork * (key.across*key.down - 1) * t.Cells.Width * t.Cells.Height))
	switch img := vector.Narrowest(b.Job, vector.Repeat(t.Cells, key.across, key.down)).(type) {
	case *image.Paletted:
		r = b.palettedImage(img)
	case *image.RGBA:
		opaque, mask := b.separateOpacity(img)
		r = b.flateImage(opaque, 8, colourSpace(false), mask)
	default:
		r = b.flateImage(img, 8, colourSpace(true), "")
	}
	b.images[key] = r
	return r
}

func (b *Builder) palettedImage(img *image.Paletted) ref {
	colours := make([]color.NRGBA, len(img.Palette))
	for i, c := range img.Palette {
		colours[i] = color.NRGBAModel.Convert(c).(color.NRGBA)
	}
	if len(colours) <= 2 {
		bitmap := &cells.Bitmap{Width: img.Rect.Dx(), Height: img.Rect.Dy(), Inks: [2]color.NRGBA{colours[0], colours[len(colours)-1]}}
		for row := range slices.Chunk(img.Pix, img.Stride) {
			bitmap.Bits = fax.PackRow(bitmap.Bits, row, 1)
		}
		return b.bitmap(bitmap)
	}
	var mask string // A colour key would be smaller, but MuPDF misreads one in an image of few bits.
	if slices.ContainsFunc(colours, func(c color.NRGBA) bool { return c.A < 255 }) && b.Fits(float64(2*len(img.Pix))) {
		opacity := image.NewGray(img.Rect)
		for i, index := range img.Pix {
			opacity.Pix[i] = colours[index].A
		}
		mask = b.softMask(opacity)
	}
	// These are the depths that package png chooses.
	bits := 8
	if len(colours) <= 4 {
		bits = 2
	} else if len(colours) <= 16 {
		bits = 4
	}
	return b.flateImage(img, bits, indexedSpace(colours...), mask)
}

// separateOpacity returns an opaque image, and the entry for its mask if it needs one.
func (b *Builder) separateOpacity(img *image.RGBA) (opaque *image.RGBA, mask string) {
	const byteWork = 4
	if img.Opaque() || !b.Fits(1.25*float64(len(img.Pix))) || !b.Spend(byteWork*float64(len(img.Pix))) {
		return img, ""
	}
	opaque = image.NewRGBA(img.Rect)
	opacity := image.NewGray(img.Rect)
	for i := range opacity.Pix {
		from, to := img.Pix[4*i:][:4], opaque.Pix[4*i:][:4]
		opacity.Pix[i], to[3] = from[3], 255
		for k := 0; k < 3 && from[3] > 0; k++ {
			to[k] = uint8((255*int(from[k]) + int(from[3])/2) / int(from[3]))
		}
	}
	return opaque, b.softMask(opacity)
}

func (b *Builder) softMask(opacity *image.Gray) string {
	return "/SMask " + b.flateImage(opacity, 8, colourSpace(true), "").String()
}

// flateImage adds an image without alpha. The data of a PNG file are a Flate stream with predictors (7.4.4.4).
func (b *Builder) flateImage(img image.Image, bits int, space, mask string) ref {
	const signatureSize, chunkOverhead = 8, 12
	var file bytes.Buffer
	b.encoder.Encode(b.Job, &file, img)
	data := file.Bytes()[:0] // The chunks are moved to the front of their own buffer.
	for rest := file.Bytes()[min(signatureSize, file.Len()):]; b.Err == nil && len(rest) > 0; {
		size := int(binary.BigEndian.Uint32(rest))
		if string(rest[4:8]) == "IDAT" {
			data = append(data, rest[8:][:size]...)
		}
		rest = rest[size+chunkOverhead:]
	}
	size, colours := img.Bounds().Size(), 1
	if space == colourSpace(false) {
		colours = 3
	}
	filter := fmt.Sprintf("/Filter/FlateDecode/DecodeParms<</Predictor 15/Colors %d/BitsPerComponent %d/Columns %d>>", colours, bits, size.X)
	return b.define(imageEntries(size.X, size.Y, bits, space)+mask+filter, bytes.Clone(data))
}

// bitmap adds an image of one bit.
func (b *Builder) bitmap(m *cells.Bitmap) ref {
	filter, data := b.compressBits(m)
	entries := func(inks [2]color.NRGBA) string {
		if !isGrey(inks[0]) || !isGrey(inks[1]) {
			return imageEntries(m.Width, m.Height, 1, indexedSpace(inks[:]...)) + filter
		}
		return imageEntries(m.Width, m.Height, 1, colourSpace(true)) + "/Decode[" + shares(inks[0].R, inks[1].R) + "]" + filter
	}
	first, second := m.Inks[0], m.Inks[1]
	if first.A&second.A == 255 {
		return b.define(entries(m.Inks), data)
	}
	grey := func(level uint8) color.NRGBA { return color.NRGBA{level, level, level, 255} }
	mask := "/SMask " + b.define(entries([2]color.NRGBA{grey(first.A), grey(second.A)}), data).String()
	// A viewer may blend the colour of transparent cells into the edges of the others.
	if first.A == 0 {
		first = second
	} else if second.A == 0 {
		second = first
	}
	return b.define(entries([2]color.NRGBA{first, second})+mask, data)
}

// compressBits uses Group 4, which suits scans of lines, unless the image is dithered or tiny.
func (b *Builder) compressBits(m *cells.Bitmap) (filter string, data []byte) {
	const faxWork = 60 // for each byte that it makes
	size := len(m.Row(0)) * m.Height
	var e fax.Encoder
	e.Reset(m.Width)
	for y, before := 0, 0; y < m.Height && e.Len() < size/4 && b.Spend(float64(len(m.Row(y))+faxWork*(e.Len()-before))); y++ {
		before = e.Len()
		e.AddRow(m.Row(y))
	}
	if e.Len() < size/4 {
		return fmt.Sprintf("/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns %d/Rows %d/BlackIs1 true>>", m.Width, m.Height), e.Finish()
	}
	s := stream{job: b.Job}
	for y := 0; y < m.Height && b.Err == nil; y++ {
		s.put(string(m.Row(y)))
	}
	return s.finish()
}
