package main

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/cgmrender/cgmrender/internal/inputfile"
	"github.com/cgmrender/cgmrender/internal/stop"
)

func TestWorkThatIgnoresItsContextIsLeftBehind(t *testing.T) {
	release := make(chan struct{})
	defer close(release)
	value, err := withTimeout(t.Context(), &timeLimit{duration: 50 * time.Millisecond}, func(context.Context) (int, error) {
		<-release
		return 1, nil
	})
	if value != 0 || !stop.IsTimeout(err) {
		t.Errorf("got %d, %v", value, err)
	}
}

func TestCompareTimeoutCoversAllPictures(t *testing.T) {
	// Each picture takes a small part of the time, and all of them take many times as long.
	many := strings.Repeat(plainFile, 10000)
	w := newWorkspace(t, "old/many.cgm", many, "new/many.cgm", many, "old/waits.cgm", plainFile, "new/waits.cgm", plainFile)
	stdout, stderr := w.run(2, "compare old new --size 4000 -j 2 --timeout 2s --json --junit report.xml")
	if n := strings.Count(stderr, "many.cgm: not finished after 2s"); n < 1 || n > 2 {
		t.Errorf("the timeout is reported %d times in %.300q", n, stderr)
	}
	w.wantText(stdout, `{"name":"waits","status":"same"`)
	w.wantText(w.read("report.xml"), "not finished after 2s")
}

func TestComparedImageIsBoundedByTheUnpackedSize(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile)
	w.run(0, "a.cgm --size 2000")
	for _, name := range []string{"a.png", "-"} {
		cmd := w.command("compare", name, "a.cgm", "--limit", "unpacked-size=500")
		cmd.Stdin = strings.NewReader(w.read("a.png"))
		_, stderr := w.finish(2, cmd)
		w.wantText(stderr, inputfile.DisplayName(name)+": byte 500: the file exceeds the unpacked-size limit of 500")
	}
}
