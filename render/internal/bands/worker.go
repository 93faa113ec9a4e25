package bands

import (
	"cmp"
	"context"
	"image/color"
	"sync"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// These are the units of work in each step that the canvas does not count.
const (
	bandWork       = 4000 // to begin a band
	bytesPerUnit   = 16   // to clear and finish it
	indexStepWork  = 6
	longPathWork   = 200
	itemWork       = 20
	nodeWork       = 10 // to map a node to pixels
	glyphBoundWork = 16 // to find whether a glyph is in a band
)

// reportEvery is the most of that work that waits for the canvas to report its own.
const reportEvery = 1 << 20

// workerBytes is the working memory that any number of workers may each have at once.
const workerBytes = 8 << 20

// A worker holds the memory for drawing one band after another.
type worker struct {
	canvas raster.Canvas
	path   geom.Path // of the item in hand
	clips  nearClips

	// These describe the band in hand.
	pass        *pass
	item        *layout.Item // the one in hand, or nil
	work, steps int64        // done outside the canvas and in the index, and not yet taken from the budget
	isLarge     bool         // the worker holds the pass's lock
	err         error
}

var workers = sync.Pool{New: func() any { return new(worker) }} // any is sync.Pool's own type

// A bandUser does something with a band that has been drawn, and returns the work that this took.
type bandUser func(slot int, c *raster.Canvas) (work int64)

// drawAndUse draws a band and hands it on.
func (w *worker) drawAndUse(ctx context.Context, p *pass, band, slot int, use bandUser) error {
	w.pass, w.canvas.Done, w.canvas.Meter = p, ctx.Done(), w.count
	w.draw(band)
	if w.canvas.ReportCost() {
		var work int64
		if p.Dithered && !p.Tone().Bilevel {
			work = dither(&w.canvas, p.DitherOrigin)
		}
		w.count(work+use(slot, &w.canvas), 0)
	}
	err := cmp.Or(w.err, ctx.Err())
	w.pass, w.item, w.err = nil, nil, nil
	if w.isLarge {
		*w = worker{} // Its memory is given up before another worker may take as much.
		p.large.Unlock()
	}
	return err
}

// count is the meter of the worker's canvas.
func (w *worker) count(work, bytes int64) bool {
	j := w.pass.job
	bytes += job.PointBytes * int64(len(w.clips.nodes))
	switch {
	case w.err != nil:
	case !j.Budget.Spend(float64(work + w.work + indexStepWork*w.steps)):
		w.err = j.Budget.Error(w.position())
	case float64(bytes) > j.Spare():
		w.err = j.MemoryError(w.position())
	default:
		w.need(bytes + job.PointBytes*int64(len(w.path)))
	}
	w.work, w.steps = 0, 0
	return w.err == nil
}

// need waits, if so many bytes are more than a worker's share, until no other worker has more than its own.
func (w *worker) need(bytes int64) {
	if bytes > workerBytes && !w.isLarge {
		w.pass.large.Lock()
		w.isLarge = true
	}
}

func (w *worker) position() cgm.Position {
	source := w.pass.job.At
	if w.item != nil {
		source = w.item.Source()
	}
	at, _ := source.Locate()
	return at
}

// draw paints a band on the worker's canvas.
func (w *worker) draw(band int) {
	c, p, part := &w.canvas, w.pass, w.pass.area
	part.Min.Y += band * p.rows
	part.Max.Y = min(part.Min.Y+p.rows, part.Max.Y)
	c.FrontToBack = !part.Overlaps(p.translucentRows())
	c.ResetPart(p.canvas, part, p.Picture.Background)
	view := layout.RectOf(part)
	w.clips.reset()
	w.path, w.work = w.path[:0], bandWork+int64(part.Dx()+32)*int64(part.Dy())*int64(p.Tone().BytesPerPixel())/bytesPerUnit
	for it := range p.index.overlapping(view, order(c.FrontToBack), &w.steps) {
		if w.work > reportEvery && !c.ReportCost() {
			return
		}
		w.item, w.work = it, w.work+itemWork
		clip := w.clips.of(it.Clip, &p.long, view, &w.steps)
		//exhaustive:enforce
		switch it.Kind {
		case layout.Fill:
			if parts := p.long.partsOf(it); parts != nil {
				w.setNearPath(parts[0], view)
			} else {
				w.setWholePath(it)
			}
			c.Fill(w.path, it.Rule, w.paint(it), clip)
		case layout.Stroke:
			parts := p.long.partsOf(it)
			for _, part := range parts {
				w.setNearPath(part, view)
				c.Stroke(w.path, part.pen, it.Colour, clip)
			}
			if parts == nil {
				w.setWholePath(it)
				c.Stroke(w.path, it.Pen, it.Colour, clip)
			}
		case layout.Glyphs:
			w.glyphs(it, clip, view)
		}
	}
}

func (w *worker) setNearPath(l *longPath, view geom.Rect) {
	w.path = l.appendNear(w.path[:0], view, &w.steps)
	w.work += longPathWork + nodeWork*int64(len(w.path))
}

func (w *worker) setWholePath(it *layout.Item) {
	w.need(job.PointBytes * int64(it.Shape().Len()))
	w.path = it.AppendPath(w.path[:0])
	w.work += nodeWork * int64(len(w.path))
}

func (w *worker) paint(it *layout.Item) raster.Paint {
	paint := raster.Paint{Colour: it.Colour}
	//exhaustive:enforce
	switch it.PaintKind() {
	case layout.Solid:
	case layout.Gradient:
		paint.Shader = it.Paint.Gradient
	case layout.Triangle:
		paint.Shader = w.countingBlends(it.Paint.Triangle, int64(it.Paint.BlendWork))
	case layout.Cells, layout.CellPattern:
		paint.Shader = it.Paint.Texture
	case layout.GeometricPattern:
		paint.Shader = &raster.Texture{Cells: w.pass.patterns[it.Paint.Pattern.Tile], FromPixels: it.Paint.Pattern.FromPixels, Repeat: true}
	case layout.FineHatch:
		paint.Colour = layout.Tint(it.Colour, it.Paint.Hatch.Cover)
	}
	return paint
}

// countingBlends returns a triangle that adds the work of converting each of its colours to the worker's.
func (w *worker) countingBlends(t *raster.Triangle, each int64) *raster.Triangle {
	if each == 0 {
		return t
	}
	return &raster.Triangle{FromPixels: t.FromPixels, Blend: func(second, third float64) color.NRGBA {
		w.work += each
		if w.err != nil || w.work > reportEvery && !w.canvas.ReportCost() {
			return color.NRGBA{}
		}
		return t.Blend(second, third)
	}}
}

func (w *worker) glyphs(it *layout.Item, clip *raster.Clip, view geom.Rect) {
	glyphs, allShow := it.Run().Glyphs, view.Contains(it.Box.Rect())
	view = view.Grow(layout.GlyphSlack)
	w.work += glyphBoundWork * int64(len(glyphs))
	for i := range glyphs {
		if g := &glyphs[i]; len(g.Outline) > 0 && (allShow || layout.GlyphBounds(g, &it.ToPixels).Overlaps(view)) {
			w.canvas.FillGlyph(g.Outline, g.Matrix.Then(it.ToPixels), it.Colour, clip)
		}
	}
}
