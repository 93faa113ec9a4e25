package main

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/render"
)

// standardStream stands for standard input or output in place of a path.
const standardStream = "-"

// metafileExtensions are those that a folder is searched for, in any case.
var metafileExtensions = []string{".cgm", ".cgz", ".cgm.gz", ".agf", ".agf.gz", ".arf", ".arf.gz"}

// An input is a file to be read.
type input struct {
	path string
	name string // the path within the folder that was given, or else the last element
	err  error  // why a folder gave no files
}

// stem returns a name without its extension, if that is among those given.
func stem(name string, extensions []string) string {
	i := slices.IndexFunc(extensions, func(extension string) bool {
		return len(filepath.Base(name)) > len(extension) && strings.EqualFold(name[len(name)-len(extension):], extension)
	})
	if i < 0 {
		return name
	}
	return name[:len(name)-len(extensions[i])]
}

// displayName is what messages call an input.
func displayName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// readMetafile reads a file or standard input into memory.
func readMetafile(ctx context.Context, path string, options *render.Options) (file *render.File, err error) {
	err = withInput(ctx, path, func(r io.Reader, size int64) error {
		tuner.expectFile(size, options.Thumbnail)
		file, err = render.Read(ctx, r, options)
		return err
	})
	return file, err
}

// withInput opens a file or standard input for use, which gets the size of a regular file, or else
// 0. Reading fails once the context is done, even if it is waiting on a pipe.
func withInput(ctx context.Context, path string, use func(r io.Reader, size int64) error) error {
	if path != standardStream {
		switch info, err := os.Stat(path); {
		case err != nil:
			return withoutPath(err)
		case info.IsDir():
			return errors.New("it is a folder, not a file")
		case info.Mode().IsRegular():
			return withFile(path, func(r io.Reader) error { return use(contextReader{ctx, r}, info.Size()) })
		}
	}
	r, w := io.Pipe()
	defer r.Close()
	defer context.AfterFunc(ctx, func() { w.CloseWithError(ctx.Err()) })()
	go func() {
		w.CloseWithError(withFile(path, func(r io.Reader) error {
			_, err := io.Copy(w, contextReader{ctx, r})
			return err
		}))
	}()
	return use(r, 0)
}

func withFile(path string, use func(io.Reader) error) error {
	if path == standardStream {
		return use(os.Stdin)
	}
	f, err := os.Open(path)
	if err != nil {
		return withoutPath(err)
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
