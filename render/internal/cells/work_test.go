package cells

import (
	"bytes"
	"compress/zlib"
	"errors"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/colour"
	"github.com/cgmrender/cgmrender/internal/work"
	"github.com/cgmrender/cgmrender/render/internal/job"
	"github.com/cgmrender/cgmrender/render/internal/scene"
)

// jobWith returns a job that has so much work left.
func jobWith(t *testing.T, units float64) *job.Job {
	j := newJob(t.Context())
	j.Budget = work.ForCall(t.Context(), 1, 0)
	j.Budget.Spend(64*work.OrdinaryPixels - units)
	return j
}

func expectLimit(t *testing.T, err error, name string) {
	t.Helper()
	if limit, ok := errors.AsType[*cgm.LimitError](err); !ok || limit.Limit != name {
		t.Errorf("got %v, want the %s limit", err, name)
	}
}

func deflated(raw []byte) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(raw) // A buffer does not fail.
	_ = w.Close()
	return packed.Bytes()
}

func jpegSegment(marker byte, body ...byte) []byte {
	return append([]byte{0xff, marker, byte((len(body) + 2) >> 8), byte(len(body) + 2)}, body...)
}

// progressiveJPEG returns a grey picture of 65,280 by 8 cells, with some segments before its scans. Each
// scan is one run of empty blocks.
func progressiveJPEG(segments []byte, scans int) []byte {
	oneCode := append([]byte{1}, make([]byte, 15)...)
	return slices.Concat([]byte{0xff, 0xd8},
		jpegSegment(0xdb, append([]byte{0}, bytes.Repeat([]byte{1}, 64)...)...),
		jpegSegment(0xc2, 8, 0, 8, 0xff, 0, 1, 1, 0x11, 0), segments,
		jpegSegment(0xc4, slices.Concat([]byte{0x10}, oneCode, []byte{0xe0})...),
		bytes.Repeat(append(jpegSegment(0xda, 1, 1, 0, 1, 63, 0x21), 0, 0, 0), scans), []byte{0xff, 0xd9})
}

// Each tile has at most some tens of kilobytes, and takes more than 5 ms for a result of a few cells.
func TestDecodingStopsWhenTheWorkRunsOut(t *testing.T) {
	const width, height, endOfLine = 65280, 200, "000000000001"
	stripes := bytes.Repeat(append([]byte{0}, bytes.Repeat([]byte{0x55}, width/8)...), height)
	for name, tile := range map[string]cgm.Element{
		"deep fax cells":  &cgm.Tile{Compression: cgm.CompressionT6, Components: 3, Bits: 8, Data: bytes.Repeat([]byte{0xff}, height/8)},
		"repeated rows":   bitonal(cgm.CompressionT4OneDimensional, bitString(endOfLine+strings.Repeat("000111 010", width/2)+strings.Repeat(endOfLine+"000000001111", height)+"1111 1111 1111 1111")),
		"an edge per bit": bitonal(cgm.CompressionPNG, append(pngHeader(width, height, 1, pngGrey, 0), chunk("IDAT", deflated(stripes)...)...)),
		"empty scans":     bitonal(cgm.CompressionJPEG, progressiveJPEG(nil, 100)),
		"unused tables":   bitonal(cgm.CompressionJPEG, progressiveJPEG(jpegSegment(0xc4, make([]byte, 17*3000)...), 1)),
	} {
		t.Run(name, func(t *testing.T) {
			got, err := FromTile(jobWith(t, 5e6), tile, width, height, testPalette(), Window{image.Rect(0, 0, width, height), width, height})
			expectLimit(t, err, "Expansion")
			if got != nil {
				t.Error("part of the tile was returned")
			}
		})
	}
}

func TestATileThatIsHeldWholeCountsAsMemory(t *testing.T) {
	for name, tile := range map[string]cgm.Element{
		"JPEG": bitonal(cgm.CompressionJPEG, progressiveJPEG(nil, 1)),
		"PNG":  pngTile(pngHeader(65280, 8, 8, pngRGB, 1), chunk("IDAT", deflated(make([]byte, 1<<21))...)),
	} {
		t.Run(name, func(t *testing.T) {
			j := newJob(t.Context())
			j.Limits.Memory = 1 << 19
			_, err := FromTile(j, tile, 65280, 8, testPalette(), Window{image.Rect(0, 0, 65280, 8), 65280, 8})
			expectLimit(t, err, "Memory")
		})
	}
}

func TestEachConversionOfAColourIsCounted(t *testing.T) {
	// These two indexes take turns in one place of the memo.
	array := &cgm.Cells{Width: 1000, Height: 1, Components: 1, Values: slices.Repeat([]uint32{1, 257}, 500)}
	j := newJob(t.Context())
	FromArray(j, array, PaletteOf(j, &scene.Cells{Palette: &scene.Palette{Space: colour.New(colour.Definition{}), Work: 8000}}), whole(1000, 1))
	if j.Spent() < 1000*8000 {
		t.Errorf("%v units were counted", j.Spent())
	}
}

func TestTheCacheChangesNoVerdict(t *testing.T) {
	const side = 512
	array := &scene.Cells{TileSize: image.Pt(side, side), Palette: &scene.Palette{Space: colour.New(colour.Definition{}), Background: color.NRGBA{A: 255}}}
	tile := &scene.Tile{Element: bitonal(cgm.CompressionBitmap, bytes.Repeat([]byte{0x55}, side*side/8)), Area: image.Rect(0, 0, side, side)}
	for _, room := range []int64{1 << 10, 1 << 24} {
		cache, w := NewCache(&scene.Scene{TileCells: side * side}, room), Window{tile.Area, 8, 8}
		_, err := cache.Cells(jobWith(t, 1e5), array, tile, w)
		expectLimit(t, err, "Expansion")
		cold, warm := newJob(t.Context()), newJob(t.Context())
		for _, j := range []*job.Job{cold, warm} {
			if got, err := cache.Cells(j, array, tile, w); err != nil || got.Height != side/8 || !got.Grey && got.Pix[len(got.Pix)-1] == 0 {
				t.Errorf("after a refusal, the tile is not whole: %v", err)
			}
		}
		if cold.Spent() != warm.Spent() {
			t.Errorf("with room for %d bytes, %v units were counted, and then %v", room, cold.Spent(), warm.Spent())
		}
	}
}
