package pngstream

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

const (
	// wordBits is the number of samples that a word of a mask stands for.
	wordBits = 64
	// sumStep is the number of bytes that sums takes at a step.
	sumStep = 32
	// maxSummed keeps the lanes of sums from overflowing.
	maxSummed = 1 << 16
	// positionSlack is the room that positions needs after its results.
	positionSlack = 8

	eachByte = 0x0101010101010101
)

// changesPortable sets a bit of mask for each sample of row that differs from the next, and clears the others.
// Samples have 1<<shift bytes. The mask has a bit for each of them. It returns how many it set.
func changesPortable(mask []uint64, row []byte, shift uint) (count int) {
	size := 1 << shift
	for i := range mask {
		p := row[i*wordBits*size:]
		p = p[:min(len(p), (wordBits+1)*size)]
		a, b := p[:len(p)-size], p[size:]
		var word uint64
		switch {
		case bytes.Equal(a, b):
		case size == 1:
			word = differentBytes(a, b)
		default:
			for j := len(a) - 4; j >= 0; j -= 4 {
				x := binary.LittleEndian.Uint32(a[j:j+4]) ^ binary.LittleEndian.Uint32(b[j:j+4])
				word = word<<1 | -uint64(x)>>63
			}
		}
		mask[i] = word
		count += bits.OnesCount64(word)
	}
	return count
}

// differentBytes has a bit for each byte that differs between a and b, which have at most 64.
func differentBytes(a, b []byte) (word uint64) {
	n := len(a)
	for ; n%8 != 0; n-- {
		word = word<<1 | -uint64(a[n-1]^b[n-1])>>63
	}
	for ; n > 0; n -= 8 {
		const low = 0x7f * eachByte
		x := binary.LittleEndian.Uint64(a[n-8:n]) ^ binary.LittleEndian.Uint64(b[n-8:n])
		tops := (x&low + low | x) &^ low
		word = word<<8 | tops*0x0002040810204081>>56
	}
	return word
}

// positionsPortable lists the bits that are set in mask, in the memory of list.
func positionsPortable(list []uint32, mask []uint64) []uint32 {
	list = list[:0]
	for i, word := range mask {
		for ; word != 0; word &= word - 1 {
			list = append(list, uint32(i*wordBits+bits.TrailingZeros64(word)))
		}
	}
	return list
}

// sumsPortable returns the sums of a checksum, for whole steps of samples.
func sumsPortable(p []byte, l sampleLayout) (sum, weighted uint64) {
	// The top lane of a product is a weighted sum of the four lanes of one factor.
	const lanes, ones = 0x00ff00ff00ff00ff, 0x0001000100010001
	// These are the weights of the even and odd bytes of a word, and the bytes that are not padding.
	var even, odd, used uint64 = 0x0008000600040002, 0x0007000500030001, 0xffffffffffffffff
	switch l {
	case 2:
		even, odd, used = 0x0004000000020000, 0x0003000000010000, 0x0000ffff0000ffff
	case 3:
		even, odd, used = 0x0006000400030001, 0x0005000000020000, 0x00ffffff00ffffff
	}
	n := uint64(l.fileBytes(8))
	for ; len(p) >= 16; p = p[16:] {
		x, y := binary.LittleEndian.Uint64(p)&used, binary.LittleEndian.Uint64(p[8:])&used
		evens, odds := x&lanes+y&lanes, x>>8&lanes+y>>8&lanes
		weighted += 2*n*sum + (evens*even+odds*odd+(x&lanes+x>>8&lanes)*(n*ones))>>48
		sum += (evens + odds) * ones >> 48
	}
	return sum, weighted
}

// subtractPortable sets each byte of dst to that of a less that of b.
func subtractPortable(dst, a, b []byte) {
	const tops = 0x80 * eachByte
	i := 0
	for ; i+8 <= len(dst); i += 8 {
		x, y := binary.LittleEndian.Uint64(a[i:i+8]), binary.LittleEndian.Uint64(b[i:i+8])
		binary.LittleEndian.PutUint64(dst[i:i+8], (x|tops-y&^tops)^(x^^y)&tops)
	}
	for ; i < len(dst); i++ {
		dst[i] = a[i] - b[i]
	}
}

// paethPortable applies the Paeth filter. The rows start one pixel, of step
// bytes, to the left of dst.
func paethPortable(dst, row, above []byte, step int) {
	left, corner := row[:len(dst)], above[:len(dst)]
	row, above = row[step:][:len(dst)], above[step:][:len(dst)]
	for i := range dst {
		a, b, c := int(left[i]), int(above[i]), int(corner[i])
		pa, pb, pc := abs(b-c), abs(a-c), abs(a+b-2*c)
		if pb < pa {
			a, pa = b, pb
		}
		if pc < pa {
			a = c
		}
		dst[i] = row[i] - byte(a)
	}
}

func abs(v int) int { return max(v, -v) }
