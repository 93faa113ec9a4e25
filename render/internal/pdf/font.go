package pdf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cgmrender/cgmrender/fonts"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// Glyphs are embedded as their outlines, in Type 3 fonts (9.6.5). All faces share those fonts.
const (
	// emSize is the font size for a cap height of 1, and glyphUnits the steps in it.
	emSize, glyphUnits = 1.4, 2048
	codesInFont        = 256
)

// A character is a glyph with what it stands for. Without a glyph it is blank, and half an em wide.
type character struct {
	glyph *fonts.Glyph
	rune  rune
}

// A code is the place of a character in one of the fonts.
type code struct {
	font  ref
	index byte
	width int64 // in glyph units
}

type fontSet struct {
	codes map[character]code
	fonts []*font
}

type font struct {
	ref        ref
	characters []character
	procedures []ref
	bounds     geom.Rect
}

// codeOf returns the code of a character, and adds its glyph on first use.
func (b *Builder) codeOf(c character) code {
	set := &b.fonts
	known, ok := set.codes[c]
	if ok {
		return known
	}
	if set.codes == nil {
		set.codes = map[character]code{}
	}
	if len(set.codes)%codesInFont == 0 {
		set.fonts = append(set.fonts, &font{ref: b.reserve()})
	}
	f := set.fonts[len(set.fonts)-1]
	known = code{f.ref, byte(len(f.characters)), glyphUnits / 2}
	w := pathWriter{&stream{job: b.Job}, glyphUnits / emSize}
	if c.glyph != nil {
		known.width = vector.Round(c.glyph.Advance, w.steps)
	}
	// The operator d1 would let a viewer keep the glyph as a bitmap, which some then place only on whole pixels.
	w.put(strconv.FormatInt(known.width, 10), " 0 d0\n")
	if c.glyph != nil && len(c.glyph.Outline) > 0 {
		w.path(c.glyph.Outline)
		w.put("f")
		f.bounds = f.bounds.Union(geom.Scale(w.steps, w.steps).Bounds(c.glyph.Bounds).Grow(1))
	}
	set.codes[c], f.characters, f.procedures = known, append(f.characters, c), append(f.procedures, b.define(w.finish()))
	return known
}

func (b *Builder) finishFonts() {
	for _, f := range b.fonts.fonts {
		var names, procedures, widths strings.Builder
		for i, c := range f.characters {
			name := "/g" + strconv.Itoa(i)
			names.WriteString(name)
			procedures.WriteString(name + " " + f.procedures[i].String())
			widths.WriteString(strconv.FormatInt(b.fonts.codes[c].width, 10) + " ")
		}
		b.set(f.ref, "/Type/Font/Subtype/Type3/FontMatrix["+matrix(geom.Scale(1.0/glyphUnits, 1.0/glyphUnits))+"]/FontBBox["+rectangle(f.bounds)+
			"]/FirstChar 0/LastChar "+strconv.Itoa(len(f.characters)-1)+"/Widths["+widths.String()+"]/Encoding<</Differences[0"+names.String()+
			"]>>/CharProcs<<"+procedures.String()+">>/Resources<<>>/ToUnicode "+b.defineStream("", toUnicode(f.characters)).String())
	}
}

// toUnicode returns the map by which a viewer searches and copies text (9.10.3).
func toUnicode(characters []character) []byte {
	const mostInSection = 100
	text := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n/CMapName/Adobe-Identity-UCS def\n/CMapType 2 def\n" +
		"1 begincodespacerange\n<00> <FF>\nendcodespacerange\n")
	index := 0
	for section := range slices.Chunk(characters, mostInSection) {
		text = fmt.Appendf(text, "%d beginbfchar\n", len(section))
		for _, c := range section {
			text, index = fmt.Appendf(text, "<%02X> <%s>\n", index, utf16Hex(string(c.rune))), index+1
		}
		text = append(text, "endbfchar\n"...)
	}
	return append(text, "endcmap CMapName currentdict/CMap defineresource pop end end\n"...)
}
