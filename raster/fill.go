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
	aligned := c.aligned.begin(paint, path, box)
	solid := premultiply(paint.Colour)
	c.scanPath(path, rule, box, func(y int, runs []run) {
		if c.clip.inner != box {
			c.clip.cutRuns = c.clip.appendCut(c.clip.cutRuns[:0], runs, y)
			runs = c.clip.cutRuns
		}
		if c.clip.masked {
			runs = c.clip.maskRuns(runs, c.offset(0, y))
		}
		c.clearTop(y, runs, paint.Shader == nil && paint.Colour.A == 255)
		switch {
		case len(runs) == 0:
		case aligned:
			c.drawAligned(y, runs)
		case paint.Shader != nil:
			c.shadeRuns(y, runs, paint.Shader, paint.Colour.A)
		default:
			c.fillRuns(y, runs, solid)
		}
	})
}

func (c *Canvas) fillRuns(y int, runs []run, p pixel) {
	row := c.offset(0, y)
	for _, r := range runs {
		if r.samples == allSamples {
			c.blendSpan(row+r.from, r.to-r.from, p)
			c.fragments.invalidate(row+r.from, row+r.to)
			continue
		}
		for at := row + r.from; at < row+r.to; at++ {
			c.blendSamples(at, r.samples, p)
		}
	}
}

// scanPath calls draw for each row of box, with the runs that lie inside path.
func (c *Canvas) scanPath(path geom.Path, rule FillRule, box image.Rectangle, draw func(y int, runs []run)) {
	c.scanner.load(path, box)
	if !c.layout.Aliased {
		c.scanner.scan(rule, c.Done, draw)
		return
	}
	c.scanner.scan(rule, c.Done, func(y int, runs []run) {
		kept := runs[:0]
		for _, r := range runs {
			if r.samples&centreSample != 0 {
				kept = append(kept, run{r.from, r.to, allSamples})
			}
		}
		draw(y, kept)
	})
}

func (c *Canvas) shadeRuns(y int, runs []run, shader Shader, alpha uint8) {
	c.shaded = resize(c.shaded, c.band.Dx())
	for _, r := range runs {
		shades := c.shaded[:r.to-r.from]
		shader.shade(c, r.from, y, shades)
		if alpha != 255 {
			for i, p := range shades {
				shades[i] = mix(0, p, alpha)
			}
		}
		c.blendShades(c.offset(r.from, y), r.samples, shades)
	}
}

// blendShades composites a row of colours over some samples of the pixels from at.
func (c *Canvas) blendShades(at int, samples uint32, shades []pixel) {
	if samples == allSamples {
		c.blendRow(at, shades)
		c.fragments.invalidate(at, at+len(shades))
		return
	}
	for i, p := range shades {
		c.blendSamples(at+i, samples, p)
	}
}
