package cgm

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// seeds returns the project's small inputs that are in an encoding.
func seeds(f *testing.F, encoding Encoding) (found [][]byte) {
	files, err := filepath.Glob("../testdata/*/*.cgm")
	if err != nil || len(files) == 0 {
		f.Fatalf("no seeds: %v", err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		switch {
		case len(data) > 4<<10:
		case encoding == Binary && isClearText(data):
			data, _ = encode(f, Binary, decode(data).elements)
			fallthrough
		case encoding == Binary && isBinary(data), encoding == ClearText && isClearText(data), encoding == Character && isCharacter(data):
			found = append(found, data)
		}
	}
	return found
}

// checkInput checks that any input ends in one of the documented errors, that packing changes
// nothing, that whatever is read can be written, and that what is written can be read to its end.
func checkInput(t *testing.T, data []byte) {
	limits := Limits{UnpackedSize: 1 << 20, Cells: 1 << 12, Memory: 4 << 20}
	checkPacked(t, data, limits)
	first := decodeFrom(bytes.NewReader(data), limits)
	_, format := errors.AsType[*FormatError](first.err)
	_, limit := errors.AsType[*LimitError](first.err)
	if first.err != nil && !format && !limit && !errors.Is(first.err, ErrNotCGM) && !errors.Is(first.err, ErrEmpty) {
		t.Fatalf("an undocumented error: %v", first.err)
	}
	wantKinds(t, first.diagnostics)
	for _, fault := range first.diagnostics {
		if bytes.ContainsFunc([]byte(fault.Message), func(r rune) bool { return r < ' ' }) {
			t.Fatalf("a control character in %q", fault)
		}
	}
	if first.err != nil {
		return
	}
	// Garbage that was read as private elements may be taken for damage the second time.
	first.elements = slices.DeleteFunc(first.elements, func(e Element) bool { u, ok := e.(*Unknown); return ok && u.Name == "" })
	for _, encoding := range encodings {
		written, changes := encode(t, encoding, slices.Concat(metafile()[:1], first.elements, metafile()))
		wantKinds(t, changes)
		second := decode(written)
		if second.err != nil {
			t.Fatalf("%v: %v", encoding, second.err)
		}
		for _, fault := range second.diagnostics {
			// A grid that lacks rows is written as it is. That is damage, after which the
			// Decoder has to search for the next element, and may find one inside the grid.
			if fault.Code == (*CellArray).Code(nil) || fault.Code == (*PatternTable).Code(nil) ||
				strings.HasPrefix(fault.Message, "skipped damaged data") && slices.ContainsFunc(first.elements, lacksRows) {
				break
			}
			// Colours beyond their extent are written as they are too, and so is a mistyped keyword.
			if fault.Code != (*ColourValueExtent).Code(nil) && !strings.Contains(fault.Message, "did you mean") {
				t.Fatalf("%v: %v, in %.200x", encoding, fault, written)
			}
		}
	}
}

func lacksRows(element Element) bool {
	switch e := element.(type) {
	case *CellArray:
		return e.Cells.Rows() < e.Cells.Height
	case *PatternTable:
		return e.Cells.Rows() < e.Cells.Height
	}
	return false
}

func fuzz(f *testing.F, inputs [][]byte) {
	for _, data := range inputs {
		f.Add(data)
	}
	f.Fuzz(checkInput)
}

func FuzzBinary(f *testing.F) {
	inputs := seeds(f, Binary)
	for _, c := range binaryCases() {
		inputs = append(inputs, binaryFile(f, c.input))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 8 {
		inputs = append(inputs, bulkFile(f, random, 12))
	}
	fuzz(f, inputs)
}

func FuzzClearText(f *testing.F) {
	inputs := seeds(f, ClearText)
	for _, c := range textCases() {
		inputs = append(inputs, textFile(c.input))
	}
	fuzz(f, inputs)
}

func FuzzCharacter(f *testing.F) {
	inputs := seeds(f, Character)
	for _, c := range characterCases() {
		inputs = append(inputs, characterFile(f, c.input))
	}
	fuzz(f, inputs)
}

func FuzzWrappers(f *testing.F) {
	var inputs [][]byte
	for _, w := range wrappings(f) {
		for _, encoding := range w.encodings {
			for _, data := range seeds(f, encoding)[:2] {
				inputs = append(inputs, w.wrap(data))
			}
		}
	}
	fuzz(f, inputs)
}
