package pngstream

import "math/bits"

// The PNG filter types in use.
const (
	filterNone  = 0
	filterSub   = 1
	filterUp    = 2
	filterPaeth = 4
)

// smoothness distinguishes smooth rows, which a filter shrinks, from the sharp edges of
// drawings, which a filter only widens. It is a score over the latest rows, so
// that neighbouring rows are coded alike and can match each other.
type smoothness int

// update scores the next row, which starts vectorSize bytes into row, and reports whether it is smooth. It
// samples one of the changes in each vector.
func (s *smoothness) update(row []byte, changes []uint64, step int) bool {
	const decayRows, smallStep = 16, 14 // in rows, and in levels
	score := int(*s - *s/decayRows)
	for i, word := range changes {
		// The first change after the middle is the sample.
		at := vectorSize + i*vectorSize + (bits.TrailingZeros64(bits.RotateLeft64(word, 32))+32)%64
		weight := -2
		if abs(int(row[at])-int(row[at-step])) < smallStep {
			weight = 1
		}
		score += weight * bits.OnesCount64(word)
	}
	*s = smoothness(score)
	return score > 0
}
