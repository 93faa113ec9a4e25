package cgm

// VDCIntegerPrecision sets the width of integer coordinates, the sign included.
type VDCIntegerPrecision struct{ Bits int }

// Code identifies VDC INTEGER PRECISION.
func (*VDCIntegerPrecision) Code() Code { return ClassControl.code(1) }

func (e *VDCIntegerPrecision) parameters(c coder) { c.signedPrecision(&e.Bits) }

// VDCRealPrecision sets the form of real coordinates.
type VDCRealPrecision struct{ Format RealFormat }

// Code identifies VDC REAL PRECISION.
func (*VDCRealPrecision) Code() Code { return ClassControl.code(2) }

func (e *VDCRealPrecision) parameters(c coder) { c.realPrecision(&e.Format) }

// AuxiliaryColour sets the colour of gaps while transparency is off.
type AuxiliaryColour struct{ Colour Colour }

// Code identifies AUXILIARY COLOUR.
func (*AuxiliaryColour) Code() Code { return ClassControl.code(3) }

func (e *AuxiliaryColour) parameters(c coder) { c.colour(&e.Colour) }

// Transparency says whether the gaps in dashes, hatches and character cells are
// left unpainted.
type Transparency struct{ On bool }

// Code identifies TRANSPARENCY.
func (*Transparency) Code() Code { return ClassControl.code(4) }

func (e *Transparency) parameters(c coder) { c.flag(&e.On, switchWords) }

// ClipRectangle sets the rectangle to which primitives are clipped.
type ClipRectangle struct{ First, Second Point }

// Code identifies CLIP RECTANGLE.
func (*ClipRectangle) Code() Code { return ClassControl.code(5) }

func (e *ClipRectangle) parameters(c coder) {
	c.point(&e.First)
	c.point(&e.Second)
}

// ClipIndicator turns the clip rectangle on or off.
type ClipIndicator struct{ On bool }

// Code identifies CLIP INDICATOR.
func (*ClipIndicator) Code() Code { return ClassControl.code(6) }

func (e *ClipIndicator) parameters(c coder) { c.flag(&e.On, switchWords) }

// LineClippingMode says how lines are clipped.
type LineClippingMode struct{ Mode ClipMode }

// Code identifies LINE CLIPPING MODE.
func (*LineClippingMode) Code() Code { return ClassControl.code(7) }

func (e *LineClippingMode) parameters(c coder) { c.enum((*int)(&e.Mode), clipWords) }

// MarkerClippingMode says how markers are clipped.
type MarkerClippingMode struct{ Mode ClipMode }

// Code identifies MARKER CLIPPING MODE.
func (*MarkerClippingMode) Code() Code { return ClassControl.code(8) }

func (e *MarkerClippingMode) parameters(c coder) { c.enum((*int)(&e.Mode), clipWords) }

// EdgeClippingMode says how edges are clipped.
type EdgeClippingMode struct{ Mode ClipMode }

// Code identifies EDGE CLIPPING MODE.
func (*EdgeClippingMode) Code() Code { return ClassControl.code(9) }

func (e *EdgeClippingMode) parameters(c coder) { c.enum((*int)(&e.Mode), clipWords) }

// NewRegion closes the open region of a closed figure.
type NewRegion struct{}

// Code identifies NEW REGION.
func (*NewRegion) Code() Code { return ClassControl.code(10) }

func (*NewRegion) parameters(coder) {}

// SavePrimitiveContext saves the attributes under a name.
type SavePrimitiveContext struct{ Name int }

// Code identifies SAVE PRIMITIVE CONTEXT.
func (*SavePrimitiveContext) Code() Code { return ClassControl.code(11) }

func (e *SavePrimitiveContext) parameters(c coder) { c.name(&e.Name) }

// RestorePrimitiveContext restores saved attributes.
type RestorePrimitiveContext struct{ Name int }

// Code identifies RESTORE PRIMITIVE CONTEXT.
func (*RestorePrimitiveContext) Code() Code { return ClassControl.code(12) }

func (e *RestorePrimitiveContext) parameters(c coder) { c.name(&e.Name) }

// ProtectionRegionIndicator says what a protection region does.
type ProtectionRegionIndicator struct {
	Index     int
	Indicator Protection
}

// Code identifies PROTECTION REGION INDICATOR.
func (*ProtectionRegionIndicator) Code() Code { return ClassControl.code(17) }

func (e *ProtectionRegionIndicator) parameters(c coder) {
	c.index(&e.Index)
	c.index((*int)(&e.Indicator))
}

// GeneralizedTextPathMode says how text follows a compound text path.
type GeneralizedTextPathMode struct{ Mode TextPathMode }

// Code identifies GENERALIZED TEXT PATH MODE.
func (*GeneralizedTextPathMode) Code() Code { return ClassControl.code(18) }

func (e *GeneralizedTextPathMode) parameters(c coder) {
	c.enum((*int)(&e.Mode), textPathModeWords)
}

// MitreLimit sets the longest mitre, as a multiple of the width.
type MitreLimit struct{ Limit float64 }

// Code identifies MITRE LIMIT.
func (*MitreLimit) Code() Code { return ClassControl.code(19) }

func (e *MitreLimit) parameters(c coder) { c.real(&e.Limit) }

// TransparentCellColour selects a cell colour that is not painted.
type TransparentCellColour struct {
	On     bool
	Colour Colour
}

// Code identifies TRANSPARENT CELL COLOUR.
func (*TransparentCellColour) Code() Code { return ClassControl.code(20) }

func (e *TransparentCellColour) parameters(c coder) {
	c.flag(&e.On, switchWords)
	if !e.On {
		c.optional()
	}
	c.colour(&e.Colour)
}

// ClipMode says whether clipping cuts a primitive's locus, its ink or both.
type ClipMode int

// The values of [ClipMode].
const (
	ClipLocus ClipMode = iota
	ClipShape
	ClipLocusThenShape
)

// Protection is the effect of a protection region.
type Protection int

// The values of [Protection].
const (
	ProtectionOff Protection = iota + 1
	ProtectionClip
	ProtectionShield
)

// TextPathMode says whether text follows a path, and turns with it.
type TextPathMode int

// The values of [TextPathMode].
const (
	TextPathOff TextPathMode = iota
	TextPathNonTangential
	TextPathAxisTangential
)
