package content

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"

	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Change is one difference. The fields are those of golden.Change.
type Change struct {
	Kind, Action, Structure, Field, Old, New, Message string
	Box                                               image.Rectangle
	Region                                            int
}

// These are the values of Change.Action.
const added, removed, changed, moved = "added", "removed", "changed", "moved"

// mostChanges is the most that are listed for a picture.
const mostChanges = 1000

// Comparison holds two descriptions, and the differences between their pixels.
type Comparison struct {
	Old, New *Content
	// These map the pixels of each picture to a common image, in which all boxes are measured.
	FromOld, FromNew geom.Matrix
	Regions          []image.Rectangle // where the pixels differ
	Ignore           []image.Rectangle // where strings are not compared
}

// Differences is what a comparison finds.
type Differences struct {
	Changes  []Change
	Unlisted int          // how many more changes there are
	Places   []*Structure // for each region, the structure that it lies in, or nil
}

// A differ is one run of a comparison.
type differ struct {
	*Comparison
	Differences
	ctx    context.Context
	err    error
	pixel  float64 // the larger of the two pictures' pixels, in the common image
	trials int     // how many pairs of entries have been scored

	oldStructures, newStructures []*placedStructure
	// For the structures that both pictures have, these hold the new id of each old one, and the set of the new ids.
	newIDs  map[string]string
	keptIDs map[string]bool
}

// Run finds the differences, with the work taken from the context's budget.
func (c *Comparison) Run(ctx context.Context) (*Differences, error) {
	_, oldPixel := c.FromOld.Stretch()
	_, newPixel := c.FromNew.Stretch()
	d := &differ{Comparison: c, ctx: ctx, pixel: max(oldPixel, newPixel, 1)}
	d.oldStructures, d.newStructures = placeStructures(c.Old.Structures, c.FromOld), placeStructures(c.New.Structures, c.FromNew)
	d.compareSizes()
	d.pairStructures()
	d.compareStrings()
	d.compareStructures()
	d.findPlaces()
	return &d.Differences, d.err
}

// spend counts some work, and reports whether the comparison may go on.
func (d *differ) spend(amount int) bool {
	if d.err == nil {
		d.err = cmp.Or(d.ctx.Err(), work.Shared(d.ctx).Take(float64(amount)))
	}
	return d.err == nil
}

// add lists a change, which lies in a box unless that is empty.
func (d *differ) add(c Change, box geom.Rect) {
	if len(d.Changes) == mostChanges {
		d.Unlisted++
		return
	}
	c.Old, c.New, c.Structure, c.Box = Short(c.Old), Short(c.New), Short(c.Structure), WholePixels(box)
	if c.Kind == "string" {
		c.Region = d.regionOf(box)
	}
	const changeWork, byteWork = 10_000, 50 // A change is kept with the result, and written in every report.
	if d.spend(changeWork + byteWork*(len(c.Old)+len(c.New)+len(c.Structure)+len(c.Message))) {
		d.Changes = append(d.Changes, c)
	}
}

// SameExtent reports whether two pictures have the same VDC extent, apart from the rounding of another encoding.
func SameExtent(a, b *Content) bool {
	span := max(math.Abs(a.Extent[2]-a.Extent[0]), math.Abs(a.Extent[3]-a.Extent[1]))
	return near(a.Extent[:], b.Extent[:], 1e-6*span)
}

func near(a, b []float64, tolerance float64) bool {
	for i := range a {
		if !(math.Abs(a[i]-b[i]) <= tolerance) {
			return false
		}
	}
	return true
}

func (d *differ) compareSizes() {
	add := func(kind, old, now string) {
		d.add(Change{Kind: kind, Action: changed, Old: old, New: now, Message: fmt.Sprintf("the %s was %s and is now %s", kind, old, now)}, geom.NoRect())
	}
	if !SameExtent(d.Old, d.New) {
		text := func(e [4]float64) string { return fmt.Sprintf("%.7g,%.7g,%.7g,%.7g", e[0], e[1], e[2], e[3]) }
		add("extent", text(d.Old.Extent), text(d.New.Extent))
	}
	// The sizes are rounded to a hundredth.
	if old := d.Old.Millimetres; !near(old[:], d.New.Millimetres[:], max(0.015, 1e-6*old[0], 1e-6*old[1])) {
		text := func(size [2]float64) string {
			if size == [2]float64{} {
				return "abstract"
			}
			return fmt.Sprintf("%g x %g mm", size[0], size[1])
		}
		add("size", text(old), text(d.New.Millimetres))
	}
}

// pairUp pairs each old entry with the new one of the same key that has the highest score above 0, and returns
// the entries that are left. A score of 1 ends the search, so lists that are in the same order take linear time.
func pairUp[T any, K comparable](d *differ, old, now []*T, key func(*T) K, score func(a, b *T) float64, found func(a, b *T)) (oldLeft, nowLeft []*T) {
	const mostTrials, fewTrials, trialWork, entryWork = 1 << 25, 16, 15, 300
	groups, taken := map[K][]*T{}, map[*T]bool{}
	for _, b := range now {
		k := key(b)
		groups[k] = append(groups[k], b)
	}
	for _, a := range old {
		k := key(a)
		group := groups[k]
		best, bestScore, tried := -1, 0.0, 0
		for ; tried < len(group) && bestScore < 1 && (d.trials < mostTrials || tried < fewTrials); tried++ {
			if s := score(a, group[tried]); s > bestScore {
				best, bestScore = tried, s
			}
		}
		d.trials += tried
		if !d.spend(entryWork + trialWork*tried) {
			return nil, nil
		}
		if best < 0 {
			oldLeft = append(oldLeft, a)
			continue
		}
		b := group[best]
		copy(group[1:], group[:best])
		groups[k], taken[b] = group[1:], true
		found(a, b)
	}
	for _, b := range now {
		if !taken[b] {
			nowLeft = append(nowLeft, b)
		}
	}
	return oldLeft, nowLeft
}

// scoreOf returns the highest score for true, and none for false.
func scoreOf(matches bool) float64 {
	if matches {
		return 1
	}
	return 0
}
