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
	// point, if that is less. Faults, and elements that are skipped, count too.
	// The default is 512 MiB.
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

// Memory returns the bytes that have been counted against [Limits].Memory so far.
func (d *Decoder) Memory() int64 { return d.memory }

// charge counts n bytes against the limit, and reports whether reading may go on.
func (d *Decoder) charge(n int64) bool {
	d.memory += n
	if d.memory > d.limits.Memory {
		d.exceed("Memory", d.limits.Memory)
	}
	return d.err == nil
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
		d.memory += int64(n) * int64(c.Components*cost.Value)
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
