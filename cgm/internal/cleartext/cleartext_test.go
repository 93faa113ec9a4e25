package cleartext

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"007": 7, "+123_456": 123456, "$12$34": 1234, "16#ffFF": 65535, "-2#1000_0000": -128, "8#177777": 65535,
		"5.": 5, "-.04321": -0.04321, "0.1": 0.1, "271828e-5": 2.71828, "7.853982E-7": 7.853982e-7,
		"0.30000000000000004": 0.30000000000000004,
	} {
		s := NewScanner([]byte(text))
		if got, _, ok := s.Number(); !ok || got != want || s.Peek() != End {
			t.Errorf("%q: got %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{"-", ".", "1.2.3", "1E", "1E999", "+Inf", "0x10", "17#1", "8#8", "16#", "1-2"} {
		s := NewScanner([]byte(text))
		if got, _, ok := s.Number(); ok || s.Offset() != 0 {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestTokens(t *testing.T) {
	s := NewScanner([]byte(`arc_3pt%c%(1, ,2)"a""b"'c'?`))
	ahead := s
	if word, _ := ahead.Word(nil); string(word) != "ARC3PT" {
		t.Errorf("got the word %q", word)
	}
	var kinds []Kind
	for ; s.Peek() != End; s.Skip() {
		kinds = append(kinds, s.Peek())
	}
	if want := []Kind{Word, Open, Number, Omitted, Number, Close, String, String, Other}; !slices.Equal(kinds, want) {
		t.Errorf("got %v, want %v", kinds, want)
	}
}

func TestQuoted(t *testing.T) {
	for text, want := range map[string]string{`''`: ``, `''''`: `'`, `"a""'b"`: `a"'b`, `'%;'`: `%;`} {
		s := NewScanner([]byte(text))
		if got, ok := s.Quoted(); !ok || got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestHex(t *testing.T) {
	for _, c := range []struct {
		text, want, rest string
		size             int
	}{
		{"1 e5_0\nF", "\x1e\x50\xf0", "", math.MaxInt},
		{"A ENDPIC", "\xa0", "ENDPIC", math.MaxInt},
		{"0102 03", "\x01", "02 03", 1},
	} {
		s := NewScanner([]byte(c.text))
		if got := s.Hex(nil, c.size); string(got) != c.want || string(s.Rest()) != c.rest {
			t.Errorf("%q: got % x, leaving %q", c.text, got, s.Rest())
		}
	}
}

func TestReader(t *testing.T) {
	r := NewReader(iotest.OneByteReader(strings.NewReader("a ';'\r\n/b %/%\r;\nc")), 100)
	for _, want := range []struct {
		text string
		at   Position
		err  error
	}{
		{"a ';'\r\n", Position{0, 1, 1}, nil},
		{"b %/%\r", Position{8, 2, 2}, nil},
		{"\nc", Position{15, 3, 2}, io.EOF},
		{"", Position{17, 4, 2}, io.EOF},
	} {
		if text, err := r.Next(); string(text) != want.text || r.Position() != want.at || !errors.Is(err, want.err) {
			t.Errorf("got %q at %v with %v, want %+v", text, r.Position(), err, want)
		}
	}
	if _, err := NewReader(strings.NewReader("abcd;"), 3).Next(); !errors.Is(err, ErrTooLong) {
		t.Errorf("past the limit: got %v", err)
	}
}

func TestResumeAfterAnOpenQuote(t *testing.T) {
	r := NewReader(strings.NewReader("a 'x;y; \nb;"), 100)
	text, _ := r.Next()
	r.Resume(SwallowedTerminator(text))
	if text, err := r.Next(); string(text) != " \nb" || err != nil {
		t.Errorf("got %q and %v", text, err)
	}
}
