// Package atomicfile writes files so that a reader sees the old content or the
// new, and a failure leaves the old content intact.
package atomicfile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// Write gives write a file under a temporary name, and renames it to path if
// all goes well. It makes missing folders, follows a symbolic link, and keeps
// the permissions of a file that it replaces. A device or a pipe is written directly.
//
// An error of the file system is a [*fs.PathError] that names path.
func Write(path string, write func(io.Writer) error) error {
	old, err := os.Lstat(path)
	mayBeLink := err == nil && !old.Mode().IsRegular()
	if mayBeLink {
		old, err = os.Stat(path)
	}
	switch {
	case err != nil:
		return replace(path, path, nil, write)
	case !mayBeLink:
		return replace(path, path, old, write)
	case old.Mode().IsRegular():
		target, err := filepath.EvalSymlinks(path)
		if err != nil {
			return writeError(path, err)
		}
		return replace(path, target, old, write)
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return writeError(path, err)
	}
	return writeAndClose(path, f, write)
}

func replace(path, target string, old fs.FileInfo, write func(io.Writer) error) error {
	f, err := createIn(filepath.Dir(target))
	if err != nil {
		return writeError(path, err)
	}
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err = writeAndClose(path, f, write); err == nil {
		err = writeError(path, os.Rename(f.Name(), target))
	}
	if err != nil {
		_ = os.Remove(f.Name()) // only the first error is reported
	}
	return err
}

// createIn differs from os.CreateTemp in leaving the permissions to the umask.
func createIn(dir string) (*os.File, error) {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	name := filepath.Join(dir, ".cgmrender-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	f, err := os.OpenFile(name, flags, 0o666)
	if !errors.Is(err, fs.ErrNotExist) {
		return f, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	return os.OpenFile(name, flags, 0o666)
}

// buffers are reused, since one is larger than most thumbnails.
var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 32<<10) }} // sync.Pool is not generic

// writeAndClose writes f and closes it.
func writeAndClose(path string, f *os.File, write func(io.Writer) error) error {
	buffer := buffers.Get().(*bufio.Writer)
	defer buffers.Put(buffer)
	buffer.Reset(namedWriter{path, f})
	err := write(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if closeErr := f.Close(); err == nil {
		err = writeError(path, closeErr)
	}
	return err
}

// A namedWriter keeps the temporary name out of errors.
type namedWriter struct {
	path string
	file *os.File
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, writeError(w.path, err)
}

func writeError(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "cannot write", Path: path, Err: err}
}
