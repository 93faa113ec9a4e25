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
// UTF-16. Failing that, the Override applies. Otherwise the function applies the
// escapes of ISO 2022 and recognises UTF-8 and UTF-16, and anything else is
// Latin-1 (6.3.4.5).
func (c Coding) NameDecoder(metafileID string) func(raw string) string {
	defaultEncoding := announcedEncoding(metafileID)
	if override := namedEncoding(c.Override); defaultEncoding.form == formNone && !override.isWide() && override.form != formSymbol {
		defaultEncoding = override
	}
	return func(raw string) string { return decodeName(raw, defaultEncoding) }
}

func decodeName(raw string, defaultEncoding stringEncoding) string {
	isOther := func(r rune) bool { return !isGraphicASCII(r) }
	if form := defaultEncoding.form; (form == formNone || form == formUTF8) && !strings.ContainsFunc(raw, isOther) {
		return raw
	}
	s := iso2022State{right: 1, fallbackRight: latin1()}
	s.g[1] = s.fallbackRight
	switch {
	case announcedEncoding(raw).form != formNone:
	case defaultEncoding.form != formNone:
		s.complete = defaultEncoding
	case looksLikeUTF16(raw):
		s.complete.form = formUTF16
	case isUTF8(raw) && !strings.Contains(raw, "\x1b"):
		s.complete.form = formUTF8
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
