package raster

import (
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Fill paints the inside of a path, taking each subpath as closed. A nil clip
// clips nothing.
func (c *Canvas) Fill(path geom.Path, rule FillRule, paint Paint, clip *Clip) {
	box, ok := c.begin(path, clip)
	if !ok {
		return
	}
	c.capsules.flush()
	s := &c.scanner
	s.load(path, box, c.band.Min.X)
	if s.area.Empty() {
		return
	}
	if paint.Shader == nil {
		colour := premultiply(paint.Colour)
		for range s.passes(rule) {
			c.fillPass(colour)
		}
		return
	}
	aligned := c.aligned.begin(paint, s.area.Intersect(box))
	if aligned {
		c.tally.count(s.area.Dx()*textureWork+len(c.aligned.across)*tapWork, 1)
	}
	for range s.passes(rule) {
		for y := s.top; y < s.bottom; y++ {
			switch runs := c.clipRuns(y, s.sweep(y)); {
			case len(runs) == 0 || c.tally.stopped:
			case aligned:
				c.drawAligned(y, runs)
			default:
				c.shadeRuns(y, runs, paint.Shader, paint.Colour.A)
			}
		}
	}
}

// fillPassPortable paints the rows that the scanner holds.
func (c *Canvas) fillPassPortable(colour pixel) {
	for s, y := &c.scanner, c.scanner.top; y < s.bottom; y++ {
		c.fillRuns(y, c.clipRuns(y, s.sweep(y)), colour)
	}
}

// clipRuns returns what is to be painted of some runs in the clip's box. It may change them.
func (c *Canvas) clipRuns(y int, runs []run) []run {
	if c.clip.inner != c.clip.box {
		c.clip.cutRuns = c.clip.appendCut(c.clip.cutRuns[:0], runs, y)
		runs = c.clip.cutRuns
	}
	if c.clip.masked {
		runs = c.clip.maskRuns(runs, c.offset(0, y), &c.tally)
	}
	return runs
}

func (c *Canvas) fillRuns(y int, runs []run, p pixel) {
	if c.FrontToBack {
		c.coverRuns(y, runs, p)
		return
	}
	row := c.offset(0, y)
	for _, r := range runs {
		if r.samples == allSamples {
			if p.alpha() == 255 {
				c.tally.count(runWork+(r.to-r.from)/copiedPixels, 1)
			} else {
				c.tally.count(runWork+(r.to-r.from)*blendWork, 1)
			}
			c.blendSpan(row+r.from, r.to-r.from, p)
			c.fragments.invalidate(row+r.from, row+r.to)
			continue
		}
		for at := row + r.from; at < row+r.to; at++ {
			c.blendSamples(at, r.samples, p)
		}
	}
}

func (c *Canvas) shadeRuns(y int, runs []run, shader Shader, alpha uint8) {
	c.shaded = resize(c.shaded, c.band.Dx())
	row := c.offset(0, y)
	for _, r := range runs {
		c.tally.count((r.to-r.from)/2, 1) // to find the groups that are open
		for from, end := row+r.from, row+r.to; from < end; {
			to := end
			if c.FrontToBack {
				from, to = c.cover.nextOpen(from, end)
			}
			if from == to || !c.tally.count(1, shadeWork) {
				break
			}
			shades := c.shaded[:to-from]
			shader.shade(c, from-row, y, shades)
			if alpha != 255 {
				c.tally.count(len(shades), blendWork)
				for i, p := range shades {
					shades[i] = mix(0, p, alpha)
				}
			}
			c.blendShades(from, r.samples, shades)
			from = to
		}
	}
}

// blendShades paints a row of colours on some samples of the pixels from at.
func (c *Canvas) blendShades(at int, samples uint32, shades []pixel) {
	c.tally.count(runWork+len(shades)*blendWork, 1)
	if c.FrontToBack {
		c.shadedRow = resize(c.shadedRow, len(shades)*c.depth)
		row := surface{c.shadedRow, c.depth}
		for i, p := range shades {
			row.store(i, p)
		}
		c.coverRow(at, samples, row)
		return
	}
	if samples == allSamples {
		c.blendRow(at, shades)
		c.fragments.invalidate(at, at+len(shades))
		return
	}
	for i, p := range shades {
		c.blendSamples(at+i, samples, p)
	}
}
