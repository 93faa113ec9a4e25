//go:build !purego

package pngstream

func appendRuns(tokens []token, row []byte, edges []uint32) []token {
	// The kernel reads 16 literals at a time, so it leaves those near the end of the row.
	n := len(edges) &^ 1
	for n > 0 && int(edges[n-2])+16 > len(row) {
		n -= 2
	}
	if n == 0 || !hasBMI {
		return appendRunsPortable(tokens, row, edges, 0)
	}
	room := tokens[len(tokens) : len(tokens)+len(row)+16]
	tokens = tokens[:len(tokens)+runsAVX2(room, row, edges[:n])]
	return appendRunsPortable(tokens, row, edges[n:], int(edges[n-1])+1)
}

func (m *matcher) appendInks(tokens []token, b batch) []token {
	if !hasBMI {
		return m.appendInksPortable(tokens, b)
	}
	first, last := m.next, m.load(b)
	m.findSources(b, last)
	room := tokens[len(tokens) : len(tokens)+(m.runs[last]-m.runs[first]).offset()+8]
	return tokens[:len(tokens)+inksAVX2(&room[0], &m.runs[0], &m.sources[0], first, last, int(m.layout), m.longest, b.patterned)]
}

// The assembly kernels process at least one step, and check no bounds.

//go:noescape
func runsAVX2(tokens []token, row []byte, edges []uint32) int

//go:noescape
func inksAVX2(tokens *token, runs *run, list *sources, first, last uint, step, longest int, patterned bool) int
