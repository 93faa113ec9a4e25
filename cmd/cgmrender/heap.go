package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// relaxCollector spares a thumbnail all garbage collection, and a batch of
// ordinary files most of it. Go's default returns once the heap is large, so
// that a huge file costs no more memory for it.
func relaxCollector() {
	if os.Getenv("GOGC") == "" {
		watchHeap(debug.SetGCPercent(400))
	}
}

// watchHeap looks at the heap after the next collection.
func watchHeap(usualPercent int) {
	const large = 96 << 20
	runtime.AddCleanup(new(*int), func(usualPercent int) {
		var stats runtime.MemStats
		if runtime.ReadMemStats(&stats); stats.NextGC > large {
			debug.SetGCPercent(usualPercent)
		} else {
			watchHeap(usualPercent)
		}
	}, usualPercent)
}
