package cleartext

import "bytes"

// OpenComment finds a comment that its writer meant to end with the line, as comments
// do in many languages. It looks at those that start no later than offset last of a
// statement, and returns where the comment starts and its line ends.
//
// The standard lets a comment span lines, so this is only for a statement that makes no sense.
func OpenComment(text []byte, last int) (start, end int, found bool) {
	for i := 0; i <= last && i < len(text); i++ {
		c := text[i]
		if c != '%' && c != '\'' && c != '"' {
			continue
		}
		length := bytes.IndexByte(text[i+1:], c)
		if c == '%' && (length < 0 || opensNextComment(text[i+1:], length)) {
			return i, i + lineLength(text[i:]), true
		}
		if length < 0 {
			break
		}
		i += 1 + length
	}
	return 0, 0, false
}

// opensNextComment reports whether the % that ends a comment's text, at offset end, looks
// more like the start of a comment on a later line, or like part of a string there.
func opensNextComment(text []byte, end int) bool {
	comment, after := text[:end], text[end+1:]
	lastLine := bytes.LastIndexAny(comment, "\r\n")
	if lastLine < 0 || len(bytes.TrimSpace(after[:lineLength(after)])) == 0 {
		return false
	}
	before := bytes.TrimSpace(comment[lastLine:])
	return len(before) == 0 || EndsStatement(before) || bytes.HasSuffix(before, []byte(")")) ||
		bytes.ContainsAny(before, `'"`) || SwallowedTerminator(comment) >= 0
}

// EndsStatement reports whether the last character of text, other than white space, is a terminator.
func EndsStatement(text []byte) bool {
	text = bytes.TrimSpace(text)
	return bytes.HasSuffix(text, []byte(";")) || bytes.HasSuffix(text, []byte("/"))
}

func lineLength(text []byte) int {
	if n := bytes.IndexAny(text, "\r\n"); n >= 0 {
		return n
	}
	return len(text)
}

// Blank overwrites text with spaces, so that it is passed over and nothing after it moves.
func Blank(text []byte) {
	for i := range text {
		text[i] = ' '
	}
}
