package render_test

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/internal/pdftest"
	"github.com/cgmrender/cgmrender/render"
	"github.com/cgmrender/cgmrender/render/internal/fax"
)

func pdfOf(t *testing.T, source string, options render.Options) *pdftest.File {
	t.Helper()
	var file bytes.Buffer
	if err := layOut(t, source, options).WritePDF(t.Context(), &file); err != nil {
		t.Fatal(err)
	}
	return pdftest.Parse(t, file.Bytes())
}

// pointSized makes a unit of a tiny file one point of the page.
func pointSized() render.Options { return render.Options{Size: ruleSize, DPI: 72} }

func TestThePDFPageHasThePicturesSize(t *testing.T) {
	const metric, abstract = "SCALEMODE METRIC 0.333; VDCEXT (0,0) (300,100);", "VDCEXT (0,0) (300,150);"
	for _, c := range []struct {
		picture       string
		options       render.Options
		width, height float64
	}{
		{metric, render.Options{}, 99.9, 33.3},
		{metric, render.Options{DPI: 7}, 99.9, 33.3},
		{metric, render.Options{Rotate: 90}, 33.3, 99.9},
		{metric, render.Options{Width: 600}, 99.9, 33.3},
		{metric, render.Options{WidthMM: 85}, 85, 28.33},
		{metric, render.Options{WidthMM: 85, HeightMM: 85, Pad: true}, 85, 85},
		{metric, render.Options{Paper: &render.Paper{Width: 210, Height: 297}}, 297, 210},
		{abstract, render.Options{}, 270.93, 135.47},
		{abstract, render.Options{Size: 720, DPI: 72}, 254, 127},
	} {
		if pages := pdfOf(t, tiny{picture: c.picture}.String(), c.options).Pages(); len(pages) != 1 || pages[0].Width != c.width || pages[0].Height != c.height {
			t.Errorf("%s with %+v gives %v, want %g by %g mm", c.picture, c.options, pages, c.width, c.height)
		}
	}
}

func TestPDFUsesItsOwnMeans(t *testing.T) {
	const gradient = "INTSTYLE INTERP; INTERPINT "
	for name, c := range map[string]struct {
		file                 tiny
		operator, dictionary string
	}{
		"line":       {tiny{body: "LINE 20 20 80 40;"}, " l\nS\n", ""},
		"dashes":     {tiny{body: "LINETYPE 2; LINECAP 2 2; LINE 20 20 180 40;"}, "]0 d\n", ""},
		"circle":     {tiny{body: "INTSTYLE SOLID; CIRCLE 99 99 50;"}, " c\nh\nf*", ""},
		"clip":       {tiny{body: "CLIPRECT 0 0 50 50; LINE 20 20 80 40;"}, "W* n", ""},
		"opacity":    {tiny{body: "ESCAPE 45 '12 1 0.6'; LINE 20 20 80 40;"}, " gs\n", "/CA .6"},
		"parallel":   {tiny{body: gradient + "1 200 0 1 1.0 2 3;" + wholePage}, " sh ", "/ShadingType 2"},
		"elliptical": {tiny{body: gradient + "2 90 0 0 90 1 1.0 2 3;" + wholePage}, " sh ", "/ShadingType 3"},
		"triangular": {tiny{body: gradient + "3 90 0 0 90 0 2 3 4;" + wholePage}, " sh ", "/ShadingType 4"},
		"pattern": {tiny{
			picture: "BEGSEG 1; LINE 0 0 9 9; ENDSEG; GEOPATDEF 1 1 0 0 10 10;", body: "INTSTYLE GEOPAT; PATSIZE 0 5 5 0;" + wholePage,
		}, " scn\n", "/PatternType 1"},
	} {
		t.Run(name, func(t *testing.T) {
			f := pdfOf(t, c.file.String(), pointSized())
			if content := f.Pages()[0].Content; !strings.Contains(content, c.operator) || len(f.Find(c.dictionary)) == 0 || len(f.Find("/Image")) > 0 {
				t.Errorf("want %q, %q and no image, with %q", c.operator, c.dictionary, content)
			}
		})
	}
}

func TestAGradientInPDFCanFadeOut(t *testing.T) {
	file := tiny{
		metafile: "COLRMODEL 6; COLRVALUEEXT 0 0 0 0 255 255 255 255;", picture: "COLRMODE DIRECT;",
		body: "INTSTYLE INTERP; INTERPINT 1 200 0 1 1.0 255 0 0 255 0 0 255 0;" + wholePage,
	}
	source := strings.Replace(file.String(), "COLRTABLE 2 255 0 0 0 255 0 0 0 255;", "", 1)
	shows{red: {{0, 9}}, {255, 128, 128}: {{100, 9}}, white: {{199, 9}}}.check(t, pdfOf(t, source, pointSized()).Draw(1, 72))
}

func TestTheTextOfAPDFCanBeFound(t *testing.T) {
	var many []rune // These need a second font.
	for r := 'Ā'; len(many) < 300; r++ {
		many = append(many, r)
	}
	for name, c := range map[string]struct{ attributes, text string }{
		"part number": {"", "NAS1149-F0363P (3 off)"},
		"spaced":      {"CHARSPACE 0.8;", "SPACED OUT"},
		"downwards":   {"TEXTPATH DOWN;", "DOWN"},
		"slanting":    {"CHARORI -1 1 1 1;", "SLANTING"},
		"Greek":       {"", "Αντλία Насос"},
		"Arabic":      {"", "السلام"},
		"Hebrew":      {"", "משאבה"},
		"many":        {"CHARHEIGHT 0.4;", string(many)},
	} {
		t.Run(name, func(t *testing.T) {
			file := tiny{metafile: "FONTLIST 'Helvetica'; CHARSETLIST COMPLETECODE '2/15 4/9';", body: "CHARHEIGHT 5;" + c.attributes + "TEXT 9 100 FINAL '" + c.text + "';"}
			if got := pdfOf(t, file.String(), render.Options{}).Run("pdftotext", "-enc", "UTF-8", "FILE", "-"); !strings.Contains(got, c.text) {
				t.Errorf("pdftotext finds %q", got)
			}
		})
	}
}

func structure(id, kind, attributes, body string) string {
	return "BEGAPS '" + id + "' '" + kind + "' STLIST;" + attributes + "BEGAPSBODY;" + body + "ENDAPS;"
}

func TestLayersAreOptionalContent(t *testing.T) {
	const off, on = `APSATTR 'visibility' '14 1 "off"';`, `APSATTR 'visibility' '14 1 "on"';`
	square := func(x, colour int) string { return fmt.Sprintf("FILLCOLR %d; RECT %d 0 %d 50;", colour, x, x+50) }
	source := tiny{body: "INTSTYLE SOLID;" + structure("a", "layer", `APSATTR 'layername' '14 1 "A"';`, square(0, 2)) +
		structure("b", "layer", off, square(50, 3)+structure("c", "grobject", on, square(100, 4))) +
		structure("d", "layer", "", square(150, 1))}.String()
	options := pointSized()
	options.HideLayers = []string{"d"}
	f := pdfOf(t, source, options)
	content, catalogue := f.Pages()[0].Content, f.Find("/Catalog")[0].Dictionary
	if len(f.Find("/Type/OCG")) != 2 || len(f.Find("/Name<FEFF0041>")) != 1 || !regexp.MustCompile(`/OFF\[\d+ 0 R\]`).MatchString(catalogue) {
		t.Errorf("want the layer A, and one that is off: %s", catalogue)
	}
	// What the file switches off is there to be switched on, but what the caller hides is left out.
	if !strings.Contains(content, "0 1 0 rg") || strings.Contains(content, "\n0 g\n") {
		t.Errorf("the page is %q", content)
	}
	shows{red: {{25, 25}}, blue: {{125, 25}}, white: {{75, 25}, {175, 25}}}.check(t, f.Draw(1, 72))
}

func TestLinksAndTipsAreAnnotations(t *testing.T) {
	link := func(uri string) string { return `APSATTR 'linkuri' '14 3 "` + uri + `" "" ""';` }
	const box = "RECT 20 30 60 50;"
	for attributes, want := range map[string]string{
		link("https://example.invalid/a(1).html"):                `/S/URI/URI(https://example.invalid/a\(1\).html)`,
		link("next.CGM#pictseqno(2).id(x)"):                      "/URI(next.pdf#page=2)",
		link("x)/S/JavaScript/JS(y"):                             `/URI(x\)/S/JavaScript/JS\(y)`,
		link("#target"):                                          "/FitR ",
		link("javascript:x") + link("b.html"):                    "/URI(b.html)",
		link("javascript:x"):                                     "",
		link("file:///etc/passwd"):                               "",
		`APSATTR 'screentip' '14 1 ")>>/A"';`:                    "/Contents<FEFF0029003E003E002F0041>",
		`APSATTR 'interactivity' '14 1 "off"';` + link("b.html"): "",
	} {
		body := structure("a", "grobject", attributes, box) + structure("target", "grobject", "", "RECT 100 100 150 150;")
		annotations := pdfOf(t, tiny{body: "INTSTYLE SOLID;" + body}.String(), pointSized()).Find("/Annot/")
		if want == "" && len(annotations) == 0 {
			continue
		}
		if len(annotations) != 1 || want == "" || !strings.Contains(annotations[0].Dictionary, want) || !strings.Contains(annotations[0].Dictionary, "/Rect[20 30 60 50]") {
			t.Errorf("%s gives %v, want %s", attributes, annotations, want)
		}
	}
}

func TestASmallLinkLiesAboveALargeOneAndFollowsItsLayers(t *testing.T) {
	const link = `APSATTR 'linkuri' '14 3 "a.html" "" ""';`
	links := structure("part", "grobject", link, "LINE 90 20 99 30;") + structure("wire", "grobject", link, "LINE 0 0 200 0 200 200;")
	body := structure("outer", "layer", `APSATTR 'visibility' '14 1 "off"';`, structure("inner", "layer", "", links))
	f := pdfOf(t, tiny{body: "LINEWIDTH 1;" + body}.String(), pointSized())
	order := regexp.MustCompile(`/Annots\[(\d+) 0 R (\d+) 0 R \]`).FindStringSubmatch(f.Find("/Annots")[0].Dictionary)
	if last, _ := strconv.Atoi(order[2]); !strings.Contains(f.Objects[last].Dictionary, "/Rect[88.5 ") {
		t.Errorf("the top annotation is %s", f.Objects[last].Dictionary)
	}
	if groups := f.Find("/OCMD"); len(groups) != 1 || strings.Count(groups[0].Dictionary, " 0 R") != 2 {
		t.Errorf("the links depend on %v", groups)
	}
}

// scanOf returns a one-bit scan by T.6, whose left half is white and right half black.
func scanOf(side int) string {
	var e fax.Encoder
	e.Reset(side)
	row := append(make([]byte, side/16), bytes.Repeat([]byte{0xff}, side/16)...)
	for range side {
		e.AddRow(row)
	}
	return tiny{body: fmt.Sprintf("BEGTILEARRAY (0,200) 0 270 1 1 %[1]d %[1]d %[2]g %[2]g 0 0 %[1]d %[1]d; BITONALTILE 2 0 0 1 '' %[3]X; ENDTILEARRAY;",
		side, float64(side)/200, e.Finish())}.String()
}

func TestAOneBitScanKeepsItsBitsInPDF(t *testing.T) {
	for _, side := range []int{400, 8800} { // The second has more cells than a layout may hold as colours.
		f := pdfOf(t, scanOf(side), pointSized())
		images := f.Find("/Image")
		if want := fmt.Sprintf("/Width %[1]d/Height %[1]d/BitsPerComponent 1", side); len(images) != 1 || !strings.Contains(images[0].Dictionary, want) || len(images[0].Stream) > side {
			t.Fatalf("got %.200v, want %s", images, want)
		}
		shows{white: {{50, 100}}, black: {{150, 100}}}.check(t, f.Draw(1, 72))
	}
}

func TestADocumentSharesWhatItsPagesRepeat(t *testing.T) {
	var file bytes.Buffer
	document := render.NewPDF(&file)
	for _, text := range []string{"ab", "ba"} {
		pages, err := layOut(t, tiny{body: "TEXT 9 9 FINAL '" + text + "';"}.String(), render.Options{}).PDFPages(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if err := document.Add(pages, "("+text); err != nil {
			t.Fatal(err)
		}
	}
	if err := document.Close(); err != nil {
		t.Fatal(err)
	}
	f := pdftest.Parse(t, file.Bytes())
	glyphs := slices.DeleteFunc(slices.Clone(f.Objects), func(o pdftest.Object) bool { return !strings.Contains(o.Stream, " d0\n") })
	if len(glyphs) != 2 || len(f.Pages()) != 2 {
		t.Errorf("%d glyphs are on %d pages", len(glyphs), len(f.Pages()))
	}
	if got := f.Run("mutool", "show", "FILE", "outline"); !regexp.MustCompile(`(?s)"\(ab".*page=1\b.*"\(ba".*page=2\b`).MatchString(got) {
		t.Errorf("the bookmarks are %q", got)
	}
	if render.NewPDF(io.Discard).Close() == nil {
		t.Error("a document of no pages was written")
	}
}
