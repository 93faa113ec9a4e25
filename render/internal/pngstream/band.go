package pngstream

import (
	"bytes"
	"image"
	"slices"
	"sync"

	"github.com/cgmrender/cgmrender/raster"
)

const (
	// blockTokens is the number of tokens after which a block ends with its row.
	blockTokens = 1 << 15
	// minFilterChanges is the fewest changed bytes for which a row is worth filtering.
	minFilterChanges = 8
	// patternCheckInterval is the number of rows between checks for a pattern.
	patternCheckInterval = 8
)

// Band is some rows of a picture, compressed. The zero value is ready for use,
// and a band that is used again keeps its memory.
type Band struct {
	bounds image.Rectangle
	format format
	chunk  []byte
	sum    checksum
}

// A compressor is the working memory for one band. It is separate from the many bands that wait to be
// written, so that it stays in one core's cache.
type compressor struct {
	format     format
	size       int      // of a row, in bytes
	row, above []byte   // unfiltered rows, with a vector of zeros on each side
	changes    []uint64 // marks the bytes of row that differ from the pixel to the left
	data       []byte   // the filtered rows so far
	tokens     []token
	matcher    matcher
	history    history
}

var compressors = sync.Pool{New: func() any { return new(compressor) }} // any is sync.Pool's own type

// history describes the rows of a band so far, not counting repeated ones.
type history struct {
	rows       int
	start      int // of the latest, in data
	smoothness smoothness
	patterned  bool
}

// Compress makes b the pixels of c, which is a band of the picture that h
// describes. Different bands may be compressed at the same time.
func (b *Band) Compress(h Header, c *raster.Canvas) {
	b.format, b.bounds = h.format(), c.Bounds()
	z := compressors.Get().(*compressor)
	defer compressors.Put(z)
	z.reset(b.format, b.bounds)
	blocks := blockWriter{out: openChunk(b.chunk[:0], "IDAT")}
	var last []byte
	for y := b.bounds.Min.Y; y < b.bounds.Max.Y; y++ {
		z.tokens = slices.Grow(z.tokens, 1+z.size+vectorSize)
		pixels := c.Row(y)
		if z.size > minMatch && bytes.Equal(pixels, last) {
			z.repeatRow()
		} else {
			z.addRow(pixels)
		}
		last = pixels
		if len(z.tokens) >= blockTokens || y == b.bounds.Max.Y-1 {
			blocks.writeBlock(z.tokens)
			z.tokens = z.tokens[:0]
		}
	}
	b.chunk = closeChunk(blocks.finish(), 0)
	b.sum = checksumOf(z.data)
}

func (z *compressor) reset(f format, bounds image.Rectangle) {
	z.format, z.size = f, f.rowBytes(bounds.Dx())
	z.row = zeroed(z.row, z.size+2*vectorSize)
	z.above = zeroed(z.above, z.size+2*vectorSize)
	z.changes = zeroed(z.changes, (z.size+vectorSize-1)/vectorSize+1)
	z.data = slices.Grow(z.data[:0], (1+z.size)*bounds.Dy()+vectorSize)
	z.matcher.reset()
	z.history = history{}
}

func zeroed[T byte | uint64](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// startRow adds a row's filter type, and returns the slice for its bytes.
func (z *compressor) startRow(filter byte) []byte {
	z.tokens = append(z.tokens, token(filter))
	start := len(z.data) + 1
	z.data = append(z.data, filter)[:start+z.size]
	return z.data[start:]
}

// repeatRow adds a row that is the same as the one above.
func (z *compressor) repeatRow() {
	clear(z.startRow(filterUp))
	z.tokens = appendRun(append(z.tokens, 0), z.size-1)
}

// addRow packs, filters and codes a row of the canvas.
func (z *compressor) addRow(pixels []byte) {
	z.row, z.above = z.above, z.row
	row := z.row[vectorSize:]
	z.format.pack(row[:z.size], pixels)
	clear(row[z.size:])

	h, step, start := &z.history, z.format.channels(), len(z.data)+1
	changes := z.changes[:len(z.changes)-1]
	changed := differences(changes, row, z.row[vectorSize-step:])
	smooth := changed >= minFilterChanges && z.format.depth == 8 && h.smoothness.update(z.row, changes, step)
	switch {
	case !smooth:
		copy(z.startRow(filterNone), row)
	case h.rows == 0:
		// The row above belongs to another band. With zeros above, Paeth equals Sub.
		paeth(z.startRow(filterSub), z.row[vectorSize-step:], z.above[vectorSize-step:], step)
	default:
		paeth(z.startRow(filterPaeth), z.row[vectorSize-step:], z.above[vectorSize-step:], step)
	}

	if step == 1 && h.rows%patternCheckInterval == 0 {
		h.patterned = changed > z.size*3/4 || evenlySpaced(changes)
	}
	if step == 1 && !smooth && !h.patterned {
		z.tokens = appendRuns(z.tokens, z.data, start, z.changes)
	} else {
		z.tokens = z.matcher.appendMatches(z.tokens, z.data, start, step, start-h.start)
	}
	h.rows++
	h.start = start
}
