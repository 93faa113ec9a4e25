package fonts

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// Charset is one entry of a CHARACTER SET LIST.
type Charset struct {
	// Type is 0 for a 94-character G-set, 1 for a 96-character one, 2 and 3 for
	// their multibyte kinds, and 4 for a complete code.
	Type int
	// Tail is the designation sequence tail as the metafile has it: in bytes,
	// in UTF-16, or in column/row notation such as "4/2".
	Tail string
}

// The types of character set (7.3.14).
const (
	type94 = iota
	type96
	typeMultibyte94
	typeMultibyte96
	typeComplete
)

type setKind uint8

const (
	national    setKind = iota // ASCII, or a variant of ISO 646
	rightHalf                  // of a part of ISO 8859
	katakana                   // of JIS X 0201
	symbolLeft                 // T.16.14
	symbolRight                // T.16.14
	doubleByte
	complete
)

// A resolvedSet is a character set that has been looked up. Its zero value is ASCII.
type resolvedSet struct {
	kind      setKind
	variant   string            // national: the characters that replace nationalCodes
	table     *charmap.Charmap  // rightHalf
	euc       encoding.Encoding // doubleByte: a code that has the set in its right half; nil if unknown
	prefix    string            // doubleByte: the bytes that select the set in that code
	code      stringEncoding    // complete
	requested *Charset          // the unknown set for which this one is a substitute, or nil
}

// nationalCodes are the positions that ISO 646 leaves to each country.
const nationalCodes = "#$@[\\]^`{|}~"

func latin1() resolvedSet { return resolvedSet{kind: rightHalf, table: charmap.ISO8859_1} }

func (s resolvedSet) ascii() bool { return s.kind == national && s.variant == "" }

// lookUp returns the set that c designates, or a substitute if that is unknown.
func (c Charset) lookUp() resolvedSet {
	tail := c.tailBytes()
	var s resolvedSet
	var ok bool
	switch c.Type {
	case type94:
		s, ok = set94(tail)
	case type96:
		s = resolvedSet{kind: rightHalf, table: table96(tail)}
		ok = s.table != nil
		if !ok {
			s = latin1()
		}
	case typeMultibyte94:
		s = multibyteSet(tail)
		ok = s.euc != nil
	case typeMultibyte96: // none has been registered
		s.kind = doubleByte
	case typeComplete:
		s.code, ok = completeCode(tail)
		if ok {
			s.kind = complete
		}
	}
	if !ok {
		s.requested = &Charset{c.Type, tail}
	}
	return s
}

// tailBytes returns the bytes of the tail, without any revision (6.3.4.6).
func (c Charset) tailBytes() string {
	tail := strings.ReplaceAll(c.Tail, "\x00", "")
	if bytes, ok := fromColumnsAndRows(tail); ok {
		tail = bytes
	}
	if len(tail) > 3 && strings.HasPrefix(tail, "\x1b&") {
		tail = tail[3:]
	}
	// Some writers give the whole escape sequence.
	if rest, ok := strings.CutPrefix(tail, "\x1b"); ok && len(rest) > 1 {
		tail = rest[1:]
	}
	if c.Type == typeMultibyte94 && tail != "" {
		tail = tail[len(tail)-1:]
	}
	return tail
}

// fromColumnsAndRows reads notation such as "2/10 3/10", which clear text uses.
func fromColumnsAndRows(s string) (string, bool) {
	var bytes []byte
	for field := range strings.FieldsSeq(s) {
		var column, row byte
		if _, err := fmt.Sscanf(field, "%d/%d", &column, &row); err != nil || column > 7 || row > 15 {
			return "", false
		}
		bytes = append(bytes, column<<4|row)
	}
	return string(bytes), true
}

func set94(tail string) (resolvedSet, bool) {
	var s resolvedSet
	switch tail {
	case "B", "@", "":
	case "*:":
		s.kind = symbolLeft
	case "&:":
		s.kind = symbolRight
	case "I":
		s.kind = katakana
	case "J": // Japanese
		s.variant = "#$@[¥]^`{|}‾"
	case "T": // Chinese
		s.variant = "#¥@[\\]^`{|}‾"
	case "A": // British
		s.variant = "£$@[\\]^`{|}‾"
	case "K": // German
		s.variant = "#$§ÄÖÜ^`äöüß"
	case "R": // French, 1973
		s.variant = "£$à°ç§^`éùè¨"
	case "f": // French, 1982
		s.variant = "£$à°ç§^µéùè¨"
	case "Y": // Italian
		s.variant = "£$§°çé^ùàòèì"
	case "Z": // Spanish
		s.variant = "£$§¡Ñ¿^`°ñç~"
	case "L": // Portuguese
		s.variant = "#$§ÃÇÕ^`ãçõ°"
	case "G": // Swedish
		s.variant = "#¤@ÄÖÅ^`äöå‾"
	case "H": // Swedish, for names
		s.variant = "#¤ÉÄÖÅÜéäöåü"
	case "`": // Norwegian
		s.variant = "#$@ÆØÅ^`æøå‾"
	default:
		return s, false
	}
	return s, true
}

// iso8859Tails has the final byte of each part of ISO 8859, from part 1. There is no part 12.
const iso8859Tails = "ABCDLGFHMVT Y_bf"

func table96(tail string) *charmap.Charmap {
	if len(tail) != 1 {
		return nil
	}
	return iso8859(strings.Index(iso8859Tails, tail) + 1)
}

func iso8859(part int) *charmap.Charmap {
	return [...]*charmap.Charmap{
		1: charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
		charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9, charmap.ISO8859_10, charmap.Windows874,
		13: charmap.ISO8859_13, charmap.ISO8859_14, charmap.ISO8859_15, charmap.ISO8859_16,
	}[part]
}

func multibyteSet(tail string) resolvedSet {
	s := resolvedSet{kind: doubleByte}
	switch tail {
	case "@", "B": // JIS X 0208
		s.euc = japanese.EUCJP
	case "D": // JIS X 0212
		s.euc, s.prefix = japanese.EUCJP, "\x8f"
	case "A": // GB 2312
		s.euc = simplifiedchinese.GBK
	case "C": // KS X 1001
		s.euc = korean.EUCKR
	}
	return s
}

// char returns the character of a single-byte set at position b, from 0x20 to 0x7F.
func (s resolvedSet) char(b byte) rune {
	switch {
	case s.kind == rightHalf:
		return s.table.DecodeByte(b | 0x80)
	case b == ' ' || b == 0x7F:
		return rune(b)
	case s.kind == symbolLeft:
		return symbolCodes[b].char
	case s.kind == symbolRight:
		return symbolCodes[b|0x80].char
	case s.kind == katakana && b < 0x60:
		return '｡' + rune(b-0x21)
	case s.kind == katakana:
		return utf8.RuneError
	case s.variant != "":
		if i := strings.IndexByte(nationalCodes, b); i >= 0 {
			return []rune(s.variant)[i]
		}
	}
	return rune(b)
}

// doubleByteChar returns the character of a double-byte set in a row and a cell.
func (s resolvedSet) doubleByteChar(row, cell byte) rune {
	if s.euc == nil {
		return utf8.RuneError
	}
	text, _ := s.euc.NewDecoder().Bytes(append([]byte(s.prefix), row|0x80, cell|0x80))
	r, _ := utf8.DecodeRune(text) // RuneError if that failed
	return r
}
