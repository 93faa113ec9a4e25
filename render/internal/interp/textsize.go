package interp

import (
	"cmp"
	"math"
	"strings"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/render/internal/text"
)

// textSizing is what a metafile's producer and profile say about the size of its text.
type textSizing struct {
	identifier string
	typeSize   float64 // as cgm.TypeSize gives it
	boxedCap   bool    // the profile demands boxed-cap in versions 1 and 2
	reported   bool    // the use of typeSize has been noted
}

func newTextSizing(identifier string) textSizing {
	return textSizing{identifier: identifier, typeSize: cgm.TypeSize(identifier, "")}
}

func (s *textSizing) describe(description string) {
	s.typeSize, s.boxedCap = cgm.TypeSize(s.identifier, description), profileDemandsBoxedCap(description)
}

// profileDemandsBoxedCap reports whether a description names the Model Profile, which demands
// it (T.19.5), or one of the profiles that are derived from that.
func profileDemandsBoxedCap(description string) bool {
	// A description is read again for each picture, and names its profile near the start.
	const longest = 1024
	_, id, _ := strings.Cut(strings.ToLower(description[:min(len(description), longest)]), "profileid")
	id = strings.TrimLeft(id, ": ")
	for _, name := range [...]string{"model", "webcgm", "ata", "s1000d"} {
		if strings.HasPrefix(id, name) {
			return true
		}
	}
	return false
}

// capHeight returns the height of capitals in a face, in VDC.
func (p *painter) capHeight(face *fonts.Face) float64 {
	height, s := p.attrs.text.height, &p.textSizing
	if p.options.TextScale != 0 {
		return float64(height * p.options.TextScale)
	}
	if s.typeSize == 0 {
		return height
	}
	factor := s.typeSize / face.Em
	if !s.reported {
		s.reported = true
		p.Report(cgm.Note, cgm.KindTextScaled, "the file's producer does not mean the height of capitals by CHARACTER HEIGHT, so text is scaled by %.2f", factor)
	}
	return float64(height * factor)
}

// restrictionBox returns the box of a string. The text scale applies to it too, or boxed text would not change.
func (p *painter) restrictionBox(e *cgm.RestrictedText) *text.Box {
	t, scale := &p.attrs.text, cmp.Or(p.options.TextScale, 1)
	box := &text.Box{Width: float64(math.Abs(e.Width) * scale), Height: float64(math.Abs(e.Height) * scale), Type: t.restriction}
	switch {
	case box.Type >= cgm.RestrictionBasic && box.Type <= cgm.RestrictionJustified:
	case p.version < 3:
		// Such a file cannot choose, and any type is valid (7.6.5). Most producers expect a filled box.
		box.Type = cgm.RestrictionBoxedCap
		box.MayBeGenerous = !p.textSizing.boxedCap && t.heightStated && t.height > 0
	default:
		box.Type = cgm.RestrictionBasic
	}
	return box
}
