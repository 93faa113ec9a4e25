package cgm

import (
	"bytes"
	"math"
	"math/bits"
)

// The binary encoding has no marker to look for after damage. But garbage seldom parses as
// several well-formed elements in a row, so such a run shows where the real elements start.
// Private and faulty elements whose declared lengths are right are not treated as damage.
const (
	minRunLength   = 4  // how many elements with parameters make a run
	maxChainLength = 16 // how many elements are followed in search of a run
	maxTrials      = 1 << 21
)

// A resync finds where elements start again after damage. It parses bytes on trial, with no
// effect on the Decoder.
type resync struct {
	decoder Decoder
	parser  binaryParser
	trials  int // about one for each element tried; the search stops at maxTrials

	padsPartitions bool // as in the last element that had a partition of odd length
}

func (s *resync) overBudget() bool { return s.trials >= maxTrials }

// splitElement returns the element that b starts with, and its whole size, or 0 if it is not all there.
func (s *resync) splitElement(b []byte) (code Code, data []byte, size int) {
	f := framer{window: b, limit: math.MaxInt64, padsPartitions: s.padsPartitions}
	code, data, err := f.frame()
	s.trials += 1 + len(f.joined)/256
	if err != nil {
		return code, nil, 0
	}
	return code, data, len(b) - len(f.window)
}

// wellFormed reports whether data are plausible parameters for the element: they parse, and leave
// no more than trailing zeros or one spare byte. It applies such an element to the trial state.
func (s *resync) wellFormed(code Code, data []byte) bool {
	const minImageSize = 8
	switch {
	case code.entry() == nil:
		return false
	case isImage(code):
		return len(data) >= minImageSize
	}
	d, p := &s.decoder, &s.parser
	d.limits, d.memory, d.cells, d.err = Limits{ElementSize: 1 << 20, Cells: 1 << 16, Memory: 1 << 20}, 0, 0, nil
	e := p.parse(d, code, data)
	s.trials += 1 + int(d.memory/256)
	p.allowTrailingZeros()
	// An element is rejected if it cannot be kept. So is a structural or drawing element that parses
	// only with a warning, because garbage often does.
	if p.failed() && p.onFailure != keepWithDefaults || p.warning != "" && p.i == len(data) && code.Class() <= ClassPrimitive {
		return false
	}
	if !p.failed() && len(data)-p.i > 1 {
		return false
	}
	d.state.apply(e)
	return true
}

// startsRun reports whether b starts with a run of well-formed elements. A run may be shorter
// if it ends with END PICTURE and END METAFILE, or at the end of b.
func (s *resync) startsRun(b []byte, from *state) bool {
	s.decoder.state = *from
	last, n, varied := noOp, 0, false
	for step := 0; step < maxChainLength && len(b) >= 2; step++ {
		if codeAt(b).entry() == nil {
			return false
		}
		code, data, size := s.splitElement(b)
		if size == 0 || !s.wellFormed(code, data) || len(data) == 0 && code.Class() == ClassPrimitive && code != (*ConnectingEdge).Code(nil) {
			return false
		}
		if code == (*EndMetafile).Code(nil) {
			return last == (*EndPicture).Code(nil)
		}
		// Coordinates and pixels can repeat one small element by chance.
		varied = varied || code.Class() == ClassPrimitive || last != noOp && code != last
		if len(data) > 0 {
			n++
		}
		if n >= minRunLength && varied {
			return true
		}
		last, b = code, b[size:]
		b = b[leadingZeros(b[:min(len(b), 64)])&^1:]
	}
	return len(b) == 0 && n >= minRunLength/2 && varied
}

// leadingZeros returns how many zero bytes b starts with.
func leadingZeros(b []byte) int {
	var blank [256]byte
	n := 0
	for bytes.HasPrefix(b[n:], blank[:]) {
		n += len(blank)
	}
	for n < len(b) && b[n] == 0 {
		n++
	}
	return n
}

// findRun returns the first offset from start and before end at which a run starts, or -1.
func (s *resync) findRun(b []byte, start, end int, from *state) int {
	s.trials += (end - start) / 64
	for i := start; i < min(end, len(b)-1) && !s.overBudget(); i++ {
		if codeAt(b[i:]).entry() != nil && s.startsRun(b[i:], from) {
			return i
		}
	}
	return -1
}

// A lengthChain is the result of stepping from element to element by their declared lengths.
type lengthChain struct {
	end        int    // the offset of a run, or else of the last step
	reachesRun bool   // the chain ends at a run
	unassigned uint16 // a bit for each class in which the chain has an unassigned code
	faulty     uint16 // a bit for each class in which it has a malformed element
}

func (s *resync) followLengths(b []byte, from *state) (t lengthChain) {
	for now, step := *from, 0; step < maxChainLength && !t.reachesRun && t.end < len(b)-1; step++ {
		code, data, size := s.splitElement(b[t.end:])
		s.decoder.state = now
		switch {
		case code == noOp && leadingZeros(data) == len(data):
		case code.entry() == nil:
			t.unassigned |= 1 << code.Class()
		case size > 0 && !s.wellFormed(code, data):
			t.faulty |= 1 << code.Class()
		}
		if size == 0 {
			t.end = len(b)
			break
		}
		now = s.decoder.state
		t.end += size
		t.end += leadingZeros(b[t.end:]) &^ 1
		t.reachesRun = s.startsRun(b[t.end:], &now)
	}
	return t
}

// countElements returns how many elements, up to limit, start in b before end.
func (s *resync) countElements(b []byte, end, limit int) (n int) {
	for at := 0; at < end && n < limit; n++ {
		_, _, size := s.splitElement(b[at:])
		if size == 0 {
			break
		}
		at += size
	}
	return n
}

// repairLength returns the parameters of the element that b starts with, if they are well
// formed when the element is taken to end where b does.
func (s *resync) repairLength(b []byte, from *state) ([]byte, bool) {
	header := 2
	if len(b) >= header && b[1]&longForm == longForm {
		header = 4
	}
	if len(b) <= header || len(b)&1 == 1 || codeAt(b).Class() == ClassDelimiter {
		return nil, false
	}
	s.decoder.state = *from
	return b[header:], s.wellFormed(codeAt(b), b[header:])
}

// noResumeOffset is what resumeOffset returns if the damage goes on past the buffered bytes.
const noResumeOffset = -1

// resumeOffset examines an element at the start of b that may be damaged. It returns 0 if
// the element is to be read as it stands, and otherwise the offset at which reading should
// resume. It returns noResumeOffset if the damage goes on beyond b, and 0 once the trials are spent.
func (s *resync) resumeOffset(b []byte, from *state, inPicture bool) int {
	if s.overBudget() {
		return 0
	}
	code, data, size := s.splitElement(b)
	if code == (*EndMetafile).Code(nil) || code == (*BeginMetafile).Code(nil) {
		if after := b[size:]; !inPicture || s.startsRun(b, from) || startsMetafile(after[paddingAfterEnd(after):]) {
			return 0
		}
		s.decoder.state = *from
		if startsMetafile(b) && size > 0 && len(b) >= size+2 && s.wellFormed(code, data) && codeAt(b[size:]).entry() != nil {
			return 0
		}
		// If the picture's elements go on after this delimiter, the delimiter is garbage.
		next := s.findRun(b, 2, len(b), from)
		if next < 0 || codeAt(b[next:]).Class() < ClassPictureDescriptor && codeAt(b[next:]) != (*EndPicture).Code(nil) {
			return 0
		}
		return next
	}
	s.decoder.state = *from
	// Garbage easily looks like END PICTURE, so the elements after that must confirm it.
	wellFormed := size > 0 && s.wellFormed(code, data) && code != (*EndPicture).Code(nil)
	t := s.followLengths(b, from)
	// These count classes. Private or faulty elements tend to share one, whereas garbage spreads over several.
	unassigned, faulty := bits.OnesCount16(t.unassigned), bits.OnesCount16(t.faulty)
	if wellFormed {
		t.end = size // The elements after it are examined when they are read.
	}
	// If a run starts inside the bytes that the declared lengths step over, those lengths are wrong.
	if next := s.findRun(b, 1, t.end, from); next > 0 {
		// A small value followed by spare zeros looks like a delimiter and NO-OPs, but the declared length is right.
		if next < size && codeAt(b[next:]).Class() == ClassDelimiter && bytes.HasSuffix(data, []byte{0, 0, 0}) && s.startsRun(b[size:], from) {
			return 0
		}
		_, repairable := s.repairLength(b[:next], from)
		if unassigned+faulty >= 2 || repairable && !wellFormed || s.countElements(b[next:], t.end-next, minRunLength) == minRunLength {
			return next
		}
	}
	switch {
	case wellFormed, unassigned == 0, faulty == 0, unassigned+faulty < 3:
		return 0
	case t.reachesRun:
		return t.end
	}
	return noResumeOffset
}
