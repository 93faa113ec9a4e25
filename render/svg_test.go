package render_test

import (
	"bytes"
	"context"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/png"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

// An svgNode is an element of parsed SVG.
type svgNode struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []*svgNode `xml:",any"`
}

func (e *svgNode) attr(name string) string {
	for _, a := range e.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// all returns the descendants that have a name, or for "" every one.
func (e *svgNode) all(name string) (found []*svgNode) {
	for _, child := range e.Children {
		if name == "" || child.XMLName.Local == name {
			found = append(found, child)
		}
		found = append(found, child.all(name)...)
	}
	return found
}

func (e *svgNode) values(name, attribute string) (values []string) {
	for _, found := range e.all(name) {
		if v := found.attr(attribute); v != "" {
			values = append(values, v)
		}
	}
	return values
}

func (e *svgNode) withID(t *testing.T, id string) *svgNode {
	t.Helper()
	for _, found := range e.all("") {
		if found.attr("id") == id {
			return found
		}
	}
	t.Fatalf("nothing has the id %q", id)
	return nil
}

// svgDrawing lays out a body on a page of 200 by 100 units.
func svgDrawing(t *testing.T, descriptor, body string, options *render.Options) *render.Drawing {
	t.Helper()
	d, err := render.Render(t.Context(), strings.NewReader("BEGMF 'm'; MFVERSION 4; MFELEMLIST 'VERSION4'; BEGPIC 'p'; VDCEXT 0 0 200 100;"+
		descriptor+"BEGPICBODY;"+body+"ENDPIC; ENDMF;"), options)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func svgOf(t *testing.T, body string) *svgNode {
	t.Helper()
	return parseSVG(t, svgDrawing(t, "LINEWIDTHMODE ABS;", body, &render.Options{Size: 200}), nil)
}

// parseSVG also checks what must hold of every file: ids are unique, references
// stay inside it, and nothing can run.
func parseSVG(t *testing.T, d *render.Drawing, options *render.SVGOptions) *svgNode {
	t.Helper()
	var out bytes.Buffer
	if err := d.WriteSVG(t.Context(), &out, options); err != nil {
		t.Fatal(err)
	}
	return soundSVG(t, out.Bytes())
}

var anyScheme, safeScheme = regexp.MustCompile(`^[^/?#]*:|^//`), regexp.MustCompile(`(?i)^(https?|mailto):`)

// soundSVG parses markup. It wants only known elements, no script or unsafe link, and references that all lead somewhere.
func soundSVG(t *testing.T, markup []byte) *svgNode {
	t.Helper()
	root := &svgNode{}
	if err := xml.Unmarshal(markup, root); err != nil {
		t.Fatal(err)
	}
	ids := root.values("", "id")
	slices.Sort(ids)
	if len(slices.Compact(slices.Clone(ids))) != len(ids) {
		t.Errorf("the ids are not unique: %q", ids)
	}
	known := strings.Fields("g path rect use text image a title desc view style defs clipPath pattern linearGradient radialGradient stop")
	for _, e := range root.all("") {
		if !slices.Contains(known, e.XMLName.Local) {
			t.Errorf("there is a %s element", e.XMLName.Local)
		}
		for _, a := range e.Attrs {
			name, target, local, unsafe := a.Name.Local, "", false, false
			if name == "clip-path" || name == "fill" {
				target, local = strings.CutPrefix(strings.TrimSuffix(a.Value, ")"), "url(#")
			} else if name == "href" && e.XMLName.Local != "image" {
				address, _ := url.PathUnescape(a.Value)
				target, local = strings.CutPrefix(address, "#")
				local, unsafe = local && a.Value[0] == '#', anyScheme.MatchString(a.Value) && !safeScheme.MatchString(a.Value)
			}
			if _, found := slices.BinarySearch(ids, target); local && !found || unsafe || strings.HasPrefix(name, "on") {
				t.Errorf("%s has %s=%q", e.XMLName.Local, a.Name.Local, a.Value)
			}
		}
	}
	return root
}

func wantStrings(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func clearString(s, quote string) string {
	return quote + strings.ReplaceAll(s, quote, quote+quote) + quote
}

func aps(id, attributes, body string) string {
	return "BEGAPS " + clearString(id, "'") + " 'grobject' STLIST;" + attributes + "BEGAPSBODY;" + body + "ENDAPS;"
}

func apsStrings(kind string, values ...string) string {
	record := fmt.Sprint("14 ", len(values))
	for _, v := range values {
		record += " " + clearString(v, "'")
	}
	return "APSATTR '" + kind + "' " + clearString(record, `"`) + ";"
}

const aStroke = "LINE 10 10 50 50;"

func TestSVGOfEveryCaseIsSoundAndRepeatable(t *testing.T) {
	files, err := filepath.Glob("../testdata/*/*.cgm")
	if err != nil || len(files) == 0 {
		t.Fatal("no cases", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			d, err := render.Render(t.Context(), bytes.NewReader(source), &render.Options{Size: 100})
			if err != nil {
				t.Fatal(err)
			}
			parseSVG(t, d, &render.SVGOptions{Text: true})
			var first, second bytes.Buffer
			if err := errors.Join(d.WriteSVG(t.Context(), &first, nil), d.WriteSVG(t.Context(), &second, nil)); err != nil {
				t.Fatal(err)
			}
			if !bytes.Equal(first.Bytes(), second.Bytes()) {
				t.Error("two writings differ")
			}
		})
	}
}

func TestSVGSize(t *testing.T) {
	const metric = "SCALEMODE METRIC 0.5;"
	for _, c := range []struct {
		descriptor string
		options    render.Options
		want       string
	}{
		{metric, render.Options{}, "100mm 50mm 0 0 591 295"},
		{metric, render.Options{DPI: 254, Rotate: 90}, "50mm 100mm 0 0 500 1000"},
		{metric, render.Options{Width: 400}, "400 200 0 0 400 200"},
		{"", render.Options{}, "1600 800 0 0 1600 800"},
	} {
		root := parseSVG(t, svgDrawing(t, c.descriptor, aStroke, &c.options), nil)
		wantStrings(t, "size", []string{root.attr("width") + " " + root.attr("height") + " " + root.attr("viewBox")}, c.want)
	}
}

func TestSVGStrokesAreNativeOnlyWhereTheShapeIsTheSame(t *testing.T) {
	// The mitre of this corner is √10 = 3.16 widths long. SVG would bevel it under any lower limit.
	const corner = "LINE 20 20 80 40 20 60;"
	for body, native := range map[string]bool{
		corner:                                 true,
		"LINEJOIN 2; MITRELIMIT 4;" + corner:   true,
		"LINEJOIN 2; MITRELIMIT 3;" + corner:   false,
		"LINEJOIN 2; MITRELIMIT 1.5;" + corner: false,
		"ARCCTR 50 50 1 0 0 1 3;":              true,
		"ARCCTR 50 50 1 0 0 1 1;":              false,
		"LINECAP 5 3;" + corner:                false,
		"LINECAP 2 3; LINETYPE 2;" + corner:    true,
		"LINECAP 4 2; LINETYPE 2;" + corner:    false,
		"LINETYPECONT 3; LINETYPE 2;" + corner: false,
		"LINECAP 2 3; LINE 20 20 20 20;":       false,
		"LINE 20 20 2000000000 2000000000;":    true,
	} {
		root := svgOf(t, "LINEWIDTH 4;"+body)
		if stroked, filled := len(root.values("path", "stroke")) > 0, len(root.values("path", "fill")) > 0; stroked != native || filled == native {
			t.Errorf("%s: stroked %t, filled %t", body, stroked, filled)
		}
	}
}

func TestSVGPathData(t *testing.T) {
	wantStrings(t, "lines share a path", svgOf(t, "LINE 10 10 50 10 50 30; LINE 60 30 70 50;").values("path", "d"), "m10 90h40v-20m10 0 10-20")
	wantStrings(t, "a circle", svgOf(t, "CIRCLE 50 50 20;").values("path", "d"),
		"m70 50a20 20 0 0 0-20-20 20 20 0 0 0-20 20 20 20 0 0 0 20 20 20 20 0 0 0 20-20z")
	wantStrings(t, "the earlier of two fills reaches under the later",
		svgOf(t, "INTSTYLE SOLID; RECT 10 10 50 50; FILLCOLR 2; RECT 50 20 90 40;").values("path", "d"),
		"m10 90h40v-40h-40zm40-10v-20h1.5v20z", "m50 80h40v-20h-40z")
}

func TestSVGText(t *testing.T) {
	const s = `a<a  &"]]>`
	d := svgDrawing(t, "", "CHARHEIGHT 10; RESTRTEXTTYPE 2; RESTRTEXT 120 10 20 30 FINAL '"+s+"';", &render.Options{Size: 200})
	outlines := parseSVG(t, d, nil)
	if uses, glyphs := len(outlines.all("use")), len(outlines.all("path")); uses != 8 || glyphs != 6 {
		t.Errorf("%d uses of %d glyphs, want 8 of 6", uses, glyphs)
	}
	wantStrings(t, "unseen", outlines.values("text", "fill-opacity"), "0")
	text := parseSVG(t, d, &render.SVGOptions{Text: true})
	wantStrings(t, "seen", slices.Concat(text.values("text", "fill-opacity"), text.values("use", "href")))
	wantStrings(t, "strings", []string{outlines.all("text")[0].Text, text.all("text")[0].Text}, s, s)
}

func TestSVGKeepsEveryCell(t *testing.T) {
	// 64 by 64 alternating cells, in 8 by 8 pixels.
	body := "CELLARRAY 0 100 100 0 100 100 64 64 1 " + strings.Repeat("0 1 ", 64*32) + ";"
	d := svgDrawing(t, "", body, &render.Options{Size: 16})
	data, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(parseSVG(t, d, nil).values("image", "href")[0], "data:image/png;base64,"))
	if err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	if p, ok := img.(*image.Paletted); !ok || len(p.Palette) != 2 || p.Rect.Size() != image.Pt(64, 64) || p.Pix[0] == p.Pix[1] {
		t.Errorf("the image is a %T of %v", img, img.Bounds())
	}
	// Past the limit on cells, it makes do with those of the PNG.
	limited := &render.Options{Size: 16}
	f, err := render.Read(t.Context(), strings.NewReader("BEGMF ''; BEGPIC ''; VDCEXT 0 0 200 100; BEGPICBODY;"+body+"ENDPIC; ENDMF;"), nil)
	if err != nil {
		t.Fatal(err)
	}
	limited.Limits.Cells = 1000
	if d, err = f.Render(t.Context(), limited); err != nil {
		t.Fatal(err)
	}
	wantStrings(t, "limited width", parseSVG(t, d, nil).values("image", "width"), "16")
}

func TestSVGStructures(t *testing.T) {
	root := svgOf(t, "BEGAPS 'L' 'layer' STLIST;"+apsStrings("layername", "Parts")+"BEGAPSBODY;"+
		aps("pump", apsStrings("name", "Pump")+apsStrings("screentip", "A pump")+`APSATTR 'viewcontext' "16 4 10 10 60 40";`,
			aStroke+aps("seal", "", aStroke))+
		aps("spot", `APSATTR 'region' "11 1 1 16 4 100 10 120 30";`, "")+
		aps("secret", apsStrings("visibility", "off")+apsStrings("screentip", "no")+apsStrings("linkuri", "a.html", "", ""), aStroke)+
		aps("inert", apsStrings("interactivity", "off")+apsStrings("linkuri", "a.html", "", ""), aStroke)+
		aps("pump", "", aStroke)+aps("view-pump", "", aStroke)+"ENDAPS;")
	layer, pump := root.withID(t, "L"), root.withID(t, "pump")
	wantStrings(t, "groups", layer.values("g", "id"), "pump", "seal", "spot", "secret", "inert", "view-pump")
	wantStrings(t, "nested", pump.values("g", "id"), "seal")
	wantStrings(t, "continued", layer.values("g", "data-part-of"), "pump")
	wantStrings(t, "attributes", []string{layer.attr("data-layer"), pump.attr("data-name"), pump.all("title")[0].Text}, "Parts", "Pump", "A pump")
	wantStrings(t, "view", []string{root.withID(t, "view-pump-2").attr("viewBox")}, "10 60 50 30")
	wantStrings(t, "region", root.withID(t, "spot").values("path", "d"), "m100 90h20v-20h-20z")
	wantStrings(t, "links", root.values("a", "href"))
	if secret := root.withID(t, "secret"); len(secret.Children) > 0 || secret.attr("visibility") != "hidden" {
		t.Errorf("the hidden structure is %+v", secret)
	}
}

func TestSVGStringsStayText(t *testing.T) {
	const hostile = `"'><script>alert(1)</script>&amp;]]><!--`
	root := svgOf(t, aps(hostile, apsStrings("name", hostile)+apsStrings("screentip", hostile)+apsStrings("content", hostile)+
		apsStrings("linkuri", `a" onclick="x`, hostile, hostile), aStroke)+aps("a b", "", aStroke)+aps("a_20_b", "", aStroke)+aps("", "", aStroke))
	for _, got := range [][]string{
		root.values("g", "data-id")[:1], root.values("g", "data-name"), root.values("a", "target"), root.values("a", "aria-label"),
		{root.all("title")[0].Text}, {root.all("desc")[0].Text},
	} {
		wantStrings(t, "string", got, hostile)
	}
	wantStrings(t, "link", root.values("a", "href"), "a%22%20onclick=%22x")
	wantStrings(t, "ids", root.values("g", "id")[1:], "a_20_b", "a_20_b-2", "_")
}

type closedWriter struct{}

func (closedWriter) Write([]byte) (int, error) { return 0, os.ErrClosed }

func TestSVGReportsErrors(t *testing.T) {
	d := svgDrawing(t, "", aStroke, nil)
	if err := d.WriteSVG(t.Context(), closedWriter{}, nil); !errors.Is(err, os.ErrClosed) {
		t.Errorf("with a failing writer: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := d.WriteSVG(ctx, new(bytes.Buffer), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
}
