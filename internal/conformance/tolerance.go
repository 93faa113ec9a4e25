package main

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
)

// A tolerance says how far two renderers may differ, in levels of one channel.
//
// Anti-aliasing moves ink by less than a pixel, and only where there is an edge. So a pixel is an
// outlier if it lies outside the range of the other picture's 3×3 pixels by more than flatLevels
// plus half the contrast there. That test passes a line of the wrong weight, so the means of
// blocks are compared too.
type tolerance struct{ outliers, blockLevels int }

const flatLevels, blockSide = 6, 32

func (t tolerance) comparePNG(want, got []byte) error {
	a, err1 := decodePNG(want, color.Transparent)
	b, err2 := decodePNG(got, color.Transparent)
	if err := cmp.Or(err1, err2); err != nil {
		return err
	}
	return t.compare(a, b)
}

// decodePNG lays an image on a background.
func decodePNG(data []byte, background color.Color) (*image.RGBA, error) {
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	laid := image.NewRGBA(img.Bounds())
	draw.Draw(laid, laid.Rect, image.NewUniform(background), image.Point{}, draw.Src)
	draw.Draw(laid, laid.Rect, img, image.Point{}, draw.Over)
	return laid, nil
}

// compare returns an error if two pictures differ by more than anti-aliasing.
func (t tolerance) compare(a, b *image.RGBA) error {
	if a.Rect != b.Rect {
		return fmt.Errorf("its size is %v, not %v", b.Rect.Size(), a.Rect.Size())
	}
	columns := a.Rect.Dx()/blockSide + 1
	blocks := make([][4]int, columns*(a.Rect.Dy()/blockSide+1))
	outliers, last, worst := 0, image.Point{}, 0
	for i := 0; i < len(a.Pix); i += 4 {
		if [4]uint8(a.Pix[i:]) == [4]uint8(b.Pix[i:]) {
			continue
		}
		p, isOutlier := image.Pt(i%a.Stride/4, i/a.Stride), false
		for channel := range 4 {
			u, v := int(a.Pix[i+channel]), int(b.Pix[i+channel])
			blocks[p.Y/blockSide*columns+p.X/blockSide][channel] += u - v
			if max(u-v, v-u) > flatLevels {
				lowA, highA := neighbourhoodRange(a, p, channel)
				lowB, highB := neighbourhoodRange(b, p, channel)
				isOutlier = isOutlier || max(lowB-u, u-highB, lowA-v, v-highA) > flatLevels+max(highA-lowA, highB-lowB)/2
			}
		}
		if isOutlier {
			outliers, last = outliers+1, p
		}
	}
	var corner image.Point
	for i, sums := range blocks {
		for _, sum := range sums {
			if levels := max(sum, -sum) / (blockSide * blockSide); levels > worst {
				worst, corner = levels, image.Pt(i%columns, i/columns).Mul(blockSide)
			}
		}
	}
	if outliers > t.outliers || worst > t.blockLevels {
		return fmt.Errorf("%d pixels are stray, the last at %v; the block at %v is off by %d levels", outliers, last, corner, worst)
	}
	return nil
}

// neighbourhoodRange returns the range of a channel over a pixel and its neighbours.
func neighbourhoodRange(img *image.RGBA, p image.Point, channel int) (low, high int) {
	r := image.Rect(p.X-1, p.Y-1, p.X+2, p.Y+2).Intersect(img.Rect)
	low = 255
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			v := int(img.Pix[img.PixOffset(x, y)+channel])
			low, high = min(low, v), max(high, v)
		}
	}
	return low, high
}
