package jpegtile

import "encoding/binary"

// FromYCbCr fills dst with opaque RGBA colours, one for each sample of y.
func FromYCbCr(dst, y, cb, cr []uint8) { fromYCbCr(dst[:4*len(y)], y, cb[:len(y)], cr[:len(y)]) }

// fromYCbCrPortable follows JFIF, whose multipliers of 1.402, 0.34414, 0.71414 and 1.772 have 16
// bits of fraction here.
func fromYCbCrPortable(dst, y, cb, cr []uint8) {
	cb, cr = cb[:len(y)], cr[:len(y)]
	for i, v := range y {
		luma, blue, red := int(v)<<16+1<<15, int(cb[i])-128, int(cr[i])-128
		r, g, b := (luma+91881*red)>>16, (luma-22554*blue-46802*red)>>16, (luma+116130*blue)>>16
		if (r|g|b)&^255 != 0 {
			r, g, b = min(max(r, 0), 255), min(max(g, 0), 255), min(max(b, 0), 255)
		}
		binary.LittleEndian.PutUint32(dst[4*i:4*i+4], uint32(r|g<<8|b<<16)|0xff<<24)
	}
}
