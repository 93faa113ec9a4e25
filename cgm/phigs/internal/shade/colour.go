// Package shade works out colours: the colour models, data mapping and lighting.
package shade

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// Colour holds red, green and blue as X, Y and Z, each from 0 to 1.
type Colour = space.Vec

// The colour types.
const (
	Indirect = iota
	RGB
	CIELUV
	HSV
	HLS
)

// Indexed returns an entry of the colour table that we supply. As in PHIGS, an
// undefined entry stands for entry 1.
func Indexed(index int) Colour {
	table := [...][3]float64{{1, 1, 1}, {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {0, 1, 1}, {1, 0, 1}}
	if index < 0 || index >= len(table) {
		index = 1
	}
	return space.V(table[index][0], table[index][1], table[index][2])
}

// Direct converts the three coordinates of a direct colour type.
func Direct(model int, c space.Vec) Colour {
	c = Clamp(c)
	switch model {
	case CIELUV:
		return fromChromaticity(c.X, c.Y, c.Z)
	case HSV:
		return fromHue(c.X, float64(c.Z*(1-c.Y)), c.Z)
	case HLS:
		spread := float64(c.Z * min(c.Y, 1-c.Y))
		return fromHue(c.X, c.Y-spread, c.Y+spread)
	}
	return c
}

// Clamp limits each component to the range from 0 to 1.
func Clamp(c Colour) Colour { return space.V(unit(c.X), unit(c.Y), unit(c.Z)) }

func unit(x float64) float64 {
	if x > 0 {
		return min(x, 1)
	}
	return 0
}

// fromHue takes a hue in turns from red, and the least and the greatest component.
func fromHue(hue, low, high float64) Colour {
	away := func(sixths float64) float64 { return math.Abs(float64(hue*6) - sixths) }
	pure := Clamp(space.V(away(3)-1, 2-away(2), 2-away(4)))
	return pure.Mul(high - low).Add(space.V(low, low, low))
}

// fromChromaticity converts u′, v′ and the luminance to sRGB.
func fromChromaticity(u, v, luminance float64) Colour {
	if v == 0 {
		return Colour{}
	}
	xyz := space.V(9*u, 4*v, 12-float64(3*u)-float64(20*v)).Mul(luminance / (4 * v))
	encode := func(row space.Vec) float64 {
		x := unit(row.Dot(xyz))
		if x <= 0.0031308 {
			return float64(12.92 * x)
		}
		return float64(1.055*power(x, 1/2.4)) - 0.055
	}
	return space.V(encode(space.V(3.2406, -1.5372, -0.4986)), encode(space.V(-0.9689, 1.8758, 0.0415)), encode(space.V(0.0557, -0.2040, 1.0570)))
}

// power raises x, from 0 to 1, to a power of at least 0, by squares and square
// roots, which are the same on every machine.
func power(x, exponent float64) float64 {
	const fractionBits = 12
	bits := uint64(min(max(exponent, 0), 1<<16) * (1 << fractionBits))
	result, root := 1.0, x
	for rest := bits << (64 - fractionBits); rest != 0; rest <<= 1 {
		root = math.Sqrt(root)
		if rest>>63 == 1 {
			result *= root
		}
	}
	for whole := bits >> fractionBits; whole != 0; whole >>= 1 {
		if whole&1 == 1 {
			result *= x
		}
		x *= x
	}
	return float64(result)
}
