package cells

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster"
)

// letter is the picture in the data that libtiff and ImageMagick made.
const letter = "" +
	"................" +
	".#########......" +
	".#########......" +
	".###............" +
	".###............" +
	".#######........" +
	".#######........" +
	".###............" +
	".###.........#.." +
	".###........###." +
	".###.......#####" +
	"................"

const (
	letterT6     = "91c4f988f239f988c105d3e9892037001001"
	letterT4     = "001a8004713800471380047880011e2000471cc00471cc0047880011ea270011e9c38008f79800d4"
	letterT4Fill = "0001a800011c4e00011c4e00011e2000011e2000011c7300011c7300011e2000011ea270011e9c3800011ef30001a8"
	letterT42D   = "001d400223890018e27000a6200063c4000a4730018e39800a6200063d44e002d3800c7bcc0042480dc0"
	letterLZW    = "8000205038241604ff8442613060042a1d0c85c320b118940e1d088ac5dff198c4562d1d8847e37108ec52090f8f416020"
	letterAdam7  = "89504e470d0a1a0a0000000d49484452000000100000000c0100000001349b30ba0000002c4944415408d7636040020d" +
		"4058c150c0e00c64ff6038c0f081e110c37186fa034021867a061059c007940200d43c09797bf506c90000000049454e44ae426082"
)

// drawn reads a picture in which a space is transparent.
func drawn(picture string) (all []rgba) {
	for _, c := range picture {
		all = append(all, map[rune]rgba{'.': white, '#': black, 'r': red, 'g': green, 'b': blue}[c])
	}
	return all
}

func unhex(tb testing.TB, s string) []byte {
	tb.Helper()
	b, err := hex.DecodeString(s)
	if err != nil {
		tb.Fatal(err)
	}
	return b
}

// bitString packs the digits 0 and 1, and skips spaces.
func bitString(s string) []byte {
	s = strings.ReplaceAll(s, " ", "")
	b := make([]byte, ceilDiv(len(s), 8))
	for i := range s {
		b[i/8] |= (s[i] - '0') << (7 - i%8)
	}
	return b
}

func integers(v ...int) cgm.Record {
	return cgm.Record{Members: []cgm.Member{{Type: cgm.TypeInteger, Integers: v}}}
}

func bitonal(c cgm.Compression, data []byte) *cgm.BitonalTile {
	return &cgm.BitonalTile{Compression: c, Foreground: cgm.IndexedColour(1), Data: data}
}

func decode(t *testing.T, tile cgm.Element, width, height int) *raster.Cells {
	t.Helper()
	c, err := FromTile(newJob(t.Context()), tile, width, height, testPalette(), whole(width, height))
	if err != nil {
		t.Error(err)
	}
	return c
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("the error is %v, want %q", err, want)
	}
}

func TestCompressions(t *testing.T) {
	for name, c := range map[string]struct {
		tile  cgm.Element
		width int
		want  string
	}{
		"null background":  {bitonal(0, nil), 2, "...."},
		"null foreground":  {&cgm.BitonalTile{Compression: 1, Foreground: cgm.DirectColour(0, 0, 255)}, 2, "bb"},
		"null direct":      {&cgm.Tile{Compression: 1, Components: 3, Bits: 8}, 1, "#"},
		"T.6":              {bitonal(2, unhex(t, letterT6)), 16, letter},
		"T.6 without EOFB": {bitonal(2, bitString("001 0111 10  1 1")), 5, "..###..###"},
		"T.6 padded":       {&cgm.BitonalTile{Compression: 2, RowPadding: 8, Foreground: cgm.IndexedColour(2), Data: bitString("001 0111 10 1")}, 6, "..rrr."},
		"T.6 of two bits":  {&cgm.Tile{Compression: 2, Components: 1, Bits: 2, Data: bitString("001 000111 10")}, 2, "#g"},
		"T.6 of a byte":    {&cgm.Tile{Compression: 2, Components: 3, Bits: 8, Data: bitString("001 10011 000101 1")}, 1, "g"},
		"T.4":              {bitonal(3, unhex(t, letterT4)), 16, letter},
		"T.4 with fill":    {bitonal(3, unhex(t, letterT4Fill)), 16, letter},
		"T.4 no first EOL": {bitonal(3, bitString("0111 10 000000000001 00110101 0011")), 5, "..########"},
		"T.4 2-D":          {bitonal(4, unhex(t, letterT42D)), 16, letter},
		"bitmap unpadded":  {bitonal(5, bitString("100 011 110")), 3, "#...####."},
		"bitmap padded":    {&cgm.Tile{Compression: 5, RowPadding: 2, Components: 1, Bits: 4, Data: unhex(t, "23401020")}, 3, "rgb#.r"},
		"run length":       {&cgm.BitonalTile{Compression: 6, Foreground: cgm.IndexedColour(1), Parameters: integers(3), Data: bitString("001 0 000 1 100 1 001 0")}, 3, ".####."},
		"run length RGB":   {&cgm.Tile{Compression: 6, RowPadding: 4, Components: 3, Bits: 8, Parameters: integers(8), Data: unhex(t, "01ff0000040000ff0300ff00")}, 3, "rbbbgg"},
		"interlaced PNG":   {bitonal(9, unhex(t, letterAdam7)), 16, letter},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, decode(t, c.tile, c.width, len(c.want)/c.width), drawn(c.want)...)
		})
	}
}

func TestLZW(t *testing.T) {
	want := drawn(letter)
	for i := range want {
		want[i] = map[rgba]rgba{white: white, black: transparent}[want[i]]
	}
	tile := &cgm.Tile{Compression: cgm.CompressionLZW, Components: 1, Bits: 8, Data: unhex(t, letterLZW)}
	got, err := FromTile(newJob(t.Context()), tile, 16, 12, hiding(cgm.IndexedColour(255)), whole(16, 12))
	if err != nil {
		t.Fatal(err)
	}
	expect(t, got, want...)
}

// TIFF's codes have 10 bits from the 255th after a clear code, where GIF's have 9.
func TestLZWWidensEarly(t *testing.T) {
	codes := "100000000" + strings.Repeat("000000010", 254) + "0000000011"
	tile := &cgm.Tile{Compression: cgm.CompressionLZW, Components: 1, Bits: 8, Data: bitString(codes)}
	expect(t, decode(t, tile, 255, 1), drawn(strings.Repeat("r", 254)+"g")...)
}

func TestPrecisions(t *testing.T) {
	for _, n := range []int{1, 2, 4, 8, 16, 24, 32} {
		on, off := strings.Repeat("1", n), strings.Repeat("0", n)
		tile := &cgm.Tile{Compression: 5, Components: 3, Bits: n, Data: bitString(on + off + off + off + off + on)}
		expect(t, decode(t, tile, 1, 2), red, blue)
		tile = &cgm.Tile{Compression: 5, Components: 1, Bits: n, Data: bitString(off[1:] + "1" + off)}
		expect(t, decode(t, tile, 1, 2), black, white)
	}
}

// Every way to a window must give what the general one does, damage included.
func TestWindows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		width, height := 1+random.IntN(150), 1+random.IntN(12)
		array := cgm.Cells{Width: width, Height: height, Components: 1}
		bg, fg := random.Uint32N(3), random.Uint32N(4)
		rows := make([]edges, height-random.IntN(2)*random.IntN(height))
		var packed, runs, bytes string
		for y := range rows {
			bit, busy := 0, 1+random.IntN(80)
			for x := range width {
				if random.IntN(busy) == 0 {
					bit, rows[y] = 1-bit, rows[y].flip(x)
				}
				v := []uint32{bg, fg}[bit]
				array.Values = append(array.Values, v)
				packed, runs, bytes = packed+fmt.Sprint(bit), runs+fmt.Sprintf("0000001%d", bit), bytes+fmt.Sprintf("%08b", v)
			}
		}
		x, y := random.IntN(width), random.IntN(len(rows))
		w := Window{image.Rect(x, y, x+1+random.IntN(width-x), y+1+random.IntN(height-y)), 1 + random.IntN(2)*random.IntN(9), 1 + random.IntN(4)}
		p := hiding(cgm.IndexedColour(3))
		two := func(c cgm.Compression, data []byte) cgm.Element {
			return &cgm.BitonalTile{Compression: c, Background: cgm.IndexedColour(int(bg)), Foreground: cgm.IndexedColour(int(fg)), Parameters: integers(7), Data: data}
		}
		tiles := []cgm.Element{two(2, encodeT6(rows, width)), two(6, bitString(runs)), &cgm.Tile{Compression: 5, Components: 1, Bits: 8, Data: bitString(bytes)}}
		if width >= 8 { // or the last byte's spare bits could make a row
			tiles = append(tiles, two(5, bitString(packed)))
		}
		want := colours(FromArray(newJob(t.Context()), &array, p, w))
		for _, tile := range tiles {
			got, err := FromTile(newJob(t.Context()), tile, width, height, p, w)
			expect(t, got, want...)
			if t.Failed() || (err != nil) != (w.Rect.Max.Y > len(rows)) {
				t.Fatalf("%+v in %v: %v", tile, w, err)
			}
		}
	}
}

func TestDamage(t *testing.T) {
	const eol = " 000000000001 "
	for name, c := range map[string]struct {
		tile      cgm.Element
		want, err string
	}{
		"T.6 ends":       {bitonal(2, bitString("001 000111 010"+eol+eol)), ".#    ", "T.6 tile: row 2: the data end early"},
		"T.6 too wide":   {bitonal(2, bitString("1 011 1111111111111111")), "..    ", "row 2: a run leaves the row"},
		"T.4 recovers":   {bitonal(3, bitString(eol+"000111 010"+eol+"1111"+eol+"0111")), ".#.#..", "T.4 tile: row 2: a run leaves the row"},
		"bitmap ends":    {&cgm.Tile{Compression: 5, Components: 1, Bits: 8, Data: []byte{2, 3, 4}}, "rg    ", "bitmap tile: row 2: the data end early"},
		"runs end":       {&cgm.Tile{Compression: 6, Components: 1, Bits: 8, Parameters: integers(8), Data: []byte{3, 2}}, "rr    ", "row 2: the data end early"},
		"no run count":   {bitonal(6, []byte{1}), "", "run-count precision is missing"},
		"bad precision":  {&cgm.Tile{Compression: 5, Components: 1, Bits: 33}, "", "1 components of 33 bits"},
		"bad padding":    {&cgm.BitonalTile{RowPadding: -1}, "", "row padding of -1"},
		"bad LZW code":   {&cgm.Tile{Compression: 8, Components: 1, Bits: 8, Data: []byte{255, 255}}, "", "LZW tile: row 1: lzw: invalid code"},
		"not JPEG":       {bitonal(7, []byte("text")), "", "SOI"},
		"not PNG":        {bitonal(9, []byte("text")), "", "IHDR"},
		"something else": {&cgm.CellArray{}, "", "not a tile"},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := FromTile(newJob(t.Context()), c.tile, 2, 3, testPalette(), whole(2, 3))
			expect(t, got, drawn(c.want)...)
			expectError(t, err, c.err)
		})
	}
}

func TestUnsupported(t *testing.T) {
	for _, tile := range []cgm.Element{bitonal(10, nil), bitonal(-1, nil), bitonal(2, bitString("0000001 111 1111111"))} {
		if _, err := FromTile(newJob(t.Context()), tile, 1, 1, testPalette(), whole(1, 1)); !errors.Is(err, ErrUnsupported) {
			t.Errorf("%+v: %v", tile, err)
		}
	}
}

func samples(tb testing.TB) []*cgm.BitonalTile {
	tb.Helper()
	return []*cgm.BitonalTile{
		bitonal(1, nil), bitonal(2, unhex(tb, letterT6)), bitonal(3, unhex(tb, letterT4)), bitonal(4, unhex(tb, letterT42D)),
		bitonal(5, []byte(letter)), bitonal(6, []byte(letter)), bitonal(7, flatJPEG(16, 16, "", 100, 60, 200)),
		bitonal(7, flatJPEG(16, 16, "", 1, 2, 3, 4)), bitonal(8, unhex(tb, letterLZW)), bitonal(9, unhex(tb, letterAdam7)),
		bitonal(9, append(pngHeader(2, 2, 8, pngRGB, 0), pngData(4, 1, 2, 3, 4, 5, 6, 3, 1, 2, 3, 4, 5, 6)...)),
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, tile := range samples(t) {
		if c, err := FromTile(newJob(ctx), tile, 16, 12, testPalette(), whole(16, 12)); c != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("compression %d: %v", tile.Compression, err)
		}
	}
}

func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestHeadersAllocateLittle(t *testing.T) {
	const side = 40000
	jpeg := flatJPEG(8, 8, "", 1, 2, 3)
	copy(jpeg[strings.Index(string(jpeg), "\xff\xc0")+5:], "\x9c\x40\x9c\x40")
	for _, tile := range []*cgm.BitonalTile{
		bitonal(2, nil), bitonal(5, nil), bitonal(6, nil), bitonal(7, jpeg), bitonal(8, nil),
		bitonal(9, append(pngHeader(side, side, 16, pngRGBAlpha, 0), pngData(0)...)),
		bitonal(9, append(pngHeader(side, side, 1, pngGrey, 1), pngData(0)...)),
	} {
		tile.Parameters = integers(8)
		n := allocated(func() {
			if c, err := FromTile(newJob(t.Context()), tile, side, side, testPalette(), whole(side, side)); c != nil || err == nil {
				t.Errorf("compression %d decoded", tile.Compression)
			}
		})
		if n > 1<<20 {
			t.Errorf("compression %d allocated %d bytes", tile.Compression, n)
		}
	}
	_, err := FromTile(newJob(t.Context()), bitonal(0, nil), 1<<20, 1<<20, testPalette(), whole(1, 1))
	expectError(t, err, "over the limit")
	_, err = FromTile(newJob(t.Context()), &cgm.BitonalTile{RowPadding: 1 << 20}, 1, 1<<20, testPalette(), whole(1, 1))
	expectError(t, err, "over the limit")
}

func FuzzTile(f *testing.F) {
	for _, s := range samples(f) {
		for form := range uint8(4) {
			f.Add(uint8(s.Compression), form, uint8(8), uint8(16), uint8(12), uint8(0), uint8(8), uint16(form)*0x1041, s.Data)
		}
	}
	f.Fuzz(func(t *testing.T, compression, form, bits, width, height, padding, parameter uint8, view uint16, data []byte) {
		c, parameters := cgm.Compression(compression%11), integers(int(parameter&63), int(parameter>>6))
		var tile cgm.Element = &cgm.BitonalTile{Compression: c, RowPadding: int(padding), Foreground: cgm.IndexedColour(1), Parameters: parameters, Data: data}
		if components := []int{0, 1, 3, 4}[form&3]; components > 0 {
			tile = &cgm.Tile{Compression: c, RowPadding: int(padding), Components: components, Bits: int(bits), Parameters: parameters, Data: data}
		}
		p := hiding(cgm.DirectColour(0, 0, 0))
		p.Plain = form&4 == 0
		r := image.Rectangle{image.Pt(int(view&7), int(view>>3&7)), image.Pt(int(width), int(height))}
		w := Window{r, 1 + int(view>>6&7), 1 + int(view>>12&7)}
		got, err := FromTile(newJob(t.Context()), tile, int(width), int(height), p, w)
		if got == nil && err == nil {
			t.Fatal("no cells and no error")
		}
		if got == nil || r.Empty() {
			return
		}
		size := got.Width * got.Height
		if !got.Grey {
			size *= 4
		}
		if got.Width != ceilDiv(r.Dx(), w.ShrinkX) || got.Height != ceilDiv(r.Dy(), w.ShrinkY) || len(got.Pix) != size {
			t.Fatalf("%d by %d cells in %d bytes, for %v", got.Width, got.Height, len(got.Pix), w)
		}
		for _, c := range colours(got) {
			if max(uint8(c), uint8(c>>8), uint8(c>>16)) > uint8(c>>24) {
				t.Fatalf("%08x is not premultiplied", c)
			}
		}
	})
}
