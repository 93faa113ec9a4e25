package layout

import (
	"math"
	"sync"

	"github.com/cgmrender/cgmrender/render/internal/job"
)

// The look of thin lines in a small picture.
const (
	inkShare      = 0.22 // of a neighbourhood, that its lines may be widened to cover
	widestThin    = 0.75 // pixels
	narrowestOpen = 0.25 // pixels; a symbol that needs a thinner line to stay open is too small for that
	widthSteps    = 20   // in a pixel, so that items can share pens
)

// A widener holds the memory for widening the lines of one picture after another.
type widener struct {
	densityMap
	scale     float64
	perStep   float64      // pixels
	notes     []strokeNote // for each item
	cellSteps []uint8      // the width that suits each neighbourhood
}

var wideners = sync.Pool{New: func() any { return new(widener) }} // any is sync.Pool's own type

// A strokeNote is what the first pass over a picture keeps of a stroke.
type strokeNote struct {
	cell int32   // the one neighbourhood that it counts in, or manyCells
	open float32 // the widest line that leaves open the symbol that it belongs to
}

const manyCells = -1

// WidenThinLines widens thin lines so that they show in a small picture, but less where
// they are dense or make a small symbol, so that they do not merge. The widths that it gives are
// multiplied by scale. It stops early when the job does.
func (p *Picture) WidenThinLines(j *job.Job, scale float64) {
	const itemWork = 40
	if !j.Spend(itemWork * float64(len(p.Items))) {
		return
	}
	w := wideners.Get().(*widener)
	defer wideners.Put(w)
	w.reset(p)
	w.scale, w.perStep = scale, max(scale, 1)/widthSteps
	w.survey(j, p)
	w.cellSteps = w.cellSteps[:0]
	for _, length := range w.length {
		w.cellSteps = append(w.cellSteps, w.stepFor(1, length))
	}
	var look *Look
	var wider *widerLooks
	var known map[*Look]*widerLooks
	for i := 0; i < len(w.notes) && j.Err == nil; i++ {
		it, note := &p.Items[i], w.notes[i]
		if it.Look != look {
			look, wider = it.Look, w.widerLooksOf(it.Look, &known)
		}
		if wider == nil {
			continue
		}
		var step uint8
		if note.cell != manyCells {
			step = w.cellSteps[note.cell]
		} else {
			own, around := 0.0, 0.0
			w.walk(j, it, func(cell int, length float64) { own, around = own+length, around+float64(w.length[cell]*length) })
			step = w.stepFor(own, around)
		}
		if note.open < widestThin {
			step = min(step, w.stepOf(float64(note.open)*scale))
		}
		step = max(step, wider.least)
		if wider.byStep[step] == nil {
			j.Hold(lookBytes + penBytes)
			pen := *look.Pen
			pen.Width = float64(step) * w.perStep
			pen.MinWidth = min(pen.Width, 1)
			wider.byStep[step] = look.WithPen(&pen)
		}
		it.Look = wider.byStep[step]
		if scale > 1 && it.Pen.Width > 1 {
			it.Box = BoxAround(it.Box.Rect().Grow(it.Pen.Width - 1))
		}
	}
}

// survey fills in the density map and the notes.
func (w *widener) survey(j *job.Job, p *Picture) {
	w.notes = append(w.notes[:0], make([]strokeNote, len(p.Items))...)
	symbols := symbolFinder{notes: w.notes}
	for i := range p.Items {
		it := &p.Items[i]
		if it.Kind != Stroke {
			symbols.endChain(i + 1)
			continue
		}
		size, inks := symbols.nextSize(), it.Colour != p.Background
		size.measure(it, &w.path)
		if cell, ok := w.onlyCell(it, size); ok {
			w.notes[i].cell = int32(cell)
			if inks {
				w.length[cell] += size.length
			}
		} else {
			w.notes[i].cell = manyCells
			if inks {
				w.walk(j, it, func(cell int, length float64) { w.length[cell] += length })
			}
		}
		symbols.add(w.isThin(it.Look))
	}
	symbols.endChain(len(p.Items))
}

func (w *widener) isThin(look *Look) bool {
	return look.Kind == Stroke && look.Pen.Width < widestThin*w.scale
}

// stepOf rounds a width in pixels up to a number of steps.
func (w *widener) stepOf(width float64) uint8 {
	return uint8(min(math.Ceil(width/w.perStep-1e-9), widthSteps))
}

// stepFor returns the width that suits a line. Around is the sum, over its own length, of the length in each neighbourhood.
func (w *widener) stepFor(own, around float64) uint8 {
	if around > 0 {
		return w.stepOf(min(inkShare*w.side*w.side*own/around, widestThin) * w.scale)
	}
	return w.stepOf(widestThin * w.scale)
}

// widerLooks lets the items of one look share a few wider ones.
type widerLooks struct {
	least  uint8 // the step of the look's own width
	byStep [widthSteps + 1]*Look
}

// widerLooksOf returns nil for a look that is not to be widened.
func (w *widener) widerLooksOf(look *Look, known *map[*Look]*widerLooks) *widerLooks {
	const mostLooks = 1024
	if !w.isThin(look) {
		return nil
	}
	wider := (*known)[look]
	if wider == nil {
		if len(*known) == mostLooks {
			clear(*known)
		}
		wider = &widerLooks{least: w.stepOf(look.Pen.Width)}
		put(known, look, wider)
	}
	return wider
}
