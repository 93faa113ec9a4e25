package pngstream

import (
	"encoding/binary"
	"slices"
)

const (
	// maxTokenBits is the size of the longest token: a run, with two codes and 5 extra bits.
	maxTokenBits = 2*maxCodeSize + 5
	// wordRoom is the number of bits of a tokenCode that its size does not reach.
	wordRoom = 58
)

// emptyFinalBlock ends a deflate stream.
const emptyFinalBlock = "\x03\x00"

// blockWriter appends deflate blocks to out.
type blockWriter struct {
	out     []byte
	step    int    // the bytes in a pixel, which is the distance of every run
	pending uint64 // bits that do not yet fill a byte
	size    uint8  // their number
}

// A tokenCode is how a block writes one kind of token. Its low byte is the number of bits, and
// the bits are at its top, with zeros where the token's own extra bits belong.
type tokenCode uint64

func newTokenCode(c code) tokenCode { return tokenCode(c.bits<<(-c.size%64) | uint64(c.size)) }

// with adds the extra bits of t.
func (c tokenCode) with(t token) tokenCode { return c | tokenCode(t>>16)<<48 }

// writeBlock writes tokens with Huffman codes made for them.
func (w *blockWriter) writeBlock(tokens []token) {
	literalCounts, distanceCounts := w.countSymbols(tokens)
	var literals [literalSymbols]code
	var distances [distanceSymbols]code
	huffman(literals[:], literalCounts[:], maxCodeSize)
	huffman(distances[:], distanceCounts[:], maxCodeSize)
	w.writeCodes(literals[:], distances[:])

	var table [tokenKinds]tokenCode
	for n := range 256 {
		table[literalToken+n] = newTokenCode(literals[n])
		symbol, extra := lengthSymbol(n)
		length := literals[symbol].concat(extra)
		table[lengthToken+n] = newTokenCode(length)
		table[runToken+n] = newTokenCode(length.concat(distances[w.step-1]))
	}
	for symbol, c := range distances {
		table[distanceToken+symbol] = newTokenCode(code{c.bits, c.size + uint8(max(symbol/2-1, 0))})
	}
	w.writeTokens(tokens, &table)
	w.write(literals[endOfBlock])
}

func (w *blockWriter) countSymbols(tokens []token) (literals [literalSymbols]uint32, distances [distanceSymbols]uint32) {
	// With several tables, a repeated token does not stall on its previous increment.
	var counts [4][tokenKinds]uint32
	for i := 3; i < len(tokens); i += 4 {
		t := (*[4]token)(tokens[i-3 : i+1])
		counts[0][t[0]%tokenKinds]++
		counts[1][t[1]%tokenKinds]++
		counts[2][t[2]%tokenKinds]++
		counts[3][t[3]%tokenKinds]++
	}
	for _, t := range tokens[len(tokens)&^3:] {
		counts[0][t%tokenKinds]++
	}
	count := func(t int) uint32 { return counts[0][t] + counts[1][t] + counts[2][t] + counts[3][t] }
	for symbol := range distances {
		distances[symbol] = count(distanceToken + symbol)
	}
	for n := range 256 {
		literals[n] = count(literalToken + n)
		symbol, _ := lengthSymbol(n)
		literals[symbol] += count(runToken+n) + count(lengthToken+n)
		distances[w.step-1] += count(runToken + n)
	}
	literals[endOfBlock] = 1
	return literals, distances
}

// writeCodes writes the header of a block with dynamic codes (RFC 1951, 3.2.7).
func (w *blockWriter) writeCodes(literals, distances []code) {
	for literals[len(literals)-1].size == 0 {
		literals = literals[:len(literals)-1]
	}
	for distances[len(distances)-1].size == 0 {
		distances = distances[:len(distances)-1]
	}
	var store [literalSymbols + distanceSymbols]codeLengthToken
	steps := appendCodeLengths(appendCodeLengths(store[:0], literals), distances)

	order := [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	var counts [len(order)]uint32
	var codes [len(order)]code
	for _, s := range steps {
		counts[s.symbol]++
	}
	huffman(codes[:], counts[:], 7)

	const dynamicNotFinal = 0b100
	w.write(code{dynamicNotFinal, 3})
	w.write(code{uint64(len(literals) - 257), 5})
	w.write(code{uint64(len(distances) - 1), 5})
	w.write(code{uint64(len(order) - 4), 4})
	for _, symbol := range order {
		w.write(code{uint64(codes[symbol].size), 3})
	}
	for _, s := range steps {
		w.write(codes[s.symbol].concat(s.extra))
	}
}

// codeLengthToken gives the size of one code, or of several alike.
type codeLengthToken struct {
	symbol uint8
	extra  code
}

func appendCodeLengths(steps []codeLengthToken, codes []code) []codeLengthToken {
	for i := 0; i < len(codes); {
		size, n := codes[i].size, 1
		maxRepeat := 138
		if size > 0 {
			maxRepeat = 6
		}
		for n < maxRepeat && i+n < len(codes) && codes[i+n].size == size {
			n++
		}
		switch {
		case size == 0 && n >= 11:
			steps = append(steps, codeLengthToken{18, code{uint64(n - 11), 7}})
		case size == 0 && n >= 3:
			steps = append(steps, codeLengthToken{17, code{uint64(n - 3), 3}})
		case n >= 3 && i > 0 && codes[i-1].size == size:
			steps = append(steps, codeLengthToken{16, code{uint64(n - 3), 2}})
		default:
			steps, n = append(steps, codeLengthToken{symbol: size}), 1
		}
		i += n
	}
	return steps
}

func (w *blockWriter) writeTokens(tokens []token, table *[tokenKinds]tokenCode) {
	for len(tokens) > 0 {
		// The output grows a little at a time, because the worst case is far above the usual one.
		part := tokens[:min(len(tokens), 2048)]
		out := slices.Grow(w.out, len(part)*maxTokenBits/8+16)
		written, taken, word, size := writeFours(out[len(out):cap(out)], part, table, tokenCode(w.pending<<(64-w.size)), uint(w.size))
		w.out, w.pending, w.size = out[:len(out)+written], uint64(word)>>(64-size), uint8(size)
		if taken < len(part) {
			c := table[part[taken]%tokenKinds].with(part[taken])
			w.write(code{uint64(c) >> (64 - uint8(c)), uint8(c)})
			taken++
		}
		tokens = tokens[taken:]
	}
}

// writeFoursPortable writes tokens four at a time, for as long as four fit in a word. The top of the
// word has size bits that do not yet fill a byte. It returns the numbers of bytes and of tokens.
func writeFoursPortable(out []byte, tokens []token, table *[tokenKinds]tokenCode, word tokenCode, size uint) (written, taken int, newWord tokenCode, newSize uint) {
	for ; taken+4 <= len(tokens); taken += 4 {
		t := (*[4]token)(tokens[taken : taken+4])
		a, b := table[t[0]%tokenKinds].with(t[0]), table[t[1]%tokenKinds].with(t[1])
		c, d := table[t[2]%tokenKinds].with(t[2]), table[t[3]%tokenKinds].with(t[3])
		total := size + uint(uint8(a+b+c+d))
		if total > wordRoom {
			break
		}
		// Each code enters at the top. Its size comes with it, but stays below the bits that count.
		word = (((word>>(a%64)|a)>>(b%64)|b)>>(c%64)|c)>>(d%64) | d
		binary.LittleEndian.PutUint64(out[written:written+8:written+8], uint64(word)>>(-total%64))
		written, size = written+int(total/8), total%8
	}
	return written, taken, word, size
}

func (w *blockWriter) write(c code) {
	w.pending |= c.bits << w.size
	for w.size += c.size; w.size >= 8; w.size -= 8 {
		w.out = append(w.out, byte(w.pending))
		w.pending >>= 8
	}
}

// finish reaches a byte boundary, by way of an empty stored block.
func (w *blockWriter) finish() []byte {
	if w.size == 0 {
		return w.out
	}
	w.write(code{0, 3})
	w.write(code{0, -w.size % 8})
	return append(w.out, 0, 0, 0xff, 0xff)
}
