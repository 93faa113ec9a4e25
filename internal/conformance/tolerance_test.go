package main

import (
	"image"
	"image/color"
	"image/draw"
	"testing"
)

func TestToleranceAllowsOnlyAntiAliasing(t *testing.T) {
	type bar struct {
		image.Rectangle
		level uint8
	}
	picture := func(bars []bar) *image.RGBA {
		img := image.NewRGBA(image.Rect(0, 0, 128, 128))
		for _, b := range append([]bar{{img.Rect, 255}}, bars...) {
			draw.Draw(img, b.Rectangle, image.NewUniform(color.Gray{b.level}), image.Point{}, draw.Src)
		}
		return img
	}
	line, patch := image.Rect(10, 40, 110, 41), image.Rect(8, 8, 24, 24)
	down := image.Pt(0, 1)
	var thin, heavy []bar
	for y := 0; y < 128; y += 4 {
		thin, heavy = append(thin, bar{image.Rect(0, y, 128, y+1), 0}), append(heavy, bar{image.Rect(0, y, 128, y+2), 0})
	}
	for _, c := range []struct {
		name  string
		a, b  []bar
		alike bool
	}{
		{"a line shared between two rows", []bar{{line, 0}}, []bar{{line, 128}, {line.Add(down), 128}}, true},
		{"a rounded colour", []bar{{patch, 100}}, []bar{{patch, 103}}, true},
		{"a missing faint line", []bar{{line, 200}}, nil, false},
		{"a line two pixels away", []bar{{line, 0}}, []bar{{line.Add(down.Mul(2)), 0}}, false},
		{"a wrong colour", []bar{{patch, 100}}, []bar{{patch, 115}}, false},
		{"a hatch of twice the weight", thin, heavy, false},
	} {
		if err := defaultTolerance().compare(picture(c.a), picture(c.b)); (err == nil) != c.alike {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}
