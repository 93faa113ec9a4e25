package vector

import (
	"cmp"
	"iter"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// View is the part of the plane that a back end writes.
type View struct {
	Frame geom.Rect
	Safe  geom.Rect // Viewers lose precision, or overflow, beyond it.
	steps float64   // to a pixel, in the coordinates that are written
}

// ViewOf returns the view of a picture whose coordinates are rounded to so many steps in a pixel.
func ViewOf(p *layout.Picture, steps float64) View {
	const margin = 4096
	return View{p.Frame(), p.Frame().Grow(margin), steps}
}

// longPath is the number of nodes from which a path is worth cutting down to what shows. Each page of a
// long plot would otherwise hold the whole of its curves.
const longPath = 64

// Area returns a path that fills the same part of the view as a given one, and keeps within the safe rectangle.
func (v *View) Area(j *job.Job, path geom.Path) geom.Path {
	hull, near := path.Hull(), v.Frame.Grow(1)
	if len(path) > longPath && !near.Contains(hull) {
		path = withoutDetours(path, near)
		hull = path.Hull()
	}
	if !v.Safe.Contains(hull) {
		path = CutPolygons(Flatten(j, nil, path, v.Frame, 1/v.steps), v.Safe)
		j.Spend(4 * NodeWork * float64(len(path)))
	}
	return path
}

// segments yields each line and curve of a subpath, with the node that it starts from.
func segments(sub geom.Path) iter.Seq[geom.Path] {
	return func(yield func(geom.Path) bool) {
		for start, end := 0, 1; end < len(sub); start, end = end, end+1 {
			if verb := sub[end].Verb; verb == geom.Conic {
				end++
			} else if verb == geom.Cubic {
				end += 2
			}
			if !yield(sub[start : end+1]) {
				return
			}
		}
	}
}

// sidesBeyond has a bit for each side of a rectangle that all of a path lies beyond.
func sidesBeyond(r geom.Rect, path geom.Path) uint8 {
	bit := func(is bool) uint8 {
		if is {
			return 1
		}
		return 0
	}
	common := uint8(0b1111)
	for i := 0; i < len(path) && common != 0; i++ {
		p := path[i].Point
		common &= bit(p.X < r.Min.X) | bit(p.Y < r.Min.Y)<<1 | bit(p.X > r.Max.X)<<2 | bit(p.Y > r.Max.Y)<<3
	}
	return common
}

// withoutDetours replaces each stretch of an outline that stays beyond one side of a rectangle by a straight line.
func withoutDetours(path geom.Path, r geom.Rect) (kept geom.Path) {
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if sidesBeyond(r, sub) != 0 {
			continue
		}
		kept = append(kept, sub[0])
		var detour uint8 // the sides that the last line lies beyond
		for segment := range segments(sub) {
			sides, last := sidesBeyond(r, segment), segment[len(segment)-1]
			end := geom.Node{Point: last.Point, Verb: geom.To, Closes: last.Closes}
			switch {
			case sides == 0:
				kept, detour = append(kept, segment[1:]...), 0
			case sides&detour == 0:
				kept, detour = append(kept, end), sides
			default:
				kept[len(kept)-1], detour = end, sides&detour
			}
		}
	}
	return kept
}

// strokeNearParts leaves out the parts of a long stroke that are far from the view.
func (w *walker) strokeNearParts(it *layout.Primitive) {
	hull, pen := it.Path.Hull(), it.Pen
	if w.Frame.Contains(hull) || len(it.Path) <= longPath && w.Safe.Contains(hull) || len(pen.Dashes) > 0 && pen.Continuation != raster.Continue {
		w.stroke(it)
		return
	}
	c := strokeCutter{walker: w, part: *it, pen: pen, near: w.Frame.Grow(pen.Reach(it.Path) + 1)}
	c.part.Path, c.toDashes = nil, Inverse(*cmp.Or(pen.DashShape, pen.Shape, new(geom.Identity())))
	for sub, rest := it.Path.Cut(); len(sub) > 0 && w.Err == nil; sub, rest = rest.Cut() {
		hull := sub.Hull()
		switch hasJoinInView := sub[len(sub)-1].Closes && sidesBeyond(c.near, sub[:1]) == 0 && !isRound(pen); {
		case !hull.Overlaps(c.near):
		case c.near.Contains(hull) || hasJoinInView:
			c.startPart(0)
			c.part.Path = append(c.part.Path, sub...)
		default:
			c.cut(sub)
		}
	}
	c.flush()
}

// A strokeCutter gathers the parts of a stroke that lie near the view. Their new ends are too far out to show.
type strokeCutter struct {
	*walker
	pen      *raster.Pen
	part     layout.Primitive
	near     geom.Rect
	toDashes geom.Matrix // to the plane in which dashes are measured
}

func (c *strokeCutter) flush() {
	if len(c.part.Path) > 0 {
		c.stroke(&c.part)
		c.part.Path = c.part.Path[:0]
	}
}

// startPart begins a subpath at some distance along the dashes.
func (c *strokeCutter) startPart(distance float64) {
	if offset := c.pen.Offset + distance; len(c.pen.Dashes) > 0 && offset != c.part.Pen.Offset {
		c.flush()
		c.part.Pen = new(*c.pen)
		c.part.Pen.Offset = offset
	}
}

func (c *strokeCutter) cut(sub geom.Path) {
	distance, joined := 0.0, false
	for segment := range segments(sub) {
		start, end, length := segment[0].Point, segment[len(segment)-1].Point, c.length(segment)
		from, to := 0.0, 1.0
		if sidesBeyond(c.near, segment) != 0 {
			to = 0
		} else if len(segment) == 2 {
			from, to = c.near.Cut(start, end)
		}
		if from >= to {
			distance, joined = distance+length, false
			continue
		}
		if !joined || from > 0 {
			c.startPart(distance + float64(from*length))
			c.part.Path.MoveTo(start.Lerp(end, from))
		}
		c.part.Path = append(c.part.Path, segment[1:]...)
		last := &c.part.Path[len(c.part.Path)-1]
		last.Closes, distance, joined = false, distance+length, to == 1
		if !joined {
			last.Point = start.Lerp(end, to)
		}
	}
}

// length returns that of a segment along the dashes, or 0 if there are none.
func (c *strokeCutter) length(segment geom.Path) (length float64) {
	if len(c.pen.Dashes) == 0 {
		return 0
	}
	if len(segment) > 2 {
		curve := slices.Clone(segment)
		curve[0] = geom.Node{Point: curve[0].Point}
		segment = Flatten(c.Job, nil, curve, geom.Everywhere(), geom.Tolerance/8)
	}
	for i := 1; i < len(segment); i++ {
		length += c.toDashes.Vector(segment[i].Sub(segment[i-1].Point)).Len()
	}
	return length
}
