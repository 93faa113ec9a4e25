package cgm

import (
	"errors"
	"strconv"
)

// Position is a place in a metafile, after any decompression, removal of NCAR
// records or translation from UTF-16.
type Position struct {
	Offset       int64 // bytes from the start
	Line, Column int   // from 1 in clear text, otherwise 0
}

// String returns "line 3, column 1" for clear text and "byte 120" otherwise.
func (p Position) String() string {
	if p.Line > 0 {
		return "line " + strconv.Itoa(p.Line) + ", column " + strconv.Itoa(p.Column)
	}
	return "byte " + strconv.FormatInt(p.Offset, 10)
}

// Level says how much a fault matters.
type Level int

// The levels, from the mildest.
const (
	Note    Level = iota // the picture is unaffected
	Warning              // the picture may differ
	Damage               // part of the picture is lost
)

// String returns "note", "warning" or "damage".
func (l Level) String() string {
	switch l {
	case Note:
		return "note"
	case Warning:
		return "warning"
	}
	return "damage"
}

// Diagnostic describes a fault that did not stop the work.
type Diagnostic struct {
	Level    Level
	Position Position // in a Decoder's input, or in an Encoder's output
	Code     Code     // the element concerned, or zero
	Message  string
	Kind     Kind
}

// String returns the place, the level, the element and the message on one line.
func (d Diagnostic) String() string {
	return d.Position.String() + ": " + d.Level.String() + ": " + aboutElement(d.Code, d.Message)
}

func aboutElement(code Code, message string) string {
	if code == 0 {
		return message
	}
	return code.String() + ": " + message
}

// lossLevel is the level of losing some or all of an element.
func lossLevel(e Element) Level {
	switch e.(type) {
	case *MetafileVersion, *MetafileDescription, *MetafileElementList, *MaximumColourIndex,
		*MaximumVDCExtent, *SegmentPriorityExtent, *PictureDirectory, *ApplicationStructureDirectory,
		*PickIdentifier, *SegmentPickPriority, *Message, *ApplicationData:
		return Note
	case *BeginSegment, *CopySegment, *BeginTileArray:
		return Damage
	}
	if e.Code().Class() == ClassPrimitive {
		return Damage
	}
	return Warning
}

var (
	// ErrEmpty means that the input holds nothing at all.
	ErrEmpty = errors.New("the file is empty")
	// ErrNotCGM means that the input does not start as a metafile does. Test
	// for it with [errors.Is], since the error may go on to name the format.
	ErrNotCGM = errors.New("not a CGM file: it does not start with BEGIN METAFILE")
)

// FormatError means that the input is a metafile, but too damaged to read on.
// One that is cut short matches [io.ErrUnexpectedEOF] under [errors.Is].
type FormatError struct {
	Position Position
	Code     Code // the element being read, or zero
	Message  string
	Err      error // the underlying error, if any
}

// Error names the place and the cause.
func (e *FormatError) Error() string {
	return e.Position.String() + ": " + aboutElement(e.Code, e.Message)
}

// Unwrap returns the underlying error.
func (e *FormatError) Unwrap() error { return e.Err }
