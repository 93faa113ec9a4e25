package pngstream

const adlerModulus = 65521

// checksum is the Adler-32 (RFC 1950) of some bytes, in a form that can be
// joined to another. Its fields are kept modulo adlerModulus.
type checksum struct {
	length   uint64
	sum      uint64
	weighted uint64 // the last byte counts once, the one before it twice, and so on
}

func checksumOf(p []byte) checksum {
	var c checksum
	for len(p) >= vectorSize {
		n := min(len(p)&^(vectorSize-1), maxSummed)
		sum, weighted := sums(p[:n])
		c.append(checksum{uint64(n), uint64(sum), uint64(weighted)})
		p = p[n:]
	}
	tail := checksum{length: uint64(len(p))}
	for _, v := range p {
		tail.sum += uint64(v)
		tail.weighted += tail.sum
	}
	c.append(tail)
	return c
}

func (c *checksum) append(next checksum) {
	c.weighted = (c.weighted + c.sum*next.length + next.weighted) % adlerModulus
	c.sum = (c.sum + next.sum) % adlerModulus
	c.length = (c.length + next.length) % adlerModulus
}

func (c *checksum) adler32() uint32 {
	return uint32((c.weighted+c.length)%adlerModulus<<16 | (c.sum+1)%adlerModulus)
}
