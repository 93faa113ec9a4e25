package cgm

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"
)

// binaryWriter is the coder that writes ISO/IEC 8632-3.
type binaryWriter struct{ *writePass }

// maxPartition is the longest partition of even length. Readers disagree on whether a
// partition of odd length is padded before the next, so only the last one may be odd.
const maxPartition = continuation - 2

func (w binaryWriter) write(e Element) {
	if u, ok := e.(*Unknown); ok && u.Name != "" {
		w.warning = "left out " + strconv.Quote(u.Name) + ", which only clear text can hold"
		return
	}
	start := len(w.buf)
	w.buf = append(w.buf, 0, 0)
	e.parameters(w)
	n := len(w.buf) - start - 2
	binary.BigEndian.PutUint16(w.buf[start:], uint16(e.Code())<<lengthBits|uint16(min(n, longForm)))
	if n >= longForm {
		data := slices.Clone(w.buf[start+2:])
		w.buf = appendPartitions(w.buf[:start+2], data)
	}
	if n&1 == 1 {
		w.buf = append(w.buf, 0)
	}
}

// appendPartitions appends the long form of an element or a string.
func appendPartitions[T string | []byte](buf []byte, data T) []byte {
	for ; len(data) > maxPartition; data = data[maxPartition:] {
		buf = binary.BigEndian.AppendUint16(buf, continuation|maxPartition)
		buf = append(buf, data[:maxPartition]...)
	}
	buf = binary.BigEndian.AppendUint16(buf, uint16(len(data)))
	return append(buf, data...)
}

func (w binaryWriter) putInteger(v int64, bits int) {
	for shift := bits - 8; shift >= 0; shift -= 8 {
		w.buf = append(w.buf, byte(v>>shift))
	}
}

func (binaryWriter) canRepresent(v float64, f RealFormat) bool {
	switch f {
	case Fixed32:
		return isInt32(v * (1 << 16))
	case Fixed64:
		scaled := v * (1 << 32)
		return scaled == math.Trunc(scaled) && v >= -(1<<31) && v < 1<<31
	case Float32:
		return math.Abs(v) <= math.MaxFloat32 && float64(float32(v)) == v
	default:
		return true
	}
}

func (w binaryWriter) putReal(v float64, f RealFormat) {
	switch f {
	case Fixed32:
		w.putInteger(int64(v*(1<<16)), 32)
	case Fixed64:
		w.putInteger(int64(v*(1<<32)), 64)
	case Float32:
		w.buf = binary.BigEndian.AppendUint32(w.buf, math.Float32bits(float32(v)))
	default:
		w.buf = binary.BigEndian.AppendUint64(w.buf, math.Float64bits(v))
	}
}

func (w binaryWriter) enum(v *int, _ keywords) { w.signed(v, 16) }
func (w binaryWriter) point(v *Point)          { vector(w, v) }

func (w binaryWriter) text(v *string) {
	if len(*v) < longString {
		w.buf = append(append(w.buf, byte(len(*v))), *v...)
	} else {
		w.buf = appendPartitions(append(w.buf, longString), *v)
	}
}

func (w binaryWriter) record(v *Record) {
	content := w.recordContent(v, func(v *readState, s string) Record { return v.parseRecord([]byte(s)) })
	w.text(&content)
}

func (w binaryWriter) chunk(v *string) {
	w.buf = append(w.buf, *v...)
	if len(*v)&1 == 1 && bitstreamsAreDelimited([]string{*v}, false) {
		w.buf = append(w.buf, 0)
	}
}

func (w binaryWriter) signedPrecision(bits *int)   { w.integer(bits) }
func (w binaryWriter) unsignedPrecision(bits *int) { w.integer(bits) }

func (w binaryWriter) realPrecision(f *RealFormat) {
	form := [...][3]int{Fixed32: {1, 16, 16}, Fixed64: {1, 32, 32}, Float32: {0, 9, 23}, Float64: {0, 12, 52}}[*f]
	w.signed(&form[0], 16)
	w.integer(&form[1])
	w.integer(&form[2])
}

func (w binaryWriter) scaleFactor(v *float64) {
	// A reader would take so small a factor for a fixed-point one.
	if w.st.scaleFormat == Float32 && *v > 0 && *v < leastNormalFloat32 && !w.inOptional {
		w.require(plainReals, int(Float64))
	}
	w.putExact(plainReals, *v, w.st.scaleFormat)
}

func (w binaryWriter) direction(degrees *int, first, step int) {
	w.checkDirection(*degrees, first, step)
	w.putInteger(int64((*degrees-first)/step), 16)
}

func (w binaryWriter) elementList(e *MetafileElementList) {
	entry := func(class, id int) {
		w.index(&class)
		w.index(&id)
	}
	count(w, len(e.Sets)+len(e.Codes))
	for _, set := range e.Sets {
		entry(elementSetClass, int(set))
	}
	for _, code := range e.Codes {
		entry(int(code.Class()), code.ID())
	}
}

func (w binaryWriter) defaults(list *[]Element)      { w.writeDefaults(*list) }
func (w binaryWriter) pointsBeforeRecord(v *[]Point) { values(w, v, coder.point) }

func (w binaryWriter) tilePrecision(components, bits *int) {
	if w.checkTile(*components, *bits) {
		w.integer(bits)
	}
}

func (w binaryWriter) bitstream(parameters *Record, data *[]byte) {
	w.record(parameters)
	w.buf = append(w.buf, *data...)
}

func (w binaryWriter) unknown(e *Unknown) {
	if code := e.Code(); code == noOp || code.entry() != nil || code.Class() != e.Class || code.ID() != e.ID {
		w.reject("its class and id are not those of a private element")
	}
	w.buf = append(w.buf, e.Data...)
}

// bitWriter appends values that start at any bit, the most significant first.
type bitWriter struct {
	buf     []byte
	pending uint64
	n       int // bits pending, fewer than 8
}

func (b *bitWriter) put(v uint32, bits int) {
	b.pending = b.pending<<bits | uint64(v&maxUnsigned(bits))
	for b.n += bits; b.n >= 8; b.n -= 8 {
		b.buf = append(b.buf, byte(b.pending>>(b.n-8)))
	}
}

// pad fills up to a multiple of 8 or 16 bits. Parameters start on a word, so the buffer's
// length gives the alignment.
func (b *bitWriter) pad(multiple int) {
	if n := -(8*(len(b.buf)&1) + b.n) & (multiple - 1); n > 0 {
		b.put(0, n)
	}
}

func (w binaryWriter) cells(c *Cells, cellArray bool) {
	highest, ok := w.checkCells(c)
	if !ok {
		return
	}
	values, local := w.localPrecision(c, highest)
	w.integer(&local)
	_, bits := w.st.cellFormat()
	if local != 0 {
		bits = local
	}
	row, runs := c.Width*c.Components, false
	if cellArray {
		runs = w.runsAreShorter(values, row, c.Components, bits)
		representation := packedCells
		if runs {
			representation = runLengthCells
		}
		w.signed(&representation, 16)
	}
	out := bitWriter{buf: w.buf}
	for ; len(values) > 0; values = values[row:] {
		if cellArray {
			out.pad(16)
		}
		for rest := values[:row]; len(rest) > 0; {
			n := 1
			if runs {
				n = w.runLength(rest, c.Components)
				out.put(uint32(n), w.st.integerBits)
			}
			for _, v := range rest[:c.Components] {
				out.put(v, bits)
			}
			rest = rest[n*c.Components:]
		}
	}
	out.pad(8)
	w.buf = out.buf
}

// runLength counts the equal cells that a row starts with, up to the largest count that an
// integer can hold.
func (w binaryWriter) runLength(row []uint32, components int) int {
	i := components
	for i < len(row) && row[i] == row[i-components] {
		i++
	}
	return min(i/components, int(maxUnsigned(w.st.integerBits-1)))
}

func (w binaryWriter) runsAreShorter(values []uint32, row, components, bits int) bool {
	saved := int64(len(values)) * int64(bits)
	for ; len(values) > 0 && saved > 0; values = values[row:] {
		for rest := values[:row]; len(rest) > 0; rest = rest[components*w.runLength(rest, components):] {
			saved -= int64(w.st.integerBits + components*bits)
		}
	}
	return saved > 0
}

// localPrecision returns the cells and the width to write them at, or 0 for the
// metafile's own. Clear text can give any maximum, but binary only a few widths,
// and that matters where the maximum stands in for the colour value extent (7.3.10).
func (w binaryWriter) localPrecision(c *Cells, highest uint32) ([]uint32, int) {
	if c.Max == 0 {
		return c.Values, 0
	}
	width := cellWidth(max(c.Max, highest))
	lo, hi := w.extent.Min.Components, w.extent.Max.Components
	extent := max(slices.Max(lo[:c.Components]), slices.Max(hi[:c.Components]))
	if maxUnsigned(width) == c.Max || c.Components == 1 || w.extent.Scaled || extent <= c.Max {
		return c.Values, width
	}
	w.warning = "rescaled its cells from a maximum of " + strconv.FormatUint(uint64(c.Max), 10) + " to the colour value extent"
	scaled := make([]uint32, len(c.Values))
	for i, v := range c.Values {
		from, to := float64(lo[i%c.Components]), float64(hi[i%c.Components])
		scaled[i] = uint32(math.Round(from + float64(min(v, c.Max))*(to-from)/float64(c.Max)))
	}
	return scaled, cellWidth(extent)
}

func cellWidth(highest uint32) int {
	return cellWidths[slices.IndexFunc(cellWidths[:], func(bits int) bool { return maxUnsigned(bits) >= highest })]
}
