package bands

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

const (
	// Up to longNodes nodes, a path is passed over whole.
	longNodes = 64
	// Past veryLongNodes, it pays to divide a path even if its pen must change for that, or if only tiles gain.
	veryLongNodes = 512
	// areaMargin is the margin of a fill or a clip region, in pixels.
	areaMargin = 1
)

// longPaths holds the long paths of a picture. Which are long depends on the picture alone, not on the part that is drawn.
type longPaths struct {
	items map[*layout.Item][]*longPath // the parts that each is drawn in
	clips map[*raster.Clip][]*longPath // one for each region, and nil if that is short
}

// findLongPaths returns an incomplete list if the job stops.
func findLongPaths(j *job.Job, p *layout.Picture, workers int) (long longPaths) {
	rows := bandRows(p.Width)
	if p.Height <= rows && p.Width <= 1024 {
		return long
	}
	long = longPaths{map[*layout.Item][]*longPath{}, map[*raster.Clip][]*longPath{}}
	var items []*layout.Item
	regions := map[*geom.Node]*longPath{} // Clips share the paths of their regions.
	for i := 0; i < len(p.Items) && j.Err == nil; i++ {
		it := &p.Items[i]
		if it.Clip != nil && len(it.Clip.Regions) > 0 && long.clips[it.Clip] == nil {
			long.clips[it.Clip] = longRegions(j, it.Clip, regions)
		}
		if isLong(it, float32(rows)) {
			items = append(items, it)
			j.At = it.Source()
			countDivision(j, it.Shape().Len(), copiesOf(it))
		}
	}
	if j.Result() != nil {
		return long
	}
	parts := make([][]*longPath, len(items))
	var next atomic.Int64
	divideAll := func() {
		var scratch geom.Path
		for i := int(next.Add(1) - 1); i < len(items) && j.Context.Err() == nil; i = int(next.Add(1) - 1) {
			parts[i] = divide(items[i], &scratch)
		}
	}
	var group sync.WaitGroup
	for range min(workers, len(items)/16) - 1 {
		group.Go(divideAll)
	}
	divideAll()
	group.Wait()
	for i, it := range items {
		long.items[it] = parts[i]
	}
	return long
}

// countDivision counts the stretches of a long path, and so many copies of its nodes.
func countDivision(j *job.Job, nodes int, copies float64) {
	const pathBytes, stretchBytes, nodeWork = 256, 32, 8
	j.Hold(pathBytes + float64(float64(nodes)*(stretchBytes/stretchNodes+float64(copies*job.PointBytes))))
	j.Spend(float64(nodes) * nodeWork)
}

// copiesOf returns about how many copies of an item's nodes its division keeps.
func copiesOf(it *layout.Item) float64 {
	switch shape := it.Shape(); {
	case !isSimple(it.Pen) && shape.Len() <= veryLongNodes:
		return 0
	case it.Pen != nil && len(it.Pen.Dashes) > 0:
		return 1.5
	case shape.Path() == nil && shape.Form() > scene.Polygon:
		return 1
	}
	return 0
}

// isSimple reports whether the pen of an item, if it has one, draws each part of a path as it would draw it alone.
func isSimple(pen *raster.Pen) bool {
	return pen == nil || pen.Join == raster.RoundJoin && len(pen.Dashes) == 0
}

func isLong(it *layout.Item, bandRows float32) bool {
	const tileSide = 256
	if it.Box.Bottom-it.Box.Top > bandRows {
		return it.Shape().Len() > longNodes
	}
	return it.Box.Right-it.Box.Left > tileSide && it.Shape().Len() > veryLongNodes
}

// partsOf returns nil if an item is not long.
func (l *longPaths) partsOf(it *layout.Item) []*longPath {
	if len(l.items) == 0 || it.Shape().Len() <= longNodes {
		return nil
	}
	return l.items[it]
}

// longRegions returns an empty list, which is not nil, if a clip has no long region.
func longRegions(j *job.Job, clip *raster.Clip, known map[*geom.Node]*longPath) []*longPath {
	list := []*longPath{}
	for i, region := range clip.Regions {
		if len(region.Path) <= veryLongNodes {
			continue
		}
		l := known[&region.Path[0]]
		if l == nil {
			countDivision(j, len(region.Path), 0)
			l = &longPath{path: region.Path, margin: areaMargin}
			l.indexPath(region.Path, clip.Box, anyNode)
			known[&region.Path[0]] = l
		}
		if len(list) == 0 {
			list = make([]*longPath, len(clip.Regions))
		}
		list[i] = l
	}
	return list
}

func anyNode(*geom.Node) bool    { return true }
func noNode(*geom.Node) bool     { return false }
func isVertex(n *geom.Node) bool { return !n.Smooth }

// divide returns the parts of a long item, or nil if it is to be passed over whole.
func divide(it *layout.Item, scratch *geom.Path) []*longPath {
	shape, pen := it.Shape(), it.Pen
	l := &longPath{path: shape.Path(), toPixels: &it.ToPixels, margin: areaMargin, pen: pen}
	if !isSimple(pen) && shape.Len() <= veryLongNodes {
		return nil
	}
	isPolyline := l.path == nil && shape.Form() <= scene.Polygon
	var path geom.Path
	if !isSimple(pen) || !isPolyline {
		*scratch = it.AppendPath((*scratch)[:0])
		path = *scratch
	}
	mayEnd := anyNode
	if pen != nil {
		l.fixPen(path)
	}
	switch {
	case pen == nil || len(pen.Dashes) == 0:
	case pen.Continuation == raster.Continue:
		if it.Colour.A == 255 { // The parts would darken where they cross.
			if parts := cutAtGaps(l, path, it.Box.Rect()); parts != nil {
				return parts
			}
		}
		mayEnd, isPolyline = noNode, false
	case pen.Continuation == raster.Adapt && vector.TraitsOf(path).Closed:
		// The dash at the start of a closed line depends on its whole length.
		mayEnd, isPolyline = noNode, false
	default:
		mayEnd = isVertex // The dashes start afresh there.
	}
	if isPolyline {
		l.points, l.closed = shape.Points(), shape.Form() == scene.Polygon
		l.indexPoints()
		return []*longPath{l}
	}
	if l.path == nil {
		l.path, l.toPixels = slices.Clone(path), nil
	}
	l.indexPath(path, it.Box.Rect(), mayEnd)
	return []*longPath{l}
}

// fixPen sets the margin of a stroke, and makes the rasterizer treat any part of its path as it would any other.
// The path is needed only if the joins are not round.
func (l *longPath) fixPen(path geom.Path) {
	pen := *l.pen
	pen.MinWidth = max(pen.MinWidth, 1) // as it is without anti-aliasing
	switch {
	case pen.Join == raster.RoundJoin:
	case !vector.TraitsOf(path).Corners:
		// The lines that stand for stretches must not bring corners in.
		pen.Join = raster.RoundJoin
	case pen.Join == raster.MitreJoin:
		// The limit comes down to a little more than the longest mitre.
		round := pen
		round.Join, round.Cap, round.DashCap = raster.RoundJoin, raster.RoundCap, raster.RoundCap
		pen.MitreLimit = min(pen.MitreLimit, pen.Reach(path)/round.Reach(nil)/1.05)
	}
	if pen.Join != raster.RoundJoin {
		// The rasterizer chooses its method by the sharpest corner of a path, so every band gets one that passes any limit.
		const sine = 1e-5
		l.extra = geom.Path{{Point: geom.Pt(1, 0)}, {Verb: geom.To}, {Point: geom.Pt(1, sine), Verb: geom.To}}
		if pen.Shape != nil {
			_, most := pen.Shape.Stretch()
			l.extra.Transform(pen.Shape.Then(geom.Scale(1/most, 1/most)))
		}
	}
	// A butt end changes the ink for a radius along the line.
	l.margin = float64(2*pen.Reach(l.extra)) + 4
	l.extra.Transform(geom.Translate(geom.Pt(-4, -4)).Then(geom.Scale(l.margin, l.margin)))
	if pen.Join != l.pen.Join || pen.MitreLimit != l.pen.MitreLimit {
		pen.MinWidth = l.pen.MinWidth
		l.pen = new(pen)
	}
}

// nearClips holds the clips of one band, whose long regions are reduced to what matters there.
type nearClips struct {
	clips   map[*raster.Clip]*raster.Clip
	regions map[*longPath]geom.Path
	nodes   geom.Path // of all those regions
}

func (n *nearClips) reset() {
	clear(n.clips)
	clear(n.regions)
	n.nodes = n.nodes[:0]
}

// of returns a clip that cuts the same within the band. A canvas knows a clip by its address, so that is new for each band.
func (n *nearClips) of(clip *raster.Clip, long *longPaths, view geom.Rect, steps *int64) *raster.Clip {
	if clip == nil || len(clip.Regions) == 0 || len(long.clips[clip]) == 0 {
		return clip
	}
	if n.clips == nil {
		n.clips, n.regions = map[*raster.Clip]*raster.Clip{}, map[*longPath]geom.Path{}
	}
	near := n.clips[clip]
	if near != nil {
		return near
	}
	*steps += int64(8 * len(clip.Regions)) // Each is copied and looked up.
	near = &raster.Clip{Box: clip.Box, Regions: slices.Clone(clip.Regions)}
	for i, l := range long.clips[clip] {
		if l == nil {
			continue
		}
		if _, known := n.regions[l]; !known {
			before := len(n.nodes)
			n.nodes = l.appendNear(n.nodes, view, steps)
			n.regions[l] = n.nodes[before:]
		}
		near.Regions[i].Path = n.regions[l]
	}
	n.clips[clip] = near
	return near
}
