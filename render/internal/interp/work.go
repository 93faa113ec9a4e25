package interp

import (
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A few points can cover the whole image, so the work of drawing is estimated
// as the scene is built, and a picture that asks for too much is refused before
// any of it is drawn. A unit of work is roughly a nanosecond.
const (
	workPerPoint = 1024 // allowed for each point of the Expansion limit
	workPerPixel = 64   // allowed on top of that, since a large image is the caller's choice
	// pointWork is the work of the interpreter itself that counts as one point.
	pointWork = 32

	itemWork  = 100 // to begin an item, in each band
	nodeWork  = 2   // to pass over a node, in each band
	edgeWork  = 20  // for each pixel along the boundary of a fill
	solidWork = 0.4 // for each pixel inside it
)

// spend counts work, and reports whether to go on.
func (j *job) spend(work float64) bool {
	j.work += float64(work)
	return j.within("Expansion", j.options.Limits.Expansion, j.work/workPerPoint)
}

// work estimates what it takes to draw an item.
func (o *output) work(it *scene.Item, clip *clipRegion) float64 {
	size := it.Bounds.Size()
	bands := 1 + size.Y/o.rows
	work := float64(bands * float64(itemWork+nodeWork*len(it.Path)))
	perPixel := solidWork
	if it.Colour.A < 255 {
		perPixel = 3
	}
	if it.Clip != nil && len(it.Clip.Regions) > 0 {
		work, perPixel = work+o.maskWork(clip, it.Bounds), perPixel+1
	}
	switch {
	case it.Run != nil:
		return work + runWork(it, bands, perPixel)
	case it.Pen != nil:
		return work + o.strokeWork(it, bands, perPixel)
	}
	length, area := measure(it.Path, &it.Bounds)
	work += float64(length * edgeWork)
	switch shader := it.Shader.(type) {
	case *raster.Gradient:
		work, perPixel = work+float64(length*float64(len(shader.Stops))), perPixel+12
	case *raster.Triangle:
		perPixel += 30 + o.blendWork
	case *raster.Texture:
		work += textureWork(it, shader.FromPixels, shader.Cells.Width, shader.Repeat, area+length)
	default:
		if p := it.Pattern; p != nil {
			work += textureWork(it, p.FromPixels, p.Tile.Width, true, area+length)
		}
	}
	return work + float64((area+length)*perPixel)
}

// measure returns no less than about the length and the area of what a view shows of a path.
func measure(path geom.Path, view *geom.Rect) (length, area float64) {
	var start, last geom.Point
	for i := range path {
		p := geom.Pt(clamp(path[i].X, view.Min.X, view.Max.X), clamp(path[i].Y, view.Min.Y, view.Max.Y))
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

// clamp gives least for NaN.
func clamp(v, least, most float64) float64 {
	switch {
	case v > most:
		return most
	case v > least:
		return v
	}
	return least
}

func (o *output) strokeWork(it *scene.Item, bands, perPixel float64) float64 {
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
	work += float64(corners * 200 * min(bands, 1+reach/o.rows))
	return work + float64((length+float64(corners*span))*2*edgeWork) + float64(min((length+span)*span, size.X*size.Y)*perPixel)
}

// dashEnds returns about how many ends of dashes lie within reach of an item's bounds.
func dashEnds(it *scene.Item, width, reach float64) float64 {
	cycle := 0.0
	for _, dash := range it.Pen.Dashes {
		cycle += dash
	}
	near := it.Bounds.Grow(reach)
	length, _ := measure(it.Path, &near)
	// Closer ones make a solid line.
	return length / max(cycle/float64(len(it.Pen.Dashes)), 0.25, width/1024)
}

// outlined reports whether the rasterizer will fill a stroke's outline, which is its slower way.
func outlined(it *scene.Item, width, reach float64) bool {
	const anyStyle, squareEnds, roundEnds = 1.5, 10, 32
	switch pen := it.Pen; {
	case width <= anyStyle:
		return reach > anyStyle
	case width > roundEnds || pen.Shape != nil || pen.Cap == raster.TriangleCap:
		return true
	default:
		round := pen.Cap == raster.RoundCap && len(pen.Dashes) == 0
		return len(it.Path) > 2 && (pen.Join != raster.RoundJoin || width > squareEnds && !round)
	}
}

func curveNodes(path geom.Path) (n float64) {
	for i := range path {
		if path[i].Verb > geom.To {
			n++
		}
	}
	return n
}

func runWork(it *scene.Item, bands, perPixel float64) float64 {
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

func textureWork(it *scene.Item, fromPixels geom.Matrix, columns int, repeat bool, area float64) float64 {
	most, d := 256.0, density(fromPixels)
	if repeat {
		most = 16
	}
	across, down := 1+clamp(d.X, 0, most), 1+clamp(d.Y, 0, most)
	if fromPixels.X.Y != 0 || fromPixels.Y.X != 0 || it.Colour.A < 255 {
		return float64(area * (12 + float64(6*across*down)))
	}
	// Whole rows of cells are averaged for an upright texture.
	size := it.Bounds.Size()
	return float64(size.Y * (float64(2*size.X*across) + float64(float64(columns)*down/2)))
}

// maskWork estimates the rows of a clip's mask that an item adds to those made
// for the items just before it.
func (o *output) maskWork(clip *clipRegion, bounds geom.Rect) float64 {
	if o.masked != clip {
		o.masked, o.maskedRows = clip, geom.NoRect()
	}
	before := max(o.maskedRows.Size().Y, 0)
	o.maskedRows = o.maskedRows.Union(bounds.Grow(float64(o.rows / 2)).Intersect(clip.bounds))
	rows := o.maskedRows.Size().Y - before
	perRow := float64(clip.bounds.Size().X*float64(2+len(clip.Regions))/2) + clip.rowWork
	return float64(rows*perRow) + float64(math.Ceil(rows/o.rows)*float64(nodeWork*clip.nodes))
}

// flatten replaces curves by lines, a few at a time, and counts the points that this adds.
func (j *job) flatten(path geom.Path, view geom.Rect, tolerance float64) geom.Path {
	const batch = 64
	var flat geom.Path
	for len(path) > 1 {
		end := min(batch, len(path)-1)
		for path[end].Verb > geom.To {
			end++
		}
		before := len(flat)
		flat = path[:end+1].Flatten(flat[:max(before-1, 0)], view, tolerance)
		// The list is copied as it grows, and again when it is cut.
		if !j.tick() || !j.expand(float64(3*max(len(flat)-before-end-1, 0))) {
			return nil
		}
		path = path[end:]
	}
	return flat
}
