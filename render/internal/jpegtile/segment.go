package jpegtile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// The second bytes of markers (Table B.1).
const (
	markerTEM   = 0x01
	markerSOF0  = 0xc0
	markerSOF2  = 0xc2
	markerDHT   = 0xc4
	markerSOF9  = 0xc9
	markerSOF15 = 0xcf
	markerRST0  = 0xd0
	markerRST7  = 0xd7
	markerSOI   = 0xd8
	markerEOI   = 0xd9
	markerSOS   = 0xda
	markerDQT   = 0xdb
	markerDNL   = 0xdc
	markerDRI   = 0xdd
	markerAPP0  = 0xe0
	markerAPP14 = 0xee
)

func isRestart(marker byte) bool { return marker >= markerRST0 && marker <= markerRST7 }

// findMarker returns the first marker at or after an offset, and where it starts. It
// passes over fill and entropy-coded data. At the end of the data the marker is zero.
func findMarker(data []byte, from int) (marker byte, at int) {
	for at = from; ; at++ {
		n := bytes.IndexByte(data[at:], 0xff)
		at += n
		if n < 0 || at+1 == len(data) {
			return 0, len(data)
		}
		marker = data[at+1]
		if marker != 0 && marker != 0xff {
			return marker, at
		}
	}
}

// readSegments reads tables and headers. It stops before SOS or EOI and returns that
// marker, or zero at the end of the data.
func (m *Image) readSegments() (marker byte, err error) {
	for err == nil {
		marker, m.at = findMarker(m.data, m.at)
		switch {
		case marker == 0, marker == markerSOS, marker == markerEOI:
			return marker, nil
		case !m.spend(segmentWork):
			return 0, errStopped
		case marker == markerTEM, marker == markerSOI, isRestart(marker): // These have no segment.
			m.at += 2
		default:
			var body []byte
			if body, err = m.takeSegment(); err == nil {
				err = m.readSegment(marker, body)
			}
		}
	}
	return 0, err
}

// takeSegment moves past the marker segment at m.at, and returns what follows its length.
func (m *Image) takeSegment() ([]byte, error) {
	start := m.at + 4
	if start > len(m.data) {
		return nil, errTruncated
	}
	end := max(m.at+2+int(binary.BigEndian.Uint16(m.data[m.at+2:])), start)
	if end > len(m.data) {
		return nil, errTruncated
	}
	m.at = end
	return m.data[start:end], nil
}

func (m *Image) readSegment(marker byte, body []byte) error {
	const adobeTransformAt = 11
	switch {
	case marker >= markerSOF0 && marker <= markerSOF2:
		return m.readFrame(body, marker == markerSOF2)
	case marker == markerDHT:
		return m.readHuffmanTables(body)
	case marker >= markerSOF9 && marker <= markerSOF15:
		return UnsupportedError("arithmetic coding")
	case marker > markerSOF2 && marker < markerSOF9:
		return UnsupportedError("lossless or hierarchical coding")
	case marker == markerDQT:
		return m.readQuantizers(body)
	case marker == markerDRI && len(body) >= 2:
		m.restartInterval = int(binary.BigEndian.Uint16(body))
	case marker == markerAPP0 && bytes.HasPrefix(body, []byte("JFIF\x00")):
		m.JFIF = true
	case marker == markerAPP14 && bytes.HasPrefix(body, []byte("Adobe")) && len(body) > adobeTransformAt:
		m.Adobe, m.AdobeTransform = true, int(body[adobeTransformAt])
	}
	return nil
}

// readFrame reads a frame header (B.2.2).
func (m *Image) readFrame(body []byte, progressive bool) error {
	const headerSize, componentSize, maxComponents, maxFactor = 6, 3, 4, 4
	switch {
	case m.components != nil:
		return errors.New("there is a second frame header")
	case len(body) < headerSize || body[5] == 0 || len(body) < headerSize+componentSize*int(body[5]):
		return errors.New("the frame header is too short")
	case body[0] != 8:
		return UnsupportedError(fmt.Sprintf("samples of %d bits", body[0]))
	case body[5] > maxComponents:
		return UnsupportedError(fmt.Sprintf("%d components", body[5]))
	}
	m.Progressive = progressive
	m.Height, m.Width = int(binary.BigEndian.Uint16(body[1:])), int(binary.BigEndian.Uint16(body[3:]))
	if m.Height == 0 {
		m.Height = m.findLineCount()
	}
	if m.Width == 0 || m.Height == 0 {
		return errors.New("the frame has no size")
	}
	components := make([]component, body[5])
	for i := range components {
		spec := body[headerSize+componentSize*i:]
		c := component{id: spec[0], hFactor: int(spec[1] >> 4), vFactor: int(spec[1] & 15), quantizerIndex: int(spec[2]), incomplete: math.MaxUint64}
		if min(c.hFactor, c.vFactor) < 1 || max(c.hFactor, c.vFactor) > maxFactor || c.quantizerIndex >= len(m.quantizers) {
			return fmt.Errorf("component %d has a sampling factor or a table number that does not exist", i+1)
		}
		if len(components) == 1 {
			c.hFactor, c.vFactor = 1, 1 // A lone component's factors have no effect (A.2.2).
		}
		components[i], m.maxHFactor, m.maxVFactor = c, max(m.maxHFactor, c.hFactor), max(m.maxVFactor, c.vFactor)
	}
	for i := range components {
		c := &components[i]
		c.width, c.height = ceilDiv(m.Width*c.hFactor, m.maxHFactor), ceilDiv(m.Height*c.vFactor, m.maxVFactor)
	}
	m.components, m.columns, m.rows = components, ceilDiv(m.Width, 8*m.maxHFactor), ceilDiv(m.Height, 8*m.maxVFactor)
	return nil
}

// findLineCount returns the height that a DNL segment gives after the first scan (B.2.5), or 0.
func (m *Image) findLineCount() int {
	ahead := Image{data: m.data, at: m.at}
	for {
		var marker byte
		marker, ahead.at = findMarker(ahead.data, ahead.at)
		if isRestart(marker) {
			ahead.at += 2
			continue
		}
		body, err := ahead.takeSegment()
		if err != nil {
			return 0
		}
		if marker == markerDNL && len(body) >= 2 {
			return int(binary.BigEndian.Uint16(body))
		}
	}
}

// readQuantizers reads quantization tables (B.2.4.1), and keeps them row by row.
func (m *Image) readQuantizers(body []byte) error {
	for len(body) > 0 {
		width, index := 1+int(body[0]>>4), int(body[0]&15)
		if width > 2 || index >= len(m.quantizers) || len(body) < 1+width*blockSize {
			return errors.New("a quantization table is malformed")
		}
		table := new([blockSize]uint16)
		for k, at := range zigzag {
			for _, b := range body[1+width*k:][:width] {
				table[at] = table[at]<<8 | uint16(b)
			}
		}
		m.quantizers[index], body = table, body[1+width*blockSize:]
	}
	return nil
}

// readHuffmanTables reads Huffman tables (B.2.4.2).
func (m *Image) readHuffmanTables(body []byte) error {
	for len(body) > 0 {
		if !m.spend(tableWork) {
			return errStopped
		}
		class, index := int(body[0]>>4), int(body[0]&15)
		table, size := newHuffmanTable(body[1:])
		if table == nil || class >= len(m.tables) || index >= len(m.tables[0]) {
			return errors.New("a Huffman table is malformed")
		}
		m.tables[class][index], body = table, body[1+size:]
	}
	return nil
}
