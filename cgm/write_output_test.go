package cgm

import (
	"bytes"
	"errors"
	"io"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// longElements returns an element of each kind that is written in pieces.
func longElements(n int) []Element {
	points, values := make([]Point, n), make([]uint32, n)
	for i := range n {
		points[i], values[i] = Point{float64(i % 1000), 1}, uint32(i%3)
	}
	text := strings.Repeat("a'\r\nb", n)
	return []Element{
		&Polyline{points},
		&CellArray{Cells: Cells{Width: n / 4, Height: 4, Components: 1, Max: 3, Values: values}},
		&Text{Final: true, Text: text},
		&Escape{Data: Record{Opaque: text}},
		&Tile{Components: 1, Bits: 8, Data: []byte(text)},
		&Unknown{Class: 10, ID: 1, Data: []byte(text)},
		&FontList{slices.Repeat([]string{"abc"}, n)},
	}
}

// writeHolding gives elements to an Encoder that holds at most size bytes of output.
func writeHolding(enc *Encoder, size int, elements []Element) error {
	enc.heldSize = size
	for _, e := range elements {
		if err := enc.Take(e); err != nil {
			return err
		}
	}
	return enc.Close()
}

func TestStreamedOutputIsTheSameAsHeldOutput(t *testing.T) {
	const n = 40000
	failsLate := &Polyline{append(make([]Point, n), Point{X: math.NaN()})}
	body := append(longElements(n), failsLate, &LineColour{DirectColour(1, 2, 3)}, &Polyline{[]Point{{0.5, 1e6}}},
		&MetafileDefaultsReplacement{[]Element{failsLate, &Polyline{make([]Point, n)}, &LineType{2}}})
	plain := picture(body...)
	withDirectory := slices.Insert(slices.Clone(plain), 1, Element(&PictureDirectory{Entries: []PictureLocation{{Name: "last"}}}))
	withDirectory = slices.Insert(withDirectory, len(withDirectory)-1, []Element{&BeginPicture{"last"}, &EndPicture{}}...)
	for _, encoding := range encodings {
		for _, elements := range [][]Element{plain, withDirectory} {
			want, wantFaults := encode(t, encoding, elements)
			var got bytes.Buffer
			var faults []Diagnostic
			enc := NewEncoder(&got, encoding)
			enc.Report = func(fault Diagnostic) { faults = append(faults, fault) }
			if err := writeHolding(enc, 1, elements); err != nil || !bytes.Equal(got.Bytes(), want) {
				t.Errorf("%v: got %d bytes and %v, want %d bytes", encoding, got.Len(), err, len(want))
			}
			if !reflect.DeepEqual(faults, wantFaults) {
				t.Errorf("%v: got %v, want %v", encoding, faults, wantFaults)
			}
		}
	}
}

func TestALongElementIsNotBuiltWhole(t *testing.T) {
	for _, e := range longElements(1 << 20) {
		for _, encoding := range encodings {
			var err error
			if n := allocatedBy(func() { err = writeHolding(NewEncoder(io.Discard, encoding), pieceSize, metafile(e)) }); err != nil || n > 2<<20 {
				t.Errorf("%v, %T: allocated %d bytes, with %v", encoding, e, n, err)
			}
		}
	}
}

func TestProgressEndsTheWritingOfALongElement(t *testing.T) {
	stopped := errors.New("stopped")
	for _, e := range longElements(40000) {
		for _, encoding := range encodings {
			var out bytes.Buffer
			enc := NewEncoder(&out, encoding)
			enc.Progress = func(int) error {
				if out.Len() > 0 {
					return stopped
				}
				return nil
			}
			whole, _ := encode(t, encoding, []Element{e})
			if err := writeHolding(enc, 1, []Element{e}); !errors.Is(err, stopped) || len(whole) > 2*pieceSize && out.Len() == len(whole) {
				t.Errorf("%v, %T: got %v after %d of %d bytes", encoding, e, err, out.Len(), len(whole))
			}
		}
	}
}
