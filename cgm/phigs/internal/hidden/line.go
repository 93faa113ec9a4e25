package hidden

import (
	"cmp"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// An event is where a segment goes behind a face, or comes out.
type event struct {
	at                  float64
	opaque, translucent int
}

// overlapRange returns the part of a segment, as fractions of its length, that is seen at
// least margin inside a face. If there is none, from exceeds to.
func (f *face) overlapRange(a, b space.Vec, margin float64) (from, to float64) {
	to = 1
	for i := 0; i < len(f.points) && from <= to; i++ {
		if side, ok := f.edgePlane(i); ok {
			from, to = narrow(from, to, side.evaluate(a)-margin, side.evaluate(b)-margin)
		}
	}
	return from, to
}

// narrow limits a range to where a linear function, given at 0 and 1, is not negative.
func narrow(from, to, at0, at1 float64) (float64, float64) {
	switch {
	case at0 < 0 && at1 < 0:
		return 1, 0
	case at0 < 0:
		return max(from, at0/(at0-at1)), to
	case at1 < 0:
		return from, min(to, at0/(at0-at1))
	}
	return from, to
}

// hiddenRange returns the part of a segment of a shape that a face hides.
func (r *resolver) hiddenRange(f *face, a, b space.Vec, shape int) (from, to float64) {
	from, to = f.overlapRange(a, b, -epsilon)
	if from > to {
		return from, to
	}
	depthTolerance := r.shapes[f.shape].DepthTolerance
	tolerance := f.tolerance() + float64(depthTolerance*min(f.steepness(), 6))
	start, end := f.depthAhead(a.Lerp(b, from)), f.depthAhead(a.Lerp(b, to))
	switch {
	case max(start, end) > tolerance:
		return narrow(from, to, f.depthAhead(a), f.depthAhead(b))
	case min(start, end) >= -tolerance && f.shape > shape && depthTolerance == 0:
		// A later face in the same plane covers the line, but not if they only touch.
		return f.overlapRange(a, b, coplanarTolerance)
	}
	return 1, 0
}

// crossings returns the events of a segment in order, with one at its end.
func (r *resolver) crossings(a, b space.Vec, shape int) []event {
	across := plane{a, space.V(a.Y-b.Y, b.X-a.X, 0).Unit()}
	r.events = r.events[:0]
	for _, f := range r.search(space.NoBox().Extend(a).Extend(b), math.MaxInt32, &across) {
		r.budget.Work(len(f.points))
		if from, to := r.hiddenRange(f, a, b, shape); from < to {
			e := event{from, 1, 0}
			if r.shapes[f.shape].Kind == Translucent {
				e = event{from, 0, 1}
			}
			r.events = append(r.events, e, event{to, -e.opaque, -e.translucent})
		}
	}
	slices.SortFunc(r.events, func(a, b event) int { return cmp.Compare(a.at, b.at) })
	r.events = append(r.events, event{at: 1})
	return r.events
}

// polyline adds the visible parts of a line. A run that is too short to see, between two
// faces that abut or where the line touches one, is ignored.
func (r *resolver) polyline(points []space.Vec, shape int) {
	open := false
	for i := 1; i < len(points) && r.budget.Err() == nil; i++ {
		a, b := points[i-1], points[i]
		length := space.V(b.X-a.X, b.Y-a.Y, 0).Len()
		var state event
		for _, e := range r.crossings(a, b, shape) {
			if fraction := e.at - state.at; fraction > 0.5 || fraction*length > 3*coplanarTolerance {
				r.anyHidden = r.anyHidden || state.opaque > 0
				open = open && state.opaque == 0 && r.visible[len(r.visible)-1].layer == state.translucent
				if !open && state.opaque == 0 {
					r.budget.Keep(1)
					r.visible, open = append(r.visible, fragment{[]space.Vec{a.Lerp(b, state.at)}, state.translucent}), true
				}
				if open {
					last := &r.visible[len(r.visible)-1]
					last.points = append(last.points, a.Lerp(b, e.at))
				}
			}
			state = event{e.at, state.opaque + e.opaque, state.translucent + e.translucent}
		}
	}
}

func (r *resolver) points(points []space.Vec, shape int) {
	for i := 0; i < len(points) && r.budget.Err() == nil; i++ {
		var opaque, translucent int
		for _, e := range r.crossings(points[i], points[i], shape) {
			opaque, translucent = opaque+max(e.opaque, 0), translucent+max(e.translucent, 0)
		}
		if opaque > 0 {
			r.anyHidden = true
		} else {
			r.visible = append(r.visible, fragment{points[i : i+1], translucent})
		}
	}
}
