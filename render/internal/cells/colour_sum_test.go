package cells

import (
	"bytes"
	"image"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAveragesOfSmallBlocksAreExact(t *testing.T) {
	got := make([]uint8, 4)
	for area := uint64(1); area <= maxSummed; area++ {
		for sum := range 255*area + 1 {
			r, g, b, a := sum, 255*area-sum, sum/2, 255*area
			putAverages(got, []colourSum{colourSum(r | g<<16 | b<<32 | a<<48)}, 1, int(area))
			if want := [4]uint8{average(r, area), average(g, area), average(b, area), 255}; [4]uint8(got) != want {
				t.Fatalf("a sum of %d over %d cells gives %v, want %v", sum, area, got, want)
			}
		}
	}
}

func TestBlocksOfAnySizeAreAveraged(t *testing.T) {
	const width, height = 301, 520
	pix := make([]uint8, 4*width*height)
	random := rand.New(rand.NewPCG(1, 1))
	for i := range pix {
		pix[i] = uint8(255 - random.IntN(1+i%4*60)) // red stays at its largest, where a sum would overflow
	}
	for _, block := range []image.Point{{1, 2}, {2, 1}, {3, 3}, {16, 16}, {17, 16}, {256, 1}, {257, 1}, {300, 4}, {1, 256}, {2, 257}, {7, 513}} {
		s := newShrinker(newJob(t.Context()), Window{image.Rect(0, 0, width, height), block.X, block.Y}, width, height)
		for y := range height {
			s.addColours(pix[4*width*y:])
		}
		got := s.finish()
		sums, counts := make([]uint64, len(got.Pix)), make([]uint64, len(got.Pix))
		for i, v := range pix {
			at := 4*(i/4/width/block.Y*got.Width+i/4%width/block.X) + i%4
			sums[at], counts[at] = sums[at]+uint64(v), counts[at]+1
		}
		want := make([]uint8, len(sums))
		for i := range want {
			want[i] = average(sums[i], counts[i])
		}
		if !bytes.Equal(got.Pix, want) {
			t.Errorf("blocks of %v are averaged wrongly", block)
		}
	}
}

func TestAddToColumnsEqualsItsTwin(t *testing.T) {
	line := make([]uint8, 4*40)
	_, _ = rand.NewChaCha8([32]byte{}).Read(line) // It never fails.
	got, want := make([]colourSum, 40), make([]colourSum, 40)
	for n := range got {
		addToColumns(got[:n], line[:4*n])
		addToColumnsPortable(want[:n], line[:4*n])
		if !slices.Equal(got, want) {
			t.Fatalf("%d columns have %x, want %x", n, got, want)
		}
	}
}
