// Package bands is the raster back end. It draws a scene in horizontal bands,
// which run side by side and are handed on in order, so memory does not grow
// with the picture's area.
package bands

import (
	"context"
	"math"
	"sync"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Options say how to draw.
type Options struct {
	Aliased bool
	Workers int // at least 1
	// TooLarge, if set, is the answer to any call that would hold the whole image.
	TooLarge error
}

// A plan is a scene sorted into bands.
type plan struct {
	scene       *scene.Scene
	layout      raster.Layout
	rows, count int        // in a band, and of bands
	reach       [][2]int32 // the first and last band of each item
	tiles       tiles
}

// tiles holds the patterns drawn so far. Those inside others are drawn once too.
type tiles map[*scene.Scene]*raster.Cells

func (t tiles) draw(ctx context.Context, tile *scene.Scene) (*raster.Cells, error) {
	if t[tile] == nil {
		img, err := t.rgba(ctx, tile, false, Options{Workers: 1})
		if err != nil {
			return nil, err
		}
		t[tile] = &raster.Cells{Width: tile.Width, Height: tile.Height, Pix: img.Pix}
	}
	return t[tile], nil
}

func (t tiles) plan(ctx context.Context, s *scene.Scene, grey, aliased bool) (*plan, error) {
	p := &plan{
		scene: s, tiles: t, layout: raster.Layout{Width: s.Width, Height: s.Height, Grey: grey, Aliased: aliased},
		rows: s.BandRows(), reach: make([][2]int32, len(s.Items)),
	}
	p.count = (s.Height + p.rows - 1) / p.rows
	for i := range s.Items {
		it := &s.Items[i]
		p.reach[i] = [2]int32{int32(int(it.Bounds.Min.Y) / p.rows), int32(int(math.Ceil(it.Bounds.Max.Y)) / p.rows)}
		if it.Pattern == nil {
			continue
		}
		if _, err := t.draw(ctx, it.Pattern.Tile); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// A worker holds the memory for drawing one band after another.
type worker struct {
	canvas raster.Canvas
	glyph  geom.Path
}

var workers = sync.Pool{New: func() any { return new(worker) }} // any is sync.Pool's own type

// draw paints a band on the worker's canvas.
func (w *worker) draw(ctx context.Context, p *plan, band int) error {
	c := &w.canvas
	top, bottom := band*p.rows, min((band+1)*p.rows, p.scene.Height)
	c.Reset(p.layout, top, bottom, p.scene.Background)
	view := geom.Rect{Min: geom.Pt(0, float64(top)), Max: geom.Pt(float64(p.scene.Width), float64(bottom))}
	c.Done = ctx.Done()
	for i, reach := range p.reach {
		if int32(band) < reach[0] || int32(band) > reach[1] {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		switch it := &p.scene.Items[i]; {
		case it.Pen != nil:
			c.Stroke(it.Path, it.Pen, it.Colour, it.Clip)
		case it.Run != nil:
			w.run(ctx, it, view)
		case it.Pattern != nil:
			texture := &raster.Texture{Cells: p.tiles[it.Pattern.Tile], FromPixels: it.Pattern.FromPixels, Repeat: true}
			c.Fill(it.Path, it.Rule, raster.Paint{Colour: it.Colour, Shader: texture}, it.Clip)
		default:
			c.Fill(it.Path, it.Rule, raster.Paint{Colour: it.Colour, Shader: it.Shader}, it.Clip)
		}
	}
	return ctx.Err()
}

func (w *worker) run(ctx context.Context, it *scene.Item, view geom.Rect) {
	for i := range it.Run.Glyphs {
		if g := &it.Run.Glyphs[i]; len(g.Outline) > 0 && g.Matrix.Bounds(g.Bounds).Overlaps(view) && ctx.Err() == nil {
			w.glyph = g.AppendOutline(w.glyph[:0])
			w.canvas.Fill(w.glyph, raster.NonZero, raster.Paint{Colour: it.Colour}, it.Clip)
		}
	}
}
