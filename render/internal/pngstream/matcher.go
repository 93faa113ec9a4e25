package pngstream

import (
	"encoding/binary"
	"math/bits"
)

const (
	hashBits = 13
	// historySize is the number of runs that a matcher remembers.
	historySize = 1 << 13
	// batchSize is the most runs that are coded at a time.
	batchSize = historySize / 4
	// lookahead is the number of runs after the first by which sources are compared.
	lookahead = 4
)

// A run is a stretch of equal samples, which ends where the next one starts. Bits 0 to 31 are the
// sample, bit 32 is endMark, and the rest are the offset of its first byte in the band. So where two
// series of runs are alike, each pair of them has the same difference.
type run uint64

const (
	endMark     = 1 << 32 // for the entry after the last run of a batch, which matches nothing
	offsetShift = 33
	maxOffset   = 1 << 30 // keeps the top bit clear, for signed comparisons
)

func newRun(sample uint32, offset int) run { return run(sample) | run(offset)<<offsetShift }

func (r run) sample() uint32 { return uint32(r) }

func (r run) offset() int { return int(r >> offsetShift) }

// isDistance reports whether the difference of two runs says that one may be copied from the other.
func (r run) isDistance() bool { return bits.RotateLeft64(uint64(r), -offsetShift)-1 < maxDistance }

func hash(key run) uint { return uint(key * 0x9e3779b185ebca87 >> (64 - hashBits)) }

// pairKey stands for the sample and length of a run, and the next sample.
func pairKey(r *[3]run) run { return r[1] - r[0] + r[0]<<40 }

// tripleKey stands for the samples and lengths of two runs, and the next sample.
func tripleKey(r *[3]run) run { return pairKey(r) + (r[2]-r[1])*0x2545f491 }

// A hashTable has the index of the latest run with each hash. The run there may have been replaced since.
type hashTable [1 << hashBits]uint16

// swap records run i under a key, and returns the run that was there.
func (t *hashTable) swap(key run, i uint) uint16 {
	slot := &t[hash(key)]
	before := *slot
	*slot = uint16(i)
	return before
}

// A matcher finds repeats at any distance. It looks at runs and not at bytes, so a flat span costs
// no more than one pixel.
type matcher struct {
	layout  sampleLayout
	longest int  // the bytes of the longest match that is of whole samples
	next    uint // the index for the next run. Index 0 is for no run.
	runs    [historySize + lookahead]run

	sources                      [batchSize]sources // for the runs from next
	column, pair, single, triple hashTable
}

func (m *matcher) reset(l sampleLayout) {
	if m.next > 1 {
		for _, t := range [...]*hashTable{&m.column, &m.pair, &m.single, &m.triple} {
			clear(t[:])
		}
	}
	m.layout, m.longest = l, maxMatch-maxMatch%int(l)
	m.next, m.runs[0] = 1, endMark
}

// A batch is some of the runs of a row of samples.
type batch struct {
	row                 []byte
	offset              int      // of the row in the band
	x                   int      // the first sample
	ends                []uint32 // the last sample of each run
	filtered, patterned bool
}

// appendRow codes a whole row, which it cuts into batches of at most batchSize runs.
func (m *matcher) appendRow(tokens []token, b batch) []token {
	for rest := b.ends; len(rest) > 0; {
		n := min(len(rest), batchSize)
		if m.next+uint(n) >= historySize {
			m.next = 1
		}
		b.ends, rest = rest[:n], rest[n:]
		if b.filtered || m.layout < minMatch {
			tokens = m.appendSeries(tokens, b)
		} else {
			tokens = m.appendInks(tokens, b)
		}
		m.next += uint(n) + 1
		b.x = int(b.ends[n-1]) + 1
	}
	return tokens
}

// load stores the runs of a batch, and then an end mark, whose index it returns.
func (m *matcher) load(b batch) (last uint) {
	step := newRun(0, int(m.layout))
	left, start := newRun(0, b.offset)+step, newRun(0, b.offset)+run(b.x)*step
	runs, row := m.runs[m.next:][:len(b.ends)], b.row
	if m.layout == 1 {
		for i, end := range b.ends {
			runs[i], start = start|run(row[end]), left+run(end)*step
		}
	} else {
		for i, end := range b.ends {
			at := 4 * int(end)
			runs[i], start = start|run(binary.LittleEndian.Uint32(row[at:at+4:at+4])), left+run(end)*step
		}
	}
	last = m.next + uint(len(b.ends))
	// With its offset for a sample, no end mark is like another.
	m.runs[last] = start | endMark | run(start.offset())
	m.runs[last+1] = m.runs[last] // for tripleKey
	return last
}

// limit returns the offset that a match from run i may reach, if the bytes before done are coded. It
// leaves room for a short gap after done to join the match.
func (m *matcher) limit(i, last uint, done int) int {
	from := m.runs[i].offset()
	if from-done < maxMatch/2 {
		from = done
	}
	return min(from+m.longest, m.runs[last].offset())
}

// countAlike returns how many runs after i, up to most, start before limit and are like those after source.
func (m *matcher) countAlike(i, source uint, limit int, most uint) uint {
	distance, n := m.runs[i]-m.runs[source], uint(0)
	for n < most && m.runs[i+n+1].offset() < limit && m.runs[i+n+1]-m.runs[source+n+1] == distance {
		n++
	}
	return n
}

// span returns the bytes that a match of n runs from source to i covers. It reaches back to done
// if the run before the source is of the same sample, and long enough.
func (m *matcher) span(i, source, n uint, done, limit int) (from, to int) {
	distance := m.runs[i] - m.runs[source]
	to = min(m.runs[i+n].offset(), (m.runs[source+n] + distance).offset(), limit)
	before := m.runs[source-1] + distance
	if (before^m.runs[i-1])%(1<<offsetShift) == 0 && before.offset() <= done && to-done <= maxMatch {
		return done, to
	}
	return m.runs[i].offset(), to
}

// appendSample adds the literals of a sample.
func (m *matcher) appendSample(tokens []token, v uint32) []token {
	n := len(tokens)
	t := (*[4]token)(tokens[n : n+4])
	t[0], t[1], t[2], t[3] = token(v&0xff), token(v>>8&0xff), token(v>>16&0xff), token(v>>24)
	return tokens[:n+int(m.layout)]
}
