package fonts

import (
	"slices"
	"strings"
	"unicode"
)

// DecodeName reads a non-graphical string, such as an identifier, a font name
// or a screen tip, as valid UTF-8. It obeys the escapes of ISO 2022 and
// recognises UTF-8 and UTF-16; anything else is Latin-1 (6.3.4.5). Of the
// controls, only tabs and line feeds are kept.
func DecodeName(raw string) string { return decodeName(raw, code{}) }

// NameDecoder returns the function that reads the non-graphical strings of a
// metafile, its identifier included. An escape at the start of that identifier
// puts them all in UTF-8 or UTF-16; otherwise the function is [DecodeName].
func NameDecoder(metafileID string) func(raw string) string { return Coding{}.NameDecoder(metafileID) }

// NameDecoder is like the function [NameDecoder], and also applies the
// Override if the identifier announces nothing.
func (c Coding) NameDecoder(metafileID string) func(raw string) string {
	usual := announcedCode(metafileID)
	if override := namedCode(c.Override); usual.form == noCode && !override.wide() && override.form != formSymbol {
		usual = override
	}
	return func(raw string) string { return decodeName(raw, usual) }
}

func decodeName(raw string, usual code) string {
	s := shifts{right: 1, spare: latin1()}
	s.g[1] = s.spare
	switch {
	case announcedCode(raw).form != noCode:
	case usual.form != noCode:
		s.other = usual
	case looksLikeUTF16(raw):
		s.other.form = formUTF16
	case isUTF8(raw) && !strings.Contains(raw, "\x1b"):
		s.other.form = formUTF8
	}
	return string(slices.DeleteFunc(s.append(nil, raw), func(r rune) bool {
		return unicode.IsControl(r) && r != '\t' && r != '\n' || r == '\uFEFF'
	}))
}

// looksLikeUTF16 reports whether raw begins with a byte order mark, or with a
// character of Latin-1 in two bytes.
func looksLikeUTF16(raw string) bool {
	if raw == "" || len(raw)%2 != 0 {
		return false
	}
	return raw[:2] == "\xfe\xff" || raw[:2] == "\xff\xfe" || raw[0] == 0 && raw[1] >= ' '
}
