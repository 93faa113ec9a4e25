package colour

import (
	"image/color"
	"math"
	"testing"
)

type raw = [4]float64

var (
	d65 = [3]float64{0.9505, 1, 1.089}
	// The primaries of sRGB, and those of SMPTE RP145 from G.4.2.
	srgbPrimaries  = [9]float64{0.4124, 0.3576, 0.1805, 0.2126, 0.7152, 0.0722, 0.0193, 0.1192, 0.9505}
	smptePrimaries = [9]float64{0.394, 0.365, 0.192, 0.212, 0.701, 0.087, 0.019, 0.112, 0.958}
)

func opaque(r, g, b uint8) color.NRGBA { return color.NRGBA{R: r, G: g, B: b, A: 255} }

func cie(m Model, white [3]float64) Definition {
	return Definition{Model: m, Scale: [3]float64{1, 1, 1}, Calibration: Calibration{Selection: 2, White: white}}
}

func TestNRGBA(t *testing.T) {
	// Half of the range gives a fifth of the light, which sRGB codes as 124.
	table := [][2]float64{{255, 255}, {128, 51}}
	tables := [3][][2]float64{table, table, table}
	swap := [9]float64{0, 0, 1, 0, 1, 0, 1, 0, 0}
	unit := [3]float64{1. / 255, 1. / 255, 1. / 255}
	for _, c := range []struct {
		name string
		def  Definition
		in   raw
		want color.NRGBA
	}{
		{"default", Definition{}, raw{1, 128, 254}, opaque(1, 128, 254)},
		{"unknown model", Definition{Model: 99}, raw{1, 2, 3}, opaque(1, 2, 3)},
		{"16 bits", Definition{Largest: 65535}, raw{65535, 0x8080, 0}, opaque(255, 128, 0)},
		{"extent clips", Definition{Min: raw{100, 100, 100}, Max: raw{200, 200, 200}}, raw{0, 120, 255}, opaque(0, 51, 255)},
		{"reversed extent", Definition{Min: raw{255, 255, 255}}, raw{0, 55, 255}, opaque(255, 200, 0)},
		{"not a number", Definition{}, raw{math.NaN(), math.Inf(1), math.Inf(-1)}, opaque(0, 255, 0)},
		{"alpha", Definition{Model: RGBAlpha}, raw{9, 8, 7, 64}, color.NRGBA{R: 9, G: 8, B: 7, A: 64}},
		{"alpha left out of the extent", Definition{Model: SRGBAlpha, Max: raw{5, 5, 5}}, raw{5, 1, 0, 64}, color.NRGBA{R: 255, G: 51, A: 64}},
		{"sRGB needs no calibration", Definition{Model: SRGB, Calibration: Calibration{Selection: 3, Matrix1: smptePrimaries}}, raw{9, 8, 7}, opaque(9, 8, 7)},

		{"Lab white", cie(CIELAB, d65), raw{100}, opaque(255, 255, 255)},
		{"Lab grey", cie(CIELAB, d65), raw{50}, opaque(119, 119, 119)},
		{"Lab linear part", cie(CIELAB, d65), raw{2}, opaque(7, 7, 7)},
		{"Lab blue", cie(CIELAB, d65), raw{32.30, 79.20, -107.86}, opaque(0, 0, 255)},
		{"Lab out of gamut", cie(CIELAB, d65), raw{54, 82, 72}, opaque(255, 0, 0)},
		{"Lab white at 100", cie(CIELAB, [3]float64{95.05, 100, 108.9}), raw{50}, opaque(119, 119, 119)},
		{"Lab red under D50", cie(CIELAB, [3]float64{}), raw{54.29, 80.81, 69.89}, opaque(255, 0, 0)},
		{"Lab without extent", Definition{Model: CIELAB}, raw{255, 128, 128}, opaque(255, 255, 255)},
		{"Lab without extent, 16 bits", Definition{Model: CIELAB, Largest: 65535}, raw{32767.5, 32768, 32768}, opaque(119, 119, 119)},
		{"Luv black", cie(CIELUV, d65), raw{0, 40, 40}, opaque(0, 0, 0)},
		{"Luv grey", cie(CIELUV, d65), raw{50}, opaque(119, 119, 119)},
		{"Luv red", cie(CIELUV, d65), raw{53.23, 175.05, 37.75}, opaque(255, 0, 0)},

		{"no ink", Definition{Model: CMYK}, raw{}, opaque(255, 255, 255)},
		{"inks", Definition{Model: CMYK, Max: raw{100, 100, 100, 100}}, raw{100, 50, 0, 20}, opaque(0, 102, 204)},

		{"matrix is linear", Definition{Calibration: Calibration{Selection: 3, White: d65, Matrix1: srgbPrimaries}}, raw{255, 51, 0}, opaque(255, 124, 0)},
		{"matrix with white at 100", Definition{Calibration: Calibration{Selection: 3, White: [3]float64{95.05, 100, 108.9}, Matrix1: srgbPrimaries}}, raw{255, 51, 0}, opaque(255, 124, 0)},
		{"SMPTE white", Definition{Calibration: Calibration{Selection: 3, Matrix1: smptePrimaries}}, raw{255, 255, 255}, opaque(255, 255, 255)},
		{"SMPTE red", Definition{Calibration: Calibration{Selection: 3, White: d65, Matrix1: smptePrimaries}}, raw{255}, opaque(248, 35, 0)},
		{"matrix not selected", Definition{Calibration: Calibration{Selection: 2, Matrix1: smptePrimaries}}, raw{255, 51}, opaque(255, 51, 0)},
		{"singular matrix", Definition{Calibration: Calibration{Selection: 3}}, raw{255, 51}, opaque(255, 51, 0)},
		{"tables", Definition{Calibration: Calibration{Selection: 4, Matrix1: srgbPrimaries, Tables: tables}}, raw{128, 64, 255}, opaque(124, 89, 255)},

		{"YCrCb", Definition{Model: RGBRelated}, raw{29.07, 107.35, 255.5}, opaque(0, 0, 255)},
		{"YCrCb in stored units", Definition{Model: RGBRelated, Scale: [3]float64{1, 1, 1}, Offset: [3]float64{0, -128, -128}}, raw{100, 138, 128}, opaque(114, 93, 100)},
		{"matrix2", Definition{Model: RGBRelated, Scale: unit, Calibration: Calibration{Selection: 8, Matrix2: swap}}, raw{1, 2, 3}, opaque(3, 2, 1)},
		{"matrix2 and tables", Definition{Model: RGBRelated, Scale: unit, Calibration: Calibration{Selection: 7, Matrix2: swap, Tables: tables}}, raw{128, 0, 255}, opaque(255, 0, 124)},
	} {
		if got := New(c.def).NRGBA(c.in); got != c.want {
			t.Errorf("%s: %v gives %v, want %v", c.name, c.in, got, c.want)
		}
	}
}

func TestGrid(t *testing.T) {
	grey := func(y float64) [3]float64 { return [3]float64{d65[0] * y, y, d65[2] * y} }
	// A lattice in which each ink takes away a fifth of the light.
	var lattice []Sample
	for corner := range 16 {
		s, y := Sample{}, 1.0
		for ink := range 4 {
			if corner>>ink&1 == 1 {
				s.CMYK[ink], y = 255, y-0.2
			}
		}
		s.XYZ = grey(y)
		lattice = append(lattice, s)
	}
	scattered := []Sample{{XYZ: grey(1)}, {CMYK: raw{3: 255}, XYZ: grey(0.02)}, {CMYK: raw{255, 255, 255, 255}}}
	for _, c := range []struct {
		grid []Sample
		in   raw
		want color.NRGBA
	}{
		{lattice, raw{255, 255, 255, 255}, opaque(124, 124, 124)},
		{lattice, raw{127.5, 255, 0, 255}, opaque(188, 188, 188)},
		{scattered, raw{}, opaque(255, 255, 255)},
		{scattered, raw{3: 255}, opaque(39, 39, 39)},
		{scattered, raw{255}, opaque(12, 255, 255)},
	} {
		s := New(Definition{Model: CMYK, Calibration: Calibration{Selection: 9, White: d65, Grid: c.grid}})
		if got := s.NRGBA(c.in); got != c.want {
			t.Errorf("%d samples: %v gives %v, want %v", len(c.grid), c.in, got, c.want)
		}
	}
}

func TestForCells(t *testing.T) {
	s := New(Definition{Largest: 65535, Max: raw{100, 100, 100}})
	if s.ForCells(255) != s || s.ForCells(0) != s {
		t.Error("an extent that fits the cells was replaced")
	}
	if got := s.ForCells(1).NRGBA(raw{1, 0, 1}); got != opaque(255, 0, 255) {
		t.Errorf("one-bit cells give %v", got)
	}
	if got := New(Definition{Model: CIELAB}).ForCells(15).NRGBA(raw{15, 128. / 17, 128. / 17}); got != opaque(255, 255, 255) {
		t.Errorf("four-bit CIELAB white gives %v", got)
	}
}

func TestTransferCurve(t *testing.T) {
	for code := range 256 {
		v := float64(code) / 255
		want := v / 12.92
		if v > 0.04045 {
			want = math.Pow((v+0.055)/1.055, 2.4)
		}
		if got := sRGBToLinear(v); math.Abs(got-want) > 1e-6 {
			t.Errorf("decode(%d) = %g, want %g", code, got, want)
		}
		for _, off := range []float64{-0.45, 0, 0.45} {
			if got := linearToSRGB(sRGBToLinear(v + off/255)); int(got) != code {
				t.Errorf("code %d%+g comes back as %d", code, off, got)
			}
		}
	}
}

func BenchmarkPlainRGB(b *testing.B) {
	s := New(Definition{})
	for b.Loop() {
		s.NRGBA(raw{10, 20, 30})
	}
}
