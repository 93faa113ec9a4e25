package cells

import (
	"image"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// shrinker takes the rows of a window in order, and averages them into the
// result. It is fed either colours, by row and addRow or by addColours, or edges, by setInks and
// addEdges. It allocates nothing until the first row arrives.
type shrinker struct {
	job    *job.Job
	rect   image.Rectangle
	sx, sy int
	out    raster.Cells
	rows   int // taken so far

	line    []uint8     // the row of colours being filled
	sums    []uint64    // for each block across: its four channels, or its cells of ink 1
	columns []colourSum // for each cell across: the colours that are not yet in sums
	inks    *[2]rgba

	// If one of these is set, it takes the rows as they are, and there is no other result.
	keep   *decodedTile
	bitmap *Bitmap
}

func newShrinker(j *job.Job, w Window, width, height int) *shrinker {
	r := w.Rect.Intersect(image.Rectangle{Max: image.Pt(width, height)})
	s := &shrinker{job: j, rect: r, sx: max(1, min(w.ShrinkX, r.Dx())), sy: max(1, min(w.ShrinkY, r.Dy()))}
	s.out.Width, s.out.Height = ceilDiv(r.Dx(), s.sx), ceilDiv(r.Dy(), s.sy)
	return s
}

// rowWork is the work of taking a row, apart from its cells.
const rowWork = 30

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func (s *shrinker) fullSize() bool { return s.sx == 1 && s.sy == 1 }

// outRow returns row y of the result.
func (s *shrinker) outRow(y int) []uint8 {
	stride := s.out.Width
	if !s.out.Grey {
		stride *= 4
	}
	if s.out.Pix == nil {
		s.out.Pix = make([]uint8, stride*s.out.Height)
	}
	return s.out.Pix[y*stride:][:stride]
}

// row returns the place for the colours of the next row.
func (s *shrinker) row() []uint8 {
	if s.keep != nil {
		return s.keep.row(s.rows)
	}
	if s.fullSize() {
		return s.outRow(s.rows)
	}
	if s.line == nil {
		s.line = make([]uint8, 4*s.rect.Dx())
	}
	return s.line
}

// addRow takes the row that has been written to the place that row gave.
func (s *shrinker) addRow() {
	s.job.Spend(float64(rowWork + s.rect.Dx()))
	if s.keep == nil && !s.fullSize() {
		s.sumColours(s.line)
	}
	s.endRow()
}

// addColours takes a row that is held elsewhere.
func (s *shrinker) addColours(line []uint8) {
	s.job.Spend(float64(rowWork + s.rect.Dx()))
	if s.fullSize() {
		copy(s.row(), line)
	} else {
		s.sumColours(line)
	}
	s.endRow()
}

// sumColours adds a row to the sums of the columns. Those are added across only when a row of
// blocks ends, or when they are full.
func (s *shrinker) sumColours(line []uint8) {
	if s.columns == nil {
		s.columns = make([]colourSum, s.rect.Dx())
	}
	if taken := s.rows % s.sy; taken > 0 && taken%maxSummed == 0 {
		s.moveColumnsToSums()
	}
	addToColumns(s.columns, line[:4*len(s.columns)])
}

func (s *shrinker) moveColumnsToSums() {
	if s.sums == nil {
		s.sums = make([]uint64, 4*s.out.Width)
	}
	for x := range s.out.Width {
		sums := s.sums[4*x:][:4]
		for _, column := range s.columns[x*s.sx:][:s.blockWidth(x)] {
			r, g, b, a := column.channels()
			sums[0], sums[1], sums[2], sums[3] = sums[0]+r, sums[1]+g, sums[2]+b, sums[3]+a
		}
	}
	clear(s.columns)
}

func (s *shrinker) setInks(inks [2]rgba) {
	s.inks = &inks
	s.out.Grey = inks[0].grey() && inks[1].grey() && (inks[0] & inks[1]).opaque()
}

// addEdges takes a row of two inks. It costs the runs, and not the cells.
func (s *shrinker) addEdges(e edges) {
	if s.keep != nil {
		s.job.Spend(float64(rowWork + 4*len(e)))
		s.keep.addEdges(e)
		s.rows++
		return
	}
	s.job.Spend(float64(rowWork + 4*len(e) + s.out.Width/2))
	if s.bitmap != nil {
		e.pack(s.bitmap.Row(s.rows))
		s.rows++
		return
	}
	var dst []uint8
	if s.fullSize() {
		dst = s.outRow(s.rows)
		s.paint(dst, 0, s.out.Width, s.inks[0])
	} else if s.sums == nil {
		s.sums = make([]uint64, s.out.Width)
	}
	for i := 0; i < len(e) && int(e[i]) < s.rect.Max.X; i += 2 {
		from, to := max(int(e[i])-s.rect.Min.X, 0), s.rect.Dx()
		if i+1 < len(e) {
			to = min(to, int(e[i+1])-s.rect.Min.X)
		}
		switch {
		case from >= to:
		case dst != nil:
			s.paint(dst, from, to, s.inks[1])
		default:
			for block := int(uint32(from) / uint32(s.sx)); from < to; block++ {
				end := min(to, (block+1)*s.sx)
				s.sums[block] += uint64(end - from)
				from = end
			}
		}
	}
	s.endRow()
}

// paint sets some cells in a row of the result.
func (s *shrinker) paint(dst []uint8, from, to int, c rgba) {
	if !s.out.Grey {
		c.fill(dst[4*from : 4*to])
		return
	}
	const short = 32
	dst = dst[from:to]
	for i := range min(len(dst), short) {
		dst[i] = uint8(c)
	}
	for n := short; n < len(dst); n *= 2 {
		copy(dst[n:], dst[:n])
	}
}

func (s *shrinker) endRow() {
	s.rows++
	if !s.fullSize() && (s.rows%s.sy == 0 || s.rows == s.rect.Dy()) {
		s.flush()
	}
}

// flush writes the row of blocks that the last row taken belongs to. Rows that
// it lacks count as transparent.
func (s *shrinker) flush() {
	s.job.Spend(float64(4 * s.out.Width))
	y := (s.rows - 1) / s.sy
	dst := s.outRow(y)
	height, taken := min(s.sy, s.rect.Dy()-y*s.sy), s.rows-y*s.sy
	switch {
	case s.inks == nil:
		s.flushColours(dst, height)
	case taken == height:
		s.flushInks(dst, height)
	default:
		for x, n := range s.sums {
			width := s.blockWidth(x)
			s.mix(uint64(width*taken)-n, n, uint64(width*height)).put(dst[4*x:])
		}
	}
	clear(s.sums)
}

func (s *shrinker) flushColours(dst []uint8, height int) {
	if s.sx*s.sy <= maxSummed {
		last := s.out.Width - 1
		putAverages(dst, s.columns[:last*s.sx], s.sx, height)
		putAverages(dst[4*last:], s.columns[last*s.sx:], s.blockWidth(last), height)
		clear(s.columns)
		return
	}
	s.moveColumnsToSums()
	for i, sum := range s.sums {
		dst[i] = average(sum, uint64(s.blockWidth(i/4)*height))
	}
}

func (s *shrinker) flushInks(dst []uint8, height int) {
	s.paint(dst, 0, s.out.Width, s.inks[0])
	for x, n := range s.sums {
		if n == 0 {
			continue
		}
		area := uint64(s.blockWidth(x) * height)
		if s.out.Grey {
			dst[x] = average((area-n)*uint64(uint8(s.inks[0]))+n*uint64(uint8(s.inks[1])), area)
		} else {
			s.mix(area-n, n, area).put(dst[4*x:])
		}
	}
}

func (s *shrinker) blockWidth(x int) int { return min(s.sx, s.rect.Dx()-x*s.sx) }

// mix returns the colour of an area with so many cells of each ink.
func (s *shrinker) mix(zeros, ones, area uint64) (c rgba) {
	for shift := 0; shift < 32; shift += 8 {
		sum := zeros*uint64(uint8(s.inks[0]>>shift)) + ones*uint64(uint8(s.inks[1]>>shift))
		c |= rgba(average(sum, area)) << shift
	}
	return c
}

func average(sum, area uint64) uint8 {
	sum += area / 2
	if (sum|area)>>32 == 0 {
		return uint8(uint32(sum) / uint32(area)) // much the faster division
	}
	return uint8(sum / area)
}

// finish returns the result, in which rows that never came are transparent.
func (s *shrinker) finish() *raster.Cells {
	out := &s.out
	if s.rows < s.rect.Dy() {
		grey, wasGrey := out.Pix, out.Grey
		if wasGrey {
			out.Pix, out.Grey = nil, false
		}
		s.outRow(0)
		if wasGrey {
			for i, v := range grey[:s.rows/s.sy*out.Width] {
				(rgba(v)*0x010101 | black).put(out.Pix[4*i:])
			}
		}
		if s.rows%s.sy != 0 {
			s.flush()
		}
	}
	if !out.Grey && allOpaqueGrey(out.Pix) {
		grey := make([]uint8, len(out.Pix)/4)
		for i := range grey {
			grey[i] = out.Pix[4*i]
		}
		out.Pix, out.Grey = grey, true
	}
	return &raster.Cells{Width: out.Width, Height: out.Height, Grey: out.Grey, Pix: out.Pix}
}

func allOpaqueGrey(pix []uint8) bool {
	for ; len(pix) >= 4; pix = pix[4:] {
		if pix[0] != pix[1] || pix[0] != pix[2] || pix[3] != 255 {
			return false
		}
	}
	return true
}
