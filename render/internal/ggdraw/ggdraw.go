// Package ggdraw is the back end that draws a laid-out picture into a gg context.
package ggdraw

import (
	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Draw draws a picture under the context's matrix and clip, and changes nothing
// in the context but its pixels.
func Draw(j *job.Job, dc *gg.Context, s *layout.Picture) error {
	at := func(x, y float64) geom.Point { return geom.Pt(dc.TransformPoint(x, y)) }
	origin := at(0, 0)
	matrix := geom.Matrix{X: at(1, 0).Sub(origin), Y: at(0, 1).Sub(origin), T: origin}

	// Pop restores neither the clip nor the path, so the work is done on a
	// copy of the context, which shares its pixels.
	dcCopy := *dc
	dcCopy.Identity()
	if _, unfinished := dc.GetCurrentPoint(); !unfinished {
		return draw(j, &dcCopy, matrix, s, patternTiles{})
	}
	// The copy shares the memory of the caller's unfinished path, so it must not build paths. Draw offscreen instead.
	offscreen := gg.NewContext(dc.Width(), dc.Height())
	err := draw(j, offscreen, matrix, s, patternTiles{})
	dcCopy.DrawImage(offscreen.Image(), 0, 0)
	return err
}

// patternTiles caches the geometric patterns that have been drawn, including those nested in other patterns.
type patternTiles map[*layout.Picture]*raster.Cells

// A painter draws one picture. It gives gg device coordinates only, because gg
// does not scale widths, dashes or patterns by its matrix.
type painter struct {
	*job.Job
	toDevice, toPicture geom.Matrix
	device              geom.Rect
	// safeArea is where gg draws correctly. Its fixed-point numbers have a limited range, and it adds coverage from just
	// above or left of the device to the first pixel.
	safeArea geom.Rect

	clip    *raster.Clip // the last clip used
	clipped gg.Context
	tiles   patternTiles

	path, mapped, flat geom.Path
	pixelWork          float64 // of the paint in hand
}

func draw(j *job.Job, dc *gg.Context, toDevice geom.Matrix, s *layout.Picture, tiles patternTiles) error {
	toPicture, ok := toDevice.Invert()
	if !ok {
		return j.Result()
	}
	const margin = 1024
	device := geom.Rect{Max: geom.Pt(float64(dc.Width()), float64(dc.Height()))}
	p := painter{
		toDevice: toDevice, toPicture: toPicture, device: device, safeArea: geom.Rect{Max: device.Grow(margin).Max},
		tiles: tiles, Job: j,
	}
	dc.ClearPath()
	if s.Background.A > 0 {
		dc.SetColor(s.Background)
		p.fill(dc, rectangle(s.Frame()), raster.NonZero)
	}
	view := toPicture.Bounds(device)
	if !s.Frame().Grow(1e-6).Contains(view) {
		p.addAreaPath(dc, rectangle(s.Frame()), raster.NonZero)
		p.intersect(dc)
	}
	for i := range s.Items {
		j.At = s.Items[i].Source()
		if err := j.Result(); err != nil {
			return err
		}
		if it := &s.Items[i]; it.Box.Rect().Grow(1).Overlaps(view) {
			if err := p.drawItem(p.intersectClip(dc, it.Clip), it); err != nil {
				return err
			}
		}
	}
	return j.Result()
}

func (p *painter) drawItem(dc *gg.Context, it *layout.Item) error {
	dc.SetColor(it.Colour)
	p.pixelWork = solidWork
	//exhaustive:enforce
	switch it.Kind {
	case layout.Stroke:
		p.path = it.AppendPath(p.path[:0])
		p.stroke(dc, p.path, it.Pen)
	case layout.Glyphs:
		// Glyphs may overlap and wind opposite ways, so each is filled alone.
		for _, g := range it.Run().Glyphs {
			p.path = scene.AppendMapped(p.path[:0], g.Outline, g.Matrix.Then(it.ToPixels))
			if len(p.path) > 0 && p.Err == nil {
				p.fill(dc, p.path, raster.NonZero)
			}
		}
	case layout.Fill:
		if err := p.setPaint(dc, it); err != nil {
			return err
		}
		p.path = it.AppendPath(p.path[:0])
		p.fill(dc, p.path, it.Rule)
	}
	return nil
}

// intersectClip returns a context that is limited by a clip as well as by that of dc.
func (p *painter) intersectClip(dc *gg.Context, clip *raster.Clip) *gg.Context {
	if clip == nil {
		return dc
	}
	if clip == p.clip {
		return &p.clipped
	}
	p.clip, p.clipped = clip, *dc
	view := p.toPicture.Bounds(p.device).Grow(1)
	if box := clip.Box.Intersect(view); !box.Empty() {
		p.addAreaPath(&p.clipped, rectangle(box), raster.NonZero)
	}
	p.intersect(&p.clipped)
	for _, region := range clip.Regions {
		p.addAreaPath(&p.clipped, region.Path, raster.EvenOdd)
		if region.Shield {
			p.addAreaPath(&p.clipped, rectangle(view), raster.EvenOdd)
		}
		p.intersect(&p.clipped)
	}
	return &p.clipped
}

// intersect makes a context's path a part of its clip. gg draws a new mask of the whole device for that.
func (p *painter) intersect(dc *gg.Context) {
	if size := p.device.Size(); p.Spend(maskWork * size.X * size.Y) {
		dc.Clip()
	}
}

func rectangle(r geom.Rect) geom.Path {
	var path geom.Path
	path.Rectangle(r.Min, r.Max)
	return path
}
