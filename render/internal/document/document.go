// Package document groups a stream of elements into pictures, so that any of them can be interpreted alone, many
// times and concurrently.
package document

import (
	"cmp"
	"context"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/diagnostic"
	"github.com/cgmrender/cgmrender/internal/source"
)

// Step is an element with its place in the file. In the body of a picture, it may be a [cgm.Packed] run of them.
type Step struct {
	Element  cgm.Element
	Position cgm.Position
}

// Primitives returns the number of graphical primitives in the step.
func (s *Step) Primitives() int {
	if run, packed := s.Element.(*cgm.Packed); packed {
		_, primitives, _ := run.Count()
		return primitives
	}
	if s.Element.Code().Class() == cgm.ClassPrimitive {
		return 1
	}
	return 0
}

// Source names one element, for diagnostics and errors. The zero value names none.
type Source struct {
	*Step
	Offset uint32 // of the element's first byte from that of the step, if the step holds several
}

// Locate returns the position and the code of the element.
func (s Source) Locate() (cgm.Position, cgm.Code) {
	run, packed := s.Element.(*cgm.Packed)
	if !packed {
		return s.Position, s.Element.Code()
	}
	at := s.Position
	at.Offset += int64(s.Offset)
	return at, run.CodeAt(int(s.Offset))
}

// Metafile is what the pictures of one metafile share.
type Metafile struct {
	Name        string         // the file's bytes, not converted from its character set
	Descriptor  []Step         // with each defaults replacement expanded, and any later additions
	Diagnostics diagnostic.Log // those about everything outside its pictures
}

// Picture is the elements between BEGIN PICTURE and END PICTURE.
type Picture struct {
	Metafile         *Metafile
	Name             string // the file's bytes, not converted from its character set
	Position         cgm.Position
	Inherited        []Step // as much of the metafile's descriptor as comes before the picture
	InheritedBytes   int64  // that those elements and BEGIN METAFILE take in the file
	Descriptor, Body []Step
	Primitives       int // the number of primitives in the body
	Diagnostics      diagnostic.Log
}

// Document is a whole file. Its zero value is ready for Read.
type Document struct {
	Metafiles []*Metafile
	Pictures  []*Picture

	openPicture        *Picture
	metafileDescriptor stepBuffer // of the last metafile
	inherited          []int      // for each picture of that metafile, how much of the descriptor comes before it
	inheritedBytes     int64      // of that descriptor, so far
	lastOffset         int64      // of the last element
	lastIsInherited    bool       // it belongs to that descriptor
	descriptor, body   stepBuffer // of the open picture
	inBody             bool
	bodyBegun          bool           // the open picture has had its BEGIN PICTURE BODY
	segmentDepth       int            // how many segments are open in a descriptor
	earlyDiagnostics   diagnostic.Log // reported before any metafile began
	lastReported       cgm.Position

	// After END PICTURE, and until the next picture or metafile begins, lastPicture is that picture and betweenPictures
	// holds the elements that belong in a picture but lie outside one.
	lastPicture      *Picture
	betweenPictures  stepBuffer
	describesPicture bool // one of those belongs in a picture descriptor
}

// Report records a decoder's diagnostic in the picture or metafile being read.
func (d *Document) Report(problem cgm.Diagnostic) {
	d.lastReported = problem.Position
	switch {
	case d.openPicture != nil:
		d.openPicture.Diagnostics.Add(problem)
	case len(d.Metafiles) > 0:
		d.metafile().Diagnostics.Add(problem)
	default:
		d.earlyDiagnostics.Add(problem)
	}
}

// Read reads every element from the decoder. Damage after the start of a picture becomes a diagnostic, so that what
// came before it can still be drawn.
func (d *Document) Read(ctx context.Context, decoder source.Decoder) error {
	const checkEvery = 1024
	metafile, _ := decoder.(*cgm.Decoder)
	for n := 0; ; n++ {
		if n%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if metafile != nil && d.openPicture != nil && d.inBody {
			if run := metafile.NextPacked(); run != nil {
				d.store(Step{run, metafile.Position()}, false)
				continue
			}
		}
		element, err := decoder.Next()
		if err != nil {
			if err = source.Finish(err, decoder.Position(), d.progress(), d.Report); err == nil {
				d.endMetafile()
			}
			return cmp.Or(err, ctx.Err())
		}
		d.add(ctx, Step{element, decoder.Position()})
	}
}

func (d *Document) progress() source.Progress {
	switch {
	case d.openPicture != nil:
		return source.InsidePicture
	case len(d.Pictures) > 0:
		return source.OutsidePicture
	}
	return source.NothingKept
}
