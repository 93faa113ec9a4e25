package vector

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

// A PNGEncoder compresses one grid after another. The zero value is ready for use.
type PNGEncoder struct{ kept *png.EncoderBuffer }

// Get and Put keep the memory of package png from one image to the next.
func (e *PNGEncoder) Get() *png.EncoderBuffer { return e.kept }

// Put is described with Get.
func (e *PNGEncoder) Put(b *png.EncoderBuffer) { e.kept = b }

// Encode writes an image from Narrowest. Any error stops the job.
func (e *PNGEncoder) Encode(j *job.Job, w io.Writer, img image.Image) {
	// The encoder tries every filter on each byte, and then searches longer for each byte that does not compress.
	const imageWork, sampleWork, packedWork = 200_000, 10, 150
	samples := float64(img.Bounds().Dx()) * float64(img.Bounds().Dy())
	if _, isRGBA := img.(*image.RGBA); isRGBA {
		samples *= 4
	}
	if j.Spend(imageWork + float64(sampleWork*samples)) {
		if err := (&png.Encoder{BufferPool: e}).Encode(j.CountingWriter(w, packedWork), img); err != nil && j.Err == nil {
			j.Err = fmt.Errorf("embedding cells: %w", err)
		}
	}
}

// Narrowest returns a grid as an image with a palette if that is smaller.
func Narrowest(j *job.Job, grid *raster.Cells) image.Image {
	bounds := boundsOf(grid)
	var plain image.Image = &image.RGBA{Pix: grid.Pix, Stride: 4 * grid.Width, Rect: bounds}
	most := 256
	if grid.Grey {
		plain, most = &image.Gray{Pix: grid.Pix, Stride: grid.Width, Rect: bounds}, 16
	}
	const cellWork = 6
	if cells := float64(len(grid.Pix) / cellBytes(grid.Grey)); !j.Fits(cells) || !j.Spend(cellWork*cells) {
		return plain
	}
	img := image.NewPaletted(bounds, nil)
	indexes := map[color.RGBA]uint8{}
	var last color.RGBA
	var index uint8
	for i := range img.Pix {
		if i%(1<<20) == 0 && j.Result() != nil {
			return plain
		}
		if c := CellAt(grid, i); c != last || i == 0 {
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
