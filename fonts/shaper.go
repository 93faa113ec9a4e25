package fonts

import (
	"errors"
	"io"
	"math"
	"slices"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"golang.org/x/image/font/sfnt"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// A shaper applies the layout tables of one font. It is used only under its library's lock.
type shaper struct {
	font   *harfbuzz.Font
	buffer *harfbuzz.Buffer // It keeps a plan for each script.
}

// newShaper gives package typesetting no outlines, tracking or variations. They are the parts whose
// arithmetic differs between processors, and without them every position is a sum of whole font units.
func (t *typeface) newShaper() (s *shaper, err error) {
	defer t.file.release()
	defer recoverAsError(&err)
	tables, err := t.findTables("GDEF", "GPOS", "GSUB", "ankr", "cmap", "feat", "head", "hhea", "hmtx", "kern", "kerx", "maxp", "morx")
	if err != nil {
		return nil, err
	}
	for _, table := range tables {
		if err := checkLayoutTable(table); err != nil {
			return nil, err
		}
	}
	file := repack(trueTypeSignature, tables)
	loader, err := opentype.NewLoader(io.NewSectionReader(file, 0, file.size))
	if err != nil {
		return nil, err
	}
	parsed, err := font.NewFont(loader)
	if err != nil {
		return nil, err
	}
	return &shaper{harfbuzz.NewFont(font.NewFace(parsed)), harfbuzz.NewBuffer()}, nil
}

// shape leaves the glyphs of a word in the buffer, from left to right.
func (s *shaper) shape(w word, rightToLeft bool) (err error) {
	defer recoverAsError(&err)
	b := s.buffer
	b.Clear()
	// No language is set, so the result does not depend on the locale.
	b.Props = harfbuzz.SegmentProperties{Script: w.script, Direction: harfbuzz.LeftToRight}
	b.Flags = harfbuzz.RemoveDefaultIgnorables
	if rightToLeft {
		b.Props.Direction = harfbuzz.RightToLeft
		b.Flags |= harfbuzz.ProduceSafeToInsertTatweel
	}
	b.AddRunes(w.text, w.start, w.end-w.start)
	b.Shape(s.font, nil)
	// The longest real expansion is the ligature U+FDFA, of 18 letters.
	const maxGlyphsPerCharacter = 32
	if len(b.Info) > maxGlyphsPerCharacter*(w.end-w.start) {
		return errors.New("the font gives too many glyphs")
	}
	return nil
}

// shapeWord returns the clusters of a word in the order of their characters.
func (f *Face) shapeWord(w word, rightToLeft bool) ([]Cluster, error) {
	f.library.mutex.Lock()
	defer f.library.mutex.Unlock()
	t := w.source.typeface
	s, err := t.shaper.get(t.newShaper)
	if err != nil {
		return nil, err
	}
	if err := s.shape(w, rightToLeft); err != nil {
		// The font is not tried again, since each failure may have taken long.
		t.shaper.err = err
		return nil, err
	}
	inCapHeights := func(x, y harfbuzz.Position) geom.Point {
		return w.source.fromEms.Vector(geom.Pt(float64(x)/float64(t.size()), float64(y)/float64(t.size())))
	}
	var clusters []Cluster
	for i, info := range s.buffer.Info {
		if i == 0 || info.Cluster != s.buffer.Info[i-1].Cluster && !w.continuesConjunct(info.Cluster) {
			clusters = append(clusters, Cluster{})
		}
		g, err := f.shapedGlyph(w.source, info.Glyph)
		if err != nil {
			return nil, err
		}
		c, position := &clusters[len(clusters)-1], s.buffer.Pos[i]
		c.Glyphs = append(c.Glyphs, PlacedGlyph{g, geom.Pt(c.Advance, 0).Add(inCapHeights(position.XOffset, position.YOffset))})
		c.Advance += inCapHeights(position.XAdvance, 0).X
		if info.Mask&harfbuzz.GlyphSafeToInsertTatweel != 0 {
			c.Joiner = f.tatweel(w.source, s)
		}
	}
	if rightToLeft {
		slices.Reverse(clusters)
	}
	return clusters, nil
}

// tatweel returns a font's joining stroke, or nil if it has none.
func (f *Face) tatweel(source glyphSource, s *shaper) *Glyph {
	if id, ok := s.font.Face().NominalGlyph('\u0640'); ok {
		if g, err := f.shapedGlyph(source, id); err == nil && g.Advance > 0 {
			return g
		}
	}
	return nil
}

// A shapedGlyphKey names a glyph that shaping has chosen, since one character may have several.
type shapedGlyphKey struct {
	source glyphSource
	id     font.GID
}

func (f *Face) shapedGlyph(source glyphSource, id font.GID) (*Glyph, error) {
	key := shapedGlyphKey{source, id}
	cached, _ := f.others.Load(key)
	if g, ok := cached.(*Glyph); ok {
		return g, nil
	}
	if id > math.MaxUint16 {
		return nil, sfnt.ErrNotFound
	}
	s, err := source.typeface.loadIndex(sfnt.GlyphIndex(id))
	if err != nil {
		return nil, err
	}
	g := source.glyph(s)
	f.cacheGlyph(key, g)
	return g, nil
}
