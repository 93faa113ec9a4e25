package cgm

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// partitioned frames an element as Part 3, 5.4 says, with no help from the Encoder.
// With padEach it also pads every partition of odd length, as some writers do.
func partitioned(code Code, data []byte, size int, padEach bool) []byte {
	out := binary.BigEndian.AppendUint16(nil, uint16(code)<<5|31)
	for more := true; more; {
		n := min(size, len(data))
		word := uint16(n)
		more = len(data) > size
		if more {
			word |= 0x8000
		}
		out, data = append(binary.BigEndian.AppendUint16(out, word), data[:n]...), data[n:]
		if len(out)&1 == 1 && (padEach || !more) {
			out = append(out, 0)
		}
	}
	return out
}

func TestPartitionsOfOddLength(t *testing.T) {
	random := rand.New(rand.NewPCG(32767, 3))
	for trial := range 1000 {
		size := []int{1, 3, 31, 33, 255, 257, 1001, 32767}[trial%8]
		largest := []int{1, 200, 1000, 32767}[random.IntN(4)]
		var want []Element
		file := unhex(t, "0021 0000 0061 0000 0080")
		padEach := random.IntN(2) == 0
		for range 1 + random.IntN(3) {
			// The last partition is mostly short, because then its length starts with a zero.
			points := make([]Point, (size*(1+random.IntN(2))+random.IntN([]int{8, 256, 1024, size}[random.IntN(4)]))/4+1)
			var data []byte
			for i := range points {
				x, y := random.IntN(largest), random.IntN(largest)
				points[i], data = Point{float64(x), float64(y)}, binary.BigEndian.AppendUint32(data, uint32(x<<16|y))
			}
			want, file = append(want, &Polygon{points}), append(file, partitioned((*Polygon).Code(nil), data, size, padEach)...)
			for range random.IntN(3) {
				want, file = append(want, &LineType{2}, &Polyline{[]Point{{1, 2}, {3, 4}}}), append(file, unhex(t, "5042 0002 4028 0001 0002 0003 0004")...)
			}
		}
		got := decode(append(file, unhex(t, "00A0 0040")...))
		if got.err != nil || len(got.diagnostics) > 0 {
			t.Fatalf("trial %d, partitions of %d bytes, padded %t: %v and %v", trial, size, padEach, got.diagnostics, got.err)
		}
		wantElements(t, got.elements[3:len(got.elements)-2], want)
	}
}

// The element is longer than the buffer, so its end cannot show which reading is right.
func TestAShortPaddedPartitionBeforeLongOnes(t *testing.T) {
	full := "FFFE" + strings.Repeat("01", 32766)
	got := decode(binaryFile(t, "403F 8003 010101 00"+full+full+full+"0003 010101 00"))
	wantDiagnostics(t, got.diagnostics)
	wantElements(t, got.elements, metafile(&Polyline{slices.Repeat([]Point{{257, 257}}, (3+3*32766+3)/4)}))
}

// The bytes are worked out from Part 3, 5.4: only the end of an element is padded.
func TestWrittenPartitionsFollowTheStandard(t *testing.T) {
	data := bytes.Repeat([]byte{7}, 2*32766+3)
	got, _ := encode(t, Binary, metafile(&Unknown{Class: 10, ID: 1, Data: data}))
	full := "FFFE" + strings.Repeat("07", 32766)
	if want := binaryFile(t, "A03F"+full+full+"0003 070707 00"); !slices.Equal(got, want) {
		t.Errorf("got %d bytes that end in % X", len(got), got[len(got)-12:])
	}
}
