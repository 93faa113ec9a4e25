package render_test

import (
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/render"
)

// sheet is a metafile like tiny, but 1000 units square, to be drawn at 1000 pixels.
func sheet(picture, body string) string {
	return strings.Replace(tiny{picture: picture, body: body}.String(), "(200,200)", "(1000,1000)", 1)
}

func drawAt(t *testing.T, source string, size int) *image.RGBA {
	t.Helper()
	return pixelsOf(t, layOut(t, source, render.Options{Size: size}))
}

// inkAlong returns the lengths of the runs of ink and of page, by turns, between the first and the
// last ink in a row. A pixel is ink if it is darker than a line of one pixel that straddles two.
func inkAlong(img *image.RGBA, y, from, to int) (runs []int) {
	for x := from; x < to; x++ {
		ink := spot{x, y}.of(img)[1] < 160
		if ink == (len(runs)%2 == 0) {
			runs = append(runs, 0)
		}
		if len(runs) > 0 {
			runs[len(runs)-1]++
		}
	}
	return runs[:max(len(runs)-1+len(runs)%2, 0)]
}

// inkAcross returns the amount of ink in part of a column, in pixels.
func inkAcross(img *image.RGBA, x, from, to int) (sum float64) {
	for y := from; y < to; y++ {
		sum += float64(255-spot{x, y}.of(img)[1]) / 255
	}
	return sum
}

func TestRulesOfStrokes(t *testing.T) {
	checkCases(t, map[string]shows{
		"area/edge-wider-than-circle": {black: {{40, 40}, {43, 43}}, white: {{48, 40}}},
		"line/abutting-passes":        {black: {{100, 80}, {100, 81}, {100, 83}, {100, 85}}},
		"line/arc-wider-than-radius":  {black: {{112, 112}, {94, 94}}, white: {{94, 106}, {88, 88}}},
		"line/mitre-cut-at-guide":     {black: {{146, 40}}, white: {{150, 40}}},
		"figure/join-between-colours": {red: {{168, 32}, {32, 32}}, blue: {{168, 168}, {32, 168}}},
		// The top of the arc, at x = 100, is 6283 units along it. Ink runs from 6000 to 6200, and from 6400.
		"line/dash-phase-off-page": {red: {{118, 99}, {75, 99}}, white: {{115, 99}, {78, 99}}},
	})
}

func TestALineDrawnAgainInThePagesColourLeavesNothing(t *testing.T) {
	const shapes = "LINE (10,10) (190,67) (30,150); ARCCTR (100,100) (1,0) (0,-1) 37;"
	for _, style := range []string{"LINEWIDTH 0;", "LINEWIDTH 2;", "LINEWIDTH 7; LINETYPE 4;", "LINEWIDTH 25;"} {
		img, diagnostics := drawRule(t, tiny{body: style + shapes + "LINECOLR 9;" + shapes}.String(), render.Options{})
		for i, level := range img.Pix {
			if level != 255 {
				t.Fatalf("%s byte %d is %d; %v", style, i, level, diagnostics)
			}
		}
	}
}

func TestALineInThePagesColourIsNoWider(t *testing.T) {
	img, _ := drawRule(t, tiny{picture: "BACKCOLR 0 0 0;", body: "CELLARRAY (0,200) (200,0) (200,200) 1 1 0 2; LINEWIDTH 2; LINECOLR 0; LINE (100,0) (100,200);"}.String(), render.Options{})
	shows{black: {{99, 50}, {100, 50}}, red: {{98, 50}, {101, 50}}}.check(t, img)
}

func TestADashedLineOfAHundredthOfThePictureShowsAGap(t *testing.T) {
	for _, kind := range []int{2, 3, 4, 5, 9, 10, 11, 12, 13} {
		for _, style := range []string{"", "LINECAP 3 3;", "LINETYPECONT 3;"} {
			style = fmt.Sprintf("LINEWIDTH 0; LINETYPE %d; %s", kind, style)
			body := style + "DISJTLINE"
			for length := 11; length < 90; length++ {
				body += fmt.Sprintf(" (100,%d) (%d,%[1]d)", 10*length, 100+length)
			}
			img := drawAt(t, sheet("", body+";"), 1600)
			for length := 11; length < 90; length++ {
				if runs := inkAlong(img, 16*length, 0, 400); len(runs) < 3 {
					t.Errorf("%s a line of %d has the runs %v", style, length, runs)
				}
			}
		}
	}
}

func TestDotsAreAboutAsLongAsTheyAreWide(t *testing.T) {
	for _, width := range []int{2, 6, 20} {
		for _, caps := range []string{"LINECAP 2 2;", "LINECAP 3 3;"} {
			runs := inkAlong(drawAt(t, sheet("", fmt.Sprintf("LINEWIDTH %d; LINETYPE 3; %s LINE (100,500) (900,500);", width, caps)), 1000), 500, 0, 1000)
			if dot, gap := runs[2], runs[3]; dot < width-1 || dot > width+2 || gap < width {
				t.Errorf("width %d, %s the dots are %d long and %d apart", width, caps, dot, gap)
			}
		}
	}
}

func TestALineOfShortSidesStaysDashed(t *testing.T) {
	line := "INCRLINE (100,500)" + strings.Repeat(" (12,0)", 60) + ";"
	for _, style := range []string{"LINETYPE 11;", "LINETYPE 13;", "LINETYPE 12; LINETYPECONT 4;"} {
		img := drawAt(t, sheet("", "LINEWIDTH 2;"+style+line), 1000)
		if runs := inkAlong(img, 500, 0, 1000); len(runs) < 60 {
			t.Errorf("%s the runs are %v", style, runs)
		}
		shows{black: {{101, 500}, {818, 500}}}.check(t, img) // Both ends are inked.
	}
}

func TestDefinedDashesFollowAnUnevenCopy(t *testing.T) {
	// The width is scaled, so only the dashes are stretched: to 30 along x, and not at all along y (6.6.1.6).
	const picture = "LINEEDGETYPEDEF -1 20 1 1; LINEWIDTHMODE SCALED; BEGSEG 1; LINEWIDTH 4; LINETYPE -1; LINECAP 2 2;" +
		"LINE (100,100) (200,100); LINE (50,200) (50,300); ENDSEG;"
	img := drawAt(t, sheet(picture, "COPYSEG 1 3 0 0 1 0 0 NO;"), 1000)
	shows{black: {{328, 100}, {362, 100}, {150, 208}, {151, 222}}, white: {{332, 100}, {358, 100}, {150, 212}, {153, 205}}}.check(t, img)
}

func TestTranslucentDashesDoNotBlendWithTheirGaps(t *testing.T) {
	const body = "ESCAPE 45 '12 1 0.5'; TRANSPARENCY OFF; AUXCOLR 4; LINECOLR 2; LINEWIDTH 10; LINECAP 2 2; LINETYPE -1; LINE (0,100) (200,100);"
	img, _ := drawRule(t, tiny{picture: "LINEEDGETYPEDEF -1 100 1 1;", body: body}.String(), render.Options{})
	shows{{255, 127, 127}: {{25, 100}, {125, 100}}, {127, 127, 255}: {{75, 100}, {175, 100}}}.check(t, img)
}

func TestUnspecifiedCaps(t *testing.T) {
	for name, c := range map[string]struct {
		body string
		want shows
	}{
		"a short line is an oblong": {"LINE (100,100) (130,100);", shows{black: {{100, 103}, {129, 96}}, white: {{98, 100}, {131, 100}}}},
		"a long line is round":      {"LINE (100,100) (400,100);", shows{black: {{98, 100}, {401, 100}}}},
		"a tiny line is a dot":      {"LINE (100,100) (101,100);", shows{black: {{98, 100}, {102, 100}}}},
		"strokes that continue each other have a join, in any order and colour": {
			"LINE (100,100) (130,100); LINE (500,500) (900,500); LINECOLR 2; LINE (130,130) (130,100);", shows{red: {{131, 98}}},
		},
		"oblongs end to end stay oblongs": {
			"LINE (100,100) (130,100); LINECOLR 2; LINE (130,100) (160,100);", shows{black: {{128, 100}}, white: {{98, 100}, {161, 100}}},
		},
		"broad strokes that continue each other have a join": {
			"LINEWIDTH 40; LINE (100,100) (500,100); LINE (500,100) (500,500);", shows{black: {{510, 90}}},
		},
		"one corner leaves the other parts of a disjoint line oblong": {
			"DISJTLINE (100,100) (130,100) (130,100) (130,130) (200,100) (230,100);", shows{black: {{131, 98}}, white: {{198, 100}}},
		},
		"a bar that touches a line of another colour stays a bar": {
			"LINEWIDTH 40; LINE (100,100) (500,100); LINECOLR 2; LINE (500,100) (500,500);", shows{white: {{500, 505}}},
		},
		"a long line is erased in short pieces": {
			"LINE (100,100) (250,100); LINECOLR 0; LINE (100,100) (175,100); LINE (175,100) (250,100);", shows{white: {{98, 100}, {251, 100}}},
		},
		"a broad zigzag has no spikes": {"LINEWIDTH 40; LINE (100,100) (500,120) (100,140);", shows{black: {{515, 120}}, white: {{525, 120}}}},
	} {
		t.Run(name, func(t *testing.T) { c.want.check(t, drawAt(t, sheet("", "LINEWIDTH 8;"+c.body), 1000)) })
	}
}

func TestEdgesInTwoStylesHaveCapsOnlyAtTheirFreeEnds(t *testing.T) {
	const body = "INTSTYLE EMPTY; EDGEVIS ON; EDGEWIDTH 20; EDGEJOIN 4; EDGECAP 4 2; BEGFIGURE;" +
		"EDGECOLR 2; LINE (50,50) (150,50); EDGECOLR 4; LINE (150,50) (150,150); ENDFIGURE;"
	img, _ := drawRule(t, tiny{body: body}.String(), render.Options{})
	shows{red: {{42, 42}, {152, 47}}, blue: {{158, 158}}, white: {{158, 42}}}.check(t, img)
}

func TestAMitreLimitOfZeroBevels(t *testing.T) {
	img, _ := drawRule(t, tiny{body: "LINEWIDTH 40; LINEJOIN 2; MITRELIMIT 0; LINE (20,20) (100,100) (20,180);"}.String(), render.Options{})
	shows{black: {{112, 100}}, white: {{116, 100}}}.check(t, img)
}

func TestTheWidthsOfNCARDiffer(t *testing.T) {
	img, last := drawAt(t, readCase(t, "drawing/ncar-widths"), 700), 0.0
	for _, y := range []int{555, 427, 299, 171} {
		width := inkAcross(img, 350, y-10, y+10)
		if width < last+0.2 {
			t.Errorf("a width of %.2f follows one of %.2f", width, last)
		}
		last = width
	}
}

func TestLineScale(t *testing.T) {
	source := tiny{body: "LINEWIDTH 4; LINE (0,150) (200,150); LINEWIDTH 0; LINE (0,100) (200,100);" +
		"INTSTYLE EMPTY; EDGEVIS ON; EDGEWIDTH 2; RECT (50,20) (150,60);"}.String()
	for scale, want := range map[float64][3]float64{0: {4, 1, 2}, 2.5: {10, 2.5, 5}, 0.5: {2, 1, 1}} {
		img, _ := drawRule(t, source, render.Options{LineScale: scale})
		for i, y := range []int{150, 100, 60} {
			if got := inkAcross(img, 100, y-10, y+10); math.Abs(got-want[i]) > 0.05 {
				t.Errorf("scale %g: line %d is %.2f wide, want %g", scale, i, got, want[i])
			}
		}
	}
}
