package traverse

import (
	"github.com/cgmrender/cgmrender/cgm/internal/space"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
)

// An applicationSetting is a link in the list of application values, the latest first.
type applicationSetting struct {
	*archive.SetApplication
	earlier *applicationSetting
}

func (w *Walker) applicationValue(isReal bool, selector int) float64 {
	for s := w.application; s != nil && w.Budget.Work(1); s = s.earlier {
		if s.Real == isReal && s.Selector == selector {
			return s.Value
		}
	}
	return 0
}

func (w *Walker) setFlags(e *archive.SetFlags) {
	w.flags = (w.flags | e.Enable) &^ e.Disable
	for i := range e.Tests {
		if t := &e.Tests[i]; w.passes(t) {
			w.flags |= t.Mask
		} else {
			w.flags &^= t.Mask
		}
	}
}

func (w *Walker) passes(t *archive.Test) bool {
	if !w.Budget.Work(1 + len(t.Points)) {
		return false
	}
	switch t.Method {
	case archive.Always:
		return true
	case archive.Extent3, archive.Extent2:
		// The default view of PHIGS makes world and projection coordinates the same.
		box := space.NoBox()
		for _, p := range t.Points {
			box = box.Extend(w.composite.Apply(p))
		}
		return compare(box.Size().Len(), t)
	case archive.Bounds3, archive.Bounds2:
		// The view is fitted to the content, so all of it is inside.
		return t.Relation != "ISOUTSIDE"
	case archive.Filter:
		// A workstation's filters start empty, and no name set passes them.
		return t.Relation == "FILTERFAILS"
	case archive.ApplicationInteger, archive.ApplicationReal:
		return compare(w.applicationValue(t.Method == archive.ApplicationReal, t.Selector), t)
	case archive.ApplicationBits:
		return bitsPass(int32(w.applicationValue(false, t.Selector)), int32(t.Value), t.Relation)
	case archive.ConditionFlags:
		return flagsPass(w.flags&t.Mask, t)
	default:
		return false
	}
}

func compare(v float64, t *archive.Test) bool {
	switch t.Relation {
	case "ISEQUAL":
		return v == t.Value
	case "ISNOTEQUAL":
		return v != t.Value
	case "ISGREATER":
		return v > t.Value
	case "ISLESS":
		return v < t.Value
	case "ISGREATEROREQUAL":
		return v >= t.Value
	}
	return v <= t.Value
}

func bitsPass(a, b int32, operation string) bool {
	switch operation {
	case "BITWISEAND":
		return a&b != 0
	case "BITWISEOR":
		return a|b != 0
	}
	return a != b
}

func flagsPass(enabled uint32, t *archive.Test) bool {
	switch t.Relation {
	case "ALLENABLED":
		return enabled == t.Mask
	case "ALLDISABLED":
		return enabled == 0
	case "NOTALLENABLED":
		return enabled != t.Mask
	case "NOTALLDISABLED":
		return enabled != 0
	}
	return t.Relation == "ALWAYSPASS"
}
