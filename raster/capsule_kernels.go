package raster

import (
	"math"
	"slices"
	"sync"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// This file turns capsules into samples.
//
// A capsule is the intersection of two strips: one between its sides and one
// between its ends. The distance from a pixel's centre to an edge of a strip says
// how many of the pixel's samples lie before that edge, and a table for the
// direction says which (after Abram, Westover and Whitted, "Efficient alias-free
// rendering using bit-masks and look-up tables", 1985). Counting by distance, and
// not by the places of the samples, keeps a thin line equally dark at every slope.

// A sampleOrder ranks the samples of a pixel along one direction.
type sampleOrder struct {
	eighths [8]uint32 // entry i has the samples whose rank is below 8i
	rest    [8]uint32 // entry i has those whose rank, modulo 8, is below i
}

// first returns the n samples of lowest rank, with n rounded down.
func (o *sampleOrder) first(n float32) uint32 {
	i := uint32(clamp(n, 0, sampleCount))
	return o.eighths[i>>3&7] | o.rest[i&7]&o.eighths[(i>>3+1)&7]
}

// A capsuleOrders has the orders across a segment and along it.
type capsuleOrders struct{ across, along sampleOrder }

// directionSteps is the number of tabled directions in a quarter turn.
const directionSteps = 32

// directionIndex returns the nearest tabled direction to one that does not point up.
func directionIndex(u geom.Point) int32 {
	return int32(float64((1+u.X/(math.Abs(u.X)+u.Y))*directionSteps) + 0.5)
}

// sampleOrders has the orders for each direction, and then those for aliased drawing.
type sampleOrders [aliasedIndex + 1]capsuleOrders

const aliasedIndex = 2*directionSteps + 1

var ordersByDirection = sync.OnceValue(func() *sampleOrders {
	table := new(sampleOrders)
	for i := range aliasedIndex {
		x := i - directionSteps
		y := directionSteps - max(x, -x)
		table[i] = capsuleOrders{across: orderAlong(y, -x), along: orderAlong(x, y)}
	}
	// This gives all the samples of a pixel once an edge has passed its centre, and none before.
	atOnce := sampleOrder{eighths: [8]uint32{2: allSamples, 3: allSamples, 4: allSamples}}
	table[aliasedIndex] = capsuleOrders{atOnce, atOnce}
	return table
})

func orderAlong(x, y int) (o sampleOrder) {
	var keys [sampleCount]int
	for i := range keys {
		keys[i] = (i*sampleStride%sampleCount*x+i*y)<<sampleBits | i
	}
	slices.Sort(keys[:])
	for rank, key := range keys {
		for i := range o.rest {
			if rank < 8*i {
				o.eighths[i] |= 1 << (key & (sampleCount - 1))
			}
			if rank%8 < i {
				o.rest[i] |= 1 << (key & (sampleCount - 1))
			}
		}
	}
	return o
}

// clamp is quicker than min and max, which must handle NaN.
func clamp(v, least, most float32) float32 {
	if v < least {
		return least
	}
	if v > most {
		return most
	}
	return v
}

// betweenEnds returns the samples of a pixel that lie between the ends of a capsule.
// A round end is taken as straight within the pixel, with about its mean bulge there.
// That is the bulge at the middle of the pixel's ink, less a little for the circle's curvature.
func (k *capsule) betweenEnds(along, across float32, q *capsuleQueue) uint32 {
	r, order := k.radius, &q.orders[k.orders].along
	from, to := clamp(across-q.halfPixel, -r, r), clamp(across+q.halfPixel, -r, r)
	sum, span := from+to, to-from
	square := float32((float32(sum*sum) + float32(float32(span*span)*0.5)) * 0.25)
	bulge := float32(math.Sqrt(float64(max(float32(r*r)-square, 0))))
	return order.first(q.centre-along+k.halfLength+clamp(bulge, k.after.least, k.after.most)) &^
		order.first(q.centre-along-k.halfLength-clamp(bulge, k.before.least, k.before.most))
}

func (c *Canvas) drawCapsulesPortable(capsules []capsule) {
	for i := range capsules {
		c.drawCapsulePortable(&capsules[i], false)
	}
}

// drawCapsulePortable adds the samples of a capsule to the cover. If cut is set, it
// reaches pixels of which the clip's box has only a part.
func (c *Canvas) drawCapsulePortable(k *capsule, cut bool) {
	q := &c.capsules.capsuleQueue
	upper, lower, order := q.centre+k.radius, q.centre-k.radius, &q.orders[k.orders].across
	for row := range k.bottom - k.top {
		y, first := float32(k.top+row), (k.start+int64(row>>(k.rowsAtOnce-1))*k.step)>>32
		rowAlong, rowAcross := k.along+float32(y*k.uy), k.across-float32(y*k.ux)
		for column := max(first, int64(k.left)); column < min(first+int64(k.width), int64(k.right)); column++ {
			x := float32(column)
			across := float32(x*k.uy) + rowAcross
			samples := order.first(upper-across) &^ order.first(lower-across)
			if along := float32(x*k.ux) + rowAlong; samples != 0 && k.halfLength-math.Float32frombits(math.Float32bits(along)&^(1<<31)) < sampleCount/2 {
				samples &= k.betweenEnds(along, across, q)
			}
			at := int(k.offset+column) + int(row)*c.stride
			if cut {
				samples &= c.clip.samplesAt(c.band.Min.X+at%c.stride, c.band.Min.Y+at/c.stride)
			}
			if c.clip.masked {
				samples &= c.clip.samples[at]
			}
			if samples != 0 {
				c.cover.add(at, samples, k.colour)
			}
		}
	}
}
