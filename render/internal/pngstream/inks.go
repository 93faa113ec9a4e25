package pngstream

import "math"

// sources holds the indexes of four earlier runs from which a run might be copied. Each is the latest
// with the same sample, and perhaps more in common.
type sources uint64

// The first bit of each index.
const (
	sameColumn = 16 * iota // the same place in its row, as on an upright line
	samePair               // the same length and next sample, as on an edge of the same slope
	sameSample
	sameTriple // the same next two runs, as in a hatch; it is 0 if the row is not patterned
)

func (s sources) at(bit uint) uint { return uint(uint16(s >> bit)) }

// findSources fills m.sources for a batch whose runs end before last.
func (m *matcher) findSources(b batch, last uint) {
	left, first := newRun(0, b.offset), m.next
	for i := first; i < last; i++ {
		r := (*[3]run)(m.runs[i%historySize:])
		column := sources(m.column.swap(r[0]-left, i))
		pair := sources(m.pair.swap(pairKey(r), i))
		single := sources(m.single.swap(run(r[0].sample()), i))
		m.sources[(i-first)%batchSize] = column<<sameColumn | pair<<samePair | single<<sameSample
	}
	if b.patterned {
		for i := first; i < last; i++ {
			m.sources[i-first] |= sources(m.triple.swap(tripleKey((*[3]run)(m.runs[i:])), i)) << sameTriple
		}
	}
}

// appendInksPortable codes a batch of a drawing in colour. There the few inks and their blends recur,
// and even one pixel is cheaper as a match than as literals.
func (m *matcher) appendInksPortable(tokens []token, b batch) []token {
	first, last := m.next, m.load(b)
	m.findSources(b, last)
	done := m.runs[first].offset() // the bytes from here to run i repeat the sample before it
	for i := first; i < last; {
		r, limit := m.runs[i], m.limit(i, last, done)
		source, n := m.bestSource(i, m.sources[i-first])
		if source == 0 || n == 1 && hasCheapLiterals(r.sample()) {
			tokens = m.appendSample(appendRun(tokens, r.offset()-done), r.sample())
			i, done = i+1, r.offset()+int(m.layout)
			continue
		}
		if n > lookahead || m.runs[i+n-1].offset() >= limit {
			n = 1 + m.countAlike(i, source, limit, batchSize)
		}
		from, to := m.span(i, source, n, done, limit)
		tokens = appendMatch(appendRun(tokens, from-done), to-from, (r - m.runs[source]).offset())
		i, done = i+n, to
	}
	return appendRun(tokens, m.runs[last].offset()-done)
}

// bestSource returns the latest of the sources that match the most runs from i, and how many that is,
// as far as it looks ahead. It returns 0 if there is none.
func (m *matcher) bestSource(i uint, s sources) (source, n uint) {
	var best uint
	if (m.runs[i] - m.runs[s.at(sameSample)]).isDistance() {
		best = s.at(sameSample)
	}
	for _, source := range [...]uint{s.at(sameColumn), s.at(samePair), s.at(sameTriple)} {
		if (m.runs[i] - m.runs[source]).isDistance() {
			best = max(best, m.countAlike(i, source, math.MaxInt, lookahead)<<16|source)
		}
	}
	return best & 0xffff, 1 + best>>16
}

// hasCheapLiterals reports whether two bytes of a sample are zero, as in black on a clear page. Zero
// then has a short code, and a match of that sample alone would cost more than its literals.
func hasCheapLiterals(sample uint32) bool {
	const low = 0x7f7f7f7f
	zeros := ^(sample&low + low | sample | low)
	return zeros&(zeros-1) != 0
}
