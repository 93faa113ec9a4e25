package phigs

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/archive"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/budget"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/display"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/emit"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/hidden"
	"github.com/cgmrender/cgmrender/cgm/phigs/internal/traverse"
	"github.com/cgmrender/cgmrender/cgm/view"
)

// Decoder reads an archive, and returns the elements of a metafile. Its fields
// must be set before the first call of Next.
type Decoder struct {
	// Limits bounds reading. Its Memory counts the archive's structures, all that is
	// worked out for one picture, and the elements and faults of all pictures.
	Limits cgm.Limits
	// Nesting is the deepest that structures may go. The default is 256.
	Nesting int64
	// Expansion bounds the work and the memory of traversal, tessellation and
	// hidden-surface removal, for all pictures together. A triangle takes about
	// 25 units. The default is 1<<24.
	Expansion int64
	// Report, if set, receives each fault that does not stop the translation.
	Report func(cgm.Diagnostic)
	// Interrupt, if set, is called often while the archive is read and a picture is
	// worked out. An error from it ends the translation. It may be the Err method of a context.
	Interrupt func() error
	// View says from where the content is seen. Nil is the default.
	View *view.View
	// Structure, if set, identifies the only structure to draw.
	Structure *int

	src           io.Reader
	meter         *memory.Meter
	position      cgm.Position
	err           error // what Next returns once all else has been returned
	truncationErr error

	walker  traverse.Walker
	roots   []*archive.Structure // the structures that are still to be drawn
	list    *display.List        // the display list of the open picture
	pieces  []hidden.Piece       // the pieces of that list that are still to be written
	writer  emit.Writer
	written int // how much of the writer's output has been returned
}

// NewDecoder returns a Decoder that reads from r, which it buffers.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{src: r, meter: new(memory.Meter)} }

// Recognise reports whether head, the first bytes of a file, starts an archive.
// It must reach past any comment before the first element.
func Recognise(head []byte) bool {
	return archive.Starts(cleartext.CodeOf(head, archive.Starts).TranslateHead(head))
}

// Next returns the next element, which is the caller's to keep. The first call
// reads the whole archive. An element that makes no sense is reported and skipped.
//
// The error is [io.EOF] at the end. Otherwise it is [cgm.ErrEmpty], a
// [*cgm.FormatError], a [*cgm.LimitError], that of Interrupt, or says that the
// structure asked for is missing, or wraps the reader's own. An archive that is
// cut short gives its pictures before its error. Every later call returns the
// same error.
func (d *Decoder) Next() (cgm.Element, error) {
	for d.written == len(d.writer.Out) {
		if d.err != nil {
			return nil, d.err
		}
		d.writer.Out, d.written = d.writer.Out[:0], 0
		d.err = d.advance()
		for _, out := range d.writer.Out {
			if !d.meter.ChargeElement(out.Element) {
				d.writer.Out, d.err = nil, d.limitError(d.meter.Err(), out.Position)
				break
			}
		}
	}
	next := d.writer.Out[d.written]
	d.written++
	d.position = next.Position
	return next.Element, nil
}

// Position returns where the source of the element last returned starts in the archive.
func (d *Decoder) Position() cgm.Position { return d.position }

// Memory returns the part of [cgm.Limits].Memory that the elements have taken so far.
func (d *Decoder) Memory() int64 { return d.meter.Output() }

// advance writes a few more elements.
func (d *Decoder) advance() error {
	switch {
	case d.walker.Archive == nil:
		return d.open()
	case len(d.pieces) > 0:
		d.writer.Piece(d.list, d.pieces[0])
		d.pieces = d.pieces[1:]
	case d.list != nil:
		d.writer.EndPicture()
		d.list, d.pieces = nil, nil
		d.walker.Budget.ReleaseAll()
	case len(d.roots) > 0:
		root := d.roots[0]
		d.roots = d.roots[1:]
		return d.picture(root)
	case d.truncationErr != nil:
		return d.truncationErr
	default:
		d.writer.End(d.walker.Archive)
		return io.EOF
	}
	return nil
}

func (d *Decoder) expansion() int64 { return cmp.Or(max(d.Expansion, 0), 1<<24) }
func (d *Decoder) nesting() int64   { return cmp.Or(max(d.Nesting, 0), 256) }

func (d *Decoder) report(fault cgm.Diagnostic) {
	if d.meter.Charge(cost.Diagnostic) && d.Report != nil {
		d.Report(fault)
	}
}

func (d *Decoder) open() error {
	limits := d.Limits.WithDefaults()
	d.meter = memory.NewMeter(limits.Memory, d.Interrupt)
	a, err := archive.Read(cleartext.Translated(d.src, archive.Starts), limits, d.meter, d.report)
	if a == nil || err != nil && len(a.Structures) == 0 {
		return err
	}
	if d.Structure == nil {
		d.roots = traverse.Roots(a)
	} else if s := a.ByID[*d.Structure]; s != nil {
		d.roots = []*archive.Structure{s}
	} else {
		return cmp.Or(err, fmt.Errorf("the archive has no structure %d", *d.Structure))
	}
	d.truncationErr = err
	d.walker = traverse.Walker{Archive: a, Budget: budget.New(d.expansion(), d.meter), Nesting: d.nesting(), Report: d.report}
	d.writer.Begin(a)
	return nil
}

// picture works out the picture of a structure, and begins it.
func (d *Decoder) picture(root *archive.Structure) error {
	primitives, err := d.walker.Walk(root)
	if err != nil {
		return d.limitError(err, d.walker.Position)
	}
	workBudget := d.walker.Budget
	list := display.Build(primitives, d.View, workBudget, d.report)
	const pieceSize = 48
	if !workBudget.Hold(memory.Of(len(list.Shapes), pieceSize)) {
		return d.limitError(workBudget.Err(), root.Position)
	}
	if list.Flat {
		d.pieces = make([]hidden.Piece, len(list.Shapes))
		for i, shape := range list.Shapes {
			d.pieces[i] = hidden.Piece{Shape: i, Parts: shape.Parts, Whole: true}
		}
	} else {
		d.pieces = hidden.Resolve(list.Shapes, workBudget)
	}
	if err := workBudget.Err(); err != nil {
		return d.limitError(err, root.Position)
	}
	d.list = list
	d.writer.BeginPicture(root, list)
	return nil
}

func (d *Decoder) limitError(err error, at cgm.Position) error {
	switch {
	case errors.Is(err, traverse.ErrTooDeep):
		return &cgm.LimitError{Position: at, Limit: "Nesting", Max: d.walker.Nesting}
	case errors.Is(err, memory.ErrExceeded):
		return &cgm.LimitError{Position: at, Limit: "Memory", Max: d.Limits.WithDefaults().Memory}
	case errors.Is(err, budget.ErrExceeded):
		return &cgm.LimitError{Position: at, Limit: "Expansion", Max: d.expansion()}
	}
	return err
}
