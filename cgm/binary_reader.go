package cgm

import (
	"bufio"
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

const (
	// lookahead is how much is kept in view: a whole partition and some more.
	lookahead = 40 << 10
	// partitionCost keeps an element from having endless empty partitions.
	partitionCost = 16
	// lostSector is the least run of zeros in a picture that is not taken for padding.
	lostSector = 256
)

func startsMetafile(b []byte) bool {
	return len(b) >= 2 && codeAt(b) == (*BeginMetafile).Code(nil)
}

func codeAt(b []byte) Code { return Code(binary.BigEndian.Uint16(b) >> lengthBits) }

func isBinary(head []byte) bool {
	return startsMetafile(head[zeros(head)&^1:])
}

// A framer cuts a binary stream into elements.
type framer struct {
	in      *bufio.Reader // nil if window is all there is
	window  []byte        // the unread end of in's buffer
	offset  int64         // of window
	limit   int64
	joined  []byte
	err     error // why there is no more than the window
	refills int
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
	if f.err != nil {
		return f.err
	}
	f.refills++
	// Neither call can fail on bytes that are already buffered.
	_, _ = f.in.Discard(f.in.Buffered() - len(f.window))
	f.window, f.err = f.in.Peek(headSize)
	if len(f.window) >= n {
		return nil
	}
	return f.err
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
	for more, headers := true, int64(0); more; headers += partitionCost {
		if headers > f.limit {
			return code, nil, errElementSize
		}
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
		f.joined = slices.Grow(f.joined, max(n, int(min(int64(len(f.joined)), f.limit-int64(len(f.joined))))))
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
	d        *Decoder
	parser   binaryParser
	surveyor *surveyor // made at the first doubt
}

func newBinaryReader(d *Decoder, in *bufio.Reader) elementReader {
	f := framer{in: in, offset: d.position.Offset, limit: d.limits.ElementSize}
	f.window, _ = in.Peek(in.Buffered())
	return &binaryReader{framer: f, d: d}
}

func (r *binaryReader) next() (Element, error) {
	d, p := r.d, &r.parser
	d.position.Offset = r.offset
	_ = r.need(lookahead) // The frame meets any error again.
	if len(r.window) >= 2 && r.window[0]|r.window[1] == 0 {
		r.skipPadding()
		return nil, nil
	}
	start, refills := r.window, r.refills
	code, data, err := r.frame()
	var e Element
	if err == nil {
		e = p.parse(d, code, data)
	}
	if refills == r.refills && len(start) >= 2 && d.err == nil && (err != nil || r.doubtful(code)) {
		if r.surveyor == nil {
			r.surveyor = new(surveyor)
		}
		if next := r.surveyor.judge(start, &d.state, d.phase == inPicture); next != 0 {
			r.window, r.offset = start, d.position.Offset
			return r.skipDamage(next), nil
		}
	}
	switch {
	case err == nil:
		return p.conclude(e, d.position), nil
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
	e = r.parser.element(d, code, data, d.position)
	d.stop(err)
	return e, nil
}

// doubtful reports whether the element just parsed, or the header after it, may be garbage.
func (r *binaryReader) doubtful(code Code) bool {
	p := &r.parser
	switch {
	case code == (*MetafileDefaultsReplacement).Code(nil):
		return false // Parsing it has already taken effect.
	case code == (*EndMetafile).Code(nil), code == (*BeginMetafile).Code(nil):
		return r.d.phase == inPicture
	case code.entry() == nil, !p.clean(), len(p.data)-p.i > 1:
		return true
	}
	return len(r.window) >= 2 && r.window[0]|r.window[1] != 0 && codeAt(r.window).entry() == nil
}

// skipDamage moves on by next bytes, or if that is lost, to the next run of sound
// elements. It returns the first element if only its length was wrong.
func (r *binaryReader) skipDamage(next int) Element {
	d, s, code := r.d, r.surveyor, codeAt(r.window)
	if next != lost {
		if data, ok := s.repaired(r.window[:next], &d.state); ok {
			d.report(Damage, d.position, code, "its length is wrong; went on at byte "+strconv.FormatInt(r.offset+int64(next), 10))
			r.take(next)
			return r.parser.element(d, code, data, d.position)
		}
	}
	for from := 1; next == lost; from = 0 {
		// A run needs room to show itself, unless the input ends.
		end := len(r.window)
		if r.err == nil {
			end /= 2
		}
		if next = s.find(r.window, from, end, &d.state); next == lost {
			if r.take(end); r.need(lookahead) != nil && len(r.window) == 0 {
				next = 0
			}
		}
	}
	r.take(next)
	d.report(Damage, d.position, 0, "skipped damaged data, up to byte "+strconv.FormatInt(r.offset, 10))
	return nil
}

// skipPadding passes NO-OPs that have no parameters.
func (r *binaryReader) skipPadding() {
	for n := 2; n > 0; _ = r.need(2) {
		n = zeros(r.window) &^ 1
		r.take(n)
	}
	d := r.d
	d.charge(statementCost)
	if n := r.offset - d.position.Offset; n >= lostSector && d.phase == inPicture && len(r.window) >= 2 {
		d.report(Warning, d.position, 0, "skipped "+strconv.FormatInt(n, 10)+" zero bytes, which may stand where elements were")
	}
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
		// The last zero may start BEGIN METAFILE.
		r.take(max(zeros(r.window)-1, 1))
	}
}

// element reads one element. It returns nil for one that is skipped.
func (p *binaryParser) element(d *Decoder, code Code, data []byte, at Position) Element {
	return p.conclude(p.parse(d, code, data), at)
}

// parse reads an element's parameters, and reports nothing yet.
func (p *binaryParser) parse(d *Decoder, code Code, data []byte) Element {
	e := d.newElement(code)
	if e == nil {
		d.charge(largeCost)
		e = &Unknown{Class: code.Class(), ID: code.ID()}
	}
	// Storing the whole struct would cost a write barrier for each pointer in it.
	if p.d != d || p.fault != "" || p.remark != "" {
		p.verdict = verdict{d: d}
	}
	p.salvage, p.code, p.data, p.i, p.item = salvageNothing, code, data, 0, 0
	e.parameters(p)
	return e
}

// conclude reports the faults of the element just parsed, and returns it unless it is skipped.
func (p *binaryParser) conclude(e Element, at Position) Element {
	d, code, data := p.d, p.code, p.data
	if code == noOp {
		return nil
	}
	if !p.clean() || p.i < len(data) {
		p.forgivePadding()
		if !p.settle(e, at) {
			return nil
		}
		if extra := data[p.i:]; !p.failed() && zeros(extra) < len(extra) {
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
			d.charge(statementCost)
		case err != nil:
			p.fail("it ends inside " + code.String())
		case !allowedInDefaults(code):
			d.charge(diagnosticCost)
			p.warn("skipped " + code.String() + ", which cannot be a default")
		default:
			if e := nested.element(d, code, data, d.position); e != nil {
				*list = append(*list, e)
			}
		}
	}
	p.i = len(p.data) - len(f.window)
}
