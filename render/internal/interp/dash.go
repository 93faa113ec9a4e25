package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
)

// Line and edge types with no dashes: the first, and some registered ones.
const (
	lineSolid       = 1
	lineSingleArrow = 6
	lineSingleDot   = 7
	lineDoubleArrow = 8
	lineFreehand    = 14
	lineZigzag      = 15
)

// A dashPattern is a line type that the file defines.
type dashPattern struct {
	shares []float64 // dash, gap and so on, adding up to 1; nil for a solid line
	cycle  cgm.Size
}

// definedDashes reads a definition (7.4.17). A last dash with no gap runs into the first.
func definedDashes(e *cgm.LineAndEdgeTypeDefinition) *dashPattern {
	d := &dashPattern{cycle: e.Cycle}
	sum, gaps := 0.0, 0.0
	for i, n := range e.Dashes {
		sum += math.Abs(float64(n))
		if i%2 == 1 {
			gaps += math.Abs(float64(n))
		}
	}
	if gaps == 0 {
		return d
	}
	d.shares = make([]float64, (len(e.Dashes)+1)&^1)
	for i, n := range e.Dashes {
		d.shares[i] = math.Abs(float64(n)) / sum
	}
	return d
}

// standardDashes returns the dashes of a standard or registered type, in
// nominal widths, and whether each vertex should be inked.
func standardDashes(kind int) (lengths []float64, adaptive bool) {
	switch kind {
	case 2:
		return []float64{34.6, 11.4}, false
	case 3:
		return []float64{5.4, 7.2}, false
	case 4:
		return []float64{34.6, 7.2, 5.2, 7.2}, false
	case 5:
		return []float64{34.6, 7.2, 5.2, 7.2, 5.2, 7.2}, false
	case 9: // stitch
		return []float64{5, 5}, false
	case 10: // chain
		return []float64{10, 3.5, 3.5, 3.5}, false
	case 11: // centre
		return []float64{18.5, 4.5, 4.5, 4.5}, true
	case 12: // hidden
		return []float64{7.3, 3.7}, true
	case 13: // phantom
		return []float64{22, 4.3, 4.3, 4.3, 4.3, 4.3}, true
	}
	return nil, false
}

// dashing returns the lengths of a type's dashes and gaps, each to be
// multiplied by the unit in pixels. Unknown types are solid (D.4.6.2).
func (p *painter) dashing(kind int, width float64) (lengths []float64, unit float64, adaptive bool) {
	if kind == lineSolid || p.out.Detail == NoDetail {
		return nil, 0, false
	}
	if d := p.tables.dashes[kind]; d != nil {
		if unit = p.pixels(d.cycle, p.out.nominalWidth()); unit == 0 {
			return nil, 0, false
		}
		if d.cycle.Mode == cgm.Scaled {
			// A scaled cycle is ours to choose (7.4.17), and must not be lost in the width.
			unit = max(unit, float64(2*width*float64(len(d.shares))))
		}
		return d.shares, unit, false
	}
	if kind < lineSolid || kind > lineZigzag {
		p.warn("line type %d is not defined, and is drawn solid", kind)
	}
	lengths, adaptive = standardDashes(kind)
	return lengths, max(p.out.nominalWidth(), width/5, 0.4), adaptive
}
