package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// The collector lets the heap grow by its own size, as is Go's default, or by minHeapGrowth if
// that is more, but never by more than maxGCPercent.
const minHeapGrowth, maxGCPercent = 24 << 20, 400

// tuneGC raises the GC percentage while the heap is small. A thumbnail then needs no garbage
// collection, and a batch of ordinary files needs little, while a huge file uses no more memory
// than by default.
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
