package raster

import (
	"image"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// The fast way to paint a texture whose rows lie along the picture's. The taps
// of each column are found once, whole rows of cells are averaged at a time, and
// a row that repeats the one above is copied.

type uprightTexture struct {
	*Texture
	down   axis
	left   int     // the first column that has taps
	starts []int32 // where each column's taps begin, from left
	across []tap

	// The last row made: its taps, its columns and its colours.
	rowTaps, nextTaps []tap
	from, to          int
	shades            []pixel
	opaque            bool
	packed            surface // shades as the canvas holds them, if opaque
	averaged          []uint8 // the rows of cells under it, as one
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
	u.Texture, u.down, u.left, u.rowTaps = t, down, int(hull.Min.X), u.rowTaps[:0]
	u.starts, u.across = append(u.starts[:0], 0), u.across[:0]
	for column := u.left; column < int(hull.Max.X); column++ {
		u.across = across.taps(u.across, t.FromPixels.Apply(centreOf(column, 0)).X)
		u.starts = append(u.starts, int32(len(u.across)))
	}
	return true
}

func (c *Canvas) drawUpright(y int, runs []run) {
	u := &c.upright
	from, to := runs[0].from, runs[len(runs)-1].to
	if from < u.left || to >= u.left+len(u.starts) { // rounding, on a vast path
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
		if u.opaque && r.samples == allSamples {
			copy(c.pix[at*c.depth:], u.packed.pix[first*c.depth:last*c.depth])
			c.fragments.drop(at, at+last-first)
		} else {
			c.blendShades(at, r.samples, u.shades[first:last])
		}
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
		// The columns' taps may run either way, and overlap by a cell or two.
		head, tail := u.across[u.starts[u.from-u.left+1]-1].cell, u.across[u.starts[u.to-u.left-1]].cell
		first = int(min(taps[0].cell, tail))
		last = int(max(taps[len(taps)-1].cell, head)) + 1
	}
	u.averaged = resize(u.averaged, stride)
	weighRows(u.averaged[first*cells.depth:last*cells.depth], cells.pix[first*cells.depth:], stride, u.rowTaps)
	return surface{u.averaged, cells.depth}
}

func (u *uprightTexture) makeRow() {
	starts := u.starts[u.from-u.left : u.to-u.left+1]
	taps := u.across[starts[0]:starts[len(starts)-1]]
	cells := u.averageRows(taps)
	shades := resize(u.shades, u.to-u.from)
	u.shades = shades
	switch {
	case len(taps) == len(shades):
		for i, t := range taps {
			shades[i] = cells.load(int(t.cell))
		}
	case cells.depth == 1:
		for i := range shades {
			sum := int32(128)
			for _, t := range u.across[starts[i]:starts[i+1]] {
				sum += int32(cells.pix[t.cell]) * t.weight
			}
			shades[i] = greyPixel(uint8(sum >> 8))
		}
	default:
		for i := range shades {
			sum := 128 * ones
			for _, t := range u.across[starts[i]:starts[i+1]] {
				sum += cells.load(int(t.cell)).widen() * wide(t.weight)
			}
			shades[i] = (sum >> 8).narrow()
		}
	}
}

func (u *uprightTexture) pack(depth int) {
	packed, all := surface{resize(u.packed.pix, len(u.shades)*depth), depth}, ^pixel(0)
	for i, p := range u.shades {
		packed.store(i, p)
		all &= p
	}
	u.packed, u.opaque = packed, all.alpha() == 255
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
