package fax

import (
	"encoding/binary"
	"math/bits"
)

// Encoder compresses one image after another.
type Encoder struct {
	width int
	codes [2][]uint16
	// These are the places where the colour changes, starting from white. Each list ends with some at the width.
	row, above []int

	out     []byte
	pending uint64 // the lowest count bits are yet to be written
	count   int
}

// guards is the number of changes that end each row, so that no search passes its end.
const guards = 4

// Reset begins an image.
func (e *Encoder) Reset(width int) {
	e.width, e.codes, e.out, e.count = width, RunCodes(), e.out[:0], 0
	e.findChanges(nil)
}

// PackRow appends a bit for each byte of a row, the first at the top. It is 1 where the byte has a given value.
func PackRow(dst, row []byte, black byte) []byte {
	const ones, low = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	for len(row) > 0 {
		var word uint64
		if len(row) >= 8 {
			word, row = binary.LittleEndian.Uint64(row), row[8:]
		} else {
			last := [8]byte{^black, ^black, ^black, ^black, ^black, ^black, ^black, ^black}
			copy(last[:], row)
			word, row = binary.LittleEndian.Uint64(last[:]), nil
		}
		// This leaves 1 in each byte that was equal, and the product gathers those in the top byte.
		word ^= ones * uint64(black)
		equal := ^(word&low + low | word) >> 7 & ones
		dst = append(dst, byte(equal*0x8040201008040201>>56))
	}
	return dst
}

// findChanges makes the row in hand the one above, and lists the changes of the next.
func (e *Encoder) findChanges(packed []byte) {
	e.row, e.above = e.above[:0], e.row
	var before uint64 // the bit to the left of a word, at the top
	for x := 0; x < 8*len(packed); x += 64 {
		var part [8]byte
		copy(part[:], packed[x/8:])
		word := binary.BigEndian.Uint64(part[:])
		for changes := word ^ (before | word>>1); changes != 0; {
			n := bits.LeadingZeros64(changes)
			if changes &^= 1 << (63 - n); x+n < e.width {
				e.row = append(e.row, x+n)
			}
		}
		before = word << 63
	}
	for range guards {
		e.row = append(e.row, e.width)
	}
}

// AddRow takes a row whose bits are 1 for black. It follows the flow chart of T.6, 2.2.4, and uses its names:
// a0 is the place reached, a1 and a2 the next changes, and b1 and b2 those above that turn the same ways.
func (e *Encoder) AddRow(packed []byte) {
	const passMode, horizontalMode = 0b1_0001, 0b1_001
	verticalModes := [...]uint16{0b1_0000010, 0b1_000010, 0b1_010, 0b1_1, 0b1_011, 0b1_000011, 0b1_0000011}
	e.findChanges(packed)
	// The parity of the index of a1, and of that of b1, is the colour at a0.
	for a0, a, b := -1, 0, 0; a0 < e.width; {
		for e.above[b] <= a0 {
			b += 2
		}
		switch a1, b1, b2 := e.row[a], e.above[b], e.above[b+1]; {
		case b2 < a1:
			e.put(passMode)
			a0 = b2
		case a1-b1 >= -3 && a1-b1 <= 3:
			e.put(verticalModes[a1-b1+3])
			a0, a = a1, a+1
			if b--; b < 0 {
				b = 1
			}
		default:
			e.put(horizontalMode)
			e.putRun(a1-max(a0, 0), e.codes[a&1])
			e.putRun(e.row[a+1]-a1, e.codes[^a&1])
			a0, a = e.row[a+1], a+2
		}
	}
}

func (e *Encoder) putRun(length int, codes []uint16) {
	for length >= MakeUpStep {
		steps := min(length/MakeUpStep, len(codes)-MakeUpStep)
		e.put(codes[MakeUpStep-1+steps])
		length -= MakeUpStep * steps
	}
	e.put(codes[length])
}

// put writes the bits that follow the highest 1 of a code.
func (e *Encoder) put(code uint16) {
	size := bits.Len16(code) - 1
	e.pending, e.count = e.pending<<size|uint64(code&^(1<<size)), e.count+size
	for ; e.count >= 8; e.count -= 8 {
		e.out = append(e.out, byte(e.pending>>(e.count-8)))
	}
}

// Len returns the number of bytes so far.
func (e *Encoder) Len() int { return len(e.out) }

// Finish ends the image, and returns its bytes. They last until the next Reset.
func (e *Encoder) Finish() []byte {
	const endOfLine = 0b1_000000000001
	e.put(endOfLine)
	e.put(endOfLine)
	e.put(1 << (-e.count & 7))
	return e.out
}
