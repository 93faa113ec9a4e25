package cgm

// ColourTable assigns direct colours to consecutive indexes.
type ColourTable struct {
	Start   int
	Colours []Colour
}

// Code identifies COLOUR TABLE.
func (*ColourTable) Code() Code { return ClassAttribute.code(34) }

func (e *ColourTable) parameters(c coder) {
	c.colourIndex(&e.Start)
	untilEnd(c, &e.Colours, coder.direct)
}

// AspectSourceFlags says, aspect by aspect, whether the bundle or the
// individual attribute applies. The group names of clear text are expanded.
type AspectSourceFlags struct{ Flags []AspectFlag }

// Code identifies ASPECT SOURCE FLAGS.
func (*AspectSourceFlags) Code() Code { return ClassAttribute.code(35) }

func (e *AspectSourceFlags) parameters(c coder) { c.aspectFlags(&e.Flags) }

// PickIdentifier labels the primitives that follow, for picking.
type PickIdentifier struct{ ID int }

// Code identifies PICK IDENTIFIER.
func (*PickIdentifier) Code() Code { return ClassAttribute.code(36) }

func (e *PickIdentifier) parameters(c coder) { c.name(&e.ID) }

// Aspect is one of the 18 attributes that a bundle can supply.
type Aspect int

// The values of [Aspect].
const (
	AspectLineType Aspect = iota
	AspectLineWidth
	AspectLineColour
	AspectMarkerType
	AspectMarkerSize
	AspectMarkerColour
	AspectTextFontIndex
	AspectTextPrecision
	AspectCharacterExpansionFactor
	AspectCharacterSpacing
	AspectTextColour
	AspectInteriorStyle
	AspectFillColour
	AspectHatchIndex
	AspectPatternIndex
	AspectEdgeType
	AspectEdgeWidth
	AspectEdgeColour
)

// AspectFlag gives the source of one aspect.
type AspectFlag struct {
	Aspect  Aspect
	Bundled bool
}

func aspectFlag(c coder, f *AspectFlag) {
	c.enum((*int)(&f.Aspect), aspectWords)
	c.flag(&f.Bundled, sourceWords)
}
