package raster

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// The fast way to stroke. Each segment is a capsule, whose coverage of a pixel
// follows from the distance between them. A first pass keeps the greatest
// coverage of each pixel, and a second blends and clears it, so a pixel under
// several segments is inked once.

const (
	// Up to these widths, capsules pass for the outline and are quicker.
	anyStyleWidth = 1.5 // with any join, cap and shape
	squareWidth   = 10  // with round joins, and ends cut square
	roundWidth    = 32  // with round joins and caps, or on a single line

	lanes = 8 // pixels that a kernel takes at once
	open  = 1e9
)

func (s *style) suitsCapsules(path geom.Path) bool {
	switch {
	case s.Width*s.most <= anyStyleWidth:
		return s.Join != MitreJoin || s.reach*s.most < anyStyleWidth
	case s.Shape != nil || s.Width > roundWidth || s.hasCap(TriangleCap):
		return false
	case len(path) == 2:
		return true
	case s.Width > squareWidth && (s.hasCap(ButtCap) || s.hasCap(SquareCap)):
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
	// The ends are cut square at these places along the segment, or lie open.
	from, to float32
	square   uint32 // 1 unless both are open
}

// A nib holds what the capsules of a stroke share.
type nib struct {
	radius float32
	gain   float32 // coverage for each pixel of depth into the stroke
	bias   float32 // coverage on the stroke's border
	peak   float32 // coverage at most
	scale  float32 // from coverage to a byte, with the colour's opacity
	colour pixel
	stride int64
}

// A capsuleList gathers the capsules of one stroke.
type capsuleList struct {
	items          []capsule
	radius         float64
	shape          *geom.Matrix
	box            image.Rectangle // the pixels that may be inked
	view, whole    geom.Rect       // box and the picture, with room for the pen
	origin, stride int             // the offset of the picture's first pixel, and from row to row
	aliased        bool
	head, tail     []float64 // see trims
	rightmost      int64     // the column after the last that the kernels touch
}

func (c *Canvas) strokeCapsules(path geom.Path, colour color.NRGBA) {
	r := float64(c.cutter.radius * c.cutter.most)
	n := nib{float32(r), 1, 0.5, float32(min(2*r, 1)), float32(colour.A), opaque(colour), int64(c.stride)}
	if c.layout.Aliased {
		n.gain, n.bias = 1<<30, 0
	}
	l, box, whole := &c.capsules, rectOf(c.clip.box), c.picture()
	l.items, l.radius, l.shape, l.rightmost = l.items[:0], r, c.cutter.Shape, 0
	l.box, l.view, l.whole = c.clip.box, box.Grow(r+r+1), whole.Grow(r+r+1)
	l.origin, l.stride, l.aliased = c.offset(0, 0), c.stride, c.layout.Aliased
	if c.cutter.hasCap(ButtCap) {
		box, whole = box.Grow(r+1), whole.Grow(r+1) // a butt end trims the capsules near it
	}
	c.cutter.cut(path, box, whole, l)
	const batch = 4096
	for from := 0; from < len(l.items); from += batch {
		if from > 0 && closed(c.Done) {
			clear(c.coverage)
			return
		}
		coverCapsules(l.items[from:min(from+batch, len(l.items))], &n, c.coverage)
	}
	switch {
	case len(l.items) == 0:
	case c.clip.masked || l.box.Max.X < c.band.Max.X && l.rightmost > int64(l.box.Max.X):
		c.blendClipped(&n)
	case c.layout.Grey:
		blendGrey(l.items, &n, c.coverage, c.pix)
	default:
		blendColour(l.items, &n, c.coverage, c.pix)
	}
}

// beyond returns how far past its end a piece is cut square.
func (l *capsuleList) beyond(p *piece, end Cap) float64 {
	switch {
	case p.closed || end == RoundCap || end == TriangleCap:
		return open
	case end == SquareCap:
		return l.radius
	}
	return 0
}

func (l *capsuleList) ink(p *piece) {
	nodes := p.nodes
	if l.shape != nil {
		nodes.Transform(*l.shape)
	}
	if l.isDot(nodes) {
		l.dot(p)
		return
	}
	last := len(nodes) - 1
	l.head, l.tail = l.trims(l.head[:0], p, p.start, 0, 1), l.trims(l.tail[:0], p, p.end, last, -1)
	for i, next := 1, sides(&l.view, nodes[0].Point); i <= last; i++ {
		a, b, previous := nodes[i-1].Point, nodes[i].Point, next
		next = sides(&l.view, b)
		if previous&next != 0 {
			continue
		}
		heading := b.Sub(a)
		length := heading.Len()
		if length < 1e-9 {
			heading = geom.Pt(1, 0)
		} else {
			heading = heading.Mul(1 / length)
		}
		if !(length < 256) { // keep the numbers small enough for float32
			enter, leave := l.whole.Cut(a, b)
			if !(enter <= leave && length < 1e18) {
				continue
			}
			a, length = a.Lerp(b, enter), float64(length*(leave-enter))
		}
		before, after := float64(open), float64(open)
		if i == 1 {
			before = l.beyond(p, p.start)
		}
		if i == last {
			after = l.beyond(p, p.end)
		}
		k := l.add(a, heading, length, before, after)
		if k != nil && i > 1 && i-2 < len(l.head) {
			k.from, k.square = float32(-l.head[i-2]), 1
		}
		if k != nil && i < last && last-i-1 < len(l.tail) {
			k.to, k.square = k.length+float32(l.tail[last-i-1]), 1
		}
	}
}

// trims appends the distance from a butt end of a piece to each next node, while
// the line runs nearly straight on and a round join there would stick out past
// the end.
func (l *capsuleList) trims(dst []float64, p *piece, end Cap, i, step int) []float64 {
	if p.closed || end != ButtCap {
		return dst
	}
	distance := 0.0
	for range len(p.nodes) - 2 {
		leg, next := p.nodes[i+step].Sub(p.nodes[i].Point), p.nodes[i+2*step].Sub(p.nodes[i+step].Point)
		distance += leg.Len()
		if distance > l.radius+0.5 || leg.Dot(next) < 0.7*leg.Len()*next.Len() {
			break
		}
		dst, i = append(dst, distance), i+step
	}
	return dst
}

// isDot reports whether a piece has no length, or in aliased drawing so little
// that it could miss the centre of every pixel.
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

func (l *capsuleList) dot(p *piece) {
	switch at := p.nodes[0].Point; {
	case sides(&l.view, at) != 0:
	case l.radius < 0.5 || l.aliased && l.radius < 0.75: // it would be lost between pixels
		l.add(centreOf(floor(at.X), floor(at.Y)), geom.Pt(1, 0), 0, open, open)
	case p.end == SquareCap && p.heading != (geom.Point{}):
		l.add(at, p.heading, 0, l.radius, l.radius)
	default:
		l.add(at, geom.Pt(1, 0), 0, open, open)
	}
}

// add adds the segment from a. Its ends are cut square at the distances before
// and after it, or are round where those are open. It returns nil out of view.
func (l *capsuleList) add(a, heading geom.Point, length, before, after float64) *capsule {
	if l.aliased {
		// Move a line that lies exactly between pixels to one side.
		a = a.Sub(geom.Pt(0.003, 0.007))
	}
	// A square end is a longer capsule with the round part cut off.
	from, to, square := -before, length+after, uint32(0)
	if before != open {
		a, length, from, to, square = a.Sub(heading.Mul(before+0.5)), length+before+0.5, 0.5, to+before+0.5, 1
	}
	if after != open {
		length, square = length+after+0.5, 1
	}
	// A pixel is touched when its centre is within half a pixel of the ink.
	b := a.Add(heading.Mul(length))
	hull := geom.Rect{Min: geom.Pt(min(a.X, b.X), min(a.Y, b.Y)), Max: geom.Pt(max(a.X, b.X), max(a.Y, b.Y))}.Grow(l.radius)
	left, right := max(l.box.Min.X, floor(hull.Min.X)), min(l.box.Max.X, floor(hull.Max.X)+1)
	top, bottom := max(l.box.Min.Y, floor(hull.Min.Y)), min(l.box.Max.Y, floor(hull.Max.Y)+1)
	if left >= right || top >= bottom {
		return nil
	}
	l.items = append(l.items, capsule{})
	k, column, row := &l.items[len(l.items)-1], int(a.X), int(a.Y)
	k.left, k.right, k.offset, k.rows = int64(left), int64(left), int64(l.origin+top*l.stride), int64(bottom-top)
	k.column, k.row = int32(column), int32(top-row)
	k.x, k.y = float32(float64(column)+0.5-a.X), float32(float64(row)+0.5-a.Y)
	k.ux, k.uy, k.length = float32(heading.X), float32(heading.Y), float32(length)
	k.from, k.to, k.square = float32(from), float32(to), square
	width := right - left
	// The margin is for the kernels' rounding, which grows with the length.
	reach := l.radius + 0.51 + float64(length*1e-6)
	if steep := math.Abs(heading.Y); width > lanes && 2*reach < steep*float64(width-2) {
		// Follow the slant of the segment, not its box.
		half, slope := reach/steep, heading.X/heading.Y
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
