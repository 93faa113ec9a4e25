package cgm

// Circle fills a circle.
type Circle struct {
	Centre Point
	Radius float64
}

// Code identifies CIRCLE.
func (*Circle) Code() Code { return ClassPrimitive.code(12) }

func (e *Circle) parameters(c coder) {
	c.point(&e.Centre)
	c.vdc(&e.Radius)
}

// CircularArc3Point draws the arc through three points.
type CircularArc3Point struct{ Start, Intermediate, End Point }

// Code identifies CIRCULAR ARC 3 POINT.
func (*CircularArc3Point) Code() Code { return ClassPrimitive.code(13) }

func (e *CircularArc3Point) parameters(c coder) {
	c.point(&e.Start)
	c.point(&e.Intermediate)
	c.point(&e.End)
}

// CircularArc3PointClose fills the arc through three points.
type CircularArc3PointClose struct {
	Start, Intermediate, End Point
	Closure                  Closure
}

// Code identifies CIRCULAR ARC 3 POINT CLOSE.
func (*CircularArc3PointClose) Code() Code { return ClassPrimitive.code(14) }

func (e *CircularArc3PointClose) parameters(c coder) {
	c.point(&e.Start)
	c.point(&e.Intermediate)
	c.point(&e.End)
	c.enum((*int)(&e.Closure), closureWords)
}

// CircularArcCentre draws an arc in the positive direction.
type CircularArcCentre struct {
	Centre     Point
	Start, End Point // rays from the centre
	Radius     float64
}

// Code identifies CIRCULAR ARC CENTRE.
func (*CircularArcCentre) Code() Code { return ClassPrimitive.code(15) }

func (e *CircularArcCentre) parameters(c coder) {
	c.point(&e.Centre)
	c.point(&e.Start)
	c.point(&e.End)
	c.vdc(&e.Radius)
}

// CircularArcCentreClose fills an arc that runs in the positive direction.
type CircularArcCentreClose struct {
	Centre     Point
	Start, End Point // rays from the centre
	Radius     float64
	Closure    Closure
}

// Code identifies CIRCULAR ARC CENTRE CLOSE.
func (*CircularArcCentreClose) Code() Code { return ClassPrimitive.code(16) }

func (e *CircularArcCentreClose) parameters(c coder) {
	c.point(&e.Centre)
	c.point(&e.Start)
	c.point(&e.End)
	c.vdc(&e.Radius)
	c.enum((*int)(&e.Closure), closureWords)
}

// Ellipse fills an ellipse.
type Ellipse struct {
	Centre        Point
	First, Second Point // ends of two conjugate diameters
}

// Code identifies ELLIPSE.
func (*Ellipse) Code() Code { return ClassPrimitive.code(17) }

func (e *Ellipse) parameters(c coder) {
	c.point(&e.Centre)
	c.point(&e.First)
	c.point(&e.Second)
}

// EllipticalArc draws an arc that turns from the first diameter towards the
// second.
type EllipticalArc struct {
	Centre        Point
	First, Second Point // ends of two conjugate diameters
	Start, End    Point // rays from the centre
}

// Code identifies ELLIPTICAL ARC.
func (*EllipticalArc) Code() Code { return ClassPrimitive.code(18) }

func (e *EllipticalArc) parameters(c coder) {
	c.point(&e.Centre)
	c.point(&e.First)
	c.point(&e.Second)
	c.point(&e.Start)
	c.point(&e.End)
}

// EllipticalArcClose fills an elliptical arc.
type EllipticalArcClose struct {
	Centre        Point
	First, Second Point // ends of two conjugate diameters
	Start, End    Point // rays from the centre
	Closure       Closure
}

// Code identifies ELLIPTICAL ARC CLOSE.
func (*EllipticalArcClose) Code() Code { return ClassPrimitive.code(19) }

func (e *EllipticalArcClose) parameters(c coder) {
	c.point(&e.Centre)
	c.point(&e.First)
	c.point(&e.Second)
	c.point(&e.Start)
	c.point(&e.End)
	c.enum((*int)(&e.Closure), closureWords)
}

// CircularArcCentreReversed draws an arc in the negative direction.
type CircularArcCentreReversed struct {
	Centre     Point
	Start, End Point // rays from the centre
	Radius     float64
}

// Code identifies CIRCULAR ARC CENTRE REVERSED.
func (*CircularArcCentreReversed) Code() Code { return ClassPrimitive.code(20) }

func (e *CircularArcCentreReversed) parameters(c coder) {
	c.point(&e.Centre)
	c.point(&e.Start)
	c.point(&e.End)
	c.vdc(&e.Radius)
}

// ConnectingEdge gives an edge to the next gap in a closed figure.
type ConnectingEdge struct{}

// Code identifies CONNECTING EDGE.
func (*ConnectingEdge) Code() Code { return ClassPrimitive.code(21) }

func (*ConnectingEdge) parameters(coder) {}

// HyperbolicArc draws part of a hyperbola.
type HyperbolicArc struct {
	Centre                Point
	Transverse, Conjugate Point // ends of the two radii
	Start, End            Point // rays from the centre
}

// Code identifies HYPERBOLIC ARC.
func (*HyperbolicArc) Code() Code { return ClassPrimitive.code(22) }

func (e *HyperbolicArc) parameters(c coder) {
	c.point(&e.Centre)
	c.point(&e.Transverse)
	c.point(&e.Conjugate)
	vector(c, &e.Start)
	vector(c, &e.End)
}

// ParabolicArc draws part of a parabola.
type ParabolicArc struct {
	Intersection Point // where the tangents at the ends meet
	Start, End   Point
}

// Code identifies PARABOLIC ARC.
func (*ParabolicArc) Code() Code { return ClassPrimitive.code(23) }

func (e *ParabolicArc) parameters(c coder) {
	c.point(&e.Intersection)
	c.point(&e.Start)
	c.point(&e.End)
}

// NonUniformBSpline draws a B-spline between two parameter values.
type NonUniformBSpline struct {
	Order      int // the degree plus one
	Points     []Point
	Knots      []float64 // len(Points)+Order of them
	Start, End float64
}

// Code identifies NON-UNIFORM B-SPLINE.
func (*NonUniformBSpline) Code() Code { return ClassPrimitive.code(24) }

func (e *NonUniformBSpline) parameters(c coder) {
	spline(c, &e.Order, &e.Points, &e.Knots)
	c.real(&e.Start)
	c.real(&e.End)
}

// NonUniformRationalBSpline draws a weighted B-spline between two parameter
// values.
type NonUniformRationalBSpline struct {
	Order      int // the degree plus one
	Points     []Point
	Knots      []float64 // len(Points)+Order of them
	Start, End float64
	Weights    []float64 // one for each point
}

// Code identifies NON-UNIFORM RATIONAL B-SPLINE.
func (*NonUniformRationalBSpline) Code() Code { return ClassPrimitive.code(25) }

func (e *NonUniformRationalBSpline) parameters(c coder) {
	spline(c, &e.Order, &e.Points, &e.Knots)
	c.real(&e.Start)
	c.real(&e.End)
	counted(c, &e.Weights, len(e.Points), coder.real)
}

// Polybezier draws cubic Bezier curves.
type Polybezier struct {
	Continuity Continuity
	Points     []Point
}

// Code identifies POLYBEZIER.
func (*Polybezier) Code() Code { return ClassPrimitive.code(26) }

func (e *Polybezier) parameters(c coder) {
	c.index((*int)(&e.Continuity))
	c.points(&e.Points)
}

// Closure says how an arc is closed.
type Closure int

// The values of [Closure].
const (
	Pie Closure = iota
	Chord
)

// Continuity says whether Bezier curves share their ends.
type Continuity int

// The values of [Continuity].
const (
	Discontinuous Continuity = iota + 1 // four points for each curve
	Continuous                          // four points, then three for each further curve
)

func spline(c coder, order *int, points *[]Point, knots *[]float64) {
	c.integer(order)
	if *order < 0 {
		c.reject("its order is negative")
	}
	n := count(c, len(*points))
	counted(c, points, n, coder.point)
	counted(c, knots, n+*order, coder.real)
}
