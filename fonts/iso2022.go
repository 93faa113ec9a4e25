package fonts

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// The controls of ISO 2022.
const (
	shiftOut     = 0x0E
	shiftIn      = 0x0F
	escape       = 0x1B
	singleShift2 = 0x8E
	singleShift3 = 0x8F
)

// iso2022State is the state of an ISO 2022 code. Its controls are applied whatever the coding
// announcer says, because files use controls that they do not announce.
type iso2022State struct {
	g           [4]resolvedSet
	left, right int            // the sets invoked into the two halves of the code table
	singleShift int            // the set for the next character alone, or 0
	complete    stringEncoding // a complete code that an escape has invoked
	// fallbackRight is used for the right half when the set invoked there cannot be the intended one.
	fallbackRight resolvedSet
	// eightBit makes 8/14 and 8/15 single shifts rather than Windows-1252.
	eightBit  bool
	symbol    bool // the font has Symbol's glyphs at the codes of Latin-1
	pictorial bool // the font has pictures at all the codes of ISO 8859 and Windows
	warning   error
}

// warn keeps the first warning of a piece, formatted as by fmt.Errorf.
func (s *iso2022State) warn(format string, args ...any) {
	if s.warning == nil {
		s.warning = fmt.Errorf(format, args...)
	}
}

// append decodes raw. Controls that are no part of ISO 2022 are passed on.
func (s *iso2022State) append(dst []rune, raw string) []rune {
	if g0 := &s.g[0]; g0.ascii() && g0.requested == nil && s.left == 0 && s.singleShift == 0 && !s.symbol && s.complete.form == formNone {
		// Most strings are all ASCII, whose codes are their characters.
		for ; raw != "" && isGraphicASCII(rune(raw[0])); raw = raw[1:] {
			dst = append(dst, rune(raw[0]))
		}
	}
	for raw != "" {
		if s.complete.form != formNone {
			text, rest, returns := strings.Cut(raw, "\x1b%@")
			if !returns || s.complete.isWide() {
				return s.complete.append(dst, raw)
			}
			dst, raw = s.complete.append(dst, text), rest
			s.complete = stringEncoding{}
			continue
		}
		b, size := raw[0], 1
		switch {
		case b == escape:
			size = s.readEscape(raw)
		case b == shiftOut:
			s.left = 1
		case b == shiftIn:
			s.left = 0
		case (b == singleShift2 || b == singleShift3) && s.eightBit:
			s.singleShift = 2 + int(b-singleShift2)
		case b < 0x20:
			dst = append(dst, rune(b))
		case s.pictorial && b >= 0x80 && b < 0xA0:
			dst = append(dst, symbolCmapBase+rune(b)) // Unicode has controls at these codes.
		case s.pictorial && s.invoked(b).kind <= rightHalf:
			dst, s.singleShift = append(dst, rune(b)), 0
		case b >= 0x80 && b < 0xA0:
			if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
				dst = append(dst, r)
			}
		default:
			var r rune
			r, size = s.decodeGraphic(raw)
			dst = append(dst, r)
		}
		raw = raw[size:]
	}
	return dst
}

func isGraphicASCII(r rune) bool { return r >= ' ' && r <= '~' }

// decodeGraphic decodes the graphic character at the start of raw.
func (s *iso2022State) decodeGraphic(raw string) (r rune, size int) {
	from := s.invoked(raw[0])
	s.singleShift = 0
	if from.requested != nil {
		s.warn("unknown character set of type %d with tail %.20q", from.requested.Type, from.requested.Tail)
	}
	b := raw[0] & 0x7F
	if from.kind == doubleByte && b != ' ' && b != 0x7F {
		if len(raw) < 2 || raw[1]&0x7F <= ' ' {
			return utf8.RuneError, 1
		}
		return from.doubleByteChar(b, raw[1]), 2
	}
	if s.symbol && from.ascii() {
		from.kind = symbolLeft
	} else if s.symbol && from.table == charmap.ISO8859_1 {
		from.kind = symbolRight
	}
	return from.char(b), 1
}

// invoked returns the set that a byte selects from.
func (s *iso2022State) invoked(b byte) resolvedSet {
	switch {
	case s.singleShift != 0:
		return s.g[s.singleShift]
	case b < 0x80 && s.left == 0 && s.g[0].kind == rightHalf:
		// A 96-character set cannot be G0 (6.3.4.3). Files that put one
		// there mean its whole part of ISO 8859.
		return resolvedSet{}
	case b < 0x80:
		return s.g[s.left]
	}
	right := s.g[s.right]
	// The default alternate index is 1, so G1 is often a left half only because the file never set it.
	if right.kind != national && right.kind != complete && (right.kind != symbolLeft || s.g[0].kind != symbolLeft) {
		return right
	}
	switch s.g[0].kind {
	case symbolLeft, symbolRight:
		return resolvedSet{kind: symbolRight}
	case rightHalf, doubleByte, katakana:
		return s.g[0]
	}
	fallback := s.fallbackRight
	fallback.requested = cmp.Or(right.requested, fallback.requested)
	return fallback
}

// readEscape applies the escape sequence at the start of raw and returns its length.
func (s *iso2022State) readEscape(raw string) int {
	end := 1
	for end < len(raw) && raw[end] >= 0x20 && raw[end] < 0x30 {
		end++
	}
	if end == len(raw) || raw[end] < 0x30 || raw[end] > 0x7E {
		s.warn("unfinished escape sequence in a string")
		return end
	}
	end++
	if !s.applyEscape(raw[1:end]) {
		s.warn("unknown escape sequence %.12q in a string", raw[:end])
	}
	return end
}

// escapeLength returns the length of the escape sequence at the start of text, or 0 if there is none.
func escapeLength[T byte | rune](text []T) int {
	if len(text) == 0 || text[0] != escape {
		return 0
	}
	final := 1
	for final < len(text) && text[final] >= 0x20 && text[final] < 0x30 {
		final++
	}
	if final == len(text) || text[final] < 0x30 || text[final] > 0x7E {
		return 0
	}
	return final + 1
}

// applyEscape carries out an escape sequence, given without its ESC.
func (s *iso2022State) applyEscape(sequence string) bool {
	switch first, tail := sequence[0], sequence[1:]; first {
	case 'N', 'O':
		s.singleShift = 2 + int(first-'N')
	case 'n', 'o':
		s.left = 2 + int(first-'n')
	case '~', '}', '|':
		s.right = 1 + int('~'-first)
	case '(', ')', '*', '+':
		s.g[first-'('] = Charset{type94, tail}.lookUp()
	case '-', '.', '/':
		s.g[first-','] = Charset{type96, tail}.lookUp()
	case '$':
		switch g := tail[0]; {
		case len(tail) == 1: // the short form, for G0
			s.g[0] = Charset{typeMultibyte94, tail}.lookUp()
		case g >= '(' && g <= '+':
			s.g[g-'('] = Charset{typeMultibyte94, tail[1:]}.lookUp()
		case g >= '-' && g <= '/':
			s.g[g-','] = Charset{typeMultibyte96, tail[1:]}.lookUp()
		default:
			return false
		}
	case '%':
		var ok bool
		s.complete, ok = completeCode(tail)
		return ok || tail == "@"
	case ' ', '&', '!', '"': // announcers, revisions and sets of controls change no character
	default:
		return false
	}
	return true
}

// announcedEncoding returns the complete code that an escape at the start of raw invokes.
func announcedEncoding(raw string) stringEncoding {
	var s iso2022State
	if strings.HasPrefix(raw, "\x1b%") {
		s.readEscape(raw)
	}
	return s.complete
}
