package cgm

import "math/bits"

// A quantity is a kind of value that has a precision of its own.
type quantity int

const (
	integers quantity = iota
	indexes
	names
	components
	colourIndexes
	plainReals
	vdcKind // integer or real
	integerVDC
	realVDC
	quantities
)

// A precisionPlan says how the precisions of a metafile must differ from those it declares.
type precisionPlan struct {
	// minimum is the narrowest precision allowed: bits, or a RealFormat.
	minimum [quantities]int
	// add marks the defaults that are too narrow.
	add [quantities]bool
}

// declaration returns an element that sets the precision of q.
func (q quantity) declaration(precision int) Element {
	switch q {
	case integers:
		return &IntegerPrecision{precision}
	case indexes:
		return &IndexPrecision{precision}
	case names:
		return &NamePrecision{precision}
	case components:
		return &ColourPrecision{precision}
	case colourIndexes:
		return &ColourIndexPrecision{precision}
	case plainReals:
		return &RealPrecision{RealFormat(precision)}
	case vdcKind:
		return &VDCType{Real: true}
	case integerVDC:
		return &VDCIntegerPrecision{precision}
	default:
		return &VDCRealPrecision{RealFormat(precision)}
	}
}

// declared is the inverse of declaration.
func declared(e Element) (q quantity, precision int, ok bool) {
	switch e := e.(type) {
	case *IntegerPrecision:
		return integers, e.Bits, true
	case *IndexPrecision:
		return indexes, e.Bits, true
	case *NamePrecision:
		return names, e.Bits, true
	case *ColourPrecision:
		return components, e.Bits, true
	case *ColourIndexPrecision:
		return colourIndexes, e.Bits, true
	case *RealPrecision:
		return plainReals, int(e.Format), true
	case *VDCType:
		return vdcKind, 0, !e.Real
	case *VDCIntegerPrecision:
		return integerVDC, e.Bits, true
	case *VDCRealPrecision:
		return realVDC, int(e.Format), true
	}
	return 0, 0, false
}

// widened returns e, or if it declares a precision, one that the plan and the
// encoding allow.
func (d *writePass) widened(e Element) Element {
	q, precision, ok := declared(e)
	if !ok || q == vdcKind && !d.plan.add[vdcKind] {
		return e
	}
	precision = max(precision, d.plan.minimum[q])
	switch {
	case q == plainReals, q == realVDC:
		precision = min(precision, int(Float64))
	case d.encoding == ClearText:
		precision = min(max(precision, 1), 32)
	case q == integerVDC:
		precision = (min(max(precision, 16), 32) + 7) &^ 7
	default:
		precision = (min(max(precision, 8), 32) + 7) &^ 7
	}
	return q.declaration(precision)
}

// additions returns the elements that the plan adds to the metafile descriptor.
func (p *precisionPlan) additions(declares [quantities]bool) []Element {
	var added, defaults []Element
	for q := range quantities {
		switch e := q.declaration(p.minimum[q]); {
		case !p.add[q], q == vdcKind && declares[q]:
		case q > vdcKind:
			// A picture descriptor has coordinates but no control elements.
			defaults = append(defaults, e)
		default:
			added = append(added, e)
		}
	}
	if p.add[vdcKind] {
		// Real VDC have another default extent, and other defaults follow from it.
		defaults = append(defaults, &VDCExtent{Second: Point{32767, 32767}})
	}
	if defaults != nil {
		added = append(added, &MetafileDefaultsReplacement{defaults})
	}
	return added
}

// require records that a value needs more than the precision in force.
func (d *writePass) require(q quantity, precision int) {
	d.nextPlan.minimum[q] = max(d.nextPlan.minimum[q], precision)
	// Widening the metafile's own declaration is tried first.
	if !d.declares[q] || q >= vdcKind || d.plan.minimum[q] >= precision {
		d.nextPlan.add[q] = true
	}
}

// signedWidth returns the bits that v needs, the sign included.
func signedWidth(v int64) int { return bits.Len64(uint64(v^v>>63)) + 1 }

// requireBits makes room for a value of q that needs more bits than it has.
func (d *writePass) requireBits(q quantity, need, have int) {
	switch {
	case need <= have:
	case need > 32:
		d.reject("an integer is out of range")
	case need > 16:
		d.require(q, 32)
	case need > 8 || q != components && q != colourIndexes:
		d.require(q, 16)
	default:
		d.require(q, 8)
	}
}
