package cgm

// Kind says what sort of fault a [Diagnostic] reports. Messages may be reworded,
// but a kind keeps its value and its meaning. Later releases may add kinds.
type Kind string

// The kinds of fault in the input.
const (
	KindTruncated   Kind = "truncated"    // the input ends too soon
	KindMalformed   Kind = "malformed"    // bytes or text cannot be read as the encoding says
	KindNonstandard Kind = "nonstandard"  // the input departs from the standard, and is read as it was meant
	KindMisplaced   Kind = "misplaced"    // an element or a delimiter is missing, or is not where it belongs
	KindInvalid     Kind = "invalid"      // a value is out of range, or describes no shape
	KindUndefined   Kind = "undefined"    // something is used that the file does not define
	KindUnsupported Kind = "unsupported"  // an element, an escape or a feature is private or not known
	KindDamagedTile Kind = "damaged-tile" // the cells of a tile do not decode
)

// The kinds of fault that the caller can mend, by other options or resources.
const (
	KindFontSubstituted Kind = "font-substituted" // a font is drawn with another face
	KindGlyphMissing    Kind = "glyph-missing"    // no font has a character
	KindCharacterSet    Kind = "character-set"    // the codes of a string cannot all be turned into characters
	KindSymbolMissing   Kind = "symbol-missing"   // a symbol library is not available
	KindLayerMissing    Kind = "layer-missing"    // the picture lacks a layer that the caller named
	KindMorePictures    Kind = "more-pictures"    // only the first of several pictures is drawn
	KindImplausibleSize Kind = "implausible-size" // the size in millimetres is ignored
	KindWiderThanPaper  Kind = "wider-than-paper" // a split picture takes several strips of pages
	KindDarkPage        Kind = "dark-page"        // the page is made dark, so that light ink shows
	KindSmallDrawing    Kind = "small-drawing"    // the ink fills little of the extent
	KindOutsideExtent   Kind = "outside-extent"   // much of the ink lies outside the extent, and is cut off
	KindInvisibleInk    Kind = "invisible-ink"    // ink has the colour of the page
	KindBlank           Kind = "blank"            // the picture has no ink, or clips all of it away
	KindLongPicture     Kind = "long-picture"     // a thumbnail shows only the head of the picture
	KindTextScaled      Kind = "text-scaled"      // the producer means another height by CHARACTER HEIGHT
	KindCellsAveraged   Kind = "cells-averaged"   // a scan is reduced to keep within the limit on cells
)

// The other kinds.
const (
	KindConversion Kind = "conversion" // the encoding being written cannot hold a value as it is
	KindUnlisted   Kind = "unlisted"   // there are more faults than are listed
)
