package main

import "testing"

// boxPlotfile has a window 20 mm wide, 40 high and 80 deep, a line through it and a message.
const boxPlotfile = "HEAD0011  80KFK     AUTHOR  79-02-01   1   1   3   2   1  -3   3   3                        " +
	"HEAD0021 39  1  0  0  0 20 40 80  1  2  1  1  1  0HEAD0031 21  2  0  0  0 20 40 80HEAD0061 13  2  7New penHEAD9999  0"

func TestEveryCommandReadsAPlotfile(t *testing.T) {
	w := newWorkspace(t, "in/a.AGF", boxPlotfile, "in/b.agf.gz", gzipped(boxPlotfile), "cut.agf", boxPlotfile[:len(boxPlotfile)-20])
	w.run(0, "in --out-dir out --view top --size 80")
	w.wantFiles("out", "a.png", "b.png")
	w.wantImage("out/b.png", "png 20x80")
	w.run(0, "thumbnail in/a.AGF --view side --size 80 -o small.png")
	w.wantImage("small.png", "png 80x40")
	w.run(0, "compare out in --view top --size 80")
	w.run(1, "compare out in --view front --size 80")

	w.run(0, "convert in/a.AGF --view top --encoding binary -o a.cgm")
	w.run(0, "compare out/a.png a.cgm --size 80")
	stdout, _ := w.run(0, "dump in/b.agf.gz --view 0,0")
	w.wantText(stdout, "LINE (-10,-20) (10,20);")
	stdout, _ = w.run(0, "info in/a.AGF --view front")
	w.wantText(stdout, "Format       AGF\n  Name", "20 x 40 mm", "New pen (action required)")
	stdout, _ = w.run(0, "info a.cgm --json")
	w.wantText(stdout, `"format":"CGM","encoding":"binary"`)

	_, stderr := w.run(1, "cut.agf --view front --size 80")
	w.wantText(stderr, "cut.agf: byte 174: damage: operator message (HEAD0061): the file is cut off")
	w.wantImage("cut.png", "png 40x80")
	_, stderr = w.run(2, "in --view behind")
	w.wantText(stderr, "--view", "front, top, side")
	w.run(2, "in --structure first")
}

func TestStructureAndLimitsReachAnArchive(t *testing.T) {
	w := newWorkspace(t, "in/a.arf", `ARF_BEGARF 'a';
		ARF_BEGSTRUCT 1; ARF_EXECUTESTRUCT 2; ARF_ENDSTRUCT;
		ARF_BEGSTRUCT 2; ARF_EXECUTESTRUCT 0; ARF_LINE (0,0) (9,9); ARF_ENDSTRUCT;
		ARF_BEGSTRUCT 0; ARF_LINE (0,0) (4,2); ARF_ENDSTRUCT;
		ARF_ENDARF;`)
	for flags, primitives := range map[string]int{"": 2, "--structure 0": 1} {
		stdout, _ := w.run(0, "info in --json "+flags)
		if d := jsonLines[infoLine](w, stdout)[0]; d.Format != "PHIGS" || len(d.Pictures) != 1 || d.Pictures[0].Primitives != primitives {
			t.Errorf("with %q: %s", flags, stdout)
		}
	}
	for _, command := range []string{"in/a.arf", "dump in/a.arf"} {
		w.run(1, command+" --structure 7")
		_, stderr := w.run(1, command+" --limit nesting=1")
		w.wantText(stderr, "nesting limit of 1")
	}
}
