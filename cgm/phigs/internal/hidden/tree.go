package hidden

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// A tree is a hierarchy of bounding boxes, with its nodes in depth-first order.
type tree []node

type node struct {
	box   space.Box
	rank  int32   // the least below it
	after int32   // the next node that is not below it
	faces []*face // of a leaf
}

func newTree(faces []face) (t tree) {
	pointers := make([]*face, len(faces))
	for i := range faces {
		pointers[i] = &faces[i]
	}
	t = make(tree, 0, len(faces)/2+1)
	t.grow(pointers)
	return t
}

func (f *face) twiceCentre() space.Vec { return f.box.Min.Add(f.box.Max) }

func (t *tree) grow(faces []*face) {
	const leafSize = 6
	at := len(*t)
	*t = append(*t, node{})
	n := node{box: space.NoBox(), rank: math.MaxInt32}
	if len(faces) <= leafSize {
		for _, f := range faces {
			n.box, n.rank = n.box.Extend(f.box.Min).Extend(f.box.Max), min(n.rank, f.rank)
		}
		n.faces = faces
	} else {
		half := partition(faces)
		t.grow(faces[:half])
		second := len(*t)
		t.grow(faces[half:])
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
	return a.Min.X <= b.Max.X+hair && b.Min.X <= a.Max.X+hair && a.Min.Y <= b.Max.Y+hair && b.Min.Y <= a.Max.Y+hair &&
		a.Max.Z+thickness >= b.Min.Z
}

// meets reports whether an upright fence passes through a box. A nil one does.
func (c *fence) meets(box *space.Box) bool {
	if c == nil {
		return true
	}
	reach := box.Size().Dot(space.V(math.Abs(c.normal.X), math.Abs(c.normal.Y), 0))
	return math.Abs(2*c.height(box.Centre())) <= reach+thickness
}

// search returns the faces below a rank that may hide something in a box, along
// a fence if there is one. The result is valid until the next search.
func (r *resolver) search(box space.Box, below int32, along *fence) []*face {
	r.found = r.found[:0]
	steps := 0
	for i := 0; i < len(r.tree) && r.budget.Err() == nil; steps++ {
		n := &r.tree[i]
		if n.rank >= below || !mayHide(&n.box, &box) || !along.meets(&n.box) {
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
