package content

import (
	"image"
	"slices"
	"strings"

	"github.com/cgmrender/cgmrender/raster/geom"
)

// verbsOf returns M for each node that starts a subpath, Q or C for each control point of a conic or a cubic,
// and L for any other. It returns nothing for one polygon.
func verbsOf(region geom.Path) string {
	letters := [...]byte{geom.Move: 'M', geom.To: 'L', geom.Conic: 'Q', geom.Cubic: 'C'}
	verbs := make([]byte, len(region))
	for i, node := range region {
		verbs[i] = letters[node.Verb]
	}
	if strings.TrimRight(string(verbs), "L") == "M" {
		return ""
	}
	return string(verbs)
}

// nodeSlack is how far, in pixels, a point that the file gives may move by rounding alone.
const nodeSlack = 0.05

// regionsDiffer reports whether the pointer now picks another area.
func (d *differ) regionsDiffer(a, b *placedStructure) bool {
	if len(a.Region)+len(b.Region) > 0 {
		return a.Verbs != b.Verbs || !d.sameNodes(a.Structure, b.Structure)
	}
	both := a.box.Union(b.box)
	if b.Kind() == "layer" || SameBox(a.box, b.box, inkSlack*d.pixel) || d.ignores(both) {
		return false
	}
	// The pointer picks the ink. An edit of that is reported as such, or is excused, unless it takes the hotspot elsewhere.
	isExcused := slices.ContainsFunc(d.Ignore, func(r image.Rectangle) bool { return rectOf(r).Overlaps(both) })
	return overlap(a.box, b.box) < 0.25 || d.regionOf(both) == 0 && !isExcused
}

// sameNodes compares the nodes of two regions. A polygon may start at another corner, and run the other way.
func (d *differ) sameNodes(a, b *Structure) bool {
	coincide := func(p, q [2]float64) bool {
		return d.FromOld.Apply(geom.Pt(p[0], p[1])).Sub(d.FromNew.Apply(geom.Pt(q[0], q[1]))).Len() <= nodeSlack*d.pixel
	}
	if same := slices.EqualFunc(a.Region, b.Region, coincide); same || a.Verbs != "" || len(a.Region) != len(b.Region) || len(a.Region) < 2 {
		return same
	}
	old, now := a.Region[1:], b.Region[1:] // The last node repeats the first.
	start := slices.IndexFunc(now, func(q [2]float64) bool { return coincide(old[0], q) })
	if start < 0 {
		return false
	}
	turned := slices.Concat(now[start:], now[:start])
	if slices.EqualFunc(old, turned, coincide) {
		return true
	}
	slices.Reverse(turned[1:])
	return slices.EqualFunc(old, turned, coincide)
}
