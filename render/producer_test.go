package render_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// A factor of 100 is 50 pixels here, but 8 in a file from NCAR Graphics.
func TestNCARGraphicsHasAFinerNominalWidth(t *testing.T) {
	for description, want := range map[string]shows{
		"NCAR_GKS0A--VERSION_5.2": {black: {{100, 102}}, white: {{100, 105}}},
		"another":                 {black: {{100, 123}}, white: {{100, 126}}},
	} {
		file := tiny{"MFDESC '" + description + "';", "LINEWIDTHMODE SCALED;", "LINEWIDTH 100; LINE (0,100) (200,100);"}
		img, _ := drawRule(t, file.String(), render.Options{})
		want.check(t, img)
	}
}

// The capitals of Helvetica are 0.718 of the type size, and those of Times 0.662 (annex I.2).
func TestProducersThatMeanTheTypeSize(t *testing.T) {
	const corel = "MFDESC 'CorelDRAW! CGM ver 1.00';"
	for name, c := range map[string]struct {
		identifier, descriptor string
		scale                  float64
		height                 int
		noted                  bool
	}{
		"CorelDRAW":            {"", corel, 0, 72, true},
		"CorelDRAW, in Times":  {"", corel + "FONTLIST 'Times-Roman';", 0, 66, true},
		"Dia":                  {"Dia-0.97", "", 0, 64, true},
		"NIST":                 {"cd: CgmDraw Library", "MFDESC 'ProfileId: Model-Profile';", 0, 67, true},
		"another":              {"Diagram", "MFDESC 'CorelDRAW 9';", 0, 100, false},
		"a text scale of 1":    {"", corel, 1, 100, false},
		"a text scale of half": {"Dia-0.97", "", 0.5, 50, false},
	} {
		t.Run(name, func(t *testing.T) {
			file := tiny{metafile: c.descriptor, body: "LINE (0,0) (0,200) (200,200); CHARHEIGHT 100; TEXTALIGN CTR BASE 0 0; TEXT (100,50) FINAL 'I';"}.String()
			img, diagnostics := drawRule(t, strings.Replace(file, "tiny", c.identifier, 1), render.Options{TextScale: c.scale})
			shows{black: {{100, 50 + c.height - 2}}, white: {{100, 50 + c.height + 1}}}.check(t, img)
			checkReport(t, diagnostics, cgm.Note, "")
			if noted := slices.ContainsFunc(diagnostics, func(d render.Diagnostic) bool { return d.Kind == cgm.KindTextScaled }); noted != c.noted {
				t.Errorf("noted: %t, want %t", noted, c.noted)
			}
		})
	}
}
