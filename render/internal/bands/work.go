package bands

import (
	"image"
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

// A few points can cover the whole image, so the work of drawing is estimated
// beforehand, and a picture that asks for too much is refused before any of it
// is drawn. A unit of work is roughly a nanosecond.
const (
	itemWork  = 100 // to begin an item, in each band
	nodeWork  = 2   // to pass over a node, in each band
	edgeWork  = 20  // for each pixel along the boundary of a fill
	solidWork = 0.4 // for each pixel inside it
)

// An estimate adds up the work of drawing a rectangle of one picture.
type estimate struct {
	*job.Job
	rows     float64                  // in a band
	patterns map[*layout.Picture]bool // those that have been counted

	// These describe the last clip that had regions.
	clip       *raster.Clip
	clipNodes  int
	rowWork    float64   // to make one row of its mask
	maskedRows geom.Rect // the part of it that has been used
}

// CountWork counts the work of drawing a rectangle against a job's limit. The job fails if it is passed.
func (p *Plan) CountWork(j *job.Job, area image.Rectangle) {
	p.countWork(j, area, map[*layout.Picture]bool{})
}

func (p *Plan) countWork(j *job.Job, area image.Rectangle, patterns map[*layout.Picture]bool) {
	e, view := estimate{Job: j, rows: float64(bandRows(area.Dx())), patterns: patterns}, layout.RectOf(area)
	var part layout.Item
	for it := range p.index().overlapping(view) {
		if !view.Contains(it.Bounds) {
			part, it = *it, &part
			it.Bounds = it.Bounds.Intersect(view)
		}
		work := e.itemWork(it, view)
		j.At = it.Source
		if !j.Tick() || !j.Spend(work) {
			return
		}
	}
}

func (e *estimate) itemWork(it *layout.Item, view geom.Rect) float64 {
	bands := 1 + it.Bounds.Size().Y/e.rows
	work := float64(bands * float64(itemWork+nodeWork*len(it.Path)))
	perPixel := solidWork
	if it.Colour.A < 255 {
		perPixel = 3
	}
	if it.Clip != nil && len(it.Clip.Regions) > 0 {
		work, perPixel = work+e.maskWork(it, it.Clip.Box.Intersect(view).Grow(1)), perPixel+1
	}
	//exhaustive:enforce
	switch it.Kind {
	case layout.Fill:
		work += e.fillWork(it, perPixel)
	case layout.Stroke:
		work += e.strokeWork(it, bands, perPixel)
	case layout.Glyphs:
		work += runWork(it, bands, perPixel)
	}
	return work
}

func (e *estimate) fillWork(it *layout.Item, perPixel float64) float64 {
	length, area := measure(it.Path, &it.Bounds)
	work := float64(length * edgeWork)
	//exhaustive:enforce
	switch paint := it.Paint; it.PaintKind() {
	case layout.Solid:
	case layout.FineHatch:
		perPixel = max(perPixel, 3)
	case layout.Gradient:
		work, perPixel = work+float64(length*float64(len(paint.Gradient.Stops))), perPixel+12
	case layout.Triangle:
		perPixel += 30 + paint.BlendWork
	case layout.Cells, layout.CellPattern:
		work += textureWork(it, paint.Texture.FromPixels, paint.Texture.Cells.Width, paint.Texture.Repeat, area+length)
	case layout.GeometricPattern:
		work += textureWork(it, paint.Pattern.FromPixels, paint.Pattern.Tile.Width, true, area+length)
		if !e.patterns[paint.Pattern.Tile] {
			e.patterns[paint.Pattern.Tile] = true
			tile := NewPlan(paint.Pattern.Tile, Options{})
			tile.countWork(e.Job, tile.Bounds(), e.patterns)
		}
	}
	return work + float64((area+length)*perPixel)
}

// measure returns no less than about the length and the area of what a view shows of a path.
func measure(path geom.Path, view *geom.Rect) (length, area float64) {
	var start, last geom.Point
	for i := range path {
		p := geom.Pt(layout.Clamp(path[i].X, view.Min.X, view.Max.X), layout.Clamp(path[i].Y, view.Min.Y, view.Max.Y))
		if path[i].Verb == geom.Move {
			start = p
		} else {
			length += math.Abs(p.X-last.X) + math.Abs(p.Y-last.Y)
			area += math.Abs(last.Sub(start).Cross(p.Sub(start)))
		}
		last = p
	}
	size := view.Size()
	return length, min(area/2, size.X*size.Y)
}

func (e *estimate) strokeWork(it *layout.Item, bands, perPixel float64) float64 {
	pen, size := it.Pen, it.Bounds.Size()
	length, _ := measure(it.Path, &it.Bounds)
	width, corners := pen.Width, float64(len(it.Path))
	if pen.Shape != nil {
		_, most := pen.Shape.Stretch()
		width = float64(width * most)
	}
	work, reach := 0.0, width
	if pen.Join == raster.MitreJoin {
		// Each band looks for the sharpest corner.
		work, reach = float64(bands*float64(4*nodeWork*corners)), pen.Reach(it.Path)
	}
	if len(pen.Dashes) > 0 {
		// Each band measures the whole pattern and the whole line.
		work += float64(bands * (float64(len(pen.Dashes)) + float64(2*nodeWork*corners) + float64(200*curveNodes(it.Path))))
		corners += dashEnds(it, width, reach)
	}
	if !outlined(it, width, reach) {
		return work + float64(corners*40) + float64((length+float64(corners*width))*(width+8)*min(perPixel, 1))
	}
	// A corner is outlined for each band within its reach, and drawn across the pen's width.
	span := min(width, size.X+size.Y)
	corners += float64(curveNodes(it.Path) * min(reach/16, 256))
	work += float64(corners * 200 * min(bands, 1+reach/e.rows))
	return work + float64((length+float64(corners*span))*2*edgeWork) + float64(min((length+span)*span, size.X*size.Y)*perPixel)
}

// dashEnds returns about how many ends of dashes lie within reach of an item's bounds.
func dashEnds(it *layout.Item, width, reach float64) float64 {
	cycle, near := layout.DashCycle(it.Pen), it.Bounds.Grow(reach)
	length, _ := measure(it.Path, &near)
	// Closer ones make a solid line.
	return length / max(cycle/float64(len(it.Pen.Dashes)), 0.25, width/1024)
}

// outlined reports whether the rasterizer will fill a stroke's outline, which is its slower way.
func outlined(it *layout.Item, width, reach float64) bool {
	const anyStyle, roundJoins = 1.5, 10
	if width <= anyStyle {
		return reach > anyStyle
	}
	pen := it.Pen
	return width > roundJoins || pen.Shape != nil || pen.Cap == raster.TriangleCap || len(it.Path) > 2 && pen.Join != raster.RoundJoin
}

func curveNodes(path geom.Path) (n float64) {
	for i := range path {
		if path[i].Verb > geom.To {
			n++
		}
	}
	return n
}

func runWork(it *layout.Item, bands, perPixel float64) float64 {
	const glyphWork, outlines = 20, 3 // to find whether a glyph is in a band; its boundary, in widths plus heights
	work := float64(bands * float64(glyphWork*len(it.Run.Glyphs)))
	for i := range it.Run.Glyphs {
		if g := &it.Run.Glyphs[i]; len(g.Outline) > 0 {
			if shown := g.Matrix.Bounds(g.Bounds).Intersect(it.Bounds); !shown.Empty() {
				size := shown.Size()
				work += float64(2*edgeWork*len(g.Outline)) + float64((size.X+size.Y)*(outlines*edgeWork)) + float64(size.X*size.Y*perPixel)
			}
		}
	}
	return work
}

func textureWork(it *layout.Item, fromPixels geom.Matrix, columns int, repeat bool, area float64) float64 {
	most, d := 256.0, layout.Density(fromPixels)
	if repeat {
		most = 16
	}
	across, down := 1+layout.Clamp(d.X, 0, most), 1+layout.Clamp(d.Y, 0, most)
	if fromPixels.X.Y != 0 || fromPixels.Y.X != 0 || it.Colour.A < 255 {
		return float64(area * (12 + float64(6*across*down)))
	}
	// Whole rows of cells are averaged for an upright texture.
	size := it.Bounds.Size()
	return float64(size.Y * (float64(2*size.X*across) + float64(float64(columns)*down/2)))
}

// maskWork estimates the rows of a clip's mask that an item adds to those made
// for the items just before it. The box is the part of the clip that is drawn.
func (e *estimate) maskWork(it *layout.Item, box geom.Rect) float64 {
	if e.clip != it.Clip {
		e.clip, e.clipNodes, e.maskedRows = it.Clip, 0, geom.NoRect()
		e.rowWork = float64(box.Size().X * float64(2+len(it.Clip.Regions)) / 2)
		for _, region := range it.Clip.Regions {
			length, _ := measure(region.Path, &box)
			e.clipNodes, e.rowWork = e.clipNodes+len(region.Path), e.rowWork+length*edgeWork/box.Size().Y
		}
	}
	before := max(e.maskedRows.Size().Y, 0)
	e.maskedRows = e.maskedRows.Union(it.Bounds.Grow(float64(e.rows / 2)).Intersect(box))
	rows := e.maskedRows.Size().Y - before
	return float64(rows*e.rowWork) + float64(math.Ceil(rows/e.rows)*float64(nodeWork*e.clipNodes))
}
