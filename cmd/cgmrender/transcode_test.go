package main

import (
	"strings"
	"testing"
)

func TestConvertKeepsPixelsAndPrivateData(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf(hotspot+"APPLDATA 7 'private\x1b';"))
	w.run(0, "convert a.cgm --encoding binary -o b.cgm")
	w.run(0, "convert b.cgm --encoding text -o c.cgz")
	if !strings.HasPrefix(w.read("b.cgm"), "\x00\x27\x06sample") || !strings.HasPrefix(w.read("c.cgz"), "\x1f\x8b") {
		t.Errorf("b.cgm is not binary, or c.cgz is not gzipped")
	}
	w.run(0, "a.cgm b.cgm c.cgz")
	if a := w.read("a.png"); a != w.read("b.png") || a != w.read("c.png") {
		t.Error("the pictures differ")
	}
	stdout, _ := w.run(0, "dump c.cgz")
	w.wantText(stdout, "BEGMF 'sample';", "private\x1b", "Relief valve")
}

func TestDumpGivesWhatCameBeforeDamage(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf(redLeftHalf+"LINE 1 2 3 4 5 6 7 8;"), "cut.cgm", truncatedFile, "bad.cgm", "hello", "old.cgm", "old")
	whole, _ := w.run(0, "convert a.cgm --encoding binary -o -")
	w.write("short.cgm", whole[:len(whole)-9])
	for _, name := range []string{"short.cgm", "cut.cgm"} {
		stdout, stderr := w.run(1, "dump "+name)
		w.wantText(stdout, "RECT")
		w.wantText(stderr, name+": ", ": damage: ")
	}
	w.run(1, "dump bad.cgm -o old.cgm")
	if w.read("old.cgm") != "old" {
		t.Error("a failure replaced the earlier output")
	}
}
