package layout

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// neighbourhood is the least side, in pixels, of the squares in which the density of lines is measured.
const neighbourhood = 12

// A densityMap holds the length of line in each neighbourhood.
type densityMap struct {
	columns, rows int
	side          float64 // of a neighbourhood
	perPixel      float64 // the inverse of that
	length        []float64
	path          geom.Path
}

// reset empties the map, and sizes it for a picture.
func (m *densityMap) reset(p *Picture) {
	const mostColumns = 256
	side := max(neighbourhood, max(p.Width, p.Height)/mostColumns)
	m.columns, m.rows, m.side, m.perPixel = p.Width/side+1, p.Height/side+1, float64(side), 1/float64(side)
	m.length = append(m.length[:0], make([]float64, m.columns*m.rows)...)
}

func (m *densityMap) cellAt(p geom.Point) int {
	x, y := Clamp(p.X*m.perPixel, 0, float64(m.columns-1)), Clamp(p.Y*m.perPixel, 0, float64(m.rows-1))
	return int(y)*m.columns + int(x)
}

// walk visits a stroke in pieces no longer than a neighbourhood.
func (m *densityMap) walk(j *job.Job, it *Item, visit func(cell int, length float64)) {
	const nodeWork, pieceWork = 16, 8
	if !j.Spend(float64(nodeWork * it.Shape().Len())) {
		return
	}
	m.path = it.AppendPath(m.path[:0])
	path, shown := m.path, &it.region.bounds
	for i := 1; i < len(path); i++ {
		if path[i].Verb == geom.Move {
			continue
		}
		a, b := path[i-1].Point, path[i].Point
		length := b.Sub(a).Len()
		if length <= m.side {
			if shown.Contains(geom.Rect{Min: b, Max: b}) {
				visit(m.cellAt(b), length)
			}
			continue
		}
		from, to := shown.Cut(a, b)
		length = float64(length * (to - from))
		pieces := min(math.Ceil(length/m.side), float64(m.columns+m.rows))
		if pieces > 0 && !j.Spend(pieceWork*pieces) {
			return
		}
		for k := 0.5; k < pieces; k++ {
			visit(m.cellAt(a.Lerp(b, from+(to-from)*k/pieces)), length/pieces)
		}
	}
}

// onlyCell reports whether all that walk would visit of a stroke is its whole length in one neighbourhood.
// That is so for most strokes of a small picture.
func (m *densityMap) onlyCell(it *Item, size *strokeSize) (cell int, ok bool) {
	hull := size.hull.rect()
	if size.length == 0 || size.length > longestSymbol || !it.region.bounds.Contains(hull) {
		return 0, false
	}
	if it.Shape().Len() == 2 && size.length <= m.side && size.start != size.end {
		return m.cellAt(size.end), true
	}
	cell = m.cellAt(hull.Min)
	return cell, cell == m.cellAt(hull.Max)
}

// A strokeSize describes the lines that join the nodes of a stroke, in pixels.
type strokeSize struct {
	start, end geom.Point
	// The hull and the length are exact only if the length is no more than longestSymbol.
	hull   quickHull
	length float64
}

// measure sets the size of a stroke. It may use a scratch path.
func (s *strokeSize) measure(it *Item, scratch *geom.Path) {
	shape, m := it.Shape(), &it.ToPixels
	if points := shape.Points(); len(points) > 0 && shape.Form() == scene.Polyline {
		at := scene.Apply(m, geom.Point(points[0]))
		hull, length := hullOf(at), 0.0
		s.start = at
		for i := 1; i < len(points) && length <= longestSymbol; i++ {
			next := scene.Apply(m, geom.Point(points[i]))
			at, hull, length = next, hull.with(next), length+next.Sub(at).Len()
		}
		s.end, s.hull, s.length = scene.Apply(m, geom.Point(points[len(points)-1])), hull, length
		return
	}
	path := shape.Path()
	if path == nil {
		*scratch = shape.Append((*scratch)[:0])
		path = *scratch
	}
	at := scene.Apply(m, path[0].Point)
	hull, length := hullOf(at), 0.0
	s.start = at
	for i := 1; i < len(path) && length <= longestSymbol; i++ {
		next := scene.Apply(m, path[i].Point)
		if path[i].Verb != geom.Move {
			length += next.Sub(at).Len()
		}
		at, hull = next, hull.with(next)
	}
	s.end, s.hull, s.length = scene.Apply(m, path[len(path)-1].Point), hull, length
}
