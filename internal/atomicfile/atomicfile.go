// Package atomicfile writes regular files with the result that cp would give,
// but so that a failure leaves the old content intact.
package atomicfile

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// ErrNotRegular means that a path names a folder, a device or a pipe. Nothing has been written.
var ErrNotRegular = errors.New("not a regular file")

var errDanglingLink = errors.New("it is a symbolic link to a file that does not exist")

// Write gives write a temporary file, and puts its content at path if all goes well and the
// context is not done. It makes missing folders and follows a symbolic link. It refuses a link
// that leads nowhere, and a file that may not be written.
//
// An existing file keeps its owner, permissions, extended attributes and other names. The
// temporary file is renamed if that keeps them, and is otherwise copied over the old content.
//
// An error of the file system is a [*fs.PathError] that names path.
func Write(ctx context.Context, path string, write func(io.Writer) error) error {
	o := output{ctx, path, write}
	old, err := os.Lstat(path)
	if err != nil {
		return o.create()
	}
	isLink := old.Mode()&fs.ModeSymlink != 0
	if isLink {
		old, err = os.Stat(path)
	}
	target := path
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return o.named(errDanglingLink)
	case err != nil:
		return o.named(err)
	case !old.Mode().IsRegular():
		return o.named(ErrNotRegular)
	case isLink:
		if target, err = filepath.EvalSymlinks(path); err != nil {
			return o.named(err)
		}
	}
	return o.replace(target, old)
}

// An output holds the arguments of one call of Write.
type output struct {
	ctx   context.Context
	path  string
	write func(io.Writer) error
}

// create writes a file that does not exist yet. Its permissions are left to the umask.
func (o output) create() error {
	dir := filepath.Dir(o.path)
	t, err := newTemporary(o.ctx, dir, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		if err = os.MkdirAll(dir, 0o777); err == nil {
			t, err = newTemporary(o.ctx, dir, 0o666)
		}
	}
	if err != nil {
		return o.named(err)
	}
	defer t.discard()
	if err := o.fillAndClose(t); err != nil {
		return err
	}
	return o.named(t.rename(o.ctx, o.path))
}

// replace writes over the existing file at target.
func (o output) replace(target string, old fs.FileInfo) error {
	t, err := newTemporary(o.ctx, filepath.Dir(target), 0o600)
	canRename := err == nil
	if !canRename {
		if t, err = newTemporary(o.ctx, os.TempDir(), 0o600); err != nil {
			return o.named(err)
		}
	}
	defer t.discard()
	if !canRename || !matchAttributes(t.File, target, old) {
		return o.copyOver(target, func() (*os.File, error) { return t.File, o.fill(t) })
	}
	if err := o.fillAndClose(t); err != nil {
		return err
	}
	if err := t.rename(o.ctx, target); err == nil || o.ctx.Err() != nil {
		return o.named(err)
	}
	// A file that is a mount point, as in a container, can be written but not replaced.
	return o.copyOver(target, func() (*os.File, error) {
		f, err := os.Open(t.Name())
		return f, o.named(err)
	})
}

// copyOver copies the file that content returns over target, and closes it. The target is opened
// first, so that no work is spent on a file that may not be written.
func (o output) copyOver(target string, content func() (*os.File, error)) error {
	to, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return o.named(err)
	}
	defer to.Close()
	from, err := content()
	if err != nil {
		return err
	}
	defer from.Close()
	return o.named(uninterrupted(o.ctx, func() error {
		if err := overwrite(to, from); err != nil {
			return err
		}
		return to.Close()
	}))
}

// buffers are reused, since one is larger than most thumbnails.
var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 32<<10) }} // sync.Pool is not generic

// fill writes the content to a temporary file.
func (o output) fill(t *temporary) error {
	buffer := buffers.Get().(*bufio.Writer)
	defer buffers.Put(buffer)
	file := outputWriter{o, t.File}
	buffer.Reset(file)
	if err := o.write(bufferedFile{buffer, file}); err != nil {
		return err
	}
	return buffer.Flush()
}

func (o output) fillAndClose(t *temporary) error {
	if err := o.fill(t); err != nil {
		return err
	}
	return o.named(t.Close())
}

// An outputWriter stops when the context is done, and keeps the temporary name out of errors.
type outputWriter struct {
	output
	file *os.File
}

func (w outputWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := w.file.Write(p)
	return n, w.named(err)
}

// A bufferedFile lets a format go back to fill in its header.
type bufferedFile struct {
	*bufio.Writer
	to outputWriter
}

func (f bufferedFile) Seek(offset int64, whence int) (int64, error) {
	if err := f.Flush(); err != nil {
		return 0, err
	}
	at, err := f.to.file.Seek(offset, whence)
	return at, f.to.named(err)
}

func (f bufferedFile) WriteAt(p []byte, offset int64) (int, error) {
	if err := f.Flush(); err != nil {
		return 0, err
	}
	n, err := f.to.file.WriteAt(p, offset)
	return n, f.to.named(err)
}

// named puts the output's path in an error of the file system.
func (o output) named(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "cannot write", Path: o.path, Err: err}
}
