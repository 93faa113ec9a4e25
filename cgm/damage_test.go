package cgm

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestDamageLosesLittle(t *testing.T) {
	data, _ := encode(t, Binary, lineArt())
	clean := decode(data)
	random := rand.New(rand.NewPCG(86, 32))
	const trials = 100
	lost := 0
	for range trials {
		// Each damaged range starts at an element's header, so it cannot be mistaken for
		// valid coordinates.
		at := clean.positions[10+random.IntN(len(clean.positions)-40)].Offset
		broken := slices.Clone(data)
		for i := range int64(2 + random.IntN(100)) {
			broken[at+i] = byte(random.Uint32())
		}
		got := decode(broken)
		wantKinds(t, got.diagnostics)
		if !slices.ContainsFunc(got.diagnostics, func(d Diagnostic) bool { return d.Level > Note }) &&
			!slices.ContainsFunc(got.elements, func(e Element) bool { return e.Code().entry() == nil }) {
			t.Errorf("damage at byte %d passed in silence", at)
		}
		lost += max(len(clean.elements)-len(got.elements), 0)
	}
	if lost > 4*trials {
		t.Errorf("%d elements were lost in %d trials", lost, trials)
	}
}

func TestWrongLengthLosesNothing(t *testing.T) {
	lines := strings.Repeat("4028 0001 0002 0003 0004", 5)
	got := decode(binaryFile(t, "5056 0002"+lines))
	wantElements(t, got.elements, decode(binaryFile(t, "5042 0002"+lines)).elements)
	wantDiagnostics(t, got.diagnostics, "byte 4: damage: LINE TYPE: its length is wrong")
}

// Garbage can hold one well-formed element by chance, and that is no place to resume.
func TestOneElementInGarbageIsNoRun(t *testing.T) {
	const garbage, byChance = "F1E2 A1A2 B3C2 D1D2 E1E4 C1C2 C1C2", "4028 0009 0009 0009 0009"
	lines := strings.Repeat("4028 0001 0002 0003 0004", 5)
	got := decode(binaryFile(t, lines+"409E"+garbage+byChance+garbage+lines))
	wantElements(t, got.elements, decode(binaryFile(t, lines+lines)).elements)
	wantDiagnostics(t, got.diagnostics, "damage: skipped damaged data")
}

// The colour's first two bytes are those of BEGIN PICTURE BODY, and the zeros after it would be NO-OPs.
func TestSpareZerosMakeNoDelimiter(t *testing.T) {
	lines := strings.Repeat("4028 0001 0002 0003 0004", 5)
	got := decode(binaryFile(t, "2042 0001 5089 008000 000000000000 00"+lines))
	wantElements(t, got.elements, decode(binaryFile(t, "2042 0001 5083 008000 00"+lines)).elements)
	wantDiagnostics(t, got.diagnostics)
}

func TestGzipChecksumIsDamage(t *testing.T) {
	data := gzipped(t, append(textFile(""), strings.Repeat("junk;", 1<<15)...))
	data[len(data)-8]++
	if _, ok := errors.AsType[*FormatError](decode(data).err); !ok {
		t.Errorf("got %v", decode(data).err)
	}
}

func TestMemoryBoundsEveryKindOfBulk(t *testing.T) {
	const n = 20000
	for name, data := range map[string][]byte{
		"elements": binaryFile(t, strings.Repeat("4020", n)),
		"NO-OPs":   binaryFile(t, strings.Repeat("00020101", n)),
		"faults":   binaryFile(t, strings.Repeat("4180", n)),
		"pictures": binaryFile(t, strings.Repeat("0060", 100)),
		"points":   textFile("LINE " + strings.Repeat("1 1 ", n) + ";"),
		"strings":  textFile("FONTLIST " + strings.Repeat("'' ", n) + ";"),
		"words":    textFile("CLIP ON " + strings.Repeat("1 ", n) + ";"),
		"empties":  textFile(strings.Repeat(";", n)),
		"colours":  characterFile(t, "3630 40 42 404040 6F7F7F7F5F"),
	} {
		err := decodeFrom(bytes.NewReader(data), Limits{Memory: 1 << 18}).err
		if limit, ok := errors.AsType[*LimitError](err); !ok || limit.Limit != "Memory" {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
