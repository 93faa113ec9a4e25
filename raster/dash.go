package raster

import (
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

const (
	// A pattern whose dashes come closer than this, in pixels, is drawn solid.
	// That bounds the dashes by the length of line in view.
	finestDash = 0.5
	// maxDashes bounds the dashes of one path in one band. The rest is solid.
	maxDashes = 1 << 20
)

// A piece is a stretch of flat path to be inked whole: a subpath or a dash.
type piece struct {
	nodes      geom.Path
	start, end Cap
	closed     bool
	// heading is the direction of the line at a dash of no length.
	heading geom.Point
}

// A dasher cuts a path into pieces.
type dasher struct {
	pen  *Pen
	view geom.Rect // in the pen's space; dashes outside are passed over
	ink  func(piece)

	flat   geom.Path
	dash   piece     // the dash being drawn; it has no nodes in a gap
	period float64   // of the pen's dashes
	scaled []float64 // the dashes as stretched for this part of the line
	index  int       // the current entry of scaled
	left   float64   // what remains of that entry
	budget int
}

// pieces flattens path in the pen's space, and gives ink each piece that may
// show in view. Curves are measured for dashes wherever they may show in whole,
// so that every band finds the dashes in the same places.
func (d *dasher) pieces(path geom.Path, pen *Pen, view, whole geom.Rect, tolerance float64, ink func(piece)) {
	reach := pen.Reach(path) + 1
	view = view.Grow(reach)
	d.pen, d.view, d.ink, d.period, d.budget = pen, view, ink, 0, maxDashes
	for _, length := range pen.Dashes {
		d.period += length
	}
	least := 1.0
	if pen.Shape != nil {
		least, _ = pen.Shape.Stretch()
	}
	dashed := d.period*least > finestDash*float64(len(pen.Dashes)/2)
	if dashed {
		view = whole.Grow(reach)
	}
	d.flat = path.Flatten(d.flat[:0], view, tolerance)
	if pen.Shape != nil {
		toPen, _ := pen.Shape.Invert()
		d.flat.Transform(toPen)
		d.view = toPen.Bounds(d.view)
	}
	for sub, rest := d.flat.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if dashed && length(sub) > 0 {
			d.dashSubpath(sub)
		} else {
			ink(piece{nodes: sub, start: pen.Cap, end: pen.Cap, closed: sub[len(sub)-1].Closes})
		}
	}
}

func length(flat geom.Path) (sum float64) {
	for i := 1; i < len(flat); i++ {
		sum += flat[i].Sub(flat[i-1].Point).Len()
	}
	return sum
}

func (d *dasher) dashSubpath(sub geom.Path) {
	pen, closed := d.pen, sub[len(sub)-1].Closes
	d.dash.nodes = d.dash.nodes[:0]
	for from := 0; from < len(sub)-1; {
		to := from + 1
		for to < len(sub)-1 && (sub[to].Smooth || pen.Continuation == Continue) {
			to++
		}
		d.startPattern(sub[from:to+1], from == 0 && !closed, to == len(sub)-1 && !closed)
		if d.index%2 == 1 {
			d.lift(pen.DashCap)
		} else if len(d.dash.nodes) == 0 {
			d.lower(sub[from].Point)
			if from == 0 && !closed {
				d.dash.start = pen.Cap
			}
		}
		for ; from < to; from++ {
			d.walk(sub[from].Point, sub[from+1])
		}
	}
	if !closed {
		d.lift(pen.Cap)
		return
	}
	if len(d.dash.nodes) > 0 {
		// Turn the first corner, so that it is joined if the pattern began in ink.
		if d.startPattern(sub, false, false); d.index%2 == 0 {
			d.dash.nodes.LineTo(sub[0].Add(sub[1].Sub(sub[0].Point).Unit().Mul(d.left / 1024)))
		}
	}
	d.lift(pen.DashCap)
}

// startPattern sets the pattern going for a part of the line between vertices.
func (d *dasher) startPattern(part geom.Path, atStart, atEnd bool) {
	scale, skip := 1.0, d.pen.Offset
	if d.pen.Continuation == Adapt {
		// The first dash is whole at an end of the line, and halved by a vertex.
		half := float64(d.pen.Dashes[0] / 2)
		skip = half
		extra := 0.0
		if atStart {
			skip, extra = 0, half
		}
		if atEnd {
			extra += half
		}
		total := length(part)
		cycles := math.Floor((total-extra)/d.period + 0.5)
		if cycles < 1 {
			d.scaled, d.index, d.left = append(d.scaled[:0], d.pen.Dashes...), 0, math.Inf(1)
			return
		}
		scale = total / (float64(cycles*d.period) + extra)
	}
	d.scaled = d.scaled[:0]
	for _, length := range d.pen.Dashes {
		d.scaled = append(d.scaled, length*scale)
	}
	d.index, d.left = 0, d.scaled[0]
	d.skip(float64(skip * scale))
}

// skip moves the pattern on without drawing.
func (d *dasher) skip(distance float64) {
	if !(distance > 0) {
		return
	}
	period := 0.0
	for _, length := range d.scaled {
		period += length
	}
	if distance > d.left {
		distance = d.left + math.Mod(distance-d.left, period)
	}
	for distance >= d.left {
		distance -= d.left
		d.advance()
	}
	d.left -= distance
}

func (d *dasher) advance() {
	d.index = (d.index + 1) % len(d.scaled)
	d.left = d.scaled[d.index]
}

// walk dashes the line from a to a node.
func (d *dasher) walk(a geom.Point, node geom.Node) {
	b := node.Point
	total := b.Sub(a).Len()
	if total == 0 {
		return
	}
	heading := b.Sub(a).Mul(1 / total)
	enter, leave := d.view.Cut(a, b)
	if enter > leave {
		enter, leave = 1, 1
	}
	d.dash.heading = heading
	if enter > 0 {
		a = a.Lerp(b, enter)
		d.leap(float64(enter*total), a)
	}
	// The margin keeps rounding from starting a dash at the very end.
	visible, at := float64((leave-enter)*total), 0.0
	for ; at+d.left < visible-1e-9 && d.budget > 0; d.budget-- {
		at += d.left
		p := a.Add(heading.Mul(at))
		if d.index%2 == 0 {
			d.dash.nodes.LineTo(p)
			d.lift(d.pen.DashCap)
		} else {
			d.lower(p)
		}
		d.advance()
	}
	d.left = max(d.left-(visible-at), 0)
	if d.budget == 0 && d.index%2 == 1 {
		d.lower(a.Add(heading.Mul(at)))
		d.advance()
	}
	if d.index%2 == 0 {
		if leave < 1 {
			node.Point = a.Add(heading.Mul(visible))
		}
		d.dash.nodes = append(d.dash.nodes, node)
	}
	if leave < 1 {
		d.leap(float64((1-leave)*total), b)
	}
}

// leap passes over a distance that is out of view, and lands on a point.
func (d *dasher) leap(distance float64, to geom.Point) {
	d.lift(ButtCap)
	if d.skip(distance); d.index%2 == 0 {
		d.lower(to)
	}
}

func (d *dasher) lower(at geom.Point) {
	d.dash.nodes.MoveTo(at)
	d.dash.start = d.pen.DashCap
}

func (d *dasher) lift(end Cap) {
	if len(d.dash.nodes) > 1 {
		d.dash.end = end
		d.ink(d.dash)
	}
	d.dash.nodes = d.dash.nodes[:0]
}
