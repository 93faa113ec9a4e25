package pngstream

import (
	"bytes"
	"image"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
)

const (
	// blockTokens is the number of tokens after which a block ends with its row.
	blockTokens = 1 << 15
	// fewChanges is too few in a row for a filter to matter.
	fewChanges = 8
	// patternRows is the number of rows between looks for a pattern.
	patternRows = 8
)

// Band is some rows of a picture, compressed. The zero value is ready for use,
// and a band that is used again keeps its memory.
type Band struct {
	bounds image.Rectangle
	format format
	chunk  []byte
	sum    checksum

	size       int      // of a row, in bytes
	row, above []byte   // unfiltered rows, with a vector of zeros on each side
	changes    []uint64 // marks the bytes of row that differ from the pixel to the left
	data       []byte   // the filtered rows so far
	tokens     []token
	matcher    matcher
	history    history
}

// history is what a band knows of its rows so far, repeated ones aside.
type history struct {
	rows      int
	start     int // of the latest, in data
	shading   shading
	patterned bool
}

// Compress makes b the pixels of c, which is a band of the picture that h
// describes. Different bands may be compressed at the same time.
func (b *Band) Compress(h Header, c *raster.Canvas) {
	b.reset(h.format(), c.Bounds())
	blocks := blockWriter{out: openChunk(b.chunk[:0], "IDAT")}
	var last []byte
	for y := b.bounds.Min.Y; y < b.bounds.Max.Y; y++ {
		b.tokens = slices.Grow(b.tokens, 1+b.size+vector)
		pixels := c.Row(y)
		if b.size > minMatch && bytes.Equal(pixels, last) {
			b.repeatRow()
		} else {
			b.addRow(pixels)
		}
		last = pixels
		if len(b.tokens) >= blockTokens || y == b.bounds.Max.Y-1 {
			blocks.writeBlock(b.tokens)
			b.tokens = b.tokens[:0]
		}
	}
	b.chunk = closeChunk(blocks.finish(), 0)
	b.sum = checksumOf(b.data)
}

func (b *Band) reset(f format, bounds image.Rectangle) {
	b.format, b.bounds, b.size = f, bounds, f.rowBytes(bounds.Dx())
	b.row = zeroed(b.row, b.size+2*vector)
	b.above = zeroed(b.above, b.size+2*vector)
	b.changes = zeroed(b.changes, (b.size+vector-1)/vector+1)
	b.data = slices.Grow(b.data[:0], (1+b.size)*bounds.Dy()+vector)
	b.matcher.reset()
	b.history = history{}
}

func zeroed[T byte | uint64](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// startRow adds a row's filter type, and returns the room for its bytes.
func (b *Band) startRow(filter byte) []byte {
	b.tokens = append(b.tokens, token(filter))
	start := len(b.data) + 1
	b.data = append(b.data, filter)[:start+b.size]
	return b.data[start:]
}

// repeatRow adds a row that is the same as the one above.
func (b *Band) repeatRow() {
	clear(b.startRow(filterUp))
	b.tokens = appendRun(append(b.tokens, 0), b.size-1)
}

// addRow packs, filters and codes a row of the canvas.
func (b *Band) addRow(pixels []byte) {
	b.row, b.above = b.above, b.row
	row := b.row[vector:]
	b.format.pack(row[:b.size], pixels)
	clear(row[b.size:])

	h, step, start := &b.history, b.format.channels(), len(b.data)+1
	changes := b.changes[:len(b.changes)-1]
	changed := differences(changes, row, b.row[vector-step:])
	smooth := changed >= fewChanges && b.format.depth == 8 && h.shading.smooth(b.row, changes, step)
	switch {
	case !smooth:
		copy(b.startRow(filterNone), row)
	case h.rows == 0:
		// The row above belongs to another band. Below zeros, Paeth is Sub.
		paeth(b.startRow(filterSub), b.row[vector-step:], b.above[vector-step:], step)
	default:
		paeth(b.startRow(filterPaeth), b.row[vector-step:], b.above[vector-step:], step)
	}

	if step == 1 && h.rows%patternRows == 0 {
		h.patterned = changed > b.size*3/4 || evenlySpaced(changes)
	}
	if step == 1 && !smooth && !h.patterned {
		b.tokens = appendRuns(b.tokens, b.data, start, b.changes)
	} else {
		b.tokens = b.matcher.appendMatches(b.tokens, b.data, start, step, start-h.start)
	}
	h.rows++
	h.start = start
}
