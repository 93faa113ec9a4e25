package interp

import (
	"cmp"
	"image/color"
	"math"
	"math/bits"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// An output is a list of items being built: that of the scene, or that of a geometric pattern.
type output struct {
	scene      *scene.Scene
	items      []scene.Item
	inPattern  bool
	priorities []prioritySpan
	structure  *scene.Structure // of the items being added

	longestShape int // in points

	unpacker cgm.Unpacker      // of the run in hand
	text     textWorkspace     // for the string in hand
	scratch  geom.Path         // the path of the primitive in hand
	figure   figure            // the closed figure in hand
	slab     scene.Slab        // the paths that items keep
	loaded   map[faceRune]bool // the characters beyond Latin-1 whose glyphs have been searched for

	// Items share these where they can.
	lastSolid *scene.Look
	placement *scene.Placement // the last one
	styles    interner[scene.Style]
	looks     interner[scene.Look]
}

// These are the bytes that things take beyond what the Memory limit has counted for their elements.
const (
	itemBytes      = 40
	ownLookBytes   = 320 // with its run, its paint or its spline
	placementBytes = 80
	listBytes      = 48  // a shape that refers to an element's points
	objectBytes    = 112 // an object that a segment keeps
	memberBytes    = 48
)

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
	look.Spline, look.NonZero, look.InPageColour, look.Placement = shape.spline, shape.nonZero, colour.isPage, p.placement()
	p.addItem(p.share(&look), shape.Shape, colour.NRGBA)
}

func (p *painter) addItem(look *scene.Look, shape scene.Shape, colour color.NRGBA) {
	o, source := p.out, p.Source()
	n := len(o.items)
	if n == cap(o.items) {
		// Append alone grows a long list by too little. The old list is needed until it has been copied.
		more := n/2 + 16
		if !p.Fits(float64(n+more)*itemBytes) || !p.Hold(float64(more)*itemBytes) {
			return
		}
		o.items = append(make([]scene.Item, 0, n+more), o.items...)
	}
	o.items = o.items[:n+1]
	if shape.Len() > o.longestShape {
		// Later stages copy one shape at a time to a path, and may need two such copies.
		p.Hold(2 * job.PointBytes * float64(shape.Len()-o.longestShape))
		o.longestShape = shape.Len()
	}
	it := &o.items[n]
	it.Look, it.Shape, it.Step, it.Offset, it.Colour = look, shape, source.Step, source.Offset, colour
}

// placement returns that of the object being drawn.
func (p *painter) placement() *scene.Placement {
	f := p.frame
	if f.placement == nil || f.placedAt != p.stamp() || f.placement.Structure != p.out.structure {
		p.place()
	}
	return f.placement
}

func (p *painter) place() {
	f, o := p.frame, p.out
	if now := (scene.Placement{ToPage: f.toPage, Clip: p.clip(), Structure: o.structure}); o.placement == nil || *o.placement != now {
		p.Hold(placementBytes)
		o.placement = new(now)
	}
	f.placement, f.placedAt = o.placement, p.stamp()
}

// share returns a copy of a look, which earlier items may have too.
func (p *painter) share(look *scene.Look) *scene.Look {
	if look.Run != nil || look.Paint != nil || look.Spline != nil {
		p.Hold(ownLookBytes)
		return new(*look) // Each of those belongs to one item.
	}
	const points = 2 // A look takes as much memory as this many points.
	hash := hashOf(look.Style) + uint64(look.Kind)<<8
	if look.InPageColour {
		hash++
	}
	return intern(p.Job, &p.out.looks, look, hash, points)
}

// shareStyle is the same for a style.
func (p *painter) shareStyle(s *scene.Style) *scene.Style {
	const points = 6
	return intern(p.Job, &p.out.styles, s, hashOf(s), points)
}

// intern counts the memory of new values once there are very many, since the Memory limit expects items to share them.
func intern[T comparable](j *job.Job, in *interner[T], value *T, hash uint64, points float64) *T {
	before := in.made
	shared := in.get(value, hash)
	if in.made > max(before, mostInterned) {
		j.Expand(points)
	}
	return shared
}

// hashOf tells most styles apart, since lines differ mostly in their width and type.
func hashOf(s *scene.Style) uint64 {
	if s == nil {
		return 0
	}
	hash := bits.ReverseBytes64(math.Float64bits(s.Size.Value))
	if s.JoinsLoops {
		hash += 1 << 7
	}
	if s.Dashes != nil {
		hash += uint64(len(s.Dashes.Lengths)) << 1
	}
	return hash
}

// geometryOf returns a geometry with its own copy of a path, which may be the scratch path.
// It is empty if there is no room for the copy.
func (in *interpreter) geometryOf(path geom.Path) *geometry {
	if !in.Hold(job.PointBytes * float64(len(path))) {
		path = nil
	}
	return &geometry{Shape: in.out.slab.Keep(path)}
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
