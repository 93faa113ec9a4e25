package cgm

import (
	"bufio"
	"errors"
	"io"

	"github.com/cgmrender/cgmrender/internal/cleartext"
)

func isClearText(head []byte) bool {
	s := cleartext.NewScanner(head)
	word, ok := s.Word(nil)
	return ok && string(word) == (*BeginMetafile).Code(nil).entry().keyword
}

// maxRescans bounds how often text is split again after an unclosed quote, since
// each time may take the rest of the file.
const maxRescans = 64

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
	searched  bool // the rest of the statement swallows no terminator
	rescans   int
	sets      []CharacterSet // as listed in a Unicode file
}

func newTextReader(d *Decoder, in *bufio.Reader) elementReader {
	r := &textReader{d: d, in: cleartext.NewReader(in, d.limits.ElementSize), opcodes: opcodes()}
	r.in.StartAt(cleartext.Position(d.position))
	return r
}

// seek moves to the start of an element, or returns the reason that there is none.
func (r *textReader) seek() error {
	for r.s.Peek() == cleartext.End && r.end == nil {
		if r.statement, r.end = r.in.Next(); !r.d.charge(statementCost + int64(len(r.statement))) {
			r.statement, r.end = nil, r.d.err
		}
		r.s, r.mark, r.at, r.searched = cleartext.NewScanner(r.statement), 0, r.in.Position(), false
	}
	r.at, r.mark = r.at.After(r.statement[r.mark:r.s.Offset()]), r.s.Offset()
	r.d.position = Position(r.at)
	if r.s.Peek() == cleartext.End {
		return r.end
	}
	return nil
}

// place returns the position of an offset in the current element.
func (r *textReader) place(offset int) Position {
	return Position(r.at.After(r.statement[r.mark:offset]))
}

// opcodeAt looks up the word that s is at.
func (r *textReader) opcodeAt(s cleartext.Scanner) (opcode, bool) {
	var buf [32]byte
	word, ok := s.Word(buf[:0])
	op, known := r.opcodes[string(word)]
	return op, ok && known
}

func (r *textReader) resume() (bool, error) {
	if err := r.seek(); err != nil && !errors.Is(err, cleartext.ErrTooLong) {
		return false, err
	}
	op, _ := r.opcodeAt(r.s)
	return op.code == (*BeginMetafile).Code(nil), nil
}

func (r *textReader) next() (Element, error) {
	if err := r.seek(); err != nil {
		return nil, r.inputError(err, 0)
	}
	e, err := r.element()
	if defaults, ok := e.(*MetafileDefaultsReplacement); ok {
		r.readDefaults(defaults)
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
	*p = textParser{verdict: verdict{d: d}, r: r, s: r.s, troubleAt: r.mark, incremental: op.incremental, scratch: p.scratch}
	var e Element
	switch {
	case !known:
		e = new(Unknown)
		d.charge(elementCost + largeCost)
	case op.code == 0:
		r.s.Skip()
		d.report(Note, d.position, 0, "ignored "+endDefaults+", which ends nothing")
		return nil, nil
	default:
		p.s.Skip()
		e = d.newElement(op.code)
	}
	e.parameters(p)
	if tile, ok := e.(*Tile); ok && p.garbledJPEG {
		tile.RowPadding, tile.Bits = 0, 8
	}

	sound := p.clean() && p.s.PeekValue() == cleartext.End
	if (!sound || r.end != nil) && !p.atElement() && r.rescan() {
		return r.unclosed(e), nil
	}
	// Without a terminator, the last parameter may be only the start of itself.
	if r.end != nil && !p.atElement() && (!sound || !endsSomething(e)) {
		return nil, r.inputError(r.end, op.code)
	}
	keep := p.clean() || p.settle(e, r.place(p.troubleAt))
	if r.s = p.s; !sound {
		r.skipExcess(e)
	}
	if !keep {
		return nil, nil
	}
	if d.unicode {
		r.keepCharacters(e)
	}
	d.accept(e, op.code)
	return e, nil
}

func endsSomething(e Element) bool {
	return e.Code() == (*EndPicture).Code(nil) || e.Code() == (*EndMetafile).Code(nil)
}

// rescan moves to the end of an element that runs on because a quote or a
// comment is unclosed, if that seems to be its trouble.
func (r *textReader) rescan() bool {
	if r.rescans == maxRescans || r.searched {
		return false
	}
	n := cleartext.SwallowedTerminator(r.statement[r.mark:])
	if n < 0 {
		r.searched = true
		return false
	}
	r.rescans++
	r.in.Resume(r.mark + n)
	r.s, r.end = cleartext.Scanner{}, nil
	return true
}

// unclosed returns what remains of an element that ran on: nothing, unless it is
// a delimiter that can do without its name.
func (r *textReader) unclosed(e Element) Element {
	const fault = "a quote or a comment is not closed"
	d, code := r.d, e.Code()
	if code.Class() != ClassDelimiter || r.parser.salvage != salvageAll {
		d.report(max(lossLevel(e), Warning), d.position, code, "skipped: "+fault)
		return nil
	}
	d.report(Warning, d.position, code, "kept with defaults: "+fault)
	e = code.entry().create()
	d.accept(e, code)
	return e
}

// skipExcess moves from the end of an element's parameters to its terminator, or
// to an element that follows without one.
func (r *textReader) skipExcess(e Element) {
	p := &r.parser
	if r.s.PeekValue() == cleartext.End {
		return
	}
	if !p.failed() {
		at := r.place(r.s.Offset())
		if _, ok := r.opcodeAt(r.s); ok {
			r.d.report(Note, at, e.Code(), "its terminator is missing")
			return
		}
		r.d.report(min(lossLevel(e), Warning), at, e.Code(), "ignored what follows its parameters, from "+excerpt(r.s)+likelyCause(r.s))
	}
	for r.s.PeekValue() != cleartext.End && r.d.charge(skipCost) {
		if _, ok := r.opcodeAt(r.s); ok && r.s.StartsLine() && r.s.Offset() > r.mark {
			return
		}
		r.s.Skip()
	}
}

// readDefaults gathers the elements after BEGMFDEFAULTS. An error waits until
// those before it have been returned.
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
			d.report(Note, d.position, defaults.Code(), endDefaults+" is missing")
			return
		default:
			e, err := r.element()
			if err != nil {
				d.err = err
			} else if e != nil {
				defaults.Elements = append(defaults.Elements, e)
			}
		}
	}
}
