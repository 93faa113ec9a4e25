package pngstream

const adlerModulus = 65521

// checksum is the Adler-32 (RFC 1950) of some bytes, in a form that can be
// joined to another. Its fields are kept modulo adlerModulus.
type checksum struct {
	length   uint64
	sum      uint64
	weighted uint64 // the last byte counts once, the one before it twice, and so on
}

// addRow adds a filter type, and the bytes that the file has for a row of samples.
func (c *checksum) addRow(filter byte, row []byte, l sampleLayout) {
	c.append(checksum{1, uint64(filter), uint64(filter)})
	if n := len(row) % sumStep; n > 0 {
		// Zeros in front add nothing to either sum.
		var padded [sumStep]byte
		copy(padded[sumStep-n:], row)
		sum, weighted := sums(padded[:], l)
		c.append(checksum{uint64(l.fileBytes(n)), sum, weighted})
		row = row[n:]
	}
	for len(row) > 0 {
		n := min(len(row), maxSummed)
		sum, weighted := sums(row[:n], l)
		c.append(checksum{uint64(l.fileBytes(n)), sum, weighted})
		row = row[n:]
	}
}

// addZeros adds a filter type and n zeros.
func (c *checksum) addZeros(filter byte, n int) {
	c.append(checksum{uint64(1 + n), uint64(filter), uint64(filter) * uint64(1+n)})
}

func (c *checksum) append(next checksum) {
	c.weighted = (c.weighted + c.sum*next.length + next.weighted) % adlerModulus
	c.sum = (c.sum + next.sum) % adlerModulus
	c.length = (c.length + next.length) % adlerModulus
}

func (c *checksum) adler32() uint32 {
	return uint32((c.weighted+c.length)%adlerModulus<<16 | (c.sum+1)%adlerModulus)
}
