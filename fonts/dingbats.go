package fonts

// dingbat returns the ornament that Zapf Dingbats has in place of a Latin-1
// character. Unicode's Dingbats block keeps that font's order, but for the
// shapes that it already had elsewhere.
func dingbat(r rune) rune {
	const codes, outsideBlock = "%*+Hlnstuw¨©ª«ÕÖ×", "☎☛☞★●■▲▼◆◗♣♦♥♠→↔↕"
	if r&^0xFF == symbolCmapBase {
		r -= symbolCmapBase
	}
	for i, code := range []rune(codes) {
		if code == r {
			return []rune(outsideBlock)[i]
		}
	}
	switch {
	case r > 0x20 && r < 0x7F:
		return r - 0x21 + '✁'
	case r >= 0x80 && r <= 0x8D:
		return r - 0x80 + '❨'
	case r >= 0xAC && r <= 0xB5:
		return r - 0xAC + '①'
	case r == 0xF0 || r == 0xFF: // unused
		return ' '
	case r > 0xA0 && r < 0xFF:
		return r - 0xA1 + '❡'
	}
	return r
}
