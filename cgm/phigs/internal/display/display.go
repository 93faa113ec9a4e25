// Package display views and lights the primitives of a traversal, and lists
// what is to be painted.
package display

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/traverse"
	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// List is a picture in VDC, before its hidden parts are removed.
type List struct {
	Shapes []hidden.Shape
	Items  []Item // one for each shape
	Extent geom.Rect
	Flat   bool // everything lies in one plane, so the order of traversal is that of painting
}

// Role says which attributes an item is painted with.
type Role uint8

// The roles.
const (
	Solid Role = iota
	Hatched
	Line
	Edge   // a line with the attributes of edges
	Hollow // a plain line
	Marker
	Text
	Annotation
	Cells
)

// Item says how to paint a shape.
type Item struct {
	Source *traverse.Bound
	Role   Role
	// Clipped means that the shape has been cut by modelling clipping.
	Clipped      bool
	Hatch        int
	Colour       shade.Colour
	Transparency float64
	// Blend, if set, has the colours at the corners of the shape, which is a triangle.
	Blend *[3]shade.Colour
	// Exact, if set, is an element for all of the primitive, of which the shape
	// is an approximation or a bound.
	Exact cgm.Element
	Axes  *cgm.CharacterOrientation // of text, with the lengths of the character height
}

type builder struct {
	List
	*traverse.Bound // the current primitive
	budget          *budget.Budget
	report          func(cgm.Diagnostic)
	warned          map[cgm.Position]bool

	camera      space.Camera
	light       space.Vec
	size        float64 // the diagonal of the content, in world coordinates
	side        float64 // its longest side in VDC, which is the unit of annotation
	extraMargin float64 // for markers and wide lines, as a fraction of the picture's size
}

// Build lists some primitives as seen from a view.
func Build(primitives []traverse.Bound, v *view.View, workBudget *budget.Budget, report func(cgm.Diagnostic)) *List {
	b := builder{List: List{Extent: geom.NoRect()}, budget: workBudget, report: report, warned: map[cgm.Position]bool{}}
	box := space.NoBox()
	var drawn []*traverse.Bound
	for i := range primitives {
		b.Bound = &primitives[i]
		if own, ok := b.worldBox(); !ok {
			b.reportOnce(cgm.Damage, cgm.KindInvalid, "skipped a primitive that its transformation sends to infinity")
		} else if !own.Empty() {
			box, drawn = box.Extend(own.Min).Extend(own.Max), append(drawn, b.Bound)
		}
	}
	b.camera = space.NewCamera(v, box)
	b.light, b.size, b.side, b.Flat = shade.Headlight(&b.camera), 1, hidden.Size, true
	if sides := box.Size(); !box.Empty() && sides.Len() > 1e-100 {
		b.size = sides.Len()
		b.side = hidden.Size * max(sides.X, sides.Y, sides.Z) / b.size
		b.Flat = min(sides.X, sides.Y, sides.Z) <= 1e-6*b.size
	}
	for _, b.Bound = range drawn {
		if workBudget.Err() == nil {
			b.primitive()
		}
	}
	b.addMargin()
	return &b.List
}

func (b *builder) reportOnce(level cgm.Level, kind cgm.Kind, message string) {
	if !b.warned[b.Position] {
		b.warned[b.Position] = true
		b.report(cgm.Diagnostic{Level: level, Kind: kind, Position: b.Position, Message: message})
	}
}

// worldBox returns the primitive's bounds in world coordinates, or false if they are not finite.
func (b *builder) worldBox() (space.Box, bool) {
	hull, box := b.Primitive.Hull(), space.NoBox()
	if t, ok := b.Primitive.(*archive.Text); ok && !t.Annotation {
		hull = b.textCorners(t, false)
	}
	if !b.budget.Keep(len(hull)) {
		return box, true
	}
	last := space.V(b.Matrix[3][0], b.Matrix[3][1], b.Matrix[3][2])
	for _, p := range hull {
		q := b.Matrix.Apply(p)
		if !(q.Len() < 1e60) || (last.Dot(p)+b.Matrix[3][3] > 0) != (last.Dot(hull[0])+b.Matrix[3][3] > 0) {
			return box, false
		}
		box = box.Extend(q)
	}
	return box, true
}

func (b *builder) primitive() {
	switch p := b.Primitive.(type) {
	case *archive.Lines:
		b.lines(p, nil)
	case *archive.Markers:
		b.markers(p)
	case *archive.Mesh:
		b.mesh(p, meshOptions{})
	case *archive.Text:
		b.text(p)
	case *archive.Cells:
		b.cells(p)
	case *archive.Conic:
		b.conic(p)
	case *archive.Curve:
		b.curve(p)
	case *archive.Surface:
		b.surface(p)
	}
}

// addMargin adds a margin to the extent.
func (b *builder) addMargin() {
	if b.Extent.Empty() {
		b.Extent = geom.Rect{}
	}
	size := b.Extent.Size()
	longer := max(size.X, size.Y)
	if longer < 1e-6 {
		longer = hidden.Size
	}
	b.Extent = b.Extent.Grow(float64(longer * (0.04 + min(b.extraMargin, 0.25))))
}

// project takes a point from world coordinates to VDC, with its depth.
func (b *builder) project(world space.Vec) space.Vec {
	return b.camera.Project(world).Mul(hidden.Size / b.size)
}

// toVDC takes a point from modelling coordinates to VDC.
func (b *builder) toVDC(p space.Vec) cgm.Point { return VDC(b.project(b.Matrix.Apply(p))) }

// VDC drops the depth of a point.
func VDC(p space.Vec) cgm.Point { return cgm.Point{X: p.X, Y: p.Y} }

// affine reports whether conics, splines and cell arrays keep their form in the picture.
func (b *builder) affine() bool { return b.Matrix.Affine() && !b.camera.Perspective() }

func (b *builder) toWorld(points []space.Vec) []space.Vec {
	world := make([]space.Vec, len(points))
	for i, p := range points {
		world[i] = b.Matrix.Apply(p)
	}
	return world
}

// add lists a shape, and takes its points from world coordinates to VDC in place.
func (b *builder) add(shape hidden.Shape, item Item) {
	const shapeSize, partSize = 160, 24 // A shape has an item, and often an element or a blend.
	if len(shape.Parts) == 0 || !b.budget.Keep(1) || !b.budget.Hold(shapeSize+int64(len(shape.Parts))*partSize) {
		return
	}
	extent := b.Extent
	for _, part := range shape.Parts {
		b.budget.Work(len(part))
		for i := range part {
			part[i] = b.project(part[i])
			if !(part[i].Len() < math.MaxFloat32) {
				b.reportOnce(cgm.Damage, cgm.KindInvalid, "skipped part of a primitive, which has no finite place")
				return
			}
			extent = extent.Extend(geom.Pt(part[i].X, part[i].Y))
		}
	}
	item.Source = b.Bound
	b.Shapes, b.Items, b.Extent = append(b.Shapes, shape), append(b.Items, item), extent
}

// signedDistance returns a value that is not negative inside a half-space. A small margin
// keeps the points that lie in its plane.
func (b *builder) signedDistance(h *archive.HalfSpace, p space.Vec) float64 {
	return p.Sub(h.Point).Dot(h.Normal) + float64(1e-9*b.size)
}

func (b *builder) inVolume(points ...space.Vec) bool {
	for i := 0; i < len(b.Clip) && b.budget.Work(len(points)); i++ {
		for _, p := range points {
			if b.signedDistance(&b.Clip[i], p) < 0 {
				return false
			}
		}
	}
	return true
}
