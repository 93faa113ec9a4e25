package cgm

import (
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// A coder reads or writes the parameters of one element in one encoding. Each element
// describes its layout once, by passing pointers to its fields to a coder: a reader stores
// through them, and a writer only reads them.
//
// After the first fault, a reader stores nothing more, so descriptions need not check each step.
type coder interface {
	reading() bool
	state() *state
	failed() bool
	// reject skips the element as invalid, for a reason that completes "skipped: ".
	reject(reason string)
	// optional marks the remaining parameters as ones that the picture can do without.
	optional()
	// more reports whether a reader has parameters left. It marks the start of a list, so
	// the parameters that are complete by then are kept after a fault.
	more() bool

	// The basic types of 7.1.
	integer(*int)
	index(*int)
	name(*int)
	signed(v *int, bits int)
	unsigned(v *int, bits int)
	enum(v *int, words keywords)
	flag(v *bool, words keywords)
	real(*float64)
	vdc(*float64)
	viewport(*float64)
	point(*Point)
	points(*[]Point)
	colourIndex(*int)
	component(*uint32)
	direct(*Colour)
	colour(*Colour)
	text(*string)
	record(*Record)
	chunk(*string)
	// sizeMode visits the specification mode in force, which is not stored in the element.
	sizeMode(*SizeMode, sizeAspect)

	// Layouts that differ from one encoding to another.
	signedPrecision(bits *int)
	unsignedPrecision(bits *int)
	realPrecision(*RealFormat)
	scaleFactor(*float64)
	// direction is an angle out of first, first+step and so on.
	direction(degrees *int, first, step int)
	elementList(*MetafileElementList)
	defaults(*[]Element)
	pointsBeforeRecord(*[]Point)
	// cells is the local colour precision and the colours. Only a cell
	// array may hold runs.
	cells(c *Cells, runs bool)
	tilePrecision(components, bits *int)
	bitstream(parameters *Record, data *[]byte)
	aspectFlags(*[]AspectFlag)
	filterNames(*[]FilterName)
	unknown(*Unknown)
}

// A reader is a coder that reads.
type reader interface {
	coder
	decoder() *Decoder
	expectMembers()
}

// untilEnd visits a list that takes up the rest of the element.
func untilEnd[T any](c coder, list *[]T, item func(coder, *T)) {
	if !c.reading() {
		visitAll(c, *list, item)
		return
	}
	for c.more() && readOne(c, list, item) {
	}
}

// counted visits a list of n items. A reader's list grows only as items arrive, so a false
// count allocates nothing.
func counted[T any](c coder, list *[]T, n int, item func(coder, *T)) {
	switch {
	case c.reading():
		for i := 0; i < n && readOne(c, list, item); i++ {
		}
	case len(*list) != n:
		c.reject("the lengths of its lists disagree")
	default:
		visitAll(c, *list, item)
	}
}

func visitAll[T any](c coder, list []T, item func(coder, *T)) {
	for i := range list {
		item(c, &list[i])
		if i%pieceItems == pieceItems-1 {
			if w, ok := c.(elementWriter); ok && !w.flush() {
				return
			}
		}
	}
}

// readOne appends an item to the list, if it is read without a fault.
func readOne[T any](c coder, list *[]T, item func(coder, *T)) bool {
	grown := *list
	if d := c.(reader).decoder(); !reserveOne(d, &grown) || !d.work(cost.Number) {
		return false
	}
	var zero T
	grown = append(grown, zero)
	item(c, &grown[len(grown)-1])
	if c.failed() {
		return false
	}
	*list = grown
	return true
}

// count visits the length of a list: n when writing, the file's when reading.
func count(c coder, n int) int {
	c.integer(&n)
	if n < 0 {
		c.reject("a count is negative")
	}
	return n
}

// mode visits an enumeration that decides the form of later parameters, and so
// cannot have a private value.
func mode(c coder, v *int, words keywords) {
	c.enum(v, words)
	if *v < 0 || *v >= len(words) {
		c.reject("it selects a mode that does not exist")
	}
}

func reals(c coder, list []float64) { visitAll(c, list, coder.real) }

// vector is a pair of VDC that clear text may not put in parentheses.
func vector(c coder, p *Point) {
	c.vdc(&p.X)
	c.vdc(&p.Y)
}

func size(c coder, s *Size, aspect sizeAspect) {
	c.sizeMode(&s.Mode, aspect)
	length(c, &s.Value, s.Mode)
}

// length is a size specification: VDC if absolute, otherwise a real (7.1).
func length(c coder, v *float64, mode SizeMode) {
	if mode == Absolute {
		c.vdc(v)
	} else {
		c.real(v)
	}
}

func offset(c coder, p *Point, mode SizeMode) {
	length(c, &p.X, mode)
	length(c, &p.Y, mode)
}
