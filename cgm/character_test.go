package cgm

import (
	"errors"
	"io"
	"slices"
	"testing"
)

func characterFile(t tester, body string) []byte { return unhex(t, "3020 1B5C 1B58 1B5C"+body+"3021") }

func characterCases() []decodeCase {
	const (
		realVDC   = "3122 41 "
		allowed   = "3321 4A 5A 52 40 " // the default exponent is -2
		cellArray = "28 4040 4040 4040 "
	)
	rgb := Cells{Width: 2, Height: 1, Components: 3, Max: 3, Values: []uint32{3, 0, 1, 3, 0, 1}}
	return []decodeCase{
		{"integers", "3521 6050 3521 5C 3521 7059 3521 637F5F", list(&LineType{16}, &LineType{-12}, &LineType{-25}, &LineType{4095}), nil},
		{"the eighth bit and controls are ignored", "B5 0D 21 E0 0A 50", list(&LineType{16}), nil},
		{"lists are steps and corners are not", "20 4142 4351 2A 4142 4351", list(&Polyline{[]Point{{1, 2}, {4, 1}}}, &Rectangle{Point{1, 2}, Point{3, -1}}), nil},
		{"a polygon set", "27 4141 41 4240 43", list(&PolygonSet{[]Vertex{{Point{1, 1}, 1}, {Point{3, 1}, 3}}}), nil},
		{"a real", "3533 61 70 40", list(&CharacterExpansionFactor{1.5}), nil},
		{"an explicit exponent", "3124 4A 5A 52 40 3534 43 3534 5B 53", list(&CharacterSpacing{0.75}, &CharacterSpacing{-0.375}), nil},
		{"each axis keeps its exponent", realVDC + allowed + "20 4941 41 41 41", list(&Polyline{[]Point{{2, 0.25}, {4, 0.5}}}), nil},
		{"a picture restores the precision", realVDC + "312B" + allowed + "312C 3022 989C 3321 4A5A4041 3024 3022 989C 22 41 42", list(&Polymarker{[]Point{{0.25, 0.5}}}), nil},
		{"strings hold opcodes", "23 4040 41 1B58 2030 1B2D41 1B5C 25 40 98 61 9C", list(&Text{Final: true, Text: " 0\x1b-A"}, &AppendText{Text: "a"}), nil},
		{"six bits of colour", "3226 5B5C60", list(&BackgroundColour{DirectColour(6, 56, 56)}), nil},
		{"an odd precision", "3126 43 3226 6460", list(&BackgroundColour{DirectColour(7, 0, 0)}), nil},
		{"the default extent", "3022 989C", list(&ColourValueExtent{Min: DirectColour(0, 0, 0), Max: DirectColour(63, 63, 63)}, &BeginPicture{}), nil},
		{"a colour table in runs", "3630 42 42 646464 42", list(&ColourTable{2, []Colour{DirectColour(63, 0, 0), DirectColour(63, 0, 0)}}), nil},
		{"normal cells", cellArray + "42 41 40 40 45 46", list(&CellArray{Cells: grid(2, 1, 0, 5, 6)}), nil},
		{"a bitstream of cells", cellArray + "42 42 42 41 5B 40", list(&CellArray{Cells: grid(2, 2, 3, 1, 2, 3, 0)}), nil},
		{"runs cross rows", cellArray + "42 42 40 42 47 43 41 41", list(&CellArray{Cells: grid(2, 2, 0, 7, 7, 7, 1)}), nil},
		{"runs in a bitstream", "362B 41 42 41 42 43 60 42", list(&PatternTable{1, grid(2, 1, 3, 2, 2)}), nil},
		{"direct cells in runs", "3221 41" + cellArray + "42 41 42 42 65 42", list(&CellArray{Cells: rgb}), nil},
		{"a direct bitstream", "3221 41" + cellArray + "42 41 42 41 71 71", list(&CellArray{Cells: rgb}), messages("not certain")},
		{"too few cells", cellArray + "42 42 40 40 41 42 43", list(&CellArray{Cells: grid(2, 2, 0, 1, 2)}), messages("damage: CELL ARRAY: kept in part")},
		{"a group of aspects", "3631 6F5E 41", list(&AspectSourceFlags{[]AspectFlag{{0, true}, {1, true}, {2, true}}}), nil},
		{"an element list", "312A 98 41 20 3420 9C", list(&MetafileElementList{[]ElementSet{DrawingPlusControlSet}, []Code{ClassPrimitive.code(1), ClassPrimitive.code(12)}}), nil},
		{"a primitive with a record", "29 51 4141 4141 98 61 9C", list(&GeneralizedDrawingPrimitive{-1, []Point{{1, 1}, {2, 2}}, Record{Opaque: "a"}}), nil},
		{"unclosed defaults", "312B 3325 40", list(&MetafileDefaultsReplacement{list(&ClipIndicator{})}), messages("end is missing")},
		{"chain codes", "20 4141 50 4F4F", list(&Polyline{[]Point{{1, 1}}}), messages("damage: POLYLINE: kept in part: incremental")},
		{"later versions", "3025 41 342E 41 3730 41 3F3F", nil, messages("BEGIN SEGMENT: skipped: elements of version 2", "damage: POLYBEZIER", "DOMAIN RING", "opcode 3F3F")},
		{"a number too large", "3521 7F7F7F7F7F7F7F7F7F7F7F7F7F7F5F", nil, messages("out of range")},
	}
}

func TestDecodeCharacter(t *testing.T) {
	for _, c := range characterCases() {
		t.Run(c.name, func(t *testing.T) { c.check(t, characterFile(t, c.input)) })
	}
}

func TestCharacterSubstitution(t *testing.T) {
	// The list has LF, ESC, space, tilde and DEL. Bare ones are padding, even inside a pair.
	data := []byte("0 ~J~[~`~>~?~[\\~[Xa~`b~>~[\\ \n5~\n`~>~?_0!")
	got := decode(slices.Concat(data, []byte("  \n"), characterFile(t, "3521 7E40")))
	wantElements(t, got.elements, slices.Concat(
		list(&BeginMetafile{"a b~"}, &LineBundleIndex{-(14<<10 | 1023)}, &EndMetafile{}), metafile(&LineType{-14 << 5})))
	wantDiagnostics(t, got.diagnostics)
}

func TestCharacterCutOff(t *testing.T) {
	data := characterFile(t, "3022 1B58 61 1B5C 3023 20 4141 4242 3024")
	for n := 8; n < len(data)-2; n++ {
		if err := decode(data[:n]).err; !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("cut to %d bytes: got %v", n, err)
		}
	}
	got := decode(data[:len(data)-2])
	wantDiagnostics(t, got.diagnostics, "note: END METAFILE is missing")
}
