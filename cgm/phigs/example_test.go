package phigs_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/phigs"
	"github.com/cgmrender/cgmrender/cgm/view"
)

// A line passes behind a square, and comes out in two pieces.
func ExampleDecoder() {
	const archive = `ARF_BEGARF "example";
ARF_BEGSTRUCT 1;
ARF_LINE3 (0 2 -1) (4 2 -1);
ARF_INTSTYLE SOLID;
ARF_FILLAREA (1 1) (3 1) (3 3) (1 3);
ARF_ENDSTRUCT;
ARF_ENDARF;`

	decoder := phigs.NewDecoder(strings.NewReader(archive))
	decoder.View = &view.View{} // from the front
	for {
		element, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		if element.Code().Class() == cgm.ClassPrimitive {
			fmt.Println(element.Code(), "from", decoder.Position())
		}
	}
	// Output:
	// POLYGON from line 5, column 1
	// POLYLINE from line 3, column 1
	// POLYLINE from line 3, column 1
}
