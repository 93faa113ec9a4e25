package raster

import (
	"math"
	"slices"

	"github.com/cgmrender/cgmrender/raster/geom"
)

const (
	// A pattern is drawn solid if its dashes come closer than finestDash pixels,
	// or than finestShare of the pen's radius. That bounds the dashes by the
	// length of line in view.
	finestDash  = 0.5
	finestShare = 1.0 / 256
	// dashBudget bounds the ends of dashes of one path in one band, where those
	// of a wide pen count for more. The rest of the path is solid.
	dashBudget = 1 << 21
)

// A dasher is the state of the dash pattern along a subpath.
//
// The pattern's entries are numbered on through its cycles, and the even ones
// are ink. Where an entry starts follows from its number alone, so a band can
// go straight to its own dashes and finds them where its neighbours do.
type dasher struct {
	view, whole geom.Rect // in the pen's space
	starts      []float64 // of each entry within a cycle
	period      float64
	slop        float64 // a length too small to start or keep a dash for
	budget      int
	cost        int // of one end of a dash

	dash     piece   // being drawn; it has no nodes in a gap
	scale    float64 // of the pattern, on this part of the line
	unbroken bool    // this part is solid
	entry    int     // at the current point
	phase    float64 // from the start of entry 0 to the current point
}

// beginDashes reports whether the pen's dashes are coarse enough to draw.
func (c *cutter) beginDashes(view, whole geom.Rect) bool {
	c.starts, c.period = c.starts[:0], 0
	for _, length := range c.Dashes[:len(c.Dashes)&^1] {
		c.starts = append(c.starts, c.period)
		c.period += max(length, 0)
	}
	c.view, c.whole, c.slop = view, whole, 1e-4/c.most
	if c.Shape != nil {
		c.view, c.whole = c.toPen.Bounds(view), c.toPen.Bounds(whole)
	}
	c.budget, c.cost = dashBudget, 1+int(min(c.radius*c.most, 256))
	spacing := c.period / float64(len(c.starts)/2)
	return spacing*c.least > finestDash && spacing > c.radius*finestShare && spacing < math.MaxFloat64
}

func length(flat geom.Path) (sum float64) {
	for i := 1; i < len(flat); i++ {
		sum += flat[i].Sub(flat[i-1].Point).Len()
	}
	return sum
}

func (c *cutter) dashSubpath(sub geom.Path) {
	last := len(sub) - 1
	closed := sub[last].Closes
	second := slices.IndexFunc(sub, func(n geom.Node) bool { return n.Point != sub[0].Point })
	if second < 0 {
		c.flat = append(c.flat[:0], sub[0])
		c.piece = piece{nodes: c.flat}
		c.inker.ink(&c.piece)
		return
	}
	c.dash.nodes = c.dash.nodes[:0]
	for from := 0; from < last; {
		to := from + 1
		for to < last && (sub[to].Smooth || c.Continuation == Continue) {
			to++
		}
		c.startPattern(sub[from:to+1], from == 0 && !closed, to == last && !closed)
		if c.entry%2 == 1 {
			c.lift(c.DashCap)
		} else if len(c.dash.nodes) == 0 {
			c.lower(sub[from].Point, c.DashCap)
			if from == 0 && !closed {
				c.dash.start = c.Cap
			}
		}
		for from < to {
			from += c.passOver(sub[from : to+1])
			if from < to {
				c.walk(sub[from].Point, sub[from+1])
				from++
			}
		}
	}
	if !closed {
		if c.Continuation == Adapt && c.entry%2 == 1 { // the pattern starts with a dot
			c.lower(sub[last].Point, c.Cap)
			c.dash.nodes.LineTo(sub[last].Point)
		}
		c.lift(c.Cap)
		return
	}
	if len(c.dash.nodes) > 0 {
		// Turn the first corner, so that it is joined if the pattern began in ink.
		c.startPattern(sub, false, false)
		if c.entry%2 == 0 {
			step := sub[second].Sub(sub[0].Point).Unit().Mul(min(c.startOf(c.entry+1), c.radius) / 1024)
			c.dash.nodes.LineTo(sub[0].Add(step))
		}
	}
	c.lift(c.DashCap)
}

// startPattern sets the pattern going for a part of the line between vertices.
func (c *cutter) startPattern(part geom.Path, atStart, atEnd bool) {
	c.scale, c.entry, c.phase, c.unbroken = 1, 0, 0, false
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
		total := length(part)
		cycles := math.Floor((total-extra)/c.period + 0.5)
		c.unbroken = !(cycles >= 1)
		if c.unbroken {
			return
		}
		c.scale = total / (float64(cycles*c.period) + extra)
	}
	if skip != 0 {
		c.skip(float64(skip * c.scale))
	}
}

// skip moves the pattern on without drawing.
func (c *cutter) skip(distance float64) {
	cycle := float64(c.period * c.scale)
	c.phase += distance
	c.phase -= float64(math.Floor(c.phase/cycle) * cycle)
	if !(c.phase >= 0 && c.phase < cycle) {
		c.phase = 0
	}
	c.entry = 0
	if c.phase > 0 {
		c.entry = min(c.entryAt(c.slop), len(c.starts)-1)
	}
}

// entryAt returns the number of the entry at a distance from the current point.
func (c *cutter) entryAt(distance float64) int {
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
func (c *cutter) startOf(entry int) float64 {
	cycles := entry / len(c.starts)
	return float64((float64(float64(cycles)*c.period)+c.starts[entry%len(c.starts)])*c.scale) - c.phase
}

// passOver moves along the first lines of a part while they lie in other bands,
// to the same effect as walking them, and returns their number.
func (c *cutter) passOver(part geom.Path) (lines int) {
	hidden, phase := sides(&c.view, part[0].Point)&(above|below), c.phase
	if hidden == 0 || c.unbroken || sides(&c.whole, part[0].Point) != 0 {
		return 0
	}
	room := c.whole
	if hidden == above {
		room.Max.Y = math.Nextafter(c.view.Min.Y, math.Inf(-1))
	} else {
		room.Min.Y = math.Nextafter(c.view.Max.Y, math.Inf(1))
	}
	for ; lines+1 < len(part) && sides(&room, part[lines+1].Point) == 0; lines++ {
		phase += part[lines+1].Sub(part[lines].Point).Len()
	}
	if lines > 0 {
		c.lift(RoundCap)
		c.phase = phase
		c.entry = max(c.entry, c.entryAt(-c.slop))
		if c.entry%2 == 0 {
			c.lower(part[lines].Point, RoundCap)
		}
	}
	return lines
}

// walk dashes the line from a to a node.
func (c *cutter) walk(a geom.Point, node geom.Node) {
	b := node.Point
	total := b.Sub(a).Len()
	if total == 0 {
		return
	}
	c.dash.heading = b.Sub(a).Mul(1 / total)
	if c.unbroken || sides(&c.whole, a)|sides(&c.whole, b) == 0 {
		c.walkWithin(a, node, total)
		return
	}
	enter, leave := c.whole.Cut(a, b)
	if !(enter <= leave) {
		c.leap(total, b)
		return
	}
	if leave < 1 {
		node.Point = a.Lerp(b, leave)
	}
	if enter > 0 {
		a = a.Lerp(b, enter)
		c.leap(float64(enter*total), a)
	}
	c.walkWithin(a, node, float64((leave-enter)*total))
	if leave < 1 {
		c.leap(float64((1-leave)*total), b)
	}
}

// walkWithin dashes a line that stays near the picture.
func (c *cutter) walkWithin(a geom.Point, node geom.Node, total float64) {
	final := c.entry
	if !c.unbroken && c.startOf(c.entry+1) < total-c.slop {
		final = max(final, c.entryAt(total-c.slop))
	}
	from, to, hidden := final, final, sides(&c.view, a)&sides(&c.view, node.Point) != 0
	if !hidden {
		from, to = c.entriesInView(a, node.Point, total, final)
	}
	c.budget -= (to - from) * c.cost
	if c.budget < 0 {
		if c.entry%2 == 1 {
			c.lower(a, c.DashCap)
		}
		c.unbroken, c.entry, final, from, to = true, 0, 0, 0, 0
	}
	if from > c.entry || hidden {
		c.lift(RoundCap)
	}
	for entry := from + 1; entry <= to; entry++ {
		p := a.Add(c.dash.heading.Mul(c.startOf(entry)))
		if entry%2 == 0 {
			c.lower(p, c.DashCap)
		} else {
			c.dash.nodes.LineTo(p)
			c.lift(c.DashCap)
		}
	}
	switch {
	case final%2 == 1:
	case to < final || len(c.dash.nodes) == 0:
		c.lower(node.Point, RoundCap)
	default:
		c.dash.nodes = append(c.dash.nodes, node)
	}
	c.entry, c.phase = final, c.phase+total
}

// entriesInView narrows the entries of a line, from the current to the final
// one, to those that may show. Where it cuts them short, it does so in a gap.
func (c *cutter) entriesInView(a, b geom.Point, total float64, final int) (from, to int) {
	if final-c.entry < 4 {
		return c.entry, final
	}
	enter, leave := c.view.Cut(a, b)
	if !(enter <= leave) {
		enter, leave = 0, 0
	}
	from = min(max(c.entry, (c.entryAt(float64(enter*total))-2)|1), final)
	return from, min(max(from, (c.entryAt(float64(leave*total))+1)|1), final)
}

// leap passes over a distance that is out of view, and lands on a point.
func (c *cutter) leap(distance float64, to geom.Point) {
	c.lift(RoundCap)
	c.skip(distance)
	if c.entry%2 == 0 {
		c.lower(to, RoundCap)
	}
}

func (c *cutter) lower(at geom.Point, start Cap) {
	c.dash.nodes, c.dash.start = append(c.dash.nodes[:0], geom.Node{Point: at}), start
}

func (c *cutter) lift(end Cap) {
	if len(c.dash.nodes) > 1 {
		c.dash.end = end
		c.inker.ink(&c.dash)
	}
	c.dash.nodes = c.dash.nodes[:0]
}
