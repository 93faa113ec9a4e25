package scene

import (
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Slab holds many short shapes in few allocations. Its zero value is ready for use.
type Slab struct {
	nodes     *block
	nodesUsed int
	last      Shape // the last short path
	large     Shape // the last long path, which has its own memory
}

// Keep returns a copy of a path. The interior and the edge of an
// area mostly have equal paths, one after the other, and then share the copy.
func (s *Slab) Keep(path geom.Path) Shape {
	const firstSlab, largestSlab = 256, 1020 // The allocator is quicker up to 32 KiB.
	switch {
	case len(path) == 0:
		return Shape{}
	case len(path) == s.last.Len() && slices.Equal(path, s.last.Path()):
		return s.last
	case len(path) > largestSlab/4:
		if !slices.Equal(path, s.large.Path()) {
			s.large = ShapeOfPath(slices.Clone(path))
		}
		return s.large
	case s.nodes == nil:
		s.nodes = &block{nodes: make(geom.Path, max(firstSlab, len(path)))}
	case len(path) > len(s.nodes.nodes)-s.nodesUsed:
		s.nodes, s.nodesUsed = &block{nodes: make(geom.Path, max(min(2*len(s.nodes.nodes), largestSlab), len(path)))}, 0
	}
	s.last = Shape{block: s.nodes, first: uint16(s.nodesUsed), count: uint32(len(path))}
	s.nodesUsed += copy(s.nodes.nodes[s.nodesUsed:], path)
	return s.last
}

// PointBlock divides up to 65,536 points among shapes, which then need no allocation.
type PointBlock struct {
	block *block
	used  int
}

// NewPointBlock begins to divide some points. Each must be set before it is taken, and not changed afterwards.
func NewPointBlock(points []cgm.Point) PointBlock { return PointBlock{block: &block{points: points}} }

// Take returns the next n points as a shape.
func (b *PointBlock) Take(form Form, n int) Shape {
	b.used += n
	return Shape{block: b.block, first: uint16(b.used - n), count: uint32(n), form: form}
}
