package cgm

import "encoding/binary"

// Record is a data record. One that is exactly a structured data record (SDR,
// annex C.2.2) has Members; any other is kept as Opaque. Where only an SDR is
// allowed, one that is a little too long or too short has Members too.
type Record struct {
	Members []Member
	Opaque  string
}

// Member is a run of values of one type. The type decides which list holds them.
type Member struct {
	Type     DataType
	Integers []int     // indexes, names, enumerations, components and all integers
	Reals    []float64 // TypeReal, TypeViewport and TypeVDC
	Strings  []string  // TypeString, TypeStringFixed and TypeBitstream
	Colours  []Colour  // TypeDirectColour and TypeColourList
	Records  []Record  // TypeRecord
}

// DataType is the type of a member of a structured data record.
type DataType int

// The data types. In the parameters of a PNG tile, each bitstream is one whole
// chunk: length, name, data and checksum.
const (
	TypeRecord DataType = iota + 1
	TypeColourIndex
	TypeDirectColour
	TypeName
	TypeEnumerated
	TypeInteger
	_
	TypeInt8
	TypeInt16
	TypeInt32
	TypeIndex
	TypeReal
	TypeString
	TypeStringFixed
	TypeViewport
	TypeVDC
	TypeColourComponent
	TypeUint8
	TypeUint32
	TypeBitstream
	TypeColourList
	TypeUint16
)

// maxRecordDepth bounds the nesting of records, and with it the stack and the
// doubling of quotes in clear text.
const maxRecordDepth = 12

func (m *Member) isEmpty() bool {
	return len(m.Integers)+len(m.Reals)+len(m.Strings)+len(m.Colours)+len(m.Records) == 0
}

// structuredRecord visits a record that can only be meant as an SDR.
func structuredRecord(c coder, r *Record) {
	if in, ok := c.(reader); ok {
		in.expectMembers()
	}
	c.record(r)
}

func member(c coder, m *Member) {
	c.index((*int)(&m.Type))
	switch m.Type {
	case TypeRecord:
		values(c, &m.Records, coder.record)
	case TypeColourIndex:
		values(c, &m.Integers, coder.colourIndex)
	case TypeDirectColour:
		values(c, &m.Colours, coder.direct)
	case TypeColourList:
		values(c, &m.Colours, coder.colour)
	case TypeName:
		values(c, &m.Integers, coder.name)
	case TypeEnumerated:
		values(c, &m.Integers, func(c coder, v *int) { c.enum(v, nil) })
	case TypeInteger:
		values(c, &m.Integers, coder.integer)
	case TypeIndex:
		values(c, &m.Integers, coder.index)
	case TypeInt8, TypeInt16, TypeInt32:
		values(c, &m.Integers, func(c coder, v *int) { c.signed(v, 8<<(m.Type-TypeInt8)) })
	case TypeUint8:
		values(c, &m.Integers, func(c coder, v *int) { c.unsigned(v, 8) })
	case TypeUint16:
		values(c, &m.Integers, func(c coder, v *int) { c.unsigned(v, 16) })
	case TypeUint32:
		values(c, &m.Integers, func(c coder, v *int) { c.unsigned(v, 32) })
	case TypeColourComponent:
		values(c, &m.Integers, func(c coder, v *int) {
			component := uint32(*v)
			c.component(&component)
			if c.reading() {
				*v = int(component)
			}
		})
	case TypeReal:
		values(c, &m.Reals, coder.real)
	case TypeViewport:
		values(c, &m.Reals, coder.viewport)
	case TypeVDC:
		values(c, &m.Reals, coder.vdc)
	case TypeString, TypeStringFixed:
		values(c, &m.Strings, coder.text)
	case TypeBitstream:
		values(c, &m.Strings, coder.chunk)
	default:
		c.reject("a record has a member of an unknown type")
	}
}

// values visits a count and that many items.
func values[T any](c coder, list *[]T, item func(coder, *T)) {
	counted(c, list, count(c, len(*list)), item)
}

// chunkHeader is the size of a PNG chunk's length and name.
const chunkHeader = 8

// chunkSize returns the whole size of the PNG chunk that b starts with, or 0.
// A bitstream in a record has no length of its own, so only a chunk, which
// carries one, can have anything after it.
func chunkSize(b []byte) int {
	if len(b) < chunkHeader || b[0] >= 0x40 {
		return 0
	}
	for _, c := range b[4:chunkHeader] {
		c |= 0x20
		if c < 'a' || c > 'z' {
			return 0
		}
	}
	const checksum = 4
	return chunkHeader + int(binary.BigEndian.Uint32(b)) + checksum
}
