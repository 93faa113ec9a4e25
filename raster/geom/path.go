package geom

// Verb is the part that a node plays in a path.
type Verb uint8

// The verbs. A curve is its control nodes followed by a To node.
const (
	Move  Verb = iota // starts a subpath
	To                // ends a line, or the curve whose controls precede it
	Conic             // the one control point of a rational quadratic curve
	Cubic             // one of the two control points of a cubic Bezier curve
)

// Node is one point of a path.
type Node struct {
	Point
	// Weight shapes a Conic: below 1 an ellipse, 1 a parabola, above 1 a hyperbola.
	// It is 0 in other nodes, except those from FlattenMeasured.
	Weight float64
	Verb   Verb
	// Smooth marks a To node inside what was given as one curve. It is no
	// vertex: it takes no join and dashes do not restart there.
	Smooth bool
	// Closes marks the last node of a closed subpath, which lies on the first.
	Closes bool
}

// Path is a sequence of subpaths, each beginning with a Move node.
type Path []Node

// add fills a node in place, which is quicker than copying one.
func (p *Path) add(at Point, verb Verb) *Node {
	*p = append(*p, Node{})
	n := &(*p)[len(*p)-1]
	n.Point, n.Verb = at, verb
	return n
}

// MoveTo starts a subpath.
func (p *Path) MoveTo(to Point) { p.add(to, Move) }

// LineTo adds a straight line.
func (p *Path) LineTo(to Point) { p.add(to, To) }

// ConicTo adds a rational quadratic curve. Weight 1 gives a quadratic Bezier curve.
func (p *Path) ConicTo(control, to Point, weight float64) {
	p.add(control, Conic).Weight = weight
	p.add(to, To)
}

// CubicTo adds a cubic Bezier curve.
func (p *Path) CubicTo(control1, control2, to Point) {
	p.add(control1, Cubic)
	p.add(control2, Cubic)
	p.add(to, To)
}

// Close joins the current subpath to its start, with a line if need be.
func (p *Path) Close() {
	last := len(*p) - 1
	if last < 0 {
		return
	}
	first := last
	for first > 0 && (*p)[first].Verb != Move {
		first--
	}
	if start := (*p)[first].Point; first == last || (*p)[last].Point != start {
		p.LineTo(start)
	}
	(*p)[len(*p)-1].Closes = true
}

// Polygon adds a closed subpath through the corners.
func (p *Path) Polygon(corners ...Point) {
	if len(corners) == 0 {
		return
	}
	p.MoveTo(corners[0])
	for _, c := range corners[1:] {
		p.LineTo(c)
	}
	p.Close()
}

// Rectangle adds a closed subpath with opposite corners a and b, starting at a.
func (p *Path) Rectangle(a, b Point) { p.Polygon(a, Point{b.X, a.Y}, b, Point{a.X, b.Y}) }

// Transform maps p in place.
func (p Path) Transform(m Matrix) {
	for i := range p {
		p[i].Point = m.Apply(p[i].Point)
	}
}

// Hull returns the bounds of all nodes, which hold the whole path.
func (p Path) Hull() Rect {
	r := NoRect()
	for i := range p {
		r = r.Extend(p[i].Point)
	}
	return r
}

// Cut splits p into its first subpath and the rest.
func (p Path) Cut() (first, rest Path) {
	for i := 1; i < len(p); i++ {
		if p[i].Verb == Move {
			return p[:i], p[i:]
		}
	}
	return p, nil
}
