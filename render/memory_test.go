package render_test

import (
	"bytes"
	"runtime"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // The second empties the pools.
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// The limits bound memory only if all that grows with a file is counted.
func TestCountedMemoryCoversWhatIsKept(t *testing.T) {
	const count, slack = 5000, 1.15
	many := func(elements string) string { return strings.Repeat(elements, count) }
	// A path that repeats the last one shares its memory, so these differ.
	circles := strings.Repeat("CIRCLE 9 9 5; CIRCLE 9 9 6;", count/2)
	long := strings.Repeat(" 1 1 90 2 3 80", count)
	inSegment := func(elements string) tiny {
		return tiny{body: "BEGSEG 1;" + elements + "ENDSEG; COPYSEG 1 1 0 0 1 0 0 NO;"}
	}
	drawRule(t, tiny{body: "TEXT 9 9 FINAL 'a';"}.String(), render.Options{}) // The fonts are loaded once, for all files.
	for name, file := range map[string]tiny{
		"lines":            {body: many("LINE 1 1 9 9;")},
		"edged areas":      {body: "INTSTYLE SOLID; EDGEVIS ON;" + many("POLYGON 1 1 9 9 9 1;")},
		"rectangles":       {body: "INTSTYLE SOLID; EDGEVIS ON;" + many("RECT 1 1 9 9; RECT 1 1 8 8;")},
		"circles":          {body: "INTSTYLE SOLID; EDGEVIS ON;" + circles},
		"arcs":             {body: many("ARCCTRCLOSE 9 9 1 0 1 -1 5 PIE; ARCCTR 9 9 1 0 1 -1 5;")},
		"dashed lines":     {body: "LINETYPE 2; LINEWIDTH 1;" + many("LINE 1 1 2 9;")},
		"arrows":           {body: "LINETYPE 6;" + many("LINE 1 1 50 9;")},
		"oblongs":          {body: "LINEWIDTH 5;" + many("DISJTLINE 1 1 2 9 50 50 60 60;")},
		"widths":           {body: numbered(count, "LINEWIDTH 0.%d1; LINE 1 1 9 9;")},
		"markers":          {body: many("MARKER 9 9;")},
		"text":             {body: many("CHARHEIGHT 5; TEXT 9 9 FINAL 'a';")},
		"scored text":      {body: "TEXTSCORETYPE 1 ON 2 ON;" + many("RESTRTEXT 9 9 9 9 FINAL 'a';")},
		"hatches":          {body: "INTSTYLE HATCH; HATCHINDEX 5;" + many("RECT 1 1 9 9;")},
		"a hatched map":    {body: "INTSTYLE HATCH; POLYGON" + long + ";"},
		"gradients":        {body: "INTSTYLE INTERP; INTERPINT 2 90 0 0 90 1 1.0 2 3;" + many("RECT 1 1 9 9;")},
		"triangles":        {body: "INTSTYLE INTERP; INTERPINT 3 90 0 0 90 0 2 3 4;" + many("RECT 1 1 9 9;")},
		"patterns":         {body: "PATTABLE 1 1 1 0 1; INTSTYLE PAT;" + many("RECT 1 1 9 9;")},
		"cell arrays":      {body: many("CELLARRAY 0 0 9 9 9 0 1 1 255 1;")},
		"tile arrays":      {body: many("BEGTILEARRAY 0 9 0 270 1 1 1 1 1 1 0 0 1 1; BITONALTILE 1 0 0 1 ''; ENDTILEARRAY;")},
		"clip rectangles":  {body: many("CLIPRECT 0 0 8 8; LINE 1 1 9 9; CLIPRECT 0 0 7 7; LINE 1 1 9 9;")},
		"regions":          {body: many("BEGPROTREGION 1; CIRCLE 9 9 5; ENDPROTREGION; PROTREGION 1 2; LINE 1 1 9 9;")},
		"figures":          {body: "EDGEVIS ON;" + many("BEGFIGURE; LINE 1 1 9 9 9 1; ENDFIGURE;")},
		"one figure":       {body: "EDGEVIS ON; BEGFIGURE;" + circles + "ENDFIGURE;"},
		"a polygon set":    {body: "EDGEVIS ON; POLYGONSET" + many(" 1 1 VIS 9 9 INVIS") + ";"},
		"splines":          {body: many("NUB 3 3 0 0 9 9 0 9 0 0 0 1 1 1 0 1;")},
		"structures":       {body: many(`BEGAPS '' 't' STLIST; APSATTR 'region' "11 1 2 16 6 9 9 1 9 9 1"; BEGAPSBODY; LINE 1 1 9 9; ENDAPS;`)},
		"empty structures": {body: many("BEGAPS '' '' STLIST; ENDAPS;")},
		"segments":         {body: numbered(count, "BEGSEG %[1]d; SEGPRI %[1]d %[1]d; LINE 1 1 9 9; ENDSEG; COPYSEG %[1]d 1 0 0 1 0 0 NO;")},
		"a copied segment": inSegment(many("LINE 1 1 9 9;")),
		"copied circles":   inSegment(circles),
		"copied text":      inSegment(many("CHARHEIGHT 5; TEXT 9 9 FINAL 'a';")),
	} {
		data := recoded(t, []byte(file.String()), cgm.Binary)
		before := liveBytes()
		held, err := render.Read(t.Context(), bytes.NewReader(data), nil)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		drawing, err := held.Render(t.Context(), &render.Options{Size: 200})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		kept, counted := liveBytes()-before, drawing.CountedMemory()
		t.Logf("%s: %.0f bytes each are kept, and %.0f are counted", name, kept/count, counted/count)
		if kept > slack*counted {
			t.Errorf("%s: %.0f bytes are kept, but %.0f are counted", name, kept, counted)
		}
		for _, d := range drawing.Diagnostics {
			if d.Level > cgm.Note {
				t.Errorf("%s: %v", name, d)
			}
		}
		runtime.KeepAlive(data)
		runtime.KeepAlive(held)
	}
}
