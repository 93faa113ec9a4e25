package svg

import (
	"bytes"
	"math"
	"strconv"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// A precision is the number of steps in a unit, a power of ten, to which coordinates are rounded.
type precision int64

// precisionFor gives a picture at least 100,000 steps along its longer side, and 100 in a pixel.
func precisionFor(side int) precision {
	l := precision(100)
	for int64(l)*int64(side) < 100_000 {
		l *= 10
	}
	return l
}

func (l precision) round(v float64) int64 { return vector.Round(v, float64(l)) }

// append writes a number of steps as a decimal, with no needless zero.
func (l precision) append(dst []byte, steps int64) []byte {
	if steps < 0 {
		dst, steps = append(dst, '-'), -steps
	}
	whole, part := steps/int64(l), steps%int64(l)
	if whole > 0 || part == 0 {
		dst = strconv.AppendInt(dst, whole, 10)
	}
	if part > 0 {
		point := len(dst)
		dst = strconv.AppendInt(dst, int64(l)+part, 10)
		dst[point] = '.'
		dst = bytes.TrimRight(dst, "0")
	}
	return dst
}

func (l precision) number(v float64) string { return string(l.append(nil, l.round(v))) }

// pathData builds a d attribute. Its coordinates are relative, and are rounded
// before they are subtracted, so that no error builds up.
type pathData struct {
	precision precision
	text      []byte
	at, start [2]int64
	command   byte // the one that more numbers would repeat
	bare      bool // the text ends with a letter
	pointed   bool // it ends with a number that has a decimal point
}

// data is for a path that is known to be short.
func (l precision) data(path geom.Path) string {
	d := pathData{precision: l}
	d.add(nil, path)
	return string(d.text)
}

func (d *pathData) verb(command byte) {
	if command != d.command {
		d.text, d.bare = append(d.text, command), true
	}
	d.command = command
	if command == 'm' {
		d.command = 'l'
	}
}

func (d *pathData) number(steps int64) {
	unit := int64(d.precision)
	startsWithPoint := steps > 0 && steps < unit
	if !d.bare && steps >= 0 && (!startsWithPoint || !d.pointed) {
		d.text = append(d.text, ' ')
	}
	d.text, d.bare, d.pointed = d.precision.append(d.text, steps), false, steps%unit != 0
}

func (d *pathData) snap(p geom.Point) [2]int64 {
	return [2]int64{d.precision.round(p.X), d.precision.round(p.Y)}
}

// points writes points, and moves to the last.
func (d *pathData) points(points ...geom.Point) {
	from := d.at
	for _, p := range points {
		d.at = d.snap(p)
		d.number(d.at[0] - from[0])
		d.number(d.at[1] - from[1])
	}
}

func (d *pathData) line(p geom.Point) {
	switch to := d.snap(p); {
	case to[1] == d.at[1]:
		d.verb('h')
		d.number(to[0] - d.at[0])
		d.at = to
	case to[0] == d.at[0]:
		d.verb('v')
		d.number(to[1] - d.at[1])
		d.at = to
	default:
		d.verb('l')
		d.points(p)
	}
}

// add stops early if there is a job, and that stops or has no room for the text. One conic may take many curves.
func (d *pathData) add(j *job.Job, path geom.Path) {
	const checkEvery, copies = 1 << 16, 4
	for i, checked := 0, len(d.text); i < len(path); i++ {
		if j != nil && len(d.text) > checked+checkEvery {
			checked = len(d.text)
			if !j.Fits(copies*float64(checked)) || j.Result() != nil {
				return
			}
		}
		switch n := &path[i]; n.Verb {
		case geom.Move:
			d.verb('m')
			d.points(n.Point)
			d.start = d.at
			if i+1 == len(path) || path[i+1].Verb == geom.Move {
				d.line(n.Point) // a move alone would leave no dot
			}
		case geom.Conic:
			d.conic(path[i-1].Point, n.Point, path[i+1].Point, n.Weight, 0)
			i++
		case geom.Cubic:
			d.verb('c')
			d.points(n.Point, path[i+1].Point, path[i+2].Point)
			i += 2
		default:
			if !n.Closes {
				d.line(n.Point)
			}
		}
		if path[i].Closes {
			d.verb('z')
			d.at = d.start
		}
	}
}

// conic writes a parabola or an upright ellipse as itself, and any other conic
// as cubics that keep within a step of it.
func (d *pathData) conic(from, control, to geom.Point, weight float64, depth int) {
	if weight == 1 {
		d.verb('q')
		d.points(control, to)
		return
	}
	if d.arc(from, control, to, weight) {
		return
	}
	c := vector.Conic{From: from, Control: control, To: to, Weight: weight, Depth: depth}
	if first, second, ok := c.Cubic(float64(d.precision)); ok {
		d.verb('c')
		d.points(first, second, to)
		return
	}
	for _, half := range c.Halves() {
		d.conic(half.From, half.Control, half.To, half.Weight, half.Depth)
	}
}

// arc writes a conic as an arc if its ellipse is upright. A viewer works the
// centre out from rounded ends, so the ellipse must not be tiny, vast or flat.
func (d *pathData) arc(from, control, to geom.Point, weight float64) bool {
	if !(weight > 0.6 && weight < 0.9999) {
		return false
	}
	sineSquared := 1 - float64(weight*weight)
	// These are conjugate radii.
	u := control.Sub(from.Lerp(to, 0.5)).Mul(weight / sineSquared)
	v := to.Sub(from).Mul(0.5 / math.Sqrt(sineSquared))
	xs, ys := geom.Pt(u.X, v.X), geom.Pt(u.Y, v.Y)
	rx, ry := xs.Len(), ys.Len()
	least, steps := min(rx, ry), float64(d.precision)
	if !(least*steps > 20 && max(rx, ry) < 4*least && math.Abs(xs.Dot(ys))*steps < least) {
		return false
	}
	d.verb('a')
	sweep := int64(0)
	if control.Sub(from).Cross(to.Sub(control)) > 0 {
		sweep = int64(d.precision)
	}
	for _, n := range [...]int64{d.precision.round(rx), d.precision.round(ry), 0, 0, sweep} {
		d.number(n)
	}
	d.points(to)
	return true
}

// area returns the data of a path to be filled.
func (w *writer) area(path geom.Path) string {
	d := pathData{precision: w.precision}
	d.add(w.Job, w.view.Area(w.Job, path))
	return string(d.text)
}
