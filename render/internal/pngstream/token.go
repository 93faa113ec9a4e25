package pngstream

import "math/bits"

// A token is a step of a deflate block. Its low bits index one table of codes,
// so that counting and writing tokens needs no branch. A distance has its extra
// bits at the top.
type token uint32

// The first token of each kind.
const (
	literalToken  = 0   // plus the byte
	runToken      = 256 // plus the length less minMatch, with a distance of one pixel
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

// appendLiterals adds the bytes of p.
func appendLiterals(tokens []token, p []byte) []token {
	for _, v := range p {
		tokens = append(tokens, token(v))
	}
	return tokens
}

// appendRun repeats the last pixel for length bytes, which is 0 or at least minMatch.
func appendRun(tokens []token, length int) []token {
	if length == 0 {
		return tokens
	}
	for length > maxMatch {
		part := min(maxMatch, length-minMatch)
		tokens = append(tokens, token(runToken+part-minMatch))
		length -= part
	}
	return append(tokens, token(runToken+length-minMatch))
}

// appendMatch copies length bytes, at least minMatch, from a distance back.
func appendMatch(tokens []token, length, distance int) []token {
	from := newDistanceToken(distance)
	for length > maxMatch {
		part := min(maxMatch, length-minMatch)
		tokens = append(tokens, token(lengthToken+part-minMatch), from)
		length -= part
	}
	return append(tokens, token(lengthToken+length-minMatch), from)
}

func newDistanceToken(distance int) token {
	d := uint64(distance - 1)
	extra := uint(bits.Len64(d|2)-2) % 16
	return token(distanceToken+uint64(2*extra)+d>>extra) | token(d<<32>>extra)
}

// lengthSymbol gives the symbol and the extra bits for a length of minMatch+n.
func lengthSymbol(n int) (symbol int, extra code) {
	if n == maxMatch-minMatch {
		return literalSymbols - 1, code{}
	}
	size := max(bits.Len(uint(n))-3, 0)
	return endOfBlock + 1 + 4*size + n>>size, code{uint64(n & (1<<size - 1)), uint8(size)}
}
