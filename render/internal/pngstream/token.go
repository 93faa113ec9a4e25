package pngstream

import "math/bits"

// A token is a step of a deflate block. Its low bits index one table of codes,
// so that counting and writing tokens needs no branch. A distance has its extra
// bits in the upper half.
type token uint32

// The first token of each kind.
const (
	literalToken  = 0   // plus the byte
	runToken      = 256 // plus the length less minMatch, with a distance of 1
	lengthToken   = 512 // plus the length less minMatch; a distance follows
	distanceToken = 768 // plus the distance symbol
	tokenKinds    = 1024
)

// The limits and alphabets of RFC 1951, 3.2.5.
const (
	minMatch    = 3
	maxMatch    = 258
	maxDistance = 32768

	endOfBlock      = 256
	literalSymbols  = 286
	distanceSymbols = 30
)

// appendLiterals adds data[from:to]. To avoid a loop for the few bytes of a
// stroke, it needs room for 8 more in both tokens and data.
func appendLiterals(tokens []token, data []byte, from, to int) []token {
	n := len(tokens)
	end := n + to - from
	for {
		t, p := (*[8]token)(tokens[n:n+8]), (*[8]byte)(data[from:from+8])
		t[0], t[1], t[2], t[3] = token(p[0]), token(p[1]), token(p[2]), token(p[3])
		t[4], t[5], t[6], t[7] = token(p[4]), token(p[5]), token(p[6]), token(p[7])
		n, from = n+8, from+8
		if from >= to {
			return tokens[:end]
		}
	}
}

// appendRun repeats the last byte length times, at least minMatch.
func appendRun(tokens []token, length int) []token {
	for length > maxMatch {
		part := min(maxMatch, length-minMatch)
		tokens = append(tokens, token(runToken+part-minMatch))
		length -= part
	}
	return append(tokens, token(runToken+length-minMatch))
}

// appendMatch copies length bytes, at least minMatch, from a distance back.
func appendMatch(tokens []token, length, distance int) []token {
	if distance == 1 {
		return appendRun(tokens, length)
	}
	d := uint(distance - 1)
	extra := max(bits.Len(d)-2, 0)
	from := token(distanceToken+uint(2*extra)+d>>extra) | token(d&(1<<extra-1))<<16
	for length > maxMatch {
		part := min(maxMatch, length-minMatch)
		tokens = append(tokens, token(lengthToken+part-minMatch), from)
		length -= part
	}
	return append(tokens, token(lengthToken+length-minMatch), from)
}

// lengthSymbol gives the symbol and the extra bits for a length of minMatch+n.
func lengthSymbol(n int) (symbol int, extra code) {
	if n == maxMatch-minMatch {
		return literalSymbols - 1, code{}
	}
	size := max(bits.Len(uint(n))-3, 0)
	return endOfBlock + 1 + 4*size + n>>size, code{uint32(n & (1<<size - 1)), uint8(size)}
}
