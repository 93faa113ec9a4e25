package source

import (
	"context"
	"io"

	"github.com/cgmrender/cgmrender/cgm"
)

// An input is a reader whose first bytes can be seen before they are read. It
// fails once its context is done.
type input struct {
	ctx       context.Context
	src       io.Reader
	head      []byte // taken from src, and still to be read
	err       error  // met while taking the head
	shortHead [32]byte

	bytesRead, limit int64 // bytes from src; a limit of 0 means none
}

func (in *input) start(ctx context.Context, src io.Reader) {
	in.ctx, in.src, in.head = ctx, src, in.shortHead[:0]
	in.fill()
}

// longHead returns enough of the input to reach past a long comment before the first element.
func (in *input) longHead() []byte {
	const size = 16 << 10
	in.head = append(make([]byte, 0, size), in.head...)
	in.fill()
	return in.head
}

// fill keeps the reader's own error, which io.ReadFull would confuse with a short file.
func (in *input) fill() {
	for len(in.head) < cap(in.head) && in.err == nil {
		var n int
		n, in.err = in.readSource(in.head[len(in.head):cap(in.head)])
		in.head = in.head[:len(in.head)+n]
	}
}

func (in *input) readSource(p []byte) (int, error) {
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	if in.limit > 0 && in.bytesRead > in.limit {
		return 0, &cgm.LimitError{Position: cgm.Position{Offset: in.limit}, Limit: "UnpackedSize", Max: in.limit}
	}
	n, err := in.src.Read(p)
	in.bytesRead += int64(n)
	return n, err
}

func (in *input) Read(p []byte) (int, error) {
	switch {
	case len(in.head) > 0:
		n := copy(p, in.head)
		in.head = in.head[n:]
		return n, nil
	case in.err != nil:
		return 0, in.err
	}
	return in.readSource(p)
}
