package interp

import "github.com/cgmrender/cgmrender/cgm"

// bundles holds the five bundle tables (6.7.1).
type bundles struct {
	line, edge, marker map[int]strokeBundle
	text               map[int]textBundle
	fill               map[int]fillBundle
}

// A strokeBundle is the aspects of a line, an edge or a marker.
type strokeBundle struct {
	kind   int
	size   cgm.Size
	colour modalColour
}

type textBundle struct {
	font               int
	expansion, spacing float64
	colour             modalColour
}

type fillBundle struct {
	style          cgm.Interior
	colour         modalColour
	hatch, pattern int
}

// set applies a representation element, and reports whether it was one.
func (b *bundles) set(element cgm.Element) bool {
	switch e := element.(type) {
	case *cgm.LineRepresentation:
		put(&b.line, e.Index, strokeBundle{e.Type, e.Width, colourOf(e.Colour)})
	case *cgm.EdgeRepresentation:
		put(&b.edge, e.Index, strokeBundle{e.Type, e.Width, colourOf(e.Colour)})
	case *cgm.MarkerRepresentation:
		put(&b.marker, e.Index, strokeBundle{e.Type, e.Size, colourOf(e.Colour)})
	case *cgm.TextRepresentation:
		put(&b.text, e.Index, textBundle{e.Font, e.Expansion, e.Spacing, colourOf(e.Colour)})
	case *cgm.FillRepresentation:
		put(&b.fill, e.Index, fillBundle{e.Style, colourOf(e.Colour), e.Hatch, e.Pattern})
	default:
		return false
	}
	return true
}

// lookUp returns a bundle: the file's own, one of those that the Model Profile
// predefines (T.20), or else that of the default index (D.3.1).
func lookUp[B strokeBundle | textBundle | fillBundle](table map[int]B, index, count int, predefined func(int) B) B {
	if b, ok := table[index]; ok {
		return b
	}
	if index >= 1 && index <= count {
		return predefined(index)
	}
	return lookUp(table, 1, count, predefined)
}

func choose[T int | float64 | cgm.Size | cgm.Interior | modalColour](bundled bool, individual *T, fromBundle T) {
	if bundled {
		*individual = fromBundle
	}
}

// strokeAspects takes the type, size and colour from a bundle as their three
// flags say, the first of which is given.
func (a *attributes) strokeAspects(own strokeBundle, first cgm.Aspect, table map[int]strokeBundle, index int) strokeBundle {
	if a.bundled == 0 {
		return own
	}
	b := lookUp(table, index, 5, func(i int) strokeBundle {
		return strokeBundle{i, cgm.Size{Value: 1, Mode: cgm.Scaled}, modalColour{index: 1}}
	})
	choose(a.bundled.has(first), &own.kind, b.kind)
	choose(a.bundled.has(first+1), &own.size, b.size)
	choose(a.bundled.has(first+2), &own.colour, b.colour)
	return own
}

func (a *attributes) textAspects(table map[int]textBundle) textBundle {
	t := &a.text
	own := textBundle{t.font, t.expansion, t.spacing, t.colour}
	if a.bundled == 0 {
		return own
	}
	b := lookUp(table, t.bundle, 2, func(i int) textBundle {
		return textBundle{font: 1, expansion: [...]float64{1, 0.7}[i-1], colour: modalColour{index: 1}}
	})
	choose(a.bundled.has(cgm.AspectTextFontIndex), &own.font, b.font)
	choose(a.bundled.has(cgm.AspectCharacterExpansionFactor), &own.expansion, b.expansion)
	choose(a.bundled.has(cgm.AspectCharacterSpacing), &own.spacing, b.spacing)
	choose(a.bundled.has(cgm.AspectTextColour), &own.colour, b.colour)
	return own
}

func (a *attributes) fillAspects(table map[int]fillBundle) fillBundle {
	f := &a.fill
	own := fillBundle{f.style, f.colour, f.hatch, f.pattern}
	if a.bundled == 0 {
		return own
	}
	b := lookUp(table, f.bundle, 5, func(i int) fillBundle {
		return fillBundle{cgm.InteriorHatch, modalColour{index: 1}, i, 1}
	})
	choose(a.bundled.has(cgm.AspectInteriorStyle), &own.style, b.style)
	choose(a.bundled.has(cgm.AspectFillColour), &own.colour, b.colour)
	choose(a.bundled.has(cgm.AspectHatchIndex), &own.hatch, b.hatch)
	choose(a.bundled.has(cgm.AspectPatternIndex), &own.pattern, b.pattern)
	return own
}
