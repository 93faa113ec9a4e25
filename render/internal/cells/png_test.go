package cells

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/cgmrender/cgmrender/cgm"
)

func chunk(name string, body ...byte) []byte {
	b := slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(body))), []byte(name), body)
	return binary.BigEndian.AppendUint32(b, crc32.ChecksumIEEE(b[4:]))
}

func pngHeader(width, height uint32, depth, colourType, interlace byte) []byte {
	size := binary.BigEndian.AppendUint64(nil, uint64(width)<<32|uint64(height))
	return chunk("IHDR", append(size, depth, colourType, 0, 0, interlace)...)
}

// pngData stores scanlines without compression.
func pngData(raw ...byte) []byte {
	n := len(raw)
	stream := append([]byte{0x78, 1, 1, byte(n), byte(n >> 8), ^byte(n), ^byte(n >> 8)}, raw...)
	return chunk("IDAT", binary.BigEndian.AppendUint32(stream, adler32.Checksum(raw))...)
}

func pngTile(chunks ...[]byte) *cgm.Tile {
	return &cgm.Tile{Compression: cgm.CompressionPNG, Components: 3, Bits: 8, Data: slices.Concat(chunks...)}
}

func TestPNGForms(t *testing.T) {
	header, data := pngHeader(3, 1, 2, pngIndexed, 0), pngData(0, 0b10_00_01_00)
	palette, alpha := chunk("PLTE", 0, 0, 255, 9, 9, 9, 0, 255, 0), chunk("tRNS", 255, 0)
	webCGM := pngTile(data, chunk("IEND"), []byte("what follows the end"))
	webCGM.Parameters.Members = []cgm.Member{
		{Type: cgm.TypeBitstream, Strings: []string{string(header), string(palette)}},
		{Type: cgm.TypeBitstream, Strings: []string{string(alpha)}},
	}
	expect(t, decode(t, webCGM, 3, 1), green, blue, transparent)
	expect(t, decode(t, pngTile([]byte(pngSignature), header, palette, alpha, data), 3, 1), green, blue, transparent)
	expect(t, decode(t, pngTile(header, data), 3, 1), red, white, black) // from the colour table
	expect(t, decode(t, pngTile(header, data), 2, 1), red, white)
}

func TestPNGTransparency(t *testing.T) {
	header, data := pngHeader(3, 1, 8, pngRGB, 0), pngData(0, 255, 0, 0, 0, 255, 0, 0, 0, 255)
	for _, c := range []struct {
		tile *cgm.Tile
		want string
	}{
		{pngTile(header, data), " gb"},
		{pngTile(header, chunk("tRNS", 0, 0, 0, 0, 0, 255), data), " g "},
		{pngTile(pngHeader(3, 1, 8, pngIndexed, 0), chunk("PLTE", 255, 0, 0, 0, 0, 0), pngData(0, 1, 0, 1)), "# #"},
	} {
		got, err := FromTile(newJob(t.Context()), c.tile, 3, 1, hiding(cgm.DirectColour(255, 0, 0)), whole(3, 1))
		expect(t, got, drawn(c.want)...)
		if err != nil {
			t.Error(err)
		}
	}
}

func TestPNGDamage(t *testing.T) {
	header, data := pngHeader(1, 2, 8, pngGrey, 0), pngData(0, 0, 0, 255)
	for _, c := range []struct {
		tile      *cgm.Tile
		want, err string
	}{
		{pngTile(header, data[:8+7+3]), "# ", "row 2: the data end early"},
		{pngTile(header, pngData(0, 0, 5, 0)), "# ", "row 2: there is no filter type 5"},
		{pngTile(header, data[:len(data)-4], []byte("junk")), "#.", `chunk "IDAT" has a wrong checksum`},
		{pngTile(pngHeader(1, 1, 8, pngGrey, 0), data), "# ", "1 by 1 cells, where 1 by 2 are needed"},
		{pngTile(pngHeader(1, 2, 3, pngGrey, 0), data), "", "no colour type 0 of depth 3"},
	} {
		got, err := FromTile(newJob(t.Context()), c.tile, 1, 2, testPalette(), whole(1, 2))
		expect(t, got, drawn(c.want)...)
		expectError(t, err, c.err)
	}
}

// Any bytes after a filter type make a sound scanline.
func TestPNGAgreesWithImagePNG(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	adam7 := [][4]int{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}}
	for range 300 {
		form := [][3]int{{0, 1, 1}, {0, 1, 2}, {0, 1, 4}, {0, 1, 8}, {0, 1, 16}, {2, 3, 8}, {2, 3, 16}, {4, 2, 8}, {4, 2, 16}, {6, 4, 8}, {6, 4, 16}}[random.IntN(11)]
		width, height, interlace := 1+random.IntN(20), 1+random.IntN(20), random.IntN(2)
		var raw []byte
		for _, pass := range [][][4]int{{{0, 0, 1, 1}}, adam7}[interlace] {
			for y := pass[1]; y < height && pass[0] < width; y += pass[3] {
				raw = append(raw, byte(random.IntN(5)))
				for range ceilDiv(ceilDiv(width-pass[0], pass[2])*form[1]*form[2], 8) {
					raw = append(raw, byte(random.Uint32()))
				}
			}
		}
		tile := pngTile([]byte(pngSignature), pngHeader(uint32(width), uint32(height), byte(form[2]), byte(form[0]), byte(interlace)), pngData(raw...), chunk("IEND"))
		m, err := png.Decode(bytes.NewReader(tile.Data))
		if err != nil {
			t.Fatal(err)
		}
		var want []rgba
		for i := range width * height {
			c, ok := m.At(i%width, i/width).(color.NRGBA)
			if !ok {
				v := color.NRGBA64Model.Convert(m.At(i%width, i/width)).(color.NRGBA64)
				round := func(v uint16) uint8 { return uint8((int(v) + 128) / 257) }
				c = color.NRGBA{round(v.R), round(v.G), round(v.B), round(v.A)}
			}
			want = append(want, premultiply(c))
		}
		expect(t, decode(t, tile, width, height), want...)
		if t.Failed() {
			t.Fatalf("form %v, %d by %d, interlace %d", form, width, height, interlace)
		}
	}
}

func BenchmarkPNG(b *testing.B) {
	m := image.NewRGBA(image.Rect(0, 0, 1500, 700))
	for i := range 1500 * 700 {
		x, y := i%1500, i/1500
		m.SetRGBA(x, y, color.RGBA{uint8(x * y / 999), uint8(x / 7), uint8((x + y) / 9), 255})
	}
	var file bytes.Buffer
	if err := png.Encode(&file, m); err != nil {
		b.Fatal(err)
	}
	tile := pngTile(file.Bytes())
	b.Run("cells", func(b *testing.B) {
		for b.Loop() {
			if _, err := FromTile(newJob(b.Context()), tile, 1500, 700, testPalette(), whole(1500, 700)); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("image-png", func(b *testing.B) {
		for b.Loop() {
			if _, err := png.Decode(bytes.NewReader(tile.Data)); err != nil {
				b.Fatal(err)
			}
		}
	})
}
