package archive

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/shade"
)

// mapping reads the records DATAMAPDR1 to DATAMAPDR5.
func (p *parser) mapping(method int) *shade.Mapping {
	const colour, uniform, nonUniform, biUniform, biNonUniform = 1, 2, 3, 4, 5
	if method < colour || method > biNonUniform {
		p.fail(cgm.KindUnsupported, "method %d is not known", method)
	}
	m := &shade.Mapping{Sources: list(p, func() shade.Source {
		return shade.Source(p.choice("COLOURASPECT|VERTEXCOLOUR|VERTEXDATA|FACETCOLOUR|FACETDATA"))
	})}
	if method == colour {
		return m
	}
	index := func() int { return max(p.integer(), 1) - 1 }
	m.Index[0] = index()
	m.Index[1] = m.Index[0]
	if method >= biUniform {
		m.Index[1] = index()
	}
	var limits [4]float64
	var seconds [][]float64
	switch method {
	case uniform:
		limits[0], limits[1] = p.number(), p.number()
	case biUniform:
		limits = [4]float64{p.number(), p.number(), p.number(), p.number()}
	case nonUniform:
		m.Bounds = p.sortedReals("boundaries")
	case biNonUniform:
		m.Bounds = p.sortedReals("boundaries")
		seconds = list(p, func() []float64 { return p.sortedReals("boundaries") })
	}
	p.colourType()
	var rows [][]shade.Colour
	if method >= biUniform {
		rows = list(p, p.colours)
	} else {
		for _, c := range p.colours() {
			add(p, &rows, []shade.Colour{c})
		}
	}
	if !p.charge(len(rows), rangeSize) {
		return m
	}
	if method == uniform || method == biUniform {
		m.Bounds = p.divide(limits[0], limits[1], len(rows))
	}
	fits := len(rows) == len(m.Bounds)+1
	for i, row := range rows {
		r := shade.Range{Colours: row}
		if method == biUniform {
			r.Bounds = p.divide(limits[2], limits[3], len(row))
		} else if i < len(seconds) {
			r.Bounds = seconds[i]
		}
		fits = fits && len(row) == len(r.Bounds)+1
		m.Ranges = append(m.Ranges, r)
	}
	if !fits {
		p.fail(cgm.KindMalformed, "there must be one colour for each range")
	}
	return m
}

// divide returns the bounds between n equal ranges.
func (p *parser) divide(low, high float64, n int) (bounds []float64) {
	if low > high {
		p.fail(cgm.KindInvalid, "the limits decrease")
	}
	for i := 1; i < n; i++ {
		bounds = append(bounds, low+(high-low)*float64(i)/float64(n))
	}
	return bounds
}
