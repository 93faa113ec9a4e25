package cells

import (
	"errors"
	"fmt"
	"io"
)

// bitmap reads packed cells from r, which yields at most so many bytes for each
// byte of the tile. Rows need not start on a byte (7.6.29).
func (d *decoder) bitmap(r io.Reader, expansion int) error {
	rowBits := d.padded * d.format.cellBits()
	if rowBits/8/expansion > len(d.data) {
		return inRow(0, errShort)
	}
	buf := make([]byte, rowBits/8+2)
	used := 0 // bits of buf[0] that belong to the row before
	for y := range d.out.rect.Max.Y {
		if !d.spend(rowWork + 2*len(buf)) {
			return errStopped
		}
		end := used + rowBits
		if _, err := io.ReadFull(r, buf[min(used, 1):ceilDiv(end, 8)]); err != nil {
			return inRow(y, err)
		}
		d.packedRow(y, bitReader{buf, used}, d.padded)
		buf[0], used = buf[end/8], end%8
	}
	return nil
}

// runLength reads pairs of a count and a cell. Runs go on from row to row.
func (d *decoder) runLength() error {
	parameters := d.integers()
	if len(parameters) == 0 {
		return errors.New("the run-count precision is missing")
	}
	countBits := parameters[0]
	if countBits < 1 || countBits > 32 {
		return fmt.Errorf("a run-count precision of %d is not between 1 and 32", countBits)
	}
	b, s := bitReader{data: d.data}, d.out
	var (
		count  uint32 // what is left of the run
		bit    uint32
		colour rgba
	)
	for y := range s.rect.Max.Y {
		wanted, start := y >= s.rect.Min.Y, b.pos
		e := d.edges[:0]
		var dst []uint8
		for x := 0; x < d.padded; {
			if count == 0 {
				if b.left() < countBits+d.format.cellBits() {
					clear(dst)
					if x == 0 {
						return inRow(y, errNoMoreRows)
					}
					return inRow(y, errShort)
				}
				count = b.read(countBits)
				if s.inks != nil {
					bit = b.read(1)
				} else {
					colour = d.format.read(&b)
				}
			}
			n := min(count, uint32(d.padded-x))
			from, to := max(x, s.rect.Min.X)-s.rect.Min.X, min(x+int(n), s.rect.Max.X)-s.rect.Min.X
			switch {
			case !wanted || from >= to:
			case s.inks == nil:
				if dst == nil {
					dst = s.row()
				}
				colour.fill(dst[4*from : 4*to])
			case int(bit) != len(e)&1:
				e = e.flip(x)
			}
			x, count = x+int(n), count-n
		}
		const runWork = 30
		if !d.spend(rowWork + runWork*((b.pos-start)/(countBits+d.format.cellBits()))) {
			return errStopped
		}
		d.edges = e
		switch {
		case !wanted:
		case s.inks != nil:
			s.addEdges(e)
		default:
			s.addRow()
		}
	}
	return nil
}
