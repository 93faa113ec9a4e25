package raster

import (
	"encoding/binary"
	"image"
	"slices"
)

// This file is the fast path for a texture whose axes are parallel to the
// picture's. The taps of each column are found once, whole rows of cells are
// averaged at a time, and a row that repeats the one above is copied.

type alignedTexture struct {
	*Texture
	down         axis
	left, right  int   // the columns that have taps
	across       []tap // tapsPerPixel for every column, so that loops are predictable
	tapsPerPixel int

	// These describe the last row made: its taps, its columns and its colours.
	rowTaps, nextTaps []tap
	from, to          int
	row               surface // in the pixel format of the cells
	canvasRow         []uint8 // in the pixel format of the canvas, or nil if the row is not opaque

	averaged, converted []uint8
}

// begin reports whether paint is an axis-aligned texture, and if so prepares to
// fill a part of the band with it.
func (u *alignedTexture) begin(paint Paint, part image.Rectangle) bool {
	t, ok := paint.Shader.(*Texture)
	if !ok || paint.Colour.A != 255 || t.FromPixels.X.Y != 0 || t.FromPixels.Y.X != 0 {
		return false
	}
	across, down := t.axes()
	u.Texture, u.down, u.left, u.right, u.rowTaps = t, down, part.Min.X, part.Max.X, u.rowTaps[:0]
	u.across, u.tapsPerPixel = u.across[:0], across.tapsPerPixel()
	for column := u.left; column < u.right; column++ {
		end := len(u.across) + u.tapsPerPixel
		u.across = across.taps(u.across, t.FromPixels.Apply(centreOf(column, 0)).X)
		for len(u.across) < end {
			u.across = append(u.across, tap{cell: u.across[len(u.across)-1].cell})
		}
	}
	return true
}

func (c *Canvas) drawAligned(y int, runs []run) {
	u := &c.aligned
	from, to := runs[0].from, runs[len(runs)-1].to
	u.nextTaps = u.down.taps(u.nextTaps[:0], u.FromPixels.Apply(centreOf(0, y)).Y)
	if from < u.from || to > u.to || !slices.Equal(u.nextTaps, u.rowTaps) {
		u.rowTaps, u.nextTaps, u.from, u.to = u.nextTaps, u.rowTaps, from, to
		averaged := u.makeRow()
		c.tally.count((to-from)*(u.tapsPerPixel+1)+averaged*len(u.rowTaps)/scannedPixels*4, 1)
		u.convertRow(c.depth, c.FrontToBack)
	}
	c.tally.count(textureWork+len(u.nextTaps)*tapWork+len(runs)*runWork+to-from, 1)
	for _, r := range runs {
		at, first, last := c.offset(r.from, y), r.from-u.from, r.to-u.from
		if u.canvasRow != nil && c.FrontToBack {
			c.coverRow(at, r.samples, surface{u.canvasRow[first*c.depth : last*c.depth], c.depth})
			continue
		}
		if u.canvasRow != nil && r.samples == allSamples {
			copy(c.pix[at*c.depth:], u.canvasRow[first*c.depth:last*c.depth])
			c.fragments.invalidate(at, at+last-first)
			continue
		}
		c.shaded = resize(c.shaded, last-first)
		for i := range c.shaded {
			c.shaded[i] = u.row.load(first + i)
		}
		c.blendShades(at, r.samples, c.shaded)
	}
}

// averagedRow returns a row of cells that is the average of those under the row
// of pixels. Only the cells that the taps refer to are valid. It also returns the bytes that it has worked out.
func (u *alignedTexture) averagedRow(taps []tap) (row surface, bytes int) {
	cells := u.Cells.surface()
	stride := u.Cells.Width * cells.depth
	if len(u.rowTaps) == 1 {
		return surface{cells.pix[int(u.rowTaps[0].cell)*stride:], cells.depth}, 0
	}
	first, last := 0, u.Cells.Width
	if !u.Repeat {
		// The columns may run either way, but the taps of each run forwards.
		first = int(min(taps[0].cell, taps[len(taps)-u.tapsPerPixel].cell))
		last = int(max(taps[u.tapsPerPixel-1].cell, taps[len(taps)-1].cell)) + 1
	}
	u.averaged = resize(u.averaged, stride)
	averageRows(u.averaged[first*cells.depth:last*cells.depth], cells.pix[first*cells.depth:], stride, u.rowTaps)
	return surface{u.averaged, cells.depth}, (last - first) * cells.depth
}

// makeRow returns the bytes of cells that it has averaged down the columns.
func (u *alignedTexture) makeRow() (averaged int) {
	taps, tapsPerPixel := u.across[(u.from-u.left)*u.tapsPerPixel:(u.to-u.left)*u.tapsPerPixel], u.tapsPerPixel
	cells, averaged := u.averagedRow(taps)
	row := surface{resize(u.row.pix, (u.to-u.from)*cells.depth), cells.depth}
	u.row = row
	switch {
	case tapsPerPixel == 1 && cells.depth == 1:
		for i, t := range taps {
			row.pix[i] = cells.pix[t.cell]
		}
	case tapsPerPixel == 1:
		for i, t := range taps {
			*(*[4]uint8)(row.pix[4*i : 4*i+4]) = [4]uint8(cells.pix[4*int(t.cell):])
		}
	case cells.depth == 1:
		for i := range row.pix {
			sum := int32(128)
			for _, t := range taps[i*tapsPerPixel:][:tapsPerPixel] {
				sum += int32(cells.pix[t.cell]) * t.weight
			}
			row.pix[i] = uint8(sum >> 8)
		}
	default:
		averageColumns(row.pix, cells.pix[:4*u.Cells.Width], taps, tapsPerPixel)
	}
	return averaged
}

// convertRow sets canvasRow to the last row made, at the given depth, or to nil
// if that row is not opaque.
func (u *alignedTexture) convertRow(depth int, knownOpaque bool) {
	u.canvasRow = nil
	for i := 3; !knownOpaque && u.row.depth == 4 && i < len(u.row.pix); i += 4 {
		if u.row.pix[i] != 255 {
			return
		}
	}
	u.canvasRow = u.row.pix
	if depth != u.row.depth {
		row, converted := u.row, surface{resize(u.converted, (u.to-u.from)*depth), depth}
		for i := range u.to - u.from {
			converted.store(i, row.load(i))
		}
		u.canvasRow, u.converted = converted.pix, converted.pix
	}
}

// averageRowsPortable sets each byte of dst to the weighted mean of that byte of
// some rows of src.
func averageRowsPortable(dst, src []uint8, stride int, rows []tap) {
	for i := range dst {
		sum := int32(128)
		for _, row := range rows {
			sum += int32(src[int(row.cell)*stride+i]) * row.weight
		}
		dst[i] = uint8(sum >> 8)
	}
}

// averageColumnsPortable sets each RGBA pixel of dst to the weighted mean of the
// cells that its taps name.
func averageColumnsPortable(dst, cells []uint8, taps []tap, tapsPerPixel int) {
	for i := range len(dst) / 4 {
		sum := 128 * channelOnes
		for _, t := range taps[i*tapsPerPixel:][:tapsPerPixel] {
			sum += pixel(binary.LittleEndian.Uint32(cells[4*int(t.cell):])).widen() * widePixel(t.weight)
		}
		binary.LittleEndian.PutUint32(dst[4*i:], uint32((sum >> 8).narrow()))
	}
}
