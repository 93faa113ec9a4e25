package cgm

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// A realCoding is what a precision of reals says about reading them.
type realCoding struct {
	exponent int  // the default exponent
	explicit bool // a real may carry its own exponent
}

// characterReader reads version 1 of ISO/IEC 8632-2.
type characterReader struct {
	characterStream
	d      *Decoder
	parser characterParser

	reals, vdc, defaultVDC realCoding
	undeclaredPrecision    bool
	defaults               *MetafileDefaultsReplacement // the replacement being read, or nil
	defaultsAt             Position
}

func newCharacterReader(d *Decoder, in *bufio.Reader) elementReader {
	return &characterReader{d: d, characterStream: characterStream{in: in, offset: d.position.Offset, limit: d.limits.ElementSize}}
}

func (r *characterReader) readTrailer() (trailer, error) {
	const longestList = 128
	for ; ; r.skip(1) {
		r.d.position.Offset = r.offset
		head, err := r.in.Peek(1)
		switch {
		case len(head) == 0:
			return nothingFollows, err
		case head[0] > ' ':
			r.listed, r.substituting = [256]bool{}, false
			head, _ = r.in.Peek(longestList)
			if isCharacter(head) {
				return metafileFollows, nil
			}
			return junkFollows, nil
		case !r.d.charge(cost.Padding):
			return nothingFollows, r.d.err
		}
	}
}

func (r *characterReader) peek() []byte {
	head, _ := r.in.Peek(headSize) // The next read returns any error again.
	return head
}

func (r *characterReader) skip(n int) {
	_, _ = r.in.Discard(n) // The bytes are buffered.
	r.offset += int64(n)
}

func (r *characterReader) next() (Element, error) {
	d := r.d
	op, at, err := r.opcode()
	d.position.Offset = at
	if op == 0 && errors.Is(err, io.EOF) {
		return nil, io.EOF
	}
	code, version := characterCode(op)
	if err == nil && op == opBeginMetafile {
		err = r.substitutions()
		r.reals = realCoding{exponent: -10}
		r.vdc, r.defaultVDC, r.undeclaredPrecision = r.reals, r.reals, false
	}
	var data []byte
	if err == nil && code != (*EndMetafile).Code(nil) {
		data, err = r.parameters()
	}
	d.charge(characterCost * (r.offset - at))
	switch {
	case errors.Is(err, errElementSize):
		return nil, d.elementTooLarge()
	case errors.Is(err, io.EOF) && r.inText:
		return nil, &FormatError{d.position, code, "the file ends inside a string", io.ErrUnexpectedEOF}
	case err != nil && code != (*EndPicture).Code(nil):
		// An element is known to be complete only at the next opcode, so one that is cut off
		// is dropped. An image is the exception, and keeps its whole rows.
		err = d.inputError(err, code)
		if !errors.Is(err, io.ErrUnexpectedEOF) || !isImage(code) || version != 1 {
			return nil, err
		}
		e := r.element(code, data)
		d.stop(err)
		return e, nil
	case op == opEndDefaults:
		return r.endDefaults(), nil
	case version != 1:
		r.reportUnsupported(op, code, version)
		return nil, nil
	}
	return r.routeElement(code, data), nil
}

// reportUnsupported reports an element whose layout in this encoding is not known.
func (r *characterReader) reportUnsupported(op uint16, code Code, version int) {
	d := r.d
	switch {
	case op == opDomainRing:
		d.report(Warning, KindUnsupported, d.position, 0, "skipped DOMAIN RING: incremental point lists are not supported")
	case code == 0:
		d.report(Warning, KindUnsupported, d.position, 0, fmt.Sprintf("skipped the unknown opcode %X", op))
	default:
		d.report(lossLevel(code.entry().create()), KindUnsupported, d.position, code,
			fmt.Sprintf("skipped: elements of version %d are not supported in the character encoding", version))
	}
}

// routeElement parses an element and returns it. If a defaults replacement is open, it adds
// the element to that and returns nil.
func (r *characterReader) routeElement(code Code, data []byte) Element {
	d := r.d
	if r.defaults != nil && !allowedInDefaults(code) {
		d.report(Note, KindMisplaced, d.position, r.defaults.Code(), "its end is missing")
		at := d.position
		defaults := r.endDefaults()
		d.enqueue(defaults, d.position)
		d.position = at
	}
	e := r.element(code, data)
	if defaults, ok := e.(*MetafileDefaultsReplacement); ok {
		r.defaults, r.defaultsAt = defaults, d.position
		return nil
	}
	if r.defaults == nil || e == nil {
		return e
	}
	d.addDefault(&r.defaults.Elements, e)
	return nil
}

func (r *characterReader) endDefaults() Element {
	defaults := r.defaults
	if defaults == nil {
		r.d.report(Note, KindMisplaced, r.d.position, 0, "ignored the end of a defaults replacement that did not begin")
		return nil
	}
	if r.undeclaredPrecision {
		r.defaultVDC = realCoding{exponent: -10, explicit: true}
	}
	r.defaults, r.d.position = nil, r.defaultsAt
	r.d.state.apply(defaults)
	return defaults
}

// element parses one element. It returns nil for one that is skipped.
func (r *characterReader) element(code Code, data []byte) Element {
	d, p := r.d, &r.parser
	e := d.newElement(code)
	*p = characterParser{readState: readState{d: d}, r: r, data: data, scratch: p.scratch}
	if _, ok := e.(*PolygonSet); ok {
		p.startList()
	}
	if table, ok := e.(*ColourTable); ok {
		p.colourTable(table)
	} else {
		e.parameters(p)
	}
	if !p.clean() && !p.reportFaults(e, d.position) {
		return nil
	}
	if !p.failed() && p.i < len(data) {
		d.report(min(lossLevel(e), Warning), KindMalformed, d.position, code, "ignored what follows its parameters")
	}
	switch e := e.(type) {
	case *MetafileDescription:
		r.undeclaredPrecision = producerOf(e.Description, noContainer).undeclaredPrecision
	case *RealPrecision:
		r.reals = p.coding
	case *VDCRealPrecision:
		r.vdc = p.coding
		if d.state.inDescriptor {
			r.defaultVDC = p.coding
		}
	case *BeginPicture:
		r.vdc = r.defaultVDC
	}
	d.accept(e, code)
	return e
}
