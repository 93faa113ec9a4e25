package raster

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Cells is a grid of colours, row after row with no padding.
type Cells struct {
	Width, Height int
	Grey          bool    // one opaque byte a cell, in place of premultiplied RGBA
	Pix           []uint8 // never changed once drawn
}

func (g *Cells) surface() surface {
	if g.Grey {
		return surface{g.Pix, 1}
	}
	return surface{g.Pix, 4}
}

// Texture paints with cells. Enlarged cells stay crisp, and reduced ones are
// averaged by area. The cost of a pixel grows with the cells that it covers,
// up to a bound past which they are sampled.
type Texture struct {
	Cells *Cells
	// FromPixels maps the picture to the grid, where each cell is a unit square.
	FromPixels geom.Matrix
	// Repeat tiles the plane. Otherwise the border cells extend outwards.
	Repeat bool
}

// A tap is one cell's share, out of 256, of a pixel along one axis.
type tap struct{ cell, weight int32 }

// These are the most cells that one pixel averages along an axis. A repeating
// texture gets fewer, because its size does not bound the pixels that it fills.
const (
	maxTaps          = 256
	maxRepeatingTaps = 16
)

// An axis maps pixels to taps along one side of the grid.
type axis struct {
	cells     int
	footprint float64 // cells covered by one pixel
	repeat    bool
}

// intoGrid wraps or clamps a coordinate so that it lies in the grid.
func (a axis) intoGrid(u float64) float64 {
	n := float64(a.cells)
	if u >= 0 && u < n {
		return u
	}
	if a.repeat {
		u -= float64(math.Floor(u/n) * n)
	}
	switch {
	case u > n:
		return n
	case u > 0:
		return u
	}
	return 0
}

func (a axis) cellAt(u float64) int { return min(int(a.intoGrid(u)), a.cells-1) }

// tapsPerPixel returns an upper bound on the taps of one pixel.
func (a axis) tapsPerPixel() int {
	if !(a.footprint > 0.5) {
		return 1
	}
	return int(math.Ceil(min(a.footprint, float64(a.cells), float64(a.tapLimit())))) + 1
}

// tapLimit returns the number of cells in a pixel above which they are sampled
// instead of all averaged.
func (a axis) tapLimit() int {
	if a.repeat {
		return maxRepeatingTaps
	}
	return maxTaps
}

// taps appends the cells under the pixel whose centre is at u.
func (a axis) taps(dst []tap, u float64) []tap {
	if !(a.footprint > 0.5) {
		return append(dst, tap{int32(a.cellAt(u)), 256})
	}
	u, n := a.intoGrid(u), float64(a.cells)
	half := float64(min(a.footprint, n) / 2)
	from, to := u-half, u+half
	if !a.repeat {
		from, to = max(from, 0), min(to, n)
	}
	if limit := a.tapLimit(); to-from > float64(limit) {
		// Take one cell from each stratum. The places are uneven, so that regular
		// stripes are not missed.
		stratum := (to - from) / float64(limit)
		for i := range limit {
			cell := from + float64(stratum*(float64(i)+float64(float64(i*(i+1)/2%maxRepeatingTaps)/maxRepeatingTaps)))
			dst = append(dst, tap{a.wrap(floor(cell)), int32(256 / limit)})
		}
		return dst
	}
	given := int32(0)
	for cell, scale := floor(from), 256/(to-from); given < 256; cell++ {
		upTo := int32(256)
		if end := float64(cell + 1); end < to {
			upTo = int32(float64((end-from)*scale) + 0.5)
		}
		if upTo > given {
			dst = append(dst, tap{a.wrap(cell), upTo - given})
		}
		given = upTo
	}
	return dst
}

// wrap brings a cell that is less than one repeat away into the grid.
func (a axis) wrap(cell int) int32 {
	switch {
	case cell < 0:
		cell += a.cells
	case cell >= a.cells:
		cell -= a.cells
	}
	return int32(cell)
}

// tapLists is the working memory for one pixel of a texture.
type tapLists struct{ across, down []tap }

func (t *Texture) axes() (across, down axis) {
	m := t.FromPixels
	return axis{t.Cells.Width, geom.Pt(m.X.X, m.Y.X).Len(), t.Repeat}, axis{t.Cells.Height, geom.Pt(m.X.Y, m.Y.Y).Len(), t.Repeat}
}

func (t *Texture) shade(c *Canvas, x, y int, dst []pixel) {
	across, down := t.axes()
	k, cells := &c.taps, t.Cells.surface()
	enlarged := across.footprint <= 0.5 && down.footprint <= 0.5
	each := textureWork
	if wide, high := across.tapsPerPixel(), down.tapsPerPixel(); !enlarged {
		each = 2*textureWork + (wide*high+2*(wide+high))*tapWork
	}
	for i := 0; i < len(dst) && c.tally.count(1, each); i++ {
		p := t.FromPixels.Apply(centreOf(x+i, y))
		if enlarged {
			dst[i] = cells.load(down.cellAt(p.Y)*across.cells + across.cellAt(p.X))
			continue
		}
		k.across, k.down = across.taps(k.across[:0], p.X), down.taps(k.down[:0], p.Y)
		sum := 128 * channelOnes
		for _, u := range k.across {
			column := 128 * channelOnes
			for _, v := range k.down {
				column += cells.load(int(v.cell)*across.cells+int(u.cell)).widen() * widePixel(v.weight)
			}
			sum += column >> 8 & lowBytes * widePixel(u.weight)
		}
		dst[i] = (sum >> 8).narrow()
	}
}
