package pngstream

import (
	"encoding/binary"
	"math/bits"
)

const (
	// vectorSize is the number of bytes that the kernels take at a step. Rows are
	// padded so that a kernel may finish its last step.
	vectorSize = 64
	// maxSummed keeps the results of sums within 32 bits.
	maxSummed = 4096

	eachByte = 0x0101010101010101
)

// differencesPortable sets a bit of mask for each byte that differs between a
// and b, and returns how many it set. Both have a vector for each word of mask.
func differencesPortable(mask []uint64, a, b []byte) int {
	count := 0
	for i := range mask {
		p, q := (*[vectorSize]byte)(a[i*vectorSize:]), (*[vectorSize]byte)(b[i*vectorSize:])
		var word uint64
		if *p != *q {
			for j := 0; j <= vectorSize-8; j += 8 {
				const low = 0x7f * eachByte
				x := binary.LittleEndian.Uint64(p[j:]) ^ binary.LittleEndian.Uint64(q[j:])
				tops := (x&low + low | x) &^ low
				word = word>>8 | tops*0x0002040810204081&(0xff<<56)
			}
			count += bits.OnesCount64(word)
		}
		mask[i] = word
	}
	return count
}

// sumsPortable returns the sums of a checksum, for whole vectors.
func sumsPortable(p []byte) (sum, weighted uint32) {
	const lanes = 0x00ff00ff00ff00ff
	for ; len(p) >= 16; p = p[16:] {
		x, y := binary.LittleEndian.Uint64(p), binary.LittleEndian.Uint64(p[8:])
		first := x&lanes + x>>8&lanes
		odd := x>>8&lanes + y>>8&lanes
		all := first + y&lanes + y>>8&lanes
		// The top lane of each product is a weighted sum of the four lanes.
		weighted += 16*sum + uint32((all*0x0008000600040002+(8*first-odd)*0x0001000100010001)>>48)
		sum += uint32(all * 0x0001000100010001 >> 48)
	}
	return sum, weighted
}

// packRGBPortable drops the alpha of each pixel.
func packRGBPortable(dst, src []byte) {
	for ; len(src) >= 16 && len(dst) >= 12; dst, src = dst[12:], src[16:] {
		x, y := binary.LittleEndian.Uint64(src), binary.LittleEndian.Uint64(src[8:])
		binary.LittleEndian.PutUint64(dst, x&0xffffff|x>>8&0xffffff000000|y<<48)
		binary.LittleEndian.PutUint32(dst[8:], uint32(y>>16&0xff|y>>32<<8))
	}
	for ; len(src) >= 4; dst, src = dst[3:], src[4:] {
		copy(dst[:3], src)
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
