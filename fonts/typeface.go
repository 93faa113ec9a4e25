package fonts

import (
	"bytes"
	"cmp"
	"fmt"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// defaultCapHeight, in ems, is used for a font that has no H to measure.
const defaultCapHeight = 0.72

// maxSegments is more lines and curves than any real glyph has.
const maxSegments = 1 << 15

// A typeface is one parsed font. It is used only under its library's lock.
type typeface struct {
	font              *sfnt.Font
	file              *fontFile // nil when embedded
	data              []byte    // nil unless embedded
	buf               sfnt.Buffer
	measuredCapHeight float64 // in ems; 0 until measured

	// These are read when they are first needed.
	directory *tableDirectory
	cff       lazy[*cffFont]
	shaper    lazy[*shaper]
}

// A lazy value is loaded once, whether or not that succeeds.
type lazy[T any] struct {
	value  T
	err    error
	loaded bool
}

func (l *lazy[T]) get(load func() (T, error)) (T, error) {
	if !l.loaded {
		l.value, l.err = load()
		l.loaded = true
	}
	return l.value, l.err
}

// recoverAsError turns a panic into an error. It is deferred around package typesetting, which
// indexes by offsets and counts in a font without checking them all.
func recoverAsError(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the font is damaged: %v", cause)
	}
}

// An emGlyph is a glyph as designed, in ems.
type emGlyph struct {
	outline geom.Path
	advance float64
	from    *typeface // nil for a shape of our own
}

// findTables returns those of the named tables that the font has.
func (t *typeface) findTables(tags ...string) (found []table, err error) {
	if t.directory == nil {
		if t.directory, err = readTableDirectory(bytes.NewReader(t.data), 0, int64(len(t.data))); err != nil {
			return nil, err
		}
	}
	return t.directory.find(tags...)
}

// size is the scale at which sfnt returns whole font units, so that it does not round the outlines.
func (t *typeface) size() fixed.Int26_6 { return fixed.Int26_6(t.font.UnitsPerEm()) }

func (t *typeface) ems(v fixed.Int26_6) float64 { return float64(v) / float64(t.size()) }

// has reports whether the font maps r to a glyph.
func (t *typeface) has(r rune) bool {
	defer t.file.release()
	return t.index(r) != 0
}

func (t *typeface) index(r rune) sfnt.GlyphIndex {
	index, err := t.font.GlyphIndex(&t.buf, r)
	if err != nil {
		return 0
	}
	return index
}

// loadGlyph returns the glyph for r, and false if it is absent or unreadable.
func (t *typeface) loadGlyph(r rune) (emGlyph, bool) {
	if t == nil {
		return emGlyph{}, false
	}
	defer t.file.release()
	index := t.index(r)
	if index == 0 {
		return emGlyph{}, false
	}
	s, err := t.loadIndex(index)
	return s, err == nil
}

func (t *typeface) loadIndex(index sfnt.GlyphIndex) (emGlyph, error) {
	defer t.file.release()
	advance, err := t.font.GlyphAdvance(&t.buf, index, t.size(), font.HintingNone)
	if err != nil {
		return emGlyph{}, err
	}
	s := emGlyph{advance: t.ems(advance), from: t}
	t.file.meter()
	segments, err := t.font.LoadGlyph(&t.buf, index, t.size(), nil)
	t.file.release()
	if len(segments) > maxSegments {
		return emGlyph{}, errGlyphTooComplex
	}
	if err == nil {
		s.outline = t.path(segments)
		return s, nil
	}
	// Package sfnt lacks the flex and seac operators, and CFF2.
	outlines, cffErr := t.cffOutlines()
	if cffErr != nil {
		return emGlyph{}, err
	}
	if segments, err = outlines.load(int(index)); err != nil {
		return emGlyph{}, err
	}
	s.outline = t.path(segments)
	s.outline.Transform(geom.Scale(1.0/cffSubunits, 1.0/cffSubunits))
	return s, nil
}

func (t *typeface) cffOutlines() (*cffFont, error) {
	return t.cff.get(func() (*cffFont, error) {
		tables, err := t.findTables("CFF ", "CFF2")
		if len(tables) == 0 {
			return nil, cmp.Or(err, errNoCFF)
		}
		data, err := tables[0].bytes()
		if err != nil {
			return nil, err
		}
		return parseCFF(data)
	})
}

func (t *typeface) path(segments sfnt.Segments) geom.Path {
	point := func(p fixed.Point26_6) geom.Point { return geom.Pt(t.ems(p.X), t.ems(-p.Y)) }
	var path geom.Path
	start := 0
	finish := func() {
		// A contour of one point is an anchor for hinting, not ink.
		if ink := path[start:].Hull(); ink.Empty() || ink.Min == ink.Max {
			path = path[:start]
		} else {
			path.Close()
		}
		start = len(path)
	}
	for _, s := range segments {
		if s.Op != sfnt.SegmentOpMoveTo && len(path) == start {
			path.MoveTo(geom.Point{}) // where a CFF outline starts
		}
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			finish()
			path.MoveTo(point(s.Args[0]))
		case sfnt.SegmentOpLineTo:
			path.LineTo(point(s.Args[0]))
		case sfnt.SegmentOpQuadTo:
			path.ConicTo(point(s.Args[0]), point(s.Args[1]), 1)
		case sfnt.SegmentOpCubeTo:
			path.CubicTo(point(s.Args[0]), point(s.Args[1]), point(s.Args[2]))
		}
	}
	finish()
	return path
}

// capHeight returns the height of the H in ems. It is measured, because many
// fonts state none or a wrong one.
func (t *typeface) capHeight() float64 {
	if t.measuredCapHeight == 0 {
		t.measuredCapHeight = defaultCapHeight
		if h, ok := t.loadGlyph('H'); ok {
			if top := h.outline.Hull().Max.Y; top > 0.3 && top < 1.2 {
				t.measuredCapHeight = top
			}
		}
	}
	return t.measuredCapHeight
}

// bodyExtent returns the distances from the baseline to the topline and to the
// bottomline, in cap heights, measured from the outlines of the tallest and deepest letters.
func (t *typeface) bodyExtent() (top, bottom float64) {
	top, bottom = bodyTop, bodyBottom
	if s, ok := t.loadGlyph('Å'); ok {
		top = min(max(s.outline.Hull().Max.Y/t.capHeight(), 1), 2)
	}
	if s, ok := t.loadGlyph('p'); ok {
		bottom = min(max(-s.outline.Hull().Min.Y/t.capHeight(), 0.1), 1)
	}
	return top, bottom
}

// name returns the first of the names that the font has.
func (t *typeface) name(ids ...sfnt.NameID) string {
	defer t.file.release()
	for _, id := range ids {
		if name, err := t.font.Name(&t.buf, id); err == nil && name != "" {
			return decodeName(name, stringEncoding{})
		}
	}
	return ""
}
