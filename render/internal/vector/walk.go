package vector

import (
	"iter"
	"slices"
	"unicode"

	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// These are the units of work in each step.
const (
	itemWork = 400
	// NodeWork is that of looking a node over, apart from writing it.
	NodeWork = 50
)

// LongestBatch is the most bytes of strokes that share a path. Viewers are slow to draw one that crosses itself very often.
const LongestBatch = 2048

// A BackEnd writes the items of a picture in a format. What it is given lasts only for the call.
type BackEnd interface {
	// Begin comes before the calls for an item, and gives its clip and its structure.
	Begin(*layout.Primitive)
	Stroke(*Line)
	Text(*layout.Primitive)
	// Fill takes an area with any paint but cells and hatches.
	Fill(*layout.Primitive)
	Hatch(*layout.Primitive, *HatchTile)
	// Cells takes an array that is not empty. Its path is nil unless that cuts some of the cells off.
	Cells(*layout.Primitive)
}

type walker struct {
	*job.Job
	View
	to   BackEnd
	line Line
}

// Walk hands the items of a picture to a back end, in the forms that a viewer draws best. It ends when the job stops.
func Walk(j *job.Job, items []layout.Item, view View, to BackEnd) {
	w := walker{Job: j, View: view, to: to}
	overdrawn, welds := Overdrawn(j, items), findWelds(j, items, view.Safe)
	var buffer layout.PrimitiveBuffer
	for i := 0; i < len(items); i++ {
		j.At = items[i].Source()
		// The text of a path, and the copies of it that are made on the way, take about as much again as its nodes.
		if nodes := float64(items[i].Shape().Len()); !j.Spend(itemWork+float64(NodeWork*nodes)) || !j.Fits(job.PointBytes*nodes) {
			break
		}
		it := buffer.Of(&items[i])
		to.Begin(it)
		//exhaustive:enforce
		switch it.Kind {
		case layout.Stroke:
			if left, is := overdrawn[i]; is {
				it.Path = left
			}
			if len(it.Path) > 0 {
				w.strokeNearParts(it)
			}
		case layout.Glyphs:
			const glyphWork, glyphBytes = 200, 256
			if count := float64(len(it.Run.Glyphs)); j.Spend(glyphWork*count) && j.Fits(glyphBytes*count) {
				to.Text(it)
			}
		case layout.Fill:
			if it.PaintKind() == layout.Cells {
				i += w.cells(it, items[i:]) - 1
			} else {
				w.fill(it, welds[i])
			}
		}
	}
}

// fill hands on an area, with the welds that extend it under its neighbours.
func (w *walker) fill(it *layout.Primitive, welds geom.Path) {
	if it.PaintKind() == layout.Triangle {
		if g := asGradient(it.Paint.Triangle, it.Path); g != nil {
			it.Paint = &layout.Paint{Kind: layout.Gradient, Gradient: g}
		}
	}
	it.Path = append(slices.Clip(it.Path), welds...)
	switch {
	case it.PaintKind() != layout.FineHatch:
		w.to.Fill(it)
	case it.Paint.Hatch.Sets == nil:
		it.Colour, it.Paint = layout.Tint(it.Colour, it.Paint.Hatch.Cover), nil
		w.to.Fill(it)
	default:
		for _, lines := range it.Paint.Hatch.Sets {
			if w.Spend(NodeWork * float64(len(it.Path))) {
				w.to.Hatch(it, hatchTile(it.Paint.Hatch, lines))
			}
		}
	}
}

// cells hands on the first item, which is also given in full, with any that tile a rectangle with it, and returns their number.
func (w *walker) cells(it *layout.Primitive, items []layout.Item) int {
	t, count := stitch(w.Job, items)
	if w.Err != nil || t.Cells.Width == 0 || t.Cells.Height == 0 {
		return count
	}
	// A last block of averaged cells may reach beyond the array.
	whole := Inverse(t.FromPixels).Bounds(layout.RectOf(boundsOf(t.Cells)))
	if count > 1 || it.Path.Hull().Grow(0.01).Contains(whole) {
		it.Path = nil
	}
	it.Paint = &layout.Paint{Kind: layout.Cells, Texture: t, Bitmap: it.Paint.Bitmap}
	w.to.Cells(it)
	return count
}

// Rows yields the stretches of a run whose glyphs are turned the same way, each with the map from pixels to
// the plane of its first glyph. Along a curve, each glyph is a row.
func Rows(run *scene.Run) iter.Seq2[[]scene.Glyph, geom.Matrix] {
	return func(yield func([]scene.Glyph, geom.Matrix) bool) {
		for rest := run.Glyphs; len(rest) > 0; {
			m := rest[0].Matrix
			count := slices.IndexFunc(rest, func(g scene.Glyph) bool { return g.Matrix.X != m.X || g.Matrix.Y != m.Y })
			if count < 1 {
				count = len(rest)
			}
			if fromPixels, ok := m.Invert(); ok && !yield(rest[:count], fromPixels) {
				return
			}
			rest = rest[count:]
		}
	}
}

// IsRightToLeft reports whether a character belongs to a script that is written from right to left.
func IsRightToLeft(r rune) bool { return unicode.In(r, unicode.Hebrew, unicode.Arabic) }
