package cgm

import "encoding/binary"

// Unpacker reads the elements of a [Packed] run, and allocates nothing.
type Unpacker struct {
	data         []byte
	format       packedFormat
	offset, next int // in data, of the last element and of the next
	points       []Point
	pointsUsed   int

	polyline          Polyline
	disjointPolyline  DisjointPolyline
	polymarker        Polymarker
	polygon           Polygon
	polybezier        Polybezier
	rectangle         Rectangle
	circle            Circle
	ellipse           Ellipse
	arc3Point         CircularArc3Point
	arcCentre         CircularArcCentre
	arcCentreReversed CircularArcCentreReversed
	ellipticalArc     EllipticalArc
	lineWidth         LineWidth
	edgeWidth         EdgeWidth
	lineColour        LineColour
	edgeColour        EdgeColour
	fillColour        FillColour
	lineType          LineType
	edgeType          EdgeType
	interiorStyle     InteriorStyle
	edgeVisibility    EdgeVisibility
}

// elements returns the element of each kind.
func (u *Unpacker) elements() [packedKinds]Element {
	return [...]Element{
		packedPolyline: &u.polyline, packedDisjointPolyline: &u.disjointPolyline, packedPolymarker: &u.polymarker,
		packedPolygon: &u.polygon, packedPolybezier: &u.polybezier,
		packedRectangle: &u.rectangle, packedCircle: &u.circle, packedEllipse: &u.ellipse, packedArc3Point: &u.arc3Point,
		packedArcCentre: &u.arcCentre, packedArcCentreReversed: &u.arcCentreReversed, packedEllipticalArc: &u.ellipticalArc,
		packedLineWidth: &u.lineWidth, packedEdgeWidth: &u.edgeWidth,
		packedLineColour: &u.lineColour, packedEdgeColour: &u.edgeColour, packedFillColour: &u.fillColour,
		packedLineType: &u.lineType, packedEdgeType: &u.edgeType,
		packedInteriorStyle: &u.interiorStyle, packedEdgeVisibility: &u.edgeVisibility,
	}
}

// Start begins to read a run. Its lists of points will be stored one after another in points,
// which must have room for as many as [Packed.Count] gives.
func (u *Unpacker) Start(p *Packed, points []Point) {
	u.data, u.format, u.points = p.data, p.format, points
	u.offset, u.next, u.pointsUsed = 0, 0, 0
}

// Offset returns how many bytes after the run's position the element last returned starts.
func (u *Unpacker) Offset() int { return u.offset }

// Next returns the next element, or nil at the end. A later call may overwrite the element, but not its points.
func (u *Unpacker) Next() Element {
	offset := u.next
	if offset >= len(u.data) {
		return nil
	}
	header := binary.BigEndian.Uint16(u.data[offset:])
	n, start := int(header&longForm), offset+2
	if n == longForm {
		n, start = int(binary.BigEndian.Uint16(u.data[start:])), offset+4
	}
	u.offset, u.next = offset, start+n+n&1
	f, data := &u.format, u.data[start:start+n]
	switch kind := packedKindOf[header>>lengthBits]; kind {
	case packedPolyline:
		u.polyline.Points = u.list(data)
		return &u.polyline
	case packedDisjointPolyline:
		u.disjointPolyline.Points = u.list(data)
		return &u.disjointPolyline
	case packedPolymarker:
		u.polymarker.Points = u.list(data)
		return &u.polymarker
	case packedPolygon:
		u.polygon.Points = u.list(data)
		return &u.polygon
	case packedPolybezier:
		u.polybezier.Continuity, u.polybezier.Points = Continuity(signedValue(data[:f.indexSize])), u.list(data[f.indexSize:])
		return &u.polybezier
	case packedLineWidth:
		u.lineWidth.Width = Size{f.lineWidth.decode(data), SizeMode(f.lineMode)}
		return &u.lineWidth
	case packedEdgeWidth:
		u.edgeWidth.Width = Size{f.edgeWidth.decode(data), SizeMode(f.edgeMode)}
		return &u.edgeWidth
	case packedLineColour:
		f.colour(&u.lineColour.Colour, data)
		return &u.lineColour
	case packedEdgeColour:
		f.colour(&u.edgeColour.Colour, data)
		return &u.edgeColour
	case packedFillColour:
		f.colour(&u.fillColour.Colour, data)
		return &u.fillColour
	case packedLineType:
		u.lineType.Type = signedValue(data)
		return &u.lineType
	case packedEdgeType:
		u.edgeType.Type = signedValue(data)
		return &u.edgeType
	case packedInteriorStyle:
		u.interiorStyle.Style = Interior(signedValue(data))
		return &u.interiorStyle
	case packedEdgeVisibility:
		u.edgeVisibility.On = data[1] != 0
		return &u.edgeVisibility
	default:
		return u.curve(kind, f.vdc, data)
	}
}

// curve reads a primitive whose parameters are a few points, and perhaps a radius.
func (u *Unpacker) curve(kind packedKind, vdc numberFormat, data []byte) Element {
	var p [5]Point
	vdc.decodePoints(p[:coordinates[kind]/2], data)
	radius := vdc.decode(data[len(data)-vdc.size():])
	switch kind {
	case packedRectangle:
		u.rectangle = Rectangle{First: p[0], Second: p[1]}
		return &u.rectangle
	case packedCircle:
		u.circle = Circle{Centre: p[0], Radius: radius}
		return &u.circle
	case packedEllipse:
		u.ellipse = Ellipse{Centre: p[0], First: p[1], Second: p[2]}
		return &u.ellipse
	case packedArc3Point:
		u.arc3Point = CircularArc3Point{Start: p[0], Intermediate: p[1], End: p[2]}
		return &u.arc3Point
	case packedArcCentre:
		u.arcCentre = CircularArcCentre{Centre: p[0], Start: p[1], End: p[2], Radius: radius}
		return &u.arcCentre
	case packedArcCentreReversed:
		u.arcCentreReversed = CircularArcCentreReversed{Centre: p[0], Start: p[1], End: p[2], Radius: radius}
		return &u.arcCentreReversed
	default:
		u.ellipticalArc = EllipticalArc{Centre: p[0], First: p[1], Second: p[2], Start: p[3], End: p[4]}
		return &u.ellipticalArc
	}
}

func (u *Unpacker) list(data []byte) []Point {
	end := u.pointsUsed + u.format.vdc.pointsIn(len(data))
	list := u.points[u.pointsUsed:end:end]
	u.format.vdc.decodePoints(list, data)
	u.pointsUsed = end
	return list
}

func (f *packedFormat) colour(c *Colour, data []byte) {
	switch {
	case f.components == 0:
		c.Direct, c.Index, c.Components = false, int(bigEndian(data)), [4]uint32{}
	case len(data) == 3:
		c.Direct, c.Index = true, 0
		c.Components[0], c.Components[1], c.Components[2], c.Components[3] = uint32(data[0]), uint32(data[1]), uint32(data[2]), 0
	default:
		*c = Colour{Direct: true}
		size := len(data) / int(f.components)
		for i := range int(f.components) {
			c.Components[i] = bigEndian(data[i*size:][:size])
		}
	}
}
