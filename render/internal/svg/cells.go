package svg

import (
	"encoding/base64"
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/layout"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

const (
	// crispCell is the size in pixels from which a cell shows as a square.
	crispCell = 2
	// mostSquares is the most cells that are written as shapes.
	mostSquares = 1024
	squareWork  = 200
	// longestImage is the longest side, in cells, that all viewers take.
	longestImage = 1<<15 - 1
	// maxRepeatedPixels bounds the pixels of an image whose cells are repeated.
	maxRepeatedPixels = 1 << 22
)

// A gridUse is a grid of cells at a size.
type gridUse struct {
	cells *raster.Cells
	size  geom.Point
}

func (w *writer) cellTile(t *raster.Texture) string {
	use := gridUse{t.Cells, vector.CellSize(t)}
	id, ok := w.grids[use]
	if !ok {
		id = w.define("g", ">"+w.cells(use)+"</g>")
		w.grids[use] = id
	}
	return id
}

// Cells writes a cell array, or tiles that have been joined.
func (w *writer) Cells(it *layout.Primitive) {
	t := it.Paint.Texture
	if it.Path != nil {
		w.put("<g", attr("clip-path", ref(w.pathClip(it.Path))), ">")
	}
	w.put("<g", attr("transform", matrix(vector.Inverse(t.FromPixels))), opacity("opacity", it.Colour.A), ">", w.cells(gridUse{t.Cells, vector.CellSize(t)}), "</g>\n")
	if it.Path != nil {
		w.put("</g>\n")
	}
}

// cells returns elements that draw each cell as a unit square.
func (w *writer) cells(use gridUse) string {
	grid, size := use.cells, use.size
	if min(size.X, size.Y) >= crispCell && grid.Width*grid.Height <= mostSquares {
		w.Spend(squareWork * float64(grid.Width*grid.Height))
		return squares(grid)
	}
	// Some viewers smooth an image whatever it asks, so large cells are repeated to about a pixel.
	room := math.Sqrt(maxRepeatedPixels / (float64(grid.Width) * float64(grid.Height)))
	repeats := func(size float64, cells int) int {
		if size < crispCell {
			return 1
		}
		return int(max(min(math.Ceil(size), max(room, float64(mostSquares/cells)), float64(longestImage/cells)), 1))
	}
	rendering := ""
	if min(size.X, size.Y) >= 1 {
		// Smaller cells would be picked from, and not averaged.
		rendering = ` image-rendering="optimizeSpeed" style="image-rendering:pixelated"`
	}
	b := markupBuilder{job: w.Job}
	for y := 0; y < grid.Height; y += longestImage {
		for x := 0; x < grid.Width && w.Err == nil; x += longestImage {
			part := vector.Crop(grid, image.Rect(x, y, min(x+longestImage, grid.Width), min(y+longestImage, grid.Height)))
			_, _ = b.WriteString("<image" + attr("x", strconv.Itoa(x)) + attr("y", strconv.Itoa(y)) + rendering +
				w.image(part, repeats(size.X, grid.Width), repeats(size.Y, grid.Height)) + "/>") // The job has any error.
		}
	}
	return b.text.String()
}

// squares writes a path for each colour. Their edges are hard, so that they leave no seam.
func squares(grid *raster.Cells) string {
	var colours []color.RGBA
	paths := map[color.RGBA]geom.Path{}
	for y := range grid.Height {
		for x := 0; x < grid.Width; {
			c, from := vector.CellAt(grid, y*grid.Width+x), x
			for x < grid.Width && vector.CellAt(grid, y*grid.Width+x) == c {
				x++
			}
			path, seen := paths[c]
			if !seen && c.A > 0 {
				colours = append(colours, c)
			}
			path.Rectangle(geom.Pt(float64(from), float64(y)), geom.Pt(float64(x), float64(y+1)))
			paths[c] = path
		}
	}
	var b strings.Builder
	for _, c := range colours {
		b.WriteString("<path" + paint("fill", color.NRGBAModel.Convert(c).(color.NRGBA)) + attr("d", precision(1).data(paths[c])) + "/>")
	}
	return `<g shape-rendering="crispEdges">` + b.String() + "</g>"
}

// image returns the attributes of an image element that holds a grid as PNG, with each cell repeated.
func (w *writer) image(grid *raster.Cells, across, down int) string {
	const imageCopies = 2
	if !w.Fits(imageCopies * float64(grid.Width*across) * float64(grid.Height*down)) {
		return ""
	}
	b := markupBuilder{job: w.Job}
	text := base64.NewEncoder(base64.StdEncoding, &b)
	w.encoder.Encode(w.Job, text, vector.Narrowest(w.Job, vector.Repeat(grid, across, down)))
	_ = text.Close() // The job has any error.
	return attr("width", strconv.Itoa(grid.Width)) + attr("height", strconv.Itoa(grid.Height)) +
		` preserveAspectRatio="none" xlink:href="data:image/png;base64,` + b.text.String() + `"`
}
