package phigs_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/phigs"
	"github.com/cgmrender/cgmrender/cgm/view"
)

// FuzzDecoder checks that any input gives either an error of a documented kind,
// or a metafile that can be written without loss.
func FuzzDecoder(f *testing.F) {
	files, err := filepath.Glob("../../testdata/phigs/*.arf")
	if err != nil || len(files) == 0 {
		f.Fatalf("no seeds: %v", err)
	}
	for i, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(source, uint8(i%3))
	}
	for _, c := range traversalCases() {
		f.Add([]byte(archiveOf(c.structures...)), uint8(0))
	}
	f.Fuzz(func(t *testing.T, source []byte, viewpoint uint8) {
		d := phigs.NewDecoder(bytes.NewReader(source))
		d.Report = func(fault cgm.Diagnostic) { wantKind(t, fault) }
		d.Expansion = 1 << 16
		if viewpoint > 0 {
			d.View = &view.View{Azimuth: float64(viewpoint) * 15, Elevation: 20, Perspective: viewpoint%2 == 0}
		}
		elements, err := drain(d)
		_, malformed := errors.AsType[*cgm.FormatError](err)
		_, tooLarge := errors.AsType[*cgm.LimitError](err)
		if malformed || tooLarge || errors.Is(err, cgm.ErrEmpty) {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		encoder := cgm.NewEncoder(io.Discard, cgm.Binary)
		encoder.Report = func(d cgm.Diagnostic) { t.Error(d) }
		for _, e := range elements {
			if err := encoder.Encode(e); err != nil {
				t.Fatal(err)
			}
		}
		if err := encoder.Close(); err != nil {
			t.Fatal(err)
		}
	})
}
