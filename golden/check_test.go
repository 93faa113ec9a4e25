package golden_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/render"
)

// A recorder keeps failures instead of failing.
type recorder struct {
	*testing.T
	failures string
}

func (r *recorder) Errorf(format string, args ...any) { r.failures += fmt.Sprintf(format, args...) }

func metafile(body string) string {
	return `BEGMF 'm'; MFVERSION 1; MFELEMLIST 'DRAWINGPLUS'; BEGPIC 'p'; VDCEXT (0,0) (100,100);
BEGPICBODY; INTSTYLE SOLID; RECT (10,10) (60,60); ` + body + ` ENDPIC; ENDMF;`
}

func TestCheckFromFirstRunToAcceptance(t *testing.T) {
	dir := t.TempDir()
	source, baseline := filepath.Join(dir, "a.cgm"), filepath.Join(dir, "new", "a.png")
	options := &golden.Options{Render: render.Options{Size: 100}, DiffDir: filepath.Join(dir, "diffs")}
	step := func(content, update, want string) {
		t.Helper()
		t.Setenv("CGMRENDER_UPDATE", update)
		if err := os.WriteFile(source, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		r := &recorder{T: t}
		golden.Check(r, source, baseline, options)
		if !strings.Contains(r.failures, want) || want == "" && r.failures != "" {
			t.Fatalf("got failure %q, want %q", r.failures, want)
		}
	}
	first, second := metafile(""), metafile("RECT (80,80) (90,90);")
	step(first, "", "does not exist; run with CGMRENDER_UPDATE=1")
	step(first, "1", "")
	step(first, "", "")
	step(second, "0", "100 pixels (1%) differ, and none may; at 80,10,10,10")
	if kept, _ := filepath.Glob(filepath.Join(dir, "diffs", "*", "*.png")); len(kept) != 2 {
		t.Errorf("the failure left %v", kept)
	}
	step(second[:len(second)-25], "1", "damage")
	step("plain words", "1", "not a CGM file")
	step(first, "", "")
	step(second, "1", "")
	step(second, "", "")

	baseline = source
	step(first, "1", "not a PNG file")
	if got, _ := os.ReadFile(source); string(got) != first {
		t.Error("an update replaced a metafile")
	}
}

func TestUpdateLeavesAMatchAlone(t *testing.T) {
	t.Setenv("CGMRENDER_UPDATE", "1")
	baseline := filepath.Join(t.TempDir(), "a.png")
	golden.CheckImage(t, page(9, 9), baseline, nil)
	before, err := os.ReadFile(baseline)
	golden.CheckImage(t, page(9, 9, image.Rect(0, 0, 1, 1)), baseline, &golden.Options{Tolerance: golden.Tolerance{MaxPixels: 1}})
	if after, _ := os.ReadFile(baseline); err != nil || !bytes.Equal(before, after) {
		t.Errorf("the baseline was rewritten, or never written: %v", err)
	}
}

func TestEveryTranslucentPixelSurvivesItsBaseline(t *testing.T) {
	img := image.NewRGBA(image.Rect(0, 0, 256, 256))
	for a := range 256 {
		for v := range a + 1 {
			img.SetRGBA(v, a, color.RGBA{uint8(v), 0, uint8(a - v), uint8(a)})
		}
	}
	baseline := filepath.Join(t.TempDir(), "a.png")
	for _, update := range []string{"1", ""} {
		t.Setenv("CGMRENDER_UPDATE", update)
		golden.CheckImage(t, img, baseline, nil)
	}
}

func TestCheckSaysWhatChangedAndWhy(t *testing.T) {
	dir := t.TempDir()
	source, baseline := filepath.Join(dir, "a.cgm"), filepath.Join(dir, "a.png")
	step := func(content, update string, options golden.Options, want ...string) {
		t.Helper()
		t.Setenv("CGMRENDER_UPDATE", update)
		if err := os.WriteFile(source, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		r := &recorder{T: t}
		options.DiffDir = dir
		golden.Check(r, source, baseline, &options)
		for _, part := range want {
			if !strings.Contains(r.failures, part) {
				t.Fatalf("got failure %q, want %q", r.failures, part)
			}
		}
		if len(want) == 0 && r.failures != "" {
			t.Fatalf("got failure %q", r.failures)
		}
	}
	labelled := func(id, text string) string {
		return strings.Replace(metafile("CHARHEIGHT 8; BEGAPS '"+id+"' 'grobject' STLIST; BEGAPSBODY; TEXT 65 80 FINAL '"+text+"'; ENDAPS;"), "MFVERSION 1", "MFVERSION 4", 1)
	}
	small, large := golden.Options{Render: render.Options{Size: 100}}, golden.Options{Render: render.Options{Size: 200}}
	strict := golden.Options{Render: small.Render, Structures: true}
	step(labelled("a", "44.0"), "unedited", small, "does not exist")
	step(labelled("a", "44.0"), "1", small)
	step(labelled("a", "44.6"), "unedited", small, "the source has changed", `in hotspot a: "44.0" became "44.6"`)
	step(labelled("b", "44.0"), "", small)
	step(labelled("b", "44.0"), "", strict, `hotspot id "a" became "b"`)
	step(labelled("b", "44.0"), "1", small)
	step(labelled("b", "44.0"), "", strict)
	step(labelled("b", "44.0"), "", large, "the source is the same", "--size was 100 and is now 200")
	step(labelled("b", "44.0"), "unedited", large)
	step(labelled("b", "44.0"), "", large)
}
