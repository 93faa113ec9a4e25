package cgm

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// decodePacked is decodeFrom by way of NextPacked. It also returns how many elements were packed.
func decodePacked(t tester, data []byte, limits Limits) (out decoded, packed int) {
	t.Helper()
	d := NewDecoder(bytes.NewReader(data))
	d.Limits = limits
	d.Report = func(fault Diagnostic) { out.diagnostics = append(out.diagnostics, fault) }
	var u Unpacker
	for {
		if run := d.NextPacked(); run != nil {
			elements, primitives, points := run.Count()
			packed += elements
			u.Start(run, make([]Point, points))
			for e := u.Next(); e != nil; e = u.Next() {
				if elements--; e.Code().Class() == ClassPrimitive {
					primitives--
				}
				if code := run.CodeAt(u.Offset()); code != e.Code() {
					t.Fatalf("CodeAt gives %v for %v", code, e.Code())
				}
				deepCopy(reflect.ValueOf(&e).Elem())
				out.elements, out.positions = append(out.elements, e), append(out.positions, Position{Offset: d.Position().Offset + int64(u.Offset())})
			}
			if elements != 0 || primitives != 0 || u.pointsUsed != points {
				t.Fatalf("Count is wrong by %d elements, %d primitives and %d points", elements, primitives, points-u.pointsUsed)
			}
			continue
		}
		e, err := d.Next()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				out.err = err
			}
			return out, packed
		}
		out.elements, out.positions = append(out.elements, e), append(out.positions, d.Position())
	}
}

// checkPacked checks that packing changes nothing that is read, and returns how many elements were packed.
func checkPacked(t tester, data []byte, limits Limits) int {
	t.Helper()
	want := decodeFrom(bytes.NewReader(data), limits)
	got, packed := decodePacked(t, data, limits)
	for _, err := range [...]error{got.err, want.err} {
		if limit, ok := errors.AsType[*LimitError](err); ok && limit.Limit == "Memory" {
			return packed // The two ways count differently.
		}
	}
	if !reflect.DeepEqual(got.elements, want.elements) {
		wantElements(t, got.elements, want.elements)
	}
	if !slices.Equal(got.positions, want.positions) || !slices.Equal(got.diagnostics, want.diagnostics) || fmt.Sprint(got.err) != fmt.Sprint(want.err) {
		t.Fatalf("the positions or faults differ: got %v and %v, want %v and %v", got.diagnostics, got.err, want.diagnostics, want.err)
	}
	return packed
}

// bulkFile returns a picture of n elements that can all be packed, at precisions chosen at random.
func bulkFile(t tester, random *rand.Rand, n int) []byte {
	bits := func() int { return 8 + 8*random.IntN(4) }
	direct, lineMode, edgeMode := random.IntN(2) == 0, SizeMode(random.IntN(4)), SizeMode(random.IntN(4))
	model := [...]Model{ModelRGB, ModelCMYK}[random.IntN(2)]
	number := func() float64 { return float64(random.IntN(200) - 100) }
	point := func() Point { return Point{number(), number()} }
	points := func() []Point {
		list := make([]Point, 1+random.IntN(1+random.IntN(60)))
		for i := range list {
			list[i] = point()
		}
		return list
	}
	colour := func() Colour {
		c := Colour{Index: random.IntN(256)}
		if direct {
			c = DirectColour(random.Uint32N(256), random.Uint32N(256), random.Uint32N(256))
			if model == ModelCMYK {
				c.Components[3] = random.Uint32N(256)
			}
		}
		return c
	}
	elements := list(&VDCType{random.IntN(2) == 0}, &RealPrecision{RealFormat(random.IntN(4))}, &IndexPrecision{bits()},
		&ColourModel{model}, &ColourPrecision{bits()}, &ColourIndexPrecision{bits()},
		&ColourValueExtent{Min: DirectColour(0, 0, 0), Max: DirectColour(255, 255, 255)}, &BeginPicture{},
		&ColourSelectionMode{direct}, &LineWidthSpecificationMode{lineMode}, &EdgeWidthSpecificationMode{edgeMode}, &BeginPictureBody{},
		&VDCIntegerPrecision{max(bits(), 16)}, &VDCRealPrecision{RealFormat(random.IntN(4))})
	for range n {
		choices := list(&Polyline{points()}, &DisjointPolyline{points()}, &Polymarker{points()}, &Polygon{points()},
			&Polybezier{Continuity(1 + random.IntN(2)), points()}, &Rectangle{point(), point()}, &Circle{point(), number()},
			&Ellipse{point(), point(), point()}, &CircularArc3Point{point(), point(), point()},
			&CircularArcCentre{point(), point(), point(), number()}, &CircularArcCentreReversed{point(), point(), point(), number()},
			&EllipticalArc{point(), point(), point(), point(), point()}, &LineWidth{Size{number(), lineMode}}, &EdgeWidth{Size{number(), edgeMode}},
			&LineColour{colour()}, &EdgeColour{colour()}, &FillColour{colour()}, &LineType{int(number())}, &EdgeType{int(number())},
			&InteriorStyle{Interior(random.IntN(9))}, &EdgeVisibility{random.IntN(2) == 0})
		elements = append(elements, choices[random.IntN(len(choices))])
	}
	data, _ := encode(t, Binary, metafile(append(elements, &EndPicture{})...))
	return data
}

func TestPackedElementsAreThoseOfNext(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		if packed := checkPacked(t, bulkFile(t, random, 100), Limits{}); packed != 100 {
			t.Fatalf("%d of 100 elements were packed", packed)
		}
	}
}

func TestPackingDoesNotChangeRecoveryFromDamage(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 100 {
		// Some files are longer than the Decoder's buffer.
		whole := bulkFile(t, random, [...]int{3000, 40, 40, 40, 40}[i%5])
		for range 8 {
			data := bytes.Clone(whole[:len(whole)-random.IntN(2)*random.IntN(100)])
			for range 1 + random.IntN(4) {
				damage := [...][]byte{{0x7f, 0xff}, {0, 0, 0, 0}, {byte(random.Uint32())}}[random.IntN(3)]
				copy(data[random.IntN(len(data)):], damage)
			}
			checkPacked(t, data, Limits{ElementSize: int64(random.IntN(2) * 200)})
		}
	}
}

func TestPackedRunsCountTowardsMemory(t *testing.T) {
	const lines, each = 20000, 10 + 2*cost.Point + itemCost
	data := binaryFile(t, "0060 0080"+strings.Repeat("4028 0001 0002 0003 0004", lines)+"00A0")
	if got, packed := decodePacked(t, data, Limits{Memory: lines * (each + 1)}); got.err != nil || packed != lines {
		t.Errorf("%d lines were packed, and the error is %v", packed, got.err)
	}
	got, _ := decodePacked(t, data, Limits{Memory: lines * each})
	if limit, ok := errors.AsType[*LimitError](got.err); !ok || limit.Limit != "Memory" {
		t.Errorf("got %v", got.err)
	}
}

func TestEncoderSkipsAPackedRun(t *testing.T) {
	for _, encoding := range encodings {
		want, _ := encode(t, encoding, metafile())
		got, diagnostics := encode(t, encoding, metafile(&Packed{}))
		if !bytes.Equal(got, want) || len(diagnostics) != 1 {
			t.Errorf("%v: got %q and %v", encoding, got, diagnostics)
		}
	}
}
