package cells

import "encoding/binary"

// A colourSum holds the sums of red, green, blue and alpha in 16 bits each, from the lowest up, so
// that one addition adds a colour.
type colourSum uint64

// maxSummed is how many colours a colourSum holds, with room for rounding their average.
const maxSummed = 256

// alternateLanes selects red and blue.
const alternateLanes = 0x0000ffff0000ffff

func (s colourSum) channels() (r, g, b, a uint64) {
	return uint64(uint16(s)), uint64(uint16(s >> 16)), uint64(uint16(s >> 32)), uint64(s >> 48)
}

// addToColumnsPortable adds each colour of a row to the sum of its column.
func addToColumnsPortable(columns []colourSum, line []uint8) {
	for x := range columns {
		c := colourSum(binary.LittleEndian.Uint32(line[4*x : 4*x+4 : 4*x+4]))
		c = (c | c<<16) & alternateLanes
		columns[x] += (c | c<<8) & 0x00ff00ff00ff00ff
	}
}

// putAverages fills dst with the rounded averages of blocks of up to maxSummed cells.
//
// It divides two channels at once, by a reciprocal with 24 bits of fraction. That is too large by
// less than one in its last place, and a sum is below 2^16, so a quotient is too large by less
// than 1/256, which cannot carry it past a whole number.
func putAverages(dst []uint8, columns []colourSum, width, height int) {
	const topBytes = 0xff000000ff000000
	half, reciprocal := colourSum(width*height/2)*0x0001000100010001, colourSum(ceilDiv(1<<24, width*height))
	for x := range len(columns) / width {
		sum := half
		for _, column := range columns[x*width:][:width] {
			sum += column
		}
		redBlue, greenAlpha := (sum&alternateLanes)*reciprocal&topBytes, (sum>>16&alternateLanes)*reciprocal&topBytes
		c := redBlue>>24 | greenAlpha>>16
		rgba(c | c>>16).put(dst[4*x : 4*x+4 : 4*x+4])
	}
}
