//go:build !amd64 || purego

package pngstream

func changes(mask []uint64, row []byte, shift uint) int { return changesPortable(mask, row, shift) }

func positions(list []uint32, mask []uint64) []uint32 { return positionsPortable(list, mask) }

func sums(p []byte, l sampleLayout) (sum, weighted uint64) { return sumsPortable(p, l) }

func subtract(dst, a, b []byte) { subtractPortable(dst, a, b) }

func paeth(dst, row, above []byte, step int) { paethPortable(dst, row, above, step) }

func runEdges(edges, ends []uint64) { runEdgesPortable(edges, ends) }

func appendRuns(tokens []token, row []byte, edges []uint32) []token {
	return appendRunsPortable(tokens, row, edges, 0)
}

func (m *matcher) appendInks(tokens []token, b batch) []token { return m.appendInksPortable(tokens, b) }

func writeFours(out []byte, tokens []token, table *[tokenKinds]tokenCode, word tokenCode, size uint) (written, taken int, newWord tokenCode, newSize uint) {
	return writeFoursPortable(out, tokens, table, word, size)
}
