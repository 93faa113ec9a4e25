package main

import (
	"os"
	"strings"
	"testing"
	"time"
)

func TestAllFiles(t *testing.T) {
	w := newWorkspace(t, "in/a.cgm", plainFile, "in/plot.001", plainFile, "in/sub/plot.002", gzipped(plainFile),
		"in/notes.txt", "hello", "in/empty", "", "in/notes.gz", gzipped("hello"), "in/.cgmrender-1.tmp", plainFile)
	_, stderr := w.run(0, "in --out-dir some")
	w.wantText(stderr, "1 of 1 file drawn", "; 5 files passed over by extension (--all-files")
	stdout, stderr := w.run(0, "in --out-dir all --all-files --json")
	w.wantText(stderr, "3 of 3 files drawn", "; 3 files passed over as no metafile")
	w.wantFiles("all", "a.png", "plot.001.png", "sub/plot.002.png")
	if n := strings.Count(stdout, "\n"); n != 3 {
		t.Errorf("got %d lines of JSON", n)
	}
	_, stderr = w.run(0, "thumbnail in --all-files --sheet sheet.png")
	w.wantText(stderr, "3 of 3 files drawn")
	stdout, stderr = w.run(0, "info in --all-files")
	w.wantText(stdout, "plot.002")
	w.wantText(stderr, "3 files passed over")

	// The outputs of an earlier run are not inputs, so they may be replaced.
	w.run(0, "in --out-dir in --all-files")
	_, stderr = w.run(0, "in --out-dir in --all-files")
	w.wantText(stderr, "3 of 3 files drawn", "6 files passed over")
}

func TestFileFoundByContentNeverTakesAnotherOutput(t *testing.T) {
	w := newWorkspace(t, "in/plot", metafileOf(""), "in/plot.cgm", plainFile)
	_, stderr := w.run(1, "in --all-files -s 20")
	w.wantText(stderr, "plot: error: not drawn, because plot.png is already the output of")
	w.wantPixel(w.wantImage("plot.png", "png 20x10"), 5, 5, redPixel)
}

func TestFolderWithoutMetafileExtensions(t *testing.T) {
	w := newWorkspace(t, "plots/plot.001", plainFile, "notes/a.txt", "hello")
	_, stderr := w.run(1, "plots")
	w.wantText(stderr, "--all-files tries its 1 other file by content")
	_, stderr = w.run(1, "notes --all-files")
	w.wantText(stderr, "the folder has no metafile among its 1 file")
}

// setAge makes a file as old as so many hours, from a moment that is the same for every file.
func (w workspace) setAge(name string, hours time.Duration) {
	w.Helper()
	w.must(os.Chtimes(w.path(name), time.Time{}, time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC).Add(-hours*time.Hour)))
}

func TestSkipUnchanged(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf(redLeftHalf, redLeftHalf, redLeftHalf, redLeftHalf, redLeftHalf),
		"a-1.png", "newer", "a-2.png", "as old", "a-3.png", "older", "a-4.png", "", "a.png", "newer", "stdin.png", "newer")
	w.setAge("a.cgm", 1)
	w.setAge("a-2.png", 1)
	w.setAge("a-3.png", 2)
	w.run(0, "a.cgm --skip-unchanged --picture all -s 20")
	if w.read("a-1.png") != "newer" || w.read("a-2.png") != "as old" {
		t.Error("an output that was up to date has been replaced")
	}
	for _, name := range []string{"a-3.png", "a-4.png", "a-5.png"} {
		w.wantImage(name, "png 20x10")
	}
	stdout, _ := w.run(0, "a.cgm --skip-unchanged --json")
	w.wantText(stdout, `"status":"skipped"`)
	w.run(1, "missing.cgm --skip-unchanged -o a.png")

	cmd := w.command("-", "--skip-unchanged", "-s", "20")
	cmd.Stdin = strings.NewReader(plainFile)
	w.finish(0, cmd)
	w.wantImage("stdin.png", "png 20x10")
}
