package text

import (
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	"golang.org/x/text/unicode/norm"

	"github.com/cgmrender/cgmrender/render/internal/job"
)

// A level is an embedding level of the Unicode Bidirectional Algorithm (UAX 9).
type level int8

func (l level) rightToLeft() bool { return l%2 == 1 }

// maxParagraph is the most characters whose levels are resolved at once. The time that brackets
// and isolates take grows with the square of it.
const maxParagraph = 1024

// embeddingLevels returns the level of each character, and the direction that the first letter gives to the whole.
func embeddingLevels(j *job.Job, text []rune) (levels []level, rightToLeft bool) {
	text = slices.Clone(text)
	for i, r := range text {
		switch r {
		case '\u00AD': // It is drawn as a hyphen (I.2.2.1).
			text[i] = '-'
		case '\u2029': // It would end the paragraph.
			text[i] = ' '
		}
	}
	var paragraph bidi.Paragraph
	direction := bidi.Neutral
	for len(text) > 0 {
		if j.Err = j.Result(); j.Err != nil {
			return nil, false
		}
		n := breakWithin(text, maxParagraph)
		levels = appendLevels(levels, paragraph.Segment(text[:n], direction))
		text = text[n:]
		if direction == bidi.Neutral {
			direction = bidi.LeftToRight
			if slices.Min(levels).rightToLeft() {
				direction = bidi.RightToLeft
			}
		}
	}
	return levels, direction == bidi.RightToLeft
}

// appendLevels adds the level of each character. Package bidi resolves them all, but its runs join
// neighbours of one direction, such as a number in a Hebrew phrase and the English that follows it.
// Those are ordered differently, so the levels are read from the unexported field while it exists.
func appendLevels(levels []level, runs bidi.Runs) []level {
	exact := reflect.ValueOf(runs).FieldByName("levels")
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		for k := run.Start; k < run.End; k++ {
			l := level(run.Level)
			if exact.IsValid() && exact.Type() == reflect.TypeFor[[]bidi.Level]() {
				l = level(exact.Index(k).Int())
			}
			levels = append(levels, l)
		}
	}
	return levels
}

// reorderByLevel puts cells, or any other things that have levels, in order from left to right (rule L2).
func reorderByLevel[T any](cells []T, levels []level) {
	if len(cells) == 0 {
		return
	}
	for l := slices.Max(levels); l > 0; l-- {
		for start := 0; start < len(cells); start++ {
			end := start
			for end < len(cells) && levels[end] >= l {
				end++
			}
			slices.Reverse(cells[start:end])
			start = end
		}
	}
}

// inVisualOrder reports whether a producer has already ordered Hebrew or Arabic from left to right, for
// interpreters that do not. The sign is that final letters stand more often at the start of a word than at the end.
func inVisualOrder(text []rune) bool {
	isLetter := func(i int) bool {
		return i >= 0 && i < len(text) && (unicode.IsLetter(text[i]) || unicode.IsMark(text[i]))
	}
	balance := 0
	for i, r := range text {
		if !isFinalForm(r) {
			continue
		}
		switch before, after := isLetter(i-1), isLetter(i+1); {
		case after && !before:
			balance++
		case before && !after:
			balance--
		}
	}
	return balance > 0
}

func isFinalForm(r rune) bool {
	const firstArabicForm, lastArabicForm = '\uFE81', '\uFEFC'
	if r < firstArabicForm || r > lastArabicForm {
		return strings.ContainsRune("ךםןףץ", r)
	}
	// The forms of each letter are in the order isolated, final, initial, medial.
	letter := func(form rune) string { return norm.NFKC.String(string(form)) }
	return letter(r) == letter(r-1) && letter(r) != letter(r-2)
}
