package cgm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

const (
	// lookahead is how many bytes are kept in the buffer: a whole partition and some
	// elements after it.
	lookahead = 40 << 10
	// minDamagedZeros is the shortest run of zeros in a picture that is taken for lost data,
	// such as a blank disk sector, and not for padding.
	minDamagedZeros = 256
)

func startsMetafile(b []byte) bool {
	return len(b) >= 2 && codeAt(b) == (*BeginMetafile).Code(nil)
}

func codeAt(b []byte) Code { return Code(binary.BigEndian.Uint16(b) >> lengthBits) }

func isBinary(head []byte) bool {
	return startsMetafile(head[leadingZeros(head)&^1:])
}

// binaryReader reads ISO/IEC 8632-3.
type binaryReader struct {
	framer
	d      *Decoder
	parser binaryParser
	resync *resync // nil until it is first needed
}

func newBinaryReader(d *Decoder, in *bufio.Reader) elementReader {
	r := &binaryReader{framer: framer{in: in, offset: d.position.Offset, limit: d.limits.ElementSize}, d: d}
	r.window, _ = in.Peek(in.Buffered())
	r.choosePadding = r.partitionsArePadded
	return r
}

func (r *binaryReader) ensureResync() *resync {
	if r.resync == nil {
		r.resync = new(resync)
	}
	return r.resync
}

func (r *binaryReader) next() (Element, error) {
	d, p := r.d, &r.parser
	d.position.Offset = r.offset
	_ = r.need(lookahead) // frame returns any error again.
	if len(r.window) >= 2 && r.window[0]|r.window[1] == 0 {
		r.skipPadding()
		return nil, nil
	}
	if d.phase == afterPicture && r.err != nil && paddingAfterEnd(r.window) == len(r.window) {
		r.take(len(r.window))
	}
	start, refills := r.window, r.refills
	code, data, err := r.frame()
	d.chargeBuffer(len(data))
	buffered := refills == r.refills // If the buffer was not refilled, start is still valid.
	var e Element
	if err == nil {
		e = p.parse(d, code, data)
		if buffered && !p.clean() {
			e = p.parseWithPadOctet(e, start[:len(start)-len(r.window)])
		}
	}
	if buffered && len(start) >= 2 && d.err == nil && (err != nil || r.mayBeDamaged(code)) {
		if next := r.ensureResync().resumeOffset(start, &d.state, d.phase == inPicture); next != 0 {
			r.window, r.offset = start, d.position.Offset
			return r.skipDamage(next), nil
		}
	}
	switch {
	case err == nil && code.Class() == ClassDelimiter && r.isFalseDelimiter(code):
		d.report(Damage, KindMalformed, d.position, code, "skipped: its "+strconv.Itoa(len(data))+" bytes are not its parameters, so it is another element with a damaged header")
		return nil, nil
	case err == nil:
		return p.finishElement(e, d.position), nil
	case errors.Is(err, errElementSize):
		return nil, d.elementTooLarge()
	case code == noOp && errors.Is(err, io.EOF) && (len(r.window) == 0 || r.window[0] == 0):
		return nil, io.EOF
	}
	err = d.inputError(err, code)
	if !errors.Is(err, io.ErrUnexpectedEOF) || !isImage(code) {
		return nil, err
	}
	// An image may be most of its file, so the part before the cut is kept.
	e = r.parser.element(d, code, data, d.position)
	d.stop(err)
	return e, nil
}

// mayBeDamaged reports whether the element just parsed, or the header after it, may be garbage.
func (r *binaryReader) mayBeDamaged(code Code) bool {
	p := &r.parser
	switch {
	case code == (*MetafileDefaultsReplacement).Code(nil):
		return false // Parsing it has already changed the state.
	case code == (*EndMetafile).Code(nil), code == (*BeginMetafile).Code(nil):
		return r.d.phase == inPicture
	case code.entry() == nil, !p.clean(), len(p.data)-p.i > 1:
		return true
	}
	return len(r.window) >= 2 && r.window[0]|r.window[1] != 0 && codeAt(r.window).entry() == nil
}

// isFalseDelimiter reports whether the element just parsed would end the picture, although
// it has the wrong parameters for that delimiter and the next element cannot follow that
// delimiter.
func (r *binaryReader) isFalseDelimiter(code Code) bool {
	p := &r.parser
	if code != (*EndPicture).Code(nil) && code != (*BeginPicture).Code(nil) || r.d.phase != inPicture || p.warning == "" && p.i == len(p.data) {
		return false
	}
	after := r.window[leadingZeros(r.window)&^1:]
	if len(after) < 2 {
		return false
	}
	next := codeAt(after)
	if code == (*BeginPicture).Code(nil) {
		return next.Class() != ClassPictureDescriptor && next != (*BeginPictureBody).Code(nil)
	}
	return next != (*BeginPicture).Code(nil) && next != (*EndMetafile).Code(nil)
}

// skipDamage skips next bytes or, if next is noResumeOffset, skips to the next run of
// well-formed elements. It returns the first element if only its length was wrong.
func (r *binaryReader) skipDamage(next int) Element {
	d, s, code := r.d, r.resync, codeAt(r.window)
	if next != noResumeOffset {
		if data, ok := s.repairLength(r.window[:next], &d.state); ok {
			d.report(Damage, KindMalformed, d.position, code, "its length is wrong; went on at byte "+strconv.FormatInt(r.offset+int64(next), 10))
			r.take(next)
			return r.parser.element(d, code, data, d.position)
		}
	}
	for from := 1; next == noResumeOffset; from = 0 {
		// Only the first half of the window is searched, so that a run which starts there is
		// buffered whole. At the end of the input, all of it is searched.
		end := len(r.window)
		if r.err == nil {
			end /= 2
		}
		next = s.findRun(r.window, from, end, &d.state)
		if next == noResumeOffset {
			r.take(end)
			if r.need(lookahead) != nil && len(r.window) == 0 {
				next = 0
			}
		}
	}
	r.take(next)
	d.report(Damage, KindMalformed, d.position, 0, "skipped damaged data, up to byte "+strconv.FormatInt(r.offset, 10))
	return nil
}

// skipPadding skips NO-OPs that have no parameters.
func (r *binaryReader) skipPadding() {
	for n := 2; n > 0; _ = r.need(2) {
		n = leadingZeros(r.window) &^ 1
		r.take(n)
	}
	d := r.d
	d.charge(cost.Statement)
	if n := r.offset - d.position.Offset; n >= minDamagedZeros && d.phase == inPicture && len(r.window) >= 2 {
		d.report(Warning, KindMalformed, d.position, 0, "skipped "+strconv.FormatInt(n, 10)+" zero bytes, which may stand where elements were")
	}
}

func isImage(code Code) bool {
	return code == (*CellArray).Code(nil) || code == (*Tile).Code(nil) || code == (*BitonalTile).Code(nil)
}

func (r *binaryReader) readTrailer() (trailer, error) {
	for {
		err := r.need(lookahead)
		n := paddingAfterEnd(r.window)
		if n > 0 && n == len(r.window) && err == nil {
			n-- // The last zero may start BEGIN METAFILE.
		}
		r.d.charge(cost.Padding * int64(n-bytes.Count(r.take(n), []byte{0})))
		r.d.position.Offset = r.offset
		switch {
		case r.d.err != nil:
			return nothingFollows, r.d.err
		case len(r.window) == 0:
			return nothingFollows, err
		case n > 0: // The window is refilled before the rest is examined.
		case startsMetafile(r.window):
			return metafileFollows, nil
		case startsPicture(r.window):
			return pictureFollows, nil
		default:
			return junkFollows, nil
		}
	}
}

func (r *binaryReader) peek() []byte { return r.window }
func (r *binaryReader) skip(n int)   { r.take(n) }

// paddingAfterEnd counts the zeros, blanks, line ends and Ctrl-Z that b starts with. It
// leaves a zero that is the first byte of BEGIN METAFILE or BEGIN PICTURE.
func paddingAfterEnd(b []byte) int {
	for i := 0; i < len(b); i++ {
		switch c := b[i]; {
		case c == 0:
			// A zero and a blank also read as BEGIN METAFILE with no name.
			i += leadingZeros(b[i:]) - 1
			if rest := b[i:]; startsMetafile(rest) && (rest[1] != ' ' || confirmsBinaryStart(rest)) || startsPicture(rest) {
				return i
			}
		case c != ' ' && c != endOfFile && (c < '\t' || c > '\r'):
			return i
		}
	}
	return len(b)
}
