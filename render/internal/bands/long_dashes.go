package bands

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// Where a dash lies depends on all of the line before it. So a long dashed line is cut once, whatever the bands,
// into short subpaths. Each cut lies in the middle of the same gap of the pattern, where it does not show, and
// so one pen with one offset serves for all that follows a cut.

// A dashCutter gathers the pieces of a dashed path.
type dashCutter struct {
	toDashes geom.Matrix // from pixels to the space in which dashes are measured
	cycle    float64
	// These are distances into the cycle: to the start of a subpath, and to a cut.
	start, cut float64
	// overlap is how far a closed subpath runs on past its start, if that is in a dash, for the sake of the join.
	overlap float64

	heads, rest geom.Path // the first piece of each subpath, and the others
}

// cutAtGaps returns the parts of a stroke whose dashes run on round its corners, or nil if it is not to be cut.
// The path is that of the stroke, in pixels.
func cutAtGaps(whole *longPath, path geom.Path, shown geom.Rect) []*longPath {
	const shortestGap = 0.01
	pen, gap := *whole.pen, 1
	c := dashCutter{toDashes: geom.Identity(), cycle: layout.DashCycle(&pen)}
	for i := 3; i < len(pen.Dashes); i += 2 {
		if pen.Dashes[i] > pen.Dashes[gap] {
			gap = i
		}
	}
	ok := pen.Dashes[gap] > shortestGap
	if pen.DashShape != nil && ok {
		c.toDashes, ok = pen.DashShape.Invert()
	} else if pen.Shape != nil && ok {
		c.toDashes, ok = pen.Shape.Invert()
	}
	if !ok {
		return nil
	}
	c.start = pen.Offset - float64(math.Floor(pen.Offset/c.cycle)*c.cycle)
	at := 0.0
	for i, length := range pen.Dashes {
		if i == gap {
			c.cut = at + float64(length/2)
		}
		if i%2 == 0 && c.start >= at && (c.start < at+length || c.start == at) {
			c.overlap = min(at+length-c.start, pen.Width/2) / 1024
		}
		at += length
	}
	if !vector.TraitsOf(path).Open {
		pen.Cap = pen.DashCap // A closed subpath has no ends but those of its dashes.
	}
	for sub, more := path.Cut(); len(sub) > 0; sub, more = more.Cut() {
		isCurve := func(n geom.Node) bool { return n.Verb > geom.To }
		if len(sub) <= longNodes || sub[len(sub)-1].Closes && pen.Cap != pen.DashCap || slices.ContainsFunc(sub, isCurve) {
			c.heads = append(c.heads, sub...)
		} else {
			c.add(sub)
		}
	}
	if len(c.rest) == 0 {
		return nil
	}
	heads, rest := *whole, *whole
	heads.path, heads.toPixels, heads.pen = c.heads, nil, new(pen)
	pen.Offset = c.cut
	rest.path, rest.toPixels, rest.pen = c.rest, nil, &pen
	heads.indexPath(c.heads, shown, noNode)
	rest.indexPath(c.rest, shown, noNode)
	return []*longPath{&heads, &rest}
}

// add cuts a subpath of straight lines.
func (c *dashCutter) add(sub geom.Path) {
	piece, nodes := &c.heads, 0
	c.rest = slices.Grow(c.rest, len(sub)+len(sub)/8)
	*piece = append(*piece, sub[0])
	phase := c.start - c.cut // the distance from the last place where a cut could lie
	for i := 1; i < len(sub); i++ {
		length := c.toDashes.Vector(sub[i].Sub(sub[i-1].Point)).Len()
		phase -= float64(math.Floor(phase/c.cycle) * c.cycle)
		if nodes++; nodes >= stretchNodes && c.cycle-phase < length {
			at := sub[i-1].Lerp(sub[i].Point, (c.cycle-phase)/length)
			piece.LineTo(at)
			piece, nodes = &c.rest, 0
			piece.MoveTo(at)
		}
		*piece, phase = append(*piece, sub[i]), phase+length
	}
	if last := &(*piece)[len(*piece)-1]; last.Closes && piece == &c.rest {
		last.Closes = false
		if step := sub[1].Sub(sub[0].Point); c.overlap > 0 {
			piece.LineTo(sub[0].Add(step.Unit().Mul(c.overlap)))
		}
	}
}
