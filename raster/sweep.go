package raster

import "slices"

// An edgeCounter counts the edges passed, for each of the 32 samples at once. It
// is bit-sliced: each word holds one binary digit of all the counts.
type edgeCounter [32]uint32

// add counts one more edge for the samples, and returns how many words it used.
func (t *edgeCounter) add(samples uint32) (used int) {
	for ; samples != 0; used++ {
		word := &t[used%len(t)]
		*word, samples = *word^samples, *word&samples
	}
	return used
}

// sweep walks a row's crossings from the left, and returns the runs between them.
func (s *scanner) sweep(row []crossing, rule FillRule) []run {
	s.sortBuffer = sortByColumn(row, s.sortBuffer)
	runs := s.runs[:0]
	// Most paths wind at most once round any point, and then both rules agree. This
	// loop applies the even-odd rule, and notes any sample that two successive edges
	// cross in the same direction.
	var inside, down, woundTwice uint32
	for i, c := range row {
		samples, direction := uint32(c), -uint32(c>>32&1)
		woundTwice |= samples & inside &^ (down ^ direction)
		down = down&^samples | direction&samples
		inside ^= samples
		if from, to := s.columnsAfter(row, i); from < to && inside != 0 {
			runs = append(runs, run{from, to, inside})
		}
	}
	if rule == NonZero && woundTwice != 0 {
		runs = s.sweepNonZero(row, runs[:0])
	}
	s.runs = runs
	return runs
}

// columnsAfter returns the columns from one crossing of a row to the next.
func (s *scanner) columnsAfter(row []crossing, i int) (from, to int) {
	if i+1 < len(row) {
		return int(row[i] >> crossingColumn), int(row[i+1] >> crossingColumn)
	}
	return int(row[i] >> crossingColumn), s.box.Max.X
}

// sweepNonZero appends the runs of a sorted row by the non-zero rule.
func (s *scanner) sweepNonZero(row []crossing, runs []run) []run {
	used := 0
	for i, c := range row {
		used = max(used, s.counts[c>>32&1].add(uint32(c)))
		from, to := s.columnsAfter(row, i)
		if from == to {
			continue
		}
		var inside uint32
		for digit, up := range s.counts[0][:used] {
			inside |= up ^ s.counts[1][digit]
		}
		if inside != 0 {
			runs = append(runs, run{from, to, inside})
		}
	}
	s.counts = [2]edgeCounter{}
	return runs
}

// sortByColumn sorts a row, and returns the buffer that it used.
func sortByColumn(row, buffer []crossing) []crossing {
	const maxInsertionSort, digitBits = 24, 6
	if len(row) <= maxInsertionSort {
		for i := 1; i < len(row); i++ {
			c, j := row[i], i
			for ; j > 0 && row[j-1] > c; j-- {
				row[j] = row[j-1]
			}
			row[j] = c
		}
		return buffer
	}
	// Longer rows take a radix sort, on only the bits in which the columns differ.
	var differing crossing
	for _, c := range row {
		differing |= c ^ row[0]
	}
	buffer = slices.Grow(buffer[:0], len(row))[:len(row)]
	from, to := row, buffer
	for shift := uint(crossingColumn); differing>>shift != 0; shift += digitBits {
		var places [1 << digitBits]int32
		for _, c := range from {
			places[c>>(shift&63)%(1<<digitBits)]++
		}
		sum := int32(0)
		for digit := range places {
			places[digit], sum = sum, sum+places[digit]
		}
		for _, c := range from {
			place := &places[c>>(shift&63)%(1<<digitBits)]
			to[*place] = c
			*place++
		}
		from, to = to, from
	}
	copy(row, from)
	return buffer
}
