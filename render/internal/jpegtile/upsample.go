package jpegtile

// Row fills dst with one component's samples in row y, from the left side of the window
// that was decoded, one for each pixel.
//
// A component with half the resolution is interpolated: its samples lie between the
// pixels, so each pixel takes 3/4 of the nearer and 1/4 of the farther. Halves are
// rounded up and down in turn, as libjpeg does. At any other ratio samples are repeated.
func (m *Image) Row(dst []uint8, index, y int) {
	c := &m.components[index]
	kept := m.keptBlocks(c)
	line := func(y int) []uint8 { return c.samples[(y-8*kept.Min.Y)*8*kept.Dx():] }
	left, origin := m.window.Min.X, 8*kept.Min.X
	near := line(y * c.vFactor / m.maxVFactor)
	fullWidth, halfWidth := c.hFactor == m.maxHFactor, 2*c.hFactor == m.maxHFactor && c.width > 2
	fullHeight, halfHeight := c.vFactor == m.maxVFactor, 2*c.vFactor == m.maxVFactor
	switch {
	case fullWidth && halfHeight:
		far := line(fartherSample(y, c.height))
		for i := range dst {
			x := left + i - origin
			dst[i] = uint8((3*int(near[x]) + int(far[x]) + 1 + y&1) >> 2)
		}
	case fullWidth:
		copy(dst, near[left-origin:])
	case halfWidth && (fullHeight || halfHeight):
		far, round := near, rounding{even: 4, odd: 8}
		if halfHeight {
			far, round = line(fartherSample(y, c.height)), rounding{even: 8, odd: 7}
		}
		first, last := max(left-1, 0)/2, min((left+len(dst))/2, c.width-1)
		interpolate(dst, near[first-origin:last+1-origin], far[first-origin:], left-2*first, round)
	default:
		for i := range dst {
			dst[i] = near[(left+i)*c.hFactor/m.maxHFactor-origin]
		}
	}
}

// A rounding holds the sixteenths that are added to the pixels of even and of odd columns.
type rounding struct{ even, odd uint16 }

// interpolate fills dst from two rows at half the width. It starts skip pixels into the first sample, and
// repeats the first and the last sample beyond the rows.
func interpolate(dst, near, far []uint8, skip int, round rounding) {
	sample := func(x int) uint16 {
		x = min(x, len(near)-1)
		return 3*uint16(near[x]) + uint16(far[x])
	}
	// A pixel in an even column ends a pair, so one at the left side stands alone.
	x := skip / 2
	if skip%2 == 0 {
		dst[0], dst = uint8((sample(max(x-1, 0))+3*sample(x)+round.even)>>4), dst[1:]
	}
	pairs := len(dst) / 2
	interpolatePairs(dst[:2*pairs], near[x:], far[x:], round)
	if len(dst)%2 == 1 {
		dst[2*pairs] = uint8((3*sample(x+pairs) + sample(x+pairs+1) + round.odd) >> 4)
	}
}

// interpolatePairsPortable fills dst with the two pixels between each sample and the next, which
// only swap their weights.
func interpolatePairsPortable(dst, near, far []uint8, round rounding) {
	before := 3*uint16(near[0]) + uint16(far[0])
	for x := 1; len(dst) >= 2; x, dst = x+1, dst[2:] {
		after := 3*uint16(near[x]) + uint16(far[x])
		dst[0], dst[1] = uint8((3*before+after+round.odd)>>4), uint8((before+3*after+round.even)>>4)
		before = after
	}
}

// fartherSample returns the second nearest sample to a pixel, among count samples at half resolution.
func fartherSample(pixel, count int) int { return min(max(pixel/2-1+2*(pixel&1), 0), count-1) }
