package render_test

import (
	"context"
	"image"
	"io"
	"strings"
	"testing"

	"github.com/fogleman/gg"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render"
)

// everyBackEnd lists the ways to draw or write a drawing.
func everyBackEnd() map[string]func(context.Context, *render.Drawing) error {
	return map[string]func(context.Context, *render.Drawing) error{
		"PNG":  func(ctx context.Context, d *render.Drawing) error { return d.WritePNG(ctx, io.Discard) },
		"JPEG": func(ctx context.Context, d *render.Drawing) error { return d.WriteJPEG(ctx, io.Discard, 0) },
		"TIFF": func(ctx context.Context, d *render.Drawing) error { return d.WriteTIFF(ctx, io.Discard) },
		"SVG":  func(ctx context.Context, d *render.Drawing) error { return d.WriteSVG(ctx, io.Discard, nil) },
		"PDF":  func(ctx context.Context, d *render.Drawing) error { return d.WritePDF(ctx, io.Discard) },
		"gg":   func(ctx context.Context, d *render.Drawing) error { return d.DrawGG(ctx, gg.NewContext(d.Size())) },
	}
}

func TestEveryBackEndCountsItsOwnWork(t *testing.T) {
	// No other renderer has triangular caps, so each back end must outline every dash.
	file := copies(2, "LINETYPE 2; LINEWIDTH 0.5; LINECAP 5 3; LINE "+strings.Repeat("(0,0) (200,200) (0,200) (200,0) ", 30)+";")
	drawing, err := file.render(t.Context(), render.Options{Limits: render.Limits{Expansion: 1 << 16}})
	if err != nil {
		t.Fatal(err)
	}
	for name, write := range everyBackEnd() {
		t.Run(name, func(t *testing.T) { checkLimit(t, write(t.Context(), drawing), "Expansion") })
	}
	if _, err := drawing.Tile(t.Context(), image.Rect(300, 700, 400, 800)); err != nil {
		t.Errorf("a tile that shows little: %v", err)
	}
}

// Each file makes the interpreter go through something long again and again, and draws nearly nothing.
func TestRepeatedPreparationIsCounted(t *testing.T) {
	const text = "TEXT (1,1) FINAL '';"
	calibration := "COLRMODEL 4; COLRCALIB 9 0.95 1 1.089 1 0 0 0 1 0 0 0 1 1 0 0 0 1 0 0 0 1 0 2048" +
		strings.Repeat(" 1 2 3 4", 2048) + strings.Repeat(" 0.3 0.4 0.2", 2048) + ";"
	for name, c := range map[string]struct{ descriptor, body string }{
		"character sets": {"CHARSETLIST STD94 '" + strings.Repeat("B", 30_000) + "';", strings.Repeat("CHARCODING BASIC8BIT;"+text, 1000)},
		"font names":     {"FONTLIST '" + strings.Repeat("x", 250) + "';", strings.Repeat("FONTPROP;"+text, 10_000)},
		"colours":        {calibration + "BEGMFDEFAULTS; COLRMODE DIRECT; ENDMFDEFAULTS;", strings.Repeat("LINECOLR 1 2 3 4; LINE 0 0 1 1; LINECOLR 2 2 3 4; LINE 0 0 1 1;", 15_000)},
	} {
		t.Run(name, func(t *testing.T) {
			source := "BEGMF 'm'; MFVERSION 4;" + c.descriptor + "BEGPIC 'p'; BEGPICBODY;" + c.body + "ENDPIC; ENDMF;"
			_, err := render.Render(t.Context(), strings.NewReader(source), &render.Options{Limits: render.Limits{Expansion: 1 << 17}})
			checkLimit(t, err, "Expansion")
		})
	}
}

func TestWorkDoesNotDependOnTheWorkers(t *testing.T) {
	file := tiny{body: "INTSTYLE INTERP; INTERPINT 2 90 0 0 90 1 1.0 2 3;" + wholePage + "CHARHEIGHT 3;" +
		numbered(190, "TEXT (%[1]d,%[1]d) FINAL 'abc'; LINE (0,%[1]d) (200,99); CIRCLE (99,%[1]d) 7;")}
	spent := map[int64]bool{}
	for _, jobs := range []int{1, 2, 7} {
		ctx, budget := work.Share(t.Context())
		if err := file.draw(ctx, render.Options{Jobs: jobs}); err != nil {
			t.Fatal(err)
		}
		spent[budget.Spent()] = true
	}
	if len(spent) != 1 {
		t.Errorf("the work was %v", spent)
	}
}

func TestFillsThatAreHiddenCostLittle(t *testing.T) {
	const gradients = "INTSTYLE INTERP; INTERPINT 2 90 0 0 90 1 1.0 2 3;" + wholePage
	options := render.Options{Limits: render.Limits{Expansion: 1 << 20}}
	if err := copies(2, gradients).draw(t.Context(), options); err != nil {
		t.Error(err)
	}
	checkLimit(t, copies(2, "ESCAPE 45 '12 1 0.5';"+gradients).draw(t.Context(), options), "Expansion")
}

func TestCopiesOfAFilesOwnPointsCountAsMemory(t *testing.T) {
	limits := render.Limits{Limits: cgm.Limits{Memory: 6 << 20}, Expansion: 1 << 14}
	areas := strings.Repeat("POLYGON"+strings.Repeat(" 1 1 5 1 5 5", 1000)+"; CIRCLE 3 3 1;", 30)
	for name, c := range map[string]struct {
		body string
		fits bool
	}{
		"solid areas":       {"INTSTYLE SOLID;" + areas, true},
		"hatched areas":     {"INTSTYLE HATCH;" + areas, false},
		"one long shape":    {"POLYGON" + strings.Repeat(" 1 1 5 1 5 5", 30000) + ";", false},
		"one wide Bezier":   {"LINEWIDTH 30; LINECAP 2 2; POLYBEZIER 2 0 0" + strings.Repeat(" 300 90 -90 90 200 0", 800) + ";", false},
		"one narrow Bezier": {"LINEWIDTH 0.2; POLYBEZIER 1" + strings.Repeat(" 0 0 300 90 -90 90 200 0", 300) + ";", true},
	} {
		t.Run(name, func(t *testing.T) {
			if err := (tiny{body: c.body}).draw(t.Context(), render.Options{Size: 300, Limits: limits}); !c.fits {
				checkLimit(t, err, "Memory")
			} else if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestLongIdentifiersAreCutShortAndStayDistinct(t *testing.T) {
	long := strings.Repeat("é", 3000)
	drawing := svgDrawing(t, "", aps(long+"1", "", "LINE (0,0) (9,9);")+aps(long+"2", "", "LINE (20,20) (29,29);")+
		aps("a", apsStrings("linkuri", "#"+long+"2", "", "")+apsStrings("linkuri", strings.Repeat("x", 70_000), "", ""), "LINE (0,0) (9,9);"), nil)
	list := drawing.Structures()
	if len(list) != 3 || list[0].ID == list[1].ID || len(list[1].ID) > 1024 || !strings.HasPrefix(list[1].ID, long[:1000]) || len(list[2].Links) != 1 {
		t.Fatalf("got %.100v", list)
	}
	checkReport(t, drawing.Diagnostics, cgm.Warning, "more than 1024 bytes is cut short")
	checkReport(t, drawing.Diagnostics, cgm.Warning, "link of more than 65536 bytes is left out")
	if links := parseSVG(t, drawing, nil).values("a", "href"); len(links) != 1 || !strings.HasSuffix(links[0], list[1].ID[len(list[1].ID)-9:]) {
		t.Errorf("the links are %q", links)
	}
}

func TestInfoHoldsABoundedAmountOfText(t *testing.T) {
	message := "MESSAGE NOACTION '" + strings.Repeat("a", 100_000) + "';"
	file, err := render.Read(t.Context(), strings.NewReader(tiny{metafile: strings.Repeat(message, 260)}.String()), nil)
	if err != nil {
		t.Fatal(err)
	}
	if messages := file.Info(nil).Metafiles[0].Messages; len(messages) != 256 || len(messages[0].Text) != 64<<10 {
		t.Errorf("got %d messages", len(messages))
	}
}
