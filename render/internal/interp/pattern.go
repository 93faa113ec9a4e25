package interp

import (
	"image"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A pattern is an entry of the pattern table.
type pattern struct {
	cells       *cgm.Cells
	transparent *cgm.Colour // as it was when the pattern was defined (6.5.7)

	// The colours last made from it, and for what.
	resolved *raster.Cells
	window   cells.Window
	edition  int
}

// patternBox maps the unit square to one repeat of a pattern, with y running
// down from the far end of the height vector, as rows do (7.7.33).
func (p *painter) patternBox() geom.Matrix {
	size := &p.attrs.fill.patternSize
	box := size.sides[size.mode]
	return geom.Matrix{X: box.width, Y: box.height.Mul(-1), T: box.height}.Then(p.interiorPlane(size.mode))
}

// density returns how many units of each axis of a plane one pixel can span.
func density(fromPixels geom.Matrix) geom.Point {
	return geom.Pt(geom.Pt(fromPixels.X.X, fromPixels.Y.X).Len(), geom.Pt(fromPixels.X.Y, fromPixels.Y.Y).Len())
}

// repeating maps pixels to a tile of the given size. Repeats too small to see
// are widened to a pixel, which changes only their cost.
func repeating(fromPixels geom.Matrix, width, height int) geom.Matrix {
	d := density(fromPixels)
	m := fromPixels.Then(geom.Scale(1/max(d.X, 1), 1/max(d.Y, 1)))
	m.T = geom.Pt(m.T.X-math.Floor(m.T.X), m.T.Y-math.Floor(m.T.Y))
	return m.Then(geom.Scale(float64(width), float64(height)))
}

func (p *painter) pattern(path geom.Path, index int, clip *clipRegion) {
	entry := p.tables.patterns[index]
	if entry == nil && index != 1 {
		p.warn("pattern %d is not defined, and is drawn as pattern 1", index)
		entry = p.tables.patterns[1]
	}
	if entry == nil || entry.cells.Rows() == 0 {
		p.fillIn(path, p.ink(modalColour{index: 1}), clip)
		return
	}
	nx, ny := entry.cells.Width, entry.cells.Rows()
	fromPixels, ok := invert(p.patternBox())
	if !ok {
		// A size of zero means the smallest available (D.2.2.1).
		fromPixels = geom.Scale(1/float64(nx), 1/float64(ny))
	}
	window := p.window(image.Rect(0, 0, nx, ny), fromPixels.Then(geom.Scale(float64(nx), float64(ny))))
	if entry.resolved == nil || entry.window != window || entry.edition != p.palette.edition {
		if !p.unpack(window.Rect, window, p.arrayWork(entry.cells, window)) {
			return
		}
		entry.resolved = cells.FromArray(p.ctx, entry.cells, p.palette.forCells(entry.transparent), window)
		entry.window, entry.edition = window, p.palette.edition
	}
	grid := entry.resolved
	p.shade(path, scene.Item{Shader: &raster.Texture{Cells: grid, FromPixels: repeating(fromPixels, grid.Width, grid.Height), Repeat: true}}, clip)
}

// A geometricPattern is an entry of the geometric pattern table.
type geometricPattern struct {
	*cgm.GeometricPatternDefinition

	// The tile last made from it, and for what.
	tile    *scene.Scene
	edition int

	drawing bool // its segment is being drawn
}

func (p *painter) geometricPattern(path geom.Path, index int, clip *clipRegion) {
	entry := p.tables.geometric[index]
	if entry == nil || p.segments.defined[entry.Segment] == nil {
		p.warn("geometric pattern %d or its segment is not defined, so the interior is empty", index)
		return
	}
	if entry.drawing {
		p.warn("geometric pattern %d is used within itself, so that interior is empty", index)
		return
	}
	entry.drawing = true
	defer func() { entry.drawing = false }()
	span := pt(entry.Second).Sub(pt(entry.First))
	toSquare, extentOK := invert(geom.Matrix{X: geom.Pt(span.X, 0), Y: geom.Pt(0, -span.Y), T: geom.Pt(entry.First.X, entry.Second.Y)})
	box := p.patternBox()
	fromPixels, boxOK := invert(box)
	if !extentOK || !boxOK {
		p.warn("geometric pattern %d or its box has no area, so the interior is empty", index)
		return
	}
	p.fillIn(path, p.gapColour(), clip)
	s := p.segments.defined[entry.Segment]
	// Large repeats are drawn one by one. Small ones are drawn once, as a tile.
	const largestTile = 128
	if max(box.X.Len(), box.Y.Len()) > largestTile && max(density(fromPixels).X, density(fromPixels).Y) < 0.25 {
		p.repeatSegment(s, toSquare, box, fromPixels, clip.inside(p.out.keep(path), false))
		return
	}
	// The tile is finer than the image, so that resampling does not blur it.
	const fineness = 4
	side := func(v geom.Point) int { return int(min(max(math.Ceil(v.Len()), 4), largestTile)) * fineness }
	width, height := side(box.X), side(box.Y)
	if t := entry.tile; t == nil || t.Width != width || t.Height != height || entry.edition != p.palette.edition {
		entry.tile, entry.edition = p.tileOf(s, toSquare, width, height, fineness), p.palette.edition
	}
	p.shade(path, scene.Item{Pattern: &scene.Pattern{Tile: entry.tile, FromPixels: repeating(fromPixels, width, height)}}, clip)
}

// patternFrame is the setting of one repeat, where filters and clip inheritance have no effect (7.4.19).
func (p *painter) patternFrame(toPixels geom.Matrix, clip *clipRegion) *frame {
	return &frame{toPixels: toPixels, clipToPixels: toPixels, outer: clipping{shape: clip, surface: clip}, depth: p.frame.depth + 1}
}

func (p *painter) repeatSegment(s *segment, toSquare, box, fromPixels geom.Matrix, clip *clipRegion) {
	if clip.bounds.Empty() {
		return
	}
	// The area's own path is still needed for its edge.
	scratch, outline := p.out.scratch, p.out.figure
	p.out.scratch, p.out.figure = nil, figure{}
	defer func() { p.out.scratch, p.out.figure = scratch, outline }()
	cover := fromPixels.Bounds(clip.bounds)
	first := geom.Pt(math.Floor(cover.Min.X), math.Floor(cover.Min.Y))
	columns, rows := math.Ceil(cover.Max.X)-first.X, math.Ceil(cover.Max.Y)-first.Y
	if !p.expand(columns * rows * float64(8+2*clip.count())) {
		return
	}
	for i := range int(columns * rows) {
		at := geom.Translate(first.Add(geom.Pt(float64(i%int(columns)), float64(i/int(columns))))).Then(box)
		repeat := clip.within(corners(geom.Rect{Max: geom.Pt(1, 1)}, at))
		if p.tick() && !repeat.bounds.Empty() {
			f := p.patternFrame(toSquare.Then(at), repeat)
			f.fade = 255 - p.attrs.opacity
			p.drawSegment(s, f)
		}
	}
}

// tileOf draws one repeat as a scene of its own.
func (p *painter) tileOf(s *segment, toSquare geom.Matrix, width, height int, fineness float64) *scene.Scene {
	outer := p.out
	device := outer.Device
	device.Width, device.Height = width, height
	device.FromPage = device.FromPage.Then(geom.Scale(fineness, fineness))
	device.Side *= fineness
	device.Millimetre *= fineness
	device.MinLineWidth *= fineness
	p.out = newOutput(p.job, device)
	if p.expand(float64(width * height / 8)) {
		p.drawSegment(s, p.patternFrame(toSquare.Then(geom.Scale(float64(width), float64(height))), p.out.unclipped()))
	}
	tile := p.out.scene
	p.out = outer
	return tile
}
