package pngstream

import "math/bits"

// appendRuns codes data[start:] as literals and runs of one byte. It is the
// fast path for line art, and never looks at a blank byte: changes has a bit set
// for each byte that is not the same as the one before it, and a spare word.
func appendRuns(tokens []token, data []byte, start int, changes []uint64) []token {
	// No run may hold the first byte or reach past the last.
	end := len(data)
	changes[0] |= 1
	changes[(end-start)/vectorSize] |= ^uint64(0) << ((end - start) % vectorSize)
	changes[len(changes)-1] = ^uint64(0)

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
		base := start + i*vectorSize
		if inRun != 0 && edges != 0 {
			literal = base + bits.TrailingZeros64(edges)
			tokens = appendRun(tokens, literal-run)
			edges &= edges - 1
		}
		for edges != 0 {
			run = base + bits.TrailingZeros64(edges)
			tokens = appendLiterals(tokens, data, literal, run)
			edges &= edges - 1
			if edges == 0 {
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

// evenlySpaced reports whether most marks on a row come at regular gaps, as in
// a hatch or a cross-hatch. Runs alone code those badly.
func evenlySpaced(changes []uint64) bool {
	const minScore = 4
	var last, gap, gapBefore, score int
	var carry uint64
	for i, word := range changes {
		for marks := word &^ (word<<1 | carry); marks != 0; marks &= marks - 1 {
			at := i*vectorSize + bits.TrailingZeros64(marks)
			score--
			if abs(at-last-gapBefore) <= 1 {
				score += 2
			}
			last, gap, gapBefore = at, at-last, gap
		}
		carry = word >> 63
	}
	return score > minScore
}
