package raster

import (
	"cmp"
	"image"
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
	// Width 0 draws a line one pixel wide. No line is drawn thinner than MinWidth
	// pixels, so that it stays visible. MinWidth 0 means a quarter of a pixel.
	Width, MinWidth float64
	Cap, DashCap    Cap
	Join            Join
	// MitreLimit is the length, in widths, of the longest whole mitre. A longer one is
	// cut off flat at half that length from its vertex, though never further back than a bevel.
	MitreLimit float64
	// Dashes alternate between ink and gap. There is an even number, or none.
	// Dashes too fine or too many to tell apart are drawn as a solid line.
	Dashes       []float64
	Offset       float64 // the length of pattern to skip at the start
	Continuation Continuation
	// Shape maps the pen and all its lengths to pixels, for a pen that is not
	// round there. It has an inverse and no shift. Nil leaves them in pixels.
	Shape *geom.Matrix
	// DashShape replaces Shape for the lengths of Dashes and Offset, unless it is nil.
	DashShape *geom.Matrix
}

// minLineWidth is the default least width, in pixels, of an anti-aliased line.
const minLineWidth = 0.25

// A style is a pen as it applies to one path.
type style struct {
	Pen
	radius             float64 // in the pen's space
	reach              float64 // how far ink may lie from the path, in the pen's space
	minScale, maxScale float64 // the least and the greatest number of pixels in a unit of the pen's space
	toPen              geom.Matrix
}

// set applies a pen to a path, and widens it as far as it must be to show.
func (s *style) set(pen *Pen, path geom.Path, aliased bool) {
	minWidth := cmp.Or(pen.MinWidth, minLineWidth)
	if aliased {
		minWidth = 1
	}
	s.Pen, s.minScale, s.maxScale, s.toPen = *pen, 1, 1, geom.Identity()
	if pen.Shape != nil {
		if toPen, ok := pen.Shape.Invert(); ok {
			s.toPen = toPen
			s.minScale, s.maxScale = pen.Shape.Stretch()
		} else {
			s.Shape = nil
		}
	}
	switch {
	case !(s.Width > 0):
		s.Width = 1 / s.maxScale
	case s.Width*s.minScale < minWidth:
		// An elliptical pen is widened for its short axis, but only until its long axis
		// is one pixel wide, so that the change does not show.
		s.Width = max(s.Width, min(minWidth/s.minScale, 1/s.maxScale))
	}
	s.radius = float64(s.Width / 2)
	ratio := 1.0
	if s.hasCap(SquareCap) || s.hasCap(TriangleCap) {
		ratio = 1.75
	}
	if s.Join == MitreJoin {
		// The margin is for curves, which turn a little when flattened.
		ratio = max(ratio, min(1.1*s.longestMitre(path), s.MitreLimit+1))
	}
	s.reach = float64(s.radius * ratio)
}

func (s *style) hasCap(c Cap) bool { return s.Cap == c || s.DashCap == c && len(s.Dashes) > 0 }

// flatness returns the tolerance to which the path's curves are flattened.
func (s *style) flatness() float64 {
	tolerance := geom.Tolerance
	if s.Join != RoundJoin || s.hasCap(ButtCap) || s.hasCap(SquareCap) || s.hasCap(TriangleCap) {
		// The width magnifies any error in the direction in which a curve ends.
		tolerance = max(tolerance/max(s.radius*s.maxScale, 1), 1e-3)
	}
	// A very wide pen brings very large curves into view, so the tolerance grows
	// with the pen to bound the number of lines.
	return max(tolerance, s.reach*s.maxScale*2e-7)
}

// Reach returns how far, in pixels, ink may lie from the path. Anti-aliasing
// may touch one pixel more.
func (p *Pen) Reach(path geom.Path) float64 {
	var s style
	s.set(p, path, false)
	return float64(s.reach * s.maxScale)
}

// longestMitre returns the length, in widths, of the longest mitre of a path,
// or of a right angle if that is more.
func (s *style) longestMitre(path geom.Path) float64 {
	sharpest := 0.0            // the squared cosine of the sharpest acute corner
	const bevelled = 1 - 1e-12 // A line that doubles back has no mitre.
	corner := func(in, out geom.Point) {
		if dot := in.Dot(out); dot < 0 {
			if squared := dot * dot / (in.Dot(in) * out.Dot(out)); squared > sharpest && squared < bevelled*bevelled {
				sharpest = squared
			}
		}
	}
	var first, last geom.Point
	for i := 1; i < len(path); i++ {
		if path[i].Verb == geom.Move {
			first, last = geom.Point{}, geom.Point{}
			continue
		}
		d := path[i].Sub(path[i-1].Point)
		if s.Shape != nil {
			d = s.toPen.Vector(d)
		}
		if d != (geom.Point{}) {
			if last == (geom.Point{}) {
				first = d
			}
			corner(last, d)
			last = d
		}
		if path[i].Closes {
			corner(last, first)
		}
	}
	return math.Sqrt(2 / (1 - math.Sqrt(sharpest)))
}

// Stroke draws along a path. Where a translucent stroke crosses itself it is no
// darker. A nil clip clips nothing.
func (c *Canvas) Stroke(path geom.Path, pen *Pen, colour color.NRGBA, clip *Clip) {
	box, ok := c.begin(path, clip)
	if !ok {
		return
	}
	if pen.isPlain() && !c.layout.Aliased {
		c.capsules.strokePlain(path, pen.Width, colour)
	} else if c.splitter.set(pen, path, c.layout.Aliased); c.splitter.suitsCapsules(path) {
		c.strokeCapsules(path, colour)
	} else {
		if c.layout.Aliased && c.splitter.Width*c.splitter.maxScale <= maxWidthAnyStyle {
			path = c.keptInside(path)
		}
		c.Fill(c.stroker.outline(&c.splitter, path, rectOf(box), c.pictureBounds()), NonZero, Paint{Colour: colour}, clip)
		return
	}
	if !c.FrontToBack {
		c.capsules.flush()
		c.blendCover(c.capsules.reached, premultiply(colour))
		c.capsules.reached = image.Rectangle{}
	}
}

// keptInside returns a copy of a thin line's path whose outline cannot miss the pixels along the sides of the clip's box.
func (c *Canvas) keptInside(path geom.Path) geom.Path {
	box := c.clipBox(c.clip.current)
	c.movedPath = append(c.movedPath[:0], path...)
	for i := range c.movedPath {
		p := &c.movedPath[i].Point
		p.X, p.Y = keepInside(p.X, box.Min.X, box.Max.X), keepInside(p.Y, box.Min.Y, box.Max.Y)
	}
	return c.movedPath
}

// Outline returns the area that the pen covers along path, to be filled by the
// non-zero rule. It is correct only within view.
func (p *Pen) Outline(path geom.Path, view geom.Rect) geom.Path {
	return Meter(nil).Outline(p, path, view)
}
