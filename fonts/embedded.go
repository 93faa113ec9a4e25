package fonts

import (
	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/latin-modern/lmmonolt10bold"
	"codeberg.org/go-fonts/latin-modern/lmmonolt10boldoblique"
	"codeberg.org/go-fonts/latin-modern/lmmonolt10oblique"
	"codeberg.org/go-fonts/latin-modern/lmmonolt10regular"
	"codeberg.org/go-fonts/liberation/liberationmonobold"
	"codeberg.org/go-fonts/liberation/liberationmonobolditalic"
	"codeberg.org/go-fonts/liberation/liberationmonoitalic"
	"codeberg.org/go-fonts/liberation/liberationmonoregular"
	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansbolditalic"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifbolditalic"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"codeberg.org/go-fonts/stix/stix2mathregular"
	"golang.org/x/image/font/sfnt"
)

// An embeddedFont numbers a font in the binary. Each text family takes four
// numbers: regular, bold, italic, bold italic.
type embeddedFont int

const (
	liberationSans  embeddedFont = 0
	liberationSerif embeddedFont = 4
	liberationMono  embeddedFont = 8
	dejaVuSans      embeddedFont = 12
	stixMath        embeddedFont = 13
	latinModernMono embeddedFont = 14
	embeddedFonts                = 18
)

func (e embeddedFont) data() []byte {
	return [embeddedFonts][]byte{
		liberationsansregular.TTF, liberationsansbold.TTF, liberationsansitalic.TTF, liberationsansbolditalic.TTF,
		liberationserifregular.TTF, liberationserifbold.TTF, liberationserifitalic.TTF, liberationserifbolditalic.TTF,
		liberationmonoregular.TTF, liberationmonobold.TTF, liberationmonoitalic.TTF, liberationmonobolditalic.TTF,
		dejavusans.TTF, stix2mathregular.TTF,
		lmmonolt10regular.TTF, lmmonolt10bold.TTF, lmmonolt10oblique.TTF, lmmonolt10boldoblique.TTF,
	}[e]
}

// embedded returns a font of the binary, parsing it on first use.
func (l *Library) embedded(e embeddedFont) *typeface {
	if l.parsed[e] == nil {
		if f, err := sfnt.Parse(e.data()); err == nil {
			l.parsed[e] = &typeface{font: f, data: e.data()}
		}
	}
	return l.parsed[e]
}
