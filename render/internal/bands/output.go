package bands

import (
	"context"
	"image"
	"io"
	"sync"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/pngstream"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

var pending = sync.Pool{New: func() any { return new(pngstream.Band) }} // any is sync.Pool's own type

// WritePNG streams a scene in the narrowest colour type that loses nothing.
// A dpi of 0 records no resolution.
func WritePNG(ctx context.Context, w io.Writer, s *scene.Scene, dpi float64, o Options) error {
	tone := s.Tone()
	header := pngstream.Header{
		Width: s.Width, Height: s.Height, DPI: dpi,
		Grey: tone.Grey, Alpha: !tone.Opaque, Bilevel: tone.Bilevel && o.Aliased,
	}
	p, err := tiles{}.plan(ctx, s, tone.Grey && tone.Opaque, o.Aliased)
	if err != nil {
		return err
	}
	compressed := make([]*pngstream.Band, min(slots(o.Workers), p.count))
	for i := range compressed {
		compressed[i] = pending.Get().(*pngstream.Band)
		defer pending.Put(compressed[i])
	}
	file := pngstream.NewWriter(w, header)
	err = p.each(ctx, o.Workers,
		func(slot int, c *raster.Canvas) { compressed[slot].Compress(header, c) },
		func(slot int) error { return file.Write(compressed[slot]) })
	if err != nil {
		return err
	}
	return file.Close()
}

// RGBA draws a scene into a new image.
func RGBA(ctx context.Context, s *scene.Scene, o Options) (*image.RGBA, error) {
	if o.TooLarge != nil {
		return nil, o.TooLarge
	}
	tone := s.Tone()
	return tiles{}.rgba(ctx, s, tone.Grey && tone.Opaque, o)
}

func (t tiles) rgba(ctx context.Context, s *scene.Scene, grey bool, o Options) (*image.RGBA, error) {
	img := image.NewRGBA(image.Rect(0, 0, s.Width, s.Height))
	err := t.eachRow(ctx, s, grey, o, func(y int, row []uint8) {
		out := img.Pix[y*img.Stride:]
		if !grey {
			copy(out, row)
			return
		}
		for x, v := range row {
			*(*[4]uint8)(out[4*x:]) = [4]uint8{v, v, v, 255}
		}
	})
	if err != nil {
		return nil, err
	}
	return img, nil
}

// Narrowest draws a scene into a grey image if that loses nothing, and otherwise as RGBA does.
func Narrowest(ctx context.Context, s *scene.Scene, o Options) (image.Image, error) {
	if o.TooLarge != nil {
		return nil, o.TooLarge
	}
	if tone := s.Tone(); !tone.Grey || !tone.Opaque {
		return tiles{}.rgba(ctx, s, false, o)
	}
	img := image.NewGray(image.Rect(0, 0, s.Width, s.Height))
	return img, tiles{}.eachRow(ctx, s, true, o, func(y int, row []uint8) { copy(img.Pix[y*img.Stride:], row) })
}

// Cells draws the tile of a pattern.
func Cells(ctx context.Context, tile *scene.Scene) (*raster.Cells, error) {
	return tiles{}.draw(ctx, tile)
}

func (t tiles) eachRow(ctx context.Context, s *scene.Scene, grey bool, o Options, use func(y int, row []uint8)) error {
	p, err := t.plan(ctx, s, grey, o.Aliased)
	if err != nil {
		return err
	}
	take := func(_ int, c *raster.Canvas) {
		for y := c.Bounds().Min.Y; y < c.Bounds().Max.Y; y++ {
			use(y, c.Row(y))
		}
	}
	return p.each(ctx, o.Workers, take, func(int) error { return nil })
}
