package cgm

import (
	"slices"
	"strconv"
)

// implied tracks the defaults that differ in some kinds of input. They are spelt
// out as elements, so that no caller need know where the elements came from.
type implied struct {
	extent, background bool // the metafile descriptor has given it
	bright             bool // a direct colour has exceeded plainTop
}

func (m *implied) note(e Element) {
	switch e.(type) {
	case *ColourValueExtent:
		m.extent = true
	case *BackgroundColour:
		m.background = true
	}
}

// endDescriptor queues the elements that the metafile descriptor leaves unsaid.
func (d *Decoder) endDescriptor() {
	d.lookingAhead = d.mayOutgrowExtent()
	if d.encoding == Character && !d.implied.extent {
		top := largest(d.state.colourBits)
		d.enqueue(&ColourValueExtent{Min: DirectColour(0, 0, 0), Max: DirectColour(top, top, top)}, d.position)
	}
	if d.ncar && !d.implied.background {
		// NCAR Graphics draws in white on black unless it is told otherwise.
		d.enqueue(&MetafileDefaultsReplacement{[]Element{&BackgroundColour{DirectColour(0, 0, 0)}}}, d.position)
	}
}

// plainTop is the top of the default colour value extent in binary and clear text.
const plainTop = 255

// mayOutgrowExtent reports whether colours may prove to fill a precision that
// the default extent does not.
func (d *Decoder) mayOutgrowExtent() bool {
	return d.encoding != Character && !d.implied.extent && d.state.colourBits > 8 && !d.state.scaledModel()
}

func (m *implied) noteCells(e Element) {
	var c *Cells
	switch e := e.(type) {
	case *CellArray:
		c = &e.Cells
	case *PatternTable:
		c = &e.Cells
	default:
		return
	}
	m.bright = m.bright || c.Components > 1 && slices.ContainsFunc(c.Values, func(v uint32) bool { return v > plainTop })
}

// findExtent reads ahead from the first BEGIN PICTURE, which is in the queue. Some
// writers expect the default extent to follow the precision, and only their
// colours show it.
func (d *Decoder) findExtent() {
	const reach = 1 << 16
	at, top, n := d.position, largest(d.state.colourBits), d.state.components()
	for i := 0; i < reach && !d.implied.bright && d.err == nil && d.phase != afterMetafile; i++ {
		if e := d.read(); e != nil {
			d.implied.noteCells(e)
			d.enqueue(e, d.position)
		}
	}
	if !d.implied.bright || d.implied.extent {
		return
	}
	extent := &ColourValueExtent{Min: Colour{Direct: true}, Max: Colour{Direct: true}}
	for i := range n {
		extent.Max.Components[i] = top
	}
	warning := &Diagnostic{Warning, at, extent.Code(),
		"it is missing, and colours exceed its default of 255; taken as 0 to " + strconv.FormatUint(uint64(top), 10)}
	d.queue = slices.Insert(d.queue, 0, queued{fault: warning}, queued{element: extent, position: at})
}
