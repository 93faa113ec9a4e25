package fonts

import (
	"slices"
	"sync"
	"sync/atomic"
	"unicode"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// Face is a font in one style and width. It comes from [Library.Match], is safe
// for concurrent use, and must not be changed.
type Face struct {
	// Name is the core font or the supplied font that is drawn.
	Name string
	// Family is a CSS font-family list of fonts that look alike.
	Family string
	// Bold and Italic give the style.
	Bold, Italic bool
	// Symbol is true if codes select from the Symbol set rather than Latin-1.
	Symbol bool
	// MinusSign is true if '-' is drawn as a minus sign, as annex I.2 has it. U+00AD is the hyphen.
	MinusSign bool
	// Top and Bottom are the distances from the baseline to the topline and to
	// the bottomline, and Em is the font size. All are positive, in cap heights.
	Top, Bottom, Em float64
	// Stretch is the factor by which glyphs and advances have been widened:
	// 1 for most faces, and less for a narrow one.
	Stretch float64

	library *Library
	spec    faceSpec
	latin   [256]atomic.Pointer[Glyph]
	others  sync.Map // rune or shapedGlyphKey to *Glyph
	// pictorial is true if codes select pictures, whatever character set a metafile declares.
	pictorial bool
}

// Glyph is one character of a face, with its origin on the baseline, y upwards
// and a cap height of 1. It is shared, and must not be changed.
type Glyph struct {
	// Outline is filled by the non-zero rule. It is empty for a space.
	Outline geom.Path
	// Bounds holds the outline, and is empty if that is.
	Bounds geom.Rect
	// Advance is the width of the character's cell.
	Advance float64
	// Rune is the character shown, which is the one to put in searchable text.
	// It differs from the one asked for in a dingbat font and for private codes,
	// and is 0 for a glyph that shaping has chosen.
	Rune rune
	// Missing is true if no font has the character, and the outline is a box.
	Missing bool
	// Unreadable is true if a supplied face has the character but its outline cannot
	// be read, so that another font stands in.
	Unreadable bool

	source glyphSource
}

// A glyphSource is the font that a glyph came from, and the map from its ems to cap heights.
type glyphSource struct {
	typeface *typeface // nil if no font has the glyph
	fromEms  geom.Matrix
}

func (s glyphSource) glyph(g emGlyph) *Glyph {
	g.outline.Transform(s.fromEms)
	return &Glyph{Outline: g.outline, Bounds: g.outline.Hull(), Advance: g.advance * s.fromEms.X.X, source: s}
}

// Glyph returns the glyph for r, which is never nil. A character that the face
// lacks comes from the embedded fonts, the supplied ones or the installed ones,
// in that order.
func (f *Face) Glyph(r rune) *Glyph {
	if g := f.cached(r); g != nil {
		return g
	}
	f.library.mutex.Lock()
	defer f.library.mutex.Unlock()
	g := f.cached(r)
	if g == nil {
		g = f.buildGlyph(r)
		if uint32(r) < uint32(len(f.latin)) {
			f.latin[r].Store(g)
		} else {
			f.cacheGlyph(r, g)
		}
	}
	return g
}

// maxGlyphs limits how many glyphs beyond Latin-1 a library caches, however many metafiles it
// serves.
const maxGlyphs = 1 << 17

func (f *Face) cacheGlyph(key any, g *Glyph) {
	l := f.library
	l.glyphs++
	if l.glyphs > maxGlyphs {
		for _, face := range l.faces {
			face.others.Clear()
		}
		l.glyphs = 1
	}
	f.others.Store(key, g)
}

func (f *Face) cached(r rune) *Glyph {
	if uint32(r) < uint32(len(f.latin)) {
		return f.latin[r].Load()
	}
	v, _ := f.others.Load(r)
	g, _ := v.(*Glyph)
	return g
}

func (f *Face) buildGlyph(r rune) *Glyph {
	if invisible(r) {
		return &Glyph{Bounds: geom.NoRect(), Rune: r}
	}
	if f.spec.class == dingbats {
		r = dingbat(r)
	}
	if g := f.primaryGlyph(r); g != nil {
		return g
	}
	g := f.fallbackGlyph(r)
	if f.spec.supplied != nil {
		g.Unreadable = slices.ContainsFunc(f.suppliedCodes(r), f.spec.supplied.has)
	}
	return g
}

func (f *Face) fallbackGlyph(r rune) *Glyph {
	for t := range f.library.fallbacks(f.spec) {
		if s, ok := t.loadGlyph(displayRune(r)); ok {
			scale := 1 / t.capHeight()
			// Of the fallbacks, only Liberation comes in italic.
			return f.scaledGlyph(r, s, scale, scale, f.Italic && t != f.library.parsed[f.spec.embeddedFont()])
		}
	}
	if r == '\u3000' { // the ideographic space needs no font
		return f.scaledGlyph(r, emGlyph{advance: 1}, 1/defaultCapHeight, 1, false)
	}
	g := f.scaledGlyph(r, missingGlyphBox(), 1, 1, false)
	g.Missing = true
	return g
}

// primaryGlyph draws r from the face's own font, or returns nil.
func (f *Face) primaryGlyph(r rune) *Glyph {
	d := f.spec
	if d.supplied != nil {
		for _, code := range f.suppliedCodes(r) {
			if s, ok := d.supplied.loadGlyph(code); ok {
				return f.scaledGlyph(r, s, f.Em, f.Em, d.italic && !d.supplied.italic)
			}
		}
		return nil
	}
	if d.class == symbol {
		if width := symbolWidth(r); width > 0 {
			return f.symbolGlyph(r, width)
		}
	}
	if d.slabSerif {
		t := f.library.embedded(d.embeddedFont() - liberationMono + latinModernMono)
		if s, ok := t.loadGlyph(displayRune(r)); ok && s.advance > 0 {
			return f.scaledGlyph(r, s, f.Em*courierWidth/s.advance, 1/t.capHeight(), false)
		}
	}
	char, width := displayRune(r), 0.0
	if d.annexWidths {
		width = d.core().width(r)
		if width > 0 && r == '-' {
			char = '−'
		}
	}
	t := f.library.embedded(d.embeddedFont())
	s, ok := t.loadGlyph(char)
	if !ok {
		return nil
	}
	if width > 0 {
		s.fitWidth(width)
	}
	// Liberation has the core fonts' widths but not their cap heights, so the two axes are scaled
	// separately.
	return f.scaledGlyph(r, s, f.Em, 1/t.capHeight(), false)
}

// symbolCmapBase is where Windows fonts of symbols keep their 256 codes.
const symbolCmapBase = 0xF000

// suppliedCodes returns the places where the character map of a supplied face may have r.
func (f *Face) suppliedCodes(r rune) []rune {
	if f.spec.byCode {
		for code := rune(' '); code <= 0xFF; code++ {
			if f.spec.class == symbol && symbolCodes[code].char == r || f.spec.class == dingbats && dingbat(code) == r {
				return []rune{code, symbolCmapBase + code}
			}
		}
		return nil
	}
	if r <= 0xFF {
		return []rune{displayRune(r), symbolCmapBase + r}
	}
	return []rune{displayRune(r)}
}

// italicSlant is the tangent of 12 degrees, the slant of Helvetica-Oblique.
const italicSlant = 0.21

// scaledGlyph scales a glyph from ems to cap heights.
func (f *Face) scaledGlyph(r rune, s emGlyph, scaleX, scaleY float64, slant bool) *Glyph {
	m := geom.Scale(scaleX*f.Stretch, scaleY)
	if slant {
		m.Y.X = italicSlant * scaleY
	}
	g := glyphSource{s.from, m}.glyph(s)
	g.Rune = displayRune(r)
	return g
}

// displayRune returns the character whose glyph serves for r.
func displayRune(r rune) rune {
	switch r {
	case '\u00A0':
		return ' '
	case '\u00AD': // an ordinary hyphen in I.2.2.1
		return '-'
	}
	return publicCodePoint(r)
}

// invisible reports whether r is a control or formatting character, which has no width.
func invisible(r rune) bool {
	return unicode.IsControl(r) || r == '\uFEFF' || r == '\u034F' || r == '\u061C' ||
		r >= '\u200B' && r <= '\u200F' || r >= '\u202A' && r <= '\u202E' ||
		r >= '\u2060' && r <= '\u206F' || r >= '\uFE00' && r <= '\uFE0F' ||
		r >= 0xE0100 && r <= 0xE01EF
}

// missingGlyphBox returns the hollow rectangle for a missing character, in cap heights.
func missingGlyphBox() emGlyph {
	s := emGlyph{advance: 1}
	s.outline.Rectangle(geom.Pt(0.12, 0), geom.Pt(0.88, 1))
	s.outline.Rectangle(geom.Pt(0.81, 0.07), geom.Pt(0.19, 0.93))
	return s
}

// fitWidth centres s in a cell of another width. It is narrowed as much as necessary,
// but widened only a little, which keeps stems even.
func (s *emGlyph) fitWidth(width float64) {
	if s.advance > 0 {
		k := min(width/s.advance, 1.1)
		m := geom.Scale(k, 1)
		m.T.X = (width - float64(k*s.advance)) / 2
		s.outline.Transform(m)
	}
	s.advance = width
}

// fitRect maps the ink of s onto a rectangle.
func (s *emGlyph) fitRect(to geom.Rect) {
	from := s.outline.Hull()
	m := geom.Scale(to.Size().X/from.Size().X, to.Size().Y/from.Size().Y)
	m.T = to.Min.Sub(m.Vector(from.Min))
	s.outline.Transform(m)
}
