package svg

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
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

// cellSize returns the lengths in pixels of a cell's sides.
func cellSize(t *raster.Texture) geom.Point {
	m := inverse(t.FromPixels)
	return geom.Pt(m.X.Len(), m.Y.Len())
}

func (w *writer) cellTile(t *raster.Texture) string {
	use := gridUse{t.Cells, cellSize(t)}
	id, ok := w.grids[use]
	if !ok {
		id = w.define("g", ">"+w.cells(use)+"</g>")
		w.grids[use] = id
	}
	return id
}

// cellArrays writes the first item, which is also given in full, with any that tile a rectangle with it, and returns their number.
func (w *writer) cellArrays(it *layout.Primitive, items []layout.Item) int {
	t, count := stitch(w.Job, items)
	if w.Err != nil || t.Cells.Width == 0 || t.Cells.Height == 0 {
		return count
	}
	toPixels := inverse(t.FromPixels)
	// A last block of averaged cells may reach beyond the array.
	whole := toPixels.Bounds(geom.Rect{Max: geom.Pt(float64(t.Cells.Width), float64(t.Cells.Height))})
	cut := count == 1 && !it.Path.Hull().Grow(0.01).Contains(whole)
	if cut {
		w.put("<g", attr("clip-path", ref(w.pathClip(it.Path))), ">")
	}
	w.put("<g", attr("transform", matrix(toPixels)), opacity("opacity", it.Colour.A), ">", w.cells(gridUse{t.Cells, cellSize(t)}), "</g>\n")
	if cut {
		w.put("</g>\n")
	}
	return count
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
			part := crop(grid, image.Rect(x, y, min(x+longestImage, grid.Width), min(y+longestImage, grid.Height)))
			_, _ = b.WriteString("<image" + attr("x", strconv.Itoa(x)) + attr("y", strconv.Itoa(y)) + rendering +
				w.image(part, repeats(size.X, grid.Width), repeats(size.Y, grid.Height)) + "/>") // The job has any error.
		}
	}
	return b.text.String()
}

func cellAt(grid *raster.Cells, i int) color.RGBA {
	if grid.Grey {
		v := grid.Pix[i]
		return color.RGBA{v, v, v, 255}
	}
	p := grid.Pix[4*i:]
	return color.RGBA{p[0], p[1], p[2], p[3]}
}

// squares writes a path for each colour. Their edges are hard, so that they leave no seam.
func squares(grid *raster.Cells) string {
	var colours []color.RGBA
	paths := map[color.RGBA]geom.Path{}
	for y := range grid.Height {
		for x := 0; x < grid.Width; {
			c, from := cellAt(grid, y*grid.Width+x), x
			for x < grid.Width && cellAt(grid, y*grid.Width+x) == c {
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
	// The encoder tries every filter on each byte, and then searches longer for each byte that does not compress.
	const imageWork, pixelWork, sampleWork, packedWork, imageCopies = 200_000, 6, 10, 150, 2
	pixels := float64(float64(grid.Width*across) * float64(grid.Height*down))
	if !w.Fits(imageCopies*pixels) || !w.Spend(imageWork+float64(pixelWork*pixels)) {
		return ""
	}
	img := narrowest(w.Job, repeat(grid, across, down))
	samples := pixels
	if _, isRGBA := img.(*image.RGBA); isRGBA {
		samples *= 4
	}
	b := markupBuilder{job: w.Job}
	text := base64.NewEncoder(base64.StdEncoding, &b)
	if w.Spend(sampleWork * samples) {
		if err := cmp.Or(w.encoder.Encode(w.CountingWriter(text, packedWork), img), text.Close()); err != nil && w.Err == nil {
			w.Err = fmt.Errorf("embedding cells: %w", err)
		}
	}
	return attr("width", strconv.Itoa(grid.Width)) + attr("height", strconv.Itoa(grid.Height)) +
		` preserveAspectRatio="none" xlink:href="data:image/png;base64,` + b.text.String() + `"`
}

// An encoderBuffer keeps the memory of a PNG encoder from one image to the next.
type encoderBuffer struct{ kept *png.EncoderBuffer }

func (b *encoderBuffer) Get() *png.EncoderBuffer  { return b.kept }
func (b *encoderBuffer) Put(e *png.EncoderBuffer) { b.kept = e }

// narrowest returns a grid as an image with a palette if that is smaller.
func narrowest(j *job.Job, grid *raster.Cells) image.Image {
	bounds := image.Rect(0, 0, grid.Width, grid.Height)
	var plain image.Image = &image.RGBA{Pix: grid.Pix, Stride: 4 * grid.Width, Rect: bounds}
	most := 256
	if grid.Grey {
		plain, most = &image.Gray{Pix: grid.Pix, Stride: grid.Width, Rect: bounds}, 16
	}
	img := image.NewPaletted(bounds, nil)
	indexes := map[color.RGBA]uint8{}
	var last color.RGBA
	var index uint8
	for i := range img.Pix {
		if i%(1<<20) == 0 && j.Result() != nil {
			return plain
		}
		if c := cellAt(grid, i); c != last || i == 0 {
			const lookUpWork = 16
			j.Spend(lookUpWork)
			var known bool
			index, known = indexes[c]
			if !known {
				if len(indexes) == most {
					return plain
				}
				index = uint8(len(indexes))
				indexes[c], img.Palette = index, append(img.Palette, c)
			}
			last = c
		}
		img.Pix[i] = index
	}
	return img
}
