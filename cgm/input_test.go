package cgm

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

type wrapping struct {
	name      string
	encodings []Encoding
	wrap      func([]byte) []byte
}

func inNCARRecords(data []byte) (out []byte) {
	for part := range slices.Chunk(data, 100) {
		record := bytes.Repeat([]byte{0x55}, ncarRecord)
		copy(record, append([]byte{0, byte(len(part)), 0x30, 0}, part...))
		out = append(out, record...)
	}
	return out
}

func inMacBinary(name string) func([]byte) []byte {
	return func(data []byte) []byte {
		header := make([]byte, macHeader)
		header[macNameLength] = byte(copy(header[2:], name))
		copy(header[65:], "CGMmGKON")
		binary.BigEndian.PutUint32(header[macForkLength:], uint32(len(data)))
		return slices.Concat(header, data, []byte("the resource fork"))
	}
}

func wrappings(t tester) []wrapping {
	all, text := []Encoding{Binary, ClearText, Character}, []Encoding{ClearText}
	around := func(before, after string) func([]byte) []byte {
		return func(data []byte) []byte { return slices.Concat([]byte(before), data, []byte(after)) }
	}
	in := func(e encoding.Encoding) func([]byte) []byte {
		return func(data []byte) []byte {
			out, err := e.NewEncoder().Bytes(data)
			if err != nil {
				t.Fatalf("%v: %v", e, err)
			}
			return out
		}
	}
	replace := func(from, to string) func([]byte) []byte {
		return func(data []byte) []byte { return bytes.ReplaceAll(data, []byte(from), []byte(to)) }
	}
	return []wrapping{
		{"gzip twice", all, func(data []byte) []byte { return gzipped(t, gzipped(t, data)) }},
		{"zeros after", all, around("", strings.Repeat("\x00", 511))},
		{"spaces after", all, around("", strings.Repeat(" ", 79)+"\r\n")},
		{"Ctrl-Z after", all, around("", strings.Repeat("\x1a", 100))},
		{"a text header", all, around("From: it's me\r\nSubject: the BEGMF 'x'; line, 50%\r\n\r\n", "")},
		{"a padded header", all, around("JOB 12"+strings.Repeat("\x00", 505), "")},
		{"MacBinary", all, inMacBinary("plot")},
		{"MacBinary with a long name", all, inMacBinary(strings.Repeat("n", 40))},
		{"NCAR", []Encoding{Binary}, inNCARRecords},
		{"a byte-order mark", text, around("\xef\xbb\xbf", "")},
		{"blank lines and comments", text, around("\n\n\t% a; b %\n", "% end %")},
		{"CR", text, replace("\n", "\r")},
		{"CRLF", text, replace("\n", "\r\n")},
		{"tabs", text, replace(" ", "\t")},
		{"no-break spaces", text, replace(" ", "\u00a0")},
		{"lower case", text, bytes.ToLower},
		{"UTF-16LE", text, in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))},
		{"UTF-16BE", text, in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM))},
		{"unmarked UTF-16LE", text, in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM))},
		{"unmarked UTF-16BE", text, in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))},
		{"UTF-32", text, in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM))},
		{"EBCDIC", text, in(charmap.CodePage037)},
	}
}

func TestWrappingsChangeNothing(t *testing.T) {
	elements := slices.Insert(picture(&Polyline{make([]Point, 40)}), 1, Element(&BackgroundColour{DirectColour(1, 2, 3)}))
	elements = slices.Insert(elements, 1, Element(&MetafileVersion{1}))
	for _, w := range wrappings(t) {
		for _, encoding := range w.encodings {
			t.Run(w.name+"/"+encoding.String(), func(t *testing.T) {
				data := characterFile(t, "3120 41 3022 989C 3023 20 4141 4242 3024")
				if encoding != Character {
					data, _ = encode(t, encoding, elements)
				}
				got := decodeFrom(iotest.HalfReader(bytes.NewReader(w.wrap(data))), Limits{})
				wantElements(t, got.elements, decode(data).elements)
				if got.err != nil || slices.ContainsFunc(got.diagnostics, func(d Diagnostic) bool { return d.Level > Note }) {
					t.Errorf("got %v and %v", got.diagnostics, got.err)
				}
			})
		}
	}
}

func TestPositionsCountTheHeader(t *testing.T) {
	got := decode(append([]byte("one\ntwo\n"), textFile("MFVERSION 1;")...))
	wantDiagnostics(t, got.diagnostics, "note: skipped a header of 8 bytes")
	if got.positions[1] != (Position{18, 4, 1}) {
		t.Errorf("got %#v", got.positions[1])
	}
	if got := decode(append([]byte("one"), binaryFile(t, "1022 0001")...)); got.positions[1].Offset != 7 {
		t.Errorf("got %v", got.positions)
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	inside := "\n" + string(textFile("MFVERSION 1;"))
	for start, want := range map[string]string{
		"\x89PNG\r\n": "PNG", "\xff\xd8\xff\xe0": "JPEG", "GIF89a": "GIF", "II*\x00": "TIFF", "MM\x00*": "TIFF",
		"%PDF-1.4\n%\xe2\xe3": "PDF", "%!PS-Adobe-3.0": "PostScript", "<?xml version='1.0'?>\n<svg>": "SVG", "<!DOCTYPE html>": "HTML",
		"\xd7\xcd\xc6\x9a": "WMF", "\x01\x00\x00\x00" + strings.Repeat("\x00", 36) + " EMF": "EMF", "PK\x03\x04": "ZIP",
		"BM1234\x00\x00\x00\x00": "BMP", "% c % ARF_BEGARF 'a';": "PHIGS", "HEAD0011": "AGF", "\xf0\x40": "EBCDIC",
		"\x01#": "BEGIN METAFILE",
	} {
		for _, data := range [][]byte{[]byte(start + inside), gzipped(t, []byte(start+inside))} {
			if err := decode(data).err; !errors.Is(err, ErrNotCGM) || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %s", start, err, want)
			}
		}
	}
	if err := decode([]byte("A metafile starts with\nBEGMF 'name'; and so on.")).err; !errors.Is(err, ErrNotCGM) {
		t.Errorf("prose: got %v", err)
	}
}

func TestUnicodeFileKeepsItsCharacters(t *testing.T) {
	for _, c := range [][3]string{
		{"", "é", "é"},
		{"CHARSETLIST STD96 'A';", "é€", "\xe9\x80"},
		{"CHARSETLIST STD96 'A';", "Ω", "\x1b%GΩ\x1b%@"},
		{"CHARSETLIST COMPLETECODE 'G';", "é", "\x1b%Gé\x1b%@"},
	} {
		data, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(textFile(c[0] + "APNDTEXT FINAL '" + c[1] + "';"))
		if err != nil {
			t.Fatal(err)
		}
		decodeCase{want: list(&AppendText{true, c[2]})}.check(t, data)
	}
}
