// Package vector holds what the back ends have in common that hand paths to another renderer.
package vector

import (
	"cmp"
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// CutPolygons returns the parts of some polygons that lie within a rectangle (Sutherland and
// Hodgman). Other renderers lose precision, or overflow, on points that lie far away.
func CutPolygons(polygons geom.Path, r geom.Rect) (kept geom.Path) {
	for ring, rest := polygons.Cut(); len(ring) > 0; ring, rest = rest.Cut() {
		corners := make([]geom.Point, len(ring))
		for i, n := range ring {
			corners[i] = n.Point
		}
		// Each cut turns the polygon by a quarter, so that four bring it back.
		for _, limit := range [...]float64{r.Max.X, -r.Min.Y, -r.Min.X, r.Max.Y} {
			corners = cutAndTurn(corners, limit)
		}
		if len(corners) > 2 {
			kept.Polygon(corners...)
		}
	}
	return kept
}

// cutAndTurn keeps the part of a polygon whose x is within a limit, and turns it by a quarter.
func cutAndTurn(corners []geom.Point, limit float64) (kept []geom.Point) {
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		if a.X <= limit {
			kept = append(kept, a.Perp())
		}
		if (a.X <= limit) != (b.X <= limit) {
			if math.Abs(b.X) < math.Abs(a.X) {
				a, b = b, a // the nearer end is the more precise
			}
			kept = append(kept, geom.Pt(limit, a.Lerp(b, (limit-a.X)/(b.X-a.X)).Y).Perp())
		}
	}
	return kept
}

// Flatten appends a path with its curves replaced by lines, and counts their work and memory. If the job stops, it appends nothing.
func Flatten(j *job.Job, dst, path geom.Path, view geom.Rect, tolerance float64) geom.Path {
	const lineWork, copies = 16, 4 // The list grows, and what is made from it takes as much again.
	fits := func(nodes int) bool { return j.Fits(copies * job.PointBytes * float64(nodes)) }
	flat := geom.Flattener{View: view, Tolerance: tolerance, Proceed: fits}.Append(dst, path)
	if !j.Spend(lineWork * float64(len(flat))) {
		return dst
	}
	return flat
}

// Outline is Pen.Outline, counted. It returns nil if the job stops.
func Outline(j *job.Job, pen *raster.Pen, path geom.Path, view geom.Rect) geom.Path {
	return raster.Meter(func(work, bytes int64) bool { return j.Spend(float64(work)) && j.Fits(float64(bytes)) }).Outline(pen, path, view)
}

// Traits says which parts of a pen a path has a use for.
type Traits struct {
	Open, Closed bool // it has a subpath of that sort
	Dot          bool // it has one of no length
	Vertices     bool // it has a corner, other than where a subpath closes
	Corners      bool // it has any corner
}

// TraitsOf describes a path.
func TraitsOf(path geom.Path) (t Traits) {
	isCorner := func(n geom.Node) bool { return n.Verb == geom.To && !n.Smooth }
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		last := sub[len(sub)-1]
		t.Open, t.Closed = t.Open || !last.Closes, t.Closed || last.Closes
		t.Dot = t.Dot || sub.Hull().Size() == geom.Point{}
		t.Vertices = t.Vertices || slices.ContainsFunc(sub[:len(sub)-1], isCorner)
		t.Corners = t.Corners || t.Vertices || last.Closes && isCorner(last)
	}
	return t
}

// MappedPen returns a pen as it is under a map that has no shift.
func MappedPen(pen *raster.Pen, m geom.Matrix) *raster.Pen {
	mapped := *pen
	mapped.Shape = new(cmp.Or(pen.Shape, new(geom.Identity())).Then(m))
	if pen.DashShape != nil {
		mapped.DashShape = new(pen.DashShape.Then(m))
	}
	return &mapped
}

// HasTightCurve reports whether some curve of a path bends round a radius less than a pen's. Other
// renderers may leave a hole in the stroke there, so that a small circle with a wide edge is a ring.
func HasTightCurve(path geom.Path, penRadius float64) bool {
	for i := 1; i+1 < len(path); i++ {
		if path[i].Verb <= geom.To {
			continue
		}
		end := i + 1
		if path[i].Verb == geom.Cubic {
			end++
		}
		// The chord of a circular arc is its radius times the distance between its end directions.
		curve := path[i-1 : end+1]
		chord, turn := path[end].Sub(path[i-1].Point).Len(), scene.EndDirection(curve).Sub(scene.StartDirection(curve)).Len()
		if chord < penRadius*turn {
			return true
		}
		i = end
	}
	return false
}

// Inverse returns the way back to pixels. A shader's matrix came from inverting that.
func Inverse(fromPixels geom.Matrix) geom.Matrix {
	if m, ok := fromPixels.Invert(); ok {
		return m
	}
	return geom.Identity()
}

// Round returns a length as the nearest number of steps, of which a unit has so many.
func Round(length, steps float64) int64 { return int64(math.Round(length * steps)) }
