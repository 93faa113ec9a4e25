package render_test

import (
	"bytes"
	"image"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

// inkOf returns the box of the pixels that are not white, counted from the bottom left.
func inkOf(img *image.RGBA) (box image.Rectangle) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if (spot{x, y}).of(img) != white {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

func TestRulesOfTheViewport(t *testing.T) {
	const wide, tall = "DEVVP (0.0,0.25) (1.0,0.75);", "DEVVP (0.25,0.0) (0.75,1.0);"
	square := image.Pt(200, 200)
	for name, c := range map[string]struct {
		descriptor string
		size       image.Point
		ink        image.Rectangle
	}{
		"forced and left by default": {wide, square, image.Rect(0, 50, 100, 150)},
		"bottom by default":          {tall, square, image.Rect(50, 0, 150, 100)},
		"centred":                    {wide + "DEVVPMAP FORCED CTR TOP;", square, image.Rect(50, 50, 150, 150)},
		"top":                        {tall + "DEVVPMAP FORCED RIGHT TOP;", square, image.Rect(50, 100, 150, 200)},
		"not forced":                 {wide + "DEVVPMAP NOTFORCED RIGHT TOP;", square, image.Rect(0, 50, 200, 150)},
		"left is the first corner":   {"DEVVP (1.0,0.25) (0.0,0.75);", square, image.Rect(100, 50, 200, 150)},
		"beyond the surface":         {"DEVVP (0.5,0.5) (2.0,2.0);", square, image.Rect(100, 100, 200, 200)},
		"a later scale wins":         {wide + "SCALEMODE METRIC 1.0;", square, image.Rect(0, 0, 200, 200)},
		"a later viewport wins":      {"SCALEMODE METRIC 1.0;" + wide, square, image.Rect(0, 50, 100, 150)},
		"millimetres":                {"DEVVPMODE MM 1.0; DEVVP (0,0) (80,40);", image.Pt(200, 100), image.Rect(0, 0, 100, 100)},
		"device units": {
			"DEVVPMODE PHYDEVCOORD 1.0; DEVVP (0,0) (300,600); DEVVPMAP NOTFORCED LEFT BOTTOM;",
			image.Pt(100, 200), image.Rect(0, 0, 100, 200),
		},
	} {
		t.Run(name, func(t *testing.T) {
			// Even with clipping off, nothing leaves the viewport (T.26.7).
			source := tiny{picture: c.descriptor, body: "CLIP OFF; INTSTYLE SOLID; RECT (-500,-500) (500,500);"}
			img, _ := drawRule(t, source.String(), render.Options{})
			if size, ink := img.Rect.Size(), inkOf(img); size != c.size || ink != c.ink {
				t.Errorf("ink %v in %v, want %v in %v", ink, size, c.ink, c.size)
			}
		})
	}
}

func TestRulesOfTrueScale(t *testing.T) {
	// At 254 dpi a millimetre is 10 pixels.
	for descriptor, want := range map[string]int{
		"SCALEMODE METRIC 0.25;":                                       500,
		"DEVVPMODE MM 0.5; DEVVP (0,0) (60,60);":                       300,
		"SCALEMODE METRIC 0.25; DEVVPMODE MM 1.0; DEVVP (0,0) (9,9);":  90,
		"DEVVPMODE MM 1.0; DEVVP (0,0) (9,9); SCALEMODE METRIC 0.125;": 250,
	} {
		drawing, err := render.Render(t.Context(), strings.NewReader(tiny{picture: descriptor}.String()), &render.Options{DPI: 254})
		if err != nil {
			t.Fatal(err)
		}
		if width, height := drawing.Size(); width != want || height != want {
			t.Errorf("%s gives %d by %d, want %d square", descriptor, width, height, want)
		}
	}
}

// BEGIN PICTURE resets all state, tables included (7.2.3).
func TestEachPictureStartsAfresh(t *testing.T) {
	const head = "BEGMF 'two'; MFVERSION 4; MFELEMLIST 'VERSION4';"
	const first = `BEGPIC 'first'; VDCEXT (0,0) (9,3); BACKCOLR 0 0 90; LINEREP 1 3 9.0 2; LINEEDGETYPEDEF -1 40.0 1 1;
		COLRMODE DIRECT; BEGPICBODY; COLRTABLE 1 255 0 0; CLIPRECT (0,0) (1,1); INTSTYLE SOLID; LINEWIDTH 9.0;
		PROTREGION 1 3; ESCAPE 45 '12 1 0.5'; SAVEPRIMCONT 1; BEGSEG 1; CIRCLE (0,0) 9000; ENDSEG; ENDPIC;`
	const second = `BEGPIC 'second'; BEGPICBODY; RESPRIMCONT 1; COPYSEG 1 1 0 0 1 0 0 NO; RECT (5000,5000) (25000,25000);
		LINETYPE -1; LINE (0,0) (30000,20000); ASF ALL BUNDLED; LINE (0,0) (20000,30000); ENDPIC; ENDMF;`
	alone, _ := drawRule(t, head+second, render.Options{})
	after, _ := drawRule(t, head+first+second, render.Options{Picture: 2})
	if inkOf(alone).Empty() || !bytes.Equal(alone.Pix, after.Pix) {
		t.Error("the second picture is blank, or depends on the first")
	}
}

// Each pair must give the same picture, which pins rules whose look the standard leaves open.
func TestRulesOfEquivalence(t *testing.T) {
	const line, box, marker = "LINE (20,60) (180,140);", "RECT (20,20) (180,180);", "MARKERSIZE 20.0; MARKER (50,50) (150,150);"
	const set = "POLYGONSET (20,20) VIS (180,20) VIS (100,180) CLOSEVIS;"
	for name, pair := range map[string][2]string{
		"predefined line bundle":     {"ASF ALL BUNDLED; LINEINDEX 4;" + line, "LINEWIDTHMODE SCALED; LINETYPE 4;" + line},
		"predefined marker bundle":   {"ASF MARKERTYPE BUNDLED; MARKERINDEX 4;" + marker, "MARKERTYPE 4;" + marker},
		"predefined fill bundle":     {"ASF ALLFILL BUNDLED; FILLINDEX 5;" + box, "INTSTYLE HATCH; HATCHINDEX 5;" + box},
		"predefined edge bundle":     {"EDGEVIS ON; ASF EDGETYPE BUNDLED; EDGEINDEX 2;" + box, "EDGEVIS ON; EDGETYPE 2;" + box},
		"unknown bundle is bundle 1": {"ASF ALL BUNDLED; LINEINDEX 60;" + line, "ASF ALL BUNDLED;" + line},
		"unknown edge type is solid": {"EDGEVIS ON; EDGEWIDTH 5; EDGETYPE 99;" + box, "EDGEVIS ON; EDGEWIDTH 5;" + box},
		"unknown marker is asterisk": {"MARKERTYPE 99;" + marker, "MARKERTYPE 3;" + marker},
		"default pattern is index 1": {"INTSTYLE PAT; FILLCOLR 2;" + box, "INTSTYLE SOLID;" + box},
		"the dot has no size":        {"MARKERTYPE 1;" + marker, "MARKERTYPE 1; MARKER (50,50) (150,150);"},
		"flags need edge visibility": {"INTSTYLE SOLID; EDGEWIDTH 9;" + set, "INTSTYLE SOLID; POLYGON (20,20) (180,20) (100,180);"},
		"hollow draws every side":    {"BEGFIGURE; LINE (20,20) (180,20); LINE (180,180) (20,180); ENDFIGURE;", "POLYGON (20,20) (180,20) (180,180) (20,180);"},
		"a connecting edge needs an open region": {
			"EDGEVIS ON; EDGEWIDTH 9; BEGFIGURE; CONNEDGE; LINE (20,20) (180,20) (100,180); NEWREGION; CONNEDGE; ENDFIGURE;",
			"EDGEVIS ON; EDGEWIDTH 9; BEGFIGURE; LINE (20,20) (180,20) (100,180); ENDFIGURE;",
		},
		"a context leaves the transparent colour": {
			"SAVEPRIMCONT 1; TRANSPCELLCOLR ON 2; RESPRIMCONT 1; CELLARRAY (0,200) (200,0) (200,200) 2 1 0 2 3;",
			"CELLARRAY (0,200) (200,0) (200,200) 2 1 0 0 3;",
		},
		"a context holds regions": {
			"BEGPROTREGION 1; CIRCLE (99,99) 70; ENDPROTREGION; PROTREGION 1 2; SAVEPRIMCONT 1;" +
				"BEGPROTREGION 1; CIRCLE (9,9) 9; ENDPROTREGION; RESPRIMCONT 1; INTSTYLE SOLID;" + box,
			"BEGPROTREGION 1; CIRCLE (99,99) 70; ENDPROTREGION; PROTREGION 1 2; INTSTYLE SOLID;" + box,
		},
		"a copy ignores the priority": {
			"INTSTYLE SOLID; BEGSEG 1; SEGDISPPRI 1 9; RECT (0,0) (50,50); ENDSEG; COPYSEG 1 1 0 0 1 90 90 NO; FILLCOLR 2; RECT (60,60) (190,190);",
			"INTSTYLE SOLID; RECT (0,0) (50,50); FILLCOLR 2; RECT (60,60) (190,190);",
		},
	} {
		t.Run(name, func(t *testing.T) {
			got, _ := drawRule(t, tiny{body: pair[0]}.String(), render.Options{})
			want, _ := drawRule(t, tiny{body: pair[1]}.String(), render.Options{})
			if inkOf(want).Empty() || !bytes.Equal(got.Pix, want.Pix) {
				t.Errorf("the pictures are blank or differ: ink %v and %v", inkOf(got), inkOf(want))
			}
		})
	}
}

func TestThinnestThingsShow(t *testing.T) {
	for body, within := range map[string]image.Rectangle{
		"LINEWIDTH 0; LINE (20,100) (180,100);":                    image.Rect(19, 99, 181, 101),
		"MARKERSIZE 0.0; MARKER (100,100);":                        image.Rect(98, 98, 102, 102),
		"INTSTYLE SOLID; CIRCLE (100,100) 0;":                      image.Rect(99, 99, 101, 101),
		"INTSTYLE HATCH; RECT (100,20) (100,180);":                 image.Rect(99, 19, 101, 181),
		"INTSTYLE SOLID; ELLIPSE (100,100) (150,100) (100,100);":   image.Rect(49, 99, 151, 101),
		"CELLARRAY (100,100) (100,100) (100,100) 2 2 0 2 0 0 0;":   image.Rect(99, 99, 101, 101),
		"CELLARRAY (100,20) (100,180) (100,20) 2 2 0 (2 0) (3 0);": image.Rect(99, 19, 101, 181),
	} {
		img, _ := drawRule(t, tiny{body: body}.String(), render.Options{})
		if ink := inkOf(img); ink.Empty() || !ink.In(within) || ink.Dx() < within.Dx()-4 || ink.Dy() < within.Dy()-4 {
			t.Errorf("%s inks %v, want nearly all of %v", body, ink, within)
		}
	}
}

// A standard hatch has no fixed spacing, but its direction is fixed (7.7.24, 6.6.4.7).
func TestHatchDirections(t *testing.T) {
	const same, turned = "1 0 0 1 0 0", "0 -1 1 0 200 0"
	for _, c := range []struct {
		index, matrix string
		along         spot
	}{
		{"1", same, spot{1, 0}}, {"2", same, spot{0, 1}}, {"3", same, spot{1, 1}}, {"4", same, spot{-1, 1}},
		{"1", turned, spot{0, 1}}, {"3", turned, spot{-1, 1}},
	} {
		img, _ := drawRule(t, tiny{
			picture: "BEGSEG 1; INTSTYLE HATCH; HATCHINDEX " + c.index + "; RECT (0,0) (200,200); ENDSEG;",
			body:    "COPYSEG 1 " + c.matrix + " NO;",
		}.String(), render.Options{})
		want := shows{}
		for i := range 20 {
			start := spot{100 - i*c.along[1], 100 + i*c.along[0]}
			if c.along[0] != 0 {
				start = spot{100, 100 + i}
			}
			want[start.of(img)] = append(want[start.of(img)], spot{start[0] + 37*c.along[0], start[1] + 37*c.along[1]})
		}
		want.check(t, img)
		if len(want) < 2 {
			t.Errorf("hatch %s under %s is the same all across %v", c.index, c.matrix, c.along)
		}
	}
}

// A marker's size is its full extent, and follows a copy only if it is absolute (7.7.7, 6.6.2.4).
func TestMarkerExtents(t *testing.T) {
	const same, stretched = "1 0 0 1", "2.1213 -0.7071 2.1213 0.7071" // by 3, and turned by 45 degrees
	for _, c := range []struct {
		attributes, matrix string
		side               int
	}{
		{"MARKERSIZEMODE ABS; MARKERSIZE 60; MARKERTYPE 2;", same, 60},
		{"MARKERSIZEMODE ABS; MARKERSIZE 60; MARKERTYPE 5;", same, 60},
		{"MARKERSIZEMODE ABS; MARKERSIZE 40; MARKERTYPE 2;", stretched, 120},
		{"MARKERSIZEMODE ABS; MARKERSIZE 40; MARKERTYPE 4;", stretched, 120},
		{"MARKERSIZEMODE FRACTIONAL; MARKERSIZE 0.25; MARKERTYPE 4;", stretched, 50},
		{"MARKERSIZEMODE MM; MARKERSIZE 40.0; MARKERTYPE 4;", stretched, 80},
	} {
		img, _ := drawRule(t, tiny{
			picture: "SCALEMODE METRIC 0.5; BEGSEG 1;" + c.attributes + "MARKER (0,0); ENDSEG;",
			body:    "COPYSEG 1 " + c.matrix + " 100 100 NO;",
		}.String(), render.Options{})
		want := image.Rect(100, 100, 100, 100).Inset(-c.side / 2)
		if ink := inkOf(img); !want.In(ink) || !ink.In(want.Inset(-1)) {
			t.Errorf("%s under %s inks %v, want %v and half a line", c.attributes, c.matrix, ink, want)
		}
	}
}
