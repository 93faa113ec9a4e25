package layout

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// These keys let the areas that have one pattern at one size share its cells or its tile.
type (
	patternCellsKey struct {
		cells  *scene.Cells
		window cells.Window
	}
	patternTileKey struct {
		pattern       *scene.Pattern
		width, height int
	}
)

// FinestRepeat is the size in pixels of the smallest repeat of a pattern in an exact layout.
const FinestRepeat = 1.0 / 4

// repeating maps pixels to a tile of the given size. Repeats that are too small to see are
// enlarged, which changes only their cost.
func (p *placer) repeating(fromPixels geom.Matrix, width, height int) geom.Matrix {
	d := Density(fromPixels)
	if p.options.Detail == Exact {
		d = d.Mul(FinestRepeat)
	}
	m := fromPixels.Then(geom.Scale(1/max(d.X, 1), 1/max(d.Y, 1)))
	m.T = geom.Pt(m.T.X-math.Floor(m.T.X), m.T.Y-math.Floor(m.T.Y))
	return m.Then(geom.Scale(float64(width), float64(height)))
}

func (p *placer) cellPattern(path geom.Path, paint *scene.Paint, colour color.NRGBA) {
	c := paint.Cells
	nx, ny := c.Array.Width, c.Array.Rows()
	fromPixels, ok := scene.Invert(p.plane(paint))
	if !ok {
		// A size of zero means the smallest available (D.2.2.1).
		fromPixels = geom.Scale(1/float64(nx), 1/float64(ny))
	}
	key := patternCellsKey{c, p.window(image.Rect(0, 0, nx, ny), fromPixels.Then(geom.Scale(float64(nx), float64(ny))))}
	if p.patternCells[key] == nil {
		if !p.countCells(key.window.Rect, key.window.Kept()) {
			return
		}
		put(&p.patternCells, key, cells.FromArray(p.Job, c.Array, cells.PaletteOf(p.Job, c), key.window))
	}
	grid := p.patternCells[key]
	texture := &raster.Texture{Cells: grid, FromPixels: p.repeating(fromPixels, grid.Width, grid.Height), Repeat: true}
	p.addFill(path, colour, &Paint{Kind: CellPattern, Texture: texture}, p.clip.forShape)
}

func (p *placer) geometricPattern(path geom.Path, paint *scene.Paint, colour color.NRGBA) {
	box := p.plane(paint)
	fromPixels, ok := scene.Invert(box)
	if !ok || !p.Nest(p.depth+1) {
		return
	}
	// The patterns' items use the scratch path too.
	path = p.keepPath(path).Path()
	// Large repeats are laid out one by one. Small ones, or very many, are laid out once as a tile.
	const mostRepeats = 1 << 16
	largestTile := 128.0
	large := max(box.X.Len(), box.Y.Len()) > largestTile
	// A skewed tile would shear the markers and the widths that no transformation should change (6.7.5).
	skewed := math.Abs(box.X.Unit().Dot(box.Y.Unit())) > 0.05
	if d := Density(fromPixels); (large || skewed) && max(d.X, d.Y) < 0.25 {
		clip := p.clip.forShape.intersectPath(path, false)
		if clip.bounds.Empty() {
			return
		}
		const mostSkewedPoints = 1 << 18
		size := fromPixels.Bounds(clip.bounds).Size()
		if count := size.X * size.Y; count <= mostRepeats && (large || count*paint.Pattern.Points <= mostSkewedPoints) {
			p.repeats(paint.Pattern, box, fromPixels, colour.A, clip)
			return
		}
		if large {
			largestTile *= 4
		}
	}
	// The tile is finer than the image, so that resampling does not blur it.
	const fineness = 4
	side := func(v geom.Point) int { return int(min(max(math.Ceil(v.Len()), 4), largestTile)) * fineness }
	key := patternTileKey{paint.Pattern, side(box.X), side(box.Y)}
	if p.patternTiles[key] == nil {
		put(&p.patternTiles, key, p.tile(key, fineness))
	}
	pattern := &Pattern{Tile: p.patternTiles[key], FromPixels: p.repeating(fromPixels, key.width, key.height)}
	p.addFill(path, colour, &Paint{Kind: GeometricPattern, Pattern: pattern}, p.clip.forShape)
}

// repeats lays a pattern out in each place of its box that meets a clip.
func (p *placer) repeats(pattern *scene.Pattern, box, fromPixels geom.Matrix, opacity uint8, clip *clipRegion) {
	cover := fromPixels.Bounds(clip.bounds)
	first := geom.Pt(math.Floor(cover.Min.X), math.Floor(cover.Min.Y))
	columns, rows := math.Ceil(cover.Max.X)-first.X, math.Ceil(cover.Max.Y)-first.Y
	if !p.Expand(columns*rows*float64(8+2*clip.regionCount())) || !p.Reserve(columns*rows*pattern.Points) {
		return
	}
	for i := 0; i < int(columns*rows) && p.Tick(); i++ {
		at := geom.Translate(first.Add(geom.Pt(float64(i%int(columns)), float64(i/int(columns))))).Then(box)
		if region := clip.intersect(scene.Corners(unitSquare(), at)); !region.bounds.Empty() {
			inner := newPlacer(p.builder, p.Zoom, p.out, at)
			inner.outer, inner.opacity, inner.structure = maskOnly(region), opacity, p.structure
			p.addPattern(inner, pattern)
		}
	}
}

// tile lays one repeat out as a picture of its own.
func (p *placer) tile(key patternTileKey, fineness float64) *Picture {
	zoom := Zoom{
		FromPage: p.FromPage.Then(geom.Scale(fineness, fineness)), PictureSide: p.PictureSide * fineness,
		Side: p.Side * fineness, Millimetre: p.Millimetre * fineness, MinLineWidth: p.MinLineWidth * fineness, LineScale: p.LineScale,
	}
	tile := &Picture{Width: key.width, Height: key.height}
	if p.Expand(float64(key.width*key.height/8)) && p.Reserve(key.pattern.Points) {
		p.addPattern(newPlacer(p.builder, zoom, tile, geom.Scale(float64(key.width), float64(key.height))), key.pattern)
	}
	return tile
}

func (p *placer) addPattern(inner *placer, pattern *scene.Pattern) {
	at := p.At
	inner.depth = p.depth + 1
	inner.addItems(&pattern.Items)
	p.At = at
}
