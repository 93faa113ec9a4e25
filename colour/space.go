// Package colour turns the direct colours of a metafile into 8-bit sRGB.
//
// A [Definition] collects what the elements COLOUR MODEL, COLOUR PRECISION,
// COLOUR VALUE EXTENT and COLOUR CALIBRATION say, and [New] makes a [Space] of
// it. The formulas are those of ISO/IEC 8632-1, annex G. Calibrated colours
// are adapted from their reference white to that of sRGB by the Bradford
// method, so a file's white is always the image's white. Uncalibrated RGB is
// taken to be sRGB.
//
// Results are the same on every machine: products that feed a sum are rounded
// explicitly, and no transcendental function is called.
package colour

import (
	"image/color"
	"math"
)

// Model is a colour model, numbered as in COLOUR MODEL (7.3.19).
type Model int

// The five models of the standard and the three registered ones.
const (
	RGB Model = iota + 1
	CIELAB
	CIELUV
	CMYK
	RGBRelated
	RGBAlpha
	SRGB
	SRGBAlpha
)

// Known reports whether m is one of the named models. Any other is read as RGB.
func (m Model) Known() bool { return m >= RGB && m <= SRGBAlpha }

// components returns the number of components in a direct colour: 3 or 4.
func (m Model) components() int {
	if m == CMYK || m.hasAlpha() {
		return 4
	}
	return 3
}

// Scaled reports whether the model's COLOUR VALUE EXTENT holds scales and
// offsets in place of a minimum and a maximum (7.3.10).
func (m Model) Scaled() bool { return m == CIELAB || m == CIELUV || m == RGBRelated }

func (m Model) hasAlpha() bool { return m == RGBAlpha || m == SRGBAlpha }

// Definition is what a metafile says about its direct colours. Whatever the
// file leaves out stays zero, and the zero Definition is RGB from 0 to 255.
type Definition struct {
	Model Model
	// Largest is the greatest component that COLOUR PRECISION allows. Zero means 255.
	Largest float64
	// Min and Max are the value extent of a model that is not Scaled. A
	// component whose two ends are equal runs from 0 to Largest.
	Min, Max [4]float64
	// Scale and Offset are the value extent of a Scaled model. A component
	// whose scale is zero spreads 0..Largest over its usual range: 0..100 for
	// L*, -128..127 for a*, b*, u* and v*, and that of YCrCb for RGB-related.
	Scale, Offset [3]float64
	Calibration   Calibration
}

// Space converts the direct colours of one metafile. It never changes, so it
// is safe for concurrent use.
type Space struct {
	def Definition // with the defaults filled in
	// A component c stands for c*scale + offset.
	scale, offset [4]float64
	// isSRGB is set when the components are sRGB already.
	isSRGB bool
	profile
}

// New returns the space that d defines. Parts of d that make no sense, such as
// a black reference white, are replaced by their defaults.
func New(d Definition) *Space {
	if !d.Model.Known() {
		d.Model = RGB
	}
	if !(d.Largest > 0) || !finite(d.Largest) {
		d.Largest = 255
	}
	s := &Space{def: d}
	if d.Model.Scaled() {
		s.setScales()
	} else {
		s.setExtent(d.Min, d.Max, d.Largest)
	}
	s.calibrate()
	return s
}

func (s *Space) setExtent(low, high [4]float64, largest float64) {
	for i := range s.scale {
		if span := high[i] - low[i]; span == 0 || !finite(span) {
			low[i], high[i] = 0, largest
		}
		s.scale[i] = 1 / (high[i] - low[i])
		s.offset[i] = -low[i] * s.scale[i]
	}
	s.def.Min, s.def.Max, s.def.Largest = low, high, largest
}

func (s *Space) setScales() {
	d := &s.def
	// The middle code is the neutral one: 128 of 255, 32768 of 65535.
	middle := math.Ceil(d.Largest / 2)
	for i := range d.Scale {
		scale, offset := d.Scale[i], d.Offset[i]
		if scale == 0 || !finite(scale) || !finite(offset) {
			switch {
			case d.Model == RGBRelated:
				scale = 1 / d.Largest
			case i == 0:
				scale = 100 / d.Largest
			default:
				scale = 128 / middle
			}
			offset = 0
			if i > 0 {
				offset = -middle * scale
			}
		}
		s.scale[i], s.offset[i] = scale, offset
	}
}

// ForCells returns the space of a cell array, pattern or tile whose local
// colour precision allows components up to largest. When the value extent does
// not fit that precision, the cells run from 0 to largest instead (7.3.10).
// Narrower cells of a Scaled model, on which the standard is silent, span the
// same colours as the file's own precision. Otherwise the result is s.
func (s *Space) ForCells(largest float64) *Space {
	if !(largest > 0) {
		return s
	}
	if s.def.Model.Scaled() {
		if largest >= s.def.Largest {
			return s
		}
		cells := *s
		for i := range cells.scale {
			cells.scale[i] *= s.def.Largest / largest
		}
		cells.def.Largest = largest
		return &cells
	}
	for i := range s.def.Model.components() {
		if max(s.def.Min[i], s.def.Max[i]) > largest {
			cells := *s
			cells.setExtent([4]float64{}, [4]float64{}, largest)
			return &cells
		}
	}
	return s
}

// NRGBA converts a direct colour. Its components are as the file stores them,
// but need not be whole, so that a gradient can be interpolated in the file's
// model first (6.7.4.3.2). A model with three components ignores the fourth.
// Colours that sRGB cannot show are clipped.
func (s *Space) NRGBA(raw [4]float64) color.NRGBA {
	v := vector{s.value(0, raw[0]), s.value(1, raw[1]), s.value(2, raw[2])}
	alpha := uint8(255)
	if s.def.Model.hasAlpha() {
		alpha = quantise(s.value(3, raw[3]))
	}
	linear := false
	if !s.isSRGB {
		v, linear = s.convert(v, s.value(3, raw[3]))
	}
	if linear {
		return color.NRGBA{R: linearToSRGB(v[0]), G: linearToSRGB(v[1]), B: linearToSRGB(v[2]), A: alpha}
	}
	return color.NRGBA{R: quantise(v[0]), G: quantise(v[1]), B: quantise(v[2]), A: alpha}
}

// value applies the extent to component i.
func (s *Space) value(i int, raw float64) float64 {
	return float64(raw*s.scale[i]) + s.offset[i]
}

// convert takes a colour to the primaries of sRGB, and reports whether the
// result is linear in light.
func (s *Space) convert(v vector, fourth float64) (rgb vector, linear bool) {
	switch s.def.Model {
	case CIELAB:
		return s.fromXYZ.apply(labToXYZ(v, s.white)), true
	case CIELUV:
		return s.fromXYZ.apply(luvToXYZ(v, s.white)), true
	case CMYK:
		inks := [4]float64{clamp(v[0]), clamp(v[1]), clamp(v[2]), clamp(fourth)}
		if s.grid == nil {
			return idealCMYK(inks), false
		}
		return s.grid.at(inks), true
	case RGBRelated:
		v = s.relatedToRGB.apply(v)
	}
	for i := range v {
		v[i] = s.curves[i].at(clamp(v[i]))
	}
	return s.primaries.apply(v), s.linear
}

// clamp limits v to 0..1, and takes NaN to 0.
func clamp(v float64) float64 {
	switch {
	case v >= 1:
		return 1
	case v > 0:
		return v
	}
	return 0
}

func quantise(v float64) uint8 { return uint8(float64(clamp(v)*255) + 0.5) }

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
