package raster

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A small glyph is scanned once for each size, and its samples are then moved to each place where it occurs.
//
// The samples form a lattice: moving the picture down by one sub-row and right by sampleStride
// sub-columns takes each sample to another. So one mask serves for every place down the pixel,
// and only what is left of the move across it needs masks of its own.

const (
	glyphPhases   = 32 // masks for each size, evenly spread across a pixel
	maxGlyphReach = 64 // pixels from a glyph's origin; a larger glyph is scanned each time
	// Curves are followed more closely than usual, which makes up for the rounding of a glyph's place.
	glyphTolerance = 0.025
	// The cache is emptied when it reaches either of these.
	maxCachedSamples = 1 << 20
	maxCachedGlyphs  = 1 << 13
)

type glyphKey struct {
	outline *geom.Node
	shape   [4]uint32 // the matrix without its shift, as rounded float32 values
	nodes   uint32
	phase   uint32
}

// A glyphMask is the samples of the pixels in a rectangle, which is placed from the glyph's origin.
// The cache holds the rows from top-1 to bottom-1, each of which ends in a zero.
type glyphMask struct {
	bounds      image.Rectangle // with a column and a row more, into which the samples may move
	top, bottom int
	start       int
	rowsScanned int // counts a row again each time
	tooLarge    bool
}

type glyphCache struct {
	masks      map[glyphKey]glyphMask
	samples    []uint32
	path, flat geom.Path
	uncounted  tally
}

// A placedMask is some rows of a glyphMask, ready to be drawn.
type placedMask struct {
	samples     []uint32 // from the pixel above and to the left of the first
	width, rows int      // the width is also the step between rows
	// The samples move down by shift sub-rows, and to the right by as much as takes them to other samples.
	shift        uint32
	toNextColumn uint32 // the samples that then leave their column
}

// at returns the samples of a pixel.
func (m *placedMask) at(x, y int) uint32 {
	above, here := m.samples[y*m.width+x:][:2], m.samples[(y+1)*m.width+x:][:2]
	fromAbove := above[0]&m.toNextColumn | above[1]&^m.toNextColumn
	fromHere := here[0]&m.toNextColumn | here[1]&^m.toNextColumn
	return fromAbove>>(sampleCount-m.shift) | fromHere<<m.shift
}

// FillGlyph paints the image of an outline by the non-zero rule. It is much quicker than Fill for
// a small outline that recurs at one size, and puts it within a sixteenth of a pixel of where Fill would.
// A canvas recognises an outline by its address, so an outline must not change once used.
func (c *Canvas) FillGlyph(outline geom.Path, m geom.Matrix, colour color.NRGBA, clip *Clip) {
	box, ok := c.begin(outline, clip)
	if !ok || len(outline) == 0 {
		return
	}
	const farthest = 1 << 25 // pixels; an int holds the sub-rows of this many
	if !c.layout.Aliased && math.Abs(m.T.X) < farthest && math.Abs(m.T.Y) < farthest {
		subRow := floor(float64(m.T.Y*sampleCount) + 0.5)
		subColumn := subRow * sampleStride & (sampleCount - 1)
		phase := floor(float64((m.T.X-float64(float64(subColumn)/sampleCount))*glyphPhases) + 0.5)
		key := glyphKey{&outline[0], [4]uint32{rounded(m.X.X), rounded(m.X.Y), rounded(m.Y.X), rounded(m.Y.Y)}, uint32(len(outline)), uint32(phase & (glyphPhases - 1))}
		origin := image.Pt((phase-int(key.phase))/glyphPhases, subRow>>sampleBits)
		top, bottom := box.Min.Y-origin.Y, box.Max.Y-origin.Y
		mask, known := c.glyphs.masks[key]
		if !known || !mask.holds(top, bottom) {
			// The work must not depend on what the cache holds, so a share of scanning is counted each time instead.
			c.scanner.tally = &c.glyphs.uncounted
			mask = c.glyphs.add(key, outline, top, bottom, mask.rowsScanned, &c.scanner)
			c.scanner.tally = &c.tally
		}
		if !mask.tooLarge {
			c.tally.count(len(outline)*lineWork+(mask.bounds.Dx()+mask.bounds.Dy())*rowWork+mask.bounds.Dx()*mask.bounds.Dy(), 1)
			c.drawMask(&mask, origin, subRow&(sampleCount-1), premultiply(colour))
			return
		}
	}
	c.movedPath = append(c.movedPath[:0], outline...)
	c.movedPath.Transform(m)
	c.Fill(c.movedPath, NonZero, Paint{Colour: colour}, clip)
}

// rounded returns the bits of a float32 of 12 significant digits, so that sizes which differ by rounding share a mask.
func rounded(v float64) uint32 {
	const dropped = 12
	return (math.Float32bits(float32(v)) + 1<<(dropped-1)) >> dropped << dropped
}

// holds reports whether the cache has all that is needed to draw the rows from top to bottom-1.
func (m *glyphMask) holds(top, bottom int) bool {
	top, bottom = max(top, m.bounds.Min.Y), min(bottom, m.bounds.Max.Y)
	return top >= bottom || m.top <= top && bottom <= m.bottom
}

// add scans an outline for the rows from top to bottom-1, and keeps its mask. A glyph that occurs once is thus
// scanned once, however many bands it crosses. One whose rows have been scanned twice over is scanned whole.
func (g *glyphCache) add(key glyphKey, outline geom.Path, top, bottom, rowsScanned int, s *scanner) (mask glyphMask) {
	if g.masks == nil || len(g.samples) > maxCachedSamples || len(g.masks) >= maxCachedGlyphs {
		g.masks, g.samples = map[glyphKey]glyphMask{}, g.samples[:0]
	}
	entry := func(i int) float64 { return float64(math.Float32frombits(key.shape[i])) }
	g.path = append(g.path[:0], outline...)
	g.path.Transform(geom.Matrix{X: geom.Pt(entry(0), entry(1)), Y: geom.Pt(entry(2), entry(3)), T: geom.Pt(float64(float64(key.phase)/glyphPhases), 0)})
	hull := g.path.Hull()
	mask.tooLarge = hull.Empty() || !(geom.Rect{}).Grow(maxGlyphReach).Contains(hull)
	if !mask.tooLarge {
		box := image.Rect(floor(hull.Min.X), floor(hull.Min.Y), floor(hull.Max.X)+1, floor(hull.Max.Y)+1)
		mask.bounds = image.Rectangle{box.Min, box.Max.Add(image.Pt(1, 1))}
		mask.top, mask.bottom = mask.bounds.Min.Y, mask.bounds.Max.Y
		if rowsScanned < 2*box.Dy() {
			mask.top = max(top, mask.top)
			mask.bottom = max(min(bottom, mask.bottom), mask.top)
		}
		mask.start, mask.rowsScanned = len(g.samples), rowsScanned+mask.bottom-mask.top
		g.scan(&mask, box.Intersect(image.Rect(box.Min.X, mask.top-1, box.Max.X, mask.bottom)), s)
	}
	g.masks[key] = mask
	return mask
}

// scan appends the rows of a mask of g.path, whose samples in those rows all lie in box.
func (g *glyphCache) scan(mask *glyphMask, box image.Rectangle, s *scanner) {
	width := mask.bounds.Dx()
	g.samples = append(g.samples, make([]uint32, 1+width*(mask.bottom-mask.top+1)+groupSize)...)
	g.flat = g.path.Flatten(g.flat[:0], rectOf(box), glyphTolerance)
	s.load(g.flat, box, box.Min.X)
	for range s.passes(NonZero) {
		for y := s.top; y < s.bottom; y++ {
			row := g.samples[mask.start+1+(y-mask.top+1)*width:]
			for _, r := range s.sweep(y) {
				for x := r.from; x < r.to; x++ {
					row[x-box.Min.X] = r.samples
				}
			}
		}
	}
}

// drawMask paints a mask whose origin is in a pixel, moved down by some sub-rows.
func (c *Canvas) drawMask(mask *glyphMask, origin image.Point, shift int, colour pixel) {
	part := mask.bounds.Add(origin).Intersect(c.clip.box)
	if part.Empty() {
		return
	}
	c.capsules.flush()
	first, width := part.Min.Sub(origin), mask.bounds.Dx()
	m := placedMask{
		samples: c.glyphs.samples[mask.start+(first.Y-mask.top)*width+first.X-mask.bounds.Min.X:],
		width:   width, rows: part.Dy(), shift: uint32(shift),
	}
	if shift != 0 {
		m.toNextColumn = samplesFrom[-shift*sampleStride&(sampleCount-1)]
	}
	c.fillMask(&m, part, colour)
}

func (c *Canvas) fillMaskPortable(m *placedMask, part image.Rectangle, colour pixel) {
	for y := part.Min.Y; y < part.Max.Y; y++ {
		runs := c.scanner.runs[:0]
		for x := part.Min.X; x < part.Max.X; x++ {
			if samples := m.at(x-part.Min.X, y-part.Min.Y); samples != 0 {
				runs = append(runs, run{x, x + 1, samples})
			}
		}
		c.scanner.runs = runs
		c.fillRuns(y, c.clipRuns(y, runs), colour)
	}
}
