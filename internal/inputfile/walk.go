package inputfile

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/internal/atomicfile"
)

// Walk lists the files under a folder that have one of the extensions, and the other regular files,
// in order of name. A folder that cannot be read is listed with its error. Links to files are
// followed, and links to folders are not, since they may loop. Pipes and devices are left out.
func Walk(ctx context.Context, folder string, extensions []string) (found, others []File) {
	var visit func(dir string)
	visit = func(dir string) {
		entries, err := os.ReadDir(filepath.Join(folder, dir))
		if err != nil {
			found = append(found, File{Path: filepath.Join(folder, dir), Name: dir, Err: WithoutPath(err)})
		}
		for _, entry := range slices.DeleteFunc(entries, isAuxiliary) {
			name := filepath.Join(dir, entry.Name())
			in := File{Path: filepath.Join(folder, name), Name: name}
			switch kind := targetType(in.Path, entry); {
			case ctx.Err() != nil:
				return
			case entry.IsDir():
				visit(name)
			case kind&^(fs.ModeSymlink|fs.ModeDir) != 0:
			case Stem(name, extensions) != name:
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
