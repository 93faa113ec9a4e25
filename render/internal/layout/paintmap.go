package layout

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

const (
	paintMapSide = 256 // cells along the longer side of the ink
	// paintMapSteps bounds the work on a paintMap. Past it, whole bounds stand in for lines.
	paintMapSteps = 1 << 22
)

// A paintMap records roughly where a page has ink.
type paintMap struct {
	rows       [paintMapSide][paintMapSide / 64]uint64
	fromPage   geom.Matrix // to the unit square, which the cells divide
	steps      int
	toldSteps  int
	path, flat geom.Path
}

// newPaintMap returns an empty map for a scene. A drawing may fill very little of its page.
func newPaintMap(s *scene.Scene) *paintMap {
	ink := geom.NoRect()
	for i := range s.Items {
		if bounds := pageBounds(&s.Items[i]).Intersect(geom.Rect{Max: s.Size}); !bounds.Empty() {
			ink = ink.Union(bounds)
		}
	}
	k := 1 / Clamp(max(ink.Size().X, ink.Size().Y), 1e-9, 1)
	return &paintMap{fromPage: geom.Translate(ink.Min.Mul(-1)).Then(geom.Scale(k, k))}
}

// newSteps returns the steps since it was last called.
func (m *paintMap) newSteps() int {
	before := m.toldSteps
	m.toldSteps = m.steps
	return m.steps - before
}

func cellOf(v float64) int { return int(Clamp(v*paintMapSide, 0, paintMapSide-1)) }

func (m *paintMap) markRect(r geom.Rect) {
	left, right := cellOf(r.Min.X), cellOf(r.Max.X)
	for y := cellOf(r.Min.Y); y <= cellOf(r.Max.Y); y++ {
		for word := left / 64; word <= right/64; word++ {
			m.rows[y][word] |= math.MaxUint64 << max(left-64*word, 0) & (math.MaxUint64 >> max(64*word+63-right, 0))
		}
		m.steps++
	}
}

// walk visits points of a line on the map, no more than a step apart. It reports false for any other item.
func (m *paintMap) walk(it *scene.Item, step float64, visit func(geom.Point)) bool {
	if it.Kind != scene.LineItem && it.Kind != scene.HollowItem || m.steps > paintMapSteps {
		return false
	}
	view := unitSquare().Grow(step)
	m.path = mappedPath(m.path, it, it.Placement.ToPage.Then(m.fromPage))
	for start, i := 0, 1; i < len(m.path) && m.steps <= paintMapSteps; i++ {
		if m.path[i].Verb == geom.To {
			m.flat = m.path[start:i+1].Flatten(m.flat[:0], view, 0.25/paintMapSide)
			for j := 1; j < len(m.flat); j++ {
				a, b := m.flat[j-1].Point, m.flat[j].Point
				from, to := view.Cut(a, b)
				count := Clamp(math.Ceil(b.Sub(a).Len()*(to-from)/step), 1, 2*paintMapSide)
				for k := 0.0; k <= count && from <= to; k++ {
					visit(a.Lerp(b, from+(to-from)*k/count))
				}
				m.steps += int(count)
			}
		}
		if m.path[i].Verb <= geom.To {
			start = i
		}
	}
	return true
}

// mark records an item that has the given bounds on the page.
func (m *paintMap) mark(it *scene.Item, bounds geom.Rect) {
	radius, toMap := 0.5/paintMapSide, it.Placement.ToPage.Then(m.fromPage)
	if it.Style != nil && it.Style.Size.Unit == scene.ItemUnit {
		radius = Clamp(it.Style.Size.Value*scene.MeanScale(toMap)/2, radius, 1)
	}
	switch {
	case it.Kind == scene.MarkerItem:
		for _, point := range it.Shape.Points() {
			at := toMap.Apply(geom.Point(point))
			m.markRect(geom.Rect{Min: at, Max: at})
		}
	case !m.walk(it, 2*radius, func(at geom.Point) { m.markRect(geom.Rect{Min: at, Max: at}.Grow(radius)) }):
		m.markRect(m.fromPage.Bounds(bounds))
	}
}

// holds reports whether two thirds of an item lie where there is ink.
func (m *paintMap) holds(it *scene.Item) bool {
	var on, all int
	probe := func(at geom.Point) {
		x := cellOf(at.X)
		on, all = on+int(m.rows[cellOf(at.Y)][x/64]>>(x%64)&1), all+1
	}
	if !m.walk(it, 2.0/paintMapSide, probe) {
		const probes = 8
		bounds := m.fromPage.Bounds(pageBounds(it))
		for i := range probes {
			probe(bounds.Min.Lerp(bounds.Max, (float64(i)+0.5)/probes))
		}
	}
	return 3*on >= 2*all
}
