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
// whatever else draws there need not know of it.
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
}

// splitAt returns the current split of a pixel, whose colour is now.
func (s *fragmentStore) splitAt(at int, now pixel) *split {
	i := int(s.index[at])
	if i >= len(s.pool) || s.pool[i].at != int32(at) {
		i = len(s.pool)
		s.index[at] = int32(i)
		s.pool = append(s.pool, split{at: int32(at), average: ^now})
	}
	sp := &s.pool[i]
	if sp.average != now {
		sp.fragments = [maxFragments]fragment{{allSamples, now}}
	}
	return sp
}

// blendSamples composites p over some of the samples of one pixel.
func (c *Canvas) blendSamples(at int, samples uint32, p pixel) {
	sp := c.fragments.splitAt(at, c.load(at))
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
	sum := sampleCount / 2 * ones
	for i := range sp.fragments {
		f := list.items[i]
		sp.fragments[i] = f
		sum += f.colour.widen() * wide(bits.OnesCount32(f.samples))
	}
	c.store(at, (sum / sampleCount).narrow())
	sp.average = c.load(at)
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
