package cgm

import (
	"math"
	"math/bits"
)

// A writePass writes a metafile once, with one plan of precisions. It is also the part of a
// writing coder that is the same in every encoding.
type writePass struct {
	encoding     Encoding
	w            elementWriter
	encoder      *Encoder
	needsOffsets bool // the metafile has directories
	passOutput

	// Output that has been written cannot be removed, so a streaming pass is told by the one
	// before it which attempts to write an element will fail.
	attempts       int
	failedAttempts []int

	plan, nextPlan precisionPlan    // the plan of this pass, and the one that its values need
	declares       [quantities]bool // the metafile has an element that declares this precision
	st             state
	extent         ColourValueExtent

	elementError
}

// An elementError holds what has gone wrong while writing one element.
type elementError struct {
	fault, warning string
	neededMode     Element // the element that would put the right mode in force
	inOptional     bool    // the remaining parameters are optional
	depth          int     // how deeply the current record is nested
}

// An elementWriter writes one encoding into a writePass.
type elementWriter interface {
	coder
	// write appends an element. The writePass removes it again if it fails.
	write(Element)
	// putInteger and putReal append a value that is known to fit.
	putInteger(v int64, bits int)
	putReal(v float64, f RealFormat)
	canRepresent(v float64, f RealFormat) bool
	flush() bool
	// drainComplete drains as much of the buffer as will not change.
	drainComplete()
	// indentation returns how many blanks come before the last element.
	indentation() int
}

// writeMetafile writes the elements and returns where each starts, if that is needed.
func (d *writePass) writeMetafile(elements []Element) []int {
	d.st, d.extent = initialState(d.encoding), ColourValueExtent{Max: Colour{Components: [4]uint32{255, 255, 255, 255}}}
	if d.encoding == Binary {
		d.w = &binaryWriter{writePass: d}
	} else {
		d.w = &textWriter{writePass: d}
	}
	for _, e := range elements {
		if q, _, ok := declared(e); ok {
			d.declares[q] = true
		}
	}
	head := 0
	for _, code := range [...]Code{(*BeginMetafile).Code(nil), (*MetafileVersion).Code(nil)} {
		if head < len(elements) && elements[head].Code() == code {
			head++
		}
	}
	var offsets []int
	if d.needsOffsets {
		offsets = make([]int, len(elements))
	}
	for i, e := range elements {
		if i == head {
			for _, added := range d.plan.additions(d.declares) {
				d.writeElement(added)
			}
		}
		start := d.offset()
		d.writeElement(e)
		if d.needsOffsets {
			offsets[i] = min(start+d.w.indentation(), d.offset())
		}
		if !d.flush() {
			break
		}
	}
	return offsets
}

func (d *writePass) writeElement(e Element) {
	outer := d.elementError
	e = d.widened(e)
	// An element needs at most two mode elements before it: one for sizes and one for colours.
	for retries := 2; ; retries-- {
		start := d.position()
		if d.attempt(e) {
			if d.warning != "" {
				d.report(min(lossLevel(e), Warning), start, e, d.warning)
			}
			d.accept(e)
			break
		}
		if d.neededMode == nil || retries == 0 {
			d.report(lossLevel(e), start, e, "skipped: "+d.fault)
			break
		}
		d.report(Note, start, e, "added "+d.neededMode.Code().String()+" before it")
		d.writeElement(d.neededMode)
	}
	d.elementError = outer
}

// attempt writes an element and reports whether that succeeded. If not, it leaves no output.
func (d *writePass) attempt(e Element) bool {
	number := d.attempts
	d.attempts++
	at, start := d.position(), d.offset()
	doomed := d.mode == streaming && len(d.failedAttempts) > 0 && d.failedAttempts[0] == number
	var earlier []byte
	if doomed {
		// The output before the element is set aside, so that it is not dropped too.
		earlier, d.buf, d.flushed = d.buf, d.buf[len(d.buf):], start
		d.mode, d.failedAttempts = dropping, d.failedAttempts[1:]
	}
	d.elementError = elementError{}
	if _, packed := e.(*Packed); packed {
		e.parameters(d.w) // This rejects it. It has no header or keyword to write.
	} else {
		d.w.write(e)
	}
	switch {
	case !d.failed():
		return true
	case doomed:
		d.mode, d.buf, d.flushed = streaming, earlier, start-len(earlier)
	case d.mode != streaming:
		d.failedAttempts = append(d.failedAttempts, number)
	}
	d.rewind(start, at)
	return false
}

func (d *writePass) accept(e Element) {
	if extent, ok := e.(*ColourValueExtent); ok {
		d.extent = *extent
	}
	d.st.apply(e)
}

func (*writePass) reading() bool   { return false }
func (*writePass) more() bool      { return false }
func (d *writePass) state() *state { return &d.st }
func (d *writePass) failed() bool  { return d.fault != "" }
func (d *writePass) optional()     { d.inOptional = true }

func (d *writePass) reject(reason string) {
	if !d.failed() {
		d.fault = reason
	}
}

func (d *writePass) needMode(mode Element) {
	if !d.failed() {
		d.fault, d.neededMode = "its values are not in the mode in force", mode
	}
}

func (d *writePass) putSigned(q quantity, v int64, have int) {
	d.requireBits(q, signedWidth(v), have)
	d.w.putInteger(v, have)
}

func (d *writePass) putUnsigned(q quantity, v int64, have int) {
	d.requireBits(q, bits.Len64(uint64(v)), have)
	d.w.putInteger(v, have)
}

func (d *writePass) integer(v *int) { d.putSigned(integers, int64(*v), d.st.integerBits) }
func (d *writePass) name(v *int)    { d.putSigned(names, int64(*v), d.st.nameBits) }
func (d *writePass) colourIndex(v *int) {
	d.putUnsigned(colourIndexes, int64(*v), d.st.colourIndexBits)
}
func (d *writePass) component(v *uint32) { d.putUnsigned(components, int64(*v), d.st.colourBits) }

func (d *writePass) index(v *int) {
	have := d.st.indexBits
	if have == smallIndexes && *v >= 0 {
		have = 8
	}
	d.putSigned(indexes, int64(*v), have)
}

func (d *writePass) signed(v *int, width int) {
	if signedWidth(int64(*v)) > width {
		d.reject("an integer is out of range")
	}
	d.w.putInteger(int64(*v), width)
}

func (d *writePass) unsigned(v *int, width int) {
	if bits.Len64(uint64(*v)) > width {
		d.reject("an integer is out of range")
	}
	d.w.putInteger(int64(*v), width)
}

func (d *writePass) flag(v *bool, words keywords) {
	n := 0
	if *v {
		n = 1
	}
	d.w.enum(&n, words)
}

func (d *writePass) putExact(q quantity, v float64, f RealFormat) {
	switch {
	case !finite(v):
		d.reject(faultNotFinite)
	case d.w.canRepresent(v, f):
		d.w.putReal(v, f)
	case f == unitReals && d.w.canRepresent(v, Fixed32):
		d.require(q, int(Fixed32))
	default:
		d.require(q, int(Float64))
	}
}

func (d *writePass) real(v *float64) { d.putExact(plainReals, *v, d.st.realFormat) }

func (d *writePass) vdc(v *float64) {
	switch {
	case d.st.realVDC || !finite(*v):
		d.putExact(realVDC, *v, d.st.vdcFormat)
	case isInt32(*v):
		d.putSigned(integerVDC, int64(*v), d.st.vdcBits)
	default:
		d.require(vdcKind, 0)
	}
}

func isInt32(v float64) bool { return v == math.Trunc(v) && v >= math.MinInt32 && v <= math.MaxInt32 }

func (d *writePass) viewport(v *float64) {
	switch rounded := math.Round(*v); {
	case d.st.viewportMode == ViewportFraction:
		d.real(v)
	case !isInt32(rounded):
		d.reject("a viewport coordinate is out of range")
	default:
		if rounded != *v {
			d.warning = "rounded a viewport coordinate to an integer"
		}
		d.putSigned(integers, int64(rounded), d.st.integerBits)
	}
}

func (d *writePass) points(v *[]Point) { visitAll(d.w, *v, coder.point) }

func (d *writePass) direct(v *Colour) {
	for i := range d.st.components() {
		d.component(&v.Components[i])
	}
}

func (d *writePass) colour(v *Colour) {
	switch unset := d.inOptional && d.depth == 0 && *v == (Colour{}); {
	case v.Direct != d.st.directColour && !unset:
		d.needMode(&ColourSelectionMode{v.Direct})
	case d.st.directColour:
		d.w.direct(v)
	default:
		d.colourIndex(&v.Index)
	}
}

func (d *writePass) sizeMode(v *SizeMode, aspect sizeAspect) {
	if *v == d.st.sizeModes[aspect] {
		return
	}
	d.needMode([...]Element{
		lineAspect:     &LineWidthSpecificationMode{*v},
		markerAspect:   &MarkerSizeSpecificationMode{*v},
		edgeAspect:     &EdgeWidthSpecificationMode{*v},
		interiorAspect: &InteriorStyleSpecificationMode{*v},
	}[aspect])
}

func (d *writePass) aspectFlags(list *[]AspectFlag) { visitAll(d.w, *list, aspectFlag) }
func (d *writePass) filterNames(list *[]FilterName) { visitAll(d.w, *list, filterName) }

func (d *writePass) writeDefaults(list []Element) {
	for _, e := range list {
		if isNil(e) || e.Code() != 0 && !allowedInDefaults(e.Code()) {
			d.warning = "skipped an element that cannot be a default"
		} else {
			d.writeElement(e)
		}
		if !d.flush() {
			return
		}
	}
}

// recordContent returns what goes inside a record's string. The writer's own
// parser says whether an opaque one would be mistaken for members.
func (d *writePass) recordContent(r *Record, parse func(*readState, string) Record) string {
	if len(r.Members) == 0 {
		if r.Opaque != "" && len(r.Opaque) <= maxStructuredRecord && parse(&readState{d: &Decoder{limits: Limits{}.WithDefaults(), state: d.st}, depth: d.depth}, r.Opaque).Members != nil {
			d.warning = "its data record reads as a structured one in this encoding"
		}
		return r.Opaque
	}
	if d.depth == maxRecordDepth {
		d.reject("its records are nested too deeply")
		return ""
	}
	start := len(d.buf)
	d.depth++
	for i := range r.Members {
		m := &r.Members[i]
		if m.Type == TypeBitstream && !bitstreamsAreDelimited(m.Strings, i == len(r.Members)-1) {
			d.reject("a bitstream in its record has no end")
		}
		member(d.w, m)
	}
	d.depth--
	content := string(d.buf[start:])
	d.buf = d.buf[:start]
	return content
}

// bitstreamsAreDelimited reports whether a reader could find the end of each bitstream.
func bitstreamsAreDelimited(streams []string, endRecord bool) bool {
	for i, s := range streams {
		size := chunkSize([]byte(s[:min(len(s), chunkHeader)]))
		last := endRecord && i == len(streams)-1
		if s == "" || size != len(s) && (!last || size != 0 && size < len(s)) {
			return false
		}
	}
	return true
}

// checkComponents compares the form of a cell with the colour mode and model.
func (d *writePass) checkComponents(n int) {
	switch want, _ := d.st.cellFormat(); {
	case n == want:
	case n > 0 && (n > 1) != d.st.directColour:
		d.needMode(&ColourSelectionMode{n > 1})
	default:
		d.reject("its cells do not have the components of the colour model")
	}
}

// checkCells returns the largest value in a grid, and whether the grid can be written.
func (d *writePass) checkCells(c *Cells) (highest uint32, ok bool) {
	d.checkComponents(c.Components)
	if rows := c.Rows(); c.Width < 0 || rows > c.Height || rows*c.Width*c.Components != len(c.Values) {
		d.reject("its cells do not match its size")
	}
	for _, v := range c.Values {
		highest = max(highest, v)
	}
	if c.Max == 0 {
		q := colourIndexes
		if d.st.directColour {
			q = components
		}
		_, have := d.st.cellFormat()
		d.requireBits(q, bits.Len32(highest), have)
	}
	return highest, !d.failed()
}

func (d *writePass) checkTile(components, width int) bool {
	d.checkComponents(components)
	if width < 0 || width > 32 {
		d.reject("its cell precision is out of range")
	}
	return !d.failed()
}

func (d *writePass) checkDirection(degrees, first, step int) {
	if !isDirection(degrees, first, step) {
		d.reject("a direction does not exist")
	}
}
