package raster

import (
	"image"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Clip limits where drawing shows. A canvas recognises a clip by its address, so
// a clip must not change once used.
type Clip struct {
	// Box is rounded to whole pixels, so that neighbouring boxes leave no seam.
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
	current    *Clip
	box        image.Rectangle
	masked     bool
	samples    []uint32 // the samples that may be drawn in each pixel of box, when masked
	samplesFor *Clip    // the clip that samples is for; kept when current changes, as a mask is slow to build
	runs       []run
}

// useClip makes clip current, and returns the pixels that it may let through.
func (c *Canvas) useClip(clip *Clip) image.Rectangle {
	s := &c.clip
	switch clip {
	case nil:
		s.current, s.box, s.masked = nil, c.band, false
	case s.current:
	default:
		s.current, s.box, s.masked = clip, image.Rectangle{}, len(clip.Regions) > 0
		if r := clip.Box.Intersect(rectOf(c.band)); !r.Empty() {
			round := func(v float64) int { return int(math.Floor(v + 0.5)) }
			s.box = image.Rect(round(r.Min.X), round(r.Min.Y), round(r.Max.X), round(r.Max.Y))
		}
		if s.masked && !s.box.Empty() && s.samplesFor != clip {
			s.samplesFor = clip
			c.buildClipMask(clip.Regions)
		}
	}
	return s.box
}

func (c *Canvas) buildClipMask(regions []Region) {
	s := &c.clip
	s.samples = resize(s.samples, len(c.coverage))
	span := func(y, from, to int) []uint32 { return s.samples[c.offset(from, y):][:to-from] }
	keep := func(y, from, to int, samples uint32) {
		for i, row := 0, span(y, from, to); samples != allSamples && i < len(row); i++ {
			row[i] &= samples
		}
	}
	left, right := s.box.Min.X, s.box.Max.X
	for y := s.box.Min.Y; y < s.box.Max.Y; y++ {
		for i, row := 0, span(y, left, right); i < len(row); i++ {
			row[i] = allSamples
		}
	}
	for _, region := range regions {
		if isCancelled(c.Done) {
			return
		}
		next := s.box.Min.Y // the first row to which a clipping region has not yet been applied
		c.scanPath(region.Path, EvenOdd, s.box, func(y int, runs []run) {
			if region.Shield {
				for _, r := range runs {
					keep(y, r.from, r.to, ^r.samples)
				}
				return
			}
			for ; next < y; next++ {
				clear(span(next, left, right))
			}
			x := left
			for _, r := range runs {
				clear(span(y, x, r.from))
				keep(y, r.from, r.to, r.samples)
				x = r.to
			}
			clear(span(y, x, right))
			next++
		})
		for ; !region.Shield && next < s.box.Max.Y; next++ {
			clear(span(next, left, right))
		}
	}
}

// maskRuns returns the parts of a row's runs that the clip's regions let
// through. offset is that of the row's column 0.
func (s *clipState) maskRuns(runs []run, offset int) []run {
	out := s.runs[:0]
	for _, r := range runs {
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
	return out
}
