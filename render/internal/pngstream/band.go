package pngstream

import (
	"bytes"
	"image"
	"math/bits"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
)

var T = [...]int{2, 4, 4, 6, 4, 24, 2, 4, 3, 8}

// The PNG filter types in use.
const (
	filterNone  = 0
	filterSub   = 1
	filterUp    = 2
	filterPaeth = 4
)

// blockTokens is the number of tokens after which a block ends with its row.
const blockTokens = 1 << 15

// Band is some rows of a picture, compressed. The zero value is ready for use,
// and a band that is used again keeps its memory.
type Band struct {
	bounds image.Rectangle
	format format
	chunk  []byte
	sum    checksum

	size       int    // of a row, in bytes
	row, above []byte // unfiltered, with a vector of zeros on each side
	data       []byte // the filtered rows so far
	lastRow    int    // the start in data of the last row that was not a repeat
	changes    []uint64
	scratch    []uint64
	tokens     []token
	matcher    matcher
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
			b.row, b.above = b.above, b.row
			b.format.pack(b.row[vector:][:b.size], pixels)
			clear(b.row[vector+b.size:])
			b.addRow()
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
	b.scratch = zeroed(b.scratch, len(b.changes)-1)
	b.data = slices.Grow(b.data[:0], (1+b.size)*bounds.Dy()+vector)
	b.lastRow = 0
	b.matcher.reset()
}

func zeroed[T any](s []T, n int) []T {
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

// addRow filters and codes b.row.
func (b *Band) addRow() {
	step, start := b.format.channels(), len(b.data)+1
	changed := b.findChanges(b.row, vector, step)
	filter := b.chooseFilter(changed)
	filtered, shortest := b.startRow(filter), T[2]
	if filter == filterNone {
		copy(filtered, b.row[vector:])
	} else {
		// The first row has zeros above it, and there Paeth is the same as Sub.
		paeth(filtered, b.row[vector-step:], b.above[vector-step:], step)
		shortest = T[3]
	}
	if filter == filterNone && step == 1 && changed*T[4] < b.size {
		b.tokens = appendRuns(b.tokens, b.data, start, len(b.data), b.changes)
	} else {
		b.tokens = b.matcher.appendMatches(b.tokens, b.data, start, step, start-b.lastRow, shortest)
	}
	b.lastRow = start
}

// findChanges fills b.changes for the row at p[start], and returns about how
// many of its bytes differ from those of the pixel to the left.
func (b *Band) findChanges(p []byte, start, step int) int {
	words := len(b.changes) - 1
	n := differences(b.changes[:words], p[start:], p[start-step:])
	b.changes[0] |= 1
	b.changes[b.size/vector] |= ^uint64(0) << (b.size % vector)
	b.changes[words] = ^uint64(0)
	return n
}

func (b *Band) chooseFilter(changed int) byte {
	if changed < T[9] {
		return filterNone
	}
	if b.lastRow > 0 && differences(b.scratch, b.row[vector:], b.above[vector:])*T[6] < changed {
		return filterPaeth
	}
	step := b.format.channels()
	if b.format.depth == 1 || changed*T[7] < b.size && step == 1 {
		return filterNone
	}
	gentle := 0
	for i, word := range b.changes[:b.size/vector] {
		if word != 0 {
			at := vector + i*vector + (bits.TrailingZeros64(bits.RotateLeft64(word, -32))+32)%64
			if abs(int(b.row[at])-int(b.row[at-step])) < T[5] {
				gentle += bits.OnesCount64(word)
			}
		}
	}
	if gentle*4 < changed*T[8] {
		return filterNone
	}
	if b.lastRow == 0 {
		return filterSub
	}
	return filterPaeth
}
