package agf

import (
	"errors"
	"fmt"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/cgm/view"
)

// Decoder reads one or more plotfiles in a row, and returns the elements of a
// metafile for each. It holds one picture in memory at a time.
type Decoder struct {
	// Limits takes effect at the first call of Next. ElementSize bounds a record
	// and Cells the pixels of all rasters. Memory counts the records of all
	// pictures, and the elements and faults that are made from them.
	Limits cgm.Limits
	// Report, if set, receives each fault that does not stop the translation.
	Report func(cgm.Diagnostic)
	// Interrupt, if set, is called often while a long record is worked on. An
	// error from it ends the translation. It may be the Err method of a context.
	Interrupt func() error
	// View says from where three-dimensional pictures are seen. Nil is the default.
	View *view.View

	src       io.Reader
	input     *input
	limits    cgm.Limits
	meter     *memory.Meter
	buffer    []byte
	badLength bool  // the last record's length made no sense
	cells     int64 // the pixels of all rasters so far
	header    fileHeader

	picture     *picture     // the picture being read
	translation *translation // the translation of the previous picture

	step     func() error  // does the next piece of work, which may queue elements
	queue    []cgm.Element // elements that all have the same position
	position cgm.Position
	err      error // once set, Next returns it when the queue is empty
}

var (
	errElementSize = errors.New("the record is too large")
	errCells       = errors.New("the rasters are too large")
)

// NewDecoder returns a Decoder that reads from r, which it buffers.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{src: r, meter: new(memory.Meter)} }

// Next returns the next element, which is the caller's to keep. A record that
// makes no sense is reported, and as much of it is drawn as could be read.
//
// The error is [io.EOF] at the end. Otherwise it is [cgm.ErrEmpty], a
// [*cgm.FormatError], a [*cgm.LimitError], or wraps that of the reader or of
// Interrupt. Every later call returns the same error.
func (d *Decoder) Next() (cgm.Element, error) {
	if d.step == nil {
		d.step = d.open
	}
	for len(d.queue) == 0 {
		if d.err != nil {
			return nil, d.err
		}
		d.err = d.step()
		if err := d.meter.Err(); err != nil {
			d.queue, d.err = nil, d.errorAt(err, d.position, 0)
		}
	}
	e := d.queue[0]
	d.queue[0], d.queue = nil, d.queue[1:]
	return e, nil
}

// Position returns where the record starts that gave the element last returned.
// It has a line and a column if the plotfile comes as lines.
func (d *Decoder) Position() cgm.Position { return d.position }

// Memory returns the part of [cgm.Limits].Memory that the elements have taken so far.
func (d *Decoder) Memory() int64 { return d.meter.Output() }

func (d *Decoder) emit(elements ...cgm.Element) {
	for _, e := range elements {
		if d.meter.ChargeElement(e) {
			d.queue = append(d.queue, e)
		}
	}
}

func (d *Decoder) report(level cgm.Level, kind cgm.Kind, message string) {
	if d.meter.Charge(cost.Diagnostic) && d.Report != nil {
		d.Report(cgm.Diagnostic{Level: level, Kind: kind, Position: d.position, Message: message})
	}
}

func (d *Decoder) open() error {
	d.limits = d.Limits.WithDefaults()
	d.meter = memory.NewMeter(d.limits.Memory, d.Interrupt)
	d.input = newInput(d.src, d.limits.UnpackedSize, d.meter)
	switch found, err := d.input.detectPlotfile(); {
	case found:
		return d.beginDetectedFile()
	case errors.Is(err, io.EOF):
		return cgm.ErrEmpty
	case err != nil:
		return d.errorAt(err, d.position, 0)
	}
	return &cgm.FormatError{Message: "not an AGF plotfile: it does not start with " + asciiStart}
}

func (d *Decoder) beginDetectedFile() error {
	at, _, err := d.readTag()
	if err != nil {
		return d.errorAt(err, at, kindFileHeader)
	}
	return d.beginFile(at)
}

// beginFile reads file header 1, whose tag has been read.
func (d *Decoder) beginFile(at cgm.Position) error {
	d.position, d.input.binary = at, false
	f, err := d.readFields(format{coding: d.input.coding, integerWidth: 4})
	if err != nil {
		return d.errorAt(err, at, kindFileHeader)
	}
	d.header = readFileHeader(f)
	if f.err != nil {
		return &cgm.FormatError{Position: at, Message: fmt.Sprintf("%v: %v", kindFileHeader, f.err)}
	}
	d.input.binary = d.header.integerWidth < 0 || d.header.realWidth < 0
	d.picture, d.step = &picture{at: at}, d.readPicture
	if d.header.version != 1 {
		d.queueFault(at, cgm.Warning, cgm.KindUnsupported, fmt.Sprintf("%v: version %d is read as version 1", kindFileHeader, d.header.version))
	}
	d.emit(d.header.descriptor()...)
	return nil
}

// readPicture reads up to the next header or the end. The whole picture is needed
// to choose its view, and to declare its line types before its body.
func (d *Decoder) readPicture() error {
	p := d.picture
	for d.meter.Err() == nil {
		at, k, err := d.readTag()
		d.position = at
		switch {
		case err != nil:
			return d.translateUpTo(p, d.errorAt(err, at, 0))
		case k == kindEnd:
			return d.translate(p, at, d.endFile)
		case k == kindFileHeader:
			d.queueFault(at, cgm.Damage, cgm.KindMisplaced, "another plotfile starts before this one's end record")
			return d.translate(p, at, func() error {
				d.emit(&cgm.EndMetafile{})
				d.step = func() error { return d.beginFile(at) }
				return nil
			})
		}
		f, err := d.readFields(d.header.format)
		if k == kindPictureHeader && err == nil {
			d.picture = &picture{at: at, hasHeader: true, pictureHeader: readPictureHeader(f)}
			d.checkFields(at, k, f)
			return d.translate(p, at, d.readPicture)
		}
		if err == nil || k.draws() && len(f.data) > 0 {
			d.addRecord(at, k, f)
		}
		if errors.Is(f.err, errCells) {
			err = errCells
		}
		if err != nil {
			return d.translateUpTo(p, d.errorAt(err, at, k))
		}
		d.checkFields(at, k, f)
	}
	return d.meter.Err()
}

// translate sets d.step to translate a picture's records one by one. After the last, it ends
// the picture at the position end, and continues with next.
func (d *Decoder) translate(p *picture, end cgm.Position, next func() error) error {
	return d.translateRecords(p, func() error {
		d.position, d.step = end, next
		d.translation.end()
		return nil
	})
}

// translateUpTo translates what was read of a picture before an error, and leaves it open.
func (d *Decoder) translateUpTo(p *picture, err error) error {
	return d.translateRecords(p, func() error { return err })
}

func (d *Decoder) translateRecords(p *picture, last func() error) error {
	if err := d.meter.Err(); err != nil {
		return err
	}
	d.position = p.at
	t := d.beginTranslation(p)
	d.translation = t
	d.step = func() error {
		if len(p.records) == 0 {
			return last()
		}
		r := p.records[0]
		p.records[0], p.records = record{}, p.records[1:]
		d.position, t.kind = r.at, r.kind
		r.content.translate(t)
		return nil
	}
	return nil
}

func (d *Decoder) endFile() error {
	d.emit(&cgm.EndMetafile{})
	d.step = d.nextFile
	return nil
}

// nextFile looks past the end record, since a tape may hold several plotfiles (2.1.1).
func (d *Decoder) nextFile() error {
	_, err := d.input.read(d.buffer, abs(d.header.integerWidth)) // the end record's length
	if err == nil {
		err = d.input.skipPadding()
	}
	found := false
	d.position = d.input.position()
	if err == nil {
		found, err = d.input.detectPlotfile()
	}
	switch {
	case found:
		return d.beginDetectedFile()
	case errors.Is(err, errUnpackedSize), d.meter.Err() != nil:
		return d.errorAt(err, d.position, 0)
	case err == nil:
		d.report(cgm.Note, cgm.KindMisplaced, "ignored what follows the end record")
	case !errors.Is(err, io.EOF):
		d.report(cgm.Warning, cgm.KindTruncated, "the input fails after the end record: "+err.Error())
	}
	return io.EOF
}

// errorAt adds a position to an error. The kind is that of the record being read, or 0
// between records.
func (d *Decoder) errorAt(err error, at cgm.Position, k kind) error {
	message := "the file is cut off"
	switch {
	case errors.Is(err, errUnpackedSize):
		return &cgm.LimitError{Position: at, Limit: "UnpackedSize", Max: d.limits.UnpackedSize}
	case errors.Is(err, memory.ErrExceeded):
		return &cgm.LimitError{Position: at, Limit: "Memory", Max: d.limits.Memory}
	case errors.Is(err, errElementSize):
		return &cgm.LimitError{Position: at, Limit: "ElementSize", Max: d.limits.ElementSize}
	case errors.Is(err, errCells):
		return &cgm.LimitError{Position: at, Limit: "Cells", Max: d.limits.Cells}
	case !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("%v: %w", at, err)
	case k != 0:
		message = k.String() + ": " + message
	case errors.Is(err, io.EOF):
		message = "the file stops without its end record (HEAD9999)"
	}
	return &cgm.FormatError{Position: at, Message: message, Err: io.ErrUnexpectedEOF}
}
