package agf_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/cgm/agf"
)

func ebcdic(t *testing.T, s string) string {
	t.Helper()
	coded, err := charmap.CodePage037.NewEncoder().String(s)
	if err != nil {
		t.Fatal(err)
	}
	return coded
}

// cards cuts a file into lines, and strips them of a set of trailing characters.
func cards(file string, width int, strip, end string) string {
	var out strings.Builder
	for card := range slices.Chunk([]rune(file), width) {
		out.WriteString(strings.TrimRight(string(card), strip) + end)
	}
	return out.String()
}

func TestEveryLayoutGivesTheSameElements(t *testing.T) {
	// The text fills a whole line with blanks, and has a character that UTF-8 lengthens.
	text := "¬" + strings.Repeat(" ", 170) + "Z"
	file := plotfile(window(), diagonal(), "HEAD0034 192   1.0   2.0   1 172"+text, diagonal())
	stream := decode(t, file).wantFaults()
	if got := all[cgm.RestrictedText](stream); len(got) != 1 || got[0].Text != "\xac"+text[2:] {
		t.Fatalf("got %+v", got)
	}
	for name, variant := range map[string]string{
		"Latin-1":           strings.ReplaceAll(file, "¬", "\xac"),
		"padded block":      file + strings.Repeat(" ", 700),
		"final line feed":   file + "\n",
		"full lines":        cards(file, 80, "", "\n"),
		"stripped lines":    cards(file, 80, " ", "\n"),
		"CRLF":              cards(file, 80, "", "\r\n"),
		"stripped CRLF":     "\uFEFF" + cards(file, 80, " ", "\r\n") + "\x1a",
		"CR":                cards(file, 80, " ", "\r"),
		"60 columns":        cards(file, 60, " ", "\n"),
		"72 columns":        cards(file, 72, " ", "\n"),
		"a record a line":   strings.ReplaceAll(file, "HEAD", "\nHEAD")[1:],
		"EBCDIC":            ebcdic(t, file),
		"EBCDIC line feeds": ebcdic(t, cards(file, 80, " ", "\r\n")),
		"EBCDIC next lines": ebcdic(t, cards(file, 80, " ", "\u0085")),
	} {
		t.Run(name, func(t *testing.T) {
			const descriptions = 4 // elements up to the one that names the code
			got := decode(t, variant).wantFaults().elements
			if !agf.Recognise([]byte(variant[:16])) || !reflect.DeepEqual(got[descriptions:], stream.elements[descriptions:]) {
				t.Errorf("the elements differ for %q", variant)
			}
		})
	}
}

func TestTheReportsCharacterTable(t *testing.T) {
	const codes = "\x40\x4b\x4c\x4d\x4e\x4f\x50\x5a\x5b\x5c\x5d\x5e\x5f\x60\x61\x6b\x6c\x6d\x6e\x6f\x7a\x7b\x7c\x7d\x7e\x7f" +
		"\x81\x89\x91\x99\xa2\xa9\xc1\xc9\xd1\xd9\xe2\xe9\xf0\x27\xf9"
	file := ebcdic(t, plotfile(record(61, 1, len(codes), strings.Repeat("~", len(codes)))))
	r := decode(t, strings.Replace(file, strings.Repeat(ebcdic(t, "~"), len(codes)), codes, 1)).wantFaults()
	want(r, cgm.Message{Text: " .<(+|&!$*);\xac-/,%_>?:#@'=\"aijrszAIJRSZ0 9"})
}

func TestNumberFormats(t *testing.T) {
	for _, c := range []struct {
		name    string
		z, r    int
		x, y    string
		wantedX float64
		wantedY float64
	}{
		{"one column", 2, 1, "7", " ", 7, 0},
		{"wide", 1, 12, "   -.0012500", "+123456789. ", -0.00125, 123456789},
		{"no point", 1, 4, "  12", "-345", 12, -345},
		{"halfword", 2, -2, "\x01\x0a", "\xff\xfe", 266, -2},
		{"fullword", 2, -4, "\x00\x01\x00\x00", "\x80\x00\x00\x00", 65536, -(1 << 31)},
		// 0x76.A is 118.625, and 0x0.08 is 1/32.
		{"short float", 1, -4, "\xc2\x76\xa0\x00", "\x3f\x80\x00\x00", -118.625, 0.03125},
		{"unnormalised float", 1, -4, "\x46\x00\x00\x01", "\x80\x00\x00\x00", 1, 0},
		{"long float", 1, -8, "\x41\x32\x43\xf6\xa8\x88\x5a\x30", "\x40\x19\x99\x99\x99\x99\x99\x9a", math.Pi, 0.1},
		// The second half has an exponent of its own, 14 less, which is no part of the fraction.
		{
			"extended float", 1, -16, "\x41\x18\x00\x00\x00\x00\x00\x00\x33\x00\x00\x00\x00\x00\x00\x00",
			"\x4e\x00\x00\x00\x00\x00\x00\x02\x40\x80\x00\x00\x00\x00\x00\x00", 1.5, 2.5,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			length := 2 + len(c.x+c.y)
			file := header(2, c.z, 1, 0, 2, c.r) + fmt.Sprintf("HEAD0033%2d 1", length) + c.x + c.y + "HEAD9999 0"
			if c.r < 0 {
				file = ebcdic(t, header(2, c.z, 1, 0, -2, c.r)+"HEAD0033") + string([]byte{0, byte(length), 0, 1}) + c.x + c.y +
					ebcdic(t, "HEAD9999") + "\x00\x00"
			}
			want(decode(t, file).wantFaults("header is missing"), cgm.Polymarker{Points: points(c.wantedX, c.wantedY)})
		})
	}
}

func TestUnformattedNumbersMayLookLikeLineEnds(t *testing.T) {
	file := header(2, 2, 1, 0, -4, -2) + "HEAD0033\x00\x00\x00\x08\x00\x00\x00\x01\x0d\x0a\x00\x0aHEAD9999\x00\x00\x00\x00"
	for _, variant := range []string{file, cards(file, 80, "", "\r\n")} {
		want(decode(t, variant).wantFaults("header is missing"), cgm.Polymarker{Points: points(3338, 10)})
	}
}

func TestPositions(t *testing.T) {
	// The polyline follows 92 bytes of file header and 66 of picture header.
	file := plotfile(window(), diagonal())
	for variant, place := range map[string]cgm.Position{
		file:                         {Offset: 158},
		cards(file, 80, " ", "\r\n"): {Offset: 68 + 2 + 78, Line: 2, Column: 79},
	} {
		r := decode(t, variant).wantFaults()
		if got := r.positions[len(r.positions)-3]; got != place {
			t.Errorf("got %#v, want %#v", got, place)
		}
	}
}
