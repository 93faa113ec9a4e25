package vector

import (
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

func cellBytes(grey bool) int {
	if grey {
		return 1
	}
	return 4
}

// NewGrid returns cells that are black if they are grey, and otherwise transparent.
func NewGrid(size image.Point, grey bool) *raster.Cells {
	return &raster.Cells{Width: size.X, Height: size.Y, Grey: grey, Pix: make([]uint8, size.X*size.Y*cellBytes(grey))}
}

func boundsOf(grid *raster.Cells) image.Rectangle { return image.Rect(0, 0, grid.Width, grid.Height) }

// paste copies a rectangle of a grid to a place in another, which is grey only if the first is.
func paste(to *raster.Cells, at image.Point, from *raster.Cells, r image.Rectangle) {
	n := cellBytes(to.Grey)
	for y := range r.Dy() {
		row, first := to.Pix[((at.Y+y)*to.Width+at.X)*n:][:r.Dx()*n], (r.Min.Y+y)*from.Width+r.Min.X
		if to.Grey == from.Grey {
			copy(row, from.Pix[first*n:])
			continue
		}
		for x, v := range from.Pix[first:][:r.Dx()] {
			*(*[4]uint8)(row[4*x:]) = [4]uint8{v, v, v, 255}
		}
	}
}

// Crop returns a rectangle of a grid.
func Crop(grid *raster.Cells, r image.Rectangle) *raster.Cells {
	if r == boundsOf(grid) {
		return grid
	}
	part := NewGrid(r.Size(), grid.Grey)
	paste(part, image.Point{}, grid, r)
	return part
}

// stitch joins the leading items that are tiles of one rectangle, row after
// row, since images side by side show seams. It returns their number, at least 1.
func stitch(j *job.Job, items []layout.Item) (*raster.Texture, int) {
	first := items[0].Paint.Texture
	if items[0].Paint.Bitmap != nil {
		return first, 1
	}
	places := []image.Rectangle{boundsOf(first.Cells)}
	count, size, grey := 1, places[0].Max, first.Cells.Grey
	for i := 1; i < len(items) && j.Tick(); i++ {
		r, ok := placeInGrid(&items[0], &items[i])
		last := places[i-1]
		sameRow := r.Min == image.Pt(last.Max.X, last.Min.Y) && r.Dy() == last.Dy() && (r.Min.Y == 0 || r.Max.X <= size.X)
		nextRow := r.Min == image.Pt(0, last.Max.Y) && last.Max.X == size.X && r.Max.X <= size.X
		if !ok || !sameRow && !nextRow {
			break
		}
		places, grey = append(places, r), grey && items[i].Paint.Texture.Cells.Grey
		if r.Min.Y == 0 || r.Max.X == size.X {
			count, size = i+1, r.Max
		}
	}
	if count == 1 || !j.Fits(float64(size.X)*float64(size.Y)*float64(cellBytes(grey)+1)) {
		return first, 1
	}
	whole := NewGrid(size, grey)
	for i, r := range places[:count] {
		tile := items[i].Paint.Texture.Cells
		paste(whole, r.Min, tile, boundsOf(tile))
	}
	return &raster.Texture{Cells: whole, FromPixels: first.FromPixels}, count
}

// placeInGrid returns where an item's cells lie in the grid of the first item, if they fit that grid.
func placeInGrid(first, it *layout.Item) (image.Rectangle, bool) {
	if it.PaintKind() != layout.Cells || it.Paint.Bitmap != nil || it.Clip != first.Clip || it.Structure != first.Structure || it.Colour != first.Colour {
		return image.Rectangle{}, false
	}
	t := it.Paint.Texture
	m := Inverse(t.FromPixels).Then(first.Paint.Texture.FromPixels)
	at := geom.Pt(math.Round(m.T.X), math.Round(m.T.Y))
	if !(m.X.Sub(geom.Pt(1, 0)).Len()+m.Y.Sub(geom.Pt(0, 1)).Len() < 1e-9 && m.T.Sub(at).Len() < 1e-3 && at.Len() < 1<<30) {
		return image.Rectangle{}, false
	}
	return boundsOf(t.Cells).Add(image.Pt(int(at.X), int(at.Y))), true
}

// CellAt returns the colour of a cell, counting row after row.
func CellAt(grid *raster.Cells, i int) color.RGBA {
	if grid.Grey {
		v := grid.Pix[i]
		return color.RGBA{v, v, v, 255}
	}
	p := grid.Pix[4*i:]
	return color.RGBA{p[0], p[1], p[2], p[3]}
}

// Repeat turns each cell into a block of cells.
func Repeat(grid *raster.Cells, across, down int) *raster.Cells {
	if across == 1 && down == 1 {
		return grid
	}
	large, n := NewGrid(image.Pt(grid.Width*across, grid.Height*down), grid.Grey), cellBytes(grid.Grey)
	for y := range large.Height {
		from, to := grid.Pix[y/down*grid.Width*n:], large.Pix[y*large.Width*n:]
		for x := range large.Width {
			copy(to[x*n:][:n], from[x/across*n:])
		}
	}
	return large
}

// CellSize returns the lengths in pixels of a cell's sides.
func CellSize(t *raster.Texture) geom.Point {
	m := Inverse(t.FromPixels)
	return geom.Pt(m.X.Len(), m.Y.Len())
}
