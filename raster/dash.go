package raster

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

const (
	// A pattern is drawn solid if its dashes come closer than minDashSpacing pixels,
	// or than minDashSpacingRatio times the pen's radius. The number of dashes is
	// then bounded by the length of line in view.
	minDashSpacing      = 0.5
	minDashSpacingRatio = 1.0 / 256
	// dashBudget limits the number of dash ends of one path in one band. The ends of
	// a wide pen count for more. Once the budget is spent, the rest of the path is
	// drawn solid.
	dashBudget = 1 << 21
	// A side that is too short for one cycle at this scale is solid, under Adapt.
	leastAdaptedScale = 0.25
)

// A dasher is the state of the dash pattern along a subpath. It is embedded in splitter.
//
// The pattern's entries are numbered consecutively through all its cycles. Even
// entries are dashes and odd ones are gaps. Where an entry starts follows from
// its number alone, so a band can skip to its own dashes and still place them
// exactly as its neighbours do. A dash that is cut short out of view gets a round
// cap there, because that reaches no further than the pen's radius.
type dasher struct {
	// Dashes are measured in a space of their own, which is mostly the pen's.
	mapped, apart         bool        // that space is not the pixels', and it is not the pen's
	toDashes, dashesToPen geom.Matrix // from pixels, and to the pen's space
	dashScale             float64     // the greatest number of pixels in a unit of that space
	view, picture         geom.Rect   // the bounds of the band and of the whole image, in that space
	starts                []float64   // where each entry starts within a cycle
	period                float64
	epsilon               float64 // a length too small to start or keep a dash for
	budget                int
	endCost               int // what one end of a dash takes from the budget

	inDashSpace geom.Path
	dash        polyline // the dash being drawn; it has no nodes in a gap
	scale       float64  // the scale of the pattern on this part of the line
	solid       bool     // this part of the line is drawn solid
	entry       int      // the number of the entry at the current point
	phase       float64  // the distance from the start of entry 0 to the current point
}

// initDashes sets up the dash pattern, and reports whether it is coarse enough
// to draw.
func (c *splitter) initDashes(view, picture geom.Rect) bool {
	c.starts, c.period = c.starts[:0], 0
	for _, length := range c.Dashes[:len(c.Dashes)&^1] {
		c.starts = append(c.starts, c.period)
		c.period += max(length, 0)
	}
	least := c.minScale
	c.mapped, c.apart, c.toDashes, c.dashScale = c.Shape != nil, false, c.toPen, c.maxScale
	if c.DashShape != nil {
		if inverse, ok := c.DashShape.Invert(); ok {
			c.mapped, c.apart, c.toDashes, c.dashesToPen = true, true, inverse, c.DashShape.Then(c.toPen)
			least, c.dashScale = c.DashShape.Stretch()
		}
	}
	c.view, c.picture, c.epsilon = view, picture, 1e-4/c.dashScale
	if c.mapped {
		c.view, c.picture = c.toDashes.Bounds(view), c.toDashes.Bounds(picture)
	}
	c.budget, c.endCost = dashBudget, 1+int(min(c.radius*c.maxScale, 256))
	spacing := c.period / float64(len(c.starts)/2)
	return spacing*least > minDashSpacing && spacing > c.radius*minDashSpacingRatio && spacing < math.MaxFloat64
}

func pathLength(flat geom.Path) (sum float64) {
	for i := 1; i < len(flat); i++ {
		sum += flat[i].Sub(flat[i-1].Point).Len() + flat[i].Weight
	}
	return sum
}

// flatForDashes returns a subpath as lines in the space of the dashes. Every band must measure its curves alike.
func (c *splitter) flatForDashes(sub geom.Path) geom.Path {
	if c.mapped {
		c.inDashSpace = append(c.inDashSpace[:0], sub...)
		c.inDashSpace.Transform(c.toDashes)
		sub = c.inDashSpace
	}
	if hasCurve(sub) {
		c.tally.count(len(sub)/2, curveWork)
		c.flat = c.tally.flatten(c.flat[:0], sub, geom.Flattener{View: c.picture, Tolerance: c.tolerance / c.dashScale, Measures: true})
		return c.flat
	}
	return sub
}

func (c *splitter) dashSubpath(sub geom.Path) {
	last := len(sub) - 1
	closed := sub[last].Closes
	second := slices.IndexFunc(sub, func(n geom.Node) bool { return n.Point != sub[0].Point })
	if second < 0 {
		c.flat = append(c.flat[:0], sub[0])
		c.polyline = polyline{nodes: c.flat}
		c.emitDash(&c.polyline)
		return
	}
	c.dash.nodes = c.dash.nodes[:0]
	for from := 0; from < last && !c.tally.stopped; {
		to := from + 1
		for to < last && (sub[to].Smooth || c.Continuation == Continue) {
			to++
		}
		c.startPattern(sub[from:to+1], from == 0 && !closed, to == last && !closed)
		if c.entry%2 == 1 {
			c.endDash(c.DashCap)
		} else if len(c.dash.nodes) == 0 {
			c.beginDash(sub[from].Point, c.DashCap)
			if from == 0 && !closed {
				c.dash.start = c.Cap
			}
		}
		for from < to && c.tally.count(1, dashWork) {
			from += c.skipOtherBands(sub[from : to+1])
			if from < to {
				c.dashLine(sub[from].Point, sub[from+1])
				from++
			}
		}
	}
	if !closed {
		// An adapted pattern ends with its first dash. If that has no length, it is still to be drawn, as a dot.
		if c.Continuation == Adapt && c.entry%2 == 1 {
			c.beginDash(sub[last].Point, c.Cap)
			c.dash.nodes.LineTo(sub[last].Point)
		}
		c.endDash(c.Cap)
		return
	}
	if len(c.dash.nodes) > 0 {
		// If the pattern began with a dash, extend the last dash a little past the start
		// of the subpath, so that the corner there gets a join.
		c.startPattern(sub, false, false)
		if c.entry%2 == 0 {
			step := sub[second].Sub(sub[0].Point).Unit().Mul(min(c.startOf(c.entry+1), c.radius) / 1024)
			c.dash.nodes.LineTo(sub[0].Add(step))
		}
	}
	c.endDash(c.DashCap)
}

// startPattern starts the dash pattern for a part of the line between vertices.
func (c *splitter) startPattern(part geom.Path, atStart, atEnd bool) {
	c.scale, c.entry, c.phase, c.solid = 1, 0, 0, false
	skip := c.Offset
	if c.Continuation == Adapt {
		// The first dash is whole at an end of the line, and halved by a vertex.
		half := float64(c.starts[1] / 2)
		skip = half
		extra := 0.0
		if atStart {
			skip, extra = 0, half
		}
		if atEnd {
			extra += half
		}
		total := pathLength(part)
		cycles := max(math.Floor((total-extra)/c.period+0.5), 1)
		scale := total / (float64(cycles*c.period) + extra)
		c.solid = !(scale >= leastAdaptedScale)
		if c.solid {
			return
		}
		c.scale = scale
	}
	if skip != 0 {
		c.advancePattern(float64(skip * c.scale))
	}
}

// advancePattern advances the pattern by a distance without drawing.
func (c *splitter) advancePattern(distance float64) {
	cycle := float64(c.period * c.scale)
	c.phase += distance
	c.phase -= float64(math.Floor(c.phase/cycle) * cycle)
	if !(c.phase >= 0 && c.phase < cycle) {
		c.phase = 0
	}
	c.entry = 0
	if c.phase > 0 {
		c.entry = min(c.entryAt(c.epsilon), len(c.starts)-1)
	}
}

// entryAt returns the number of the entry at a distance from the current point.
func (c *splitter) entryAt(distance float64) int {
	at := (c.phase + distance) / c.scale
	cycles := math.Floor(at / c.period)
	if !(cycles >= 0) {
		return 0
	}
	cycles = min(cycles, float64(min(math.MaxInt/2, 1<<50)/len(c.starts)))
	after, _ := slices.BinarySearch(c.starts, at-float64(cycles*c.period))
	return int(cycles)*len(c.starts) + max(after-1, 0)
}

// startOf returns the distance from the current point to the start of an entry.
func (c *splitter) startOf(entry int) float64 {
	cycles := entry / len(c.starts)
	return float64((float64(float64(cycles)*c.period)+c.starts[entry%len(c.starts)])*c.scale) - c.phase
}

// skipOtherBands advances the pattern over the first lines of a part, for as
// long as they lie in other bands, and returns their number. It has the same
// effect as calling dashLine on each.
func (c *splitter) skipOtherBands(part geom.Path) (lines int) {
	hidden, phase := outcode(&c.view, part[0].Point)&(above|below), c.phase
	if hidden == 0 || c.solid || outcode(&c.picture, part[0].Point) != 0 {
		return 0
	}
	otherBands := c.picture
	if hidden == above {
		otherBands.Max.Y = math.Nextafter(c.view.Min.Y, math.Inf(-1))
	} else {
		otherBands.Min.Y = math.Nextafter(c.view.Max.Y, math.Inf(1))
	}
	for ; lines+1 < len(part) && outcode(&otherBands, part[lines+1].Point) == 0; lines++ {
		phase += part[lines+1].Sub(part[lines].Point).Len()
	}
	if lines > 0 {
		c.endDash(RoundCap)
		c.phase = phase
		c.entry = max(c.entry, c.entryAt(-c.epsilon))
		if c.entry%2 == 0 {
			c.beginDash(part[lines].Point, RoundCap)
		}
	}
	return lines
}

// dashLine dashes the line from a to a node, and skips any part of it that is
// far outside the picture.
func (c *splitter) dashLine(a geom.Point, node geom.Node) {
	b := node.Point
	total := b.Sub(a).Len()
	if node.Weight > 0 && !c.solid { // The line stands for a curve that is out of view.
		c.skipHidden(total+node.Weight, b)
		return
	}
	if total == 0 {
		return
	}
	c.dash.direction = b.Sub(a).Mul(1 / total)
	if c.solid || outcode(&c.picture, a)|outcode(&c.picture, b) == 0 {
		c.dashNearLine(a, node, total)
		return
	}
	enter, leave := c.picture.Cut(a, b)
	if !(enter <= leave) {
		c.skipHidden(total, b)
		return
	}
	if leave < 1 {
		node.Point = a.Lerp(b, leave)
	}
	if enter > 0 {
		a = a.Lerp(b, enter)
		c.skipHidden(float64(enter*total), a)
	}
	c.dashNearLine(a, node, float64((leave-enter)*total))
	if leave < 1 {
		c.skipHidden(float64((1-leave)*total), b)
	}
}

// dashNearLine dashes a line that stays near the picture.
func (c *splitter) dashNearLine(a geom.Point, node geom.Node, total float64) {
	lastEntry := c.entry
	if !c.solid && c.startOf(c.entry+1) < total-c.epsilon {
		lastEntry = max(lastEntry, c.entryAt(total-c.epsilon))
	}
	from, to, hidden := lastEntry, lastEntry, outcode(&c.view, a)&outcode(&c.view, node.Point) != 0
	if !hidden {
		from, to = c.entriesInView(a, node.Point, total, lastEntry)
	}
	c.budget -= (to - from) * c.endCost
	if c.budget < 0 {
		if c.entry%2 == 1 {
			c.beginDash(a, c.DashCap)
		}
		c.solid, c.entry, lastEntry, from, to = true, 0, 0, 0, 0
	}
	if from > c.entry || hidden {
		c.endDash(RoundCap)
	}
	for entry := from + 1; entry <= to && c.tally.count(1, dashWork); entry++ {
		p := a.Add(c.dash.direction.Mul(c.startOf(entry)))
		if entry%2 == 0 {
			c.beginDash(p, c.DashCap)
		} else {
			c.dash.nodes.LineTo(p)
			c.endDash(c.DashCap)
		}
	}
	switch {
	case lastEntry%2 == 1:
		// The line ends in a gap.
	case to < lastEntry || len(c.dash.nodes) == 0:
		// It ends in a dash that began out of view.
		c.beginDash(node.Point, RoundCap)
	default:
		// The dash that is being drawn goes on round the node.
		c.dash.nodes = append(c.dash.nodes, node)
	}
	c.entry, c.phase = lastEntry, c.phase+total
}

// entriesInView narrows the entries of a line, from the current to the last
// one, to those that may be visible. Where it shortens the range, the new limit
// is a gap, so that no dash is cut.
func (c *splitter) entriesInView(a, b geom.Point, total float64, lastEntry int) (from, to int) {
	if lastEntry-c.entry < 4 {
		return c.entry, lastEntry
	}
	enter, leave := c.view.Cut(a, b)
	if !(enter <= leave) {
		enter, leave = 0, 0
	}
	// The range is widened on each side. Setting the low bit of a number selects a gap.
	from = min(max(c.entry, (c.entryAt(float64(enter*total))-2)|1), lastEntry)
	return from, min(max(from, (c.entryAt(float64(leave*total))+1)|1), lastEntry)
}

// skipHidden advances the pattern by a distance that is out of view, and resumes
// drawing at the given point.
func (c *splitter) skipHidden(distance float64, to geom.Point) {
	c.endDash(RoundCap)
	c.advancePattern(distance)
	if c.entry%2 == 0 {
		c.beginDash(to, RoundCap)
	}
}

// beginDash starts a dash at a point.
func (c *splitter) beginDash(at geom.Point, start Cap) {
	c.dash.nodes, c.dash.start = append(c.dash.nodes[:0], geom.Node{Point: at}), start
}

// endDash passes the current dash, if there is one, to the sink.
func (c *splitter) endDash(end Cap) {
	if len(c.dash.nodes) > 1 && !c.tally.stopped {
		c.dash.end = end
		c.emitDash(&c.dash)
	}
	c.dash.nodes = c.dash.nodes[:0]
}

func (c *splitter) emitDash(dash *polyline) {
	direction := dash.direction
	if c.apart {
		dash.nodes.Transform(c.dashesToPen)
		dash.direction = c.dashesToPen.Vector(direction).Unit()
	}
	c.sink.addPolyline(dash)
	dash.direction = direction
}
