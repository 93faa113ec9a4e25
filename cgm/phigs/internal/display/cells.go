package display

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/tessellate"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// exactArea adds an item that is bounded by a convex polygon, given in world coordinates.
func (b *builder) exactArea(kind hidden.Kind, polygon []space.Vec, item Item) {
	vertices := make([]tessellate.Vertex, len(polygon))
	for i, p := range polygon {
		vertices[i].Point = p
	}
	var parts [][]tessellate.Vertex
	parts, item.Clipped = b.clipPolygons([][]tessellate.Vertex{vertices})
	b.add(hidden.Shape{Kind: kind, Parts: pointsOf(parts)}, item)
}

func (b *builder) cells(c *archive.Cells) {
	if b.affine() {
		p, q, r := b.toVDC(c.Points[0]), b.toVDC(c.Points[2]), b.toVDC(c.Points[1])
		row, diagonal := geom.Point(r).Sub(geom.Point(p)), geom.Point(q).Sub(geom.Point(p))
		if math.Abs(row.Cross(diagonal)) > 1e-9*diagonal.Dot(diagonal) && b.budget.Keep(len(c.Cells)/16) {
			b.exactArea(hidden.Opaque, b.toWorld(c.Points), Item{Role: Cells, Exact: &cgm.CellArray{P: p, Q: q, R: r}})
		}
		return
	}
	// CGM has no cell array in perspective, so each run of one colour is a polygon.
	row, column := c.Points[1].Sub(c.Points[0]).Mul(1/float64(c.Width)), c.Points[3].Sub(c.Points[0]).Mul(1/float64(c.Height))
	for y := range c.Height {
		cells := c.Cells[y*c.Width:][:c.Width]
		for from, to := 0, 1; to <= c.Width && b.budget.Work(1); to++ {
			if to == c.Width || cells[to] != cells[from] {
				box := geom.Rect{Min: geom.Pt(float64(from), float64(y)), Max: geom.Pt(float64(to), float64(y+1))}
				b.budget.Keep(4)
				b.exactArea(hidden.Opaque, b.toWorld(corners(box, c.Points[0], row, column)), Item{Colour: cells[from]})
				from = to
			}
		}
	}
}
