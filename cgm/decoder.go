package cgm

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// Decoder reads elements from a stream of one or more metafiles. It recognises
// the encoding, and what the metafile is wrapped in, by content.
type Decoder struct {
	// Limits takes effect at the first call of Next.
	Limits Limits
	// Report, if set, receives each fault that does not stop the decoding.
	// An [Unknown] element is not a fault.
	Report func(Diagnostic)
	// Interrupt, if set, is called often while a long element is decoded. An error
	// from it ends the decoding. It may be the Err method of a context.
	Interrupt func() error

	src      io.Reader
	in       *bufio.Reader // src after decompression and unwrapping
	reader   elementReader
	encoding Encoding
	limits   Limits
	err      error // once set, every call of Next returns it

	state      state
	position   Position
	phase      phase
	implied    impliedDefaults
	resaved    resavedStrings
	container  container
	unicode    bool // the input is clear text that is marked as Unicode
	cells      int64
	memory     int64
	nextCheck  int64 // the memory beyond which the limit and Interrupt are next checked
	bufferSize int   // of the longest element that has been counted
	slabs      slabs
	queue      []queued // returned before anything more is read

	endedInPicture bool // END METAFILE came with no END PICTURE
	inCompound     bool // a figure, a compound line or the like has been begun and not ended
	lookingAhead   bool // diagnostics are queued, to keep their order among the elements
}

// queued is an element or a fault that has been read and not yet handed over.
type queued struct {
	element  Element
	position Position
	fault    *Diagnostic
}

// An elementReader reads one encoding. It keeps the Decoder's position, and
// hands each element that it has parsed to [Decoder.accept].
type elementReader interface {
	// next returns an element, nil for one that was skipped, or an error:
	// io.EOF if the input ends between elements.
	next() (Element, error)
	// readTrailer skips the padding after END METAFILE, and says what follows it. If nothing
	// does, its error is io.EOF.
	readTrailer() (trailer, error)
	// peek returns the first bytes of the junk that readTrailer has found, and skip discards
	// n of them.
	peek() []byte
	skip(n int)
}

// A phase is the part of a metafile that the Decoder has reached.
type phase int

const (
	beforePictures phase = iota
	inPicture
	afterPicture
	afterMetafile
)

// NewDecoder returns a Decoder that reads from r, which it buffers.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{src: r} }

// Next returns the next element, which is the caller's to keep. An element that
// makes no sense is reported and skipped.
//
// Next may read a whole metafile before it returns, in two cases: its colours have
// more than 8 bits and no COLOUR VALUE EXTENT, or it is clear text that may have
// been saved again as UTF-8.
//
// The error is [io.EOF] at the end. Otherwise it is [ErrEmpty], a
// [*FormatError] or a [*LimitError], matches [ErrNotCGM], is that of Interrupt, or
// wraps the reader's own. Every later call returns the same error.
func (d *Decoder) Next() (Element, error) {
	if d.reader == nil && d.err == nil {
		d.limits = d.Limits.WithDefaults()
		d.stop(d.open())
		d.state = initialState(d.encoding)
	}
	for {
		if e := d.dequeue(); e != nil {
			return e, nil
		}
		if d.phase == afterMetafile && d.err == nil {
			d.stop(d.nextMetafile())
		}
		if d.err != nil {
			d.release()
			return nil, d.err
		}
		e := d.read()
		switch {
		case e == nil:
		case len(d.queue) == 0 && !d.lookingAhead:
			return e, nil
		default:
			d.enqueue(e, d.position)
		}
		if d.lookingAhead {
			d.readAhead()
		}
	}
}

// readAhead fills the queue for as long as a later element of the metafile may change what
// those in it mean. Only the limits bound how far it reads.
func (d *Decoder) readAhead() {
	for (d.implied.awaitingInput() || d.resaved.awaitingInput()) && d.err == nil && d.phase != afterMetafile {
		if e := d.read(); e != nil {
			d.implied.observeCells(e)
			d.enqueue(e, d.position)
		}
	}
	d.resolvePending()
	d.lookingAhead = false
}

// resolvePending decides the colour value extent and the coding of the strings that the
// queued elements were waiting for, from all that has been read.
func (d *Decoder) resolvePending() {
	d.resolveExtent()
	d.resolveStrings()
}

// read returns the next element, or nil if it was skipped or there is none.
func (d *Decoder) read() Element {
	e, err := d.reader.next()
	if err == io.EOF { //nolint:errorlint // A wrapped EOF is a failure.
		err = d.endOfInput()
	}
	d.stop(err)
	return e
}

func (d *Decoder) enqueue(e Element, at Position) {
	if len(d.queue) == cap(d.queue) {
		d.queue = slices.Grow(d.queue, len(d.queue)) // Append alone grows a long queue by too little.
	}
	d.queue = append(d.queue, queued{element: e, position: at})
}

// dequeue reports the faults that come before the next element in the queue, and returns it or nil.
func (d *Decoder) dequeue() Element {
	for len(d.queue) > 0 {
		first := d.queue[0]
		d.queue[0], d.queue = queued{}, d.queue[1:]
		if first.fault == nil {
			d.position = first.position
			return first.element
		}
		if d.Report != nil {
			d.Report(*first.fault)
		}
	}
	return nil
}

// stop makes err end the decoding after the current element, unless an earlier error is set.
func (d *Decoder) stop(err error) {
	if d.err == nil {
		d.err = err
	}
}

// Position returns where the element last returned starts.
func (d *Decoder) Position() Position { return d.position }

// Encoding returns the input's encoding, which is zero until Next has
// recognised it.
func (d *Decoder) Encoding() Encoding { return d.encoding }

// accept updates the Decoder's state for an element that has been read.
func (d *Decoder) accept(e Element, code Code) {
	switch code.Class() {
	case ClassPrimitive, ClassAttribute:
		return
	case ClassDelimiter:
		switch e.(type) {
		case *BeginMetafile:
			d.resolvePending()
			d.state, d.phase, d.implied, d.resaved = initialState(d.encoding), beforePictures, impliedDefaults{}, resavedStrings{}
			d.charge(cost.Picture)
		case *BeginPicture:
			if d.state.inDescriptor {
				d.endDescriptor()
			}
			d.charge(cost.Picture)
			d.phase, d.inCompound = inPicture, false
		case *BeginFigure, *BeginCompoundLine, *BeginCompoundTextPath, *BeginProtectionRegion, *BeginTileArray:
			d.inCompound = true
		case *EndFigure, *EndCompoundLine, *EndCompoundTextPath, *EndProtectionRegion, *EndTileArray:
			d.inCompound = false
		case *EndPicture:
			d.phase = afterPicture
		case *EndMetafile:
			d.phase, d.endedInPicture = afterMetafile, d.phase == inPicture
		}
	default:
		d.implied.observe(e)
	}
	d.state.apply(e)
}

// endOfInput returns the error for an input that ends between elements, with no END METAFILE.
func (d *Decoder) endOfInput() error {
	if d.phase == afterPicture {
		d.report(Note, KindMisplaced, d.position, 0, "END METAFILE is missing")
		return io.EOF
	}
	message := "the file ends before its first picture"
	if d.phase == inPicture {
		message = "the file ends inside a picture"
	}
	return &FormatError{Position: d.position, Message: message, Err: io.ErrUnexpectedEOF}
}

// inputError returns the error to give the caller for a failure to read the bytes of an element.
func (d *Decoder) inputError(err error, code Code) error {
	switch {
	case errors.Is(err, errUnpackedSize):
		return &LimitError{d.position, "UnpackedSize", d.limits.UnpackedSize}
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return &FormatError{d.position, code, "the file is cut off", io.ErrUnexpectedEOF}
	case corruptGzip(err):
		return &FormatError{d.position, code, "the gzip data are corrupt", err}
	}
	return fmt.Errorf("%v: %w", d.position, err)
}

func corruptGzip(err error) bool {
	_, corrupt := errors.AsType[flate.CorruptInputError](err)
	return corrupt || errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader) || errors.Is(err, errGzipNoProgress)
}

func (d *Decoder) elementTooLarge() error {
	return &LimitError{d.position, "ElementSize", d.limits.ElementSize}
}

func (d *Decoder) report(level Level, kind Kind, at Position, code Code, message string) {
	d.charge(cost.Diagnostic)
	if d.lookingAhead {
		d.queue = append(d.queue, queued{fault: &Diagnostic{Level: level, Kind: kind, Position: at, Code: code, Message: message}})
	} else if d.Report != nil {
		d.Report(Diagnostic{Level: level, Kind: kind, Position: at, Code: code, Message: message})
	}
}

// allowedInDefaults keeps a defaults replacement from nesting, and from hiding
// the structure of the metafile.
func allowedInDefaults(code Code) bool {
	return code.Class() != ClassDelimiter && code != (*MetafileDefaultsReplacement).Code(nil)
}
