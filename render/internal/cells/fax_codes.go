package cells

import (
	"math/bits"
	"sync"

	"github.com/cgmrender/cgmrender/render/internal/fax"
)

const longestRunCode = 13 // bits

// runTable maps the next bits to a run's length, times 16, plus its code's size.
type runTable [1 << longestRunCode]uint16

// runTables returns the tables for white and for black.
var runTables = sync.OnceValue(func() *[2]runTable {
	var tables [2]runTable
	for colour, codes := range fax.RunCodes() {
		tables[colour].build(codes)
	}
	return &tables
})

func (t *runTable) build(codes []uint16) {
	for i, code := range codes {
		length := i
		if i >= fax.MakeUpStep {
			length = (i - fax.MakeUpStep + 1) * fax.MakeUpStep
		}
		size := bits.Len16(code) - 1
		spare := longestRunCode - size
		entries := t[int(code&^(1<<size))<<spare:][:1<<spare]
		for j := range entries {
			entries[j] = uint16(length<<4 | size)
		}
	}
}

// lookUp decodes the top of a word. A size of 0 means that no code matches.
func (t *runTable) lookUp(word uint64) (length, size int) {
	entry := int(t[word>>(64-longestRunCode)])
	return entry >> 4, entry & 15
}
