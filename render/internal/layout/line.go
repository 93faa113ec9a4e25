package layout

import (
	"image/color"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// FinestDashes is the length in pixels of the shortest cycle of dashes that pixels can tell apart.
const FinestDashes = 1

func (p *placer) line(it *scene.Item, colour color.NRGBA) {
	path, s := p.shape(it), it.Style
	if path == nil {
		return
	}
	pen, region := p.linePen(s), p.clip.region(s.ClipMode)
	if s.JoinsLoops && pen.Cap != capOf(s.Cap) {
		closeLoops(path)
	}
	if s.Ornament != scene.NoOrnament {
		path = p.ornament(path, s, pen.Width, colour)
	}
	if s.ClipMode != cgm.ClipShape && len(p.clip.clipRects) > 0 {
		path = p.locus(path, region.bounds.Grow(pen.Width))
	}
	if len(pen.Dashes) > 0 && s.Gaps.A != 0 {
		solid := *pen
		solid.Dashes = nil
		p.addStroke(&Item{Path: path, Pen: &solid, Colour: scene.Faded(s.Gaps, p.opacity)}, region)
	}
	p.addStroke(&Item{Path: path, Pen: pen, Colour: colour, Line: true}, region)
}

// closeLoops joins each subpath that ends where it began. Plotter files draw
// boxes so, and a butt cap of our own choosing would leave a notch in them.
func closeLoops(path geom.Path) {
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if last := &sub[len(sub)-1]; len(sub) > 3 && last.Point == sub[0].Point {
			last.Closes = true
		}
	}
}

// hollow draws the boundary of an area, and also where a clip rectangle cuts it (6.6.4.6).
func (p *placer) hollow(it *scene.Item, colour color.NRGBA) {
	path, pen := p.shape(it), p.penOf(penKey{style: it.Style, width: p.plainWidth()})
	p.addStroke(&Item{Path: path, Pen: pen, Colour: colour}, p.clip.forShape)
	if len(p.clip.visibleClipRects) == 0 || !p.countClipTests(len(path)) || p.clip.containsAll(path) {
		return
	}
	var sides geom.Path
	for _, corners := range p.clip.visibleClipRects {
		sides.Polygon(corners...)
	}
	if scene.Sanitize(sides) {
		inside := p.clip.forLocus.intersectPath(p.slab.Keep(path), false)
		p.addStroke(&Item{Path: p.locus(sides, geom.Everywhere()), Pen: pen, Colour: colour}, inside)
	}
}

// addStroke adds an item that has a path and the last pen that was made, with or without its dashes, and counts its dashes.
func (p *placer) addStroke(it *Item, clip *clipRegion) {
	if len(it.Path) == 0 {
		return
	}
	it.Kind = Stroke
	reach := p.pen.reach
	if reach == 0 {
		reach = it.Pen.Reach(it.Path)
	}
	bounds := it.Path.Hull().Grow(reach + 1)
	if n := len(it.Pen.Dashes); n > 0 && bounds.Overlaps(clip.bounds) && p.Expand(float64(n/job.WorkOfPoint)) {
		if cycle := DashCycle(it.Pen); cycle >= FinestDashes {
			p.countDashes(it.Path, float64(n/2)/cycle, clip.bounds)
		}
	}
	p.add(it, bounds, clip)
}

// countDashes holds the dashes that can fall within a view to their limit.
func (p *placer) countDashes(path geom.Path, perPixel float64, view geom.Rect) {
	diagonal, length := view.Size().Len(), 0.0
	for i := 1; i < len(path); i++ {
		if path[i].Verb != geom.Move {
			length += min(path[i].Sub(path[i-1].Point).Len(), diagonal)
		}
	}
	p.dashes += float64(length * perPixel)
	p.UnderLimit("Dashes", p.Limits.Dashes, p.dashes)
}
