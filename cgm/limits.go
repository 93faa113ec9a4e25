package cgm

import (
	"cmp"
	"reflect"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// Limits bounds what a file can make a [Decoder] keep or spend. A field left at
// zero takes its default.
type Limits struct {
	// UnpackedSize is the most bytes of input, after decompression. The
	// default is 256 MiB.
	UnpackedSize int64
	// ElementSize is the most bytes in one element. The default is 128 MiB.
	ElementSize int64
	// Cells is the most cells in all cell arrays and patterns together. The
	// default is 1<<26.
	Cells int64
	// Memory is about the most bytes that all the elements may take once they
	// are decoded: 100 for an element, 16 for a point and 4 for each value of
	// a cell. A [Packed] run counts its own bytes, and what a drawing made from
	// it takes: 40 for a line, 80 for a polygon, 200 for a curve and 16 for a
	// point, if that is less. Faults, elements that are skipped, and the bytes
	// of the longest element count too. The default is 512 MiB.
	Memory int64
}

// WithDefaults returns the limits with its default in each field that is not positive.
func (l Limits) WithDefaults() Limits {
	return Limits{
		UnpackedSize: cmp.Or(max(l.UnpackedSize, 0), 256<<20),
		ElementSize:  cmp.Or(max(l.ElementSize, 0), 128<<20),
		Cells:        cmp.Or(max(l.Cells, 0), 1<<26),
		Memory:       cmp.Or(max(l.Memory, 0), 512<<20),
	}
}

// LimitError means that the input exceeds a limit on reading or on drawing.
type LimitError struct {
	Position Position
	Limit    string // the name of the field of [Limits], or of render.Limits
	Max      int64  // its value
}

// Error names the place and the limit.
func (e *LimitError) Error() string {
	return e.Position.String() + ": the file exceeds the " + e.Limit + " limit of " + strconv.FormatInt(e.Max, 10)
}

// These costs, in bytes, count against Limits.Memory beside those of package cost.
const (
	runCost       = 256 // a packed run, apart from its bytes
	itemCost      = 40  // a line, an interior or an edge that is drawn from one
	characterCost = 4   // a byte of the character encoding
)

// smallBuffer is the most bytes of a buffer that are not worth counting.
const smallBuffer = 1 << 20

// Memory returns the bytes that have been counted against [Limits].Memory so far.
func (d *Decoder) Memory() int64 { return d.memory }

// charge counts n bytes against the limit, and reports whether reading may go on.
func (d *Decoder) charge(n int64) bool {
	d.memory += n
	if d.memory > d.nextCheck {
		d.check()
	}
	return d.err == nil
}

// work brings the next call of Interrupt nearer, for work that is already counted or that
// keeps nothing. n is on the scale of the costs. It reports whether reading may go on.
func (d *Decoder) work(n int64) bool {
	d.nextCheck -= n
	return d.charge(0)
}

func (d *Decoder) check() {
	const interval = 1 << 18
	d.nextCheck = min(d.limits.Memory, d.memory+interval)
	if d.memory > d.limits.Memory {
		d.exceed("Memory", d.limits.Memory)
	} else if d.Interrupt != nil && d.err == nil {
		d.err = d.Interrupt()
	}
}

// chargeBuffer counts the buffer that holds an element of n bytes while it is decoded. The
// buffer is reused, so only its growth counts.
func (d *Decoder) chargeBuffer(n int) {
	if held := max(d.bufferSize, smallBuffer); n > held {
		d.bufferSize = n
		d.charge(int64(n - held))
	}
}

// chargeGrowth counts a long list of n items that is left behind when the list grows.
func (d *Decoder) chargeGrowth(n int, itemSize int64) {
	if size := int64(n) * itemSize; size > smallBuffer {
		d.charge(size)
	}
}

func (d *Decoder) exceed(name string, value int64) {
	if d.err == nil {
		d.err = &LimitError{d.position, name, value}
	}
}

// cellsUnderLimit reports whether n more cells would be within the limits.
func (d *Decoder) cellsUnderLimit(n, components int) bool {
	return int64(n) <= d.limits.Cells-d.cells && int64(n) <= (d.limits.Memory-d.memory)/int64(components*cost.Value)
}

// chargeCells counts n more cells against the limits, and reports whether they may be stored.
func (v *readState) chargeCells(c *Cells, n int) bool {
	switch d := v.d; {
	case int64(n) > d.limits.Cells-d.cells:
		d.exceed("Cells", d.limits.Cells)
	case !d.cellsUnderLimit(n, c.Components):
		d.exceed("Memory", d.limits.Memory)
	default:
		d.cells += int64(n)
		d.charge(int64(n) * int64(c.Components*cost.Value))
		return !v.failed()
	}
	v.reject("it has too many cells")
	return false
}

// reserveOne makes sure that a list can take one more item, if the limit allows.
func reserveOne[T any](d *Decoder, list *[]T) bool {
	n := len(*list)
	if n < cap(*list) {
		return true
	}
	size := max(2*n, 1)
	if !d.charge(int64(size) * int64(reflect.TypeFor[T]().Size())) {
		return false
	}
	*list = append(make([]T, 0, size), *list...)
	return true
}

// addDefault appends an element to a defaults replacement, if the limit allows.
func (d *Decoder) addDefault(list *[]Element, e Element) {
	if reserveOne(d, list) {
		*list = append(*list, e)
	}
}

// newElement returns a zero element, or nil if the code is unassigned.
func (d *Decoder) newElement(code Code) Element {
	price := int64(cost.Element)
	if code.Class() == ClassPrimitive && code > (*PolygonSet).Code(nil) && code != (*Rectangle).Code(nil) {
		price += cost.Large
	}
	d.charge(price)
	return d.slabs.newElement(code)
}

// newPoints returns n points, or none if they are past the limit.
func (d *Decoder) newPoints(n int) []Point {
	if !d.charge(int64(n) * cost.Point) {
		return nil
	}
	return d.slabs.newPoints(n)
}

// newString returns a copy of b, or nothing if it is past the limit.
func (d *Decoder) newString(b []byte) string {
	if !d.charge(int64(len(b))) {
		return ""
	}
	return string(b)
}
