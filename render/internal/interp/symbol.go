package interp

import (
	"errors"
	"fmt"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
)

// symbols draws symbols from a library, which is a metafile. Symbol n is its
// picture n, whose VDC extent is the symbol's box and whose origin is its
// reference point. The symbol colour is its default ink.
func (p *painter) symbols(e *cgm.Polysymbol) {
	if len(e.Points) == 0 {
		return
	}
	picture, err := p.findSymbol(e.Index)
	page := &Page{First: geom.Pt(-1, -1), Second: geom.Pt(1, 1)}
	if err != nil {
		p.warn("%v; a placeholder is drawn", err)
	} else {
		page = PageOf(picture)
	}
	shape := p.symbolShape(page.Second.Sub(page.First))
	for _, point := range e.Points {
		shape.T = pt(point)
		if err != nil {
			p.placeholder(shape)
		} else {
			p.symbol(picture, page, shape)
		}
		if !p.tick() {
			return
		}
	}
}

func (p *painter) findSymbol(index int) (*document.Picture, error) {
	library := p.attrs.symbol.library
	if library < 1 || library > len(p.symbolLibraries) {
		return nil, fmt.Errorf("symbol library %d is not in the SYMBOL LIBRARY LIST", library)
	}
	name := p.decodeName(p.symbolLibraries[library-1])
	var pictures []*document.Picture
	err := errors.New("--symbols can supply it")
	if p.options.Symbols != nil {
		pictures, err = p.options.Symbols(name)
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("symbol library %q is not available: %w", name, err)
	case index < 1 || index > len(pictures):
		return nil, fmt.Errorf("symbol library %q has no symbol %d", name, index)
	}
	return pictures[index-1], nil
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
	box := corners(geom.RectOf(geom.Pt(-1, -1), geom.Pt(1, 1)), shape)
	var path geom.Path
	path.Polygon(box...)
	for i := range 2 {
		path.MoveTo(box[i])
		path.LineTo(box[i+2])
	}
	if p.expand(float64(len(path)+12)) && p.toPixels(path) {
		style := p.plainStyle(p.ink(p.attrs.symbol.colour))
		p.stroke(path, &style)
	}
}

func (p *painter) symbol(picture *document.Picture, page *Page, shape geom.Matrix) {
	weight := 0.0
	for _, steps := range [...][]document.Step{picture.Inherited, picture.Descriptor, picture.Body} {
		for _, step := range steps {
			weight += weigh(step.Element)
		}
	}
	if !p.nest(p.frame.depth+1) || !p.expand(weight) {
		return
	}
	here, outerHost := p.at, p.host
	if p.host == nil {
		p.host = here
	}
	inner := newInterpreter(p.job, p.out, picture, page)
	inner.top = *p.patternFrame(shape.Then(p.frame.toPixels), p.clipping().shape)
	inner.top.ownClip = true
	inner.describe(picture)
	inner.palette.foreground = p.palette.resolve(p.attrs.symbol.colour, p.palette.foreground)
	inner.edit().opacity = p.attrs.opacity
	inner.body(picture)
	p.at, p.host = here, outerHost
}
