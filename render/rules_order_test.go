package render_test

import (
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/render"
)

// Elements in the wrong place affect no earlier picture, and what they draw is still seen.
func TestRulesOfOrder(t *testing.T) {
	const (
		start  = "BEGMF 'order'; MFVERSION 4; MFELEMLIST 'VERSION4';"
		begin  = "BEGPIC ''; VDCEXT (0,0) (200,200);"
		left   = "INTSTYLE SOLID; RECT (0,0) (100,200);"
		right  = "FILLCOLR 2; RECT (100,0) (200,200);"
		plain  = begin + "BEGPICBODY;" + left + "ENDPIC;"
		tables = "COLRTABLE 0 0 0 255 255 0 0;"
	)
	inLeft, inRight := []spot{{50, 100}}, []spot{{150, 100}}
	for name, c := range map[string]struct {
		file    string
		picture int
		warning string
		want    shows
	}{
		"a table after the picture":  {plain + tables + plain, 1, "", shows{black: inLeft, white: inRight}},
		"a table before the picture": {plain + tables + plain, 2, "between two pictures", shows{black: inLeft, white: inRight}},
		"a table after the last":     {plain + tables, 1, "", shows{black: inLeft, white: inRight}},
		"late defaults, before":      {plain + "BEGMFDEFAULTS;" + tables + "ENDMFDEFAULTS;" + plain, 1, "", shows{black: inLeft, white: inRight}},
		"late defaults, after":       {plain + "BEGMFDEFAULTS;" + tables + "ENDMFDEFAULTS;" + plain, 2, "", shows{red: inLeft, blue: inRight}},
		"a late default mode": {
			plain + "BEGMFDEFAULTS; COLRMODE DIRECT; ENDMFDEFAULTS;" + begin + "BEGPICBODY; FILLCOLR 0 255 0;" + left + "ENDPIC;", 2, "", shows{green: inLeft},
		},
		"an early END PICTURE":  {plain + right + "ENDPIC;", 1, "after END PICTURE", shows{black: inLeft, red: inRight}},
		"no BEGIN PICTURE":      {plain + "VDCEXT (0,0) (200,200); BEGPICBODY; INTSTYLE SOLID;" + right + "ENDPIC;", 2, "", shows{white: inLeft, red: inRight}},
		"no body, and segments": {begin + "BEGSEG 1;" + left + "ENDSEG; ENDPIC;", 1, "before BEGIN PICTURE BODY", shows{black: inLeft}},
		"no body, and a copy": {
			"BEGSEG 1;" + left + "ENDSEG;" + begin + "COPYSEG 1 1 0 0 1 100 0 NO; ENDPIC;", 1, "before BEGIN PICTURE BODY", shows{white: inLeft, black: inRight},
		},
	} {
		t.Run(name, func(t *testing.T) {
			img, diagnostics := drawRule(t, start+c.file+"ENDMF;", render.Options{Picture: c.picture})
			checkReport(t, diagnostics, cgm.Warning, c.warning)
			c.want.check(t, img)
		})
	}
}

func TestAWideColourCountsHoweverLateItComes(t *testing.T) {
	body := "INTSTYLE SOLID; FILLCOLR 255 0 0; RECT (0,0) (100,200);" + strings.Repeat("LINETYPE 1;", 100000) + "FILLCOLR 32896 65535 0; RECT (100,0) (200,200);"
	img, diagnostics := drawRule(t, tiny{metafile: "COLRPREC 65535;", picture: "COLRMODE DIRECT;", body: body}.String(), render.Options{})
	checkReport(t, diagnostics, cgm.Warning, "taken as 0 to 65535")
	shows{{1, 0, 0}: {{50, 100}}, {128, 255, 0}: {{150, 100}}}.check(t, img)
}

func TestAMistypedKeywordIsReportedOnce(t *testing.T) {
	_, diagnostics := drawRule(t, tiny{body: "POLYGOM (0,0) (9,9) (0,9);"}.String(), render.Options{})
	checkReport(t, diagnostics, cgm.Damage, "did you mean POLYGON?")
	if len(diagnostics) != 1 {
		t.Errorf("got %v", diagnostics)
	}
}
