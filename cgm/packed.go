package cgm

import (
	"bytes"
	"encoding/binary"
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
// diagnostics are the same as from Next alone, but less counts against the Memory limit.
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
	run := format.measureRun(r.window, lastStart, int(min(r.limit, longestPacked)))
	if run.elements < shortestRun {
		return nil
	}
	d.position.Offset = r.offset
	if !d.charge(run.cost(d.state.inSegment)) {
		return nil
	}
	return &Packed{bytes.Clone(r.take(run.size)), format, int32(run.elements), int32(run.lists + run.curves), int32(run.points)}
}

// A runSize counts what is in a run.
type runSize struct {
	size     int // in bytes
	elements int
	lists    int // primitives that are lists of points
	polygons int // among those
	points   int
	curves   int // the other primitives
}

// cost returns what a run counts against the Memory limit.
func (r *runSize) cost(inSegment bool) int64 {
	cost := r.size + runCost + r.points*pointCost + r.curves*(elementCost+largeCost)
	if inSegment {
		// A segment that is copied keeps its elements unpacked.
		return int64(cost + (r.elements-r.curves)*elementCost)
	}
	return int64(cost + (r.lists+r.polygons)*itemCost)
}

// measureRun counts the elements at the start of b that can be packed, up to one that starts at lastStart.
func (f *packedFormat) measureRun(b []byte, lastStart, longest int) (run runSize) {
	vdcSize := f.vdc.size()
	// The header after an element is needed too, because it can show that the element is damaged.
	for at := 0; at <= lastStart && at+4 <= len(b); at = run.size {
		header := binary.BigEndian.Uint16(b[at:])
		n, start := int(header&longForm), at+2
		if n == longForm {
			n, start = int(binary.BigEndian.Uint16(b[start:])), at+4
		}
		end := start + n + n&1
		if n > longest || end+2 > len(b) {
			break
		}
		if next := codeAt(b[end:]); packedKindOf[next] == notPacked && b[end]|b[end+1] != 0 && next.entry() == nil {
			break
		}
		data, sound := b[start:start+n], false
		switch kind := packedKindOf[header>>lengthBits]; kind {
		case packedPolybezier:
			data = data[min(int(f.indexSize), n):]
			fallthrough
		case packedPolyline, packedDisjointPolyline, packedPolymarker, packedPolygon:
			points := f.vdc.pointsIn(len(data))
			if points == 0 || 2*vdcSize*points != len(data) || f.vdc.finiteBytes(data) < len(data) {
				return run
			}
			sound, run.lists, run.points = true, run.lists+1, run.points+points
			if kind == packedPolygon {
				run.polygons++
			}
		case packedRectangle, packedCircle, packedEllipse, packedArc3Point, packedArcCentre, packedArcCentreReversed, packedEllipticalArc:
			if n != coordinates[kind]*vdcSize || f.vdc.finiteBytes(data) < n {
				return run
			}
			sound, run.curves = true, run.curves+1
		case packedLineWidth:
			sound = n == f.lineWidth.size() && f.lineWidth.finiteBytes(data) == n
		case packedEdgeWidth:
			sound = n == f.edgeWidth.size() && f.edgeWidth.finiteBytes(data) == n
		case packedLineColour, packedEdgeColour, packedFillColour:
			sound = n == int(f.colourSize)
		case packedLineType, packedEdgeType:
			sound = n == int(f.indexSize)
		case packedInteriorStyle:
			sound = n == 2
		case packedEdgeVisibility:
			sound = n == 2 && binary.BigEndian.Uint16(data) <= 1
		}
		if !sound {
			break
		}
		run.size, run.elements = end, run.elements+1
	}
	return run
}
