package cgm

import (
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm/internal/cleartext"
)

func textCases() []decodeCase {
	name := Record{Members: []Member{{Type: TypeStringFixed, Strings: []string{"a;b"}}}}
	return []decodeCase{
		{"case, nulls and comments", "Line_$Type %a;b% 16#A/", list(&LineType{10}), nil},
		{"strings", `TEXT 1,2 FINAL'it''s "so";';`, list(&Text{Point{1, 2}, true, `it's "so";`}), nil},
		{"increments", "INCRPOLYGONSET (1,1) VIS (2,0) INVIS 0 3 CLOSEVIS;", list(&PolygonSet{[]Vertex{{Point{1, 1}, 1}, {Point{3, 1}, 0}, {Point{3, 4}, 3}}}), nil},
		{
			"precisions are ranges", "INTEGERPREC -32767 32767; COLRPREC 1000; REALPREC -511 511 7; VDCREALPREC 0 1E40 4;",
			list(&IntegerPrecision{16}, &ColourPrecision{10}, &RealPrecision{Float32}, &VDCRealPrecision{Float64}), nil,
		},
		{"an element list", "MFELEMLIST 'version2, INCRLINE';", list(&MetafileElementList{[]ElementSet{Version2Set}, []Code{ClassPrimitive.code(1)}}), nil},
		{
			"defaults", "BEGMFDEFAULTS; COLRMODE DIRECT; ENDMFDEFAULTS; BEGPIC ''; LINECOLR 1 2 3;",
			list(&MetafileDefaultsReplacement{list(&ColourSelectionMode{true})}, &BeginPicture{}, &LineColour{DirectColour(1, 2, 3)}), nil,
		},
		{"unclosed defaults", "BEGMFDEFAULTS; CLIP OFF; BEGPIC '';", list(&MetafileDefaultsReplacement{list(&ClipIndicator{})}, &BeginPicture{}), messages("ENDMFDEFAULTS is missing")},
		{"a short row repeats its last cell", "PATTABLE 1 3 2 7 (1 2) (3);", list(&PatternTable{1, grid(3, 2, 7, 1, 2, 2, 3, 3, 3)}), nil},
		{"parentheses around cells", "PATTABLE 1 2 1 7 (1) (2);", list(&PatternTable{1, grid(2, 1, 7, 1, 2)}), nil},
		{"aspect groups", "ASF ALLLINE BUNDLED EDGETYPE INDIV;", list(&AspectSourceFlags{[]AspectFlag{{0, true}, {1, true}, {2, true}, {15, false}}}), nil},
		{"filter names", "INHFILTER LINETYPE ALLINH SEG;", list(&InheritanceFilter{[]FilterName{FilterLineType, FilterAll}, true}), nil},
		{"nested records", `ESCAPE 1 "1 1 '14 1 ""a;b""'";`, list(&Escape{1, Record{Members: []Member{{Type: TypeRecord, Records: []Record{name}}}}}), nil},
		{"free text in a record", "APPLDATA 1 '6 2 1';", list(&ApplicationData{1, Record{Opaque: "6 2 1"}}), nil},
		{"a bitstream", "TILE 5 0 15 '' 1E 5_0 0F;", list(&Tile{CompressionBitmap, 0, 1, 4, Record{}, []byte{0x1E, 0x50, 0x0F}}), nil},
		{"a private element", "Fancy 1 'a';", list(&Unknown{Name: "FANCY", Data: []byte("1 'a'")}), nil},
		{"a record without quotes", "APSATTR 'name' 14 1 'a;b';", list(&ApplicationStructureAttribute{"name", name}), messages("not in quotes")},
		{"garbled JPEG parameters", "TILE 7 08 11 1 5 FFD8FFE0;", list(&Tile{CompressionJPEG, 0, 1, 8, Record{}, []byte{0xFF, 0xD8, 0xFF, 0xE0}}), messages("garbled")},
		{"an omitted parameter", "TEXTALIGN CTR,,0,0;", list(&TextAlignment{Horizontal: HorizontalCentre}), messages("omitted")},
		{"a bad word", "CLIP MAYBE; CLIP ON;", list(&ClipIndicator{true}), messages(`line 2, column 6: warning: CLIP INDICATOR: skipped: expected a keyword such as OFF, found "MAYBE"`)},
		{"a bad number in a list", "LINE 1 2\n 3 4x 5 6;", list(&Polyline{[]Point{{1, 2}}}), messages("line 3, column 4: damage: POLYLINE: kept in part")},
		{"no name", "\x01# 1; CLIP ON;", list(&ClipIndicator{true}), messages("expected the name of an element")},
		{
			"lost terminators", "CLIP OFF\nLINE 1 2 ASF LINETYPE BUNDLED\nLINETYPE 2;",
			list(&ClipIndicator{}, &Polyline{[]Point{{1, 2}}}, &AspectSourceFlags{[]AspectFlag{{0, true}}}, &LineType{2}),
			messages("line 3, column 1: note", "line 3, column 10: note", "line 4, column 1: note"),
		},
		{"an error and a lost terminator", "CIRCLE 1 2\nCLIP ON;", list(&ClipIndicator{true}), messages("CIRCLE: skipped")},
		{"a lost quote", "MFDESC 'a;\nCLIP ON;\nMFDESC 'b';", list(&ClipIndicator{true}, &MetafileDescription{"b"}), messages("not closed")},
		{"a picture outlives its name", "BEGPIC 'a;\nCLIP ON;", list(&BeginPicture{}, &ClipIndicator{true}), messages("kept with defaults")},
		{"a decimal comma", "CHARHEIGHT 12,5;", list(&CharacterHeight{12}), messages("decimal point")},
		{"decimal commas in a point", "MARKER (1,5 2,5);", list(&Polymarker{[]Point{{1, 5}, {2, 5}}}), messages("warning: POLYMARKER: a point has more than two numbers; if a comma")},
		{"curly quotes", "APNDTEXT FINAL “a”;", nil, messages(`only ' and " are quotes`)},
		{"a typeset minus", "CHARSPACE −1;", nil, messages("only - is a minus sign")},
		{"ABSTRACT for ABS", "LINEWIDTHMODE ABSTRACT;", list(&LineWidthSpecificationMode{Absolute}), messages("note: LINE WIDTH SPECIFICATION MODE: took ABSTRACT for ABS")},
		{"words in full", "INTSTYLE Pattern;", list(&InteriorStyle{InteriorPattern}), messages("took PATTERN for PAT")},
		{"names in full", "POLYLINE 1 2; RECTANGLE 1 2 3 4;", list(&Polyline{[]Point{{1, 2}}}, &Rectangle{Point{1, 2}, Point{3, 4}}), messages("note: POLYLINE: took POLYLINE for LINE", "note")},
		{"a mistyped primitive", "POLYGOM 1 2;", list(&Unknown{Name: "POLYGOM", Data: []byte("1 2")}), messages(`damage: "POLYGOM" is not an element of the standard; did you mean POLYGON?`)},
		{"a garbled primitive", "\xd2ECTANGEL 1 2 3 4; CLIP ON;", list(&ClipIndicator{true}), messages("damage")},
		{"a mistyped attribute", "LINEWIDHT 1;", nil, messages("warning: \"LINEWIDHT\" is not an element of the standard; did you mean LINEWIDTH?")},
		{"a split keyword", "RE CT 1 2 3 4;", nil, messages(`damage: "RE" is not an element of the standard; did you mean RECT?`)},
		{"a quote in a keyword", "L'NE 1 2;\nCLIP ON;", list(&ClipIndicator{true}), messages("damage")},
		{"a stray word", "X LINE 1 2;", list(&Polyline{[]Point{{1, 2}}}), messages("note")},
		{"a stray terminator", "LINE 1 2; 3 4;", list(&Polyline{[]Point{{1, 2}}}), messages("damage: skipped: expected the name")},
		{"a primitive behind an error", "CLIP MAYBE LINE 1 2;", list(&Polyline{[]Point{{1, 2}}}), messages("warning")},
		{"a primitive inside a lost quote", "MFDESC 'a; LINE 1 2;\nCLIP ON;", list(&ClipIndicator{true}), messages("damage")},
		{"spare values in a record", `APSATTR 'v' "14 1 'a' 0";`, list(&ApplicationStructureAttribute{"v", letterRecord}), messages("note")},
		{"an open comment", "% it's open\nCLIP ON;", list(&ClipIndicator{true}), messages("line 2, column 1: warning: a comment is not closed")},
		{"two open comments", "% a\nCLIP ON; % line\nLINE 1 2;", list(&ClipIndicator{true}, &Polyline{[]Point{{1, 2}}}), messages("line 2, column 1", "line 3, column 10")},
		{"an open comment and a closed one", "% a\nCLIP ON;\n% b %\nCLIP OFF;", list(&ClipIndicator{true}, &ClipIndicator{}), messages("not closed")},
		{"an open comment and a string", "% a\nMFDESC '50%';", list(&MetafileDescription{"50%"}), messages("not closed")},
		{"open comments in a list", "LINE (1,2) % a\n(3,4) % b\n;", list(&Polyline{[]Point{{1, 2}, {3, 4}}}), messages("not closed", "not closed")},
		{"a primitive in an open comment", "% the plate LINE 1 2;\nCLIP ON;", list(&ClipIndicator{true}), messages("damage: a comment is not closed")},
		{"a private element after a comment", "% old:\nCLIP ON;\n% FANCY;\nCLIP OFF;", list(&Unknown{Name: "FANCY"}, &ClipIndicator{}), nil},
		{"a comment may hold elements", "CLIP OFF; %\nCLIP ON;\n%\nFANCY;", list(&ClipIndicator{}, &Unknown{Name: "FANCY"}), nil},
		{"a stray quote", "MFDESC 'it's';\nCLIP ON;", list(&ClipIndicator{true}), messages("not closed")},
	}
}

func TestDecodeText(t *testing.T) {
	for _, c := range textCases() {
		t.Run(c.name, func(t *testing.T) { c.check(t, textFile(c.input)) })
	}
}

func TestTheNamesOfPart1AreRead(t *testing.T) {
	// Part 4 does not make these keywords by its rules.
	irregular := []string{"BEGMFDEFAULTS", "NUB", "NURB"}
	for _, code := range Codes() {
		name := strings.ReplaceAll(code.String(), " ", "_")
		r := &textReader{opcodes: opcodes()}
		if op, _ := r.opcodeAt(cleartext.NewScanner([]byte(name))); op.code != code && !slices.Contains(irregular, code.entry().keyword) {
			t.Errorf("%s is not read as %s", name, code.entry().keyword)
		}
	}
}

func TestEncodeText(t *testing.T) {
	got, diagnostics := encode(t, ClearText, metafile(
		&BeginPicture{"it's"},
		&ColourTable{1, []Colour{DirectColour(1, 2, 3), DirectColour(4, 5, 6)}},
		&BeginPictureBody{},
		&BeginApplicationStructure{ID: "a", Type: "layer"},
		&ApplicationStructureAttribute{"name", Record{Members: []Member{{Type: TypeStringFixed, Strings: []string{"x"}}}}},
		&BeginApplicationStructureBody{},
		&CharacterSpacing{1e-9},
		&PatternTable{1, grid(2, 2, 0, 1, 2, 3, 4)},
		&Unknown{Class: 10, ID: 1, Data: []byte{0xAB}},
		&EndApplicationStructure{},
		&EndPicture{},
	))
	const want = `BEGMF '';
BEGPIC 'it''s';
  COLRTABLE 1 1 2 3, 4 5 6;
BEGPICBODY;
  BEGAPS 'a' 'layer' STLIST;
    APSATTR 'name' "14 1 'x'";
  BEGAPSBODY;
    CHARSPACE 1.0E-09;
    PATTABLE 1 2 2 0
        (1 2)
        (3 4);
    % element 10/1 AB %
  ENDAPS;
ENDPIC;
ENDMF;
`
	if string(got) != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	wantDiagnostics(t, diagnostics, "line 12, column 1: warning: element 10/1")
}

func TestTextIsWrapped(t *testing.T) {
	got, _ := encode(t, ClearText, metafile(&Polyline{make([]Point, 200)}, &Tile{Components: 1, Bits: 8, Data: make([]byte, 500)}))
	for line := range strings.SplitSeq(string(got), "\n") {
		if len(line) > lineWidth {
			t.Fatalf("a line has %d characters", len(line))
		}
	}
}
