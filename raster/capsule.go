package raster

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// This file is the fast path for strokes. Each segment is a capsule: the points
// within the pen's radius of it, with its ends round or cut square.

const (
	// Up to these widths, capsules look like the filled outline and are quicker.
	maxWidthAnyStyle = 1.5 // with any join, cap and shape
	maxWidthCapsules = 10  // with round joins, and caps that are round or square

	lanes = 8 // pixels that a kernel takes at once
	// overlap is added to the radius, so that rounding leaves no sample out between lines that abut.
	overlap = 1.0 / 1024
)

func (s *style) suitsCapsules(path geom.Path) bool {
	switch {
	case s.Width*s.maxScale <= maxWidthAnyStyle:
		return s.Join != MitreJoin || s.reach*s.maxScale < maxWidthAnyStyle
	case s.Shape != nil || s.Width > maxWidthCapsules || s.hasCap(TriangleCap):
		return false
	}
	return s.Join == RoundJoin || !hasCorner(path)
}

func hasCorner(path geom.Path) bool {
	for i := range path {
		if n := &path[i]; n.Verb == geom.To && !n.Smooth && (n.Closes || i+1 < len(path) && path[i+1].Verb != geom.Move) {
			return true
		}
	}
	return false
}

// A capsule is one segment, laid out for the kernels. Its columns and rows count
// from the pixel in which the segment starts, so that rounding does not depend on
// where the band begins. Its lengths are in 1/sampleCount of a pixel.
type capsule struct {
	// Its row i begins at column min(max((start+i*step)>>32, left), lastStart).
	start, step, left, lastStart int64
	offset                       int64 // of column 0 in its first row
	rows, width                  int64 // in pixels
	orders                       *capsuleOrders
	right                        int32   // the column after the last that may be drawn
	y                            float32 // its first row

	along, across float32 // the place of the centre of pixel (0, 0), from the segment's start
	ux, uy        float32 // a step of one pixel along the segment
	length        float32
	before, after extension
}

// An extension bounds how far ink reaches past an end of a segment. Between the
// bounds it follows the pen's circle, so equal bounds cut the end square.
type extension struct{ least, most float32 }

func extensionOf(least, most float64) extension {
	return extension{float32(least * sampleCount), float32(most * sampleCount)}
}

// A capsuleParams holds the kernel parameters that all the capsules of a stroke
// share.
type capsuleParams struct {
	radius    float32
	centre    float32 // the number of samples before an edge through a pixel's centre, with what rounds that number
	halfPixel float32 // how far the samples of a pixel lie from its centre
	colour    pixel
	stride    int64
	allowed   []uint32 // the samples that the clip lets through in each pixel, or nil for all
}

// A capsuleList gathers the capsules of one stroke.
type capsuleList struct {
	items, cutItems      []capsule // the second are those that reach pixels which the clip's box cuts
	radius               float64
	shape                *geom.Matrix
	box, touched         image.Rectangle // the pixels that may be drawn, and those that the items may draw
	inner                image.Rectangle // the pixels that the clip's box does not cut
	wholeBox             geom.Rect       // the box in all bands, for aliased drawing
	view, picture        geom.Rect       // box and the picture, each grown to allow for the pen's width
	origin, stride       int             // the offset of the picture's first pixel, and the step between rows
	aliased              bool
	orders               *[2*directionSteps + 1]capsuleOrders
	startTrims, endTrims []float64 // see appendButtTrims
}

func (c *Canvas) capsuleParams(colour color.NRGBA) capsuleParams {
	params := capsuleParams{
		radius: float32(c.capsules.radius * sampleCount), centre: sampleCount/2 + 0.5, halfPixel: sampleCount / 2,
		colour: premultiply(colour), stride: int64(c.stride),
	}
	if c.layout.Aliased {
		params.centre, params.halfPixel = sampleCount/2, 0
	}
	if c.clip.masked {
		params.allowed = c.clip.samples
	}
	return params
}

func (c *Canvas) strokeCapsules(path geom.Path, colour color.NRGBA) {
	r := float64(c.splitter.radius*c.splitter.maxScale) + overlap
	l, box, picture := &c.capsules, rectOf(c.clip.box), c.pictureBounds()
	l.items, l.radius, l.shape, l.orders = l.items[:0], r, c.splitter.Shape, ordersByDirection()
	l.cutItems, l.inner, l.touched = l.cutItems[:0], c.clip.inner, image.Rectangle{c.clip.box.Max, c.clip.box.Min}
	if c.layout.Aliased {
		l.wholeBox = c.clipBox(c.clip.current)
	}
	l.box, l.view, l.picture = c.clip.box, box.Grow(r+r+1), picture.Grow(r+r+1)
	l.origin, l.stride, l.aliased = c.offset(0, 0), c.stride, c.layout.Aliased
	if c.splitter.hasCap(ButtCap) {
		box, picture = box.Grow(r+1), picture.Grow(r+1) // a butt end trims the capsules near it
	}
	c.splitter.split(path, box, picture, l)
	params := c.capsuleParams(colour)
	const batch = 4096
	for from := 0; from < len(l.items) && (from == 0 || !isCancelled(c.Done)); from += batch {
		c.drawCapsules(l.items[from:min(from+batch, len(l.items))], &params)
	}
	for from := 0; from < len(l.cutItems) && (from == 0 || !isCancelled(c.Done)); from += batch {
		c.drawCapsulesPortable(l.cutItems[from:min(from+batch, len(l.cutItems))], &params)
	}
	if colour.A != 255 {
		c.lowerColour(l.touched, params.colour)
	}
}

func (l *capsuleList) roundEnd() extension { return extensionOf(0, l.radius) }

func (l *capsuleList) capExtension(p *polyline, end Cap) extension {
	switch {
	case p.closed || end == RoundCap || end == TriangleCap:
		return l.roundEnd()
	case end == SquareCap:
		return extensionOf(l.radius, l.radius)
	}
	return extensionOf(overlap, overlap)
}

func (l *capsuleList) addPolyline(p *polyline) {
	nodes := p.nodes
	if l.shape != nil {
		nodes.Transform(*l.shape)
	}
	if l.isDot(nodes) {
		l.addDot(p)
		return
	}
	last := len(nodes) - 1
	l.startTrims, l.endTrims = l.appendButtTrims(l.startTrims[:0], p, p.start, 0, 1), l.appendButtTrims(l.endTrims[:0], p, p.end, last, -1)
	for i, next := 1, outcode(&l.view, nodes[0].Point); i <= last; i++ {
		a, b, previous := nodes[i-1].Point, nodes[i].Point, next
		next = outcode(&l.view, b)
		if previous&next != 0 {
			continue
		}
		direction := b.Sub(a)
		length := direction.Len()
		if length < 1e-9 {
			direction = geom.Pt(1, 0)
		} else {
			direction = direction.Mul(1 / length)
		}
		if !(length < 256) { // keep the numbers small enough for float32
			enter, leave := l.picture.Cut(a, b)
			if !(enter <= leave && length < 1e18) {
				continue
			}
			a, length = a.Lerp(b, enter), float64(length*(leave-enter))
		}
		before, after := l.roundEnd(), l.roundEnd()
		if i == 1 {
			before = l.capExtension(p, p.start)
		} else if i-2 < len(l.startTrims) {
			before = extensionOf(0, l.startTrims[i-2])
		}
		if i == last {
			after = l.capExtension(p, p.end)
		} else if last-i-1 < len(l.endTrims) {
			after = extensionOf(0, l.endTrims[last-i-1])
		}
		l.add(a, direction, length, before, after)
	}
}

// appendButtTrims appends the distance from a butt end of a polyline to each
// following node, for as long as the line runs nearly straight on and a round
// join at the node would stick out past the end.
func (l *capsuleList) appendButtTrims(dst []float64, p *polyline, end Cap, i, step int) []float64 {
	if p.closed || end != ButtCap {
		return dst
	}
	distance := 0.0
	for range len(p.nodes) - 2 {
		current, next := p.nodes[i+step].Sub(p.nodes[i].Point), p.nodes[i+2*step].Sub(p.nodes[i+step].Point)
		distance += current.Len()
		if distance > l.radius+0.5 || current.Dot(next) < 0.7*current.Len()*next.Len() {
			break
		}
		dst, i = append(dst, distance), i+step
	}
	return dst
}

// isDot reports whether a polyline has no length, or in aliased drawing so
// little that it could miss the centre of every pixel.
func (l *capsuleList) isDot(nodes geom.Path) bool {
	small := 1e-9
	if l.aliased && l.radius < 0.75 {
		small = 0.5
	}
	for i := 1; i < len(nodes); i++ {
		if d := nodes[i].Sub(nodes[0].Point); !(d.Dot(d) < small*small) {
			return false
		}
	}
	return true
}

func (l *capsuleList) addDot(p *polyline) {
	switch at := p.nodes[0].Point; {
	case outcode(&l.view, at) != 0:
	case l.radius < 0.5 || l.aliased && l.radius < 0.75: // centre a small dot on a pixel, or it could miss them all
		l.add(centreOf(floor(at.X), floor(at.Y)), geom.Pt(1, 0), 0, extensionOf(0.5, 0.5), extensionOf(0.5, 0.5))
	case p.end == SquareCap && math.Abs(p.direction.Len()-1) < 0.01: // The direction may be zero, or not a number.
		l.add(at, p.direction, 0, l.capExtension(p, SquareCap), l.capExtension(p, SquareCap))
	default:
		l.add(at, geom.Pt(1, 0), 0, l.roundEnd(), l.roundEnd())
	}
}

// add adds the segment that starts at a, unless it is out of view.
func (l *capsuleList) add(a, direction geom.Point, length float64, before, after extension) {
	if l.aliased {
		// Move a line that lies exactly between pixels to one side.
		a = a.Sub(geom.Pt(0.003, 0.007))
		if math.Abs(direction.X*length) < 0.5 {
			a.X = keepInside(a.X, l.wholeBox.Min.X, l.wholeBox.Max.X)
		}
		if math.Abs(direction.Y*length) < 0.5 {
			a.Y = keepInside(a.Y, l.wholeBox.Min.Y, l.wholeBox.Max.Y)
		}
	}
	b := a.Add(direction.Mul(length))
	if direction.Y < 0 { // The orders of samples are tabled for half a turn.
		a, b, direction, before, after = b, a, direction.Mul(-1), after, before
	}
	// A pixel is touched when its centre is within half a pixel of the ink.
	bounds := geom.RectOf(a, b).Grow(l.radius + float64(float64(max(before.least, after.least))/(2*sampleCount)))
	left, right := max(l.box.Min.X, floor(bounds.Min.X)), min(l.box.Max.X, floor(bounds.Max.X)+1)
	top, bottom := max(l.box.Min.Y, floor(bounds.Min.Y)), min(l.box.Max.Y, floor(bounds.Max.Y)+1)
	if left >= right || top >= bottom {
		return
	}
	l.touched.Min = image.Pt(min(l.touched.Min.X, left), min(l.touched.Min.Y, top))
	l.touched.Max = image.Pt(max(l.touched.Max.X, right), max(l.touched.Max.Y, bottom))
	items := &l.items
	if left < l.inner.Min.X || right > l.inner.Max.X || top < l.inner.Min.Y || bottom > l.inner.Max.Y {
		items = &l.cutItems
	}
	*items = append(*items, capsule{})
	k, column, row := &(*items)[len(*items)-1], int(a.X), int(a.Y)
	k.left, k.lastStart, k.right = int64(left-column), int64(left-column), int32(right-column)
	k.offset, k.rows, k.width, k.y = int64(l.origin+top*l.stride+column), int64(bottom-top), int64(right-left), float32(top-row)
	centre, step := centreOf(column, row).Sub(a), direction.Mul(sampleCount)
	k.along, k.across, k.ux, k.uy = float32(centre.Dot(step)), float32(centre.Cross(step)), float32(step.X), float32(step.Y)
	k.length, k.before, k.after, k.orders = float32(length*sampleCount), before, after, &aliasedOrders
	if !l.aliased {
		k.orders = &l.orders[directionIndex(direction)]
	}
	// The margin is for the kernels' rounding, which grows with the length.
	reach := l.radius + 0.51 + float64(length*1e-6)
	if k.width > lanes && 2*reach < direction.Y*float64(k.width-2) {
		// Start each row where the segment crosses it, which visits fewer pixels than
		// the whole bounding box.
		half, slope := reach/direction.Y, direction.X/direction.Y
		k.start = int64((a.X - float64(column) + float64((float64(top)+0.5-a.Y)*slope) - half + 0.5) * fixedOne)
		k.step = int64(slope * fixedOne)
		k.width = int64(half+half) + 1
		k.lastStart = int64(k.right) - k.width
	}
}

// keepInside moves a line that runs along a side of a rounded box into the pixels of the box.
func keepInside(v, from, to float64) float64 {
	const rounding, inside = 0.51, 0.01
	if v > from-rounding && v < to+rounding {
		return min(max(v, from+inside), to-inside)
	}
	return v
}

func floor(v float64) int { return int(math.Floor(v)) }
