// Package hidden removes hidden surfaces and lines, exactly, by geometry.
//
// Opaque faces are painted in the order of their farthest points. That order is wrong where
// faces intersect or overlap in a cycle, so each face is cut to remove what lies behind the
// faces painted before it. At any point the nearest face is then uncut, and nothing later
// covers it. Most faces stay whole, and a cut never shows the background.
//
// Every other shape is cut by every opaque face, and painted afterwards. It is also divided
// by how many translucent faces lie in front of it, and painted from the most to the fewest.
// Of two things in one plane, the later is the nearer.
package hidden

import (
	"cmp"
	"slices"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
)

// Size is the diagonal of the content, which the tolerances suit.
const Size = 1000

const (
	// coplanarTolerance is how far apart two things in one plane may be. Files seldom
	// have more than six digits.
	coplanarTolerance = Size * 1e-5
	// epsilon is a width that is only a rounding error.
	epsilon = Size * 1e-10
)

// Kind says what a shape's parts are, and what they hide.
type Kind uint8

// The kinds of shape.
const (
	Opaque      Kind = iota // convex polygons
	Translucent             // convex polygons
	Overlay                 // convex polygons that hide nothing
	Lines                   // polylines
	Points                  // lists of points
)

// Shape is something to paint, in a parallel projection with Z towards the viewer.
type Shape struct {
	Kind  Kind
	Parts [][]space.Vec
	// DepthTolerance is how far below a face a line still lies on the surface that the face stands for.
	DepthTolerance float64
}

// Piece is some or all of a shape.
type Piece struct {
	Shape int // its index
	Parts [][]space.Vec
	Whole bool
	layer int // how many translucent faces lie in front of it
}

type resolver struct {
	shapes []Shape
	ranks  []int32 // the place of each opaque shape in the order of painting
	tree   tree
	budget *budget.Budget

	// These hold the visible fragments of the current shape, and whether any of it is hidden.
	visible   []fragment
	anyHidden bool
	scratch   [2][]space.Vec
	found     []*face
	events    []event
}

type fragment struct {
	points []space.Vec
	layer  int
}

// Resolve returns what to paint of some shapes, in the order of painting.
func Resolve(shapes []Shape, b *budget.Budget) []Piece {
	const faceSize = 144 // with its share of the tree and of the order
	n := 0
	for _, s := range shapes {
		if s.Kind <= Translucent {
			n += len(s.Parts)
		}
	}
	defer b.Release(int64(n) * faceSize)
	if !b.Hold(int64(n) * faceSize) {
		return nil
	}
	r := resolver{shapes: shapes, ranks: make([]int32, len(shapes)), budget: b}
	order := r.order()
	faces := make([]face, 0, n)
	for _, i := range order {
		for _, part := range shapes[i].Parts {
			if shapes[i].Kind > Translucent || !b.Poll(len(part)) {
				break
			}
			if f, ok := r.newFace(part, i); ok {
				faces = append(faces, f)
			}
		}
	}
	r.tree = newTree(faces, b)
	pieces, opaque := make([]Piece, 0, len(shapes)), 0
	for _, i := range order {
		if !b.Work(1) {
			return nil
		}
		pieces = r.resolve(pieces, i)
		if shapes[i].Kind == Opaque {
			opaque = len(pieces)
		}
	}
	slices.SortStableFunc(pieces[opaque:], func(a, b Piece) int { return b.layer - a.layer })
	return pieces
}

// order returns the opaque shapes from far to near, then the translucent ones, then the rest.
func (r *resolver) order() []int {
	order, depths := make([]int, len(r.shapes)), make([]float64, len(r.shapes))
	for i, s := range r.shapes {
		order[i] = i
		if s.Kind == Opaque {
			depths[i] = boxOf(s.Parts...).Min.Z
		}
	}
	slices.SortFunc(order, func(a, b int) int {
		if !r.budget.Poll(1) {
			return 0
		}
		return cmp.Or(cmp.Compare(min(r.shapes[a].Kind, Overlay), min(r.shapes[b].Kind, Overlay)), cmp.Compare(depths[a], depths[b]), a-b)
	})
	for rank, i := range order {
		r.ranks[i] = int32(rank)
	}
	return order
}

func (r *resolver) resolve(pieces []Piece, i int) []Piece {
	s := &r.shapes[i]
	r.visible, r.anyHidden = r.visible[:0], false
	for _, part := range s.Parts {
		switch s.Kind {
		case Lines:
			r.polyline(part, i)
		case Points:
			r.points(part, i)
		default:
			r.polygon(part, i)
		}
	}
	slices.SortStableFunc(r.visible, func(a, b fragment) int { return a.layer - b.layer })
	if n := len(r.visible); n > 0 && !r.anyHidden && r.visible[0].layer == r.visible[n-1].layer {
		return append(pieces, Piece{i, s.Parts, true, r.visible[0].layer})
	}
	for k, f := range r.visible {
		if k == 0 || f.layer != r.visible[k-1].layer {
			pieces = append(pieces, Piece{Shape: i, layer: f.layer})
		}
		last := &pieces[len(pieces)-1]
		last.Parts = append(last.Parts, f.points)
	}
	return pieces
}

func boxOf(parts ...[]space.Vec) space.Box {
	box := space.NoBox()
	for _, part := range parts {
		for _, p := range part {
			box = box.Extend(p)
		}
	}
	return box
}
