package layout

import (
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// mappedPath writes the transformed path of an item into a buffer. For a spline that is its control polygon.
func mappedPath(buffer geom.Path, it *scene.Item, m geom.Matrix) geom.Path {
	return it.Shape.AppendMapped(buffer[:0], &m)
}

func startOf(it *scene.Item) geom.Point { return it.Placement.ToPage.Apply(it.Shape.Start()) }

func isHidden(it *scene.Item, hidden []bool) bool {
	return it.Placement.Structure != nil && hidden[it.Placement.Structure.Index]
}

func isHatch(it *scene.Item) bool {
	return it.Kind == scene.FillItem && it.Paint != nil && it.Paint.Kind == scene.HatchPaint
}

func hasOneColour(it *scene.Item) bool { return it.Paint == nil || isHatch(it) }

func coversArea(it *scene.Item) bool {
	return it.Kind == scene.CellsItem || it.Kind == scene.FillItem && !isHatch(it)
}

// pageBounds holds the shape of an item, without the width of any line.
func pageBounds(it *scene.Item) geom.Rect {
	bounds := it.Shape.Hull()
	switch it.Kind {
	case scene.TextItem:
		bounds = it.Run.Bounds()
	case scene.CellsItem:
		if it.Paint.Cells.Array != nil {
			bounds = unitSquare()
		}
		for _, t := range it.Paint.Cells.Tiles {
			bounds = bounds.Union(RectOf(t.Area.Add(t.Origin)))
		}
		bounds = it.Paint.Matrix.Bounds(bounds)
	}
	return it.Placement.ToPage.Bounds(bounds)
}
