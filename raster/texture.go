package raster

import (
	"encoding/binary"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Cells is a grid of colours, row after row with no padding.
type Cells struct {
	Width, Height int
	Grey          bool    // one opaque byte a cell, in place of premultiplied RGBA
	Pix           []uint8 // never changed once drawn
}

func (g *Cells) at(i int) pixel {
	if g.Grey {
		return pixel(g.Pix[i])*0x010101 | 0xff<<24
	}
	return pixel(binary.LittleEndian.Uint32(g.Pix[4*i:]))
}

// Texture paints with cells. Enlarged cells stay crisp, and reduced ones are
// averaged by area. The cost of a pixel grows with the cells that it covers.
type Texture struct {
	Cells *Cells
	// FromPixels maps the picture to the grid, where each cell is a unit square.
	FromPixels geom.Matrix
	// Repeat tiles the plane. Otherwise the border cells extend outwards.
	Repeat bool
}

// A tap is one cell's share, out of 256, of a pixel along one axis.
type tap struct{ cell, weight int32 }

// An axis maps pixels to taps along one side of the grid.
type axis struct {
	cells  int
	reach  float64 // cells covered by one pixel
	repeat bool
}

// taps appends the cells under the pixel whose centre is at u.
func (a axis) taps(dst []tap, u float64) []tap {
	n := float64(a.cells)
	if a.repeat {
		u -= float64(math.Floor(u/n) * n)
	}
	if !(u > 0) {
		u = 0
	}
	u = min(u, n)
	if a.reach <= 0.5 {
		return append(dst, tap{int32(min(int(u), a.cells-1)), 256})
	}
	half := float64(min(a.reach, n) / 2)
	from, to := u-half, u+half
	if !a.repeat {
		from, to = max(from, 0), min(to, n)
	}
	given := int32(0)
	for cell := math.Floor(from); given < 256; cell++ {
		upTo := int32(float64((min(cell+1, to)-from)/(to-from)*256) + 0.5)
		if upTo > given {
			dst = append(dst, tap{int32((int(cell) + a.cells) % a.cells), upTo - given})
		}
		given = upTo
	}
	return dst
}

// tapCache keeps the taps of the columns of an upright texture, and its last
// row, which enlarged cells repeat.
type tapCache struct {
	of          *Texture
	left, right int     // the columns that have taps
	starts      []int32 // where each column's taps begin, from left
	across      []tap
	down        []tap
	row         []pixel
	rowCell     int32 // the row of cells that row shows, or -1
}

func (t *Texture) axes() (across, down axis) {
	m := t.FromPixels
	return axis{t.Cells.Width, geom.Pt(m.X.X, m.Y.X).Len(), t.Repeat}, axis{t.Cells.Height, geom.Pt(m.X.Y, m.Y.Y).Len(), t.Repeat}
}

func (t *Texture) shade(c *Canvas, x, y int, dst []pixel) {
	across, down := t.axes()
	k := &c.taps
	if t.FromPixels.X.Y != 0 || t.FromPixels.Y.X != 0 {
		for i := range dst {
			p := t.FromPixels.Apply(centreOf(x+i, y))
			k.across, k.down = across.taps(k.across[:0], p.X), down.taps(k.down[:0], p.Y)
			dst[i] = t.Cells.average(k.across, k.down)
		}
		return
	}
	if k.of != t {
		k.of, k.rowCell = t, -1
		hull := c.flat.Hull().Grow(2).Intersect(rectOf(c.clip.box))
		k.left, k.right = int(hull.Min.X), int(hull.Max.X)
		k.starts, k.across = append(k.starts[:0], 0), k.across[:0]
		for column := k.left; column < k.right; column++ {
			k.across = across.taps(k.across, t.FromPixels.Apply(centreOf(column, 0)).X)
			k.starts = append(k.starts, int32(len(k.across)))
		}
	}
	k.down = down.taps(k.down[:0], t.FromPixels.Apply(centreOf(0, y)).Y)
	if down.reach > 0.5 {
		k.average(t.Cells, x-k.left, dst)
		return
	}
	if k.rowCell != k.down[0].cell {
		k.rowCell, k.row = k.down[0].cell, resize(k.row, k.right-k.left)
		k.average(t.Cells, 0, k.row)
	}
	copy(dst, k.row[x-k.left:])
}

func (k *tapCache) average(cells *Cells, first int, dst []pixel) {
	for i := range dst {
		dst[i] = cells.average(k.across[k.starts[first+i]:k.starts[first+i+1]], k.down)
	}
}

func (g *Cells) average(across, down []tap) pixel {
	if len(across) == 1 && len(down) == 1 {
		return g.at(int(down[0].cell)*g.Width + int(across[0].cell))
	}
	sum := 128 * ones
	for _, v := range down {
		row, start := 128*ones, int(v.cell)*g.Width
		for _, u := range across {
			row += g.at(start+int(u.cell)).widen() * wide(u.weight)
		}
		sum += row >> 8 & lowBytes * wide(v.weight)
	}
	return (sum >> 8).narrow()
}
