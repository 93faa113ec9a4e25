package layout

import (
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// A protectionRegion is a clip region or a shield that loci are cut against.
type protectionRegion struct {
	raster.Region
	hull geom.Rect

	// The rest is made on first use. The hull is divided into horizontal strips of equal
	// height, and strip i is crossed by the sides from starts[i] to starts[i+1].
	flat   geom.Path
	sides  [][2]geom.Point
	starts []int
}

func (r *protectionRegion) stripOf(y float64) int {
	strips := float64(len(r.starts) - 1)
	return int(Clamp((y-r.hull.Min.Y)/r.hull.Size().Y*strips, 0, strips-1))
}

// indexSides flattens a region and files its sides, if that has not been done.
func (p *placer) indexSides(r *protectionRegion) {
	if r.starts != nil {
		return
	}
	frame := p.outer.forShape.bounds
	r.flat = p.Flatten(r.Path, frame.Grow(frame.Size().Len()), p.tolerance())
	eachSide := func(visit func(a, b geom.Point)) {
		for i := 1; i < len(r.flat); i++ {
			if r.flat[i].Verb != geom.Move {
				visit(r.flat[i-1].Point, r.flat[i].Point)
			}
		}
	}
	// With this many strips, a side lies in about two of them on average.
	travel := r.hull.Size().Y
	eachSide(func(a, b geom.Point) { travel += math.Abs(b.Y - a.Y) })
	strips := make([][][2]geom.Point, 1+int(float64(len(r.flat))*Clamp(r.hull.Size().Y/travel, 0, 1)))
	r.starts = make([]int, len(strips)+1)
	if !p.Expand(float64(4 * len(r.flat))) {
		return
	}
	eachSide(func(a, b geom.Point) {
		for i := r.stripOf(min(a.Y, b.Y) - onBoundary); i <= r.stripOf(max(a.Y, b.Y)+onBoundary); i++ {
			strips[i] = append(strips[i], [2]geom.Point{a, b})
		}
	})
	for i, strip := range strips {
		r.sides = append(r.sides, strip...)
		r.starts[i+1] = len(r.sides)
	}
}

// sideWork is the work of passing over one side of a region.
const sideWork = 8

// sidesBetween returns the sides of a region that may lie between two heights, and counts the work
// of passing over them. Unless the heights are equal, a side may be listed more than once.
func (p *placer) sidesBetween(r *protectionRegion, top, bottom float64) [][2]geom.Point {
	p.indexSides(r)
	sides := r.sides[r.starts[r.stripOf(top)]:r.starts[r.stripOf(bottom)+1]]
	if !p.Tick() || !p.Spend(float64(sideWork*(4+len(sides)))) {
		return nil
	}
	return sides
}

// boundaryNear returns the parts of a region's boundary that may meet a rectangle.
func (p *placer) boundaryNear(r *protectionRegion, bounds geom.Rect) (near geom.Path) {
	p.indexSides(r)
	for i := 1; i < len(r.flat) && p.Spend(sideWork); i++ {
		if a, b := r.flat[i-1].Point, r.flat[i].Point; r.flat[i].Verb != geom.Move && geom.RectOf(a, b).Grow(onBoundary).Overlaps(bounds) {
			if len(near) == 0 || near[len(near)-1].Point != a {
				near.MoveTo(a)
			}
			near.LineTo(b)
		}
	}
	return near
}

// allows reports whether a point shows. The boundary belongs to the region, whether that clips or shields (6.5.4).
func (p *placer) allows(r *protectionRegion, at geom.Point) bool {
	if !r.hull.Contains(geom.Rect{Min: at, Max: at}) {
		return r.Shield
	}
	inside := false
	for _, side := range p.sidesBetween(r, at.Y, at.Y) {
		a, b := side[0].Sub(at), side[1].Sub(at)
		area := a.Cross(b)
		if slack := onBoundary * b.Sub(a).Len(); math.Abs(area) <= slack && a.Dot(b) <= slack {
			return !r.Shield
		}
		if (a.Y > 0) != (b.Y > 0) && (area > 0) == (b.Y > 0) {
			inside = !inside
		}
	}
	return inside != r.Shield
}
