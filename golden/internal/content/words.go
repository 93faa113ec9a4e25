package content

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// These are the most bytes of a value that a change keeps, and that its message shows.
const longestValue, longestQuote = 1024, 120

// cut shortens a text to about so many bytes. It returns a copy, so that a long text need not stay in memory.
func cut(text string, most int) string {
	if len(text) <= most {
		return strings.Clone(text)
	}
	return text[:runeStart(text, most)] + "…"
}

// Short returns a value as a result keeps it.
func Short(text string) string { return cut(text, longestValue) }

// runeStart returns the start of the character that holds a byte.
func runeStart(text string, i int) int {
	for i > 0 && i < len(text) && !utf8.RuneStart(text[i]) {
		i--
	}
	return i
}

// quote makes a text from a file fit for a message of one line.
func quote(text string) string { return strconv.Quote(cut(text, longestQuote)) }

// Word is a text from a file as a message shows it: as it is if it is one plain word, and otherwise quoted.
func Word(text string) string {
	isOdd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_.,+#", r)
	}
	if text == "" || len(text) > longestQuote || strings.ContainsFunc(text, isOdd) {
		return quote(text)
	}
	return text
}

// became says that one text has replaced another. Of long texts it shows the part where they first differ.
func became(old, now string) string {
	const context = 20
	common := 0
	for common < min(len(old), len(now)) && old[common] == now[common] {
		common++
	}
	if common > longestQuote-2*context {
		from := runeStart(old, common-context)
		old, now = "…"+old[from:min(len(old), from+longestQuote)], "…"+now[from:min(len(now), from+longestQuote)]
	}
	return quote(old) + " became " + quote(now)
}
