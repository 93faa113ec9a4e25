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
	dirty bool                  // whether seen needs clearing
}

func (m *matcher) reset() {
	if m.dirty {
		*m = matcher{}
	}
}

// appendMatches codes the row that starts at data[start] and ends with data.
// Its pixels have step bytes, and the row above lies that many bytes back.
func (m *matcher) appendMatches(tokens []token, data []byte, start, step, above int) []token {
	m.dirty = true
	literal := start
	for i := start + step; i+8 <= len(data); {
		word := binary.LittleEndian.Uint64(data[i : i+8])
		slot := &m.seen[word*0x9e3779b185ebca87>>(64-hashBits)]
		hashDistance := int(uint16(i) - *slot)
		*slot = uint16(i)

		// Short distances have no extra bits, so there four bytes are enough.
		var length, distance int
		if uint32(word) == binary.LittleEndian.Uint32(data[i-1:i+3]) {
			length, distance = matchLength(data, i, 1), 1
		} else if uint32(word) == binary.LittleEndian.Uint32(data[i-step:i-step+4]) {
			length, distance = matchLength(data, i, step), step
		}
		// A long distance must be coded again every maxMatch bytes, so such a match stops there, in case a cheaper
		// run can follow.
		if length < maxMatch {
			capped := data[:min(len(data), i+maxMatch)]
			if above <= maxDistance && word == binary.LittleEndian.Uint64(data[i-above:i-above+8]) {
				if n := matchLength(capped, i, above); n > length {
					length, distance = n, above
				}
			}
			if word == binary.LittleEndian.Uint64(data[i-hashDistance:i-hashDistance+8]) && hashDistance > 0 && hashDistance <= maxDistance && hashDistance != distance {
				if n := matchLength(capped, i, hashDistance); n > length {
					length, distance = n, hashDistance
				}
			}
		}
		if length == 0 {
			// Take longer steps through data that do not repeat, such as a photograph.
			i += 1 + (i-literal)>>3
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
