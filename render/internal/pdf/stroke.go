package pdf

import (
	"github.com/cgmrender/cgmrender/raster"
	"github.com/cgmrender/cgmrender/render/internal/vector"
)

// Stroke adds a line to the path that is waiting, or starts another. Translucent strokes stay
// apart, since they darken where one crosses another.
func (c *content) Stroke(l *vector.Line) {
	const nodeBytes = 12
	sameShape := l.Shape == c.batchShape || l.Shape != nil && c.batchShape != nil && *l.Shape == *c.batchShape
	if !sameShape || l.Colour.A < 255 || nodeBytes*c.batch > vector.LongestBatch {
		c.endBatch()
	}
	c.setAlpha(&c.state.strokeAlpha, "/CA ", l.Colour.A)
	c.setColour(&c.state.stroke, l.Colour, " G\n", " RG\n")
	c.setPen(l)
	if c.batch == 0 && l.Shape != nil {
		c.put("q ", matrix(*l.Shape), " cm\n")
	}
	c.batch, c.batchShape = c.batch+len(l.Path), l.Shape
	c.path(l.Path)
}

func (c *content) endBatch() {
	if c.batch == 0 {
		return
	}
	c.batch = 0
	c.put("S\n")
	if c.batchShape != nil {
		c.put("Q\n")
	}
}

func (c *content) setPen(l *vector.Line) {
	s := &c.state
	if l.Width != s.width {
		s.width = l.Width
		c.do(numbers(4, l.Width*c.steps), " w\n")
	}
	capStyle, joinStyle := "1 J\n", "1 j\n"
	switch l.Cap {
	case raster.ButtCap:
		capStyle = "0 J\n"
	case raster.SquareCap:
		capStyle = "2 J\n"
	}
	switch l.Join {
	case raster.MitreJoin:
		joinStyle = "0 j\n"
		if l.MitreLimit != s.mitreLimit {
			s.mitreLimit = l.MitreLimit
			c.do(short(l.MitreLimit), " M\n")
		}
	case raster.BevelJoin:
		joinStyle = "2 j\n"
	}
	c.setOperator(&s.cap, capStyle)
	c.setOperator(&s.join, joinStyle)
	c.setOperator(&s.dash, dashOperator(l, c.steps))
}

func (c *content) setOperator(known *string, operator string) {
	if *known != operator {
		*known = operator
		c.do(operator)
	}
}

func dashOperator(l *vector.Line, steps float64) string {
	lengths, offset := l.DashPattern()
	if lengths == nil {
		return "[]0 d\n"
	}
	for i := range lengths {
		lengths[i] *= steps
	}
	return "[" + numbers(6, lengths...) + "]" + numbers(6, offset*steps) + " d\n"
}
