package phigs_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm/phigs"
)

// wave returns a mesh of 2·158² triangles, since its quadrilaterals are twisted.
func wave(phase float64) string {
	const n = 159
	var text strings.Builder
	fmt.Fprintf(&text, "QUADMESH3DATA NONE NONE COORD %d %[1]d (", n)
	for row := range n {
		text.WriteString("(")
		for column := range n {
			fmt.Fprintf(&text, "(%d %.4f %d)", column, 15*math.Sin(float64(column)/9+phase)*math.Cos(float64(row)/7), row)
		}
		text.WriteString(")\n")
	}
	return text.String() + ")"
}

// BenchmarkFacets translates two meshes that cross, about 100,000 facets in all.
func BenchmarkFacets(b *testing.B) {
	for _, c := range [][2]string{{"opaque", "EDGEFLAG OFF"}, {"edges", "EDGEFLAG ON"}, {"translucent", "TRANSP 0.5"}} {
		text := archiveOf("INTSTYLE SOLID; INTCOLRINDEX 2; REFLMODEL 3; " + c[1] + "; " + wave(0) + "; " + wave(2))
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				if _, err := drain(phigs.NewDecoder(strings.NewReader(text))); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
