package render_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// bulk is elements that the binary decoder packs. One has a fault in its meaning, and one names an undefined type.
const bulk = `LINECOLR 2; LINEWIDTH 2; LINE 5 5 40 9; LINEWIDTH 4; LINE 5 15 40 19; LINECOLR 0; LINEWIDTH 2; LINE 20 0 20 30;
LINECOLR 4; DISJTLINE 5 25 40 25 9 9; MARKER 50 50 60 50; POLYBEZIER 1 5 40 15 60 25 20 35 40;
INTSTYLE SOLID; FILLCOLR 3; EDGEVIS ON; EDGEWIDTH 3; POLYGON 50 5 70 5 60 25; FILLCOLR 5; EDGECOLR 2; EDGEWIDTH 1; CIRCLE 80 15 8;
POLYGON 50 30 60 30 70 30; LINETYPE -7; ARCCTR 80 40 1 0 0 1 9; LINECOLR 6; LINE 5 45 40 45; LINETYPE 1;`

func TestPackedElementsDrawAsClearTextDoes(t *testing.T) {
	for name, body := range map[string]string{
		"alone":              bulk,
		"after a string":     "TEXT 5 70 NOTFINAL 'ab';" + bulk,
		"within a string":    "TEXT 5 70 NOTFINAL 'ab'; LINECOLR 2; LINECOLR 3; LINEWIDTH 2; LINETYPE 2; APNDTEXT FINAL 'c';" + bulk,
		"in a figure":        "BEGFIGURE;" + bulk + "ENDFIGURE;",
		"in a segment":       "BEGSEG 1;" + bulk + "ENDSEG;",
		"in a segment twice": "BEGSEG 1;" + bulk + "ENDSEG; COPYSEG 1 1 0 0 1 5 45 NO;",
		"in a hidden layer":  aps("a", apsStrings("visibility", "off"), bulk) + "LINE 0 90 90 90;",
	} {
		t.Run(name, func(t *testing.T) {
			text := onePicture("VDCEXT 0 0 100 100;", body)
			binary := string(recoded(t, []byte(text), cgm.Binary))
			want, wantFaults := drawRule(t, text, render.Options{Size: 200})
			got, gotFaults := drawRule(t, binary, render.Options{Size: 200})
			if !bytes.Equal(got.Pix, want.Pix) {
				t.Error("the pixels differ")
			}
			if got, want := describeFaults(gotFaults, binary), describeFaults(wantFaults, text); len(want) == 0 || !slices.Equal(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
			if got, want := readFile(t, binary).Info(nil).Pictures[0], readFile(t, text).Info(nil).Pictures[0]; got.Primitives != want.Primitives {
				t.Errorf("got %d primitives, want %d", got.Primitives, want.Primitives)
			}
		})
	}
}

// describeFaults gives each diagnostic's place as the number of its element, which is the same in every encoding.
func describeFaults(faults []render.Diagnostic, file string) (list []string) {
	var positions []cgm.Position
	d := cgm.NewDecoder(strings.NewReader(file))
	for _, err := d.Next(); err == nil; _, err = d.Next() {
		positions = append(positions, d.Position())
	}
	for _, f := range faults {
		list = append(list, fmt.Sprint(slices.Index(positions, f.Position), f.Code, f.Message, f.Count))
	}
	return list
}
