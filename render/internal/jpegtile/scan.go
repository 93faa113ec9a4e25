package jpegtile

import (
	"errors"
	"fmt"
	"math"
)

// A scan is one pass over the blocks of some components.
type scan struct {
	bitReader
	components []scanComponent

	// A progressive scan sends the coefficients from first to last, shifted right by
	// lowBit. One that refines adds that one bit to what an earlier scan has sent.
	first, last, lowBit int
	refines             bool
	eobRun              int32 // blocks left in an end-of-band run, which have no new coefficient
}

// A scanComponent holds the tables and state of one component in a scan.
type scanComponent struct {
	*component
	dc, ac                 *huffmanTable
	blocksWide, blocksHigh int   // its blocks in an MCU
	predictor              int32 // the last DC coefficient
}

// readScanHeader reads the SOS segment at m.at (B.2.3).
func (m *Image) readScanHeader() (*scan, error) {
	body, err := m.takeSegment()
	if err != nil {
		return nil, err
	}
	malformed := errors.New("a scan header is malformed")
	if len(body) == 0 || body[0] == 0 || int(body[0]) > len(m.components) || len(body) < 4+2*int(body[0]) {
		return nil, malformed
	}
	count := int(body[0])
	s := &scan{bitReader: bitReader{data: m.data, at: m.at}, last: blockSize - 1}
	if selection := body[1+2*count:]; m.Progressive {
		s.first, s.last, s.refines, s.lowBit = int(selection[0]), int(selection[1]), selection[2]>>4 != 0, int(selection[2]&15)
		if s.last >= blockSize || s.first > s.last || s.first == 0 && s.last != 0 || s.first > 0 && count > 1 {
			return nil, malformed
		}
	}
	taken := make([]bool, len(m.components))
	for i := range count {
		part, err := m.readScanComponent(s, body[1+2*i], body[2+2*i], taken)
		if err != nil {
			return nil, err
		}
		if count == 1 {
			part.blocksWide, part.blocksHigh = 1, 1
		}
		s.components = append(s.components, part)
	}
	return s, nil
}

// readScanComponent finds a component and its tables. Some writers give all components one
// identifier, so taken marks those that the scan already has.
func (m *Image) readScanComponent(s *scan, id, tables byte, taken []bool) (scanComponent, error) {
	for i := range m.components {
		c := &m.components[i]
		if c.id != id || taken[i] {
			continue
		}
		taken[i] = true
		part := scanComponent{component: c, blocksWide: c.hFactor, blocksHigh: c.vFactor, dc: m.huffmanTable(0, int(tables>>4)), ac: m.huffmanTable(1, int(tables&15))}
		if part.dc == nil && s.first == 0 && !s.refines || part.ac == nil && s.last > 0 {
			return part, errors.New("a Huffman table is missing")
		}
		if c.quantizer == nil {
			c.quantizer = m.quantizers[c.quantizerIndex]
		}
		if c.quantizer == nil {
			return part, errors.New("a quantization table is missing")
		}
		return part, nil
	}
	return scanComponent{}, fmt.Errorf("a scan names component %d, which the frame lacks", id)
}

func (m *Image) huffmanTable(class, index int) *huffmanTable {
	if index >= len(m.tables[class]) {
		return nil
	}
	if m.tables[class][index] == nil {
		m.spend(tableWork)
		m.tables[class][index] = typicalTable(class, index)
	}
	return m.tables[class][index]
}

// decodeScan reads the scan at m.at, down to the last kept MCU, and returns the first damage in it.
func (m *Image) decodeScan() (damage error) {
	s, err := m.readScanHeader()
	if err != nil {
		m.at = min(m.at+2, len(m.data)) // If the segment is cut off, this skips its marker.
		return err
	}
	columns, rows, rowHeight := m.columns, m.keptMCUs.Max.Y, 8*m.maxVFactor
	if c := s.components[0].component; len(s.components) == 1 {
		// An MCU is then one block, and only the blocks that hold samples are sent (A.2.2).
		columns, rows, rowHeight = ceilDiv(c.width, 8), min(ceilDiv(c.height, 8), rows*c.vFactor), 8*m.maxVFactor/c.vFactor
	}
	total, interval := columns*rows, m.restartInterval
	if interval == 0 {
		interval = total
	}
	reached := 0
	for n := 0; n*interval < total && m.spend(blockWork); {
		end := min((n+1)*interval, total)
		reached = m.decodeMCUs(s, n*interval, end, columns)
		if reached == total {
			break
		}
		if reached < end && damage == nil {
			damage = fmt.Errorf("row %d: %w", reached/columns*rowHeight+1, s.fault())
		}
		lost, ok := s.restart(n)
		if (lost > 0 || !ok) && damage == nil {
			damage = fmt.Errorf("row %d: %w", reached/columns*rowHeight+1, errRestart)
		}
		if !ok {
			break
		}
		n += 1 + lost
	}
	m.at = s.at
	for _, part := range s.components {
		if s.first == 0 && !s.refines {
			part.decodedRows = reached / columns * rowHeight
			if reached == total {
				part.decodedRows = m.Height
			}
		}
		if s.lowBit == 0 {
			part.incomplete &^= math.MaxUint64 >> (blockSize - 1 - (s.last - s.first)) << s.first
		}
	}
	return damage
}

var (
	errInvalidCode = errors.New("a code means nothing")
	errRestart     = errors.New("a restart marker is missing")
)

func (s *scan) fault() error {
	if marker, _ := findMarker(s.data, s.at); s.padding > 0 && !isRestart(marker) {
		return errTruncated
	}
	return errInvalidCode
}

// restart moves past the marker that ends interval n (E.2.4). If it finds that of a later
// interval, it returns how many are lost. It fails if the scan has no more of them.
func (s *scan) restart(n int) (lost int, ok bool) {
	marker, at := findMarker(s.data, s.at)
	if !isRestart(marker) {
		return 0, false
	}
	s.bitReader, s.eobRun = bitReader{data: s.data, at: at + 2}, 0
	for i := range s.components {
		s.components[i].predictor = 0
	}
	return (int(marker-markerRST0) - n) & 7, true
}

// workOfMCU returns what an MCU of a scan takes, however few bits it has.
func (m *Image) workOfMCU(s *scan) (work int) {
	ofBlock := blockWork
	if !m.Progressive {
		ofBlock += transformWork
	} else if s.refines {
		ofBlock += 2 * (s.last - s.first)
	}
	for _, part := range s.components {
		work += ofBlock * part.blocksWide * part.blocksHigh
	}
	return work
}

// decodeMCUs reads the MCUs with numbers from start up to end. It returns the number of the first that it could not read, or end.
func (m *Image) decodeMCUs(s *scan, start, end, columns int) int {
	var sequential block
	work := m.workOfMCU(s)
	for n := start; n < end; n++ {
		column, row := n%columns, n/columns
		if (column == 0 || n == start) && !m.spend(work*min(columns-column, end-n)) {
			return n
		}
		for i := range s.components {
			part := &s.components[i]
			for y := row * part.blocksHigh; y < (row+1)*part.blocksHigh; y++ {
				for x := column * part.blocksWide; x < (column+1)*part.blocksWide; x++ {
					if m.Progressive {
						s.decodeProgressive(part, &part.coefficients[y*m.columns*part.hFactor+x])
					} else {
						sequential = block{}
						s.decodeDC(part, &sequential)
						s.decodeAC(part, &sequential, false)
						m.transform(part.component, &sequential, x, y)
					}
				}
			}
		}
		if s.invalid || s.exhausted() {
			return n
		}
	}
	return end
}
