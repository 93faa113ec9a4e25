package pngstream

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/raster"
)

// picture is a header with the canvases of its bands.
type picture struct {
	Header
	bands []*raster.Canvas
}

func (h Header) oneByte() bool { return h.Grey && !h.Alpha }

// newPicture makes bands of the given height from premultiplied pixels.
func newPicture(h Header, rows int, at func(x, y int) color.RGBA) picture {
	p := picture{Header: h}
	for top := 0; top < h.Height; top += rows {
		c := new(raster.Canvas)
		c.Reset(raster.Layout{Width: h.Width, Height: h.Height, Grey: h.oneByte()}, top, min(top+rows, h.Height), color.NRGBA{A: 255})
		for y := top; y < c.Bounds().Max.Y; y++ {
			row := c.Row(y)
			for x := range h.Width {
				v := at(x, y)
				if h.Grey {
					v.G, v.B = v.R, v.R
				}
				if !h.Alpha {
					v.A = 255
				}
				switch {
				case h.Bilevel:
					row[x] = v.R / 128 * 255
				case h.oneByte():
					row[x] = v.R
				default:
					copy(row[4*x:], []byte{min(v.R, v.A), min(v.G, v.A), min(v.B, v.A), v.A})
				}
			}
		}
		p.bands = append(p.bands, c)
	}
	return p
}

func (p picture) write(out io.Writer, b *Band) error {
	w := NewWriter(out, p.Header)
	for _, c := range p.bands {
		b.Compress(p.Header, c)
		if err := w.Write(b); err != nil {
			return err
		}
	}
	return w.Close()
}

func (p picture) encode(tb testing.TB, b *Band) []byte {
	tb.Helper()
	var out bytes.Buffer
	if err := p.write(&out, b); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

// straightPixel gives the colour that the file should have for a pixel of a row.
func (p picture) straightPixel(row []byte, x int) color.NRGBA {
	if p.oneByte() {
		return color.NRGBA{row[x], row[x], row[x], 255}
	}
	a := row[4*x+3]
	if a == 0 {
		return color.NRGBA{}
	}
	divide := func(v uint8) uint8 { return uint8(math.Round(float64(v) * 255 / float64(a))) }
	return color.NRGBA{divide(row[4*x]), divide(row[4*x+1]), divide(row[4*x+2]), a}
}

func (p picture) check(tb testing.TB, file []byte) {
	tb.Helper()
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		tb.Fatalf("%+v: %v", p.Header, err)
	}
	if img.Bounds() != image.Rect(0, 0, p.Width, p.Height) {
		tb.Fatalf("%+v: bounds are %v", p.Header, img.Bounds())
	}
	for _, c := range p.bands {
		for y := c.Bounds().Min.Y; y < c.Bounds().Max.Y; y++ {
			for x := range p.Width {
				if got, want := color.NRGBAModel.Convert(img.At(x, y)), p.straightPixel(c.Row(y), x); got != want {
					tb.Fatalf("%+v: pixel %d,%d is %v, want %v", p.Header, x, y, got, want)
				}
			}
		}
	}
}

// everyFormat returns the headers for 1-bit grey, grey, grey with alpha, RGB and RGBA.
func everyFormat(width, height int) []Header {
	headers := []Header{{Grey: true, Bilevel: true}, {Grey: true}, {Grey: true, Alpha: true}, {}, {Alpha: true}}
	for i := range headers {
		headers[i].Width, headers[i].Height = width, height
	}
	return headers
}

// mixedPixels returns pixels, to be asked for in order, whose rows mix runs,
// noise, ramps, and copies from the left and from above.
func mixedPixels(seed uint64, width int) func(x, y int) color.RGBA {
	r := rand.New(rand.NewPCG(seed, 1))
	row := make([]uint32, width)
	var kind, left, period, rowKind int
	var v uint32
	return func(x, _ int) color.RGBA {
		if x == 0 {
			rowKind = r.IntN(8)
		}
		if left == 0 {
			kind, left, period = r.IntN(5), 1+r.IntN(1<<r.IntN(11)), 1+r.IntN(40)
			if rowKind < 5 && r.IntN(4) > 0 {
				kind = rowKind
			} else if rowKind != 5 {
				left = 1 + left%8
			}
		}
		left--
		switch {
		case rowKind == 7 || kind == 0:
			v = row[x]
		case kind == 1:
			v = r.Uint32()
		case kind == 2:
			v += 0x00010201
		case kind == 3:
			v = row[max(x-period, 0)]
		}
		row[x] = v
		return color.RGBA{uint8(v), uint8(v >> 8), uint8(v >> 16), uint8(v >> 24)}
	}
}

func TestRoundTrip(t *testing.T) {
	sizes := [][2]int{{1, 1}, {1, 70}, {32767, 3}, {32768, 3}, {40001, 5}}
	for _, width := range []int{2, 3, 4, 5, 7, 8, 9, 31, 33, 63, 64, 65, 127, 128, 259, 260, 261, 262, 512, 1001} {
		sizes = append(sizes, [2]int{width, 40})
	}
	var reused Band
	for seed, size := range sizes {
		for _, h := range everyFormat(size[0], size[1]) {
			p := newPicture(h, 32, mixedPixels(uint64(seed), h.Width))
			file := p.encode(t, &reused)
			p.check(t, file)
			if !bytes.Equal(file, p.encode(t, new(Band))) {
				t.Errorf("%+v: a used band gives other bytes than a new one", h)
			}
		}
	}
}

// The pictures have enough runs to fill the matcher's history several times, and rows with several batches.
func TestRoundTripOfFewInks(t *testing.T) {
	r := rand.New(rand.NewPCG(19, 20))
	var reused Band
	for range 8 {
		width := 1 + r.IntN(4*batchSize)
		for _, h := range everyFormat(width, 1+50000/width) {
			row, inks := testRow(r, width, 4), testRow(r, 4*width, 4)
			p := newPicture(h, h.Height, func(x, _ int) color.RGBA {
				if x == 0 {
					copy(row[4*r.IntN(width):], row[4*r.IntN(width):])
					copy(row[4*r.IntN(width):], inks[4*r.IntN(3*width):][:4*r.IntN(width)])
				}
				// The product spreads the values, so that the rows are not taken for smooth ones.
				return color.RGBA{row[4*x] * 75, row[4*x+1], row[4*x+2], row[4*x+3]}
			})
			file := p.encode(t, &reused)
			p.check(t, file)
			compressors.Get() // so that the next band starts with a new one
			if !bytes.Equal(file, p.encode(t, new(Band))) {
				t.Errorf("%+v: a used compressor gives other bytes than a new one", h)
			}
		}
	}
}

func TestFlatRowsOfEveryWidth(t *testing.T) {
	var b Band
	for width := 1; width < 530; width++ {
		for _, h := range everyFormat(width, 2) {
			p := newPicture(h, 2, func(_, _ int) color.RGBA { return color.RGBA{uint8(width % 2 * 200), 9, 8, 255} })
			p.check(t, p.encode(t, &b))
		}
	}
}

func TestEveryTranslucentValue(t *testing.T) {
	for _, h := range []Header{{Width: 256, Height: 256, Alpha: true}, {Width: 256, Height: 256, Alpha: true, Grey: true}} {
		p := newPicture(h, 256, func(x, y int) color.RGBA { return color.RGBA{uint8(x), uint8(255 - x), 1, uint8(y)} })
		p.check(t, p.encode(t, new(Band)))
	}
}

func TestNarrowestColourType(t *testing.T) {
	want := []string{"\x01\x00", "\x08\x00", "\x08\x04", "\x08\x02", "\x08\x06"}
	for i, h := range everyFormat(1, 1) {
		if got := newPicture(h, 1, mixedPixels(0, 1)).encode(t, new(Band))[24:26]; string(got) != want[i] {
			t.Errorf("%+v: depth and colour type are %x, want %x", h, got, want[i])
		}
	}
}

func TestResolution(t *testing.T) {
	for dpi, perMetre := range map[float64]uint32{72: 2835, 254: 10000, 300: 11811, 0: 0, -1: 0, 1e12: 0, math.NaN(): 0} {
		p := newPicture(Header{Width: 1, Height: 1, DPI: dpi}, 1, mixedPixels(0, 1))
		file := p.encode(t, new(Band))
		p.check(t, file)
		_, data, found := bytes.Cut(file, []byte("pHYs"))
		side := binary.BigEndian.AppendUint32(nil, perMetre)
		if found != (perMetre > 0) || found && !bytes.HasPrefix(data, fmt.Appendf(nil, "%s%s\x01", side, side)) {
			t.Errorf("%v dpi: pHYs is %.9x, want %d pixels a metre", dpi, data, perMetre)
		}
	}
}

// limitedWriter fails once it has no more room.
type limitedWriter struct{ room int }

func (d *limitedWriter) Write(p []byte) (int, error) {
	d.room -= len(p)
	if d.room < 0 {
		return 0, io.ErrClosedPipe
	}
	return len(p), nil
}

func TestWriteErrors(t *testing.T) {
	p := newPicture(Header{Width: 9, Height: 6, Grey: true}, 2, mixedPixels(1, 9))
	var b Band
	for room := range len(p.encode(t, &b)) {
		w := NewWriter(&limitedWriter{room}, p.Header)
		for _, c := range p.bands {
			b.Compress(p.Header, c)
			if err := w.Write(&b); err != nil && !errors.Is(err, io.ErrClosedPipe) {
				t.Fatalf("room for %d bytes: Write gave %v", room, err)
			}
		}
		if err := w.Close(); !errors.Is(err, io.ErrClosedPipe) {
			t.Fatalf("room for %d bytes: Close gave %v", room, err)
		}
	}
}

func TestMisuse(t *testing.T) {
	p := newPicture(Header{Width: 4, Height: 4}, 2, mixedPixels(1, 4))
	var first, second Band
	first.Compress(p.Header, p.bands[0])
	second.Compress(p.Header, p.bands[1])
	for _, c := range []struct {
		header Header
		bands  []*Band
		want   string
	}{
		{Header{Width: 4}, nil, "cannot be 4 by 0"},
		{p.Header, []*Band{&first}, "closed after 2 rows of 4"},
		{p.Header, []*Band{&second, &first}, "got rows 2 to 4 after 0 rows"},
		{p.Header, []*Band{{}}, "not compressed for this picture"},
		{Header{Width: 1 << 29, Height: 1}, []*Band{{bounds: image.Rect(0, 0, 1<<29, 1), format: first.format}}, "too large"},
		{Header{Width: 4, Height: 3}, []*Band{&first, &second}, "got rows 2 to 4 after 2 rows of 3"},
		{Header{Width: 4, Height: 4, Grey: true}, []*Band{&first}, "not compressed for this picture"},
	} {
		w := NewWriter(io.Discard, c.header)
		for _, b := range c.bands {
			_ = w.Write(b) // Close repeats the error.
		}
		if err := w.Close(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

// The expected value records this compressor's output, so it changes whenever
// the compressor does. It must not change with the machine or the build tags.
func TestSameBytesEverywhere(t *testing.T) {
	hash := fnv.New64a()
	var b Band
	for seed, h := range everyFormat(1500, 200) {
		if err := newPicture(h, 64, mixedPixels(uint64(seed), h.Width)).write(hash, &b); err != nil {
			t.Fatal(err)
		}
	}
	if got, want := hash.Sum64(), uint64(0xcc6dd5f5a7e97c1a); got != want {
		t.Errorf("the files hash to %#x, want %#x", got, want)
	}
}

func TestUsedBandAllocatesNothing(t *testing.T) {
	for _, h := range everyFormat(500, 64) {
		c := newPicture(h, h.Height, mixedPixels(1, h.Width)).bands[0]
		var b Band
		// The race detector makes a pool drop items at random, so the best of many tries is used.
		n := 1.0
		for try := 0; try < 40 && n > 0; try++ {
			n = testing.AllocsPerRun(1, func() { b.Compress(h, c) })
		}
		if n > 0 {
			t.Errorf("%+v: %v allocations", h, n)
		}
	}
}
