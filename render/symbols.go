package render

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// symbolLibraries returns the interpreter's way to a library, or nil if the caller gave none.
func (t *task) symbolLibraries() func(name string) ([]*document.Picture, error) {
	if t.Symbols == nil {
		return nil
	}
	type library struct {
		pictures []*document.Picture
		err      error
	}
	loaded := map[string]library{}
	return func(name string) ([]*document.Picture, error) {
		l, ok := loaded[name]
		if !ok {
			l.pictures, l.err = t.readLibrary(name)
			loaded[name] = l
		}
		return l.pictures, l.err
	}
}

// readLibrary compares a name with the folder's own entries and never makes a
// path of it, so a name from a file cannot reach outside the folder.
func (t *task) readLibrary(name string) ([]*document.Picture, error) {
	entries, err := fs.ReadDir(t.Symbols, ".")
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		for _, extension := range [...]string{"", ".cgm", ".cgz", ".cgm.gz"} {
			if !entry.IsDir() && strings.EqualFold(entry.Name(), name+extension) {
				return t.readSymbols(entry.Name())
			}
		}
	}
	return nil, errors.New("the symbol folder has no metafile of that name")
}

func (t *task) readSymbols(path string) ([]*document.Picture, error) {
	r, err := t.Symbols.Open(path)
	if err != nil {
		return nil, err
	}
	f, err := Read(t.ctx, r, t.Options)
	if err = errors.Join(err, r.Close()); err != nil {
		return nil, err
	}
	for _, picture := range f.document.Pictures {
		for _, fault := range picture.Diagnostics.Entries {
			if fault.Level == cgm.Damage {
				t.report(cgm.Damage, fmt.Sprintf("symbol library %q is damaged at %v: %s", path, fault.Position, fault.Message))
			}
		}
	}
	return f.document.Pictures, nil
}
