package render_test

import (
	"bytes"
	"image/color"
	"io"
	"io/fs"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// countedSymbols counts how often its library is opened, which is once for each interpretation.
type countedSymbols struct {
	fs.FS
	opened atomic.Int64
}

func (c *countedSymbols) Open(name string) (fs.File, error) {
	if name != "." {
		c.opened.Add(1)
	}
	return c.FS.Open(name)
}

func symbolFolder() fstest.MapFS {
	return fstest.MapFS{"lib.cgm": {Data: []byte(tiny{body: "LINE (0,0) (200,200);"}.String())}}
}

func readFile(t *testing.T, source string) *render.File {
	t.Helper()
	f, err := render.Read(t.Context(), strings.NewReader(source), nil)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// layered has a symbol, a scan and a layer, all in one corner, so that a thumbnail is cropped.
func layered() string {
	return tiny{metafile: "SYMBOLLIBLIST 'lib';", body: "SYMBOLSIZE HEIGHT 20 20; SYMBOL 1 (10,10);" +
		"BEGTILEARRAY (40,20) 0 270 1 1 8 2 1 1 0 0 8 2; BITONALTILE 5 0 0 1 '' F00F; ENDTILEARRAY;" +
		"BEGAPS 'a' 'layer' STLIST; BEGAPSBODY; LINE (10,40) (40,40); ENDAPS;"}.String()
}

func viewsOfLayered() []render.Options {
	return []render.Options{
		{Size: 100}, {Size: 9}, {Thumbnail: true}, {Size: 300, Crop: true, Rotate: 90}, {Size: 100, HideLayers: []string{"a"}},
		{Size: 100, Region: &render.Region{ID: "a"}}, {Size: 100, Region: &render.Region{First: cgm.Point{X: 42}, Second: cgm.Point{X: 45, Y: 20}}},
		{Size: 100, NoAntialias: true, MinLineWidth: 3, Limits: render.Limits{Pixels: 1 << 20}},
	}
}

func TestOneInterpretationServesEveryViewAndFormat(t *testing.T) {
	f, symbols := readFile(t, layered()), &countedSymbols{FS: symbolFolder()}
	var group sync.WaitGroup
	for _, options := range viewsOfLayered() {
		options.Symbols = symbolFolder()
		want := pngOf(t, layOut(t, layered(), options))
		options.Symbols = symbols
		group.Go(func() {
			var got bytes.Buffer
			d, err := f.Render(t.Context(), &options)
			if err != nil || d.WriteSVG(t.Context(), io.Discard, nil) != nil || d.WritePNG(t.Context(), &got) != nil {
				t.Errorf("%+v failed: %v", options, err)
			} else if !bytes.Equal(got.Bytes(), want) {
				t.Errorf("%+v gives another picture than from a new file", options)
			}
		})
	}
	group.Wait()
	if n := symbols.opened.Load(); n != 1 {
		t.Errorf("the picture was interpreted %d times", n)
	}
}

func TestWhatASceneDependsOnMakesANewOne(t *testing.T) {
	f, symbols := readFile(t, layered()), &countedSymbols{FS: symbolFolder()}
	for i, options := range []render.Options{
		{}, {Background: color.Black}, {Charset: "utf-8"}, {Limits: render.Limits{Nesting: 9}},
		{NoCache: true, Thumbnail: true}, {NoCache: true, Thumbnail: true},
	} {
		options.Symbols = symbols
		if _, err := f.Render(t.Context(), &options); err != nil || symbols.opened.Load() != int64(i+1) {
			t.Errorf("after %+v there have been %d interpretations, want %d; the error is %v", options, symbols.opened.Load(), i+1, err)
		}
	}
	// Without the library there is a warning, and a folder that cannot be compared is read again.
	for _, folder := range []fstest.MapFS{{}, symbolFolder()} {
		d, err := f.Render(t.Context(), &render.Options{Symbols: folder, Crop: true})
		if err != nil || (len(d.Diagnostics) == 0) != (len(folder) > 0) {
			t.Errorf("with %d libraries: %v, %v", len(folder), d.Diagnostics, err)
		}
	}
}

func TestAFileKeepsOnlyItsRecentScenes(t *testing.T) {
	const pictures = 1100
	f := readFile(t, "BEGMF ''; SYMBOLLIBLIST 'lib';"+strings.Repeat("BEGPIC ''; BEGPICBODY; SYMBOL 1 (9,9); ENDPIC;", pictures)+"ENDMF;")
	symbols := &countedSymbols{FS: symbolFolder()}
	interprets := func(picture int) bool {
		before := symbols.opened.Load()
		if _, err := f.Render(t.Context(), &render.Options{Picture: picture, Size: 1, Symbols: symbols}); err != nil {
			t.Fatal(err)
		}
		return symbols.opened.Load() > before
	}
	for picture := 1; picture <= pictures; picture++ {
		interprets(picture)
	}
	if interprets(pictures-100) || !interprets(1) {
		t.Error("want a recent picture kept, and the oldest dropped")
	}
}

func TestAFailedInterpretationIsNotKept(t *testing.T) {
	want := pngOf(t, layOut(t, layered(), render.Options{Size: 100}))
	for checks := int64(0); ; checks++ {
		f, ctx := readFile(t, layered()), &countdownContext{Context: t.Context()}
		ctx.left.Store(checks)
		if _, err := f.Render(ctx, &render.Options{Size: 100}); err == nil {
			if checks < 4 {
				t.Errorf("no error after %d checks", checks)
			}
			return
		}
		if d, err := f.Render(t.Context(), &render.Options{Size: 100}); err != nil || !bytes.Equal(pngOf(t, d), want) {
			t.Errorf("stopped after %d checks, the picture then differs from that of a new file; the error is %v", checks, err)
		}
	}
}

func TestAPictureHasOnePageColour(t *testing.T) {
	file := tiny{body: "COLRTABLE 5 255 255 255; LINE (10,10) (90,90); LINE (10,90) (90,10); LINECOLR 5; LINE (110,10) (190,90);"}
	img, _ := drawRule(t, file.String(), render.Options{Region: &render.Region{First: cgm.Point{X: 100}, Second: cgm.Point{X: 200, Y: 100}}})
	shows{white: {{10, 190}}}.check(t, img)
}

func TestWhiteInkOnADarkenedPageKeepsItsWidth(t *testing.T) {
	img, _ := drawRule(t, tiny{body: "COLRTABLE 5 255 255 255; LINECOLR 5; LINEWIDTH 2; LINE (0,100) (200,100);"}.String(), render.Options{})
	shows{white: {{50, 99}, {50, 100}}, black: {{50, 98}, {50, 101}}}.check(t, img)
}
