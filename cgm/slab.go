package cgm

// A slab hands out values from blocks, so that thousands of small elements cost
// a few allocations. Nothing is ever reused.
type slab[T any] struct {
	free []T
	size int // the length of the last block
}

// take returns n zero values, with no spare capacity. Blocks double up to limit
// values, so that a small file stays cheap.
func (s *slab[T]) take(n, limit int) []T {
	if n > len(s.free) {
		if n > limit/8 {
			return make([]T, n)
		}
		s.size = min(max(2*s.size, limit/8), limit)
		s.free = make([]T, s.size)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) one() *T { return &s.take(1, 64)[0] }

// slabs holds a slab for each thing that drawings have in bulk.
type slabs struct {
	points         slab[Point]
	polylines      slab[Polyline]
	polygons       slab[Polygon]
	beziers        slab[Polybezier]
	circularArcs   slab[CircularArcCentre]
	ellipticalArcs slab[EllipticalArc]
	lineWidths     slab[LineWidth]
	edgeWidths     slab[EdgeWidth]
	lineColours    slab[LineColour]
	fillColours    slab[FillColour]
}

func (s *slabs) newPoints(n int) []Point {
	if n == 0 {
		return nil
	}
	return s.points.take(n, 1024)
}

// newElement returns a zero element, or nil if the code is unassigned.
func (s *slabs) newElement(code Code) Element {
	switch code {
	case (*Polyline).Code(nil):
		return s.polylines.one()
	case (*Polygon).Code(nil):
		return s.polygons.one()
	case (*Polybezier).Code(nil):
		return s.beziers.one()
	case (*CircularArcCentre).Code(nil):
		return s.circularArcs.one()
	case (*EllipticalArc).Code(nil):
		return s.ellipticalArcs.one()
	case (*LineWidth).Code(nil):
		return s.lineWidths.one()
	case (*EdgeWidth).Code(nil):
		return s.edgeWidths.one()
	case (*LineColour).Code(nil):
		return s.lineColours.one()
	case (*FillColour).Code(nil):
		return s.fillColours.one()
	}
	if entry := code.entry(); entry != nil {
		return entry.create()
	}
	return nil
}
