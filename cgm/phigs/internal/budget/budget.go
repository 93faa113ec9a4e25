// Package budget bounds the work and the memory of a translation.
package budget

import "errors"

// ErrExceeded means that a budget has run out.
var ErrExceeded = errors.New("the budget is spent")

// A Budget counts steps, each a few dozen instructions, and things that are kept.
type Budget struct {
	left, untilPoll int64
	poll            func() error
	err             error
}

const (
	stepsPerUnit  = 32
	unitsPerPoint = 4 // a point in space, with its share of a facet and of the elements
	pollInterval  = 1 << 18
)

// New returns a Budget of some units. poll, if set, is called now and then, and
// ends the work by returning an error.
func New(units int64, poll func() error) *Budget {
	return &Budget{left: min(units, 1<<50) * stepsPerUnit, poll: poll}
}

// Work charges for some steps, and reports whether the work may go on.
func (b *Budget) Work(steps int) bool { return b.spend(int64(steps)) }

// Keep charges for keeping some points in memory, and reports whether the work may go on.
func (b *Budget) Keep(points int) bool { return b.spend(int64(points) * unitsPerPoint * stepsPerUnit) }

// Err returns why the work must end, if it must.
func (b *Budget) Err() error { return b.err }

func (b *Budget) spend(steps int64) bool {
	if b.err != nil {
		return false
	}
	b.left -= steps
	b.untilPoll -= steps
	if b.left < 0 {
		b.err = ErrExceeded
	} else if b.untilPoll < 0 && b.poll != nil {
		b.untilPoll, b.err = pollInterval, b.poll()
	}
	return b.err == nil
}
