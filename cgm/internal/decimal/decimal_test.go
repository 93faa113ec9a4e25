package decimal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestNumbersAreRoundedAsByStrconv(t *testing.T) {
	texts := []string{"0", "-0", "+.5", "5.", "1e23", "0e999", "9007199254740993", "9007199254740993.0000000000001", "4.9e-324", "1e-999", "9999999999999999999999"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		n := random.Uint64() >> random.IntN(64)
		texts = append(texts, fmt.Sprintf("%dE%d", n, random.IntN(70)-35), fmt.Sprintf("-%d.%d", n>>random.IntN(64), n), fmt.Sprintf("%d.5", n>>11))
	}
	for _, text := range texts {
		want, _ := strconv.ParseFloat(text, 64)
		if got, _, ok := Parse([]byte(text)); !ok || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestOtherFormsAreRefused(t *testing.T) {
	for _, text := range []string{"", "-", ".", "1.2.3", "1e", "1e+", "e1", "1x1", "0x10", "inf", "1_0", "1e999", "--1"} {
		if v, _, ok := Parse([]byte(text)); ok {
			t.Errorf("%q is read as %v", text, v)
		}
	}
}

func TestOnlySlowNumbersCost(t *testing.T) {
	for text, want := range map[string]int64{
		"1.5E3": 0, "9007199254740993": 0, "0.12345678901234567890123": 0, "1e-100": exponentCost,
		"4.9e-324": slowCost, "1e999": slowCost, "9007199254740993.0000000000001": slowCost,
	} {
		if _, got, _ := Parse([]byte(text)); got != want {
			t.Errorf("%s costs %d, want %d", text, got, want)
		}
	}
}
