package render_test

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func TestRulesOfLayers(t *testing.T) {
	parts, notes, outside := spot{40, 100}, spot{100, 100}, spot{160, 100}
	layer := func(id, attributes, body string) string {
		return "BEGAPS '" + id + "' 'layer' STLIST;" + attributes + "BEGAPSBODY;" + body + "ENDAPS;"
	}
	const off, left, middle = `APSATTR 'visibility' "14 1 'off'";`, "RECT (15,40) (65,160);", "RECT (75,40) (125,160);"
	flat := readCase(t, "structure/layers")
	nested := tiny{body: "INTSTYLE SOLID;" + layer("outer", "", left+layer("inner", "", middle))}.String()
	hidden := tiny{body: "INTSTYLE SOLID;" + layer("off", off, left) + layer("on", "", middle)}.String()
	for name, c := range map[string]struct {
		source, show, hide string
		want               shows
		warning            string
	}{
		"show by name":          {flat, "notes", "", shows{white: {parts}, green: {notes}, blue: {outside}}, ""},
		"show by id":            {flat, "L1", "", shows{red: {parts}, white: {notes}, blue: {outside}}, ""},
		"show two":              {flat, "parts notes", "", shows{red: {parts}, green: {notes}}, ""},
		"hide":                  {flat, "", "parts", shows{white: {parts}, green: {notes}, blue: {outside}}, ""},
		"hiding wins":           {flat, "parts notes", "notes", shows{red: {parts}, white: {notes}}, ""},
		"no such layer":         {flat, "", "wires", shows{red: {parts}, green: {notes}}, `no layer "wires"`},
		"an object is no layer": {flat, "", "part", shows{red: {parts}}, `no layer "part"`},
		"show the outer":        {nested, "outer", "", shows{black: {parts, notes}}, ""},
		"show the inner":        {nested, "inner", "", shows{white: {parts}, black: {notes}}, ""},
		"hide the outer":        {nested, "", "outer", shows{white: {parts, notes}}, ""},
		"show an invisible one": {hidden, "off", "", shows{black: {parts}, white: {notes}}, ""},
	} {
		t.Run(name, func(t *testing.T) {
			img, diagnostics := drawRule(t, c.source, render.Options{Layers: strings.Fields(c.show), HideLayers: strings.Fields(c.hide)})
			c.want.check(t, img)
			checkReport(t, diagnostics, cgm.Warning, c.warning)
		})
	}
}

// symbolLibrary has a triangle 2 wide and 1 high with its right angle at the
// reference point, and a green square centred on it.
const symbolLibrary = `BEGMF 'library'; MFVERSION 3; MFELEMLIST 'VERSION3';
BEGPIC 'triangle'; VDCEXT (0,0) (20,10); BEGPICBODY; INTSTYLE SOLID; POLYGON (0,0) (20,0) (0,10); ENDPIC;
BEGPIC 'square'; VDCEXT (-5,-5) (5,5); COLRMODE DIRECT; BEGPICBODY;
INTSTYLE SOLID; FILLCOLR 0 255 0; RECT (-5,-5) (5,5); ENDPIC; ENDMF;`

func withSymbols(library, body string) string {
	return tiny{metafile: "SYMBOLLIBLIST 'unused' '" + library + "';", body: "SYMBOLLIBINDEX 2;" + body}.String()
}

func TestRulesOfSymbols(t *testing.T) {
	folder := fstest.MapFS{"Valves.cgm": {Data: []byte(symbolLibrary)}}
	for name, c := range map[string]struct {
		body    string
		want    shows
		warning string
	}{
		"height keeps the shape": {
			"SYMBOLSIZE HEIGHT 60 10; SYMBOL 1 (20,20);",
			shows{black: {{125, 22}, {22, 75}}, white: {{145, 22}, {22, 85}, {100, 60}, {18, 30}}}, "",
		},
		"width keeps the shape": {
			"SYMBOLSIZE WIDTH 10 160; SYMBOL 1 (20,20);",
			shows{black: {{165, 22}, {22, 95}}, white: {{185, 22}, {22, 105}}}, "",
		},
		"both stretch": {
			"SYMBOLSIZE BOTH 160 40; SYMBOL 1 (20,20);",
			shows{black: {{55, 22}, {22, 160}}, white: {{65, 22}}}, "",
		},
		"vectors give only directions": {
			"SYMBOLSIZE HEIGHT 60 10; SYMBOLORI -9 0 0 2; SYMBOL 1 (100,20);",
			shows{black: {{97, 125}, {45, 22}}, white: {{103, 30}, {97, 145}}}, "",
		},
		"one at each point, in the symbol colour": {
			"SYMBOLCOLR 2; SYMBOLSIZE HEIGHT 40 10; SYMBOL 1 (20,20) (100,120);",
			shows{red: {{30, 30}, {110, 130}}}, "",
		},
		"its own colour stays its own": {
			"SYMBOLCOLR 2; SYMBOLSIZE HEIGHT 80 10; SYMBOL 2 (100,100); INTSTYLE SOLID; RECT (0,0) (20,20);",
			shows{green: {{60, 60}, {139, 139}}, white: {{59, 100}}, black: {{10, 10}}}, "",
		},
		"clipped": {
			"CLIPRECT (100,0) (200,200); SYMBOLSIZE HEIGHT 80 10; SYMBOL 2 (100,100);",
			shows{green: {{100, 100}}, white: {{99, 100}}}, "",
		},
		"no such symbol":  {"SYMBOLSIZE HEIGHT 80 10; SYMBOL 3 (100,100);", shows{white: {{100, 120}}}, "has no symbol 3"},
		"no such library": {"SYMBOLLIBINDEX 3; SYMBOLSIZE HEIGHT 80 10; SYMBOL 2 (100,100);", shows{white: {{100, 120}}}, "library 3"},
	} {
		t.Run(name, func(t *testing.T) {
			img, diagnostics := drawRule(t, withSymbols("valves", c.body), render.Options{Symbols: folder})
			c.want.check(t, img)
			checkReport(t, diagnostics, cgm.Warning, c.warning)
		})
	}
}

// A laxFolder records the names that it is asked for, and would hand over a
// library for any of them. Only the renderer keeps a name inside it.
type laxFolder struct{ opened []string }

func (f *laxFolder) Open(name string) (fs.File, error) {
	f.opened = append(f.opened, name)
	files := fstest.MapFS{"valves.cgm": {Data: []byte(symbolLibrary)}, "sub/pumps.cgm": {Data: []byte(symbolLibrary)}}
	if name != "." {
		name = "valves.cgm"
	}
	return files.Open(name)
}

func TestSymbolNameStaysInItsFolder(t *testing.T) {
	for _, name := range []string{"../valves", "/valves", `..\valves`, "./valves", "sub/../valves", "sub/pumps", "sub", "..", ".", ""} {
		folder := &laxFolder{}
		img, diagnostics := drawRule(t, withSymbols(name, "SYMBOLSIZE HEIGHT 80 10; SYMBOL 2 (100,100);"), render.Options{Symbols: folder})
		if slices.ContainsFunc(folder.opened, func(opened string) bool { return opened != "." }) {
			t.Errorf("library %q opened %q", name, folder.opened)
		}
		shows{white: {{100, 120}}}.check(t, img)
		checkReport(t, diagnostics, cgm.Warning, "placeholder")
	}
}

func TestDamagedSymbolLibraryIsReported(t *testing.T) {
	cut, _, _ := strings.Cut(symbolLibrary, "(0,10)")
	folder := fstest.MapFS{"valves.cgm": {Data: []byte(cut)}}
	_, diagnostics := drawRule(t, withSymbols("valves", "SYMBOLSIZE HEIGHT 80 10; SYMBOL 1 (20,20);"), render.Options{Symbols: folder})
	checkReport(t, diagnostics, cgm.Damage, "is damaged")
}
