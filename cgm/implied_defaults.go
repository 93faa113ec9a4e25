package cgm

import (
	"slices"
	"strconv"
)

// impliedDefaults tracks the defaults that differ in some kinds of input. They are spelt
// out as elements, so that no caller need know where the elements came from.
type impliedDefaults struct {
	hasExtent, hasBackground bool // the metafile descriptor has the element
	exceedsDefaultExtent     bool // a direct colour has exceeded defaultColourMax

	// Some writers expect the default extent to span the whole colour precision, which shows
	// only when a colour exceeds defaultColourMax. Until then, wideExtent holds the COLOUR
	// VALUE EXTENT that would be added, and queueIndex its place in the queue.
	wideExtent queued
	queueIndex int
}

func (m *impliedDefaults) awaitingInput() bool {
	return m.wideExtent.element != nil && !m.exceedsDefaultExtent && !m.hasExtent
}

func (m *impliedDefaults) observe(e Element) {
	switch e.(type) {
	case *ColourValueExtent:
		m.hasExtent = true
	case *BackgroundColour:
		m.hasBackground = true
	}
}

// endDescriptor queues the elements that the metafile descriptor implies and does not contain.
func (d *Decoder) endDescriptor() {
	if d.mayExceedDefaultExtent() {
		extent := &ColourValueExtent{Min: Colour{Direct: true}, Max: Colour{Direct: true}}
		for i := range d.state.components() {
			extent.Max.Components[i] = maxUnsigned(d.state.colourBits)
		}
		d.implied.wideExtent, d.implied.queueIndex, d.lookingAhead = queued{element: extent, position: d.position}, len(d.queue), true
	}
	if d.encoding == Character && !d.implied.hasExtent {
		top := maxUnsigned(d.state.colourBits)
		d.enqueue(&ColourValueExtent{Min: DirectColour(0, 0, 0), Max: DirectColour(top, top, top)}, d.position)
	}
	if producerOf("", d.container).blackPage && !d.implied.hasBackground {
		d.enqueue(&MetafileDefaultsReplacement{[]Element{&BackgroundColour{DirectColour(0, 0, 0)}}}, d.position)
	}
}

// defaultColourMax is the maximum of the default colour value extent in binary and clear text.
const defaultColourMax = 255

// mayExceedDefaultExtent reports whether the metafile has no COLOUR VALUE EXTENT, and a
// colour precision that allows values above the default extent.
func (d *Decoder) mayExceedDefaultExtent() bool {
	return d.encoding != Character && !d.implied.hasExtent && d.state.colourBits > 8 && !d.state.scaledModel()
}

func (m *impliedDefaults) observeCells(e Element) {
	var c *Cells
	switch e := e.(type) {
	case *CellArray:
		c = &e.Cells
	case *PatternTable:
		c = &e.Cells
	default:
		return
	}
	m.exceedsDefaultExtent = m.exceedsDefaultExtent || c.Components > 1 && slices.ContainsFunc(c.Values, func(v uint32) bool { return v > defaultColourMax })
}

// resolveExtent puts the wide extent before the first BEGIN PICTURE, if a colour has
// exceeded the default.
func (d *Decoder) resolveExtent() {
	m := &d.implied
	if extent, ok := m.wideExtent.element.(*ColourValueExtent); ok && m.exceedsDefaultExtent && !m.hasExtent {
		warning := &Diagnostic{Level: Warning, Kind: KindNonstandard, Position: m.wideExtent.position, Code: extent.Code(),
			Message: "it is missing, and colours exceed its default of 255; taken as 0 to " + strconv.FormatUint(uint64(extent.Max.Components[0]), 10)}
		d.queue = slices.Insert(d.queue, m.queueIndex, queued{fault: warning}, m.wideExtent)
	}
	m.wideExtent = queued{}
}
