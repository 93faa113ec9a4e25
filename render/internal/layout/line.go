package layout

import (
	"image/color"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

func (p *placer) line(it *scene.Item, colour color.NRGBA) {
	path, s := p.shape(it), it.Style
	if path == nil {
		return
	}
	pen := p.linePen(s)
	if s.JoinsLoops && p.pen.butt != nil && closeLoops(path) {
		p.unchanged = nil
	}
	if s.Ornament != scene.NoOrnament {
		path = p.ornament(path, s, pen.Width, colour)
	}
	pen = withoutSpikes(pen, s, path)
	switch {
	case len(pen.Dashes) == 0 && p.pen.butt == nil:
		p.strokeLine(path, pen, s, colour)
	case len(pen.Dashes) == 0:
		p.lineWithChosenCaps(path, pen, s, colour)
	case p.pen.key.weight == broad && p.pen.butt != nil:
		p.dashedLine(path, withoutSpikes(p.pen.butt, s, path), s, colour)
	default:
		p.dashedLine(path, pen, s, colour)
	}
}

// dashedLine adds the subpaths that need dashes of their own one by one, and the others together.
func (p *placer) dashedLine(path geom.Path, pen *raster.Pen, s *scene.Style, colour color.NRGBA) {
	if s.Dashes.Cycle.Value == 0 {
		usual := 0
		for sub, rest := path.Cut(); len(sub) > 0 && p.Tick(); sub, rest = rest.Cut() {
			if fitted := p.fitDashes(sub, pen, s); fitted != pen {
				p.strokeLine(sub, fitted, s, colour)
			} else {
				usual += copy(path[usual:], sub)
			}
		}
		path = path[:usual]
	}
	p.strokeLine(path, pen, s, colour)
}

// strokeLine adds a line with the auxiliary colour of its gaps, clipped as its style says.
func (p *placer) strokeLine(path geom.Path, pen *raster.Pen, s *scene.Style, colour color.NRGBA) {
	region := p.clip.region(s.ClipMode)
	add := func(path geom.Path, pen *raster.Pen) {
		if len(pen.Dashes) > 0 && s.Gaps.A != 0 {
			p.addStroke(&Primitive{Path: path, Pen: gapPen(pen, colour.A < 255), Colour: scene.Faded(s.Gaps, p.opacity)}, region)
		}
		p.addStroke(&Primitive{Path: path, Pen: pen, Colour: colour}, region)
	}
	switch view := region.bounds.Grow(pen.Width); {
	case s.ClipMode == cgm.ClipShape || !p.cutsLocus(path):
		add(path, pen)
	case len(pen.Dashes) == 0 || pen.Continuation == raster.Adapt:
		add(p.locus(path, view, nil), pen)
	default:
		// Each piece has the dashes that it would have had in the whole line.
		p.eachPiece(path, view, nil, false, func(piece geom.Path, from distance) {
			shifted := *pen
			if pen.Continuation == raster.Continue {
				shifted.Offset += from.start
			} else if from.vertex > 0 {
				// The shift must end at the next vertex, so that side is a line of its own.
				shifted.Offset += from.vertex
				if next := 1 + slices.IndexFunc(piece[1:], func(n geom.Node) bool { return n.Verb == geom.To && !n.Smooth }); next > 0 && next < len(piece)-1 {
					add(piece[:next+1], &shifted)
					piece[next].Verb = geom.Move
					add(piece[next:], pen)
					return
				}
			}
			add(piece, &shifted)
		})
	}
}

// hollow draws the boundary of an area, and also where a clip rectangle or a protection region cuts it (6.6.4.6).
func (p *placer) hollow(it *scene.Item, colour color.NRGBA) {
	path, pen := p.shape(it), p.penOf(penKey{style: it.Style, width: p.plainWidth()})
	p.addStroke(&Primitive{Path: path, Pen: pen, Colour: colour}, p.clip.forShape)
	if len(p.clip.visibleClipRects) == 0 && len(p.clip.regions) == 0 || !p.cutsLocus(path) {
		return
	}
	var sides geom.Path
	for _, corners := range p.clip.visibleClipRects {
		sides.Polygon(corners...)
	}
	if !scene.Sanitize(sides) {
		return
	}
	bounds := path.Hull()
	cuts := p.locus(sides, bounds, nil)
	for _, r := range p.clip.regions {
		cuts = append(cuts, p.locus(p.boundaryNear(r, bounds), bounds, r)...)
	}
	if len(cuts) > 0 && p.Expand(float64(len(cuts))) {
		p.addStroke(&Primitive{Path: cuts, Pen: pen, Colour: colour}, p.clip.forLocus.intersectPath(p.keepPath(path).Path(), false))
	}
}

// addStroke adds an item that has a path and the last pen that was made, with or without its dashes, and counts its dashes.
func (p *placer) addStroke(it *Primitive, clip *clipRegion) {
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
