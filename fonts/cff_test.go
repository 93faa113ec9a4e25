package fonts

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/sfnt"

	"github.com/cgmrender/cgmrender/raster/geom"
)

func nearRect(got, want geom.Rect, tolerance float64) bool {
	return got.Min.Sub(want.Min).Len() <= tolerance && got.Max.Sub(want.Max).Len() <= tolerance
}

// The glyphs are bars from (100,0) to (500,700) on a grid of 1000. The B and C of flex.otf have a flex
// for their lower side, and its Á is made by seac of two bars, the second 200 higher.
func TestGlyphsThatSfntCannotLoad(t *testing.T) {
	for name, tops := range map[string]map[rune]float64{
		"flex.otf": {'B': 700, 'C': 700, 'Á': 900},
		"cff2.otf": {'A': 700, 'H': 700},
	} {
		f := mappedFace(t, testFont(t, name))
		for r, top := range tops {
			g, want := f.Glyph(r), geom.RectOf(geom.Pt(100.0/700, 0), geom.Pt(500.0/700, top/700))
			if g.source.typeface != f.spec.supplied.typeface || !nearRect(g.Bounds, want, 1e-9) {
				t.Errorf("%s: %q lies in %v, want %v from the font itself", name, r, g.Bounds, want)
			}
		}
	}
}

func TestOCRBHasAllItsOwnGlyphs(t *testing.T) {
	f := faceOf(installedFonts(t, "fonts-ocr-b", "opentype/ocr-b"), "OCRB")
	if f.Name != "OCR B Regular" {
		t.Fatalf("OCRB gives %s", f.Name)
	}
	for r := '!'; r <= '~'; r++ {
		if g := f.Glyph(r); g.source.typeface != f.spec.supplied.typeface || len(g.Outline) == 0 {
			t.Errorf("%q is not the font's own", r)
		}
	}
}

func TestCFFOutlinesAgreeWithSfnt(t *testing.T) {
	l := newLibrary(t, Options{})
	for _, e := range []embeddedFont{latinModernMono, stixMath} {
		font := l.embedded(e)
		outlines, err := font.cffOutlines()
		if err != nil {
			t.Fatal(err)
		}
		for i := range min(font.font.NumGlyphs(), 800) {
			segments, err := outlines.load(i)
			if err != nil {
				t.Fatalf("font %d, glyph %d: %v", e, i, err)
			}
			got := font.path(segments)
			got.Transform(geom.Scale(1.0/cffSubunits, 1.0/cffSubunits))
			want, err := font.loadIndex(sfnt.GlyphIndex(i))
			// Package sfnt rounds each operand to a whole unit.
			if err != nil || len(got) > 0 && !nearRect(got.Hull(), want.outline.Hull(), 0.01) || math.Abs(area(got)-area(want.outline)) > 0.005 {
				t.Errorf("font %d, glyph %d: %v, want %v; %v", e, i, got.Hull(), want.outline.Hull(), err)
			}
		}
	}
}

// cffIndex returns an INDEX whose count takes some bytes.
func cffIndex(countSize int, items ...string) string {
	index := binary.BigEndian.AppendUint32(nil, uint32(len(items)))[4-countSize:]
	if len(items) == 0 {
		return string(index)
	}
	index = append(index, 2, 0, 1)
	offset := 1
	for _, item := range items {
		offset += len(item)
		index = binary.BigEndian.AppendUint16(index, uint16(offset))
	}
	return string(index) + strings.Join(items, "")
}

// operands returns numbers as they are in a DICT or a charstring, in three bytes each.
func operands(values ...int) string {
	var b []byte
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(append(b, 28), uint16(v))
	}
	return string(b)
}

// callGlobal calls a subroutine, whose number has a bias of 107.
func callGlobal(subr int) string { return operands(subr-107) + "\x1d" }

func TestCFF2BlendsAndReturnsFromSubroutines(t *testing.T) {
	const rmoveto, hlineto, blend = "\x15", "\x06", "\x10"
	subrs := cffIndex(4, operands(10, 20, 1, 2, 3, 4, 2)+blend+rmoveto)
	charstrings := cffIndex(4, callGlobal(0)+operands(30, 40, -30)+hlineto)
	// The store has one set of data, with two regions.
	const store = "\x00\x16" + "\x00\x01\x00\x00\x00\x00\x00\x01\x00\x00\x00\x0c" + "\x00\x00\x00\x00\x00\x02\x00\x00\x00\x01"
	start := 5 + 8 + len(subrs)
	top := operands(start) + "\x11" + operands(start+len(charstrings)) + "\x18"
	f, err := parseCFF([]byte("\x02\x00\x05\x00\x08" + top + subrs + charstrings + store))
	if err != nil {
		t.Fatal(err)
	}
	c, err := f.run(0)
	if err != nil || c.Bounds.Min.X != 10 || c.Bounds.Min.Y != 20 || c.Bounds.Max.X != 40 || c.Bounds.Max.Y != 60 {
		t.Errorf("got %+v, %v; want a box from (10,20) to (40,60)", c, err)
	}
}

// Each of nine subroutines calls the next a hundred times, which makes 10^18 calls.
func TestSubroutineCallsAreBounded(t *testing.T) {
	const ret, endchar = "\x0b", "\x0e"
	var subrs []string
	for i := range 9 {
		subrs = append(subrs, strings.Repeat(callGlobal(i+1), 100)+ret)
	}
	head := func(charstrings int) string {
		return "\x01\x00\x04\x02" + cffIndex(2, "F") + cffIndex(2, operands(charstrings)+"\x11") + cffIndex(2) + cffIndex(2, append(subrs, ret)...)
	}
	cff := head(len(head(0))) + cffIndex(2, slices.Repeat([]string{callGlobal(0) + endchar}, 7)...)

	original := testFont(t, "flex.otf")
	d, err := readTableDirectory(bytes.NewReader(original), 0, int64(len(original)))
	if err != nil {
		t.Fatal(err)
	}
	tables, _ := d.find("cmap", "head", "hhea", "hmtx", "maxp", "name")
	repacked := repack("OTTO", append(tables, standInTable("CFF ", []byte(cff))))
	font := slices.Clone(repacked.directory)
	for i, table := range repacked.tables {
		data, _ := io.ReadAll(io.NewSectionReader(table.source, table.offset, table.length))
		font = append(append(font, make([]byte, int(repacked.offsets[i])-len(font))...), data...)
	}
	f := mappedFace(t, font)
	if _, err := f.spec.supplied.loadIndex(1); !errors.Is(err, errGlyphTooComplex) {
		t.Errorf("got %v, want %v", err, errGlyphTooComplex)
	}
	if g := f.Glyph('A'); !g.Unreadable || g.Missing {
		t.Errorf("A is unreadable: %t, and missing: %t", g.Unreadable, g.Missing)
	}
}
