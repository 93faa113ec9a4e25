package raster

import "github.com/cgmrender/cgmrender/raster/geom"

// A piece is a stretch of flat path to be inked whole: a subpath or a dash.
// Where it is cut short out of view, its end is round.
type piece struct {
	nodes      geom.Path
	start, end Cap
	closed     bool
	// heading is the direction of the line at a dash of no length.
	heading geom.Point
}

// An inker may change the nodes that it is given.
type inker interface{ ink(p *piece) }

// A cutter cuts a path into the pieces that may show in a band. What it finds
// in view does not depend on the band, and what lies outside costs little.
type cutter struct {
	style
	dasher
	inker     inker
	tolerance float64
	flat      geom.Path
	piece     piece
}

// cut flattens path in the pen's space, and inks each piece that may show in
// view, which is a part of whole.
func (c *cutter) cut(path geom.Path, view, whole geom.Rect, to inker) {
	margin := float64(c.reach*c.most) + 1
	view, whole = view.Grow(margin), whole.Grow(margin)
	c.inker, c.tolerance = to, c.flatness()
	dashed := len(c.Dashes) > 0 && c.beginDashes(view, whole)
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		switch {
		case commonSides(&view, sub) != 0:
		case dashed:
			if c.Shape != nil || hasCurve(sub) {
				// Every band must measure the curves alike.
				c.flat = sub.Flatten(c.flat[:0], whole, c.tolerance)
				c.toPenSpace()
				sub = c.flat
			}
			c.dashSubpath(sub)
		default:
			c.solidSubpath(sub, &view)
		}
	}
}

func hasCurve(path geom.Path) bool {
	for i := range path {
		if path[i].Verb > geom.To {
			return true
		}
	}
	return false
}

func (c *cutter) toPenSpace() {
	if c.Shape != nil {
		c.flat.Transform(c.toPen)
	}
}

// solidSubpath inks the stretches of a subpath between segments that miss view.
func (c *cutter) solidSubpath(sub geom.Path, view *geom.Rect) {
	last := len(sub) - 1
	closed := sub[last].Closes
	from, start := 0, c.Cap
	var head geom.Path // of a closed subpath, to be joined on to its last stretch
	for i := 0; i < last; {
		next := segmentEnd(sub, i)
		hidden := commonSides(view, sub[i:next+1])
		if hidden == 0 {
			i = next
			continue
		}
		if closed && from == 0 {
			head = sub[:i+1]
		} else if from < i {
			c.inkStretch(sub[from:i+1], nil, view, piece{start: start})
		}
		next = lastHidden(sub, next, view, hidden)
		i, from, start = next, next, RoundCap
	}
	switch {
	case from == 0:
		c.inkStretch(sub, nil, view, piece{start: c.Cap, end: c.Cap, closed: closed})
	case closed && (from < last || len(head) > 1):
		c.inkStretch(sub[from:], head, view, piece{})
	case from < last:
		c.inkStretch(sub[from:], nil, view, piece{end: c.Cap})
	}
}

// lastHidden goes on from node i, which lies beyond the given sides of view, over
// the segments that stay above it or below it. A long path spends most of each
// band here.
func lastHidden(sub geom.Path, i int, view *geom.Rect, beyond uint8) int {
	j := i + 1
	if top, bottom := view.Min.Y, view.Max.Y; beyond&above != 0 {
		for ; j < len(sub) && sub[j].Y < top; j++ {
		}
	} else if beyond&below != 0 {
		for ; j < len(sub) && sub[j].Y > bottom; j++ {
		}
	}
	for j--; j > i && sub[j].Verb != geom.To; j-- {
	}
	return j
}

// inkStretch inks a stretch of path, and any more that starts where it ends.
func (c *cutter) inkStretch(stretch, more geom.Path, view *geom.Rect, p piece) {
	c.flat = stretch.Flatten(c.flat[:0], *view, c.tolerance)
	if len(more) > 1 {
		seam := len(c.flat) - 1
		node := c.flat[seam]
		c.flat = more.Flatten(c.flat[:seam], *view, c.tolerance)
		c.flat[seam] = node
	}
	c.toPenSpace()
	c.piece = p
	c.piece.nodes = c.flat
	c.inker.ink(&c.piece)
}

// segmentEnd returns the last node of the line or curve that starts at node i.
func segmentEnd(path geom.Path, i int) int {
	switch path[i+1].Verb {
	case geom.Conic:
		return i + 2
	case geom.Cubic:
		return i + 3
	}
	return i + 1
}

// The sides of a rectangle.
const (
	leftOf uint8 = 1 << iota
	rightOf
	above
	below
)

// sides has a bit for each side of r that p lies beyond. NaN lies beyond two.
func sides(r *geom.Rect, p geom.Point) (beyond uint8) {
	if !(p.X >= r.Min.X) {
		beyond |= leftOf
	}
	if !(p.X <= r.Max.X) {
		beyond |= rightOf
	}
	if !(p.Y >= r.Min.Y) {
		beyond |= above
	}
	if !(p.Y <= r.Max.Y) {
		beyond |= below
	}
	return beyond
}

// commonSides returns the sides of r that all the nodes lie beyond.
func commonSides(r *geom.Rect, nodes geom.Path) uint8 {
	common := leftOf | rightOf | above | below
	for i := 0; i < len(nodes) && common != 0; i++ {
		common &= sides(r, nodes[i].Point)
	}
	return common
}
