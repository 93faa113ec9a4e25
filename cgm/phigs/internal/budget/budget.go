// Package budget bounds the work and the memory of a translation.
package budget

import (
	"errors"

	"github.com/cgmrender/cgmrender/cgm/internal/memory"
)

// ErrExceeded means that a budget has run out.
var ErrExceeded = errors.New("the budget is spent")

// A Budget counts steps, each a few dozen instructions, and things that are kept. What is
// kept also counts against a meter of memory, until it is released.
type Budget struct {
	left  int64 // in steps
	held  int64 // in bytes
	meter *memory.Meter
	err   error
}

const (
	stepsPerUnit  = 32
	unitsPerPoint = 4 // a point in space, with its share of a facet and of the elements
	pointSize     = 24
)

// New returns a Budget of some units.
func New(units int64, meter *memory.Meter) *Budget {
	return &Budget{left: min(units, 1<<50) * stepsPerUnit, meter: meter}
}

// Work charges for some steps, and reports whether the work may go on.
func (b *Budget) Work(steps int) bool { return b.spend(int64(steps)) }

// Poll is for steps that the cost of other things already covers. It reports whether the work may go on.
func (b *Budget) Poll(steps int) bool {
	if b.err == nil && !b.meter.Work(int64(steps)) {
		b.err = b.meter.Err()
	}
	return b.err == nil
}

// Keep charges for keeping some points in memory, and reports whether the work may go on.
func (b *Budget) Keep(points int) bool {
	return b.spend(int64(points)*unitsPerPoint*stepsPerUnit) && b.Hold(memory.Of(points, pointSize))
}

// Hold charges for memory other than points, and reports whether the work may go on.
func (b *Budget) Hold(bytes int64) bool {
	b.held += bytes
	if b.err == nil && !b.meter.Charge(bytes) {
		b.err = b.meter.Err()
	}
	return b.err == nil
}

// Release takes back a charge that Hold has made.
func (b *Budget) Release(bytes int64) {
	b.held -= bytes
	b.meter.Release(bytes)
}

// ReleaseAll takes back the memory of all that has been kept or held. The steps stay spent.
func (b *Budget) ReleaseAll() { b.Release(b.held) }

// Err returns why the work must end, if it must.
func (b *Budget) Err() error { return b.err }

func (b *Budget) spend(steps int64) bool {
	if b.err != nil {
		return false
	}
	b.left -= steps
	if b.left < 0 {
		b.err = ErrExceeded
	} else if !b.meter.Work(steps) {
		b.err = b.meter.Err()
	}
	return b.err == nil
}
