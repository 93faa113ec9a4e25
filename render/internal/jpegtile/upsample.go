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
	case halfWidth && fullHeight:
		for i := range dst {
			x := left + i
			dst[i] = uint8((3*int(near[x/2-origin]) + int(near[fartherSample(x, c.width)-origin]) + 1 + x&1) >> 2)
		}
	case halfWidth && halfHeight:
		first, last := max(left-1, 0)/2, min((left+len(dst))/2, c.width-1)
		far := line(fartherSample(y, c.height))
		interpolate(dst, near[first-origin:last+1-origin], far[first-origin:], left-2*first)
	default:
		for i := range dst {
			dst[i] = near[(left+i)*c.hFactor/m.maxHFactor-origin]
		}
	}
}

// interpolate fills dst from two rows at half resolution. It starts skip pixels into the first sample, and
// repeats the first and the last sample beyond the rows.
func interpolate(dst, near, far []uint8, skip int) {
	far = far[:len(near)]
	before := 3*int(near[0]) + int(far[0])
	if skip == 0 {
		dst[0], dst, skip = uint8((4*before+8)>>4), dst[1:], 1
	}
	// The two pixels between neighbouring samples only swap their weights.
	i := 1 - skip
	for x := 1; x < len(near) && i < len(dst); x, i = x+1, i+2 {
		after := 3*int(near[x]) + int(far[x])
		if i >= 0 {
			dst[i] = uint8((3*before + after + 7) >> 4)
		}
		if i+1 < len(dst) {
			dst[i+1] = uint8((before + 3*after + 8) >> 4)
		}
		before = after
	}
	if i < len(dst) {
		dst[i] = uint8((4*before + 7) >> 4)
	}
}

// fartherSample returns the second nearest sample to a pixel, among count samples at half resolution.
func fartherSample(pixel, count int) int { return min(max(pixel/2-1+2*(pixel&1), 0), count-1) }
