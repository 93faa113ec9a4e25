package layout

import (
	"context"
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// The look of thin lines in a small picture.
const (
	inkShare      = 0.22 // of a neighbourhood, that its lines may be widened to cover
	widestThin    = 0.75 // pixels
	narrowestOpen = 0.25 // pixels; a symbol that needs a thinner line to stay open is too small for that
	neighbourhood = 12   // pixels on a side
	widthSteps    = 20   // in a pixel, so that items can share pens
)

// A densityMap holds the length of line in each neighbourhood.
type densityMap struct {
	columns, rows int
	side          float64
	length        []float64
}

func (m *densityMap) at(p geom.Point) *float64 {
	x, y := Clamp(p.X/m.side, 0, float64(m.columns-1)), Clamp(p.Y/m.side, 0, float64(m.rows-1))
	return &m.length[int(y)*m.columns+int(x)]
}

// walk visits a stroke in pieces no longer than a neighbourhood.
func (m *densityMap) walk(it *Item, visit func(cell *float64, length float64)) {
	for i := 1; i < len(it.Path); i++ {
		if it.Path[i].Verb == geom.Move {
			continue
		}
		a, b := it.Path[i-1].Point, it.Path[i].Point
		length := b.Sub(a).Len()
		if length <= m.side {
			if it.Bounds.Contains(geom.Rect{Min: b, Max: b}) {
				visit(m.at(b), length)
			}
			continue
		}
		from, to := it.Bounds.Cut(a, b)
		length = float64(length * (to - from))
		pieces := min(math.Ceil(length/m.side), float64(m.columns+m.rows))
		for k := 0.5; k < pieces; k++ {
			visit(m.at(a.Lerp(b, from+(to-from)*k/pieces)), length/pieces)
		}
	}
}

// WidenThinLines widens thin lines so that they show in a small picture, but less where
// they are dense or make a small symbol, so that they do not merge. The widths that it gives are
// multiplied by scale. It stops early when ctx is done.
func (p *Picture) WidenThinLines(ctx context.Context, scale float64) {
	const mostColumns = 256
	m := densityMap{side: float64(max(neighbourhood, max(p.Width, p.Height)/mostColumns))}
	m.columns, m.rows = p.Width/int(m.side)+1, p.Height/int(m.side)+1
	m.length = make([]float64, m.columns*m.rows)
	for i := 0; i < len(p.Items) && ctx.Err() == nil; i++ {
		if it := &p.Items[i]; it.Kind == Stroke && it.Colour != p.Background {
			m.walk(it, func(cell *float64, length float64) { *cell += length })
		}
	}
	var source *raster.Pen
	var pens [widthSteps + 1]*raster.Pen // made from source
	open, symbolEnd := 0.0, 0            // what openWidth gave for the items before symbolEnd
	perStep := max(scale, 1) / widthSteps
	for i := 0; i < len(p.Items) && ctx.Err() == nil; i++ {
		it := &p.Items[i]
		if it.Kind != Stroke || it.Pen.Width >= widestThin*scale {
			continue
		}
		if i >= symbolEnd {
			var count int
			open, count = openWidth(p.Items[i:])
			symbolEnd = i + count
		}
		own, around := 0.0, 0.0
		m.walk(it, func(cell *float64, length float64) { own, around = own+length, around+float64(*cell*length) })
		width := widestThin
		if around > 0 {
			width = min(inkShare*m.side*m.side*own/around, widestThin, open)
		}
		width = max(width*scale, it.Pen.Width)
		if it.Pen != source {
			source, pens = it.Pen, [widthSteps + 1]*raster.Pen{}
		}
		step := min(int(math.Ceil(width/perStep-1e-9)), widthSteps)
		if pens[step] == nil {
			pen := *source
			pen.Width = float64(step) * perStep
			pen.MinWidth = min(pen.Width, 1)
			pens[step] = &pen
		}
		it.Pen = pens[step]
		if it.Pen.Width > 1 {
			it.Bounds = it.Bounds.Grow(it.Pen.Width - 1)
		}
	}
}

// openWidth returns the widest line that leaves a small symbol open, and the number of strokes that
// it applies to. A symbol is the first few strokes, if they continue each other and bend back on themselves.
func openWidth(items []Item) (width float64, count int) {
	const mostStrokes = 6
	hull, length := geom.NoRect(), 0.0
	for count < min(len(items), mostStrokes) && items[count].Kind == Stroke {
		path := items[count].Path
		if count > 0 && path[0].Point != items[count-1].Path[len(items[count-1].Path)-1].Point {
			break
		}
		for i := 1; i < len(path); i++ {
			if path[i].Verb != geom.Move {
				length += path[i].Sub(path[i-1].Point).Len()
			}
			if length > 4*neighbourhood {
				return widestThin, 1
			}
		}
		hull, count = hull.Union(path.Hull()), count+1
		if size := hull.Size(); length > 1.9*(size.X+size.Y) {
			break // It has come full circle.
		}
	}
	size := hull.Size()
	if !(length > 1.4*(size.X+size.Y)) {
		return widestThin, 1
	}
	// For a rectangle or a circle, this lies between its shorter side and twice that.
	across := 4 * size.X * size.Y / length
	return max(across/6, narrowestOpen), count
}
