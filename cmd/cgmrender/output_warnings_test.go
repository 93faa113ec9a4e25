package main

import (
	"strings"
	"testing"
)

func TestOutputWarnings(t *testing.T) {
	strip := strings.Replace(metafileOf("LINE 0 0 10 30000;"), "VDCEXT 0 0 200 100", "VDCEXT 0 0 10 30000", 1)
	w := newWorkspace(t, "a.cgm", plainFile, "strip.cgm", strip)
	for line, kind := range map[string]string{
		"strip.cgm --height 65501 -o x.jpg":                           "large-jpeg",
		"thumbnail strip.cgm --width 20 --height 65470 --sheet s.jpg": "large-jpeg",
		"thumbnail a.cgm -o t.WebP":                                   "wrong-extension",
	} {
		stdout, stderr := w.run(0, line+" --json")
		w.wantText(stdout, `"status":"warning"`, `"kind":"`+kind+`"`)
		w.wantText(stderr, ": warning: ", "--format")
		if _, stderr := w.run(0, line+" -q"); stderr != "" {
			t.Errorf("%s -q printed %q", line, stderr)
		}
		w.run(1, line+" --strict")
	}
	for _, line := range []string{
		"strip.cgm --height 65500 -o x.jpg", "strip.cgm --height 65501 -o x.png", "thumbnail strip.cgm --width 20 --height 65400 --sheet s.jpg",
		"thumbnail a.cgm -o t.webp --format png", "thumbnail a.cgm -o t.part1",
	} {
		w.run(0, line+" --strict")
	}
}
