package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// The collector lets the heap grow by its own size, as is Go's default, or by
// heapRoom if that is more, within mostGCPercent.
const minHeapGrowth, maxGCPercent = 24 << 20, 400

// tuneGC spares a thumbnail all garbage collection, and a batch of
// ordinary files most of it, while a huge file costs no more memory for it.
func tuneGC() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(maxGCPercent)
		retuneAfterGC(maxGCPercent)
	}
}

func retuneAfterGC(percent uint64) {
	runtime.AddCleanup(new(*int), func(percent uint64) {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		live := max(stats.NextGC*100/(100+percent), 1)
		percent = min(max(100*minHeapGrowth/live, 100), maxGCPercent)
		debug.SetGCPercent(int(percent))
		retuneAfterGC(percent)
	}, percent)
}
