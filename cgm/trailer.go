package cgm

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/klauspost/compress/gzip"
)

// A trailer is what follows END METAFILE and its padding.
type trailer int

const (
	nothingFollows trailer = iota
	metafileFollows
	pictureFollows // a picture or part of one, with no BEGIN METAFILE
	junkFollows
)

// nextMetafile moves from END METAFILE to the next BEGIN METAFILE. If there is
// none, it reports what is left unread, and returns the error that ends the decoding.
func (d *Decoder) nextMetafile() error {
	next, err := d.reader.readTrailer()
	var other Encoding
	lostText := false
	if next == junkFollows {
		other = d.skipToMetafile()
		if other == d.encoding {
			next = metafileFollows
		}
		lostText = other == 0 && bytes.Contains(bytes.ToUpper(d.reader.peek()), []byte("BEGMF"))
	}
	unread := next == pictureFollows || next == junkFollows
	if unread {
		// The rest is read so that the checksum at the end of a gzip file is verified.
		_, err = io.Copy(io.Discard, d.in)
	}
	switch {
	case d.err != nil:
		return d.err
	case next == metafileFollows:
		d.phase = beforePictures
		return nil
	case corruptGzip(err) && !errors.Is(err, gzip.ErrHeader), !unread && errors.Is(err, errUnpackedSize):
		return d.inputError(err, 0)
	case other != 0:
		d.report(Damage, KindUnsupported, d.position, 0, "ignored a later metafile, which is in another encoding ("+other.String()+")")
	case lostText:
		d.report(Damage, KindMalformed, d.position, 0, "ignored a later metafile, which lies behind bytes that cannot be read")
	case next == pictureFollows:
		d.report(Damage, KindMisplaced, d.position, 0, "ignored the drawing that follows END METAFILE, which has no BEGIN METAFILE")
	case unread && d.endedInPicture:
		d.report(Damage, KindMisplaced, d.position, 0, "ignored what follows END METAFILE, which comes inside a picture")
	case unread, errors.Is(err, gzip.ErrHeader):
		d.report(Note, KindMisplaced, d.position, 0, "ignored what follows END METAFILE")
	case !errors.Is(err, io.EOF):
		d.report(Warning, KindTruncated, d.position, 0, "the input fails after END METAFILE: "+err.Error())
	}
	return io.EOF
}

// skipToMetafile looks for a metafile behind a header of text, as at the start of a file. It
// returns its encoding or zero, and skips the header if the reader can go on from there.
func (d *Decoder) skipToMetafile() Encoding {
	// headerSize ignores a metafile at offset 0, so a line end is put in front.
	ahead := slices.Concat([]byte("\n"), d.reader.peek())
	size := headerSize(ahead)
	if size == 0 || !d.charge(int64(len(ahead))) {
		return 0
	}
	f := findFormat(ahead[size:])
	if f == nil {
		return 0
	}
	if f.encoding == d.encoding {
		d.report(Note, KindNonstandard, d.position, 0, "skipped a header of "+strconv.Itoa(size-1)+" bytes")
		d.reader.skip(size - 1)
	}
	return f.encoding
}
