package agf

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
)

// CGM's line types.
const (
	solid = iota + 1
	dashed
	dotted
	dashDotted
	dashDotDotted
)

// A lineType selects or defines a pattern of dashes (2.4.5).
type lineType struct {
	number  int
	lengths []float64 // dash, gap and so on
	defined int       // CGM's number for the lengths, or 0 if they have no gaps
}

func readLineType(f *fields, _ *Decoder) content {
	l := &lineType{number: f.integer()}
	const pairCost = 64 // two lengths, with what defineLineTypes makes of them
	for n := f.count(); n > 0 && f.err == nil && f.charge(1, pairCost); n-- {
		l.lengths = append(l.lengths, math.Abs(f.real()), math.Abs(f.real()))
	}
	return l
}

// defineLineTypes declares each pattern of a picture once.
func (t *translation) defineLineTypes(records []record) {
	type key struct {
		cycle float64
		parts string
	}
	numbers := map[key]int{}
	for _, r := range records {
		l, ok := r.content.(*lineType)
		if !ok || l.number != 0 {
			continue
		}
		cycle, dashes := proportions(l.lengths)
		if dashes == nil {
			continue
		}
		var parts []byte
		for _, n := range dashes {
			parts = append(parts, byte(n>>8), byte(n))
		}
		k := key{cycle, string(parts)}
		if numbers[k] == 0 {
			numbers[k] = -len(numbers) - 1
			t.emit(&cgm.LineAndEdgeTypeDefinition{Type: numbers[k], Cycle: cgm.Size{Value: cycle, Mode: cgm.Absolute}, Dashes: dashes})
		}
		l.defined = numbers[k]
	}
}

// proportions returns the sum of some lengths and their parts of that sum, or no parts if
// there is no gap.
func proportions(lengths []float64) (cycle float64, parts []int) {
	const whole = 30000 // fits 16 bits
	gaps := 0.0
	for i, length := range lengths {
		cycle += length
		if i%2 == 1 {
			gaps += length
		}
	}
	if gaps == 0 {
		return cycle, nil
	}
	for _, length := range lengths {
		parts = append(parts, int(math.Round(length/cycle*whole)))
	}
	return cycle, parts
}

func (l *lineType) translate(t *translation) {
	switch {
	case l.defined != 0:
		t.lineType = l.defined
	case l.number == 0:
		t.lineType = solid
	case l.number >= 1 && l.number <= 4:
		t.lineType = [...]int{solid, dotted, dashDotted, dashed}[l.number-1]
	default:
		t.reportRecord(cgm.Warning, cgm.KindUnsupported, "type %d depends on the device, and is drawn as dash-dot-dot", l.number)
		t.lineType = dashDotDotted
	}
}
