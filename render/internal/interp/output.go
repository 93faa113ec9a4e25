package interp

import (
	"cmp"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// An output is a list of items being built: that of the scene, or that of a geometric pattern.
type output struct {
	scene      *scene.Scene
	items      []scene.Item
	priorities []prioritySpan
	structure  *scene.Structure // of the items being added

	scratch geom.Path // for the path of one primitive
	figure  figure    // for its edges
	slab    scene.Slab
	loaded  map[faceRune]bool // see loadGlyphs

	// The next item shares these if it can.
	placement *scene.Placement
	style     *scene.Style
}

// A prioritySpan gives the display priority of the items from start on.
type prioritySpan struct{ start, end, priority int }

// add appends an item of the object being drawn, unless it is wholly transparent.
func (p *painter) add(item *scene.Item) {
	if item.Colour.A == 0 && (item.Style == nil || item.Style.Gaps.A == 0) {
		return
	}
	o := p.out
	item.Placement = shared(&o.placement, &scene.Placement{ToPage: p.frame.toPage, Clip: p.clip(), Structure: o.structure})
	item.Source = p.Source()
	if len(o.items) == cap(o.items) {
		o.items = slices.Grow(o.items, len(o.items)) // Append alone grows a long list by too little.
	}
	o.items = append(o.items, *item)
}

// shared returns the last value if it equals a new one, and otherwise a copy of the new one, which becomes the last.
func shared[T comparable](last **T, value *T) *T {
	if *last == nil || **last != *value {
		*last = new(*value)
	}
	return *last
}

// itemOf returns an item with its own copy of a path, which may be the scratch path.
func (o *output) itemOf(path geom.Path) scene.Item {
	return scene.Item{Path: o.slab.Keep(path)}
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
