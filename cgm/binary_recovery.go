package cgm

import (
	"bytes"
	"math"
	"math/bits"
)

// The binary encoding has no marker to look for after damage. But garbage seldom
// reads as several sound elements in a row, so such a run shows where the
// elements really lie. Private and faulty elements keep to their declared
// lengths, and are left alone.
const (
	runLength   = 4  // elements with parameters that make a run
	maxHops     = 16 // elements followed in search of one
	maxPatience = 1 << 21
)

// A surveyor tries out readings of bytes, with no effect on the Decoder.
type surveyor struct {
	trial  Decoder
	parser binaryParser
	spent  int // about one for each element tried; at maxPatience no more are

	padsPartitions bool // as in the last element that had a partition of odd length
}

func (s *surveyor) tired() bool { return s.spent >= maxPatience }

// cut returns the element that b starts with, and its whole size, or 0 if it is not all there.
func (s *surveyor) cut(b []byte) (code Code, data []byte, size int) {
	f := framer{window: b, limit: math.MaxInt64, padsPartitions: s.padsPartitions}
	code, data, err := f.frame()
	s.spent += 1 + len(f.joined)/256
	if err != nil {
		return code, nil, 0
	}
	return code, data, len(b) - len(f.window)
}

// sound reports whether data are just the parameters that the element needs.
func (s *surveyor) sound(code Code, data []byte) bool {
	const leastImage = 8
	switch {
	case code.entry() == nil:
		return false
	case isImage(code):
		return len(data) >= leastImage
	}
	d, p := &s.trial, &s.parser
	d.limits, d.memory, d.cells, d.err = Limits{ElementSize: 1 << 20, Cells: 1 << 16, Memory: 1 << 20}, 0, 0, nil
	e := p.parse(d, code, data)
	s.spent += 1 + int(d.memory/256)
	p.forgivePadding()
	if p.failed() && p.salvage != salvageAll || p.remark != "" && p.i == len(data) && code.Class() <= ClassPrimitive {
		return false
	}
	if !p.failed() && len(data)-p.i > 1 {
		return false
	}
	d.state.apply(e)
	return true
}

// run reports whether b starts with a run of sound elements, or with the end of a metafile.
func (s *surveyor) run(b []byte, from *state) bool {
	s.trial.state = *from
	last, n, drawn := noOp, 0, false
	for hops := 0; hops < maxHops && len(b) >= 2; hops++ {
		if codeAt(b).entry() == nil {
			return false
		}
		code, data, size := s.cut(b)
		if size == 0 || !s.sound(code, data) || len(data) == 0 && code.Class() == ClassPrimitive && code != (*ConnectingEdge).Code(nil) {
			return false
		}
		if code == (*EndMetafile).Code(nil) {
			return last == (*EndPicture).Code(nil)
		}
		// Coordinates and pixels can repeat one small element by chance.
		drawn = drawn || code.Class() == ClassPrimitive || last != noOp && code != last
		if len(data) > 0 {
			n++
		}
		if n >= runLength && drawn {
			return true
		}
		last, b = code, b[size:]
		b = b[zeros(b[:min(len(b), 64)])&^1:]
	}
	return len(b) == 0 && n >= runLength/2 && drawn
}

// zeros returns how many of them b starts with.
func zeros(b []byte) int {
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

// find returns the first offset from start and before end at which a run starts, or -1.
func (s *surveyor) find(b []byte, start, end int, from *state) int {
	s.spent += (end - start) / 64
	for i := start; i < min(end, len(b)-1) && !s.tired(); i++ {
		if codeAt(b[i:]).entry() != nil && s.run(b[i:], from) {
			return i
		}
	}
	return -1
}

// A trail is where the declared lengths lead.
type trail struct {
	end       int    // the start of a run, or as far as they were followed
	arrives   bool   // at a run
	strangers uint16 // a bit for each class of the unassigned codes on the way
	faulty    uint16 // likewise, of the elements that are not sound
}

func (s *surveyor) follow(b []byte, from *state) (t trail) {
	for now, hops := *from, 0; hops < maxHops && !t.arrives && t.end < len(b)-1; hops++ {
		code, data, size := s.cut(b[t.end:])
		s.trial.state = now
		switch {
		case code == noOp && zeros(data) == len(data):
		case code.entry() == nil:
			t.strangers |= 1 << code.Class()
		case size > 0 && !s.sound(code, data):
			t.faulty |= 1 << code.Class()
		}
		if size == 0 {
			t.end = len(b)
			break
		}
		now = s.trial.state
		t.end += size
		t.end += zeros(b[t.end:]) &^ 1
		t.arrives = s.run(b[t.end:], &now)
	}
	return t
}

// count returns how many elements, up to most, start in b before end.
func (s *surveyor) count(b []byte, end, most int) (n int) {
	for at := 0; at < end && n < most; n++ {
		_, _, size := s.cut(b[at:])
		if size == 0 {
			break
		}
		at += size
	}
	return n
}

// repaired returns the parameters of the element that b starts with, if they are
// sound on the view that it ends where b does.
func (s *surveyor) repaired(b []byte, from *state) ([]byte, bool) {
	header := 2
	if len(b) >= header && b[1]&longForm == longForm {
		header = 4
	}
	if len(b) <= header || len(b)&1 == 1 || codeAt(b).Class() == ClassDelimiter {
		return nil, false
	}
	s.trial.state = *from
	return b[header:], s.sound(codeAt(b), b[header:])
}

// lost is what judge returns if there is damage with no end in sight.
const lost = -1

// judge looks at a doubtful element at the start of b. It returns 0 if the
// element is to be read as it stands, and otherwise where reading should go on.
func (s *surveyor) judge(b []byte, from *state, inPicture bool) int {
	if s.tired() {
		return 0
	}
	code, data, size := s.cut(b)
	if code == (*EndMetafile).Code(nil) || code == (*BeginMetafile).Code(nil) {
		if after := b[size:]; !inPicture || s.run(b, from) || startsMetafile(after[paddingAfterEnd(after):]) {
			return 0
		}
		s.trial.state = *from
		if startsMetafile(b) && size > 0 && len(b) >= size+2 && s.sound(code, data) && codeAt(b[size:]).entry() != nil {
			return 0
		}
		// A picture that goes on was not ended.
		next := s.find(b, 2, len(b), from)
		if next < 0 || codeAt(b[next:]).Class() < ClassPictureDescriptor && codeAt(b[next:]) != (*EndPicture).Code(nil) {
			return 0
		}
		return next
	}
	s.trial.state = *from
	sound := size > 0 && s.sound(code, data) && code != (*EndPicture).Code(nil)
	t := s.follow(b, from)
	strangers, faulty := bits.OnesCount16(t.strangers), bits.OnesCount16(t.faulty)
	if sound {
		t.end = size // What comes after it will be judged in its turn.
	}
	// A run that the declared lengths pass over shows them to be wrong.
	if next := s.find(b, 1, t.end, from); next > 0 {
		_, repairable := s.repaired(b[:next], from)
		if strangers+faulty >= 2 || repairable && !sound || s.count(b[next:], t.end-next, runLength) == runLength {
			return next
		}
	}
	switch {
	case sound, strangers == 0, faulty == 0, strangers+faulty < 3:
		return 0
	case t.arrives:
		return t.end
	}
	return lost
}
