package layout

import (
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// This file chooses the cap where a file leaves it unspecified. Line art is made of
// many strokes, which only round ends join without a notch. But a broad line, or a short
// and wide one, is meant as an oblong, unless it turns out to continue another.

// A buttEnd is an end of a line that was given butt ends.
type buttEnd struct {
	at, outward geom.Point
	item        int
	round       *raster.Pen // what the item's pen would otherwise be
}

// isOblong reports whether a path in the last pen should have butt ends.
func (p *placer) isOblong(path geom.Path) bool {
	const longest = 10 // widths
	if p.pen.butt == nil || p.pen.key.weight == wide && len(p.pen.Dashes) > 0 {
		return false
	}
	anyOpen := false
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if sub[len(sub)-1].Closes {
			continue
		}
		anyOpen = true
		length := 0.0
		for i := 1; i < len(sub) && length <= longest*p.pen.Width; i++ {
			length += sub[i].Sub(sub[i-1].Point).Len()
		}
		// A very short line is a dot of the pen.
		if p.pen.key.weight == wide && (length > longest*p.pen.Width || length < p.pen.Width/2) {
			return false
		}
	}
	return anyOpen
}

// roundIfContinued looks at the ends of the last item, which was given butt ends. If one meets
// another such end at an angle, both lines become round again.
func (p *placer) roundIfContinued(path geom.Path, round *raster.Pen) {
	item := len(p.out.Items) - 1
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if last := sub[len(sub)-1]; !last.Closes {
			p.meetEnd(buttEnd{sub[0].Point, scene.StartDirection(sub).Mul(-1), item, round})
			p.meetEnd(buttEnd{last.Point, scene.EndDirection(sub), item, round})
		}
	}
}

func (p *placer) meetEnd(end buttEnd) {
	const straight, mostEnds = 0.9999, 1 << 16
	// Ends meet within a quarter of the width of the thinnest wide line. They are filed in
	// squares of twice that, so the other end is in one of the four nearest.
	near := p.pictureSide() / 2000
	at := end.at.Mul(0.5 / near)
	for i := range 4 {
		square := geom.Pt(math.Floor(at.X-0.5+float64(i%2)), math.Floor(at.Y-0.5+float64(i/2)))
		other, found := p.buttEnds[square]
		if !found || other.at.Sub(end.at).Len() > near || 2*min(other.round.Width, end.round.Width) < max(other.round.Width, end.round.Width) {
			continue
		}
		delete(p.buttEnds, square)
		// Lines that run straight on stay oblongs. One that lies on another, perhaps to erase it, takes its ends.
		if cos := other.outward.Dot(end.outward); cos > -straight && (cos < straight || p.out.Items[other.item].Pen == other.round) {
			p.out.Items[other.item].Pen, p.out.Items[end.item].Pen = other.round, end.round
			return
		}
	}
	if len(p.buttEnds) == mostEnds {
		clear(p.buttEnds)
	}
	put(&p.buttEnds, geom.Pt(math.Floor(at.X), math.Floor(at.Y)), end)
}

// closeLoops joins each subpath that ends where it began. Plotter files draw
// boxes so, and a butt cap of our own choosing would leave a notch in them.
func closeLoops(path geom.Path) {
	for sub, rest := path.Cut(); len(sub) > 0; sub, rest = rest.Cut() {
		if last := &sub[len(sub)-1]; len(sub) > 3 && last.Point == sub[0].Point {
			last.Closes = true
		}
	}
}
