package main

import "testing"

func TestHeapGrowsByWhatACollectionScans(t *testing.T) {
	const mb = 1 << 20
	for name, c := range map[string]struct {
		live, withPointers uint64
		want               int
	}{
		"empty":               {0, 0, maxGCPercent},
		"small":               {12 * mb, mb, 200},
		"large coordinates":   {400 * mb, mb, 25},
		"at the most":         {768 * mb, 768 * mb, minGCPercent},
		"large pointers":      {200 * mb, 200 * mb, 100},
		"at the memory limit": {512 * mb, 512 * mb, 50},
	} {
		if got := gcPercent(c.live, c.withPointers, lastGrowth); got != c.want {
			t.Errorf("%s: got %d%%, want %d%%", name, got, c.want)
		}
	}
}
