package main

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/inputfile"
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
func (s *search) findInputs(ctx context.Context, args []string, timeout *timeLimit, limits cgm.Limits) (inputs []inputfile.File) {
	seen := map[string]bool{}
	for _, arg := range args {
		if seen[filepath.Clean(arg)] {
			continue
		}
		seen[filepath.Clean(arg)] = true
		if arg == inputfile.Standard {
			inputs = append(inputs, inputfile.File{Path: arg, Name: "stdin"})
			continue
		}
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			inputs = append(inputs, inputfile.File{Path: arg, Name: filepath.Base(arg)})
			continue
		}
		s.anyFolder = true
		inputs = append(inputs, s.searchFolder(ctx, arg, timeout, limits)...)
	}
	return inputs
}

// searchFolder lists the metafiles under a folder. Those that are found by their content come
// last, so that they never take the name of another file's output.
func (s *search) searchFolder(ctx context.Context, folder string, timeout *timeLimit, limits cgm.Limits) []inputfile.File {
	found, others := inputfile.Walk(ctx, folder, inputfile.MetafileExtensions)
	passedOver := len(others)
	if s.allFiles {
		for _, in := range others {
			var ok bool
			ok, in.Err = withTimeout(ctx, timeout, func(ctx context.Context) (bool, error) { return isMetafile(ctx, in.Path, limits) })
			if ctx.Err() != nil {
				break
			}
			if ok || in.Err != nil {
				found = append(found, in)
				passedOver--
			}
		}
	}
	s.passedOver += passedOver
	if len(found) > 0 {
		return found
	}
	message := "the folder has no file ending in " + strings.Join(inputfile.MetafileExtensions, ", ")
	if passedOver > 0 && s.allFiles {
		message = "the folder has no metafile among its " + pluralise(passedOver, "file")
	} else if passedOver > 0 {
		message += "; --all-files tries its " + pluralise(passedOver, "other file") + " by content"
	}
	return []inputfile.File{{Path: folder, Err: errors.New(message)}}
}

// isMetafile reports whether a regular file starts as one of the formats that can be drawn.
func isMetafile(ctx context.Context, path string, limits cgm.Limits) (bool, error) {
	err := inputfile.WithFile(path, func(r io.Reader) (err error) {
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
