package main

import (
	"encoding/xml"
	"image/color"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/golden"
)

// At --width 200 the small rectangle covers the 20 pixels of the box 150,70,4,5.
const withSmallRect = redLeftHalf + "FILLCOLR 0 0 0; RECT 150 25 154 30;"

var smallRectFile = metafileOf(withSmallRect)

// wantStatuses runs compare with --json, and checks each "name status".
func (w workspace) wantStatuses(status int, args string, want ...string) []golden.Result {
	w.Helper()
	stdout, _ := w.run(status, "compare --json "+args)
	results := jsonLines[golden.Result](w, stdout)
	var got []string
	for _, r := range results {
		got = append(got, r.Name+" "+string(r.Status))
	}
	if !slices.Equal(got, want) {
		w.Fatalf("compare %s: got %q, want %q", args, got, want)
	}
	return results
}

func TestCompareTwoFiles(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "b.cgm", smallRectFile)
	if stdout, stderr := w.run(0, "compare a.cgm a.cgm"); stdout+stderr != "" {
		t.Errorf("the same file gave %q", stdout+stderr)
	}
	stdout, _ := w.run(1, "compare a.cgm b.cgm --width 200 --diff d.png")
	w.wantText(stdout, "changed  b: 20 pixels (0.1%) differ, and none may; at 150,70,4,5\n")
	w.wantPixel(w.wantImage("d.png", "png 200x100"), 151, 72, color.NRGBA{0, 80, 255, 255})

	for flags, status := range map[string]int{
		"--max-pixels 20": 0, "-S 19": 1, "--max-share 0.1%": 0, "-T 0.00099": 1, "--threshold 1": 0, "-M 0.5": 1,
		"--ignore 150,70,4,5": 0, "--ignore 150,70,4,4": 1, "--ignore 150,70,4,4 --ignore 0,74,200,1": 0, "-A": 1,
	} {
		w.run(status, "compare a.cgm b.cgm --width 200 "+flags)
	}

	piped := w.command("compare", "a.cgm", "-", "--diff", "-", "--width", "200")
	piped.Stdin = strings.NewReader(smallRectFile)
	if stdout, _ := w.finish(1, piped); stdout != w.read("d.png") {
		t.Error("the diff on standard output is not that in the file")
	}
}

func TestCompareMetafilesWithImages(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("FILLCOLR 10 200 90; INTSTYLE SOLID; CIRCLE 60 50 41; LINE 0 3 200 71;"))
	for _, c := range []struct{ output, drawing, tolerance string }{
		{"a.png", "", ""},
		{"a.tiff", "", ""},
		{"a.jpg", "", " --threshold 0.3"},
		{"clear.png", " --background transparent", ""},
		{"clear.tiff", " --background transparent", ""},
		{"tinted.png", " --background 3080c055 --no-system-fonts", ""},
	} {
		w.run(0, "a.cgm -o "+c.output+c.drawing)
		w.run(0, "compare "+c.output+" a.cgm"+c.drawing+c.tolerance)
		w.run(0, "compare a.cgm "+c.output+c.drawing+c.tolerance)
	}
	w.run(0, "compare a.png a.tiff")
	w.run(1, "compare a.png a.jpg")
	stdout, _ := w.run(1, "compare a.png a.cgm --width 200 --max-share 1")
	w.wantText(stdout, "the size was 600x300 and is now 200x100", "size flags")
}

func TestCompareFoldersAndUpdate(t *testing.T) {
	w := newWorkspace(t, "src/kept.cgm", plainFile, "src/sub/edited.CGM", plainFile, "src/gone.cgm", plainFile)
	const args = "base src --width 200 --diff-dir diffs"
	w.wantStatuses(0, args+" --update", "gone added", "kept added", "sub/edited added")
	w.wantStatuses(0, args, "gone same", "kept same", "sub/edited same")
	w.run(0, "src/kept.cgm --width 200 -o plain.png")
	if plain, _ := cutOriginChunk(t, w.read("base/kept.png")); plain != w.read("plain.png") {
		t.Error("a baseline is not the file that rendering writes, with one more chunk")
	}

	w.write("src/sub/edited.CGM", smallRectFile)
	w.write("base/notes.txt", "not a baseline")
	w.must(os.Rename(w.path("src/gone.cgm"), w.path("src/new.cgm")))
	changes := []string{"gone removed", "kept same", "new added", "sub/edited changed"}
	edited := w.wantStatuses(1, args, changes...)[3]
	if edited.Pixels != 20 || !slices.Equal(edited.Regions, []golden.Region{{Box: golden.Box{X: 150, Y: 70, Width: 4, Height: 5}}}) {
		t.Errorf("got %+v", edited)
	}
	w.wantImage(edited.Diff, "png 200x100")
	w.wantFiles("diffs", "sub/edited.diff.png")
	_, stderr := w.run(1, "compare "+args)
	w.wantText(stderr, "4 pictures: 1 changed, 1 added, 1 removed, 1 same")

	before, err := os.Stat(w.path("base/kept.png"))
	w.must(err)
	w.run(0, "compare -U "+args)
	if after, err := os.Stat(w.path("base/kept.png")); err != nil || !os.SameFile(before, after) {
		t.Errorf("an unchanged baseline was replaced: %v", err)
	}
	w.wantFiles("base", "kept.png", "new.png", "notes.txt", "sub/edited.png")
	w.wantStatuses(0, args, "kept same", "new same", "sub/edited same")
	w.wantFiles("diffs")
}

func TestCompareSeveralPictures(t *testing.T) {
	two := metafileOf(redLeftHalf, redLeftHalf)
	w := newWorkspace(t, "src/m.cgm", two, "src/one.cgm", plainFile, "old.cgm", two)
	w.run(0, "compare base src --update")
	w.wantFiles("base", "m-2.png", "m.png", "one.png")
	w.run(0, "src --picture all --out-dir numbered")
	w.wantStatuses(0, "numbered src", "m-1 same", "m-2 same", "one-1 same")

	w.write("src/m.cgm", metafileOf(redLeftHalf, withSmallRect, redLeftHalf))
	w.wantStatuses(1, "base src", "m same", "m-2 changed", "m-3 added", "one same")
	w.wantStatuses(1, "old.cgm src/m.cgm", "m same", "m-2 changed", "m-3 added")
	w.wantStatuses(0, "old.cgm src/m.cgm --picture 1", "m same")
	w.wantStatuses(1, "base/m-2.png src/m.cgm --picture 2", "m changed")
	_, stderr := w.run(0, "compare base/m.png src/m.cgm")
	w.wantText(stderr, "only the first of 3 pictures")

	w.write("src/m-2.cgm", plainFile)
	w.wantStatuses(2, "base src", "m same", "m-2 failed", "m-3 added", "one same")
}

func TestCompareFoldersWithinEachOther(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	w.run(0, "compare base . --update")
	w.write("a.cgm", smallRectFile)
	w.run(0, "a.cgm")
	for range 2 {
		w.wantStatuses(1, "base . --diff-dir diffs", "a changed")
	}
}

func TestUpdateTouchesOnlyBaselines(t *testing.T) {
	w := newWorkspace(t, "src/a.cgm", plainFile, "src/b.cgm", metafileOf(redLeftHalf, withSmallRect), "other.cgm", smallRectFile, "empty/notes.txt", "")
	w.run(0, "compare base src --update")
	for _, args := range []string{"src base", "src src", "other.cgm src/a.cgm", "new.cgm src/a.cgm", "base empty"} {
		_, stderr := w.run(2, "compare --update "+args)
		w.wantText(stderr, "--update")
	}
	w.write("disguised.png", smallRectFile)
	w.wantStatuses(2, "--update disguised.png src/a.cgm", "a failed")
	if w.read("disguised.png") != smallRectFile || w.read("other.cgm") != smallRectFile {
		t.Error("a metafile was replaced")
	}

	// A damaged or unreadable drawing must not cause its baseline to be replaced or deleted.
	before := w.read("base/a.png")
	w.write("src/a.cgm", strings.TrimSuffix(smallRectFile, "ENDPIC;\nENDMF;\n"))
	w.write("src/b.cgm", "plain words")
	w.wantStatuses(2, "base src --update", "a failed", "b failed", "b-2 removed")
	if w.read("base/a.png") != before {
		t.Error("a damaged picture became a baseline")
	}
	w.wantFiles("base", "a.png", "b-2.png", "b.png")
	w.wantFiles("src", "a.cgm", "b.cgm")
}

func TestCompareErrors(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "font.cgm", metafileOf(unknownFont), "two.cgm", metafileOf("", ""), "d/x.txt", "", "bad.png", "\x89PNG")
	w.run(0, "compare font.cgm font.cgm")
	for args, want := range map[string]string{
		"a.cgm":                              "two files or two folders",
		"a.cgm d":                            "a file with a folder",
		"d d":                                "neither folder",
		"- -":                                "standard input",
		"none.png a.cgm":                     "--update would",
		"a.cgm none.cgm":                     "none.cgm",
		"bad.png a.cgm":                      "bad.png",
		"font.cgm font.cgm --strict":         "--strict",
		"a.cgm a.cgm --picture 2":            "no picture 2",
		"a.cgm a.cgm --width 30000":          "too many to compare",
		"a.cgm a.cgm --threshold 10":         "from 0 to 1",
		"a.cgm a.cgm --max-share NaN":        "from 0 to 1",
		"a.cgm a.cgm --max-pixels -1":        "--max-pixels",
		"a.cgm a.cgm --pair (":               "--pair: error parsing",
		"a.cgm a.cgm --pair a.*":             "--pair: the pattern needs a group",
		"new.png a.cgm -U --update-unedited": "cannot be used together",
		"a.cgm a.cgm --update-unedited":      "--update-unedited: it writes to the expected side",
		"a.cgm a.cgm --ignore 1,2,3":         "WIDTH",
		"a.cgm a.cgm --html a.cgm":           "would replace an input",
		"a.cgm a.cgm --html r --junit ./r":   "same place",
		"a.cgm a.cgm --json --junit -":       "same place",
		"new.png a.cgm -U --diff new.png":    "same place",
		"two.cgm two.cgm --diff d.png":       "--diff-dir",
		"a.cgm a.cgm --junit a.cgm/deep.xml": "cannot write",
	} {
		_, stderr := w.run(2, "compare "+args)
		w.wantText(stderr, want)
	}
	w.wantFiles(".", "a.cgm", "bad.png", "d/x.txt", "font.cgm", "two.cgm")
}

func TestCompareJUnit(t *testing.T) {
	const name = "<b a=\"1\">&amp;]]>\x1b"
	w := newWorkspace(t, "old/"+name+".cgm", plainFile, "new/"+name+".cgm", smallRectFile,
		"old/cut.cgm", plainFile, "new/cut.cgm", truncatedFile, "old/same.cgm", plainFile, "new/same.cgm", plainFile)
	stdout, _ := w.run(2, "compare old new --junit r.xml")
	w.wantText(stdout, `]]>\x1b`)
	var got struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Errors   int `xml:"errors,attr"`
		Cases    []struct {
			Name    string `xml:"name,attr"`
			Failure string `xml:"failure"`
			Error   string `xml:"error"`
		} `xml:"testsuite>testcase"`
	}
	w.must(xml.Unmarshal([]byte(w.read("r.xml")), &got))
	if got.Tests != 3 || got.Failures != 1 || got.Errors != 1 || len(got.Cases) != 3 {
		t.Fatalf("got %+v", got)
	}
	w.wantText(got.Cases[0].Name, strings.TrimSuffix(name, "\x1b"))
	w.wantText(got.Cases[0].Failure, "pixels")
	w.wantText(got.Cases[1].Error, "damaged")
}
