package pngstream

import (
	"bytes"
	"compress/flate"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHuffmanCodeOfRFC1951(t *testing.T) {
	// The example of 3.2.2, with the bits of each code reversed.
	want := []code{{0b010, 3}, {0b110, 3}, {0b001, 3}, {0b101, 3}, {0b011, 3}, {0b00, 2}, {0b0111, 4}, {0b1111, 4}}
	got := make([]code, len(want))
	huffman(got, []uint32{200, 200, 200, 200, 200, 400, 100, 100}, maxCodeSize)
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestHuffmanCodesAreCompleteAndLimited(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 1000 {
		limit := 7 + r.IntN(9)
		counts := make([]uint32, 2+r.IntN(min(literalSymbols, 1<<limit)-1))
		for i := range counts {
			counts[i] = r.Uint32N(1 << r.IntN(22))
		}
		codes := make([]code, len(counts))
		huffman(codes, counts, limit)
		kraft := 0
		for i, c := range codes {
			if int(c.size) > limit || c.size == 0 && counts[i] > 0 {
				t.Fatalf("limit %d, counts %v: symbol %d has %d bits", limit, counts, i, c.size)
			}
			if c.size > 0 {
				kraft += 1 << (limit - int(c.size))
			}
		}
		if kraft != 1<<limit {
			t.Fatalf("limit %d, counts %v: the Kraft sum is %d", limit, counts, kraft)
		}
	}
}

func TestEveryLengthAndDistanceInflates(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	var data []byte
	var tokens []token
	blocks := blockWriter{step: 1}
	for distance := 1; distance <= maxDistance; distance++ {
		data = append(data, byte(r.Uint32()))
		tokens = append(tokens, token(data[len(data)-1]))
		length := minMatch + r.IntN(8)
		if distance < 3*maxMatch {
			length = minMatch + distance
		}
		tokens = appendMatch(tokens, length, distance)
		for range length {
			data = append(data, data[len(data)-distance])
		}
		if r.IntN(5000) == 0 || distance == maxDistance {
			blocks.writeBlock(tokens)
			tokens = tokens[:0]
		}
	}
	got, err := io.ReadAll(flate.NewReader(bytes.NewReader(append(blocks.finish(), emptyFinalBlock...))))
	if err != nil || !bytes.Equal(got, data) {
		t.Errorf("inflated %d bytes that are not the %d given: %v", len(got), len(data), err)
	}
}
