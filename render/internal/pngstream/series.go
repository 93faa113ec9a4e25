package pngstream

// appendSeries codes a batch of residuals or of grey samples. Their literals are cheap, so a match
// must cover several runs.
func (m *matcher) appendSeries(tokens []token, b batch) []token {
	const minLength = 6
	first, last := m.next, m.load(b)
	step := int(m.layout)
	used := ^uint32(0) >> (32 - 8*step) // the bits of a sample that are not padding
	done := m.runs[first].offset()      // the bytes from here to run i repeat the sample before it
	for i := first; i < last; {
		r, second := m.runs[i], m.runs[i+1]
		if i+2 < last {
			third := m.runs[i+2] - r
			source := uint(m.triple.swap(tripleKey((*[3]run)(m.runs[i:])), i))
			if distance := r - m.runs[source]; m.runs[source+2]-m.runs[source] == third && distance.isDistance() {
				limit := m.limit(i, last, done)
				n := 1 + m.countAlike(i, source, limit, batchSize)
				if from, to := m.span(i, source, n, done, limit); n >= 3 && to-r.offset() >= minLength {
					tokens = appendMatch(m.appendRepeats(tokens, i-1, from-done), to-from, distance.offset())
					i, done = i+n, to
					continue
				}
			}
		}
		if done < r.offset() {
			tokens = m.appendRepeats(tokens, i-1, r.offset()-done)
		}
		// A change of brightness alone has the same residual in each channel.
		if v, n := r.sample(), second.offset()-r.offset(); step > 1 && n > minMatch && (v^v>>8)&(used>>8) == 0 {
			tokens, done = appendMatch(append(tokens, token(v&0xff)), n-1, 1), second.offset()
		} else {
			tokens, done = m.appendSample(tokens, v), r.offset()+step
		}
		i++
	}
	return m.appendRepeats(tokens, last-1, m.runs[last].offset()-done)
}

// appendRepeats adds the last n bytes of run i, which do not include its first sample.
func (m *matcher) appendRepeats(tokens []token, i uint, n int) []token {
	if n >= minMatch {
		return appendRun(tokens, n)
	}
	for ; n > 0; n -= int(m.layout) {
		tokens = m.appendSample(tokens, m.runs[i].sample())
	}
	return tokens
}
