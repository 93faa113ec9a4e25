package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// Some of the standard and registered types of lines and edges.
const (
	lineSolid       = 1
	lineDotted      = 3
	lineSingleArrow = 6
	lineSingleDot   = 7
	lineDoubleArrow = 8
	lineStitch      = 9
	lineFreehand    = 14
	lineZigzag      = 15
)

func ornamentOf(kind int) scene.Ornament {
	switch kind {
	case lineSingleArrow:
		return scene.SingleArrow
	case lineSingleDot:
		return scene.SingleDot
	case lineDoubleArrow:
		return scene.DoubleArrow
	case lineFreehand:
		return scene.FreehandBreak
	case lineZigzag:
		return scene.ZigzagBreak
	}
	return scene.NoOrnament
}

// definedDashes reads a definition (7.4.17), and returns nil for a solid line. A last dash with no gap runs into the first.
func (in *interpreter) definedDashes(e *cgm.LineAndEdgeTypeDefinition) *scene.Dashes {
	d := &scene.Dashes{Cycle: in.length(e.Cycle, nominalWidth()), Lengths: make([]float64, (len(e.Dashes)+1)&^1)}
	sum, gaps := 0.0, 0.0
	for i, n := range e.Dashes {
		sum += math.Abs(float64(n))
		if i%2 == 1 {
			gaps += math.Abs(float64(n))
		}
	}
	if gaps == 0 || d.Cycle.Value == 0 {
		return nil
	}
	for i, n := range e.Dashes {
		d.Lengths[i] = math.Abs(float64(n)) / sum
	}
	return d
}

// standardDashes holds the standard and registered types that have dashes.
var standardDashes = [lineZigzag + 1]*scene.Dashes{
	2:  {Lengths: []float64{13, 4}},
	3:  {Lengths: []float64{1.5, 3.5}},
	4:  {Lengths: []float64{13, 3.5, 1.5, 3.5}},
	5:  {Lengths: []float64{13, 3.5, 1.5, 3.5, 1.5, 3.5}},
	9:  {Lengths: []float64{5, 5}},                                        // stitch
	10: {Lengths: []float64{10, 3.5, 3.5, 3.5}},                           // chain
	11: {Lengths: []float64{18.5, 4.5, 4.5, 4.5}, Adaptive: true},         // centre
	12: {Lengths: []float64{7.3, 3.7}, Adaptive: true},                    // hidden
	13: {Lengths: []float64{22, 4.3, 4.3, 4.3, 4.3, 4.3}, Adaptive: true}, // phantom
}

// dashes returns those of a line type, or nil if it is solid. Unknown types are solid (D.4.6.2).
func (in *interpreter) dashes(kind int) *scene.Dashes {
	if kind == lineSolid {
		return nil
	}
	if d, defined := find(&in.tables, &in.tables.dashes, kind); defined {
		return d
	}
	if kind < lineSolid || kind > lineZigzag {
		in.Warn(cgm.KindUndefined, "line type %d is not defined, and is drawn solid", kind)
		return nil
	}
	return standardDashes[kind]
}
