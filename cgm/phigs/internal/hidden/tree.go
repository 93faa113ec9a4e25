package hidden

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
)

// A tree is a hierarchy of bounding boxes, with its nodes in depth-first order.
type tree []node

type node struct {
	box   space.Box
	rank  int32   // the least rank among the faces below this node
	after int32   // the next node that is not below it
	faces []*face // set only in a leaf
}

func newTree(faces []face, b *budget.Budget) (t tree) {
	pointers := make([]*face, len(faces))
	for i := range faces {
		pointers[i] = &faces[i]
	}
	t = make(tree, 0, len(faces)/2+1)
	t.build(pointers, b)
	return t
}

func (f *face) twiceCentre() space.Vec { return f.box.Min.Add(f.box.Max) }

func (t *tree) build(faces []*face, work *budget.Budget) {
	const leafSize = 6
	at := len(*t)
	*t = append(*t, node{})
	n := node{box: space.NoBox(), rank: math.MaxInt32}
	if len(faces) <= leafSize || !work.Poll(len(faces)) {
		for _, f := range faces {
			n.box, n.rank = n.box.Extend(f.box.Min).Extend(f.box.Max), min(n.rank, f.rank)
		}
		n.faces = faces
	} else {
		half := partition(faces)
		t.build(faces[:half], work)
		second := len(*t)
		t.build(faces[half:], work)
		a, b := &(*t)[at+1], &(*t)[second]
		n.box, n.rank = a.box.Extend(b.box.Min).Extend(b.box.Max), min(a.rank, b.rank)
	}
	n.after = int32(len(*t))
	(*t)[at] = n
}

// partition divides faces across the middle of their longest spread, and returns
// the size of the first group. Neither group is very small, so the tree is shallow.
func partition(faces []*face) int {
	spread := space.NoBox()
	for _, f := range faces {
		spread = spread.Extend(f.twiceCentre())
	}
	axis, size := space.Vec{Z: 1}, spread.Size()
	if size.X >= max(size.Y, size.Z) {
		axis = space.Vec{X: 1}
	} else if size.Y >= size.Z {
		axis = space.Vec{Y: 1}
	}
	middle, n := spread.Centre().Dot(axis), 0
	for i, f := range faces {
		if f.twiceCentre().Dot(axis) < middle {
			faces[i], faces[n] = faces[n], f
			n++
		}
	}
	least := len(faces)/16 + 1
	return min(max(n, least), len(faces)-least)
}

// mayHide reports whether something in box a may hide something in box b.
func mayHide(a, b *space.Box) bool {
	return a.Min.X <= b.Max.X+epsilon && b.Min.X <= a.Max.X+epsilon && a.Min.Y <= b.Max.Y+epsilon && b.Min.Y <= a.Max.Y+epsilon &&
		a.Max.Z+coplanarTolerance >= b.Min.Z
}

// intersects reports whether a plane along the line of sight passes through a box. A nil
// plane passes through every box.
func (c *plane) intersects(box *space.Box) bool {
	if c == nil {
		return true
	}
	extent := box.Size().Dot(space.V(math.Abs(c.normal.X), math.Abs(c.normal.Y), 0))
	return math.Abs(2*c.evaluate(box.Centre())) <= extent+coplanarTolerance
}

// search returns the faces below a rank that may hide something in a box, and near the plane
// along, if that is not nil. The result is valid until the next search.
func (r *resolver) search(box space.Box, below int32, along *plane) []*face {
	r.found = r.found[:0]
	steps := 0
	for i := 0; i < len(r.tree) && r.budget.Err() == nil; steps++ {
		n := &r.tree[i]
		if n.rank >= below || !mayHide(&n.box, &box) || !along.intersects(&n.box) {
			i = int(n.after)
			continue
		}
		for _, f := range n.faces {
			if f.rank < below && mayHide(&f.box, &box) {
				r.found = append(r.found, f)
			}
		}
		i++
	}
	r.budget.Work(steps/2 + 2*len(r.found))
	return r.found
}
