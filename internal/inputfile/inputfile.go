// Package inputfile finds, names and opens the files that a run reads.
package inputfile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Standard stands for standard input or output in place of a path.
const Standard = "-"

// MetafileExtensions are those that a folder is searched for, in any case.
var MetafileExtensions = []string{".cgm", ".cgz", ".cgm.gz", ".agf", ".agf.gz", ".arf", ".arf.gz"}

// A File is a file to be read.
type File struct {
	Path string
	Name string // the path within the folder that was given, or else the last element
	Err  error  // why a folder gave no files
}

// Stem returns a name without its extension, if that is among those given.
func Stem(name string, extensions []string) string {
	i := slices.IndexFunc(extensions, func(extension string) bool {
		return len(filepath.Base(name)) > len(extension) && strings.EqualFold(name[len(name)-len(extension):], extension)
	})
	if i < 0 {
		return name
	}
	return name[:len(name)-len(extensions[i])]
}

// DisplayName is what messages call an input.
func DisplayName(path string) string {
	if path == Standard {
		return "standard input"
	}
	return path
}

// With opens a file or standard input for use, which gets the size of a regular file, or else
// 0. Reading fails once the context is done, even if it is waiting on a pipe.
func With(ctx context.Context, path string, use func(r io.Reader, size int64) error) error {
	if path != Standard {
		switch info, err := os.Stat(path); {
		case err != nil:
			return WithoutPath(err)
		case info.IsDir():
			return errors.New("it is a folder, not a file")
		case info.Mode().IsRegular():
			return WithFile(path, func(r io.Reader) error { return use(contextReader{ctx, r}, info.Size()) })
		}
	}
	r, w := io.Pipe()
	defer r.Close()
	defer context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })()
	go func() {
		w.CloseWithError(WithFile(path, func(r io.Reader) error {
			_, err := io.Copy(w, contextReader{ctx, r})
			return err
		}))
	}()
	return use(r, 0)
}

// WithFile opens a file or standard input for use. Unlike [With], it takes no context.
func WithFile(path string, use func(io.Reader) error) error {
	if path == Standard {
		return use(os.Stdin)
	}
	f, err := os.Open(path)
	if err != nil {
		return WithoutPath(err)
	}
	defer f.Close()
	return use(f)
}

type contextReader struct {
	ctx    context.Context
	reader io.Reader
}

func (r contextReader) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.reader.Read(p)
}

// WithoutPath leaves out the path of an error, for a message that names the file already.
func WithoutPath(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return path.Err
	}
	return err
}

// An Error is one whose message needs the name of a file before it.
type Error struct {
	Path string
	Err  error
}

func (e *Error) Error() string { return DisplayName(e.Path) + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Paths returns the path of each file.
func Paths(files []File) []string {
	paths := make([]string, len(files))
	for i, f := range files {
		paths[i] = f.Path
	}
	return paths
}
