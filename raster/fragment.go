package raster

import "math/bits"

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
	at        int32
	average   pixel
	fragments [maxFragments]fragment
}

// fragmentStore is a sparse set of splits: index is never cleared, and an entry
// counts only if its split points back at it.
type fragmentStore struct {
	index []int32
	pool  []split
	live  []uint64 // a bit for each pixel, cleared when a fill covers all of it
}

func (s *fragmentStore) reset(pixels int) {
	s.pool, s.live = s.pool[:0], resize(s.live, pixels/64+1)
	clear(s.live)
}

// drop forgets the splits of the pixels from to to-1.
func (s *fragmentStore) drop(from, to int) {
	first, last := from>>6, to>>6
	before, after := uint64(1)<<(from&63)-1, ^uint64(0)<<(to&63)
	if first == last {
		s.live[first] &= before | after
		return
	}
	s.live[first] &= before
	clear(s.live[first+1 : last])
	s.live[last] &= after
}

// splitAt returns the split of a pixel, and whether it holds for the colour now.
func (s *fragmentStore) splitAt(at int, now pixel) (*split, bool) {
	word, bit := &s.live[at>>6], uint64(1)<<(at&63)
	live := *word&bit != 0
	*word |= bit
	if i := int(s.index[at]); i < len(s.pool) && s.pool[i].at == int32(at) {
		return &s.pool[i], live && s.pool[i].average == now
	}
	s.index[at] = int32(len(s.pool))
	s.pool = append(s.pool, split{at: int32(at)})
	return &s.pool[len(s.pool)-1], false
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
	c.store(at, (sum / sampleCount).narrow())
	sp.average = c.load(at)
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
