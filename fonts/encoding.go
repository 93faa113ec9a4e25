package fonts

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A stringEncoding decodes whole strings, without the shifts and escapes of ISO 2022.
type stringEncoding struct {
	form   encodingForm
	legacy encoding.Encoding
}

type encodingForm uint8

const (
	formNone encodingForm = iota
	formUTF8
	formUTF16
	formUTF16LE
	formUTF32
	formSymbol
	formLegacy
)

// completeCode returns the code that ESC 2/5 and a tail invoke. WebCGM 1.0
// left the 2/15 out of its tails.
func completeCode(tail string) (stringEncoding, bool) {
	switch tail {
	case "/G", "/H", "/I", "G", "H", "I":
		return stringEncoding{form: formUTF8}, true
	case "/J", "/K", "/L", "J", "K", "L", "/@", "/C", "/E":
		return stringEncoding{form: formUTF16}, true
	case "/A", "/D", "/F":
		return stringEncoding{form: formUTF32}, true
	}
	return stringEncoding{}, false
}

// CheckCharset returns an error, which lists the valid names, unless name may be
// a [Coding]'s Override. Case and punctuation do not matter.
func CheckCharset(name string) error {
	if name == "" || namedEncoding(name).form != formNone {
		return nil
	}
	return fmt.Errorf("unknown character set %q: use utf-8, utf-16, utf-16le, latin1, iso-8859-1 to iso-8859-16, "+
		"windows-1250 to windows-1258, cp437, cp850, cp866, koi8-r, koi8-u, macintosh, "+
		"shift_jis, euc-jp, iso-2022-jp, gb2312, gbk, gb18030, big5, euc-kr or symbol", name)
}

func namedEncoding(name string) stringEncoding {
	key := foldName(name)
	switch key {
	case "utf8":
		return stringEncoding{form: formUTF8}
	case "utf16", "utf16be":
		return stringEncoding{form: formUTF16}
	case "utf16le":
		return stringEncoding{form: formUTF16LE}
	case "symbol":
		return stringEncoding{form: formSymbol}
	}
	if e := legacyEncoding(key); e != nil {
		return stringEncoding{formLegacy, e}
	}
	return stringEncoding{}
}

func legacyEncoding(key string) encoding.Encoding {
	switch key {
	case "latin1", "iso88591", "ascii":
		return charmap.Windows1252
	case "cp437":
		return charmap.CodePage437
	case "cp850":
		return charmap.CodePage850
	case "cp866":
		return charmap.CodePage866
	case "koi8r":
		return charmap.KOI8R
	case "koi8u":
		return charmap.KOI8U
	case "macintosh":
		return charmap.Macintosh
	case "shiftjis", "sjis", "cp932":
		return japanese.ShiftJIS
	case "eucjp":
		return japanese.EUCJP
	case "iso2022jp":
		return japanese.ISO2022JP
	case "gb2312", "gbk", "gb18030", "cp936":
		return simplifiedchinese.GB18030
	case "big5", "cp950":
		return traditionalchinese.Big5
	case "euckr", "cp949":
		return korean.EUCKR
	}
	if part, ok := numberAfter(key, "iso8859", len(iso8859Tails)); ok && iso8859(part) != nil {
		return iso8859(part)
	}
	if page, ok := numberAfter(strings.Replace(key, "windows", "cp", 1), "cp125", 8); ok {
		return [...]*charmap.Charmap{
			charmap.Windows1250, charmap.Windows1251, charmap.Windows1252, charmap.Windows1253, charmap.Windows1254,
			charmap.Windows1255, charmap.Windows1256, charmap.Windows1257, charmap.Windows1258,
		}[page]
	}
	return nil
}

func numberAfter(key, prefix string, limit int) (int, bool) {
	digits, ok := strings.CutPrefix(key, prefix)
	n, err := strconv.Atoi(digits)
	return n, ok && err == nil && n >= 0 && n <= limit
}

// isWide reports whether even ASCII takes more than one byte in the code.
func (c stringEncoding) isWide() bool {
	return c.form == formUTF16 || c.form == formUTF16LE || c.form == formUTF32
}

// append decodes raw, giving U+FFFD for invalid bytes.
func (c stringEncoding) append(dst []rune, raw string) []rune {
	if c.isWide() {
		raw = trimEscapes(raw)
	}
	switch c.form {
	case formUTF16, formUTF16LE:
		return appendUTF16(dst, raw, c.form == formUTF16LE)
	case formUTF32:
		return appendUTF32(dst, raw)
	case formSymbol:
		for codes := []byte(raw); len(codes) > 0; codes = codes[max(escapeLength(codes), 1):] {
			dst = append(dst, symbolCodes[codes[0]].char)
		}
		return dst
	case formLegacy:
		raw, _ = c.legacy.NewDecoder().String(raw) // these decoders replace invalid bytes and never fail
	}
	for _, r := range raw {
		dst = append(dst, r)
	}
	return dst
}

// trimEscapes removes the escapes into and out of a wide code, which have one byte for each character.
func trimEscapes(raw string) string {
	if strings.HasPrefix(raw, "\x1b%") {
		raw = raw[escapeLength([]byte(raw[:min(len(raw), 4)])):]
	}
	if len(raw)%2 == 1 {
		raw = strings.TrimSuffix(raw, "\x1b%@")
	}
	return raw
}

// unannouncedUTF16 returns the form of UTF-16 that raw can only be in, or formNone. The evidence
// is a byte order mark, or the high bytes of an alphabet, which in any other code are controls.
func unannouncedUTF16(raw string) encodingForm {
	if len(raw) < 4 || len(raw)%2 != 0 {
		return formNone
	}
	if raw[:2] == "\xfe\xff" || raw[:2] == "\xff\xfe" {
		return formUTF16
	}
	for high, form := range [...]encodingForm{formUTF16, formUTF16LE} {
		alphabetic, evidence := true, 0
		for i := 0; i < len(raw) && alphabetic; i += 2 {
			page, cell := raw[i+high], raw[i+1-high]
			// Punctuation and signs are on the pages from 0x20.
			alphabetic = page <= 0x22 && page != escape
			if page < '\a' && (page > 0 || cell >= ' ') {
				evidence++
			}
		}
		if alphabetic && evidence >= 2 {
			return form
		}
	}
	return formNone
}

func appendUTF16(dst []rune, raw string, littleEndian bool) []rune {
	if strings.HasPrefix(raw, "\xff\xfe") || strings.HasPrefix(raw, "\xfe\xff") {
		littleEndian = raw[0] == 0xFF
	}
	units := make([]uint16, 0, len(raw)/2+1)
	for ; len(raw) >= 2; raw = raw[2:] {
		high, low := raw[0], raw[1]
		if littleEndian {
			high, low = low, high
		}
		units = append(units, uint16(high)<<8|uint16(low))
	}
	if raw != "" && raw != "\x00" {
		units = append(units, utf8.RuneError)
	}
	return append(dst, utf16.Decode(units)...)
}

func appendUTF32(dst []rune, raw string) []rune {
	for ; len(raw) >= 4; raw = raw[4:] {
		r := rune(raw[0])<<24 | rune(raw[1])<<16 | rune(raw[2])<<8 | rune(raw[3])
		if !utf8.ValidRune(r) {
			r = utf8.RuneError
		}
		dst = append(dst, r)
	}
	if raw != "" {
		dst = append(dst, utf8.RuneError)
	}
	return dst
}
