package layout

import (
	"context"
	"math"
	"slices"
	"sync"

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
	side          float64 // of a neighbourhood
	perPixel      float64 // the inverse of that
	length        []float64
	path          geom.Path
	notes         []strokeNote // for each item
	passages      []passage    // of all the items, in order
}

// densityMaps saves the pictures of a batch from touching fresh memory.
var densityMaps = sync.Pool{New: func() any { return new(densityMap) }} // any is sync.Pool's own type

// reset empties the map, and sizes it for a picture.
func (m *densityMap) reset(p *Picture) {
	const mostColumns = 256
	side := max(neighbourhood, max(p.Width, p.Height)/mostColumns)
	m.columns, m.rows, m.side, m.perPixel = p.Width/side+1, p.Height/side+1, float64(side), 1/float64(side)
	m.length = append(m.length[:0], make([]float64, m.columns*m.rows)...)
	m.notes = append(m.notes[:0], make([]strokeNote, len(p.Items))...)
	m.passages = slices.Grow(m.passages[:0], len(p.Items)*3/2)
}

// stripAt returns the column or the row that is nearest to a coordinate, out of so many.
func (m *densityMap) stripAt(v float64, count int) int {
	return int(Clamp(v*m.perPixel, 0, float64(count-1)))
}

func (m *densityMap) cellAt(p geom.Point) int {
	return m.stripAt(p.Y, m.rows)*m.columns + m.stripAt(p.X, m.columns)
}

// walk visits the neighbourhoods that a stroke passes through, each with the length of line there.
// It returns the whole length and the hull, and leaves the stroke's path in the map.
func (m *densityMap) walk(it *Item, visit func(cell int, length float64)) (total float64, hull quickHull) {
	m.path = it.AppendPath(m.path[:0])
	path, shown := m.path, &it.region.bounds
	hull = hullOf(path[0].Point)
	for i := 1; i < len(path); i++ {
		hull = hull.with(path[i].Point)
		if path[i].Verb != geom.Move {
			total += path[i].Sub(path[i-1].Point).Len()
		}
	}
	// Most strokes of a small picture lie within one neighbourhood.
	r := hull.rect()
	cell := m.cellAt(r.Min)
	if cell == m.cellAt(r.Max) && shown.Contains(r) {
		visit(cell, total)
		return total, hull
	}
	inCell := 0.0
	add := func(at geom.Point, length float64) {
		if next := m.cellAt(at); next != cell {
			if inCell > 0 {
				visit(cell, inCell)
			}
			cell, inCell = next, 0
		}
		inCell += length
	}
	for i := 1; i < len(path); i++ {
		if path[i].Verb == geom.Move {
			continue
		}
		a, b := path[i-1].Point, path[i].Point
		length := b.Sub(a).Len()
		if length <= m.side {
			if shown.Contains(geom.Rect{Min: b, Max: b}) {
				add(b, length)
			}
			continue
		}
		from, to := shown.Cut(a, b)
		length = float64(length * (to - from))
		pieces := min(math.Ceil(length/m.side), float64(m.columns+m.rows))
		for k := 0.5; k < pieces; k++ {
			add(a.Lerp(b, from+(to-from)*k/pieces), length/pieces)
		}
	}
	if inCell > 0 {
		visit(cell, inCell)
	}
	return total, hull
}

// A passage is the length of a stroke in one neighbourhood.
type passage struct {
	cell   int32
	length float32
}

// mostPassages bounds the memory that a stroke takes. One that has more is walked a second time.
const mostPassages = 16

// A strokeNote is what the first pass over a picture keeps of an item.
type strokeNote struct {
	open     float32 // the widest line that leaves open the symbol that it belongs to
	passages uint8   // its number of passages, or one more than the most if none was kept
}

// survey fills the map in. The lines that are thinner than widest are those that will be widened.
func (m *densityMap) survey(ctx context.Context, p *Picture, widest float64) {
	notes, passages := m.notes, m.passages
	symbols := symbolFinder{notes: notes}
	for i := range p.Items {
		it := &p.Items[i]
		if i%64 == 0 && ctx.Err() != nil {
			break
		}
		if it.Kind != Stroke {
			symbols.endChain(i + 1)
			continue
		}
		count, inks := 0, it.Colour != p.Background
		length, hull := m.walk(it, func(cell int, length float64) {
			if inks {
				m.length[cell] += length
			}
			if count++; count <= mostPassages {
				passages = append(passages, passage{int32(cell), float32(length)})
			}
		})
		if count > mostPassages {
			passages, count = passages[:len(passages)-mostPassages], mostPassages+1
		}
		notes[i].passages = uint8(count)
		symbols.add(m.path, hull, length, it.Pen.Width < widest)
	}
	symbols.endChain(len(notes))
	m.passages = passages
}

// WidenThinLines widens thin lines so that they show in a small picture, but less where
// they are dense or make a small symbol, so that they do not merge. The widths that it gives are
// multiplied by scale. It stops early when ctx is done.
func (p *Picture) WidenThinLines(ctx context.Context, scale float64) {
	m := densityMaps.Get().(*densityMap)
	defer densityMaps.Put(m)
	m.reset(p)
	m.survey(ctx, p, widestThin*scale)
	passages := m.passages
	looks := widenedLooks{perStep: max(scale, 1) / widthSteps}
	for i, note := range m.notes {
		it, own, around := &p.Items[i], 0.0, 0.0
		if note.passages <= mostPassages {
			for _, at := range passages[:note.passages] {
				own, around = own+float64(at.length), around+float64(m.length[at.cell]*float64(at.length))
			}
			passages = passages[note.passages:]
		}
		if it.Kind != Stroke || it.Pen.Width >= widestThin*scale {
			continue
		}
		if note.passages > mostPassages && ctx.Err() == nil {
			m.walk(it, func(cell int, length float64) { own, around = own+length, around+float64(m.length[cell]*length) })
		}
		width := widestThin
		if around > 0 {
			width = min(inkShare*m.side*m.side*own/around, float64(note.open), widestThin)
		}
		it.Look = looks.widened(it.Look, max(width*scale, it.Pen.Width))
		if it.Pen.Width > 1 {
			it.Box = BoxAround(it.Box.Rect().Grow(it.Pen.Width - 1))
		}
	}
}

// widenedLooks lets the items of one look share a few wider ones.
type widenedLooks struct {
	perStep float64
	all     map[*Look]*[widthSteps + 1]*Look
	last    *Look
	ofLast  *[widthSteps + 1]*Look
}

// widened returns a look whose width is rounded up to a whole step.
func (w *widenedLooks) widened(look *Look, width float64) *Look {
	const mostLooks = 1024
	if look != w.last {
		w.last, w.ofLast = look, w.all[look]
		if w.ofLast == nil {
			if len(w.all) == mostLooks {
				clear(w.all)
			}
			w.ofLast = new([widthSteps + 1]*Look)
			put(&w.all, look, w.ofLast)
		}
	}
	step := min(int(math.Ceil(width/w.perStep-1e-9)), widthSteps)
	if w.ofLast[step] == nil {
		pen := *look.Pen
		pen.Width = float64(step) * w.perStep
		pen.MinWidth = min(pen.Width, 1)
		w.ofLast[step] = look.WithPen(&pen)
	}
	return w.ofLast[step]
}
