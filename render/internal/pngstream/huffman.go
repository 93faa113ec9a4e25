package pngstream

import "math/bits"

// code is a string of bits, the first of them lowest.
type code struct {
	bits uint64
	size uint8
}

func (c code) concat(next code) code { return code{c.bits | next.bits<<c.size, c.size + next.size} }

const maxCodeSize = 15

// huffman fills codes with a canonical Huffman code (RFC 1951, 3.2.2) for
// symbols that occur counts times. No code has more than limit bits.
func huffman(codes []code, counts []uint32, limit int) {
	var store [literalSymbols]uint16
	used := store[:0]
	for symbol, n := range counts {
		if n > 0 {
			used = append(used, uint16(symbol))
		}
	}
	// Some decoders refuse an incomplete code, and a complete one has two symbols.
	for symbol := uint16(0); len(used) < 2; symbol++ {
		if counts[symbol] == 0 {
			used = append(used, symbol)
		}
	}
	sortByCount(used, counts)
	perSize := codeSizes(used, counts, limit)

	clear(codes)
	var next [maxCodeSize + 1]uint16
	for size := 1; size <= limit; size++ {
		next[size] = (next[size-1] + uint16(perSize[size-1])) << 1
		rest := len(used) - perSize[size]
		for _, symbol := range used[rest:] {
			codes[symbol].size = uint8(size)
		}
		used = used[:rest]
	}
	for symbol, c := range codes {
		if c.size > 0 {
			codes[symbol].bits = uint64(bits.Reverse16(next[c.size]) >> (16 - c.size))
			next[c.size]++
		}
	}
}

// sortByCount puts the rarest symbols first. It is a radix sort, because
// sorting by comparison would cost as much as the rest of a sparse band.
func sortByCount(symbols []uint16, counts []uint32) {
	const digitBits = 6
	var all uint32
	for _, s := range symbols {
		all |= counts[s]
	}
	var sorted [literalSymbols]uint16
	for shift := 0; all>>shift != 0; shift += digitBits {
		var place [1 << digitBits]uint16
		for _, s := range symbols {
			place[counts[s]>>shift%(1<<digitBits)]++
		}
		var before uint16
		for i, n := range place {
			place[i], before = before, before+n
		}
		for _, s := range symbols {
			p := &place[counts[s]>>shift%(1<<digitBits)]
			sorted[*p] = s
			*p++
		}
		copy(symbols, sorted[:])
	}
}

// codeSizes returns how many of the sorted symbols get a code of each size.
func codeSizes(symbols []uint16, counts []uint32, limit int) (perSize [maxCodeSize + 1]int) {
	// The leaves come first. Inner nodes are made in order of weight, so the
	// lightest node is always at the head of one of the two lists.
	var weight [2 * literalSymbols]uint32
	var parent, depth [2 * literalSymbols]uint16
	n := len(symbols)
	for i, s := range symbols {
		weight[i] = counts[s]
	}
	leaf, inner, root := 0, n, 2*n-2
	for node := n; node <= root; node++ {
		for range 2 {
			child := inner
			if leaf < n && (inner == node || weight[leaf] <= weight[inner]) {
				child = leaf
				leaf++
			} else {
				inner++
			}
			weight[node] += weight[child]
			parent[child] = uint16(node)
		}
	}
	excess := -(1 << limit) // of the Kraft sum, in codes of the greatest size
	for node := root - 1; node >= 0; node-- {
		depth[node] = depth[parent[node]] + 1
		if node < n {
			size := min(int(depth[node]), limit)
			perSize[size]++
			excess += 1 << (limit - size)
		}
	}
	// Each leaf too many at the limit becomes the sibling of a shallower one.
	for ; excess > 0; excess-- {
		size := limit - 1
		for perSize[size] == 0 {
			size--
		}
		perSize[limit]--
		perSize[size]--
		perSize[size+1] += 2
	}
	return perSize
}
