package main

import (
	"image/color"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/golden"
)

// calloutOf returns a hotspot round a string, with more attributes.
func calloutOf(id, name, place, text, attributes string) string {
	return "BEGAPS '" + id + "' 'grobject' STLIST; APSATTR 'name' \"14 1 '" + name + "'\"; " + attributes +
		" BEGAPSBODY; TEXT " + place + " FINAL '" + text + "'; ENDAPS;\n"
}

// partsFile has a layer with two callouts, and a dimension outside it.
var partsFile = metafileOf(`CHARHEIGHT 5; CIRCLE 60 50 30; TEXT 20 90 FINAL '44.0';
BEGAPS 'l1' 'layer' STLIST; APSATTR 'layername' "14 1 'Parts'"; BEGAPSBODY;
` + calloutOf("hot1", "1", "150 70", "1", `APSATTR 'screentip' "14 1 'Valve'"; APSATTR 'linkuri' "14 3 'valve.html' '' ''";`) +
	calloutOf("hot2", "2", "150 30", "2", `APSATTR 'region' "11 1 1 16 4 148 28 156 38";`) + "ENDAPS;")

// edited replaces texts in a file, each of which must be there.
func edited(t *testing.T, file string, oldAndNew ...string) string {
	t.Helper()
	for pair := range slices.Chunk(oldAndNew, 2) {
		if !strings.Contains(file, pair[0]) {
			t.Fatalf("the file has no %q", pair[0])
		}
		file = strings.Replace(file, pair[0], pair[1], 1)
	}
	return file
}

func messagesOf(r golden.Result) (messages []string) {
	for _, c := range r.Changes {
		messages = append(messages, c.Message)
	}
	return messages
}

func TestCompareNamesTheStringsAndStructuresOfEachRegion(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile, "b.cgm", edited(t, partsFile, "'44.0'", "'44.6'", "FINAL '2'", "FINAL '7'"))
	w.run(0, "compare a.png a.cgm --update")
	for _, expected := range []string{"a.cgm", "a.png"} {
		stdout, _ := w.run(1, "compare "+expected+" b.cgm --junit r.xml")
		w.wantText(stdout, `: "44.0" became "44.6"`, ` in hotspot hot2 ("2"): "2" became "7"`)
		w.wantText(w.read("r.xml"), "&#34;44.0&#34; became &#34;44.6&#34;", "in hotspot hot2")

		r := w.wantStatuses(1, expected+" b.cgm", "b changed")[0]
		if len(r.Changes) != 2 || len(r.Regions) != 2 {
			t.Fatalf("got %+v", r)
		}
		// The callout starts at 150,30 in VDC. The image has 3 pixels to the unit, and y runs down.
		c := r.Changes[1]
		region := r.Regions[c.Region-1]
		if c.Kind != "string" || c.Old != "2" || c.New != "7" || c.Structure != "hot2" || region.Structure != "hot2" || region.Name != "2" ||
			c.Box.X < 450 || c.Box.X > 453 || c.Box.Y+c.Box.Height < 210 || c.Box.Y+c.Box.Height > 211 {
			t.Errorf("got %+v in %+v", c, region)
		}
	}
}

func TestStructuresMakesOtherDifferencesAChange(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile)
	const size = " --size 400"
	w.run(0, "compare a.png a.cgm --update"+size)
	for _, c := range []struct {
		edit []string
		want string
	}{
		{[]string{"'hot1'", "'other'"}, `hotspot id "hot1" became "other"`},
		{[]string{"14 1 '1'", "14 1 '9'"}, `hotspot hot1: name "1" became "9"`},
		{[]string{"'Valve'", "'Tap'"}, `hotspot hot1: tip "Valve" became "Tap"`},
		{[]string{"valve.html", "tap.html"}, `hotspot hot1: link "valve.html" became "tap.html"`},
		{[]string{"148 28 156 38", "148 28 166 38"}, `hotspot hot2: region 296,124,16,20 became 296,124,36,20`},
		{[]string{"BEGAPS 'l1'", "BEGAPS 'new' 'grobject' STLIST; BEGAPSBODY; ENDAPS; BEGAPS 'l1'"}, `hotspot new was added`},
		{[]string{calloutOf("hot2", "2", "150 30", "2", `APSATTR 'region' "11 1 1 16 4 148 28 156 38";`), "TEXT 150 30 FINAL '2';"}, `hotspot hot2 ("2") was removed`},
		{[]string{"'valve.html' '' ''", "'valve.html' '' '_blank'"}, `hotspot hot1: link behaviour "_blank" was added`},
		{[]string{"TEXT 150 30 FINAL '2'; ENDAPS;", "ENDAPS; TEXT 150 30 FINAL '2';"}, `"2" was in hot2 and is now in l1`},
		{[]string{"'Parts'", "'Items'"}, `layer l1: name "Parts" became "Items"`},
		{[]string{"METRIC 0.508", "METRIC 1"}, "the size was 101.6 x 50.8 mm and is now 200 x 100 mm"},
	} {
		w.write("b.cgm", edited(t, partsFile, c.edit...))
		for _, expected := range []string{"a.cgm", "a.png"} {
			r := w.wantStatuses(1, expected+" b.cgm --structures"+size, "b changed")[0]
			if !slices.Equal(messagesOf(r), []string{c.want}) || r.Pixels != 0 {
				t.Errorf("against %s: got %q and %d pixels, want %q", expected, messagesOf(r), r.Pixels, c.want)
			}
		}
		// Even with --strict, the status is that of the pixels.
		stdout, stderr := w.run(0, "compare a.png b.cgm --strict --junit r.xml"+size)
		w.wantText(stderr, "b.cgm: warning: the pixels agree, but "+c.want+"; --structures")
		if w.wantText(w.read("r.xml"), `failures="0"`, "the pixels agree"); stdout != "" {
			t.Errorf("got %q", stdout)
		}
	}

	w.run(0, "compare a.png b.cgm --structures --update"+size)
	w.run(0, "compare a.png b.cgm --structures"+size)
	w.run(0, "a.cgm -o plain.png"+size)
	_, stderr := w.run(0, "compare plain.png b.cgm --structures"+size)
	w.wantText(stderr, "plain.png: warning: the image has no usable record")
}

func TestTheSameDrawingInAnotherEncodingHasNoChanges(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile)
	w.run(0, "convert a.cgm --encoding binary -o b.cgm")
	w.wantStatuses(0, "a.cgm b.cgm --structures", "b same")
}

func TestAStringInAnIgnoredBoxIsNoChange(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile, "b.cgm", edited(t, partsFile, "'44.0'", "'44.6'"))
	w.wantStatuses(0, "a.cgm b.cgm --structures --ignore 50,10,80,30", "b same")
	w.wantStatuses(1, "a.cgm b.cgm --structures --max-pixels 1000", "b changed")
}

func TestAnIgnoredBoxExcusesTheInkOfAHotspot(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile, "b.cgm", edited(t, partsFile, "FINAL '1'", "FINAL '21 May'"))
	w.wantStatuses(0, "a.cgm b.cgm --structures --ignore 440,60,150,50", "b same")
}

func TestRegionsAreComparedByTheirShapes(t *testing.T) {
	withRegion := func(region string) string { return edited(t, partsFile, "11 1 1 16 4 148 28 156 38", region) }
	const corners = " 16 8 148 28 148 38 156 38 156 28"
	w := newWorkspace(t, "a.cgm", partsFile, "turned.cgm", withRegion("11 1 1 16 4 156 28 148 38"),
		"polygon.cgm", withRegion("11 1 3"+corners), "curve.cgm", withRegion("11 1 4"+corners))
	w.run(0, "compare a.png polygon.cgm --update")
	w.run(0, "compare a.png a.cgm --structures")
	w.run(0, "compare a.png turned.cgm --structures")
	stdout, _ := w.run(1, "compare a.png curve.cgm --structures")
	w.wantText(stdout, "hotspot hot2: region")
}

func TestAnotherExtentMovesNothingInACroppedPicture(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile, "b.cgm", edited(t, partsFile, "VDCEXT 0 0 200 100", "VDCEXT 0 0 300 120", "'44.0'", "'44.6'"))
	for _, flags := range []string{"--crop", "--region 0,0,190,99"} {
		if got := messagesOf(w.wantStatuses(1, "a.cgm b.cgm "+flags, "b changed")[0]); len(got) != 3 || got[2] != `"44.0" became "44.6"` {
			t.Errorf("with %s: got %q", flags, got)
		}
	}
}

func TestCompareAlignsAGrownSheet(t *testing.T) {
	grown := edited(t, partsFile, "VDCEXT 0 0 200 100", "VDCEXT -50 0 200 120")
	const square = "INTSTYLE SOLID; FILLCOLR 0 0 0; RECT -40 105 -30 115; ENDPIC;"
	w := newWorkspace(t, "a.cgm", partsFile, "grown.cgm", grown, "b.cgm", edited(t, grown, "'44.0'", "'44.6'", "ENDPIC;", square))
	// With --size the grown sheet has another scale too.
	const size = " --size 400"
	w.run(0, "compare a.png a.cgm --update"+size)
	for _, expected := range []string{"a.cgm", "a.png"} {
		stdout, _ := w.run(1, "compare "+expected+" grown.cgm"+size)
		w.wantText(stdout, "the extent has changed; aligned by VDC, no pixels differ", "the extent was 0,0,200,100 and is now -50,0,200,120")

		r := w.wantStatuses(1, expected+" b.cgm --diff d.png"+size, "b changed")[0]
		// The expected picture has 2 pixels to the unit, so the square takes 20 by 20 pixels.
		a := r.Aligned
		if a == nil || a.Expected != (golden.Box{X: 100, Y: 40, Width: 400, Height: 200}) || a.Actual != (golden.Box{Width: 500, Height: 240}) ||
			len(a.Regions) != 2 || a.Regions[0].Box != (golden.Box{X: 20, Y: 10, Width: 20, Height: 20}) {
			t.Fatalf("against %s: got %+v", expected, a)
		}
		if messages := messagesOf(r); len(messages) != 3 || messages[2] != `"44.0" became "44.6"` || r.Changes[2].Region != 2 {
			t.Errorf("against %s: got %+v", expected, r.Changes)
		}
		if r.Pixels <= a.Pixels || r.Actual.Width != 400 {
			t.Errorf("the released keys are not those of the plain comparison: %+v", r)
		}
		w.wantPixel(w.wantImage("d.png", "png 500x240"), 30, 20, color.NRGBA{0, 80, 255, 255})
	}
	// When the sheet shrinks, the square is lost with it.
	if a := w.wantStatuses(1, "b.cgm a.cgm", "a changed")[0].Aligned; a == nil || len(a.Regions) != 2 || a.Regions[0].Box != (golden.Box{X: 30, Y: 15, Width: 30, Height: 30}) {
		t.Errorf("got %+v", a)
	}
}

func TestCoordinatesThatAreAllScaledAreNotAlignedByVDC(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("CHARHEIGHT 10; TEXT 20 20 FINAL 'A'; TEXT 120 60 FINAL 'B';"),
		"b.cgm", edited(t, metafileOf("CHARHEIGHT 20; TEXT 40 40 FINAL 'A'; TEXT 240 120 FINAL 'C';"), "200 100", "400 200", "0.508", "0.254"))
	r := w.wantStatuses(1, "a.cgm b.cgm", "b changed")[0]
	if want := []string{"the extent was 0,0,200,100 and is now 0,0,400,200", `"B" became "C"`}; r.Aligned != nil || !slices.Equal(messagesOf(r), want) {
		t.Errorf("got %q and %+v", messagesOf(r), r.Aligned)
	}
}

func TestPairJoinsRevisions(t *testing.T) {
	two := metafileOf(redLeftHalf, withSmallRect)
	w := newWorkspace(t, "src/sub/ICN-A-001-01.CGM", partsFile, "src/ICN-B-001-01.CGM", two, "src/ICN-C-001-01.CGM", smallRectFile)
	w.run(0, "compare base src --update")
	w.run(0, "src --picture all --out-dir numbered")
	w.must(os.Rename(w.path("src"), w.path("old")))
	w.write("src/sub/ICN-A-002-01.CGM", edited(t, partsFile, "'44.0'", "'44.6'"))
	w.write("src/ICN-B-002-01.CGM", two)
	w.write("src/ICN-C-001-01.CGM", smallRectFile)
	const pattern = ` --pair (.*)-\d+-\d+$`
	paired := []string{"ICN-B-002-01 same", "ICN-B-002-01-2 same", "ICN-C-001-01 same", "sub/ICN-A-002-01 changed"}
	for _, args := range []string{"old src" + pattern, "base src" + pattern, `base src --pair ^(ICN-.)-\d{3}-\d\d\.CGM$`} {
		r := w.wantStatuses(1, args, paired...)[3]
		w.wantText(r.Expected.Path+" "+strings.Join(messagesOf(r), " "), "ICN-A-001-01", `"44.0" became "44.6"`)
	}
	w.wantStatuses(1, `numbered src --pair (.*)-\d{3}-\d\d$`, "ICN-B-002-01 same", "ICN-B-002-01-2 same", "ICN-C-001-01-1 same", "sub/ICN-A-002-01 changed")

	// A choice between two revisions is left to the user.
	w.write("src/sub/ICN-A-003-01.CGM", plainFile)
	_, stderr := w.run(1, "compare base src"+pattern)
	w.wantText(stderr, `not paired, because the pattern gives "sub/ICN-A" for 1 expected and 2 actual files`, "2 added, 1 removed")
	w.must(os.Remove(w.path("src/sub/ICN-A-003-01.CGM")))

	w.wantStatuses(0, "base src --update"+pattern, paired...)
	w.wantFiles("base", "ICN-B-002-01-2.png", "ICN-B-002-01.png", "ICN-C-001-01.png", "sub/ICN-A-002-01.png")
	w.run(0, "compare base src --structures")
}

func TestARenameIsReportedWithTheStatusesOfAnyOtherNames(t *testing.T) {
	w := newWorkspace(t, "src/z.cgm", partsFile, "src/kept.cgm", plainFile, "src/gone.cgm", smallRectFile)
	w.run(0, "compare base src --update")
	w.run(0, "src --format tiff --out-dir images")
	w.must(os.Rename(w.path("src/z.cgm"), w.path("src/a.cgm")))
	w.must(os.Remove(w.path("src/gone.cgm")))
	w.write("src/new.cgm", metafileOf(""))
	for _, expected := range []string{"base", "images"} {
		r := w.wantStatuses(1, expected+" src", "a added", "gone removed", "kept same", "new added", "z removed")
		if r[0].RenamedFrom != "z" || r[4].RenamedTo != "a" || r[1].RenamedTo+r[3].RenamedFrom != "" {
			t.Errorf("against %s: got %+v", expected, r)
		}
	}
	stdout, stderr := w.run(0, "compare base src --update")
	w.wantText(stdout+stderr, "added    a: renamed from z; wrote", "removed  z: renamed to a; deleted", "1 rename")
}
