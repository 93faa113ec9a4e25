package cgm

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"sync"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

// headSize is how much of the input is buffered, and so can be seen when
// recognising it or looking past damage.
const headSize = 64 << 10

// maxWrappers bounds the nesting of wrappers, since a gzip file can unpack to itself.
const maxWrappers = 4

// A format is an encoding that can be read.
type format struct {
	encoding Encoding
	matches  func(head []byte) bool
	open     func(*Decoder, *bufio.Reader) elementReader
}

var formats = [...]format{
	{Binary, isBinary, newBinaryReader},
	{ClearText, isClearText, newTextReader},
	{Character, isCharacter, newCharacterReader},
}

// bufferPool holds the buffers of decoders that have ended. The type any is sync.Pool's own.
var bufferPool = sync.Pool{New: func() any { return bufio.NewReaderSize(nil, headSize) }}

// release gives up the buffer once nothing more can be read.
func (d *Decoder) release() {
	if d.in != nil {
		d.in.Reset(nil)
		bufferPool.Put(d.in)
		d.in, d.reader = nil, nil
	}
}

// open unwraps the input and chooses its reader.
func (d *Decoder) open() error {
	src := d.src
	for range maxWrappers + 1 {
		in := bufferPool.Get().(*bufio.Reader)
		in.Reset(&limitedReader{src: src, left: d.limits.UnpackedSize, limitErr: errUnpackedSize})
		head, err := in.Peek(headSize)
		if w := findWrapper(head); w != nil {
			if src, err = w.unwrap(d, in, head); err != nil {
				return d.inputError(err, 0)
			}
			continue
		}
		f, size, otherFormat := recognise(head)
		switch {
		case f != nil:
			d.begin(f, in, head[:size])
			d.unicode = d.unicode || bytes.HasPrefix(head, []byte(cleartext.ByteOrderMark))
			return nil
		case otherFormat != "":
			return otherFormatError(otherFormat)
		case err != nil && !errors.Is(err, io.EOF):
			return d.inputError(err, 0)
		case len(head) == 0:
			return ErrEmpty
		}
		break
	}
	return ErrNotCGM
}

// recognise returns the encoding and the size of any header, or else the name of
// another format, if it is known.
func recognise(head []byte) (f *format, header int, otherFormat string) {
	// The first line of a PDF or PostScript file starts with %, so it would read as a
	// comment in clear text.
	f = findFormat(head)
	if f != nil && !bytes.HasPrefix(head, []byte("%PDF-")) && !bytes.HasPrefix(head, []byte("%!PS")) {
		return f, 0, ""
	}
	otherFormat = otherFormatName(head)
	if otherFormat != "" {
		return nil, 0, otherFormat
	}
	header = headerSize(head)
	return findFormat(head[header:]), header, ""
}

func findFormat(head []byte) *format {
	for i := range formats {
		if formats[i].matches(head) {
			return &formats[i]
		}
	}
	return nil
}

// begin skips the header and starts the reader.
func (d *Decoder) begin(f *format, in *bufio.Reader, header []byte) {
	if f.encoding == ClearText {
		d.position.Line, d.position.Column = 1, 1
	}
	if len(header) > 0 {
		d.report(Note, KindNonstandard, d.position, 0, "skipped a header of "+strconv.Itoa(len(header))+" bytes")
	}
	if f.encoding == ClearText {
		d.position = Position(cleartext.Position(d.position).After(header))
	} else {
		d.position.Offset += int64(len(header))
	}
	_, _ = in.Discard(len(header)) // It is buffered.
	d.in, d.encoding, d.reader = in, f.encoding, f.open(d, in)
}

// errUnpackedSize becomes a LimitError once the position is known.
var errUnpackedSize = errors.New("the input is too large")

// limitedReader fails past its limit, and repeats its first error, which a
// bufio.Reader hands over only once.
type limitedReader struct {
	src      io.Reader
	left     int64
	limitErr error // returned when the limit is exceeded
	err      error
}

func (l *limitedReader) Read(p []byte) (int, error) {
	if l.err != nil {
		return 0, l.err
	}
	n, err := l.src.Read(p)
	if int64(n) > l.left {
		n, err = int(l.left), l.limitErr
	}
	l.left -= int64(n)
	l.err = err
	return n, err
}
