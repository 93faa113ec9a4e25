package pngstream

import (
	"bytes"
	"hash/adler32"
	"math/rand/v2"
	"slices"
	"testing"
)

// testBytes favours equal neighbours and the extremes, where kernels go wrong.
func testBytes(r *rand.Rand, n int) []byte {
	p := make([]byte, n)
	spread := 1 << r.IntN(9)
	for i := range p {
		p[i] = byte(r.IntN(spread) - spread/2 - 1)
	}
	return p
}

func TestKernelsEqualTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		words := 1 + r.IntN(maxSummed/vector)
		a, b := testBytes(r, words*vector), testBytes(r, words*vector)

		mask, twinMask := make([]uint64, words), make([]uint64, words)
		if differences(mask, a, b) != differencesPortable(twinMask, a, b) || !slices.Equal(mask, twinMask) {
			t.Fatalf("differences of %x and %x: %x, twin %x", a, b, mask, twinMask)
		}
		sum, weighted := sums(a)
		if twinSum, twinWeighted := sumsPortable(a); sum != twinSum || weighted != twinWeighted {
			t.Fatalf("sums of %x: %d and %d, twin %d and %d", a, sum, weighted, twinSum, twinWeighted)
		}
		step := 1 + r.IntN(4)
		n := r.IntN(len(a) - step)
		got, want := make([]byte, n, n+vector), make([]byte, n)
		paeth(got, a, b, step)
		paethPortable(want, a, b, step)
		if !bytes.Equal(got, want) {
			t.Fatalf("paeth of %x below %x: %x, twin %x", a, b, got, want)
		}
		got, want, a = got[:n/4*3], want[:n/4*3], a[:n/4*4]
		packRGB(got, a)
		packRGBPortable(want, a)
		if !bytes.Equal(got, want) {
			t.Fatalf("packRGB of %x: %x, twin %x", a, got, want)
		}
	}
}

func TestJoinedChecksumsEqualAdler32(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		p := testBytes(r, r.IntN(1<<r.IntN(19)))
		cut := r.IntN(len(p) + 1)
		sum := checksumOf(p[:cut])
		sum.append(checksumOf(p[cut:]))
		if got, want := sum.adler32(), adler32.Checksum(p); got != want {
			t.Fatalf("%d bytes cut at %d: got %08x, want %08x", len(p), cut, got, want)
		}
	}
}
