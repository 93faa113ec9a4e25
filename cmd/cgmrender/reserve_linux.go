package main

import "syscall"

// reserve takes addresses from the heap without touching them, so they use no memory. It returns
// nil if the system might refuse them, which would end the program.
//
// It asks for them to be in transparent huge pages, which many systems give only on request. One
// fault then brings in 2 MB, at a fraction of the cost of its small pages. The advice stays when
// the slice is collected, and serves whatever takes its place. It cannot be given for addresses
// that the heap has yet to reach, because the runtime maps those afresh.
func reserve(bytes int64) []byte {
	const margin = 256 << 20 // left for the work, and for the runtime's rounding
	trial, err := syscall.Mmap(-1, 0, int(bytes+margin), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil || syscall.Munmap(trial) != nil {
		return nil
	}
	heap := make([]byte, bytes)
	_ = syscall.Madvise(heap, syscall.MADV_HUGEPAGE) // a kernel may lack them
	return heap
}
