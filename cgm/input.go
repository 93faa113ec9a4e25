package cgm

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// headSize is how much of the input is buffered, and so can be seen when
// recognising it.
const headSize = 16 << 10

// A wrapper is something that a metafile may come inside.
type wrapper struct {
	matches func(head []byte) bool
	unwrap  func(*bufio.Reader) (io.Reader, error)
}

// wrappers are tried in order, before the formats, and again on what they yield.
var wrappers = [...]wrapper{
	{isGzip, gunzip},
}

// maxWrappers stops an archive that unpacks to itself.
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

// open unwraps the input and chooses its reader.
func (d *Decoder) open() error {
	src := d.src
	for range maxWrappers + 1 {
		in := bufio.NewReaderSize(&limitedReader{src: src, left: d.limits.UnpackedSize}, headSize)
		head, err := in.Peek(headSize)
		if w := findWrapper(head); w != nil {
			if src, err = w.unwrap(in); err != nil {
				return d.inputError(err, 0)
			}
			continue
		}
		for _, f := range formats {
			if f.matches(head) {
				d.encoding, d.reader = f.encoding, f.open(d, in)
				return nil
			}
		}
		switch {
		case err != nil && !errors.Is(err, io.EOF):
			return d.inputError(err, 0)
		case len(head) == 0:
			return ErrEmpty
		}
		break
	}
	return ErrNotCGM
}

func findWrapper(head []byte) *wrapper {
	for i := range wrappers {
		if wrappers[i].matches(head) {
			return &wrappers[i]
		}
	}
	return nil
}

func isGzip(head []byte) bool { return bytes.HasPrefix(head, []byte("\x1f\x8b\x08")) }

func gunzip(in *bufio.Reader) (io.Reader, error) {
	z, err := gzip.NewReader(in)
	if err != nil {
		return nil, err
	}
	return z, nil
}

// errUnpackedSize becomes a LimitError once the position is known.
var errUnpackedSize = errors.New("the input is too large")

// limitedReader fails past its limit, and repeats its first error, which a
// bufio.Reader hands over only once.
type limitedReader struct {
	src  io.Reader
	left int64
	err  error
}

func (l *limitedReader) Read(p []byte) (int, error) {
	if l.err != nil {
		return 0, l.err
	}
	n, err := l.src.Read(p)
	if int64(n) > l.left {
		n, err = int(l.left), errUnpackedSize
	}
	l.left -= int64(n)
	l.err = err
	return n, err
}
