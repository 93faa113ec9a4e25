package origin

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
)

// Symbols is a folder of symbol libraries that notes which of them one picture opens.
type Symbols struct {
	fs.FS
	opened []string
}

// Open opens a library, or the folder itself.
func (s *Symbols) Open(name string) (fs.File, error) {
	file, err := s.FS.Open(name)
	if err == nil && name != "." {
		s.opened = append(s.opened, name)
	}
	return file, err
}

// ReadDir lists the folder in whichever way it allows.
func (s *Symbols) ReadDir(name string) ([]fs.DirEntry, error) { return fs.ReadDir(s.FS, name) }

// Digest returns that of the libraries that were opened, or nothing if none were. It reads at most so many bytes of each.
func (s *Symbols) Digest(limit int64) (string, error) {
	if len(s.opened) == 0 {
		return "", nil
	}
	slices.Sort(s.opened)
	all := sha256.New()
	for _, name := range slices.Compact(s.opened) {
		file, err := s.FS.Open(name)
		if err != nil {
			return "", err
		}
		one := sha256.New()
		_, err = io.Copy(one, io.LimitReader(file, limit))
		if err = errors.Join(err, file.Close()); err != nil {
			return "", err
		}
		fmt.Fprintf(all, "%x  %s\n", one.Sum(nil), name)
	}
	return Digest(all.Sum(nil)), nil
}
