package cgm

// implied tracks the defaults that differ in some kinds of input. They are spelt
// out as elements, so that no caller need know where the elements came from.
type implied struct {
	extent, background bool // the metafile descriptor has given it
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
	if d.encoding == Character && !d.implied.extent {
		top := largest(d.state.colourBits)
		d.enqueue(&ColourValueExtent{Min: DirectColour(0, 0, 0), Max: DirectColour(top, top, top)}, d.position)
	}
	if d.ncar && !d.implied.background {
		// NCAR Graphics draws in white on black unless it is told otherwise.
		d.enqueue(&MetafileDefaultsReplacement{[]Element{&BackgroundColour{DirectColour(0, 0, 0)}}}, d.position)
	}
}
