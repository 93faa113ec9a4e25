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
	Descriptor  []Step         // with each defaults replacement opened out, and any later additions
	Diagnostics diagnostic.Log // of all that lies outside its pictures
}

// Picture is the elements between BEGIN PICTURE and END PICTURE.
type Picture struct {
	Metafile         *Metafile
	Name             string // as the file's bytes
	Position         cgm.Position
	Inherited        []Step // as much of the metafile's descriptor as comes before the picture
	Descriptor, Body []Step
	Primitives       int // in the body
	Diagnostics      diagnostic.Log
}

// Document is a whole file. Its zero value is ready for Read.
type Document struct {
	Metafiles []*Metafile
	Pictures  []*Picture

	open      *Picture
	body      steps // of the open picture
	inBody    bool
	bodyBegun bool           // the open picture has had its BEGIN PICTURE BODY
	nesting   int            // of the segments in a descriptor
	early     diagnostic.Log // reported before any metafile began
	lastFault cgm.Position

	// After END PICTURE, and until the next picture or metafile begins, ended is that
	// picture and between holds the elements that belong in a picture but lie outside one.
	ended   *Picture
	between []Step
}

// Report files a decoder's diagnostic under the picture or metafile being read.
func (d *Document) Report(fault cgm.Diagnostic) {
	d.lastFault = fault.Position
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
