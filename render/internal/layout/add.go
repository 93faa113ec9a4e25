package layout

import (
	"image/color"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// clipMargin is how many pixels inside a clip box an item must be for that not to cut it, even after rounding
// and anti-aliasing.
const clipMargin = 2

// These are the bytes that things take, with the spare room of the lists that they are in.
const (
	itemBytes, lookBytes, shapeBytes = 32, 112, 80
	penBytes, paintBytes             = 112, 256
	clippingBytes                    = 256
	structureBytes                   = 512 // with the copy that a caller may ask for
)

// keepPath returns a lasting copy of a path, or an empty shape if there is no room for one.
func (b *builder) keepPath(path geom.Path) scene.Shape {
	if !b.Hold(shapeBytes + float64(job.PointBytes*float64(len(path)))) {
		return scene.Shape{}
	}
	return b.slab.Keep(path)
}

// add appends a fill or a stroke whose ink lies within bounds, unless none of it shows.
// It keeps a copy of the path, unless that is the whole shape of the item in hand.
func (p *placer) add(it *Primitive, bounds geom.Rect, clip *clipRegion) {
	look := Look{Kind: it.Kind, Rule: it.Rule, Pen: it.Pen, Paint: it.Paint, isLinework: !p.isInterior, list: p.list, ToPixels: p.toPixels}
	shown, ok := p.cut(&look, it.Colour, bounds, clip)
	if !ok {
		return
	}
	index := p.index
	if len(it.Path) == 0 || len(it.Path) != len(p.unchanged) || &it.Path[0] != &p.unchanged[0] {
		index = p.out.keep(&look, p.keepPath(it.Path), p.At)
	}
	p.push(p.share(&look), it.Colour, index, shown)
}

func (p *placer) addFill(path geom.Path, colour color.NRGBA, paint *Paint, clip *clipRegion) {
	if paint != nil {
		p.Hold(paintBytes)
	}
	p.add(&Primitive{Path: path, Colour: colour, Paint: paint}, path.Hull(), clip)
}

// cut gives a look its clip and its structure, and returns the part of some bounds that shows, if any does.
// The bounds of the structure grow even if that is hidden.
func (p *placer) cut(look *Look, colour color.NRGBA, bounds geom.Rect, clip *clipRegion) (shown geom.Rect, ok bool) {
	shown, inside := bounds, clip.bounds.Contains(bounds.Grow(clipMargin))
	p.anyAdded, p.anyCut = true, p.anyCut || !inside
	if !inside {
		shown = bounds.Intersect(clip.bounds)
	}
	look.Clip, look.region, look.Structure = nil, clip, p.structure
	if clip.Clip != nil && (len(clip.Regions) > 0 || !inside) {
		look.Clip = clip.Clip
	}
	return shown, colour.A != 0 && !shown.Empty() && p.structure.admit(shown)
}

// admit adds some ink to the bounds of a structure, which may be nil, and reports whether it is to be drawn.
func (s *Structure) admit(ink geom.Rect) bool {
	if s == nil {
		return true
	}
	s.Bounds = s.Bounds.Extend(ink.Min).Extend(ink.Max)
	return !s.IsLeftOut
}

// share returns a recent look that is equal to the given one, or else a copy of that.
func (b *builder) share(look *Look) *Look {
	for i := range uint(len(b.looks)) {
		known := b.looks[(b.lastLook-i)%uint(len(b.looks))]
		if known != nil && known.Pen == look.Pen && known.Paint == look.Paint && *known == *look {
			return known
		}
	}
	b.lastLook++
	b.Hold(lookBytes)
	made := new(*look)
	b.looks[b.lastLook%uint(len(b.looks))] = made
	return made
}

func (p *placer) push(look *Look, colour color.NRGBA, index uint32, shown geom.Rect) {
	items := &p.out.Items
	if len(*items) == cap(*items) {
		// Append alone grows a long list by too little. The old list is needed until it has been copied.
		more := len(*items)/2 + 16
		if !p.Fits(float64(len(*items)+more)*itemBytes) || !p.Hold(float64(more)*itemBytes) {
			return
		}
		*items = append(make([]Item, 0, len(*items)+more), *items...)
	}
	*items = (*items)[:len(*items)+1]
	added := &(*items)[len(*items)-1]
	added.Look, added.Colour, added.index = look, colour, index
	added.Box.Left, added.Box.Top = roundDown(shown.Min.X), roundDown(shown.Min.Y)
	added.Box.Right, added.Box.Bottom = roundUp(shown.Max.X), roundUp(shown.Max.Y)
}

// keep adds a shape in pixels to the picture's own list, makes a look refer to that list, and returns the index.
func (p *Picture) keep(look *Look, shape scene.Shape, source document.Source) uint32 {
	look.list, look.ToPixels = &p.made, geom.Identity()
	if len(p.made) == cap(p.made) {
		p.made = slices.Grow(p.made, len(p.made)+1)
	}
	p.made = append(p.made, scene.Item{Shape: shape, Step: source.Step, Offset: source.Offset})
	return uint32(len(p.made) - 1)
}
