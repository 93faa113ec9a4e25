package main

import (
	"image"
	"os"
	"strings"
	"testing"
)

func TestThumbnail(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("INTSTYLE SOLID; FILLCOLR 255 0 0; RECT 0 0 200 100;"), "corner.cgm", metafileOf("INTSTYLE SOLID; FILLCOLR 255 0 0; RECT 10 10 20 20;"))
	w.run(0, "thumbnail a.cgm -o x.part1")
	w.wantImage("x.part1", "png 256x128")
	w.run(0, "thumbnail a.cgm corner.cgm --size 64 --pad --out-dir out")
	w.wantPixel(w.wantImage("out/a.png", "png 64x64"), 9, 9, whitePixel)
	w.wantPixel(w.wantImage("out/corner.png", "png 64x64"), 32, 32, redPixel)
}

func TestThumbnailerEntry(t *testing.T) {
	w := newWorkspace(t, "a.cgm", plainFile, "cut.cgm", truncatedFile, "junk.cgm", "hello")
	entry, err := os.ReadFile("share/thumbnailers/cgmrender.thumbnailer")
	w.must(err)
	_, line, _ := strings.Cut(string(entry), "\nExec=cgmrender ")
	line, _, _ = strings.Cut(line, "\n")
	for name, status := range map[string]int{"a": 0, "cut": 0, "junk": 1} {
		w.run(status, strings.NewReplacer("%s", "128", "%i", name+".cgm", "%o", "out/"+name).Replace(line))
	}
	w.wantFiles("out", "a", "cut")
	w.wantImage("out/a", "png 128x123")
	w.wantImage("out/cut", "png 128x123")
}

func TestAllowDamageChangesOnlyTheStatus(t *testing.T) {
	w := newWorkspace(t, "cut.cgm", truncatedFile)
	stdout, stderr := w.run(0, "thumbnail cut.cgm --allow-damage -q --json")
	w.wantText(stdout, `"status":"damaged"`)
	w.wantText(stderr, ": damage: ")
	w.run(1, "thumbnail cut.cgm")
	w.run(1, "thumbnail cut.cgm --allow-damage --strict")
}

func TestSheet(t *testing.T) {
	w := newWorkspace(t, "in/a.cgm", metafileOf(redLeftHalf, redLeftHalf), "in/bad.cgm", "hello", "in/c.cgm", plainFile)
	_, stderr := w.run(1, "thumbnail in --sheet sheet.png --size 100 --columns 2 --picture all")
	w.wantText(stderr, "bad.cgm: error", "2 of 3 files drawn")
	w.wantFiles(".", "in/a.cgm", "in/bad.cgm", "in/c.cgm", "sheet.png")
	// Cells are 112 by 140 pixels apart, and a picture is aligned to the bottom of its cell.
	img := w.wantImage("sheet.png", "png 236x292")
	for _, at := range []image.Point{{20, 100}, {132, 100}, {132, 240}} {
		w.wantPixel(img, at.X, at.Y, redPixel)
	}
	_, stderr = w.run(1, "thumbnail in/bad.cgm --sheet sheet.png")
	w.wantText(stderr, "0 of 1 file drawn")
	w.wantImage("sheet.png", "png 236x292")
}
