package raster

import (
	"image"
	"math/bits"
)

// A topLayer holds the newest fragment of each pixel that a capsule has touched.
// Most pixels only ever get strokes of one colour, whose samples are then united
// here and blended once, when the row is read.
type topLayer struct {
	samples []uint32 // zero unless the pixel is pending
	colours []pixel
	pending []uint64 // a bit for each pixel whose fragment is not yet blended

	conflicts conflictList
}

func (t *topLayer) reset(pixels int) {
	for i, word := range t.pending {
		if word != 0 {
			t.discard(i, word)
		}
	}
	t.samples, t.colours, t.pending = resize(t.samples, pixels), resize(t.colours, pixels), resize(t.pending, pixels/64+1)
}

// discard drops the fragments of some of the pixels in a word of pending.
func (t *topLayer) discard(word int, pixels uint64) {
	t.pending[word] &^= pixels
	for ; pixels != 0; pixels &= pixels - 1 {
		t.samples[word<<6|bits.TrailingZeros64(pixels)] = 0
	}
}

// eachPending calls visit for each word of pending that has some of the pixels from to to-1, with those pixels.
func (t *topLayer) eachPending(from, to int, visit func(word int, pixels uint64)) {
	inRange := ^uint64(0) << (from & 63)
	for i := from >> 6; i <= to>>6; i++ {
		if i == to>>6 {
			inRange &= 1<<(to&63) - 1
		}
		if pixels := t.pending[i] & inRange; pixels != 0 {
			visit(i, pixels)
		}
		inRange = ^uint64(0)
	}
}

// addOnTop paints some samples of a pixel. A translucent colour must be lowered before another stroke is drawn.
func (c *Canvas) addOnTop(at int, samples uint32, colour pixel) {
	t := &c.top
	if below := t.samples[at]; below != 0 && t.colours[at] != colour {
		if colour.alpha() == 255 {
			below &^= samples
		}
		c.blendSamples(at, below, t.colours[at])
		t.samples[at] = 0
	}
	t.samples[at] |= samples
	t.colours[at] = colour
	t.pending[at>>6] |= 1 << (at & 63)
}

// lower blends some of the pixels in a word of pending, and records their fragments for what is drawn later.
func (c *Canvas) lower(word int, pixels uint64) {
	t := &c.top
	t.pending[word] &^= pixels
	for ; pixels != 0; pixels &= pixels - 1 {
		at := word<<6 | bits.TrailingZeros64(pixels)
		c.blendSamples(at, t.samples[at], t.colours[at])
		t.samples[at] = 0
	}
}

// lowerColour lowers the pixels of one colour in a part of the band.
func (c *Canvas) lowerColour(box image.Rectangle, colour pixel) {
	for y := box.Min.Y; y < box.Max.Y; y++ {
		c.top.eachPending(c.offset(box.Min.X, y), c.offset(box.Max.X, y), func(word int, pixels uint64) {
			for rest := pixels; rest != 0; rest &= rest - 1 {
				if c.top.colours[word<<6|bits.TrailingZeros64(rest)] != colour {
					pixels &^= rest & -rest
				}
			}
			c.lower(word, pixels)
		})
	}
}

// clearTop empties the top layer along the runs of a row, which are about to be filled.
func (c *Canvas) clearTop(y int, runs []run, opaque bool) {
	row := c.offset(0, y)
	for _, r := range runs {
		hidden := opaque && r.samples == allSamples
		c.top.eachPending(row+r.from, row+r.to, func(word int, pixels uint64) {
			if hidden {
				c.top.discard(word, pixels)
			} else {
				c.lower(word, pixels)
			}
		})
	}
}

// settle gives the pixels in some words of pending the colours that lower would.
// It is quicker, because it begins no record of fragments.
func (c *Canvas) settle(from, to int) {
	for i := from; i < to && len(c.fragments.pool) > 0; i++ {
		if recorded := c.top.pending[i] & c.fragments.flags[i].valid; recorded != 0 {
			c.lower(i, recorded)
		}
	}
	blendTop(&c.top, &c.surface, from, to)
}

// blendTopPortable blends and clears the fragments in some words of pending.
func blendTopPortable(t *topLayer, s *surface, from, to int) {
	for i := from; i < to; i++ {
		for pixels := t.pending[i]; pixels != 0; pixels &= pixels - 1 {
			at := i<<6 | bits.TrailingZeros64(pixels)
			s.store(at, average(fragment{^t.samples[at], s.load(at)}.weighted()+fragment{t.samples[at], t.colours[at]}.weighted()))
			t.samples[at] = 0
		}
		t.pending[i] = 0
	}
}
