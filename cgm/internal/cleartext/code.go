package cleartext

import (
	"bytes"
	"io"
	"sync"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Code is a way in which a text file stores its characters.
type Code int

// The codes.
const (
	Bytes Code = iota // ASCII, or any code that includes it, such as UTF-8
	UTF16LittleEndian
	UTF16BigEndian
	UTF32LittleEndian
	UTF32BigEndian
	EBCDIC // code page 037
)

// IsTextual reports whether c is a graphic character or white space.
func IsTextual(c byte) bool { return c >= ' ' || c >= '\t' && c <= '\r' }

// CodeOf returns the code of a file, given its first bytes. EBCDIC has no mark of its own,
// so it is chosen only if the function starts accepts the translation of those bytes.
func CodeOf(head []byte, starts func(text []byte) bool) Code {
	if code := wideCodeOf(head); code != Bytes {
		return code
	}
	// Text starts with a letter, which EBCDIC keeps above 127, or with the % of a comment.
	const blanks, percent = "\x05\x0d\x15\x25\x40", 0x6c
	if first := bytes.TrimLeft(head, blanks); len(first) > 0 && (first[0] > 127 || first[0] == percent) && starts(EBCDIC.TranslateHead(head)) {
		return EBCDIC
	}
	return Bytes
}

// wideCodeOf tells UTF-16 and UTF-32 from Bytes. Without a byte-order mark, the text
// has to start with a few characters of ASCII.
func wideCodeOf(head []byte) Code {
	for _, form := range [...]struct {
		code         Code
		width        int
		littleEndian bool
	}{{UTF32LittleEndian, 4, true}, {UTF32BigEndian, 4, false}, {UTF16LittleEndian, 2, true}, {UTF16BigEndian, 2, false}} {
		if startsWideText(head, form.width, form.littleEndian) {
			return form.code
		}
	}
	return Bytes
}

func startsWideText(head []byte, width int, littleEndian bool) bool {
	const sample = 6
	for n := range sample {
		if (n+1)*width > len(head) {
			return false
		}
		var c uint32
		for i, b := range head[n*width:][:width] {
			if !littleEndian {
				i = width - 1 - i
			}
			c |= uint32(b) << (8 * i)
		}
		if c == 0xFEFF && n == 0 {
			return true
		}
		if c > '~' || !IsTextual(byte(c)) {
			return false
		}
	}
	return true
}

// Translate turns UTF-16 and UTF-32 into UTF-8, and EBCDIC into Latin-1.
func (c Code) Translate(r io.Reader) io.Reader {
	switch c {
	case UTF16LittleEndian:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r)
	case UTF16BigEndian:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r)
	case UTF32LittleEndian:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(r)
	case UTF32BigEndian:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewDecoder().Reader(r)
	case EBCDIC:
		return ebcdicReader{r}
	default:
		return r
	}
}

// Translated finds the code of a file as CodeOf does, and returns the file's translation.
func Translated(r io.Reader, starts func(text []byte) bool) io.Reader {
	const headSize = 16 << 10
	head, err := io.ReadAll(io.LimitReader(r, headSize))
	if err != nil {
		r = failedReader{err}
	}
	return CodeOf(head, starts).Translate(io.MultiReader(bytes.NewReader(head), r))
}

type failedReader struct{ err error }

func (r failedReader) Read([]byte) (int, error) { return 0, r.err }

// TranslateHead is like Translate, for the first bytes of a file.
func (c Code) TranslateHead(head []byte) []byte {
	if c == Bytes {
		return head
	}
	text, _ := io.ReadAll(c.Translate(bytes.NewReader(head))) // A character that is cut off does not matter here.
	return text
}

type ebcdicReader struct{ in io.Reader }

func (r ebcdicReader) Read(p []byte) (int, error) {
	n, err := r.in.Read(p)
	latin1 := fromEBCDIC()
	for i, c := range p[:n] {
		p[i] = latin1[c]
	}
	return n, err
}

var fromEBCDIC = sync.OnceValue(func() *[256]byte {
	const nextLine = 0x85
	var latin1 [256]byte
	for c := range latin1 {
		latin1[c] = byte(charmap.CodePage037.DecodeByte(byte(c)))
		if latin1[c] == nextLine {
			latin1[c] = '\n'
		}
	}
	return &latin1
})
