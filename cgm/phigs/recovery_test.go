package phigs_test

import (
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/phigs"
)

func TestEveryTextEncodingIsRead(t *testing.T) {
	plain := "% a comment %\n" + archiveOf("TEXT (0 0) 'Gehäuse Ø12'")
	for name, c := range map[string]struct {
		code encoding.Encoding
		want string
	}{
		"UTF-16LE":          {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Gehäuse Ø12"},
		"unmarked UTF-16BE": {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Gehäuse Ø12"},
		"UTF-32LE":          {utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "Gehäuse Ø12"},
		"unmarked UTF-32BE": {utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "Gehäuse Ø12"},
		"EBCDIC":            {charmap.CodePage037, "Geh\xe4use \xd812"},
	} {
		text, err := c.code.NewEncoder().String(plain)
		if err != nil || !phigs.Recognise([]byte(text)) {
			t.Fatalf("%s is not recognised: %v", name, err)
		}
		elements, faults := translate(t, text)
		if texts := only[*cgm.Text](elements); len(texts) != 1 || texts[0].Text != c.want || faults != nil {
			t.Errorf("%s: got %+v, with the faults %q", name, texts, faults)
		}
	}
}

func TestSyntaxErrorsThatLoseNothing(t *testing.T) {
	plain := archiveOf("LINEWIDTH 2;\n" + line + ";\nLINE (1 0) (0 1)")
	want, _ := translate(t, plain)
	for name, c := range map[string]struct{ text, fault string }{
		"an open comment":     {strings.Replace(plain, "2;\n", "2; % it's wide\n", 1), "line 2, column 35: warning: a comment is not closed"},
		"a comment each line": {"% first\n" + strings.ReplaceAll(plain, "\n", " % more\n"), "line 1, column 1: warning: a comment is not closed"},
		"lost terminators":    {strings.Replace(plain, "2;\n", "2\n", 1), "line 3, column 1: note: a terminator is missing"},
	} {
		got, faults := translate(t, c.text)
		if !phigs.Recognise([]byte(c.text)) || !reflect.DeepEqual(got, want) || len(faults) == 0 || !strings.HasPrefix(faults[0], c.fault) {
			t.Errorf("%s: got %d elements, want %d; the faults are %q", name, len(got), len(want), faults)
		}
	}
}

func TestLossIsDamage(t *testing.T) {
	for text, want := range map[string]string{
		archiveOf("FILAREASET3DATA 1"):                  `damage: skipped "ARF_FILAREASET3DATA": the element is not known; did you mean ARF_FILLAREASET3DATA?`,
		archiveOf("POLYLINE3 (0 0 0) (1 1 1)"):          `damage: skipped "ARF_POLYLINE3": the element is not known; did you mean ARF_LINE3?`,
		archiveOf("PUSHSTATE; \xc1RF_LINE (0 0) (1 1)"): `damage: skipped "\xc1RF_LINE": the element is not known; did you mean ARF_LINE?`,
		archiveOf("LINEWIDHT 2"):                        `warning: skipped "ARF_LINEWIDHT": the element is not known; did you mean ARF_LINEWIDTH?`,
		archiveOf("EXECUTESTRUCT x"):                    `damage: skipped "ARF_EXECUTESTRUCT"`,
		archiveOf(line + "; (2 2) (3 3)"):               "damage: skipped: expected the name of an element",
		archiveOf("CONDSKIPLABEL 7 1; " + line):         "damage: no label 7 follows",
		archiveOf(line) + archiveOf(line):               "damage: ignored a second archive",
	} {
		if _, faults := translate(t, text); len(faults) != 1 || !strings.Contains(faults[0], want) {
			t.Errorf("got %q, want %q", faults, want)
		}
	}
}

func TestKindsOfTypicalFaults(t *testing.T) {
	for element, want := range map[string]cgm.Kind{
		"CIRCLE (0 0) x":  cgm.KindMalformed,
		"LINEWIDHT 2":     cgm.KindMalformed,
		"CHARUPVEC (0 0)": cgm.KindInvalid,
		"EXECUTESTRUCT 1": cgm.KindInvalid,
		"EXECUTESTRUCT 9": cgm.KindUndefined,
		"POPSTATE":        cgm.KindMisplaced,
		"WHATEVER 1":      cgm.KindUnsupported,
		"DEPTHCUEINDEX 2": cgm.KindUnsupported,
		"INTSTYLE PATTERN; FILLAREA (0 0) (1 0) (0 1)": cgm.KindUnsupported,
	} {
		var got []cgm.Diagnostic
		d := phigs.NewDecoder(strings.NewReader(archiveOf(element)))
		d.Report = func(fault cgm.Diagnostic) { got = append(got, fault) }
		if _, err := drain(d); err != nil || len(got) != 1 || got[0].Kind != want {
			t.Errorf("%s: got %#v and %v, want one of kind %q", element, got, err, want)
		}
	}
}
