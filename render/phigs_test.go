package render_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/phigs"
	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/render"
)

func drawArchive(t *testing.T, source []byte, options render.Options) image.Image {
	t.Helper()
	return pixelsOf(t, layOut(t, string(source), options))
}

func archiveWith(elements string) []byte {
	return []byte("ARF_BEGARF ''; ARF_BEGSTRUCT 1; ARF_INTSTYLE SOLID;" + elements + "ARF_ENDSTRUCT; ARF_ENDARF;")
}

// colourAtShare takes shares of the width and the height, from the top left.
func colourAtShare(picture image.Image, x, y float64) color.NRGBA {
	size := picture.Bounds().Size()
	return color.NRGBAModel.Convert(picture.At(int(x*float64(size.X)), int(y*float64(size.Y)))).(color.NRGBA)
}

func TestPHIGSCrossedPlanesFromBothSides(t *testing.T) {
	source := archiveWith(`ARF_INTCOLRINDEX 2; ARF_FILLAREA3 -1 0 1, 1 0 -1, 1 1 -1, -1 1 1;
		ARF_INTCOLRINDEX 4; ARF_FILLAREA3 -1 0 -1, 1 0 1, 1 1 1, -1 1 -1;`)
	red, blue := color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0, 255, 255}
	for v, want := range map[view.View][2]color.NRGBA{
		{}: {red, blue}, {Azimuth: 180}: {red, blue}, {Azimuth: 90}: {blue, red}, {Perspective: true}: {red, blue},
	} {
		picture := drawArchive(t, source, render.Options{Size: 100, View: &v})
		if got := [2]color.NRGBA{colourAtShare(picture, 0.48, 0.5), colourAtShare(picture, 0.52, 0.5)}; got != want {
			t.Errorf("from %+v: got %v on either side of the crossing, want %v", v, got, want)
		}
	}
}

func TestPHIGSFacingAndCulling(t *testing.T) {
	const (
		back   = "ARF_INTCOLRINDEX 2; ARF_BACKINTSTYLE SOLID; ARF_BACKINTCOLR 0 4; ARF_FACETDISTMODE ON;"
		square = "ARF_FILLAREA 0 0, 1 0, 1 1, 0 1;"
	)
	red, blue, white := color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0, 255, 255}, color.NRGBA{255, 255, 255, 255}
	for elements, want := range map[string][2]color.NRGBA{
		square:                                   {red, blue},
		"ARF_FACETDISTMODE OFF;" + square:        {red, red},
		"ARF_FACETCULLMODE BACKFACING;" + square: {red, white},
		"ARF_LMODELTRAN -1 0 0 0 1 0 0 0 1 REPLACE;" + square:                           {red, blue},
		"ARF_FILLAREASETDATA FACET_NORMAL NONE COORD ((0 0 -1)) (((0 0) (2 0) (1 2)));": {blue, red},
	} {
		for i, azimuth := range []float64{0, 180} {
			picture := drawArchive(t, archiveWith(back+elements), render.Options{Size: 20, View: &view.View{Azimuth: azimuth}})
			if got := colourAtShare(picture, 0.5, 0.5); got != want[i] {
				t.Errorf("%s from azimuth %v: got %v, want %v", elements, azimuth, got, want[i])
			}
		}
	}
}

func TestPHIGSQuadrants(t *testing.T) {
	// The data of each vertex are its x and y.
	const square = `ARF_INTSHADMETH 3; ARF_FILLAREASETDATA NONE NONE COORD_DATA
		((((0 0) (0 0)) ((2 0) (2 0)) ((2 2) (2 2)) ((0 2) (0 2))));`
	want := [4]color.NRGBA{{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {0, 0, 0, 255}}
	for name, elements := range map[string]string{
		"cells in perspective": "ARF_CELLARRAY (0 0) (2 2) 2 2 (2 4) (3 1);",
		"bi-uniform data":      "ARF_DATAMAPMETH 4 ((VERTEX_DATA) 1 2 0 2 0 2 0 ((2 3) (4 1)));" + square,
		"bi-non-uniform data":  "ARF_DATAMAPPINGMETH 5 ((VERTEX_DATA) 2 1 (1) ((0.8) (1.2)) 0 ((2 4) (3 1)));" + square,
	} {
		picture := drawArchive(t, archiveWith(elements), render.Options{Size: 40, View: &view.View{Perspective: true}})
		for i, at := range [4][2]float64{{0.25, 0.75}, {0.25, 0.25}, {0.75, 0.75}, {0.75, 0.25}} {
			if got := colourAtShare(picture, at[0], at[1]); got != want[i] {
				t.Errorf("%s at %v: got %v, want %v", name, at, got, want[i])
			}
		}
	}
}

// A trimmed red surface, cut by a red plane, lies before a green wall. Any crack would show green or white.
func TestPHIGSSurfacesHaveNoSeams(t *testing.T) {
	source := archiveWith(`ARF_INTCOLRINDEX 3; ARF_FILLAREA3 0 0 -1, 2 0 -1, 2 2 -1, 0 2 -1;
		ARF_INTCOLRINDEX 2; ARF_REFLMODEL 3; ARF_INTSHADMETH 5; ARF_FILLAREA3 0.5 0.5 0, 1.5 0.5 1, 1 1.5 0.5;
		ARF_NURBSURF 3 3 (0 0 0 1 1 1) (0 0 0 1 1 1) NONRATIONAL
			0 0 0, 1 0 1, 2 0 0, 0 1 0, 1 1 2, 2 1 0, 0 2 0, 1 2 -1, 2 2 0
			TRIMLOOPS (((1 () OFF 2 (0 0 1 2 3 4 4) 0 4 NONRATIONAL 0.03 0.07, 0.91 0.02, 0.98 0.93, 0.08 0.96, 0.03 0.07)));`)
	picture := drawArchive(t, source, render.Options{Size: 400, View: &view.View{}})
	for y := 60; y < 340; y++ {
		for x := 60; x < 340; x++ {
			if r, g, _, _ := picture.At(x, y).RGBA(); g != 0 || r == 0 {
				t.Fatalf("pixel (%d, %d) is %v", x, y, picture.At(x, y))
			}
		}
	}
}

func TestPHIGSCasesSurviveConversion(t *testing.T) {
	files, err := filepath.Glob("../testdata/phigs/*.arf")
	if err != nil || len(files) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for i, file := range files {
		encoding := []cgm.Encoding{cgm.Binary, cgm.ClearText}[i%2]
		t.Run(fmt.Sprint(filepath.Base(file), " in ", encoding), func(t *testing.T) {
			t.Parallel()
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			var converted bytes.Buffer
			decoder, encoder := phigs.NewDecoder(bytes.NewReader(source)), cgm.NewEncoder(&converted, encoding)
			encoder.Report = func(d cgm.Diagnostic) { t.Error(d) }
			for e, err := decoder.Next(); err == nil; e, err = decoder.Next() {
				if err := encoder.Encode(e); err != nil {
					t.Fatal(err)
				}
			}
			if err := encoder.Close(); err != nil {
				t.Fatal(err)
			}
			options := render.Options{Size: 100}
			if d := golden.Compare(drawArchive(t, source, options), drawArchive(t, converted.Bytes(), options), nil); d.Changed {
				t.Error(d)
			}
		})
	}
}
