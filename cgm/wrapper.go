package cgm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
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
	{needsTranscoding, translateText},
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

var errGzipNoProgress = errors.New("it unpacks to next to nothing")

// gzipSlack is by how many bytes the compressed data may exceed twice their decompressed size.
const gzipSlack = 1 << 20

// A gzipReader fails on compressed data that take time to read and yield almost no output.
type gzipReader struct {
	unpacker *gzip.Reader
	packed   limitedReader
}

func gunzip(d *Decoder, in *bufio.Reader, _ []byte) (io.Reader, error) {
	z := &gzipReader{packed: limitedReader{src: in, left: gzipSlack, limitErr: errGzipNoProgress}}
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
	d.container = ncarRecords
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
		// A record with a damaged header is passed on whole, so that the binary reader can
		// recover what elements it holds.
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
	return n >= 1 && n <= 63 && !bytes.Contains(head[2:2+n], []byte{0}) && leadingZeros(head[2+n:65]) == 63-n &&
		binary.BigEndian.Uint32(head[macForkLength:]) > 0 &&
		(startsMetafile(fork) || isClearText(fork) || isCharacter(fork) || isGzip(fork))
}

func unwrapMacBinary(d *Decoder, in *bufio.Reader, head []byte) (io.Reader, error) {
	size := int64(binary.BigEndian.Uint32(head[macForkLength:]))
	d.position.Offset += macHeader
	_, err := in.Discard(macHeader)
	return io.LimitReader(in, size), err
}

// needsTranscoding reports whether the input is clear text in a code that does not agree with ASCII.
func needsTranscoding(head []byte) bool {
	return cleartext.CodeOf(head, isClearText) != cleartext.Bytes
}

func translateText(d *Decoder, in *bufio.Reader, head []byte) (io.Reader, error) {
	code := cleartext.CodeOf(head, isClearText)
	d.unicode = d.unicode || code != cleartext.EBCDIC
	return code.Translate(&chargingReader{d, in}), nil
}

// A chargingReader counts what is read against the Memory limit, since it is
// slow to translate.
type chargingReader struct {
	d  *Decoder
	in io.Reader
}

func (r *chargingReader) Read(p []byte) (int, error) {
	n, err := r.in.Read(p)
	if !r.d.charge(2 * int64(n)) {
		return 0, r.d.err
	}
	return n, err
}
