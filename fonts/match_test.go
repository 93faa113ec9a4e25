package fonts

import (
	"strconv"
	"testing"
)

func TestMatch(t *testing.T) {
	l := newLibrary(t, Options{})
	for _, c := range []struct {
		name    string
		p       Properties
		want    string
		stretch float64
		exact   bool
	}{
		{"", Properties{}, "Helvetica", 1, true},
		{"NOT_USED", Properties{}, "Helvetica", 1, true},
		{"15", Properties{}, "Helvetica", 1, true},
		{"TiMeS-RomAN", Properties{}, "Times-Roman", 1, true},
		{"TIMES_BOLD_ITALIC", Properties{}, "Times-BoldItalic", 1, true},
		{"Times Oblique", Properties{}, "Times-Italic", 1, true},
		{"Times New Roman Bold", Properties{}, "Times-Bold", 1, true},
		{"TimesNewRomanPS-BoldItalicMT", Properties{}, "Times-BoldItalic", 1, true},
		{"HelveticaOblique", Properties{}, "Helvetica-Oblique", 1, true},
		{"HELV", Properties{}, "Helvetica", 1, true},
		{"Helvetica-Narrow-BoldOblique", Properties{}, "Helvetica-BoldOblique", 0.82, true},
		{"Arial Narrow", Properties{}, "Helvetica", 0.82, true},
		{"Arial Unicode MS", Properties{}, "Helvetica", 1, true},
		{"Arial Black", Properties{}, "Helvetica-Bold", 1, false},
		{"Swis721 Cn BT", Properties{}, "Helvetica", 0.82, false},
		{"Courier New Italic", Properties{}, "Courier-Oblique", 1, true},
		{"OCRB", Properties{}, "Courier", 1, false},
		{"SymbolMT", Properties{}, "Symbol", 1, true},
		{"Bookman-DemiItalic", Properties{}, "Times-BoldItalic", 1.15, false},
		{"AvantGarde-BookOblique", Properties{}, "Helvetica-Oblique", 1.02, false},
		{"ZapfChancery-MediumItalic", Properties{}, "Times-Italic", 0.85, false},
		{"Hershey/Simplex_Roman", Properties{}, "Helvetica", 1, false},
		{"HERSHEY/COMPLEX_ITALIC", Properties{}, "Times-Italic", 1, false},
		{"Hershey/Triplex_Roman", Properties{}, "Times-Bold", 1, false},
		{"Hershey/Simplex_Greek", Properties{}, "Symbol", 1, false},
		{"Hershey/Simplex_Script", Properties{}, "Times-Italic", 1, false},
		{"Hershey/Gothic_Italian", Properties{}, "Times-Roman", 1, false},
		{"Univers Bold Italic", Properties{}, "Helvetica-BoldOblique", 1, false},
		{"DejaVu Sans Mono", Properties{}, "Courier", 1, false},
		{"Droid Serif", Properties{}, "Times-Roman", 1, false},
		{"Ubuntu Condensed", Properties{}, "Helvetica", 0.82, false},
		{"MS Gothic", Properties{}, "Helvetica", 1, false},
		{"ＭＳ 明朝", Properties{}, "Times-Roman", 1, false},

		// A known name takes precedence over the properties, and they over words within the name.
		{"Helvetica", Properties{Family: "Times", Weight: 7}, "Helvetica", 1, true},
		{"Acme Sans", Properties{Family: "Times", Weight: 7, Posture: 4}, "Times-BoldItalic", 1, false},
		{"Acme Bold", Properties{Weight: 5, Width: 3}, "Helvetica", 0.82, false},
		{"Acme Bold", Properties{DesignGroup: [3]int{4, 5, 1}}, "Times-Bold", 1, false},
		{"Acme", Properties{DesignGroup: [3]int{4, 6, 5}, Posture: 2}, "Courier-Oblique", 1, false},
		{"Acme Roman", Properties{DesignGroup: [3]int{5, 1, 2}}, "Helvetica", 1, false},
		{"Acme", Properties{DesignGroup: [3]int{8, 2, 0}}, "Symbol", 1, false},
		{"Acme", Properties{Weight: -1, Posture: 99, Width: 99}, "Helvetica", 1, false},
	} {
		f, exact := l.Match(c.name, c.p)
		if f.Name != c.want || f.Stretch != c.stretch || exact != c.exact || f.Symbol != (c.want == "Symbol") {
			t.Errorf("%q %+v gives %s × %v, exact %t; want %s × %v, exact %t", c.name, c.p, f.Name, f.Stretch, exact, c.want, c.stretch, c.exact)
		}
	}
}

func TestMapToAFace(t *testing.T) {
	l := newLibrary(t, Options{Map: map[string]string{"OCR-B": "helvetica narrow", "Helvetica": "Times-Bold", "Pi": "Symbol"}})
	for name, want := range map[string]string{
		"ocrb": "Helvetica", "OCRB Bold": "Helvetica-Bold", "HELVETICA": "Times-Bold",
		"Helvetica-Oblique": "Times-BoldItalic", "Pi": "Symbol", "Arial": "Helvetica",
	} {
		if f, exact := l.Match(name, Properties{}); f.Name != want || !exact {
			t.Errorf("%q gives %s, exact %t; want %s", name, f.Name, exact, want)
		}
	}
}

func TestManyNamesDoNotGrowTheLibrary(t *testing.T) {
	l := newLibrary(t, Options{})
	for i := range maxMatches + 10 {
		faceOf(l, "x"+strconv.Itoa(i))
	}
	if len(l.matches) > maxMatches || len(l.faces) != 1 {
		t.Errorf("%d matches and %d faces", len(l.matches), len(l.faces))
	}
}
