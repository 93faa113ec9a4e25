package render_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

// These tests hold that SVG has none of the approximations that suit pixels.

func TestSVGHairlineKeepsItsWidth(t *testing.T) {
	options := &render.Options{Size: 200, MinLineWidth: 0.01}
	root := parseSVG(t, svgDrawing(t, "LINEWIDTHMODE ABS;", "LINEWIDTH 0.001; LINE 0 50 200 50;", options), nil)
	wantStrings(t, "width", root.values("path", "stroke-width"), ".01")
	// Triangular caps make it an outline, which reaches 0.05 to each side.
	root = parseSVG(t, svgDrawing(t, "LINEWIDTHMODE ABS;", "LINEWIDTH 0.1; LINECAP 5 1; LINE 10 50 190 50;", options), nil)
	if data := root.values("path", "d"); len(data) != 1 || !strings.HasPrefix(data[0], "m10 49.95h180") {
		t.Errorf("the outline is %q", data)
	}
}

func TestSVGErasingLineKeepsItsWidth(t *testing.T) {
	root := svgOf(t, "LINEWIDTH 2; LINE 0 50 200 50; LINECOLR 0; LINE 0 50 100 50;")
	wantStrings(t, "widths", root.values("path", "stroke-width"), "2", "2")
}

func TestSVGClipIsNotRounded(t *testing.T) {
	root := parseSVG(t, svgDrawing(t, "", "CLIPRECT 13 27 151 99; LINE 0 0 200 100;", &render.Options{Size: 20}), nil)
	box := root.all("clipPath")[1].Children[0]
	wantStrings(t, "box", []string{box.attr("x"), box.attr("y"), box.attr("width"), box.attr("height")}, "1.3", ".1", "13.8", "7.2")
}

func TestSVGFineDashesStayDashes(t *testing.T) {
	d := svgDrawing(t, "LINEWIDTHMODE ABS; LINEEDGETYPEDEF -1 4 3 1;", "LINETYPE -1; LINECAP 2 2; LINE 0 50 200 50;", &render.Options{Size: 20})
	root := parseSVG(t, d, nil)
	wantStrings(t, "dashes", root.values("path", "stroke-dasharray"), ".3 .1")
	wantStrings(t, "opacity", root.values("path", "stroke-opacity"))
}

// Lines of width 1 repeat every 4 units, which is 0.4 of a pixel.
func TestSVGFineHatchStaysLines(t *testing.T) {
	d := svgDrawing(t, "INTSTYLEMODE ABS; HATCHSTYLEDEF -1 PARALLEL 1 0 0 1 4 1 4 1;", "INTSTYLE HATCH; HATCHINDEX -1; RECT 0 0 200 100;",
		&render.Options{Size: 20, MinLineWidth: 0.01})
	root := parseSVG(t, d, nil)
	wantStrings(t, "opacity", root.values("path", "fill-opacity"))
	patterns := root.all("pattern")
	if len(patterns) != 1 {
		t.Fatalf("there are %d patterns", len(patterns))
	}
	number := func(s string) float64 {
		v, err := strconv.ParseFloat(s, 64)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	lines := root.withID(t, strings.TrimPrefix(patterns[0].Children[0].attr("href"), "#"))
	scale := math.Abs(number(strings.Fields(patterns[0].attr("patternTransform"))[3]))
	// The tile has one more line beyond each of its sides, and one on its far side.
	spacing := number(patterns[0].attr("height")) * scale / float64(strings.Count(lines.attr("d"), "m")-2)
	if width := number(lines.attr("stroke-width")) * scale; math.Abs(spacing-0.4) > 1e-4 || math.Abs(width-0.1) > 1e-4 {
		t.Errorf("the lines are %g wide and %g apart, want 0.1 and 0.4", width, spacing)
	}
}

func TestSVGKeepsCellsFarSmallerThanAPixel(t *testing.T) {
	d := svgDrawing(t, "", "CELLARRAY 0 100 200 0 200 100 3200 1 1 "+strings.Repeat("0 1 ", 1600)+";", &render.Options{Size: 20})
	wantStrings(t, "width", parseSVG(t, d, nil).values("image", "width"), "3200")
}

// A weld reaches under the later fill, so it would show through one that is translucent.
func TestSVGWeldsOnlyUnderOpaqueFills(t *testing.T) {
	for alpha, subpaths := range map[string]int{"1.0": 2, "0.5": 1} {
		root := svgOf(t, "INTSTYLE SOLID; RECT 10 10 50 50; ESCAPE 45 '12 1 "+alpha+"'; RECT 50 10 90 50;")
		if data := root.values("path", "d"); len(data) != 2 || strings.Count(data[0], "m") != subpaths {
			t.Errorf("beside an opacity of %s the fills are %q, want %d subpaths in the first", alpha, data, subpaths)
		}
	}
}

// No limit counts dashes finer than a pixel, so SVG must never write them one by one.
func TestSVGFineDashesTakeLittleRoom(t *testing.T) {
	for style, opacity := range map[string][]string{"LINETYPECONT 4;": nil, "LINECAP 5 3;": nil, "LINEEDGETYPEDEF -1 0.01 1 1;": {".502"}} {
		d := svgDrawing(t, "LINEWIDTHMODE ABS; LINEEDGETYPEDEF -1 0.6 1 1;", "LINETYPE -1;"+style+"LINE 0 0 200 90 0 100;", &render.Options{Size: 200})
		root := parseSVG(t, d, nil)
		wantStrings(t, "opacity", root.values("path", "stroke-opacity"), opacity...)
		if data := strings.Join(root.values("path", "d"), ""); len(data) == 0 || len(data) > 300 {
			t.Errorf("with %s the paths take %d bytes", style, len(data))
		}
	}
}

func TestSVGFinePatternKeepsItsPeriod(t *testing.T) {
	d := svgDrawing(t, "", "PATTABLE 1 2 1 0 0 1; PATSIZE 0 4 4 0; INTSTYLE PAT; RECT 0 0 200 100;", &render.Options{Size: 20})
	pattern := parseSVG(t, d, nil).all("pattern")[0]
	// A repeat of two cells is 0.4 of a pixel, so the tile holds three each way.
	if !strings.HasPrefix(pattern.attr("patternTransform"), "matrix(.2 ") || pattern.attr("width") != "6" || len(pattern.Children) != 9 {
		t.Errorf("the pattern has %v and %d parts", pattern.Attrs, len(pattern.Children))
	}
}

func TestSVGLeavesOutWhatALaterStrokeErases(t *testing.T) {
	const erase = "LINECOLR 0;"
	for body, want := range map[string][]string{
		"ARCCTR 50 50 1 0 0 1 30;" + erase + "ARCCTR 50 50 1 0 0 1 30;":                          nil,
		"LINETYPE 2; LINE 10 10 90 40;" + erase + "LINE 10 10 90 40;":                            nil,
		"LINE 10 10 90 10 90 90;" + erase + "LINE 90 90 90 10; LINE 90 10 10 10;":                nil,
		"LINE 10 10 90 10;" + erase + "LINE 60 10 40 10;":                                        {"m10 90h30m20 0h30"},
		"LINECAP 2 2; LINE 10 10 90 10;" + erase + "LINE 60 10 40 10;":                           {"m10 90h31m18 0h31"},
		"LINE 10 10 90 10;" + erase + "LINE 10 11 90 11;":                                        {"m10 90h80"},
		"LINE 10 10 90 10;" + erase + "LINETYPE 2; LINE 10 10 90 10;":                            {"m10 90h80"},
		"LINE 10 10 90 10;" + aps("a", "", erase+"LINE 10 10 90 10;"):                            {"m10 90h80"},
		"LINEWIDTH 2; LINECAP 3 3; LINE 10 10 90 10; LINEWIDTH 0;" + erase + "LINE 10 10 90 10;": {"m10 90h80"},
	} {
		var got []string
		for _, path := range svgOf(t, "LINEWIDTH 0;"+body).all("path") {
			if path.attr("stroke") == "#000" {
				got = append(got, path.attr("d"))
			}
		}
		wantStrings(t, body, got, want...)
	}
}
