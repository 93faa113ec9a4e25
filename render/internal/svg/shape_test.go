package svg

import (
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

func TestNumbersAreShortAndDoNotDrift(t *testing.T) {
	var path geom.Path
	path.MoveTo(geom.Pt(0.5, 0.25))
	for _, p := range []geom.Point{{X: 1.504, Y: 0.3}, {X: 2.508, Y: 0.3}, {X: 2.41, Y: -10}} {
		path.LineTo(p)
	}
	if got, want := precision(100).data(path), "m.5.25 1 .05h1.01l-.1-10.3"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := precise(math.NaN()) + " " + precise(math.Inf(-1)); got != "0 -1e+30" {
		t.Errorf("got %q", got)
	}
}

func TestFarCoordinatesAreCutOff(t *testing.T) {
	var path geom.Path
	path.Polygon(geom.Pt(0, 0), geom.Pt(1e15, 0), geom.Pt(1e15, 1e12))
	w := (&document{Job: newJob(t)}).newWriter(nil, &layout.Picture{Width: 904, Height: 904})
	if got, want := w.area(path), "m0 0h5000v5z"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTranslucentStrokesStayApart(t *testing.T) {
	var path geom.Path
	path.Rectangle(geom.Pt(1, 1), geom.Pt(5, 5))
	for alpha, want := range map[uint8]int{255: 1, 128: 2} {
		line := vector.Line{Path: path, Pen: raster.Pen{Width: 2}, Colour: color.NRGBA{A: alpha}}
		var out strings.Builder
		w := (&document{Job: newJob(t)}).newWriter(&out, &layout.Picture{Width: 9, Height: 9})
		w.Stroke(&line)
		w.Stroke(&line)
		w.flush()
		if w.Err != nil {
			t.Fatal(w.Err)
		}
		if got := strings.Count(out.String(), "<path"); got != want {
			t.Errorf("at opacity %d there are %d paths, want %d", alpha, got, want)
		}
	}
}
