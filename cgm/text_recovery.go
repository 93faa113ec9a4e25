package cgm

import (
	"bytes"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// This file finds where to resume after a fault in clear text, and decides the level of the
// fault from what it loses.

// maxRescans bounds how often text is split again after an unclosed quote, since each time
// may scan the rest of the file.
const maxRescans = 64

// atPrimitive reports whether s is at the name of an element that draws, with a number after it.
func (r *textReader) atPrimitive(s cleartext.Scanner) bool {
	op, known := r.opcodeAt(s)
	if !known || op.code == 0 || lossLevel(op.code.entry().create()) != Damage {
		return false
	}
	s.Skip()
	return s.PeekValue() == cleartext.Number
}

// containsPrimitive reports whether an element that draws starts anywhere in text. It
// ignores quotes and comments, since it is for text in which they cannot be trusted.
func (r *textReader) containsPrimitive(text []byte) bool {
	const longestStart = 128 // room for the name of an element and its first number
	inWord := false
	for i, c := range text {
		letter := (c|0x20)-'a' < 26 || c == '_'
		if letter && !inWord && r.d.charge(cost.Skip) && r.atPrimitive(cleartext.NewScanner(text[i:min(i+longestStart, len(text))])) {
			return true
		}
		inWord = letter
	}
	return false
}

// closeComment ends a comment with its line, if an unclosed comment seems to have caused the
// fault in the element just parsed. It reports whether the element is to be read again.
func (r *textReader) closeComment() bool {
	from := r.elementStart()
	text := r.statement[from:]
	start, end, found := cleartext.OpenComment(text, r.parser.s.Offset()-from)
	if !found {
		return false
	}
	at := r.at
	if r.first {
		at = r.in.Position()
	}
	level, message := Warning, "a comment is not closed, and is taken to end with its line"
	// A comment that starts with an element was written to leave that element out.
	comment := text[start+1 : end]
	if _, deliberate := r.opcodeAt(cleartext.NewScanner(comment)); !deliberate && cleartext.EndsStatement(comment) && r.containsPrimitive(comment) {
		level, message = Damage, message+", which holds an element that draws"
	}
	r.d.report(level, KindMalformed, Position(at.After(text[:start])), 0, message)
	cleartext.Blank(text[start:end])
	r.readAgain(from)
	return true
}

// rescan moves to the end of an element that runs on because a quote is unclosed, if that
// seems to have caused its fault. It returns the text that it skips.
func (r *textReader) rescan() (skipped []byte, ok bool) {
	if r.searched {
		return nil, false
	}
	n := cleartext.SwallowedTerminator(r.statement[r.mark:])
	if n < 0 || r.rescans == maxRescans {
		r.searched = true
		if n >= 0 {
			r.d.report(Damage, KindMalformed, r.d.position, 0, "too many quotes are not closed, so the elements that this one takes in are lost")
		}
		return nil, false
	}
	r.rescans++
	r.readAgain(r.mark + n)
	return r.statement[r.mark:][:n], true
}

// recoverUnclosedQuote reports an element that has an unclosed quote. It returns nil, unless
// the element is a delimiter that can be kept without its name.
func (r *textReader) recoverUnclosedQuote(e Element, skipped []byte) Element {
	const fault = "a quote is not closed"
	d, code := r.d, e.Code()
	keep := code.Class() == ClassDelimiter && r.parser.onFailure == keepWithDefaults
	after := skipped[bytes.IndexAny(skipped, ";/"):]
	if code == 0 {
		after = skipped // The quote may be in the name, or before it.
	}
	switch {
	case r.containsPrimitive(after), code == 0 && r.keywordLossLevel(r.intendedKeyword(cleartext.NewScanner(skipped))) == Damage:
		d.report(Damage, KindMalformed, d.position, code, fault+", and takes in an element that draws")
	case keep:
		d.report(Warning, KindMalformed, d.position, code, "kept with defaults: "+fault)
	default:
		d.report(max(lossLevel(e), Warning), KindMalformed, d.position, code, "skipped: "+fault)
	}
	if !keep {
		return nil
	}
	e = code.entry().create()
	d.accept(e, code)
	return e
}

// reportUnknown reports any fault in a statement that does not start with a keyword, and
// returns whether to keep it as a private element. A name that is close to a keyword is
// reported as a misspelling.
func (r *textReader) reportUnknown() bool {
	d, p := r.d, &r.parser
	s := r.s
	kind := s.Peek()
	text := s.Rest()
	if p.atElement() {
		text = r.statement[s.Offset():p.s.Offset()]
	}
	keyword := r.intendedKeyword(cleartext.NewScanner(text))
	switch {
	case d.err != nil:
		return false
	case keyword != "":
		d.report(r.keywordLossLevel(keyword), KindMalformed, d.position, 0, excerpt(s)+" is not an element of the standard; did you mean "+keyword+"?")
	case p.failed() && kind != cleartext.Word && kind != cleartext.Other:
		// These are parameters that have lost their name, or that a stray terminator has cut off.
		d.report(Damage, p.faultKind, d.position, 0, "skipped: "+p.fault)
	case p.failed():
		d.report(Warning, p.faultKind, d.position, 0, "skipped: "+p.fault)
	}
	return !p.failed()
}

// skipExcess moves from the end of an element's parameters to its terminator, or
// to an element that follows without one.
func (r *textReader) skipExcess(e Element) {
	p := &r.parser
	if r.s.PeekValue() == cleartext.End {
		return
	}
	if !p.failed() {
		at := r.positionAt(r.s.Offset())
		if _, ok := r.opcodeAt(r.s); ok {
			r.d.report(Note, KindMisplaced, at, e.Code(), "its terminator is missing")
			return
		}
		r.d.report(min(lossLevel(e), Warning), KindMalformed, at, e.Code(), "ignored what follows its parameters, from "+excerpt(r.s)+likelyCause(r.s))
	}
	for r.s.PeekValue() != cleartext.End && r.d.charge(cost.Skip) {
		if _, ok := r.opcodeAt(r.s); ok && r.s.Offset() > r.mark && (r.s.StartsLine() || r.atPrimitive(r.s)) {
			return
		}
		r.s.Skip()
	}
}
