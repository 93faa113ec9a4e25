// Package jpegtile decodes the Huffman-coded DCT processes of ITU-T T.81 with 8-bit
// samples, sequential and progressive. It returns components, and leaves their
// meaning to the caller. Clause numbers in comments are those of T.81.
//
// image/jpeg is not used, because it refuses valid streams: those with unusual
// sampling factors or with no Huffman tables, and some with restart intervals. It
// also gives nothing of a damaged picture, and cannot decode a part of one.
package jpegtile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
)

var (
	errTruncated = errors.New("the data end early")
	errStopped   = errors.New("the decoding was stopped")
)

// These are amounts of work, in about nanoseconds.
const (
	byteWork      = 20 // of reading the stream
	segmentWork   = 300
	tableWork     = 3000 // of making a Huffman table
	blockWork     = 10   // of passing a block in a scan
	transformWork = 80
)

// UnsupportedError names a feature of a stream that may be valid, but is not decoded here.
type UnsupportedError string

// Error returns the name of the feature.
func (e UnsupportedError) Error() string { return string(e) }

// Image is a stream whose header has been read.
type Image struct {
	Width, Height int
	Progressive   bool
	// JFIF and Adobe say that the stream has those segments, and AdobeTransform is
	// the colour transform that the second gives: 0 none, 1 YCbCr, 2 YCCK.
	JFIF, Adobe    bool
	AdobeTransform int

	spend func(work int) bool
	data  []byte
	at    int // the offset of the next marker

	components             []component
	maxHFactor, maxVFactor int // the largest sampling factors
	columns, rows          int // of MCUs, in a scan of several components
	quantizers             [4]*[blockSize]uint16
	tables                 [2][4]*huffmanTable // DC and AC
	restartInterval        int

	window   image.Rectangle // what Decode was asked for
	keptMCUs image.Rectangle // those that hold the window, and the samples next to it
}

type component struct {
	id               byte
	hFactor, vFactor int // sampling factors
	quantizerIndex   int
	width, height    int // in samples

	quantizer    *[blockSize]uint16 // as it was at the component's first scan
	samples      []uint8            // of the kept MCUs
	coefficients []block            // in a progressive stream: of every block down to the last kept MCU
	incomplete   uint64             // a bit for each coefficient whose last bit has not been sent
	decodedRows  int                // rows of the image that its first scan has reached
}

// Components returns the identifier of each component.
func (m *Image) Components() string {
	ids := make([]byte, len(m.components))
	for i := range m.components {
		ids[i] = m.components[i].id
	}
	return string(ids)
}

// Open reads the segments that come before the first scan. Spend is told of the work
// that Open and Decode are about to do, and stops them by returning false.
func Open(data []byte, spend func(work int) bool) (*Image, error) {
	if len(data) < 2 || data[0] != 0xff || data[1] != markerSOI {
		return nil, errors.New("the data do not start with an SOI marker")
	}
	if !spend(byteWork * len(data)) {
		return nil, errStopped
	}
	m := &Image{spend: spend, data: data, at: 2}
	switch marker, err := m.readSegments(); {
	case err != nil:
		return nil, err
	case marker != markerSOS:
		return nil, errTruncated
	case m.components == nil:
		return nil, errors.New("no frame header comes before the first scan")
	}
	return m, nil
}

// Memory returns about how many bytes Decode takes for a window.
func (m *Image) Memory(window image.Rectangle) (size int64) {
	kept := m.mcusAround(window)
	for _, c := range m.components {
		perMCU := int64(c.hFactor * c.vFactor * blockSize)
		size += perMCU * int64(kept.Dx()) * int64(kept.Dy())
		if m.Progressive {
			size += 2 * perMCU * int64(m.columns) * int64(kept.Max.Y)
		}
	}
	return size
}

func (m *Image) mcusAround(window image.Rectangle) image.Rectangle {
	// Upsampling looks at the next sample on each side, which may be two pixels away.
	r := window.Inset(-2).Intersect(image.Rect(0, 0, m.Width, m.Height))
	width, height := 8*m.maxHFactor, 8*m.maxVFactor
	return image.Rect(r.Min.X/width, r.Min.Y/height, ceilDiv(r.Max.X, width), ceilDiv(r.Max.Y, height))
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// Decode reads the scans as far down as a window of the image needs. It may be called
// once. It returns how many rows from the top can be shown, and the first damage
// that it met.
func (m *Image) Decode(window image.Rectangle) (rows int, damage error) {
	m.window, m.keptMCUs = window, m.mcusAround(window)
	m.allocate()
	for marker := byte(markerSOS); marker == markerSOS && !m.complete(); {
		err := m.decodeScan()
		if damage == nil {
			damage = err
		}
		marker, err = m.readSegments()
		if damage == nil && !m.complete() {
			// A progressive stream may end before it has sent every bit, but only with an EOI marker.
			damage = err
			if err == nil && marker != markerSOS && (marker != markerEOI || !m.allComponentsScanned()) {
				damage = fmt.Errorf("%w, before the last scan", errTruncated)
			}
		}
		if err != nil || !m.spend(segmentWork) {
			break
		}
	}
	if m.Progressive {
		m.transformCoefficients()
	}
	rows = min(m.components[0].decodedRows, m.Height)
	if damage == nil && rows < window.Max.Y {
		damage = errors.New("no scan begins the first component")
	}
	return rows, damage
}

func (m *Image) allocate() {
	for i := range m.components {
		c := &m.components[i]
		// A block that is never decoded is mid-grey, or has no chroma.
		c.samples = bytes.Repeat([]uint8{128}, m.keptMCUs.Dx()*m.keptMCUs.Dy()*c.hFactor*c.vFactor*blockSize)
		if m.Progressive {
			c.coefficients = make([]block, m.columns*c.hFactor*m.keptMCUs.Max.Y*c.vFactor)
		}
	}
}

// complete reports whether every bit of every coefficient has been sent.
func (m *Image) complete() bool {
	for i := range m.components {
		if m.components[i].incomplete != 0 {
			return false
		}
	}
	return true
}

func (m *Image) allComponentsScanned() bool {
	for i := range m.components {
		if m.components[i].quantizer == nil {
			return false
		}
	}
	return true
}

// keptBlocks returns the blocks of a component that lie in the kept MCUs.
func (m *Image) keptBlocks(c *component) image.Rectangle {
	r := m.keptMCUs
	return image.Rect(r.Min.X*c.hFactor, r.Min.Y*c.vFactor, r.Max.X*c.hFactor, r.Max.Y*c.vFactor)
}

// transform turns the coefficients of block x, y of a component into samples, if it is kept.
func (m *Image) transform(c *component, b *block, x, y int) {
	if kept := m.keptBlocks(c); image.Pt(x, y).In(kept) {
		stride := 8 * kept.Dx()
		inverseDCT(c.samples[8*((y-kept.Min.Y)*stride+x-kept.Min.X):], stride, b, c.quantizer)
	}
}

func (m *Image) transformCoefficients() {
	for i := range m.components {
		c := &m.components[i]
		kept := m.keptBlocks(c)
		for y := kept.Min.Y; y < kept.Max.Y && c.quantizer != nil && m.spend(transformWork*kept.Dx()); y++ {
			for x := kept.Min.X; x < kept.Max.X; x++ {
				m.transform(c, &c.coefficients[y*m.columns*c.hFactor+x], x, y)
			}
		}
	}
}
