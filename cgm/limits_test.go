package cgm

import (
	"bytes"
	"errors"
	"runtime"
	"strings"
	"testing"
)

func allocatedBy(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func binaryOf(t tester, elements ...Element) []byte {
	data, _ := encode(t, Binary, metafile(elements...))
	return data
}

func TestCostlyInputCountsAgainstMemory(t *testing.T) {
	const size = 4 << 20
	emptyRuns := "413f 8014 0000 0000 0009 0009 0009 0000 0001 0001 0008 0000" + strings.Repeat("fffe"+strings.Repeat("00", maxPartition), 64) + "0000"
	nested := Record{Opaque: strings.Repeat("'", 4096)}
	for range maxRecordDepth - 1 {
		nested = Record{Members: []Member{{Type: TypeRecord, Records: []Record{nested}}}}
	}
	for name, c := range map[string]struct {
		file   []byte
		memory int64
	}{
		"the buffer of a long element":   {binaryOf(t, &Unknown{Class: 10, ID: 1, Data: make([]byte, size)}), size * 3 / 2},
		"the buffer of a long statement": {textFile(strings.Repeat(" ", size) + ";"), size * 3 / 2},
		"runs of no cells":               {binaryFile(t, emptyRuns), size},
		"nested records":                 {binaryOf(t, &Escape{Data: nested}), size},
		"comments":                       {textFile(strings.Repeat("%%", size/4) + ";"), 2 * size},
		"omitted parameters":             {textFile("LINE" + strings.Repeat(",", size/8) + ";"), size / 2},
		"subnormal numbers":              {textFile("LINE" + strings.Repeat(" 5e-324", 1000) + ";"), size},
	} {
		err := decodeFrom(bytes.NewReader(c.file), Limits{Memory: c.memory}).err
		if limit, ok := errors.AsType[*LimitError](err); !ok || limit.Limit != "Memory" {
			t.Errorf("%s: got %v, want the Memory limit", name, err)
		}
	}
}

func TestDecodingLeavesLittleGarbage(t *testing.T) {
	const size = 8 << 20
	for name, file := range map[string][]byte{
		"rows that repeat a cell": textFile("CELLARRAY 0 0 9 9 9 0 1024 2048 255" + strings.Repeat("(1)", 2048) + ";"),
		"many statements":         textFile(strings.Repeat(strings.Repeat(" ", 4095)+";", 2*size/4096)),
		"a long word":             textFile("LINE 1 " + strings.Repeat("a", size/4) + ";"),
	} {
		if n := allocatedBy(func() { decode(file) }); n > size*3/2 {
			t.Errorf("%s: allocated %d bytes", name, n)
		}
	}
}

func TestInterruptEndsALongElement(t *testing.T) {
	const n = 1 << 18
	stopped := errors.New("stopped")
	cells := Cells{Width: 512, Height: 1024, Components: 1, Values: make([]uint32, 2*n)}
	for name, file := range map[string][]byte{
		"binary points":    binaryOf(t, &Polyline{make([]Point, n)}),
		"binary cells":     binaryOf(t, &CellArray{Cells: cells}),
		"text points":      textFile("LINE" + strings.Repeat(" 1 2", n) + ";"),
		"text cells":       textFile("CELLARRAY 0 0 9 9 9 0 512 512 255" + strings.Repeat(" 1", n) + ";"),
		"character points": []byte("0 \x9c\x98\x9c " + strings.Repeat("AB", n) + "0!"),
	} {
		d, calls := NewDecoder(bytes.NewReader(file)), 0
		d.Interrupt = func() error {
			calls++
			if calls < 4 {
				return nil
			}
			return stopped
		}
		_, first := d.Next()
		if e, err := d.Next(); first != nil || e != nil || !errors.Is(err, stopped) {
			t.Errorf("%s: got %v, and then %T and %v", name, first, e, err)
		}
	}
}
