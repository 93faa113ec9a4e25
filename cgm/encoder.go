package cgm

import (
	"errors"
	"io"
	"reflect"
	"slices"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

// Encoder writes elements in the binary or the clear-text encoding.
//
// No value is rounded to fit a precision. Where the one in force is too narrow,
// the Encoder widens the element that declares it, or adds one to the metafile
// descriptor. Likewise it adds a mode element before a [Size] or a [Colour] that
// is not in the mode in force. For this, and to work out directories, it holds
// the elements of a metafile until its END METAFILE. Long output is then written in pieces.
type Encoder struct {
	// Report, if set, is told of each element that is changed or left out
	// because the encoding cannot hold it, or because it is malformed.
	Report func(Diagnostic)
	// Progress, if set, is called often while a metafile is written, with the bytes that
	// have been encoded since the last call. A long metafile is encoded more than once
	// before any of it is written. An error from it ends the writing.
	Progress func(bytes int) error

	w        io.Writer
	encoding Encoding
	heldSize int // the most bytes of output that are held
	pending  []Element
	at       cleartext.Position // the end of the output
	err      error
}

var (
	errClosed     = errors.New("cgm: the Encoder is closed")
	errNilElement = errors.New("cgm: cannot encode a nil element")
	errEncoding   = errors.New("cgm: an Encoder writes only binary or clear text")
)

// NewEncoder returns an Encoder that writes to w. The caller must Close it.
func NewEncoder(w io.Writer, enc Encoding) *Encoder {
	e := &Encoder{w: w, encoding: enc, heldSize: defaultHeldSize}
	switch enc {
	case Binary:
	case ClearText:
		e.at = cleartext.Position{Line: 1, Column: 1}
	default:
		e.err = errEncoding
	}
	return e
}

// Encode adds a copy of an element to the output. It does not check the order
// of elements.
func (e *Encoder) Encode(element Element) error {
	if e.err == nil && !isNil(element) {
		deepCopy(reflect.ValueOf(&element).Elem())
	}
	return e.Take(element)
}

// Take is like [Encoder.Encode], but saves the copy. The element becomes the Encoder's,
// and the caller must not use it again.
func (e *Encoder) Take(element Element) error {
	if e.err != nil {
		return e.err
	}
	if isNil(element) {
		return errNilElement
	}
	if _, ok := element.(*BeginMetafile); ok {
		e.flush()
	}
	if len(e.pending) == cap(e.pending) {
		e.pending = slices.Grow(e.pending, len(e.pending)) // Append alone grows a long list by too little.
	}
	e.pending = append(e.pending, element)
	if _, ok := element.(*EndMetafile); ok {
		e.flush()
	}
	return e.err
}

// Close writes any elements that are still held. It adds no END METAFILE, and
// does not close the underlying writer.
func (e *Encoder) Close() error {
	if errors.Is(e.err, errClosed) {
		return nil
	}
	e.flush()
	if e.err != nil {
		return e.err
	}
	e.err = errClosed
	return nil
}

// flush writes the metafile repeatedly, until its precisions and directories stop changing.
// The loop ends, because precisions only widen, and an offset takes the same space whatever
// its value.
func (e *Encoder) flush() {
	if e.err != nil || len(e.pending) == 0 {
		return
	}
	elements := e.pending
	e.pending = nil
	d, hasDirectories := new(writePass), slices.ContainsFunc(elements, isDirectory)
	pass := func(mode outputMode) []int {
		*d = writePass{
			encoder: e, encoding: e.encoding, plan: d.nextPlan, nextPlan: d.nextPlan, needsOffsets: hasDirectories,
			passOutput: passOutput{mode: mode, buf: d.buf[:0], at: e.at}, failedAttempts: d.failedAttempts,
		}
		if mode != streaming {
			d.failedAttempts = d.failedAttempts[:0]
		}
		return d.writeMetafile(elements)
	}
	for stable := false; !stable && d.err == nil; {
		offsets := pass(holding)
		moved := hasDirectories && updateDirectories(elements, offsets)
		// Clear text can hold any offset, so output that is dropped anyway need not be tried with the new ones.
		stable = d.nextPlan == d.plan && (!moved || d.mode == dropping && e.encoding == ClearText)
	}
	if d.err == nil && d.mode == dropping {
		pass(streaming)
	}
	if d.err == nil {
		for _, diagnostic := range d.diagnostics {
			e.Report(diagnostic)
		}
		d.mode = streaming
		d.drain(e.w)
	}
	e.at, e.err = d.at, d.err
}

func isNil(e Element) bool {
	v := reflect.ValueOf(e)
	return e == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

// deepCopy replaces all that v refers to with copies.
func deepCopy(v reflect.Value) {
	switch v.Kind() {
	case reflect.Interface:
		if p := v.Elem(); p.Kind() == reflect.Pointer && !p.IsNil() {
			fresh := reflect.New(p.Type().Elem())
			fresh.Elem().Set(p.Elem())
			deepCopy(fresh.Elem())
			v.Set(fresh)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				deepCopy(field)
			}
		}
	case reflect.Slice:
		v.Set(reflect.AppendSlice(reflect.Zero(v.Type()), v))
		fallthrough
	case reflect.Array:
		// Of the types in lists, only plain values are comparable.
		if item := v.Type().Elem(); !item.Comparable() || item.Kind() == reflect.Interface {
			for i := range v.Len() {
				deepCopy(v.Index(i))
			}
		}
	default:
	}
}
