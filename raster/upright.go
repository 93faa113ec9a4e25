package raster

import (
	"encoding/binary"
	"image"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// The fast way to paint a texture whose rows lie along the picture's. The taps
// of each column are found once, whole rows of cells are averaged at a time, and
// a row that repeats the one above is copied.

type uprightTexture struct {
	*Texture
	down        axis
	left, right int   // the columns that have taps
	across      []tap // the same number for each, so that loops are predictable
	each        int

	// The last row made: its taps, its columns and its colours.
	rowTaps, nextTaps []tap
	from, to          int
	row               surface // as the cells are held
	packed            []uint8 // as the canvas is held, or nil if not opaque

	averaged, converted []uint8
}

// begin reports whether paint is an upright texture, and if so gets ready to
// fill path with it.
func (u *uprightTexture) begin(paint Paint, path geom.Path, box image.Rectangle) bool {
	t, ok := paint.Shader.(*Texture)
	if !ok || paint.Colour.A != 255 || t.FromPixels.X.Y != 0 || t.FromPixels.Y.X != 0 {
		return false
	}
	hull := path.Hull().Grow(2).Intersect(rectOf(box))
	if hull.Empty() {
		return false
	}
	across, down := t.axes()
	u.Texture, u.down, u.left, u.right, u.rowTaps = t, down, int(hull.Min.X), int(hull.Max.X), u.rowTaps[:0]
	u.across, u.each = u.across[:0], across.mostTaps()
	for column := u.left; column < u.right; column++ {
		end := len(u.across) + u.each
		u.across = across.taps(u.across, t.FromPixels.Apply(centreOf(column, 0)).X)
		for len(u.across) < end {
			u.across = append(u.across, tap{cell: u.across[len(u.across)-1].cell})
		}
	}
	return true
}

func (c *Canvas) drawUpright(y int, runs []run) {
	u := &c.upright
	from, to := runs[0].from, runs[len(runs)-1].to
	if from < u.left || to > u.right { // rounding, on a vast path
		c.shadeRuns(y, runs, u.Texture, 255)
		return
	}
	u.nextTaps = u.down.taps(u.nextTaps[:0], u.FromPixels.Apply(centreOf(0, y)).Y)
	if from < u.from || to > u.to || !slices.Equal(u.nextTaps, u.rowTaps) {
		u.rowTaps, u.nextTaps, u.from, u.to = u.nextTaps, u.rowTaps, from, to
		u.makeRow()
		u.pack(c.depth)
	}
	for _, r := range runs {
		at, first, last := c.offset(r.from, y), r.from-u.from, r.to-u.from
		if u.packed != nil && r.samples == allSamples {
			copy(c.pix[at*c.depth:], u.packed[first*c.depth:last*c.depth])
			c.fragments.drop(at, at+last-first)
			continue
		}
		c.shades = resize(c.shades, last-first)
		for i := range c.shades {
			c.shades[i] = u.row.load(first + i)
		}
		c.blendShades(at, r.samples, c.shades)
	}
}

// averageRows returns a row of cells that is the average of those under the
// row of pixels. Only the cells that the taps name are right.
func (u *uprightTexture) averageRows(taps []tap) surface {
	cells := u.Cells.surface()
	stride := u.Cells.Width * cells.depth
	if len(u.rowTaps) == 1 {
		return surface{cells.pix[int(u.rowTaps[0].cell)*stride:], cells.depth}
	}
	first, last := 0, u.Cells.Width
	if !u.Repeat {
		// The columns may run either way, but the taps of each run forwards.
		first = int(min(taps[0].cell, taps[len(taps)-u.each].cell))
		last = int(max(taps[u.each-1].cell, taps[len(taps)-1].cell)) + 1
	}
	u.averaged = resize(u.averaged, stride)
	weighRows(u.averaged[first*cells.depth:last*cells.depth], cells.pix[first*cells.depth:], stride, u.rowTaps)
	return surface{u.averaged, cells.depth}
}

func (u *uprightTexture) makeRow() {
	taps, each := u.across[(u.from-u.left)*u.each:(u.to-u.left)*u.each], u.each
	cells := u.averageRows(taps)
	row := surface{resize(u.row.pix, (u.to-u.from)*cells.depth), cells.depth}
	u.row = row
	switch {
	case each == 1:
		for i, t := range taps {
			row.store(i, cells.load(int(t.cell)))
		}
	case cells.depth == 1:
		for i := range row.pix {
			sum := int32(128)
			for _, t := range taps[i*each:][:each] {
				sum += int32(cells.pix[t.cell]) * t.weight
			}
			row.pix[i] = uint8(sum >> 8)
		}
	default:
		weighColumns(row.pix, cells.pix[:4*u.Cells.Width], taps, each)
	}
}

func (u *uprightTexture) pack(depth int) {
	u.packed = nil
	for i := 3; u.row.depth == 4 && i < len(u.row.pix); i += 4 {
		if u.row.pix[i] != 255 {
			return
		}
	}
	u.packed = u.row.pix
	if depth != u.row.depth {
		row, packed := u.row, surface{resize(u.converted, (u.to-u.from)*depth), depth}
		for i := range u.to - u.from {
			packed.store(i, row.load(i))
		}
		u.packed, u.converted = packed.pix, packed.pix
	}
}

// weighRowsPortable sets each byte of dst to the weighted mean of that byte of
// some rows of src.
func weighRowsPortable(dst, src []uint8, stride int, rows []tap) {
	for i := range dst {
		sum := int32(128)
		for _, row := range rows {
			sum += int32(src[int(row.cell)*stride+i]) * row.weight
		}
		dst[i] = uint8(sum >> 8)
	}
}

// weighColumnsPortable sets each RGBA pixel of dst to the weighted mean of the
// cells that its taps name.
func weighColumnsPortable(dst, cells []uint8, taps []tap, each int) {
	for i := range len(dst) / 4 {
		sum := 128 * ones
		for _, t := range taps[i*each:][:each] {
			sum += pixel(binary.LittleEndian.Uint32(cells[4*int(t.cell):])).widen() * wide(t.weight)
		}
		binary.LittleEndian.PutUint32(dst[4*i:], uint32((sum >> 8).narrow()))
	}
}
