package render_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func TestInfoCountsAcrossMetafiles(t *testing.T) {
	const first = "BEGMF 'caf\xe9'; MFVERSION 1; MFDESC '\"profileid: ATA\",\"ProfileEd:2.4\"'; FONTLIST 'A' 'B';" +
		"MESSAGE NOACTION 'outside'; BEGPIC 'p'; BEGPICBODY; MESSAGE ACTION 'inside'; ENDPIC; ENDMF;"
	file, err := render.Read(t.Context(), strings.NewReader(first+valve), nil)
	if err != nil {
		t.Fatal(err)
	}
	want := render.Info{
		Format: "CGM", Encoding: cgm.ClearText,
		Metafiles: []render.MetafileInfo{
			{
				Name: "café", Version: 1, Description: `"profileid: ATA","ProfileEd:2.4"`, Profile: "ATA", ProfileEdition: "2.4",
				Fonts: []string{"A", "B"}, Messages: []render.Message{{Text: "outside"}},
			},
			{Name: "valve", Version: 4},
		},
		Pictures: []render.PictureInfo{
			{Picture: 1, Metafile: 1, Name: "p", Extent: [4]float64{0, 0, 32767, 32767}, Messages: []render.Message{{Text: "inside", ActionRequired: true}}},
			{Picture: 2, Metafile: 2, Name: "Relief valve", Extent: [4]float64{0, 0, 200, 100}, Millimetres: [2]float64{101.6, 50.8}, Primitives: 3},
		},
	}
	if got := file.Info(nil); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestStructureOutlines(t *testing.T) {
	const file = `BEGMF ''; MFVERSION 4; BEGPIC ''; VDCEXT 0 0 100 100; BEGPICBODY; INTSTYLE SOLID;
BEGAPS 'round' 'grobject' STLIST; APSATTR 'region' "11 1 2 16 6 50 50 70 50 50 70"; BEGAPSBODY; ENDAPS;
BEGAPS 'ink' 'grobject' STLIST; APSATTR 'viewcontext' "16 4 0 0 50 40"; BEGAPSBODY; RECT 10 10 30 20; ENDAPS;
BEGAPS 'outside' 'grobject' STLIST; APSATTR 'region' "11 1 1 16 4 200 0 300 50"; BEGAPSBODY; ENDAPS;
ENDPIC; ENDMF;`
	drawing, err := render.Render(t.Context(), strings.NewReader(file), &render.Options{Size: 100})
	if err != nil {
		t.Fatal(err)
	}
	list := drawing.Structures()
	round, ink, outside := list[0], list[1], list[2]
	if len(round.Outline) != 1 || len(round.Outline[0]) < 12 {
		t.Fatalf("the circle is %v", round.Outline)
	}
	for _, p := range round.Outline[0] {
		if math.Abs(math.Hypot(p[0]-50, p[1]-50)-20) > 0.3 {
			t.Errorf("%v is not on the circle", p)
		}
	}
	for i, want := range [4]float64{10, 80, 30, 90} {
		if math.Abs(ink.Bounds[i]-want) > 1 || ink.View != [4]float64{0, 60, 50, 100} {
			t.Errorf("the rectangle has bounds %v and view %v", ink.Bounds, ink.View)
		}
	}
	if outside.Outline != nil || outside.Bounds != [4]float64{} {
		t.Errorf("a region outside the image gave %+v", outside)
	}
}
