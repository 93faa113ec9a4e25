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

func TestKernelsEqualPortableVersions(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		words := 1 + r.IntN(maxSummed/vectorSize)
		a, b := testBytes(r, words*vectorSize), testBytes(r, words*vectorSize)

		mask, portableMask := make([]uint64, words), make([]uint64, words)
		if differences(mask, a, b) != differencesPortable(portableMask, a, b) || !slices.Equal(mask, portableMask) {
			t.Fatalf("differences of %x and %x: %x, portable %x", a, b, mask, portableMask)
		}
		sum, weighted := sums(a)
		if portableSum, portableWeighted := sumsPortable(a); sum != portableSum || weighted != portableWeighted {
			t.Fatalf("sums of %x: %d and %d, portable %d and %d", a, sum, weighted, portableSum, portableWeighted)
		}
		step := 1 + r.IntN(4)
		n := r.IntN(len(a) - step)
		got, want := make([]byte, n, n+vectorSize), make([]byte, n)
		paeth(got, a, b, step)
		paethPortable(want, a, b, step)
		if !bytes.Equal(got, want) {
			t.Fatalf("paeth of %x below %x: %x, portable %x", a, b, got, want)
		}
		got, want, a = got[:n/4*3], want[:n/4*3], a[:n/4*4]
		packRGB(got, a)
		packRGBPortable(want, a)
		if !bytes.Equal(got, want) {
			t.Fatalf("packRGB of %x: %x, portable %x", a, got, want)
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
