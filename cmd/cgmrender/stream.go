package main

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"sync/atomic"
	"time"

	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/stop"
)

var errStalled = errors.New("its reader has stalled for longer than --timeout allows")

// A stream is an output that is written as it comes, such as a pipe or a terminal, and whose
// reader may stall. One goroutine may write at a time.
type stream struct {
	file *os.File
	name string      // what messages call it
	busy atomic.Bool // a write has not returned yet
}

// write gives up when the context is done. The system call cannot be interrupted, because the
// descriptor may be shared with other programs and so must stay in blocking mode. Later writes fail
// at once for as long as that call lasts.
func (s *stream) write(ctx context.Context, p []byte) (int, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	if !s.busy.CompareAndSwap(false, true) {
		return 0, writeError(s.name, errStalled)
	}
	data := bytes.Clone(p) // The call may outlast the caller's use of p.
	return stop.Await(ctx, 0, func() (int, error) {
		defer s.busy.Store(false)
		n, err := s.file.Write(data)
		return n, writeError(s.name, err)
	})
}

func writeError(name string, err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: "cannot write", Path: name, Err: inputfile.WithoutPath(err)}
}

// A writerFunc is a function that serves as an io.Writer.
type writerFunc func(p []byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// until returns a writer that gives up when the context is done.
func (s *stream) until(ctx context.Context) writerFunc {
	return func(p []byte) (int, error) { return s.write(ctx, p) }
}

// within returns a writer that gives up when one write has waited for as long as patience. Zero
// means no limit.
func (s *stream) within(patience time.Duration) writerFunc {
	if patience == 0 {
		return s.until(context.Background())
	}
	return func(p []byte) (int, error) {
		ctx, cancel := context.WithTimeout(context.Background(), patience)
		defer cancel()
		n, err := s.write(ctx, p)
		if errors.Is(err, context.DeadlineExceeded) {
			err = writeError(s.name, errStalled)
		}
		return n, err
	}
}
