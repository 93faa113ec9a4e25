package document

import (
	"context"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
)

// This file decides which picture or metafile each element belongs to, also where
// delimiters are missing or misplaced.

func (d *Document) add(ctx context.Context, step Step) {
	if d.lastIsInherited {
		d.inheritedBytes += max(step.Position.Offset-d.lastOffset, 0)
	}
	d.lastOffset, d.lastIsInherited = step.Position.Offset, false
	switch e := step.Element.(type) {
	case *cgm.BeginMetafile:
		if d.openPicture != nil {
			d.reportMisplaced(step, cgm.Damage, "the picture before it is not ended")
		}
		d.beginMetafile(e.Name)
	case *cgm.BeginPicture:
		d.beginPicture(e.Name, step.Position)
		d.dropBetweenPictures(ctx)
	case *cgm.BeginPictureBody:
		if d.openPicture == nil {
			d.beginImplicitPicture(step)
		}
		d.inBody, d.bodyBegun = true, true
	case *cgm.EndPicture, *cgm.EndMetafile:
		d.endPicture()
	case *cgm.MetafileDefaultsReplacement:
		for _, inner := range e.Elements {
			d.store(Step{inner, step.Position}, true)
		}
	case *cgm.Unknown:
		// The decoder has already reported a mistyped keyword.
		if e.Name == "" || step.Position != d.lastReported {
			d.store(step, false)
		}
	default:
		d.store(step, false)
	}
}

func (d *Document) reportMisplaced(step Step, level cgm.Level, message string) {
	d.Report(cgm.Diagnostic{Level: level, Kind: cgm.KindMisplaced, Position: step.Position, Code: step.Element.Code(), Message: message})
}

func (d *Document) metafile() *Metafile {
	if len(d.Metafiles) == 0 {
		d.beginMetafile("")
	}
	return d.Metafiles[len(d.Metafiles)-1]
}

func (d *Document) beginMetafile(name string) {
	d.endMetafile()
	d.Metafiles = append(d.Metafiles, &Metafile{Name: name, Diagnostics: d.earlyDiagnostics})
	d.earlyDiagnostics, d.segmentDepth, d.lastPicture = diagnostic.Log{}, 0, nil
	d.inheritedBytes, d.lastIsInherited = 0, true
	d.takeBetweenPictures()
}

// endMetafile gives the last metafile and its pictures their descriptor, which can grow until the next metafile begins.
func (d *Document) endMetafile() {
	d.endPicture()
	if len(d.Metafiles) == 0 {
		return
	}
	descriptor := d.metafileDescriptor.take()
	d.metafile().Descriptor = descriptor
	for i, p := range d.Pictures[len(d.Pictures)-len(d.inherited):] {
		p.Inherited = slices.Clip(descriptor[:d.inherited[i]])
	}
	d.inherited = d.inherited[:0]
}

func (d *Document) takeBetweenPictures() []Step {
	d.describesPicture = false
	return d.betweenPictures.take()
}

func (d *Document) beginPicture(name string, at cgm.Position) {
	d.endPicture()
	m := d.metafile()
	d.openPicture = &Picture{Metafile: m, Name: name, Position: at, InheritedBytes: d.inheritedBytes}
	d.inherited = append(d.inherited, d.metafileDescriptor.count)
	d.inBody, d.bodyBegun, d.segmentDepth, d.lastPicture = false, false, 0, nil
	d.Pictures = append(d.Pictures, d.openPicture)
}

// beginImplicitPicture begins a picture that lacks BEGIN PICTURE. The elements since the last one are its descriptor.
func (d *Document) beginImplicitPicture(step Step) {
	d.beginPicture("", step.Position)
	d.descriptor, d.betweenPictures, d.describesPicture = d.betweenPictures, stepBuffer{}, false
}

// dropBetweenPictures leaves out the state that was set before BEGIN PICTURE, which resets it (7.2.3).
func (d *Document) dropBetweenPictures(ctx context.Context) {
	for _, step := range d.takeBetweenPictures() {
		if ctx.Err() != nil {
			return
		}
		d.reportMisplaced(step, cgm.Warning, "it lies between two pictures, where it has no effect")
	}
}

func (d *Document) endPicture() {
	p := d.openPicture
	if p == nil {
		return
	}
	body := d.body.take()
	if d.descriptor.count > 0 { // A picture that has been opened again already has its descriptor.
		p.Descriptor = d.descriptor.take()
	}
	if !d.bodyBegun {
		// Without BEGIN PICTURE BODY, segments were meant to be seen where they stand.
		if i := slices.IndexFunc(p.Descriptor, beginsSegment); i >= 0 {
			d.reportMisplaced(p.Descriptor[i], cgm.Warning, "it comes before BEGIN PICTURE BODY")
			p.Descriptor, body = p.Descriptor[:i], slices.Concat(p.Descriptor[i:], body)
		}
	}
	if p.Body == nil {
		p.Body = body
	} else {
		p.Body = append(p.Body, body...)
	}
	d.openPicture, d.lastPicture, d.segmentDepth = nil, p, 0
}

func beginsSegment(step Step) bool {
	_, ok := step.Element.(*cgm.BeginSegment)
	return ok
}

// belongsInBody reports whether an element draws, or begins something that does.
func belongsInBody(element cgm.Element) bool {
	switch element.(type) {
	case *cgm.CopySegment, *cgm.BeginFigure, *cgm.BeginCompoundLine, *cgm.BeginTileArray:
		return true
	case *cgm.Unknown:
		return false
	}
	return element.Code().Class() == cgm.ClassPrimitive
}

// setsPictureState reports whether BEGIN PICTURE undoes an element.
func setsPictureState(element cgm.Element) bool {
	_, private := element.(*cgm.Unknown)
	class := element.Code().Class()
	return !private && class != cgm.ClassMetafileDescriptor && class != cgm.ClassEscape && class != cgm.ClassExternal
}

// store adds an element that does not delimit a picture. isDefault says that it comes from a defaults replacement.
func (d *Document) store(step Step, isDefault bool) {
	if d.openPicture != nil && d.inBody {
		d.body.add(step)
		d.openPicture.Primitives += step.Primitives()
		return
	}
	inSegment := d.segmentDepth > 0
	switch step.Element.(type) {
	case *cgm.BeginSegment:
		d.segmentDepth, inSegment = d.segmentDepth+1, true
	case *cgm.EndSegment:
		d.segmentDepth = max(d.segmentDepth-1, 0)
	}
	switch {
	case belongsInBody(step.Element) && !inSegment:
		d.beginImplicitBody(step)
		d.store(step, false)
	case d.openPicture != nil:
		d.descriptor.add(step)
	case d.lastPicture != nil && !isDefault && !inSegment && setsPictureState(step.Element):
		d.betweenPictures.add(step)
		d.describesPicture = d.describesPicture || step.Element.Code().Class() == cgm.ClassPictureDescriptor
	default:
		d.metafile() // This begins one if there is none.
		d.metafileDescriptor.add(step)
		d.lastIsInherited = true
	}
}

// beginImplicitBody finds a picture for an element that draws, since a file that
// lacks a delimiter, or has one too many, still means it to be seen.
func (d *Document) beginImplicitBody(step Step) {
	if d.openPicture == nil && d.lastPicture != nil && !d.describesPicture {
		d.openPicture, d.lastPicture, d.inBody, d.bodyBegun = d.lastPicture, nil, true, true
		d.reportMisplaced(step, cgm.Warning, "it comes after END PICTURE, and is drawn in the picture before it")
		d.body, d.betweenPictures = d.betweenPictures, stepBuffer{}
		return
	}
	if d.openPicture == nil {
		d.beginImplicitPicture(step)
	}
	d.reportMisplaced(step, cgm.Warning, "it comes before BEGIN PICTURE BODY")
	d.inBody = true
}
