package cells

import (
	"bytes"
	"image"
	"io"
	"math/bits"
	"slices"
	"testing"

	"golang.org/x/image/ccitt"
)

// encodeT6 follows the flow chart of T.6, 2.2.4.
func encodeT6(rows []edges, width int) (out []byte) {
	n := 0
	put := func(code uint16) {
		for i := bits.Len16(code) - 2; i >= 0; i-- {
			if n%8 == 0 {
				out = append(out, 0)
			}
			out[n/8] |= byte(code>>i&1) << (7 - n%8)
			n++
		}
	}
	codes := [2][]uint16{append(whiteCodes[:], longCodes[:]...), append(blackCodes[:], longCodes[:]...)}
	run := func(length, colour int) {
		for length >= 64 {
			steps := min(length/64, 40)
			put(codes[colour][63+steps])
			length -= 64 * steps
		}
		put(codes[colour][length])
	}
	// after returns the first two edges past x, from one that leaves the colour.
	after := func(e edges, x, colour int) (int, int) {
		i, _ := slices.BinarySearch(e, int32(x+1))
		i += (i ^ colour) & 1
		found := [2]int32{int32(width), int32(width)}
		copy(found[:], e[min(i, len(e)):])
		return int(found[0]), int(found[1])
	}
	var above edges
	for _, row := range rows {
		for a0, colour := -1, 0; a0 < width; {
			a1, a2 := after(row, a0, colour)
			switch b1, b2 := after(above, a0, colour); {
			case b2 < a1:
				put(0b1_0001)
				a0 = b2
			case abs(a1-b1) <= 3:
				put([]uint16{0b1_0000010, 0b1_000010, 0b1_010, 0b1_1, 0b1_011, 0b1_000011, 0b1_0000011}[a1-b1+3])
				a0, colour = a1, 1-colour
			default:
				put(0b1_001)
				run(a1-max(a0, 0), colour)
				run(a2-a1, 1-colour)
				a0 = a2
			}
		}
		above = row
	}
	return out
}

func TestEveryRunCodeAgreesWithXImage(t *testing.T) {
	const width = 5600
	var rows []edges
	for n := int32(1); n < width/2; n += 1 + n/64*31%63 {
		rows = append(rows, edges{n, 2 * n}, nil, edges{0, n}, nil)
	}
	data := encodeT6(rows, width)
	want := image.NewGray(image.Rect(0, 0, width, len(rows)))
	if err := ccitt.DecodeIntoGray(want, bytes.NewReader(data), ccitt.MSB, ccitt.Group4, nil); err != nil {
		t.Fatal(err)
	}
	if got := decode(t, bitonal(2, data), width, len(rows)); got == nil || !bytes.Equal(got.Pix, want.Pix) {
		t.Error("the pictures differ")
	}
}

const scanSide = 20000

// faxScan is a drawing of 50 slanting lines, each a tenth as wide as their spacing.
func faxScan() []byte {
	rows := make([]edges, scanSide)
	for y := range rows {
		for x := y / 60; x < scanSide; x += 400 {
			rows[y] = rows[y].flip(x).flip(x + 40)
		}
	}
	return encodeT6(rows, scanSide)
}

func TestThumbnailOfScan(t *testing.T) {
	tile := bitonal(2, faxScan())
	n := allocated(func() {
		got, err := FromTile(newJob(t.Context()), tile, scanSide, scanSide, testPalette(), Window{image.Rect(0, 0, scanSide, scanSide), 400, 400})
		if err != nil {
			t.Fatal(err)
		}
		expect(t, got, slices.Repeat([]rgba{shade(230)}, 50*50)...)
	})
	if n > 1<<20 {
		t.Errorf("allocated %d bytes", n)
	}
}

func BenchmarkScan(b *testing.B) {
	tile := bitonal(2, faxScan())
	b.Run("thumbnail", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if _, err := FromTile(newJob(b.Context()), tile, scanSide, scanSide, testPalette(), Window{image.Rect(0, 0, scanSide, scanSide), 39, 39}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("x-image-decoding-alone", func(b *testing.B) {
		for b.Loop() {
			if _, err := io.Copy(io.Discard, ccitt.NewReader(bytes.NewReader(tile.Data), ccitt.MSB, ccitt.Group4, scanSide, scanSide, nil)); err != nil {
				b.Fatal(err)
			}
		}
	})
}
