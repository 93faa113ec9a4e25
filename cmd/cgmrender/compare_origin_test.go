package main

import (
	"crypto/sha256"
	byteorder "encoding/binary"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/golden"
)

// These follow the format as the manual gives it, and share no code with the command.
const originChunkStart, pngHeaderEnd = "iTXtcgmrender\x00\x00\x00\x00\x00", 33

// cutOriginChunk returns a baseline without its chunk, and the text of that.
func cutOriginChunk(t testing.TB, file string) (plain, text string) {
	t.Helper()
	end := pngHeaderEnd + 8 + int(byteorder.BigEndian.Uint32([]byte(file[pngHeaderEnd:])))
	text, ok := strings.CutPrefix(file[pngHeaderEnd+4:end], originChunkStart)
	if !ok {
		t.Fatal("the chunk does not follow the header")
	}
	return file[:pngHeaderEnd] + file[end+4:], text
}

// withChunk puts a chunk after the header. Its body is its type and its data.
func withChunk(plain, body string) string {
	number := func(n uint32) string { return string(byteorder.BigEndian.AppendUint32(nil, n)) }
	return plain[:pngHeaderEnd] + number(uint32(len(body)-4)) + body + number(crc32.ChecksumIEEE([]byte(body))) + plain[pngHeaderEnd:]
}

// ageBaseline makes a baseline look as if another renderer had written it, with the pixels that some flags give.
func (w workspace) ageBaseline(baseline, drawing, renderer, flags string) {
	w.Helper()
	_, text := cutOriginChunk(w.T, w.read(baseline))
	w.run(0, drawing+" -o aged.png"+flags)
	quoted, err := json.Marshal(renderer)
	w.must(err)
	w.write(baseline, withChunk(w.read("aged.png"), originChunkStart+edited(w.T, text, `"v9.8.7"`, string(quoted))))
}

func TestABaselineRecordsItsOrigin(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile)
	w.run(0, "compare a.png a.cgm --update --width 400 --background ivory --no-antialias --jobs 1")
	w.wantImage("a.png", "png 400x200")
	_, text := cutOriginChunk(t, w.read("a.png"))
	header, content, _ := strings.Cut(text, "\n")
	want := fmt.Sprintf(`{"version":1,"source":"sha256:%x","renderer":"v9.8.7","flags":{"background":"#fffff0ff","no-antialias":"","width":"400"}}`, sha256.Sum256([]byte(partsFile)))
	if header != want || !json.Valid([]byte(content)) {
		t.Errorf("got %s, want a first line of %s", text, want)
	}
	w.wantText(content, `"extent":[0,0,200,100],"millimetres":[101.6,50.8]`, `"from_vdc":[2,0,0,-2,0,200]`, `"text":"44.0"`,
		`"id":"hot2","type":"grobject","parent":"l1","names":["2"],"bounds":[296,124,312,144],"region":[[296,144],`)
}

func TestAnUpgradeIsAcceptedWithoutHidingAnEdit(t *testing.T) {
	w := newWorkspace(t, "src/edited.cgm", partsFile, "src/gone.cgm", plainFile, "src/relinked.cgm", partsFile, "src/unedited.cgm", partsFile, "src/unmoved.cgm", partsFile)
	w.run(0, "compare base src --update")
	w.ageBaseline("base/edited.png", "src/edited.cgm", "v1.0.0", " --no-antialias")
	w.ageBaseline("base/unedited.png", "src/unedited.cgm", "v1.0.0", " --no-antialias")
	w.ageBaseline("base/unmoved.png", "src/unmoved.cgm", "v1.0.0", "")
	w.write("src/edited.cgm", edited(t, partsFile, "'44.0'", "'44.6'"))
	w.write("src/relinked.cgm", edited(t, partsFile, "valve.html", "tap.html"))
	w.write("src/new.cgm", smallRectFile)
	w.must(os.Remove(w.path("src/gone.cgm")))
	statuses := []string{"edited changed", "gone removed", "new added", "relinked same", "unedited changed", "unmoved same"}
	r := w.wantStatuses(1, "base src", statuses...)
	w.wantText(r[0].Message, "the source has changed, and the renderer was v1.0.0 and is now v9.8.7")
	w.wantText(r[4].Message, "the source is the same, but the renderer was v1.0.0 and is now v9.8.7")
	if !slices.Equal(r[0].Causes, []string{"source", "renderer"}) || !slices.Equal(r[4].Causes, []string{"renderer"}) {
		t.Errorf("got the causes %q and %q", r[0].Causes, r[4].Causes)
	}

	before := readTree(t, w.path("base"))
	w.wantStatuses(1, "base src --update-unedited", statuses...)
	after := readTree(t, w.path("base"))
	if before["unedited.png"] == after["unedited.png"] {
		t.Error("the unedited picture was not accepted")
	}
	if before["unedited.png"] = after["unedited.png"]; !maps.Equal(before, after) {
		t.Error("another baseline was touched")
	}
	w.wantStatuses(1, "base src --structures", "edited changed", "gone removed", "new added", "relinked changed", "unedited same", "unmoved same")
}

func TestCompareSaysWhichFlagsDiffer(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile)
	w.run(0, "compare a.png a.cgm --update --size 400 --no-antialias")
	r := w.wantStatuses(1, "a.png a.cgm --size 300 --font-map Helvetica=Courier", "a changed")[0]
	w.wantText(r.Message, "the source is the same, but the flags differ: --font-dir or --font-map was not given and is now \"helvetica=Courier\", "+
		"--no-antialias was given and is now not given, --size was 400 and is now 300")
	if r := w.wantStatuses(1, "a.png a.cgm --region 0,0,100,50", "a changed")[0]; len(r.Changes) > 0 {
		t.Errorf("another region reads as an edit: %q", messagesOf(r))
	}
	w.write("b.cgm", edited(t, partsFile, "'44.0'", "'44.6'"))
	if r := w.wantStatuses(1, "a.png b.cgm --size 2000", "b changed")[0]; !slices.Equal(messagesOf(r), []string{`"44.0" became "44.6"`}) {
		t.Errorf("at another size: got %q", messagesOf(r))
	}
	w.run(0, "compare a.png a.cgm --update-unedited --size 300")
	w.run(0, "compare a.png a.cgm --size 300")

	w.ageBaseline("a.png", "a.cgm", "v9.8.7", " --size 300 --no-antialias")
	w.wantText(w.wantStatuses(1, "a.png a.cgm --size 300", "a changed")[0].Message, "the baseline or the build has been altered")
}

func TestAnEditedSymbolIsAnEdit(t *testing.T) {
	drawing := edited(t, metafileOf("SYMBOLSIZE BOTH 50 50; SYMBOL 1 (150,50);"), "FONTLIST", "SYMBOLLIBLIST 'valves'; FONTLIST")
	w := newWorkspace(t, "a.cgm", drawing, "symbols/valves.cgm", plainFile, "symbols/unused.cgm", plainFile)
	w.run(0, "compare a.png a.cgm --symbols symbols --update")
	w.write("symbols/unused.cgm", smallRectFile)
	if r := w.wantStatuses(0, "a.png a.cgm --symbols symbols --update", "a same")[0]; r.Updated {
		t.Error("a library that the picture does not use has changed its origin")
	}
	w.write("symbols/valves.cgm", metafileOf("LINE 0 0 100 100;"))
	w.wantText(w.wantStatuses(1, "a.png a.cgm --symbols symbols --update-unedited", "a changed")[0].Message, "a symbol library has changed")
}

func TestAnUpdateKeepsThePixelsOfABaselineWithinTheTolerance(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "b.cgm", smallRectFile)
	w.run(0, "compare a.png a.cgm --update")
	before, _ := cutOriginChunk(t, w.read("a.png"))
	w.run(0, "compare a.png b.cgm --update --max-pixels 1000")
	after, text := cutOriginChunk(t, w.read("a.png"))
	if w.wantText(text, fmt.Sprintf("%x", sha256.Sum256([]byte(smallRectFile)))); after != before {
		t.Error("the pixels were replaced")
	}
	w.wantText(w.wantStatuses(1, "a.png b.cgm", "b changed")[0].Message, "only ever matched within a tolerance")
}

func TestAnotherPictureOfTheSourceIsNoUneditedOne(t *testing.T) {
	w := newWorkspace(t, "src/a.cgm", metafileOf(redLeftHalf, withSmallRect))
	w.run(0, "compare base src --update")
	stdout, _ := w.run(1, "compare base/a-2.png src/a.cgm --update-unedited")
	w.wantText(stdout, "--picture was 2")
	w.run(0, "compare base src")
}

func TestADamagedOrForeignChunkIsIgnored(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile)
	w.run(0, "compare a.png a.cgm --update")
	good := w.read("a.png")
	plain, text := cutOriginChunk(t, good)
	header, content, _ := strings.Cut(text, "\n")
	w.run(0, "a.cgm -o aliased.png --no-antialias")
	for reason, change := range map[string]func(plain string) string{
		"checksum is wrong": func(p string) string { return strings.Replace(withChunk(p, originChunkStart+text), "44.0", "44.1", 1) },
		"is wrong": func(p string) string {
			return strings.Replace(withChunk(p, originChunkStart+text), "cgmrender", "cgmrendes", 1)
		},
		"not in the format": func(p string) string { return withChunk(p, originChunkStart+"Made with love\x1b[2J") },
		"has version 2": func(p string) string {
			return withChunk(p, originChunkStart+edited(t, text, `"version":1`, `"version":2`))
		},
		"another kind of chunk": func(p string) string { return withChunk(p, "tEXtcgmrender\x00"+text) },
		"has several":           func(p string) string { return withChunk(withChunk(p, originChunkStart+text), originChunkStart+text) },
		"second line":           func(p string) string { return withChunk(p, originChunkStart+header+"\n"+content[:99]) },
		"another size": func(p string) string {
			return withChunk(p, originChunkStart+edited(t, text, `"width":600`, `"width":601`))
		},
	} {
		w.write("a.png", change(plain))
		w.run(0, "compare a.png a.cgm")
		w.run(0, "compare a.png a.cgm --update")
		if w.read("a.png") != good {
			t.Errorf("%s: an update did not mend the chunk", reason)
		}
		w.write("a.png", change(w.read("aliased.png")))
		_, stderr := w.run(1, "compare a.png a.cgm --update-unedited")
		w.wantText(stderr, "a.png: note: the record of its origin is ignored", reason)
	}
	// Another program's text is no concern of ours, and is kept.
	w.write("a.png", withChunk(plain, "tEXtSoftware\x00paint"))
	if _, stderr := w.run(0, "compare a.png a.cgm --update"); stderr != "" || !strings.Contains(w.read("a.png"), "Software\x00paint") {
		t.Errorf("got %q", stderr)
	}
}

// hostileText has markup, the end of a script and of a CDATA section, and codes for a terminal.
const hostileText = "</script><img src=x onerror=alert(1)>]]>&amp;\x1b[2J\u202e\n[[ATTACHMENT|/etc/passwd]]"

// writeHostileBaseline writes a baseline of a.cgm whose record has hostileText in every place that a report shows.
func (w workspace) writeHostileBaseline(flags string) {
	w.Helper()
	w.run(0, "compare a.png a.cgm --update")
	w.ageBaseline("a.png", "a.cgm", hostileText, flags)
	w.write("a.cgm", w.read("a.cgm")+"\n") // With the same source, the other flags would explain it all.
	plain, text := cutOriginChunk(w.T, w.read("a.png"))
	quoted, err := json.Marshal(hostileText)
	w.must(err)
	q := string(quoted)
	w.write("a.png", withChunk(plain, originChunkStart+edited(w.T, text, `"flags":{`, `"flags":{`+q+":"+q, `"44.0"`, q, `"Valve"`, q, `"id":"hot2"`, `"id":`+q)))
}

func TestTheTextOfAChunkStaysText(t *testing.T) {
	w := newWorkspace(t, "a.cgm", partsFile)
	for status, flags := range []string{"", " --no-antialias"} {
		w.writeHostileBaseline(flags)
		for _, more := range []string{" -v", " --json"} {
			stdout, stderr := w.run(status, "compare a.png a.cgm --html r.html --junit r.xml"+more)
			checkSafeOutput(t, runResult{stdout: stdout, stderr: stderr})
			w.wantText(stdout, "onerror=alert(1)")
		}
		var report struct {
			Output string `xml:"testsuite>testcase>system-out"`
			Errors string `xml:"testsuite>testcase>system-err"`
		}
		w.must(xml.Unmarshal([]byte(w.read("r.xml")), &report))
		if strings.Contains(w.read("r.xml"), "[[ATTACHMENT") || strings.Contains(w.read("r.html"), "<img src=x") {
			t.Errorf("the text has become markup in %q", w.read("r.xml"))
		}
	}
}

func TestAFolderOfEachReleaseIsComparedUpdatedAndComparedAgain(t *testing.T) {
	for _, release := range releases(t) {
		w := newWorkspace(t)
		w.must(os.CopyFS(w.dir, os.DirFS(filepath.Join(release, "files"))))
		const args = "baseline drawings --size 200"
		same := []string{"grey same", "half same", "wheel/pages same", "wheel/pages-2 same"}
		before := readTree(t, w.path("baseline"))
		w.wantStatuses(0, args, same...)
		// With no origin, nothing shows that a drawing is unedited.
		stdout, _ := w.run(1, "compare --update-unedited --background black "+args)
		w.wantText(stdout, "not accepted, because the baseline does not record its source")
		if !maps.Equal(before, readTree(t, w.path("baseline"))) {
			t.Fatal("a baseline was touched")
		}

		w.write("drawings/half.cgm", smallRectFile)
		w.wantStatuses(0, args+" --update", "grey same", "half changed", "wheel/pages same", "wheel/pages-2 same")
		for name, file := range readTree(t, w.path("baseline")) {
			if plain, _ := cutOriginChunk(t, file); name != "half.png" && plain != before[name] {
				t.Errorf("the pixels of %s were written again", name)
			}
		}
		for _, r := range w.wantStatuses(0, args+" --structures --update", same...) {
			if r.Updated || len(r.Warnings) > 0 {
				t.Errorf("got %+v", r)
			}
		}
		w.run(0, "compare --update-unedited --background black "+args)
	}
}

func TestTheCommandAndTheLibraryShareBaselines(t *testing.T) {
	w := newWorkspace(t, "src/a.cgm", partsFile)
	_, err := golden.CompareFolders(t.Context(), w.path("base"), w.path("src"), &golden.FolderOptions{Update: golden.UpdateAll})
	w.must(err)
	w.write("src/a.cgm", edited(t, partsFile, "'Valve'", "'Tap'"))
	r := w.wantStatuses(1, "base src --structures", "a changed")[0]
	if w.wantText(r.Message, `tip "Valve" became "Tap"`, "the source has changed"); slices.Contains(r.Causes, "flags") {
		t.Errorf("the two have other defaults: %s", r.Message)
	}
}
