package jfif

import (
	"context"
	"errors"
	"image"
	"image/color"
	"io"
	"testing"
)

// A rowRecordingImage is blank, and notes the last row that was read.
type rowRecordingImage struct {
	image.Rectangle
	row int
}

func (m *rowRecordingImage) At(_, y int) color.Color {
	m.row = y
	return color.White
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestEncodingStopsAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for _, c := range []struct {
		want   error
		writer writerFunc
	}{
		{io.ErrShortWrite, func([]byte) (int, error) { return 0, io.ErrShortWrite }},
		{context.Canceled, func(p []byte) (int, error) { cancel(); return len(p), nil }},
	} {
		img := &rowRecordingImage{Rectangle: image.Rect(0, 0, 1024, 8192)}
		if err := writeBody(ctx, c.writer, img, 90); !errors.Is(err, c.want) || img.row > 1024 {
			t.Errorf("got %v at row %d, want %v near the top", err, img.row, c.want)
		}
	}
}
