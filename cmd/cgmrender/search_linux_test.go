package main

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func TestSearchOpensNoPipeOrDevice(t *testing.T) {
	w := newWorkspace(t, "in/a.cgm", plainFile)
	w.must(errors.Join(
		syscall.Mkfifo(w.path("in/pipe"), 0o600), os.Symlink("pipe", w.path("in/pipe.cgm")), os.Symlink("/dev/null", w.path("in/null.cgm")),
		os.Symlink("a.cgm", w.path("in/link")), os.Symlink("gone", w.path("in/dangling")), os.Symlink(".", w.path("in/loop")),
	))
	w.run(0, "in --all-files --out-dir out --timeout 1m")
	w.wantFiles("out", "a.png", "link.png")
}

func TestSkipUnchangedSeesANewLinkToAnOldFile(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "link.png", "stale")
	w.setAge("a.cgm", 2)
	w.setAge("link.png", 1)
	w.must(os.Symlink("a.cgm", w.path("link.cgm")))
	w.run(0, "link.cgm --skip-unchanged -s 20")
	w.wantImage("link.png", "png 20x10")
}
