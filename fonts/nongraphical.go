package fonts

import (
	"slices"
	"strings"
	"unicode"
)

// NameDecoder returns the function that reads a metafile's non-graphical strings,
// such as identifiers, font names and screen tips, as valid UTF-8. Of the
// controls, only tabs and line feeds are kept.
//
// An escape at the start of the metafile's identifier puts them all in UTF-8 or
// UTF-16. Failing that, the Override applies. Otherwise the function obeys the
// escapes of ISO 2022 and recognises UTF-8 and UTF-16, and anything else is
// Latin-1 (6.3.4.5).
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
