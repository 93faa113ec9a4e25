package jpegtile

import "encoding/binary"

const (
	maxCodeLength = 16
	// lookupBits is the length of the codes that are found by one look-up.
	lookupBits = 9
)

// A huffmanTable decodes the canonical code of annex C, in which the codes of one
// length are consecutive numbers.
type huffmanTable struct {
	lookup [1 << lookupBits]lookupEntry // by the next bits
	end    [maxCodeLength + 1]int32     // one past the last code of each length
	offset [maxCodeLength + 1]int32     // from a code of each length to its index in symbols

	symbols []byte
}

// A lookupEntry describes the code with which some bits start.
type lookupEntry struct {
	length, symbol uint8 // the length is 0 for a longer code

	// If the bits also hold all of the AC coefficient that follows the code, the value is not 0.
	lengthWithValue uint8
	value           int8
}

// newLookupEntry describes a code, after which come the lowest spare bits of rest.
func newLookupEntry(symbol uint8, rest, spare int) lookupEntry {
	e := lookupEntry{length: uint8(lookupBits - spare), symbol: symbol}
	if size := int(symbol & 15); size <= min(spare, 7) {
		e.lengthWithValue, e.value = e.length+uint8(size), int8(extend(int32(rest>>(spare-size)&(1<<size-1)), size))
	}
	return e
}

// newHuffmanTable reads the number of codes of each length, and then their symbols.
// It returns the size of those, or nil if they make no code.
func newHuffmanTable(spec []byte) (t *huffmanTable, size int) {
	if len(spec) < maxCodeLength {
		return nil, 0
	}
	t = &huffmanTable{symbols: spec[maxCodeLength:]}
	code, index := 0, 0
	for length := 1; length <= maxCodeLength; length++ {
		count := int(spec[length-1])
		if code+count > 1<<length || index+count > len(t.symbols) {
			return nil, 0
		}
		t.end[length], t.offset[length] = int32(code+count), int32(index-code)
		if spare := lookupBits - length; spare >= 0 {
			for bits := code << spare; bits < (code+count)<<spare; bits++ {
				t.lookup[bits] = newLookupEntry(t.symbols[index+bits>>spare-code], bits, spare)
			}
		}
		code, index = 2*(code+count), index+count
	}
	return t, maxCodeLength + index
}

// typicalTable returns a table of annex K.3, which a stream that defines none relies on.
// The class is 0 for DC and 1 for AC, and the index 0 for luminance and 1 for chrominance.
func typicalTable(class, index int) *huffmanTable {
	if index > 1 {
		return nil
	}
	spec := []byte(typicalTables[class][index])
	// An AC table ends with all its other symbols, in ascending order.
	listed := [256]bool{}
	for _, symbol := range spec[maxCodeLength:] {
		listed[symbol] = true
	}
	for symbol := 0; class == 1 && symbol < len(listed); symbol++ {
		if size := symbol & 15; size >= 1 && size <= 10 && !listed[symbol] {
			spec = append(spec, byte(symbol))
		}
	}
	table, _ := newHuffmanTable(spec)
	return table
}

var typicalTables = [2][2]string{
	{
		"\x00\x01\x05\x01\x01\x01\x01\x01\x01\x00\x00\x00\x00\x00\x00\x00" +
			"\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b",
		"\x00\x03\x01\x01\x01\x01\x01\x01\x01\x01\x01\x00\x00\x00\x00\x00" +
			"\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b",
	},
	{
		"\x00\x02\x01\x03\x03\x02\x04\x03\x05\x05\x04\x04\x00\x00\x01\x7d" +
			"\x01\x02\x03\x00\x04\x11\x05\x12\x21\x31\x41\x06\x13\x51\x61\x07\x22\x71\x14\x32\x81\x91" +
			"\xa1\x08\x23\x42\xb1\xc1\x15\x52\xd1\xf0\x24\x33\x62\x72\x82",
		"\x00\x02\x01\x02\x04\x04\x03\x04\x07\x05\x04\x04\x00\x01\x02\x77" +
			"\x00\x01\x02\x03\x11\x04\x05\x21\x31\x06\x12\x41\x51\x07\x61\x71\x13\x22\x32\x81\x08\x14" +
			"\x42\x91\xa1\xb1\xc1\x09\x23\x33\x52\xf0\x15\x62\x72\xd1\x0a\x16\x24\x34\xe1\x25\xf1",
	},
}

// A bitReader reads entropy-coded data, which a marker ends. Past that end it reads zeros.
type bitReader struct {
	data    []byte
	at      int
	bits    uint64 // the next ones, at the top
	count   int    // how many of them there are
	padding int    // how many zeros have been added past the end
	invalid bool   // the data have held an invalid code
}

// exhausted reports whether more has been read than there is.
func (r *bitReader) exhausted() bool { return r.padding > r.count }

// fill makes at least 32 bits ready.
func (r *bitReader) fill() {
	if r.at+4 <= len(r.data) {
		// The mask finds a zero byte in the complement, which is a byte of 0xff in the word.
		if word := binary.BigEndian.Uint32(r.data[r.at:]); (^word-0x01010101)&word&0x80808080 == 0 {
			r.bits |= uint64(word) << (32 - r.count)
			r.count, r.at = r.count+32, r.at+4
			return
		}
	}
	for ; r.count <= 56; r.count += 8 {
		switch rest := r.data[r.at:]; {
		case len(rest) > 0 && rest[0] != 0xff:
			r.bits |= uint64(rest[0]) << (56 - r.count)
			r.at++
		case len(rest) > 1 && rest[1] == 0: // A byte of 0xff is followed by a zero (F.1.2.3).
			r.bits |= 0xff << (56 - r.count)
			r.at += 2
		default:
			r.padding += 8
		}
	}
}

// skip passes over bits that are ready.
func (r *bitReader) skip(n uint8) { r.bits, r.count = r.bits<<(n&63), r.count-int(n) }

// read takes up to 16 bits.
func (r *bitReader) read(n int) int32 {
	if r.count < n {
		r.fill()
	}
	v := int32(r.bits >> 1 >> (63 - n))
	r.bits, r.count = r.bits<<n, r.count-n
	return v
}

// receiveExtend takes a coefficient or a difference of the given size (F.2.2.1).
func (r *bitReader) receiveExtend(size int) int32 { return extend(r.read(size), size) }

// extend gives a sign to a value of the given size (Figure F.12).
func extend(v int32, size int) int32 {
	if v < 1<<size>>1 {
		v += 1 - 1<<size
	}
	return v
}

func (r *bitReader) symbol(t *huffmanTable) int {
	if r.count < maxCodeLength {
		r.fill()
	}
	if entry := t.lookup[r.bits>>(64-lookupBits)]; entry.length != 0 {
		r.skip(entry.length)
		return int(entry.symbol)
	}
	for length := lookupBits + 1; length <= maxCodeLength; length++ {
		if code := int32(r.bits >> (64 - length)); code < t.end[length] {
			r.read(length)
			return int(t.symbols[code+t.offset[length]])
		}
	}
	r.invalid = true
	return 0
}
