package golden

import (
	"context"
	"image"
	"image/draw"
	"math"

	"github.com/cgmrender/cgmrender/golden/internal/content"
	"github.com/cgmrender/cgmrender/internal/imagefile"
	"github.com/cgmrender/cgmrender/internal/lazyimage"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render"
)

// An alignment is the actual picture, drawn at the scale of the expected one in an image that holds both.
type alignment struct {
	drawing    *render.Drawing
	shift      image.Point // of the expected picture within that image
	difference *Difference
}

// alignedThreshold lets the colour of an aligned pixel move by one of its samples. The arithmetic of
// the two pictures rounds in different ways, so a sample that lies exactly on an edge may fall either way.
const alignedThreshold = 0.04

// align returns the comparison of the two contents. If the pictures lie in their images in different ways, it
// also compares their pixels with their VDC together, and shows that unless it leaves more to differ.
func (j *judgement) align(ctx context.Context) (*content.Comparison, error) {
	old, now := j.expected.content, j.actual.content
	toOld := pixelMap(now, old, geom.Identity())
	sheet, oldSheet := toOld.Bounds(sheetOf(now)), sheetOf(old)
	sameLayout := oldSheet == sheetOf(now) && content.SameBox(sheet, oldSheet, 0.01)
	byVDC := j.Status == Changed && !sameLayout && isAlignable(toOld, oldSheet, sheet)
	if byVDC && j.actual.drawing != nil && j.expected.origin.SameFlags(j.actual.origin) {
		a, err := j.compareAligned(ctx, sheet)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// If it fails at a limit, the plain comparison still stands.
		if err == nil && a.difference.Pixels < j.Pixels {
			return j.adopt(a, toOld), nil
		}
		byVDC = err != nil
	}
	// Pictures whose coordinates have all been scaled or shifted still agree in their places within the extent.
	c := &content.Comparison{Old: old, New: now, FromOld: pixelMap(old, now, extentMap(old, now)), FromNew: geom.Identity(), Ignore: j.tolerance.Ignore}
	if byVDC || sameLayout {
		c.FromOld = pixelMap(old, now, geom.Identity())
	}
	if j.difference != nil && j.difference.Expected == j.difference.Actual {
		c.Regions = j.difference.Regions // Those of images of two sizes say nothing of what they hold.
	}
	return c, nil
}

func sheetOf(c *content.Content) geom.Rect {
	return geom.Rect{Max: geom.Pt(float64(c.Frame.Width), float64(c.Frame.Height))}
}

// pixelMap maps the pixels of one picture to those of another, given the map between their VDC.
func pixelMap(from, to *content.Content, between geom.Matrix) geom.Matrix {
	toVDC, _ := from.Frame.Matrix().Invert() // A content's frame always has an area.
	return toVDC.Then(between).Then(to.Frame.Matrix())
}

// extentMap maps one extent onto another.
func extentMap(from, to *content.Content) geom.Matrix {
	a, b := from.Extent, to.Extent
	scale := geom.Scale((b[2]-b[0])/(a[2]-a[0]), (b[3]-b[1])/(a[3]-a[1]))
	return geom.Translate(geom.Pt(-a[0], -a[1])).Then(scale).Then(geom.Translate(geom.Pt(b[0], b[1])))
}

// isAlignable reports whether two sheets face the same way, overlap, and are of comparable size.
func isAlignable(m geom.Matrix, a, b geom.Rect) bool {
	const mostGrowth, mostStretch = 16, 1.25
	isUpright := m.X.X > 0 && math.Abs(m.X.Y)+math.Abs(m.Y.X) <= 1e-9*m.X.X && m.Y.Y <= mostStretch*m.X.X && m.X.X <= mostStretch*m.Y.Y
	return isUpright && a.Overlaps(b) && content.Area(a.Union(b)) <= mostGrowth*min(content.Area(a), content.Area(b))
}

// compareAligned compares the pixels with the VDC together. The sheet is the actual picture's, in the pixels of the expected one.
func (j *judgement) compareAligned(ctx context.Context, sheet geom.Rect) (a *alignment, err error) {
	old := &j.expected.content.Frame
	both := content.WholePixels(sheet).Union(image.Rect(0, 0, old.Width, old.Height))
	if err := imagefile.CheckSize(both.Dx(), both.Dy()); err != nil {
		return nil, err
	}
	// The shift is a whole number of pixels, so the expected image serves as it is.
	a = &alignment{shift: both.Min.Mul(-1)}
	a.drawing, err = j.actual.drawing.InFrame(ctx, render.Frame{
		Width: both.Dx(), Height: both.Dy(), FromVDC: old.Matrix().Then(translation(a.shift)),
		NominalSide: old.NominalSide, PictureSide: old.PictureSide, Millimetre: old.Millimetre,
	})
	if err != nil {
		return nil, err
	}
	tolerance := *j.tolerance
	tolerance.Threshold, tolerance.Ignore = max(tolerance.Threshold, alignedThreshold), nil
	for _, r := range j.tolerance.Ignore {
		tolerance.Ignore = append(tolerance.Ignore, r.Add(a.shift))
	}
	expected := padded(j.expected.image, a.shift, both.Size(), image.NewUniform(a.drawing.Background()))
	a.difference, err = CompareContext(ctx, expected, lazyImageOf(a.drawing, j.actual.budget), &tolerance)
	return a, err
}

func translation(p image.Point) geom.Matrix {
	return geom.Translate(geom.Pt(float64(p.X), float64(p.Y)))
}

// padded returns an image of some size that has another at a corner, and the page round it.
func padded(inner image.Image, corner, size image.Point, page *image.Uniform) image.Image {
	return lazyimage.New(size.X, size.Y, func(ctx context.Context, r image.Rectangle) (*image.RGBA, error) {
		out := image.NewRGBA(r)
		draw.Draw(out, r, page, image.Point{}, draw.Src)
		if part := r.Sub(corner).Intersect(atOrigin(inner)); !part.Empty() {
			pixels, err := rowsOf(ctx, inner, part)
			if err != nil {
				return nil, err
			}
			draw.Draw(out, part.Add(corner), pixels, part.Min, draw.Src)
		}
		return out, nil
	})
}

// adopt makes an aligned comparison the one that is shown, and returns the comparison of the contents in its image.
func (j *judgement) adopt(a *alignment, toOld geom.Matrix) *content.Comparison {
	d := a.difference
	c := &content.Comparison{
		Old: j.expected.content, New: j.actual.content, FromOld: translation(a.shift), FromNew: toOld.Then(translation(a.shift)),
		Regions: d.Regions, Ignore: d.tolerance.Ignore,
	}
	cause := "the drawing lies elsewhere in its image"
	if !content.SameExtent(c.Old, c.New) {
		cause = "the extent has changed"
	} else if j.difference.Expected != j.difference.Actual {
		cause = j.difference.String()
	}
	j.alignment, j.difference, j.Message = a, d, cause+"; aligned by VDC, "+d.String()
	j.Aligned = &Alignment{
		Width: d.Actual.X, Height: d.Actual.Y, Pixels: d.Pixels, Share: d.Share, Regions: regionsOf(d),
		Expected: boxOf(content.WholePixels(c.FromOld.Bounds(sheetOf(c.Old)))), Actual: boxOf(content.WholePixels(c.FromNew.Bounds(sheetOf(c.New)))),
	}
	return c
}
