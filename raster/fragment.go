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

// A split records the fragments of a pixel that the border of a fill crosses.
// It holds only while the pixel still has the colour that they average to, so
// strokes that draw there need not know of it.
type split struct {
	average   pixel
	fragments [maxFragments]fragment
}

// fragmentStore holds the splits of a band.
type fragmentStore struct {
	flags []splitFlags
	index []int32 // into pool, for each pixel that has a split
	pool  []split
}

// splitFlags has a bit for each of 64 pixels.
type splitFlags struct {
	has  uint64
	live uint64 // no fill has covered the whole pixel since
}

func (s *fragmentStore) reset(pixels int) {
	s.pool, s.flags = s.pool[:0], resize(s.flags, pixels/64+1)
	clear(s.flags)
}

// drop forgets the splits of the pixels from to to-1.
func (s *fragmentStore) drop(from, to int) {
	kept := uint64(1)<<(from&63) - 1
	for i := from >> 6; i < to>>6; i++ {
		s.flags[i].live &= kept
		kept = 0
	}
	s.flags[to>>6].live &= kept | ^uint64(0)<<(to&63)
}

// splitAt returns the split of a pixel, and whether it holds for the colour now.
func (s *fragmentStore) splitAt(at int, now pixel) (*split, bool) {
	flags, bit := &s.flags[at>>6], uint64(1)<<(at&63)
	live := flags.live&bit != 0
	flags.live |= bit
	if flags.has&bit != 0 {
		sp := &s.pool[s.index[at]]
		return sp, live && sp.average == now
	}
	n := len(s.pool)
	if n == cap(s.pool) {
		s.pool = slices.Grow(s.pool, n+1)
	}
	flags.has, s.index[at], s.pool = flags.has|bit, int32(n), s.pool[:n+1]
	return &s.pool[n], false
}

func (f fragment) weighed() wide { return f.colour.widen() * wide(bits.OnesCount32(f.samples)) }

// blendSamples composites p over some of the samples of one pixel.
func (c *Canvas) blendSamples(at int, samples uint32, p pixel) {
	now := c.load(at)
	sp, holds := c.fragments.splitAt(at, now)
	f, sum := &sp.fragments, sampleCount/2*ones
	switch {
	case !holds:
		if p.alpha() != 255 {
			p = p.over(now)
		}
		f[0], f[1], f[2], f[3] = fragment{^samples, now}, fragment{samples, p}, fragment{}, fragment{}
		sum += f[0].weighed() + f[1].weighed()
	case p.alpha() == 255 && f[2].samples|f[3].samples == 0:
		f[0].samples &^= samples
		f[1].samples &^= samples
		f[2] = fragment{samples, p}
		sum += f[0].weighed() + f[1].weighed() + f[2].weighed()
	default:
		sp.blend(samples, p)
		sum += f[0].weighed() + f[1].weighed() + f[2].weighed() + f[3].weighed()
	}
	sp.average = (sum / sampleCount).narrow()
	if c.depth == 1 {
		sp.average = greyPixel(uint8(sp.average))
	}
	c.store(at, sp.average)
}

// blend composites p over some samples, in any state of the split.
func (sp *split) blend(samples uint32, p pixel) {
	var list fragmentList
	for _, f := range sp.fragments {
		list.add(f.samples&^samples, f.colour)
	}
	if p.alpha() == 255 {
		list.add(samples, p)
	} else {
		for _, f := range sp.fragments {
			list.add(f.samples&samples, p.over(f.colour))
		}
	}
	// The oldest fragments are the likeliest to be covered yet, so merge the newest.
	for ; list.n > maxFragments; list.n-- {
		list.items[list.n-2] = merge(list.items[list.n-2], list.items[list.n-1])
	}
	sp.fragments = [maxFragments]fragment(list.items[:maxFragments])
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
