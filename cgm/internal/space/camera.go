package space

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Camera projects the content of a box on a plane through its centre.
type Camera struct {
	// Right, Up and Back are the unit axes of the view. Back points at the viewer.
	Right, Up, Back Vec

	centre   Vec
	distance float64 // from the centre to the eye, or 0 in a parallel projection
}

// eyeDistance is measured in diagonals of the content, which then spans about 29°.
const eyeDistance = 2

// NewCamera returns the camera that sees all of box from v. If v is nil, a box
// that is flat along an axis is seen along that axis, and any other isometrically.
func NewCamera(v *view.View, box Box) Camera {
	if box.Empty() {
		box = Box{}
	}
	if v == nil {
		v = defaultView(box.Size())
	}
	turn, rise := geom.Direction(v.Azimuth), geom.Direction(v.Elevation)
	c := Camera{
		Right:  Vec{turn.X, 0, -turn.Y},
		Back:   Vec{turn.Y, 0, turn.X}.Mul(rise.X).Add(Vec{Y: rise.Y}),
		centre: box.Centre(),
	}
	c.Up = c.Back.Cross(c.Right)
	if v.Perspective {
		c.distance = eyeDistance * box.Size().Len()
	}
	return c
}

func defaultView(size Vec) *view.View {
	name := "iso"
	switch flat := 1e-6 * size.Len(); {
	case size.Z <= flat:
		name = "front"
	case size.Y <= flat:
		name = "top"
	case size.X <= flat:
		name = "side"
	}
	v, _ := view.Parse(name) // These names are all known.
	return v
}

// Perspective reports whether the projection is central.
func (c *Camera) Perspective() bool { return c.distance > 0 }

// Project returns where p appears, in the units of the content and with the
// box's centre at the origin. Z grows towards the viewer. Lines stay straight
// and planes flat, so hidden surfaces can be found among the results as if the
// projection were parallel.
func (c *Camera) Project(p Vec) Vec {
	p = p.Sub(c.centre)
	q := Vec{c.Right.Dot(p), c.Up.Dot(p), c.Back.Dot(p)}
	if c.Perspective() {
		// The lower bound on the divisor never affects a point inside the box.
		q = q.Mul(c.distance / math.Max(c.distance-q.Z, c.distance/16))
	}
	return q
}

// ToEye returns the unit vector from p towards the viewer.
func (c *Camera) ToEye(p Vec) Vec {
	if c.Perspective() {
		return c.centre.Add(c.Back.Mul(c.distance)).Sub(p).Unit()
	}
	return c.Back
}
