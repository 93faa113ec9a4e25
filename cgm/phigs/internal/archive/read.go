package archive

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
)

// Starts reports whether text starts with BEGIN ARCHIVE FILE, after any comments, closed or not.
func Starts(text []byte) bool {
	for line := range bytes.Lines(text) {
		if startsArchive(text) {
			return true
		}
		if trimmed := bytes.TrimSpace(bytes.TrimPrefix(line, []byte(cleartext.ByteOrderMark))); len(trimmed) > 0 && trimmed[0] != '%' {
			break
		}
		text = text[len(line):]
	}
	return false
}

func startsArchive(text []byte) bool {
	s := cleartext.NewScanner(text)
	word, ok := s.Word(nil)
	return ok && string(word) == "ARFBEGARF"
}

type reader struct {
	*Archive
	statements *cleartext.Reader
	limits     cgm.Limits
	meter      *account
	report     func(cgm.Diagnostic)
	open       *Structure
	cells      int64
	added      bool // the last element that was parsed has been added to the open structure
	ended      bool

	// rereadBytes counts the work of recovering from faults, in bytes that are read again.
	// It could take quadratic time, so it stops at the limit on the size of the file.
	rereadBytes int64
}

// Read reads an archive, under limits in which no field is zero. If the file is cut short,
// it returns the part that was read as well as a [*cgm.FormatError].
func Read(src io.Reader, limits cgm.Limits, meter *memory.Meter, report func(cgm.Diagnostic)) (*Archive, error) {
	r := &reader{
		Archive:    &Archive{ByID: map[int]*Structure{}},
		statements: cleartext.NewReader(src, min(limits.ElementSize, limits.UnpackedSize)),
		limits:     limits, meter: &account{Meter: meter}, report: report,
	}
	defer func() { meter.Release(r.meter.transient) }()
	longest := 0
	for first := true; !r.ended && r.meter.spend(cost.Statement); {
		text, err := r.statements.Next()
		// The buffer is as large as the longest statement, and has left as much behind in growing.
		r.meter.spend(2 * int64(max(len(text)-longest, 0)))
		longest = max(longest, len(text))
		s := cleartext.NewScanner(text)
		blank := s.Peek() == cleartext.End
		start, indent := r.statements.Position(), s.Offset()
		r.End = cgm.Position(start.After(text[:indent]))
		tooLong := errors.Is(err, cleartext.ErrTooLong)
		switch {
		case tooLong && limits.ElementSize < limits.UnpackedSize:
			return nil, &cgm.LimitError{Position: r.End, Limit: "ElementSize", Max: limits.ElementSize}
		case tooLong, start.Offset+int64(len(text)) > limits.UnpackedSize:
			return nil, &cgm.LimitError{Position: r.End, Limit: "UnpackedSize", Max: limits.UnpackedSize}
		case err != nil && err != io.EOF: //nolint:errorlint // A wrapped EOF is a failure.
			return nil, fmt.Errorf("%v: %w", r.End, err)
		case first && err != nil && len(text) == 0:
			return nil, cgm.ErrEmpty
		case (err != nil || first && !startsArchive(text)) && r.closeComment(text, len(text)):
			continue
		case first && !startsArchive(text):
			return nil, &cgm.FormatError{Position: r.End, Message: "not a PHIGS archive: it does not start with ARF_BEGARF"}
		case err != nil && (cleartext.Contained(text) || r.swallowedTerminator(text[indent:]) < 0):
			return r.Archive, r.endOfInput()
		case !blank:
			r.statement(text, indent)
		}
		first = false
		if r.cells > limits.Cells {
			return nil, &cgm.LimitError{Position: r.End, Limit: "Cells", Max: limits.Cells}
		}
	}
	switch err := meter.Err(); {
	case errors.Is(err, memory.ErrExceeded):
		return nil, &cgm.LimitError{Position: r.End, Limit: "Memory", Max: limits.Memory}
	case err != nil:
		return nil, err
	}
	r.trailer()
	return r.Archive, nil
}

// trailer reports what follows END ARCHIVE FILE.
func (r *reader) trailer() {
	text, _ := r.statements.Next() // The archive is complete, so a read error after it is ignored.
	if rest := cleartext.NewScanner(text); Starts(text) {
		r.reportFault(cgm.Damage, cgm.KindUnsupported, "ignored a second archive after ARF_ENDARF")
	} else if rest.Peek() != cleartext.End {
		r.reportFault(cgm.Note, cgm.KindMisplaced, "ignored what follows ARF_ENDARF")
	}
}

func (r *reader) endOfInput() error {
	if r.open == nil && len(r.Structures) > 0 {
		r.reportFault(cgm.Note, cgm.KindMisplaced, "ARF_ENDARF is missing")
		return nil
	}
	message := "the file ends before its first structure"
	if r.open != nil {
		message = fmt.Sprintf("the file ends inside structure %d", r.open.ID)
	}
	return &cgm.FormatError{Position: r.End, Message: message, Err: io.ErrUnexpectedEOF}
}

func (r *reader) reportFault(level cgm.Level, kind cgm.Kind, message string) {
	r.report(cgm.Diagnostic{Level: level, Kind: kind, Position: r.End, Message: message})
}

// statement reads the text up to a terminator. Its first token is at offset indent.
func (r *reader) statement(text []byte, indent int) {
	p := r.parse(text)
	if r.meter.Err() != nil {
		return
	}
	if p.fault == "" {
		r.reportElementFaults(&p, text)
		return
	}
	r.meter.spend(2 * int64(len(text))) // Recovery passes over the text several times.
	if r.closeComment(text, p.Offset()) {
		r.removeLastElement()
		return
	}
	// An unclosed quote makes the elements after it part of this statement.
	if n := r.swallowedTerminator(text[indent:]); n >= 0 {
		r.reportElementFaults(&p, text)
		r.statements.Resume(indent + n)
		r.rereadBytes += int64(len(text))
		return
	}
	r.removeLastElement()
	r.splitStatement(text[indent:])
}

// parse reads one element, and reports nothing about its parameters yet.
func (r *reader) parse(text []byte) parser {
	p := parser{Scanner: cleartext.NewScanner(text), meter: r.meter}
	p.charge(1, elementSize)
	r.added = false
	name, hasPrefix := strings.CutPrefix(p.name(), "ARF")
	p.known = hasPrefix && r.delimiter(&p, name)
	if !p.known {
		r.element(&p, name, hasPrefix)
	}
	if !p.at(cleartext.End) {
		p.expected("the end of the element")
	}
	return p
}

// removeLastElement removes the element that parse has just added, so that its text can be read again.
func (r *reader) removeLastElement() {
	if r.added {
		r.open.Elements = r.open.Elements[:len(r.open.Elements)-1]
	}
}

// reportElementFaults reports the faults of the element that p has read from text.
func (r *reader) reportElementFaults(p *parser, text []byte) {
	if p.fault == "" && p.warning == "" {
		return
	}
	if !p.known {
		r.reportUnknown(cleartext.NewScanner(text))
	} else if name := nameOf(text); p.fault != "" {
		r.reportFault(lossLevel(name), p.faultKind, fmt.Sprintf("skipped %.40q: %s", "ARF_"+name, p.fault))
	} else {
		r.reportFault(cgm.Warning, p.warningKind, "ARF_"+name+": "+p.warning)
	}
}

// delimiter reads a delimiter or a descriptor element, and reports whether it was one.
func (r *reader) delimiter(p *parser, name string) bool {
	switch name {
	case "BEGARF":
		r.Name, r.Start = p.text(), r.End
	case "ARFDESC":
		r.Description = p.text()
	case "ARFVERSION":
		p.integer()
	case "BEGSTRUCT":
		r.endStructure(true)
		p.charge(1, structureSize)
		r.open = &Structure{ID: p.integer(), Position: r.End}
		if earlier := r.ByID[r.open.ID]; earlier != nil && p.fault == "" {
			p.warn(cgm.KindInvalid, "structure %d is defined again, and replaces the first", earlier.ID)
			*earlier, r.open = *r.open, earlier
		} else if p.fault == "" {
			r.ByID[r.open.ID], r.Structures = r.open, append(r.Structures, r.open)
		}
	case "ENDSTRUCT":
		r.endStructure(false)
	case "ENDARF":
		r.endStructure(true)
		r.ended = true
	default:
		return false
	}
	return true
}

func (r *reader) endStructure(implied bool) {
	if implied && r.open != nil {
		r.reportFault(cgm.Note, cgm.KindMisplaced, "ARF_ENDSTRUCT is missing")
	}
	r.open = nil
}

// element reads a structure element.
func (r *reader) element(p *parser, name string, hasPrefix bool) {
	// The 2D and 3D forms of an element differ by a 3 in the name.
	p.dims = 2
	if strings.Contains(name, "3") {
		p.dims, name = 3, strings.Replace(name, "3", "", 1)
	}
	var body Body
	p.known = hasPrefix
	if aspect, form := syntax(name); !hasPrefix {
		p.fail(cgm.KindUnsupported, "the element is not known")
	} else if form != "" {
		body = p.attribute(aspect, form)
		r.Translucent = r.Translucent || aspect == Transparency || aspect == Transparency+Back
	} else {
		body = cmp.Or(p.primitive(name), p.control(name))
		if body == nil && !p.ignore(name) {
			p.known = false
			p.fail(cgm.KindUnsupported, "the element is not known")
		}
	}
	if r.open == nil {
		p.fail(cgm.KindMisplaced, "it lies outside any structure")
		return
	}
	if !p.at(cleartext.End) {
		body = nil
	}
	if _, ok := body.(*Flow); body != nil && !ok {
		p.charge(1, bodySize)
	}
	if cells, ok := body.(*Cells); ok {
		r.cells += int64(len(cells.Cells))
	}
	add(p, &r.open.Elements, Element{r.End, body})
	r.added = r.meter.Err() == nil
}
