package interp

import (
	"cmp"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// An output is a scene being built.
type output struct {
	Device
	job       *job
	scene     *scene.Scene
	structure *scene.Structure // of the items being added

	scratch geom.Path // for the path of one primitive
	figure  figure    // and for its edges
	nodes   geom.Path // the slab that kept paths are cut from
	pen     cachedPen

	priorities []prioritySpan
	painted    geom.Rect // holds all the ink other than thin lines

	// For estimates of work.
	rows       float64     // in a band
	blendWork  float64     // for a pixel of the triangle being added
	masked     *clipRegion // the last clip with regions
	maskedRows geom.Rect   // and how much of it has been used
}

// thinLine is the width in pixels up to which a line is mostly anti-aliased edge.
const thinLine = 2

// A prioritySpan gives the display priority of the items from start on.
type prioritySpan struct{ start, end, priority int }

func newOutput(j *job, device Device) *output {
	o := &output{Device: device, job: j, painted: geom.NoRect(), scene: &scene.Scene{Width: device.Width, Height: device.Height}}
	o.rows = float64(o.scene.BandRows())
	return o
}

// add appends an item whose ink lies within bounds, unless none of it shows.
// The item gets its own copy of the path.
func (o *output) add(item scene.Item, bounds geom.Rect, clip *clipRegion) {
	if item.Colour.A == 0 || !bounds.Overlaps(clip.bounds) {
		return
	}
	item.Bounds, item.Structure = bounds.Intersect(clip.bounds), o.structure
	if item.Bounds.Empty() {
		return
	}
	if clip.Clip != nil && (len(clip.Regions) > 0 || !clip.bounds.Contains(bounds.Grow(1))) {
		item.Clip = clip.Clip
	}
	if o.Detail != NoDetail && !o.job.spend(o.work(&item, clip)) {
		return
	}
	if (item.Pen == nil || item.Pen.Width > thinLine) && item.Colour != o.scene.Background {
		o.painted = o.painted.Union(item.Bounds)
	}
	item.Path = o.keep(item.Path)
	if items := o.scene.Items; len(items) == cap(items) {
		o.scene.Items = slices.Grow(items, len(items)) // append alone grows by too little
	}
	o.scene.Items = append(o.scene.Items, item)
}

func (o *output) keep(path geom.Path) geom.Path {
	const firstSlab, largestSlab = 256, 4096
	if len(path) > cap(o.nodes)-len(o.nodes) {
		if len(path) > largestSlab/4 {
			return slices.Clone(path)
		}
		o.nodes = make(geom.Path, 0, max(min(2*cap(o.nodes), largestSlab), firstSlab, len(path)))
	}
	start := len(o.nodes)
	o.nodes = append(o.nodes, path...)
	return o.nodes[start:len(o.nodes):len(o.nodes)]
}

// setPriority gives the items that follow a display priority.
func (o *output) setPriority(priority int) {
	if priority != 0 && o.priorities == nil {
		o.priorities = []prioritySpan{{}}
	}
	if o.priorities != nil {
		o.priorities = append(o.priorities, prioritySpan{start: len(o.scene.Items), priority: priority})
	}
}

// finish orders the items by display priority (7.10.6), and drops hidden ones.
func (o *output) finish() {
	items := o.scene.Items
	if spans := o.priorities; spans != nil {
		end := len(items)
		for i := len(spans) - 1; i >= 0; i-- {
			spans[i].end, end = end, spans[i].start
		}
		slices.SortStableFunc(spans, func(a, b prioritySpan) int { return cmp.Compare(a.priority, b.priority) })
		items = make([]scene.Item, 0, len(items))
		for _, s := range spans {
			items = append(items, o.scene.Items[s.start:s.end]...)
		}
	}
	if slices.ContainsFunc(o.scene.Structures, func(s *scene.Structure) bool { return s.Hidden }) {
		items = slices.DeleteFunc(items, func(it scene.Item) bool { return it.Structure != nil && it.Structure.Hidden })
	}
	o.scene.Items = items
}

// farthest is the largest coordinate that the rasterizer is given.
const farthest = 1e15

// sanitize pulls huge coordinates in, and reports whether all are numbers.
func sanitize(path geom.Path) bool {
	for i := range path {
		n := &path[i]
		if math.Abs(n.X) <= farthest && math.Abs(n.Y) <= farthest && n.Weight <= farthest {
			continue
		}
		longer := max(math.Abs(n.X), math.Abs(n.Y))
		if !(longer <= math.MaxFloat64 && n.Weight <= farthest) {
			return false
		}
		n.Point = n.Mul(farthest / longer)
	}
	return true
}

// toPixels maps a path in place. It reports damage and returns false if it cannot be drawn.
func (p *painter) toPixels(path geom.Path) bool {
	path.Transform(p.frame.toPixels)
	return p.drawable(path)
}

func (p *painter) drawable(path geom.Path) bool {
	if !sanitize(path) {
		p.damage("a coordinate is infinite or not a number, so it is not drawn")
		return false
	}
	return len(path) > 0
}

// corners returns the image of a rectangle, corner by corner.
func corners(r geom.Rect, m geom.Matrix) []geom.Point {
	return []geom.Point{m.Apply(r.Min), m.Apply(geom.Pt(r.Max.X, r.Min.Y)), m.Apply(r.Max), m.Apply(geom.Pt(r.Min.X, r.Max.Y))}
}
