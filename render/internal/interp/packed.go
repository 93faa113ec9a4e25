package interp

import (
	"reflect"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// runPacked interprets a run of elements. Their points are decoded straight into the memory of the scene.
func (in *interpreter) runPacked(run *cgm.Packed) {
	const elementWork, pointWork = 30, 6
	elements, _, count := run.Count()
	if !in.Spend(float64(elements*elementWork + count*pointWork)) {
		return
	}
	points := make([]cgm.Point, count)
	in.out.scene.UnpackedPoints += count
	u := &in.out.unpacker
	u.Start(run, points)
	if in.compound != nil || in.segments.recording() {
		in.runKept(u)
		return
	}
	// No element of a run changes the frame or the structure.
	block, structure := scene.NewPointBlock(points), in.structures.current()
	p, anyDrawn := painter{interpreter: in, frame: in.currentFrame()}, false
	for element := u.Next(); element != nil && in.Err == nil; element = u.Next() {
		in.At.Offset = uint32(u.Offset())
		if in.setColourOrWidth(element) {
			continue
		}
		polyline, isPolyline := element.(*cgm.Polyline)
		if !isPolyline && element.Code().Class() != cgm.ClassPrimitive {
			in.execute(element, nil)
			continue
		}
		if !anyDrawn {
			anyDrawn = true
			in.flushText()
			p.enter(structure)
		}
		p.attrs = in.state
		if isPolyline {
			p.line(&geometry{Shape: block.Take(scene.Polyline, len(polyline.Points))})
		} else if form, list, ok := in.pointList(element); ok {
			p.shape(element, &geometry{Shape: block.Take(form, len(list))})
		} else {
			p.curve(element)
		}
	}
}

// runKept interprets each element of a run as a step of its own, which a segment or a figure can keep.
func (in *interpreter) runKept(u *cgm.Unpacker) {
	start := in.At.Position
	for element := u.Next(); element != nil && in.Err == nil; element = u.Next() {
		value := reflect.ValueOf(element).Elem()
		own := reflect.New(value.Type())
		own.Elem().Set(value)
		step := &document.Step{Position: start}
		step.Element, _ = reflect.TypeAssert[cgm.Element](own)
		step.Position.Offset += int64(u.Offset())
		in.At = document.Source{Step: step}
		in.execute(step.Element, nil)
	}
}
