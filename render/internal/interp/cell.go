package interp

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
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
	if e.Cells.Rows() > 0 {
		p.addCells(&scene.Cells{Array: &e.Cells}, geom.Matrix{X: pt(e.R).Sub(pt(e.P)), Y: pt(e.Q).Sub(pt(e.R)), T: pt(e.P)})
	}
}

func (p *painter) addCells(c *scene.Cells, toVDC geom.Matrix) {
	c.Palette, c.Transparent = p.palette.snapshot(), p.attrs.transparentCell
	p.add(&geometry{}, p.opacity(), scene.Look{Kind: scene.CellsItem, Paint: &scene.Paint{Matrix: toVDC, Cells: c}})
}

// tileArray draws tiles, which fill the array along the cell path first (7.2.16).
func (p *painter) tileArray(e *cgm.BeginTileArray, tiles []part) {
	const most = 1 << 30
	if min(e.PathTiles, e.LineTiles, e.PathCells, e.LineCells) <= 0 || max(e.PathCells, e.LineCells) > most ||
		e.PathCellSize == 0 || e.LineCellSize == 0 {
		p.Report(cgm.Damage, cgm.KindInvalid, "a count or a cell size is out of range, so its tiles are not drawn")
		return
	}
	toVDC := geom.Matrix{
		X: geom.Direction(float64(e.PathDirection)).Mul(1 / math.Abs(e.PathCellSize)),
		Y: geom.Direction(float64(e.PathDirection + e.LineDirection)).Mul(1 / math.Abs(e.LineCellSize)),
		T: pt(e.Position),
	}
	offset := image.Pt(e.PathOffset, e.LineOffset)
	content := image.Rect(0, 0, e.PathImageCells, e.LineImageCells)
	array := &scene.Cells{TileSize: image.Pt(e.PathCells, e.LineCells)}
	here := p.At
	if want := float64(e.PathTiles) * float64(e.LineTiles); float64(len(tiles)) < want {
		p.Report(cgm.Damage, cgm.KindMisplaced, "it has %d of its %.0f tiles", len(tiles), want)
		p.missingTiles(e, len(tiles), toVDC)
	}
	// Tiles beyond the declared rows are drawn too, if the image has room for them.
	lastRow := max(e.LineTiles-1, (len(tiles)-1)/e.PathTiles)
	const tileBytes = 512 // with its entries in the cache and in a layout
	for i := 0; i < len(tiles) && p.Hold(tileBytes); i++ {
		p.At = tiles[i].Source
		row := i / e.PathTiles
		origin := image.Pt(i%e.PathTiles*e.PathCells, row*e.LineCells).Sub(offset)
		area := image.Rectangle{Max: array.TileSize}
		if row == lastRow {
			// Some writers put the rows that are left over into the last tiles, which are then taller.
			area.Max.Y = mostRows(tiles[i].Element, e.LineCells)
		}
		area = area.Intersect(content.Sub(origin))
		if !area.Empty() {
			array.Tiles = append(array.Tiles, scene.Tile{Element: tiles[i].Element, Origin: origin, Area: area, Source: p.Source()})
			p.out.scene.TileCells += float64(float64(area.Dx()) * float64(area.Dy()))
		} else if row >= e.LineTiles {
			p.Report(cgm.Damage, cgm.KindMisplaced, "the array has no room for it, so it is not drawn")
		}
	}
	p.At = here
	p.addCells(array, toVDC)
}

// missingTiles draws the tiles after the first few as null background (D.4.5.13).
func (p *painter) missingTiles(e *cgm.BeginTileArray, present int, toVDC geom.Matrix) {
	if t := p.attrs.transparentCell; t != nil && p.palette.resolve(new(colourOf(*t)), color.NRGBA{}) == p.palette.current().Indexed(0) {
		return
	}
	corner := func(column, row int) geom.Point {
		return geom.Pt(float64(float64(column)*float64(e.PathCells))-float64(e.PathOffset), float64(float64(row)*float64(e.LineCells))-float64(e.LineOffset))
	}
	content, row := geom.Rect{Max: geom.Pt(float64(e.PathImageCells), float64(e.LineImageCells))}, present/e.PathTiles
	var path geom.Path
	for _, r := range [...]geom.Rect{
		{Min: corner(present%e.PathTiles, row), Max: corner(e.PathTiles, row+1)},
		{Min: corner(0, row+1), Max: corner(e.PathTiles, e.LineTiles)},
	} {
		if r = r.Intersect(content); r.Min.X < r.Max.X && r.Min.Y < r.Max.Y {
			path.Polygon(scene.Corners(r, toVDC)...)
		}
	}
	if len(path) > 0 {
		p.fill(&geometry{Shape: scene.ShapeOfPath(path)}, p.ink(&modalColour{}), nil)
	}
}

// mostRows returns how many rows a tile may prove to have, if it is taller than declared.
func mostRows(tile cgm.Element, declared int) int {
	const tallest = 1 << 20
	// A fax row takes at least one bit. A tile of one colour has no data, and takes what a division leaves over.
	return max(2*declared-1, min(8*len(scene.TileOf(tile).Data), tallest))
}
