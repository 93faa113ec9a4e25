package pngstream

// runEdgesPortable marks the first and the last byte of each run that is long enough for a literal and a
// match, and perhaps one byte past the end of the row. It is given the last byte of every run, with an
// extra word on each side.
func runEdgesPortable(edges, ends []uint64) {
	for i := range edges {
		before, last, after := ends[i], ends[i+1], ends[i+2]
		first := last<<1 | before>>63
		endsAhead := last | last>>1 | last>>2 | after<<63 | after<<62
		endsBehind := first | last<<2 | last<<3 | before>>62 | before>>61
		edges[i] = first&^endsAhead | last&^endsBehind
	}
}

// appendRunsPortable codes row[from:], whose samples are bytes, as literals and the runs between pairs of
// edges. It is the fast path for grey line art, and never looks at a blank byte.
func appendRunsPortable(tokens []token, row []byte, edges []uint32, from int) []token {
	for i := 1; i < len(edges); i += 2 {
		first, last := int(edges[i-1]), int(edges[i])
		if first-from < 8 && from+8 <= len(row) {
			// Most strokes are a few bytes wide, and this saves a loop of unknown length.
			n := len(tokens)
			t, p := (*[8]token)(tokens[n:n+8]), (*[8]byte)(row[from:from+8])
			t[0], t[1], t[2], t[3] = token(p[0]), token(p[1]), token(p[2]), token(p[3])
			t[4], t[5], t[6], t[7] = token(p[4]), token(p[5]), token(p[6]), token(p[7])
			tokens = tokens[:n+first+1-from]
		} else {
			tokens = appendLiterals(tokens, row[from:first+1])
		}
		tokens = appendRun(tokens, last-first)
		from = last + 1
	}
	return appendLiterals(tokens, row[from:])
}
