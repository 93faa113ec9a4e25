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
	// tokenSlack is the room for tokens that a row needs beyond one for each byte.
	tokenSlack = 64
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
	format    format
	layout    sampleLayout
	samples   int       // in a row
	above     []byte    // the samples of the last row, or nil at the top of the band
	converted [2][]byte // room for the samples of two rows, if the canvas does not hold them as they are
	filtered  []byte
	ends      []uint64 // marks the last sample of each run in a row, with an extra word on each side
	edges     []uint64 // marks both ends of the longer runs
	list      []uint32 // room for the positions of the marks
	tokens    []token
	offset    int // of the next row among the bytes that the tokens stand for
	sum       checksum
	survey    survey
	matcher   matcher
}

var compressors = sync.Pool{New: func() any { return new(compressor) }} // any is sync.Pool's own type

// Compress makes b the pixels of c, which is a band of the picture that h
// describes. Different bands may be compressed at the same time. It returns the work that it has
// done, in units of about a nanosecond.
func (b *Band) Compress(h Header, c *raster.Canvas) (work int64) {
	const bandWork, rowWork, runWork, byteWork = 20_000, 30, 6, 8
	const bytesPerUnit, comparedPerUnit = 8, 32 // of a row that is coded, and of one that is compared with the row above
	b.format, b.bounds = h.format(), c.Bounds()
	if b.tooLarge() {
		return 0 // Writer.Write reports it.
	}
	z := compressors.Get().(*compressor)
	defer compressors.Put(z)
	z.reset(b.format, b.bounds.Dx())
	size := z.samples * int(z.layout)
	blocks := blockWriter{out: openChunk(b.chunk[:0], "IDAT"), step: int(z.layout)}
	var last []byte
	for y := b.bounds.Min.Y; y < b.bounds.Max.Y; y++ {
		z.tokens = slices.Grow(z.tokens, size+tokenSlack)
		pixels := c.Row(y)
		if size > minMatch && bytes.Equal(pixels, last) {
			z.repeatRow(size)
		} else {
			work += runWork*int64(z.addRow(pixels)) + int64(len(pixels)/bytesPerUnit)
		}
		last = pixels
		z.offset += 1 + size
		if len(z.tokens) >= blockTokens || y == b.bounds.Max.Y-1 {
			blocks.writeBlock(z.tokens)
			z.tokens = z.tokens[:0]
		}
	}
	b.chunk, b.sum = closeChunk(blocks.finish(), 0), z.sum
	z.above = nil // so that the pool does not keep the canvas
	return work + bandWork + int64(b.bounds.Dy())*int64(rowWork+len(last)/comparedPerUnit) + byteWork*int64(len(b.chunk))
}

// tooLarge reports whether the band has more bytes than the offset of a run can count.
func (b *Band) tooLarge() bool {
	return (1+int64(b.format.samples(b.bounds.Dx()))*int64(b.format.layout()))*int64(b.bounds.Dy()) >= maxOffset
}

func (z *compressor) reset(f format, width int) {
	z.format, z.layout, z.samples = f, f.layout(), f.samples(width)
	size, words := z.samples<<z.layout.shift(), (z.samples+wordBits-1)/wordBits
	z.converted = [2][]byte{resized(z.converted[0], size), resized(z.converted[1], size)}
	z.filtered = resized(z.filtered, size)
	z.ends, z.edges = resized(z.ends, words+2), resized(z.edges, words)
	z.ends[0], z.ends[words+1] = 1<<63, 0 // no run reaches back past the start of the row
	z.list = resized(z.list, words*wordBits+positionSlack)
	z.offset, z.sum, z.survey = 0, checksum{}, survey{}
	z.matcher.reset(z.layout)
}

func resized[T byte | uint32 | uint64](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// repeatRow adds a row of size bytes that is the same as the one above.
func (z *compressor) repeatRow(size int) {
	z.tokens = appendMatch(append(z.tokens, filterUp, 0), size-1, 1)
	z.sum.addZeros(filterUp, size)
}

// addRow filters and codes a row of the canvas, and returns the number of runs that it had.
func (z *compressor) addRow(pixels []byte) (runs int) {
	z.converted[0], z.converted[1] = z.converted[1], z.converted[0]
	row, above := z.format.convert(z.converted[0], pixels), z.above
	z.above = row
	runs = z.markRuns(row)
	if z.survey.due(runs) {
		z.survey.update(row, z.runEnds(), z.format)
	}
	filter := z.survey.filter(runs, above != nil)
	if filter != filterNone {
		applyFilter(filter, z.filtered, row, above, 1<<z.layout.shift())
		row = z.filtered
		z.markRuns(row)
	}
	z.sum.addRow(filter, row, z.layout)
	z.tokens = append(z.tokens, token(filter))
	if z.layout == 1 && filter == filterNone && !z.survey.patterned {
		runEdges(z.edges, z.ends)
		z.tokens = appendRuns(z.tokens, row, positions(z.list, z.edges))
		return runs
	}
	z.tokens = z.matcher.appendRow(z.tokens, batch{
		row: row, offset: z.offset + 1, ends: z.runEnds(),
		filtered: filter != filterNone, patterned: z.survey.patterned,
	})
	return runs
}

// markRuns marks the ends of the runs in a row of samples, and returns their number.
func (z *compressor) markRuns(row []byte) int {
	mask := z.ends[1 : len(z.ends)-1]
	n := changes(mask, row, z.layout.shift())
	mask[len(mask)-1] |= 1 << ((z.samples - 1) % wordBits)
	return n + 1
}

// runEnds lists the samples that markRuns marked.
func (z *compressor) runEnds() []uint32 { return positions(z.list, z.ends[1:len(z.ends)-1]) }
