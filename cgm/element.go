package cgm

import "strconv"

// Element is one element of a metafile: a pointer to one of this package's
// structs, each named after the element that it holds.
//
// Coordinates and reals are float64 whatever their precision in the file.
// Strings hold the file's own bytes, in whatever character set it uses. An
// enumeration or index may hold a value for which there is no constant.
type Element interface {
	// Code returns the element's class and id.
	Code() Code

	// parameters visits the element's fields in the order of the standard.
	parameters(c coder)
}

// Class is one of the groups into which the standard sorts elements.
type Class int

// The classes, numbered as in the binary encoding.
const (
	ClassDelimiter Class = iota
	ClassMetafileDescriptor
	ClassPictureDescriptor
	ClassControl
	ClassPrimitive
	ClassAttribute
	ClassEscape
	ClassExternal
	ClassSegment
	ClassApplicationStructure
)

const (
	idBits   = 7
	maxID    = 1<<idBits - 1
	maxClass = 15
)

func (c Class) code(id int) Code { return Code(int(c)<<idBits | id) }

// Code identifies a kind of element by the class and id that it has in the
// binary encoding. The zero Code stands for no element.
type Code uint16

// Codes returns the codes of all the elements of versions 1 to 4, in order.
func Codes() []Code {
	var codes []Code
	for class, entries := range catalogue {
		for id := range entries {
			if entries[id].create != nil {
				codes = append(codes, Class(class).code(id))
			}
		}
	}
	return codes
}

// Class returns the element's class.
func (c Code) Class() Class { return Class(c >> idBits) }

// ID returns the element's number within its class.
func (c Code) ID() int { return int(c & maxID) }

// String returns the standard's name for the element, such as "LINE WIDTH".
func (c Code) String() string {
	if e := c.entry(); e != nil {
		return e.name
	}
	return "element " + strconv.Itoa(int(c.Class())) + "/" + strconv.Itoa(c.ID())
}

// entry returns nil for a code that the standard does not assign.
func (c Code) entry() *entry {
	class, id := int(c.Class()), c.ID()
	if class >= len(catalogue) || id >= len(catalogue[class]) || catalogue[class][id].create == nil {
		return nil
	}
	return &catalogue[class][id]
}

// Unknown is a private element, or one from a later version. It can be written
// only in the encoding that it came from.
type Unknown struct {
	Class Class  // in the binary encoding
	ID    int    // in the binary encoding
	Name  string // in clear text; empty in the binary encoding
	Data  []byte // the parameters as they stood in the file
}

// Code returns the class and id, or zero for an element of clear text.
func (e *Unknown) Code() Code { return (e.Class & maxClass).code(e.ID & maxID) }

func (e *Unknown) parameters(c coder) { c.unknown(e) }

// Point is a position or a vector in virtual device coordinates (VDC).
type Point struct{ X, Y float64 }

// Size is a width or a length, with the specification mode that gives its unit.
type Size struct {
	Value float64
	Mode  SizeMode
}

// Colour is an index into the colour table or a direct colour.
type Colour struct {
	Direct bool
	Index  int // if Direct is not set

	// Components are the file's own numbers, which COLOUR MODEL and COLOUR
	// VALUE EXTENT give meaning to. In a model of three the fourth is zero.
	Components [4]uint32
}

// IndexedColour returns the colour at an index of the colour table.
func IndexedColour(index int) Colour { return Colour{Index: index} }

// DirectColour returns a direct colour of three components.
func DirectColour(r, g, b uint32) Colour {
	return Colour{Direct: true, Components: [4]uint32{r, g, b}}
}

// Cells is the grid of colours in a cell array or a pattern.
type Cells struct {
	Width, Height int // cells in a row, and rows
	Components    int // values in a cell: 1 for indexed colour, 3 or 4 for direct

	// Max is the local colour precision, as the largest value that it can
	// hold, or 0 for the metafile's own. Where the colour value extent
	// exceeds it, direct components run from 0 to Max instead (7.3.10).
	Max uint32

	// Values holds the cells row by row. It always holds whole rows, but
	// fewer than Height if the element was cut short.
	Values []uint32
}

// Rows returns the number of rows that Values holds.
func (c *Cells) Rows() int {
	if c.Width <= 0 || c.Components <= 0 {
		return 0
	}
	return len(c.Values) / c.Components / c.Width
}

// At returns the colour of cell x in row y, which must be less than Rows.
func (c *Cells) At(x, y int) Colour {
	i := (y*c.Width + x) * c.Components
	if c.Components == 1 {
		return IndexedColour(int(c.Values[i]))
	}
	colour := Colour{Direct: true}
	copy(colour.Components[:], c.Values[i:i+c.Components])
	return colour
}
