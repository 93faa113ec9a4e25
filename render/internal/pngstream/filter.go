package pngstream

import "math/bits"

// The PNG filter types in use.
const (
	filterNone  = 0
	filterSub   = 1
	filterUp    = 2
	filterPaeth = 4
)

// shading tells smooth rows, which a filter shrinks, from the sharp edges of
// drawings, which a filter only widens. It is a score over the latest rows, so
// that neighbouring rows are coded alike and can match each other.
type shading int

// smooth takes in the next row, which starts a vector into row. It samples one
// of the changes in each vector.
func (s *shading) smooth(row []byte, changes []uint64, step int) bool {
	const memory, gentle = 16, 14 // in rows, and in levels
	score := int(*s - *s/memory)
	for i, word := range changes {
		// The first change after the middle stands for the others.
		at := vector + i*vector + (bits.TrailingZeros64(bits.RotateLeft64(word, 32))+32)%64
		weight := -2
		if abs(int(row[at])-int(row[at-step])) < gentle {
			weight = 1
		}
		score += weight * bits.OnesCount64(word)
	}
	*s = shading(score)
	return score > 0
}
