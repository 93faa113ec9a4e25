package cgm_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
)

func ExampleDecoder() {
	d := cgm.NewDecoder(strings.NewReader(`BEGMF 'example';
BEGPIC 'one'; BEGPICBODY;
CIRCLE (50,50) wide;
INCRLINE (10,10) (5,0) (0,5);
ENDPIC; ENDMF;`))
	d.Report = func(fault cgm.Diagnostic) { fmt.Println(fault) }
	for {
		e, err := d.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		if line, ok := e.(*cgm.Polyline); ok {
			fmt.Println(d.Position(), line.Code(), line.Points)
		}
	}
	// Output:
	// line 3, column 16: damage: CIRCLE: skipped: expected a number, found "wide"
	// line 4, column 1 POLYLINE [{10 10} {15 10} {15 15}]
}

// The radius does not fit the default precision, so the Encoder declares a wider one.
func ExampleEncoder() {
	enc := cgm.NewEncoder(os.Stdout, cgm.ClearText)
	for _, e := range []cgm.Element{
		&cgm.BeginMetafile{Name: "example"},
		&cgm.MetafileVersion{Version: 1},
		&cgm.MetafileElementList{Sets: []cgm.ElementSet{cgm.DrawingPlusControlSet}},
		&cgm.BeginPicture{Name: "one"},
		&cgm.BeginPictureBody{},
		&cgm.Circle{Centre: cgm.Point{X: 50, Y: 50}, Radius: 40000},
		&cgm.EndPicture{},
		&cgm.EndMetafile{},
	} {
		if err := enc.Encode(e); err != nil {
			log.Fatal(err)
		}
	}
	if err := enc.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// BEGMF 'example';
	//   MFVERSION 1;
	//   BEGMFDEFAULTS;
	//     VDCINTEGERPREC -2147483648 2147483647;
	//   ENDMFDEFAULTS;
	//   MFELEMLIST 'DRAWINGPLUS';
	// BEGPIC 'one';
	// BEGPICBODY;
	//   CIRCLE (50,50) 40000;
	// ENDPIC;
	// ENDMF;
}
