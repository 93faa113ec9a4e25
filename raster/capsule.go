package raster

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// This file is the fast path for strokes. Each segment is a capsule: the points
// within the pen's radius of it, with its ends round or cut square.

const (
	// Up to these widths, capsules look like the filled outline and are quicker.
	maxWidthAnyStyle = 1.5 // with any join, cap and shape
	maxWidthCapsules = 10  // with round joins, and caps that are round or square

	// overlap is added to the radius, so that rounding leaves no sample out between lines that abut.
	overlap = 1.0 / 1024
)

func (s *style) suitsCapsules(path geom.Path) bool {
	switch {
	case s.Width*s.maxScale <= maxWidthAnyStyle:
		return s.Join != MitreJoin || s.reach*s.maxScale < maxWidthAnyStyle
	case s.Shape != nil || s.Width > maxWidthCapsules || s.hasCap(TriangleCap):
		return false
	}
	return s.Join == RoundJoin || !hasCorner(path)
}

func hasCorner(path geom.Path) bool {
	for i := range path {
		if n := &path[i]; n.Verb == geom.To && !n.Smooth && (n.Closes || i+1 < len(path) && path[i+1].Verb != geom.Move) {
			return true
		}
	}
	return false
}

// A capsuleStroker turns the polylines of one stroke into capsules.
type capsuleStroker struct {
	capsuleQueue
	shape                *geom.Matrix
	wholeBox             geom.Rect // the clip's box in all bands, for aliased drawing
	flat                 geom.Path
	startTrims, endTrims []float64 // see appendButtTrims
}

// isPlain reports whether a pen's ink is simply all the points within its radius of the path, and suits capsules.
func (p *Pen) isPlain() bool {
	return len(p.Dashes) == 0 && p.Shape == nil && p.Cap == RoundCap && p.Join == RoundJoin &&
		p.Width <= maxWidthCapsules && p.Width >= max(p.MinWidth, minLineWidth)
}

// strokePlain draws with such a pen, which is that of most line art. It needs no splitter.
func (l *capsuleStroker) strokePlain(path geom.Path, width float64, colour color.NRGBA) {
	l.setPen(float64(width/2)+overlap, colour)
	view := l.box.Grow(l.radius + 1)
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if l.isDot(sub) {
			l.addDot(&polyline{nodes: sub})
			continue
		}
		for i := 1; i < len(sub) && !l.canvas.tally.stopped; i++ {
			if sub[i].Verb == geom.To {
				if a, b := sub[i-1].Point, sub[i].Point; (a.Y >= view.Min.Y || b.Y >= view.Min.Y) && (a.Y <= view.Max.Y || b.Y <= view.Max.Y) {
					l.addSegment(a, b, &l.roundEnds)
				}
				continue
			}
			end := segmentEnd(sub, i-1)
			l.flat = sub[i-1:end+1].Flatten(l.flat[:0], view, geom.Tolerance)
			l.canvas.tally.count(len(l.flat), lineWork)
			for j := 1; j < len(l.flat); j++ {
				l.addSegment(l.flat[j-1].Point, l.flat[j].Point, &l.roundEnds)
			}
			i = end
		}
	}
}

// strokeCapsules draws with the splitter's pen.
func (c *Canvas) strokeCapsules(path geom.Path, colour color.NRGBA) {
	l, box, picture := &c.capsules, c.capsules.box, c.pictureBounds()
	l.setPen(float64(c.splitter.radius*c.splitter.maxScale)+overlap, colour)
	l.shape = c.splitter.Shape
	if c.layout.Aliased {
		l.wholeBox = c.clipBox(c.clip.current)
	}
	if c.splitter.hasCap(ButtCap) {
		box, picture = box.Grow(l.radius+1), picture.Grow(l.radius+1) // a butt end trims the capsules near it
	}
	c.splitter.split(path, box, picture, l)
}

func (l *capsuleStroker) capExtension(p *polyline, end Cap) extension {
	switch {
	case p.closed || end == RoundCap || end == TriangleCap:
		return l.roundEnds[0]
	case end == SquareCap:
		return extensionOf(l.radius, l.radius)
	}
	return extensionOf(overlap, overlap)
}

func (l *capsuleStroker) addPolyline(p *polyline) {
	nodes := p.nodes
	if l.shape != nil {
		nodes.Transform(*l.shape)
	}
	if l.isDot(nodes) {
		l.addDot(p)
		return
	}
	last := len(nodes) - 1
	l.startTrims, l.endTrims = l.appendButtTrims(l.startTrims[:0], p, p.start, 0, 1), l.appendButtTrims(l.endTrims[:0], p, p.end, last, -1)
	view := l.box.Grow(l.radius + l.radius + 1)
	for i := 1; i <= last && !l.canvas.tally.stopped; i++ {
		if outcode(&view, nodes[i-1].Point)&outcode(&view, nodes[i].Point) != 0 {
			continue
		}
		ends := l.roundEnds
		if i == 1 {
			ends[0] = l.capExtension(p, p.start)
		} else if i-2 < len(l.startTrims) {
			ends[0] = extensionOf(0, l.startTrims[i-2])
		}
		if i == last {
			ends[1] = l.capExtension(p, p.end)
		} else if last-i-1 < len(l.endTrims) {
			ends[1] = extensionOf(0, l.endTrims[last-i-1])
		}
		l.addSegment(nodes[i-1].Point, nodes[i].Point, &ends)
	}
}

// addSegment adds the capsule from a to b.
func (l *capsuleStroker) addSegment(a, b geom.Point, ends *capsuleEnds) {
	direction := b.Sub(a)
	length, half := direction.Len(), direction.Mul(0.5)
	if length < 1e-9 {
		direction = geom.Pt(1, 0)
	} else {
		direction = direction.Mul(1 / length)
	}
	if !(length < 256) { // keep the numbers small enough for float32
		enter, leave := l.canvas.pictureBounds().Grow(l.radius+l.radius+1).Cut(a, b)
		if !(enter <= leave && length < 1e18) {
			return
		}
		a, b, length = a.Lerp(b, enter), a.Lerp(b, leave), float64(length*(leave-enter))
		half = b.Sub(a).Mul(0.5)
	}
	middle := a.Add(b).Mul(0.5)
	if l.aliased {
		middle = l.offTheGrid(middle, half.Mul(2))
	}
	l.add(middle, half, direction, float64(length/2), ends)
}

// offTheGrid moves the middle of an aliased segment that lies exactly between pixels to one side.
func (l *capsuleStroker) offTheGrid(middle, step geom.Point) geom.Point {
	middle = middle.Sub(geom.Pt(0.003, 0.007))
	if math.Abs(step.X) < 0.5 {
		middle.X = keepInside(middle.X, l.wholeBox.Min.X, l.wholeBox.Max.X)
	}
	if math.Abs(step.Y) < 0.5 {
		middle.Y = keepInside(middle.Y, l.wholeBox.Min.Y, l.wholeBox.Max.Y)
	}
	return middle
}

// appendButtTrims appends the distance from a butt end of a polyline to each
// following node, for as long as the line runs nearly straight on and a round
// join at the node would stick out past the end.
func (l *capsuleStroker) appendButtTrims(dst []float64, p *polyline, end Cap, i, step int) []float64 {
	if p.closed || end != ButtCap {
		return dst
	}
	distance := 0.0
	for range len(p.nodes) - 2 {
		current, next := p.nodes[i+step].Sub(p.nodes[i].Point), p.nodes[i+2*step].Sub(p.nodes[i+step].Point)
		distance += current.Len()
		if distance > l.radius+0.5 || current.Dot(next) < 0.7*current.Len()*next.Len() {
			break
		}
		dst, i = append(dst, distance), i+step
	}
	return dst
}

// isDot reports whether a polyline has no length, or in aliased drawing so
// little that it could miss the centre of every pixel.
func (l *capsuleStroker) isDot(nodes geom.Path) bool {
	small := 1e-9
	if l.aliased && l.radius < 0.75 {
		small = 0.5
	}
	for i := 1; i < len(nodes); i++ {
		if d := nodes[i].Sub(nodes[0].Point); !(d.Dot(d) < small*small) {
			return false
		}
	}
	return true
}

func (l *capsuleStroker) addDot(p *polyline) {
	at, direction, end := p.nodes[0].Point, geom.Pt(1, 0), l.roundEnds[0]
	switch {
	case l.radius < 0.5 || l.aliased && l.radius < 0.75: // centre a small dot on a pixel, or it could miss them all
		at, end = geom.Pt(math.Floor(at.X)+0.5, math.Floor(at.Y)+0.5), extensionOf(0.5, 0.5)
	case p.end == SquareCap && math.Abs(p.direction.Len()-1) < 0.01: // The direction may be zero, or not a number.
		direction, end = p.direction, l.capExtension(p, SquareCap)
	}
	if l.aliased {
		at = l.offTheGrid(at, geom.Point{})
	}
	l.add(at, geom.Point{}, direction, 0, &capsuleEnds{end, end})
}

// keepInside moves a line that runs along a side of a rounded box into the pixels of the box.
func keepInside(v, from, to float64) float64 {
	const rounding, inside = 0.51, 0.02 // The centre sample lies 1/64 beyond the centre.
	if v > from-rounding && v < to+rounding {
		return min(max(v, from+inside), to-inside)
	}
	return v
}

func floor(v float64) int { return int(math.Floor(v)) }
