package render_test

import (
	"testing"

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
