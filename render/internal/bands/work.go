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

// widestCapsules is the width in pixels up to which the rasterizer draws a line with round joins in its quicker way.
const widestCapsules = 10

// An estimate adds up the work of drawing a rectangle of one picture.
type estimate struct {
	*job.Job
	rows     float64                  // in a band
	patterns map[*layout.Picture]bool // those that have been counted

	// rough allows a quick upper bound to stand for the work of an item.
	rough        bool
	longestGlyph int

	// These describe the item in hand. The path is missing for a rough estimate of a long one.
	bounds                      geom.Rect
	path                        geom.Path
	nodes, curves, length, area float64
	passes                      float64 // how many times a band passes over a node, in all

	// These describe the last clip that had regions.
	clip       *raster.Clip
	clipNodes  int
	rowWork    float64   // to make one row of its mask
	maskedRows geom.Rect // the part of it that has been used
}

// CountWork counts the work of drawing a rectangle against a job's limit. The job fails if it is passed.
func (p *Plan) CountWork(j *job.Job, area image.Rectangle) {
	// Most pictures are so far below the limit that a rough estimate passes them.
	trial := job.Job{Context: j.Context, Limits: j.Limits, Err: j.Err, At: j.At, Work: j.Work}
	p.countWork(&trial, area, true, map[*layout.Picture]bool{})
	if trial.Err != nil {
		p.countWork(j, area, false, map[*layout.Picture]bool{})
	}
}

func (p *Plan) countWork(j *job.Job, area image.Rectangle, rough bool, patterns map[*layout.Picture]bool) {
	e, view := estimate{Job: j, rows: float64(bandRows(area.Dx())), rough: rough, longestGlyph: p.Picture.LongestGlyph, patterns: patterns}, layout.RectOf(area)
	perRow, bounded := 1/e.rows, 0.0
	for it := range p.index.overlapping(view, backToFront) {
		if rough {
			if work, ok := smallItemWork(it, perRow); ok {
				bounded += work
				continue
			}
		}
		work := e.itemWork(it, p.long.partsOf(it), view)
		j.At = it.Source()
		if !j.Tick() || !j.Spend(work) {
			return
		}
	}
	j.Spend(bounded)
}

// smallItemWork returns no less than itemWork does, if an item is a short solid fill or a short, narrow, solid stroke.
func smallItemWork(it *layout.Item, perRow float64) (work float64, ok bool) {
	const widest = 16
	if it.Kind == layout.Glyphs || it.Paint != nil || it.Clip != nil && len(it.Clip.Regions) > 0 {
		return 0, false
	}
	if pen := it.Pen; pen != nil && (pen.Width > widest || pen.Shape != nil || pen.Join == raster.MitreJoin || len(pen.Dashes) > 0) {
		return 0, false
	}
	// A polygon has one more node than it has points, and no line is longer than half the way round the box.
	nodes, size := it.Shape().Len()+1, it.Box.Rect().Size()
	bands := 1 + float64(size.Y*perRow)
	if pen := it.Pen; pen != nil && pen.Width <= widestCapsules && pen.Join == raster.RoundJoin && pen.Cap != raster.TriangleCap {
		perNode := float64(bands*(itemWork+nodeWork)) + 40 + float64((size.X+size.Y+pen.Width)*(pen.Width+8))
		return float64(float64(nodes) * perNode), nodes <= longNodes
	}
	perNode := float64(bands*(itemWork+nodeWork+400)) + float64((size.X+size.Y+2*widest)*(2*edgeWork))
	return float64(float64(nodes)*perNode) + float64(size.X*size.Y*3), nodes <= longNodes
}

// measureItem makes an item the one in hand. It has parts if it is long.
func (e *estimate) measureItem(it *layout.Item, parts []*longPath, view geom.Rect) (bands float64) {
	e.bounds, e.path = it.Box.Rect().Intersect(view), e.path[:0]
	size := e.bounds.Size()
	bands = 1 + size.Y/e.rows
	if parts != nil && e.rough && (it.Pen == nil || it.Pen.Join != raster.MitreJoin && len(it.Pen.Dashes) == 0) {
		e.nodes, e.curves, e.length, e.area = parts[0].nodes, parts[0].curves, parts[0].length, float64(size.X*size.Y)
	} else {
		if parts == nil {
			e.path = it.AppendPath(e.path)
		}
		for _, part := range parts {
			e.path = part.appendNear(e.path, view)
		}
		e.nodes, e.curves = float64(len(e.path)), curveNodes(e.path)
		e.length, e.area = measure(e.path, &e.bounds)
	}
	e.passes = float64(bands * e.nodes)
	if parts != nil {
		passes := float64(bands * longNodes) // to find the stretches
		for _, part := range parts {
			passes += part.nodes + part.nodeRows/e.rows
		}
		e.passes = min(e.passes, passes)
	}
	return bands
}

func (e *estimate) itemWork(it *layout.Item, parts []*longPath, view geom.Rect) float64 {
	bands := e.measureItem(it, parts, view)
	work := float64(bands*itemWork) + float64(nodeWork*e.passes)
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
		work += e.runWork(it, bands, perPixel)
	}
	return work
}

func (e *estimate) fillWork(it *layout.Item, perPixel float64) float64 {
	length, area := e.length, e.area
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
		work += e.textureWork(it, paint.Texture.FromPixels, paint.Texture.Cells.Width, paint.Texture.Repeat, area+length)
	case layout.GeometricPattern:
		work += e.textureWork(it, paint.Pattern.FromPixels, paint.Pattern.Tile.Width, true, area+length)
		if !e.patterns[paint.Pattern.Tile] {
			e.patterns[paint.Pattern.Tile] = true
			tile := NewPlan(paint.Pattern.Tile, Options{})
			tile.countWork(e.Job, tile.Bounds(), e.rough, e.patterns)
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
	pen, size, length := it.Pen, e.bounds.Size(), e.length
	width, corners := pen.Width, e.nodes
	if pen.Shape != nil {
		_, most := pen.Shape.Stretch()
		width = float64(width * most)
	}
	work, reach := 0.0, width
	if pen.Join == raster.MitreJoin {
		// Each band looks for the sharpest corner.
		work, reach = float64(4*nodeWork*e.passes), pen.Reach(e.path)
	}
	if len(pen.Dashes) > 0 {
		// Each band measures the whole pattern and the whole line.
		work += float64(bands*float64(len(pen.Dashes))) + float64(e.passes*(2*nodeWork+200*e.curves/max(e.nodes, 1)))
		corners += e.dashEnds(pen, width, reach)
	}
	if !e.outlined(pen, width, reach) {
		return work + float64(corners*40) + float64((length+float64(corners*width))*(width+8)*min(perPixel, 1))
	}
	// A corner is outlined for each band within its reach, and drawn across the pen's width.
	span := min(width, size.X+size.Y)
	corners += float64(e.curves * min(reach/16, 256))
	work += float64(corners * 200 * min(bands, 1+reach/e.rows))
	return work + float64((length+float64(corners*span))*2*edgeWork) + float64(min((length+span)*span, size.X*size.Y)*perPixel)
}

// dashEnds returns about how many ends of dashes lie within reach of an item's bounds.
func (e *estimate) dashEnds(pen *raster.Pen, width, reach float64) float64 {
	cycle, near := layout.DashCycle(pen), e.bounds.Grow(reach)
	length, _ := measure(e.path, &near)
	// Closer ones make a solid line.
	return length / max(cycle/float64(len(pen.Dashes)), 0.25, width/1024)
}

// outlined reports whether the rasterizer will fill a stroke's outline, which is its slower way.
func (e *estimate) outlined(pen *raster.Pen, width, reach float64) bool {
	const anyStyle = 1.5
	if width <= anyStyle {
		return reach > anyStyle
	}
	return width > widestCapsules || pen.Shape != nil || pen.Cap == raster.TriangleCap || e.nodes > 2 && pen.Join != raster.RoundJoin
}

func curveNodes(path geom.Path) (n float64) {
	for i := range path {
		if path[i].Verb > geom.To {
			n++
		}
	}
	return n
}

func (e *estimate) runWork(it *layout.Item, bands, perPixel float64) float64 {
	const glyphWork, outlines = 20, 3 // to find whether a glyph is in a band; its boundary, in widths plus heights
	glyphs := it.Run().Glyphs
	work := float64(bands * float64(glyphWork*len(glyphs)))
	each := func(nodes int, size geom.Point) float64 {
		return float64(2*edgeWork*nodes) + float64((size.X+size.Y)*(outlines*edgeWork)) + float64(size.X*size.Y*perPixel)
	}
	if e.rough {
		return work + float64(float64(len(glyphs))*each(e.longestGlyph, e.bounds.Size()))
	}
	for i := range glyphs {
		if g := &glyphs[i]; len(g.Outline) > 0 {
			if shown := layout.GlyphBounds(g, &it.ToPixels).Intersect(e.bounds); !shown.Empty() {
				work += each(len(g.Outline), shown.Size())
			}
		}
	}
	return work
}

func (e *estimate) textureWork(it *layout.Item, fromPixels geom.Matrix, columns int, repeat bool, area float64) float64 {
	most, d := 256.0, layout.Density(fromPixels)
	if repeat {
		most = 16
	}
	across, down := 1+layout.Clamp(d.X, 0, most), 1+layout.Clamp(d.Y, 0, most)
	if fromPixels.X.Y != 0 || fromPixels.Y.X != 0 || it.Colour.A < 255 {
		return float64(area * (12 + float64(6*across*down)))
	}
	// Whole rows of cells are averaged for an upright texture.
	size := e.bounds.Size()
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
	e.maskedRows = e.maskedRows.Union(e.bounds.Grow(float64(e.rows / 2)).Intersect(box))
	rows := e.maskedRows.Size().Y - before
	return float64(rows*e.rowWork) + float64(math.Ceil(rows/e.rows)*float64(nodeWork*e.clipNodes))
}
