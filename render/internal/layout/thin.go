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
			visit(m.at(b), length)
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
// they are dense or close to one another, so that they do not merge. The widths that it gives are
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
	perStep := max(scale, 1) / widthSteps
	for i := 0; i < len(p.Items) && ctx.Err() == nil; i++ {
		it := &p.Items[i]
		if it.Kind != Stroke || it.Pen.Width >= widestThin*scale {
			continue
		}
		own, around := 0.0, 0.0
		m.walk(it, func(cell *float64, length float64) { own, around = own+length, around+float64(*cell*length) })
		width := widestThin
		if around > 0 {
			width = min(inkShare*m.side*m.side*own/around, widestThin, openWidth(it.Path, own))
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
		it.Bounds = it.Bounds.Grow(max(it.Pen.Width-1, 0))
	}
}

// openWidth returns the widest line that leaves a small symbol open. A path of a given length is
// taken for a symbol if it bends back on itself, and is then no wider than about a fifth of what it encloses.
func openWidth(path geom.Path, length float64) float64 {
	if len(path) < 4 || length > 4*neighbourhood {
		return widestThin
	}
	size := path.Hull().Size()
	if length < 1.4*(size.X+size.Y) {
		return widestThin
	}
	// For a rectangle or a circle, this lies between its shorter side and twice that.
	across := 4 * size.X * size.Y / length
	return max(across/6, narrowestOpen)
}
