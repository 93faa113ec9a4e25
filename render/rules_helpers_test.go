package render_test

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// The rules tests check pixels that were worked out from the standard. They
// draw 200 units at 200 pixels, so a spot is both a pixel and a square of VDC.
const ruleSize = 200

type (
	// A spot is a pixel, counted from the bottom left.
	spot [2]int
	srgb [3]int
	// shows lists the spots that must have each colour.
	shows map[srgb][]spot
)

var (
	black  = srgb{0, 0, 0}
	white  = srgb{255, 255, 255}
	red    = srgb{255, 0, 0}
	green  = srgb{0, 255, 0}
	blue   = srgb{0, 0, 255}
	yellow = srgb{255, 255, 0}
)

func (s spot) of(img *image.RGBA) srgb {
	c := img.RGBAAt(s[0], img.Rect.Dy()-1-s[1])
	return srgb{int(c.R), int(c.G), int(c.B)}
}

func (want shows) check(t *testing.T, img *image.RGBA) {
	t.Helper()
	const tolerance = 3
	for colour, spots := range want {
		for _, s := range spots {
			got := s.of(img)
			for i := range got {
				if max(got[i]-colour[i], colour[i]-got[i]) > tolerance {
					t.Errorf("pixel %v is %v, want %v", s, got, colour)
					break
				}
			}
		}
	}
}

func drawRule(t *testing.T, source string, options render.Options) (*image.RGBA, []render.Diagnostic) {
	t.Helper()
	options.Size = ruleSize
	drawing := layOut(t, source, options)
	return pixelsOf(t, drawing), drawing.Diagnostics
}

func readCase(t *testing.T, name string) string {
	t.Helper()
	source, err := os.ReadFile(filepath.Join("..", "testdata", name+".cgm"))
	if err != nil {
		t.Fatal(err)
	}
	return string(source)
}

// checkCases draws cases from testdata, named as topic/case.
func checkCases(t *testing.T, cases map[string]shows) {
	t.Helper()
	for name, want := range cases {
		t.Run(name, func(t *testing.T) {
			img, _ := drawRule(t, readCase(t, name), render.Options{})
			want.check(t, img)
		})
	}
}

// tiny is a metafile of one picture, given as its two descriptors and its body.
// Widths are absolute, and indexes 2 to 4 are red, green and blue.
type tiny struct{ metafile, picture, body string }

func (m tiny) String() string {
	return "BEGMF 'tiny'; MFVERSION 4; MFELEMLIST 'VERSION4';" + m.metafile +
		"BEGPIC 'tiny'; VDCEXT (0,0) (200,200); LINEWIDTHMODE ABS; EDGEWIDTHMODE ABS;" +
		"COLRTABLE 2 255 0 0 0 255 0 0 0 255;" + m.picture + "BEGPICBODY;" + m.body + "ENDPIC; ENDMF;"
}

// checkReport wants a diagnostic of a level that holds some words, or with no
// words, nothing worse than a note.
func checkReport(t *testing.T, diagnostics []render.Diagnostic, level cgm.Level, words string) {
	t.Helper()
	for _, d := range diagnostics {
		if words == "" && d.Level != cgm.Note {
			t.Errorf("unexpected: %v", d)
		} else if words != "" && d.Level == level && strings.Contains(d.String(), words) {
			return
		}
	}
	if words != "" {
		t.Errorf("got %v, want a %v with %q", diagnostics, level, words)
	}
}
