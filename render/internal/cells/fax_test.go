package cells

import (
	"bytes"
	"image"
	"io"
	"slices"
	"testing"

	"golang.org/x/image/ccitt"

	"github.com/cgmrender/cgmrender/render/internal/fax"
)

func encodeT6(rows []edges, width int) []byte {
	var e fax.Encoder
	e.Reset(width)
	packed := make([]byte, ceilDiv(width, 8))
	for _, row := range rows {
		row.pack(packed)
		e.AddRow(packed)
	}
	return e.Finish()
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
