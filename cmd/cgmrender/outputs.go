package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/cgmrender/cgmrender/internal/atomicfile"
)

var errBinaryOnTerminal = errors.New("standard output is a terminal, and the output is not text; redirect it, or name a file with -o")

// writeOutput writes a file atomically, or writes to standard output if the path is "-".
func (c *console) writeOutput(path string, write func(io.Writer) error) error {
	if path != standardStream {
		return atomicfile.Write(path, write)
	}
	buffer := bufio.NewWriterSize(stdoutWriter{c.stdout}, 32<<10)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

type stdoutWriter struct{ file *os.File }

func (w stdoutWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	if err != nil {
		return n, fmt.Errorf("cannot write standard output: %w", withoutPath(err))
	}
	return n, nil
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
