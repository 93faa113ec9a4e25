package phigs_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/phigs"
)

const line = "LINE (0 0) (1 1)"

func TestSpellingsGiveTheSameMetafile(t *testing.T) {
	const (
		curve    = " 2 (0 0 1 1) 0 1 NONRATIONAL (0 0 0) (1 1 0)"
		surface  = " 2 2 (0 0 1 1) (0 0 1 1) NONRATIONAL 0 0 0 1 0 0 0 1 0 1 1 1"
		triangle = " NONE NONE COORD (((0 0)) ((1 0)) ((0 1))) "
	)
	plain := archiveOf(line)
	for name, pair := range map[string][2]string{
		"a byte-order mark and CRLF": {plain, "\xef\xbb\xbf% c %\r\n" + strings.ReplaceAll(plain, "\n", "\r\n")},
		"case, nulls and slashes":    {plain, strings.NewReplacer("ARF_LINE", "arf$li_ne", ";", "/", "(1 1)", "2#1,1e0").Replace(plain)},
		"curves":                     {archiveOf("NURBCURVE" + curve), archiveOf("NUNIBSPCURVE" + curve)},
		"surfaces":                   {archiveOf("PARSURFCHAR 3 (UNIFORM 1 1); NURBSURF" + surface), archiveOf("PARAMSURFCHARAC 3 (UNIFORM 1 1); NUNIBSPSURFDATA" + surface)},
		"indices from 0 or 1":        {archiveOf("TRISETDATA" + triangle + "(((0 1 2)))"), archiveOf("TRISSETDATA" + triangle + "((1 2 3))")},
	} {
		want, _ := translate(t, pair[0])
		if got, faults := translate(t, pair[1]); !reflect.DeepEqual(got, want) || faults != nil || only[*cgm.Polyline](got) == nil && name != "curves" {
			t.Errorf("%s: the elements differ, with the faults %q", name, faults)
		}
		if !phigs.Recognise([]byte(pair[1])) {
			t.Errorf("%s: not recognised", name)
		}
	}
	if phigs.Recognise([]byte(`BEGMF "ARF_BEGARF";`)) {
		t.Error("took a metafile for an archive")
	}
}

func TestPictures(t *testing.T) {
	// Structures 4 and 5 form a cycle that nothing else reaches, and that reaches 3.
	text := archiveOf(line, "EXECUTESTRUCT 1", line, "EXECUTESTRUCT 5", "INSTANCESTRUCT 4; EXECUTESTRUCT 3", line)
	for _, c := range []struct {
		structure *int
		want      string
	}{{nil, "264"}, {new(1), "1"}} {
		d := phigs.NewDecoder(strings.NewReader(text))
		d.Structure = c.structure
		elements, err := drain(d)
		got := ""
		for _, p := range only[*cgm.BeginPicture](elements) {
			got += strings.TrimPrefix(p.Name, "structure ")
		}
		if got != c.want || err != nil {
			t.Errorf("got the pictures %q and %v, want %q", got, err, c.want)
		}
	}
}

func TestFlatContentKeepsItsForm(t *testing.T) {
	elements, _ := translate(t, archiveOf("INTSTYLE SOLID; EXECUTESTRUCT 2; EXECUTESTRUCT 2; CELLARRAY (0 0) (1 1) 1 1 (2); TEXT (0 0) 'a'; NURBCURVE 2 (0 0 1 1) 0 1 NONRATIONAL 0 0 0 1 1 0", "FILLCIRCLE (0 0) 1"))
	var got []string
	for _, e := range elements {
		if s, ok := e.(*cgm.BeginApplicationStructure); ok {
			got = append(got, s.ID)
		} else if e.Code().Class() == cgm.ClassPrimitive {
			got = append(got, fmt.Sprintf("%T", e))
		}
	}
	if want := strings.Fields("s1.1 s2.1 *cgm.Ellipse s2.2 *cgm.Ellipse *cgm.CellArray *cgm.Text *cgm.NonUniformRationalBSpline"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFaultsAreReportedAndTheRestIsDrawn(t *testing.T) {
	for element, want := range map[string]string{
		"EXECUTESTRUCT 1":    "warning: a cycle: structure 1",
		"EXECUTESTRUCT 9":    "warning: structure 9 is not in the archive",
		"POPSTATE":           "warning: structure 1 pops a state",
		"WHATEVER 1":         `warning: skipped "ARF_WHATEVER": the element is not known`,
		"INTSTYLE SHINY":     `warning: skipped "ARF_INTSTYLE": expected one of HOLLOW, SOLID`,
		"DEPTHCUEINDEX 2":    "warning: ARF_DEPTHCUEINDEX: skipped",
		"LINE3 (0 0) 1 1":    `damage: skipped "ARF_LINE3": 4 numbers do not make points of 3`,
		"CIRCLE (0 0) x\x7f": `damage: skipped "ARF_CIRCLE": expected a number, found "x\x7f"`,
		"CELLARRAY (0 0) (1 1) 2000000000 2000000000 (1)":        `damage: skipped "ARF_CELLARRAY": 1 colours do not fill`,
		"TRISETDATA NONE NONE COORD ((0 0) (1 1)) ((0 1 5))":     `damage: skipped "ARF_TRISETDATA": vertex indices from 0 to 5 do not fit 2`,
		"NURBCURVE 2 (0 1 0 1) 0 1 NONRATIONAL (0 0 0) (1 1 1)":  `damage: skipped "ARF_NURBCURVE": the knots decrease`,
		"NURBCURVE 2 (0 0 1 1) 0 1 RATIONAL (0 0 0 1) (1 1 1 0)": `damage: skipped "ARF_NURBCURVE": a weight is not positive`,
	} {
		elements, faults := translate(t, archiveOf(element+"; "+line))
		if len(faults) != 1 || !strings.HasPrefix(faults[0], "line 2, column 18: "+want) || len(only[*cgm.Polyline](elements)) != 1 {
			t.Errorf("%s: got %q, want %q", element, faults, want)
		}
	}
}

func TestAnOpenQuoteLosesOneElement(t *testing.T) {
	elements, faults := translate(t, archiveOf("TEXT (0 0) 'open;\n"+line+";\nTEXT (0 0) 'a b'"))
	if len(only[*cgm.Polyline](elements)) != 1 || len(only[*cgm.Text](elements)) != 1 || len(faults) != 1 {
		t.Errorf("got %d elements, with the faults %q", len(elements), faults)
	}
}

// doubling returns an archive that draws 2ⁿ lines.
func doubling(n int) string {
	var structures []string
	for i := range n {
		structures = append(structures, fmt.Sprintf("EXECUTESTRUCT %d; EXECUTESTRUCT %[1]d", i+2))
	}
	return archiveOf(append(structures, line)...)
}

func TestLimits(t *testing.T) {
	for limit, c := range map[string]struct {
		text string
		set  func(*phigs.Decoder)
	}{
		"Expansion":    {doubling(60), func(d *phigs.Decoder) { d.Expansion = 1 << 16 }},
		"Nesting":      {doubling(3), func(d *phigs.Decoder) { d.Nesting = 3 }},
		"ElementSize":  {archiveOf(line), func(d *phigs.Decoder) { d.Limits.ElementSize = 18 }},
		"UnpackedSize": {archiveOf(line), func(d *phigs.Decoder) { d.Limits.UnpackedSize = 50 }},
		"Cells":        {archiveOf("CELLARRAY 0 0 1 1 2 1 1 1"), func(d *phigs.Decoder) { d.Limits.Cells = 1 }},
	} {
		d := phigs.NewDecoder(strings.NewReader(c.text))
		c.set(d)
		_, err := drain(d)
		if got, ok := errors.AsType[*cgm.LimitError](err); !ok || got.Limit != limit || got.Position.Line < 2 {
			t.Errorf("%s: got %v", limit, err)
		}
	}
}

func TestErrors(t *testing.T) {
	whole := archiveOf(line)
	elements, err := drain(phigs.NewDecoder(strings.NewReader(whole[:strings.Index(whole, "ENDSTRUCT")])))
	if !errors.Is(err, io.ErrUnexpectedEOF) || len(only[*cgm.Polyline](elements)) != 1 {
		t.Errorf("cut short: got %d elements and %v", len(elements), err)
	}
	if _, err := phigs.NewDecoder(strings.NewReader("")).Next(); !errors.Is(err, cgm.ErrEmpty) {
		t.Errorf("empty: got %v", err)
	}
	d := phigs.NewDecoder(strings.NewReader(whole))
	d.Structure = new(5)
	if _, err := d.Next(); err == nil || err.Error() != "the archive has no structure 5" {
		t.Errorf("a missing structure: got %v", err)
	}
	d = phigs.NewDecoder(strings.NewReader(doubling(60)))
	d.Interrupt = func() error { return context.Canceled }
	if _, err := drain(d); !errors.Is(err, context.Canceled) {
		t.Errorf("interrupted: got %v", err)
	}
}
