package fonts

import "slices"

// A standardFamily is a family of the 35 standard PostScript fonts. All its names are folded.
type standardFamily struct {
	// names has the PostScript name, and then other names of the same design.
	names []string
	// urw has the names of URW's copy, which comes with Ghostscript, from the newest release to the oldest.
	urw []string
}

var standardFamilies = [...]standardFamily{
	{[]string{"helvetica", "helv"}, []string{"nimbussans", "nimbussansl", "nimbussanl"}},
	{[]string{"times", "tms", "tmsrmn"}, []string{"nimbusroman", "nimbusromanno9l", "nimbusromno9l"}},
	{[]string{"courier"}, []string{"nimbusmonops", "nimbusmono", "nimbusmonol", "nimbusmonl"}},
	{[]string{"symbol"}, []string{"standardsymbolsps", "standardsymbols", "standardsymbolsl", "standardsyml"}},
	{[]string{"zapfdingbats", "itczapfdingbats"}, []string{"d050000l", "dingbats"}},
	{[]string{"avantgarde", "itcavantgarde", "itcavantgardegothic", "centurygothic"}, []string{"urwgothic", "urwgothicl"}},
	{[]string{"bookman", "itcbookman", "bookmanoldstyle"}, []string{"urwbookman", "urwbookmanl"}},
	{[]string{"newcenturyschlbk", "newcenturyschoolbook", "centuryschoolbook"}, []string{"c059", "centuryschoolbookl", "centuryschl"}},
	{[]string{"palatino", "palatinolinotype", "bookantiqua"}, []string{"p052", "urwpalladiol"}},
	{[]string{"zapfchancery", "itczapfchancery"}, []string{"z003", "urwchanceryl"}},
}

// postScriptFamily returns the standard family that has a folded name, or nil.
func postScriptFamily(key string) *standardFamily {
	for i := range standardFamilies {
		if f := &standardFamilies[i]; slices.Contains(f.names, key) || slices.Contains(f.urw, key) {
			return f
		}
	}
	return nil
}

// urwByName finds URW's copy of a standard PostScript font among the supplied fonts.
func (l *Library) urwByName(key string) (faceSpec, bool) {
	if len(l.supplied) == 0 {
		return faceSpec{}, false
	}
	for stem, want := range stems(key) {
		family := postScriptFamily(stem)
		if family == nil {
			continue
		}
		// Zapf Chancery is italic whether or not its name says so.
		known, _, _ := knownFamily(stem)
		want.italic = want.italic || known.italic
		for _, name := range family.urw {
			if want.stretch == narrow {
				if s := l.familyMember(name+"narrow", want); s.hasStyle(want) {
					return s.spec(s.style), true
				}
			}
			if s := l.familyMember(name, want); s.hasStyle(want) {
				return s.spec(want), true
			}
		}
	}
	return faceSpec{}, false
}

// hasStyle reports whether there is a font, and it has a weight and a posture. An embedded face in
// the right style is nearer than URW's copy of another.
func (s *suppliedFont) hasStyle(want style) bool {
	return s != nil && s.bold == want.bold && s.italic == want.italic && (s.nonCore || !want.nonCore)
}
