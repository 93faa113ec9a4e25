package colour_test

import (
	"fmt"

	"github.com/cgmrender/cgmrender/colour"
)

func Example() {
	lab := colour.New(colour.Definition{
		Model:  colour.CIELAB,
		Scale:  [3]float64{0.5, 1, 1},
		Offset: [3]float64{0, -128, -128},
	})
	fmt.Println(lab.NRGBA([4]float64{100, 128, 128})) // L* = 50
	// Output: {119 119 119 255}
}

func ExampleSpace_ForCells() {
	file := colour.New(colour.Definition{Largest: 65535, Max: [4]float64{1000, 1000, 1000}})
	cells := file.ForCells(15) // four bits cannot hold 1000
	fmt.Println(file.NRGBA([4]float64{1000, 200, 0}), cells.NRGBA([4]float64{15, 3, 0}))
	// Output: {255 51 0 255} {255 51 0 255}
}
