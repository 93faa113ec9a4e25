package layout

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// markers draws markers, which never turn or skew (6.6.2.4).
func (p *placer) markers(it *scene.Item, colour color.NRGBA) {
	s := it.Style
	marker, size, width := *s.Marker, p.pixels(s.Size), p.plainWidth()
	if least, most := p.toPixels.Stretch(); s.Size.Unit == scene.ItemUnit && least > 0 {
		size *= math.Sqrt(most / least)
	}
	if marker.Lines == nil || size < width {
		marker, size, width = scene.Marker{Lines: geom.Path{{}, {Verb: geom.To}}}, 0, float64(width*1.5)
	}
	var backdrop geom.Path
	if s.Gaps.A != 0 {
		backdrop.Rectangle(geom.Pt(-1, -1), geom.Pt(1, 1))
	}
	each := len(marker.Lines) + len(marker.Solid) + len(backdrop)
	if !p.Reserve(float64(it.Shape.Len())*float64(each)) || !p.countClipTests(it.Shape.Len()) {
		return
	}
	pen, region := p.penOf(penKey{style: s, width: width}), p.clip.region(s.ClipMode)
	var lines, solids, backdrops geom.Path
	for i, point := range it.Shape.Points() {
		centre := p.toPixels.Apply(geom.Point(point))
		if !(math.Abs(centre.X)+math.Abs(centre.Y) <= math.MaxFloat64) {
			p.Report(cgm.Damage, cgm.KindInvalid, "a coordinate is infinite or not a number, so its marker is not drawn")
		} else if geom.RectOf(centre, centre).Grow(size+width).Overlaps(region.bounds) && (!s.ByPoint || p.shows(centre, nil)) {
			place := geom.Scale(size/2, size/2).Then(p.pageAxes(centre))
			lines, solids = scene.AppendMapped(lines, marker.Lines, place), scene.AppendMapped(solids, marker.Solid, place)
			backdrops = scene.AppendMapped(backdrops, backdrop, place)
		}
		// Small batches keep each item's bounds near its ink.
		const batch = 32
		if i%batch == batch-1 || i == it.Shape.Len()-1 {
			p.add(&Primitive{Path: backdrops, Rule: raster.NonZero, Colour: scene.Faded(s.Gaps, p.opacity)}, backdrops.Hull(), region)
			p.add(&Primitive{Path: solids, Rule: raster.NonZero, Colour: colour}, solids.Hull(), region)
			p.addStroke(&Primitive{Path: lines, Pen: pen, Colour: colour}, region)
			lines, solids, backdrops = lines[:0], solids[:0], backdrops[:0]
			if !p.Tick() {
				return
			}
		}
	}
}
