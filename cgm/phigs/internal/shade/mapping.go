package shade

import "sort"

// A Source is where a facet's own colour may come from.
type Source int

// The sources.
const (
	ColourAspect Source = iota
	VertexColour
	VertexData
	FacetColour
	FacetData
)

// Mapping is a data mapping method. It sorts a first data value into ranges,
// and within each range a second one.
type Mapping struct {
	Sources []Source // in order of preference
	Index   [2]int   // of the two values among a primitive's data, from 0
	Bounds  []float64
	Ranges  []Range // one more than Bounds, or none if data are not mapped
}

// Range is a range of the first data value.
type Range struct {
	Bounds  []float64
	Colours []Colour // one more than Bounds
}

// RangeOf returns the range that holds a first value.
func (m *Mapping) RangeOf(first float64) *Range { return &m.Ranges[RangeIndex(m.Bounds, first)] }

// Colour maps two data values.
func (m *Mapping) Colour(first, second float64) Colour {
	r := m.RangeOf(first)
	return r.Colours[RangeIndex(r.Bounds, second)]
}

// RangeIndex returns how many of the rising bounds x has reached.
func RangeIndex(bounds []float64, x float64) int {
	return sort.Search(len(bounds), func(i int) bool { return bounds[i] > x })
}
