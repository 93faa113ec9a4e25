package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"os"

	"github.com/cgmrender/cgmrender/internal/atomicfile"
	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/stop"
)

var errBinaryOnTerminal = errors.New("standard output is a terminal, and the output is not text; redirect it, or name a file with -o")

// isDescriptor reports whether a path is "-", or a name of an open descriptor such as /dev/stderr.
func isDescriptor(path string) bool {
	_, named := namedDescriptor(path)
	return named || path == inputfile.Standard
}

// isStandardOutput reports whether a path is "-", or a name such as /dev/stdout.
func isStandardOutput(path string) bool {
	descriptor, named := namedDescriptor(path)
	return named && descriptor == 1 || path == inputfile.Standard
}

// outputName is what messages call an output.
func outputName(path string) string {
	if path == inputfile.Standard {
		return "standard output"
	}
	return path
}

// writeOutput writes a regular file whole or not at all. Standard output, another descriptor, a
// pipe or a device gets the bytes as they come. Writing fails once the context is done.
func (c *console) writeOutput(ctx context.Context, path string, write func(io.Writer) error) error {
	if path == inputfile.Standard {
		return writeBuffered(c.stdout.until(ctx), write)
	}
	var (
		file *os.File
		err  error
	)
	if descriptor, named := namedDescriptor(path); named {
		file, err = openDescriptor(descriptor, path)
	} else if err = atomicfile.Write(ctx, path, write); errors.Is(err, atomicfile.ErrNotRegular) {
		file, err = openDevice(ctx, path)
	} else {
		return err
	}
	if err != nil {
		return writeError(path, err)
	}
	err = writeBuffered((&stream{file: file, name: path}).until(ctx), write)
	return cmp.Or(err, writeError(path, file.Close()))
}

// writeSummaryFile writes an output that belongs to no single input, under a --timeout of its own.
func (c *console) writeSummaryFile(ctx context.Context, path string, write func(context.Context, io.Writer) error) error {
	_, err := withTimeout(ctx, &c.timeout, func(ctx context.Context) (struct{}, error) {
		return struct{}{}, c.writeOutput(ctx, path, func(w io.Writer) error { return write(ctx, w) })
	})
	if stop.IsTimeout(err) {
		return writeError(outputName(path), err)
	}
	return err
}

// openDevice opens a device or a named pipe. It waits for a pipe to get a reader until the context
// is done.
func openDevice(ctx context.Context, path string) (*os.File, error) {
	return stop.Await(ctx, 0, func() (*os.File, error) {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err == nil && ctx.Err() != nil {
			return nil, closeAfter(file, ctx.Err())
		}
		return file, err
	})
}

func writeBuffered(w io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 32<<10)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}
