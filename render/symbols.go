package render

import (
	"errors"
	"io/fs"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// symbolLibraries returns the interpreter's way to a library. It reads each one once.
func symbolLibraries(j *job.Job, o *Options) func(name string) ([]*document.Picture, error) {
	type library struct {
		pictures []*document.Picture
		err      error
	}
	loaded := map[string]library{}
	return func(name string) ([]*document.Picture, error) {
		l, ok := loaded[name]
		if !ok {
			l.pictures, l.err = readLibrary(j, o, name)
			loaded[name] = l
		}
		return l.pictures, l.err
	}
}

// readLibrary compares a name with the folder's own entries and never makes a
// path of it, so a name from a file cannot reach outside the folder.
func readLibrary(j *job.Job, o *Options, name string) ([]*document.Picture, error) {
	if o.Symbols == nil {
		return nil, errors.New("no symbol folder was given")
	}
	entries, err := fs.ReadDir(o.Symbols, ".")
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		for _, extension := range [...]string{"", ".cgm", ".cgz", ".cgm.gz"} {
			if !entry.IsDir() && strings.EqualFold(entry.Name(), name+extension) {
				return readSymbols(j, o, entry.Name())
			}
		}
	}
	return nil, errors.New("the symbol folder has no metafile of that name")
}

func readSymbols(j *job.Job, o *Options, path string) ([]*document.Picture, error) {
	r, err := o.Symbols.Open(path)
	if err != nil {
		return nil, err
	}
	f, err := Read(j.Context, r, o)
	if err = errors.Join(err, r.Close()); err != nil {
		return nil, err
	}
	for _, picture := range f.document.Pictures {
		for _, fault := range picture.Diagnostics.Entries {
			if fault.Level == cgm.Damage {
				j.Report(cgm.Damage, fault.Kind, "symbol library %q is damaged at %v: %s", path, fault.Position, fault.Message)
			}
		}
	}
	return f.document.Pictures, nil
}
