package golden

import (
	"cmp"
	"context"
	"image"
	"slices"
)

// A group is some differing pixels, and the box round them.
type group struct {
	box    image.Rectangle
	pixels int
}

func (g *group) merge(other group) {
	g.box = g.box.Union(other.box)
	g.pixels += other.pixels
}

// findRegions groups the differing pixels into boxes, the largest group first. Pixels in adjacent
// cells of a coarse grid are grouped together, so that a word is one region and there are never
// more than about a thousand.
func findRegions(ctx context.Context, changes []pixelChange, size image.Point) []image.Rectangle {
	side := max(8, max(size.X, size.Y)/64)
	grid := image.Rect(0, 0, size.X/side+1, size.Y/side+1)
	cells := make([]group, area(grid))
	for y := range rows(ctx, size.Y) {
		for x, m := range changes[y*size.X:][:size.X] {
			if m >= lighter {
				cells[y/side*grid.Max.X+x/side].merge(group{image.Rect(x, y, x+1, y+1), 1})
			}
		}
	}
	var groups []group
	for i := range cells {
		if cells[i].pixels > 0 {
			groups = addGroup(groups, takeConnected(cells, grid, image.Pt(i%grid.Max.X, i/grid.Max.X)))
		}
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(b.pixels, a.pixels) })
	boxes := make([]image.Rectangle, len(groups))
	for i, g := range groups {
		boxes[i] = g.box
	}
	return boxes
}

// takeConnected empties a cell and all that are joined to it, and returns their sum.
func takeConnected(cells []group, grid image.Rectangle, start image.Point) (sum group) {
	for queue := []image.Point{start}; len(queue) > 0; queue = queue[1:] {
		if at := queue[0]; at.In(grid) {
			if cell := &cells[at.Y*grid.Max.X+at.X]; cell.pixels > 0 {
				sum.merge(*cell)
				*cell = group{}
				around := neighbours(at)
				queue = append(queue, around[:]...)
			}
		}
	}
	return sum
}

// addGroup appends g, after merging into it every group whose box overlaps its own.
func addGroup(groups []group, g group) []group {
	for {
		i := slices.IndexFunc(groups, func(other group) bool { return other.box.Overlaps(g.box) })
		if i < 0 {
			return append(groups, g)
		}
		g.merge(groups[i])
		groups = slices.Delete(groups, i, i+1)
	}
}
