package raster

import (
	"image"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Fill paints the inside of a path, taking each subpath as closed. A nil clip
// clips nothing.
func (c *Canvas) Fill(path geom.Path, rule FillRule, paint Paint, clip *Clip) {
	box := c.useClip(clip)
	if box.Empty() {
		return
	}
	c.fragments.index = resize(c.fragments.index, len(c.coverage))
	c.taps.of = nil
	solid := premultiply(paint.Colour)
	c.scanPath(path, rule, box, func(y int, runs []run) {
		if len(runs) == 0 {
			return
		}
		if c.clip.masked {
			runs = c.clip.cut(runs, c.offset(0, y))
		}
		if paint.Shader != nil {
			c.shadeRuns(y, runs, paint)
			return
		}
		for _, r := range runs {
			at := c.offset(r.from, y)
			if r.samples == allSamples {
				c.blendSpan(at, r.to-r.from, solid)
				continue
			}
			for i := range r.to - r.from {
				c.blendSamples(at+i, r.samples, solid)
			}
		}
	})
}

// scanPath gives draw the runs of each row of box that lie inside path.
func (c *Canvas) scanPath(path geom.Path, rule FillRule, box image.Rectangle, draw func(y int, runs []run)) {
	c.flat = path.Flatten(c.flat[:0], rectOf(box), geom.Tolerance)
	c.scanner.load(c.flat, box)
	if !c.layout.Aliased {
		c.scanner.scan(rule, draw)
		return
	}
	c.scanner.scan(rule, func(y int, runs []run) {
		kept := runs[:0]
		for _, r := range runs {
			if r.samples&centreSample != 0 {
				kept = append(kept, run{r.from, r.to, allSamples})
			}
		}
		draw(y, kept)
	})
}

func (c *Canvas) shadeRuns(y int, runs []run, paint Paint) {
	c.shades = resize(c.shades, c.layout.Width)
	for _, r := range runs {
		shades := c.shades[:r.to-r.from]
		paint.Shader.shade(c, r.from, y, shades)
		if alpha := paint.Colour.A; alpha != 255 {
			for i, p := range shades {
				shades[i] = mix(0, p, alpha)
			}
		}
		at := c.offset(r.from, y)
		if r.samples == allSamples {
			c.blendRow(at, shades)
			continue
		}
		for i, p := range shades {
			c.blendSamples(at+i, r.samples, p)
		}
	}
}
