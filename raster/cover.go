package raster

import (
	"bytes"
	"encoding/binary"
	"image"
	"math/bits"
)

// groupSize is the number of pixels that a kernel takes at once. A row starts with a group.
const groupSize = 8

// A cover records which samples of each pixel have been painted.
//
// From front to back, a sample keeps the first colour that it gets, so a pixel needs only
// the sum of those colours. It is finished when a colour fills all the samples that are left.
// From back to front, the cover only unites the parts of one stroke, and has no sums.
type cover struct {
	// planes holds the samples of every pixel, then their sums of red and blue, and then
	// of green and alpha, in 16 bits each. All are zero outside the touched groups.
	planes    []uint32
	planeSize int
	sumPlanes int // 0, 1 for grey, or 2

	// These have a byte for each group, which is marked or zero.
	// What is added to a finished group is thrown away.
	touched, finished []uint8
}

const (
	marked = 0xff
	// marksAtOnce is the number of marks that a kernel reads at once. Each list has that many to spare.
	marksAtOnce = 32
)

// A span is the groups from to to-1.
type span struct{ from, to int }

func (v *cover) reset(pixels, sumPlanes int) {
	if first := bytes.IndexByte(v.touched, marked); first >= 0 {
		for group := first; group < len(v.touched); group = nextMarked(v.touched, group) {
			v.clearGroup(group)
		}
	}
	v.planeSize, v.sumPlanes = pixels, sumPlanes
	v.planes = resize(v.planes, (1+sumPlanes)*pixels)
	v.touched, v.finished = resize(v.touched, pixels/groupSize+marksAtOnce), resize(v.finished, pixels/groupSize+marksAtOnce)
	clear(v.finished)
}

// nextMarked returns the index of the first mark from i on, or len(marks).
func nextMarked(marks []uint8, i int) int {
	for ; i+8 <= len(marks); i += 8 {
		if word := binary.LittleEndian.Uint64(marks[i : i+8]); word != 0 {
			return i + bits.TrailingZeros64(word)/8
		}
	}
	for i < len(marks) && marks[i] == 0 {
		i++
	}
	return i
}

// nextOpen returns the first pixels from one to another whose groups have any sample left to paint.
func (v *cover) nextOpen(from, end int) (first, to int) {
	group, groups := from/groupSize, (end+groupSize-1)/groupSize
	for group < groups && v.isFull(group) {
		group++
	}
	first = min(max(from, group*groupSize), end)
	for group < groups && !v.isFull(group) {
		group++
	}
	return first, max(min(group*groupSize, end), first)
}

// isFull gives the same answer whichever kernels have run, though they differ in which full groups they finish.
func (v *cover) isFull(group int) bool {
	const all = allSamples
	return v.finished[group] != 0 || v.touched[group] != 0 && *v.group(0, group) == [groupSize]uint32{all, all, all, all, all, all, all, all}
}

func (v *cover) group(plane, group int) *[groupSize]uint32 {
	return (*[groupSize]uint32)(v.planes[plane*v.planeSize+group*groupSize:])
}

func (v *cover) clearGroup(group int) {
	v.touched[group] = 0
	for plane := range 1 + v.sumPlanes {
		*v.group(plane, group) = [groupSize]uint32{}
	}
}

// add gives a colour to those of some samples of a pixel that have none yet.
func (v *cover) add(at int, samples uint32, colour widePixel) {
	sum := colour * widePixel(bits.OnesCount32(samples&^v.planes[at]))
	v.planes[at] |= samples
	v.touched[uint(at)/groupSize] = marked
	if v.sumPlanes > 0 {
		v.planes[v.planeSize+at] += uint32(sum)
	}
	if v.sumPlanes > 1 {
		v.planes[2*v.planeSize+at] += uint32(sum >> 32)
	}
}

// finishSpansPortable gives a colour to all the samples that are left in some groups.
// Pixels that have no samples yet are left as they are unless repaint is set.
func finishSpansPortable(v *cover, s *surface, spans []span, colour pixel, repaint bool) {
	for _, groups := range spans {
		for group := groups.from; group < groups.to; group++ {
			next := nextMarked(v.touched[:groups.to], group)
			for repaint && group < next {
				end := nextMarked(v.finished[:next], group)
				s.paintSpan(group*groupSize, (end-group)*groupSize, colour)
				for group = end; group < next && v.finished[group] != 0; group++ {
				}
			}
			if group = next; group < groups.to {
				v.finishGroup(s, group, colour.widen())
			}
		}
		for i := range v.finished[groups.from:groups.to] {
			v.finished[groups.from+i] = marked
		}
	}
}

func (v *cover) finishGroup(s *surface, group int, colour widePixel) {
	if v.finished[group] == 0 {
		low, high := v.group(1, group), v.group(v.sumPlanes, group) // A grey surface takes only the red.
		for i, samples := range v.group(0, group) {
			s.store(group*groupSize+i, average(widePixel(low[i])|widePixel(high[i])<<32+colour*widePixel(bits.OnesCount32(^samples))))
		}
	}
	v.clearGroup(group)
}

// finish gives a colour to all the samples that are left in some groups.
func (c *Canvas) finish(spans []span, colour pixel) {
	finishSpans(&c.cover, &c.surface, spans, colour, colour != c.background)
}

// coverRuns paints a colour behind what is already in some runs of a row.
func (c *Canvas) coverRuns(y int, runs []run, colour pixel) {
	row, wide := c.offset(0, y), colour.widen()
	for _, r := range runs {
		at, end := row+r.from, row+r.to
		if whole := (span{(at + groupSize - 1) / groupSize, end / groupSize}); r.samples == allSamples && whole.from < whole.to {
			for ; at < whole.from*groupSize; at++ {
				c.cover.add(at, allSamples, wide)
			}
			c.finish([]span{whole}, colour)
			at = whole.to * groupSize
		}
		for ; at < end; at++ {
			c.cover.add(at, r.samples, wide)
		}
	}
}

// coverRow paints a row of opaque colours, in the format of the canvas, behind some samples of the pixels from at.
func (c *Canvas) coverRow(at int, samples uint32, row surface) {
	v, end := &c.cover, at+len(row.pix)/row.depth
	for x := at; x < end; {
		group := x / groupSize
		if samples == allSamples && x%groupSize == 0 && x+groupSize <= end && v.touched[group]|v.finished[group] == 0 {
			blankEnd := nextMarked(v.finished[:nextMarked(v.touched[:end/groupSize], group)], group)
			x += copy(c.pix[x*c.depth:blankEnd*groupSize*c.depth], row.pix[(x-at)*c.depth:]) / c.depth
			for ; group < blankEnd; group++ {
				v.finished[group] = marked
			}
			continue
		}
		groupEnd := min((group+1)*groupSize, end)
		for ; x < groupEnd && v.finished[group] == 0; x++ {
			v.add(x, samples, row.load(x-at).widen())
		}
		x = groupEnd
	}
}

// blendCover composites a colour over the samples that the cover has in a part of the band, and clears them.
func (c *Canvas) blendCover(box image.Rectangle, colour pixel) {
	c.tally.count(box.Dy(), rowWork+box.Dx()/scannedPixels)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		marks := c.cover.touched[:(c.offset(box.Max.X, y)+groupSize-1)/groupSize]
		for group := nextMarked(marks, c.offset(box.Min.X, y)/groupSize); group < len(marks); group = nextMarked(marks, group) {
			samples := c.cover.group(0, group)
			for used := nonZeroBits(samples); used != 0; used &= used - 1 {
				i := bits.TrailingZeros(used) % groupSize
				c.blendSamples(group*groupSize+i, samples[i], colour)
			}
			marks[group], *samples = 0, [groupSize]uint32{}
		}
	}
}
