package raster

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Cap is the shape of the end of a line or a dash.
type Cap uint8

// The caps.
const (
	RoundCap    Cap = iota
	ButtCap         // ends square at the end point
	SquareCap       // ends square half a width beyond it
	TriangleCap     // equilateral
)

// Join is the shape of a corner.
type Join uint8

// The joins.
const (
	RoundJoin Join = iota
	MitreJoin
	BevelJoin
)

// Continuation says what dashes do at the vertices of a path.
type Continuation uint8

// The continuations.
const (
	Continue Continuation = iota
	Restart               // the pattern begins again at each vertex
	Adapt                 // it is stretched so that each vertex and end is inked
)

// Pen says how a path is stroked. A subpath of no length is a round dot,
// whatever the cap.
type Pen struct {
	// Width 0 draws a line one pixel wide.
	Width        float64
	Cap, DashCap Cap
	Join         Join
	// MitreLimit is the length, in widths from the inner corner, at which a
	// mitre is cut off flat.
	MitreLimit float64
	// Dashes alternate between ink and gap. There is an even number, or none.
	Dashes       []float64
	Offset       float64 // the length of pattern to skip at the start
	Continuation Continuation
	// Shape maps the pen and all its lengths to pixels, for a pen that is not
	// round there. It has an inverse and no shift. Nil leaves them in pixels.
	Shape *geom.Matrix
}

func (p *Pen) radius() float64 {
	if p.Width <= 0 {
		return 0.5
	}
	return float64(p.Width / 2)
}

// Reach returns how far, in pixels, ink may lie from the path.
func (p *Pen) Reach(path geom.Path) float64 {
	ratio, stretch, toPen := 1.0, 1.0, geom.Identity()
	if p.Cap > ButtCap || p.DashCap > ButtCap {
		ratio = 1.75
	}
	if p.Shape != nil {
		_, stretch = p.Shape.Stretch()
		toPen, _ = p.Shape.Invert()
	}
	if p.Join == MitreJoin {
		ratio = max(ratio, min(1.1*sharpestMitre(path, toPen), p.MitreLimit+1))
	}
	return float64(p.radius() * ratio * stretch)
}

// sharpestMitre returns the length, in widths, of the longest mitre of a path.
func sharpestMitre(path geom.Path, toPen geom.Matrix) float64 {
	least := 1.0 // the cosine of the sharpest turn
	var first, last geom.Point
	for i := range path {
		if path[i].Verb == geom.Move {
			first, last = geom.Point{}, geom.Point{}
			continue
		}
		if d := toPen.Vector(path[i].Sub(path[i-1].Point)).Unit(); d != (geom.Point{}) {
			if last == (geom.Point{}) {
				first = d
			} else {
				least = min(least, last.Dot(d))
			}
			last = d
		}
		if path[i].Closes {
			least = min(least, last.Dot(first))
		}
	}
	return math.Sqrt(2 / max(1+least, 1e-12))
}

// Stroke draws along a path. Where a translucent stroke crosses itself it is no
// darker. A nil clip clips nothing.
func (c *Canvas) Stroke(path geom.Path, pen *Pen, colour color.NRGBA, clip *Clip) {
	box := c.useClip(clip)
	if box.Empty() {
		return
	}
	whole := geom.Rect{Max: geom.Pt(float64(c.layout.Width), float64(c.layout.Height))}
	if pen.suitsCapsules(path) {
		c.strokeCapsules(path, pen, colour, whole)
		return
	}
	c.Fill(c.stroker.outline(&c.dasher, path, pen, rectOf(box), whole), NonZero, Paint{Colour: colour}, clip)
}

// Outline returns the area that the pen inks along path, to be filled by the
// non-zero rule. It is right only within view.
func (p *Pen) Outline(path geom.Path, view geom.Rect) geom.Path {
	return new(stroker).outline(new(dasher), path, p, view, view)
}
