package fonts

import "github.com/cgmrender/cgmrender/raster/geom"

// Symbol has its three marks twice, with and without serifs. The three without serifs use Adobe's
// private code points until they are drawn.
const (
	sansRegistered = 0xF8E8
	sansCopyright  = 0xF8E9
	sansTradeMark  = 0xF8EA
)

// symbolCodes gives the character (I.2.2.2) and its width on a grid of 1000
// (I.2.3.13) for each code of Symbol.
var symbolCodes = [256]struct {
	char  rune
	width uint16
}{
	0x20: {' ', 250}, {'!', 333}, {'∀', 713}, {'#', 500}, {'∃', 549}, {'%', 833}, {'&', 778}, {'∋', 439},
	0x28: {'(', 333}, {')', 333}, {'∗', 500}, {'+', 549}, {',', 250}, {'−', 549}, {'.', 250}, {'/', 278},
	0x30: {'0', 500}, {'1', 500}, {'2', 500}, {'3', 500}, {'4', 500}, {'5', 500}, {'6', 500}, {'7', 500},
	0x38: {'8', 500}, {'9', 500}, {':', 278}, {';', 278}, {'<', 549}, {'=', 549}, {'>', 549}, {'?', 444},
	0x40: {'≅', 549}, {'Α', 722}, {'Β', 667}, {'Χ', 722}, {'Δ', 612}, {'Ε', 611}, {'Φ', 763}, {'Γ', 603},
	0x48: {'Η', 722}, {'Ι', 333}, {'ϑ', 631}, {'Κ', 722}, {'Λ', 686}, {'Μ', 889}, {'Ν', 722}, {'Ο', 722},
	0x50: {'Π', 768}, {'Θ', 741}, {'Ρ', 556}, {'Σ', 592}, {'Τ', 611}, {'Υ', 690}, {'ς', 439}, {'Ω', 768},
	0x58: {'Ξ', 645}, {'Ψ', 795}, {'Ζ', 611}, {'[', 333}, {'∴', 863}, {']', 333}, {'⊥', 658}, {'_', 500},
	0x60: {'‾', 500}, {'α', 631}, {'β', 549}, {'χ', 549}, {'δ', 494}, {'ε', 439}, {'ϕ', 521}, {'γ', 411},
	0x68: {'η', 603}, {'ι', 329}, {'φ', 603}, {'κ', 549}, {'λ', 549}, {'μ', 576}, {'ν', 521}, {'ο', 549},
	0x70: {'π', 549}, {'θ', 521}, {'ρ', 549}, {'σ', 603}, {'τ', 439}, {'υ', 576}, {'ϖ', 713}, {'ω', 686},
	0x78: {'ξ', 493}, {'ψ', 686}, {'ζ', 494}, {'{', 480}, {'|', 200}, {'}', 480}, {'∼', 549},
	0xA0: {' ', 250}, {'ϒ', 620}, {'′', 247}, {'≤', 549}, {'⁄', 167}, {'∞', 713}, {'ƒ', 500}, {'♣', 753},
	0xA8: {'♦', 753}, {'♥', 753}, {'♠', 753}, {'↔', 1042}, {'←', 987}, {'↑', 603}, {'→', 987}, {'↓', 603},
	0xB0: {'°', 400}, {'±', 549}, {'″', 411}, {'≥', 549}, {'×', 549}, {'∝', 713}, {'∂', 494}, {'•', 460},
	0xB8: {'÷', 549}, {'≠', 549}, {'≡', 549}, {'≈', 549}, {'…', 1000}, {'⏐', 603}, {'⎯', 1000}, {'↵', 658},
	0xC0: {'ℵ', 823}, {'ℑ', 686}, {'ℜ', 795}, {'℘', 987}, {'⊗', 768}, {'⊕', 768}, {'∅', 823}, {'∩', 768},
	0xC8: {'∪', 768}, {'⊃', 713}, {'⊇', 713}, {'⊄', 713}, {'⊂', 713}, {'⊆', 713}, {'∈', 713}, {'∉', 713},
	0xD0: {'∠', 768}, {'∇', 713}, {'®', 790}, {'©', 790}, {'™', 890}, {'∏', 823}, {'√', 549}, {'⋅', 250},
	0xD8: {'¬', 713}, {'∧', 603}, {'∨', 603}, {'⇔', 1042}, {'⇐', 987}, {'⇑', 603}, {'⇒', 987}, {'⇓', 603},
	0xE0: {'◊', 494}, {'⟨', 329}, {sansRegistered, 790}, {sansCopyright, 790}, {sansTradeMark, 786}, {'∑', 713}, {'⎛', 384}, {'⎜', 384},
	0xE8: {'⎝', 384}, {'⎡', 384}, {'⎢', 384}, {'⎣', 384}, {'⎧', 494}, {'⎨', 494}, {'⎩', 494}, {'⎪', 494},
	0xF0: {0, 0}, {'⟩', 329}, {'∫', 274}, {'⌠', 686}, {'⎮', 686}, {'⌡', 686}, {'⎞', 384}, {'⎟', 384},
	0xF8: {'⎠', 384}, {'⎤', 384}, {'⎥', 384}, {'⎦', 384}, {'⎫', 494}, {'⎬', 494}, {'⎭', 494},
}

// symbolWidth returns the width of r in ems, or 0 if Symbol lacks it.
func symbolWidth(r rune) float64 {
	for _, code := range symbolCodes {
		if code.char == r {
			return float64(code.width) / 1000
		}
	}
	return 0
}

// symbolGlyph draws a character of Symbol: letters from Liberation Serif,
// which is of the same style, and mathematics from STIX.
func (f *Face) symbolGlyph(r rune, width float64) *Glyph {
	sources := []embeddedFont{f.spec.embeddedFont(), stixMath}
	switch {
	case r >= sansRegistered && r <= sansTradeMark:
		sources[0] = liberationSans
	case r >= '℘' && r != '™':
		sources[0], sources[1] = sources[1], sources[0]
	}
	for _, e := range sources {
		t := f.library.embedded(e)
		s, ok := t.loadGlyph(publicCodePoint(r))
		if !ok {
			continue
		}
		s.fitSymbol(r, width)
		return f.scaledGlyph(r, s, f.Em, 1/t.capHeight(), false)
	}
	return nil
}

// fitSymbol gives s its width, and places the pieces that must meet others.
func (s *emGlyph) fitSymbol(r rune, width float64) {
	ink := s.outline.Hull()
	switch {
	case r == '‾': // lies over the character that follows
		s.fitRect(geom.RectOf(geom.Pt(0.48, 0.86), geom.Pt(1.09, 0.9)))
	case r == '⎯': // continues an arrow
		s.fitRect(geom.RectOf(geom.Pt(-0.06, ink.Min.Y), geom.Pt(1.06, ink.Max.Y)))
	case r == '⁄': // overhangs the figures on both sides
		s.outline.Transform(geom.Translate(geom.Pt(float64((width-s.advance)/2), 0)))
	case r == '√':
		s.fitRect(geom.RectOf(geom.Pt(0.01, -0.04), geom.Pt(0.53, 0.9)))
	case r >= '⎛' && r <= '⎮', r == '⌠', r == '⌡', r == '⏐': // stack at intervals of one em
		s.fitWidth(width)
		ink = s.outline.Hull()
		s.fitRect(geom.RectOf(geom.Pt(ink.Min.X, -0.08), geom.Pt(ink.Max.X, 0.92)))
	default:
		s.fitWidth(width)
	}
	s.advance = width
}

// publicCodePoint returns the public code point for a mark without serifs.
func publicCodePoint(r rune) rune {
	switch r {
	case sansRegistered:
		return '®'
	case sansCopyright:
		return '©'
	case sansTradeMark:
		return '™'
	}
	return r
}
