package vector

import (
	"bytes"
	"testing"

	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/layout"
)

func newJob(t *testing.T) *job.Job {
	return &job.Job{Context: t.Context(), Limits: job.Limits{Expansion: 1 << 20}}
}

func TestTilesAreStitchedInWholeRows(t *testing.T) {
	var items []layout.Item
	for i := range 5 {
		corner := geom.Pt(float64(i%2), float64(i/2))
		items = append(items, layout.Item{Look: &layout.Look{Paint: &layout.Paint{Kind: layout.Cells, Texture: &raster.Texture{
			Cells:      &raster.Cells{Width: 1, Height: 1, Grey: true, Pix: []uint8{uint8(i)}},
			FromPixels: geom.Scale(0.1, 0.1).Then(geom.Translate(corner.Mul(-1))),
		}}}})
	}
	whole, count := stitch(newJob(t), items)
	if count != 4 || whole.Cells.Width != 2 || !bytes.Equal(whole.Cells.Pix, []uint8{0, 1, 2, 3}) {
		t.Errorf("%d tiles became %+v", count, whole.Cells)
	}
}
