package layout

import (
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// This file chooses the cap where a file leaves it unspecified. Line art is made of
// many strokes, which only round ends join without a notch. But a broad line, or a short
// and wide one, is meant as an oblong, unless it turns out to continue another.

// A lineEnd is an end of a solid line that is not thin, and whose cap is unspecified.
type lineEnd struct {
	at, outward geom.Point
	colour      color.NRGBA
	round       *raster.Pen // the line's pen with round ends
	oblong      int         // the index of the item if it was given butt ends, and otherwise -1
}

// lineWithChosenCaps adds the oblongs among the subpaths of such a line one by one, and the others together.
func (p *placer) lineWithChosenCaps(path geom.Path, round *raster.Pen, s *scene.Style, colour color.NRGBA) {
	butt, others := withoutSpikes(p.pen.butt, s, path), 0
	if colour.A < 255 && p.pen.key.weight == broad {
		p.strokeLine(path, butt, s, colour) // Its parts would darken where they cross, if they were apart.
		return
	}
	for sub, rest := path.Cut(); len(sub) > 0 && p.Tick(); sub, rest = rest.Cut() {
		last := sub[len(sub)-1]
		ends := [...]lineEnd{
			{sub[0].Point, scene.StartDirection(sub).Mul(-1), colour, round, -1},
			{last.Point, scene.EndDirection(sub), colour, round, -1},
		}
		switch before := len(p.out.Items); {
		case last.Closes:
			others += copy(path[others:], sub)
		case !p.isOblong(sub):
			others += copy(path[others:], sub)
			p.fileEnd(ends[0])
			p.fileEnd(ends[1])
		case len(sub) == len(path) || p.Reserve(piecePoints):
			p.strokeLine(sub, butt, s, colour)
			for i := 0; i < len(ends) && len(p.out.Items) > before; i++ {
				ends[i].oblong = before
				p.meetEnd(ends[i])
			}
		}
	}
	p.strokeLine(path[:others], round, s, colour)
}

// isOblong reports whether an open subpath in the last pen should have butt ends.
func (p *placer) isOblong(sub geom.Path) bool {
	const longest = 10 // widths
	length := 0.0
	for i := 1; i < len(sub) && length <= longest*p.pen.Width; i++ {
		length += sub[i].Sub(sub[i-1].Point).Len()
	}
	// A very short line is a dot of the pen.
	return p.pen.key.weight == broad || length <= longest*p.pen.Width && length >= p.pen.Width/2
}

// meetingDistance is how near two ends must be to meet: a quarter of the width of the thinnest wide line.
func (p *placer) meetingDistance() float64 { return p.LongerSide() / 2000 }

// squareOf returns the square of a grid that a point lies in. The squares are two meeting distances wide.
func (p *placer) squareOf(at geom.Point) geom.Point {
	at = at.Mul(0.5 / p.meetingDistance())
	return geom.Pt(math.Floor(at.X), math.Floor(at.Y))
}

func (p *placer) fileEnd(end lineEnd) {
	const mostEnds = 1 << 14
	if len(p.lineEnds) == mostEnds {
		clear(p.lineEnds)
	}
	put(&p.lineEnds, p.squareOf(end.at), end)
}

// meetEnd looks for an earlier end at that of an oblong. If the two lines belong together, both get round ends.
func (p *placer) meetEnd(end lineEnd) {
	near := p.meetingDistance()
	for _, corner := range [...]geom.Point{{X: -near, Y: -near}, {X: near, Y: -near}, {X: -near, Y: near}, {X: near, Y: near}} {
		other, found := p.lineEnds[p.squareOf(end.at.Add(corner))]
		if found && other.at.Sub(end.at).Len() <= near && p.belongTogether(&other, &end) {
			p.roundEnds(&end)
			if other.oblong >= 0 {
				p.roundEnds(&other)
			}
			break
		}
	}
	p.fileEnd(end)
}

// roundEnds gives an oblong its pen with round ends.
func (p *placer) roundEnds(end *lineEnd) {
	it := &p.out.Items[end.oblong]
	look := *it.Look
	look.Pen = end.round
	it.Look = p.share(&look)
}

// belongTogether reports whether an oblong continues an earlier line at an angle, or is drawn over the round end of one.
func (p *placer) belongTogether(earlier, end *lineEnd) bool {
	const straight = 0.9999
	widths := [...]float64{earlier.round.Width, end.round.Width}
	switch cos := earlier.outward.Dot(end.outward); {
	case 2*min(widths[0], widths[1]) < max(widths[0], widths[1]) || cos <= -straight:
		return false
	case cos >= straight:
		return earlier.oblong < 0 || p.out.Items[earlier.oblong].Pen.Cap == raster.RoundCap
	}
	// A round end makes the join by itself. Broad lines of two colours are shapes that merely touch.
	return earlier.oblong >= 0 && (earlier.colour == end.colour || p.pen.key.weight != broad)
}

// closeLoops joins each subpath that ends where it began. Plotter files draw
// boxes so, and a butt cap of our own choosing would leave a notch in them.
// It reports whether it changed the path.
func closeLoops(path geom.Path) (changed bool) {
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if last := &sub[len(sub)-1]; len(sub) > 3 && last.Point == sub[0].Point && !last.Closes {
			last.Closes, changed = true, true
		}
	}
	return changed
}
