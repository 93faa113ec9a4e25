package render_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// dependencies adds the module's packages that one of them imports, directly or not. All are named from the module's root.
func dependencies(t *testing.T, name string, found map[string]bool) map[string]bool {
	t.Helper()
	p, err := build.ImportDir(filepath.Join("..", name), 0)
	if _, empty := err.(*build.NoGoError); err != nil && !empty { //nolint:errorlint // ImportDir does not wrap it.
		t.Fatal(err)
	}
	for _, path := range p.Imports {
		if own, ok := strings.CutPrefix(path, "github.com/cgmrender/cgmrender/"); ok && !found[own] {
			found[own] = true
			dependencies(t, own, found)
		}
	}
	return found
}

func TestTheInterpreterImportsNothingThatKnowsPixels(t *testing.T) {
	found := dependencies(t, "render/internal/interp", map[string]bool{})
	if !found["render/internal/scene"] {
		t.Fatalf("its dependencies were not found: %v", found)
	}
	for _, name := range []string{"raster", "render/internal/layout", "render/internal/cells", "render/internal/bands"} {
		if found[name] {
			t.Errorf("it depends on %s", name)
		}
	}
}

func TestTheFormatsImportNoneOfTheTools(t *testing.T) {
	err := filepath.WalkDir("../cgm", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		for name := range dependencies(t, path[len("../"):], map[string]bool{}) {
			if strings.HasPrefix(name, "internal/") || strings.HasPrefix(name, "render") {
				t.Errorf("%s depends on %s", path, name)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
