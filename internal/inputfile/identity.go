package inputfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// RealPath returns the absolute path of a file with symbolic links resolved, whether or not the
// file exists.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if dir := filepath.Dir(path); dir != path {
		return filepath.Join(RealPath(dir), filepath.Base(path))
	}
	return path
}

// IsWithin reports whether a real path lies below a real folder.
func IsWithin(path, folder string) bool {
	separator := string(filepath.Separator)
	return strings.HasPrefix(path, strings.TrimSuffix(folder, separator)+separator)
}

// An OverwriteCheck returns an error for a path that is the same file as one of the run's inputs,
// even under another name.
type OverwriteCheck func(output string) error

// NewOverwriteCheck returns the check for some inputs.
func NewOverwriteCheck(inputs []string) OverwriteCheck {
	type key struct{ size, modified int64 }
	keyOf := func(info fs.FileInfo) key { return key{info.Size(), info.ModTime().UnixNano()} }
	// The index is built on first use, because most runs replace no file.
	index := sync.OnceValue(func() map[key][]string {
		paths := map[key][]string{}
		for _, in := range inputs {
			if info, err := Stat(in); err == nil {
				paths[keyOf(info)] = append(paths[keyOf(info)], in)
			}
		}
		return paths
	})
	return func(output string) error {
		if old, err := os.Stat(output); err == nil && output != Standard && old.Mode().IsRegular() {
			for _, path := range index()[keyOf(old)] {
				if info, err := Stat(path); err == nil && os.SameFile(info, old) {
					return fmt.Errorf("the output %s would replace an input", output)
				}
			}
		}
		return nil
	}
}

// Stat describes a file or standard input.
func Stat(path string) (fs.FileInfo, error) {
	if path == Standard {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}
