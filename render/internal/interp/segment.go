package interp

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A frame is the setting in which objects are drawn: the picture itself, a
// segment, a copy of one, one repeat of a pattern, or a symbol.
type frame struct {
	toPage geom.Matrix
	// clipToPage leaves out segment transformations, which do not move clip rectangles (6.10.5).
	clipToPage  geom.Matrix
	outer       *scene.Clip
	ownClip     bool            // the objects' own clipping applies too
	ignoredClip *clipAttributes // unless it is this

	// The attributes that the inheritance filter selects come from source, which is the state at COPY SEGMENT.
	source *attributes
	filter filterSet
	depth  int

	// These are the last answer of painter.clip, and the attributes that it was for.
	clip    *scene.Clip
	clipFor clipAttributes
	// These are the same for painter.placement.
	placement *scene.Placement
	placedAt  stateStamp
}

func (f *frame) resolve(a *attributes) *attributes { return a.inheriting(f.source, f.filter) }

type segment struct {
	name           int
	objects        []*object
	transformation geom.Matrix
	priority       int
	clipBefore     clipAttributes // the clipping at its start
	// neverReused is true if no copy or pattern names the segment, so its objects are drawn but not stored.
	neverReused bool
	// The points in its own objects, and those with its copies expanded.
	own, total float64
}

type segments struct {
	defined  map[int]*segment
	defaults segment // only its attributes
	open     *segment
	frame    frame // in which the open segment is drawn
	// These are the attributes before the open segment, and after the last segment in a descriptor.
	stateBefore, stateAfterLast *attributes

	ahead  []document.Step // the body, until it has been searched for wanted
	wanted map[int]bool    // the segments that copies and patterns name
}

// recording reports whether objects are to be kept in a segment.
func (s *segments) recording() bool { return s.open != nil && !s.open.neverReused }

// wanted reports whether anything can draw a segment of the body again. Many
// files hold all their primitives in segments that are never copied.
func (in *interpreter) wanted(name int) bool {
	s := &in.segments
	if s.ahead != nil {
		for _, entry := range in.tables.geometric {
			put(&s.wanted, entry.Segment, true)
		}
	}
	for _, step := range s.ahead {
		switch e := step.Element.(type) {
		case *cgm.CopySegment:
			put(&s.wanted, e.Segment, true)
		case *cgm.GeometricPatternDefinition:
			put(&s.wanted, e.Segment, true)
		}
	}
	s.ahead = nil
	return s.wanted[name]
}

func (s *segment) add(o *object) {
	s.objects = append(s.objects, o)
	points := pointCount(o.Element)
	for _, m := range o.members {
		points += pointCount(m.Element)
	}
	s.own += points
	s.total += points
	if o.segment != nil {
		s.total += o.segment.total
	}
}

// itemPoints is how many points take as much memory as an item without any.
const itemPoints = 12

// pointCount estimates the memory that an element takes once it is drawn, in points.
func pointCount(element cgm.Element) float64 {
	n := 0
	switch e := element.(type) {
	case *cgm.Packed:
		elements, _, points := e.Count()
		return float64(itemPoints*elements + points)
	case *cgm.Polyline:
		n = len(e.Points)
	case *cgm.DisjointPolyline:
		n = len(e.Points)
	case *cgm.Polybezier:
		n = len(e.Points)
	case *cgm.Polygon:
		n = len(e.Points)
	case *cgm.PolygonSet:
		n = len(e.Vertices)
	case *cgm.Polymarker:
		n = len(e.Points)
	case *cgm.Polysymbol:
		n = len(e.Points)
	case *cgm.NonUniformBSpline:
		n = len(e.Points) + len(e.Knots)
	case *cgm.NonUniformRationalBSpline:
		n = len(e.Points) + len(e.Knots)
	case *cgm.ColourTable:
		n = len(e.Colours)
	case *cgm.Text:
		n = 2 * len(e.Text)
	case *cgm.RestrictedText:
		n = 2 * len(e.Text)
	case *cgm.AppendText:
		n = 2 * len(e.Text)
	}
	return float64(itemPoints + n)
}

func matrixOf(m cgm.Matrix) geom.Matrix {
	return geom.Matrix{X: geom.Pt(m.A11, m.A21), Y: geom.Pt(m.A12, m.A22), T: geom.Pt(m.A13, m.A23)}
}

// set applies a segment attribute, whatever segment it names.
func (s *segment) set(element cgm.Element) {
	switch e := element.(type) {
	case *cgm.SegmentTransformation:
		s.transformation = matrixOf(e.Matrix)
	case *cgm.SegmentDisplayPriority:
		s.priority = e.Priority
	}
}

// segmentNamed returns the segment that an element names, if the element is a segment attribute.
func segmentNamed(element cgm.Element) (name int, ok bool) {
	switch e := element.(type) {
	case *cgm.SegmentTransformation:
		return e.Segment, true
	case *cgm.SegmentDisplayPriority:
		return e.Segment, true
	}
	return 0, false
}

func (in *interpreter) setSegmentAttribute(element cgm.Element) {
	name, _ := segmentNamed(element)
	switch open := in.segments.open; {
	case open != nil && open.name == name:
		// beginSegment has read ahead for it.
	case open == nil && !in.inBody:
		// A default ignores its identifier (7.10.4).
		in.segments.defaults.set(element)
	case in.segments.defined[name] != nil:
		in.segments.defined[name].set(element)
		in.Warn(cgm.KindMisplaced, "it lies outside segment %d, so it applies only to later copies", name)
	default:
		in.Warn(cgm.KindUndefined, "segment %d is not defined", name)
	}
}

func (in *interpreter) beginSegment(e *cgm.BeginSegment, following []document.Step) {
	in.endSegment()
	defaults := &in.segments.defaults
	s := &segment{name: e.Segment, transformation: defaults.transformation, priority: defaults.priority}
	s.neverReused = in.inBody && !in.wanted(s.name)
	// A segment's attributes hold for all of it, wherever in it they stand.
	for _, step := range following {
		if code := step.Element.Code(); code == e.Code() || code == (&cgm.EndSegment{}).Code() {
			break
		}
		if name, ok := segmentNamed(step.Element); ok && name == s.name {
			s.set(step.Element)
		}
	}
	// In a descriptor, a segment goes on from the state that the last one left (6.10.2.4).
	outside := in.snapshot()
	if !in.inBody && in.segments.stateAfterLast != nil {
		in.restore(in.segments.stateAfterLast)
	}
	in.segments.open, in.segments.stateBefore, s.clipBefore = s, outside, in.state.clip
	in.segments.frame = in.top
	in.segments.frame.toPage = s.transformation.Then(in.top.toPage)
	in.segments.frame.clip, in.segments.frame.placement = nil, nil
	if in.top.depth == 0 {
		in.out.setPriority(s.priority)
	}
}

func (in *interpreter) endSegment() {
	in.flushText()
	s := in.segments.open
	if s == nil {
		return
	}
	in.segments.open = nil
	store(&in.tables, &in.segments.defined, s.name, s)
	if in.top.depth == 0 {
		in.out.setPriority(0)
	}
	if !in.inBody {
		in.segments.stateAfterLast = in.snapshot()
		in.restore(in.segments.stateBefore)
	}
}

// copySegment binds a copy to a finished segment, so copies can form no cycle.
func (in *interpreter) copySegment(e *cgm.CopySegment) {
	in.flushText()
	if s := in.segments.defined[e.Segment]; s != nil {
		in.emit(&object{part: in.bind(), segment: s})
	} else {
		in.Warn(cgm.KindUndefined, "segment %d is not defined, so nothing is copied", e.Segment)
	}
}

// copy draws a copy of a segment (6.10.5).
func (p *painter) copy(e *cgm.CopySegment, s *segment) {
	f, move := p.frame, matrixOf(e.Matrix)
	inner := frame{
		toPage:     move.Then(f.toPage),
		clipToPage: move.Then(f.clipToPage),
		outer:      p.clip(),
		ownClip:    f.ownClip && p.attrs.intersectClips,
		source:     p.attrs,
		filter:     f.filter.union(p.attrs.inherited),
		depth:      f.depth + 1,
	}
	if e.ApplySegmentTransformation {
		inner.toPage = s.transformation.Then(inner.toPage)
	}
	p.drawSegment(s, &inner)
}

func (in *interpreter) drawSegment(s *segment, f *frame) {
	// The size with all copies expanded is checked first, so as to fail early. Only the
	// segment's own points are counted, because nested copies count theirs.
	if !in.Nest(f.depth) || !in.UnderLimit("Expansion", in.Limits.Expansion, in.Points+s.total) || !in.Reserve(s.own) {
		return
	}
	for _, o := range s.objects {
		if !in.Tick() {
			return
		}
		in.draw(o, f)
	}
}
