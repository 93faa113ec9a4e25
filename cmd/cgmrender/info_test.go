package main

import (
	"math"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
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

func TestInfoListsStringsWithTheirBoxes(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("CHARHEIGHT 10; TEXT 20 70 NOTFINAL 'HE'; TEXTCOLR 255 0 0; APNDTEXT NOTFINAL ' '; APNDTEXT FINAL 'H';"+
		calloutOf("hot1", "1", "100 20", "H", "")+calloutOf("off", "2", "50 20", "hidden", `APSATTR 'visibility' "14 1 'off'";`)+"TEXT 900 20 FINAL 'outside';"))
	stdout, _ := w.run(0, "info a.cgm --json --width 400")
	got := jsonLines[struct {
		Pictures []struct{ Strings []render.String }
	}](w, stdout)[0].Pictures[0].Strings
	if len(got) != 2 || got[0].Text != "HE H" || got[0].Structure != "" || got[1].Text != "H" || got[1].Structure != "hot1" {
		t.Fatalf("got %+v", got)
	}
	// A capital reaches from the baseline to the character height. Helvetica's H is 722 wide for a height of 718.
	if b := got[1].Bounds; b[0] < 200 || b[2] > 220.2 || b[2]-b[0] < 14 || math.Abs(b[1]-140) > 0.1 || math.Abs(b[3]-160) > 0.1 {
		t.Errorf("got the box %v", b)
	}
}
