package jpegtile

import "math/bits"

// The inverse DCT is the factorization of Loeffler, Ligtenberg and Moschytz (1989), in
// integers, so that every machine gives the same samples. With these precisions they
// are also those of libjpeg's default method.
const (
	constantBits = 13 // of the fraction in a multiplier
	passBits     = 2  // kept between the two passes
)

// zigzag gives the place in a block, row by row, of each coefficient in the order of sending (Figure A.6).
var zigzag = [blockSize]uint8{
	0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
	35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63,
}

// inverseDCTPortable writes the 8 by 8 samples of a block to dst, whose rows are stride apart.
func inverseDCTPortable(dst []uint8, stride int, b *block, quantizer *[blockSize]uint16) {
	var columns [8][8]int32
	used := 0 // a bit for each half of the columns that has a coefficient
	for at := 0; at < blockSize; at += 4 {
		// Most of the later coefficients are zero.
		if four := b[at : at+4]; four[0]|four[1]|four[2]|four[3] != 0 {
			for i, v := range four {
				columns[(at+i)&7][at>>3&7] = int32(v) * int32(quantizer[at+i])
			}
			used |= 1 << (at >> 2 & 1)
		}
	}
	for x := range 4 * bits.Len(uint(used)) {
		transformLine(&columns[x], constantBits-passBits)
	}
	for y := range 8 {
		line := [8]int32{columns[0][y], columns[1][y], columns[2][y], columns[3][y], columns[4][y], columns[5][y], columns[6][y], columns[7][y]}
		// Each pass is too large by the square root of 8, which makes three more bits.
		transformLine(&line, constantBits+passBits+3)
		row := (*[8]uint8)(dst[y*stride:])
		for x, v := range &line {
			v += 128
			if uint32(v) > 255 {
				v = ^(v >> 31)
			}
			row[x] = uint8(v)
		}
	}
}

// transformLine is the one-dimensional transform, in place. It rounds off the lowest shift bits.
func transformLine(v *[8]int32, shift uint) {
	shift &= 31
	half := int32(1) << shift >> 1
	if v[1]|v[2]|v[3]|v[4]|v[5]|v[6]|v[7] == 0 {
		flat := (v[0]<<constantBits + half) >> shift
		*v = [8]int32{flat, flat, flat, flat, flat, flat, flat, flat}
		return
	}
	// Each multiplier is 8192 times a sum of the terms ck, which stands for sqrt(2) cos(k pi/16).
	sum, difference := (v[0]+v[4])<<constantBits+half, (v[0]-v[4])<<constantBits+half
	shared := (v[2] + v[6]) * 4433 // c6
	outer := shared + v[2]*6270    // c2 - c6
	inner := shared - v[6]*15137   // c2 + c6
	even := [4]int32{sum + outer, difference + inner, difference - inner, sum - outer}

	shared = (v[1] + v[3] + v[5] + v[7]) * 9633 // c3
	of17 := (v[1] + v[7]) * -7373               // c7 - c3
	of35 := (v[3] + v[5]) * -20995              // -c1 - c3
	of37 := (v[3]+v[7])*-16069 + shared         // -c3 - c5
	of15 := (v[1]+v[5])*-3196 + shared          // c5 - c3
	odd := [4]int32{
		v[1]*12299 + of17 + of15, // c1 + c3 - c5 - c7
		v[3]*25172 + of35 + of37, // c1 + c3 + c5 - c7
		v[5]*16819 + of35 + of15, // c1 + c3 - c5 + c7
		v[7]*2446 + of17 + of37,  // -c1 + c3 + c5 - c7
	}
	v[0], v[7] = (even[0]+odd[0])>>shift, (even[0]-odd[0])>>shift
	v[1], v[6] = (even[1]+odd[1])>>shift, (even[1]-odd[1])>>shift
	v[2], v[5] = (even[2]+odd[2])>>shift, (even[2]-odd[2])>>shift
	v[3], v[4] = (even[3]+odd[3])>>shift, (even[3]-odd[3])>>shift
}
