package raster

import "github.com/cgmrender/cgmrender/raster/geom"

// Meter is told what drawing costs, and stops it by returning false. It is called after about every
// millisecond of work, and whenever a shape needs a megabyte more than those before it.
//
// Work is what has been done since the last call, in units of about a nanosecond. The same calls on a
// canvas add up to the same work on every machine. Bytes is the most working memory that one shape has needed.
type Meter func(work, bytes int64) bool

// These are the units of work in each step. BenchmarkCostlyFiles in package render sets them beside the time taken.
const (
	shapeWork = 60 // to begin a fill, a stroke or a glyph
	nodeWork  = 6  // to pass over a node of a path
	lineWork  = 20 // to make a line of a flattened curve
	curveWork = 90 // to measure a curve that is out of view
	dashWork  = 45 // to place one end of a dash
	joinWork  = 70 // to outline one segment, with its join

	edgeWork     = 28 // to set an edge up
	edgeRowWork  = 16 // for an edge to cross a row of pixels
	crossingWork = 4  // to mark where it does so in one pixel or sub-row; three times as much by the non-zero rule
	rowWork      = 16 // to sweep a row
	runWork      = 6  // to paint a run of equal pixels

	capsuleWork = 40 // to set a capsule up
	groupWork   = 11 // to find its samples in a group of pixels
	samplesWork = 14 // to find the samples of one pixel, or to composite a colour over them
	blendWork   = 3  // to composite a colour over a whole pixel

	shadeWork    = 80 // to begin shading a run of pixels
	gradientWork = 10 // to shade a pixel
	triangleWork = 45
	textureWork  = 12 // to find the cells under a pixel, along one axis
	tapWork      = 2  // to add one cell, or to pass one stop of a gradient

	byteWork = 7 // to take new working memory, which a growing list does several times over

	// One unit copies or fills so many pixels, or looks at the marks of so many.
	copiedPixels  = 3
	scannedPixels = 32
)

// These are the bytes of an element of each list, with half as many again because a list is copied as it grows.
const nodeBytes, segmentBytes, edgeBytes, crossingBytes = 48, 96, 72, 12

// A workingList is one of the lists that grow with a shape.
type workingList int

const (
	flatList workingList = iota
	segmentList
	outlineList
	edgeList
	crossingList
	workingLists
)

// A tally gathers the cost of drawing between two calls of a Meter.
type tally struct {
	meter   Meter
	done    <-chan struct{}
	work    int64
	bytes   [workingLists]int64 // the most that each list has needed
	stopped bool
}

// count adds so many steps of one kind, and reports whether to go on.
func (t *tally) count(steps, each int) bool {
	const reportEvery = 1 << 20
	t.work += int64(steps) * int64(each)
	return t.work < reportEvery && !t.stopped || t.report()
}

// need says how many elements a list has or is about to have, and reports whether to go on.
func (t *tally) need(list workingList, elements int, each int64) bool {
	const reportEvery = 1 << 20
	if bytes := int64(elements) * each; bytes > t.bytes[list]+reportEvery {
		t.work += byteWork * (bytes - t.bytes[list])
		t.bytes[list] = bytes
		return t.report()
	}
	return !t.stopped
}

func (t *tally) report() bool {
	var bytes int64
	for _, b := range t.bytes {
		bytes += b
	}
	select {
	case <-t.done:
		t.stopped = true
	default:
		t.stopped = t.stopped || t.meter != nil && !t.meter(t.work, bytes)
	}
	t.work = 0
	return !t.stopped
}

// flatten appends a path with its curves replaced by lines. If the tally stops, only a part is appended.
func (t *tally) flatten(dst, path geom.Path, f geom.Flattener) geom.Path {
	const fewNodes = 64
	if len(path) > fewNodes {
		f.Proceed = func(nodes int) bool { return t.need(flatList, nodes, nodeBytes) }
	}
	before := len(dst)
	dst = f.Append(dst, path)
	t.count(len(dst)-before, lineWork)
	return dst
}

// Outline is [Pen.Outline] under a meter. It returns nil if the meter stops it.
func (m Meter) Outline(p *Pen, path geom.Path, view geom.Rect) geom.Path {
	c := splitter{tally: &tally{meter: m}}
	c.set(p, path, false)
	c.tally.count(len(path), nodeWork)
	if outline := new(stroker).outline(&c, path, view, view); c.tally.report() {
		return outline
	}
	return nil
}
