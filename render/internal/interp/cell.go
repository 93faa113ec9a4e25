package interp

import (
	"image"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/cells"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

func isTile(element cgm.Element) bool {
	switch element.(type) {
	case *cgm.Tile, *cgm.BitonalTile:
		return true
	}
	return false
}

// cellArray draws cells whose rows run from P to R and advance from R to Q (7.6.9).
func (p *painter) cellArray(e *cgm.CellArray) {
	nx, ny := e.Cells.Width, e.Cells.Height
	if e.Cells.Rows() == 0 {
		return
	}
	box := geom.Matrix{X: pt(e.R).Sub(pt(e.P)), Y: pt(e.Q).Sub(pt(e.R)), T: pt(e.P)}.Then(p.frame.toPixels)
	// A flat array shows its first cell, row or column, as thin as a line (D.2.2.2).
	if thin := max(p.out.MinLineWidth, 1); box.X.Cross(box.Y) == 0 {
		switch {
		case box.X != geom.Point{}:
			box.Y, ny = box.X.Unit().Perp().Mul(thin), 1
		case box.Y != geom.Point{}:
			box.X, nx = box.Y.Unit().Perp().Mul(thin), 1
		default:
			box.X, box.Y, nx, ny = geom.Pt(thin, 0), geom.Pt(0, thin), 1, 1
		}
	}
	toPixels := geom.Scale(1/float64(nx), 1/float64(ny)).Then(box)
	g, shows := p.place(image.Rect(0, 0, nx, min(ny, e.Cells.Rows())), toPixels)
	if shows && p.unpack(g.Rect, g.Window, p.repeated(e, p.arrayWork(&e.Cells, g.Window))) {
		p.drawGrid(&g, cells.FromArray(p.ctx, &e.Cells, p.palette.forCells(p.attrs.transparentCell), g.Window))
	}
}

func (p *painter) arrayWork(c *cgm.Cells, w cells.Window) float64 {
	const perArray = 4000
	perCell := 8.0
	if c.Components > 1 {
		perCell += p.palette.work()
	}
	return perArray + float64(areaOf(w.Rect)*perCell)
}

func areaOf(r image.Rectangle) float64 { return float64(float64(r.Dx()) * float64(r.Dy())) }

// repeated counts the work of unpacking an element as expansion if a copy has
// done it before, and returns it.
func (p *painter) repeated(element cgm.Element, work float64) float64 {
	if p.unpacked[element] {
		p.expand(work / pointWork)
	} else if p.frame.depth > 0 {
		put(&p.unpacked, element, true)
	}
	return work
}

// tileArray draws tiles, which fill the array along the cell path first (7.2.16).
func (p *painter) tileArray(e *cgm.BeginTileArray, tiles []part) {
	const most = 1 << 30
	if min(e.PathTiles, e.LineTiles, e.PathCells, e.LineCells) <= 0 || max(e.PathCells, e.LineCells) > most ||
		e.PathCellSize == 0 || e.LineCellSize == 0 {
		p.damage("a count or a cell size is out of range, so its tiles are not drawn")
		return
	}
	toVDC := geom.Matrix{
		X: geom.Direction(float64(e.PathDirection)).Mul(1 / math.Abs(e.PathCellSize)),
		Y: geom.Direction(float64(e.PathDirection + e.LineDirection)).Mul(1 / math.Abs(e.LineCellSize)),
		T: pt(e.Position),
	}
	offset := image.Pt(e.PathOffset, e.LineOffset)
	content := image.Rect(0, 0, e.PathImageCells, e.LineImageCells)
	whole := image.Rect(0, 0, e.PathCells, e.LineCells)
	here := p.at
	defer func() { p.at = here }()
	if want := float64(e.PathTiles) * float64(e.LineTiles); float64(len(tiles)) < want {
		p.damage("it has %d of its %.0f tiles", len(tiles), want)
	}
	// Tiles beyond the declared rows are drawn too, if the image has room for them.
	lastRow := max(e.LineTiles-1, (len(tiles)-1)/e.PathTiles)
	var shown []shownTile
	for i := 0; i < len(tiles) && p.tick(); i++ {
		p.at = tiles[i].Step
		row := i / e.PathTiles
		origin := image.Pt(i%e.PathTiles*e.PathCells, row*e.LineCells).Sub(offset)
		area := whole
		if row == lastRow {
			// Some writers put the rows that are left over into the last tiles, which are then taller.
			area.Max.Y = cells.MostRows(tiles[i].Element, e.LineCells)
		}
		if area = area.Intersect(content.Sub(origin)); area.Empty() && row >= e.LineTiles {
			p.damage("the array has no room for it, so it is not drawn")
		}
		toPixels := geom.Translate(pointOf(origin)).Then(toVDC).Then(p.frame.toPixels)
		if g, shows := p.place(area, toPixels); shows {
			shown = append(shown, shownTile{tiles[i].Step, g})
		}
	}
	p.at = here
	p.fitInMemory(shown)
	// All are counted before any is unpacked, so that a refusal need not wait.
	for _, t := range shown {
		if !p.unpack(whole.Union(t.Rect), t.Window, p.repeated(t.Element, cells.Work(t.Element, e.PathCells, t.Window, p.palette.work()))) {
			return
		}
	}
	palette := p.palette.forCells(p.attrs.transparentCell)
	for i := 0; i < len(shown) && p.err == nil; i++ {
		t := &shown[i]
		p.at = t.Step
		colours, err := cells.FromTile(p.ctx, t.Element, e.PathCells, e.LineCells, palette, t.Window)
		if p.err = p.ctx.Err(); p.err == nil && err != nil {
			p.damage("%v", err)
		}
		if colours != nil {
			p.drawGrid(&t.grid, colours)
		}
	}
}

type shownTile struct {
	*document.Step
	grid
}

// fitInMemory averages a vast scan at a vast size a little more than the image would.
func (p *painter) fitInMemory(tiles []shownTile) {
	// A limit below the default refuses the scan, and does not blur it.
	all, kept, most := 0.0, 0.0, float64(max(p.options.Limits.Cells, cgm.Limits{}.WithDefaults().Cells))
	for _, t := range tiles {
		all, kept = all+areaOf(t.Rect), kept+keptCells(t.Window)
	}
	if kept <= most {
		return
	}
	least := int(min(math.Ceil(math.Sqrt(all/most)), math.MaxInt32))
	for i := range tiles {
		t := &tiles[i]
		t.ShrinkX, t.ShrinkY = min(max(t.ShrinkX, least), t.Rect.Dx()), min(max(t.ShrinkY, least), t.Rect.Dy())
	}
	if d := density(tiles[0].fromPixels); float64(least) > min(d.X, d.Y) {
		p.warn("its cells are averaged %d by %d to save memory; --limit cells=%.0f keeps them all", least, least, all)
	}
}

func pointOf(p image.Point) geom.Point { return geom.Pt(float64(p.X), float64(p.Y)) }

// unpack counts the cells that are read, those that are kept and the work against their limits.
func (p *painter) unpack(read image.Rectangle, kept cells.Window, work float64) bool {
	p.cells += areaOf(read)
	p.keptCells += keptCells(kept)
	limits := &p.options.Limits
	return p.within("TileCells", limits.TileCells, p.cells) && p.within("Cells", limits.Cells, p.keptCells) && p.spend(work)
}

func keptCells(w cells.Window) float64 {
	return areaOf(image.Rect(0, 0, w.Rect.Dx()/w.ShrinkX, w.Rect.Dy()/w.ShrinkY))
}

// window asks for cells already averaged in blocks, where a pixel spans many of them.
func (p *painter) window(r image.Rectangle, fromPixels geom.Matrix) cells.Window {
	// With fewer blocks than this to a pixel, the second averaging would blur.
	blocks := 2.0
	if p.out.Detail == FullDetail {
		blocks = 8
	}
	d := density(fromPixels)
	return cells.Window{
		Rect:    r,
		ShrinkX: int(clamp(d.X/blocks, 1, float64(r.Dx()))),
		ShrinkY: int(clamp(d.Y/blocks, 1, float64(r.Dy()))),
	}
}

// A grid is a rectangle of cells placed in the image, with the window of it that shows.
type grid struct {
	cells.Window
	outline    geom.Path
	fromPixels geom.Matrix
}

// place reports whether any cells of a rectangle are needed.
func (p *painter) place(r image.Rectangle, toPixels geom.Matrix) (g grid, shows bool) {
	clip := p.clipping().shape
	area := geom.Rect{Min: pointOf(r.Min), Max: pointOf(r.Max)}
	g.outline.Polygon(corners(area, toPixels)...)
	fromPixels, ok := invert(toPixels)
	if r.Empty() || !p.drawable(g.outline) || !ok || clip.bounds.Empty() {
		return g, false
	}
	shown := fromPixels.Bounds(clip.bounds.Grow(1)).Intersect(area)
	if shown.Empty() {
		return g, false
	}
	if r = image.Rect(int(shown.Min.X), int(shown.Min.Y), int(math.Ceil(shown.Max.X)), int(math.Ceil(shown.Max.Y))); r.Empty() {
		return g, false
	}
	if p.out.Detail == NoDetail {
		p.fillIn(g.outline, standIn(), clip)
		return g, false
	}
	g.Window, g.fromPixels = p.window(r, fromPixels), fromPixels
	return g, true
}

func (p *painter) drawGrid(g *grid, colours *raster.Cells) {
	toGrid := g.fromPixels.Then(geom.Translate(pointOf(g.Rect.Min).Mul(-1))).Then(geom.Scale(1/float64(g.ShrinkX), 1/float64(g.ShrinkY)))
	p.shade(g.outline, scene.Item{Shader: &raster.Texture{Cells: colours, FromPixels: toGrid}}, p.clipping().shape)
}
