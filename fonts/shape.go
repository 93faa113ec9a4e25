package fonts

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/language"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Cluster is glyphs that stay together when text is spaced or bent: a character
// with its marks, a ligature or a syllable. Its lengths are in cap heights.
type Cluster struct {
	Glyphs  []PlacedGlyph
	Advance float64
	// Joiner is not nil if the cluster is joined to the one before it, on its right,
	// as Arabic letters are. It is the stroke that, stretched, fills any gap between them.
	Joiner *Glyph
}

// PlacedGlyph is a glyph, and its offset from the left end of its cluster's baseline.
type PlacedGlyph struct {
	*Glyph
	Offset geom.Point
}

// NeedsShaping reports whether text cannot be drawn as one glyph after another from
// left to right: it has marks, formatting characters or a script such as Arabic,
// Hebrew, Devanagari or Thai.
func NeedsShaping(text []rune) bool {
	const firstMark = '\u0300'
	for _, r := range text {
		if r >= firstMark && (isComplex(r) || isMark(r) || invisible(r) || isJamo(r)) {
			return true
		}
	}
	return false
}

// complexBlocks are the blocks of the scripts that run from right to left, or whose letters change with their neighbours.
var complexBlocks = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x0590, Hi: 0x109F, Stride: 1}, {Lo: 0x1700, Hi: 0x18AF, Stride: 1}, {Lo: 0x1900, Hi: 0x1AAF, Stride: 1},
		{Lo: 0x1B00, Hi: 0x1C4F, Stride: 1}, {Lo: 0x1CD0, Hi: 0x1CFF, Stride: 1},
		{Lo: 0xA800, Hi: 0xAAFF, Stride: 1}, {Lo: 0xABC0, Hi: 0xABFF, Stride: 1},
		{Lo: 0xFB1D, Hi: 0xFDFF, Stride: 1}, {Lo: 0xFE70, Hi: 0xFEFC, Stride: 1},
	},
	R32: []unicode.Range32{{Lo: 0x10800, Hi: 0x11FFF, Stride: 1}, {Lo: 0x1E800, Hi: 0x1EFFF, Stride: 1}},
}

func isComplex(r rune) bool { return unicode.Is(complexBlocks, r) }

// isJamo reports whether r is a letter of Hangul that joins others in a syllable.
func isJamo(r rune) bool { return r >= 0x1100 && r <= 0x11FF }

// mayMirror reports whether r is of a kind that is turned round in right-to-left text.
func mayMirror(r rune) bool {
	return unicode.In(r, unicode.Ps, unicode.Pe, unicode.Pi, unicode.Pf, unicode.Sm)
}

// Shape returns the clusters for text[start:end], in the order of their characters.
// All of that range must run in one direction, and the text around it decides how
// its ends join. The time may grow with the square of its length, so a long text
// should be cut at spaces.
//
// The result always has every character. An error says that a damaged font has left
// some of them unshaped.
func (f *Face) Shape(text []rune, start, end int, rightToLeft bool) (clusters []Cluster, err error) {
	for start < end {
		r := text[start]
		if invisible(r) {
			start++
			continue
		}
		if len(clusters) > 0 && f.isPlacedMark(r) {
			start += f.placeMarks(&clusters[len(clusters)-1], text[start:end])
			continue
		}
		g := f.Glyph(r)
		if g.source.typeface != nil && (isComplex(r) || rightToLeft && mayMirror(r)) {
			w := f.firstWord(text, start, end)
			shaped, shapeErr := f.shapeWord(w, rightToLeft)
			if shapeErr == nil {
				clusters, start = append(clusters, shaped...), w.end
				continue
			}
			err = shapeErr
		}
		clusters, start = append(clusters, Cluster{Glyphs: []PlacedGlyph{{Glyph: g}}, Advance: g.Advance}), start+1
	}
	return clusters, err
}

// A word is a range of a text that is in one script, and that one font has.
type word struct {
	text       []rune
	start, end int
	script     language.Script
	source     glyphSource
}

// continuesConjunct reports whether a virama ties the character at an index to the consonant before
// it, which may then be only half a letter. In Tamil the virama is drawn, and ties nothing.
func (w word) continuesConjunct(i int) bool {
	const virama = 9 // a canonical combining class
	if i > w.start && w.text[i-1] == '\u200D' {
		i--
	}
	return i > w.start && combiningClass(w.text[i-1]) == virama && w.script != language.Tamil
}

// firstWord returns the word that begins at start, where some font has the character.
func (f *Face) firstWord(text []rune, start, end int) word {
	w := word{text: text, start: start, end: start + 1, script: language.LookupScript(text[start])}
	for ; w.end < end && isComplex(text[start]); w.end++ {
		r := text[w.end]
		script := language.LookupScript(r)
		if !isComplex(r) && script != language.Inherited || script.Strong() && w.script.Strong() && script != w.script {
			break
		}
		if script.Strong() {
			w.script = script
		}
	}
	// Of the fonts that its characters would come from one by one, the word takes the one that has most of it.
	whole := text[start:w.end]
	var tried []glyphSource
	w.end = start
	for _, r := range whole {
		source := f.Glyph(r).source
		if source.typeface == nil || slices.Contains(tried, source) {
			continue
		}
		tried = append(tried, source)
		if covered := start + f.coveredLength(source.typeface, whole); covered > w.end {
			w.source, w.end = source, covered
		}
	}
	if w.end == start {
		w.source, w.end = tried[0], start+1
	}
	return w
}

// coveredLength returns how many characters from the start of text a font has.
func (f *Face) coveredLength(t *typeface, text []rune) int {
	for i, r := range text {
		if invisible(r) || f.Glyph(r).source.typeface == t {
			continue
		}
		f.library.mutex.Lock()
		has := t.has(r)
		f.library.mutex.Unlock()
		if !has {
			return i
		}
	}
	return len(text)
}
