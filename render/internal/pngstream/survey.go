package pngstream

const (
	// surveyInterval is the most rows that are coded on the strength of one survey.
	surveyInterval = 8
	// minFilterRuns is the fewest runs for which a row is worth filtering.
	minFilterRuns = 8
)

// A survey says what kind of picture the latest rows of a band are. It changes slowly, so that
// neighbouring rows are coded alike and can match each other.
type survey struct {
	rowsLeft int // before the next update
	runs     int // in the row of the last update
	// smoothness is positive for shading and photographs, which a filter shrinks, and negative for
	// the sharp edges of drawings, which a filter only widens.
	smoothness int
	smooth     bool // whether the last row was filtered
	dense      bool // whether most samples differ from their neighbours
	patterned  bool // whether rows are likely to have long repeats at odd distances
}

// due counts a row with so many runs, and reports whether to update the survey from it.
func (s *survey) due(runs int) bool {
	s.rowsLeft--
	return s.rowsLeft <= 0 || runs > 2*s.runs+minFilterRuns
}

// update looks at a row of samples, in which runs end at the given positions.
func (s *survey) update(row []byte, ends []uint32, f format) {
	l := f.layout()
	s.rowsLeft, s.runs = surveyInterval, len(ends)
	s.dense = len(ends) > len(row)>>l.shift()*3/4
	if f.depth == 8 {
		s.smoothness = s.smoothness/2 + smoothness(row, ends[:len(ends)-1], l)
	}
	s.patterned = s.dense || evenlySpaced(ends)
}

// filter chooses the filter for the next row, which has so many runs.
func (s *survey) filter(runs int, hasAbove bool) byte {
	smoothAbove := s.smooth
	s.smooth = s.smoothness > 0 && runs >= minFilterRuns
	switch {
	case !s.smooth:
		return filterNone
	case !hasAbove:
		return filterSub
	case s.dense || !smoothAbove:
		return filterPaeth
	}
	// Enlarged cells and slow shading have runs, which Up keeps and Paeth would break.
	return filterUp
}

// smoothness scores the steps that follow the given samples of a row, from a few of them.
func smoothness(row []byte, steps []uint32, l sampleLayout) int {
	const smallStep, tries = 16, 24 // in levels, and in steps
	stride := len(steps)/tries | 1  // odd, so that it meets both edges of lines
	score, size := 0, 1<<l.shift()
	for i := 0; i < len(steps); i += stride {
		p := row[int(steps[i])*size:]
		step := 0
		for j := range int(l) {
			step = max(step, abs(int(p[j])-int(p[j+size])))
		}
		score -= 2
		if step < smallStep {
			score += 3
		}
	}
	return score * stride
}

// evenlySpaced reports whether most marks on a row come at regular gaps, as in a hatch or a
// cross-hatch. A mark is a series of runs that end at neighbouring samples. It overwrites ends.
func evenlySpaced(ends []uint32) bool {
	const margin = 2
	// The starts of the marks are gathered first, which takes no branch.
	marks, previous := 0, ^uint32(1)
	for _, end := range ends[:len(ends)-1] {
		ends[marks] = end
		if end != previous+1 {
			marks++
		}
		previous = end
	}
	var last, gap, gapBefore uint32
	even := 0
	for _, at := range ends[:marks] {
		if at-last-gapBefore+1 <= 2 {
			even++
		}
		last, gap, gapBefore = at, at-last, gap
	}
	return even > marks/2+margin
}
