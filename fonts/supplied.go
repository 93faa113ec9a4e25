package fonts

import (
	"errors"
	"os"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
)

// A suppliedFont is a font from Options.Dirs or Options.Map.
type suppliedFont struct {
	*typeface
	style
	fullName, family string
	// The folded names. The group is the family without weights or widths.
	fullKey, postScriptKey, familyKey, groupKey string
}

func (l *Library) addFontDir(dir string) error {
	paths, err := listFontFiles(dir)
	for _, path := range paths {
		// One unreadable file must not disable a whole folder of fonts.
		if found, err := readFontFile(path); err == nil {
			l.addFonts(found)
		}
	}
	return err
}

// addFonts adds fonts to the library and returns the first.
func (l *Library) addFonts(found []*typeface) *suppliedFont {
	for _, t := range found {
		s := &suppliedFont{
			typeface: t,
			fullName: t.name(sfnt.NameIDFull, sfnt.NameIDPostScript, sfnt.NameIDFamily),
			family:   t.name(sfnt.NameIDFamily),
			style:    styleFromName(foldName(t.name(sfnt.NameIDTypographicSubfamily, sfnt.NameIDSubfamily))),
		}
		s.fullKey, s.postScriptKey = foldName(s.fullName), foldName(t.name(sfnt.NameIDPostScript))
		s.familyKey, s.groupKey = foldName(s.family), foldName(t.name(sfnt.NameIDTypographicFamily))
		l.supplied = append(l.supplied, s)
	}
	return l.supplied[len(l.supplied)-len(found)]
}

// mapTarget resolves the right-hand side of a font map.
func (l *Library) mapTarget(face string) (faceSpec, error) {
	if key := foldName(face); key != "" && !isFontFile(face) {
		if d, ok := l.suppliedByName(key); ok {
			return keepSymbolCodes(d, key), nil
		}
		if d, _, ok := knownByName(key); ok {
			return d, nil
		}
	}
	if _, err := os.Stat(face); err != nil && !isFontFile(face) {
		return faceSpec{}, errors.New("no such face or file: give a core font such as Helvetica-Bold, a face in a font folder, or a TTF, OTF or TTC file")
	}
	found, err := readFontFile(face)
	if err != nil {
		return faceSpec{}, err
	}
	s := l.addFonts(found)
	return s.spec(s.style), nil
}

// suppliedByName finds a supplied font by its own name, by family and style, or by the PostScript font that it copies.
func (l *Library) suppliedByName(key string) (faceSpec, bool) {
	for stem, want := range stems(key) {
		if s := l.familyMember(stem, want); s != nil {
			return s.spec(want), true
		}
		for _, s := range l.supplied {
			if stem == s.fullKey || stem == s.postScriptKey {
				return s.spec(want), true
			}
		}
	}
	return l.urwByName(key)
}

// familyMember returns the supplied font of a family that is nearest to a style.
func (l *Library) familyMember(key string, want style) *suppliedFont {
	var best *suppliedFont
	bestScore := -1
	for _, s := range l.supplied {
		if key == "" || key != s.familyKey && key != s.groupKey {
			continue
		}
		score := 0
		// The features are listed from the most important to the least.
		for _, agrees := range []bool{s.italic == want.italic, s.bold == want.bold, s.stretch == want.stretch, s.nonCore == want.nonCore, key == s.familyKey} {
			score *= 2
			if agrees {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = s, score
		}
	}
	return best
}

// spec returns the font as it is, or slanted or stretched if it lacks the requested posture or
// width.
func (s *suppliedFont) spec(want style) faceSpec {
	d := faceSpec{supplied: s, class: classFromName(s.familyKey), style: style{bold: s.bold, italic: s.italic || want.italic, stretch: 1}}
	if d.class > mono {
		d.class = sans // its own character map says what the codes mean
	}
	if s.stretch == 1 {
		d.stretch = want.stretch
	}
	return d
}

// hasSymbolCmap reports whether the font keeps its glyphs at the codes that Windows gives to symbols.
func (s *suppliedFont) hasSymbolCmap() bool {
	defer s.file.release()
	if s.index('A') != 0 {
		return false
	}
	for code := rune('!'); code <= 0xFF; code++ {
		if s.index(symbolCmapBase+code) != 0 {
			return true
		}
	}
	return false
}

// css returns the family as the head of a CSS list, without anything that
// could end the quotation.
func (s *suppliedFont) css() string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" -_.", r) {
			return r
		}
		return -1
	}, s.family)
	if name == "" {
		return ""
	}
	return "'" + name + "', "
}
