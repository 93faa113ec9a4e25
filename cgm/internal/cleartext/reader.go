// Package cleartext splits clear text into statements and tokens, by the
// lexical rules of ISO/IEC 8632-4 clause 6, which PHIGS archives share.
//
// A [Reader] finds where each statement ends, and a [Scanner] takes one apart.
// Neither knows any keyword.
package cleartext

import (
	"bytes"
	"errors"
	"io"
)

// ErrTooLong means that a statement exceeds the Reader's limit.
var ErrTooLong = errors.New("the statement is too long")

// ByteOrderMark is what some editors put at the start of a text file.
const ByteOrderMark = "\xef\xbb\xbf"

// Position is a place in the input. Lines and columns count from 1.
type Position struct {
	Offset       int64
	Line, Column int
}

// After returns the place that follows text, which starts at p and does not end
// between a CR and its LF.
func (p Position) After(text []byte) Position {
	p.Offset += int64(len(text))
	lineStart := -p.Column
	if len(text) > 64 && bytes.IndexByte(text, '\r') < 0 {
		if n := bytes.Count(text, []byte("\n")); n > 0 {
			p.Line, lineStart = p.Line+n, bytes.LastIndexByte(text, '\n')
		}
		p.Column = len(text) - lineStart
		return p
	}
	for i, c := range text {
		if c <= '\r' && (c == '\n' || c == '\r' && (i+1 == len(text) || text[i+1] != '\n')) {
			p.Line++
			lineStart = i
		}
	}
	p.Column = len(text) - lineStart
	return p
}

// Reader splits a stream at the terminators that lie outside strings and comments.
type Reader struct {
	src   io.Reader
	limit int64
	err   error

	storage []byte // buf lies in it
	buf     []byte // from the start of the current statement
	used    int    // the length of that statement, with its terminator
	at      Position
}

// NewReader returns a Reader of statements of at most limit bytes.
func NewReader(src io.Reader, limit int64) *Reader {
	return &Reader{src: src, limit: limit, at: Position{Line: 1, Column: 1}}
}

// StartAt gives the place of the first byte, if other text came before it.
func (r *Reader) StartAt(p Position) { r.at = p }

// Next returns a statement without its terminator, valid until the next call.
// With an error, which is io.EOF at the end, it returns what was left over.
func (r *Reader) Next() ([]byte, error) {
	r.at = r.at.After(r.buf[:r.used])
	r.buf = r.buf[r.used:]
	var closer byte
	for n := 0; ; r.fill() {
		n, closer = findTerminator(r.buf, n, closer)
		switch {
		case int64(n) > r.limit:
			r.used = 0
			return nil, ErrTooLong
		case n < len(r.buf):
			r.used = n + 1
			return r.buf[:n], nil
		case r.err != nil:
			r.used = n
			return r.buf, r.err
		}
	}
}

// Position returns where the last statement starts.
func (r *Reader) Position() Position { return r.at }

// Resume makes the next statement start n bytes into the last one.
func (r *Reader) Resume(n int) { r.used = n }

// Ahead returns the input from offset n of the last statement on: size bytes, or all
// that is left. The statement itself is no longer valid.
func (r *Reader) Ahead(n, size int) []byte {
	for len(r.buf) < n+size && r.err == nil {
		r.fill()
	}
	return r.buf[n:min(n+size, len(r.buf))]
}

func (r *Reader) fill() {
	const (
		block         = 32 << 10
		longestRead   = 1 << 20
		maxEmptyReads = 100
	)
	if len(r.buf) == cap(r.buf) {
		n := int64(len(r.buf))
		if size := int(n + max(block, min(n, r.limit-n))); size > len(r.storage) {
			r.storage = make([]byte, size+block)
		}
		r.buf = r.storage[:copy(r.storage, r.buf)]
	}
	for range maxEmptyReads {
		n, err := r.src.Read(r.buf[len(r.buf):min(cap(r.buf), len(r.buf)+longestRead)])
		r.buf, r.err = r.buf[:len(r.buf)+n], err
		if n > 0 || err != nil {
			return
		}
	}
	r.err = io.ErrNoProgress
}

var endsOrQuotes = [256]bool{';': true, '/': true, '\'': true, '"': true, '%': true}

// findTerminator returns the index of the first terminator from i on, or
// len(text). closer is the byte that ends the open string or comment, or 0.
func findTerminator(text []byte, i int, closer byte) (int, byte) {
	for ; i < len(text); i++ {
		if closer != 0 {
			if text[i] == closer {
				closer = 0
				continue
			}
			n := bytes.IndexByte(text[i:], closer)
			if n < 0 {
				return len(text), closer
			}
			i, closer = i+n, 0
			continue
		}
		for i < len(text)-1 && !endsOrQuotes[text[i]] {
			i++
		}
		switch c := text[i]; c {
		case ';', '/':
			return i, 0
		case '\'', '"', '%':
			closer = c
		}
	}
	return i, closer
}

// Contained reports whether text can stand inside a statement: it has no
// terminator, and closes its strings and comments.
func Contained(text []byte) bool {
	n, closer := findTerminator(text, 0, 0)
	return n == len(text) && closer == 0
}

// SwallowedTerminator returns the index after the first semicolon that ends a
// line of a statement, or -1. In a statement that makes no sense, it is where a
// string or comment was most likely left open.
func SwallowedTerminator(text []byte) int {
	for i := 0; ; {
		n := bytes.IndexByte(text[i:], ';')
		if n < 0 {
			return -1
		}
		i += n + 1
		if rest := bytes.TrimLeft(text[i:], " \t"); len(rest) > 0 && (rest[0] == '\n' || rest[0] == '\r') {
			return i
		}
	}
}
