package cgm

// TextBundleIndex selects a text bundle.
type TextBundleIndex struct{ Index int }

// Code identifies TEXT BUNDLE INDEX.
func (*TextBundleIndex) Code() Code { return ClassAttribute.code(9) }

func (e *TextBundleIndex) parameters(c coder) { c.index(&e.Index) }

// TextFontIndex selects an entry of the font list.
type TextFontIndex struct{ Index int }

// Code identifies TEXT FONT INDEX.
func (*TextFontIndex) Code() Code { return ClassAttribute.code(10) }

func (e *TextFontIndex) parameters(c coder) { c.index(&e.Index) }

// TextPrecision says how closely text must follow its attributes.
type TextPrecision struct{ Precision Precision }

// Code identifies TEXT PRECISION.
func (*TextPrecision) Code() Code { return ClassAttribute.code(11) }

func (e *TextPrecision) parameters(c coder) { c.enum((*int)(&e.Precision), precisionWords) }

// CharacterExpansionFactor scales the width of characters.
type CharacterExpansionFactor struct{ Factor float64 }

// Code identifies CHARACTER EXPANSION FACTOR.
func (*CharacterExpansionFactor) Code() Code { return ClassAttribute.code(12) }

func (e *CharacterExpansionFactor) parameters(c coder) { c.real(&e.Factor) }

// CharacterSpacing adds a fraction of the height between characters.
type CharacterSpacing struct{ Spacing float64 }

// Code identifies CHARACTER SPACING.
func (*CharacterSpacing) Code() Code { return ClassAttribute.code(13) }

func (e *CharacterSpacing) parameters(c coder) { c.real(&e.Spacing) }

// TextColour sets the colour of text.
type TextColour struct{ Colour Colour }

// Code identifies TEXT COLOUR.
func (*TextColour) Code() Code { return ClassAttribute.code(14) }

func (e *TextColour) parameters(c coder) { c.colour(&e.Colour) }

// CharacterHeight sets the distance from baseline to capline, in VDC.
type CharacterHeight struct{ Height float64 }

// Code identifies CHARACTER HEIGHT.
func (*CharacterHeight) Code() Code { return ClassAttribute.code(15) }

func (e *CharacterHeight) parameters(c coder) { c.vdc(&e.Height) }

// CharacterOrientation sets the axes of characters.
type CharacterOrientation struct{ Up, Base Point }

// Code identifies CHARACTER ORIENTATION.
func (*CharacterOrientation) Code() Code { return ClassAttribute.code(16) }

func (e *CharacterOrientation) parameters(c coder) {
	vector(c, &e.Up)
	vector(c, &e.Base)
}

// TextPath sets the direction in which characters advance.
type TextPath struct{ Path Path }

// Code identifies TEXT PATH.
func (*TextPath) Code() Code { return ClassAttribute.code(17) }

func (e *TextPath) parameters(c coder) { c.enum((*int)(&e.Path), pathWords) }

// TextAlignment places text relative to its position.
type TextAlignment struct {
	Horizontal                               HorizontalAlignment
	Vertical                                 VerticalAlignment
	ContinuousHorizontal, ContinuousVertical float64 // fractions of the text's extent, for the continuous alignments
}

// Code identifies TEXT ALIGNMENT.
func (*TextAlignment) Code() Code { return ClassAttribute.code(18) }

func (e *TextAlignment) parameters(c coder) {
	c.enum((*int)(&e.Horizontal), horizontalWords)
	c.enum((*int)(&e.Vertical), verticalWords)
	if e.Horizontal != HorizontalContinuous && e.Vertical != VerticalContinuous {
		c.optional()
	}
	c.real(&e.ContinuousHorizontal)
	c.real(&e.ContinuousVertical)
}

// CharacterSetIndex selects the G0 set from the character set list.
type CharacterSetIndex struct{ Index int }

// Code identifies CHARACTER SET INDEX.
func (*CharacterSetIndex) Code() Code { return ClassAttribute.code(19) }

func (e *CharacterSetIndex) parameters(c coder) { c.index(&e.Index) }

// AlternateCharacterSetIndex selects the G1 and G2 set from the character set
// list.
type AlternateCharacterSetIndex struct{ Index int }

// Code identifies ALTERNATE CHARACTER SET INDEX.
func (*AlternateCharacterSetIndex) Code() Code { return ClassAttribute.code(20) }

func (e *AlternateCharacterSetIndex) parameters(c coder) { c.index(&e.Index) }

// TextScoreType turns underlining and the like on or off.
type TextScoreType struct{ Scores []Score }

// Code identifies TEXT SCORE TYPE.
func (*TextScoreType) Code() Code { return ClassAttribute.code(41) }

func (e *TextScoreType) parameters(c coder) {
	untilEnd(c, &e.Scores, func(c coder, s *Score) {
		c.index((*int)(&s.Type))
		c.flag(&s.On, switchWords)
	})
}

// RestrictedTextType says how restricted text is fitted to its box.
type RestrictedTextType struct{ Restriction Restriction }

// Code identifies RESTRICTED TEXT TYPE.
func (*RestrictedTextType) Code() Code { return ClassAttribute.code(42) }

func (e *RestrictedTextType) parameters(c coder) { c.index((*int)(&e.Restriction)) }

// SymbolLibraryIndex selects an entry of the symbol library list.
type SymbolLibraryIndex struct{ Index int }

// Code identifies SYMBOL LIBRARY INDEX.
func (*SymbolLibraryIndex) Code() Code { return ClassAttribute.code(48) }

func (e *SymbolLibraryIndex) parameters(c coder) { c.index(&e.Index) }

// SymbolColour sets the colour of symbols.
type SymbolColour struct{ Colour Colour }

// Code identifies SYMBOL COLOUR.
func (*SymbolColour) Code() Code { return ClassAttribute.code(49) }

func (e *SymbolColour) parameters(c coder) { c.colour(&e.Colour) }

// SymbolSize sets the size of symbols, in VDC.
type SymbolSize struct {
	Scale         SymbolScale
	Height, Width float64
}

// Code identifies SYMBOL SIZE.
func (*SymbolSize) Code() Code { return ClassAttribute.code(50) }

func (e *SymbolSize) parameters(c coder) {
	c.enum((*int)(&e.Scale), symbolScaleWords)
	c.vdc(&e.Height)
	c.vdc(&e.Width)
}

// SymbolOrientation sets the axes of symbols.
type SymbolOrientation struct{ Up, Base Point }

// Code identifies SYMBOL ORIENTATION.
func (*SymbolOrientation) Code() Code { return ClassAttribute.code(51) }

func (e *SymbolOrientation) parameters(c coder) {
	vector(c, &e.Up)
	vector(c, &e.Base)
}

// Precision is a text precision.
type Precision int

// The values of [Precision].
const (
	PrecisionString Precision = iota
	PrecisionCharacter
	PrecisionStroke
)

// Path is the direction in which characters advance.
type Path int

// The values of [Path].
const (
	PathRight Path = iota
	PathLeft
	PathUp
	PathDown
)

// HorizontalAlignment places text along its base vector.
type HorizontalAlignment int

// The values of [HorizontalAlignment].
const (
	HorizontalNormal HorizontalAlignment = iota
	HorizontalLeft
	HorizontalCentre
	HorizontalRight
	HorizontalContinuous
)

// VerticalAlignment places text along its up vector.
type VerticalAlignment int

// The values of [VerticalAlignment].
const (
	VerticalNormal VerticalAlignment = iota
	VerticalTop
	VerticalCap
	VerticalHalf
	VerticalBase
	VerticalBottom
	VerticalContinuous
)

// ScoreType is a kind of mark that runs along text.
type ScoreType int

// The values of [ScoreType].
const (
	ScoreRight ScoreType = iota + 1 // underline
	ScoreLeft                       // overline
	ScoreThrough
	ScoreKendot
)

// Restriction is a way of fitting text to a box.
type Restriction int

// The values of [Restriction].
const (
	RestrictionBasic Restriction = iota + 1
	RestrictionBoxedCap
	RestrictionBoxedAll
	RestrictionIsotropicCap
	RestrictionIsotropicAll
	RestrictionJustified
)

// SymbolScale says which dimensions of a symbol size apply.
type SymbolScale int

// The values of [SymbolScale].
const (
	ScaleHeight SymbolScale = iota
	ScaleWidth
	ScaleBoth
)

// Score turns one kind of score on or off.
type Score struct {
	Type ScoreType
	On   bool
}
