package golden

import "image"

// isAntialiased reports whether a pixel of img looks anti-aliased, by the test of
// Vyšniauskas (2009) that pixelmatch uses: it lies between a darker neighbour
// and a lighter one, and one of those is in a flat area of both images.
func isAntialiased(img, other *image.RGBA, at image.Point) bool {
	if isFlat(img, at) {
		return false
	}
	darkest, lightest := at, at
	low := pixelAt(img, at).luma()
	high := low
	for _, n := range neighbours(at) {
		if !n.In(img.Rect) {
			continue
		}
		if v := pixelAt(img, n).luma(); v < low {
			darkest, low = n, v
		} else if v > high {
			lightest, high = n, v
		}
	}
	return darkest != at && lightest != at &&
		(isFlat(img, darkest) && isFlat(other, darkest) || isFlat(img, lightest) && isFlat(other, lightest))
}

// isFlat reports whether a pixel has three neighbours like itself. The image's border counts as
// one such neighbour.
func isFlat(img *image.RGBA, at image.Point) bool {
	if !at.In(img.Rect) {
		return false
	}
	p, alike, border := pixelAt(img, at), 0, 0
	for _, n := range neighbours(at) {
		if !n.In(img.Rect) {
			border = 1
		} else if pixelAt(img, n) == p {
			alike++
		}
	}
	return alike+border >= 3
}

func neighbours(p image.Point) [8]image.Point {
	x, y := p.X, p.Y
	return [8]image.Point{{x - 1, y - 1}, {x - 1, y}, {x - 1, y + 1}, {x, y - 1}, {x, y + 1}, {x + 1, y - 1}, {x + 1, y}, {x + 1, y + 1}}
}
