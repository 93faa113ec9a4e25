package bands

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A well log's curves cross thousands of bands, so no band may pass over all their nodes. This file divides
// a long path into stretches that know their bounds. A band gets a path in which each run of stretches
// that lies beyond one of its sides is one straight line. That line is out of view too, and it crosses
// each row as often on balance, so no pixel changes.

const (
	stretchNodes = 16 // about as many nodes make one of the shortest stretches
	branching    = 8  // and as many stretches make one of the next level
)

// A longPath is a path with the bounds of its stretches.
type longPath struct {
	// The nodes are the images of those of path, or of the points of a polyline, or of a polygon if closed is set.
	path     geom.Path
	points   []cgm.Point
	closed   bool
	toPixels *geom.Matrix // nil if the path is in pixels

	levels [][]stretch // from the shortest stretches to the longest
	// margin is how far out of view a stretch must be to make no difference.
	margin float64

	pen   *raster.Pen // nil for an area
	extra geom.Path   // out of view, and added for every band
}

// A stretch is the nodes that follow those of the stretch before it.
type stretch struct {
	box  layout.Box // also holds the last node of the stretch before, if its subpath goes on
	last int32
	// These are the first and the last node that begin a subpath, or noMove if none does. The node
	// after the stretch is included, and the end of the path counts as one.
	firstMove, lastMove int32
}

const noMove = -1

// join adds the nodes of the next stretch, but not its box.
func (s *stretch) join(next *stretch) {
	s.last = next.last
	if s.firstMove == noMove {
		s.firstMove = next.firstMove
	}
	s.lastMove = max(s.lastMove, next.lastMove)
}

// indexPoints divides a polyline or a polygon.
func (l *longPath) indexPoints() {
	points, m := l.points, l.toPixels
	last := len(points) - 1
	stretches := make([]stretch, 0, last/stretchNodes+2)
	add := func(points []cgm.Point, last int) {
		stretches = append(stretches, stretch{layout.BoxAround(layout.MappedBounds(m, layout.HullOfPoints(points))), int32(last), noMove, noMove})
	}
	for from := 0; from < last; from += stretchNodes {
		to := min(from+stretchNodes, last)
		add(points[from:to+1], to)
	}
	if l.closed && points[0] != points[last] {
		add([]cgm.Point{points[last], points[0]}, last+1)
		last++
	}
	stretches[0].firstMove, stretches[0].lastMove = 0, 0
	stretches[len(stretches)-1].join(&stretch{last: int32(last), firstMove: int32(last + 1), lastMove: int32(last + 1)})
	l.addLevels(stretches)
}

// indexPath divides a path, which is also given in pixels. Besides the end of a subpath, a stretch may end
// at any node for which mayEnd is true. No ink shows outside the rectangle.
func (l *longPath) indexPath(path geom.Path, shown geom.Rect, mayEnd func(*geom.Node) bool) {
	stretches := make([]stretch, 0, len(path)/stretchNodes+1)
	s, hull, count := stretch{firstMove: noMove, lastMove: noMove}, geom.NoRect(), 0
	endsSubpath := func(i int) bool { return i+1 >= len(path) || path[i+1].Verb == geom.Move }
	shown = shown.Grow(l.margin)
	for i := range path {
		n := &path[i]
		switch {
		case n.Verb == geom.Move:
			s.join(&stretch{firstMove: int32(i), lastMove: int32(i)})
			if endsSubpath(i) {
				hull = hull.Extend(n.Point)
			}
		case l.pen != nil && path[i-1].Verb == geom.Move && endsSubpath(i):
			// A lone line is kept or left out as a whole, so only what shows of it counts. Those of a hatch are mostly clipped away.
			if from, to := shown.Cut(path[i-1].Point, n.Point); from <= to {
				hull = hull.Extend(path[i-1].Lerp(n.Point, from)).Extend(path[i-1].Lerp(n.Point, to))
			}
		default:
			hull = hull.Extend(path[i-1].Point).Extend(n.Point)
		}
		count++
		if i < len(path)-1 && (count < stretchNodes || !endsSubpath(i) && (n.Verb != geom.To || !mayEnd(n))) {
			continue
		}
		if endsSubpath(i) {
			s.join(&stretch{firstMove: int32(i + 1), lastMove: int32(i + 1)})
		}
		s.box, s.last = layout.Box{Left: math.MaxFloat32, Top: math.MaxFloat32, Right: -math.MaxFloat32, Bottom: -math.MaxFloat32}, int32(i)
		if !hull.Empty() {
			s.box = layout.BoxAround(hull)
		}
		stretches = append(stretches, s)
		s, hull, count = stretch{firstMove: noMove, lastMove: noMove}, geom.NoRect(), 0
	}
	l.addLevels(stretches)
}

// addLevels takes the shortest stretches, and joins them into ever longer ones.
func (l *longPath) addLevels(level []stretch) {
	l.levels = append(make([][]stretch, 0, 2), level)
	for len(level) > branching {
		above := make([]stretch, 0, len(level)/branching+1)
		for group := range slices.Chunk(level, branching) {
			s := group[0]
			for i := 1; i < len(group); i++ {
				b := &group[i].box
				s.box = layout.Box{Left: min(s.box.Left, b.Left), Top: min(s.box.Top, b.Top), Right: max(s.box.Right, b.Right), Bottom: max(s.box.Bottom, b.Bottom)}
				s.join(&group[i])
			}
			above = append(above, s)
		}
		l.levels, level = append(l.levels, above), above
	}
}

// appendNodes adds the nodes from one index to another, in pixels.
func (l *longPath) appendNodes(path geom.Path, from, to int32) geom.Path {
	switch {
	case l.toPixels == nil:
		return append(path, l.path[from:to+1]...)
	case l.points == nil:
		return scene.AppendMapped(path, l.path[from:to+1], *l.toPixels)
	}
	before, m := len(path), l.toPixels
	path = slices.Grow(path, int(to+1-from))[:before+int(to+1-from)]
	added := path[before:]
	for i := range added {
		p, n := &l.points[0], &added[i]
		if i += int(from); i < len(l.points) {
			p = &l.points[i]
		}
		n.Point, n.Weight, n.Verb, n.Smooth, n.Closes = scene.Apply(m, geom.Point(*p)), 0, geom.To, false, false
	}
	if from == 0 {
		added[0].Verb = geom.Move
	}
	added[len(added)-1].Closes = l.closed && to == l.levels[0][len(l.levels[0])-1].last
	return path
}

// appendNear adds a path that draws the same as the whole of l does within a view. It adds to steps the stretches that it looks at.
func (l *longPath) appendNear(path geom.Path, view geom.Rect, steps *int64) geom.Path {
	r := reduction{longPath: l, out: path, view: layout.BoxAround(view.Grow(l.margin)), done: -1}
	r.run.last = -1
	r.visit(len(l.levels)-1, 0)
	r.flush()
	*steps += r.visited
	return append(r.out, l.extra...)
}

// A reduction makes the path for one view.
type reduction struct {
	*longPath
	view layout.Box
	out  geom.Path
	done int32 // the last node that has been dealt with
	// run is the stretches after that. Each lies beyond all these sides of the view, or if there are none, meets the view.
	run     stretch
	sides   uint8
	visited int64
}

// visit takes the stretches of a level that make up one of the level above.
func (r *reduction) visit(level, parent int) {
	group := r.levels[level][parent*branching:]
	r.visited += branching
	for i := range group[:min(branching, len(group))] {
		s := &group[i]
		sides := bit(s.box.Bottom < r.view.Top) | bit(s.box.Top > r.view.Bottom)<<1 | bit(s.box.Right < r.view.Left)<<2 | bit(s.box.Left > r.view.Right)<<3
		switch {
		case sides == 0 && level > 0:
			r.visit(level-1, parent*branching+i)
		case sides&r.sides != 0 || sides|r.sides == 0:
			r.run.join(s)
			r.sides &= sides
		default:
			r.flush()
			r.run, r.sides = *s, sides
		}
	}
}

func bit(set bool) uint8 {
	if set {
		return 1
	}
	return 0
}

// flush adds the run to the path. If that is out of view, it leaves out the subpaths that lie wholly within it.
func (r *reduction) flush() {
	switch run := &r.run; {
	case run.last == r.done:
	case r.sides == 0:
		r.out = r.appendNodes(r.out, r.done+1, run.last)
	case run.firstMove == noMove:
		r.out = r.appendNodes(r.out, run.last, run.last)
	default:
		if end := run.firstMove - 1; end > r.done {
			r.out = r.appendNodes(r.out, end, end)
		}
		if run.lastMove < run.last {
			r.out = r.appendNodes(r.appendNodes(r.out, run.lastMove, run.lastMove), run.last, run.last)
		}
	}
	r.done = r.run.last
}
