package work

import (
	"math"
	"testing"
)

const expansion = 1 << 20

func TestCallsShareTheBudgetOfTheirFile(t *testing.T) {
	const whole = leastWork + 256*expansion
	ctx, file := Share(t.Context())
	for call, want := range []bool{true, true, false, false} {
		if got := ForCall(ctx, expansion, 0).Spend(whole / 2); got != want || file.Exhausted() == want {
			t.Errorf("call %d had enough: %v", call+1, got)
		}
		if !ForCall(t.Context(), expansion, 0).Spend(whole) {
			t.Error("a call that shares nothing had too little")
		}
	}
}

func TestALargerFileHasMoreButOneCallIsBounded(t *testing.T) {
	for _, c := range []struct{ stored, inCall, inFile int64 }{{0, 256, 256}, {800 << 10, 356, 1056}, {100 << 20, 1024, 102656}} {
		ctx, file := Share(t.Context())
		call := ForCall(ctx, expansion, c.stored)
		if call.allowed() != leastWork+c.inCall*expansion || file.allowed() != leastWork+c.inFile*expansion {
			t.Errorf("%d bytes allow %d units to a call, and %d in all", c.stored, call.allowed(), file.allowed())
		}
	}
}

func TestAVastAmountCostsTheFileOnlyWhatItsCallHad(t *testing.T) {
	for _, amount := range []float64{1e300, math.Inf(1), math.NaN()} {
		ctx, file := Share(t.Context())
		for range 3 {
			if ForCall(ctx, expansion, 100<<20).Spend(amount) || file.Exhausted() {
				t.Errorf("%v was allowed, or has used up the file's budget", amount)
			}
		}
	}
}

func TestTheLargestLimitDoesNotOverflow(t *testing.T) {
	call := ForCall(t.Context(), math.MaxInt64, math.MaxInt64/2)
	for range 1000 {
		call.AllowPixels(1e300)
	}
	if !call.Spend(1e15) {
		t.Error("there was too little")
	}
}

func TestPicturesOfOrdinarySizeAddWorkInProportionToTheFile(t *testing.T) {
	for _, c := range []struct {
		width, pictures int
		want            int64
	}{{1000, 3, 3 * 64e6}, {3000, 3, 0}, {1000, 1000, 16 * 100 * expansion / 64_000_000 * 64_000_000}} {
		_, file := Share(t.Context())
		file.SizeFor(expansion, 100<<10)
		before := file.allowed()
		for range c.pictures {
			file.AllowPicture(c.width, 1000)
		}
		if got := file.allowed() - before; got != c.want {
			t.Errorf("%d pictures %d pixels wide added %d units, want %d", c.pictures, c.width, got, c.want)
		}
	}
}
