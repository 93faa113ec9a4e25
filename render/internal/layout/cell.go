package layout

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// A grid is a rectangle of cells placed in the image, with the window of it that shows.
type grid struct {
	cells.Window
	outline    geom.Path
	fromPixels geom.Matrix
	tile       *scene.Tile // nil for a cell array
	isBitmap   bool
}

func (p *placer) cells(paint *scene.Paint, opacity uint8) {
	if paint.Cells.Array != nil {
		p.cellArray(paint.Cells, paint.Matrix.Then(p.toPixels), opacity)
	} else {
		p.tileArray(paint.Cells, paint.Matrix, opacity)
	}
}

func (p *placer) cellArray(c *scene.Cells, box geom.Matrix, opacity uint8) {
	nx, ny := c.Array.Width, c.Array.Height
	// A flat array shows its first cell, row or column, as thin as a line (D.2.2.2).
	if thin := max(p.MinLineWidth, 1); box.X.Cross(box.Y) == 0 {
		switch {
		case box.X != geom.Point{}:
			box.Y, ny = box.X.Unit().Perp().Mul(thin), 1
		case box.Y != geom.Point{}:
			box.X, nx = box.Y.Unit().Perp().Mul(thin), 1
		default:
			box.X, box.Y, nx, ny = geom.Pt(thin, 0), geom.Pt(0, thin), 1, 1
		}
	}
	g, shows := p.placeGrid(image.Rect(0, 0, nx, min(ny, c.Array.Rows())), geom.Scale(1/float64(nx), 1/float64(ny)).Then(box))
	if shows && p.countCells(g.Rect, g.Kept()) {
		p.addGrid(&g, cells.FromArray(p.Job, c.Array, cells.PaletteOf(p.Job, c), g.Window), nil, opacity)
	}
}

func (p *placer) tileArray(c *scene.Cells, toItem geom.Matrix, opacity uint8) {
	array := p.At
	var shown []grid
	for i := 0; i < len(c.Tiles) && p.Tick(); i++ {
		t := &c.Tiles[i]
		p.At = t.Source
		origin := geom.Pt(float64(t.Origin.X), float64(t.Origin.Y))
		if g, shows := p.placeGrid(t.Area, geom.Translate(origin).Then(toItem).Then(p.toPixels)); shows {
			g.tile = t
			shown = append(shown, g)
		}
	}
	p.At = array
	if p.options.Bitmaps && keptCells(shown) > p.mostCells() {
		chooseBitmaps(shown)
	}
	p.fitInMemory(shown)
	// All are counted before any is unpacked, so that a refusal need not wait.
	for _, g := range shown {
		if !p.countCells(g.Rect.Union(image.Rectangle{Max: c.TileSize}), g.kept()) {
			return
		}
	}
	for i := 0; i < len(shown) && p.Err == nil; i++ {
		g := &shown[i]
		p.At = g.tile.Source
		if err := p.addTile(c, g, opacity); err != nil && p.Err == nil {
			p.Report(cgm.Damage, cells.KindOf(err), "%v", err)
		}
	}
}

// addTile adds what can be decoded of a tile, and returns any damage.
func (p *placer) addTile(c *scene.Cells, g *grid, opacity uint8) error {
	if g.isBitmap {
		bitmap, err := cells.BitmapOf(p.Job, c, g.tile, g.Rect)
		if bitmap != nil {
			p.addGrid(g, &raster.Cells{Width: bitmap.Width, Height: bitmap.Height, Grey: true}, bitmap, opacity)
		}
		return err
	}
	colours, err := p.options.Tiles.Cells(p.Job, c, g.tile, g.Window)
	if colours != nil {
		p.addGrid(g, colours, nil, opacity)
	}
	return err
}

// kept returns the memory that a grid takes, as a number of cells of four bytes.
func (g *grid) kept() float64 {
	if g.isBitmap {
		return float64(g.Kept() / 32)
	}
	return g.Kept()
}

func keptCells(grids []grid) (kept float64) {
	for i := range grids {
		kept += grids[i].kept()
	}
	return kept
}

// mostCells is never below the default, so that a lower limit refuses a scan, and does not blur it.
func (p *placer) mostCells() float64 {
	return float64(max(p.Limits.Cells, cgm.Limits{}.WithDefaults().Cells))
}

// chooseBitmaps marks the tiles of one bit, and makes each tile of one colour a single cell.
func chooseBitmaps(tiles []grid) {
	for i := range tiles {
		switch t := &tiles[i]; {
		case cells.IsOneBit(t.tile.Element):
			t.isBitmap, t.Rect.Min.X = true, 0
		case scene.TileOf(t.tile.Element).Compression <= cgm.CompressionNullForeground:
			t.ShrinkX, t.ShrinkY = t.Rect.Dx(), t.Rect.Dy()
		}
	}
}

// fitInMemory averages a vast scan a little more than the detail asks for, if it would pass the limit on cells.
func (p *placer) fitInMemory(tiles []grid) {
	all, most := 0.0, p.mostCells()
	if keptCells(tiles) <= most {
		return
	}
	for i := range tiles {
		all, tiles[i].isBitmap = all+cells.Count(tiles[i].Rect), false
	}
	least := int(min(math.Ceil(math.Sqrt(all/most)), math.MaxInt32))
	for i := range tiles {
		t := &tiles[i]
		t.ShrinkX, t.ShrinkY = min(max(t.ShrinkX, least), t.Rect.Dx()), min(max(t.ShrinkY, least), t.Rect.Dy())
	}
	if d := Density(tiles[0].fromPixels); float64(least) > min(d.X, d.Y) {
		p.Warn(cgm.KindCellsAveraged, "its %.0f cells are averaged %d by %d to save memory", all, least, least)
	}
}

// countCells counts the cells that are read and those that are kept against their limits.
func (p *placer) countCells(read image.Rectangle, kept float64) bool {
	const gridBytes = 800 // for its outline, its paint and its entry in the cache
	p.cellsRead += cells.Count(read)
	p.cellsKept += kept
	return p.UnderLimit("TileCells", p.Limits.TileCells, p.cellsRead) && p.UnderLimit("Cells", p.Limits.Cells, p.cellsKept) &&
		p.Hold(gridBytes+float64(4*kept))
}

// window asks for a rectangle of cells, already averaged in blocks where the detail allows that.
func (p *placer) window(r image.Rectangle, fromPixels geom.Matrix) cells.Window {
	w := cells.Window{Rect: r, ShrinkX: 1, ShrinkY: 1}
	if p.options.Detail != Exact {
		// With fewer blocks than this to a pixel, averaging them again would blur.
		const blocks = 2
		d := Density(fromPixels)
		w.ShrinkX, w.ShrinkY = int(Clamp(d.X/blocks, 1, float64(r.Dx()))), int(Clamp(d.Y/blocks, 1, float64(r.Dy())))
	}
	return w
}

// RectOf returns a rectangle of whole numbers as one of the plane.
func RectOf(r image.Rectangle) geom.Rect {
	return geom.Rect{Min: geom.Pt(float64(r.Min.X), float64(r.Min.Y)), Max: geom.Pt(float64(r.Max.X), float64(r.Max.Y))}
}

// placeGrid reports whether any cells of a rectangle are needed.
func (p *placer) placeGrid(r image.Rectangle, toPixels geom.Matrix) (g grid, shows bool) {
	clip := p.clip.forShape
	g.outline.Polygon(scene.Corners(RectOf(r), toPixels)...)
	fromPixels, ok := scene.Invert(toPixels)
	if r.Empty() || !p.sanitize(g.outline) || !ok || clip.bounds.Empty() {
		return g, false
	}
	shown := fromPixels.Bounds(clip.bounds.Grow(1)).Intersect(RectOf(r))
	if shown.Empty() {
		return g, false
	}
	r = image.Rect(int(shown.Min.X), int(shown.Min.Y), int(math.Ceil(shown.Max.X)), int(math.Ceil(shown.Max.Y)))
	if r.Empty() {
		return g, false
	}
	if p.options.Detail == BoundsOnly {
		p.addFill(g.outline, placeholderColour(), nil, clip)
		return g, false
	}
	g.Window, g.fromPixels = p.window(r, fromPixels), fromPixels
	return g, true
}

func (p *placer) addGrid(g *grid, colours *raster.Cells, bitmap *cells.Bitmap, opacity uint8) {
	toGrid := g.fromPixels.Then(geom.Translate(RectOf(g.Rect).Min.Mul(-1))).Then(geom.Scale(1/float64(g.ShrinkX), 1/float64(g.ShrinkY)))
	p.addFill(g.outline, color.NRGBA{A: opacity}, &Paint{Kind: Cells, Bitmap: bitmap, Texture: &raster.Texture{Cells: colours, FromPixels: toGrid}}, p.clip.forShape)
}
