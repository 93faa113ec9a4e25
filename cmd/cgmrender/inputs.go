package main

import (
	"context"
	"errors"
	"io"
	"io/fs"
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

// findInputs lists the files that arguments name, and replaces each folder with the metafiles in
// it.
func findInputs(ctx context.Context, args []string) (inputs []input, anyFolder bool) {
	seen := map[string]bool{}
	for _, arg := range args {
		if seen[filepath.Clean(arg)] {
			continue
		}
		seen[filepath.Clean(arg)] = true
		if arg == standardStream {
			inputs = append(inputs, input{path: arg, name: "stdin"})
			continue
		}
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			inputs = append(inputs, input{path: arg, name: filepath.Base(arg)})
			continue
		}
		found := walk(ctx, arg, metafileExtensions)
		if len(found) == 0 {
			err := errors.New("the folder has no file ending in " + strings.Join(metafileExtensions, ", "))
			found = []input{{path: arg, err: err}}
		}
		inputs, anyFolder = append(inputs, found...), true
	}
	return inputs, anyFolder
}

// walk lists the files under a folder that have one of the extensions, in order
// of name. A folder that cannot be read is listed with its error. Links to
// files are followed, and links to folders are not, since they may loop.
func walk(ctx context.Context, folder string, extensions []string) []input {
	var found []input
	var visit func(dir string)
	visit = func(dir string) {
		entries, err := os.ReadDir(filepath.Join(folder, dir))
		if err != nil {
			found = append(found, input{path: filepath.Join(folder, dir), name: dir, err: withoutPath(err)})
		}
		for _, entry := range entries {
			name := filepath.Join(dir, entry.Name())
			switch {
			case ctx.Err() != nil:
				return
			case entry.IsDir():
				visit(name)
			case strings.HasPrefix(entry.Name(), "._"): // macOS keeps a file's attributes under such a name
			case entry.Type()&^fs.ModeSymlink == 0 && stem(name, extensions) != name:
				found = append(found, input{path: filepath.Join(folder, name), name: name})
			}
		}
	}
	visit("")
	return found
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
