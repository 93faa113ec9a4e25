package fonts

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A fontFile is a font file that is read in pieces and is open only while in use, so a library can
// hold thousands of large fonts and needs no Close.
type fontFile struct {
	path string
	size int64
	open *os.File
	// allowance is how many more bytes may be read, if metered is true.
	allowance int
	metered   bool
}

var errGlyphTooComplex = errors.New("a glyph is too complex")

// meter bounds what is read for one glyph, until the file is released. Package sfnt reads a
// subroutine at each call, and has no bound of its own on subroutines that call each other many times.
func (f *fontFile) meter() {
	if f != nil {
		f.allowance, f.metered = 1<<19, true
	}
}

// ReadAt opens the file if need be, and reads from it.
func (f *fontFile) ReadAt(p []byte, offset int64) (n int, err error) {
	if f.open == nil {
		if f.open, err = os.Open(f.path); err != nil {
			return 0, err
		}
	}
	if f.metered {
		const costOfCall = 128
		f.allowance -= len(p) + costOfCall
		if f.allowance < 0 {
			return 0, errGlyphTooComplex
		}
	}
	return f.open.ReadAt(p, offset)
}

func (f *fontFile) release() {
	if f == nil {
		return
	}
	if f.open != nil {
		_ = f.open.Close() // nothing was written
	}
	f.open, f.metered = nil, false
}

// A fontLocation is where one font of a file starts.
type fontLocation struct {
	file   *fontFile
	offset int64
}

// findFonts returns the locations of the fonts in a file, without parsing them.
func findFonts(path string) ([]fontLocation, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	if path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	file := &fontFile{path: path, size: info.Size()}
	defer file.release()
	offsets, err := fontOffsets(file)
	var locations []fontLocation
	for _, offset := range offsets {
		locations = append(locations, fontLocation{file, offset})
	}
	return locations, err
}

func (p fontLocation) parse() (*typeface, error) {
	defer p.file.release()
	tables, err := readTableDirectory(p.file, p.offset, p.file.size)
	if err != nil {
		return nil, err
	}
	t := &typeface{directory: tables, file: p.file}
	if t.font, err = tables.parse(); err == nil {
		return t, nil
	}
	// Package sfnt reads no CFF2 table, and not every CFF table.
	if _, cffErr := t.cffOutlines(); cffErr != nil {
		if !errors.Is(cffErr, errNoCFF) {
			err = cffErr
		}
		return nil, err
	}
	t.font, err = tables.parseWithoutOutlines()
	return t, err
}

// readFontFile returns the readable fonts in a file, of which there is at least one.
func readFontFile(path string) ([]*typeface, error) {
	locations, err := findFonts(path)
	var found []*typeface
	for _, location := range locations {
		var t *typeface
		if t, err = location.parse(); err == nil {
			found = append(found, t)
		}
	}
	if len(found) == 0 {
		return nil, fmt.Errorf("not a readable TTF, OTF or TTC file: %w", withoutPath(err))
	}
	return found, nil
}

// withoutPath strips the path from an error, for messages that already give it.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

func isFontFile(path string) bool {
	return slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, strings.ToLower(filepath.Ext(path)))
}

// listFontFiles returns the font files under dir, in the order of their paths.
// Only a failure to read dir itself is an error.
func listFontFiles(dir string) ([]string, error) {
	var paths []string
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if path == "." {
			return err
		}
		if err == nil && !entry.IsDir() && isFontFile(path) {
			paths = append(paths, filepath.Join(dir, path))
		}
		return nil
	})
	return paths, withoutPath(err)
}
