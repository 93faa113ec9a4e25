package raster

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A capsule is one segment, laid out for the kernels. Its columns and rows count
// from the pixel of the segment's middle, so that rounding does not depend on
// where the band begins. Its lengths are in 1/sampleCount of a pixel.
type capsule struct {
	// It is drawn rowsAtOnce rows at a time. Step i covers width columns from
	// (start+i*step)>>32, as far as they lie from left to right-1.
	start, step        int64
	offset             int64 // of column 0 in its first row
	left, right, width int32
	top, bottom        int32
	rowsAtOnce         int32 // 2 if half a group is wide enough, and otherwise 1
	orders             int32 // an index into the table of sampleOrders

	along, across      float32 // the place of the centre of pixel (0, 0), from the segment's middle
	ux, uy             float32 // a step of one pixel along the segment
	halfLength, radius float32
	before, after      extension
	colour             widePixel
}

// An extension bounds how far ink reaches past an end of a segment. Between the
// bounds it follows the pen's circle, so equal bounds cut the end square.
type extension struct{ least, most float32 }

// capsuleEnds has the extensions at the start of a segment and at its end.
type capsuleEnds [2]extension

func extensionOf(least, most float64) extension {
	return extension{float32(least * sampleCount), float32(most * sampleCount)}
}

// A capsuleQueue gathers capsules, of one stroke or of several, and hands them to the kernel in batches.
type capsuleQueue struct {
	canvas  *Canvas
	box     geom.Rect // the pixels that may be drawn
	aliased bool
	// reached holds the pixels of the stroke in hand. It is kept only from back to front.
	reached image.Rectangle

	// These describe the pen.
	radius    float64
	roundEnds capsuleEnds
	colour    widePixel

	// These are for the kernels.
	orders    *sampleOrders
	centre    float32 // the number of samples before an edge through a pixel's centre, with what rounds that number
	halfPixel float32 // how far the samples of a pixel lie from its centre

	count int
	items [64]capsule
}

func (q *capsuleQueue) reset(c *Canvas) {
	q.canvas, q.box, q.aliased, q.orders = c, rectOf(c.band), c.layout.Aliased, ordersByDirection()
	q.count = 0
	q.centre, q.halfPixel = sampleCount/2+0.5, sampleCount/2
	if q.aliased {
		q.centre, q.halfPixel = sampleCount/2, 0
	}
}

func (q *capsuleQueue) setPen(radius float64, colour color.NRGBA) {
	round := extensionOf(0, radius)
	q.radius, q.roundEnds, q.colour = radius, capsuleEnds{round, round}, opaque(colour).widen()
}

// flush adds the waiting capsules to the cover.
func (q *capsuleQueue) flush() {
	if q.count > 0 {
		q.drawBatch()
	}
}

func (q *capsuleQueue) drawBatch() {
	if q.canvas.tally.count(q.count, capsuleWork) {
		q.canvas.drawCapsules(q.items[:q.count])
	}
	q.count = 0
}

// add queues the segment from middle-half to middle+half, unless it is out of view. A drawing has
// millions of short ones in all directions, so no branch here waits for the direction or the length.
func (q *capsuleQueue) add(middle, half, direction geom.Point, halfLength float64, ends *capsuleEnds) {
	// A pixel is touched when its centre is within half a pixel of the ink.
	margin := q.radius
	if least := ends[0].least + ends[1].least; least > 0 {
		margin += float64(float64(max(ends[0].least, ends[1].least)) / (2 * sampleCount))
	}
	extent := geom.Pt(math.Abs(half.X)+margin, math.Abs(half.Y)+margin)
	low, high := middle.Sub(extent), middle.Add(extent)
	if !(high.Y >= q.box.Min.Y && low.Y < q.box.Max.Y && high.X >= q.box.Min.X && low.X < q.box.Max.X) {
		return
	}
	// Truncation is quicker than floor, and the same within the picture.
	c, clip := q.canvas, &q.canvas.clip
	left, right := max(clip.box.Min.X, int(low.X)), min(clip.box.Max.X, int(high.X)+1)
	top, bottom := max(clip.box.Min.Y, floor(low.Y)), min(clip.box.Max.Y, int(high.Y)+1)
	if !c.FrontToBack {
		q.reached = q.reached.Union(image.Rect(left, top, right, bottom))
	}
	column, row := int(middle.X), int(middle.Y)

	// The orders of samples are tabled for half a turn, so a segment that points up is reversed.
	reversed := math.Float64bits(direction.Y) >> 63
	direction = geom.Pt(math.Float64frombits(math.Float64bits(direction.X)^reversed<<63), math.Abs(direction.Y))
	k := &q.items[uint(q.count)%uint(len(q.items))]
	k.before, k.after, k.colour = ends[reversed], ends[reversed^1], q.colour
	centre, step := centreOf(column, row).Sub(middle), direction.Mul(sampleCount)
	k.along, k.across, k.ux, k.uy = float32(centre.Dot(step)), float32(centre.Cross(step)), float32(step.X), float32(step.Y)
	k.halfLength, k.radius, k.orders = float32(halfLength*sampleCount), float32(q.radius*sampleCount), directionIndex(direction)
	if q.aliased {
		k.orders = aliasedIndex
	}
	k.left, k.right, k.top, k.bottom = int32(left-column), int32(right-column), int32(top-row), int32(bottom-row)
	k.offset, k.start, k.step, k.width, k.rowsAtOnce = int64(c.offset(column, top)), int64(k.left)<<32, 0, k.right-k.left, 2
	if k.width > groupSize/2 {
		// The margin is for the kernels' rounding, which grows with the length.
		k.narrow(centre, direction, q.radius+0.51+float64(halfLength*2e-6))
	}
	if left < clip.inner.Min.X || right > clip.inner.Max.X || top < clip.inner.Min.Y || bottom > clip.inner.Max.Y {
		q.flush()
		if c.tally.count(capsuleWork+(bottom-top)*int(k.width)*samplesWork, 1) {
			c.drawCapsulePortable(k, true)
		}
		return
	}
	c.tally.work += int64((bottom-top)>>uint32(k.rowsAtOnce-1)+1) * int64(uint32(k.width)/groupSize+1) * groupWork
	if q.count++; q.count == len(q.items) {
		q.drawBatch()
	}
}

// narrow starts each row of a wide capsule where the segment crosses it, if that visits fewer
// pixels. Its ink is within reach of the line, and centre is that of pixel (0, 0), from its middle.
func (k *capsule) narrow(centre, direction geom.Point, reach float64) {
	k.rowsAtOnce = 1
	if k.width <= groupSize && k.bottom-k.top <= groupSize || !(2*reach < direction.Y*float64(k.width-2)) {
		return
	}
	half, slope := reach/direction.Y, direction.X/direction.Y
	start, width := float64((centre.Y+float64(k.top))*slope)-centre.X-half+1, half+half
	if width+math.Abs(slope) < groupSize/2 {
		start, width, slope, k.rowsAtOnce = start+min(slope, 0), width+math.Abs(slope), slope+slope, 2
	}
	k.start, k.step, k.width = int64(start*(1<<32)), int64(slope*(1<<32)), int32(width)+1
}
