package cgmimage_test

import (
	"fmt"
	"image"
	"log"
	"strings"

	_ "github.com/cgmrender/cgmrender/render/cgmimage"
)

func Example() {
	const file = "BEGMF 'line'; MFVERSION 1; BEGPIC ''; VDCEXT 0 0 200 100; BEGPICBODY; LINE 0 0 200 100; ENDPIC; ENDMF;"
	img, format, err := image.Decode(strings.NewReader(file))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(format, img.Bounds())
	// Output: cgm (0,0)-(1600,800)
}
