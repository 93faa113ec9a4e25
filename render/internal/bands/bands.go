// Package bands is the raster back end. It draws a laid-out picture, or any
// rectangle of it, in horizontal bands. They run side by side and are handed on
// in order, so memory does not grow with the picture's area.
package bands

import (
	"context"
	"image"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// Options say how to draw.
type Options struct {
	Aliased bool
	Workers int // at least 1
}

// Plan is a picture that is ready to be drawn, any number of times and side by side.
type Plan struct {
	Picture *layout.Picture
	Options

	// Tone says how few colours the picture needs.
	Tone            func() Tone
	translucentRows func() image.Rectangle
	index           *index
	long            longPaths

	// patterns holds the pixels of the geometric patterns, and of those inside them. They are drawn on first use.
	patterns      map[*layout.Picture]*raster.Cells
	patternsDrawn bool
	patternsLock  *semaphore.Weighted
}

// NewPlan takes a picture that has been through Adapt, and that will not change any more.
func NewPlan(p *layout.Picture, o Options) *Plan {
	return &Plan{
		Picture: p, Options: o, patterns: map[*layout.Picture]*raster.Cells{}, patternsLock: semaphore.NewWeighted(1),
		Tone:            sync.OnceValue(func() Tone { return toneOf(p, &greyPaints{map[*raster.Cells]bool{}, map[*layout.Picture]bool{}}) }),
		translucentRows: sync.OnceValue(func() image.Rectangle { return translucentRows(p) }),
		index:           newIndex(p), long: findLongPaths(p, o.Workers),
	}
}

// Bounds returns the rectangle of the whole image.
func (p *Plan) Bounds() image.Rectangle { return image.Rect(0, 0, p.Picture.Width, p.Picture.Height) }

func (p *Plan) drawPatterns(ctx context.Context) error {
	if err := p.patternsLock.Acquire(ctx, 1); err != nil {
		return err
	}
	defer p.patternsLock.Release(1)
	for i := 0; i < len(p.Picture.Items) && !p.patternsDrawn; i++ {
		it := &p.Picture.Items[i]
		if it.PaintKind() != layout.GeometricPattern || p.patterns[it.Paint.Pattern.Tile] != nil {
			continue
		}
		inner := NewPlan(it.Paint.Pattern.Tile, Options{Workers: 1})
		inner.patterns = p.patterns
		img, err := inner.RGBA(ctx, inner.Bounds())
		if err != nil {
			return err
		}
		p.patterns[inner.Picture] = &raster.Cells{Width: img.Rect.Dx(), Height: img.Rect.Dy(), Pix: img.Pix}
	}
	p.patternsDrawn = true
	return nil
}

// bandRows returns how many rows are drawn at a time. It follows from the width
// alone, because it shapes the bytes of a PNG file.
func bandRows(width int) int {
	// A band of this many pixels stays in the processor's cache.
	const pixels, fewest, most = 1 << 17, 32, 512
	width = max(width, 1)
	// A very wide picture makes do with thin bands.
	return max(min(max(pixels/width, fewest), most, fewest*pixels/width), 1)
}

// A pass draws one rectangle of a plan.
type pass struct {
	*Plan
	area        image.Rectangle
	canvas      raster.Layout
	rows, count int // in a band, and of bands
}

func (p *Plan) newPass(ctx context.Context, area image.Rectangle) (*pass, error) {
	tone, rows := p.Tone(), bandRows(area.Dx())
	return &pass{
		Plan: p, area: area, rows: rows, count: (area.Dy() + rows - 1) / rows,
		canvas: raster.Layout{Width: p.Picture.Width, Height: p.Picture.Height, Grey: tone.Grey && tone.Opaque, Aliased: p.Aliased},
	}, p.drawPatterns(ctx)
}

// A worker holds the memory for drawing one band after another.
type worker struct {
	canvas raster.Canvas
	path   geom.Path // of the item in hand
	clips  nearClips
}

var workers = sync.Pool{New: func() any { return new(worker) }} // any is sync.Pool's own type

// draw paints a band on the worker's canvas.
func (w *worker) draw(ctx context.Context, p *pass, band int) error {
	c, part := &w.canvas, p.area
	part.Min.Y += band * p.rows
	part.Max.Y = min(part.Min.Y+p.rows, part.Max.Y)
	c.FrontToBack = !part.Overlaps(p.translucentRows())
	c.ResetPart(p.canvas, part, p.Picture.Background)
	c.Done = ctx.Done()
	view := layout.RectOf(part)
	w.clips.reset()
	count := 0
	for it := range p.index.overlapping(view, order(c.FrontToBack)) {
		if count++; count%16 == 0 && ctx.Err() != nil {
			break
		}
		clip := w.clips.of(it.Clip, &p.long, view)
		//exhaustive:enforce
		switch it.Kind {
		case layout.Fill:
			if parts := p.long.partsOf(it); parts != nil {
				w.path = parts[0].appendNear(w.path[:0], view)
			} else {
				w.path = it.AppendPath(w.path[:0])
			}
			c.Fill(w.path, it.Rule, p.paint(it), clip)
		case layout.Stroke:
			parts := p.long.partsOf(it)
			for _, part := range parts {
				w.path = part.appendNear(w.path[:0], view)
				c.Stroke(w.path, part.pen, it.Colour, clip)
			}
			if parts == nil {
				w.path = it.AppendPath(w.path[:0])
				c.Stroke(w.path, it.Pen, it.Colour, clip)
			}
		case layout.Glyphs:
			w.glyphs(ctx, it, clip, view)
		}
	}
	return ctx.Err()
}

func (p *Plan) paint(it *layout.Item) raster.Paint {
	paint := raster.Paint{Colour: it.Colour}
	//exhaustive:enforce
	switch it.PaintKind() {
	case layout.Solid:
	case layout.Gradient:
		paint.Shader = it.Paint.Gradient
	case layout.Triangle:
		paint.Shader = it.Paint.Triangle
	case layout.Cells, layout.CellPattern:
		paint.Shader = it.Paint.Texture
	case layout.GeometricPattern:
		paint.Shader = &raster.Texture{Cells: p.patterns[it.Paint.Pattern.Tile], FromPixels: it.Paint.Pattern.FromPixels, Repeat: true}
	case layout.FineHatch:
		paint.Colour = layout.Tint(it.Colour, it.Paint.Hatch.Cover)
	}
	return paint
}

func (w *worker) glyphs(ctx context.Context, it *layout.Item, clip *raster.Clip, view geom.Rect) {
	glyphs, allShow := it.Run().Glyphs, view.Contains(it.Box.Rect())
	view = view.Grow(layout.GlyphSlack)
	for i := range glyphs {
		if i%16 == 15 && ctx.Err() != nil {
			return
		}
		if g := &glyphs[i]; len(g.Outline) > 0 && (allShow || layout.GlyphBounds(g, &it.ToPixels).Overlaps(view)) {
			w.canvas.FillGlyph(g.Outline, g.Matrix.Then(it.ToPixels), it.Colour, clip)
		}
	}
}
