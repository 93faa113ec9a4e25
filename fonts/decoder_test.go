package fonts

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestAppend(t *testing.T) {
	list := func(sets ...Charset) Coding { return Coding{List: sets} }
	ascii, west := Charset{0, "B"}, Charset{1, "A"}
	profile := list(ascii, west, Charset{0, "*:"}, Charset{0, "&:"})
	for _, c := range []struct {
		name             string
		coding           Coding
		index, alternate int
		symbol           bool
		raw, want, warns string
	}{
		{"undeclared Latin-1", Coding{}, 1, 1, false, "caf\xe9 \x80\x96", "café €–", ""},
		{"undeclared UTF-8", Coding{}, 1, 1, false, "café 中", "café 中", ""},
		{"UTF-8 under ASCII alone", list(ascii), 1, 1, false, "é", "é", ""},
		{"declared Latin-1 is believed", profile, 1, 2, false, "\xd8\xb0", "Ø°", ""},
		{"alternate index left at 1", list(ascii, Charset{1, "L"}), 1, 1, false, "a\xb6", "aЖ", ""},
		{"right half as G0", profile, 2, 1, false, "A\xe9", "Aé", ""},
		{"controls", Coding{}, 1, 1, false, "a\tb\r\nc\x00\x7f\n", "a b c", ""},
		{"Latin-2", list(ascii, Charset{1, "B"}), 1, 2, false, "\xa3\xf3d\xbc", "Łódź", ""},
		{"Greek", list(ascii, Charset{1, "F"}), 1, 2, false, "\xe1", "α", ""},
		{"Latin-9", list(ascii, Charset{1, "b"}), 1, 2, false, "\xa4", "€", ""},
		{"German", list(Charset{0, "K"}), 1, 1, false, "Gr|~e", "Größe", ""},
		{"revised set", list(Charset{2, "\x1b&@B"}), 1, 1, false, "F|K\\", "日本", ""},

		{"Symbol by font", profile, 1, 2, true, "aW\xa5", "αΩ∞", ""},
		{"Symbol by font is not UTF-8", Coding{}, 1, 1, true, "\xce\xb1", "∈±", ""},
		{"Symbol by set", profile, 3, 4, false, "p\xb3", "π≥", ""},
		{"Symbol with no alternate", profile, 3, 1, false, "p\xb3", "π≥", ""},
		{"right half of Symbol as G0", profile, 4, 1, false, "%", "∞", ""},
		{"left half of Symbol as G1", profile, 1, 3, false, "a\xe1", "aα", ""},
		{"columns and rows", list(Charset{0, "4/2"}, Charset{0, "2/10 3/10"}), 2, 1, false, "a", "α", ""},
		{"Symbol font in Unicode", list(Charset{4, "/I"}), 1, 1, true, "aβ\uf0a5", "αβ∞", ""},

		{"shift out and in", profile, 1, 2, false, "a\x0ei\x0fi", "aéi", ""},
		{"single shift", profile, 1, 2, false, "\x1bNii", "éi", ""},
		{"8-bit single shift", Coding{List: profile.List, Announcer: 3}, 1, 2, false, "\x1b/F\x8faa", "αa", ""},
		{"8/14 is a letter otherwise", profile, 1, 2, false, "\x8e", "Ž", ""},
		{"locking shifts", profile, 1, 2, false, "\x1b.L\x1b/F\x1bn6\x1boa\x0f\x1b}\xb6\x1b|\xe1\x1b~\xe9", "ЖαЖαé", ""},
		{"ISO-2022-JP", Coding{}, 1, 1, false, "\x1b$BF|K\\\x1b(J\\\x1b(I1", "日本¥ｱ", ""},
		{"ISO-2022-KR", Coding{}, 1, 1, false, "\x1b$)C\x0eGQ\x0fa", "한a", ""},
		{"JIS X 0212", list(Charset{2, "D"}), 1, 1, false, "0!", "丂", ""},
		{"GB 2312 as G1", list(ascii, Charset{2, "A"}), 1, 2, false, "a\xd6\xd0\xce\xc4", "a中文", ""},
		{"EUC under G0", list(Charset{2, "B"}), 1, 1, false, "a\xc6\xfc", "a日", ""},
		{"UTF-8 by escape, and back", profile, 1, 2, false, "\x1b%G中\x1b%@\xe9", "中é", ""},

		{"UTF-8", list(Charset{4, "/I"}), 1, 1, false, "中", "中", ""},
		{"UTF-8, old tail", list(Charset{4, "I"}), 1, 1, false, "中", "中", ""},
		{"UTF-16", list(Charset{4, "/L"}), 1, 1, false, "\x4e\x2d\x00\x1b\xd8\x3d\xde\x00", "中😀", ""},
		{"UTF-16 that looks like an escape", list(Charset{4, "/L"}), 1, 1, false, "\x1b%\x00A", "\u1b25A", ""},
		{"UTF-16, old tail in UTF-16", list(Charset{4, "\x00L"}), 1, 1, false, "\x00A", "A", ""},
		{"UTF-16 with a reversed mark", list(Charset{4, "L"}), 1, 1, false, "\xff\xfeA\x00", "A", ""},
		{"UTF-16 with its escape", list(Charset{4, "L"}), 1, 1, false, "\x1b%/L\x00A", "A", ""},
		{"UCS-4", list(Charset{4, "/F"}), 1, 1, false, "\x00\x01\xf6\x00", "😀", ""},
		{"Unicode listed but unused", list(ascii, west, Charset{4, "I"}, Charset{4, "L"}), 1, 2, false, "ab\xb0", "ab°", ""},

		{"override", Coding{List: profile.List, Override: "Shift_JIS"}, 1, 2, false, "\x93\xfa\x96\x7b", "日本", ""},
		{"override with Big5", Coding{Override: "big5"}, 1, 1, false, "\xa4\xa4", "中", ""},
		{"override with a code page", Coding{Override: "windows-1251"}, 1, 1, false, "\xc6", "Ж", ""},
		{"override spares Symbol", Coding{Override: "windows-1251"}, 1, 1, true, "a\xa5", "α∞", ""},

		{"unknown override", Coding{Override: "x"}, 1, 1, false, "a", "a", "unknown character set"},
		{"index beyond the list", profile, 9, 1, false, "a", "a", "index 9"},
		{"unknown set", list(Charset{0, "0"}), 1, 1, false, "a", "a", `tail "0"`},
		{"unknown set unused", list(ascii, Charset{1, "0"}), 1, 2, false, "a", "a", ""},
		{"unknown multibyte set", list(Charset{2, "G"}), 1, 1, false, "!!", "\ufffd", `tail "G"`},
		{"half a character", list(Charset{2, "B"}), 1, 1, false, "F|K", "日\ufffd", "mean nothing"},
		{"bad UTF-8", list(Charset{4, "/I"}), 1, 1, false, "a\xff", "a\ufffd", "mean nothing"},
		{"unknown escape", Coding{}, 1, 1, false, "a\x1b#3b", "ab", "unknown escape"},
		{"unfinished escape", Coding{}, 1, 1, false, "a\x1b$", "a", "unfinished"},
	} {
		got, err := NewDecoder(c.coding).Append([]rune{'\n'}, c.raw, c.index, c.alternate, c.symbol)
		if string(got) != "\n"+c.want || (err == nil) != (c.warns == "") || err != nil && !strings.Contains(err.Error(), c.warns) {
			t.Errorf("%s: got %q, %v; want %q, %q", c.name, string(got[1:]), err, c.want, c.warns)
		}
	}
}

func TestShiftsLastUntilTheNextString(t *testing.T) {
	d := NewDecoder(Coding{List: []Charset{{0, "B"}, {1, "A"}, {1, "F"}}})
	text, _ := d.Append(nil, "a\x0ea", 1, 2, false)
	text, _ = d.Append(text, "a", 1, 2, false)
	text, _ = d.Append(text, "a", 1, 3, false)
	d.Begin()
	text, _ = d.Append(text, "a", 1, 3, false)
	if got, want := string(text), "aááαa"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEveryListedCharsetIsAccepted(t *testing.T) {
	_, names, _ := strings.Cut(CheckCharset("klingon").Error(), "use ")
	for name := range strings.SplitSeq(strings.NewReplacer(" to ", ", ", " or ", ", ").Replace(names), ", ") {
		if err := CheckCharset(strings.ToUpper(name)); err != nil {
			t.Error(err)
		}
	}
	for _, name := range []string{"iso-8859-0", "iso-8859-12", "iso-8859-17", "windows-1259", "-"} {
		if CheckCharset(name) == nil {
			t.Errorf("%q is accepted", name)
		}
	}
}

func TestNonGraphicalStrings(t *testing.T) {
	for _, c := range []struct{ id, override, raw, want string }{
		{"", "", "caf\xe9\r\n\x00", "café\n"},
		{"", "", "café", "café"},
		{"", "", "\x00A\x00r", "Ar"},
		{"", "", "\x1b-L\xb6", "Ж"},
		{"\x1b%/Iid", "", "\x1b%/Iid", "id"},
		{"\x1b%/Iid", "", "中\xff", "中\ufffd"},
		{"\x1b%/L\x00i", "", "\x1b%/L\x00i", "i"},
		{"\x1b%/L\x00i", "koi8-r", "N-", "中"},
		{"id", "", "N-", "N-"},
		{"id", "koi8-r", "\xf6", "Ж"},
		{"id", "utf-16", "Arial", "Arial"},
	} {
		decode := Coding{Override: c.override}.NameDecoder(c.id)
		if got := decode(c.raw); got != c.want {
			t.Errorf("%+q: got %q", c, got)
		}
	}
}

func FuzzStrings(f *testing.F) {
	f.Add("\x1b$(D0!\x1b%/L\xd8", "2/10 3/10", 0, 1, false)
	f.Add("\x0e\xa0\x1b$-A!!", "\x1b", 3, -1, true)
	f.Fuzz(func(t *testing.T, raw, tail string, kind, index int, symbol bool) {
		d := NewDecoder(Coding{List: []Charset{{kind, tail}, {1, tail}}, Announcer: kind})
		text, _ := d.Append(nil, raw, index, 2, symbol)
		for _, r := range text {
			if !utf8.ValidRune(r) || r < ' ' {
				t.Errorf("text has %U", r)
			}
		}
		if name := (Coding{}).NameDecoder(tail)(raw); !utf8.ValidString(name) || strings.Contains(name, "\x1b") {
			t.Errorf("name %q", name)
		}
	})
}

func TestUTF8OverrideSkipsReencodedStrings(t *testing.T) {
	d := NewDecoder(Coding{List: []Charset{{Type: 0, Tail: "B"}, {Type: 1, Tail: "A"}}, Override: "utf-8"})
	for raw, want := range map[string]string{"\xb5s": "µs", "\x1b%GΩ\x1b%@": "Ω", "é": "é"} {
		d.Begin()
		if got, err := d.Append(nil, raw, 1, 2, false); string(got) != want || err != nil {
			t.Errorf("%q: got %q and %v, want %q", raw, string(got), err, want)
		}
	}
}

func TestEscapesAreNeverDrawn(t *testing.T) {
	for _, c := range []struct{ override, raw string }{
		{"utf-16", "\x1b%/L\x00A\x00b"}, {"utf-16le", "\x1b%/LA\x00b\x00\x1b%@"}, {"", "\x1b%/L\x00A\x00b\x00\x1b\x00%\x00@"},
		{"utf-8", "\x1b%GAb\x1b%@"}, {"windows-1251", "A\x1b-Lb"}, {"shift_jis", "\x1b(BAb"}, {"", "\x1b%GA\x1b(Bb"},
	} {
		if text, err := NewDecoder(Coding{Override: c.override}).Append(nil, c.raw, 1, 1, false); string(text) != "Ab" || err != nil {
			t.Errorf("%q as %q gives %q and %v", c.raw, c.override, string(text), err)
		}
	}
}

func TestUndeclaredUTF16IsNeverSilent(t *testing.T) {
	for _, c := range []struct {
		raw, want string
		warns     bool
	}{
		{"\x04\x16\x04C\x04:", "Жук", true}, {"\x16\x04C\x04:\x04", "Жук", true}, {"\x00A\x00 \x03\xa9", "A Ω", true},
		{"\xfe\xffe\xe5", "日", true}, {"\x04C", "C", true},
		{"Ab\x00\x00", "Ab", false}, {"A\x00", "A", false}, {" A B", " A B", false}, {"\tA\tB", " A B", false},
	} {
		if text, err := NewDecoder(Coding{}).Append(nil, c.raw, 1, 1, false); string(text) != c.want || (err != nil) != c.warns {
			t.Errorf("%q gives %q and %v, want %q", c.raw, string(text), err, c.want)
		}
	}
}
