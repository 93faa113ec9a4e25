package archive

import (
	"reflect"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
)

// The bytes that things count against the Memory limit.
const (
	structureSize = 384 // with its entries in the maps of the archive and of the traversal
	elementSize   = 32  // a small body, beside its place in a structure
	bodySize      = 112 // added for any other body
	numberSize    = 8
	pointSize     = 24 // or a colour
	cornerSize    = 16
	loopSize      = 24
	splineSize    = 256
	testSize      = 96
	rangeSize     = 128 // of a data mapping
	facetSize     = 104 // with one loop
	tokenCost     = 4   // This stands for the time that a token takes.
)

// An account is a meter that knows how much of its count stands for the time and the buffers
// of reading. That part is released once the archive has been read.
type account struct {
	*memory.Meter
	transient int64
}

// spend counts n transient bytes, and reports whether reading may go on.
func (a *account) spend(n int64) bool {
	a.transient += n
	return a.Charge(n)
}

// charge counts n things of one size that are kept, and reports whether they may be stored.
func (p *parser) charge(n int, size int64) bool {
	return p.failUnless(p.meter.Charge(memory.Of(n, size)))
}

// spend counts n transient bytes.
func (p *parser) spend(n int64) { p.failUnless(p.meter.spend(n)) }

func (p *parser) failUnless(underLimit bool) bool {
	if !underLimit {
		p.fail(cgm.KindInvalid, "it is too large")
	}
	return underLimit
}

// add appends an item to a list, and charges for the list's growth. Past the limit, the item is dropped.
func add[T any](p *parser, list *[]T, item T) {
	if n := len(*list); n == cap(*list) {
		more, size := max(n, 1), int64(reflect.TypeFor[T]().Size())
		p.spend(memory.Of(n, size)) // the list that is left behind
		if !p.charge(more, size) {
			return
		}
		*list = append(make([]T, 0, n+more), *list...)
	}
	*list = append(*list, item)
}

// discard makes the charge for a list that numbers has returned transient, since the list is not kept.
func (p *parser) discard(values []float64) { p.meter.transient += memory.Of(cap(values), numberSize) }
