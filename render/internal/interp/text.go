package interp

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
	"github.com/cgmrender/cgmrender/render/internal/text"
)

// A textWorkspace is the memory that each string uses in turn.
type textWorkspace struct {
	text.Workspace
	single   object // a string of one piece
	str      text.String
	painters []painter
	runes    []rune
}

// text draws a string. Its first piece decides where it goes, and each piece how it looks.
func (p *painter) text(o *object) {
	t, w := &p.attrs.text, &p.out.text
	s := &w.str
	*s = text.String{Pieces: s.Pieces[:0], Up: t.up, Base: t.base, Path: t.path, Alignment: t.alignment, Workspace: &w.Workspace}
	if s.Up.Unit().Cross(s.Base.Unit()) == 0 {
		p.Warn(cgm.KindInvalid, "the character orientation has no area, so the default is used")
		s.Up, s.Base = geom.Pt(0, 1), geom.Pt(1, 0)
	}
	if mode := p.attrs.textPathMode; mode != cgm.TextPathOff {
		s.Track, s.Tangential = p.attrs.textPath, mode == cgm.TextPathAxisTangential
		if !p.Expand(float64(len(s.Track))) {
			return
		}
	}
	switch e := o.Element.(type) {
	case *cgm.Text:
		s.Position = pt(e.Position)
	case *cgm.RestrictedText:
		s.Position = pt(e.Position)
		s.Box = p.restrictionBox(e)
		if s.Box.Width == 0 || s.Box.Height == 0 {
			p.flatBox(s)
			return
		}
	}
	p.charsets().Begin()
	painters := slices.Grow(w.painters[:0], len(o.members))[:len(o.members)]
	w.painters, w.runes, s.Pieces = painters, w.runes[:0], slices.Grow(s.Pieces, len(o.members))
	for i, m := range o.members {
		painters[i] = painter{p.interpreter, p.frame, p.frame.resolve(m.attrs)}
		s.Pieces = append(s.Pieces, painters[i].piece(stringOf(m.Element)))
	}
	if p.Err != nil {
		return
	}
	if s.Box != nil && (s.Box.Type == cgm.RestrictionBoxedCap || s.Box.Type == cgm.RestrictionBoxedAll) {
		shortenHyphens(s.Pieces)
	}
	if !s.Shape(p.Job) {
		return
	}
	settings := s.Layout()
	// Every cell lies behind every glyph, since pieces may overlap.
	for i := range settings {
		p.enter(o.members[i].structure)
		p.textArea(settings[i].Cells, painters[i].gapColour())
	}
	run := scene.Run{Origin: s.Position}
	if s.Box == nil && s.Track == nil && !slices.ContainsFunc(painters, func(p painter) bool { return p.attrs.text.height != 0 }) {
		run.StandInHeight = s.Pieces[0].Height
	}
	if len(settings) > 1 {
		run.Whole = new(wholeText(settings))
	}
	for i := range settings {
		p.enter(o.members[i].structure)
		run.Face, run.Glyphs, run.Shaped = s.Pieces[i].Face, settings[i].Glyphs, settings[i].Shaped
		colour := painters[i].textColour()
		p.glyphs(run, colour)
		p.textArea(settings[i].Scores, colour)
	}
}

func wholeText(settings []text.Setting) string {
	var whole strings.Builder
	for _, s := range settings {
		whole.WriteString((&scene.Run{Glyphs: s.Glyphs, Shaped: s.Shaped}).Text())
	}
	return whole.String()
}

// shortenHyphens undoes annex I.2, where code 45 is a minus sign. Producers
// measure their boxes with a hyphen, and a filled box leaves the extent as it is.
func shortenHyphens(pieces []text.Piece) {
	for _, piece := range pieces {
		for i, r := range piece.Runes {
			if r == '-' && piece.Face.MinusSign {
				piece.Runes[i] = '\u00AD'
			}
		}
	}
}

func stringOf(element cgm.Element) string {
	switch e := element.(type) {
	case *cgm.Text:
		return e.Text
	case *cgm.RestrictedText:
		return e.Text
	case *cgm.AppendText:
		return e.Text
	}
	return ""
}

// defineTextPath makes a compound text path the current one. It is flattened at the scale of the page, since
// VDC may be too large for the arithmetic. The factor is a power of two, so that nothing is rounded.
func (in *interpreter) defineTextPath(o *object) {
	side := in.top.inVDC(1)
	_, exponent := math.Frexp(side)
	down, up := math.Ldexp(1, -exponent), math.Ldexp(1, exponent)
	path := in.compoundLine(nil, o, &in.top)
	path.Transform(geom.Scale(down, down))
	if len(path) > 0 && scene.Sanitize(path) {
		size := path.Hull().Size()
		path = in.Flatten(path, geom.Everywhere(), max(curveTolerance*side*down, max(size.X, size.Y)*1e-6))
		path.Transform(geom.Scale(up, up))
		in.edit().textPath = path
	}
}

// flatBox draws a restriction box with no area as a line or a dot (D.4.5.2).
func (p *painter) flatBox(s *text.String) {
	var path geom.Path
	from, to := s.Diagonal()
	path.MoveTo(from)
	path.LineTo(to)
	p.stroke(scene.LineItem, &geometry{Shape: scene.ShapeOfPath(path)}, plainStyle(p.textColour()))
}

func (p *painter) textColour() inkColour {
	return p.ink(new(p.attrs.textAspects(p.bundles.text).colour))
}

func (p *painter) piece(raw string) text.Piece {
	t, aspects := &p.attrs.text, p.attrs.textAspects(p.bundles.text)
	face := p.face(aspects.font)
	piece := text.Piece{
		Face: face, Height: p.capHeight(face), Expansion: math.Abs(aspects.expansion),
		Spacing: aspects.spacing, Scores: t.scores, WantCells: !p.attrs.transparent,
	}
	if !(piece.Expansion > 1e-3) {
		piece.Expansion = 1
	}
	if piece.Height == 0 {
		// Zero means the smallest available (D.2.2.1).
		piece.Height = p.frame.inVDC(smallestSize)
	}
	if !p.Expand(float64(len(raw)) * piece.Points()) {
		return piece
	}
	if p.faces.unmapped[t.set] || p.faces.unmapped[t.alternateSet] {
		p.Warn(cgm.KindCharacterSet, "the glyphs that GLYPH MAPPING names cannot be resolved, so its basis set is used")
	}
	w := &p.out.text
	runes, err := p.charsets().AppendFor(w.runes, raw, t.set, t.alternateSet, face)
	if err != nil {
		p.Warn(cgm.KindCharacterSet, "%v", err)
	}
	piece.Runes, w.runes = slices.Clip(runes[len(w.runes):]), runes
	p.loadGlyphs(piece.Face, piece.Runes)
	return piece
}

// loadGlyphs finds the glyphs beyond Latin-1 ahead of the layout, because each new one
// may take a search of every font.
func (p *painter) loadGlyphs(face *fonts.Face, runes []rune) {
	const searchPoints = 128
	for _, r := range runes {
		if r <= unicode.MaxLatin1 || p.out.loaded[faceRune{face, r}] {
			continue
		}
		p.Err = p.Result()
		if !p.Expand(searchPoints) {
			return
		}
		put(&p.out.loaded, faceRune{face, r}, true)
		p.reportUnreadable(face, face.Glyph(r))
	}
}

type faceRune struct {
	face *fonts.Face
	r    rune
}

// enter makes a piece's own structure the current one, since a structure may open inside a string.
func (p *painter) enter(s *scene.Structure) {
	if p.frame.depth == 0 {
		p.out.structure = s
	}
}

func (p *painter) textArea(path geom.Path, colour inkColour) {
	if len(path) > 0 {
		p.fill(&geometry{Shape: scene.ShapeOfPath(path), nonZero: true}, colour, nil)
	}
}

func (p *painter) glyphs(run scene.Run, colour inkColour) {
	for i := range run.Glyphs {
		switch g := run.Glyphs[i].Glyph; {
		case g.Missing && !p.faces.missing:
			p.faces.missing = true
			p.Warn(cgm.KindGlyphMissing, "no font has %#U, so it is drawn as a box; install one that does, such as %s", g.Rune, fontPackageFor(g.Rune))
		case g.Unreadable:
			p.reportUnreadable(run.Face, g)
		}
	}
	p.add(&geometry{}, colour, scene.Look{Kind: scene.TextItem, Run: &run})
}

func (p *painter) reportUnreadable(face *fonts.Face, g *fonts.Glyph) {
	if g.Unreadable && !p.faces.unreadable[face] {
		put(&p.faces.unreadable, face, true)
		p.Warn(cgm.KindFontSubstituted, "the outline of %#U in font %q cannot be read, so another font stands in", g.Rune, face.Name)
	}
}

// fontPackageFor names a Debian package that is likely to have a character.
func fontPackageFor(r rune) string {
	if unicode.IsLetter(r) && fonts.NeedsShaping([]rune{r}) {
		return "fonts-noto-core"
	}
	return "fonts-noto-cjk"
}
