package golden_test

import (
	"bytes"
	"errors"
	"image"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/render"
)

const casesDir, imagesDir = "../testdata", "images"

// cases returns the inputs, as topic/case.ext.
func cases(t *testing.T) []string {
	t.Helper()
	files, err := fs.Glob(os.DirFS(casesDir), "*/*")
	files = slices.DeleteFunc(files, func(file string) bool {
		return !slices.Contains([]string{".cgm", ".agf", ".arf"}, path.Ext(file))
	})
	if err != nil || len(files) == 0 {
		t.Fatalf("no cases in %s: %v", casesDir, err)
	}
	return files
}

func stem(file string) string { return strings.TrimSuffix(file, path.Ext(file)) }

func TestCases(t *testing.T) {
	library, err := fonts.NewLibrary(fonts.Options{NoSystem: true})
	if err != nil {
		t.Fatal(err)
	}
	topics := map[string][]string{}
	for _, file := range cases(t) {
		topics[path.Dir(file)] = append(topics[path.Dir(file)], file)
	}
	for topic, files := range topics {
		t.Run(topic, func(t *testing.T) {
			t.Parallel()
			for _, file := range files {
				t.Run(path.Base(stem(file)), func(t *testing.T) {
					runCase(t, file, &render.Options{Size: 200, Fonts: library, Jobs: 1})
				})
			}
		})
	}
}

func runCase(t *testing.T, file string, options *render.Options) {
	source, err := os.ReadFile(filepath.Join(casesDir, file))
	if err != nil {
		t.Fatal(err)
	}
	expectFault := path.Dir(file) == "damage" || expectsWarning(source)
	picture, faults := drawCase(t, source, options)
	if expectFault != (len(faults) > 0) {
		t.Errorf("a warning is expected: %t; got %v", expectFault, faults)
	}
	golden.CheckImage(t, picture, filepath.Join(imagesDir, stem(file)+".png"), nil)
	if t.Failed() || path.Ext(file) != ".cgm" {
		return
	}
	elements, err := decodeAll(source)
	if err != nil && !expectFault {
		t.Fatal(err)
	}
	for _, p := range []precisions{
		{name: "declared"},
		{name: "24-bit fixed", bits: 24, reals: cgm.Fixed64},
		{name: "32-bit float", bits: 32, reals: cgm.Float32},
		{name: "64-bit float", bits: 16, reals: cgm.Float64},
	} {
		// The image on disk is not used here, so that an update cannot hide a fault.
		again, faults := drawCase(t, encodeBinary(t, p.apply(elements)), options)
		if d := golden.Compare(picture, again, nil); d.Changed {
			t.Errorf("in binary at %s precision: %v", p.name, d)
		}
		if len(faults) > 0 && !expectFault {
			t.Errorf("in binary at %s precision: %v", p.name, faults)
		}
	}
}

// expectsWarning reads the leading comment, in the syntax of any of the formats.
func expectsWarning(source []byte) bool {
	comment := regexp.MustCompile(`^(\s*(%[^%]*%|(?s:/\*.*?\*/)|(#|//).*))+`).Find(source)
	return strings.Contains(strings.ToLower(strings.Join(strings.Fields(string(comment)), " ")), "expect warning")
}

func drawCase(t *testing.T, source []byte, options *render.Options) (image.Image, []render.Diagnostic) {
	t.Helper()
	drawing, err := render.Render(t.Context(), bytes.NewReader(source), options)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := drawing.Image(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return picture, slices.DeleteFunc(drawing.Diagnostics, func(d render.Diagnostic) bool { return d.Level == cgm.Note })
}

func decodeAll(source []byte) (elements []cgm.Element, err error) {
	for decoder := cgm.NewDecoder(bytes.NewReader(source)); ; {
		e, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			return elements, nil
		} else if err != nil {
			return elements, err
		}
		elements = append(elements, e)
	}
}

func encodeBinary(t *testing.T, elements []cgm.Element) []byte {
	t.Helper()
	var out bytes.Buffer
	encoder := cgm.NewEncoder(&out, cgm.Binary)
	for _, e := range elements {
		if err := encoder.Encode(e); err != nil {
			t.Fatal(err)
		}
	}
	if err := encoder.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// precisions replace a case's own, unless they are zero. The encoder widens any
// that would round a value. Those of colours stay in a case that depends on them.
type precisions struct {
	name  string
	bits  int
	reals cgm.RealFormat
}

func (p precisions) apply(elements []cgm.Element) []cgm.Element {
	if p.bits == 0 {
		return elements
	}
	widenColours := !slices.ContainsFunc(elements, dependsOnColourPrecision)
	var out []cgm.Element
	for _, e := range elements {
		switch e.(type) {
		case *cgm.IntegerPrecision, *cgm.IndexPrecision, *cgm.NamePrecision, *cgm.RealPrecision,
			*cgm.VDCIntegerPrecision, *cgm.VDCRealPrecision:
		case *cgm.BeginMetafile:
			out = append(out, e,
				&cgm.IntegerPrecision{Bits: p.bits}, &cgm.IndexPrecision{Bits: p.bits},
				&cgm.NamePrecision{Bits: p.bits}, &cgm.RealPrecision{Format: p.reals},
				&cgm.MetafileDefaultsReplacement{Elements: []cgm.Element{
					&cgm.VDCIntegerPrecision{Bits: p.bits}, &cgm.VDCRealPrecision{Format: p.reals},
				}})
			if widenColours {
				// The default extent follows the precision, so the old one must be stated.
				out = append(out, &cgm.ColourPrecision{Bits: p.bits}, &cgm.ColourIndexPrecision{Bits: p.bits},
					&cgm.ColourValueExtent{Min: cgm.DirectColour(0, 0, 0), Max: cgm.DirectColour(255, 255, 255)})
			}
		default:
			out = append(out, e)
		}
	}
	return out
}

func dependsOnColourPrecision(e cgm.Element) bool {
	switch e.(type) {
	case *cgm.ColourPrecision, *cgm.ColourIndexPrecision, *cgm.ColourModel, *cgm.Tile:
		return true
	}
	return false
}

func TestEveryImageHasOneCase(t *testing.T) {
	inputs := map[string]int{}
	for _, file := range cases(t) {
		inputs[stem(file)+".png"]++
	}
	err := fs.WalkDir(os.DirFS(imagesDir), ".", func(file string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && inputs[file] != 1 {
			t.Errorf("%s/%s has %d cases in %s", imagesDir, file, inputs[file], casesDir)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
