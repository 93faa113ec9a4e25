package main

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/cgmrender/cgmrender/internal/browsertest"
)

// boxPixels counts the pixels that have the colour of the boxes round changes.
func boxPixels(img image.Image) (n int) {
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if r, g, b, _ := img.At(x, y).RGBA(); r>>8 == 255 && g>>8 == 0 && b>>8 == 200 {
				n++
			}
		}
	}
	return n
}

// The screenshots are kept by go test -artifacts.
func TestComparePageInABrowser(t *testing.T) {
	// The name holds a closing script tag, whose slash separates a folder from a file.
	const name = `<!--<script>'"&amp;</script><img src=x onerror=alert(1)>`
	const callout = "CHARHEIGHT 2; TEXT 150 30 FINAL '7';"
	const drawing = "LINE 60 50 148 31; CIRCLE 60 50 30; CHARHEIGHT 2; TEXT 150 70 FINAL '6'; LINE 70 60 148 71;"
	w := newWorkspace(t, "old/"+name+".cgm", metafileOf(drawing+callout), "new/"+name+".cgm", metafileOf(drawing),
		"new/extra.cgm", plainFile, "old/same.cgm", plainFile, "new/same.cgm", plainFile)
	b := browsertest.Start(t, 1280, 800)
	w.run(1, "compare old new --size 2048 --html report.html")
	w.must(os.RemoveAll(w.path("old")))
	b.Open(w.path("report.html"))

	want := func(condition string) {
		t.Helper()
		if !browsertest.Eval[bool](b, condition) {
			t.Fatalf("not so: %s", condition)
		}
	}
	press := func(keys string) { b.Do(chromedp.KeyEvent(keys)) }
	screenshot := func(label string) image.Image {
		want(`Promise.all([...document.images].map(i => i.decode())).then(() => true)`)
		img := b.Screenshot()
		var data bytes.Buffer
		w.must(png.Encode(&data, img))
		w.must(os.WriteFile(filepath.Join(t.ArtifactDir(), label+".png"), data.Bytes(), 0o666))
		return img
	}
	browsertest.Eval[bool](b, `addEventListener("error", e => window.fault = e.message), true`)

	if got := browsertest.Eval[string](b, `$("name").textContent`); got != name {
		t.Errorf("the page shows the name as %q", got)
	}
	want(`document.scripts.length == 2 && document.images.length == 2 && performance.getEntriesByType("resource").length == 0`)
	// Each of two boxes is at least 20 pixels square, with a border of 3.
	if n := boxPixels(screenshot("side")); n < 2*4*14*3 {
		t.Errorf("the boxes have only %d pixels", n)
	}
	want(`all(".pane img").every(i => i.naturalWidth == 2048) && all(".box").length == 2`)
	browsertest.Eval[bool](b, `window.inked = c => c.getContext("2d").getImageData(0, 0, 240, 240).data.filter(v => v < 99).length, true`)
	want(`inked(all("canvas.expected")[0]) > 1.5 * inked(all("canvas.actual")[0])`)
	press("b")
	if n := boxPixels(screenshot("plain")); n != 0 {
		t.Errorf("with boxes off, they have %d pixels", n)
	}

	press("bn")
	want(`(([box, pane]) => box.width > 100 && Math.abs(box.x + box.width/2 - pane.x - pane.width/2) < 2)(
		[".box", ".pane"].map(s => all(s)[0].getBoundingClientRect()))`)
	press("2" + kb.ArrowRight)
	want(`all(".pane").length == 1 && all(".layer")[1].style.clipPath.includes("55%")`)
	handle := browsertest.Eval[float64](b, `all(".handle")[0].getBoundingClientRect().x + 12`)
	b.Do(chromedp.DragAndDropXY(handle, 400, handle-50, 400))
	want(`Math.abs(state.split - 0.5) < 0.01`)
	screenshot("slider")

	press("0")
	want(`all(".pane img")[0].width == 2048 && $("zoom").value == "100%"`)
	left := browsertest.Eval[float64](b, `all(".pane img")[0].offsetLeft`)
	b.Do(chromedp.DragAndDropXY(400, 300, 500, 300))
	if moved := browsertest.Eval[float64](b, `all(".pane img")[0].offsetLeft`) - left; moved != 100 {
		t.Errorf("a drag of 100 pixels moved the picture by %g", moved)
	}
	press("+")
	want(`all(".pane img")[0].width == 3072`)

	b.Do(chromedp.Click(chromedp.CSS(`[data-view=blink]`)))
	want(`new Promise(done => new MutationObserver(() => done(true)).observe(all(".layer")[1], {attributeFilter: ["hidden"]}))`)
	press("f4")
	screenshot("diff")
	want(`document.images.length == 1 && document.images[0].alt == "diff" && document.images[0].width < 1000`)

	press("j")
	screenshot("added")
	want(`$("name").textContent == "extra" && $("status").textContent == "added" && document.images[0].alt == "actual"`)
	press("k")
	want(`$("status").textContent == "changed"`)
	press("/")
	want(`document.activeElement == $("filter")`)
	press(kb.Backspace + "sam" + kb.Enter) // chromedp types the slash even though the page takes it
	want(`$("name").textContent == "same" && all("#list button:not([hidden])").length == 1 && !window.fault`)
	b.Do(chromedp.Reload())
	want(`$("name").textContent == "same"`)
}

func TestComparePageSaysWhatChanged(t *testing.T) {
	grown := edited(t, partsFile, "VDCEXT 0 0 200 100", "VDCEXT -50 0 200 100", "'44.0'", "'44.6'", "'Valve'", "'Tap'")
	w := newWorkspace(t, "old/grown.cgm", partsFile, "new/grown.cgm", grown, "old/relinked.cgm", partsFile,
		"new/relinked.cgm", edited(t, partsFile, "valve.html", "tap.html"), "a.cgm", partsFile)
	b := browsertest.Start(t, 1280, 800)
	w.run(1, "compare old new --html report.html")
	b.Open(w.path("report.html"))
	want := func(condition string) {
		t.Helper()
		if !browsertest.Eval[bool](b, condition) {
			t.Fatalf("not so: %s", condition)
		}
	}
	const helpers = `addEventListener("error", e => window.fault = e.message), window.boxOn = (s, i = 0) => all(s)[i].getBoundingClientRect(),
		window.isCentred = (box, pane) => Math.abs(box.x + box.width/2 - pane.x - pane.width/2) < 2, true`
	want(helpers)

	lines := browsertest.Eval[[]string](b, `all("#details button").map(b => b.textContent)`)
	if len(lines) != 4 {
		t.Fatalf("got %q", lines)
	}
	w.wantText(strings.Join(lines, "\n"), "the extent was 0,0,200,100", "the size was 101.6 x 50.8 mm", `"44.0" became "44.6"`, `hotspot hot1: tip "Valve" became "Tap"`)
	// The old sheet lies in the right four fifths of the new one.
	b.Do(chromedp.KeyEvent("2"))
	want(`((old, now) => Math.abs(old.right - now.right) < 2 && Math.abs(old.width - 0.8*now.width) < 2)(boxOn(".pane img"), boxOn(".pane img", 1))`)
	want(`all(".box").length == 2 && all(".box.other").length == 1 && all(".caption")[0].textContent == '"44.0" became "44.6"'`)
	// The close-up of the old picture is cut from the same place as that of the new one.
	want(`Promise.all([...document.images].map(i => i.decode())).then(() => new Promise(done => setTimeout(done, 200))).then(() => true)`)
	want(`((a, b) => a.some(v => v < 99) && a.every((v, i) => Math.abs(v - b[i]) < 30))(
		...["expected", "actual"].map(side => all("canvas." + side)[1].getContext("2d").getImageData(0, 0, 240, 240).data))`)
	b.Do(chromedp.Click(chromedp.CSS(`#details li:last-child button`)))
	want(`isCentred(boxOn(".box.other"), boxOn(".pane")) && all("#details [aria-current=true]").length == 1 && state.scale > 2`)

	b.Do(chromedp.KeyEvent("jn"))
	want(`$("status").textContent == "same in pixels only" && $("details").textContent.includes("tap.html") && document.images.length == 2`)
	want(`isCentred(boxOn(".box.other"), boxOn(".pane")) && !window.fault`)

	w.writeHostileBaseline(" --no-antialias")
	w.run(1, "compare a.png a.cgm --html hostile.html")
	b.Open(w.path("hostile.html"))
	want(`document.scripts.length == 2 && document.images.length == 2`)
	want(`["message", "details", "closeups"].every(id => $(id).textContent.includes("<img src=x onerror=alert(1)>"))`)
}
