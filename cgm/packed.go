package cgm

import (
	"bytes"
	"encoding/binary"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// Packed is a run of elements that are still in the binary encoding, in which they take a
// tenth of the memory. They are lines, areas, markers and the attributes that change most
// often between those, and none of them has a fault. An [Unpacker] reads them.
//
// A run has at most 65,536 bytes. Only [Decoder.NextPacked] returns one. It never changes, and an [Encoder] skips it.
type Packed struct {
	data                         []byte
	format                       packedFormat
	elements, primitives, points int32
}

// Code returns zero, since a run is no element of the standard.
func (*Packed) Code() Code { return 0 }

func (*Packed) parameters(c coder) { c.reject("packed elements must be unpacked first") }

// Count returns the number of elements in the run, of the primitives among them, and of the points in their lists.
func (p *Packed) Count() (elements, primitives, points int) {
	return int(p.elements), int(p.primitives), int(p.points)
}

// CodeAt returns the code of the element that starts at an offset in the run, as [Unpacker.Offset] gives it.
func (p *Packed) CodeAt(offset int) Code { return codeAt(p.data[offset:]) }

// A packedFormat is the part of the state that decides the form of packed elements.
type packedFormat struct {
	vdc, lineWidth, edgeWidth numberFormat
	lineMode, edgeMode        uint8 // each is a SizeMode
	indexSize, colourSize     uint8 // in bytes
	components                uint8 // of a colour, or 0 if it is an index
}

func (s *state) packedFormat() packedFormat {
	lengths := func(aspect sizeAspect) numberFormat {
		if s.sizeModes[aspect] == Absolute {
			return s.vdcNumbers()
		}
		return numberFormat(s.realFormat)
	}
	f := packedFormat{
		vdc: s.vdcNumbers(), lineWidth: lengths(lineAspect), edgeWidth: lengths(edgeAspect),
		lineMode: uint8(s.sizeModes[lineAspect]), edgeMode: uint8(s.sizeModes[edgeAspect]),
		indexSize: uint8(s.indexBits >> 3), colourSize: uint8(s.colourIndexBits >> 3),
	}
	if s.directColour {
		f.components, f.colourSize = uint8(s.components()), uint8(s.components()*s.colourBits>>3)
	}
	return f
}

// A packedKind numbers the elements that can be packed, so that a switch over them is one jump.
// Lists of points come first, then the other primitives, and then attributes.
type packedKind uint8

const (
	notPacked packedKind = iota

	packedPolyline
	packedDisjointPolyline
	packedPolymarker
	packedPolygon
	packedPolybezier

	packedRectangle
	packedCircle
	packedEllipse
	packedArc3Point
	packedArcCentre
	packedArcCentreReversed
	packedEllipticalArc

	packedLineWidth
	packedEdgeWidth
	packedLineColour
	packedEdgeColour
	packedFillColour
	packedLineType
	packedEdgeType
	packedInteriorStyle
	packedEdgeVisibility
	packedKinds
)

// packedKindOf holds the kind of each code.
var packedKindOf = func() (kinds [1 << (16 - lengthBits)]packedKind) {
	for kind, e := range new(Unpacker).elements() {
		if e != nil {
			kinds[e.Code()] = packedKind(kind)
		}
	}
	return kinds
}()

// coordinates holds how many VDC each primitive of a fixed size has.
var coordinates = [packedKinds]int{
	packedRectangle: 4, packedCircle: 3, packedEllipse: 6, packedArc3Point: 6,
	packedArcCentre: 7, packedArcCentreReversed: 7, packedEllipticalArc: 10,
}

const (
	// longestPacked is the most bytes of parameters in a packed element. A longer list of
	// points takes less memory once it is decoded than it does both packed and in a scene.
	longestPacked = 1024
	// shortestRun is the fewest elements that are worth packing.
	shortestRun = 4
)

// NextPacked returns the next elements as one run, which is far quicker than calling
// [Decoder.Next] for each. It returns nil unless they are several of those that [Packed] can hold,
// in a picture of a binary metafile. The position is that of the first. Any error comes from Next.
//
// The two methods may be called in any order. The elements, their positions and the
// diagnostics are the same as from Next alone, but no more counts against the Memory limit.
func (d *Decoder) NextPacked() *Packed {
	r, ok := d.reader.(*binaryReader)
	// The members of a compound primitive are needed all at once, so they would only be unpacked again.
	if !ok || d.phase != inPicture || d.inCompound || d.err != nil || d.lookingAhead || len(d.queue) > 0 {
		return nil
	}
	_ = r.need(lookahead) // Next returns any error again.
	if len(r.window) < 2 || packedKindOf[codeAt(r.window)] == notPacked {
		return nil
	}
	// A run ends where Next would refill the window, so that recovery from later damage sees the same bytes.
	lastStart := len(r.window) - lookahead
	if r.err != nil {
		lastStart = len(r.window)
	}
	format := d.state.packedFormat()
	var run runSize
	run.measure(r.window, &format, lastStart, int(min(r.limit, longestPacked)))
	elements := run.count(notPacked, packedKinds-1)
	if elements < shortestRun {
		return nil
	}
	d.position.Offset = r.offset
	if !d.charge(run.cost(d.state.inSegment)) {
		return nil
	}
	return &Packed{bytes.Clone(r.take(run.size)), format, elements, run.count(packedPolyline, packedEllipticalArc), int32(run.points)}
}

// A runSize counts what is in a run.
type runSize struct {
	size   int // in bytes
	points int
	kinds  [packedKinds]int32 // elements
}

// count returns the number of elements of the kinds from first to last.
func (r *runSize) count(first, last packedKind) (n int32) {
	for _, each := range r.kinds[first : last+1] {
		n += each
	}
	return n
}

// cost returns what a run counts against the Memory limit. That is never more than its elements
// would count one by one, so that packing refuses no file.
func (r *runSize) cost(inSegment bool) int64 {
	elements, curves := int64(r.count(notPacked, packedKinds-1)), int64(r.count(packedCircle, packedEllipticalArc))
	points := int64(r.points * cost.Point)
	unpacked := elements*cost.Element + (curves+int64(r.kinds[packedPolybezier]))*cost.Large + points
	if inSegment {
		return unpacked // A segment that is copied keeps its elements unpacked.
	}
	items := int64(r.count(packedPolyline, packedPolybezier) + r.kinds[packedPolygon])
	return min(unpacked, int64(r.size+runCost)+points+items*itemCost+(curves+int64(r.kinds[packedRectangle]))*(cost.Element+cost.Large))
}

// A packedRule says what the parameters of an element must be like for it to be packed.
type packedRule struct {
	length  int16        // in bytes, without any list of points; -1 if the element is never packed
	list    bool         // one or more points follow
	numbers numberFormat // of those points, or else of all the parameters; each must be finite
}

func (f *packedFormat) rules() (rules [packedKinds]packedRule) {
	numbers := func(n int, format numberFormat) packedRule {
		return packedRule{length: int16(n * format.size()), numbers: format}
	}
	for kind := packedPolyline; kind <= packedEllipticalArc; kind++ {
		rules[kind] = numbers(coordinates[kind], f.vdc)
		rules[kind].list = kind <= packedPolybezier
	}
	colour, index, enum := numbers(int(f.colourSize), signed8), numbers(int(f.indexSize), signed8), numbers(1, signed16)
	rules[notPacked].length, rules[packedPolybezier].length = -1, index.length
	rules[packedLineWidth], rules[packedEdgeWidth] = numbers(1, f.lineWidth), numbers(1, f.edgeWidth)
	rules[packedLineColour], rules[packedEdgeColour], rules[packedFillColour] = colour, colour, colour
	rules[packedLineType], rules[packedEdgeType] = index, index
	rules[packedInteriorStyle], rules[packedEdgeVisibility] = enum, enum
	return rules
}

// measure counts the elements at the start of b that can be packed, up to one that starts at lastStart.
func (r *runSize) measure(b []byte, f *packedFormat, lastStart, longest int) {
	rules, at := f.rules(), 0
	for lastStart = min(lastStart, len(b)-4); at <= lastStart; {
		words := binary.BigEndian.Uint32(b[at : at+4])
		kind, n, start := packedKindOf[words>>(16+lengthBits)], int(words>>16&longForm), at+2
		if n == longForm {
			n, start = int(uint16(words)), at+4
		}
		end := start + n + n&1
		if n > longest || end+2 > len(b) {
			break
		}
		// The header after an element can show that the element is damaged.
		if next := binary.BigEndian.Uint16(b[end : end+2]); packedKindOf[next>>lengthBits] == notPacked && next != 0 && Code(next>>lengthBits).entry() == nil {
			break
		}
		rule, points := &rules[kind], 0
		if rule.list {
			start, n = start+int(rule.length), n-int(rule.length)
			if points = rule.numbers.pointsIn(n); points <= 0 || 2*points*rule.numbers.size() != n {
				break
			}
		} else if n != int(rule.length) || kind == packedEdgeVisibility && binary.BigEndian.Uint16(b[start:]) > 1 {
			break
		}
		if rule.numbers.floats() && !rule.numbers.allFloatsFinite(b[start:start+n]) {
			break
		}
		r.kinds[kind]++
		r.points += points
		at = end
	}
	r.size = at
}
