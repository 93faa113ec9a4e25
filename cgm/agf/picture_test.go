package agf_test

import (
	"bytes"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/agf"
	"github.com/cgmrender/cgmrender/cgm/view"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/render"
)

func ink(r, g, b uint32) cgm.LineColour { return cgm.LineColour{Colour: cgm.DirectColour(r, g, b)} }

func width(v float64) cgm.LineWidth { return cgm.LineWidth{Width: cgm.Size{Value: v}} }

func TestPens(t *testing.T) {
	r := decode(t, plotfile(
		record(21, 1, 0., 0., 9., 9., 8, 2, 10, 20, 40, 0.5),
		record(42, 2), diagonal(), // from the standard table
		record(41, 2, 10, 10, 10, 3), diagonal(), // defined while it is held
		record(43, 0, 0, 99, 4), record(41, 2, 0, 20, 0, 1), diagonal(),
		record(21, 2, 0., 0., 1000., 9., 8, 2, 1, 1, 1, 0.), diagonal(), // a picture starts afresh
		record(42, 2), diagonal(),
	)).wantFaults()
	want(r, ink(255, 0, 0), ink(255, 128, 64), ink(0, 0, 255), ink(0, 0, 0), ink(255, 0, 0))
	want(r, width(0.5), width(1.5), width(2), width(1))
}

func TestIntensityHueAndSaturation(t *testing.T) {
	records := []string{record(21, 1, 0., 0., 9., 9., -1, 1, 10, 360, 100, 0.)}
	for _, c := range [][3]int{{10, 360, 100}, {10, 120, 100}, {10, 210, 100}, {8, 60, 50}, {4, 0, 0}, {10, 0, 0}} {
		records = append(records, record(43, c[0], c[1], c[2], 1), diagonal())
	}
	want(decode(t, plotfile(records...)).wantFaults("note: colour and width (HEAD0043): white is drawn black"),
		ink(255, 0, 0), ink(0, 255, 0), ink(0, 128, 255), ink(204, 204, 102), ink(102, 102, 102), ink(0, 0, 0))
}

func TestLineTypes(t *testing.T) {
	own := record(45, 0, 2, 3., 1., 0., 2.)
	records := []string{window()}
	for _, r := range []string{own, record(45, 2, 0), own, record(45, 3, 0), record(45, 4, 0), record(45, 0, 1, 5., 0.), record(45, 7, 0)} {
		records = append(records, r, diagonal())
	}
	r := decode(t, plotfile(records...)).wantFaults("type 7 depends on the device")
	want(r, cgm.LineAndEdgeTypeDefinition{Type: -1, Cycle: cgm.Size{Value: 6}, Dashes: []int{15000, 5000, 0, 10000}})
	want(r, []cgm.LineType{{Type: -1}, {Type: 3}, {Type: -1}, {Type: 4}, {Type: 2}, {Type: 1}, {Type: 5}}...)
}

func TestSymbolsMarkEveryNthElement(t *testing.T) {
	pluses := func(xs ...float64) (l cgm.DisjointPolyline) {
		for _, x := range xs {
			l.Points = append(l.Points, points(x-2, 0, x+2, 0, x, -2, x, 2)...)
		}
		return l
	}
	plus := record(44, 5, 2, 4.)
	want(decode(t, plotfile(window(), plus, record(31, 3, 10., 0., 20., 0., 30., 0.))), pluses(10, 30))
	want(decode(t, plotfile(window(), plus, record(32, 2, 10., 0., 20., 0., 30., 0., 40., 0.))),
		cgm.DisjointPolyline{Points: points(10, 0, 20, 0, 30, 0, 40, 0)}, pluses(10, 20))
	r := decode(t, plotfile(window(), plus, record(33, 3, 10., 0., 20., 0., 30., 0.)))
	want(r, pluses(10, 30))
	want(r, cgm.Polymarker{Points: points(20, 0)})
}

func TestTextSteps(t *testing.T) {
	r := decode(t, plotfile(window(),
		record(46, 1, 2, 4., 3., 3., 4., -1., 0.), // a step of 5
		record(34, 10., 20., 1, 3, "AB "), record(34, 1., -1., 2, 1, "C"),
		record(46, 2, 2, 4., 2., 5., 0., 0., 1.), record(34, 0., 0., 2, 3, "D E"),
		diagonal(), record(34, 1., 1., 2, 1, "F"),
	)).wantFaults("relative but follows no text")
	texts := all[cgm.RestrictedText](r)
	near(t, []float64{texts[0].Width, texts[0].Height, texts[1].Position.X, texts[1].Position.Y}, 8, 4, 20, 31)
	near(t, []float64{all[cgm.CharacterSpacing](r)[0].Spacing}, 0.5)
	var centres []float64
	for _, text := range all[cgm.Text](r) {
		centres = append(centres, text.Position.X, text.Position.Y)
	}
	near(t, centres, 24, 35, 34, 35, 12, 21)
}

func near(t *testing.T, got []float64, wanted ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, wanted, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("got %v, want %v", got, wanted)
	}
}

func TestQualityDecidesDirectionAndSlant(t *testing.T) {
	// The text runs up the page, and its stems lean to 4 left and 3 up.
	for quality, wanted := range map[int][]float64{1: {1, 0, 0, 1, 4}, 2: {0, 1, -1, 0, 4}, 3: {0, 1, -0.8, 0.6, 5}} {
		r := decode(t, plotfile(window(), record(46, 1, quality, 4., 4., 0., 4., -40., 30.), record(34, 0., 0., 1, 1, "A"))).wantFaults()
		o := all[cgm.CharacterOrientation](r)[0]
		near(t, []float64{o.Base.X, o.Base.Y, o.Up.X, o.Up.Y, all[cgm.CharacterHeight](r)[0].Height}, wanted...)
	}
}

func TestRasters(t *testing.T) {
	twoRowsOfOne := func(most int) string { return record(21, 1, 1., 1., 2., 1., -1, 2, most, 2*most, 4*most, 0.) }
	cells := func(values ...uint32) cgm.CellArray {
		rows := len(values) / 3
		return cgm.CellArray{P: pt(0, 2), R: pt(1, 2), Q: pt(1, float64(2-rows)), Cells: cgm.Cells{Width: 1, Height: rows, Components: 3, Values: values}}
	}
	want(decode(t, plotfile(twoRowsOfOne(5), record(51, 1, 1., 9.))).wantFaults(), cells(51, 51, 51, 255, 255, 255))
	want(decode(t, plotfile(twoRowsOfOne(0), record(51, 1, 2., 10.))).wantFaults(), cells(51, 51, 51, 255, 255, 255))
	want(decode(t, plotfile(twoRowsOfOne(5), record(51, 3, 4., 4., 4., 0., -1., 20.))).wantFaults(), cells(204, 102, 51, 0, 0, 255))
	want(decode(t, plotfile(twoRowsOfOne(5), record(51, 2, 1., 5., 0., 5.))).wantFaults("first of its 2 channels"), cells(51, 51, 51, 0, 0, 0))
	want(decode(t, plotfile(twoRowsOfOne(5), record(51, 1, 1.))).wantFaults("damage: raster (HEAD0051): it holds 1 of its 2 rows"), cells(51, 51, 51))
	decode(t, plotfile(twoRowsOfOne(5), record(51, 0))).wantFaults("no area", "0 channels")
}

func TestSegmentTree(t *testing.T) {
	begin := func(level int, name string) string { return record(62, level, len(name), name) }
	r := decode(t, plotfile(window(), begin(1, "A"), begin(2, "B"), begin(2, "B"), begin(2, ""), begin(2, ""), begin(3, "B-2"), begin(1, "C"), begin(2, "B")))
	var tree strings.Builder
	for _, e := range r.wantFaults().elements {
		switch e := e.(type) {
		case *cgm.BeginApplicationStructure:
			tree.WriteString(e.ID + "(")
		case *cgm.EndApplicationStructure:
			tree.WriteString(")")
		}
	}
	if got := tree.String(); got != "A(B()B-2()B-2-2())C(B-3())" {
		t.Error(got)
	}
}

func TestAPictureWithNoWindowIsFitted(t *testing.T) {
	slope := record(31, 2, 0., 0., 60., 80.)
	extent := cgm.VDCExtent{First: pt(-5, -5), Second: pt(65, 85)}
	want(decode(t, plotfile(slope)).wantFaults("header is missing"), extent)
	want(decode(t, plotfile(record(21, 1, 0., 0., 0., 0., 1, 1, 1, 1, 1, 0.), slope)).wantFaults("window has no area"), extent)
	want(decode(t, plotfile(record(42, 2), window(), slope)).wantFaults(), cgm.BeginPicture{Name: "1"})
}

func TestViews(t *testing.T) {
	// A line runs from the window's left, bottom, front corner to the opposite one.
	for _, back := range []float64{60, -60} {
		file := header(3, 1, 1, -3, 4, 6) + record(21, 1, 0., 0., 0., 20., 40., back, 1, 1, 1, 1, 1, 0.) +
			record(31, 2, 0., 0., 0., 20., 40., back) + endRecord
		for v, wanted := range map[view.View][]float64{
			{}:              {-10, -20, 10, 20},
			{Elevation: 90}: {-10, -30, 10, 30},
			{Azimuth: 90}:   {-30, -20, 30, 20},
		} {
			r := decode(t, file, func(d *agf.Decoder) { d.View = &v }).wantFaults()
			p, extent := all[cgm.Polyline](r)[0].Points, all[cgm.VDCExtent](r)[0]
			near(t, []float64{p[0].X, p[0].Y, p[1].X, p[1].Y}, wanted...)
			near(t, []float64{extent.First.X, extent.First.Y, extent.Second.X, extent.Second.Y}, wanted...)
		}
	}
}

func draw(t *testing.T, file []byte, options render.Options) image.Image {
	t.Helper()
	library, err := fonts.NewLibrary(fonts.Options{NoSystem: true})
	if err != nil {
		t.Fatal(err)
	}
	options.Size, options.Fonts = 200, library
	drawing, err := render.Render(t.Context(), bytes.NewReader(file), &options)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := drawing.Image(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

// These are the golden cases that need options, or that give warnings.
func TestPictures(t *testing.T) {
	files := samples(t)
	for baseline, c := range map[string]struct {
		sample  string
		options render.Options
	}{
		"skipped-records": {"skipped-records", render.Options{}},
		"second-picture":  {"second-picture", render.Options{Picture: 2}},
		"perspective":     {"three-dimensions", render.Options{View: &view.View{Azimuth: 30, Elevation: 25, Perspective: true}}},
	} {
		golden.CheckImage(t, draw(t, []byte(files[c.sample]), c.options), "testdata/"+baseline+".png", nil)
	}
}

func TestTheWrittenMetafileLooksTheSame(t *testing.T) {
	for name, file := range samples(t) {
		r, original := decode(t, file), draw(t, []byte(file), render.Options{})
		for _, encoding := range []cgm.Encoding{cgm.Binary, cgm.ClearText} {
			if d := golden.Compare(original, draw(t, r.encode(encoding), render.Options{}), nil); d.Changed {
				t.Errorf("%s in %v: %v", name, encoding, d)
			}
		}
	}
}
