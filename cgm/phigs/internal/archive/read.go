package archive

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/cleartext"
)

// Starts reports whether text starts with BEGIN ARCHIVE FILE.
func Starts(text []byte) bool {
	s := cleartext.NewScanner(text)
	word, ok := s.Word(nil)
	return ok && string(word) == "ARFBEGARF"
}

type reader struct {
	*Archive
	statements *cleartext.Reader
	limits     cgm.Limits
	report     func(cgm.Diagnostic)
	open       *Structure
	cells      int64
	resumed    int
	ended      bool
}

// maxResumes bounds how often text is read again, which could take quadratic time.
const maxResumes = 100

// Read reads an archive, under limits that are all set. If the file is cut
// short, it returns what there was as well as a [*cgm.FormatError].
func Read(src io.Reader, limits cgm.Limits, report func(cgm.Diagnostic)) (*Archive, error) {
	r := &reader{
		Archive:    &Archive{ByID: map[int]*Structure{}},
		statements: cleartext.NewReader(src, min(limits.ElementSize, limits.UnpackedSize)),
		limits:     limits, report: report,
	}
	for first := true; !r.ended; first = false {
		text, err := r.statements.Next()
		p := parser{Scanner: cleartext.NewScanner(text)}
		blank := p.Peek() == cleartext.End
		start, indent := r.statements.Position(), p.Offset()
		r.End = cgm.Position(start.After(text[:indent]))
		tooLong := errors.Is(err, cleartext.ErrTooLong)
		// A quote that is left open swallows the elements after it.
		swallowed := 0
		if r.resumed < maxResumes {
			swallowed = cleartext.SwallowedTerminator(text[indent:])
		}
		switch {
		case tooLong && limits.ElementSize < limits.UnpackedSize:
			return nil, &cgm.LimitError{Position: r.End, Limit: "ElementSize", Max: limits.ElementSize}
		case tooLong, start.Offset+int64(len(text)) > limits.UnpackedSize:
			return nil, &cgm.LimitError{Position: r.End, Limit: "UnpackedSize", Max: limits.UnpackedSize}
		case err != nil && err != io.EOF: //nolint:errorlint // A wrapped EOF is a failure.
			return nil, fmt.Errorf("%v: %w", r.End, err)
		case first && err != nil && len(text) == 0:
			return nil, cgm.ErrEmpty
		case first && !Starts(text):
			return nil, &cgm.FormatError{Position: r.End, Message: "not a PHIGS archive: it does not start with ARF_BEGARF"}
		case err != nil && (swallowed <= 0 || cleartext.Contained(text)):
			return r.Archive, r.endOfInput()
		case !blank:
			r.statement(&p)
		}
		if p.fault != "" && swallowed > 0 {
			r.statements.Resume(indent + swallowed)
			r.resumed++
		}
		if r.cells > limits.Cells {
			return nil, &cgm.LimitError{Position: r.End, Limit: "Cells", Max: limits.Cells}
		}
	}
	r.trailer()
	return r.Archive, nil
}

// trailer reports what follows END ARCHIVE FILE.
func (r *reader) trailer() {
	text, _ := r.statements.Next() // The archive is complete, whatever becomes of the rest.
	if rest := cleartext.NewScanner(text); Starts(text) {
		r.tell(cgm.Warning, "ignored a second archive after ARF_ENDARF")
	} else if rest.Peek() != cleartext.End {
		r.tell(cgm.Note, "ignored what follows ARF_ENDARF")
	}
}

func (r *reader) endOfInput() error {
	if r.open == nil && len(r.Structures) > 0 {
		r.tell(cgm.Note, "ARF_ENDARF is missing")
		return nil
	}
	message := "the file ends before its first structure"
	if r.open != nil {
		message = fmt.Sprintf("the file ends inside structure %d", r.open.ID)
	}
	return &cgm.FormatError{Position: r.End, Message: message, Err: io.ErrUnexpectedEOF}
}

func (r *reader) tell(level cgm.Level, message string) {
	r.report(cgm.Diagnostic{Level: level, Position: r.End, Message: message})
}

func (r *reader) statement(p *parser) {
	written := p.name()
	name, sentinel := strings.CutPrefix(written, "ARF")
	level := cgm.Warning
	if !sentinel || !r.delimiter(p, name) {
		level = r.element(p, name, sentinel)
	}
	if !p.at(cleartext.End) {
		p.expected("the end of the element")
	}
	if sentinel {
		written = "ARF_" + name
	}
	if p.fault != "" {
		r.tell(level, fmt.Sprintf("skipped %.40q: %s", written, p.fault))
	} else if p.warning != "" {
		r.tell(cgm.Warning, written+": "+p.warning)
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
		r.open = &Structure{ID: p.integer(), Position: r.End}
		if earlier := r.ByID[r.open.ID]; earlier != nil && p.fault == "" {
			p.warning = fmt.Sprintf("structure %d is defined again, and replaces the first", earlier.ID)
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
		r.tell(cgm.Note, "ARF_ENDSTRUCT is missing")
	}
	r.open = nil
}

// element reads a structure element, and returns the level of losing it.
func (r *reader) element(p *parser, name string, sentinel bool) cgm.Level {
	// The 2D and 3D forms of an element differ by a 3 in the name.
	if p.dims = 2; strings.Contains(name, "3") {
		p.dims, name = 3, strings.Replace(name, "3", "", 1)
	}
	var body Body
	level := cgm.Warning
	if aspect, form := syntax(name); !sentinel {
		p.fail("the element is not known")
	} else if form != "" {
		body = p.attribute(aspect, form)
		r.Translucent = r.Translucent || aspect == Transparency || aspect == Transparency+Back
	} else if body = p.primitive(name); body != nil {
		level = cgm.Damage
	} else if body = p.control(name); body == nil && !p.ignore(name) {
		p.fail("the element is not known")
	}
	if r.open == nil {
		p.fail("it lies outside any structure")
		return level
	}
	if !p.at(cleartext.End) {
		body = nil
	}
	if cells, ok := body.(*Cells); ok {
		r.cells += int64(len(cells.Cells))
	}
	r.open.Elements = append(r.open.Elements, Element{r.End, body})
	return level
}
