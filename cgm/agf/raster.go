package agf

import (
	"fmt"
	"math"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/internal/cost"
	"github.com/cgmrender/cgmrender/cgm/internal/memory"
	"github.com/cgmrender/cgmrender/cgm/internal/space"
)

// A raster is an image (2.5).
type raster struct {
	rows, columns, channels int
	levels                  []uint32 // red, green and blue, for as many whole rows as could be read
}

func readRaster(f *fields, d *Decoder) content {
	header := &d.picture.pictureHeader
	channels, rows, columns := f.integer(), header.second.X, header.second.Y
	switch {
	case f.err != nil:
	case channels < 1:
		f.fail(cgm.KindInvalid, fmt.Errorf("it has %d channels", channels))
	case min(rows, columns) < 1 || max(rows, columns) > math.MaxInt32 || rows != math.Trunc(rows) || columns != math.Trunc(columns):
		f.fail(cgm.KindInvalid, fmt.Errorf("the window's corner %g, %g is not a number of rows and columns", rows, columns))
	}
	if f.err != nil {
		return nil
	}
	r := &raster{rows: int(rows), columns: int(columns), channels: channels}
	pixels := min(r.rows, f.realsLeft()/channels/r.columns) * r.columns
	d.cells += int64(pixels)
	if d.cells > d.limits.Cells {
		f.fail(cgm.KindInvalid, errCells)
		return nil
	}
	if !f.meter.Fits(memory.Of(pixels, 3*cost.Value)) {
		return nil
	}
	maxima := fullScale(*f, header.colours, pixels*channels)
	r.levels = make([]uint32, 0, 3*pixels)
	for range pixels {
		var rgb [3]uint32
		for i := 0; i < channels && f.err == nil; i++ {
			if v := f.real(); i < len(rgb) {
				rgb[i] = toByte(normalise(v, maxima[i]))
			}
		}
		if f.err != nil {
			break
		}
		if channels < len(rgb) {
			rgb[1], rgb[2] = rgb[0], rgb[0]
		}
		r.levels = append(r.levels, rgb[:]...)
	}
	r.levels = r.levels[:r.rowsRead()*r.columns*3]
	f.charge(len(r.levels), cost.Value)
	if r.rowsRead() < r.rows {
		f.fail(cgm.KindMalformed, fmt.Errorf("it holds %d of its %d rows", r.rowsRead(), r.rows))
	}
	if len(r.levels) == 0 {
		return nil
	}
	return r
}

// fullScale returns the values that mean 100%. The largest of the next n values is used for
// any that the header lacks.
func fullScale(f fields, mode colourMode, n int) (maxima [3]float64) {
	highest := 0.0
	for i, m := range mode.maxima {
		maxima[i] = float64(m)
		if m > 0 {
			continue
		}
		for ; n > 0 && f.err == nil; n-- {
			highest = max(highest, f.real())
		}
		maxima[i] = highest
	}
	return maxima
}

func (r *raster) rowsRead() int { return len(r.levels) / 3 / r.columns }

// onlyRaster returns a picture's raster if it draws nothing else.
func onlyRaster(records []record) (only *raster) {
	for _, r := range records {
		if image, ok := r.content.(*raster); ok {
			only = image
		} else if r.kind.draws() {
			return nil
		}
	}
	return only
}

// translate spreads the image over the front of the window, with its first row at the top.
func (r *raster) translate(t *translation) {
	switch {
	case r.channels == 2:
		t.reportRecord(cgm.Warning, cgm.KindUnsupported, "the first of its 2 channels is drawn as grey")
	case r.channels > 3:
		t.reportRecord(cgm.Warning, cgm.KindUnsupported, "the first 3 of its %d channels are drawn as red, green and blue", r.channels)
	}
	if t.perspective() {
		t.reportRecord(cgm.Warning, cgm.KindUnsupported, "it is drawn as a parallelogram, without perspective")
	}
	from, to := t.window[0], t.window[1]
	topLeft, topRight := space.V(from.X, to.Y, from.Z), space.V(to.X, to.Y, from.Z)
	bottomRight := topRight.Lerp(space.V(to.X, from.Y, from.Z), float64(r.rowsRead())/float64(r.rows))
	corners := t.projectAll([]space.Vec{topLeft, bottomRight, topRight})
	t.meter.Release(memory.Of(len(r.levels), cost.Value)) // The element takes the levels over.
	t.emit(&cgm.CellArray{
		P: corners[0], Q: corners[1], R: corners[2],
		Cells: cgm.Cells{Width: r.columns, Height: r.rowsRead(), Components: 3, Values: r.levels},
	})
}
