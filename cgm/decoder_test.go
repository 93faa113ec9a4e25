package cgm

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/gzip"
)

var encodings = [...]Encoding{Binary, ClearText}

func picture(body ...Element) []Element {
	return metafile(slices.Concat(list(&BeginPicture{"p"}, &BeginPictureBody{}), body, list(&EndPicture{}))...)
}

func gzipped(t tester, data []byte) []byte {
	var out bytes.Buffer
	z := gzip.NewWriter(&out)
	_, err := z.Write(data)
	if err = errors.Join(err, z.Close()); err != nil {
		t.Fatalf("gzip: %v", err)
	}
	return out.Bytes()
}

func TestCatalogue(t *testing.T) {
	codes := Codes()
	if len(codes) != 171 {
		t.Errorf("there are %d elements, want 171", len(codes))
	}
	for _, code := range codes {
		if got := new(slabs).newElement(code).Code(); got != code || opcodes()[code.entry().keyword].code != code {
			t.Errorf("%v makes %v, or shares its keyword", code, got)
		}
	}
}

func TestLargeElementsStreamInAnyPieces(t *testing.T) {
	points := make([]Point, 20000)
	for i := range points {
		points[i] = Point{float64(i), float64(-i)}
	}
	want := picture(&Polyline{points}, &Message{Text: strings.Repeat("';", 40000)}, &Polygon{points[:3]})
	for _, encoding := range encodings {
		data, _ := encode(t, encoding, want)
		for _, r := range []io.Reader{
			iotest.OneByteReader(bytes.NewReader(data)),
			iotest.DataErrReader(bytes.NewReader(data)),
			bytes.NewReader(gzipped(t, data)),
		} {
			got := decodeFrom(r, Limits{})
			wantElements(t, got.elements, want)
			wantDiagnostics(t, got.diagnostics)
		}
	}
}

func TestEncodingAndPositions(t *testing.T) {
	for _, c := range []struct {
		data     []byte
		encoding Encoding
		second   Position
	}{
		{binaryFile(t, "5042 0002"), Binary, Position{Offset: 4}},
		{[]byte("\xef\xbb\xbf%x% begmf '';\r\n  CLIP ON; ENDMF"), ClearText, Position{20, 2, 3}},
	} {
		d := NewDecoder(bytes.NewReader(c.data))
		if _, err := d.Next(); err != nil || d.Encoding() != c.encoding {
			t.Errorf("got %v and %v, want %v", d.Encoding(), err, c.encoding)
		}
		if got := decode(c.data); got.err != nil || got.positions[1] != c.second {
			t.Errorf("%v: got %#v and %v, want %#v", c.encoding, got.positions, got.err, c.second)
		}
	}
}

func TestEachMetafileStartsAfresh(t *testing.T) {
	first, second := metafile(&IndexPrecision{32}, &ColourSelectionMode{true}), picture(&LineType{2}, &LineColour{IndexedColour(3)})
	for _, encoding := range encodings {
		a, _ := encode(t, encoding, first)
		b, _ := encode(t, encoding, second)
		got := decode(slices.Concat(a, make([]byte, 3), b, make([]byte, 5), []byte("junk")))
		wantElements(t, got.elements, slices.Concat(first, second))
		wantDiagnostics(t, got.diagnostics, "note: ignored what follows END METAFILE")
	}
}

func TestNotAMetafile(t *testing.T) {
	for input, want := range map[string]error{
		"": ErrEmpty, string(gzipped(t, nil)): ErrEmpty,
		"\x89PNG\r\n": ErrNotCGM, "BEGMFX;": ErrNotCGM, "\x00\x00\x00": ErrNotCGM,
		"\x1f\x8b\x08": io.ErrUnexpectedEOF,
	} {
		if got := decode([]byte(input)).err; !errors.Is(got, want) {
			t.Errorf("%q: got %v, want %v", input, got, want)
		}
	}
}

func TestCutOff(t *testing.T) {
	want := picture(&Polyline{make([]Point, 12)}, &Text{Text: "abc"}, &LineType{12})
	for _, encoding := range encodings {
		data, _ := encode(t, encoding, want)
		at := decode(data).positions
		for n := at[1].Offset; n <= at[len(at)-2].Offset+1; n++ {
			got := decode(data[:n])
			if format := new(FormatError); !errors.As(got.err, &format) || !errors.Is(got.err, io.ErrUnexpectedEOF) {
				t.Fatalf("%v cut to %d bytes: got %v", encoding, n, got.err)
			}
			wantElements(t, got.elements, want[:len(got.elements)])
		}
		got := decode(data[:at[len(at)-1].Offset])
		wantDiagnostics(t, got.diagnostics, "note: END METAFILE is missing")
		if got.err != nil {
			t.Errorf("%v without END METAFILE: %v", encoding, got.err)
		}
		if packed := gzipped(t, data); !errors.Is(decode(packed[:len(packed)/2]).err, io.ErrUnexpectedEOF) {
			t.Errorf("%v: half a gzip file is not cut off", encoding)
		}
	}
}

func TestCutOffImageKeepsItsRows(t *testing.T) {
	got := decode(unhex(t, "0021 0000 4138"+corners+"0002 0002 0008 0001 0102 03"))
	wantElements(t, got.elements[1:], list(&CellArray{Cells: grid(2, 2, 255, 1, 2)}))
	if !errors.Is(got.err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", got.err)
	}
}

func TestReaderErrorIsPassedOn(t *testing.T) {
	for _, encoding := range encodings {
		data, _ := encode(t, encoding, picture())
		r := io.MultiReader(bytes.NewReader(data[:len(data)/2]), iotest.ErrReader(io.ErrClosedPipe))
		if err := decodeFrom(r, Limits{}).err; !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%v: got %v", encoding, err)
		}
	}
}

func TestLimits(t *testing.T) {
	cells := &CellArray{Cells: grid(50, 2, 0, make([]uint32, 100)...)}
	for _, encoding := range encodings {
		data, _ := encode(t, encoding, picture(&Polyline{make([]Point, 300)}, cells, cells))
		size := int64(len(data))
		for want, limits := range map[string]Limits{
			"UnpackedSize": {UnpackedSize: size / 2},
			"ElementSize":  {ElementSize: 1000},
			"Cells":        {Cells: 199},
		} {
			err := decodeFrom(bytes.NewReader(gzipped(t, data)), limits).err
			if limit := new(LimitError); !errors.As(err, &limit) || limit.Limit != want {
				t.Errorf("%v: got %v, want the %s limit", encoding, err, want)
			}
		}
		if err := decodeFrom(bytes.NewReader(data), Limits{UnpackedSize: size, ElementSize: size, Cells: 200}).err; err != nil {
			t.Errorf("%v, just within the limits: %v", encoding, err)
		}
	}
}

func TestFalseCountsAllocateNothing(t *testing.T) {
	got := decode(binaryFile(t, "1082 0020 413C"+corners+"7FFFFFFF 7FFFFFFF 00000008 0001 0102 4308 00000001 7FFFFFFF"))
	wantDiagnostics(t, got.diagnostics, "CELL ARRAY: kept in part", "B-SPLINE: skipped")
	if cells := got.elements[2].(*CellArray).Cells; cap(cells.Values) > 0 || got.err != nil {
		t.Errorf("got room for %d values, and %v", cap(cells.Values), got.err)
	}
}

func TestAppendingLeavesOtherElementsAlone(t *testing.T) {
	got := decode(binaryFile(t, "4024 0001 0002 4024 0003 0004")).elements
	first := got[1].(*Polyline)
	first.Points = append(first.Points, Point{9, 9})
	wantElements(t, got[2:3], list(&Polyline{[]Point{{3, 4}}}))
}

// lineArt is like a technical illustration: short strokes and arcs, some 80 KB of
// them in binary.
func lineArt() []Element {
	body := list(&VDCRealPrecision{Float32}, &LineWidthSpecificationMode{Absolute})
	for i := range 600 {
		at := func(n int) Point { return Point{float64(i*7+n) / 32, float64(i*3+n*n) / 64} }
		body = append(body,
			&LineWidth{Size{0.25, Absolute}},
			&Polyline{[]Point{at(0), at(1)}},
			&Polybezier{Continuous, []Point{at(0), at(1), at(2), at(3), at(4), at(5), at(6)}},
			&EllipticalArc{at(0), at(1), at(2), at(3), at(4)})
	}
	return slices.Insert(picture(body...), 1, Element(&VDCType{Real: true}))
}

func BenchmarkDecoder(b *testing.B) {
	for _, encoding := range encodings {
		data, _ := encode(b, encoding, lineArt())
		b.Run(encoding.String(), func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				d := NewDecoder(bytes.NewReader(data))
				var err error
				for err == nil {
					_, err = d.Next()
				}
				if !errors.Is(err, io.EOF) {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkEncoder(b *testing.B) {
	elements := lineArt()
	for _, encoding := range encodings {
		b.Run(encoding.String(), func(b *testing.B) {
			for b.Loop() {
				encode(b, encoding, elements)
			}
		})
	}
}
