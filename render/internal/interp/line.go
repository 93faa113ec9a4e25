package interp

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A lineStyle is the look of a line or an edge, with everything resolved.
type lineStyle struct {
	penStyle
	colour, gaps color.NRGBA
	clipMode     cgm.ClipMode
}

func (p *painter) lineStyle() lineStyle {
	return p.styleOf(&p.attrs.line, cgm.AspectLineType, p.bundles.line)
}

func (p *painter) edgeStyle() lineStyle {
	return p.styleOf(&p.attrs.edge, cgm.AspectEdgeType, p.bundles.edge)
}

func (p *painter) styleOf(l *lineAttributes, firstAspect cgm.Aspect, table map[int]strokeBundle) lineStyle {
	b := p.attrs.strokeAspects(strokeBundle{l.kind, l.width.get(), l.colour}, firstAspect, table, l.bundle)
	s := lineStyle{colour: p.ink(b.colour), gaps: p.gapColour(), clipMode: l.clipMode}
	s.penStyle = penStyle{
		kind: b.kind, width: max(p.pixels(b.size, p.scaledWidth()), p.out.MinLineWidth),
		cap: l.cap, dashCap: l.dashCap, join: l.join, continuation: l.continuation,
	}
	if l.offset > 0 && l.offset < farthest {
		s.offset = l.offset - math.Floor(l.offset)
	}
	p.settleCorners(&s.penStyle)
	if b.size.Mode == cgm.Absolute && s.width > p.out.MinLineWidth {
		s.shape = penShape(p.frame.toPixels)
	}
	return s
}

// plainStyle is a solid line of the default width, as round a hollow area.
func (p *painter) plainStyle(colour color.NRGBA) lineStyle {
	return lineStyle{
		penStyle: penStyle{kind: lineSolid, width: max(p.out.nominalWidth(), p.out.MinLineWidth)},
		colour:   colour, clipMode: cgm.ClipShape,
	}
}

// line draws a path, given in VDC, with the line attributes.
func (p *painter) line(path geom.Path) {
	p.out.scratch = path
	if p.toPixels(path) {
		style := p.lineStyle()
		if style.cap != p.attrs.line.cap && style.kind == lineSolid {
			closeLoops(path)
		}
		p.stroke(path, &style)
	}
}

// closeLoops joins each subpath that ends where it began. Plotter files draw
// boxes so, and a butt cap of our own choosing would leave a notch in them.
func closeLoops(path geom.Path) {
	for len(path) > 0 {
		var sub geom.Path
		sub, path = path.Cut()
		if last := &sub[len(sub)-1]; len(sub) > 3 && last.Point == sub[0].Point {
			last.Closes = true
		}
	}
}

// stroke draws a path given in pixels.
func (p *painter) stroke(path geom.Path, s *lineStyle) {
	clip := p.clipping()
	region := clip.region(s.clipMode)
	if p.erases(path, s) {
		s.width++
	}
	if s.kind >= lineSingleArrow {
		path = p.ornament(path, s, region)
	}
	if s.clipMode != cgm.ClipShape && len(clip.fences) > 0 {
		path = p.locus(path, region.bounds.Grow(s.width))
	}
	p.strokeIn(path, s, region)
}

// erases reports whether a line is drawn in the page's colour where only thin
// lines can lie beneath it. Those are widened and anti-aliased, and would show
// through as ghosts unless it were widened too.
func (p *painter) erases(path geom.Path, s *lineStyle) bool {
	return s.colour == p.out.scene.Background && s.width < thinLine+2 && !path.Hull().Grow(s.width).Overlaps(p.out.painted)
}

func (p *painter) strokeIn(path geom.Path, s *lineStyle, clip *clipRegion) {
	if len(path) == 0 {
		return
	}
	pen, cycle := p.pen(&s.penStyle)
	if len(path) > longLine && len(pen.Dashes) == 0 && pen.Cap == raster.RoundCap && pen.Join == raster.RoundJoin && s.colour.A == 255 {
		path = p.strokePieces(path, pen, s.colour, clip)
	}
	bounds, colour := inkBounds(path, pen), s.colour
	if len(pen.Dashes) > 0 && bounds.Overlaps(clip.bounds) {
		p.expand(float64(len(pen.Dashes) / pointWork))
		fine := cycle < 1
		if s.gaps.A != 0 || fine {
			solid := *pen
			solid.Dashes = nil
			p.out.add(scene.Item{Path: path, Pen: &solid, Colour: s.gaps}, bounds, clip)
			if fine {
				pen, colour = &solid, tinted(colour, inkShare(pen, cycle))
			}
		}
		if !fine && !p.countDashes(path, float64(len(pen.Dashes)/2)/cycle, clip.bounds) {
			return
		}
	}
	p.out.add(scene.Item{Path: path, Pen: pen, Colour: colour}, bounds, clip)
}

// inkBounds holds a stroke, with a pixel for its anti-aliasing.
func inkBounds(path geom.Path, pen *raster.Pen) geom.Rect {
	return path.Hull().Grow(pen.Reach(path) + 1)
}

// longLine is the number of nodes past which a line is drawn in pieces. Each band
// passes over all of an item that crosses it, and a well log's curves cross thousands.
const longLine = 8192

// strokePieces draws all but the end of a line whose caps look like its joins, and returns that end.
func (p *painter) strokePieces(path geom.Path, pen *raster.Pen, colour color.NRGBA, clip *clipRegion) geom.Path {
	const pieceSize = 1024
	var piece geom.Path
	for len(path) > pieceSize {
		end := pieceSize
		for path[end-1].Verb != geom.To && end < len(path) {
			end++
		}
		piece = openPiece(append(piece[:0], path[:end]...))
		p.out.add(scene.Item{Path: piece, Pen: pen, Colour: colour}, inkBounds(piece, pen), clip)
		if end == len(path) || path[end].Verb != geom.Move {
			end--
		}
		path = path[end:]
	}
	return openPiece(append(piece[:0], path...))
}

// openPiece makes a path of some nodes from the middle of one.
func openPiece(piece geom.Path) geom.Path {
	piece[0] = geom.Node{Point: piece[0].Point}
	first, _ := piece.Cut()
	first[len(first)-1].Closes = false
	return piece
}

// inkShare returns how much of a line is covered by dashes too fine to tell apart.
func inkShare(pen *raster.Pen, cycle float64) float64 {
	if pen.DashCap != raster.ButtCap {
		return 1
	}
	ink := 0.0
	for i := 0; i < len(pen.Dashes); i += 2 {
		ink += pen.Dashes[i]
	}
	return max(ink/cycle, 0.25)
}

// countDashes holds the dashes that can fall within a view to their limit.
func (p *painter) countDashes(path geom.Path, perPixel float64, view geom.Rect) bool {
	diagonal, length := view.Size().Len(), 0.0
	for i := 1; i < len(path); i++ {
		if path[i].Verb != geom.Move {
			length += min(path[i].Sub(path[i-1].Point).Len(), diagonal)
		}
	}
	p.dashes += float64(length * perPixel)
	return p.within("Dashes", p.options.Limits.Dashes, p.dashes)
}
