package main

import (
	"slices"
	"testing"
)

func TestOnlyListedCasesMayScoreLow(t *testing.T) {
	summary, faults := readScore("SHORT\tA\t0.030\nSHORT\tB\t0.500\n8 of 10 hold\n", parseNameList("# B\nA  its reason\n\nC\n"))
	if want := "8 of 10 hold; no longer exceptions: C"; summary != want {
		t.Errorf("the summary is %q, want %q", summary, want)
	}
	if want := []string{"B: 0.500"}; !slices.Equal(faults, want) {
		t.Errorf("the faults are %q, want %q", faults, want)
	}
}
