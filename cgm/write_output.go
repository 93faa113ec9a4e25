package cgm

import (
	"io"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

// Nothing can be written until a pass has shown that the precisions and the directories are
// right. A small metafile is held whole, so that such a pass is also the last. The output of
// a larger one is dropped, and one more pass then writes it in pieces.

const (
	defaultHeldSize    = 16 << 20 // the most bytes that are held
	maxHeldDiagnostics = 1 << 16
	pieceSize          = 64 << 10 // the least bytes that are written at a time
	pieceItems         = 1 << 10  // how many items of a list are written between two calls of flush
)

// An outputMode says what becomes of the output of a pass.
type outputMode int

const (
	holding outputMode = iota
	dropping
	streaming
)

// A passOutput is the bytes and the diagnostics of a writePass.
type passOutput struct {
	mode        outputMode
	buf         []byte
	flushed     int // the bytes of the metafile that come before buf
	told        int // the bytes that Progress has been told of
	diagnostics []Diagnostic
	err         error // from the writer or from Progress

	at      cleartext.Position // its Line is 0 in the binary encoding
	located int                // the offset in the metafile that at stands for
}

// offset returns the number of bytes so far.
func (o *passOutput) offset() int { return o.flushed + len(o.buf) }

// position returns the place of the next byte.
func (o *passOutput) position() cleartext.Position {
	if o.at.Line > 0 && o.mode != dropping {
		o.at = o.at.After(o.buf[o.located-o.flushed:])
	} else {
		o.at.Offset += int64(o.offset() - o.located)
	}
	o.located = o.offset()
	return o.at
}

// rewind removes the output from an offset on, which had a position. None of it may have been written.
func (o *passOutput) rewind(offset int, at cleartext.Position) {
	o.flushed = min(o.flushed, offset)
	o.buf, o.located, o.at = o.buf[:offset-o.flushed], offset, at
}

// drain empties the buffer, into w if the pass is streaming.
func (o *passOutput) drain(w io.Writer) {
	o.position()
	if o.mode == streaming && o.err == nil {
		_, o.err = w.Write(o.buf)
	}
	o.flushed, o.buf = o.offset(), o.buf[:0]
}

// flush passes on the buffer if it is large, and reports whether the pass may go on. It is
// called between elements, and between the items of a long list.
func (d *writePass) flush() bool {
	e := d.encoder
	if d.mode == holding && (len(d.buf) > e.heldSize || len(d.diagnostics) > maxHeldDiagnostics) {
		d.mode, d.diagnostics = dropping, nil
	}
	if d.mode != holding && d.depth == 0 && len(d.buf) >= min(pieceSize, e.heldSize) {
		d.w.drainComplete()
	}
	return d.uninterrupted()
}

// uninterrupted reports whether the pass may go on.
func (d *writePass) uninterrupted() bool {
	if d.err == nil && d.encoder.Progress != nil {
		d.err, d.told = d.encoder.Progress(max(d.offset()-d.told, 0)), d.offset()
	}
	return d.err == nil
}

// inPieces calls put for each piece of a long string, and flushes between them.
func inPieces[T string | []byte](d *writePass, data T, size int, put func(T)) {
	for ; len(data) > size; data = data[size:] {
		put(data[:size])
		if !d.flush() {
			return
		}
	}
	put(data)
}

func (d *writePass) putBytes(data []byte) {
	inPieces(d, data, pieceSize, func(piece []byte) { d.buf = append(d.buf, piece...) })
}

func (d *writePass) report(level Level, at cleartext.Position, e Element, message string) {
	diagnostic := Diagnostic{Level: level, Kind: KindConversion, Position: Position(at), Code: e.Code(), Message: message}
	switch {
	case d.encoder.Report == nil:
	case d.mode == holding:
		d.diagnostics = append(d.diagnostics, diagnostic)
	case d.mode == streaming:
		d.encoder.Report(diagnostic)
	}
}
