package cgm

import (
	"slices"
	"strings"
	"testing"
)

func TestASecondMetafileIsFoundAfterPadding(t *testing.T) {
	first, second := picture(&LineType{2}), slices.Insert(picture(&LineType{3}), 1, Element(&MetafileVersion{1}))
	for _, encoding := range encodings {
		a, _ := encode(t, encoding, first)
		b, _ := encode(t, encoding, second)
		for _, between := range []string{"\n", "\r\n", "   ", "\x1a", "\x00\x00 \x00 \n", strings.Repeat("\x1a ", 70001)} {
			got := decode(slices.Concat(a, []byte(between), b, []byte(between)))
			wantElements(t, got.elements, slices.Concat(first, second))
			wantDiagnostics(t, got.diagnostics)
		}
		got := decode(slices.Concat(a, []byte("\nJob 2; it's the last\n"), b))
		wantElements(t, got.elements, slices.Concat(first, second))
		wantDiagnostics(t, got.diagnostics, "note: skipped a header")
	}
}

func TestADrawingThatIsNotReadAfterTheEndIsDamage(t *testing.T) {
	elements := slices.Insert(picture(&Polyline{make([]Point, 2)}), 1, Element(&MetafileVersion{1}))
	for i, encoding := range encodings {
		data, _ := encode(t, encoding, elements)
		other, _ := encode(t, encodings[1-i], elements)
		wantDiagnostics(t, decode(slices.Concat(data, other)).diagnostics, "damage: ignored a later metafile")
		pictureAlone := data[decode(data).positions[2].Offset:]
		wantDiagnostics(t, decode(slices.Concat(data, pictureAlone)).diagnostics, "damage: ignored the drawing that follows")
	}
}

func TestAMetafileBehindUnreadableBytesIsDamage(t *testing.T) {
	wantDiagnostics(t, decode(slices.Concat(textFile(""), []byte("\xff\xff@@"), textFile(""))).diagnostics, "damage: ignored a later metafile")
}

func TestPaddingMayStandForTheLastEnd(t *testing.T) {
	got := decode(unhex(t, "0021 0000 0061 0000 0080 00A0 1A1A 1A1A 1A"))
	wantDiagnostics(t, got.diagnostics, "note: END METAFILE is missing")
	if got.err != nil {
		t.Error(got.err)
	}
}
