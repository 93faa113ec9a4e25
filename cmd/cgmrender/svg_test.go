package main

import (
	"fmt"
	"image"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/cgmrender/cgmrender/internal/browsertest"
)

func TestSVGFlags(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf("CHARHEIGHT 10; TEXT 20 30 FINAL 'Pump'; LINE 0 0 200 100;"))
	w.run(0, "a.cgm -o outlines.SVG")
	w.run(0, "a.cgm --format svg --svg-text text --out-dir out")
	w.wantFiles("out", "a.svg")
	for name, uses := range map[string]int{"outlines.SVG": 4, "out/a.svg": 0} {
		if svg := w.read(name); strings.Count(svg, "<use") != uses || !strings.Contains(svg, ">Pump</text>") {
			t.Errorf("%s is %s", name, svg)
		}
	}
	w.run(2, "a.cgm -o a.svg --svg-text curves")
	w.run(2, "thumbnail a.cgm --sheet sheet.svg")
}

// A viewer is a browser that shows SVG at one pixel a unit.
type viewer struct {
	*browsertest.Browser
	t *testing.T
}

// hover moves the pointer, and returns the structure under it, its tip and the cursor.
func (v viewer) hover(x, y float64) string {
	v.Do(chromedp.MouseEvent("mouseMoved", x, y))
	return browsertest.Eval[string](v.Browser, `(() => {
		const under = [...document.querySelectorAll(':hover')].pop(), group = under?.closest('[data-type]');
		return group ? [group.id, group.querySelector(':scope>title')?.textContent, getComputedStyle(under).cursor].join('|') : '';
	})()`)
}

// follow clicks a link within the picture, and waits until it is followed.
func (v viewer) follow(x, y float64) string {
	browsertest.Eval[bool](v.Browser, `(window.moved = new Promise(done => onhashchange = () => done(location.hash)), true)`)
	v.Do(chromedp.MouseClickXY(x, y))
	return browsertest.Eval[string](v.Browser, `moved`)
}

func (v viewer) want(what, got, want string) {
	v.t.Helper()
	if got != want {
		v.t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func colourAt(img image.Image, x, y int) string {
	r, g, b, _ := img.At(x, y).RGBA()
	return fmt.Sprintf("%02x%02x%02x", r>>8, g>>8, b>>8)
}

func TestSVGHotspotsInABrowser(t *testing.T) {
	gearbox, err := os.ReadFile("../../docs/examples/gearbox.cgm")
	if err != nil {
		t.Fatal(err)
	}
	w := newWorkspace(t, "gearbox.cgm", string(gearbox), "parts.html", "<p id=pinion>Pinion", "a.cgm", metafileOf(`
		INTSTYLE SOLID;
		BEGAPS 'callout' 'grobject' STLIST;
			APSATTR 'region' "11 1 2 16 6 25 75 45 75 25 95"; APSATTR 'screentip' "14 1 '<b>Pump</b>'";
			APSATTR 'linkuri' "14 3 '#id(pump,zoom)' '' ''";
		BEGAPSBODY; RECT 60 60 80 90; ENDAPS;
		RECT 20 70 30 80;
		BEGAPS 'pump' 'grobject' STLIST;
			APSATTR 'viewcontext' "16 4 150 10 190 30"; APSATTR 'linkuri' "14 3 'javascript:alert(1)' '' ''";
		BEGAPSBODY; FILLCOLR 0 0 255; RECT 150 10 190 30; ENDAPS;`))
	v := viewer{browsertest.Start(t, 600, 400), t}

	w.run(0, "a.cgm --width 200 -o a.svg")
	v.Open(w.path("a.svg"))
	v.want("a region", v.hover(12, 25), "callout|<b>Pump</b>|pointer")
	v.want("a region under other ink", v.hover(25, 25), "callout|<b>Pump</b>|pointer")
	v.want("beside the ellipse", v.hover(7, 7), "")
	v.want("ink outside the region", v.hover(70, 25), "")
	v.want("ink with a refused link", v.hover(170, 80), "pump||auto")
	v.want("the region's look", colourAt(v.Screenshot(), 12, 25), "ffffff")
	v.want("the link", v.follow(12, 25), "#view-pump")
	v.want("the view", colourAt(v.Screenshot(), 12, 25), "0000ff")

	w.run(0, "gearbox.cgm --width 600 -o gearbox.svg")
	v.Open(w.path("gearbox.svg"))
	v.want("the pinion", v.hover(320, 150), "pinion|Pinion, 12 teeth|pointer")
	v.Do(chromedp.MouseClickXY(320, 150), chromedp.WaitReady("p#pinion"))
	v.want("the page", browsertest.Eval[string](v.Browser, `location.href.split('/').pop()`), "parts.html#pinion")
}

func TestSVGLooksRightInABrowser(t *testing.T) {
	w := newWorkspace(t, "a.cgm", metafileOf(`
		INTSTYLE SOLID;
		POLYGON 10 10 90 10 90 47; POLYGON 10 10 90 47 10 47;
		CELLARRAY 110 50 190 10 190 50 2 1 255 255 0 0 0 0 255;
		CHARHEIGHT 10; RESTRTEXTTYPE 2; RESTRTEXT 120 10 20 70 FINAL 'Pump  seal';`))
	v := viewer{browsertest.Start(t, 600, 400), t}
	w.run(0, "a.cgm --width 600 --svg-text text -o a.svg")
	v.Open(w.path("a.svg"))
	img := v.Screenshot()
	for y := 170; y < 260; y++ {
		v.want("across two abutting fills", colourAt(img, 150, y), "000000")
	}
	v.want("across two cells", colourAt(img, 449, 200)+colourAt(img, 450, 200), "ff00000000ff")
	box := browsertest.Eval[[2]float64](v.Browser, `(b => [b.left, b.right])(document.querySelector('text').getBoundingClientRect())`)
	if math.Abs(box[0]-60) > 2 || math.Abs(box[1]-420) > 2 {
		t.Errorf("the text spans %v, want 60 to 420", box)
	}
}
