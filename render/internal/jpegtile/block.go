package jpegtile

const blockSize = 64

// A block holds quantized coefficients, row by row.
type block [blockSize]int16

// An AC symbol holds a run of zeros and the size of the next coefficient. With a size
// of zero, the longest run stands for 16 zeros, and any other ends the block.
const maxRun = 15

func (s *scan) decodeProgressive(part *scanComponent, b *block) {
	switch {
	case s.first == 0 && s.refines:
		b[0] |= int16(s.read(1) << s.lowBit)
	case s.first == 0:
		s.decodeDC(part, b)
	case s.refines:
		s.refineAC(part, b)
	case s.eobRun > 0:
		s.eobRun--
	default:
		s.decodeAC(part, b, true)
	}
}

// decodeDC reads the difference from the last block's DC coefficient (F.2.2.1, G.1.2.1).
func (s *scan) decodeDC(part *scanComponent, b *block) {
	size := s.symbol(part.dc)
	if size > maxCodeLength {
		s.invalid = true
		return
	}
	part.predictor += s.receiveExtend(size)
	b[0] = int16(part.predictor << s.lowBit)
}

// decodeAC reads AC coefficients for the first time (F.2.2.2, G.1.2.2).
func (s *scan) decodeAC(part *scanComponent, b *block, progressive bool) {
	for k := max(s.first, 1); k <= s.last; k++ {
		// Most coefficients are small and have short codes, so one look-up gives the run and the value.
		if s.count < maxCodeLength {
			s.fill()
		}
		if e := part.ac.lookup[s.bits>>(64-lookupBits)]; e.value != 0 && k+int(e.symbol>>4) <= s.last {
			k += int(e.symbol >> 4)
			b[zigzag[k%blockSize]%blockSize] = int16(e.value) << (s.lowBit & 15)
			s.skip(e.lengthWithValue)
			continue
		}
		symbol := s.symbol(part.ac)
		run, size := symbol>>4, symbol&15
		k += run
		switch {
		case size == 0 && run < maxRun:
			if progressive {
				s.eobRun = 1<<run + s.read(run) - 1
			}
			return
		case size == 0:
		case k > s.last:
			s.invalid = true
		default:
			b[zigzag[k]] = int16(s.receiveExtend(size) << s.lowBit)
		}
	}
}

// refineAC adds one bit to AC coefficients (G.1.2.3). Runs count only those that are
// still zero, and each of the others that is passed on the way has a correction bit.
func (s *scan) refineAC(part *scanComponent, b *block) {
	k := s.first
	for k <= s.last && s.eobRun == 0 {
		symbol := s.symbol(part.ac)
		run, size := symbol>>4, symbol&15
		if size == 0 && run < maxRun {
			s.eobRun = 1<<run + s.read(run)
			break
		}
		var value int16
		if size != 0 {
			value = int16((2*s.read(1) - 1) << s.lowBit)
		}
		k = s.readCorrectionBits(b, k, run)
		if k <= s.last {
			b[zigzag[k]] = value
		} else if value != 0 {
			s.invalid = true
		}
		k++
	}
	if s.eobRun > 0 {
		s.eobRun--
		s.readCorrectionBits(b, k, blockSize)
	}
}

// readCorrectionBits skips the given number of zeros from coefficient k on, and returns the index of the next
// zero. It reads a correction bit for each other coefficient that it passes.
func (s *scan) readCorrectionBits(b *block, k, zeros int) int {
	for ; k <= s.last; k++ {
		switch v := &b[zigzag[k]]; {
		case *v == 0 && zeros == 0:
			return k
		case *v == 0:
			zeros--
		case s.read(1) == 0:
		case *v > 0:
			*v += 1 << s.lowBit
		default:
			*v -= 1 << s.lowBit
		}
	}
	return k
}
