// Package lazyimage lets a drawing stand for its image, so that a large one can be compared without being held whole.
package lazyimage

import (
	"context"
	"image"
	"image/color"
)

// Image draws its pixels when they are asked for. It is not safe for concurrent use.
type Image struct {
	bounds image.Rectangle
	draw   func(context.Context, image.Rectangle) (*image.RGBA, error)
	last   *image.RGBA
}

// New returns an image whose corner is at the origin.
func New(width, height int, draw func(context.Context, image.Rectangle) (*image.RGBA, error)) *Image {
	return &Image{bounds: image.Rect(0, 0, width, height), draw: draw}
}

// Part returns a rectangle of the image, which must not be changed. The last one is kept.
func (m *Image) Part(ctx context.Context, r image.Rectangle) (part *image.RGBA, err error) {
	if m.last == nil || m.last.Rect != r {
		m.last = nil // Its memory can serve for the next.
		m.last, err = m.draw(ctx, r)
	}
	return m.last, err
}

// Bounds returns the rectangle of the whole image.
func (m *Image) Bounds() image.Rectangle { return m.bounds }

// ColorModel returns that of image.RGBA.
func (m *Image) ColorModel() color.Model { return color.RGBAModel }

// At draws the row of a pixel, so it is slow. It returns a transparent colour if that fails.
func (m *Image) At(x, y int) color.Color {
	row, err := m.Part(context.Background(), image.Rect(0, y, m.bounds.Max.X, y+1))
	if err != nil {
		return color.RGBA{}
	}
	return row.At(x, y)
}
