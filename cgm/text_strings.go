package cgm

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// The ISO 2022 escapes into UTF-8 and back.
const (
	enterUTF8 = "\x1b%G"
	leaveUTF8 = "\x1b%@"
)

// keepCharacters makes the strings of a file that an editor has saved as Unicode
// mean what the editor showed, although the file still lists its old character sets.
func (r *textReader) keepCharacters(e Element) {
	var text *string
	switch e := e.(type) {
	case *BeginMetafile:
		r.sets = nil
	case *CharacterSetList:
		r.sets = e.Sets
	case *Text:
		text = &e.Text
	case *RestrictedText:
		text = &e.Text
	case *AppendText:
		text = &e.Text
	}
	if text == nil || len(r.sets) == 0 || !utf8.ValidString(*text) || utf8.RuneCountInString(*text) == len(*text) {
		return
	}
	const mostSets = 256
	complete := slices.ContainsFunc(r.sets[:min(len(r.sets), mostSets)], func(s CharacterSet) bool { return s.Type == CompleteCode })
	// An editor reads a file of bytes as Windows-1252, so this gives the bytes back.
	if old, ok := windows1252(*text); ok && !complete {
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
			if c, ok = charmap.Windows1252.EncodeRune(r); !ok {
				return "", false
			}
		}
		old = append(old, c)
	}
	return string(old), true
}
