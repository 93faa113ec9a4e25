package jpegtile

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func randomBytes(random *rand.Rand, n int) []uint8 {
	b := make([]uint8, n)
	for i := range b {
		b[i] = uint8(random.Uint32())
	}
	return b
}

// Damaged data can hold any coefficients, so the twins must also overflow alike.
func TestInverseDCTEqualsItsTwin(t *testing.T) {
	const stride = 11
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		var b block
		var quantizer [blockSize]uint16
		size, step := 2<<random.IntN(16), 1<<random.IntN(17)
		for _, at := range zigzag[:1+random.IntN(blockSize)] {
			b[at], quantizer[at] = int16(random.IntN(size)-size/2), uint16(1+random.IntN(step))
		}
		got, want := make([]uint8, 8*stride), make([]uint8, 8*stride)
		inverseDCT(got, stride, &b, &quantizer)
		inverseDCTPortable(want, stride, &b, &quantizer)
		if !bytes.Equal(got, want) {
			t.Fatalf("%v by %v gives %v, want %v", b, quantizer, got, want)
		}
	}
}

func TestRowKernelsEqualTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for n := range 200 {
		a, b, c := randomBytes(random, n+1), randomBytes(random, n+1), randomBytes(random, n+1)
		got, want := make([]uint8, 4*n+32), make([]uint8, 4*n+32)
		interpolatePairs(got[:2*n], a, b, rounding{even: 8, odd: 7})
		interpolatePairsPortable(want[:2*n], a, b, rounding{even: 8, odd: 7})
		if !bytes.Equal(got, want) {
			t.Fatalf("%d pairs are %v, want %v", n, got, want)
		}
		FromYCbCr(got, a[:n], b, c)
		fromYCbCrPortable(want, a[:n], b, c)
		if !bytes.Equal(got, want) {
			t.Fatalf("%d colours are %v, want %v", n, got, want)
		}
	}
}

func TestInterpolationOfEveryWindow(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	const width = 24
	near, far := randomBytes(random, width), randomBytes(random, width)
	sample := func(x int) int { return 3*int(near[x]) + int(far[x]) }
	for left := range 2 * width {
		for right := left + 1; right <= 2*width; right++ {
			first, last := max(left-1, 0)/2, min(right/2, width-1)
			row := make([]uint8, right-left)
			interpolate(row, near[first:last+1], far[first:], left-2*first, rounding{even: 8, odd: 7})
			for x := left; x < right; x++ {
				if want := (3*sample(x/2) + sample(fartherSample(x, width)) + 8 - x&1) >> 4; int(row[x-left]) != want {
					t.Fatalf("in the window from %d to %d, pixel %d is %d, want %d", left, right, x, row[x-left], want)
				}
			}
		}
	}
}
