package cgm

import (
	"bytes"
	"strings"
	"testing"
)

const headerChunk = "\x00\x00\x00\x01IHDRx\x01\x02\x03\x04"

func grid(width, height int, limit uint32, values ...uint32) Cells {
	return Cells{Width: width, Height: height, Components: 1, Max: limit, Values: values}
}

// corners is the three points of a cell array, at the default precision.
const corners = " 0000 0000 0000 0000 0000 0000 "

var letterRecord = Record{Members: []Member{{Type: TypeStringFixed, Strings: []string{"a"}}}}

func binaryCases() []decodeCase {
	return []decodeCase{
		{"16-bit points", "4028 0001 FFFE 7FFF 8000", list(&Polyline{[]Point{{1, -2}, {32767, -32768}}}), nil},
		{"24-bit points", "3022 0018 4026 FFFFFE 010000", list(&Polyline{[]Point{{-2, 65536}}}), nil},
		{"32-bit points", "3022 0020 4028 FFFFFFFE 00010000", list(&Polyline{[]Point{{-2, 65536}}}), nil},
		{"fixed point", "1062 0001 4028 FFFF8000 00014000", list(&Polyline{[]Point{{-0.5, 1.25}}}), nil},
		{"long fixed point", "10A6 0001 0020 0020 5188 FFFFFFFE C0000000", list(&CharacterExpansionFactor{-1.25}), nil},
		{"single floats", "1062 0001 3046 0000 0009 0017 4028 3FC00000 C0000000", list(&Polyline{[]Point{{1.5, -2}}}), nil},
		{"double floats", "1062 0001 3046 0000 000C 0034 4030 3FB999999999999A C000000000000000", list(&Polyline{[]Point{{0.1, -2}}}), nil},
		{"a scale factor is a float among fixed reals", "2026 0001 3E800000", list(&ScalingMode{true, 0.25}), nil},
		{"a fixed-point scale factor", "2026 0001 00004000", list(&ScalingMode{true, 0.25}), messages("fixed-point")},
		{
			"each type has its own width, in records too",
			"10C2 0018 1102 0010 1202 0020 1082 0008 6030 05 0E 000002 01 0102 000004 01 FFFFFFFE",
			list(&Escape{5, Record{Members: []Member{{Type: TypeColourIndex, Integers: []int{258}}, {Type: TypeName, Integers: []int{-2}}}}}), nil,
		},
		{"four components", "1262 0004 2042 0001 5084 01020304", list(&LineColour{Colour{Direct: true, Components: [4]uint32{1, 2, 3, 4}}}), nil},
		{"a point across partitions", "403F 8002 0001 0006 0002 0003 0004", list(&Polyline{[]Point{{1, 2}, {3, 4}}}), nil},
		{"a continued string", "104A FF 8002 6162 0003 636465", list(&MetafileDescription{"abcde"}), nil},
		{"no-ops", "0000 0003 AABBCC00 5042 0002", list(&LineType{2}), nil},
		{
			"defaults hold long forms and return at each picture",
			"1188 303F 8000 0002 0020 0061 0000 3022 0010 00A0 0061 0000 4028 00010000 00000002",
			list(&Polyline{[]Point{{65536, 2}}}), nil,
		},
		{"defaults do not nest", "1186 1180 5042 0002", list(&MetafileDefaultsReplacement{list(&LineType{2})}), messages("cannot be a default")},
		{"packed rows start on words", "4137" + corners + "0003 0002 0002 0001 1B00 E400", list(&CellArray{Cells: grid(3, 2, 3, 0, 1, 2, 3, 2, 1)}), nil},
		{"rows left unaligned", "413A" + corners + "0003 0002 0000 0001 010203 040506", list(&CellArray{Cells: grid(3, 2, 0, 1, 2, 3, 4, 5, 6)}), nil},
		{"runs follow at any bit", "413D" + corners + "0003 0002 0004 0000 0002A 0001B 00 0003C0 00", list(&CellArray{Cells: grid(3, 2, 15, 10, 10, 11, 12, 12, 12)}), nil},
		{"a short cell array keeps whole rows", "4137" + corners + "0002 0003 0008 0001 0102 0300", list(&CellArray{Cells: grid(2, 3, 255, 1, 2)}), messages("damage: CELL ARRAY: kept in part")},
		{"a tight pattern", "5409 0001 0002 0002 0001 9000", list(&PatternTable{1, grid(2, 2, 1, 1, 0, 0, 1)}), nil},
		{"a padded pattern", "540C 0001 0002 0002 0001 8000 4000", list(&PatternTable{1, grid(2, 2, 1, 1, 0, 0, 1)}), nil},
		{
			"a PNG tile", "43BB 0009 0000 0000 12 0014 0001 00000001 49484452 78 01020304 00 AABB 00",
			list(&Tile{CompressionPNG, 0, 1, 8, Record{Members: []Member{{Type: TypeBitstream, Strings: []string{headerChunk}}}}, []byte{0xAA, 0xBB}}), nil,
		},
		{"free text in a record", "6026 FCDF 03616263", list(&Escape{-801, Record{Opaque: "abc"}}), nil},
		{"a size against its mode", "5062 0005", list(&LineWidth{Size{5, Absolute}}), messages("warning: LINE WIDTH: its length contradicts")},
		{"a short element is skipped", "4184 0001 0002 5042 0002", list(&LineType{2}), messages("byte 4: damage: CIRCLE: skipped")},
		{"a missing dash cap", "54A2 0003", list(&LineCap{CapRound, DashCapUnspecified}), messages("note")},
		{"a long element", "5044 0002 0102", list(&LineType{2}), messages("note: LINE TYPE: ignored 2 bytes")},
		{"half a point", "4026 0001 0002 0003", list(&Polyline{[]Point{{1, 2}}}), messages("kept in part")},
		{"not a number", "10A6 0000 0009 0017 5184 7FC00000", list(&RealPrecision{Float32}), messages("not finite")},
		{"an impossible precision", "1082 0007 5042 0002", list(&LineType{2}), messages("7 bits")},
		{"an odd partition", "403F 8003 000100 0005 0200030004", list(&Polyline{[]Point{{1, 2}, {3, 4}}}), nil},
		{"an odd partition in the defaults", "118A 505F 8001 00 0001 02 0000", list(&MetafileDefaultsReplacement{list(&LineType{2})}), nil},
		{"a wide colour index", "52E2 0002", list(&FillColour{IndexedColour(2)}), messages("warning: FILL COLOUR: its value is wider")},
		{"a narrow colour index", "1102 0010 52E1 0200", list(&FillColour{IndexedColour(2)}), messages("warning: FILL COLOUR: its value is narrower")},
		{"a last byte in the pad octet", "1102 0010 52E1 0102", list(&FillColour{IndexedColour(258)}), messages("note: FILL COLOUR: its length is one byte too short")},
		{"zeros after a list", "4026 0001 0002 0000", list(&Polyline{[]Point{{1, 2}}}), nil},
		{"spare bytes in a record", "902B 0176 08 000E 0001 0161 00FF 00", list(&ApplicationStructureAttribute{"v", letterRecord}), messages("note")},
		{"a record that lacks a string", "9029 0176 06 000E 0003 0161 00", list(&ApplicationStructureAttribute{"v", letterRecord}), messages("warning: APPLICATION STRUCTURE ATTRIBUTE: its record is cut short")},
		{"a private record stays whole", "602A FFFF 07 000E 0001 0161 FF", list(&Escape{-1, Record{Opaque: "\x00\x0e\x00\x01\x01a\xff"}}), nil},
		{"a false END PICTURE", "0061 0000 0080 00A8 0001 0002 0003 0004 5042 0002 00A0", list(&BeginPictureBody{}, &LineType{2}, &EndPicture{}), messages("byte 10: damage: END PICTURE: skipped")},
		{"a false BEGIN PICTURE", "0061 0000 0080 0068 0001 0002 0003 0004 5042 0002 00A0", list(&BeginPictureBody{}, &LineType{2}, &EndPicture{}), messages("damage: BEGIN PICTURE: skipped")},
		{"a long END PICTURE", "0061 0000 0080 00A2 0102", list(&EndPicture{}), messages("note: END PICTURE: ignored 2 bytes")},
		{"points in an attribute", "5028 0001 0002 0003 0004", list(&LineBundleIndex{1}), messages("damage: LINE BUNDLE INDEX: ignored 6 bytes")},
		{"points in a delimiter", "0128 0001 0002 0003 0004", list(&EndFigure{}), messages("damage: END FIGURE: ignored 8 bytes")},
		{"a private element", "AC82 0102", list(&Unknown{Class: 10, ID: 100, Data: []byte{1, 2}}), nil},
	}
}

func TestDecodeBinary(t *testing.T) {
	for _, c := range binaryCases() {
		t.Run(c.name, func(t *testing.T) { c.check(t, binaryFile(t, c.input)) })
	}
}

func TestEncodeBinary(t *testing.T) {
	for _, c := range []struct {
		element Element
		want    string
	}{
		{&Polyline{[]Point{{1, -2}}}, "4024 0001 FFFE"},
		{&CharacterSpacing{-0.5}, "51A4 FFFF8000"},
		{&Text{Point{1, 2}, true, "ab"}, "4089 0001 0002 0001 026162 00"},
		{&ScalingMode{true, 0.25}, "2026 0001 3E800000"},
		{&ColourPrecision{10}, "10E2 0010"},
		{&MetafileDescription{strings.Repeat("a", 30)}, "105F 001F 1E" + strings.Repeat("61", 30) + "00"},
		{&CellArray{Cells: grid(3, 2, 3, 0, 1, 2, 3, 2, 1)}, "4137" + corners + "0003 0002 0002 0001 1800 E4 00"},
		{&CellArray{Cells: grid(5, 1, 0, 7, 7, 7, 7, 7)}, "4137" + corners + "0005 0001 0000 0000 0005 07 00"},
	} {
		got, diagnostics := encode(t, Binary, metafile(c.element))
		wantDiagnostics(t, diagnostics)
		if want := binaryFile(t, c.want); !bytes.Equal(got, want) {
			t.Errorf("%v: got % X, want % X", c.element.Code(), got, want)
		}
	}
}
