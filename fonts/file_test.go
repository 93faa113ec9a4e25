package fonts

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavuserif"
	"codeberg.org/go-fonts/stix/stix2textregular"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
)

// unembeddedRune is in DejaVu Serif and in no embedded font.
const unembeddedRune = '\uA72C'

func writeFiles(t testing.TB, files map[string][]byte) string {
	t.Helper()
	dir := t.TempDir()
	for name, data := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func testFont(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// mappedFace returns the face of a font file.
func mappedFace(t testing.TB, font []byte) *Face {
	t.Helper()
	path := filepath.Join(writeFiles(t, map[string][]byte{"a.ttf": font}), "a.ttf")
	return faceOf(newLibrary(t, Options{Map: map[string]string{"A": path}}), "A")
}

// installedFonts returns a library with the folder of a Debian package. Without it the test is
// skipped, but under CGMRENDER_REQUIRE_TOOLS=1 it fails.
func installedFonts(t *testing.T, debianPackage, folder string) *Library {
	t.Helper()
	dir := filepath.Join("/usr/share/fonts", folder)
	if _, err := os.Stat(dir); err != nil {
		if os.Getenv("CGMRENDER_REQUIRE_TOOLS") == "1" {
			t.Fatalf("%s is not installed, and CGMRENDER_REQUIRE_TOOLS=1 requires it", debianPackage)
		}
		t.Skipf("%s is not installed", debianPackage)
	}
	return newLibrary(t, Options{Dirs: []string{dir}})
}

// Both fonts have a triangle at each of the codes from F021 to F0FF.
func TestEveryByteIsACodeOfASymbolFont(t *testing.T) {
	var codes []byte
	for b := 0x80; b <= 0xFF; b++ {
		codes = append(codes, byte(b))
	}
	latin2 := Coding{List: []Charset{{Tail: "B"}, {Type: 1, Tail: "B"}}}
	for _, name := range []string{"pict.ttf", "no-post.ttf"} {
		f := mappedFace(t, testFont(t, name))
		for _, coding := range []Coding{{}, latin2} {
			// The second string is also valid UTF-8.
			for _, raw := range []string{"A-" + string(codes), "\xC3\xA9"} {
				text, err := NewDecoder(coding).AppendFor(nil, raw, 1, 2, f)
				if err != nil || len(text) != len(raw) {
					t.Fatalf("%s: %d bytes give %d characters, and %v", name, len(raw), len(text), err)
				}
				for i, r := range text {
					if f.Glyph(r).source.typeface != f.spec.supplied.typeface {
						t.Errorf("%s: byte %#x is not drawn from the font", name, raw[i])
					}
				}
			}
		}
	}
}

// makeCollection joins fonts into a TTC file whose tables are not aligned.
func makeCollection(fonts ...[]byte) []byte {
	be := binary.BigEndian
	out := be.AppendUint32([]byte("ttcf\x00\x01\x00\x00"), uint32(len(fonts)))
	out = append(out, make([]byte, 4*len(fonts))...)
	for i, f := range fonts {
		start := len(out) + 1
		out = append(append(out, 0), f...)
		be.PutUint32(out[12+4*i:], uint32(start))
		for table := range int(be.Uint16(f[4:])) {
			offset := out[start+12+16*table+8:]
			be.PutUint32(offset, be.Uint32(offset)+uint32(start))
		}
	}
	return out
}

func TestFontFolders(t *testing.T) {
	dir := writeFiles(t, map[string][]byte{
		"a.TTF": goregular.TTF, "deep/b.ttc": makeCollection(gobold.TTF, gomono.TTF), "c.otf": stix2textregular.TTF,
		"broken.ttf": goregular.TTF[:5000], "notes.txt": []byte("no font"),
	})
	l := newLibrary(t, Options{Dirs: []string{dir}, Map: map[string]string{"OCRB": "Go Mono"}})
	for name, want := range map[string]string{
		"GO": "Go Regular", "Go-Bold": "Go Bold", "Go Italic": "Go Regular", "go_mono": "Go Mono", "OCRB": "Go Mono",
		"STIXTwoText-Regular": "STIX Two Text Regular", "Helvetica": "Helvetica",
	} {
		f, exact := l.Match(name, Properties{})
		if h := f.Glyph('H').Bounds; f.Name != want || !exact || !near(h.Max.Y, 1, 1e-9) || f.Top < 1 || f.Bottom <= 0 {
			t.Errorf("%q gives %s, exact %t, H in %v, body %v to %v; want %s", name, f.Name, exact, h, f.Bottom, f.Top, want)
		}
	}
	if f, _ := l.Match("Acme", Properties{Family: "Go", Weight: 7}); f.Name != "Go Bold" || !strings.HasPrefix(f.Family, "'Go', ") {
		t.Errorf("properties give %s in %s", f.Name, f.Family)
	}
	if faceOf(l, "Go Italic").Glyph('H').Bounds.Max.X <= faceOf(l, "Go").Glyph('H').Bounds.Max.X {
		t.Error("a family without an italic is not slanted")
	}
	if faceOf(l, "Go").Glyph('⌖').Missing {
		t.Error("embedded fonts do not fill in for a supplied one")
	}
}

func TestMapToAFile(t *testing.T) {
	path := filepath.Join(writeFiles(t, map[string][]byte{"font": dejavuserif.TTF}), "font")
	l := newLibrary(t, Options{Map: map[string]string{"Acme": path, "Symbol": path}})
	if f := faceOf(l, "acme"); f.Name != "DejaVu Serif" || f.Symbol {
		t.Errorf("Acme gives %s, Symbol %t", f.Name, f.Symbol)
	}
	if f := faceOf(l, "Symbol"); f.Name != "DejaVu Serif" || !f.Symbol {
		t.Errorf("Symbol gives %s, Symbol %t", f.Name, f.Symbol)
	}
	if faceOf(l, "Helvetica").Glyph(unembeddedRune).Missing {
		t.Error("a supplied font does not fill in for an embedded one")
	}
}

func TestBadOptionsAreErrors(t *testing.T) {
	dir := writeFiles(t, map[string][]byte{
		"cut.ttf": goregular.TTF[:5000], "empty.ttf": nil, "text.ttf": []byte("this is not a font at all"),
		"huge.ttc": []byte("ttcf\x00\x01\x00\x00\xff\xff\xff\xff"),
	})
	mapTo := func(name string) Options { return Options{Map: map[string]string{"A": filepath.Join(dir, name)}} }
	for want, o := range map[string]Options{
		"font folder":        {Dirs: []string{filepath.Join(dir, "absent")}},
		"cut.ttf":            {Dirs: []string{filepath.Join(dir, "cut.ttf")}},
		"no such face":       {Map: map[string]string{"A": "Helvtica"}},
		"absent.ttf":         mapTo("absent.ttf"),
		"past the end":       mapTo("cut.ttf"),
		"not a readable":     mapTo("empty.ttf"),
		"no font signature":  mapTo("text.ttf"),
		"huge.ttc":           mapTo("huge.ttc"),
		"not a regular file": mapTo(""),
	} {
		if _, err := NewLibrary(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v, want %q", o, err, want)
		}
	}
}

func TestSystemFontsAreALastResort(t *testing.T) {
	dir := writeFiles(t, map[string][]byte{"a.ttf": []byte("broken"), "b.ttf": goregular.TTF, "c.ttf": dejavuserif.TTF, "d.ttf": gomono.TTF})
	l, listed := newLibrary(t, Options{}), 0
	if !faceOf(l, "Courier").Glyph(unembeddedRune).Missing {
		t.Error("found a character with system fonts off")
	}
	l.system.dirs = func() []string { listed++; return []string{filepath.Join(dir, "absent"), dir} }
	f := faceOf(l, "Go")
	f.Glyph('⌖')
	if listed != 0 || f.Name != "Helvetica" {
		t.Errorf("listed %d times and matched %s before any character was missed", listed, f.Name)
	}
	if f.Glyph(unembeddedRune).Missing || len(l.system.pending) != 1 {
		t.Errorf("missing %t, with %q unread", f.Glyph(unembeddedRune).Missing, l.system.pending)
	}
	if !f.Glyph('字').Missing || listed != 1 {
		t.Errorf("listed %d times", listed)
	}
	for _, s := range l.system.parsed {
		if s.file.open != nil {
			t.Errorf("%s is left open", s.file.path)
		}
	}
}

func TestSystemFontOrder(t *testing.T) {
	want := []string{"z/NotoSansCJK-Regular.ttc", "wqy-microhei.ttc", "z/Abc.ttf", "Xyz.otf", "NotoSansCJK-Bold.ttc", "Abc-Italic.ttf"}
	files := map[string][]byte{"LastResort.otf": nil}
	for _, name := range want {
		files[name] = nil
	}
	dir := writeFiles(t, files)
	got := listSystemFonts([]string{dir})
	if !slices.EqualFunc(got, want, func(path, name string) bool { return path == filepath.Join(dir, name) }) {
		t.Errorf("order %q", got)
	}
}

// damage overwrites a few bytes, mostly where tables keep their counts and offsets.
func damage(font []byte, seed uint64) []byte {
	random := rand.New(rand.NewPCG(seed, 0))
	font = bytes.Clone(font)
	entry := font[12+16*random.IntN(int(font[5])):]
	start, length := int(binary.BigEndian.Uint32(entry[8:])), int(binary.BigEndian.Uint32(entry[12:]))
	if random.IntN(8) == 0 {
		start, length = 0, 300
	}
	length = min(length, 16<<random.IntN(14))
	for range 1 + random.IntN(1+length/16) {
		font[start+random.IntN(length)] = []byte{0, 0xFF, byte(random.Uint32()), byte(random.Uint32())}[random.IntN(4)]
	}
	return font
}

func FuzzDamagedFont(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(seed)
	}
	originals := [][]byte{dejavuserif.TTF, stix2textregular.TTF, dejavusans.TTF, testFont(f, "flex.otf"), testFont(f, "cff2.otf")}
	f.Fuzz(func(t *testing.T, seed uint64) {
		font := damage(originals[seed%uint64(len(originals))], seed)
		path := filepath.Join(writeFiles(t, map[string][]byte{"a.ttf": font}), "a.ttf")
		l, err := NewLibrary(Options{Map: map[string]string{"A": path}, NoSystem: true})
		if err != nil {
			return
		}
		text := []rune("\u0644\u0627\u064E\u0645\u0636 (\u05E9\u05B8\u05DC) q\u0303")
		if clusters, _ := faceOf(l, "A").Shape(text, 0, len(text), true); len(clusters) == 0 {
			t.Fatal("shaping gives nothing")
		}
		for r := range rune(0x180) {
			g := faceOf(l, "A").Glyph(r)
			if sum := g.Advance + area(g.Outline); sum-sum != 0 {
				t.Fatalf("%q is not finite", r)
			}
		}
	})
}
