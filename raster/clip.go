package raster

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Clip limits where drawing shows. A canvas recognises a clip by its address, so
// a clip must not change once used.
type Clip struct {
	// Box cuts as a filled rectangle would, so neighbouring boxes leave no seam.
	Box     geom.Rect
	Regions []Region
}

// Region is an even-odd area that drawing stays inside, or for a shield outside.
type Region struct {
	Path   geom.Path
	Shield bool
}

// clipState is the last clip used, converted to the pixels of the band.
type clipState struct {
	current *Clip
	sampledBox
	masked        bool
	samples       []uint32 // the samples that the regions let through in each pixel of box, when masked
	samplesFor    *Clip    // the clip that samples is for; kept when current changes, as a mask is slow to build
	runs, cutRuns []run
}

func (c *Canvas) changeClip(clip *Clip) {
	s, masked := &c.clip, clip != nil && len(clip.Regions) > 0
	if s.masked || masked {
		c.capsules.flush() // The waiting capsules are drawn through the current mask.
	}
	s.current, s.sampledBox, s.masked = clip, sampledBox{box: c.band, inner: c.band}, masked
	if clip != nil {
		s.sampledBox = sampleBox(c.clipBox(clip).Intersect(rectOf(c.band)))
	}
	c.capsules.box = rectOf(s.box)
	if masked && !s.box.Empty() && s.samplesFor != clip {
		s.samplesFor = clip
		c.buildClipMask(clip.Regions)
	}
}

// clipBox returns the box of a clip within the picture. Without anti-aliasing it is rounded to whole pixels.
func (c *Canvas) clipBox(clip *Clip) geom.Rect {
	r := c.pictureBounds()
	if clip != nil {
		r = clip.Box.Intersect(r)
	}
	if c.layout.Aliased {
		round := func(p geom.Point) geom.Point { return geom.Pt(math.Floor(p.X+0.5), math.Floor(p.Y+0.5)) }
		return geom.Rect{Min: round(r.Min), Max: round(r.Max)}
	}
	return r
}

func (c *Canvas) buildClipMask(regions []Region) {
	s := &c.clip
	s.samples = resize(s.samples, c.cover.planeSize)
	pixels := func(y, from, to int) []uint32 { return s.samples[c.offset(from, y):][:to-from] }
	keep := func(y, from, to int, samples uint32) {
		if row := pixels(y, from, to); samples != allSamples && c.tally.count(len(row), 1) {
			for i := range row {
				row[i] &= samples
			}
		}
	}
	left, right := s.box.Min.X, s.box.Max.X
	for y := s.box.Min.Y; y < s.box.Max.Y; y++ {
		row := pixels(y, left, right)
		if y > s.box.Min.Y {
			copy(row, pixels(s.box.Min.Y, left, right))
			continue
		}
		for i := range row {
			row[i] = allSamples
		}
	}
	for _, region := range regions {
		if !c.tally.count(s.box.Dy()*(rowWork+s.box.Dx()/copiedPixels)+len(region.Path)*nodeWork, 1) {
			return
		}
		next := s.box.Min.Y // the first row to which a clipping region has not yet been applied
		c.scanner.load(region.Path, s.box, s.box.Min.X)
		for range c.scanner.passes(EvenOdd) {
			for y := c.scanner.top; y < c.scanner.bottom; y++ {
				runs := c.scanner.sweep(y)
				if region.Shield {
					for _, r := range runs {
						keep(y, r.from, r.to, ^r.samples)
					}
					continue
				}
				for ; next < y; next++ {
					clear(pixels(next, left, right))
				}
				x := left
				for _, r := range runs {
					clear(pixels(y, x, r.from))
					keep(y, r.from, r.to, r.samples)
					x = r.to
				}
				clear(pixels(y, x, right))
				next++
			}
		}
		for ; !region.Shield && next < s.box.Max.Y; next++ {
			clear(pixels(next, left, right))
		}
	}
}

// maskRuns returns the parts of a row's runs that the clip's regions let
// through. offset is that of the row's column 0.
func (s *clipState) maskRuns(runs []run, offset int, t *tally) []run {
	out := s.runs[:0]
	for _, r := range runs {
		t.count(r.to-r.from+runWork, 1)
		for x := r.from; x < r.to; {
			from, allowed := x, s.samples[offset+x]
			for x++; x < r.to && s.samples[offset+x] == allowed; x++ {
			}
			if samples := r.samples & allowed; samples != 0 {
				out = append(out, run{from, x, samples})
			}
		}
	}
	s.runs = out
	t.count(len(out), runWork)
	return out
}
