package cgm

import (
	"strings"
	"testing"
)

func TestAFileSavedAgainAsUTF8KeepsItsCharacters(t *testing.T) {
	const latin1, cyrillic = "CHARSETLIST STD94 'B' STD96 'A';", "CHARSETLIST STD94 'B' STD96 'L';"
	far := strings.Repeat("CLIP ON;", 70000)
	for name, c := range map[string]struct{ before, text, after, want string }{
		"Latin-1":                     {latin1, "12 µs é€", "", "12 \xb5s \xe9\x80"},
		"beyond Latin-1":              {latin1, "Ω", "", "\x1b%GΩ\x1b%@"},
		"no sets":                     {"", "é", "", "é"},
		"the font Symbol":             {"FONTLIST 'Times' 'Symbol'; TEXTFONTINDEX 2;", "°", "", "\xb0"},
		"UTF-8 is listed, not used":   {"CHARSETLIST STD96 'A' COMPLETECODE 'G';", "é", "", "\xe9"},
		"UTF-8 is used":               {"CHARSETLIST STD96 'A' COMPLETECODE 'G'; CHARSETINDEX 2;", "é", "", "é"},
		"Latin-1 that only looks so":  {latin1 + "MFDESC 'caf\xe9';", "\xc3\xa9", "", "\xc3\xa9"},
		"the same, shown much later":  {latin1, "\xc3\xa9", far + "% caf\xe9 % CLIP ON;", "\xc3\xa9"},
		"Latin-2 that only looks so":  {"CHARSETLIST STD94 'B' STD96 'B';", "V\xdd\xa9KA", "", "V\xdd\xa9KA"},
		"Latin-2":                     {"CHARSETLIST STD94 'B' STD96 'B';", "VÝ©KA", "", "V\xdd\xa9KA"},
		"Symbol that only looks so":   {"FONTLIST 'Symbol';", "\xd0\xb0", "", "\xd0\xb0"},
		"Symbol by default":           {"FONTLIST 'Times' 'Symbol'; BEGMFDEFAULTS; TEXTFONTINDEX 2; ENDMFDEFAULTS; BEGPIC ''; BEGPICBODY;", "°", "ENDPIC;", "\xb0"},
		"Cyrillic":                    {cyrillic, "Жук", "", "\x1b%GЖук\x1b%@"},
		"Cyrillic that only looks so": {cyrillic, "\xdc\xb0", "", "\xdc\xb0"},
	} {
		got := decode(textFile(c.before + "APNDTEXT FINAL '" + c.text + "';" + c.after))
		for _, e := range got.elements {
			if text, ok := e.(*AppendText); ok && text.Text != c.want {
				t.Errorf("%s: got %q, want %q", name, text.Text, c.want)
			}
		}
		if got.err != nil || len(got.elements) < 3 {
			t.Errorf("%s: %v", name, got.err)
		}
	}
}

func TestWrittenTextIsNotTakenForUTF8(t *testing.T) {
	want := metafile(&CharacterSetList{[]CharacterSet{{Set96, "A"}}}, &AppendText{true, "\xc3\xa9"})
	data, _ := encode(t, ClearText, want)
	got := decode(data)
	wantElements(t, got.elements, want)
	wantDiagnostics(t, got.diagnostics)
}
