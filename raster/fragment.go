package raster

import (
	"math/bits"
	"slices"
)

// A fragment is a colour and the samples of one pixel that show it.
type fragment struct {
	samples uint32
	colour  pixel
}

const maxFragments = 4

// A borderPixel is the fragments of a pixel that the border of a shape crosses.
type borderPixel [maxFragments]fragment

// fragmentStore holds the border pixels of a band.
type fragmentStore struct {
	flags []borderFlags
	index []int32 // the index into pool of each pixel that has a borderPixel
	pool  []borderPixel
}

// borderFlags has a bit for each of 64 pixels.
type borderFlags struct {
	allocated uint64
	valid     uint64 // no shape has covered the whole pixel since its fragments were recorded
}

func (s *fragmentStore) reset(pixels int) {
	s.pool, s.index, s.flags = s.pool[:0], resize(s.index, pixels), resize(s.flags, pixels/64+1)
	clear(s.flags)
}

// invalidate discards the fragments of the pixels from to to-1.
func (s *fragmentStore) invalidate(from, to int) {
	kept := uint64(1)<<(from&63) - 1
	for i := from >> 6; i < to>>6; i++ {
		s.flags[i].valid &= kept
		kept = 0
	}
	s.flags[to>>6].valid &= kept | ^uint64(0)<<(to&63)
}

// borderPixelAt returns the record of a pixel, and whether it is valid.
func (s *fragmentStore) borderPixelAt(at int) (*borderPixel, bool) {
	flags, bit := &s.flags[at>>6], uint64(1)<<(at&63)
	valid := flags.valid&bit != 0
	flags.valid |= bit
	if flags.allocated&bit != 0 {
		return &s.pool[s.index[at]], valid
	}
	n := len(s.pool)
	if n == cap(s.pool) {
		s.pool = slices.Grow(s.pool, n+1)
	}
	flags.allocated, s.index[at], s.pool = flags.allocated|bit, int32(n), s.pool[:n+1]
	return &s.pool[n], false
}

func (f fragment) weighted() widePixel {
	return f.colour.widen() * widePixel(bits.OnesCount32(f.samples))
}

// average returns the colour of a pixel from the sum of its weighted fragments.
func average(sum widePixel) pixel { return ((sum + sampleCount/2*channelOnes) / sampleCount).narrow() }

// blendSamples composites p over some of the samples of one pixel.
func (c *Canvas) blendSamples(at int, samples uint32, p pixel) {
	f, valid := c.fragments.borderPixelAt(at)
	c.tally.work += samplesWork
	var sum widePixel
	switch {
	case !valid:
		current := c.load(at)
		if p.alpha() != 255 {
			p = p.over(current)
		}
		f[0], f[1], f[2], f[3] = fragment{^samples, current}, fragment{samples, p}, fragment{}, fragment{}
		sum = f[0].weighted() + f[1].weighted()
	case p.alpha() == 255:
		f.replace(samples, p)
		sum = f[0].weighted() + f[1].weighted() + f[2].weighted() + f[3].weighted()
	default:
		c.tally.work += maxFragments * samplesWork
		f.blend(samples, p)
		sum = f[0].weighted() + f[1].weighted() + f[2].weighted() + f[3].weighted()
	}
	c.store(at, average(sum))
}

// replace gives some samples an opaque colour.
func (border *borderPixel) replace(samples uint32, p pixel) {
	n := 0
	for _, f := range *border {
		f.samples &^= samples
		if f.colour == p {
			samples, f.samples = samples|f.samples, 0
		}
		border[n] = f
		if f.samples != 0 {
			n++
		}
	}
	if n == maxFragments {
		// The oldest fragments are the likeliest to be covered by later fills, so the newest are merged.
		border[n-1] = merge(border[n-1], fragment{samples, p})
		return
	}
	border[n] = fragment{samples, p}
	for n++; n < maxFragments; n++ {
		border[n].samples = 0
	}
}

// blend composites a translucent colour over some samples.
func (border *borderPixel) blend(samples uint32, p pixel) {
	var list fragmentList
	for _, f := range border {
		list.add(f.samples&^samples, f.colour)
	}
	for _, f := range border {
		list.add(f.samples&samples, p.over(f.colour))
	}
	for ; list.n > maxFragments; list.n-- {
		list.items[list.n-2] = merge(list.items[list.n-2], list.items[list.n-1])
	}
	*border = borderPixel(list.items[:maxFragments])
}

type fragmentList struct {
	n     int
	items [2 * maxFragments]fragment
}

func (l *fragmentList) add(samples uint32, colour pixel) {
	if samples == 0 {
		return
	}
	for i := range l.items[:l.n] {
		if l.items[i].colour == colour {
			l.items[i].samples |= samples
			return
		}
	}
	l.items[l.n] = fragment{samples, colour}
	l.n++
}

func merge(a, b fragment) fragment {
	both := a.samples | b.samples
	return fragment{both, mix(a.colour, b.colour, uint8(255*bits.OnesCount32(b.samples)/bits.OnesCount32(both)))}
}
