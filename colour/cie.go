package colour

import "math"

// labToXYZ follows G.3.2.
func labToXYZ(lab, white vector) vector {
	y := (lab[0] + 16) / 116
	return vector{
		white[0] * inverseF(y+lab[1]/500),
		white[1] * inverseF(y),
		white[2] * inverseF(y-lab[2]/200),
	}
}

// inverseF inverts the function f of G.3.1.
func inverseF(f float64) float64 {
	if cube := f * f * f; cube > 0.008856 {
		return cube
	}
	return (f - 16.0/116) / 7.787
}

// luvToXYZ follows G.2.2.
func luvToXYZ(luv, white vector) vector {
	if !(luv[0] > 0) {
		return vector{}
	}
	y := white[1] * inverseF((luv[0]+16)/116)
	sum := white.dot(vector{1, 15, 3})
	u := 4*white[0]/sum + luv[1]/(13*luv[0])
	// No real colour has v' at or below zero, where the formulas change sign.
	v := max(9*white[1]/sum+luv[2]/(13*luv[0]), 1e-3)
	return vector{y * 9 * u / (4 * v), y, y * (12 - float64(3*u) - float64(20*v)) / (4 * v)}
}

// xyzToSRGB returns the map from CIEXYZ under the given white to linear sRGB.
func xyzToSRGB(white vector) matrix {
	bradford := matrix{0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296}
	srgb := matrix{0.4124, 0.3576, 0.1805, 0.2126, 0.7152, 0.0722, 0.0193, 0.1192, 0.9505}
	toCones := bradford.times(srgb)
	from, to := bradford.apply(white), toCones.apply(vector{1, 1, 1})
	gain := diagonal(vector{to[0] / from[0], to[1] / from[1], to[2] / from[2]})
	return toCones.inverse().times(gain).times(bradford)
}

// linearToSRGB returns the sRGB code nearest to linear light x. The curve raises x to
// the power 5/12, which is the cube root of x to the power 5/4, so a search
// among the cubes of the codes needs only square roots.
func linearToSRGB(x float64) uint8 {
	x = clamp(x)
	if x <= 0.0031308 {
		return quantise(12.92 * x)
	}
	cube := x * math.Sqrt(math.Sqrt(x))
	code := uint8(0)
	for bit := uint8(128); bit > 0; bit >>= 1 {
		threshold := (float64(code|bit) + (0.055*255 - 0.5)) * (1 / (1.055 * 255))
		if threshold*threshold*threshold <= cube {
			code |= bit
		}
	}
	return code
}

// sRGBToLinear returns the linear light of an sRGB value from 0 to 1.
func sRGBToLinear(v float64) float64 {
	if v <= 0.04045 {
		return v / 12.92
	}
	v = (v + 0.055) / 1.055
	// The power 2.4 is the square times its fifth root, found by Newton's method.
	square, root := float64(v*v), math.Sqrt(v)
	for range 5 {
		root = (float64(4*root) + square/(root*root*root*root)) / 5
	}
	return square * root
}
