package agf_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/agf"
)

func ExampleDecoder() {
	const plotfile = `HEAD0011  80KFK     AUTHOR  79-02-01   1   1   2   2   1  -3   3   4
            HEAD0021 38  1   0   0 297 210  1  2  1  1  1   0HEAD0031 27  3  10
 10 150 200 287  10HEAD9999  0
`
	decoder := agf.NewDecoder(strings.NewReader(plotfile))
	for {
		element, err := decoder.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		if line, ok := element.(*cgm.Polyline); ok {
			fmt.Println(decoder.Position(), line.Points)
		}
	}
	// Output: line 2, column 62 [{10 10} {150 200} {287 10}]
}
