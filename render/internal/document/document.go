// Package document sorts a stream of elements into pictures, so that any of
// them can be interpreted alone, many times and side by side.
package document

import (
	"context"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/internal/source"
)

// Step is an element with its place in the file.
type Step struct {
	Element  cgm.Element
	Position cgm.Position
}

// Metafile is what the pictures of one metafile share.
type Metafile struct {
	Name        string         // as the file's bytes
	Descriptor  []Step         // with each defaults replacement opened out
	Diagnostics diagnostic.Log // of all that lies outside its pictures
}

// Picture is the elements between BEGIN PICTURE and END PICTURE.
type Picture struct {
	Metafile         *Metafile
	Name             string // as the file's bytes
	Position         cgm.Position
	Descriptor, Body []Step
	Primitives       int // in the body
	Diagnostics      diagnostic.Log
}

// Document is a whole file. Its zero value is ready for Read.
type Document struct {
	Metafiles []*Metafile
	Pictures  []*Picture

	open    *Picture
	body    steps // of the open picture
	inBody  bool
	nesting int            // of the segments in a picture descriptor
	early   diagnostic.Log // reported before any metafile began
}

// Report files a decoder's diagnostic under the picture or metafile being read.
func (d *Document) Report(fault cgm.Diagnostic) {
	switch {
	case d.open != nil:
		d.open.Diagnostics.Add(fault)
	case len(d.Metafiles) > 0:
		d.metafile().Diagnostics.Add(fault)
	default:
		d.early.Add(fault)
	}
}

// Read takes all that the decoder gives. Damage after the start of a picture
// becomes a diagnostic, so that what came before it can still be drawn.
func (d *Document) Read(ctx context.Context, decoder source.Decoder) error {
	const checkEvery = 1024
	for n := 0; ; n++ {
		if n%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		element, err := decoder.Next()
		if err != nil {
			if err = source.Finish(err, decoder.Position(), d.progress(), d.Report); err == nil {
				d.endPicture()
			}
			return err
		}
		d.add(Step{element, decoder.Position()})
	}
}

func (d *Document) progress() source.Progress {
	switch {
	case d.open != nil:
		return source.InsidePicture
	case len(d.Pictures) > 0:
		return source.OutsidePicture
	}
	return source.NothingKept
}

func (d *Document) metafile() *Metafile {
	if len(d.Metafiles) == 0 {
		d.beginMetafile("")
	}
	return d.Metafiles[len(d.Metafiles)-1]
}

func (d *Document) beginMetafile(name string) {
	d.Metafiles = append(d.Metafiles, &Metafile{Name: name, Diagnostics: d.early})
	d.endPicture()
	d.early, d.nesting = diagnostic.Log{}, 0
}

func (d *Document) endPicture() {
	if d.open != nil {
		d.open.Body, d.open = d.body.take(), nil
	}
}

func (d *Document) beginPicture(name string, at cgm.Position) {
	d.endPicture()
	d.open, d.inBody, d.nesting = &Picture{Metafile: d.metafile(), Name: name, Position: at}, false, 0
	d.Pictures = append(d.Pictures, d.open)
}

func (d *Document) add(step Step) {
	switch e := step.Element.(type) {
	case *cgm.BeginMetafile:
		if d.open != nil {
			d.Report(cgm.Diagnostic{Level: cgm.Damage, Position: step.Position, Code: e.Code(), Message: "the picture before it is not ended"})
		}
		d.beginMetafile(e.Name)
	case *cgm.BeginPicture:
		d.beginPicture(e.Name, step.Position)
	case *cgm.BeginPictureBody:
		if d.open == nil {
			d.beginPicture("", step.Position)
		}
		d.inBody = true
	case *cgm.EndPicture, *cgm.EndMetafile:
		d.endPicture()
	case *cgm.MetafileDefaultsReplacement:
		for _, inner := range e.Elements {
			d.keep(Step{inner, step.Position})
		}
	default:
		d.keep(step)
	}
}

func (d *Document) keep(step Step) {
	if d.open != nil && d.inBody {
		d.body.add(step)
		if step.Element.Code().Class() == cgm.ClassPrimitive {
			d.open.Primitives++
		}
		return
	}
	switch step.Element.(type) {
	case *cgm.BeginSegment:
		d.nesting++
	case *cgm.EndSegment:
		d.nesting = max(d.nesting-1, 0)
	}
	code := step.Element.Code()
	switch {
	case code.Class() == cgm.ClassPrimitive && d.nesting == 0:
		// A file that lacks a delimiter still means its primitives to be seen.
		if d.open == nil {
			d.beginPicture("", step.Position)
		}
		d.Report(cgm.Diagnostic{Level: cgm.Warning, Position: step.Position, Code: code, Message: "it comes before BEGIN PICTURE BODY"})
		d.inBody = true
		d.keep(step)
	case d.open != nil:
		d.open.Descriptor = append(d.open.Descriptor, step)
	default:
		m := d.metafile()
		m.Descriptor = append(m.Descriptor, step)
	}
}
