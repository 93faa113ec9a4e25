package cgm

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

func isClearText(head []byte) bool {
	s := cleartext.NewScanner(head)
	word, ok := s.Word(nil)
	return ok && string(word) == (*BeginMetafile).Code(nil).entry().keyword
}

// textReader reads ISO/IEC 8632-4. A statement holds one element, or several if
// terminators were lost.
type textReader struct {
	d       *Decoder
	in      *cleartext.Reader
	opcodes map[string]opcode
	parser  textParser

	statement []byte
	end       error             // what ended the statement, if not a terminator
	s         cleartext.Scanner // at the next element
	mark      int               // where in the statement the current element starts
	at        cleartext.Position
	first     bool // the current element is the first of the statement
	searched  bool // the rest of the statement need not be searched for an unclosed quote
	rescans   int
	junkAt    int               // where in the statement the bytes after END METAFILE start
	nearest   map[string]string // caches the results of nearestKeyword
}

func newTextReader(d *Decoder, in *bufio.Reader) elementReader {
	r := &textReader{d: d, in: cleartext.NewReader(in, d.limits.ElementSize), opcodes: opcodes()}
	r.in.StartAt(cleartext.Position(d.position))
	return r
}

// seek moves to the start of an element, or returns the reason that there is none.
func (r *textReader) seek() error {
	for r.s.Peek() == cleartext.End && r.end == nil {
		r.statement, r.end = r.in.Next()
		if len(r.statement) > smallBuffer {
			// Each comment is slow to pass, and recovery may pass it many times.
			r.d.charge(int64(bytes.Count(r.statement, []byte("%"))) * cost.Padding)
			r.d.chargeBuffer(len(r.statement))
		}
		if !r.d.charge(cost.Statement + int64(len(r.statement))) {
			r.statement, r.end = nil, r.d.err
		}
		r.s, r.mark, r.at, r.first, r.searched = cleartext.NewScanner(r.statement), 0, r.in.Position(), true, false
	}
	r.at, r.mark = r.at.After(r.statement[r.mark:r.s.Offset()]), r.s.Offset()
	r.d.position = Position(r.at)
	if r.s.Peek() == cleartext.End {
		return r.end
	}
	return nil
}

// positionAt returns the position of an offset in the current element.
func (r *textReader) positionAt(offset int) Position {
	return Position(r.at.After(r.statement[r.mark:offset]))
}

// opcodeAt looks up the word that s is at.
func (r *textReader) opcodeAt(s cleartext.Scanner) (opcode, bool) {
	var buf [32]byte
	word, ok := s.Word(buf[:0])
	if !ok {
		return opcode{}, false
	}
	op, known := r.opcodes[string(word)]
	if !known {
		op, known = r.opcodes[cleartext.Abbreviate(word)]
		op.speltOut = known
	}
	return op, known
}

// readAgain makes the next element start at an offset in the statement.
func (r *textReader) readAgain(offset int) {
	r.in.Resume(offset)
	r.s, r.end = cleartext.Scanner{}, nil
}

func (r *textReader) readTrailer() (trailer, error) {
	// A binary metafile starts with bytes that clear text passes over, so the search for one
	// starts before them.
	r.junkAt = 0
	if r.s.Peek() != cleartext.End {
		r.junkAt = r.s.Offset()
	}
	if err := r.seek(); err != nil && !errors.Is(err, cleartext.ErrTooLong) {
		return nothingFollows, err
	}
	switch op, _ := r.opcodeAt(r.s); {
	case op.code == (*BeginMetafile).Code(nil):
		return metafileFollows, nil
	case op.code == (*BeginPicture).Code(nil), r.atPrimitive(r.s):
		return pictureFollows, nil
	}
	return junkFollows, nil
}

func (r *textReader) peek() []byte { return r.in.Ahead(r.junkAt, headSize) }
func (r *textReader) skip(n int)   { r.readAgain(r.junkAt + n) }

func (r *textReader) next() (Element, error) {
	if err := r.seek(); err != nil {
		return nil, r.inputError(err, 0)
	}
	e, err := r.element()
	if defaults, ok := e.(*MetafileDefaultsReplacement); ok {
		r.readDefaults(defaults)
		r.d.state.apply(defaults)
	}
	return e, err
}

func (r *textReader) inputError(err error, code Code) error {
	switch {
	case errors.Is(err, cleartext.ErrTooLong):
		return r.d.elementTooLarge()
	case errors.Is(err, io.EOF) && r.s.Peek() == cleartext.End && code == 0:
		return io.EOF
	}
	return r.d.inputError(err, code)
}

// element parses the element that seek found. It returns nil for one that is skipped.
func (r *textReader) element() (Element, error) {
	d, p := r.d, &r.parser
	op, known := r.opcodeAt(r.s)
	start := r.elementStart()
	*p = textParser{readState: readState{d: d}, r: r, s: r.s, faultAt: r.mark, incremental: op.incremental, scratch: p.scratch}
	var e Element
	switch {
	case !known:
		e = new(Unknown)
		d.charge(cost.Element + cost.Large)
	case op.code == 0:
		r.s.Skip()
		d.report(Note, KindMisplaced, d.position, 0, "ignored "+endDefaults+", which ends nothing")
		return nil, nil
	default:
		if written := p.s.Skip(); op.speltOut {
			p.addNote("took " + string(written) + " for " + op.code.entry().keyword)
		}
		e = d.newElement(op.code)
	}
	e.parameters(p)
	if tile, ok := e.(*Tile); ok && p.garbledJPEG {
		tile.RowPadding, tile.Bits = 0, 8
	}

	wellFormed := p.clean() && p.s.PeekValue() == cleartext.End
	// The words of an open comment read as an unknown element that runs on to the next line's terminator.
	suspect := !wellFormed || !known && bytes.ContainsAny(r.statement[r.mark:], "\r\n")
	if suspect && r.closeComment() {
		return nil, nil
	}
	if (!wellFormed || r.end != nil) && !p.atElement() {
		if skipped, ok := r.rescan(); ok {
			return r.recoverUnclosedQuote(e, skipped), nil
		}
	}
	// Without a terminator, the last parameter may have been cut off.
	if r.end != nil && !p.atElement() && (!wellFormed || !endsPictureOrMetafile(e)) {
		return nil, r.inputError(r.end, op.code)
	}
	keep := true
	if !known {
		keep = r.reportUnknown()
	} else if !p.clean() || p.note != "" {
		keep = p.reportFaults(e, r.positionAt(p.faultAt))
	}
	r.s, r.first = p.s, false
	if !wellFormed {
		r.skipExcess(e)
	}
	d.resaved.notUTF8 = d.resaved.notUTF8 || !utf8.Valid(r.statement[start:r.s.Offset()])
	if !keep {
		return nil, nil
	}
	d.restoreString(e)
	d.accept(e, op.code)
	return e, nil
}

// elementStart returns where the current element starts in the statement, with any comments before it.
func (r *textReader) elementStart() int {
	if r.first {
		return 0
	}
	return r.mark
}

func endsPictureOrMetafile(e Element) bool {
	return e.Code() == (*EndPicture).Code(nil) || e.Code() == (*EndMetafile).Code(nil)
}

// readDefaults gathers the elements after BEGMFDEFAULTS. An error is stored, and is returned
// only after the elements before it.
func (r *textReader) readDefaults(defaults *MetafileDefaultsReplacement) {
	d, start := r.d, r.d.position
	defer func() { d.position = start }()
	for d.err == nil && r.seek() == nil {
		op, known := r.opcodeAt(r.s)
		switch {
		case d.position.Offset-start.Offset > d.limits.ElementSize:
			d.err = d.elementTooLarge()
		case known && op.code == 0:
			r.s.Skip()
			return
		case known && !allowedInDefaults(op.code):
			d.report(Note, KindMisplaced, d.position, defaults.Code(), endDefaults+" is missing")
			return
		default:
			e, err := r.element()
			if err != nil {
				d.err = err
			} else if e != nil {
				d.addDefault(&defaults.Elements, e)
			}
		}
	}
}
