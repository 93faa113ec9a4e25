package raster

import (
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
	// Up to these widths a capsule passes for any join and cap, and beats an outline.
	anyStyleWidth = 1.5
	roundWidth    = 32

	lanes = 8 // pixels that a kernel takes at once
	open  = 1e9
)

func (p *Pen) suitsCapsules(path geom.Path) bool {
	switch {
	case p.Shape != nil || p.Width > roundWidth:
		return false
	case p.Width <= anyStyleWidth:
		return p.Join != MitreJoin || p.Reach(path) < anyStyleWidth
	case len(path) == 2:
		return p.Cap != TriangleCap && p.DashCap != TriangleCap
	}
	return p.Join == RoundJoin && p.Cap == RoundCap && (p.DashCap == RoundCap || p.Dashes == nil)
}

// A capsule is one segment, laid out for the kernels. Row i of it begins at
// column min(max((start+i*step)>>16, left), right).
type capsule struct {
	start, step, left, right int64
	offset                   int64 // of column 0 in the first row
	rows, groups             int64 // each row has groups*lanes pixels

	x, y           float32 // from the segment's start to the centre of the pixel at offset
	ux, uy, length float32
	// The ends are cut square at these places along the segment, or lie open.
	from, to float32
}

// A nib holds what the capsules of a stroke share.
type nib struct {
	radius float32
	gain   float32 // coverage for each pixel of depth into the stroke
	peak   float32 // coverage at most
	scale  float32 // from coverage to a byte, with the colour's opacity
	colour pixel
	stride int64
}

func (c *Canvas) strokeCapsules(path geom.Path, pen *Pen, colour color.NRGBA, whole geom.Rect) {
	r := pen.radius()
	n := nib{float32(r), 1, float32(min(2*r, 1)), float32(colour.A), opaque(colour), int64(c.stride)}
	if c.layout.Aliased {
		// A hair over a half keeps a line that lies exactly between pixels.
		r = max(r, 0.501)
		n.radius, n.gain, n.peak = float32(r), 1<<30, 1
	}
	box := rectOf(c.clip.box)
	c.capsules = c.capsules[:0]
	c.dasher.pieces(path, pen, box, whole, geom.Tolerance, func(p piece) { c.addCapsules(p, r, box) })
	if len(c.capsules) == 0 {
		return
	}
	coverCapsules(c.capsules, &n, c.coverage)
	switch {
	case c.clip.masked || c.clip.box.Max.X < c.layout.Width && path.Hull().Max.X+r+r+1 > box.Max.X:
		c.blendClipped(&n)
	case c.layout.Grey:
		blendGrey(c.capsules, &n, c.coverage, c.pix)
	default:
		blendColour(c.capsules, &n, c.coverage, c.pix)
	}
}

func (c *Canvas) addCapsules(p piece, r float64, box geom.Rect) {
	beyond := func(style Cap) float64 {
		switch {
		case p.closed || style == RoundCap || style == TriangleCap:
			return open
		case style == SquareCap:
			return r
		}
		return 0
	}
	view := box.Grow(r + r + 1)
	nodes := p.nodes
	if len(nodes) == 1 || len(nodes) == 2 && nodes[0].Point == nodes[1].Point {
		if at := nodes[0].Point; view.Contains(geom.Rect{Min: at, Max: at}) {
			if p.end == SquareCap && p.heading != (geom.Point{}) {
				c.addCapsule(at, p.heading, 0, r, r, r)
			} else {
				c.addCapsule(at, geom.Pt(1, 0), 0, r, open, open)
			}
		}
		return
	}
	for i := 1; i < len(nodes); i++ {
		a, b := nodes[i-1].Point, nodes[i].Point
		hull := geom.RectOf(a, b)
		if !hull.Overlaps(view) {
			continue
		}
		heading := b.Sub(a)
		length := heading.Len()
		if length < 1e-9 {
			heading = geom.Pt(1, 0)
		} else {
			heading = heading.Mul(1 / length)
		}
		if length > 256 { // keep the numbers small enough for float32
			enter, leave := view.Cut(a, b)
			if enter > leave {
				continue
			}
			a, length = a.Lerp(b, enter), float64(length*(leave-enter))
		}
		before, after := float64(open), float64(open)
		if i == 1 {
			before = beyond(p.start)
		}
		if i == len(nodes)-1 {
			after = beyond(p.end)
		}
		c.addCapsule(a, heading, length, r, before, after)
	}
}

// addCapsule adds the segment from a. Its ends are cut square at the distances
// before and after it, or are round where those are open.
func (c *Canvas) addCapsule(a, heading geom.Point, length, r, before, after float64) {
	// A square end is a longer capsule with the round part cut off.
	from, to := -before, length+after
	reach := r + 0.5
	if before != open {
		a, length, from, to = a.Sub(heading.Mul(before+0.5)), length+before+0.5, 0.5, to+before+0.5
	}
	if after != open {
		length += after + 0.5
	}
	hull := geom.RectOf(a, a.Add(heading.Mul(length))).Grow(r)
	box := c.clip.box
	// A pixel is touched when its centre is within reach.
	left, right := max(box.Min.X, floor(hull.Min.X)), min(box.Max.X, floor(hull.Max.X)+1)
	top, bottom := max(box.Min.Y, floor(hull.Min.Y)), min(box.Max.Y, floor(hull.Max.Y)+1)
	if left >= right || top >= bottom {
		return
	}
	k := capsule{
		left: int64(left), right: int64(left), offset: int64(c.offset(0, top)), rows: int64(bottom - top),
		x: float32(0.5 - a.X), y: float32(float64(top) + 0.5 - a.Y),
		ux: float32(heading.X), uy: float32(heading.Y), length: float32(length), from: float32(from), to: float32(to),
	}
	width := right - left
	if steep := math.Abs(heading.Y); width > lanes && 2*reach < steep*float64(width-2) {
		// Follow the slant of the segment, not its box.
		half, slope := reach/steep, heading.X/heading.Y
		k.start = int64((a.X + float64(float64(k.y)*slope) - half + 0.49) * (1 << 16))
		k.step = int64(slope * (1 << 16))
		width = int(half+half+0.02) + 1
		k.right = int64(right - width)
	}
	k.groups = int64(width+lanes-1) / lanes
	c.capsules = append(c.capsules, k)
}

func floor(v float64) int { return int(math.Floor(v)) }

func (k *capsule) column(row int64) int64 { return min(max((k.start+row*k.step)>>16, k.left), k.right) }

// coverCapsulesPortable raises each byte of coverage to what the capsules give it.
func coverCapsulesPortable(capsules []capsule, n *nib, coverage []uint8) {
	for i := range capsules {
		k := &capsules[i]
		for row := range k.rows {
			column := k.column(row)
			y := k.y + float32(row)
			yAlong, yAcross := float32(y*k.uy), float32(y*k.ux)
			span := coverage[k.offset+row*n.stride+column:][:k.groups*lanes]
			for j, old := range span {
				x := k.x + float32(column+int64(j))
				along, across := float32(x*k.ux)+yAlong, float32(x*k.uy)-yAcross
				past := along - min(max(along, 0), k.length)
				distance := float32(math.Sqrt(float64(float32(past*past) + float32(across*across))))
				side := min(max(float32((n.radius-distance)*n.gain)+0.5, 0), n.peak)
				ends := min(max(float32(min(along-k.from, k.to-along)*n.gain)+0.5, 0), 1)
				span[j] = max(old, uint8(float32(float32(side*ends)*n.scale)+0.5))
			}
		}
	}
}

// eachCovered calls ink for every pixel that has coverage, and clears that.
func eachCovered(capsules []capsule, n *nib, coverage []uint8, ink func(at int, share uint8)) {
	for i := range capsules {
		k := &capsules[i]
		for row := range k.rows {
			at := int(k.offset + row*n.stride + k.column(row))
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

func blendPortable(capsules []capsule, n *nib, coverage, pix []uint8, depth int) {
	c := Canvas{pix: pix, depth: depth}
	eachCovered(capsules, n, coverage, func(at int, share uint8) { c.store(at, mix(c.load(at), n.colour, share)) })
}

func (c *Canvas) blendClipped(n *nib) {
	eachCovered(c.capsules, n, c.coverage, func(at int, share uint8) {
		if at%c.stride >= c.clip.box.Max.X {
			return
		}
		if c.clip.masked {
			share = uint8((int(share)*bits.OnesCount32(c.clip.samples[at]) + sampleCount/2) / sampleCount)
		}
		c.store(at, mix(c.load(at), n.colour, share))
	})
}
