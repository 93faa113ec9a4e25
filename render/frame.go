package render

import (
	"context"
	"errors"
	"image"
	"image/color"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
)

// Frame says where a picture falls in an image, and how large the sizes are that a device may choose.
type Frame struct {
	// Width and Height are those of the image.
	Width, Height int
	// FromVDC maps VDC to pixels, which are measured from the top left.
	FromVDC geom.Matrix
	// NominalSide is the length in pixels from which nominal line widths and marker sizes derive.
	NominalSide float64
	// PictureSide is the length in pixels beside which lines count as wide, where the file leaves their caps and joins open.
	PictureSide float64
	// Millimetre is the number of pixels in one.
	Millimetre float64
}

// Frame returns the drawing's frame.
func (d *Drawing) Frame() Frame {
	z := &d.layout.Zoom
	return Frame{z.Width, z.Height, d.interpretation.page.FromVDC.Then(z.FromPage), z.Side, z.LongerSide(), z.Millimetre}
}

// Background returns the colour of the image where nothing is drawn.
func (d *Drawing) Background() color.NRGBA { return d.plan.Picture.Background }

var errFrame = errors.New("the frame is out of range")

// InFrame lays the same picture out in another frame. In the frame of another drawing, what the two
// have in common falls on the same pixels, whatever their extents. The result has no physical size and no pages.
func (d *Drawing) InFrame(ctx context.Context, f Frame) (*Drawing, error) {
	const smallest, largest = 1e-9, 1e12 // These are in pixels.
	toVDC, ok := d.interpretation.page.FromVDC.Invert()
	fromPage := toVDC.Then(f.FromVDC)
	least, most := fromPage.Stretch()
	for _, length := range [...]float64{least, most, f.NominalSide, f.PictureSide, f.Millimetre, math.Abs(fromPage.T.X) + math.Abs(fromPage.T.Y) + 1} {
		ok = ok && length >= smallest && length <= largest
	}
	if !ok || min(f.Width, f.Height) < 1 || max(f.Width, f.Height) > longestSide {
		return nil, errFrame
	}
	if most := d.maxPixels; int64(f.Width)*int64(f.Height) > most {
		return nil, &cgm.LimitError{Position: d.interpretation.key.picture.Position, Limit: "Pixels", Max: most}
	}
	moved := *d
	moved.dpi, moved.millimetres, moved.pagination, moved.page, moved.layout.Shown = 0, geom.Point{}, nil, 0, geom.Rect{}
	z := &moved.layout.Zoom
	z.Width, z.Height, z.FromPage = f.Width, f.Height, fromPage
	z.Side, z.PictureSide, z.Millimetre = f.NominalSide, f.PictureSide, f.Millimetre
	j := d.newJob(ctx, image.Pt(f.Width, f.Height))
	d.beginAnotherLayout(j)
	if err := moved.layOutAgain(j); err != nil {
		return nil, err
	}
	return &moved, nil
}
