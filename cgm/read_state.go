package cgm

import (
	"math"
	"strconv"

	"github.com/cgmrender/cgmrender/cgm/internal/cost"
)

// A keepMode says what becomes of an element if reading it fails from here on.
type keepMode int

const (
	keepNothing      keepMode = iota
	keepPartialList           // the items that were read are kept
	keepWithDefaults          // the element is kept, with defaults for its optional parameters
)

// A readState collects the faults of the element being read. It is the part of a reading
// coder that is the same in every encoding.
type readState struct {
	d         *Decoder
	onFailure keepMode
	fault     string // why reading stopped
	warning   string // an irregularity that may change the meaning
	note      string // an irregularity that leaves no doubt about the meaning
	depth     int    // how deeply the current record is nested

	structured bool // the standard or the Register says that the element's record is an SDR

	faultKind, warningKind Kind // a note is always KindNonstandard
}

func (*readState) reading() bool       { return true }
func (v *readState) state() *state     { return &v.d.state }
func (v *readState) decoder() *Decoder { return v.d }
func (v *readState) failed() bool      { return v.fault != "" || v.d.err != nil }
func (v *readState) optional()         { v.setKeepMode(keepWithDefaults) }

func (v *readState) setKeepMode(s keepMode) {
	if !v.failed() {
		v.onFailure = s
	}
}

func (v *readState) fail(kind Kind, reason string) {
	if !v.failed() {
		v.fault, v.faultKind = reason, kind
	}
}

// reject skips the whole element, because one of its values is invalid.
func (v *readState) reject(reason string) {
	v.setKeepMode(keepNothing)
	v.fail(KindInvalid, reason)
}

func (v *readState) warn(kind Kind, message string) {
	if v.warning == "" {
		v.warning, v.warningKind = message, kind
	}
}

// addNote records a departure from the standard whose meaning is clear.
func (v *readState) addNote(note string) {
	if v.note == "" {
		v.note = note
	}
}

func (v *readState) expectMembers() { v.structured = true }

// clean reports whether nothing went wrong that could change the element's meaning.
func (v *readState) clean() bool { return !v.failed() && v.warning == "" }

// reportFaults reports the element's note, warning and fault, and returns whether to keep the element.
func (v *readState) reportFaults(e Element, at Position) bool {
	if v.d.err != nil {
		return false
	}
	level, code := lossLevel(e), e.Code()
	if v.note != "" {
		v.d.report(Note, KindNonstandard, at, code, v.note)
	}
	if v.warning != "" {
		v.d.report(min(level, Warning), v.warningKind, at, code, v.warning)
	}
	switch {
	case !v.failed():
	case v.onFailure == keepNothing:
		v.d.report(level, v.faultKind, at, code, "skipped: "+v.fault)
		return false
	case v.onFailure == keepPartialList:
		v.d.report(level, v.faultKind, at, code, "kept in part: "+v.fault)
	default:
		v.d.report(Note, v.faultKind, at, code, "kept with defaults: "+v.fault)
	}
	return true
}

// flagValue converts a number to a flag, and warns if it is neither 0 nor 1.
func (v *readState) flagValue(n int, words keywords) bool {
	if n != 0 && n != 1 {
		v.warn(KindInvalid, "took the value "+strconv.Itoa(n)+" for "+words[1])
	}
	return n != 0
}

// startCells checks the size of a grid, and reports whether it has any cells.
func (v *readState) startCells(c *Cells) bool {
	if c.Width < 0 || c.Height < 0 {
		v.reject("its size is negative")
	}
	v.setKeepMode(keepPartialList)
	return !v.failed() && c.Width > 0 && c.Height > 0
}

// repeatCell appends n copies of the last cell.
func (v *readState) repeatCell(c *Cells, n int) {
	if !v.chargeCells(c, n) {
		return
	}
	start, end := len(c.Values)-c.Components, len(c.Values)+n*c.Components
	v.growCells(c, n)
	for len(c.Values) < end {
		c.Values = append(c.Values, c.Values[start:min(len(c.Values), start+end-len(c.Values))]...)
		v.d.work(int64(len(c.Values) - start))
	}
}

// growCells makes room for n more cells. Doubling wastes less than append does, and the last
// few doublings, which would waste most, are taken in one step.
func (v *readState) growCells(c *Cells, n int) {
	n *= c.Components
	if n > cap(c.Values)-len(c.Values) {
		whole := int64(c.Width) * int64(c.Height)
		const lastStep = 64
		have := int64(len(c.Values) / c.Components)
		size := int(min(2*have, whole)) * c.Components
		if rest := whole - have - int64(n/c.Components); whole <= lastStep*have && v.d.cellsUnderLimit(int(min(rest, math.MaxInt32)), c.Components) {
			size = int(whole) * c.Components
		}
		v.d.chargeGrowth(len(c.Values), cost.Value)
		c.Values = append(make([]uint32, 0, max(size, len(c.Values)+n)), c.Values...)
	}
}

// dropPartialRow leaves only whole rows.
func dropPartialRow(c *Cells) { c.Values = c.Values[:c.Rows()*c.Width*c.Components] }

// readColour reads a colour in the selection mode in force.
func readColour(c coder, v *Colour) {
	if c.state().directColour {
		c.direct(v)
	} else {
		c.colourIndex(&v.Index)
	}
}

// readDirect stores a direct colour, if all its components can be read.
func (v *readState) readDirect(c coder, colour *Colour) {
	var all uint32
	for i := range c.state().components() {
		c.component(&colour.Components[i])
		all |= colour.Components[i]
	}
	colour.Direct = !c.failed()
	if !colour.Direct {
		*colour = Colour{}
	} else if all > defaultColourMax && v.depth == 0 {
		v.d.implied.exceedsDefaultExtent = true
	}
}

// maxStructuredRecord is the size above which a record is left opaque, since its
// members would take many times as much memory.
const maxStructuredRecord = 4 << 20

// mayBeStructured reports whether to look for members in a record of n bytes. A nested
// record costs more, since each level of nesting can double its quotes in clear text.
func (v *readState) mayBeStructured(n int) bool {
	return n > 0 && n <= maxStructuredRecord && v.depth < maxRecordDepth && v.d.charge(cost.Element+int64(n)<<v.depth)
}

// readMembers reads the content of a record with a coder of its own, whose readState is
// inner. It returns nil if the record is not structured. A record that is known to be
// structured keeps its values even if it is too long or too short.
func (v *readState) readMembers(c coder, inner *readState) (members []Member) {
	truncated := false
	for c.more() && reserveOne(v.d, &members) {
		var m Member
		member(c, &m)
		if c.failed() && m.isEmpty() {
			break
		}
		members, truncated = append(members, m), c.failed()
	}
	switch {
	case len(members) == 0, !inner.clean() && !v.structured:
		return nil
	case truncated, inner.warning != "":
		v.warn(KindMalformed, "its record is cut short")
	case inner.failed():
		v.addNote("ignored what follows the members of its record")
	}
	return members
}

// appendAspects appends a flag for each aspect of one of aspectGroups.
func (v *readState) appendAspects(list *[]AspectFlag, group int, bundled bool) {
	for a := aspectGroups[group][0]; a <= aspectGroups[group][1] && reserveOne(v.d, list); a++ {
		*list = append(*list, AspectFlag{a, bundled})
	}
}

// allAspects is the character encoding's number for the first of aspectGroups,
// which some binary writers borrow. The others count down from it.
const allAspects = 511

// numberedAspects reads aspect source flags whose groups are given by number.
func (v *readState) numberedAspects(c coder, list *[]AspectFlag) {
	var f AspectFlag
	for c.more() {
		aspectFlag(c, &f)
		switch group := allAspects - int(f.Aspect); {
		case v.failed():
		case group >= 0 && group < len(aspectGroups):
			v.appendAspects(list, group, f.Bundled)
		case reserveOne(v.d, list):
			*list = append(*list, f)
		}
	}
}
