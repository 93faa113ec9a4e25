package cells

import (
	"context"
	"encoding/binary"
	"image"
	"image/color"
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/document"
	"github.com/cgmrender/cgmrender/render/internal/job"
)

const (
	red   rgba = 0xff0000ff
	green rgba = 0xff00ff00
	blue  rgba = 0xffff0000
)

func newJob(ctx context.Context) *job.Job {
	return &job.Job{Context: ctx, Limits: job.Limits{Memory: 1 << 30}, At: document.Source{Step: &document.Step{Element: &cgm.Tile{}}}}
}

func shade(v uint8) rgba { return rgba(v)*0x010101 | black }

// testPalette has white, black, red, green and blue, then greys. Its own
// precision is 8 bits.
func testPalette() *Palette {
	return &Palette{
		Plain: true,
		Index: func(i int) color.NRGBA {
			c := shade(uint8(i))
			if table := []rgba{white, black, red, green, blue}; i >= 0 && i < len(table) {
				c = table[i]
			}
			return color.NRGBA{uint8(c), uint8(c >> 8), uint8(c >> 16), 255}
		},
		Direct: func(v [4]uint32, limit uint32) color.NRGBA {
			if limit == 0 {
				limit = 255
			}
			scale := func(v uint32) uint8 { return uint8(uint64(v) * 255 / uint64(limit)) }
			return color.NRGBA{scale(v[0]), scale(v[1]), scale(v[2]), 255}
		},
	}
}

func hiding(c cgm.Colour) *Palette {
	p := testPalette()
	p.Transparent = &c
	return p
}

func whole(width, height int) Window { return Window{image.Rect(0, 0, width, height), 1, 1} }

func colours(c *raster.Cells) (all []rgba) {
	for i := 0; c != nil && i < c.Width*c.Height; i++ {
		if c.Grey {
			all = append(all, shade(c.Pix[i]))
		} else {
			all = append(all, rgba(binary.LittleEndian.Uint32(c.Pix[4*i:])))
		}
	}
	return all
}

func expect(t *testing.T, c *raster.Cells, want ...rgba) {
	t.Helper()
	if got := colours(c); !slices.Equal(got, want) {
		t.Errorf("cells (ABGR) are\n%08x, want\n%08x", got, want)
	}
}

func TestFromArray(t *testing.T) {
	indexed := func(width, height int, v ...uint32) cgm.Cells {
		return cgm.Cells{Width: width, Height: height, Components: 1, Values: v}
	}
	direct := func(components int, limit uint32, v ...uint32) cgm.Cells {
		return cgm.Cells{Width: len(v) / components, Height: 1, Components: components, Max: limit, Values: v}
	}
	wide := testPalette()
	wide.Direct = func(v [4]uint32, _ uint32) color.NRGBA { return color.NRGBA{uint8(v[0] >> 8), 0, 0, 255} }
	for name, c := range map[string]struct {
		cells   cgm.Cells
		palette *Palette
		window  Window
		grey    bool
		want    []rgba
	}{
		"indexed":           {indexed(2, 2, 2, 3, 4, 258), testPalette(), whole(2, 2), false, []rgba{red, green, blue, shade(2)}},
		"grey":              {indexed(2, 1, 0, 90), testPalette(), whole(2, 1), true, []rgba{white, shade(90)}},
		"cropped":           {indexed(2, 2, 2, 3, 4, 1), testPalette(), Window{image.Rect(1, 1, 5, 5), 1, 1}, true, []rgba{black}},
		"outside":           {indexed(1, 1, 2), testPalette(), Window{image.Rect(3, 3, 5, 5), 1, 1}, false, nil},
		"short last block":  {indexed(3, 2, 10, 20, 100, 30, 42, 200), testPalette(), Window{image.Rect(0, 0, 3, 2), 2, 2}, true, []rgba{shade(26), shade(150)}},
		"missing row":       {indexed(1, 2, 2), testPalette(), whole(1, 2), false, []rgba{red, transparent}},
		"missing in block":  {indexed(1, 4, 2), testPalette(), Window{image.Rect(0, 0, 1, 4), 1, 2}, false, []rgba{0x80000080, transparent}},
		"no rows":           {indexed(1, 1), testPalette(), whole(1, 1), false, []rgba{transparent}},
		"transparent index": {indexed(2, 1, 2, 3), hiding(cgm.IndexedColour(3)), whole(2, 1), false, []rgba{red, transparent}},
		"transparent value": {direct(3, 0, 255, 0, 0, 0, 0, 255), hiding(cgm.DirectColour(255, 0, 0)), whole(2, 1), false, []rgba{transparent, blue}},
		"local precision":   {direct(3, 3, 3, 1, 0), testPalette(), whole(1, 1), false, []rgba{0xff0055ff}},
		"own 16 bits":       {direct(3, 0, 200, 0, 0), wide, whole(1, 1), true, []rgba{black}},
		"alpha":             {direct(4, 255, 255, 100, 0, 51), testPalette(), whole(1, 1), false, []rgba{0x33001433}},
	} {
		t.Run(name, func(t *testing.T) {
			got := FromArray(newJob(t.Context()), &c.cells, c.palette, c.window)
			expect(t, got, c.want...)
			if got.Grey != c.grey {
				t.Errorf("Grey is %t", got.Grey)
			}
		})
	}
}
