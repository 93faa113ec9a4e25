package cells

import (
	"encoding/binary"
	"math/bits"
)

// bitReader reads the most significant bit of each byte first (7.6.28). Past
// the end it reads zeros.
type bitReader struct {
	data []byte
	pos  int // in bits
}

// peekBits is how many of the bits that peek returns are good.
const peekBits = 56

// peek returns the next bits, at the top of a word.
func (b *bitReader) peek() uint64 {
	if i := b.pos >> 3; i+8 <= len(b.data) {
		return binary.BigEndian.Uint64(b.data[i:]) << (b.pos & 7)
	}
	var tail [8]byte
	copy(tail[:], b.data[min(b.pos>>3, len(b.data)):])
	return binary.BigEndian.Uint64(tail[:]) << (b.pos & 7)
}

// read takes n bits, from 1 to 32.
func (b *bitReader) read(n int) uint32 {
	v := b.peek() >> (64 - n)
	b.pos += n
	return uint32(v)
}

// left returns the number of bits still unread, which is negative past the end.
func (b *bitReader) left() int { return 8*len(b.data) - b.pos }

// edges is a row of two colours, as the increasing positions at which the colour
// changes. It starts in colour 0.
type edges []int32

// flip changes the colour from x on. Two changes in one place cancel.
func (e edges) flip(x int) edges {
	if n := len(e); n > 0 && int(e[n-1]) == x {
		return e[:n-1]
	}
	return append(e, int32(x))
}

// scan finds the edges between from and to, in the row of bits that b is at.
func (e edges) scan(b bitReader, from, to int) edges {
	e = e[:0]
	start, colour := b.pos, uint64(0)
	for x := from; x < to; {
		b.pos = start + x
		n := bits.LeadingZeros64(b.peek() ^ colour)
		x += min(n, peekBits)
		if n < peekBits && x < to {
			e, colour = append(e, int32(x)), ^colour
		}
	}
	return e
}

// pack writes as much of the row as fits, as bits.
func (e edges) pack(dst []byte) {
	clear(dst)
	for i := 0; i < len(e); i += 2 {
		end := 8 * len(dst)
		if i+1 < len(e) {
			end = min(end, int(e[i+1]))
		}
		for x := int(e[i]); x < end; x++ {
			if x&7 == 0 && x+8 <= end {
				dst[x>>3] = 0xff
				x += 7
			} else {
				dst[x>>3] |= 0x80 >> (x & 7)
			}
		}
	}
}
