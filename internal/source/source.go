// Package source reads a file of any supported format as CGM elements. It
// chooses the decoder by content, and looks inside gzip to do so.
package source

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/agf"
	"github.com/cgmrender/cgmrender/cgm/phigs"
	"github.com/cgmrender/cgmrender/cgm/view"
)

// Format is the name of a file format.
type Format string

// The formats.
const (
	CGM   Format = "CGM"
	AGF   Format = "AGF"
	PHIGS Format = "PHIGS"
)

// Options are the fields of the decoders. A format ignores those that it has no use for.
type Options struct {
	Limits    cgm.Limits
	Report    func(cgm.Diagnostic)
	View      *view.View
	Structure *int

	Nesting, Expansion int64
}

// Decoder is what the decoders of all formats have in common.
type Decoder interface {
	Next() (cgm.Element, error)
	Position() cgm.Position
	// Memory returns the bytes of Limits.Memory that the elements so far stand for.
	Memory() int64
}

// Source is a file with its decoder.
type Source struct {
	// Decoder is the [cgm.Decoder] itself for a metafile, so that a loop which holds it pays
	// for no extra call.
	Decoder
	Format Format

	// These are held by value, so that a metafile costs no more allocations than its decoder.
	metafile         cgm.Decoder
	packed, unpacked input
}

// Open reads enough of r to choose a decoder. Any error comes from Next. What is
// in no known format goes to the CGM decoder, which says what is wrong with it.
func Open(ctx context.Context, r io.Reader, o Options) *Source {
	s := &Source{}
	in := &s.packed
	in.start(ctx, r)
	if bytes.HasPrefix(in.head, []byte("\x1f\x8b\x08")) {
		// Packed input may go on for ever and unpack to nothing. The decoders bound what they read themselves.
		in.limit = o.Limits.WithDefaults().UnpackedSize
		unpacker, err := gzip.NewReader(in)
		in = &s.unpacked
		switch {
		case err == nil:
			in.start(ctx, unpacker)
		case errors.Is(err, io.EOF):
			in.err = io.ErrUnexpectedEOF
		default:
			in.err = err
		}
	}
	switch {
	case agf.Recognise(in.head):
		d := agf.NewDecoder(in)
		d.Limits, d.Report, d.View, d.Interrupt = o.Limits, o.Report, o.View, ctx.Err
		s.Format, s.Decoder = AGF, translator{d, ctx}
	case !startsAsCGM(in.head) && phigs.Recognise(in.longHead()):
		d := phigs.NewDecoder(in)
		d.Limits, d.Report, d.View, d.Structure = o.Limits, o.Report, o.View, o.Structure
		d.Nesting, d.Expansion, d.Interrupt = o.Nesting, o.Expansion, ctx.Err
		s.Format, s.Decoder = PHIGS, translator{d, ctx}
	default:
		s.metafile = *cgm.NewDecoder(in)
		s.metafile.Limits, s.metafile.Report, s.metafile.Interrupt = o.Limits, o.Report, ctx.Err
		s.Format, s.Decoder = CGM, &s.metafile
	}
	return s
}

// startsAsCGM reports whether head clearly starts a metafile, so that the usual file is
// recognised without reading a longer head.
func startsAsCGM(head []byte) bool {
	const keyword = "BEGMF"
	if len(head) < len(keyword) {
		return false
	}
	// Text in UTF-16 can begin as BEGIN METAFILE does, but then every other byte is zero.
	binary := head[0] == 0 && head[1]>>5 == 1 && head[2]|head[4] != 0
	return binary || bytes.EqualFold(head[:len(keyword)], []byte(keyword))
}

// Encoding returns the encoding of a metafile once Next has been called, and zero for other formats.
func (s *Source) Encoding() cgm.Encoding { return s.metafile.Encoding() }

// StoredSize returns the bytes that have been read from the caller's reader, before decompression.
func (s *Source) StoredSize() int64 { return s.packed.bytesRead }

// A translator wraps the decoder of another format. It stops when its context is done, and
// turns the errors of gzip into a FormatError.
type translator struct {
	Decoder
	ctx context.Context
}

func (t translator) Next() (cgm.Element, error) {
	// The work may go on for long after all the input has been read.
	element, err := t.Decoder.Next()
	if stopped := t.ctx.Err(); stopped != nil {
		return nil, stopped
	}
	if _, corrupt := errors.AsType[flate.CorruptInputError](err); corrupt || errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader) {
		err = &cgm.FormatError{Position: t.Position(), Message: "the gzip data are corrupt", Err: err}
	}
	return element, err
}
