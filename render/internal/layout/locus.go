package layout

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// cut returns the shares of the way from a to b between which that line is
// inside every clip rectangle. It misses them when from exceeds to.
func (c *clipping) cut(a, b geom.Point) (from, to float64) {
	// A locus that runs along the boundary is inside, whatever the rounding.
	const slack = 1e-6
	from, to = 0, 1
	for _, corners := range c.clipRects {
		turn := math.Copysign(1, corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[1])))
		for i, corner := range corners {
			side := corners[(i+1)%len(corners)].Sub(corner).Unit().Mul(turn)
			da, db := side.Cross(a.Sub(corner))+slack, side.Cross(b.Sub(corner))+slack
			switch {
			case da < 0 && db < 0:
				return 1, 0
			case da < 0:
				from = max(from, da/(da-db))
			case db < 0:
				to = min(to, da/(da-db))
			}
		}
	}
	return from, to
}

// countClipTests counts the work of testing points against the many clip rectangles that nested copies can have.
func (p *placer) countClipTests(points int) bool {
	const usual = 2 // the extent and one rectangle
	return p.Expand(float64(points) * float64(max(len(p.clip.clipRects)-usual, 0)))
}

func (c *clipping) contains(p geom.Point) bool {
	from, to := c.cut(p, p)
	return from <= to
}

func (c *clipping) containsAll(path geom.Path) bool {
	for i := range path {
		if !c.contains(path[i].Point) {
			return false
		}
	}
	return true
}

// locus returns the parts of a path that lie inside the clip rectangles.
func (p *placer) locus(path geom.Path, view geom.Rect) geom.Path {
	c := p.clip
	if !p.countClipTests(len(path)) || c.containsAll(path) {
		return path
	}
	var kept geom.Path
	for rest := p.Flatten(path, view, geom.Tolerance); len(rest) > 0; {
		var sub geom.Path
		sub, rest = rest.Cut()
		if !p.countClipTests(3 * len(sub)) {
			return nil
		}
		if c.containsAll(sub) {
			kept = append(kept, sub...)
			continue
		}
		if sub[len(sub)-1].Closes {
			sub = c.openOutside(sub)
		}
		drawing := false
		for i := 1; i < len(sub); i++ {
			a, b := sub[i-1].Point, sub[i].Point
			from, to := c.cut(a, b)
			if from <= to {
				if !drawing {
					kept.MoveTo(a.Lerp(b, from))
				}
				kept = append(kept, geom.Node{Point: a.Lerp(b, to), Verb: geom.To, Smooth: sub[i].Smooth && to == 1})
			}
			drawing = from <= to && to == 1
		}
	}
	return kept
}

// openOutside restarts a closed subpath at a point that is cut away, so that
// its first vertex keeps its join.
func (c *clipping) openOutside(sub geom.Path) geom.Path {
	i := slices.IndexFunc(sub, func(n geom.Node) bool { return !c.contains(n.Point) })
	return slices.Concat(sub[i:], sub[1:i+1])
}
