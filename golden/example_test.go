package golden_test

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"log"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/golden"
	"github.com/cgmrender/cgmrender/render"
)

func ExampleCheck() {
	// In a _test.go file, this is func TestPump(t *testing.T).
	_ = func(t *testing.T) {
		golden.Check(t, "testdata/pump.cgm", "testdata/pump.png", &golden.Options{
			Render: render.Options{Size: 1024},
		})
	}
}

func ExampleCompare() {
	draw := func(shapes string) image.Image {
		source := `BEGMF 'plate'; MFVERSION 1; MFELEMLIST 'DRAWINGPLUS';
			BEGPIC 'plate'; VDCEXT (0,0) (100,100); BEGPICBODY; INTSTYLE SOLID;` + shapes + `ENDPIC; ENDMF;`
		drawing, err := render.Render(context.Background(), strings.NewReader(source), &render.Options{Size: 100})
		if err != nil {
			log.Fatal(err)
		}
		img, err := drawing.Image(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		return img
	}
	before := draw("RECT (10,10) (60,60); RECT (80,80) (90,90);")
	after := draw("RECT (10,10) (60,60);")

	difference := golden.Compare(before, after, nil)
	fmt.Println(difference.Changed, difference.Regions)
	fmt.Println(difference)
	// Output:
	// true [(80,10)-(90,20)]
	// 100 pixels (1%) differ, and none may; at 80,10,10,10
}

func ExampleTolerance() {
	before, after := image.NewGray(image.Rect(0, 0, 100, 100)), image.NewGray(image.Rect(0, 0, 100, 100))
	after.SetGray(5, 5, color.Gray{10})    // too faint to count
	after.SetGray(90, 95, color.Gray{255}) // in the date stamp
	after.SetGray(50, 50, color.Gray{255})

	fmt.Println(golden.Compare(before, after, &golden.Tolerance{
		Threshold: 0.1,
		Ignore:    []image.Rectangle{image.Rect(80, 90, 100, 100)},
		MaxPixels: 3,
	}))
	// Output: 1 pixel (0.01%) differs by more than 0.1, within the limit; at 50,50,1,1
}
