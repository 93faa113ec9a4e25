package render_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// copies draws a body ten to the power of levels times.
func copies(levels int, body string) tiny {
	copyOf := func(n int) string { return fmt.Sprintf("COPYSEG %d 1 0 0 1 0 0 NO;", n) }
	segments := "BEGSEG 1;" + body + "ENDSEG;"
	for n := 1; n <= levels; n++ {
		segments += fmt.Sprintf("BEGSEG %d; %s ENDSEG;", n+1, strings.Repeat(copyOf(n), 10))
	}
	return tiny{picture: segments, body: copyOf(levels + 1)}
}

// numbered repeats a format, whose one argument counts from 1.
func numbered(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i+1)
	}
	return b.String()
}

func (m tiny) render(ctx context.Context, options render.Options) (*render.Drawing, error) {
	return render.Render(ctx, strings.NewReader(m.String()), &options)
}

// draw reads a file and draws it as PNG.
func (m tiny) draw(ctx context.Context, options render.Options) error {
	drawing, err := m.render(ctx, options)
	if err != nil {
		return err
	}
	return drawing.WritePNG(ctx, io.Discard)
}

func checkLimit(t *testing.T, err error, name string) {
	t.Helper()
	if limit, ok := errors.AsType[*cgm.LimitError](err); !ok || limit.Limit != name {
		t.Errorf("got %v, want the %s limit", err, name)
	}
}

const (
	wholePage = "RECT (0,0) (200,200);"
	nullScan  = "BEGTILEARRAY (0,200) 0 270 1 1 1000 1000 5 5 0 0 1000 1000; BITONALTILE 1 0 0 1 '' ; ENDTILEARRAY;"
)

func TestEachLimitRefusesByName(t *testing.T) {
	for name, c := range map[string]struct {
		file   tiny
		limits render.Limits
	}{
		"Pixels":      {tiny{}, render.Limits{Pixels: 1000}},
		"Nesting":     {copies(2, "LINE (0,0) (9,9);"), render.Limits{Nesting: 2}},
		"Expansion":   {copies(2, "LINE (0,0) (9,9);"), render.Limits{Expansion: 1000}},
		"Dashes":      {tiny{body: "LINETYPE 3; LINEWIDTH 1; LINE (0,0) (200,200);"}, render.Limits{Dashes: 10}},
		"SplineOrder": {tiny{body: "NUB 3 3 (0,0) (9,9) (0,9) 0 0 0 1 1 1 0 1;"}, render.Limits{SplineOrder: 2}},
		"TileCells":   {tiny{body: nullScan}, render.Limits{TileCells: 1000}},
		"Cells":       {tiny{body: nullScan}, render.Limits{Limits: cgm.Limits{Cells: 1000}}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := c.file.render(t.Context(), render.Options{Limits: c.limits})
			checkLimit(t, err, name)
			if _, err := c.file.render(t.Context(), render.Options{}); err != nil {
				t.Errorf("with the default limits: %v", err)
			}
		})
	}
}

// Each of these has few enough points, but would take far more time or memory than they suggest.
func TestSmallFilesCannotAskForVastWork(t *testing.T) {
	zigzag := strings.Repeat("(0,0) (200,200) (0,200) (200,0) ", 10)
	for name, file := range map[string]tiny{
		"fills":     copies(3, "ESCAPE 45 '12 1 0.5'; INTSTYLE SOLID;"+wholePage),
		"gradients": copies(2, "INTSTYLE INTERP; INTERPINT 2 90 0 0 90 1 1.0 2 3;"+wholePage),
		"hatches":   copies(2, "INTSTYLE HATCH; HATCHINDEX 6;"+wholePage),
		"wide pens": copies(2, "LINEWIDTH 300; LINE "+zigzag+";"),
		"glyphs":    copies(3, "CHARHEIGHT 200; TEXT (0,0) FINAL '@';"),
		"scores":    copies(2, "CHARHEIGHT 1; TEXTSCORETYPE 1 ON 2 ON 3 ON 4 ON; TEXT (0,9) FINAL '"+strings.Repeat("a", 40)+"';"),
		"curves":    copies(2, "LINETYPE 6; POLYBEZIER 2 "+zigzag+";"),
		"cells":     copies(3, "CELLARRAY (0,0) (1,1) (1,0) 400 400 255 "+strings.Repeat("1 ", 400*400)+";"),
		"splines": copies(2, "NURB 32 32 "+strings.Repeat("(0,0) (200,100) (0,200) (99,0) ", 8)+
			strings.Repeat("0 ", 32)+strings.Repeat("1 ", 32)+"0 1 "+strings.Repeat("1 90 ", 16)+";"),
		"gradients in a pattern": {
			picture: "BEGSEG 1; INTSTYLE INTERP; INTERPINT 1 10 0 500 " + strings.Repeat("1 ", 1001) + "; RECT (0,0) (0.01,0.01); ENDSEG;" +
				"GEOPATDEF 1 1 (0,0) (10,10);",
			body: "INTSTYLE GEOPAT; PATSIZE 0 17 17 0;" + wholePage,
		},
		"contexts": {body: numbered(3000, "SAVEPRIMCONT %d; LINETYPE 1;")},
		"shields":  {body: numbered(100, "BEGPROTREGION %[1]d; CIRCLE (9,9) 1; ENDPROTREGION; PROTREGION %[1]d 3; LINE (0,0) (200,200);")},
		"run-length tile": {body: "BEGTILEARRAY (0,200) 0 270 1 1 40000 40000 200 200 0 0 40000 40000;" +
			"TILE 6 0 255 '6 1 32' FFFFFFFF02; ENDTILEARRAY;"},
	} {
		t.Run(name, func(t *testing.T) {
			checkLimit(t, file.draw(t.Context(), render.Options{Limits: render.Limits{Expansion: 1 << 16}}), "Expansion")
		})
	}
}

func TestOrdinaryFilesCostLittle(t *testing.T) {
	for name, file := range map[string]tiny{
		"a new index for each region": {body: numbered(1000,
			"BEGPROTREGION %[1]d; CIRCLE (9,9) 2; ENDPROTREGION; PROTREGION %[1]d 2; LINE (0,0) (20,20); PROTREGION %[1]d 1;")},
		"a segment that is never copied": {body: "BEGSEG 1;" + numbered(5000, "LINECOLR %d; LINE (0,0) (1,1);") + "ENDSEG;"},
		"other patterns between uses of a geometric one": {
			picture: "BEGSEG 1; LINE (0,0) (9,9); ENDSEG; GEOPATDEF 1 1 (0,0) (10,10);",
			body:    "INTSTYLE GEOPAT; PATSIZE 0 12 12 0;" + strings.Repeat("PATTABLE 5 1 1 0 1; RECT (0,0) (3,3);", 100),
		},
		"slivers across the page": {body: "INTSTYLE SOLID;" + strings.Repeat("POLYGON (0,0) (200,200) (200,199);", 500)},
		"geometry far outside": {metafile: "VDCTYPE REAL;", body: "LINETYPE 3; INTSTYLE HATCH;" +
			strings.Repeat("LINE (-1e12,-1e12) (1e12,1e12); RECT (1e6,1e6) (1e14,1e14);", 100) + "RECT (-1e14,-1e14) (1e14,1e14);"},
	} {
		t.Run(name, func(t *testing.T) {
			if err := file.draw(t.Context(), render.Options{Limits: render.Limits{Expansion: 1 << 20}}); err != nil {
				t.Error(err)
			}
		})
	}
}

// Each level uses two patterns of the level below, so drawing them afresh would take 2^40 tiles.
func TestPatternsWithinPatternsAreDrawnOnce(t *testing.T) {
	define := func(n int) string {
		return fmt.Sprintf("GEOPATDEF %d %d (0,0) (10,10); GEOPATDEF %d %[2]d (0,0) (10,10);", 2*n-1, n, 2*n)
	}
	file := tiny{
		metafile: "VDCTYPE REAL;", picture: "BEGSEG 1; INTSTYLE SOLID; RECT (0,0) (10,10); ENDSEG;" + define(1),
		body: "INTSTYLE GEOPAT; PATSIZE 0 2 2 0; PATINDEX 81;" + wholePage,
	}
	for n := 1; n <= 40; n++ {
		file.picture += fmt.Sprintf("BEGSEG %d; INTSTYLE GEOPAT; PATSIZE 0 1 1 0;"+
			"PATINDEX %d; RECT (0,0) (5,10); PATINDEX %d; RECT (5,0) (10,10); ENDSEG;", n+1, 2*n-1, 2*n) + define(n+1)
	}
	img, _ := drawRule(t, file.String(), render.Options{})
	shows{black: {{100, 100}}}.check(t, img)
}

func TestAVastScanIsAveragedToFit(t *testing.T) {
	file := tiny{body: "BEGTILEARRAY (0,200) 0 270 10 10 2000 2000 100 100 0 0 20000 20000;" +
		strings.Repeat("BITONALTILE 1 0 0 1 '' ;", 100) + "ENDTILEARRAY;"}
	drawing, err := file.render(t.Context(), render.Options{Size: 20000})
	if err != nil {
		t.Fatal(err)
	}
	checkReport(t, drawing.Diagnostics, cgm.Warning, "averaged 3 by 3")
	if d := drawing.Diagnostics[0]; d.Kind != "cells-averaged" {
		t.Errorf("%v is of the kind %q", d, d.Kind)
	}
}

func TestAFileCannotChooseAHugeImageToHold(t *testing.T) {
	drawing, err := tiny{picture: "SCALEMODE METRIC 11;"}.render(t.Context(), render.Options{}) // 2.2 m square
	if err != nil {
		t.Fatal(err)
	}
	_, err = drawing.Image(t.Context())
	checkLimit(t, err, "Pixels")
	checkLimit(t, drawing.WriteJPEG(t.Context(), io.Discard, 0), "Pixels")
}

func TestABadPartLosesOnlyItself(t *testing.T) {
	const square = "INTSTYLE SOLID; FILLCOLR 2; RECT (150,150) (200,200);"
	for name, c := range map[string]struct {
		body  string
		level cgm.Level
		words string
	}{
		"tile": {
			"BEGTILEARRAY (0,200) 0 270 2 1 8 8 0.08 0.08 0 0 16 8; BITONALTILE 2 0 0 1 '' 0000; BITONALTILE 1 0 0 2 '' ; ENDTILEARRAY;",
			cgm.Damage, "T.6 tile",
		},
		"copy":       {"COPYSEG 7 1 0 0 1 0 0 NO;" + square, cgm.Warning, "segment 7 is not defined"},
		"own copy":   {"BEGSEG 1; COPYSEG 1 1 0 0 1 0 0 NO;" + square + "ENDSEG;", cgm.Warning, "segment 1 is not defined"},
		"infinite":   {"BEGSEG 1; SEGTRAN 1 1e300 0 0 1e300 0 0; LINE (0,0) (1e300,1e300); ENDSEG;" + square, cgm.Damage, "infinite or not a number"},
		"marker":     {"BEGSEG 1; SEGTRAN 1 1e300 0 0 1 0 0; MARKER (1e300,50); ENDSEG;" + square, cgm.Damage, "its marker is not drawn"},
		"bad spline": {"NUB 2 2 (0,0) (9,9) 0 2 1 3 0 1;" + square, cgm.Damage, "knots that decrease"},
	} {
		t.Run(name, func(t *testing.T) {
			img, diagnostics := drawRule(t, tiny{metafile: "VDCTYPE REAL;", body: c.body}.String(), render.Options{})
			shows{red: {{175, 175}}, white: {{50, 50}, {50, 175}}}.check(t, img)
			checkReport(t, diagnostics, c.level, c.words)
		})
	}
}

func TestANullTileOfDirectColoursTakesTheBackground(t *testing.T) {
	img, _ := drawRule(t, tiny{
		picture: "BACKCOLR 0 0 255;",
		body: "COLRTABLE 0 255 0 0; INTSTYLE SOLID;" + wholePage +
			"COLRMODE DIRECT; BEGTILEARRAY (0,200) 0 270 1 1 1 1 0.01 0.01 0 0 1 1; TILE 0 0 255 '' ; ENDTILEARRAY;",
	}.String(), render.Options{})
	shows{blue: {{50, 150}}}.check(t, img)
}

// A countdownContext ends after it has been asked so many times.
type countdownContext struct {
	context.Context
	left atomic.Int64
}

func (c *countdownContext) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestAContextThatEndsInAnyPhaseGivesItsError(t *testing.T) {
	file := tiny{body: "LINE (90,90) (99,99); CELLARRAY (90,90) (95,95) (95,90) 2 2 255 1 2 3 4;" +
		"BEGTILEARRAY (90,99) 0 270 1 1 8 2 1 1 0 0 8 2; BITONALTILE 5 0 0 1 '' F00F; ENDTILEARRAY; TEXT (90,90) FINAL 'a';"}
	for name, write := range everyBackEnd() {
		for checks, ended := int64(0), true; ended; checks++ {
			ctx := &countdownContext{Context: t.Context()}
			ctx.left.Store(checks)
			drawing, err := file.render(ctx, render.Options{Thumbnail: true, Size: 32, Jobs: 1})
			if err == nil {
				err = write(ctx, drawing)
			}
			ended = ctx.left.Load() < 0
			if ended != errors.Is(err, context.Canceled) {
				t.Fatalf("%s, ended %v after %d checks: got %v", name, ended, checks, err)
			}
		}
	}
}
