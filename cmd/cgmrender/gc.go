package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// Between collections a small heap may grow by firstGrowth. That rises by growthStep with each
// collection, up to lastGrowth, because the first use of a page costs more than collecting it
// several times: a short batch keeps to a few warm pages, and a long one collects seldom.
const firstGrowth, growthStep, lastGrowth = 10 << 20, 2 << 20, 24 << 20

// A new GC percentage takes effect some time after a collection, so the old one must not be vast.
const minGCPercent, maxGCPercent = 15, 400

// A gcTuner sets the pace of the garbage collector, unless the environment does.
type gcTuner struct {
	mutex   sync.Mutex
	enabled bool
	growth  uint64 // the least by which the heap may grow
	cleanup runtime.Cleanup

	// The ballast is never touched, so it takes no memory. It counts as live, which keeps the
	// percentage steady while the rest of a small heap comes and goes.
	ballast []byte
}

// tuner is global because the heap is.
var tuner gcTuner

// start lets the heap reach 16 MB, so that a thumbnail needs no collection.
func (t *gcTuner) start() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		t.enabled, t.growth = true, firstGrowth
		t.setPercent(maxGCPercent)
	}
}

// setPercent sets the GC percentage until the next collection has ended.
func (t *gcTuner) setPercent(percent int) {
	debug.SetGCPercent(percent)
	t.cleanup.Stop()
	t.cleanup = runtime.AddCleanup(new(*int), (*gcTuner).retune, t)
}

func (t *gcTuner) retune() {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(samples)
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.growth = min(t.growth+growthStep, lastGrowth)
	t.setPercent(gcPercent(samples[0].Value.Uint64(), samples[1].Value.Uint64(), t.growth))
}

// gcPercent lets a heap grow by the part of it that has pointers, since that is what a collection
// costs. A large drawing is mostly coordinates, so it gathers little garbage for its size.
func gcPercent(live, withPointers, leastGrowth uint64) int {
	// The limits let a file hold 768 MiB, and its garbage must not take it past 1 GB.
	const mostGrowth, largestHeap = 256 << 20, 880 << 20
	growth := max(min(withPointers, live, mostGrowth), live/4, leastGrowth)
	if live < largestHeap {
		growth = min(growth, largestHeap-live)
	}
	return int(min(max(100*growth/max(live, 1), minGCPercent), maxGCPercent))
}

// expectBatch prepares the heap for drawing so many files, unless they are too few to repay it.
func (t *gcTuner) expectBatch(files int) {
	if files > 2 {
		t.makeRoom(0)
	}
}

// expectFile prepares the heap for drawing a file of so many bytes, unless only a small file's
// thumbnail is wanted, which would not repay it. Nearly all that a file allocates stays in use, so
// collecting would only scan it again and again.
func (t *gcTuner) expectFile(size int64, thumbnail bool) {
	const baseRoom, bytesPerByte = 16 << 20, 5 // a drawing of short lines keeps nearly this much
	const smallFile, mostRoom = 256 << 10, 768 << 20
	if size > smallFile || !thumbnail {
		t.makeRoom(min(max(baseRoom+bytesPerByte*min(size, mostRoom), lastGrowth), mostRoom))
	}
}

// makeRoom puts off the next collection until firstGrowth and so many more bytes have been
// allocated, and asks for those to be in huge pages. Only the first call counts: a later
// slice could begin in used memory, and the runtime would then touch all of it to clear it.
func (t *gcTuner) makeRoom(bytes int64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if !t.enabled || t.ballast != nil {
		return
	}
	percent := debug.SetGCPercent(-1)
	if t.ballast = reserve(firstGrowth); t.ballast == nil {
		debug.SetGCPercent(percent)
		return
	}
	t.cleanup.Stop()
	// The collection frees the first slice, and the heap grows into its place. It finds the second
	// alive, so the heap may grow by that size before the next.
	reserve(bytes + 2*lastGrowth)
	room := reserve(bytes)
	debug.FreeOSMemory()
	runtime.KeepAlive(room)
	t.setPercent(100)
}
