package cgm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A wrapper is something that a metafile may come inside.
type wrapper struct {
	matches func(head []byte) bool
	unwrap  func(d *Decoder, in *bufio.Reader, head []byte) (io.Reader, error)
}

// wrappers are tried in order, before the formats, and again on what they yield.
var wrappers = [...]wrapper{
	{isGzip, gunzip},
	{isNCAR, unwrapNCAR},
	{isMacBinary, unwrapMacBinary},
	{isWideText, narrow},
	{isEBCDIC, fromEBCDIC},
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

var errIdleGzip = errors.New("it unpacks to next to nothing")

// gzipSlack is how far packed data may run ahead of twice what they unpack to.
const gzipSlack = 1 << 20

// A gzipReader gives up on data that take time to unpack and yield nothing.
type gzipReader struct {
	unpacker *gzip.Reader
	packed   limitedReader
}

func gunzip(d *Decoder, in *bufio.Reader, _ []byte) (io.Reader, error) {
	z := &gzipReader{packed: limitedReader{src: in, left: gzipSlack, past: errIdleGzip}}
	d.position.Offset = 0
	var err error
	z.unpacker, err = gzip.NewReader(&z.packed)
	return z, err
}

func (z *gzipReader) Read(p []byte) (int, error) {
	n, err := z.unpacker.Read(p)
	z.packed.left = min(z.packed.left+2*int64(n), gzipSlack)
	return n, err
}

// NCAR Graphics cuts a binary metafile into records, each with a count of its
// data and two bytes of flags.
const (
	ncarRecord = 1440
	ncarHeader = 4
	ncarData   = 3 // the type, in the first four bits of the flags, of a record of elements
)

func isNCAR(head []byte) bool {
	// Records of other types, which describe the job, may come first.
	for ; len(head) >= ncarHeader+2; head = head[min(ncarRecord, len(head)):] {
		switch kind := head[2] >> 4; {
		case binary.BigEndian.Uint16(head) > ncarRecord-ncarHeader, kind == 0, kind > 8, head[3] != 0:
			return false
		case kind == ncarData:
			return startsMetafile(head[ncarHeader:])
		}
	}
	return false
}

type ncarReader struct {
	in     io.Reader
	record [ncarRecord]byte
	data   []byte
	err    error
}

func unwrapNCAR(d *Decoder, in *bufio.Reader, _ []byte) (io.Reader, error) {
	d.ncar = true
	return &ncarReader{in: in}, nil
}

func (r *ncarReader) Read(p []byte) (int, error) {
	for len(r.data) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		n := 0
		for n < ncarRecord && r.err == nil {
			var more int
			more, r.err = r.in.Read(r.record[n:])
			n += more
		}
		count := int(binary.BigEndian.Uint16(r.record[:]))
		// A record with a damaged header is passed on whole, for the elements to be judged.
		if n > ncarHeader && (r.record[2]>>4 == ncarData || r.record[3] != 0 || count > ncarRecord) {
			r.data = r.record[ncarHeader:min(ncarHeader+count, n)]
		}
	}
	n := copy(p, r.data)
	r.data = r.data[n:]
	return n, nil
}

// The layout of a MacBinary header.
const (
	macHeader     = 128
	macNameLength = 1
	macForkLength = 83
)

func isMacBinary(head []byte) bool {
	if len(head) <= macHeader || head[0] != 0 || head[74] != 0 || head[82] != 0 {
		return false
	}
	n, fork := int(head[macNameLength]), head[macHeader:]
	// A name of 32 bytes or more makes the header start as BEGIN METAFILE does.
	return n >= 1 && n <= 63 && !bytes.Contains(head[2:2+n], []byte{0}) && zeros(head[2+n:65]) == 63-n &&
		binary.BigEndian.Uint32(head[macForkLength:]) > 0 &&
		(startsMetafile(fork) || isClearText(fork) || isCharacter(fork) || isGzip(fork))
}

func unwrapMacBinary(d *Decoder, in *bufio.Reader, head []byte) (io.Reader, error) {
	size := int64(binary.BigEndian.Uint32(head[macForkLength:]))
	d.position.Offset += macHeader
	_, err := in.Discard(macHeader)
	return io.LimitReader(in, size), err
}

// wideForm returns the bytes in a unit of UTF-16 or UTF-32 text, or 0. Without
// a byte-order mark, the text has to start with a few characters of ASCII.
func wideForm(head []byte) (width int, little bool) {
	const sample = 6
	for _, width := range [...]int{4, 2} {
		for _, little := range [...]bool{true, false} {
			n := 0
			for ; n < sample && (n+1)*width <= len(head); n++ {
				var c uint32
				for i, b := range head[n*width:][:width] {
					if !little {
						i = width - 1 - i
					}
					c |= uint32(b) << (8 * i)
				}
				if c == 0xFEFF && n == 0 {
					return width, little
				}
				if c > '~' || !isTextual(byte(c)) {
					break
				}
			}
			if n == sample {
				return width, little
			}
		}
	}
	return 0, false
}

func isWideText(head []byte) bool {
	width, _ := wideForm(head)
	return width > 0
}

// narrow turns UTF-16 or UTF-32 into UTF-8.
func narrow(d *Decoder, in *bufio.Reader, head []byte) (io.Reader, error) {
	d.unicode = true
	width, little := wideForm(head)
	order16, order32 := unicode.BigEndian, utf32.BigEndian
	if little {
		order16, order32 = unicode.LittleEndian, utf32.LittleEndian
	}
	if width == 4 {
		return utf32.UTF32(order32, utf32.UseBOM).NewDecoder().Reader(&costlyReader{d, in}), nil
	}
	return unicode.UTF16(order16, unicode.UseBOM).NewDecoder().Reader(&costlyReader{d, in}), nil
}

// A costlyReader counts what is read against the Memory limit, since it is
// slow to translate.
type costlyReader struct {
	d  *Decoder
	in io.Reader
}

func (r *costlyReader) Read(p []byte) (int, error) {
	n, err := r.in.Read(p)
	if !r.d.charge(2 * int64(n)) {
		return 0, r.d.err
	}
	return n, err
}

// isEBCDIC looks for BEGMF, in either case, after any spaces.
func isEBCDIC(head []byte) bool {
	const begin, space, upper = "\xc2\xc5\xc7\xd4\xc6", "\x40", 0x40
	head = bytes.TrimLeft(head, space)
	for i := range len(begin) {
		if i == len(head) || head[i]|upper != begin[i] {
			return false
		}
	}
	return true
}

func fromEBCDIC(d *Decoder, in *bufio.Reader, _ []byte) (io.Reader, error) {
	return ebcdicReader{&costlyReader{d, in}}, nil
}

// An ebcdicReader turns code page 037 into Latin-1.
type ebcdicReader struct{ in io.Reader }

func (r ebcdicReader) Read(p []byte) (int, error) {
	const nextLine = 0x85
	n, err := r.in.Read(p)
	for i, c := range p[:n] {
		if p[i] = byte(charmap.CodePage037.DecodeByte(c)); p[i] == nextLine {
			p[i] = '\n'
		}
	}
	return n, err
}
