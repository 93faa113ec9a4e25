package fonts

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// The widths of narrow and of wide faces. Helvetica-Narrow is exactly this narrow.
const (
	narrow = 0.82
	wide   = 1.2
)

// A style is what the words after a family's name say.
type style struct {
	bold, italic bool
	nonCore      bool // a weight or width that no core font has
	stretch      float64
}

func regularStyle() style { return style{stretch: 1} }

// merge returns s with every feature in which t differs from the regular style.
func (s style) merge(t style) style {
	if t.stretch != 1 {
		s.stretch = t.stretch
	}
	return style{s.bold || t.bold, s.italic || t.italic, s.nonCore || t.nonCore, s.stretch}
}

// maxNameLength is more bytes than any real font name has.
const maxNameLength = 256

// foldName keeps only the letters and digits of a name, in lower case and at normal width.
func foldName(name string) string {
	return strings.Map(func(r rune) rune {
		if r >= '！' && r <= '～' {
			r -= '！' - '!'
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name[:min(len(name), maxNameLength)])
}

// styleWords are the words that may follow a family's name, each before any
// word that it ends with. Short ones count only there, not inside a name.
var styleWords = [...]struct {
	word  string
	short bool
	style style
}{
	{"semibold", false, style{bold: true, nonCore: true, stretch: 1}},
	{"demibold", false, style{bold: true, nonCore: true, stretch: 1}},
	{"extrabold", false, style{bold: true, nonCore: true, stretch: 1}},
	{"bold", false, style{bold: true, stretch: 1}},
	{"black", false, style{bold: true, nonCore: true, stretch: 1}},
	{"heavy", false, style{bold: true, nonCore: true, stretch: 1}},
	{"demi", true, style{bold: true, nonCore: true, stretch: 1}},
	{"bd", true, style{bold: true, stretch: 1}},
	{"extralight", false, style{nonCore: true, stretch: 1}},
	{"light", false, style{nonCore: true, stretch: 1}},
	{"thin", false, style{nonCore: true, stretch: 1}},
	{"italic", false, style{italic: true, stretch: 1}},
	{"oblique", false, style{italic: true, stretch: 1}},
	{"slanted", false, style{italic: true, stretch: 1}},
	{"kursiv", false, style{italic: true, stretch: 1}},
	{"ital", true, style{italic: true, stretch: 1}},
	{"ita", true, style{italic: true, stretch: 1}},
	{"obl", true, style{italic: true, stretch: 1}},
	{"it", true, style{italic: true, stretch: 1}},
	{"narrow", false, style{stretch: narrow}},
	{"condensed", false, style{nonCore: true, stretch: narrow}},
	{"compressed", false, style{nonCore: true, stretch: 0.7}},
	{"cond", true, style{nonCore: true, stretch: narrow}},
	{"cn", true, style{nonCore: true, stretch: narrow}},
	{"expanded", false, style{nonCore: true, stretch: wide}},
	{"extended", false, style{nonCore: true, stretch: wide}},
	{"wide", true, style{nonCore: true, stretch: wide}},
}

// stems yields a folded name, and then the name less one more style word each
// time, with the style of the words removed.
func stems(key string) iter.Seq2[string, style] {
	return func(yield func(string, style) bool) {
		for s := regularStyle(); key != "" && yield(key, s); {
			stem, word := cutStyleWord(key)
			if stem == key {
				return
			}
			key, s = stem, s.merge(word)
		}
	}
}

func cutStyleWord(key string) (string, style) {
	for _, w := range styleWords {
		if stem, ok := strings.CutSuffix(key, w.word); ok {
			return stem, w.style
		}
	}
	// These words name regular styles, foundries and Windows code pages, and do not change the style.
	for word := range strings.FieldsSeq("regular roman normal medium book plain upright mt ps bt lt std cyr ce baltic tur") {
		if stem, ok := strings.CutSuffix(key, word); ok {
			return stem, regularStyle()
		}
	}
	return key, regularStyle()
}

// styleFromName returns the style that the words anywhere in a folded name suggest.
func styleFromName(key string) style {
	s := regularStyle()
	for stem, suffixes := range stems(key) {
		// A name may be nothing but style words, such as Demi.
		_, first := cutStyleWord(stem)
		s = suffixes.merge(first)
	}
	for _, w := range styleWords {
		if !w.short && strings.Contains(key, w.word) {
			s = s.merge(w.style)
		}
	}
	if containsAny(strings.ReplaceAll(key, "postscript", ""), "script chancery") {
		s.italic = true
	}
	if containsAny(key, "triplex") {
		s.bold = true
	}
	return s
}

// classFromName returns the class that the words in a folded name suggest.
func classFromName(key string) familyClass {
	switch {
	case containsAny(key, "dingbat"):
		return dingbats
	case containsAny(strings.ReplaceAll(key, "monotype", ""), "mono courier typewriter fixed consol ocr lettergothic prestige"):
		return mono
	case containsAny(key, "arial helvetica sans swiss grotes"):
		return sans
	case containsAny(key, "times"):
		return serif
	case containsAny(key, "symbol greek math"):
		return symbol
	case containsAny(key, "script chancery complex triplex english german italian"):
		return serif // the pen, serif and blackletter designs of Hershey
	case containsAny(key, "simplex duplex cartographic centurygothic"):
		return sans
	case containsAny(key, "serif roman dutch century schoolbook bookman palatino palladio antiqua garamond georgia cambria "+
		"baskerville bodoni caslon charter utopia minion mincho 明朝 ming song simsun 宋 batang myeongjo"):
		return serif
	}
	return sans
}

func containsAny(key, words string) bool {
	return slices.ContainsFunc(strings.Fields(words), func(word string) bool { return strings.Contains(key, word) })
}

// isPlaceholderName reports whether a name asks for no font in particular.
func isPlaceholderName(key string) bool {
	switch strings.TrimRight(key, "0123456789") {
	case "", "font", "notused", "unused", "none", "default", "hardware", "blockfont":
		return true
	}
	return false
}

// knownByName finds the embedded face for a well-known family and its style words.
func knownByName(key string) (d faceSpec, exact, ok bool) {
	for stem, want := range stems(key) {
		d, exact, ok = knownFamily(stem)
		if ok {
			stretch := d.stretch * want.stretch
			d.style = d.merge(want)
			d.stretch, d.nonCore = stretch, false
			return d, exact && !want.nonCore, true
		}
	}
	return faceSpec{}, false, false
}

// knownFamily returns the face for a family, and whether it has that family's widths.
func knownFamily(key string) (d faceSpec, exact, ok bool) {
	d.style = regularStyle()
	asked := key
	if family := postScriptFamily(key); family != nil {
		key = family.names[0]
	}
	switch key {
	case "helvetica":
		d.annexWidths, exact = true, true
	case "arial", "arialunicodems", "arialunicode", "liberationsans", "arimo", "freesans",
		"swiss", "swiss721", "swis721", "switzerland", "sans", "sansserif":
		exact = true
	case "times":
		d.class, d.annexWidths, exact = serif, true, true
	case "timesnew", "timesnewroman", "liberationserif", "tinos", "freeserif",
		"dutch", "dutch801", "serif":
		d.class, exact = serif, true
	case "courier", "couriernew", "courier10pitch", "freemono":
		d.class, d.slabSerif, exact = mono, true, true
	case "liberationmono", "cousine", "monospace":
		d.class, exact = mono, true
	case "symbol":
		d.class, exact = symbol, true
	case "zapfdingbats":
		d.class = dingbats
	case "ocrb", "ocra":
		d.class = mono
	// The other standard PostScript families, stretched to their mean widths.
	case "avantgarde":
		d.stretch = 1.02
	case "bookman":
		d.class, d.stretch = serif, 1.15
	case "newcenturyschlbk":
		d.class, d.stretch = serif, 1.03
	case "palatino":
		d.class, d.stretch = serif, 1.04
	case "zapfchancery":
		d.class, d.italic, d.stretch = serif, true, 0.85
	default:
		return faceSpec{}, false, false
	}
	// URW's copies have a short hyphen, as Arial has.
	d.annexWidths = d.annexWidths && !strings.HasPrefix(asked, "nimbus")
	return d, exact, true
}
