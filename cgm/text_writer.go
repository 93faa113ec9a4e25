package cgm

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

const (
	lineWidth = 100
	maxIndent = 16
)

// textWriter is the coder that writes ISO/IEC 8632-4.
type textWriter struct {
	*writePass
	indent    int  // the indentation of the element being written
	nesting   int  // how many delimiters are open
	lineStart int  // an offset in the metafile, as colourEnd is
	colourEnd int  // where the last direct colour of the element ends
	joined    bool // the next token follows without a space
	strings   resavedStrings
}

func (w *textWriter) write(e Element) {
	u, unknown := e.(*Unknown)
	if unknown && u.Name == "" {
		w.privateComment(u)
		return
	}
	if unknown {
		w.startLine(w.nesting, u.Name)
	} else {
		w.startElement(e.Code().entry().keyword)
	}
	e.parameters(w)
	w.buf = append(w.buf, ";\n"...)
	if w.strings.mayBeResaved(w.strings.observe(e)) && !w.failed() {
		// One byte that is not UTF-8 tells a reader that no editor has changed the strings.
		w.startLine(w.nesting, "% 8-bit text: \xa7 %\n")
		w.strings.notUTF8 = true
	}
}

// startElement indents by the delimiters that are open.
func (w *textWriter) startElement(keyword string) {
	switch {
	case keyword == "BEGMF", keyword == "ENDMF", keyword == "BEGPIC", keyword == "ENDPIC":
		w.startLine(0, keyword)
		w.nesting = 1
	case strings.HasSuffix(keyword, "BODY"):
		w.startLine(w.nesting-1, keyword)
	case strings.HasPrefix(keyword, "BEG"):
		w.startLine(w.nesting, keyword)
		w.nesting++
	case strings.HasPrefix(keyword, "END"):
		w.nesting = max(w.nesting-1, 0)
		w.startLine(w.nesting, keyword)
	default:
		w.startLine(w.nesting, keyword)
	}
}

func margin(indent int) string {
	const spaces = "                                    "
	return spaces[:2*indent]
}

func (w *textWriter) startLine(indent int, word string) {
	w.indent, w.lineStart, w.joined = min(max(indent, 0), maxIndent), w.offset(), false
	w.buf, w.colourEnd = append(append(w.buf, margin(w.indent)...), word...), 0
}

// startToken returns the place for endToken to break the line at.
func (w *textWriter) startToken() int {
	if w.joined {
		w.joined = false
		return -1
	}
	w.buf = append(w.buf, ' ')
	return len(w.buf) - 1
}

func (w *textWriter) endToken(space int) {
	// Two columns are kept for a parenthesis and the terminator.
	if space >= 0 && w.depth == 0 && w.offset()-w.lineStart > lineWidth-2 {
		w.breakLine(space)
	}
}

func (w *textWriter) breakLine(space int) {
	blanks := margin(w.indent + 2)
	w.buf[space], w.lineStart = '\n', w.flushed+space+1
	w.buf = append(w.buf, blanks...)
	copy(w.buf[space+1+len(blanks):], w.buf[space+1:])
	copy(w.buf[space+1:], blanks)
}

// drainComplete keeps a CR, which makes one line end with any LF that follows.
func (w *textWriter) drainComplete() {
	n := len(w.buf)
	if n == 0 || w.buf[n-1] != '\r' {
		w.drain(w.encoder.w)
		return
	}
	w.buf = w.buf[:n-1]
	w.drain(w.encoder.w)
	w.buf = append(w.buf, '\r')
}

func (w *textWriter) indentation() int { return len(margin(w.indent)) }

// skipsValues reports whether values need not be spelt out, because the output is dropped
// and its offsets will not be used.
func (w *textWriter) skipsValues() bool {
	return w.mode == dropping && w.depth == 0 && (!w.needsOffsets || w.nextPlan != w.plan)
}

func (w *textWriter) word(s string) {
	space := w.startToken()
	w.buf = append(w.buf, s...)
	w.endToken(space)
}

func (w *textWriter) putInteger(v int64, _ int) {
	if w.skipsValues() {
		return
	}
	space := w.startToken()
	w.buf = strconv.AppendInt(w.buf, v, 10)
	w.endToken(space)
}

// unsigned pads the offsets in a directory, so that a change in their values does not move
// the elements that they point at.
func (w *textWriter) unsigned(v *int, bits int) {
	if w.depth > 0 {
		w.writePass.unsigned(v, bits)
		return
	}
	digits := strconv.FormatUint(uint64(uint32(*v)), 10)
	w.word("0000000000"[len(digits):] + digits)
}

// canRepresent checks only the range, because the declared digits are a minimum (Part 4, 7.2).
func (*textWriter) canRepresent(v float64, f RealFormat) bool {
	if f == unitReals {
		return v >= 0 && v <= 1
	}
	return math.Abs(v) <= realRanges[f].limit
}

// putReal writes the fewest digits that read back as v.
func (w *textWriter) putReal(v float64, _ RealFormat) {
	if w.skipsValues() {
		return
	}
	space := w.startToken()
	switch size := math.Abs(v); {
	case size < 1e15 && v == math.Trunc(v):
		w.buf = strconv.AppendInt(w.buf, int64(v), 10)
	case size >= 1e-6 && size < 1e15:
		w.buf = strconv.AppendFloat(w.buf, v, 'f', -1, 64)
	default:
		start := len(w.buf)
		w.buf = strconv.AppendFloat(w.buf, v, 'E', -1, 64)
		if number := w.buf[start:]; bytes.IndexByte(number, '.') < 0 {
			w.buf = slices.Insert(w.buf, start+bytes.IndexByte(number, 'E'), '.', '0')
		}
	}
	w.endToken(space)
}

func (w *textWriter) scaleFactor(v *float64) { w.real(v) }

func (w *textWriter) enum(v *int, words keywords) {
	if *v >= 0 && *v < len(words) {
		w.word(words[*v])
		return
	}
	if words != nil {
		w.warning = "wrote the private value " + strconv.Itoa(*v) + " as a number, which other readers may refuse"
	}
	w.signed(v, 16)
}

func (w *textWriter) point(v *Point) {
	if w.skipsValues() {
		vector(w, v)
		return
	}
	space := w.startToken()
	w.buf, w.joined = append(w.buf, '('), true
	w.vdc(&v.X)
	w.buf, w.joined = append(w.buf, ','), true
	w.vdc(&v.Y)
	w.buf, w.joined = append(w.buf, ')'), false
	w.endToken(space)
}

// direct sets the colours of a list apart with commas.
func (w *textWriter) direct(v *Colour) {
	if w.colourEnd == w.offset() {
		w.buf = append(w.buf, ',')
	}
	w.writePass.direct(v)
	if w.depth == 0 {
		w.colourEnd = w.offset()
	}
}

func (w *textWriter) pointsBeforeRecord(v *[]Point) { w.points(v) }

func (w *textWriter) quoted(s string, quote byte) {
	if w.skipsValues() {
		return
	}
	space, left := w.startToken(), len(s)
	w.buf = append(w.buf, quote)
	inPieces(w.writePass, s, pieceSize, func(piece string) {
		left -= len(piece)
		w.buf = appendDoubling(w.buf, piece, quote)
		if left == 0 {
			w.buf = append(w.buf, quote)
		}
		// The first piece decides whether the line is broken, since no line can hold a whole one.
		w.endToken(space)
		space = -1
	})
}

// appendDoubling appends s, with each quote in it written twice.
func appendDoubling(buf []byte, s string, quote byte) []byte {
	if strings.IndexByte(s, quote) < 0 {
		return append(buf, s...)
	}
	for i := range len(s) {
		buf = append(buf, s[i])
		if s[i] == quote {
			buf = append(buf, quote)
		}
	}
	return buf
}

// quote alternates from one level of records to the next (6.3.7).
func (w *textWriter) quote() byte { return `"'`[w.depth&1] }

func (w *textWriter) text(v *string) {
	if w.depth == 0 {
		w.quoted(*v, '\'')
	} else {
		w.quoted(*v, w.quote())
	}
}

func (w *textWriter) record(v *Record) {
	w.joined = true
	content := w.recordContent(v, (*readState).parseTextRecord)
	w.joined = false
	w.quoted(content, w.quote())
}

func (w *textWriter) hex(data []byte) {
	const digits, group = "0123456789ABCDEF", 8
	inPieces(w.writePass, data, pieceSize, func(piece []byte) {
		if w.skipsValues() {
			return
		}
		for part := range slices.Chunk(piece, group) {
			space := w.startToken()
			for _, b := range part {
				w.buf = append(w.buf, digits[b>>4], digits[b&15])
			}
			w.endToken(space)
		}
	})
}

func (w *textWriter) chunk(v *string) { w.hex([]byte(*v)) }

func (w *textWriter) signedPrecision(bits *int) {
	limit := int64(1) << (*bits - 1)
	w.putInteger(-limit, 0)
	w.putInteger(limit-1, 0)
}

func (w *textWriter) unsignedPrecision(bits *int) { w.putInteger(int64(maxUnsigned(*bits)), 0) }

func (w *textWriter) realPrecision(f *RealFormat) {
	r := realRanges[*f]
	w.putReal(-r.limit, *f)
	w.putReal(r.limit, *f)
	w.putInteger(int64(r.digits), 0)
}

func (w *textWriter) direction(degrees *int, first, step int) {
	w.checkDirection(*degrees, first, step)
	w.putInteger(int64(*degrees), 0)
}

func (w *textWriter) elementList(e *MetafileElementList) {
	var words []string
	for _, set := range e.Sets {
		if set >= 0 && int(set) < len(elementSetWords) {
			words = append(words, elementSetWords[set])
		}
	}
	for _, code := range e.Codes {
		if entry := code.entry(); entry != nil {
			words = append(words, entry.keyword)
		}
	}
	if len(words) < len(e.Sets)+len(e.Codes) {
		w.warning = "left out the entries that have no name in clear text"
	}
	w.buf, w.joined = append(w.buf, " '"...), true
	visitAll(w, words, func(_ coder, word *string) { w.word(*word) })
	w.buf = append(w.buf, '\'')
}

func (w *textWriter) defaults(list *[]Element) {
	w.buf = append(w.buf, ";\n"...)
	w.writeDefaults(*list)
	w.startElement(endDefaults)
}

func (w *textWriter) cells(c *Cells, _ bool) {
	if _, ok := w.checkCells(c); !ok {
		return
	}
	w.putInteger(int64(c.Max), 0)
	if len(c.Values) == 0 || w.skipsValues() {
		return
	}
	count := 0
	for row := range slices.Chunk(c.Values, c.Width*c.Components) {
		w.breakLine(w.startToken())
		w.buf, w.joined = append(w.buf, '('), true
		for _, v := range row {
			w.putInteger(int64(v), 0)
			count++
			if count%pieceItems == 0 && (!w.flush() || w.skipsValues()) {
				return
			}
		}
		w.buf = append(w.buf, ')')
	}
}

func (w *textWriter) tilePrecision(components, bits *int) {
	if w.checkTile(*components, *bits) {
		w.unsignedPrecision(bits)
	}
}

func (w *textWriter) bitstream(parameters *Record, data *[]byte) {
	w.record(parameters)
	w.hex(*data)
}

func (w *textWriter) unknown(e *Unknown) {
	s := cleartext.NewScanner([]byte(e.Name))
	word, ok := s.Word(nil)
	if _, taken := opcodes()[cleartext.Abbreviate(word)]; !ok || taken || s.Offset() < len(e.Name) || !cleartext.Contained(e.Data) {
		w.reject("its name and parameters are not those of a private element")
	}
	if len(e.Data) > 0 {
		w.buf = append(w.buf, ' ')
		w.putBytes(e.Data)
	}
}

// privateComment shows a binary element that clear text has no name for.
func (w *textWriter) privateComment(e *Unknown) {
	w.warning = "only the binary encoding can hold it; written as a comment"
	w.startLine(w.nesting, "% "+e.Code().String())
	w.hex(e.Data)
	w.buf = append(w.buf, " %\n"...)
}
