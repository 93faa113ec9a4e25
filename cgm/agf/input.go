package agf

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"
	"slices"

	"golang.org/x/text/encoding/charmap"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
)

const (
	asciiStart    = "HEAD0011"
	ebcdicStart   = "\xC8\xC5\xC1\xC4\xF0\xF0\xF1\xF1"
	byteOrderMark = "\xEF\xBB\xBF"

	tagSize    = len(asciiStart)
	headerSize = tagSize + 4 + headerLength // all of file header 1
	cardWidth  = 80                         // the physical record (2.1.5)
)

// Recognise reports whether head, the first bytes of a file, starts a plotfile.
// Sixteen bytes are enough.
func Recognise(head []byte) bool {
	return bytes.HasPrefix(head, []byte(ebcdicStart)) ||
		bytes.HasPrefix(bytes.TrimPrefix(head, []byte(byteOrderMark)), []byte(asciiStart))
}

// A coding is a character code.
type coding struct{ ebcdic bool }

// latin1 decodes a character. Code page 037 agrees with the report's table (2.1.4).
func (c coding) latin1(b byte) byte {
	if c.ebcdic {
		return byte(charmap.CodePage037.DecodeByte(b))
	}
	return b
}

func (c coding) blank() byte {
	if c.ebcdic {
		return 0x40
	}
	return ' '
}

func (c coding) endsLine(b byte) bool {
	const nextLine, lineFeed = 0x15, 0x25
	if c.ebcdic {
		return b == nextLine || b == lineFeed || b == '\r'
	}
	return b == '\n' || b == '\r'
}

// isPadding reports whether a byte may fill out a line, a block or a file.
func (c coding) isPadding(b byte) bool {
	const endOfFile = 0x1A
	return b == c.blank() || b == 0 || b == endOfFile || c.endsLine(b)
}

// errUnpackedSize becomes a LimitError once the position is known.
var errUnpackedSize = errors.New("the input is too large")

// An input returns a plotfile's original bytes, from a copy that may have been cut into
// lines and stripped of their trailing blanks.
type input struct {
	coding
	in    *bufio.Reader
	left  int64 // what remains of the UnpackedSize limit
	meter *memory.Meter

	width  int  // the width of a line, or 0 in a stream
	binary bool // numbers may hold any byte, so only a full line can end

	offset       int64
	line, column int // from 0
}

func newInput(r io.Reader, limit int64, meter *memory.Meter) *input {
	return &input{in: bufio.NewReader(&stickyErrorReader{src: r}), left: limit, meter: meter}
}

// A stickyErrorReader repeats its first error, which a bufio.Reader hands over only once.
type stickyErrorReader struct {
	src io.Reader
	err error
}

func (r *stickyErrorReader) Read(p []byte) (n int, _ error) {
	if r.err == nil {
		n, r.err = r.src.Read(p)
	}
	return n, r.err
}

func (t *input) position() cgm.Position {
	if t.width == 0 {
		return cgm.Position{Offset: t.offset}
	}
	return cgm.Position{Offset: t.offset, Line: t.line + 1, Column: t.column + 1}
}

// detectPlotfile finds the code and the layout of a plotfile that starts here, and
// reports whether one does. Its error is io.EOF if nothing at all is left.
func (t *input) detectPlotfile() (bool, error) {
	head, err := t.in.Peek(4 * cardWidth)
	if !Recognise(head) {
		if len(head) > 0 && errors.Is(err, io.EOF) {
			err = nil
		}
		return false, err
	}
	t.binary = false
	if t.width > 0 && t.column > 0 {
		return true, nil // It continues in the lines of the previous plotfile.
	}
	head, marked := bytes.CutPrefix(head, []byte(byteOrderMark))
	t.ebcdic = head[0] == ebcdicStart[0]
	t.width, t.column = t.lineWidth(head), 0
	if marked {
		t.discard(len(byteOrderMark))
	}
	return true, nil
}

// lineWidth returns the width of a plotfile's lines, or 0 for a stream. Blanks may be
// missing from the first lines, but the place of the second record tells how wide they were.
func (c coding) lineWidth(head []byte) int {
	text := make([]byte, len(head))
	for i, b := range head {
		text[i] = c.latin1(b)
		if c.endsLine(b) && b != '\r' {
			text[i] = '\n'
		}
	}
	if !bytes.ContainsAny(text[:min(len(text), headerSize)], "\r\n") {
		return 0
	}
	text = bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	longest := 0
	for i, line := range bytes.Split(text, []byte("\n")) {
		if column := bytes.Index(line, []byte("HEAD")); i > 0 && column >= 0 {
			if before := headerSize - column; before%i == 0 && before/i >= longest {
				return before / i
			}
			break
		}
		longest = max(longest, len(bytes.Runes(line)))
	}
	return cardWidth
}

// discard skips bytes that have been peeked at.
func (t *input) discard(n int) {
	n, _ = t.in.Discard(n)
	t.offset += int64(n)
}

// charge counts bytes against the UnpackedSize limit. It also fails once the meter has.
func (t *input) charge(n int64) error {
	t.left -= n
	if t.left < 0 {
		return errUnpackedSize
	}
	return t.meter.Err()
}

// skipLineEnd skips the line end that comes next.
func (t *input) skipLineEnd() error {
	n := 1
	if end, _ := t.in.Peek(2); len(end) == 2 && end[0] == '\r' && end[1] != '\r' && t.endsLine(end[1]) {
		n = 2
	}
	t.discard(n)
	t.line, t.column = t.line+1, 0
	t.meter.Charge(cost.Padding)
	return t.charge(int64(n))
}

// next returns a byte, still in the plotfile's character code. It is slow, so it counts
// against the Memory limit.
func (t *input) next() (byte, error) {
	t.meter.Charge(cost.Padding)
	for {
		ahead, err := t.in.Peek(1)
		if err != nil {
			return 0, err
		}
		b := ahead[0]
		switch short := t.column < t.width; {
		case t.width == 0 || !t.endsLine(b) || short && t.binary:
			b = t.take(b)
		case short:
			b = t.blank()
		default:
			if err := t.skipLineEnd(); err != nil {
				return 0, err
			}
			continue
		}
		t.column++
		return b, t.charge(1)
	}
}

// take consumes the character that starts with b. A copy made in UTF-8 has two bytes for
// some characters, which the lengths count as one.
func (t *input) take(b byte) byte {
	if b&^1 == 0xC2 && !t.ebcdic && !t.binary {
		if pair, _ := t.in.Peek(2); len(pair) == 2 && pair[1]&0xC0 == 0x80 {
			b = b<<6 | pair[1]&0x3F
			t.discard(1)
		}
	}
	t.discard(1)
	return b
}

// read returns n bytes in buf, or as many as there are. Memory is taken only as they arrive.
func (t *input) read(buf []byte, n int) ([]byte, error) {
	for buf = buf[:0]; len(buf) < n; {
		if len(buf) == cap(buf) {
			more := min(max(len(buf), cardWidth), n-len(buf))
			if !t.meter.Charge(int64(more)) {
				return buf, t.meter.Err()
			}
			buf = slices.Grow(buf, more)
		}
		if run := t.takeRun(buf[len(buf):min(n, cap(buf))]); run > 0 {
			buf = buf[:len(buf)+run]
			continue
		}
		b, err := t.next()
		if err != nil {
			return buf, err
		}
		buf = append(buf, b)
	}
	return buf, nil
}

// takeRun fills the start of dst with the bytes that next would return, for as long as they
// are buffered bytes that stand for themselves, or the blanks missing from a line. It returns
// how many there are.
func (t *input) takeRun(dst []byte) (n int) {
	ahead, _ := t.in.Peek(min(len(dst), t.in.Buffered(), int(min(max(t.left, 0), math.MaxInt32))))
	if missing := t.width - t.column; missing > 0 && !t.binary && len(ahead) > 0 && t.endsLine(ahead[0]) {
		for ; n < min(missing, len(dst)) && int64(n) < t.left; n++ {
			dst[n] = t.blank()
		}
	} else {
		for n < len(ahead) && ahead[n]&^1 != 0xC2 && (t.width == 0 || !t.endsLine(ahead[n])) {
			n++
		}
		t.discard(copy(dst, ahead[:n]))
	}
	t.column += n
	t.left -= int64(n)
	return n
}

// skipPadding stops before the next byte that is not padding. It also stops at a read error,
// which the next read returns again.
func (t *input) skipPadding() error {
	for {
		ahead, _ := t.in.Peek(1)
		if len(ahead) == 0 || !t.isPadding(ahead[0]) {
			return nil
		}
		var err error
		if t.endsLine(ahead[0]) {
			err = t.skipLineEnd()
		} else {
			_, err = t.next()
		}
		if err != nil {
			return err
		}
	}
}
