package raster

import (
	"image"
	"image/color"
	"math"
	"math/bits"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// The fast way to stroke. Each segment is a capsule, whose coverage of a pixel
// follows from the distance between them. A first pass keeps the greatest
// coverage of each pixel, and a second blends and clears it, so a pixel under
// several segments is inked once.

const (
	// Up to these widths a capsule passes for any join, cap and shape, and beats an outline.
	anyStyleWidth = 1.5
	roundWidth    = 32

	lanes = 8 // pixels that a kernel takes at once
	open  = 1e9
)

func (s *style) suitsCapsules(path geom.Path) bool {
	switch {
	case s.Width*s.most <= anyStyleWidth:
		return s.Join != MitreJoin || s.reach*s.most < anyStyleWidth
	case s.Shape != nil || s.Width > roundWidth:
		return false
	case len(path) == 2:
		return s.Cap != TriangleCap && (s.DashCap != TriangleCap || len(s.Dashes) == 0)
	}
	return s.Join == RoundJoin && s.Cap == RoundCap && (s.DashCap == RoundCap || len(s.Dashes) == 0)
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
	items       []capsule
	radius      float64
	shape       *geom.Matrix
	box         image.Rectangle // the pixels that may be inked
	view, whole geom.Rect       // box and the picture, with room for the pen
	top, stride int             // of the band
	aliased     bool
	rightmost   int64 // the column after the last that the kernels touch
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
	l.top, l.stride, l.aliased = c.band.Min.Y, c.stride, c.layout.Aliased
	c.cutter.cut(path, box, whole, geom.Tolerance, l)
	if len(l.items) == 0 {
		return
	}
	coverCapsules(l.items, &n, c.coverage)
	switch {
	case c.clip.masked || l.box.Max.X < c.layout.Width && l.rightmost > int64(l.box.Max.X):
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
	for i := 1; i < len(nodes); i++ {
		a, b := nodes[i-1].Point, nodes[i].Point
		if sides(&l.view, a)&sides(&l.view, b) != 0 {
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
		if i == len(nodes)-1 {
			after = l.beyond(p, p.end)
		}
		l.add(a, heading, length, before, after)
	}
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
// and after it, or are round where those are open.
func (l *capsuleList) add(a, heading geom.Point, length, before, after float64) {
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
	hull := geom.RectOf(a, a.Add(heading.Mul(length))).Grow(l.radius)
	left, right := max(l.box.Min.X, floor(hull.Min.X)), min(l.box.Max.X, floor(hull.Max.X)+1)
	top, bottom := max(l.box.Min.Y, floor(hull.Min.Y)), min(l.box.Max.Y, floor(hull.Max.Y)+1)
	if left >= right || top >= bottom {
		return
	}
	l.items = append(l.items, capsule{})
	k, column, row := &l.items[len(l.items)-1], int(a.X), int(a.Y)
	k.left, k.right, k.offset, k.rows = int64(left), int64(left), int64((top-l.top)*l.stride), int64(bottom-top)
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
}

func floor(v float64) int { return int(math.Floor(v)) }

func (k *capsule) firstColumn(row int64) int64 {
	return min(max((k.start+row*k.step)>>32, k.left), k.right)
}

// clamp is quicker than min and max, which must look out for NaN.
func clamp(v, most float32) float32 {
	if v < 0 {
		return 0
	}
	if v > most {
		return most
	}
	return v
}

// coverCapsulesPortable raises each byte of coverage to what the capsules give it.
func coverCapsulesPortable(capsules []capsule, n *nib, coverage []uint8) {
	for i := range capsules {
		k := &capsules[i]
		for row := range k.rows {
			column := k.firstColumn(row)
			y := k.y + float32(k.row+int32(row))
			yAlong, yAcross := float32(y*k.uy), float32(y*k.ux)
			span := coverage[k.offset+row*n.stride+column:][:k.groups*lanes]
			for j, old := range span {
				x := k.x + float32(int32(column)+int32(j)-k.column)
				along, across := float32(x*k.ux)+yAlong, float32(x*k.uy)-yAcross
				past := along - clamp(along, k.length)
				distance := float32(math.Sqrt(float64(float32(past*past) + float32(across*across))))
				share := clamp(float32((n.radius-distance)*n.gain)+n.bias, n.peak)
				if k.square != 0 {
					share *= clamp(float32(min(along-k.from, k.to-along)*n.gain)+n.bias, 1)
				}
				span[j] = max(old, uint8(float32(share*n.scale)+0.5))
			}
		}
	}
}

// eachCovered calls ink for every pixel that has coverage, and clears that.
func eachCovered(capsules []capsule, n *nib, coverage []uint8, ink func(at int, share uint8)) {
	for i := range capsules {
		k := &capsules[i]
		for row := range k.rows {
			at := int(k.offset + row*n.stride + k.firstColumn(row))
			span := coverage[at:][:k.groups*lanes]
			for j, share := range span {
				if share != 0 {
					ink(at+j, share)
					span[j] = 0
				}
			}
		}
	}
}

func blendPortable(capsules []capsule, n *nib, coverage []uint8, s surface) {
	eachCovered(capsules, n, coverage, func(at int, share uint8) { s.store(at, mix(s.load(at), n.colour, share)) })
}

func (c *Canvas) blendClipped(n *nib) {
	eachCovered(c.capsules.items, n, c.coverage, func(at int, share uint8) {
		if at%c.stride >= c.clip.box.Max.X {
			return
		}
		if c.clip.masked {
			share = uint8((int(share)*bits.OnesCount32(c.clip.samples[at]) + sampleCount/2) / sampleCount)
		}
		c.store(at, mix(c.load(at), n.colour, share))
	})
}
