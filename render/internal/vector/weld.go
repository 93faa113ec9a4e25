package vector

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// A viewer anti-aliases each fill alone, so the page shows through where two
// abut. A weld is a strip added to the earlier fill, and hidden under the later one.
const (
	weldDepth = 1.5 // pixels
	// maxWeldCandidates bounds the search among the edges on one line.
	maxWeldCandidates = 256
	// Edges meet if they agree to one of this many parts of a pixel.
	weldFineness = 256
	// weldWorkPerPoint is the work that the search may take, for each point of the Expansion limit.
	weldWorkPerPoint = 96
)

// An edge is a straight side of a fill, whose inside lies towards its Perp.
type edge struct {
	from, to      geom.Point
	before, after geom.Point // the corners next to its ends
	depth         float64    // how far the fill reaches behind it, roughly
}

// An edgeKey is the ends of a slanting edge, or the line and direction of an upright one.
type edgeKey struct {
	clip *raster.Clip
	ends [4]int64
}

func keyOf(from, to geom.Point, clip *raster.Clip) edgeKey {
	k := [4]int64{Round(from.X, weldFineness), Round(from.Y, weldFineness), Round(to.X, weldFineness), Round(to.Y, weldFineness)}
	for axis := range 2 {
		if along := 1 - axis; k[axis] == k[axis+2] {
			k[along], k[along+2] = 0, min(max(k[along+2]-k[along], -1), 1)
			break
		}
	}
	return edgeKey{clip, k}
}

// lineKey is the line and direction of a slanting edge, for neighbours that share only part of it.
func lineKey(from, to geom.Point, clip *raster.Clip) edgeKey {
	const turns, offsets = 512, 2
	along := to.Sub(from).Unit()
	return edgeKey{clip, [4]int64{math.MinInt64, Round(along.X, turns), Round(along.Y, turns), Round(along.Cross(from), offsets)}}
}

// laterEdges holds the edges of the opaque fills that come after the one in hand. Those of one key are a linked list.
type laterEdges struct {
	edges  []edge
	latest map[edgeKey]edgeLink
	links  []edgeLink // to the one filed before; each edge has two, one for each of its keys
}

// An edgeLink is one more than an index into links, or 0 at the end of a list.
type edgeLink int32

func (l *laterEdges) add(e edge, clip *raster.Clip) {
	l.edges = append(l.edges, e)
	for _, key := range [...]edgeKey{keyOf(e.from, e.to, clip), lineKey(e.from, e.to, clip)} {
		l.links = append(l.links, l.latest[key])
		l.latest[key] = edgeLink(len(l.links))
	}
}

// weld adds the strips behind the later edges that face an edge, and returns how many edges it has tried.
func (l *laterEdges) weld(strips *geom.Path, e *edge, clip *raster.Clip) (tried int) {
	link := l.latest[keyOf(e.to, e.from, clip)]
	if link == 0 {
		link = l.latest[lineKey(e.to, e.from, clip)]
	}
	for uncovered := e.to.Sub(e.from).Len(); link != 0 && tried < maxWeldCandidates && uncovered > 1.0/weldFineness; tried++ {
		uncovered -= l.edges[(link-1)/2].weld(strips, e.to, e.from)
		link = l.links[link-1]
	}
	return tried
}

// findWelds returns the welds of each item that has any, by its index. Welds only hide faint seams, so a picture
// is not refused for them: the search works from the front, and ends once it has had its share of work or memory.
func findWelds(j *job.Job, items []layout.Item, safe geom.Rect) map[int]geom.Path {
	const edgeWork, candidateWork, edgeBytes = 500, 20, 240
	workLeft, bytesLeft := float64(j.Limits.Expansion)*weldWorkPerPoint, j.Spare()/2
	welds, later := map[int]geom.Path{}, laterEdges{latest: map[edgeKey]edgeLink{}}
	var buffer layout.PrimitiveBuffer
	var edges []edge
	for i := len(items) - 1; i >= 0 && workLeft > 0; i-- {
		nodes := float64(items[i].Shape().Len())
		if items[i].Kind != layout.Fill || !(2*edgeBytes*nodes < bytesLeft) {
			continue
		}
		j.At = items[i].Source()
		it, work := buffer.Of(&items[i]), float64(NodeWork*nodes)
		edges = edges[:0]
		if safe.Contains(it.Path.Hull()) {
			edges = appendEdges(edges, it.Path)
		}
		var strips geom.Path
		for k := 0; k < len(edges) && work < workLeft && 2*job.PointBytes*float64(len(strips)) < bytesLeft && j.Tick(); k++ {
			work += float64(edgeWork + candidateWork*later.weld(&strips, &edges[k], it.Clip))
		}
		if len(strips) > 0 {
			welds[i] = strips
			bytes := float64(job.PointBytes * (cap(strips) + 2))
			bytesLeft -= bytes
			j.Hold(bytes)
		}
		hides := isOpaque(it) && (it.Structure == nil || !it.Structure.Hidden)
		for k := 0; k < len(edges) && hides && j.Tick(); k++ {
			later.add(edges[k], it.Clip)
			work, bytesLeft = work+edgeWork, bytesLeft-edgeBytes
		}
		workLeft -= work
		if !j.Spend(work) {
			break
		}
	}
	return welds
}

// isOpaque reports whether a fill is known to hide what lies beneath it.
func isOpaque(it *layout.Primitive) bool {
	switch it.PaintKind() {
	case layout.Gradient:
		return it.Colour.A == 255 && !slices.ContainsFunc(it.Paint.Gradient.Stops, func(s raster.Stop) bool { return s.Colour.A < 255 })
	case layout.Triangle:
		t := it.Paint.Triangle
		return it.Colour.A&t.Blend(0, 0).A&t.Blend(1, 0).A&t.Blend(0, 1).A == 255
	}
	return it.Colour.A == 255 && it.PaintKind() == layout.Solid
}

// appendEdges adds the straight sides of a path, if it is one ring. With more, the inside of each is not known.
func appendEdges(edges []edge, path geom.Path) []edge {
	ring, rest := path.Cut()
	if len(ring) > 1 && ring[0].Point == ring[len(ring)-1].Point {
		ring = ring[:len(ring)-1]
	}
	n := len(ring)
	if len(rest) > 0 || n < 3 {
		return edges
	}
	var twiceArea, perimeter float64
	for i := range ring {
		a, b := ring[i].Point, ring[(i+1)%n].Point
		twiceArea, perimeter = twiceArea+a.Cross(b), perimeter+b.Sub(a).Len()
	}
	for i := range ring {
		a, b := &ring[i], &ring[(i+1)%n]
		if a.Verb > geom.To || b.Verb > geom.To || a.Point == b.Point || twiceArea == 0 {
			continue
		}
		e := edge{a.Point, b.Point, ring[(i+n-1)%n].Point, ring[(i+2)%n].Point, min(math.Abs(twiceArea)/perimeter, weldDepth)}
		if twiceArea < 0 {
			e.from, e.to, e.before, e.after = e.to, e.from, e.after, e.before
		}
		edges = append(edges, e)
	}
	return edges
}

// weld adds a strip behind the part of the edge that lies between two points, and returns its length.
func (e *edge) weld(strips *geom.Path, from, to geom.Point) float64 {
	along, length := e.to.Sub(e.from).Unit(), e.to.Sub(e.from).Len()
	start, end := max(from.Sub(e.from).Dot(along), 0), min(to.Sub(e.from).Dot(along), length)
	apart := math.Abs(along.Cross(from.Lerp(to, 0.5).Sub(e.from)))
	if !(end-start > 1.0/weldFineness) || apart > 8.0/weldFineness {
		return 0
	}
	// At a sharp corner the strip follows the next side, so as to stay inside.
	behind := func(p, corner, next, inwards geom.Point) geom.Point {
		side := next.Sub(corner)
		if rise := along.Cross(side); p.Sub(corner).Len() < 1.0/weldFineness && rise > 0 && side.Dot(inwards) > 0 {
			return corner.Lerp(next, min(e.depth/rise, (end-start)/2/side.Dot(inwards), 1))
		}
		return p.Add(along.Perp().Mul(e.depth))
	}
	a, b := e.from.Add(along.Mul(start)), e.from.Add(along.Mul(end))
	strips.Polygon(a, b, behind(b, e.to, e.after, along.Mul(-1)), behind(a, e.from, e.before, along))
	return end - start
}
