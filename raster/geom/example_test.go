package geom_test

import (
	"fmt"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func ExamplePath_Flatten() {
	var arc geom.Path
	arc.MoveTo(geom.Pt(10, 0))
	arc.ArcTo(geom.Scale(10, 10), geom.Direction(0), geom.Direction(90))
	for _, node := range arc.Flatten(nil, geom.Everywhere(), 1) {
		fmt.Printf("%.2f %.2f\n", node.X, node.Y)
	}
	// Output:
	// 10.00 0.00
	// 7.07 7.07
	// 0.00 10.00
}
