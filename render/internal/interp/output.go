package interp

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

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

	// Items share these where they can.
	placements interner[scene.Placement]
	styles     interner[scene.Style]
	looks      interner[scene.Look]
}

// A prioritySpan gives the display priority of items[start:end]. Only byPriority fills in the end.
type prioritySpan struct{ start, end, priority int }

// A geometry is the shape of an item: points in a form, a spline with its control points, or a path.
type geometry struct {
	scene.Shape
	spline  *scene.Spline
	nonZero bool
}

// add appends an item of the object being drawn. It fills in the shape and the placement of the look.
func (p *painter) add(shape *geometry, colour inkColour, look scene.Look) {
	o := p.out
	look.Spline, look.NonZero, look.InPageColour = shape.spline, shape.nonZero, colour.isPage
	look.Placement = o.placements.get(&scene.Placement{ToPage: p.frame.toPage, Clip: p.clip(), Structure: o.structure}, 0)
	if len(o.items) == cap(o.items) {
		o.items = slices.Grow(o.items, len(o.items)) // Append alone grows a long list by too little.
	}
	shared := o.looks.get(&look, hashOf(look.Style)+uint64(look.Kind))
	source := p.Source()
	o.items = append(o.items, scene.Item{Look: shared, Shape: shape.Shape, Step: source.Step, Offset: source.Offset, Colour: colour.NRGBA})
}

// An interner hands out one pointer for equal values, as long as no other value with a like hash came between them.
type interner[T comparable] [256]*T

func (in *interner[T]) get(value *T, hash uint64) *T {
	const goldenRatio = 0x9e3779b97f4a7c15
	slot := &in[hash*goldenRatio>>56]
	if *slot == nil || **slot != *value {
		*slot = new(*value)
	}
	return *slot
}

// hashOf tells most styles apart, since lines differ mostly in their width and type.
func hashOf(s *scene.Style) uint64 {
	if s == nil {
		return 0
	}
	hash := bits.Reverse64(math.Float64bits(s.Size.Value))
	if s.Dashes != nil {
		hash += uint64(len(s.Dashes.Lengths))
	}
	return hash
}

// geometryOf returns a geometry with its own copy of a path, which may be the scratch path.
func (o *output) geometryOf(path geom.Path) *geometry {
	return &geometry{Shape: o.slab.Keep(path)}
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
