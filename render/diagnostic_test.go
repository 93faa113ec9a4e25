package render_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// checkDiagnostic wants what holds of every diagnostic of the library.
func checkDiagnostic(t *testing.T, d render.Diagnostic) {
	t.Helper()
	if d.Kind == "" || strings.Contains(d.Message, " --") {
		t.Errorf("%q has no kind, or names a flag", d)
	}
}

// The kinds are spelt out, because programs and stored JSON rely on these very strings.
func TestDiagnosticsHaveStableKinds(t *testing.T) {
	const scan = "BEGTILEARRAY (0,200) 0 270 1 1 8 8 0.04 0.04 0 0 8 8; BITONALTILE "
	for kind, file := range map[cgm.Kind]tiny{
		"malformed":        {body: "LINE (0,0) (x,y);"},
		"misplaced":        {body: "ENDFIGURE;"},
		"invalid":          {body: "MITRELIMIT -1;"},
		"undefined":        {body: "COPYSEG 7 1 0 0 1 0 0 NO;"},
		"unsupported":      {body: scan + "99 0 0 1 '' 0000; ENDTILEARRAY;"},
		"damaged-tile":     {body: scan + "2 0 0 1 '' 0000; ENDTILEARRAY;"},
		"font-substituted": {metafile: "FONTLIST 'House';", body: "TEXT (9,9) FINAL 'a';"},
		"symbol-missing":   {metafile: "SYMBOLLIBLIST 'lib';", body: "SYMBOL 1 (9,9);"},
		"layer-missing":    {},
		"more-pictures":    {body: "ENDPIC; BEGPIC ''; BEGPICBODY;"},
		"implausible-size": {picture: "SCALEMODE METRIC 1e9;"},
		"dark-page":        {body: "COLRTABLE 1 255 255 255; LINE (0,0) (200,200);"},
		"small-drawing":    {body: "LINE (0,0) (9,9);"},
	} {
		diagnostics := layOut(t, file.String(), render.Options{Size: 100, HideLayers: []string{"a"}}).Diagnostics
		if !slices.ContainsFunc(diagnostics, func(d render.Diagnostic) bool { return d.Kind == kind }) {
			t.Errorf("no diagnostic is of the kind %q: %v", kind, diagnostics)
		}
		for _, d := range diagnostics {
			checkDiagnostic(t, d)
		}
	}
}
