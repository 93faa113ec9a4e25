package raster

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// This file is the fast path for strokes. Each segment is a capsule: the points
// within the pen's radius of it. Its coverage of a pixel follows from the
// distance between the pixel and the segment. A first pass keeps the greatest
// coverage of each pixel, and a second blends and clears it, so a pixel under
// several segments is blended only once.

const (
	// Up to these widths, capsules look like the filled outline and are quicker.
	maxWidthAnyStyle   = 1.5 // with any join, cap and shape
	maxWidthSquareEnds = 10  // with round joins, and ends cut square
	maxWidthRound      = 32  // with round joins and caps, or on a single line

	lanes = 8 // pixels that a kernel takes at once
	// roundEnd is the extension of an end that is not cut square. It is so large
	// that the cut misses the capsule.
	roundEnd = 1e9
)

func (s *style) suitsCapsules(path geom.Path) bool {
	switch {
	case s.Width*s.maxScale <= maxWidthAnyStyle:
		return s.Join != MitreJoin || s.reach*s.maxScale < maxWidthAnyStyle
	case s.Shape != nil || s.Width > maxWidthRound || s.hasCap(TriangleCap):
		return false
	case len(path) == 2:
		return true
	case s.Width > maxWidthSquareEnds && (s.hasCap(ButtCap) || s.hasCap(SquareCap)):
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

// A capsule is one segment, laid out for the kernels. Row i of it begins at
// column min(max((start+i*step)>>32, left), right).
type capsule struct {
	start, step, left, right int64
	offset                   int64 // of column 0 in the first row
	rows, groups             int64 // each row has groups*lanes pixels

	// The centre of the pixel in column c of row i is (c-column+x, i+row+y) from
	// the segment's start. The whole parts are kept apart so that rounding does
	// not depend on where the band begins.
	column, row    int32
	x, y           float32
	ux, uy, length float32
	// The ends are cut square at these distances along the segment. For a round end
	// the distance is far outside the capsule.
	from, to float32
	square   uint32 // 1 unless both ends are round
}

// A capsuleParams holds the kernel parameters that all the capsules of a stroke
// share.
type capsuleParams struct {
	radius      float32
	gain        float32 // coverage for each pixel of depth into the stroke
	bias        float32 // coverage on the stroke's border
	maxCoverage float32 // the greatest coverage
	scale       float32 // converts coverage to a byte, and includes the colour's opacity
	colour      pixel
	stride      int64
}

// A capsuleList gathers the capsules of one stroke.
type capsuleList struct {
	items                []capsule
	radius               float64
	shape                *geom.Matrix
	box                  image.Rectangle // the pixels that may be drawn
	view, picture        geom.Rect       // box and the picture, each grown to allow for the pen's width
	origin, stride       int             // the offset of the picture's first pixel, and the step between rows
	aliased              bool
	startTrims, endTrims []float64 // see appendButtTrims
	rightmost            int64     // the column after the last that the kernels touch
}

func (c *Canvas) strokeCapsules(path geom.Path, colour color.NRGBA) {
	r := float64(c.splitter.radius * c.splitter.maxScale)
	params := capsuleParams{float32(r), 1, 0.5, float32(min(2*r, 1)), float32(colour.A), opaque(colour), int64(c.stride)}
	if c.layout.Aliased {
		params.gain, params.bias = 1<<30, 0
	}
	l, box, picture := &c.capsules, rectOf(c.clip.box), c.pictureBounds()
	l.items, l.radius, l.shape, l.rightmost = l.items[:0], r, c.splitter.Shape, 0
	l.box, l.view, l.picture = c.clip.box, box.Grow(r+r+1), picture.Grow(r+r+1)
	l.origin, l.stride, l.aliased = c.offset(0, 0), c.stride, c.layout.Aliased
	if c.splitter.hasCap(ButtCap) {
		box, picture = box.Grow(r+1), picture.Grow(r+1) // a butt end trims the capsules near it
	}
	c.splitter.split(path, box, picture, l)
	const batch = 4096
	for from := 0; from < len(l.items); from += batch {
		if from > 0 && isCancelled(c.Done) {
			clear(c.coverage)
			return
		}
		coverCapsules(l.items[from:min(from+batch, len(l.items))], &params, c.coverage)
	}
	switch {
	case len(l.items) == 0:
	case c.clip.masked || l.box.Max.X < c.band.Max.X && l.rightmost > int64(l.box.Max.X):
		c.blendClipped(&params)
	case c.layout.Grey:
		blendGrey(l.items, &params, c.coverage, c.pix)
	default:
		blendColour(l.items, &params, c.coverage, c.pix)
	}
}

// capExtension returns how far past its end a polyline is cut square, or
// roundEnd if it is not cut.
func (l *capsuleList) capExtension(p *polyline, end Cap) float64 {
	switch {
	case p.closed || end == RoundCap || end == TriangleCap:
		return roundEnd
	case end == SquareCap:
		return l.radius
	}
	return 0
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
		before, after := float64(roundEnd), float64(roundEnd)
		if i == 1 {
			before = l.capExtension(p, p.start)
		}
		if i == last {
			after = l.capExtension(p, p.end)
		}
		k := l.add(a, direction, length, before, after)
		if k != nil && i > 1 && i-2 < len(l.startTrims) {
			k.from, k.square = float32(-l.startTrims[i-2]), 1
		}
		if k != nil && i < last && last-i-1 < len(l.endTrims) {
			k.to, k.square = k.length+float32(l.endTrims[last-i-1]), 1
		}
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
		l.add(centreOf(floor(at.X), floor(at.Y)), geom.Pt(1, 0), 0, roundEnd, roundEnd)
	case p.end == SquareCap && p.direction != (geom.Point{}):
		l.add(at, p.direction, 0, l.radius, l.radius)
	default:
		l.add(at, geom.Pt(1, 0), 0, roundEnd, roundEnd)
	}
}

// add adds the segment that starts at a. Its ends are cut square at the
// distances before and after it, or are round where the distance is roundEnd. It
// returns nil if the segment is out of view.
func (l *capsuleList) add(a, direction geom.Point, length, before, after float64) *capsule {
	if l.aliased {
		// Move a line that lies exactly between pixels to one side.
		a = a.Sub(geom.Pt(0.003, 0.007))
	}
	// A square end is a longer capsule with the round part cut off.
	from, to, square := -before, length+after, uint32(0)
	if before != roundEnd {
		a, length, from, to, square = a.Sub(direction.Mul(before+0.5)), length+before+0.5, 0.5, to+before+0.5, 1
	}
	if after != roundEnd {
		length, square = length+after+0.5, 1
	}
	// A pixel is touched when its centre is within half a pixel of the ink.
	b := a.Add(direction.Mul(length))
	bounds := geom.RectOf(a, b).Grow(l.radius)
	left, right := max(l.box.Min.X, floor(bounds.Min.X)), min(l.box.Max.X, floor(bounds.Max.X)+1)
	top, bottom := max(l.box.Min.Y, floor(bounds.Min.Y)), min(l.box.Max.Y, floor(bounds.Max.Y)+1)
	if left >= right || top >= bottom {
		return nil
	}
	l.items = append(l.items, capsule{})
	k, column, row := &l.items[len(l.items)-1], int(a.X), int(a.Y)
	k.left, k.right, k.offset, k.rows = int64(left), int64(left), int64(l.origin+top*l.stride), int64(bottom-top)
	k.column, k.row = int32(column), int32(top-row)
	k.x, k.y = float32(float64(column)+0.5-a.X), float32(float64(row)+0.5-a.Y)
	k.ux, k.uy, k.length = float32(direction.X), float32(direction.Y), float32(length)
	k.from, k.to, k.square = float32(from), float32(to), square
	width := right - left
	// The margin is for the kernels' rounding, which grows with the length.
	reach := l.radius + 0.51 + float64(length*1e-6)
	if steep := math.Abs(direction.Y); width > lanes && 2*reach < steep*float64(width-2) {
		// Start each row where the segment crosses it, which visits fewer pixels than
		// the whole bounding box.
		half, slope := reach/steep, direction.X/direction.Y
		k.start = int64((a.X + float64((float64(top)+0.5-a.Y)*slope) - half + 0.5) * fixedOne)
		k.step = int64(slope * fixedOne)
		width = int(half+half) + 1
		k.right = int64(right - width)
	}
	k.groups = int64(width+lanes-1) / lanes
	l.rightmost = max(l.rightmost, k.right+k.groups*lanes)
	return k
}

func floor(v float64) int { return int(math.Floor(v)) }
