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

	scratch geom.Path         // the path of the primitive in hand
	figure  figure            // the closed figure in hand
	slab    scene.Slab        // the paths that items keep
	loaded  map[faceRune]bool // the characters beyond Latin-1 whose glyphs have been searched for

	// The next item shares these if it can.
	placement *scene.Placement
	style     *scene.Style
	looks     [scene.CellsItem + 1]*scene.Look // for each kind
}

// A prioritySpan gives the display priority of items[start:end]. Only byPriority fills in the end.
type prioritySpan struct{ start, end, priority int }

// A geometry is the shape of an item, with its points.
type geometry struct {
	scene.Shape
	points []cgm.Point
}

// add appends an item of the object being drawn. It fills in the shape and the placement of the look.
func (p *painter) add(shape *geometry, look scene.Look) {
	o := p.out
	look.Shape = shape.Shape
	look.Placement = shared(&o.placement, &scene.Placement{ToPage: p.frame.toPage, Clip: p.clip(), Structure: o.structure})
	last := &o.looks[look.Kind]
	if *last == nil || !canShare(*last, &look) {
		*last = new(look)
	}
	if len(o.items) == cap(o.items) {
		o.items = slices.Grow(o.items, len(o.items)) // Append alone grows a long list by too little.
	}
	o.items = append(o.items, scene.Item{Look: *last, Points: shape.points, Source: p.Source()})
}

// canShare reports whether two looks of one kind are equal. Paths are seldom equal, so they are not compared.
func canShare(a, b *scene.Look) bool {
	return a.Path == nil && b.Path == nil && a.Form == b.Form && a.Spline == b.Spline && a.Colour == b.Colour &&
		a.Style == b.Style && a.Paint == b.Paint && a.Run == b.Run && a.Placement == b.Placement
}

// shared returns *last if it points to an equal value. Otherwise it stores a copy of the value in *last, and returns that.
func shared[T comparable](last **T, value *T) *T {
	if *last == nil || **last != *value {
		*last = new(*value)
	}
	return *last
}

// geometryOf returns a geometry with its own copy of a path, which may be the scratch path.
func (o *output) geometryOf(path geom.Path) *geometry {
	return &geometry{Shape: scene.Shape{Path: o.slab.Keep(path)}}
}

// setPriority gives the items that follow a display priority.
func (o *output) setPriority(priority int) {
	// No spans are kept until a priority is not zero. The first span then covers the earlier items.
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
