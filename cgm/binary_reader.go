package cgm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strconv"
)

// The framing of elements and strings (Part 3, 5.4 and clause 7 note 6).
const (
	lengthBits   = 5
	longForm     = 1<<lengthBits - 1
	continuation = 1 << 15
	longString   = 255
	noOp         = Code(0)
)

func startsMetafile(b []byte) bool {
	return len(b) >= 2 && Code(binary.BigEndian.Uint16(b)>>lengthBits) == (*BeginMetafile).Code(nil)
}

func isBinary(head []byte) bool {
	for len(head) >= 2 && head[0] == 0 && head[1] == 0 {
		head = head[2:]
	}
	return startsMetafile(head)
}

// A framer cuts a binary stream into elements.
type framer struct {
	in     *bufio.Reader // nil if window is all there is
	window []byte        // the unread end of in's buffer
	offset int64         // of window
	limit  int64
	joined []byte
}

var errElementSize = errors.New("the element is too large")

// need makes the window hold at least n bytes, at most headSize, if it can.
func (f *framer) need(n int) error {
	if len(f.window) >= n {
		return nil
	}
	return f.refill(n)
}

func (f *framer) refill(n int) error {
	if f.in == nil {
		return io.EOF
	}
	// Neither call can fail on bytes that are already buffered.
	_, _ = f.in.Discard(f.in.Buffered() - len(f.window))
	_, err := f.in.Peek(n)
	f.window, _ = f.in.Peek(f.in.Buffered())
	return err
}

func (f *framer) take(n int) []byte {
	b := f.window[:n]
	f.window = f.window[n:]
	f.offset += int64(n)
	return b
}

// frame returns an element's code and parameters, which are valid until the next
// call. With an error, it returns as much as it found.
func (f *framer) frame() (Code, []byte, error) {
	if err := f.need(2); err != nil {
		return noOp, nil, err
	}
	header := binary.BigEndian.Uint16(f.window)
	code, n := Code(header>>lengthBits), int(header&longForm)
	if whole := 2 + n + n&1; n < longForm && whole <= len(f.window) && int64(n) <= f.limit {
		return code, f.take(whole)[2 : 2+n], nil
	}
	f.take(2)
	f.joined = f.joined[:0]
	if n < longForm {
		err := f.join(n)
		return code, f.joined, err
	}
	for more := true; more; {
		if err := f.need(2); err != nil {
			return code, f.joined, err
		}
		word := binary.BigEndian.Uint16(f.take(2))
		n, more = int(word&^continuation), word&continuation != 0
		if padded := n + n&1; !more && len(f.joined) == 0 && padded <= len(f.window) && int64(n) <= f.limit {
			return code, f.take(padded)[:n], nil
		}
		if err := f.join(n); err != nil {
			return code, f.joined, err
		}
	}
	return code, f.joined, nil
}

// join appends a partition of n bytes, and passes its padding.
func (f *framer) join(n int) error {
	if int64(len(f.joined))+int64(n) > f.limit {
		return errElementSize
	}
	if n > cap(f.joined)-len(f.joined) {
		f.joined = slices.Grow(f.joined, max(n, len(f.joined)))
	}
	for left := n; left > 0; {
		if err := f.need(1); err != nil {
			return err
		}
		part := f.take(min(left, len(f.window)))
		f.joined = append(f.joined, part...)
		left -= len(part)
	}
	// The last element of a file or of a defaults replacement may lack it.
	if n&1 == 1 && f.need(1) == nil {
		f.take(1)
	}
	return nil
}

// binaryReader reads ISO/IEC 8632-3.
type binaryReader struct {
	framer
	d      *Decoder
	parser binaryParser
}

func newBinaryReader(d *Decoder, in *bufio.Reader) elementReader {
	f := framer{in: in, limit: d.limits.ElementSize}
	f.window, _ = in.Peek(in.Buffered())
	return &binaryReader{framer: f, d: d}
}

func (r *binaryReader) next() (Element, error) {
	d := r.d
	d.position.Offset = r.offset
	code, data, err := r.frame()
	switch {
	case err == nil:
		return r.parser.element(d, code, data, d.position), nil
	case errors.Is(err, errElementSize):
		return nil, d.elementTooLarge()
	case code == noOp && errors.Is(err, io.EOF) && (len(r.window) == 0 || r.window[0] == 0):
		return nil, io.EOF
	}
	err = d.inputError(err, code)
	if !errors.Is(err, io.ErrUnexpectedEOF) || !isImage(code) {
		return nil, err
	}
	// An image may be most of its file, so its start is worth having.
	e := r.parser.element(d, code, data, d.position)
	d.stop(err)
	return e, nil
}

func isImage(code Code) bool {
	return code == (*CellArray).Code(nil) || code == (*Tile).Code(nil) || code == (*BitonalTile).Code(nil)
}

func (r *binaryReader) resume() (bool, error) {
	for {
		r.d.position.Offset = r.offset
		err := r.need(2)
		switch {
		case startsMetafile(r.window):
			return true, nil
		case len(r.window) == 0:
			return false, err
		case r.window[0] != 0:
			return false, nil
		}
		r.take(1)
	}
}

// element parses one element. It returns nil for one that is skipped.
func (p *binaryParser) element(d *Decoder, code Code, data []byte, at Position) Element {
	if code == noOp {
		return nil
	}
	e := d.newElement(code)
	if e == nil {
		e = &Unknown{Class: code.Class(), ID: code.ID()}
	}
	// Storing the whole struct would cost a write barrier for each pointer in it.
	if p.d != d || !p.clean() {
		p.verdict = verdict{d: d}
	}
	p.salvage, p.code, p.data, p.i, p.item = salvageNothing, code, data, 0, 0
	e.parameters(p)
	if !p.clean() || p.i < len(data) {
		p.forgivePadding()
		if !p.settle(e, at) {
			return nil
		}
		if extra := data[p.i:]; !p.failed() && len(bytes.TrimLeft(extra, "\x00")) > 0 {
			d.report(Note, at, code, "ignored "+strconv.Itoa(len(extra))+" bytes after its parameters")
		}
	}
	d.accept(e, code)
	return e
}

// forgivePadding clears the fault of a list whose length counts the pad octet.
func (p *binaryParser) forgivePadding() {
	if p.salvage == salvageList && p.item > 0 && p.item == len(p.data)-1 && p.data[p.item] == 0 {
		p.fault, p.i = "", len(p.data)
	}
}

func (p *binaryParser) defaults(list *[]Element) {
	d := p.d
	f := framer{window: p.data, limit: d.limits.ElementSize}
	var nested binaryParser
	p.keep(salvageList)
	for len(f.window) > 1 && d.err == nil {
		code, data, err := f.frame()
		switch {
		case code == noOp:
		case err != nil:
			p.fail("it ends inside " + code.String())
		case !allowedInDefaults(code):
			p.warn("skipped " + code.String() + ", which cannot be a default")
		default:
			if e := nested.element(d, code, data, d.position); e != nil {
				*list = append(*list, e)
			}
		}
	}
	p.i = len(p.data) - len(f.window)
}
