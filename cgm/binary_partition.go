package cgm

import (
	"encoding/binary"
	"slices"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// A partition of odd length that is not its element's last may be followed at once
// by the next length word, as Part 3, 5.4 says, or by a pad octet. A zero there can
// be either, since it is also the high byte of a short last partition. So both
// readings are followed to the end of the element and beyond, and the likelier is taken.

// An oddPartition is the first such partition of an element.
type oddPartition struct {
	code   Code
	joined []byte // the element's parameters up to the end of this partition
	length int
	after  []byte // the buffered bytes that follow it
}

// partitionsArePadded reports whether the bytes after an odd partition start with a pad octet.
func (r *binaryReader) partitionsArePadded(p oddPartition) bool {
	if len(p.after) < 3 {
		return false
	}
	s := r.ensureResync()
	trials := s.trials
	standard, padded := s.scorePadding(p, false, &r.d.state), s.scorePadding(p, true, &r.d.state)
	// This work counts against the Memory limit, and not against the budget for
	// resynchronising after damage.
	r.d.charge(int64(s.trials-trials) * 2 * cost.Statement)
	s.trials = trials
	// A pad octet should be zero, so any other value needs the strongest evidence.
	s.padsPartitions = padded > standard && (p.after[0] == 0 || padded == scoredElements && standard <= 0)
	return s.padsPartitions
}

// scoredElements is how many of the following elements are parsed to score a reading. It is
// also the highest score.
const scoredElements = 8

// scorePadding returns a score for reading an element's partitions as padded, or as not
// padded. The likelier reading has the higher score.
func (s *resync) scorePadding(p oddPartition, padded bool, from *state) (score int) {
	b, data, regular := p.after, slices.Clip(p.joined), true
	if padded {
		b = b[1:]
	}
	usual := p.length
	for more, second := true, true; more; second, s.trials = false, s.trials+1 {
		if len(b) < 2 {
			return scoreBeyondBuffer(regular)
		}
		word := binary.BigEndian.Uint16(b)
		n := int(word &^ continuation)
		more, b = word&continuation != 0, b[2:]
		// A writer gives the same length to every partition but the last. The first may be
		// shorter, if it holds only the parameters before the cells.
		if second && more && n > usual {
			usual = n
		}
		regular = regular && (n == usual || !more && n < usual)
		if n > len(b) {
			return scoreBeyondBuffer(regular)
		}
		data, b = append(data, b[:n]...), b[n:]
		hasPad := padded && n&1 == 1 || !padded && !more && len(data)&1 == 1
		if hasPad && len(b) > 0 {
			if b[0] != 0 && !padded {
				score--
			}
			b = b[1:]
		}
	}
	s.trials += len(data) / 256
	s.padsPartitions, s.decoder.state = padded, *from
	if !s.wellFormed(p.code, data) {
		score -= scoredElements
	}
	if !regular || usual != p.length {
		score -= scoredElements / 2
	}
	// A reading that ends too early takes zeros of the data for NO-OPs.
	if n := leadingZeros(b); n >= minDamagedZeros {
		score -= scoredElements
	} else if n >= 2 {
		score--
	}
	return score + s.scoreElements(b)
}

// scoreBeyondBuffer is the score of a reading whose partitions go on past the buffered bytes.
func scoreBeyondBuffer(regular bool) int {
	if regular {
		return scoredElements / 2
	}
	return -scoredElements
}

// scoreElements returns the number of well-formed elements at the start of b, minus the
// number of malformed ones.
func (s *resync) scoreElements(b []byte) (score int) {
	last := noOp
	for tried := range scoredElements {
		b = b[leadingZeros(b)&^1:]
		if len(b) < 2 {
			break
		}
		code, data, size := s.splitElement(b)
		switch {
		case size == 0 && code.entry() != nil:
			return score + 1
		case size == 0:
			return score - 1
		case !s.wellFormed(code, data):
			score--
		case code == (*EndMetafile).Code(nil) && last == (*EndPicture).Code(nil):
			return score + scoredElements - tried
		case code.Class() != ClassDelimiter || code != last:
			// A small coordinate that is repeated reads as a run of one delimiter, which counts once.
			score++
		}
		last, b = code, b[size:]
	}
	return score
}
