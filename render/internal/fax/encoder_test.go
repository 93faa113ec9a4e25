package fax

import (
	"bytes"
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"golang.org/x/image/ccitt"
)

func TestAnotherDecoderReadsWhatIsWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var e Encoder
	for _, width := range []int{1, 7, 8, 63, 64, 65, 200, 6000} {
		for _, meanRun := range []int{1, 3, 40, 4000} {
			want := image.NewGray(image.Rect(0, 0, width, 30))
			e.Reset(width)
			var level uint8
			for row := range slices.Chunk(want.Pix, width) {
				for x := range row {
					if random.IntN(meanRun+1) == 0 {
						level = ^level
					}
					row[x] = level
				}
				e.AddRow(PackRow(nil, row, 0))
			}
			got := image.NewGray(want.Rect)
			if err := ccitt.DecodeIntoGray(got, bytes.NewReader(e.Finish()), ccitt.MSB, ccitt.Group4, nil); err != nil || !bytes.Equal(got.Pix, want.Pix) {
				t.Errorf("%d cells wide, with runs of %d, the pictures differ: %v", width, meanRun, err)
			}
		}
	}
}
