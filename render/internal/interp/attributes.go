package interp

import (
	"github.com/cgmrender/cgmrender/cgm"
	"github.com/cgmrender/cgmrender/raster/geom"
	"github.com/cgmrender/cgmrender/render/internal/text"
)

// attributes is the state that a primitive meets, as the file gave it. Bundles,
// size modes and colours are resolved only when the primitive is drawn.
type attributes struct {
	primitiveContext

	// The rest is left alone by RESTORE PRIMITIVE CONTEXT (7.5.11).
	transparentCell *cgm.Colour
	textPathMode    cgm.TextPathMode
	textPath        geom.Path
	opacity         uint8     // from ESCAPE 45
	inherited       filterSet // what copies take from the state list
	intersectClips  bool
}

// primitiveContext is what SAVE PRIMITIVE CONTEXT saves.
type primitiveContext struct {
	line, edge  lineAttributes
	edgeVisible bool
	marker      markerAttributes
	text        textAttributes
	fill        fillAttributes
	symbol      symbolAttributes
	bundled     aspectSet
	auxiliary   modalColour
	transparent bool
	mitreLimit  float64
	clip        clipAttributes
}

type lineAttributes struct {
	bundle, kind int
	width        modalSize
	colour       modalColour
	clipMode     cgm.ClipMode
	cap          cgm.Cap
	dashCap      cgm.DashCap
	join         cgm.Join
	continuation cgm.Continuation
	offset       float64
}

type markerAttributes struct {
	bundle, kind int
	size         modalSize
	colour       modalColour
	clipMode     cgm.ClipMode
}

type textAttributes struct {
	bundle, font       int
	expansion, spacing float64
	colour             modalColour
	height             float64
	heightStated       bool
	up, base           geom.Point
	path               cgm.Path
	alignment          cgm.TextAlignment
	set, alternateSet  int
	scores             text.Scores
	restriction        cgm.Restriction // zero until the file chooses
}

type fillAttributes struct {
	bundle         int
	style          cgm.Interior
	colour         modalColour
	hatch, pattern int
	gradient       *cgm.InterpolatedInterior
	reference      referencePoint
	patternSize    modalBox
}

type referencePoint struct {
	geom.Point
	given bool
}

type symbolAttributes struct {
	library  int
	colour   modalColour
	size     cgm.SymbolSize
	up, base geom.Point
}

// aspectSet has a bit for each cgm.Aspect.
type aspectSet uint32

func (s aspectSet) has(a cgm.Aspect) bool { return s&(1<<a) != 0 }

func (s *aspectSet) put(a cgm.Aspect, on bool) {
	*s &^= 1 << a
	if on {
		*s |= 1 << a
	}
}

// A modalSize has a current value for each specification mode (6.4.3).
type modalSize struct {
	values [4]float64
	mode   cgm.SizeMode
}

func (m *modalSize) set(s cgm.Size) { m.values[s.Mode], m.mode = s.Value, s.Mode }
func (m *modalSize) get() cgm.Size  { return cgm.Size{Value: m.values[m.mode], Mode: m.mode} }

// A modalBox is the same for the two vectors of PATTERN SIZE.
type modalBox struct {
	sides         [4]struct{ width, height geom.Point }
	mode          cgm.SizeMode
	absoluteGiven bool
}

// A modalColour has a current value for each colour selection mode (6.7.6).
type modalColour struct {
	index       int
	components  [4]uint32
	direct      bool
	directGiven bool // until then, direct mode shows the device's own colour
}

func colourOf(c cgm.Colour) modalColour {
	var m modalColour
	m.set(c)
	return m
}

func (m *modalColour) isIndexZero() bool { return !m.direct && m.index == 0 }

func (m *modalColour) set(c cgm.Colour) {
	m.direct = c.Direct
	if c.Direct {
		m.components, m.directGiven = c.Components, true
	} else {
		m.index = c.Index
	}
}

// defaultAttributes returns the defaults of clause 8, some of which follow the default extent.
func defaultAttributes(first, second geom.Point) *attributes {
	size := geom.RectOf(first, second).Size()
	longer := max(size.X, size.Y)
	ink := modalColour{index: 1}
	line := lineAttributes{
		bundle: 1, kind: 1, colour: ink, clipMode: cgm.ClipShape,
		width: modalSize{[4]float64{longer / 1000, 1, 0.001, 0.35}, cgm.Scaled},
	}
	up, base := geom.Pt(0, 1), geom.Pt(1, 0)
	a := &attributes{opacity: 255}
	a.primitiveContext = primitiveContext{
		line: line,
		edge: line,
		marker: markerAttributes{
			bundle: 1, kind: markerAsterisk, colour: ink, clipMode: cgm.ClipShape,
			size: modalSize{[4]float64{longer / 100, 1, 0.01, 2.5}, cgm.Scaled},
		},
		text: textAttributes{
			bundle: 1, font: 1, expansion: 1, colour: ink, height: longer / 100,
			up: up, base: base, set: 1, alternateSet: 1,
		},
		fill: fillAttributes{bundle: 1, colour: ink, hatch: 1, pattern: 1, reference: referencePoint{Point: first}},
		symbol: symbolAttributes{
			library: 1, colour: ink, up: up, base: base,
			size: cgm.SymbolSize{Height: longer / 100, Width: longer / 100},
		},
		transparent: true,
		mitreLimit:  32767,
		clip:        clipAttributes{on: true},
	}
	for mode := range a.fill.patternSize.sides {
		box := &a.fill.patternSize.sides[mode]
		box.width, box.height = base, up
	}
	box := &a.fill.patternSize.sides[cgm.Absolute]
	box.width.X, box.height.Y = size.X, size.Y
	a.textPath.MoveTo(first)
	a.textPath.LineTo(geom.Pt(second.X, first.Y))
	return a
}
