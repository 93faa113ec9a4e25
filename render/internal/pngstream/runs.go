package pngstream

import "math/bits"

// appendRuns codes data[start:end] as literals and runs of one byte. It is the
// fast path for line art, and never looks at a blank byte: changes has a bit set
// for each byte that is not the same as the one before it. So has the first
// byte, and every place from the end through a whole word more.
func appendRuns(tokens []token, data []byte, start, end int, changes []uint64) []token {
	literal, run := start, 0 // where the latest of each began
	var before, inRun uint64 // carried from the last word
	for i := range len(changes) - 1 {
		same, next := ^changes[i], ^changes[i+1]
		if same&next&-inRun == 1<<64-1 {
			continue
		}
		// Keep only the repeats that come minMatch or more together.
		heads := same & (same>>1 | next<<63) & (same>>2 | next<<62)
		runs := heads | heads<<1 | heads<<2 | before>>63 | before>>62
		edges := runs ^ (runs<<1 | inRun)
		base := start + i*vector
		if inRun != 0 && edges != 0 {
			literal = base + bits.TrailingZeros64(edges)
			tokens = appendRun(tokens, literal-run)
			edges &= edges - 1
		}
		for edges != 0 {
			run = base + bits.TrailingZeros64(edges)
			tokens = appendLiterals(tokens, data, literal, run)
			if edges &= edges - 1; edges == 0 {
				break
			}
			literal = base + bits.TrailingZeros64(edges)
			tokens = append(tokens, token(runToken+literal-run-minMatch))
			edges &= edges - 1
		}
		before, inRun = heads, runs>>63
	}
	if inRun != 0 {
		return appendRun(tokens, end-run)
	}
	return appendLiterals(tokens, data, literal, end)
}
