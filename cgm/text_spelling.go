package cgm

import (
	"bytes"
	"maps"
	"slices"
	"sync"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

// synonyms pairs words that writers give to an enumeration with the keywords that they mean.
var synonyms = [...][2]string{
	{"ABSTRACT", "ABS"}, {"ABS", "ABSTRACT"}, {"NORM", "NORMHORIZ"}, {"NORM", "NORMVERT"},
}

// findLoosely is find for a word that is spelt out, or is a synonym.
func (k keywords) findLoosely(word []byte) int {
	short := cleartext.Abbreviate(word)
	n := k.find([]byte(short))
	for _, s := range synonyms {
		if n < 0 && s[0] == short {
			n = k.find([]byte(s[1]))
		}
	}
	return n
}

// elementSpellings lists the words that a mistyped name of an element is compared with.
var elementSpellings = sync.OnceValue(func() []string {
	return append(slices.Sorted(maps.Keys(opcodes())), "POLYLINE", "POLYMARKER", "RECTANGLE")
})

// spellingCost is what one search for a near keyword counts against the Memory limit.
const spellingCost = 4096

// nearestKeyword returns the name of the element that a token seems to be a misspelling of, or "".
func (r *textReader) nearestKeyword(token []byte) string {
	keyword, known := r.nearest[string(token)]
	if known || !r.d.charge(spellingCost+int64(len(token))) {
		return keyword
	}
	if i := cleartext.Nearest(token, elementSpellings()); i >= 0 {
		keyword = cleartext.Abbreviate([]byte(elementSpellings()[i]))
	}
	if r.nearest == nil {
		r.nearest = map[string]string{}
	}
	r.nearest[string(token)] = keyword
	return keyword
}

// intendedKeyword is nearestKeyword for the start of a statement. It also tries all the
// letters before the first number, in case a separator has been added or lost.
func (r *textReader) intendedKeyword(s cleartext.Scanner) string {
	const longest = 32
	s.Peek()
	start := s.Rest()[:min(len(s.Rest()), longest)]
	if keyword := r.nearestKeyword(s.Skip()); keyword != "" {
		return keyword
	}
	if end := bytes.IndexAny(start, "0123456789"); end >= 0 {
		start = start[:end]
	}
	return r.nearestKeyword(slices.DeleteFunc(slices.Clone(start), func(c byte) bool { return (c|0x20)-'a' >= 26 }))
}

// keywordLossLevel is the level of losing the element that a keyword names, if any.
func (r *textReader) keywordLossLevel(keyword string) Level {
	if code := r.opcodes[keyword].code; code != 0 {
		return max(lossLevel(code.entry().create()), Warning)
	}
	return Warning
}
