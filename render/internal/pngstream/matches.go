package pngstream

import (
	"encoding/binary"
	"math/bits"
)

const hashBits = 13

// matcher finds repeats at any distance, for rows that runs of a byte do not
// describe: colour, hatches, patterns and text.
type matcher struct {
	seen  [1 << hashBits]uint16 // the low bits of the last place with each hash
	dirty bool
}

func (m *matcher) reset() {
	if m.dirty {
		*m = matcher{}
	}
}

// appendMatches codes the row that starts at data[start] and ends with data.
// Its pixels have step bytes. The row above lies that distance back.
func (m *matcher) appendMatches(tokens []token, data []byte, start, step, above, shortest int) []token {
	m.dirty = true
	if above > maxDistance || above > start {
		above = 0
	}
	drop := uint(64-8*shortest) & 63
	literal := start
	for i := start + step; i+8 <= len(data); {
		here := binary.LittleEndian.Uint64(data[i:])
		slot := &m.seen[here<<drop*0x9e3779b185ebca87>>(64-hashBits)]
		far := int(uint16(i) - *slot)
		*slot = uint16(i)

		var length, distance int
		if uint32(here) == binary.LittleEndian.Uint32(data[i-1:]) {
			length, distance = matchLength(data, i, 1), 1
		} else if uint32(here) == binary.LittleEndian.Uint32(data[i-step:]) {
			length, distance = matchLength(data, i, step), step
		}
		if above > 0 && (here^binary.LittleEndian.Uint64(data[i-above:]))<<drop == 0 {
			if n := matchLength(data, i, above); n > length+T[0] || length == 0 {
				length, distance = n, above
			}
		}
		if uint(far-1) < maxDistance && (here^binary.LittleEndian.Uint64(data[i-far:]))<<drop == 0 {
			if n := matchLength(data, i, far); n > length+T[0] || length == 0 {
				length, distance = n, far
			}
		}
		if length == 0 {
			// Hurry through what does not repeat, such as a photograph.
			i += 1 + (i-literal)>>T[1]
			continue
		}
		for i > literal && i > distance && data[i-1] == data[i-1-distance] {
			i--
			length++
		}
		tokens = appendMatch(appendLiterals(tokens, data, literal, i), length, distance)
		i += length
		literal = i
	}
	return appendLiterals(tokens, data, literal, len(data))
}

// matchLength counts the bytes from data[i] that repeat those a distance back.
func matchLength(data []byte, i, distance int) int {
	a := data[i:]
	b := data[i-distance:][:len(a)]
	n := 0
	for ; n+8 <= len(a); n += 8 {
		if x := binary.LittleEndian.Uint64(a[n:n+8]) ^ binary.LittleEndian.Uint64(b[n:n+8]); x != 0 {
			return n + bits.TrailingZeros64(x)/8
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}
