package fonts

import (
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// markGap is the space between a mark and the ink that it stands over or hangs under, in cap heights.
const markGap = 0.07

// isMark reports whether r combines with the character before it, and has no width.
func isMark(r rune) bool { return unicode.In(r, unicode.Mn, unicode.Me) }

func combiningClass(r rune) uint8 { return norm.NFD.PropertiesString(string(r)).CCC() }

// isPlacedMark is false for a mark that no font has, whose box needs a place of its own.
func (f *Face) isPlacedMark(r rune) bool { return isMark(r) && !f.Glyph(r).Missing }

// placeMarks adds the marks at the start of text to a cluster, and returns how many characters that takes.
// They are placed by their outlines, because a mark and its base often come from different fonts.
func (f *Face) placeMarks(c *Cluster, text []rune) int {
	ink := c.ink()
	for i, r := range text {
		if !f.isPlacedMark(r) {
			return i
		}
		mark := f.Glyph(r)
		if len(mark.Outline) == 0 {
			continue
		}
		side := sideOf(r, mark.Bounds)
		if side == above && f.removeDot(c) {
			ink = c.ink()
		}
		offset := f.markOffset(side, mark.Bounds, ink, c.Advance)
		c.Glyphs = append(c.Glyphs, PlacedGlyph{mark, offset})
		// Further marks are stacked beyond this one, but centred on the base.
		ink.Min.Y, ink.Max.Y = min(ink.Min.Y, mark.Bounds.Min.Y+offset.Y), max(ink.Max.Y, mark.Bounds.Max.Y+offset.Y)
	}
	return len(text)
}

// ink returns the bounds of a cluster's outlines. A space counts as a small letter.
func (c *Cluster) ink() geom.Rect {
	ink := geom.NoRect()
	for _, g := range c.Glyphs {
		if len(g.Outline) > 0 {
			ink = ink.Union(geom.Translate(g.Offset).Bounds(g.Bounds))
		}
	}
	if ink.Empty() {
		const xHeight = 0.75
		return geom.RectOf(geom.Point{}, geom.Pt(c.Advance, xHeight))
	}
	return ink
}

// removeDot makes way for an accent over i or j, and reports whether the cluster was one of them.
func (f *Face) removeDot(c *Cluster) bool {
	switch base := &c.Glyphs[0]; base.Rune {
	case 'i', 'і':
		base.Glyph = f.Glyph('ı')
	case 'j', 'ј':
		base.Glyph = f.Glyph('ȷ')
	default:
		return false
	}
	// The letter keeps its cell, though the one without a dot may be wider.
	c.Glyphs[0].Offset.X = float64((c.Advance - c.Glyphs[0].Advance) / 2)
	return true
}

// A markSide is where a mark lies on its base.
type markSide uint8

const (
	above markSide = iota
	below
	attachedBelow
	over       // through the base, or around it
	aboveRight // on the base's shoulder
	aboveTwo   // over the base and the next character
	belowTwo
)

// sideOf goes by a mark's canonical combining class, and otherwise by where its font has drawn it.
func sideOf(r rune, bounds geom.Rect) markSide {
	class := combiningClass(r)
	switch {
	case class == 1 || unicode.Is(unicode.Me, r):
		return over
	case class == 202:
		return attachedBelow
	case class == 8 || class == 216 || class == 232:
		return aboveRight
	case class == 233:
		return belowTwo
	case class == 234:
		return aboveTwo
	case class == 220 || class != 230 && bounds.Max.Y < 0.3:
		return below
	}
	return above
}

func (f *Face) markOffset(side markSide, mark, base geom.Rect, advance float64) geom.Point {
	from, to := mark.Min.Lerp(mark.Max, 0.5), base.Min.Lerp(base.Max, 0.5)
	offset := to.Sub(from)
	switch side {
	case above, aboveTwo:
		offset.Y = base.Max.Y + markGap - mark.Min.Y
	case below, belowTwo:
		offset.Y = min(base.Min.Y, 0) - markGap - mark.Max.Y
	case attachedBelow:
		offset.Y = base.Min.Y - mark.Max.Y
	case aboveRight:
		return geom.Pt(base.Max.X-mark.Min.X, base.Max.Y-from.Y)
	case over:
	}
	if side == aboveTwo || side == belowTwo {
		offset.X = advance - from.X
	}
	if f.Italic {
		offset.X += float64(italicSlant * (from.Y + offset.Y - to.Y))
	}
	return offset
}
