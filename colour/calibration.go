package colour

import (
	"cmp"
	"math"
	"slices"
)

// Calibration holds the parameters of COLOUR CALIBRATION (7.3.20).
type Calibration struct {
	// Selection says which of the other fields apply: 2 White; 3 White and
	// Matrix1; 4 those and Tables; 5 those and Matrix2; 6 White and both
	// matrices; 7 Tables and Matrix2; 8 Matrix2; 9 White and Grid. With any
	// other value none does.
	Selection int
	// White is the reference white in CIEXYZ. The default is the sum of the
	// primaries where Matrix1 applies, and otherwise illuminant D50.
	White [3]float64
	// Matrix1 takes linear RGB to CIEXYZ. It is stored row by row.
	Matrix1 [9]float64
	// Matrix2 takes an RGB-related colour to RGB. It is stored row by row. The
	// default is the matrix for YCrCb of annex G.5.
	Matrix2 [9]float64
	// Tables holds, for red, green and blue, pairs of a component and its
	// linear value, both as the file stores them.
	Tables [3][][2]float64
	// Grid holds the measured colours of a CMYK file.
	Grid []Sample
}

// Sample is one point of a CMYK calibration grid.
type Sample struct {
	// CMYK is a direct colour as the file stores it.
	CMYK [4]float64
	// XYZ is the colour that those inks give, in CIEXYZ.
	XYZ [3]float64
}

// selects reports whether the selection is one of those listed.
func (c *Calibration) selects(selections ...int) bool {
	return slices.Contains(selections, c.Selection)
}

// profile holds the matrices, curves and grid that are computed from a calibration.
type profile struct {
	white        vector
	fromXYZ      matrix // to linear sRGB
	relatedToRGB matrix // RGB-related to RGB
	curves       [3]curve
	primaries    matrix // from the output of the curves to sRGB
	linear       bool   // whether the curves give linear light
	grid         *grid
}

func (s *Space) calibrate() {
	c, model := &s.def.Calibration, s.def.Model
	if model == SRGB || model == SRGBAlpha {
		s.isSRGB = true
		return
	}
	primaries := matrix(c.Matrix1)
	hasPrimaries := (model == RGB || model == RGBAlpha || model == RGBRelated) &&
		c.selects(3, 4, 5, 6) && primaries.invertible()
	sum := primaries.apply(vector{1, 1, 1})
	switch {
	case c.selects(2, 3, 4, 5, 6, 9) && positive(c.White):
		s.white = c.White
	case hasPrimaries && positive(sum):
		s.white = sum
	default:
		s.white = vector{0.96422, 1, 0.82521} // D50 (G.2.1)
	}

	switch model {
	case CIELAB, CIELUV:
		s.fromXYZ = xyzToSRGB(s.white)
	case CMYK:
		if c.selects(9) && len(c.Grid) > 0 {
			s.grid = s.newGrid(c.Grid)
		}
	default:
		s.calibrateRGB(hasPrimaries)
	}
}

// calibrateRGB prepares the three steps of G.5, of which RGB skips the first.
func (s *Space) calibrateRGB(hasPrimaries bool) {
	c := &s.def.Calibration
	s.primaries = diagonal(vector{1, 1, 1})
	if hasPrimaries {
		s.primaries = xyzToSRGB(s.white).times(c.Matrix1)
		// The standard keeps Y at 1 for white, but the CIE's custom is 100, and
		// a file may follow one in its white and the other in its matrix.
		ratio := s.white[1] / (c.Matrix1[3] + c.Matrix1[4] + c.Matrix1[5])
		if ratio > 10 && finite(ratio) || ratio > 0 && ratio < 0.1 {
			s.primaries = s.primaries.times(diagonal(vector{ratio, ratio, ratio}))
		}
		s.linear = true
	}
	if c.selects(4, 5, 7) {
		for i, pairs := range c.Tables {
			s.curves[i] = s.newCurve(i, pairs)
			s.linear = s.linear || len(pairs) > 0
		}
	}
	if s.def.Model != RGBRelated {
		s.isSRGB = !s.linear
		return
	}
	// Annex G.5 prints 1.722 for the last entry, but the inverse that it also
	// gives needs 1.772.
	s.relatedToRGB = matrix{1, 1.402, 0, 1, -0.714, -0.344, 1, 0, 1.772}
	if c.selects(5, 6, 7, 8) && matrix(c.Matrix2).invertible() {
		s.relatedToRGB = c.Matrix2
	}
	// The standard gives no range for the RGB that results. A first component that
	// reaches far beyond 1 shows that it is counted in stored units.
	if math.Abs(s.value(0, s.def.Largest)) > float64(s.def.Largest/4)+2 {
		unit := 1 / s.def.Largest
		s.relatedToRGB = s.relatedToRGB.times(diagonal(vector{unit, unit, unit}))
	}
}

func positive(v vector) bool {
	return v[0] > 0 && v[1] > 0 && v[2] > 0 && finite(v[0]+v[1]+v[2])
}

// curve is a look-up table as pairs of input and output from 0 to 1, sorted by
// input. The empty curve changes nothing.
type curve [][2]float64

func (s *Space) newCurve(component int, pairs [][2]float64) curve {
	if len(pairs) == 0 {
		return nil
	}
	c := make(curve, len(pairs), len(pairs)+2)
	for i, pair := range pairs {
		for j, raw := range pair {
			if s.def.Model.Scaled() {
				c[i][j] = clamp(raw / s.def.Largest)
			} else {
				c[i][j] = clamp(s.value(component, raw))
			}
		}
	}
	// A table that does not cover the whole range is extended to black and to full intensity.
	c = append(c, [2]float64{0, 0}, [2]float64{1, 1})
	slices.SortStableFunc(c, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	return slices.CompactFunc(c, func(a, b [2]float64) bool { return a[0] == b[0] })
}

// at interpolates linearly at x, which lies in 0..1.
func (c curve) at(x float64) float64 {
	if len(c) == 0 {
		return x
	}
	i, found := slices.BinarySearchFunc(c, x, func(p [2]float64, x float64) int { return cmp.Compare(p[0], x) })
	if found {
		return c[i][1]
	}
	a, b := c[i-1], c[i]
	return a[1] + float64((b[1]-a[1])*((x-a[0])/(b[0]-a[0])))
}
