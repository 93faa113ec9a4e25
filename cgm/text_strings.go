package cgm

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// An editor that saves clear text as Unicode changes the bytes of its strings, but not
// the character sets that the file lists. This file makes such strings mean what the
// editor showed. UTF-16 and a byte-order mark prove that it has happened. Plain UTF-8
// has no mark, so it is assumed only if the whole metafile is valid UTF-8.

// The ISO 2022 escapes into UTF-8 and back.
const (
	enterUTF8 = "\x1b%G"
	leaveUTF8 = "\x1b%@"
)

// resavedStrings tracks what one metafile says about its strings.
type resavedStrings struct {
	sets         []CharacterSet
	fonts        []string
	defaultFont  int // as the metafile descriptor sets it, or 0
	inPictures   bool
	symbolFont   bool // the current font has codes of its own
	symbolText   bool // a pending string is in such a font
	usesComplete bool // a complete code, such as UTF-8, has been selected
	notUTF8      bool // some of the file is not valid UTF-8

	pending []*string // the strings whose coding depends on the rest of the metafile
	firstAt Position
}

func (s *resavedStrings) awaitingInput() bool {
	return len(s.pending) > 0 && !s.notUTF8 && !s.usesComplete
}

// observe updates s for an element. It returns the element's string if saving as Unicode may
// have changed its meaning.
func (s *resavedStrings) observe(e Element) *string {
	var text *string
	switch e := e.(type) {
	case *CharacterSetList:
		const maxSets = 256
		s.sets = e.Sets[:min(len(e.Sets), maxSets)]
		s.selectSet(1)
	case *CharacterSetIndex:
		s.selectSet(e.Index)
	case *AlternateCharacterSetIndex:
		s.selectSet(e.Index)
	case *FontList:
		s.fonts = e.Names
		s.selectFont(1)
	case *BeginPicture:
		s.inPictures = true
		s.selectFont(max(s.defaultFont, 1))
	case *TextFontIndex:
		if !s.inPictures {
			s.defaultFont = e.Index
		}
		s.selectFont(e.Index)
	case *Text:
		text = &e.Text
	case *RestrictedText:
		text = &e.Text
	case *AppendText:
		text = &e.Text
	}
	if text == nil || !utf8.ValidString(*text) || utf8.RuneCountInString(*text) == len(*text) {
		return nil
	}
	// With nothing but ASCII listed, a string that is valid UTF-8 is drawn as that anyway.
	if !s.symbolFont && !slices.ContainsFunc(s.sets, func(set CharacterSet) bool { return !set.isASCII() }) {
		return nil
	}
	return text
}

func (s *resavedStrings) selectSet(index int) {
	s.usesComplete = s.usesComplete || index >= 1 && index <= len(s.sets) && s.sets[index-1].Type == CompleteCode
}

func (s *resavedStrings) selectFont(index int) {
	name := ""
	if index >= 1 && index <= len(s.fonts) {
		const longest = 64
		name = strings.ToLower(s.fonts[index-1][:min(len(s.fonts[index-1]), longest)])
	}
	s.symbolFont = strings.Contains(name, "symbol") || strings.Contains(name, "dingbats")
}

// mayBeResaved reports whether a string from observe, in a file with no mark, has to wait
// for the rest of the metafile.
func (s *resavedStrings) mayBeResaved(text *string) bool {
	return text != nil && !s.notUTF8 && !s.usesComplete && !strings.Contains(*text, "\x1b%")
}

// restoreString restores the string of an element, at once or when the metafile has been read.
func (d *Decoder) restoreString(e Element) {
	s := &d.resaved
	switch text := s.observe(e); {
	case d.unicode && text != nil:
		s.restore(text)
	case s.mayBeResaved(text):
		if len(s.pending) == 0 {
			s.firstAt = d.position
		}
		s.pending, s.symbolText, d.lookingAhead = append(s.pending, text), s.symbolText || s.symbolFont, true
	}
}

func (d *Decoder) resolveStrings() {
	s := &d.resaved
	if s.awaitingInput() && s.confirmed() {
		for _, text := range s.pending {
			s.restore(text)
		}
		d.report(Note, KindNonstandard, s.firstAt, 0, "the file seems to have been saved as UTF-8, so its strings are read as that")
	}
	s.pending = nil
}

// confirmed reports whether the pending strings, which are valid UTF-8, are unlikely to be so by chance.
func (s *resavedStrings) confirmed() bool {
	switch {
	case slices.ContainsFunc(s.pending, hasC1Byte):
		return true
	case slices.ContainsFunc(s.sets, CharacterSet.resemblesUTF8):
		return false
	case s.symbolText || slices.ContainsFunc(s.sets, func(set CharacterSet) bool { return !set.isASCII() && !set.isLatin1() }):
		// Two letters of these can make one character of UTF-8, but seldom one that an editor would have written for a byte.
		return !slices.ContainsFunc(s.pending, func(text *string) bool {
			_, ok := windows1252(*text)
			return !ok
		})
	}
	return true
}

// hasC1Byte reports whether a string has a byte that no graphic set of ISO 2022 uses.
func hasC1Byte(text *string) bool {
	return slices.ContainsFunc([]byte(*text), func(c byte) bool { return c >= 0x80 && c < 0xA0 })
}

func (s *resavedStrings) restore(text *string) {
	// An editor reads a file of bytes as Windows-1252, so this gives the bytes back.
	if old, ok := windows1252(*text); ok && !s.usesComplete {
		*text = old
	} else if !strings.Contains(*text, "\x1b") {
		*text = enterUTF8 + *text + leaveUTF8
	}
}

func windows1252(text string) (string, bool) {
	old := make([]byte, 0, len(text))
	for _, r := range text {
		c, ok := byte(r), r <= 0xFF
		if !ok {
			c, ok = charmap.Windows1252.EncodeRune(r)
			if !ok {
				return "", false
			}
		}
		old = append(old, c)
	}
	return string(old), true
}

// isASCII reports whether the set is ASCII. A tail may be written as its final character, or
// as that character's column and row.
func (c CharacterSet) isASCII() bool { return c.Type == Set94 && (c.Tail == "B" || c.Tail == "4/2") }

func (c CharacterSet) isLatin1() bool { return c.Type == Set96 && (c.Tail == "A" || c.Tail == "4/1") }

// resemblesUTF8 reports whether short words in a set are often valid UTF-8 by chance,
// as they are in Cyrillic and in the sets of several bytes.
func (c CharacterSet) resemblesUTF8() bool {
	return c.Type == Set94Multibyte || c.Type == Set96Multibyte || c.Type == Set96 && (c.Tail == "L" || c.Tail == "4/12")
}
