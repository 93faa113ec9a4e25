package main

import (
	"bytes"
	"compress/gzip"
	"image/color"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

func gzipped(content string) string {
	var compressed bytes.Buffer
	z := gzip.NewWriter(&compressed)
	_, _ = z.Write([]byte(content)) // a buffer cannot fail
	_ = z.Close()
	return compressed.String()
}

func TestSizesAndFormats(t *testing.T) {
	w := newWorkspace(t, "in/a.cgm", plainFile)
	for _, c := range []struct{ flags, file, want string }{
		{"", "a.png", "png 600x300"},
		{"--dpi 50 -o new/b.PNG", "new/b.PNG", "png 200x100"},
		{"--width 80 -o b.jpeg", "b.jpeg", "jpeg 80x40"},
		{"--height 80 -o b.tiff", "b.tiff", "tiff 160x80"},
		{"--width 80 --height 80 --format jpeg", "a.jpg", "jpeg 80x40"},
		{"--width 80 --height 90 --pad --format tiff -o b.dat", "b.dat", "tiff 80x90"},
		{"--size 80 --rotate 90 -o bare", "bare", "png 40x80"},
		{"--size 80 --region 0,0,25,100", "a.png", "png 20x80"},
		{"--size 50 --crop", "a.png", "png 50x50"},
	} {
		if stdout, stderr := w.run(0, "in/a.cgm "+c.flags); stdout+stderr != "" {
			t.Errorf("%s printed %q", c.flags, stdout+stderr)
		}
		w.wantImage(c.file, c.want)
	}
}

func TestBackground(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	for name, want := range map[string]color.NRGBA{
		"transparent": {}, "Navy": {0, 0, 128, 255}, "#1a2": {0x11, 0xaa, 0x22, 255}, "102030": {16, 32, 48, 255}, "#0000ff80": {0, 0, 255, 128},
	} {
		w.run(0, "a.cgm -s 20 --background "+name)
		img := w.wantImage("a.png", "png 20x10")
		w.wantPixel(img, 5, 5, redPixel)
		w.wantPixel(img, 15, 5, want)
	}
}

func TestLayersAndRegionByID(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf(hotspot))
	w.run(0, "a.cgm -s 20 --hide-layer Parts")
	w.wantPixel(w.wantImage("a.png", "png 20x10"), 5, 5, whitePixel)
	w.run(0, "a.cgm -s 20 --layer Parts --region valve")
	w.wantPixel(w.wantImage("a.png", "png 20x20"), 15, 10, redPixel)
	_, stderr := w.run(1, "a.cgm --region pump")
	w.wantText(stderr, `a.cgm: error: --region: the picture has no structure "pump"`)
}

func TestSymbols(t *testing.T) {
	user := strings.Replace(metafileOf("SYMBOLSIZE BOTH 80 80; SYMBOL 1 10 10;"), "FONTLIST", "SYMBOLLIBLIST 'valves'; FONTLIST", 1)
	w := newWorkspace(t, "a.cgm", user, "symbols/valves.cgm", plainFile)
	_, stderr := w.run(1, "a.cgm --strict")
	w.wantText(stderr, "--symbols")
	w.run(0, "a.cgm --strict --symbols symbols")
}

func TestStandardStreams(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	w.run(0, "a.cgm")
	cmd := w.command("-", "-o", "-")
	cmd.Stdin = strings.NewReader(gzipped(plainFile))
	if stdout, _ := w.finish(0, cmd); stdout != w.read("a.png") {
		t.Error("standard output differs from the file")
	}
}

func TestLevels(t *testing.T) {
	w := newWorkspace(t, "note.cgm", strings.TrimSuffix(plainFile, "ENDMF;\n"), "warn.cgm", metafileOf(unknownFont), "cut.cgm", truncatedFile)
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"note.cgm --strict", 0, ""}, {"note.cgm -v", 0, ": note: "},
		{"warn.cgm", 0, "warn.cgm: line 4, column "}, {"warn.cgm -q", 0, ""}, {"warn.cgm -q --strict", 1, ": warning: "},
		{"warn.cgm --strict --font-map UnheardOf=Courier", 0, ""},
		{"cut.cgm -q", 1, ": damage: "},
	} {
		if _, stderr := w.run(c.status, c.line); !strings.Contains(stderr, c.want) || c.want == "" && stderr != "" {
			t.Errorf("%s: got %q, want %q", c.line, stderr, c.want)
		}
	}
	w.wantPixel(w.wantImage("cut.png", "png 600x300"), 9, 9, redPixel)
}

func TestPictures(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("", redLeftHalf)+plainFile)
	_, stderr := w.run(0, "a.cgm")
	w.wantText(stderr, "first of 3 pictures")
	_, stderr = w.run(1, "a.cgm --picture 4")
	w.wantText(stderr, "--picture: there is no picture 4")
	w.run(0, "a.cgm --picture all -s 20 --out-dir all")
	w.wantFiles("all", "a-1.png", "a-2.png", "a-3.png")
	w.wantPixel(w.wantImage("all/a-1.png", "png 20x10"), 5, 5, whitePixel)
	w.wantPixel(w.wantImage("all/a-2.png", "png 20x10"), 5, 5, redPixel)
}

func TestFolder(t *testing.T) {
	w := newWorkspace(t, "in/A.CGM", plainFile, "in/bad.cgm", "hello", "in/cut.cgm", truncatedFile, "in/empty.cgm", "", "in/notes.txt", "",
		"in/._A.CGM", "", "in/sub/b.Cgz", gzipped(plainFile), "in/sub/c.cgm.gz", gzipped(metafileOf(unknownFont)))
	type line struct {
		Input, Status, Error string
		Outputs              []outputFile
		Diagnostics          []diagnosticJSON
	}
	statuses := func(stdout string) (list []string) {
		for _, l := range jsonLines[line](w, stdout) {
			list = append(list, l.Status)
		}
		return list
	}
	stdout, stderr := w.run(1, "in missing.cgm --out-dir out --json -j 4")
	w.wantFiles("out", "A.png", "cut.png", "sub/b.png", "sub/c.png")
	w.wantText(stderr, "empty.cgm: error: the file is empty", "missing.cgm: error: ", "4 of 7 files drawn", "1 with warnings, 1 damaged, 3 failed")
	if got, want := statuses(stdout), []string{"ok", "failed", "damaged", "failed", "ok", "warning", "failed"}; !slices.Equal(got, want) {
		t.Errorf("statuses %q, want %q", got, want)
	}
	lines := jsonLines[line](w, stdout)
	if o := lines[0].Outputs[0]; o.Width != 600 || o.Height != 300 || o.DPI != 150 || lines[1].Error == "" || lines[5].Diagnostics[0].Element != "TEXT" {
		t.Errorf("got %+v", lines)
	}

	w.run(1, "in --out-dir one -j 1")
	if w.read("one/sub/c.png") != w.read("out/sub/c.png") {
		t.Error("the bytes depend on --jobs")
	}

	w.write("out/A.png", "kept")
	w.write("out/sub/b.png", "")
	stdout, _ = w.run(0, "in/A.CGM in/sub/b.Cgz --out-dir out --skip-existing --json")
	if got := statuses(stdout); !slices.Equal(got, []string{"skipped", "ok"}) || w.read("out/A.png") != "kept" {
		t.Errorf("--skip-existing gave %q", got)
	}
	_, stderr = w.run(1, "out")
	w.wantText(stderr, "the folder has no file ending in .cgm")
}

func TestNoOutputReplacesAnInputOrAnother(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "a.cgz", gzipped(metafileOf("")), "b.cgm", plainFile, "b.png", plainFile)
	_, stderr := w.run(1, "a.cgm a.cgz")
	w.wantText(stderr, "a.cgz: error: not drawn, because a.png is already the output of a.cgm")
	w.wantPixel(w.wantImage("a.png", "png 600x300"), 9, 9, redPixel)
	for _, line := range []string{"b.cgm b.png", "b.png -o ./b.png", "thumbnail b.png --sheet b.png", "convert b.png --encoding binary -o b.png"} {
		_, stderr = w.run(1, line)
		w.wantText(stderr, "would replace an input")
		if w.read("b.png") != plainFile {
			t.Fatalf("%s replaced its input", line)
		}
	}
}

func TestLimits(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	_, stderr := w.run(1, "a.cgm --limit pixels=1k")
	w.wantText(stderr, "the pixels limit of 1024; choose a smaller --size or --dpi, or raise it with --limit pixels=N")
	_, stderr = w.run(1, "dump a.cgm --limit unpacked-size=20")
	w.wantText(stderr, "--limit unpacked-size=N")
	w.run(0, "a.cgm --limit pixels=180000")
}

// Errors name a field of the library, and the command turns that into a flag.
func TestEveryLimitAndOptionHasItsFlag(t *testing.T) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[render.Limits]()) {
		var v limitsValue
		if field.Anonymous {
			continue
		}
		if err := v.Set(flagName(field.Name) + "=7"); err != nil || reflect.ValueOf(v).FieldByIndex(field.Index).Int() != 7 {
			t.Errorf("--limit does not set %s: %v", field.Name, err)
		}
	}
	flags := newRootCommand(&console{}).Flags()
	for field := range reflect.TypeFor[render.Options]().Fields() {
		name := strings.TrimSuffix(flagName(field.Name), "-mm")
		if name != "thumbnail" && name != "fonts" && name != "no-cache" && flags.Lookup(name) == nil && flags.Lookup(strings.TrimSuffix(name, "s")) == nil {
			t.Errorf("no flag for %s", field.Name)
		}
	}
}

func TestTimeoutEndsAWaitForInput(t *testing.T) {
	w := newWorkspace(t)
	cmd := w.command("-", "--timeout", "20ms")
	_, err := cmd.StdinPipe()
	w.must(err)
	_, stderr := w.finish(1, cmd)
	w.wantText(stderr, "standard input: error: not finished after 20ms; --timeout")
	w.wantFiles(".")
}

func TestPrintable(t *testing.T) {
	if got, want := printable("é \x1b[2J\n\u009b\u202e\xff\ufffd"), `é \x1b[2J\n\u009b\u202e\xff`+"\ufffd"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
