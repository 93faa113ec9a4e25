package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/cgmrender/cgmrender/internal/atomicfile"
)

var errBinaryOnTerminal = errors.New("standard output is a terminal, and the output is not text; redirect it, or name a file with -o")

// isDescriptor reports whether a path is "-", or a name of an open descriptor such as /dev/stderr.
func isDescriptor(path string) bool {
	_, named := namedDescriptor(path)
	return named || path == standardStream
}

// isStandardOutput reports whether a path is "-", or a name such as /dev/stdout.
func isStandardOutput(path string) bool {
	descriptor, named := namedDescriptor(path)
	return named && descriptor == 1 || path == standardStream
}

// outputName is what messages call an output.
func outputName(path string) string {
	if path == standardStream {
		return "standard output"
	}
	return path
}

// writeOutput writes a regular file whole or not at all. Standard output, another descriptor, a
// pipe or a device gets the bytes as they come. Writing fails once the context is done.
func (c *console) writeOutput(ctx context.Context, path string, write func(io.Writer) error) error {
	if path == standardStream {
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
	if _, late := errors.AsType[timeoutError](err); late {
		return writeError(outputName(path), err)
	}
	return err
}

// openDevice opens a device or a named pipe. It waits for a pipe to get a reader until the context
// is done.
func openDevice(ctx context.Context, path string) (*os.File, error) {
	return await(ctx, 0, func() (*os.File, error) {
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

// An overwriteCheck returns an error for a path that is the same file as one of the run's inputs,
// even under another name.
type overwriteCheck func(output string) error

func newOverwriteCheck(inputs []input) overwriteCheck {
	type key struct{ size, modified int64 }
	keyOf := func(info fs.FileInfo) key { return key{info.Size(), info.ModTime().UnixNano()} }
	// The index is built on first use, because most runs replace no file.
	index := sync.OnceValue(func() map[key][]string {
		paths := map[key][]string{}
		for _, in := range inputs {
			if info, err := statInput(in.path); err == nil {
				paths[keyOf(info)] = append(paths[keyOf(info)], in.path)
			}
		}
		return paths
	})
	return func(output string) error {
		if old, err := os.Stat(output); err == nil && output != standardStream && old.Mode().IsRegular() {
			for _, path := range index()[keyOf(old)] {
				if info, err := statInput(path); err == nil && os.SameFile(info, old) {
					return fmt.Errorf("the output %s would replace an input", output)
				}
			}
		}
		return nil
	}
}

func statInput(path string) (fs.FileInfo, error) {
	if path == standardStream {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}
