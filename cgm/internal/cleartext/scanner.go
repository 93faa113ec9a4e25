package cleartext

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"

	"github.com/cgmrender/cgmrender/cgm/internal/decimal"
)

// Kind is a kind of token.
type Kind int

// The kinds of token.
const (
	End Kind = iota
	Word
	Number
	String
	Open    // a left parenthesis
	Close   // a right parenthesis
	Omitted // the second of two commas
	Other
)

// Scanner reads the tokens of one statement. A copy of it saves its position.
type Scanner struct {
	text     []byte
	i        int
	comma    bool // a comma has been passed since the last token
	newline  bool // a line end has been passed since the last token
	enclosed bool
}

// NewScanner returns a Scanner at the start of text.
func NewScanner(text []byte) Scanner { return Scanner{text: text} }

// Offset returns how many bytes have been passed.
func (s *Scanner) Offset() int { return s.i }

// Rest returns the bytes that have not been passed.
func (s *Scanner) Rest() []byte { return s.text[s.i:] }

// StartsLine reports whether the token that Peek found is the first of a line.
func (s *Scanner) StartsLine() bool { return s.newline }

func isNull(c byte) bool   { return c == '_' || c == '$' }
func isDigit(c byte) bool  { return c-'0' < 10 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// noBreakSpace comes with text that was copied from a web page or a document. In Latin-1 it
// is the second byte alone.
const noBreakSpace = "\u00a0"

// endsToken reports whether c cannot be part of a word or a number.
func endsToken(c byte) bool { return tokenEnds[c] }

var tokenEnds = func() (ends [256]bool) {
	for c := range ends {
		ends[c] = c <= ' ' || strings.IndexByte(`,()'"%;/`+noBreakSpace, byte(c)) >= 0
	}
	return ends
}()

// Peek passes separators and comments, and returns the kind of the next token.
func (s *Scanner) Peek() Kind {
	for ; s.i < len(s.text); s.i++ {
		switch c := s.text[s.i]; {
		case isDigit(c), c == '-', c == '+', c == '.':
			return Number
		case c == '\n', c == '\r':
			s.newline = true
		case c <= ' ', isNull(c):
		case c == ',':
			if s.comma {
				return Omitted
			}
			s.comma = true
		case c == '(':
			return Open
		case c == ')':
			return Close
		case isLetter(c):
			return Word
		case c == '\'', c == '"':
			return String
		case c == '%':
			n := bytes.IndexByte(s.text[s.i+1:], '%')
			if n < 0 {
				return Other
			}
			s.i += n + 1
		case c == noBreakSpace[1], bytes.HasPrefix(s.Rest(), []byte(noBreakSpace)):
		case bytes.HasPrefix(s.Rest(), []byte(ByteOrderMark)):
			s.i += len(ByteOrderMark) - 1
		default:
			return Other
		}
	}
	return End
}

// PeekValue is like Peek, but also passes parentheses.
func (s *Scanner) PeekValue() Kind {
	for {
		kind := s.Peek()
		if kind != Open && kind != Close {
			return kind
		}
		s.enclosed = kind == Open
		i := s.i + 1
		for i < len(s.text) && s.text[i] == s.text[s.i] {
			i++
		}
		s.moveTo(i)
	}
}

// Enclosed reports whether the last parenthesis that PeekValue passed is a left one.
func (s *Scanner) Enclosed() bool { return s.enclosed }

// AfterDecimalComma reports whether the token that Peek found, or the one before
// it, is joined to the digits before it by a bare comma.
func (s *Scanner) AfterDecimalComma() bool {
	joined := func(i int) bool {
		return i >= 2 && i < len(s.text) && s.text[i-1] == ',' && isDigit(s.text[i-2]) && isDigit(s.text[i])
	}
	i := s.i
	for i > 0 && (s.text[i-1] == ' ' || s.text[i-1] == ',') {
		i--
	}
	for i > 0 && isDigit(s.text[i-1]) {
		i--
	}
	return joined(s.i) || joined(i)
}

func (s *Scanner) moveTo(i int) { s.i, s.comma, s.newline = i, false, false }

// Skip passes the next token and returns it as it was written.
func (s *Scanner) Skip() []byte {
	kind := s.Peek()
	start := s.i
	switch kind {
	case End:
	case Omitted:
		s.i++
	case Open, Close:
		s.moveTo(start + 1)
	case String:
		end, _ := s.stringEnd()
		s.moveTo(end)
	default:
		s.moveTo(tokenEnd(s.text, start))
	}
	return s.text[start:s.i]
}

func tokenEnd(text []byte, start int) int {
	i := start + 1
	for i < len(text) && !endsToken(text[i]) {
		i++
	}
	return i
}

// longestToken is the most bytes in a word or a number. A token is often read several times.
const longestToken = 4096

// shortTokenEnd returns the index after the next token, or false if that is too long.
func (s *Scanner) shortTokenEnd() (int, bool) {
	end := tokenEnd(s.text[:min(len(s.text), s.i+longestToken+1)], s.i)
	return end, end-s.i <= longestToken
}

// Word appends a name to dst, in upper case and without null characters. Like
// Number and Quoted, it passes nothing but separators if it returns false.
func (s *Scanner) Word(dst []byte) ([]byte, bool) {
	if s.Peek() != Word {
		return dst, false
	}
	end, ok := s.shortTokenEnd()
	if !ok {
		return dst, false
	}
	for _, c := range s.text[s.i:end] {
		switch {
		case isLetter(c):
			dst = append(dst, c&^0x20)
		case isDigit(c):
			dst = append(dst, c)
		case !isNull(c):
			return dst, false
		}
	}
	s.moveTo(end)
	return dst, true
}

// Number reads a finite number in any of the forms of 6.3.1 and 6.3.2. Its cost is that of
// [decimal.Parse].
func (s *Scanner) Number() (v float64, cost int64, ok bool) {
	if s.Peek() != Number {
		return 0, 0, false
	}
	end, ok := s.shortTokenEnd()
	if !ok {
		return 0, 0, false
	}
	token := s.text[s.i:end]
	v, cost, ok = decimal.Parse(token)
	if !ok && cost == 0 {
		v, cost, ok = rareNumber(token)
	}
	if ok {
		s.moveTo(end)
	}
	return v, cost, ok
}

// rareNumber reads a number that has null characters or a base.
func rareNumber(token []byte) (v float64, cost int64, ok bool) {
	const rareCost = 16
	clean := make([]byte, 0, 32)
	for _, c := range token {
		if !isNull(c) {
			clean = append(clean, c)
		}
	}
	if base, digits, based := bytes.Cut(clean, []byte("#")); based {
		v, ok = basedInteger(string(base), string(digits))
	} else {
		v, cost, ok = decimal.Parse(clean)
	}
	return v, cost + rareCost, ok
}

func basedInteger(signedBase, digits string) (float64, bool) {
	base, err := strconv.Atoi(signedBase)
	sign := 1.0
	if base < 0 {
		base, sign = -base, -1
	}
	if err != nil || base < 2 || base > 16 {
		return 0, false
	}
	v, err := strconv.ParseUint(digits, base, 64)
	return sign * float64(v), err == nil
}

// stringEnd returns the index after the string at s.i, and whether it is closed.
func (s *Scanner) stringEnd() (int, bool) {
	quote := s.text[s.i]
	for i := s.i + 1; ; i++ {
		n := bytes.IndexByte(s.text[i:], quote)
		if n < 0 {
			return len(s.text), false
		}
		i += n + 1
		for i+1 < len(s.text) && s.text[i] == quote && s.text[i+1] == quote {
			i += 2
		}
		if i == len(s.text) || s.text[i] != quote {
			return i, true
		}
	}
}

// Quoted reads a string and returns its content.
func (s *Scanner) Quoted() (string, bool) {
	if s.Peek() != String {
		return "", false
	}
	end, closed := s.stringEnd()
	if !closed {
		return "", false
	}
	quote, content := s.text[s.i], s.text[s.i+1:end-1]
	s.moveTo(end)
	if bytes.IndexByte(content, quote) < 0 {
		return string(content), true
	}
	var single strings.Builder
	single.Grow(len(content))
	for i := 0; i < len(content); i++ {
		single.WriteByte(content[i])
		if content[i] == quote {
			i++
		}
	}
	return single.String(), true
}

// Hex appends a bitstream (6.3.6) to dst, until dst holds size bytes. It stops
// before a token that is not all hexadecimal digits. An odd last digit is the
// high half of a byte.
func (s *Scanner) Hex(dst []byte, size int) []byte {
	half := false
	for len(dst) < size || half {
		if kind := s.Peek(); kind != Word && kind != Number {
			break
		}
		i, grown, odd := s.i, dst, half
		var low byte // completes the last byte of dst, once the whole token is known to be hexadecimal
		// Most tokens are whole pairs of digits.
		for ; !odd && i+1 < len(s.text) && len(grown) < size; i += 2 {
			first, second := hexValues[s.text[i]], hexValues[s.text[i+1]]
			if first|second == notHex {
				break
			}
			grown = append(grown, first<<4|second)
		}
		for ; i < len(s.text) && !endsToken(s.text[i]) && (len(grown) < size || odd); i++ {
			c := s.text[i]
			if isNull(c) {
				continue
			}
			switch digit := hexValues[c]; {
			case digit == notHex:
				return dst
			case !odd:
				grown = append(grown, digit<<4)
			case len(grown) == len(dst):
				low = digit
			default:
				grown[len(grown)-1] |= digit
			}
			odd = !odd
		}
		if half {
			grown[len(dst)-1] |= low
		}
		dst, half = grown, odd
		s.moveTo(i)
	}
	return dst
}

const notHex = 0xFF

// hexValues holds the value of each hexadecimal digit, and notHex for other bytes.
var hexValues = func() (values [256]byte) {
	for c := range values {
		values[c] = notHex
	}
	for value, c := range []byte("0123456789abcdef") {
		values[c], values[unicode.ToUpper(rune(c))] = byte(value), byte(value)
	}
	return values
}()
