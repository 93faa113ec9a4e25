package hidden

import (
	"cmp"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// A face is a convex polygon.
type face struct {
	box            space.Box
	points         []space.Vec
	slopeX, slopeY float64
	winding        float64 // 1 if the points run anticlockwise, else -1
	shape          int
	rank           int32
}

// newFace returns the face of a polygon, or false if the polygon is seen edge on.
func (r *resolver) newFace(points []space.Vec, shape int) (face, bool) {
	var n space.Vec
	for i := 2; i < len(points); i++ {
		n = n.Add(points[i-1].Sub(points[0]).Cross(points[i].Sub(points[0])))
	}
	f := face{boxOf(points), points, -n.X / n.Z, -n.Y / n.Z, math.Copysign(1, n.Z), shape, r.ranks[shape]}
	return f, math.Abs(n.Z) > epsilon*Size/100 && f.steepness() < 1e6
}

func (f *face) steepness() float64 { return 1 + math.Abs(f.slopeX) + math.Abs(f.slopeY) }

// tolerance is the thickness of the face along the line of sight.
func (f *face) tolerance() float64 { return float64(coplanarTolerance * min(f.steepness(), 20)) }

// depthAhead returns how far the plane of the face lies in front of p.
func (f *face) depthAhead(p space.Vec) float64 {
	d := p.Sub(f.points[0])
	return float64(f.slopeX*d.X) + float64(f.slopeY*d.Y) - d.Z
}

func (f *face) depthAheadRange(points []space.Vec) (least, most float64) {
	least, most = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		d := f.depthAhead(p)
		least, most = min(least, d), max(most, d)
	}
	return least, most
}

// A plane is given by a point and a normal. evaluate is zero on it, and positive on the side
// of the normal.
type plane struct{ origin, normal space.Vec }

func (c *plane) evaluate(p space.Vec) float64 { return p.Sub(c.origin).Dot(c.normal) }

// edgePlane returns the plane through an edge of the face and along the line of sight, with
// its unit normal pointing inwards. It returns false if the edge is too short.
func (f *face) edgePlane(i int) (plane, bool) {
	a, b := f.points[i], f.points[(i+1)%len(f.points)]
	n := space.V(a.Y-b.Y, b.X-a.X, 0)
	length := n.Len()
	return plane{a, n.Mul(f.winding / length)}, length > epsilon*100
}

// clip appends to dst the part of a convex polygon on the positive side of the plane, or
// nothing if that has no width.
func (c *plane) clip(dst, polygon []space.Vec) []space.Vec {
	a := polygon[len(polygon)-1]
	ha, above := c.evaluate(a), false
	for _, b := range polygon {
		hb := c.evaluate(b)
		if ha < -epsilon && hb > epsilon || ha > epsilon && hb < -epsilon {
			dst = append(dst, a.Lerp(b, ha/(ha-hb)))
		}
		if hb >= -epsilon {
			dst = append(dst, b)
		}
		a, ha, above = b, hb, above || hb > epsilon
	}
	if !above || len(dst) < 3 {
		return dst[:0]
	}
	return dst
}

// clippedCopy returns a copy of the part of a polygon on the positive side of a plane.
func (r *resolver) clippedCopy(c plane, polygon []space.Vec) []space.Vec {
	r.scratch[0] = c.clip(r.scratch[0][:0], polygon)
	return slices.Clone(r.scratch[0])
}

// polygon adds the visible fragments of one part of a shape.
func (r *resolver) polygon(points []space.Vec, shape int) {
	f, ok := r.newFace(points, shape)
	if !ok {
		return
	}
	below := int32(math.MaxInt32)
	if r.shapes[shape].Kind == Opaque {
		below = f.rank
	}
	others := slices.DeleteFunc(r.search(f.box, below, nil), func(g *face) bool {
		return g.shape == shape || r.occlusionBy(g, &f, points) == occludesNothing
	})
	// Cuts in a scattered order leave far fewer fragments than cuts along a mesh.
	scatter := func(g *face) uint32 { return uint32(g.rank) * 2654435761 }
	slices.SortStableFunc(others, func(a, b *face) int { return cmp.Compare(scatter(a), scatter(b)) })
	r.cut(&f, fragment{points, 0}, others)
}

type occlusion int

const (
	occludesNothing     occlusion = iota
	occludesOverlap               // wherever the two overlap
	occludesWhereNearer           // on one side of the line where their planes meet
)

// occlusionBy says how g hides a polygon that is part of f.
func (r *resolver) occlusionBy(g, f *face, polygon []space.Vec) occlusion {
	tolerance := max(f.tolerance(), g.tolerance())
	if _, most := g.depthAheadRange(polygon); most < -tolerance || most <= tolerance && g.shape < f.shape {
		return occludesNothing
	}
	for i := range g.points {
		if side, ok := g.edgePlane(i); ok {
			r.scratch[0], r.scratch[1] = side.clip(r.scratch[1][:0], polygon), r.scratch[0]
			polygon = r.scratch[0]
			if !r.budget.Work(len(polygon)+1) || len(polygon) == 0 {
				return occludesNothing
			}
		}
	}
	switch least, most := g.depthAheadRange(polygon); {
	case least >= -tolerance && (most > tolerance || g.shape > f.shape):
		return occludesOverlap
	case most > tolerance:
		return occludesWhereNearer
	}
	return occludesNothing
}

// cut divides a fragment of f by the first of others that hides some of it, and
// each result by the rest.
func (r *resolver) cut(f *face, piece fragment, others []*face) {
	for i, g := range others {
		how := r.occlusionBy(g, f, piece.points)
		if how == occludesNothing {
			continue
		}
		cutByRest := func(points []space.Vec, layer int) {
			if len(points) == 0 || !r.budget.Work(len(others)-i+8*len(points)) {
				return
			}
			var near []*face
			box := boxOf(points)
			for _, h := range others[i+1:] {
				if mayHide(&h.box, &box) {
					near = append(near, h)
				}
			}
			r.budget.Work(8 * len(near))
			r.cut(f, fragment{points, layer}, near)
		}
		behind := piece.points
		divide := func(c plane) {
			if len(behind) > 0 {
				cutByRest(r.clippedCopy(plane{c.origin, c.normal.Mul(-1)}, behind), piece.layer)
				behind = r.clippedCopy(c, behind)
			}
		}
		if how == occludesWhereNearer {
			divide(plane{g.points[0], space.V(g.slopeX, g.slopeY, -1)})
		}
		for k := range g.points {
			if side, ok := g.edgePlane(k); ok {
				divide(side)
			}
		}
		if r.shapes[g.shape].Kind == Opaque {
			r.anyHidden = true
		} else {
			cutByRest(behind, piece.layer+1)
		}
		return
	}
	if &piece.points[0] != &f.points[0] {
		r.budget.Keep(len(piece.points) / 2)
	}
	r.visible = append(r.visible, piece)
}
