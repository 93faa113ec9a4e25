package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// symbols draws symbols from a library, which is a metafile. Symbol n is its
// picture n, whose VDC extent is the symbol's box and whose origin is its
// reference point. The symbol colour is its default ink.
func (p *painter) symbols(e *cgm.Polysymbol) {
	if len(e.Points) == 0 {
		return
	}
	picture := p.findSymbol(e.Index)
	page := &Page{First: geom.Pt(-1, -1), Second: geom.Pt(1, 1)}
	if picture != nil {
		page = PageOf(picture)
	}
	shape := p.symbolShape(page.Second.Sub(page.First))
	for _, point := range e.Points {
		shape.T = pt(point)
		if picture == nil {
			p.placeholder(shape)
		} else {
			p.symbol(picture, page, shape)
		}
		if !p.Tick() {
			return
		}
	}
}

// findSymbol returns the picture of a symbol, or says why there is none and returns nil.
func (p *painter) findSymbol(index int) *document.Picture {
	library := p.attrs.symbol.library
	if library < 1 || library > len(p.symbolLibraries) {
		p.Warn(cgm.KindUndefined, "symbol library %d is not in the SYMBOL LIBRARY LIST; a placeholder is drawn", library)
		return nil
	}
	name := p.decodeName(p.symbolLibraries[library-1])
	switch pictures, err := p.options.Symbols(name); {
	case err != nil:
		p.Warn(cgm.KindSymbolMissing, "symbol library %q is not available, so a placeholder is drawn: %v", name, err)
	case index < 1 || index > len(pictures):
		p.Warn(cgm.KindUndefined, "symbol library %q has no symbol %d; a placeholder is drawn", name, index)
	default:
		return pictures[index-1]
	}
	return nil
}

// symbolShape sizes and turns a symbol whose box has the given sides (6.7.9).
func (p *painter) symbolShape(box geom.Point) geom.Matrix {
	s := &p.attrs.symbol
	x, y := math.Abs(s.size.Width/box.X), math.Abs(s.size.Height/box.Y)
	switch s.size.Scale {
	case cgm.ScaleHeight:
		x = y
	case cgm.ScaleWidth:
		y = x
	}
	return geom.Matrix{X: s.base.Unit().Mul(math.Copysign(x, box.X)), Y: s.up.Unit().Mul(math.Copysign(y, box.Y))}
}

// placeholder draws a crossed box.
func (p *painter) placeholder(shape geom.Matrix) {
	box := scene.Corners(geom.RectOf(geom.Pt(-1, -1), geom.Pt(1, 1)), shape)
	var path geom.Path
	path.Polygon(box...)
	for i := range 2 {
		path.MoveTo(box[i])
		path.LineTo(box[i+2])
	}
	if p.Expand(float64(itemPoints + len(path))) {
		p.stroke(scene.LineItem, &geometry{Shape: scene.ShapeOfPath(path)}, plainStyle(p.ink(&p.attrs.symbol.colour)))
	}
}

func (p *painter) symbol(picture *document.Picture, page *Page, shape geom.Matrix) {
	points := 0.0
	for _, steps := range [...][]document.Step{picture.Inherited, picture.Descriptor, picture.Body} {
		for _, step := range steps {
			points += pointCount(step.Element)
		}
	}
	if !p.Nest(p.frame.depth+1) || !p.Reserve(points) {
		return
	}
	here, outerHost := p.At, p.Host
	if p.Host.Step == nil {
		p.Host = here
	}
	inner := newInterpreter(p.Job, p.options, p.out, picture, page)
	toPage := shape.Then(p.frame.toPage)
	inner.top = frame{
		toPage: toPage, clipToPage: toPage, outer: &scene.Clip{Outer: p.clip(), Kind: scene.ClipSymbol}, ownClip: true, depth: p.frame.depth + 1,
	}
	inner.describe(picture)
	inner.palette.Foreground = p.palette.resolve(&p.attrs.symbol.colour, p.palette.Foreground)
	inner.edit().opacity = p.attrs.opacity
	inner.body(picture)
	p.At, p.Host = here, outerHost
}
