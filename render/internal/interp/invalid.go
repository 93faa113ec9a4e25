package interp

import (
	"fmt"

	"github.com/cgmrender/cgmrender/cgm"
)

// invalid says why an element's value cannot be used, or returns "". Such an
// element is skipped, and the value before it stays in force (D.2.1).
func invalid(element cgm.Element) string {
	switch e := element.(type) {
	case *cgm.LineCap:
		return invalidCaps(e.Cap, e.DashCap)
	case *cgm.EdgeCap:
		return invalidCaps(e.Cap, e.DashCap)
	case *cgm.LineJoin:
		return unknown("join", e.Join, cgm.JoinBevel)
	case *cgm.EdgeJoin:
		return unknown("join", e.Join, cgm.JoinBevel)
	case *cgm.LineTypeContinuation:
		return unknown("continuation", e.Continuation, cgm.ContinuationAdaptive)
	case *cgm.EdgeTypeContinuation:
		return unknown("continuation", e.Continuation, cgm.ContinuationAdaptive)
	case *cgm.RestrictedTextType:
		return unknown("type", e.Restriction, cgm.RestrictionJustified)
	case *cgm.ProtectionRegionIndicator:
		return unknown("indicator", e.Indicator, cgm.ProtectionShield)
	case *cgm.MitreLimit:
		if e.Limit < 0 {
			return "the limit is negative"
		}
	case *cgm.SymbolOrientation:
		if pt(e.Up).Cross(pt(e.Base)) == 0 {
			return "its vectors enclose no area"
		}
	}
	return ""
}

func invalidCaps(c cgm.Cap, dash cgm.DashCap) string {
	if fault := unknown("cap", c, cgm.CapTriangle); fault != "" {
		return fault
	}
	return unknown("dash cap", dash, cgm.DashCapMatch)
}

// unknown checks an index that runs from 1 to last.
func unknown[T ~int](what string, value, last T) string {
	if value >= 1 && value <= last {
		return ""
	}
	return fmt.Sprintf("%s %d is not known", what, value)
}
