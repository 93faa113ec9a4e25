package cgm

import (
	"bytes"
	"errors"
	"io"
	"math"
	"testing"
)

func TestEncoderWidensPrecisions(t *testing.T) {
	for _, c := range []struct {
		name     string
		encoding Encoding
		in, want []Element
	}{
		{"a default", Binary, list(&CharacterSpacing{0.1}), list(&RealPrecision{Float64}, &CharacterSpacing{0.1})},
		{"a declared one", Binary, list(&IndexPrecision{8}, &LineType{200}), list(&IndexPrecision{16}, &LineType{200})},
		{
			"one declared too late", Binary, list(&MaximumColourIndex{300}, &ColourIndexPrecision{16}),
			list(&ColourIndexPrecision{16}, &MaximumColourIndex{300}, &ColourIndexPrecision{16}),
		},
		{"the small indexes of clear text", ClearText, list(&LineType{-1}), list(&IndexPrecision{16}, &LineType{-1})},
		{
			"a fraction among integer coordinates", Binary, list(&CharacterHeight{0.5}),
			list(&VDCType{true}, &MetafileDefaultsReplacement{list(&VDCExtent{Second: Point{32767, 32767}})}, &CharacterHeight{0.5}),
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			data, diagnostics := encode(t, c.encoding, metafile(c.in...))
			wantDiagnostics(t, diagnostics)
			wantElements(t, decode(data).elements, metafile(c.want...))
		})
	}
}

func TestEncoderAddsModes(t *testing.T) {
	bundle := &LineRepresentation{1, 1, Size{2, Millimetres}, DirectColour(1, 2, 3)}
	for _, encoding := range encodings {
		data, diagnostics := encode(t, encoding, metafile(bundle))
		wantDiagnostics(t, diagnostics, "added LINE WIDTH SPECIFICATION MODE", "added COLOUR SELECTION MODE")
		wantElements(t, decode(data).elements, metafile(&LineWidthSpecificationMode{Millimetres}, &ColourSelectionMode{true}, bundle))
	}
}

func TestEncoderSkipsMalformedElements(t *testing.T) {
	for _, e := range list(
		&Circle{Radius: math.NaN()},
		&NonUniformBSpline{Order: 2, Knots: []float64{1}},
		&CellArray{Cells: grid(2, 1, 0, 1, 2, 3)},
		&LineColour{IndexedColour(-1)},
		&BeginTileArray{PathDirection: 45},
		&Escape{1, Record{Members: []Member{{Type: TypeBitstream, Strings: []string{"a", "b"}}}}},
	) {
		for _, encoding := range encodings {
			data, diagnostics := encode(t, encoding, metafile(e))
			wantDiagnostics(t, diagnostics, e.Code().String()+": skipped")
			wantElements(t, decode(data).elements, metafile())
		}
	}
}

func TestPrivateElementsKeepToTheirEncoding(t *testing.T) {
	binary, text := &Unknown{Class: 4, ID: 99, Data: []byte{1, 2, 3}}, &Unknown{Name: "FANCY", Data: []byte("'a;'")}
	for encoding, kept := range map[Encoding]Element{Binary: binary, ClearText: text} {
		data, diagnostics := encode(t, encoding, metafile(binary, text))
		wantDiagnostics(t, diagnostics, "can hold")
		wantElements(t, decode(data).elements, metafile(kept))
	}
	_, diagnostics := encode(t, ClearText, metafile(&Unknown{Name: "FANCY", Data: []byte("; ENDMF")}, &Escape{-1, Record{Opaque: "6 1 5"}}))
	wantDiagnostics(t, diagnostics, "skipped", "reads as a structured one")
}

func TestOddCellMaximumInBinary(t *testing.T) {
	cells := func(limit uint32, values ...uint32) Element {
		return &PatternTable{1, Cells{1, 1, 3, limit, values}}
	}
	data, diagnostics := encode(t, Binary, metafile(&ColourSelectionMode{true}, cells(100, 0, 20, 100), cells(1000, 0, 20, 255)))
	wantDiagnostics(t, diagnostics, "rescaled")
	wantElements(t, decode(data).elements[2:4], list(cells(255, 0, 51, 255), cells(65535, 0, 20, 255)))
}

func TestDirectoriesPointAtTheirElements(t *testing.T) {
	pictures := &PictureDirectory{[]PictureLocation{{Name: "p"}, {Name: "absent", Offset: 7}}}
	in := metafile(pictures, &BeginPicture{"p"}, &ApplicationStructureDirectory{[]StructureLocation{{ID: "a"}}},
		&BeginPictureBody{}, &CharacterHeight{1e6}, &BeginApplicationStructure{ID: "a"}, &EndApplicationStructure{}, &EndPicture{})
	for _, encoding := range encodings {
		data, _ := encode(t, encoding, in)
		got := decode(data)
		// The second element is an added precision.
		at := func(i int) int { return int(got.positions[i].Offset) }
		wantElements(t, got.elements[2:5], list(
			&PictureDirectory{[]PictureLocation{{"p", at(3), at(4)}, {Name: "absent"}}},
			&BeginPicture{"p"},
			&ApplicationStructureDirectory{[]StructureLocation{{"a", at(7) - at(3)}}}))
	}
	if pictures.Entries[1].Offset != 7 {
		t.Error("the caller's directory was changed")
	}
}

func TestEncodeCopiesItsElement(t *testing.T) {
	var out bytes.Buffer
	enc, line := NewEncoder(&out, ClearText), &Polyline{[]Point{{1, 2}}}
	err := enc.Encode(line)
	line.Points[0].X = 3
	if err = errors.Join(err, enc.Encode(line), enc.Close()); err != nil || out.String() != "LINE (1,2);\nLINE (3,2);\n" {
		t.Errorf("got %q and %v", out.String(), err)
	}
}

func TestEncoderErrors(t *testing.T) {
	r, broken := io.Pipe()
	closed := NewEncoder(io.Discard, Binary)
	if err := errors.Join(r.Close(), closed.Close(), closed.Close()); err != nil {
		t.Fatal(err)
	}
	for want, got := range map[error]error{
		io.ErrClosedPipe: NewEncoder(broken, Binary).Encode(&EndMetafile{}),
		errEncoding:      NewEncoder(io.Discard, 0).Close(),
		errNilElement:    NewEncoder(io.Discard, Binary).Encode((*Circle)(nil)),
		errClosed:        closed.Encode(&EndMetafile{}),
	} {
		if !errors.Is(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
