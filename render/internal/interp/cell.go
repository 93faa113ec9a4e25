package interp

import (
	"errors"
	"image"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/cells"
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
	p.grid(image.Rect(0, 0, nx, min(ny, e.Cells.Rows())), toPixels, func(w cells.Window) *raster.Cells {
		if !p.unpack(w.Rect, w) {
			return nil
		}
		return cells.FromArray(&e.Cells, p.palette.forCells(p.attrs.transparentCell), w)
	})
}

// tileArray draws tiles, which fill the array along the cell path first (7.2.16).
func (p *painter) tileArray(e *cgm.BeginTileArray, tiles []part) {
	const most = 1 << 30
	if min(e.PathTiles, e.LineTiles, e.PathCells, e.LineCells) <= 0 || max(e.PathCells, e.LineCells) > most ||
		e.PathCellSize == 0 || e.LineCellSize == 0 {
		p.damage("a count or a cell size is out of range, so its tiles are not drawn")
		return
	}
	if want := float64(e.PathTiles) * float64(e.LineTiles); float64(len(tiles)) < want {
		p.warn("it has %d of its %.0f tiles", len(tiles), want)
	}
	toVDC := geom.Matrix{
		X: geom.Direction(float64(e.PathDirection)).Mul(1 / math.Abs(e.PathCellSize)),
		Y: geom.Direction(float64(e.PathDirection + e.LineDirection)).Mul(1 / math.Abs(e.LineCellSize)),
		T: pt(e.Position),
	}
	offset := image.Pt(e.PathOffset, e.LineOffset)
	content := image.Rect(0, 0, e.PathImageCells, e.LineImageCells)
	palette := p.palette.forCells(p.attrs.transparentCell)
	here := p.at
	for i, tile := range tiles {
		if i/e.PathTiles >= e.LineTiles || !p.tick() {
			break
		}
		p.at = tile.Step
		origin := image.Pt(i%e.PathTiles*e.PathCells, i/e.PathTiles*e.LineCells).Sub(offset)
		whole := image.Rect(0, 0, e.PathCells, e.LineCells)
		toPixels := geom.Translate(pointOf(origin)).Then(toVDC).Then(p.frame.toPixels)
		p.grid(whole.Intersect(content.Sub(origin)), toPixels, func(w cells.Window) *raster.Cells {
			if !p.unpack(whole, w) {
				return nil
			}
			grid, err := cells.FromTile(p.ctx, tile.Element, e.PathCells, e.LineCells, palette, w)
			switch {
			case err == nil:
			case p.ctx.Err() != nil && errors.Is(err, p.ctx.Err()):
				p.err = p.ctx.Err()
			default:
				p.damage("%v", err)
			}
			return grid
		})
	}
	p.at = here
}

func pointOf(p image.Point) geom.Point { return geom.Pt(float64(p.X), float64(p.Y)) }

// unpack counts the cells that are read, and those that are kept, against their limits.
func (p *painter) unpack(read image.Rectangle, kept cells.Window) bool {
	p.cells += float64(float64(read.Dx()) * float64(read.Dy()))
	p.keptCells += float64(float64(kept.Rect.Dx()/kept.ShrinkX) * float64(kept.Rect.Dy()/kept.ShrinkY))
	limits := &p.options.Limits
	return p.within("TileCells", limits.TileCells, p.cells) && p.within("Cells", limits.Cells, p.keptCells)
}

// mostCells is as many as one grid keeps.
const mostCells = 1 << 26

// window asks for cells already averaged in blocks, where a pixel spans many of them.
func (p *painter) window(r image.Rectangle, fromPixels geom.Matrix) cells.Window {
	// With fewer blocks than this to a pixel, the second averaging would blur.
	blocks := 2.0
	if p.out.Detail == FullDetail {
		blocks = math.Inf(1)
	}
	// A vast scan at a vast size is averaged a little more, to stay within memory.
	d := density(fromPixels)
	if shown := float64(r.Dx()) * float64(r.Dy()); shown > mostCells {
		blocks = min(blocks, min(d.X, d.Y)/math.Ceil(math.Sqrt(shown/mostCells)))
	}
	return cells.Window{
		Rect:    r,
		ShrinkX: int(max(min(d.X/blocks, float64(r.Dx())), 1)),
		ShrinkY: int(max(min(d.Y/blocks, float64(r.Dy())), 1)),
	}
}

// grid draws a rectangle of cells, fetching only those that show.
func (p *painter) grid(r image.Rectangle, toPixels geom.Matrix, fetch func(cells.Window) *raster.Cells) {
	clip := p.clipping().shape
	area := geom.Rect{Min: pointOf(r.Min), Max: pointOf(r.Max)}
	var path geom.Path
	path.Polygon(corners(area, toPixels)...)
	fromPixels, ok := invert(toPixels)
	if r.Empty() || !p.drawable(path) || !ok || clip.bounds.Empty() {
		return
	}
	shown := fromPixels.Bounds(clip.bounds.Grow(1)).Intersect(area)
	r = image.Rect(int(shown.Min.X), int(shown.Min.Y), int(math.Ceil(shown.Max.X)), int(math.Ceil(shown.Max.Y)))
	if shown.Empty() || r.Empty() {
		return
	}
	if p.out.Detail == NoDetail {
		p.fillIn(path, standIn(), clip)
		return
	}
	w := p.window(r, fromPixels)
	if grid := fetch(w); grid != nil {
		toGrid := fromPixels.Then(geom.Translate(pointOf(r.Min).Mul(-1))).Then(geom.Scale(1/float64(w.ShrinkX), 1/float64(w.ShrinkY)))
		p.shade(path, scene.Item{Shader: &raster.Texture{Cells: grid, FromPixels: toGrid}}, clip)
	}
}
