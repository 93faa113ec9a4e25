package fonts

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Coding is how a metafile codes its strings.
type Coding struct {
	// List is the CHARACTER SET LIST.
	List []Charset
	// Announcer is the CHARACTER CODING ANNOUNCER: 0 for basic 7-bit, 1 for
	// basic 8-bit, 2 for extended 7-bit and 3 for extended 8-bit.
	Announcer int
	// Override, unless empty, names the character set to use whatever the
	// metafile declares. See [CheckCharset].
	Override string
}

const extended8Bit = 3

// Decoder reads the strings of text elements as Unicode. It is not safe for
// concurrent use.
type Decoder struct {
	sets          []resolvedSet
	announcer     int
	override      stringEncoding
	overrideErr   error
	fallbackRight resolvedSet
	hasRightHalf  bool // the list has a set beyond ASCII that the high bytes may belong to

	state            iso2022State
	begun            bool
	index, alternate int // as last designated
}

// NewDecoder returns a decoder that is ready for a first string.
func NewDecoder(c Coding) *Decoder {
	d := &Decoder{announcer: c.Announcer, override: namedEncoding(c.Override), overrideErr: CheckCharset(c.Override), fallbackRight: latin1()}
	for _, entry := range c.List {
		s := entry.lookUp()
		if s.kind == rightHalf && !d.hasRightHalf {
			d.fallbackRight, d.hasRightHalf = s, true
		}
		d.sets = append(d.sets, s)
	}
	return d
}

// Begin starts a new string. Until then, shifts and escapes carry over from one
// piece to the next, as they do through APPEND TEXT.
func (d *Decoder) Begin() { d.begun = false }

// Append decodes one piece of a string and appends it to dst. Index and
// alternate are the two character set indexes, from 1, and symbolFace is the
// [Face]'s Symbol field. Tabs and line breaks become spaces, and other controls
// are dropped.
//
// The result is always the best reading. An error is a warning that it may be wrong.
func (d *Decoder) Append(dst []rune, raw string, index, alternate int, symbolFace bool) ([]rune, error) {
	return d.AppendFor(dst, raw, index, alternate, &Face{Symbol: symbolFace})
}

// AppendFor is [Decoder.Append] for the face that will draw the piece. In a font of
// pictures, such as Zapf Dingbats or Wingdings, a byte is then the code of a picture,
// unless the string is in Unicode.
func (d *Decoder) AppendFor(dst []rune, raw string, index, alternate int, face *Face) ([]rune, error) {
	start, s := len(dst), &d.state
	d.designate(index, alternate)
	s.symbol, s.pictorial, s.warning = face.Symbol, face.pictorial, d.overrideErr
	if c := d.wholeStringEncoding(raw); c.form != formNone {
		dst = c.append(dst, raw)
		if face.Symbol && c.form != formSymbol {
			toSymbol(dst[start:])
		}
	} else {
		if len(d.sets) > 0 && (index < 1 || index > len(d.sets)) {
			s.warn("character set index %d is not in the list", index)
		}
		dst = d.appendISO2022(dst, raw)
	}
	if slices.Contains(dst[start:], utf8.RuneError) {
		s.warn("a string has bytes that mean nothing in its character set")
	}
	return dst[:start+len(s.stripControls(dst[start:]))], s.warning
}

// designate loads the G-sets whose indexes have changed (7.7.19, 7.7.20).
func (d *Decoder) designate(index, alternate int) {
	s := &d.state
	if !d.begun {
		*s = iso2022State{right: 1, fallbackRight: d.fallbackRight, eightBit: d.announcer == extended8Bit}
	}
	if !d.begun || index != d.index {
		s.g[0], s.complete = d.set(index), stringEncoding{}
	}
	if !d.begun || alternate != d.alternate {
		s.g[1] = d.set(alternate)
		s.g[2] = s.g[1]
	}
	d.begun, d.index, d.alternate = true, index, alternate
}

func (d *Decoder) set(index int) resolvedSet {
	if index < 1 || index > len(d.sets) {
		return resolvedSet{}
	}
	return d.sets[index-1]
}

// wholeStringEncoding returns the encoding of a piece that does not use ISO 2022, or the zero
// value for one that does.
func (d *Decoder) wholeStringEncoding(raw string) stringEncoding {
	s := &d.state
	g0 := s.g[0]
	symbolic := s.symbol || s.pictorial || g0.kind == symbolLeft || g0.kind == symbolRight
	switch {
	case d.override.form != formNone:
		// The override corrects a wrongly declared character set, but the codes of symbols keep their meaning.
		if symbolic && !d.override.isWide() && (d.override.form != formUTF8 || !isUTF8(raw)) {
			return stringEncoding{}
		}
		// Clear text that is UTF-8 as a whole arrives with its strings already put back in their listed sets.
		if d.override.form == formUTF8 && len(d.sets) > 0 && (!utf8.ValidString(raw) || announcedEncoding(raw).form == formUTF8) {
			return stringEncoding{}
		}
		return d.override
	case s.complete.form != formNone, announcedEncoding(raw).form != formNone:
		return stringEncoding{}
	case g0.kind == complete:
		return g0.code
	case !d.hasRightHalf && !symbolic && g0.ascii() && s.g[1].ascii() && isUTF8(raw) && !strings.Contains(raw, "\x1b"):
		return stringEncoding{form: formUTF8}
	}
	if form := unannouncedUTF16(raw); form != formNone && !symbolic {
		s.warn("a string is read as UTF-16, which the file does not declare")
		return stringEncoding{form: form}
	}
	return stringEncoding{}
}

func (d *Decoder) appendISO2022(dst []rune, raw string) []rune {
	s := &d.state
	if g0 := s.g[0]; g0.kind == doubleByte && !isASCII(raw) && (s.g[1].kind == national || s.g[1] == g0) {
		// The string has high bytes and no other set is designated for them, so it is EUC.
		euc := *s
		euc.g[0], euc.g[1] = resolvedSet{}, g0
		dst = euc.append(dst, raw)
		s.warning = euc.warning
		return dst
	}
	return s.append(dst, raw)
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r >= utf8.RuneSelf })
}

// isUTF8 reports whether s goes beyond ASCII and is valid UTF-8, which text in
// other codes hardly ever is.
func isUTF8(s string) bool { return !isASCII(s) && utf8.ValidString(s) }

// toSymbol replaces the characters that can only be codes of Symbol.
func toSymbol(text []rune) {
	for i, r := range text {
		if (r >= 0 && r < 0x80 || r&^0xFF == symbolCmapBase) && symbolCodes[r&0xFF].char != 0 {
			text[i] = symbolCodes[r&0xFF].char
		}
	}
}

// stripControls removes controls and escape sequences in place. Format effectors are left to the
// interpreter (6.3.4.3), and a space separates the words on either side of one.
func (s *iso2022State) stripControls(text []rune) []rune {
	kept := text[:0]
	for i := 0; i < len(text); i++ {
		switch r := text[i]; {
		case isGraphicASCII(r):
			kept = append(kept, r)
		case r == '\t', r == '\n' && i+1 < len(text):
			kept = append(kept, ' ')
		case r == escape:
			// Those of ISO 2022 have been applied, unless the string is in another code.
			i += max(escapeLength(text[i:]), 1) - 1
		case r > 0 && r < '\a' || r > shiftIn && r < ' ':
			s.warn("a string has the control code %#02x, which is not drawn; it may be in another character set", r)
		case !unicode.IsControl(r) && r != '\uFEFF':
			kept = append(kept, r)
		}
	}
	return kept
}
