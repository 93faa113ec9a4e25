package golden

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"image"
	"iter"
	"slices"
	"strconv"

	"github.com/cgmrender/cgmrender/internal/work"
)

// Difference is the result of a comparison. Its coordinates are pixels from the
// top left corner.
type Difference struct {
	// Changed is true if the sizes differ, or more pixels than are tolerated.
	Changed bool
	// Expected and Actual are the sizes of the images.
	Expected, Actual image.Point
	// Pixels is the number that differ and that the tolerance does not ignore because of their colour
	// or place. A pixel that only one image has counts too.
	Pixels int
	// Share is Pixels as a part of all pixels, from 0 to 1.
	Share float64
	// Regions are boxes round groups of those pixels, the largest group first.
	Regions []image.Rectangle

	anyUnequal    bool // even if the tolerance excuses it
	tolerance     Tolerance
	expectedImage image.Image
	bounds        image.Rectangle
	changes       []pixelChange // one for each pixel within bounds, or nil if all are equal
}

// A pixelChange says how a pixel differs.
type pixelChange uint8

const (
	equal pixelChange = iota
	antialiased
	lighter // this value and the later ones count as differences
	darker
)

// Compare compares two images at 8 bits a channel, with their top left corners
// together. The tolerance may be nil. The result refers to expected, which must
// not change while the result is in use.
func Compare(expected, actual image.Image, tolerance *Tolerance) *Difference {
	d, _ := CompareContext(context.Background(), expected, actual, tolerance) // Only the context can make it fail.
	return d
}

// CompareContext is like [Compare], but returns the context's error as soon as that is done.
func CompareContext(ctx context.Context, expected, actual image.Image, tolerance *Tolerance) (*Difference, error) {
	a, b := atOrigin(expected), atOrigin(actual)
	d := &Difference{Expected: a.Max, Actual: b.Max, expectedImage: expected, bounds: a.Union(b)}
	if tolerance != nil {
		d.tolerance = *tolerance
		d.tolerance.Ignore = slices.Clone(tolerance.Ignore)
	}
	// The union of a wide strip and a tall one would be far larger than either image.
	if area(d.bounds) > 4*max(area(a), area(b)) {
		d.bounds = b
	}
	shared := a.Intersect(b)
	if err := spend(ctx, area(a)+area(b)-2*area(shared), changeWork); err != nil {
		return nil, err
	}
	for strip := range strips(shared, max(a.Max.X, b.Max.X)) {
		if err := d.markShared(ctx, expected, actual, strip); err != nil {
			return nil, err
		}
	}
	d.markUnshared(ctx, a, shared, lighter)
	d.markUnshared(ctx, b, shared, darker)
	if d.Pixels > 0 {
		if err := spend(ctx, area(d.bounds), 1); err != nil {
			return nil, err
		}
		d.Share = float64(d.Pixels) / float64(area(a)+area(b)-area(shared))
		d.Regions = findRegions(ctx, d.changes, d.bounds.Max)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	d.Changed = d.Expected != d.Actual || d.exceededLimit() != ""
	return d, nil
}

// rows counts from 0 to height-1, and ends early when the context is done. The caller must then
// discard its result.
func rows(ctx context.Context, height int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for y := range height {
			if ctx.Err() != nil || !yield(y) {
				return
			}
		}
	}
}

func area(r image.Rectangle) int64 { return int64(r.Dx()) * int64(r.Dy()) }

// These are the units of work for a pixel: to look at it, to record and group a change in it, to test
// it for anti-aliasing, and to draw it in the picture of the difference.
const pixelWork, changeWork, antialiasWork, pictureWork = 3, 20, 150, 4

// spend counts the work on some pixels against the budget that the command gives to a file.
func spend(ctx context.Context, pixels int64, each float64) error {
	return work.Shared(ctx).Take(float64(pixels) * each)
}

func (d *Difference) markShared(ctx context.Context, expected, actual image.Image, strip image.Rectangle) error {
	a, err := rowsOf(ctx, expected, strip)
	if err != nil {
		return err
	}
	b, err := rowsOf(ctx, actual, strip)
	if err != nil {
		return err
	}
	t := &d.tolerance
	limit, each := t.colourLimit(), float64(changeWork)
	if t.IgnoreAntialias {
		each += antialiasWork
	}
	for y := range rows(ctx, strip.Dy()) {
		y += strip.Min.Y
		rowA, rowB := a.Pix[a.PixOffset(0, y):][:4*strip.Max.X], b.Pix[b.PixOffset(0, y):][:4*strip.Max.X]
		if bytes.Equal(rowA, rowB) {
			continue
		}
		d.anyUnequal = true
		var unequal int64
		for x := range strip.Max.X {
			p, q := pixel(rowA[4*x:]), pixel(rowB[4*x:])
			if p == q {
				continue
			}
			unequal++
			switch at := image.Pt(x, y); {
			case limit > 0 && distance(p, q) <= limit, t.ignores(at):
			case t.IgnoreAntialias && (isAntialiased(a, b, at) || isAntialiased(b, a, at)):
				d.set(at, antialiased)
			case q.luma() > p.luma():
				d.set(at, lighter)
			default:
				d.set(at, darker)
			}
		}
		if err := cmp.Or(spend(ctx, int64(strip.Max.X), pixelWork), spend(ctx, unequal, each)); err != nil {
			return err
		}
	}
	return nil
}

// markUnshared marks the pixels of one image that the other lacks.
func (d *Difference) markUnshared(ctx context.Context, r, shared image.Rectangle, m pixelChange) {
	for y := range rows(ctx, r.Max.Y) {
		x := 0
		if y < shared.Max.Y {
			x = shared.Max.X
		}
		for ; x < r.Max.X; x++ {
			if at := image.Pt(x, y); !d.tolerance.ignores(at) {
				d.set(at, m)
			}
		}
	}
}

func (d *Difference) set(at image.Point, m pixelChange) {
	if m >= lighter {
		d.Pixels++
	}
	if d.changes == nil {
		d.changes = make([]pixelChange, area(d.bounds))
	}
	if at.In(d.bounds) {
		d.changes[at.Y*d.bounds.Max.X+at.X] = m
	}
}

// exceededLimit describes the limit that the count of pixels exceeds, if any.
func (d *Difference) exceededLimit() string {
	switch t := &d.tolerance; {
	case t.MaxPixels > 0 && d.Pixels > t.MaxPixels:
		return "over the limit of " + pluralise(t.MaxPixels, "pixel")
	case t.MaxShare > 0 && d.Share > t.MaxShare:
		return "over the limit of " + percent(t.MaxShare, 10)
	case t.MaxPixels <= 0 && t.MaxShare <= 0 && d.Pixels > 0:
		return "and none may"
	}
	return ""
}

// String says on one line how much differs, which limit that exceeds, and where.
// A box is written as x,y,width,height.
func (d *Difference) String() string {
	if d.Expected != d.Actual {
		return fmt.Sprintf("the size was %dx%d and is now %dx%d", d.Expected.X, d.Expected.Y, d.Actual.X, d.Actual.Y)
	}
	if d.Pixels == 0 {
		return "no pixels differ"
	}
	verb, threshold, limit := "differ", "", d.exceededLimit()
	if d.Pixels == 1 {
		verb = "differs"
	}
	if d.tolerance.Threshold > 0 {
		threshold = fmt.Sprintf(" by more than %g", d.tolerance.Threshold)
	}
	if limit == "" {
		limit = "within the limit"
	}
	where, r := "at", d.Regions[0]
	if len(d.Regions) > 1 {
		where = "in " + pluralise(len(d.Regions), "region") + ", most at"
	}
	return fmt.Sprintf("%s (%s) %s%s, %s; %s %d,%d,%d,%d",
		pluralise(d.Pixels, "pixel"), percent(d.Share, 3), verb, threshold, limit, where, r.Min.X, r.Min.Y, r.Dx(), r.Dy())
}

func pluralise(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// percent rounds to significant digits, and writes no exponent.
func percent(share float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(100*share, 'g', digits, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64) + "%"
}
