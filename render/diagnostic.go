package render

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
)

// Diagnostic is a fault that did not stop the picture from being drawn.
type Diagnostic struct {
	cgm.Diagnostic     // the first time that it was met
	Count          int // how often it was met
}

// String returns the place, the level, the element, the message and any repeats, on one line.
func (d Diagnostic) String() string {
	if d.Count > 1 {
		return d.Diagnostic.String() + " (" + strconv.Itoa(d.Count) + " times)"
	}
	return d.Diagnostic.String()
}

// diagnosticsOf lists a log in the order of the file.
func diagnosticsOf(log *diagnostic.Log) []Diagnostic {
	var list []Diagnostic
	for _, e := range log.Entries {
		list = append(list, Diagnostic(e))
	}
	slices.SortStableFunc(list, func(a, b Diagnostic) int { return cmp.Compare(a.Position.Offset, b.Position.Offset) })
	return list
}
