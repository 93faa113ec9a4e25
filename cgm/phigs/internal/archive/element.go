// Package archive reads the syntax of a PHIGS clear-text archive (ISO/IEC 9592-3).
package archive

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
)

// Archive is the content of a file.
type Archive struct {
	Name, Description string
	Structures        []*Structure // in the file's order
	ByID              map[int]*Structure
	Translucent       bool // some element sets a transparency
	Start, End        cgm.Position
}

// Structure is a list of elements.
type Structure struct {
	ID       int
	Position cgm.Position
	Elements []Element
}

// Element is a structure element. One that has no effect has no Body, but keeps
// its place, because skips count elements.
type Element struct {
	Position cgm.Position
	Body     Body
}

// Body is a [Primitive], or one of the types that embed control.
type Body interface{ body() }

type control struct{}

func (control) body() {}

// Set gives an aspect a value.
type Set struct {
	control
	Aspect Aspect
	Value  Value
}

// SetSource sets an aspect source flag.
type SetSource struct {
	control
	Aspect  Aspect
	Bundled bool
}

// Composition says what a matrix does to the modelling transformation.
type Composition int

// The compositions. All but Global concern the local transformation.
const (
	Preconcatenate Composition = iota
	Postconcatenate
	Replace
	Global
)

// Transform sets a modelling transformation.
type Transform struct {
	control
	Matrix      space.Matrix
	Composition Composition
}

// HalfSpace is the side of a plane to which its normal points.
type HalfSpace struct{ Point, Normal space.Vec }

// ClipVolume sets the modelling clipping volume.
type ClipVolume struct {
	control
	Intersect  bool
	HalfSpaces []HalfSpace
}

// Action is what a [Flow] does.
type Action int

// The actions.
const (
	Execute Action = iota
	Instance
	Return
	SkipElements
	SkipToLabel
	Label
	Push
	Pop
	RestoreClipVolume
)

// Flow controls the traversal.
type Flow struct {
	control
	Action  Action
	Operand int   // a structure, a count or a label
	Test    *Test // nil if there is no condition
}

// SetFlags sets and clears condition flags, outright or by tests.
type SetFlags struct {
	control
	Enable, Disable uint32
	Tests           []Test
}

// SetApplication sets an application integer or real, for tests to read.
type SetApplication struct {
	control
	Real     bool
	Selector int
	Value    float64
}

// Method is a test method.
type Method int

// The test methods.
const (
	Always Method = iota + 1
	Never
	Extent3
	Extent2
	Bounds3
	Bounds2
	Filter
	ApplicationInteger
	ApplicationReal
	ConditionFlags
	ApplicationBits
)

// Test is a condition.
type Test struct {
	Method   Method
	Relation string // the keyword
	Selector int
	Value    float64
	Points   []space.Vec
	Mask     uint32
}

// Primitive is an output primitive.
type Primitive interface {
	Body
	// Hull returns points whose convex hull holds the primitive, or for text its position.
	Hull() []space.Vec
}

// Vertices are points with optional data. Each slice is nil or as long as Points.
type Vertices struct {
	Points  []space.Vec
	Colours []shade.Colour
	Normals []space.Vec
	Data    [][]float64
}

func (*Vertices) body() {}

// Hull returns the points.
func (v *Vertices) Hull() []space.Vec { return v.Points }

// Markers is a polymarker.
type Markers struct{ Vertices }

// Lines is a polyline, or a set of them.
type Lines struct {
	Vertices
	Ends []int // of each polyline among the vertices
}

// Mesh is any of the primitives that are made of facets.
type Mesh struct {
	Vertices
	Facets   []Facet
	Edgeless bool // FILL AREA has no edges
}

// Facet is a fill area set.
type Facet struct {
	Loops  [][]Corner
	Colour *shade.Colour
	Normal space.Vec // zero if not given
	Data   []float64
}

// Corner is a vertex of a facet, with the flag of the edge that leaves it.
type Corner struct {
	Vertex int
	Edge   bool
}

// Text is text, or annotation text.
type Text struct {
	Vertices   // the position
	Annotation bool
	Offset     space.Vec
	Directions [2]space.Vec
	Text       string
}

// Cells is a cell array.
type Cells struct {
	Vertices      // the corners, starting along the first row
	Width, Height int
	Cells         []shade.Colour
}

// Closure is how a conic is closed.
type Closure int

// The closures.
const (
	Pie Closure = iota
	Segment
	Open
)

// Conic is the curve Centre + U cos t + V sin t, or an area that it bounds.
type Conic struct {
	Vertices     // the corners of a parallelogram around the whole ellipse
	Centre, U, V space.Vec
	Start, Sweep float64 // degrees
	Closure      Closure
}

// Basis is one direction of a B-spline.
type Basis struct {
	Order int
	Knots []float64
}

// Count returns the number of control points.
func (b *Basis) Count() int { return len(b.Knots) - b.Order }

// Range returns the parameter values between which the spline is defined.
func (b *Basis) Range() (from, to float64) { return b.Knots[b.Order-1], b.Knots[b.Count()] }

// Spline is a B-spline surface. A curve has a single control point along V.
type Spline struct {
	U, V   Basis
	Size   int       // numbers in a control point: its weighted coordinates, then its weight
	Values []float64 // U varies fastest
}

// Criteria say how finely to approximate a curve or a surface.
type Criteria struct {
	Type int
	U, V float64
}

// Curve is a NURBS curve, or a trimming curve.
type Curve struct {
	Vertices // the control points
	Shape    *Spline
	From, To float64
	Colour   *Spline
	Criteria Criteria // only for a trimming curve
	Edge     bool     // only for a trimming curve
}

// Surface is a NURBS surface.
type Surface struct {
	Vertices // the control points
	Shape    *Spline
	Trims    [][]*Curve
	Colour   *Spline
	Values   []*Spline
}
