// Package fonts turns the font names and coded strings of a metafile into
// outlines.
//
// A [Decoder] reads the bytes of a text element as Unicode, under the
// metafile's character sets and the shifts and escapes of ISO 2022. A [Library]
// matches a FONT LIST name to a [Face], which gives a [Glyph] for each
// character. Every length is in cap heights, the unit of CHARACTER HEIGHT.
//
// The 13 core fonts are drawn from embedded faces, fitted to the widths and cap
// heights of ISO/IEC 8632-1 annex I.2, so they look the same on every machine.
// Installed fonts are opened only for a character that no embedded or supplied
// face has. Nothing is parsed until a glyph is asked for.
//
// Latin, Greek, Cyrillic and CJK characters map to glyphs one to one, with no
// kerning. Text for which [NeedsShaping] is true goes through [Face.Shape].
package fonts
