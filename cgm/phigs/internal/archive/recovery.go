package archive

import (
	"bytes"
	"fmt"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// This file finds where to resume after a fault, and decides the level of the fault from
// what it loses.

func (r *reader) rereadUnderLimit() bool { return r.rereadBytes <= r.limits.UnpackedSize }

// startsElement reports whether text starts with the prefix of all the names.
func startsElement(text []byte) bool {
	const prefix = "ARF_"
	return len(text) > len(prefix) && text[len(prefix)-1] == '_' && bytes.EqualFold(text[:len(prefix)], []byte(prefix))
}

// closeComment ends a comment with its line, if a faulty statement has one that was left
// open and starts by offset last. It reports whether the statement is to be read again.
func (r *reader) closeComment(text []byte, last int) bool {
	start, end, found := cleartext.OpenComment(text, last)
	if !found || !r.rereadUnderLimit() {
		return false
	}
	fault := cgm.Diagnostic{
		Level: cgm.Warning, Kind: cgm.KindMalformed, Position: cgm.Position(r.statements.Position().After(text[:start])),
		Message: "a comment is not closed, and is taken to end with its line",
	}
	// A comment that starts with an element was written to leave that element out.
	if comment := bytes.TrimSpace(text[start+1 : end]); !startsElement(comment) && cleartext.EndsStatement(comment) && containsDrawingElement(comment) {
		fault.Level, fault.Message = cgm.Damage, fault.Message+", which holds an element that draws"
	}
	r.report(fault)
	cleartext.Blank(text[start:end])
	r.statements.Resume(0)
	r.rereadBytes += int64(len(text))
	return true
}

// containsDrawingElement reports whether the name of an element that draws is anywhere in text.
func containsDrawingElement(text []byte) bool {
	for i := range text {
		if startsElement(text[i:]) {
			const longest = 64
			s := cleartext.NewScanner(text[i:min(i+longest, len(text))])
			if word, ok := s.Word(nil); ok && lossLevel(string(word[len("ARF"):])) == cgm.Damage {
				return true
			}
		}
	}
	return false
}

// swallowedTerminator returns the offset after the terminator at which a quote most likely should have been closed, or -1.
func (r *reader) swallowedTerminator(text []byte) int {
	lineEnd := cleartext.SwallowedTerminator(text)
	if lineEnd < 0 || !r.rereadUnderLimit() {
		return -1
	}
	for i, c := range text[:lineEnd] {
		if c == ';' && startsElement(bytes.TrimLeft(text[i+1:], " \t")) {
			return i + 1
		}
	}
	return lineEnd
}

// splitStatement reads a faulty statement as several elements that have lost their terminators.
func (r *reader) splitStatement(text []byte) {
	for len(text) > 0 && !r.ended && r.meter.Err() == nil {
		s := cleartext.NewScanner(text)
		for s.Skip(); s.Peek() != cleartext.End && !startsElement(s.Rest()) && r.meter.spend(cost.Statement); {
			s.Skip()
		}
		element := text[:s.Offset()]
		p := r.parse(element)
		if p.fault != "" && lossLevel(nameOf(element)) != cgm.Damage && containsDrawingElement(element[1:]) {
			r.reportFault(cgm.Damage, cgm.KindMalformed, "a quote or a comment takes in an element that draws")
		}
		r.reportElementFaults(&p, element)
		text = s.Rest()
		if len(text) > 0 {
			r.End = cgm.Position(cleartext.Position(r.End).After(element))
			r.reportFault(cgm.Note, cgm.KindMisplaced, "a terminator is missing")
		}
	}
}

// nameOf returns the name of the element that text starts with, without its prefix.
func nameOf(text []byte) string {
	s := cleartext.NewScanner(text)
	word, _ := s.Word(nil)
	return string(bytes.TrimPrefix(word, []byte("ARF")))
}

// reportUnknown reports the statement that s is at, which does not start with the name of an element.
func (r *reader) reportUnknown(s cleartext.Scanner) {
	const searchCost = 4096
	kind, token, name := s.Peek(), s.Skip(), ""
	r.rereadBytes += searchCost
	if r.rereadUnderLimit() {
		name = nearestName(token)
	}
	message := fmt.Sprintf("skipped %.40q: the element is not known", token)
	switch {
	case name != "":
		r.reportFault(lossLevel(name), cgm.KindMalformed, message+"; did you mean ARF_"+name+"?")
	case kind != cleartext.Word && kind != cleartext.Other:
		// These are parameters that have lost their name, or that a stray terminator has cut off.
		r.reportFault(cgm.Damage, cgm.KindMalformed, fmt.Sprintf("skipped: expected the name of an element, found %.20q", token))
	default:
		r.reportFault(cgm.Warning, cgm.KindUnsupported, message)
	}
}
