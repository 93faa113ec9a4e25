package main

import (
	"math"
	"os"
	"regexp"
	"testing"

	"github.com/cgmrender/cgmrender/internal/pdftest"
)

func (w workspace) pdf(name string) *pdftest.File {
	w.Helper()
	return pdftest.Parse(w.T, []byte(w.read(name)))
}

func TestLengthsAndPapersAreRead(t *testing.T) {
	for text, want := range map[string][2]float64{
		"A4": {210, 297}, "a0": {841, 1189}, "A3": {297, 420}, "A5": {148, 210}, "A10": {26, 37}, // ISO 216
		"Letter": {215.9, 279.4}, "legal": {215.9, 355.6}, "Tabloid": {279.4, 431.8},
		"170x240mm": {170, 240}, "17cmX9in": {170, 228.6}, "6×9in": {152.4, 228.6},
		"A11": {}, "170x240": {}, "170mm": {}, "x": {}, "-1x2mm": {}, "NaNxInfmm": {}, "": {},
	} {
		var v paperValue
		err := v.Set(text)
		if (err != nil) != (want[0] == 0) || err == nil && math.Abs(v.width-want[0])+math.Abs(v.height-want[1]) > 1e-9 {
			t.Errorf("%q is %g by %g mm, want %v: %v", text, v.width, v.height, want, err)
		}
	}
	w := newWorkspace(t, "a.cgm", plainFile)
	for flags, want := range map[string]string{
		"--width 85mm": "502x251", "--width 8.5cm --dpi 254": "850x425", "--size 3in": "450x225", "--height 1IN --dpi 10": "20x10",
		"--paper A4 --dpi 25.4": "297x210", "--paper 50x20mm --margin 0 --dpi 254": "500x200",
	} {
		w.run(0, "a.cgm "+flags)
		w.wantImage("a.png", "png "+want)
	}
	for _, flags := range []string{
		"--width 0mm", "--width 85px", "--width mm", "--size 1e99in", "--size 9mm --width 9", "--margin 5mm", "--paper B99", "--paper A4 --margin 11cm",
		"--paper A4 --margin -1", "--colour sepia", "--split -o -",
	} {
		w.run(2, "a.cgm "+flags)
	}
	w.run(2, "thumbnail a.cgm --sheet s.png --paper A4")
	w.run(2, "thumbnail a.cgm --sheet s.pdf")
}

func TestThePicturesOfAFileArePagesOfItsPDF(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("LINE 0 0 9 9;", hotspot, "LINE 0 0 200 100;"))
	stdout, _ := w.run(0, "a.cgm --picture all -o x.pdf --json")
	w.wantText(stdout, `{"path":"x.pdf","picture":3,"pages":1,`)
	f := w.pdf("x.pdf")
	if pages := f.Pages(); len(pages) != 3 || pages[2].Width != 101.6 || pages[2].Height != 50.8 || len(f.Find("/Title")) != 3 {
		t.Errorf("the pages are %v", pages)
	}
	w.run(0, "a.cgm --picture all --format pdf --out-dir out --jobs 3")
	stdout, _ = w.run(0, "a.cgm --picture all --format pdf -o -")
	if w.read("out/a.pdf") != w.read("x.pdf") || stdout != w.read("x.pdf") {
		t.Error("the bytes differ from run to run")
	}
	stdout, _ = w.run(0, "a.cgm --picture all -o x.pdf --json --skip-existing")
	w.wantText(stdout, `"status":"skipped"`)
}

func TestSeveralInputsMakeABook(t *testing.T) {
	w := newWorkspace(t, "in/b.cgm", plainFile, "in/bad.cgm", "nothing", "in/sub/c.cgm", metafileOf("", hotspot), "a.cgm", plainFile)
	_, stderr := w.run(1, "a.cgm in --picture all --paper A5 -o book.pdf")
	w.wantText(stderr, "bad.cgm: error", "3 of 4 files")
	f := w.pdf("book.pdf")
	if pages := f.Pages(); len(pages) != 4 || pages[3].Width != 210 {
		t.Errorf("the pages are %v", pages)
	}
	w.run(1, "a.cgm in --picture all --paper A5 -o again.pdf --jobs 1")
	if w.read("again.pdf") != w.read("book.pdf") {
		t.Error("the bytes depend on --jobs")
	}
	_, stderr = w.run(1, "in/bad.cgm missing.cgm -o book.pdf")
	w.wantText(stderr, "book.pdf is not written")
	if w.read("again.pdf") != w.read("book.pdf") {
		t.Error("a run that drew nothing replaced the book")
	}
	w.run(2, "a.cgm in -o book.pdf --skip-existing")
	w.run(1, "a.cgm in -o a.cgm --format pdf")
	w.wantText(f.Run("mutool", "show", "FILE", "outline"), `"a"`, `"b"`, `"sub/c: page"`, "page=4")
}

func TestALongPlotIsSplit(t *testing.T) {
	const plot = "BEGPIC 'p'; SCALEMODE METRIC 1; VDCEXT 0 0 100 6000; BEGPICBODY; LINE 0 0 100 6000; ENDPIC;"
	w := newWorkspace(t, "log.cgm", metafileStart+plot+plot+"ENDMF;")
	_, stderr := w.run(1, "log.cgm --picture 1 -o log.pdf")
	w.wantText(stderr, "--split", "6 m", "200 inches")
	w.wantFiles(".", "log.cgm")
	stdout, _ := w.run(0, "log.cgm --picture 1 --paper A4 --split -o log.pdf --json")
	w.wantText(stdout, `"pages":22`)
	if pages := w.pdf("log.pdf").Pages(); len(pages) != 22 {
		t.Errorf("there are %d pages", len(pages))
	}
	const flags = " --paper 200x3000mm --margin 0 --split --dpi 25.4"
	w.run(0, "log.cgm --picture 1 --out-dir one"+flags)
	w.wantFiles("one", "log-1.png", "log-2.png")
	w.wantImage("one/log-2.png", "png 200x3000")
	w.run(0, "log.cgm --picture all --format svg --out-dir all"+flags)
	w.wantFiles("all", "log-1-1.svg", "log-1-2.svg", "log-2-1.svg", "log-2-2.svg")
	w.must(os.Remove(w.path("one/log-2.png")))
	stdout, _ = w.run(0, "log.cgm --picture 1 --out-dir one --skip-existing --json"+flags)
	w.wantText(stdout, `"page":1,"skipped":true}`, `"page":2,"width":200`)
}

func TestLinksLeadToThePagesOfABook(t *testing.T) {
	link := func(id, uri string) string {
		return "BEGAPS '" + id + `' 'grobject' STLIST; APSATTR 'linkuri' '14 3 "` + uri + `" "" ""'; BEGAPSBODY; LINE 0 0 9 9; ENDAPS;`
	}
	w := newWorkspace(t,
		"in/a.cgm", metafileOf(link("x", "#pictseqno(2).id(x)")+link("y", "sub/B.CGM#id(z)")+link("z", "absent.cgm"), link("x", "#pictseqno(1)")),
		"in/sub/b.cgm", metafileOf(link("z", "../a.cgm#pictseqno(2)")))
	w.run(0, "in --picture all -o book.pdf")
	f := w.pdf("book.pdf")
	pages := regexp.MustCompile(`\d+ 0 R`).FindAllString(f.Find("/Kids")[0].Dictionary, -1)
	links := f.Find("/Subtype/Link")
	for i, want := range []string{pages[1] + "/FitR", pages[2] + "/FitR", "/URI(absent.pdf)", pages[0] + "/Fit]", pages[1] + "/Fit]"} {
		w.wantText(links[i].Dictionary, want)
	}
}

// The first release drew such a plot 1600 pixels long in every command, so none may fail on it now.
func TestALogThatIsTooLongForItsUseIsDrawnSmaller(t *testing.T) {
	w := newWorkspace(t, "log.cgm", metafileStart+"BEGPIC 'p'; SCALEMODE METRIC 1; VDCEXT 0 0 300 30000; BEGPICBODY; LINE 0 0 300 30000; ENDPIC; ENDMF;")
	_, stderr := w.run(0, "log.cgm -o log.jpg")
	w.wantText(stderr, "1772x177165 pixels, too many for JPEG")
	w.wantImage("log.jpg", "jpeg 16x1600")
	w.run(1, "log.cgm -o log.jpg --dpi 150")
	w.run(0, "compare log.cgm log.cgm")
}
