package cgm

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"
)

// binaryWriter is the coder that writes ISO/IEC 8632-3.
type binaryWriter struct {
	*writePass
	open    int // how many elements are being written, one inside another
	start   int // where in the buffer the parameters of the innermost start; 0 once its header is drained
	scratch []byte
}

// maxPartition is the longest partition of even length. Readers disagree on whether a
// partition of odd length is padded before the next, so only the last one may be odd.
const maxPartition = continuation - 2

func (w *binaryWriter) write(e Element) {
	if u, ok := e.(*Unknown); ok && u.Name != "" {
		w.warning = "left out " + strconv.Quote(u.Name) + ", which only clear text can hold"
		return
	}
	w.buf = binary.BigEndian.AppendUint16(w.buf, uint16(e.Code())<<lengthBits|longForm)
	outer := w.start
	w.start = len(w.buf)
	w.open++
	e.parameters(w)
	w.open--
	n := len(w.buf) - w.start
	if n < longForm && w.start > 0 {
		w.buf[w.start-1] = w.buf[w.start-1]&^longForm | byte(n)
	} else {
		last := w.cutPartitions()
		w.buf = append(binary.BigEndian.AppendUint16(w.buf, uint16(len(last))), last...)
	}
	if n&1 == 1 {
		w.buf = append(w.buf, 0)
	}
	w.start = outer
}

// cutPartitions puts the parameters in the buffer into partitions, except for those of the
// last partition, which it removes and returns.
func (w *binaryWriter) cutPartitions() (last []byte) {
	w.scratch = append(w.scratch[:0], w.buf[w.start:]...)
	w.buf = w.buf[:w.start]
	for last = w.scratch; len(last) > maxPartition; last = last[maxPartition:] {
		w.buf = append(binary.BigEndian.AppendUint16(w.buf, continuation|maxPartition), last[:maxPartition]...)
	}
	return last
}

// drainComplete keeps a defaults replacement's element whole, since that is cut into partitions twice.
func (w *binaryWriter) drainComplete() {
	switch {
	case w.open == 0:
		w.drain(w.encoder.w)
	case w.open == 1 && len(w.buf)-w.start > maxPartition:
		last := w.cutPartitions()
		w.drain(w.encoder.w)
		w.buf, w.start = append(w.buf, last...), 0
	}
}

func (*binaryWriter) indentation() int { return 0 }

func (w *binaryWriter) putInteger(v int64, bits int) {
	for shift := bits - 8; shift >= 0; shift -= 8 {
		w.buf = append(w.buf, byte(v>>shift))
	}
}

func (*binaryWriter) canRepresent(v float64, f RealFormat) bool {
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

func (w *binaryWriter) putReal(v float64, f RealFormat) {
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

func (w *binaryWriter) enum(v *int, _ keywords) { w.signed(v, 16) }
func (w *binaryWriter) point(v *Point)          { vector(w, v) }

func (w *binaryWriter) text(v *string) {
	if len(*v) < longString {
		w.buf = append(append(w.buf, byte(len(*v))), *v...)
		return
	}
	w.buf = append(w.buf, longString)
	left := len(*v)
	inPieces(w.writePass, *v, maxPartition, func(piece string) {
		word := uint16(len(piece))
		left -= len(piece)
		if left > 0 {
			word |= continuation
		}
		w.buf = append(binary.BigEndian.AppendUint16(w.buf, word), piece...)
	})
}

func (w *binaryWriter) record(v *Record) {
	content := w.recordContent(v, func(v *readState, s string) Record { return v.parseRecord([]byte(s)) })
	w.text(&content)
}

func (w *binaryWriter) chunk(v *string) {
	w.buf = append(w.buf, *v...)
	if len(*v)&1 == 1 && bitstreamsAreDelimited([]string{*v}, false) {
		w.buf = append(w.buf, 0)
	}
}

func (w *binaryWriter) signedPrecision(bits *int)   { w.integer(bits) }
func (w *binaryWriter) unsignedPrecision(bits *int) { w.integer(bits) }

func (w *binaryWriter) realPrecision(f *RealFormat) {
	form := [...][3]int{Fixed32: {1, 16, 16}, Fixed64: {1, 32, 32}, Float32: {0, 9, 23}, Float64: {0, 12, 52}}[*f]
	w.signed(&form[0], 16)
	w.integer(&form[1])
	w.integer(&form[2])
}

func (w *binaryWriter) scaleFactor(v *float64) {
	// A reader would take so small a factor for a fixed-point one.
	if w.st.scaleFormat == Float32 && *v > 0 && *v < leastNormalFloat32 && !w.inOptional {
		w.require(plainReals, int(Float64))
	}
	w.putExact(plainReals, *v, w.st.scaleFormat)
}

func (w *binaryWriter) direction(degrees *int, first, step int) {
	w.checkDirection(*degrees, first, step)
	w.putInteger(int64((*degrees-first)/step), 16)
}

func (w *binaryWriter) elementList(e *MetafileElementList) {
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

func (w *binaryWriter) defaults(list *[]Element)      { w.writeDefaults(*list) }
func (w *binaryWriter) pointsBeforeRecord(v *[]Point) { values(w, v, coder.point) }

func (w *binaryWriter) tilePrecision(components, bits *int) {
	if w.checkTile(*components, *bits) {
		w.integer(bits)
	}
}

func (w *binaryWriter) bitstream(parameters *Record, data *[]byte) {
	w.record(parameters)
	w.putBytes(*data)
}

func (w *binaryWriter) unknown(e *Unknown) {
	if code := e.Code(); code == noOp || code.entry() != nil || code.Class() != e.Class || code.ID() != e.ID {
		w.reject("its class and id are not those of a private element")
	}
	w.putBytes(e.Data)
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

func (w *binaryWriter) cells(c *Cells, cellArray bool) {
	highest, ok := w.checkCells(c)
	if !ok {
		return
	}
	values := c.Values
	local, rescale := w.localPrecision(c, highest)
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
	for count := 1; len(values) > 0; values = values[row:] {
		if cellArray {
			out.pad(16)
		}
		for rest := values[:row]; len(rest) > 0; count++ {
			if count%pieceItems == 0 {
				w.buf = out.buf
				if !w.flush() {
					return
				}
				out.buf = w.buf
			}
			n := 1
			if runs {
				n = w.runLength(rest, c.Components)
				out.put(uint32(n), w.st.integerBits)
			}
			for i, v := range rest[:c.Components] {
				if rescale {
					v = w.rescaled(v, c.Max, i)
				}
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
func (w *binaryWriter) runLength(row []uint32, components int) int {
	i, longest := components, int(min(int64(len(row)), int64(components)*int64(maxUnsigned(w.st.integerBits-1))))
	for i < longest && row[i] == row[i-components] {
		i++
	}
	return i / components
}

func (w *binaryWriter) runsAreShorter(values []uint32, row, components, bits int) bool {
	saved := int64(len(values)) * int64(bits)
	for ; len(values) > 0 && saved > 0 && w.uninterrupted(); values = values[row:] {
		for rest := values[:row]; len(rest) > 0; rest = rest[components*w.runLength(rest, components):] {
			saved -= int64(w.st.integerBits + components*bits)
		}
	}
	return saved > 0
}

// localPrecision returns the width to write cells at, or 0 for the metafile's own, and
// whether they must be rescaled. Clear text can give any maximum, but binary only a few widths,
// and that matters where the maximum stands in for the colour value extent (7.3.10).
func (w *binaryWriter) localPrecision(c *Cells, highest uint32) (width int, rescale bool) {
	if c.Max == 0 {
		return 0, false
	}
	width = cellWidth(max(c.Max, highest))
	lo, hi := w.extent.Min.Components, w.extent.Max.Components
	extent := max(slices.Max(lo[:c.Components]), slices.Max(hi[:c.Components]))
	if maxUnsigned(width) == c.Max || c.Components == 1 || w.extent.Scaled || extent <= c.Max {
		return width, false
	}
	w.warning = "rescaled its cells from a maximum of " + strconv.FormatUint(uint64(c.Max), 10) + " to the colour value extent"
	return cellWidth(extent), true
}

// rescaled takes one component of a cell from 0 to highest into the colour value extent.
func (w *binaryWriter) rescaled(v, highest uint32, component int) uint32 {
	from, to := float64(w.extent.Min.Components[component]), float64(w.extent.Max.Components[component])
	return uint32(math.Round(from + float64(min(v, highest))*(to-from)/float64(highest)))
}

func cellWidth(highest uint32) int {
	return cellWidths[slices.IndexFunc(cellWidths[:], func(bits int) bool { return maxUnsigned(bits) >= highest })]
}
