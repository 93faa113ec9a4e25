// Package raster draws paths into pixels, one horizontal band at a time.
//
// Each pixel has 32 samples, one on each of 32 sub-rows, which are held as bit
// masks (after Kallio, "Scanline edge-flag algorithm for antialiasing", 2007). Each
// sample shows one shape. So shapes that abut show no seam, and a shape that is
// drawn again in another colour leaves no trace of the first. Thin strokes find
// their samples from the distance to each segment. Others are outlined and filled.
//
// Shapes are normally drawn from back to front, and a partly covered pixel then records
// which colour lies under which samples, as in Carpenter's A-buffer (1984). Opaque
// shapes are drawn much more quickly from front to back; see [Canvas].
//
// The same calls give the same bytes on every machine, however the picture is
// cut into bands. Coordinates are in pixels, with y down. What is drawn for a
// coordinate that is not finite, or above 1e16 in size, is unspecified.
package raster

import (
	"image"
	"image/color"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Layout describes the picture that a canvas shows a band of.
type Layout struct {
	Width, Height int
	// Grey asks for one byte a pixel, in place of premultiplied RGBA. The
	// background must then be opaque, and only the red of each colour is used.
	Grey bool
	// Aliased turns anti-aliasing off.
	Aliased bool
}

// rowPadding is the least number of spare pixels after each row. The kernels work on
// groups of pixels, and may read and write these.
const rowPadding = 2 * groupSize

// Canvas holds the pixels of one band, and the working memory for drawing into
// it. It is not safe for concurrent use.
type Canvas struct {
	// Done, once closed, makes a long fill or stroke return early. It may be nil.
	Done <-chan struct{}
	// Meter may be nil. Once it has returned false, nothing more is drawn until the next Reset.
	Meter Meter
	// FrontToBack puts each shape behind those that were drawn before it. Every paint must then be
	// opaque, and a row takes no more paint once it has been read. It may change only before a Reset.
	FrontToBack bool

	layout     Layout
	band       image.Rectangle
	stride     int // in pixels
	background pixel
	surface

	tally     tally
	clip      clipState
	scanner   scanner
	cover     cover
	fragments fragmentStore
	stroker   stroker
	splitter  splitter
	capsules  capsuleStroker
	glyphs    glyphCache
	movedPath geom.Path
	shaded    []pixel
	shadedRow []uint8
	taps      tapLists
	aligned   alignedTexture
}

// Reset makes c the rows top to bottom of a picture, filled with the
// background. It reuses the memory that c has.
func (c *Canvas) Reset(layout Layout, top, bottom int, background color.NRGBA) {
	c.ResetPart(layout, image.Rect(0, top, layout.Width, bottom), background)
}

// ResetPart is Reset for a band that need not be as wide as the picture.
func (c *Canvas) ResetPart(layout Layout, part image.Rectangle, background color.NRGBA) {
	c.layout, c.band, c.background = layout, part, premultiply(background)
	// A row takes an odd number of cache lines, so that a column is spread over the whole cache.
	const linePixels = 16
	c.stride, c.depth = (part.Dx()+rowPadding+linePixels-1)&^(linePixels-1)|linePixels, 4
	sumPlanes := 2
	if layout.Grey {
		c.depth, sumPlanes = 1, 1
	}
	pixels := c.stride * part.Dy()
	if !c.FrontToBack {
		sumPlanes = 0
		c.fragments.reset(pixels)
	}
	c.pix = resize(c.pix, pixels*c.depth)
	c.cover.reset(pixels+c.stride, sumPlanes) // A kernel that takes two rows at once needs a spare one.
	c.tally = tally{}
	c.capsules.reset(c)
	c.scanner.aliased, c.scanner.tally, c.splitter.tally = layout.Aliased, &c.tally, &c.tally
	c.clip.current, c.clip.samplesFor, c.clip.masked, c.clip.sampledBox = nil, nil, false, sampledBox{box: part, inner: part}
	c.paintSpan(0, pixels, c.background)
}

// Bounds returns the band's place in the picture.
func (c *Canvas) Bounds() image.Rectangle { return c.band }

// Row returns the band's pixels in row y of the picture, which must cross the band.
func (c *Canvas) Row(y int) []uint8 {
	from, to := c.offset(c.band.Min.X, y), c.offset(c.band.Max.X, y)
	if c.FrontToBack {
		c.capsules.flush()
		c.finish([]span{{from / groupSize, (from + c.stride) / groupSize}}, c.background)
	}
	return c.pix[from*c.depth : to*c.depth]
}

// ReportCost tells the Meter of the work that it has not yet heard of. It returns
// false if the band is incomplete because drawing was stopped.
func (c *Canvas) ReportCost() bool {
	c.tally.meter, c.tally.done = c.Meter, c.Done
	return c.tally.report()
}

// begin counts a shape and makes its clip current. It returns the pixels that may be drawn, and whether there are any.
func (c *Canvas) begin(path geom.Path, clip *Clip) (box image.Rectangle, ok bool) {
	c.tally.meter, c.tally.done = c.Meter, c.Done
	if !c.tally.count(len(path)+shapeWork/nodeWork, nodeWork) {
		return box, false
	}
	if clip != c.clip.current {
		c.changeClip(clip)
	}
	return c.clip.box, !c.clip.box.Empty()
}

// pictureBounds returns the bounds of all the bands together.
func (c *Canvas) pictureBounds() geom.Rect {
	return geom.Rect{Max: geom.Pt(float64(c.layout.Width), float64(c.layout.Height))}
}

// offset gives the index, in pixels, of a point of the picture. It is negative to the left of the band.
func (c *Canvas) offset(x, y int) int { return (y-c.band.Min.Y)*c.stride + x - c.band.Min.X }

// resize returns a slice of n elements, in the memory of s if that is enough.
func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		// The spare room saves allocating again for each picture of a batch that is a little larger.
		return make([]T, n, max(n, min(2*cap(s), n+n/2)))
	}
	return s[:n]
}

func rectOf(r image.Rectangle) geom.Rect {
	return geom.Rect{Min: geom.Pt(float64(r.Min.X), float64(r.Min.Y)), Max: geom.Pt(float64(r.Max.X), float64(r.Max.Y))}
}
