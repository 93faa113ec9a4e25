package interp

import "slices"

// An interner hands out one pointer for equal values, as long as no other value with a like hash came between them.
// Its table grows with the number of values, up to a bound. The zero value is ready for use.
type interner[T comparable] struct {
	slots []*T
	shift int // from a mixed hash to a slot
	made  int // the number of values that it has allocated
}

// goldenRatio mixes all the bits of a hash into the highest ones of their product.
const goldenRatio = 0x9e3779b97f4a7c15

// mostInterned is the largest size of an interner's table.
const mostInterned = 1 << 16

func (in *interner[T]) get(value *T, hash uint64) *T {
	const firstBits = 4
	switch {
	case in.slots == nil:
		in.slots, in.shift = make([]*T, 1<<firstBits), 64-firstBits
	case 4*in.made > len(in.slots) && len(in.slots) < mostInterned:
		// A slot becomes two neighbours, and its value's hash now leads to one of them.
		wider := slices.Grow([]*T(nil), 2*len(in.slots))
		for _, v := range in.slots {
			wider = append(wider, v, v)
		}
		in.slots, in.shift = wider, in.shift-1
	}
	slot := &in.slots[hash*goldenRatio>>(in.shift&63)]
	if *slot == nil || **slot != *value {
		*slot = new(*value)
		in.made++
	}
	return *slot
}
