// Package cgm reads and writes the Computer Graphics Metafile, ISO/IEC 8632,
// versions 1 to 4. It draws nothing.
//
// A metafile is a sequence of elements. Each of the standard's 171 is a struct
// here, and a pointer to one is an [Element]. Values do not depend on the
// encoding or the precisions of the file that they came from.
//
// # Reading
//
// A [Decoder] streams the binary (Part 3) or clear-text (Part 4) encoding, or
// version 1 of the character encoding (Part 2). It looks inside gzip, NCAR
// records, MacBinary and UTF-16, passes a header of text, and goes on through
// metafiles that follow one another. It
// takes what it can from a faulty file and describes each fault in a
// [Diagnostic]:
//
//   - An element that makes no sense is skipped. One that stops short in a list
//     keeps the whole items, and a cell array keeps its whole rows.
//   - Clear text is read on from the next element, even where a terminator or a
//     closing quote is lost.
//   - Binary is read on from the next run of well-formed elements after damage.
//   - A file that is cut off ends with a [*FormatError], and one that exceeds
//     the [Limits] with a [*LimitError].
//
// Where the defaults of an input differ from those of the binary encoding, the
// Decoder adds an element that says so before the first picture.
//
// A program that holds large drawings can take runs of the commonest elements from
// [Decoder.NextPacked], and unpack them when it needs them.
//
// Every real that a Decoder returns is finite.
//
// # Writing
//
// An [Encoder] writes binary or clear text, and a Decoder reads the same values back.
// Precisions are widened where that needs it: 0.1 from clear text is written as
// a 64-bit real, and a binary real is written with all the digits that identify
// it. Strings are written byte for byte, control characters included. The
// Encoder reports the few things that cannot be carried over:
//
//   - An [Unknown] element belongs to its own encoding. A binary one becomes a
//     comment in clear text.
//   - Direct cells whose [Cells].Max is no binary precision, and is below the
//     colour value extent, are rescaled to that extent in binary.
//
// Clause numbers in this package refer to ISO/IEC 8632-1:1999, or to the part
// that defines the encoding in question.
package cgm
