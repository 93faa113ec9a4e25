package main

import (
	"os"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func warningOf(kind cgm.Kind, message string, count int) render.Diagnostic {
	return render.Diagnostic{Diagnostic: cgm.Diagnostic{Level: cgm.Warning, Kind: kind, Message: message}, Count: count}
}

func TestAdviceDependsOnTheKind(t *testing.T) {
	for kind, advice := range map[cgm.Kind]string{
		cgm.KindMorePictures:    "; --picture chooses",
		cgm.KindDarkPage:        "; --background chooses",
		cgm.KindSmallDrawing:    "; --crop would help",
		cgm.KindFontSubstituted: "; --font-map or --font-dir can supply it",
		cgm.KindGlyphMissing:    ", or pass --font-dir",
		cgm.KindSymbolMissing:   "; --symbols can supply it",
		cgm.KindCellsAveraged:   "; a higher --limit cells=N keeps them all",
		cgm.KindOutsideExtent:   "; --overflow shows it",
		cgm.KindInvisibleInk:    "; --background chooses another",
		cgm.KindTruncated:       "",
		"":                      "",
	} {
		if got, want := withAdvice(warningOf(kind, "fault", 1)), warningOf(kind, "fault"+advice, 1); got != want {
			t.Errorf("%q: got %v, want %v", kind, got, want)
		}
	}
}

func TestEachOutputShowsAdviceBeforeTheCount(t *testing.T) {
	w := newWorkspace(t)
	diagnostics := []render.Diagnostic{warningOf(cgm.KindFontSubstituted, "font X is drawn as Y", 3)}
	const message = "font X is drawn as Y; --font-map or --font-dir can supply it"
	const line = ": warning: " + message + " (3 times)\n"

	stderr, err := os.Create(w.path("stderr"))
	w.must(err)
	c := newConsole(nil, stderr)
	c.printDiagnostics("a.cgm", diagnostics)
	w.must(stderr.Close())
	w.wantText(w.read("stderr"), line)

	var text strings.Builder
	(&infoCommand{console: c}).listPicture(&infoText{w: &text}, &pictureDescription{Diagnostics: diagnostics})
	w.wantText(text.String(), line)

	var json strings.Builder
	w.must(writeJSON(&json, diagnosticsJSON(diagnostics)))
	w.wantText(json.String(), `"kind":"font-substituted"`, `"message":"`+message+`","count":3`)
}
