package interp

import (
	"cmp"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// An output is a list of items being built: that of the scene, or that of a geometric pattern.
type output struct {
	scene      *scene.Scene
	items      []scene.Item
	inPattern  bool
	priorities []prioritySpan
	structure  *scene.Structure // of the items being added

	scratch geom.Path // for the path of one primitive
	figure  figure    // for its edges
	slab    scene.Slab
	loaded  map[faceRune]bool // see loadGlyphs

	// The next item shares these if it can.
	placement *scene.Placement
	style     *scene.Style
	looks     [scene.CellsItem + 1]*scene.Look // for each kind
}

// A prioritySpan gives the display priority of the items from start on.
type prioritySpan struct{ start, end, priority int }

// An outline is the geometry of an item.
type outline struct {
	scene.Shape
	points []cgm.Point
}

// add appends an item of the object being drawn. It fills in the shape and the placement of the look.
func (p *painter) add(shape *outline, look scene.Look) {
	o := p.out
	look.Shape = shape.Shape
	look.Placement = shared(&o.placement, &scene.Placement{ToPage: p.frame.toPage, Clip: p.clip(), Structure: o.structure})
	last := &o.looks[look.Kind]
	if l := *last; l == nil || l.Path != nil || look.Path != nil || l.Form != look.Form || l.Spline != look.Spline || l.Colour != look.Colour ||
		l.Style != look.Style || l.Paint != look.Paint || l.Run != look.Run || l.Placement != look.Placement {
		*last = new(look)
	}
	if len(o.items) == cap(o.items) {
		o.items = slices.Grow(o.items, len(o.items)) // Append alone grows a long list by too little.
	}
	o.items = append(o.items, scene.Item{Look: *last, Points: shape.points, Source: p.Source()})
}

// shared returns the last value if it equals a new one, and otherwise a copy of the new one, which becomes the last.
func shared[T comparable](last **T, value *T) *T {
	if *last == nil || **last != *value {
		*last = new(*value)
	}
	return *last
}

// shapeOf returns a shape with its own copy of a path, which may be the scratch path.
func (o *output) shapeOf(path geom.Path) *outline {
	return &outline{Shape: scene.Shape{Path: o.slab.Keep(path)}}
}

// setPriority gives the items that follow a display priority.
func (o *output) setPriority(priority int) {
	if priority != 0 && o.priorities == nil {
		o.priorities = []prioritySpan{{}}
	}
	if o.priorities != nil {
		o.priorities = append(o.priorities, prioritySpan{start: len(o.items), priority: priority})
	}
}

// byPriority returns the items in order of display priority (7.10.6).
func (o *output) byPriority() []scene.Item {
	spans, end := o.priorities, len(o.items)
	if spans == nil {
		return o.items
	}
	for i := len(spans) - 1; i >= 0; i-- {
		spans[i].end, end = end, spans[i].start
	}
	slices.SortStableFunc(spans, func(a, b prioritySpan) int { return cmp.Compare(a.priority, b.priority) })
	items := make([]scene.Item, 0, len(o.items))
	for _, s := range spans {
		items = append(items, o.items[s.start:s.end]...)
	}
	return items
}
