package main

import (
	"strings"
	"testing"
)

func TestInfoAsText(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf(hotspot+"MESSAGE ACTION 'Load A3 paper';", unknownFont), "cut.cgm", truncatedFile)
	stdout, _ := w.run(0, "info a.cgm")
	w.wantText(stdout, "WebCGM 2.1", "Helvetica, Unheard Of", "Picture 2: page", "101.6 x 50.8 mm", "600 x 300 pixels at 150 dpi",
		`l1: name "Parts"`, `valve: name "V1", tip "Relief valve", link "valve.html"`, "Load A3 paper (action required)", `font "Unheard Of"`)
	stdout, _ = w.run(1, "info a.cgm --picture 2 --strict")
	if strings.Contains(stdout, "Picture 1") {
		t.Errorf("--picture 2 gave:\n%s", stdout)
	}
	w.run(1, "info a.cgm --picture 3")
	stdout, _ = w.run(1, "info cut.cgm")
	w.wantText(stdout, "damage")
}

// An infoLine is some of a line of info --json, as a user's program would read it.
type infoLine struct {
	Error, Format, Encoding string
	Pictures                []struct{ Height, Primitives int }
}

func TestInfoGivesHotspotsInPixels(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf(hotspot))
	stdout, _ := w.run(1, "info a.cgm missing.cgm --json --width 400")
	files := jsonLines[infoLine](w, stdout)
	if len(files) != 2 || files[0].Encoding != "text" || files[0].Pictures[0].Height != 200 || files[1].Error == "" {
		t.Fatalf("got %+v", files)
	}
	// The region runs from 10,20 to 50,60 in VDC. The image has two pixels to the unit, and y runs down.
	w.wantText(stdout, `"id":"valve","type":"grobject","parent":"l1","names":["V1"],"tip":"Relief valve"`,
		`"links":[{"uri":"valve.html","title":"More","behaviour":"_blank"}]`,
		`"outline":[[[20,160],[100,160],[100,80],[20,80]]],"bounds":[20,80,100,160]`)
}
