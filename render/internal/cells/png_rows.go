package cells

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"
)

// maxInflation is the most bytes that one byte of deflate can stand for.
const maxInflation = 1032

func (d *decoder) pngRows(p *pngFile) error {
	cellBits := d.format.cellBits()
	if p.width*cellBits/8/maxInflation > p.size {
		return inRow(0, errShort)
	}
	const readerWork = 40000
	d.spend(readerWork)
	// The chunks' checksums cover the data, so zlib's own is not worked out.
	in := bufio.NewReader(countedReader{io.MultiReader(p.data...), d})
	var head [2]byte
	if _, err := io.ReadFull(in, head[:]); err != nil {
		return inRow(0, err)
	}
	if head[0]&0x0f != 8 || head[1]&0x20 != 0 {
		return errors.New("the data are not a zlib stream")
	}
	r := flate.NewReader(in)
	height := min(p.height, d.out.rect.Max.Y)
	if p.interlaced {
		return d.interlacedRows(r, p, height)
	}
	rows := d.scanlines(r, p.width, cellBits)
	for y := range height {
		row, err := rows.next()
		if err != nil {
			return inRow(y, err)
		}
		d.packedRow(y, bitReader{data: row}, p.width)
	}
	return nil
}

// interlacedRows keeps the rows of Adam7's first six passes, which make the even
// rows of the picture. The seventh is the odd rows, and streams.
func (d *decoder) interlacedRows(r io.Reader, p *pngFile, height int) error {
	cellBits := d.format.cellBits()
	rowBytes := ceilDiv(p.width*cellBits, 8)
	if size := int64(rowBytes) * int64(p.height); size > maxWhole {
		return fmt.Errorf("an interlaced picture of %d bytes is over the limit of %d", size, maxWhole)
	}
	// The rows that are kept have half of the cells, or all that the data can hold.
	const bytesPerRow = 2 * (24 + 8)
	kept := float64(float64(rowBytes/2+bytesPerRow) * float64(p.height))
	if !d.job.Fits(min(kept, bytesPerRow*maxInflation*float64(p.size))) {
		return errStopped
	}
	passes := [...]struct {
		x, y, dx, dy int
		rows         [][]byte
	}{
		{x: 0, y: 0, dx: 8, dy: 8}, {x: 4, y: 0, dx: 8, dy: 8}, {x: 0, y: 4, dx: 4, dy: 8},
		{x: 2, y: 0, dx: 4, dy: 4}, {x: 0, y: 2, dx: 2, dy: 4}, {x: 1, y: 0, dx: 2, dy: 2},
	}
	for i := range passes {
		pass := &passes[i]
		rows := d.scanlines(r, ceilDiv(p.width-pass.x, pass.dx), cellBits)
		for y := pass.y; y < p.height && pass.x < p.width; y += pass.dy {
			row, err := rows.next()
			if err != nil {
				return fmt.Errorf("pass %d, %w", i+1, inRow(y, err))
			}
			pass.rows = append(pass.rows, append([]byte(nil), row...))
		}
	}
	odd, even := d.scanlines(r, p.width, cellBits), make([]byte, rowBytes)
	for y := range height {
		if y%2 == 1 {
			row, err := odd.next()
			if err != nil {
				return inRow(y, err)
			}
			d.packedRow(y, bitReader{data: row}, p.width)
			continue
		}
		if !d.spend(rowWork + 6*p.width) {
			return errStopped
		}
		clear(even)
		for _, pass := range passes {
			if y%pass.dy == pass.y && pass.x < p.width {
				spread(even, pass.rows[y/pass.dy], pass.x, pass.dx, p.width, cellBits)
			}
		}
		d.packedRow(y, bitReader{data: even}, p.width)
	}
	return nil
}

// spread puts the cells of src at x, x+step and so on in dst, which is zero there.
func spread(dst, src []byte, x, step, width, cellBits int) {
	b := bitReader{data: src}
	for size := cellBits / 8; x < width; x += step {
		if size > 0 {
			src = src[copy(dst[x*size:], src[:size]):]
		} else {
			dst[x*cellBits/8] |= byte(b.read(cellBits) << (8 - cellBits - x*cellBits%8))
		}
	}
}

// scanlines undoes PNG's filters, row by row.
type scanlines struct {
	decoder    *decoder
	r          io.Reader
	row, above []byte // each starts with its filter type
	step       int    // bytes to the cell on the left
}

func (d *decoder) scanlines(r io.Reader, width, cellBits int) *scanlines {
	n := 1 + ceilDiv(width*cellBits, 8)
	return &scanlines{decoder: d, r: r, row: make([]byte, n), above: make([]byte, n), step: ceilDiv(cellBits, 8)}
}

func (s *scanlines) next() ([]byte, error) {
	if !s.decoder.spend(3*rowWork + 4*len(s.row)) {
		return nil, errStopped
	}
	s.row, s.above = s.above, s.row
	if _, err := io.ReadFull(s.r, s.row); err != nil {
		return nil, err
	}
	row, step := s.row[1:], s.step
	above := s.above[1:][:len(row)]
	switch filter := s.row[0]; filter {
	case 0:
	case 1:
		for i := step; i < len(row); i++ {
			row[i] += row[i-step]
		}
	case 2:
		for i, v := range above {
			row[i] += v
		}
	case 3:
		for i := range step {
			row[i] += above[i] / 2
		}
		for i := step; i < len(row); i++ {
			row[i] += uint8((int(row[i-step]) + int(above[i])) / 2)
		}
	case 4:
		for first := range step {
			unfilterPaeth(row[first:], above[first:], step)
		}
	default:
		return nil, fmt.Errorf("there is no filter type %d", filter)
	}
	return row, nil
}

// unfilterPaeth restores every step-th byte of row.
func unfilterPaeth(row, above []byte, step int) {
	var left, corner int
	for i := 0; i < len(row) && i < len(above); i += step {
		up, guess := int(above[i]), left
		// Equal bytes above, as in any flat area, always predict the left one.
		if up != corner {
			toLeft, toUp, toCorner := abs(up-corner), abs(left-corner), abs(left+up-2*corner)
			if toUp < toLeft {
				guess = up
			}
			if toCorner < min(toLeft, toUp) {
				guess = corner
			}
		}
		row[i] += uint8(guess)
		left, corner = int(row[i]), up
	}
}

func abs(v int) int { return max(v, -v) }
