package cells

import (
	"errors"
	"fmt"
	"math/bits"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/fax"
)

// This file decodes ITU-T T.4 and T.6. x/image/ccitt has no two-dimensional
// T.4, refuses fill before an end of line, stops at the first bad row, and
// works cell by cell; here a row costs only its edges.

var (
	errFaxCode  = errors.New("invalid code")
	errFaxWidth = errors.New("a run leaves the row")
)

// eolZeros is how many zeros start an end of line. No other code has as many.
const eolZeros = 11

type faxReader struct {
	bitReader
	width      int
	runs       *[2]runTable
	row, above edges
}

// fax decodes a tile in which white is bit 0. Cells of several bits are
// compressed as the row of those bits (7.6.29, note 2).
func (d *decoder) fax(method cgm.Compression) error {
	f := &faxReader{bitReader: bitReader{data: d.data}, width: d.padded * d.format.cellBits(), runs: runTables()}
	// An edge takes a bit of the data at least. Two rows of them are held, in slices that grow.
	if !d.job.Fits(16 * min(float64(f.width), float64(f.left()))) {
		return errStopped
	}
	var damage error
	var packed []byte
	for y := range d.out.rect.Max.Y {
		start := f.pos
		if err := f.next(method); err != nil {
			if damage == nil {
				damage = inRow(y, err)
			}
			// T.4 can start afresh at the next end of line. The row above
			// stands in for the lost one, as in a fax machine.
			if method == cgm.CompressionT6 || errors.Is(err, errShort) || !f.findEOL() {
				d.spend(2 * (f.pos - start))
				break
			}
			f.row = append(f.row[:0], f.above[:len(f.above)-faxGuards]...)
		}
		if !d.spend(rowWork + 2*(f.pos-start) + 6*len(f.row) + len(f.above)) {
			return errStopped
		}
		switch {
		case y < d.out.rect.Min.Y:
		case d.out.inks != nil:
			d.out.addEdges(f.row)
		default:
			if packed == nil {
				packed = make([]byte, ceilDiv(d.out.rect.Max.X*d.format.cellBits(), 8))
			}
			d.spend(len(packed) + 12*len(f.row))
			f.row.pack(packed)
			d.packedRow(y, bitReader{data: packed}, d.padded)
		}
	}
	return damage
}

// faxGuards edges at the end of the row above stop every search in it.
const faxGuards = 4

// next decodes a row into f.row.
func (f *faxReader) next(method cgm.Compression) error {
	f.row, f.above = f.above[:0], f.row
	for range faxGuards {
		f.above = append(f.above, int32(f.width))
	}
	oneDimensional := method == cgm.CompressionT4OneDimensional
	if method != cgm.CompressionT6 {
		tagged := method == cgm.CompressionT4TwoDimensional
		// Some writers leave out the first end of line, and its tag with it.
		oneDimensional = true
		for f.skipEOL() {
			oneDimensional = !tagged || f.read(1) == 1
		}
	}
	start := f.pos
	var err error
	if oneDimensional {
		err = f.oneDimensional()
	} else {
		err = f.twoDimensional()
	}
	// Zeros here are the end of the data, or in T.6 the end of the block.
	stopped := err != nil && (f.left() < longestRunCode || method == cgm.CompressionT6 && f.peek()>>(64-eolZeros) == 0)
	if stopped && f.pos == start {
		return errNoMoreRows
	}
	if stopped || f.left() < 0 {
		return errShort
	}
	return err
}

// skipEOL passes an end of line, with any fill before it, if one comes next.
func (f *faxReader) skipEOL() bool {
	if f.peek()>>(64-eolZeros) != 0 {
		return false
	}
	for f.left() > 0 {
		n := bits.LeadingZeros64(f.peek())
		if n < peekBits {
			f.pos += n + 1
			return true
		}
		f.pos += peekBits
	}
	return false
}

// findEOL moves to the next end of line.
func (f *faxReader) findEOL() bool {
	for f.left() > eolZeros {
		n := bits.LeadingZeros64(f.peek())
		if n >= eolZeros {
			return true
		}
		f.pos += n + 1
	}
	return false
}

// run reads a run that starts at x, and returns where it ends.
func (f *faxReader) run(x, colour int) (int, error) {
	for {
		length, size := f.runs[colour&1].lookUp(f.peek())
		if size == 0 {
			return 0, errFaxCode
		}
		f.pos += size
		x += length
		if x > f.width {
			return 0, errFaxWidth
		}
		if length < fax.MakeUpStep {
			f.edge(x)
			return x, nil
		}
	}
}

func (f *faxReader) edge(x int) {
	if x < f.width {
		f.row = f.row.flip(x)
	}
}

func (f *faxReader) oneDimensional() (err error) {
	for x, colour := 0, 0; x < f.width && err == nil; colour ^= 1 {
		x, err = f.run(x, colour)
	}
	return err
}

// twoDimensional names its edges as T.6, 2.2 does: a0 is the place reached, a1
// the next edge, and b1 the first edge above that is past a0 and turns the same
// way as a1. The parity of b1's index is therefore the colour at a0.
func (f *faxReader) twoDimensional() (err error) {
	above := f.above
	for a0, b1 := -1, 0; a0 < f.width; {
		for int(above[b1]) <= a0 {
			b1 += 2
		}
		code := f.peek() >> (64 - 7)
		var offset, size int
		switch zeros := bits.LeadingZeros8(uint8(code << 1)); zeros {
		case 0: // 1
			size = 1
		case 1: // 01s
			offset, size = int(code>>4&1)*2-1, 3
		case 4: // 00001s
			offset, size = int(code>>1&1)*4-2, 6
		case 5: // 000001s
			offset, size = int(code&1)*6-3, 7
		case 2: // 001, horizontal mode
			f.pos += 3
			if a0, err = f.run(max(a0, 0), b1); err != nil {
				return err
			}
			if a0, err = f.run(a0, b1+1); err != nil {
				return err
			}
			continue
		case 3: // 0001, pass mode
			f.pos += 4
			a0 = int(above[b1+1])
			continue
		default:
			if f.peek()>>(64-10) == 0b0000001_111 {
				return fmt.Errorf("%w: uncompressed mode", ErrUnsupported)
			}
			return errFaxCode
		}
		f.pos += size
		a1 := int(above[b1]) + offset
		if a1 < max(a0, 0) || a1 > f.width {
			return errFaxWidth
		}
		f.edge(a1)
		a0 = a1
		if b1--; b1 < 0 {
			b1 = 1
		}
	}
	return nil
}
