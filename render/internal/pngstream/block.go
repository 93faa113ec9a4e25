package pngstream

import (
	"encoding/binary"
	"slices"
)

// maxTokenBits lets two tokens join 7 pending bits in one word. The longest
// are a run (15 bits, 5 extra and a distance code) and a distance with 13 extra.
const (
	maxTokenBits        = 28
	maxDistanceCodeSize = maxTokenBits - maxCodeSize - 5
)

// emptyFinalBlock ends a deflate stream.
const emptyFinalBlock = "\x03\x00"

// blockWriter appends deflate blocks to out.
type blockWriter struct {
	out     []byte
	pending uint64 // bits that do not yet fill a byte
	size    uint8  // their number
}

// tokenCode is how a block writes one kind of token.
type tokenCode struct {
	code
	total uint8 // the size with the token's own extra bits
}

// writeBlock writes tokens with Huffman codes made for them.
func (w *blockWriter) writeBlock(tokens []token) {
	literalCounts, distanceCounts := countSymbols(tokens)
	var literals [literalSymbols]code
	var distances [distanceSymbols]code
	huffman(literals[:], literalCounts[:], maxCodeSize)
	huffman(distances[:], distanceCounts[:], maxDistanceCodeSize)
	w.writeCodes(literals[:], distances[:])

	var table [tokenKinds]tokenCode
	for n := range 256 {
		table[literalToken+n] = tokenCode{literals[n], literals[n].size}
		symbol, extra := lengthSymbol(n)
		length := literals[symbol].concat(extra)
		table[lengthToken+n] = tokenCode{length, length.size}
		run := length.concat(distances[0])
		table[runToken+n] = tokenCode{run, run.size}
	}
	for symbol, c := range distances {
		table[distanceToken+symbol] = tokenCode{c, c.size + uint8(max(symbol/2-1, 0))}
	}
	w.writeTokens(tokens, &table)
	w.write(literals[endOfBlock])
}

func countSymbols(tokens []token) (literals [literalSymbols]uint32, distances [distanceSymbols]uint32) {
	// With two tables, a repeated token does not stall on its previous increment.
	var even, odd [tokenKinds]uint32
	for ; len(tokens) >= 2; tokens = tokens[2:] {
		even[tokens[0]%tokenKinds]++
		odd[tokens[1]%tokenKinds]++
	}
	for _, t := range tokens {
		even[t%tokenKinds]++
	}
	count := func(t int) uint32 { return even[t] + odd[t] }
	for symbol := range distances {
		distances[symbol] = count(distanceToken + symbol)
	}
	for n := range 256 {
		literals[n] = count(literalToken + n)
		symbol, _ := lengthSymbol(n)
		literals[symbol] += count(runToken+n) + count(lengthToken+n)
		distances[0] += count(runToken + n)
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
	w.write(code{uint32(len(literals) - 257), 5})
	w.write(code{uint32(len(distances) - 1), 5})
	w.write(code{uint32(len(order) - 4), 4})
	for _, symbol := range order {
		w.write(code{uint32(codes[symbol].size), 3})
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
			steps = append(steps, codeLengthToken{18, code{uint32(n - 11), 7}})
		case size == 0 && n >= 3:
			steps = append(steps, codeLengthToken{17, code{uint32(n - 3), 3}})
		case n >= 3 && i > 0 && codes[i-1].size == size:
			steps = append(steps, codeLengthToken{16, code{uint32(n - 3), 2}})
		default:
			steps, n = append(steps, codeLengthToken{symbol: size}), 1
		}
		i += n
	}
	return steps
}

func (w *blockWriter) writeTokens(tokens []token, table *[tokenKinds]tokenCode) {
	encode := func(t token) (uint64, uint) {
		c := &table[t%tokenKinds]
		return uint64(c.bits | uint32(t>>16)<<(c.size&31)), uint(c.total)
	}
	n := len(w.out)
	out := slices.Grow(w.out, len(tokens)*maxTokenBits/8+16)
	pending, size := w.pending, uint(w.size)
	for i := 1; i < len(tokens); i += 2 {
		first, firstSize := encode(tokens[i-1])
		second, secondSize := encode(tokens[i])
		pending |= (first | second<<(firstSize&63)) << (size & 63)
		size += firstSize + secondSize
		binary.LittleEndian.PutUint64(out[n:n+8], pending)
		n += int(size / 8)
		pending >>= size & 56
		size %= 8
	}
	w.out, w.pending, w.size = out[:n], pending, uint8(size)
	if len(tokens)%2 == 1 {
		last, lastSize := encode(tokens[len(tokens)-1])
		w.write(code{uint32(last), uint8(lastSize)})
	}
}

func (w *blockWriter) write(c code) {
	w.pending |= uint64(c.bits) << w.size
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
