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

	"github.com/spf13/pflag"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/atomicfile"
	"github.com/cgmrender/cgmrender/internal/source"
)

// A search turns the arguments of a command into inputs.
type search struct {
	allFiles bool

	anyFolder  bool
	passedOver int // files in folders that are not inputs
}

func (s *search) addFlags(flags *pflag.FlagSet) {
	flags.BoolVar(&s.allFiles, "all-files", false, "in folders, also try files of other extensions by their content")
}

// findInputs lists the files that arguments name, and replaces each folder with the metafiles in
// it. The limits apply to each file that is tried by its content.
func (s *search) findInputs(ctx context.Context, args []string, timeout *timeLimit, limits cgm.Limits) (inputs []input) {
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
		s.anyFolder = true
		inputs = append(inputs, s.searchFolder(ctx, arg, timeout, limits)...)
	}
	return inputs
}

// searchFolder lists the metafiles under a folder. Those that are found by their content come
// last, so that they never take the name of another file's output.
func (s *search) searchFolder(ctx context.Context, folder string, timeout *timeLimit, limits cgm.Limits) []input {
	found, others := walk(ctx, folder, metafileExtensions)
	passedOver := len(others)
	if s.allFiles {
		for _, in := range others {
			var ok bool
			ok, in.err = withTimeout(ctx, timeout, func(ctx context.Context) (bool, error) { return isMetafile(ctx, in.path, limits) })
			if ctx.Err() != nil {
				break
			}
			if ok || in.err != nil {
				found = append(found, in)
				passedOver--
			}
		}
	}
	s.passedOver += passedOver
	if len(found) > 0 {
		return found
	}
	message := "the folder has no file ending in " + strings.Join(metafileExtensions, ", ")
	if passedOver > 0 && s.allFiles {
		message = "the folder has no metafile among its " + pluralise(passedOver, "file")
	} else if passedOver > 0 {
		message += "; --all-files tries its " + pluralise(passedOver, "other file") + " by content"
	}
	return []input{{path: folder, err: errors.New(message)}}
}

// isMetafile reports whether a regular file starts as one of the formats that can be drawn.
func isMetafile(ctx context.Context, path string, limits cgm.Limits) (bool, error) {
	err := withFile(path, func(r io.Reader) (err error) {
		if decoder := source.Open(ctx, r, source.Options{Limits: limits}); decoder.Format == source.CGM {
			_, err = decoder.Next()
		}
		return err
	})
	_, malformed := errors.AsType[*cgm.FormatError](err)
	if malformed || errors.Is(err, cgm.ErrNotCGM) || errors.Is(err, cgm.ErrEmpty) || errors.Is(err, io.EOF) {
		return false, nil
	}
	return err == nil, err
}

// summary says how many files were passed over. It is empty if none were.
func (s *search) summary() string {
	switch {
	case s.passedOver == 0:
		return ""
	case s.allFiles:
		return pluralise(s.passedOver, "file") + " passed over as no metafile"
	}
	return pluralise(s.passedOver, "file") + " passed over by extension (--all-files tries such files by content)"
}

// walk lists the files under a folder that have one of the extensions, and the other regular files,
// in order of name. A folder that cannot be read is listed with its error. Links to files are
// followed, and links to folders are not, since they may loop. Pipes and devices are left out.
func walk(ctx context.Context, folder string, extensions []string) (found, others []input) {
	var visit func(dir string)
	visit = func(dir string) {
		entries, err := os.ReadDir(filepath.Join(folder, dir))
		if err != nil {
			found = append(found, input{path: filepath.Join(folder, dir), name: dir, err: withoutPath(err)})
		}
		for _, entry := range slices.DeleteFunc(entries, isAuxiliary) {
			name := filepath.Join(dir, entry.Name())
			in := input{path: filepath.Join(folder, name), name: name}
			switch kind := targetType(in.path, entry); {
			case ctx.Err() != nil:
				return
			case entry.IsDir():
				visit(name)
			case kind&^(fs.ModeSymlink|fs.ModeDir) != 0:
			case stem(name, extensions) != name:
				found = append(found, in)
			case kind.IsRegular():
				others = append(others, in)
			}
		}
	}
	visit("")
	return found, others
}

// isAuxiliary reports whether a file is one of our temporary files, or one in which macOS keeps
// the attributes of another.
func isAuxiliary(entry fs.DirEntry) bool {
	return !entry.IsDir() && (strings.HasPrefix(entry.Name(), "._") || atomicfile.IsTemporary(entry.Name()))
}

// targetType returns the type of an entry, or of what it leads to if it is a link that leads somewhere.
func targetType(path string, entry fs.DirEntry) fs.FileMode {
	if entry.Type() == fs.ModeSymlink {
		if info, err := os.Stat(path); err == nil {
			return info.Mode().Type()
		}
	}
	return entry.Type()
}
