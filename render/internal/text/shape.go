package text

import (
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// A shapedString is a string as clusters.
type shapedString struct {
	cells       []cell   // in the order of the text path, and not yet placed
	rightToLeft bool     // the direction of the whole
	shown       [][]rune // the characters of each piece, in the order of the text path
}

// These are the costs of shaping, in the units of package job.
const (
	pointsPerCharacter = 12
	pointsPerGlyph     = 6
	workPerCharacter   = 4096
)

// Shape composes accents, and orders and shapes the scripts that need it. It reports whether the job may go on.
func (s *String) Shape(j *job.Job) bool {
	if !slices.ContainsFunc(s.Pieces, func(p Piece) bool { return fonts.NeedsShaping(p.Runes) }) {
		return true
	}
	s.compose()
	var text []rune
	for i := range s.Pieces {
		text = append(text, s.Pieces[i].Runes...)
	}
	// Any path but the usual one says itself where each character goes (6.7.3.2).
	reorder := !s.backward() && !s.vertical()
	if !fonts.NeedsShaping(text) || reorder && inVisualOrder(text) {
		return true
	}
	if !j.Expand(float64(pointsPerCharacter*len(text))) || !j.Spend(float64(workPerCharacter*float64(len(text)))) {
		return false
	}
	levels, rightToLeft := embeddingLevels(j, text)
	cells, cellLevels := s.clusters(j, text, levels)
	if j.Err != nil {
		return false
	}
	if reorder {
		reorderByLevel(cells, cellLevels)
	}
	s.shaped = &shapedString{cells, rightToLeft, s.shownOrder(levels, reorder)}
	return true
}

// shownOrder returns the characters of each piece, given the levels of all of them.
func (s *String) shownOrder(levels []level, reorder bool) (pieces [][]rune) {
	for i := range s.Pieces {
		runes := slices.Clone(s.Pieces[i].Runes)
		if reorder {
			reorderByLevel(runes, levels[:len(runes)])
		}
		pieces, levels = append(pieces, runes), levels[len(runes):]
	}
	return pieces
}

// compose gives each piece the marks that the next ones begin with, since a mark belongs to its
// base, and then replaces bases and marks by single characters where Unicode has them.
func (s *String) compose() {
	var previous *Piece
	for i := range s.Pieces {
		p := &s.Pieces[i]
		if previous != nil {
			marks := 0
			for marks < len(p.Runes) && unicode.IsMark(p.Runes[marks]) {
				marks++
			}
			previous.Runes, p.Runes = append(previous.Runes, p.Runes[:marks]...), p.Runes[marks:]
		}
		if len(p.Runes) > 0 {
			previous = p
		}
	}
	for i := range s.Pieces {
		p := &s.Pieces[i]
		p.Runes = []rune(norm.NFC.String(string(p.Runes)))
	}
}

// clusters shapes the text of all the pieces. It returns the cells in logical order, and the level of each.
func (s *String) clusters(j *job.Job, text []rune, levels []level) (cells []cell, cellLevels []level) {
	start := 0
	for i := range s.Pieces {
		p := &s.Pieces[i]
		for pieceEnd := start + len(p.Runes); start < pieceEnd; {
			if j.Err = j.Result(); j.Err != nil {
				return nil, nil
			}
			end := start + runLength(text[start:pieceEnd], levels[start:pieceEnd])
			context, offset := text, 0
			if s.vertical() && levels[start].rightToLeft() {
				// Letters cannot join from one row to the next, so each is shaped alone.
				end = start + 1
				for end < min(pieceEnd, start+maxRun) && unicode.IsMark(text[end]) {
					end++
				}
				context, offset = text[start:end], start
			}
			clusters, err := p.Face.Shape(context, start-offset, end-offset, levels[start].rightToLeft())
			if err != nil {
				j.Warn(cgm.KindFontSubstituted, "some characters are drawn without shaping: %v", err)
			}
			for k := range clusters {
				cells, cellLevels = append(cells, cell{cluster: &clusters[k], piece: i}), append(cellLevels, levels[start])
				j.Expand(float64(pointsPerGlyph * len(clusters[k].Glyphs)))
			}
			start = end
		}
	}
	return cells, cellLevels
}

// maxRun is the most characters that are shaped at once, which bounds the time that takes.
const maxRun = 256

// runLength returns how many characters from the start of text have one level and are shaped together.
func runLength(text []rune, levels []level) int {
	n := 1
	for n < min(len(text), maxRun+1) && levels[n] == levels[0] {
		n++
	}
	return breakWithin(text[:n], maxRun)
}

// breakWithin returns the length of text if that is within a limit, and otherwise a place within
// the limit to cut it: after a space if possible, or else not before a mark.
func breakWithin(text []rune, limit int) int {
	if len(text) <= limit {
		return len(text)
	}
	place := 0
	for i := limit; i > limit/2; i-- {
		if unicode.IsMark(text[i]) {
			continue
		}
		if text[i-1] == ' ' {
			return i
		}
		place = max(place, i)
	}
	if place == 0 {
		return limit
	}
	return place
}
