package pngstream

import (
	"bytes"
	"hash/adler32"
	"math/rand/v2"
	"slices"
	"testing"
)

// testBytes favours equal neighbours and the extremes, where kernels go wrong.
func testBytes(r *rand.Rand, n int) []byte {
	p := make([]byte, n)
	spread := 1 << r.IntN(9)
	for i := range p {
		p[i] = byte(r.IntN(spread) - spread/2 - 1)
	}
	return p
}

// testRow returns n samples of size bytes in runs, of a few values and of very different lengths.
func testRow(r *rand.Rand, n, size int) []byte {
	values, longest := testBytes(r, size<<r.IntN(6)), 1<<r.IntN(12)
	var row []byte
	for len(row) < n*size {
		length := 1 + r.IntN(2)
		if r.IntN(4) == 0 {
			length = 1 + r.IntN(longest)
		}
		row = append(row, bytes.Repeat(values[r.IntN(len(values)/size)*size:][:size], length)...)
	}
	return slices.Clip(row[:n*size])
}

func TestByteKernelsEqualPortableVersions(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		size := sumStep * (1 + r.IntN(maxSummed/sumStep>>r.IntN(10)))
		a, b, l := testBytes(r, size), testBytes(r, size), sampleLayout(1+r.IntN(4))
		sum, weighted := sums(a, l)
		if portableSum, portableWeighted := sumsPortable(a, l); sum != portableSum || weighted != portableWeighted {
			t.Fatalf("sums of %x: %d and %d, portable %d and %d", a, sum, weighted, portableSum, portableWeighted)
		}
		step := 1 << l.shift()
		n := r.IntN(len(a) - step)
		got, want := make([]byte, n), make([]byte, n)
		paeth(got, a, b, step)
		paethPortable(want, a, b, step)
		if !bytes.Equal(got, want) {
			t.Fatalf("paeth of %x below %x: %x, portable %x", a, b, got, want)
		}
		subtract(got, a, b)
		subtractPortable(want, a, b)
		if !bytes.Equal(got, want) {
			t.Fatalf("%x less %x: %x, portable %x", a, b, got, want)
		}
	}
}

func TestMaskKernelsEqualPortableVersions(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for range 1000 {
		n, shift := 1+r.IntN(1<<r.IntN(15)), 2*r.UintN(2)
		row, words := testRow(r, n, 1<<shift), (n+wordBits-1)/wordBits
		got, want := make([]uint64, words), make([]uint64, words)
		if changes(got, row, shift) != changesPortable(want, row, shift) || !slices.Equal(got, want) {
			t.Fatalf("changes of %x: %x, portable %x", row, got, want)
		}
		list := positions(make([]uint32, words*wordBits+positionSlack), got)
		if portable := positionsPortable(nil, got); !slices.Equal(list, portable) {
			t.Fatalf("positions of %x: %d, portable %d", got, list, portable)
		}
		ends := slices.Concat([]uint64{r.Uint64()}, got, []uint64{r.Uint64()})
		runEdges(got, ends)
		runEdgesPortable(want, ends)
		if !slices.Equal(got, want) {
			t.Fatalf("edges of %x: %x, portable %x", ends, got, want)
		}
	}
}

func TestRunsEqualPortableVersion(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	var z compressor
	for range 1000 {
		row := testRow(r, 1+r.IntN(1<<r.IntN(15)), 1)
		z.reset(format{grey, 8}, len(row))
		z.markRuns(row)
		runEdges(z.edges, z.ends)
		edges := positions(z.list, z.edges)
		got := appendRuns(make([]token, 0, len(row)+tokenSlack), row, edges)
		if want := appendRunsPortable(make([]token, 0, len(row)+tokenSlack), row, edges, 0); !slices.Equal(got, want) {
			t.Fatalf("runs of %x: %x, portable %x", row, got, want)
		}
	}
}

func TestInksEqualPortableVersion(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 16))
	var z compressor
	for range 200 {
		width := 1 + r.IntN(batchSize)
		z.reset(format{[]uint8{rgb, rgbAlpha}[r.IntN(2)], 8}, width)
		m, portable, row := &z.matcher, z.matcher, testRow(r, width, 4)
		for offset := 1; m.next+uint(width) < historySize && offset < 4*maxDistance; offset += 1 + 4*width {
			// Each row has part of the one above, perhaps moved.
			copy(row[4*r.IntN(width):], row[4*r.IntN(width):])
			copy(row[4*r.IntN(width):], testRow(r, r.IntN(width), 4))
			z.markRuns(row)
			b := batch{row: row, offset: offset, ends: z.runEnds(), patterned: r.IntN(2) == 0}
			got := m.appendInks(make([]token, 0, len(row)+tokenSlack), b)
			if want := portable.appendInksPortable(make([]token, 0, len(row)+tokenSlack), b); !slices.Equal(got, want) {
				t.Fatalf("inks of %x: %x, portable %x", row, got, want)
			}
			m.next += uint(len(b.ends)) + 1
			portable.next = m.next
		}
	}
}

func TestWriteFoursEqualsPortableVersion(t *testing.T) {
	r := rand.New(rand.NewPCG(17, 18))
	for range 500 {
		var table [tokenKinds]tokenCode
		longest := 1 + r.IntN(maxTokenBits)
		for i := range table {
			size := uint8(1 + r.IntN(longest))
			table[i] = newTokenCode(code{r.Uint64N(1 << size), size})
		}
		tokens := make([]token, r.IntN(100))
		for i := range tokens {
			tokens[i] = token(r.IntN(tokenKinds) | r.IntN(2)<<30)
		}
		got, want, start, size := make([]byte, 500), make([]byte, 500), tokenCode(r.Uint64()), r.UintN(8)
		written, taken, word, left := writeFours(got, tokens, &table, start, size)
		wantWritten, wantTaken, wantWord, wantLeft := writeFoursPortable(want, tokens, &table, start, size)
		if !bytes.Equal(got[:written], want[:wantWritten]) || taken != wantTaken || word != wantWord || left != wantLeft {
			t.Fatalf("%d of the tokens %x gave %x, portable %d and %x", taken, tokens, got[:written], wantTaken, want[:wantWritten])
		}
	}
}

func TestJoinedChecksumsEqualAdler32(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		l := sampleLayout(1 + r.IntN(4))
		var whole checksum
		var file []byte
		for range 3 {
			row, zeros := testBytes(r, r.IntN(1<<r.IntN(18))<<l.shift()), r.IntN(100000)
			var band checksum
			band.addRow(filterPaeth, row, l)
			band.addZeros(filterUp, zeros)
			whole.append(band)

			file = append(file, filterPaeth)
			for sample := range slices.Chunk(row, 1<<l.shift()) {
				file = append(file, sample[:l]...)
			}
			file = append(append(file, filterUp), make([]byte, zeros)...)
		}
		if got, want := whole.adler32(), adler32.Checksum(file); got != want {
			t.Fatalf("%d bytes in samples of %d: got %08x, want %08x", len(file), l, got, want)
		}
	}
}
