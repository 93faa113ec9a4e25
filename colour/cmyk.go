package colour

import "slices"

// idealCMYK returns the sRGB colour of inks that each absorb one primary.
func idealCMYK(inks [4]float64) vector {
	k := 1 - inks[3]
	return vector{float64((1 - inks[0]) * k), float64((1 - inks[1]) * k), float64((1 - inks[2]) * k)}
}

// idealCMYKLinear is idealCMYK in linear light.
func idealCMYKLinear(inks [4]float64) vector {
	v := idealCMYK(inks)
	return vector{sRGBToLinear(v[0]), sRGBToLinear(v[1]), sRGBToLinear(v[2])}
}

// grid interpolates between measured CMYK colours, by a method that G.6.1
// leaves open. Samples that fill a lattice are interpolated quadrilinearly.
// Any others correct the ideal inks, each by the inverse fourth power of its
// distance, so that even the three samples of 7.3.20 note 1 give every hue.
type grid struct {
	// levels holds the lattice's steps for each ink. They are nil without one.
	levels [4][]float64
	// inks holds where each scattered sample lies.
	inks [][4]float64
	// linearRGB holds linear sRGB: the colour of each lattice point, with black
	// varying fastest, or each scattered sample's difference from the ideal.
	linearRGB []vector
}

// maxScattered bounds the work for each colour. It is above the 1617 patches of
// the usual printing test chart.
const maxScattered = 2048

func (s *Space) newGrid(samples []Sample) *grid {
	fromXYZ := xyzToSRGB(s.white)
	g := &grid{inks: make([][4]float64, len(samples)), linearRGB: make([]vector, len(samples))}
	for i, sample := range samples {
		for j, raw := range sample.CMYK {
			g.inks[i][j] = clamp(s.value(j, raw))
		}
		g.linearRGB[i] = fromXYZ.apply(sample.XYZ)
	}
	if lattice := g.lattice(); lattice != nil {
		return lattice
	}
	n := min(len(samples), maxScattered)
	for i := range n {
		from := int(int64(i) * int64(len(samples)) / int64(n))
		g.inks[i] = g.inks[from]
		g.linearRGB[i] = g.linearRGB[from].addScaled(idealCMYKLinear(g.inks[i]), -1)
	}
	g.inks, g.linearRGB = g.inks[:n], g.linearRGB[:n]
	return g
}

// lattice arranges the samples as a lattice. It returns nil unless they hold
// every combination of two or more levels of each ink.
func (g *grid) lattice() *grid {
	var l grid
	size := 1
	for j := range l.levels {
		levels := make([]float64, len(g.inks))
		for i := range g.inks {
			levels[i] = g.inks[i][j]
		}
		slices.Sort(levels)
		levels = slices.Compact(levels)
		if len(levels) < 2 || len(levels) > len(g.inks)/size {
			return nil
		}
		l.levels[j], size = levels, size*len(levels)
	}
	l.linearRGB = make([]vector, size)
	filled := make([]bool, size)
	for i, inks := range g.inks {
		at := 0
		for j, levels := range l.levels {
			step, _ := slices.BinarySearch(levels, inks[j])
			at = at*len(levels) + step
		}
		l.linearRGB[at], filled[at] = g.linearRGB[i], true
	}
	if slices.Contains(filled, false) {
		return nil
	}
	return &l
}

// at returns the linear sRGB colour of the inks.
func (g *grid) at(inks [4]float64) vector {
	if g.levels[0] != nil {
		return g.interpolate(inks, 0, 0)
	}
	var sum vector
	total := 0.0
	for i, sample := range g.inks {
		square := 0.0
		for j := range inks {
			d := inks[j] - sample[j]
			square += float64(d * d)
		}
		if square < 1e-12 {
			return idealCMYKLinear(inks).addScaled(g.linearRGB[i], 1)
		}
		weight := 1 / (square * square)
		sum, total = sum.addScaled(g.linearRGB[i], weight), total+weight
	}
	return idealCMYKLinear(inks).addScaled(sum, 1/total)
}

// interpolate interpolates along ink j and those after it, within the part of the
// lattice that the earlier inks chose.
func (g *grid) interpolate(inks [4]float64, j, part int) vector {
	if j == len(inks) {
		return g.linearRGB[part]
	}
	levels := g.levels[j]
	above, _ := slices.BinarySearch(levels, inks[j])
	above = min(max(above, 1), len(levels)-1)
	t := clamp((inks[j] - levels[above-1]) / (levels[above] - levels[above-1]))
	at := part*len(levels) + above
	return vector{}.addScaled(g.interpolate(inks, j+1, at-1), 1-t).addScaled(g.interpolate(inks, j+1, at), t)
}
