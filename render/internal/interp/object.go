package interp

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A part is one element, bound to the state that it met.
type part struct {
	document.Source
	attrs     *attributes
	structure *scene.Structure
}

// An object is what is drawn as one: a primitive, a copy, or the element that
// begins a compound primitive or a string, with its members.
type object struct {
	part
	members []part
	segment *segment // what a copy refers to
}

func (in *interpreter) bind() part {
	if in.segments.recording() {
		in.keepState()
	}
	return part{in.At, in.snapshot(), in.structures.current()}
}

// bindBriefly is bind for an element that is drawn at once. Nothing keeps the state, so it need not be copied at the next change.
func (in *interpreter) bindBriefly() part { return part{in.At, in.state, in.structures.current()} }

// join adds the current element to an object. The states that its members keep are counted
// only once there are many, because an ordinary object is small and is soon dropped.
func (in *interpreter) join(o *object) {
	const few = 1024
	if len(o.members) > few {
		in.keepState()
	}
	if len(o.members) > few || in.segments.recording() {
		in.Hold(memberBytes)
	}
	o.members = append(o.members, in.bind())
}

func (in *interpreter) primitive(element cgm.Element) {
	if e, ok := element.(*cgm.AppendText); ok {
		in.appendText(e.Final)
		return
	}
	in.flushText()
	switch e := element.(type) {
	case *cgm.Text:
		in.beginText(e.Final)
		return
	case *cgm.RestrictedText:
		in.beginText(e.Final)
		return
	}
	switch {
	case in.compound != nil && canJoin(in.compound.Element, element):
		in.join(in.compound)
	case in.segments.recording():
		in.emit(&object{part: in.bind()})
	default:
		in.draw(&object{part: in.bindBriefly()}, in.currentFrame())
	}
}

// canJoin reports whether an element can be a member of a compound primitive.
func canJoin(begin, element cgm.Element) bool {
	switch begin.(type) {
	case *cgm.BeginTileArray:
		return isTile(element)
	case *cgm.BeginCompoundLine, *cgm.BeginCompoundTextPath:
		return isLine(element)
	}
	switch element.(type) {
	case *cgm.NewRegion, *cgm.ConnectingEdge:
		return true
	}
	return isLine(element) || isArea(element)
}

func (in *interpreter) beginText(final bool) {
	if final && in.inBody && !in.segments.recording() {
		o := &in.out.text.single
		o.part = in.bindBriefly()
		o.members = append(o.members[:0], o.part)
		in.draw(o, in.currentFrame())
		return
	}
	in.openText = &object{part: in.bind()}
	in.appendText(final)
}

func (in *interpreter) appendText(final bool) {
	if in.openText == nil {
		if stringOf(in.At.Element) != "" {
			in.Report(cgm.Damage, cgm.KindMisplaced, "there is no unfinished string to append to, so it is not drawn")
		}
		return
	}
	in.join(in.openText)
	if final {
		in.flushText()
	}
}

// flushText draws the open string, even if its final piece never came.
func (in *interpreter) flushText() {
	if o := in.openText; o != nil {
		in.openText = nil
		in.emit(o)
	}
}

func (in *interpreter) beginCompound() {
	in.flushText()
	in.abandonCompound()
	in.compound = &object{part: in.bind()}
}

func (in *interpreter) abandonCompound() {
	if in.compound != nil {
		here := in.At
		in.At = in.compound.Source
		switch in.At.Element.(type) {
		case *cgm.BeginProtectionRegion, *cgm.BeginCompoundTextPath:
			// These are never drawn, so the primitives that they have taken in are lost.
			in.Report(cgm.Damage, cgm.KindMisplaced, "it is not ended, so the lines and areas after it are not drawn")
		default:
			in.Warn(cgm.KindMisplaced, "it is not ended")
		}
		in.At = here
		in.endCompound()
	}
}

func (in *interpreter) endCompound() {
	o := in.compound
	if o == nil {
		in.Report(cgm.Note, cgm.KindMisplaced, "nothing was begun")
		return
	}
	in.compound, o.attrs = nil, in.snapshot()
	switch e := o.Element.(type) {
	case *cgm.BeginProtectionRegion:
		in.defineRegion(e.Index, o)
	case *cgm.BeginCompoundTextPath:
		in.defineTextPath(o)
	default:
		in.emit(o)
	}
}

// emit draws a finished object, and keeps it if a segment needs it.
func (in *interpreter) emit(o *object) {
	if in.segments.recording() {
		in.Hold(objectBytes)
		in.segments.open.add(o)
	}
	if in.inBody {
		in.draw(o, in.currentFrame())
	}
}

func (in *interpreter) currentFrame() *frame {
	if in.segments.open != nil {
		return &in.segments.frame
	}
	return &in.top
}

// draw adds an object to the scene.
func (in *interpreter) draw(o *object, f *frame) {
	here := in.At
	in.At = o.Source
	p := painter{in, f, f.resolve(o.attrs)}
	p.enter(o.structure)
	switch e := o.Element.(type) {
	case *cgm.Text, *cgm.RestrictedText:
		p.text(o)
	case *cgm.CellArray:
		p.cellArray(e)
	case *cgm.BeginTileArray:
		p.tileArray(e, o.members)
	case *cgm.BeginFigure:
		p.figure(o.members)
	case *cgm.PolygonSet:
		p.figure([]part{o.part})
	case *cgm.BeginCompoundLine:
		in.out.scratch = in.compoundLine(in.out.scratch[:0], o, f)
		p.line(in.geometryOf(in.out.scratch))
	case *cgm.Polysymbol:
		p.symbols(e)
	case *cgm.CopySegment:
		p.copy(e, o.segment)
	case *cgm.GeneralizedDrawingPrimitive:
		// A negative identifier is private, and a positive one is registered (7.6.10).
		if e.ID > 0 {
			in.Report(cgm.Damage, cgm.KindUnsupported, "registered primitive %d is not known, and is not drawn", e.ID)
		} else {
			in.Warn(cgm.KindUnsupported, "primitive %d is not known, and is not drawn", e.ID)
		}
	case *cgm.Tile, *cgm.BitonalTile:
		in.Report(cgm.Damage, cgm.KindMisplaced, "it lies outside a tile array, and is not drawn")
	default:
		if form, points, ok := in.pointList(e); ok {
			in.Hold(listBytes)
			p.shape(e, &geometry{Shape: scene.ShapeOfPoints(form, points)})
		} else if spline, ok := in.splineOf(e); ok {
			p.shape(e, &spline)
		} else {
			p.curve(e)
		}
	}
	in.At = here
}

// A painter draws one object.
type painter struct {
	*interpreter
	frame *frame
	attrs *attributes
}

// A stateStamp stays the same for as long as nothing but colours and widths change.
type stateStamp struct {
	attrs       *attributes
	deepChanges int
}

func (p *painter) stamp() stateStamp { return stateStamp{p.attrs, p.deepChanges} }

// curve draws a line or an area that the scene holds as a path.
func (p *painter) curve(element cgm.Element) {
	p.out.scratch = p.appendCurve(p.out.scratch[:0], element)
	p.shape(element, p.geometryOf(p.out.scratch))
}

// shape draws the shape of a line, an area or some markers.
func (p *painter) shape(element cgm.Element, shape *geometry) {
	switch _, marks := element.(*cgm.Polymarker); {
	case marks:
		p.markers(shape)
	case shape.Len() == 0:
	case isLine(element):
		p.line(shape)
	default:
		p.area(shape)
	}
}
