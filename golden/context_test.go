package golden_test

import (
	"context"
	"errors"
	"image"
	"image/color"
	"testing"

	"github.com/cgmrender/cgmrender/golden"
)

// A cancellingImage ends a context when it is first read, and records the last row that is read.
type cancellingImage struct {
	image.Rectangle
	cancel  context.CancelFunc
	lastRow *int
}

func (c cancellingImage) At(x, y int) color.Color { return c.RGBA64At(x, y) }

func (c cancellingImage) RGBA64At(_, y int) color.RGBA64 {
	c.cancel()
	*c.lastRow = y
	return color.RGBA64{}
}

func TestComparisonStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	plain := image.Rect(0, 0, 10, 10)
	cancelling := cancellingImage{plain, cancel, new(int)}
	if _, err := golden.CompareContext(ctx, cancelling, plain, nil); !errors.Is(err, context.Canceled) || *cancelling.lastRow != 0 {
		t.Errorf("the comparison gave %v after row %d", err, *cancelling.lastRow)
	}
	if _, err := golden.Compare(plain, plain, nil).ImageContext(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("the picture gave %v", err)
	}
}
