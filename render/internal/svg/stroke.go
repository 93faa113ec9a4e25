package svg

import (
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// A batch is a run of strokes that look alike, and so share an element.
type batch struct {
	style string
	data  pathData
}

func (w *writer) flush() {
	if b := &w.pending; len(b.data.text) > 0 {
		w.write("<path", b.style, ` d="`, string(b.data.text), "\"/>\n")
		b.data = pathData{text: b.data.text[:0]}
	}
}

// Stroke adds a line to the batch, or starts another. Translucent strokes stay
// apart, since they darken where one crosses another.
func (w *writer) Stroke(l *vector.Line) {
	b, style := &w.pending, styleOf(l)
	if style != b.style || l.Colour.A < 255 || len(b.data.text) > vector.LongestBatch {
		w.flush()
	}
	b.style, b.data.precision = style, w.precision
	b.data.add(w.Job, l.Path)
}

func styleOf(l *vector.Line) string {
	s := paint("stroke", l.Colour)
	if l.Width != 1 {
		s += attr("stroke-width", significant(l.Width, 4))
	}
	switch l.Cap {
	case raster.ButtCap:
		s += ` stroke-linecap="butt"`
	case raster.SquareCap:
		s += ` stroke-linecap="square"`
	}
	switch l.Join {
	case raster.MitreJoin:
		s += ` stroke-linejoin="miter"` + attr("stroke-miterlimit", short(l.MitreLimit))
	case raster.BevelJoin:
		s += ` stroke-linejoin="bevel"`
	}
	if lengths, offset := l.DashPattern(); lengths != nil {
		s += attr("stroke-dasharray", list(lengths))
		if l.Offset != 0 {
			s += attr("stroke-dashoffset", short(offset))
		}
	}
	if l.Shape != nil {
		s += attr("transform", matrix(*l.Shape))
	}
	return s
}
