package layout

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// onBoundary is how near, in pixels, a locus must be to a boundary to count as on it, whatever the rounding.
const onBoundary = 1e-6

// cutByRects returns the shares of the way from a to b between which that line is
// inside every clip rectangle. It misses them when from exceeds to.
func (c *clipping) cutByRects(a, b geom.Point) (from, to float64) {
	from, to = 0, 1
	for _, corners := range c.clipRects {
		turn := math.Copysign(1, corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[1])))
		for i, corner := range corners {
			side := corners[(i+1)%len(corners)].Sub(corner).Unit().Mul(turn)
			da, db := side.Cross(a.Sub(corner))+onBoundary, side.Cross(b.Sub(corner))+onBoundary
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

// countClipTests counts the work of testing points against the many boundaries that nested copies can have.
func (p *placer) countClipTests(points int) bool {
	const usual = 2 // the extent and one rectangle
	return p.Expand(float64(points) * float64(max(len(p.clip.clipRects)+len(p.clip.regions)/8-usual, 0)))
}

// shows reports whether a point passes locus clipping, by all but one region, which may be nil.
func (p *placer) shows(at geom.Point, except *protectionRegion) bool {
	from, to := p.clip.cutByRects(at, at)
	return from <= to && !slices.ContainsFunc(p.clip.regions, func(r *protectionRegion) bool { return r != except && !p.allows(r, at) })
}

// cutsLocus reports whether locus clipping may cut a path.
func (p *placer) cutsLocus(path geom.Path) bool {
	if !p.countClipTests(len(path)) {
		return false
	}
	for i := 0; i < len(path) && len(p.clip.clipRects) > 0; i++ {
		if from, to := p.clip.cutByRects(path[i].Point, path[i].Point); from > to {
			return true
		}
	}
	return len(path) > 0 && len(p.clip.regions) > 0
}

// appendShown appends the pairs of shares of the way from a to b between which that line shows.
func (p *placer) appendShown(dst []float64, a, b geom.Point, except *protectionRegion) []float64 {
	from, to := p.clip.cutByRects(a, b)
	if from > to {
		return dst
	}
	if len(p.clip.regions) == 0 {
		return append(dst, from, to)
	}
	crossings, step := append(p.crossings[:0], from, to), b.Sub(a)
	for _, r := range p.clip.regions {
		if r == except || !r.hull.Overlaps(geom.RectOf(a, b).Grow(onBoundary)) {
			continue
		}
		for _, side := range p.sidesBetween(r, min(a.Y, b.Y), max(a.Y, b.Y)) {
			c, d := side[0].Sub(a), side[1].Sub(a)
			if dc, dd := step.Cross(c), step.Cross(d); dc != dd && min(dc, dd) <= 0 && max(dc, dd) >= 0 {
				if t := c.Cross(d) / (dd - dc); t > from && t < to {
					crossings = append(crossings, t)
				}
			}
		}
	}
	slices.Sort(crossings)
	for i := 1; i < len(crossings); i++ {
		switch from, to := crossings[i-1], crossings[i]; {
		case from == to && len(crossings) > 2 || !p.shows(a.Lerp(b, (from+to)/2), except):
		case len(dst) > 0 && dst[len(dst)-1] == from:
			dst[len(dst)-1] = to
		default:
			dst = append(dst, from, to)
		}
	}
	p.crossings = crossings
	return dst
}

// A distance is measured along a subpath, from its start and from its last vertex.
type distance struct{ start, vertex float64 }

// locus returns the parts of a path that pass locus clipping. Curves are followed only within a view.
func (p *placer) locus(path geom.Path, view geom.Rect, except *protectionRegion) (kept geom.Path) {
	p.eachPiece(path, view, except, true, func(piece geom.Path, _ distance) { kept = append(kept, piece...) })
	return kept
}

// eachPiece visits the same parts one by one, each with the distance at which it starts.
// With acrossStart, a piece of a closed subpath may run on through its start, and so keep the join there.
func (p *placer) eachPiece(path geom.Path, view geom.Rect, except *protectionRegion, acrossStart bool, visit func(geom.Path, distance)) {
	var spans []float64
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		flat := p.Flatten(sub, view, p.tolerance())
		if !p.countClipTests(3 * len(flat)) {
			return
		}
		var piece, first geom.Path // the first is put by if the last may run into it
		var at, start distance
		whole := true
		for i := 1; i < len(flat) && p.Err == nil; i++ {
			a, b := flat[i-1].Point, flat[i].Point
			length := b.Sub(a).Len() + flat[i].Weight
			spans = p.appendShown(spans[:0], a, b, except)
			whole = whole && len(spans) == 2 && spans[0] == 0
			end := func() {
				if len(piece) > 0 && start.start == 0 && acrossStart && sub[len(sub)-1].Closes {
					first = piece
				} else if len(piece) > 0 && p.Reserve(piecePoints) {
					visit(piece, start)
				}
				piece = nil
			}
			for span := range slices.Chunk(spans, 2) {
				if span[0] > 0 {
					end()
				}
				if len(piece) == 0 {
					skipped := float64(span[0] * length)
					piece, start = geom.Path{{Point: a.Lerp(b, span[0])}}, distance{at.start + skipped, at.vertex + skipped}
				}
				piece = append(piece, geom.Node{Point: a.Lerp(b, span[1]), Verb: geom.To, Smooth: flat[i].Smooth && span[1] == 1})
			}
			// A line that stands for a curve out of view is too short for the dashes after it.
			if len(spans) == 0 || spans[len(spans)-1] < 1 || flat[i].Weight > 0 && !acrossStart {
				end()
				whole = false
			}
			at.start, at.vertex = at.start+length, at.vertex+length
			if !flat[i].Smooth {
				at.vertex = 0
			}
		}
		switch {
		case whole:
			visit(sub, distance{})
		case len(piece) > 0 && len(first) > 0:
			visit(append(piece, first[1:]...), start)
		case len(piece) > 0:
			visit(piece, start)
		case len(first) > 0:
			visit(first, distance{})
		}
	}
}

// piecePoints is how many points take as much memory as a piece of a line may, with an item and a pen of its own.
const piecePoints = 8
