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
func directionIndex(u geom.Point) int {
	return int(float64((1+u.X/(math.Abs(u.X)+u.Y))*directionSteps) + 0.5)
}

var ordersByDirection = sync.OnceValue(func() *[2*directionSteps + 1]capsuleOrders {
	table := new([2*directionSteps + 1]capsuleOrders)
	for i := range table {
		x := i - directionSteps
		y := directionSteps - max(x, -x)
		table[i] = capsuleOrders{across: orderAlong(y, -x), along: orderAlong(x, y)}
	}
	return table
})

// aliasedOrders gives all the samples of a pixel once an edge has passed its centre, and none before.
var aliasedOrders = func() capsuleOrders {
	order := sampleOrder{eighths: [8]uint32{2: allSamples, 3: allSamples, 4: allSamples}}
	return capsuleOrders{order, order}
}()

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

func (k *capsule) firstColumn(row int64) int64 {
	return min(max((k.start+row*k.step)>>32, k.left), k.lastStart)
}

// betweenEnds returns the samples of a pixel that lie between the ends of a capsule.
// A round end is taken as straight within the pixel, with about its mean bulge there.
// That is the bulge at the middle of the pixel's ink, less a little for the circle's curvature.
func (k *capsule) betweenEnds(along, across float32, params *capsuleParams) uint32 {
	r := params.radius
	from, to := clamp(across-params.halfPixel, -r, r), clamp(across+params.halfPixel, -r, r)
	sum, span := from+to, to-from
	square := float32((float32(sum*sum) + float32(float32(span*span)*0.5)) * 0.25)
	bulge := float32(math.Sqrt(float64(max(float32(r*r)-square, 0))))
	return k.orders.along.first(k.length-along+params.centre+clamp(bulge, k.after.least, k.after.most)) &^
		k.orders.along.first(params.centre-along-clamp(bulge, k.before.least, k.before.most))
}

func (c *Canvas) drawCapsulesPortable(capsules []capsule, params *capsuleParams) {
	for i := range capsules {
		c.drawCapsulePortable(&capsules[i], params)
	}
}

// drawCapsulePortable adds the samples of a capsule to the top layer.
func (c *Canvas) drawCapsulePortable(k *capsule, params *capsuleParams) {
	upper, lower, order := params.centre+params.radius, params.centre-params.radius, &k.orders.across
	cut := c.clip.inner != c.clip.box
	for row := range k.rows {
		first, y := k.firstColumn(row), k.y+float32(row)
		rowAlong, rowAcross := k.along+float32(y*k.uy), k.across-float32(y*k.ux)
		start := int(k.offset + row*params.stride + first)
		pictureX, pictureY := c.band.Min.X+start%c.stride, c.band.Min.Y+start/c.stride
		for column := first; column < min(first+k.width, int64(k.right)); column++ {
			x := float32(column)
			across := float32(x*k.uy) + rowAcross
			samples := order.first(upper-across) &^ order.first(lower-across)
			if along := float32(x*k.ux) + rowAlong; samples != 0 && (along < sampleCount/2 || k.length-along < sampleCount/2) {
				samples &= k.betweenEnds(along, across, params)
			}
			at := start + int(column-first)
			if cut {
				samples &= c.clip.samplesAt(pictureX+int(column-first), pictureY)
			}
			if params.allowed != nil {
				samples &= params.allowed[at]
			}
			if samples != 0 {
				c.addOnTop(at, samples, params.colour)
			}
		}
	}
}
